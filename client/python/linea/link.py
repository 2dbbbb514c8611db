"""One socket to the daemon: lines out; answers, refusals and events in. It never waits unasked."""

from __future__ import annotations

import re
import select
import socket
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from .constants import PIECE
from .errors import Disconnected
from .events import Event, read_event

REMEMBERED_REQUESTS = 256
_QUERY = re.compile(
    r"[\s,]*((\$?a00[02]|get|peek|sync|vsync|spans|frame|info)\b|palette[\s,]*($|#|\w+\s*=))", re.I
)


@dataclass
class Request:
    number: int
    start: str  # of its line, to name it in a refusal
    is_query: bool
    answer: str | None = None
    refusal: str = ""

    def is_waiting(self) -> bool:
        return self.is_query and self.answer is None and not self.refusal


class Link:
    def __init__(
        self,
        link: socket.socket,
        on_event: Callable[[Event], None],
        on_refusal: Callable[[str], None],
    ) -> None:
        """`on_refusal` is for the requests that nobody waits for."""
        link.setblocking(False)
        self.socket = link
        self.unsent = bytearray()
        self._unread = bytearray()
        self._on_event, self._on_refusal = on_event, on_refusal
        self._count = 0
        self._recent: deque[Request] = deque(maxlen=REMEMBERED_REQUESTS)
        self._queries: deque[Request] = deque()

    def queue(self, line: str) -> Request:
        self.unsent += line.encode() + b"\n"
        self._count += 1
        request = Request(self._count, line[:80], bool(_QUERY.match(line)))
        self._recent.append(request)
        if request.is_query:
            self._queries.append(request)
        return request

    def exchange(self, timeout: float | None) -> None:
        """Reads while it writes, since the daemon stops reading from a client that does not."""
        poll = select.poll()
        poll.register(self.socket, select.POLLIN | (select.POLLOUT if self.unsent else 0))
        for _, ready in poll.poll(None if timeout is None else timeout * 1000):
            try:
                if ready != select.POLLOUT:
                    self._read()
                if ready & select.POLLOUT and not ready & select.POLLHUP:
                    del self.unsent[: self.socket.send(self.unsent, socket.MSG_NOSIGNAL)]
            except BlockingIOError:
                return
            except Disconnected:
                raise
            except OSError as error:
                raise Disconnected(f"the daemon has gone: {error.strerror}") from error

    def _read(self) -> None:
        data = self.socket.recv(PIECE)
        if not data:
            raise Disconnected("the daemon has gone")
        self._unread += data
        if b"\n" in data:
            *lines, self._unread = self._unread.split(b"\n")
            for line in lines:
                self._take(line.decode(errors="replace"))

    def _take(self, line: str) -> None:
        if line.startswith("event "):
            self._on_event(read_event(line))
        elif refusal := re.match(r"error (\d+): (.*)", line):
            self._take_refusal(int(refusal[1]), refusal[2])
        elif line.startswith("ok") and self._queries:
            self._queries.popleft().answer = line[3:]
        else:
            raise Disconnected("whatever listens on the socket is not linead")

    def _take_refusal(self, number: int, cause: str) -> None:
        if not number:
            raise Disconnected(f"the daemon refuses: {cause}")
        age = self._count - number
        if self._queries and self._queries[0].number == number:
            query = self._queries.popleft()
            query.refusal = f"{cause} (in: {query.start})"
        elif 0 <= age < len(self._recent):
            request = self._recent[-1 - age]
            request.refusal = f"{cause} (in: {request.start})"
            self._on_refusal(request.refusal)
        else:
            self._on_refusal(cause)
