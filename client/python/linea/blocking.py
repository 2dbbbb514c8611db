"""The screen whose calls wait."""

from __future__ import annotations

import functools
import socket
import time
from collections.abc import Callable, Coroutine, Iterator
from typing import TYPE_CHECKING, Any

from .arguments import FilePath, checked_timeout
from .doorbell import Doorbell
from .drawing import Drawing
from .errors import Disconnected
from .events import ClickFinder, Event
from .installed import dial
from .link import Request
from .queries import Queries
from .session import RETRY_SECONDS, Result, Session
from .settings import Settings
from .typesetter import measure

if TYPE_CHECKING:
    from typing import Concatenate, ParamSpec

    Arguments = ParamSpec("Arguments")


def _result_of(coroutine: Coroutine[Any, Any, Result]) -> Result:
    """Runs a coroutine that never suspends."""
    try:
        coroutine.send(None)
    except StopIteration as end:
        result: Result = end.value
        return result
    raise RuntimeError("a blocking call was suspended")


def _blocking(
    query: Callable[Concatenate[Any, Arguments], Coroutine[Any, Any, Result]],
) -> Callable[Concatenate[Session, Arguments], Result]:
    @functools.wraps(query)
    def call(self: Session, /, *values: Arguments.args, **named: Arguments.kwargs) -> Result:
        return _result_of(query(self, *values, **named))

    return call


class Connection(Drawing):
    """Lines out; answers, refusals and events in. One thread may use it at a time."""

    request = _blocking(Queries.request)
    sync = _blocking(Queries.sync)

    def __init__(self, link: socket.socket, path: str = "", reconnect: bool = False) -> None:
        super().__init__(link, path, reconnect)
        self._doorbell: Doorbell | None = None
        self._is_closed = False

    def _finish(self, request: Request) -> None:
        while self._link.unsent or request.is_waiting():
            self._link.exchange(None)

    def _carry_out(self, line: str) -> Request:
        while True:
            self._wait_for_daemon(None)
            request = self._queue(line)
            try:
                self._finish(request)
                return request
            except Disconnected as error:
                self._lose(error)

    def _send(self, line: str) -> None:
        self._carry_out(line)

    def _end_hold(self) -> None:
        if not self._is_away:  # or Ctrl-C would wait here for the daemon
            super()._end_hold()

    async def _ask(self, line: str) -> str:
        return self._answer_to(self._carry_out(line))

    async def _wait_for(self, query: Request) -> None:
        self._finish(query)

    async def _in_background(self, work: Callable[[], Result]) -> Result:
        return work()

    def _take_event(self, event: Event) -> None:
        super()._take_event(event)
        self._update_doorbell()

    def _take_refusal(self, refusal: str) -> None:
        super()._take_refusal(refusal)
        if refusal:
            self._update_doorbell()

    def _update_doorbell(self) -> None:
        if self._doorbell and (self._events or self._refusal):
            self._doorbell.ring()
        elif self._doorbell:
            self._doorbell.silence()
            if self._is_away:
                self._doorbell.ring_after(RETRY_SECONDS)

    def _lose(self, error: Disconnected) -> None:
        if not self._settings:
            raise error
        if self._doorbell:
            self._doorbell.stop_listening_to(self._link.socket)
        self._note_loss(error)

    def _wait_for_daemon(self, deadline: float | None) -> bool:
        """Says whether it is there."""
        if self._is_closed:
            raise Disconnected("the connection is closed")
        while self._is_away and self._settings and not self._try_to_return(self._settings):
            left = RETRY_SECONDS if deadline is None else deadline - time.monotonic()
            if left <= 0:
                return False
            time.sleep(min(left, RETRY_SECONDS))
        return True

    def _try_to_return(self, settings: Settings) -> bool:
        try:
            self._redial()
            if self._doorbell:
                self._doorbell.listen_to(self._link.socket)
            _result_of(self._restore(settings))
            self._finish(self._link.queue("sync"))
        except Disconnected as error:
            self._lose(error)
            return False
        fields = settings.field_lines()
        if self._on_restart:
            self._on_restart()
            for line in fields:  # the call that was interrupted counts on these
                self._send(line)
        return True

    def fileno(self) -> int:
        """For select() and the like: readable whenever next_event(0) may have something."""
        if self._is_closed:
            return -1
        if not self._doorbell:
            self._doorbell = Doorbell()
            if not self._is_away:
                self._doorbell.listen_to(self._link.socket)
            self._update_doorbell()
        return self._doorbell.fileno()

    def _hang_up(self) -> None:
        self._is_closed = True
        self._link.socket.close()
        if self._doorbell:
            self._doorbell.close()
            self._doorbell = None

    def close(self) -> None:
        """Waits until all is drawn, but not for a daemon that is away."""
        rides_out, self._settings = self._settings is not None, None
        try:
            if not self._is_closed and not self._is_away:
                self.sync()
        except Disconnected:
            if not rides_out:
                raise
        finally:
            self._hang_up()

    def next_event(self, timeout: float | None = None) -> Event | None:
        """None after `timeout` seconds."""
        seconds = checked_timeout(timeout)
        deadline = None if seconds is None else time.monotonic() + seconds
        try:
            while not self._events and not self._refusal and self._listen(deadline):
                pass
            self._raise_refusal()
            return self._events.take() if self._events else None
        finally:
            self._update_doorbell()

    def _listen(self, deadline: float | None) -> bool:
        """Says whether time is left."""
        if self._is_away or self._is_closed:
            return self._wait_for_daemon(deadline)
        left = None if deadline is None else max(deadline - time.monotonic(), 0)
        try:
            self._link.exchange(left)
        except Disconnected as error:
            self._lose(error)
        return left != 0

    def events(self, *kinds: str) -> Iterator[Event]:
        """Watches these kinds too, and yields events for ever."""
        if kinds:
            self.watch(*kinds)
        return iter(self.next_event, None)

    def clicks(self) -> Iterator[Event]:
        """Yields each touch, and each press of the left button. Other events are dropped."""
        return filter(ClickFinder(), self.events("button"))


class Screen(Connection):
    """Every request of the protocol. Points come as numbers, pairs, or lists of either."""

    call = _blocking(Queries.call)
    get = _blocking(Queries.get)
    get_pixel = _blocking(Queries.get_pixel)
    info = _blocking(Queries.info)
    label = _blocking(Queries.label)
    load_font = _blocking(Queries.load_font)
    palette = _blocking(Queries.palette)
    peek = _blocking(Queries.peek)
    screenshot = _blocking(Queries.screenshot)
    size = _blocking(Queries.size)
    spans = _blocking(Queries.spans)
    vsync = _blocking(Queries.vsync)
    measure = staticmethod(measure)

    def __enter__(self) -> Screen:
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        if failure:
            self._hang_up()
        self.close()


def connect(path: FilePath | None = None, reconnect: bool = False) -> Screen:
    """With no path, tries $LINEA_SOCKET if set, else the user's daemon and then the system's.

    With `reconnect`, calls wait for a daemon that has gone, and it is set up again as it was.
    """
    return Screen(*dial(path), reconnect)
