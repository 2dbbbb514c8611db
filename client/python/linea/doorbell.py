"""A descriptor for a program's own event loop."""

from __future__ import annotations

import select
import socket
import threading
from contextlib import suppress


class Doorbell:
    """Readable while a socket is, and while it rings.

    The socket alone would not do: any call may read events from it, which would then wait unseen,
    and it changes when the daemon restarts.
    """

    def __init__(self) -> None:
        self._poll = select.epoll()
        self._button, self._bell = socket.socketpair()
        self._bell.setblocking(False)
        self._is_ringing = False
        self._timer: threading.Timer | None = None
        self.listen_to(self._bell)

    def fileno(self) -> int:
        return self._poll.fileno()

    def listen_to(self, link: socket.socket) -> None:
        self._poll.register(link, select.EPOLLIN)

    def stop_listening_to(self, link: socket.socket) -> None:
        """Closing is not enough, if a forked child has the socket too."""
        with suppress(OSError, ValueError):
            self._poll.unregister(link)

    def _press(self) -> None:
        with suppress(OSError):  # a timer may fire while this closes
            self._button.send(b"!", socket.MSG_NOSIGNAL | socket.MSG_DONTWAIT)

    def ring(self) -> None:
        if not self._is_ringing:
            self._is_ringing = True
            self._press()

    def ring_after(self, seconds: float) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = threading.Timer(seconds, self._press)
        self._timer.daemon = True
        self._timer.start()

    def silence(self) -> None:
        self._is_ringing = False
        with suppress(BlockingIOError):
            self._bell.recv(4096)

    def close(self) -> None:
        self._poll.close()
        self._button.close()
        self._bell.close()
