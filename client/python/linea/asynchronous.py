"""The screen for asyncio. The loop reads the socket all the time, so no event waits for a call."""

from __future__ import annotations

import inspect
import socket
import weakref
from collections.abc import AsyncIterator, Callable, Generator
from typing import TYPE_CHECKING, Any

from .arguments import FilePath, checked_timeout
from .errors import Disconnected
from .events import ClickFinder, Event, EventQueue
from .installed import dial
from .link import Request
from .queries import Queries
from .session import RETRY_SECONDS, Result
from .settings import Settings
from .typesetter import measure

if TYPE_CHECKING:
    from asyncio import AbstractEventLoop, Future, Task

_MOST_UNSENT = 1 << 26  # bytes; past this, drawing waits for the daemon as on a blocking screen
_FOR_EVERY_STREAM = ("lost", "restart")


class EventStream(AsyncIterator[Event]):
    """It has its own queue, so tasks that read different streams take nothing from each other."""

    def __init__(self, screen: AsyncScreen, kinds: set[str], keep: Callable[[Event], bool]) -> None:
        self._screen, self._kinds, self._keep = screen, kinds, keep
        self._queue = EventQueue()

    def offer(self, event: Event) -> bool:
        """Says whether the event is of its kinds."""
        is_own = not self._kinds or event.kind in self._kinds
        if is_own or event.kind in _FOR_EVERY_STREAM:
            self._queue.add(event)
        return is_own

    async def __anext__(self) -> Event:
        while True:
            event = await self._screen._next_from(self._queue, None)
            if event and self._keep(event):
                return event


class AsyncScreen(Queries):
    """As Screen, but whatever waits for the daemon is awaited. Any number of tasks may use it."""

    measure = staticmethod(measure)

    def __init__(
        self, loop: AbstractEventLoop, link: socket.socket, path: str = "", reconnect: bool = False
    ) -> None:
        super().__init__(link, path, reconnect)
        self._loop = loop
        self._sleepers: set[Future[None]] = set()
        self._streams: weakref.WeakSet[EventStream] = weakref.WeakSet()
        self._failure: BaseException | None = None  # what every later call raises
        self._recoveries: set[Task[None]] = set()
        self._postponed: list[str] = []  # what has been drawn while the daemon is away
        self._postponed_size = 0
        self._is_writing = False
        loop.add_reader(link, self._exchange)

    # The socket

    def _exchange(self) -> None:
        try:
            self._link.exchange(0)
            while len(self._link.unsent) > _MOST_UNSENT:
                self._link.exchange(None)
        except Disconnected as error:
            self._lose(error)
        else:
            self._write_when_ready(bool(self._link.unsent))
        self._wake_all()

    def _write_when_ready(self, wanted: bool) -> None:
        if wanted and not self._is_writing:
            self._loop.add_writer(self._link.socket, self._exchange)
        elif self._is_writing and not wanted:
            self._loop.remove_writer(self._link.socket)
        self._is_writing = wanted

    def _close_socket(self) -> None:
        if self._link.socket.fileno() >= 0:
            self._write_when_ready(False)
            self._loop.remove_reader(self._link.socket)
            self._link.socket.close()

    def _send(self, line: str) -> None:
        self._raise_failure()
        if not self._is_away:
            self._queue(line)
            self._exchange()
        elif self._postponed_size + len(line) <= _MOST_UNSENT:
            self._postponed.append(line)
            self._postponed_size += len(line)
        else:
            raise Disconnected(f"the daemon is away, and {_MOST_UNSENT >> 20} MiB wait for it")

    def _take_postponed(self) -> list[str]:
        lines, self._postponed, self._postponed_size = self._postponed, [], 0
        return lines

    # Waiting

    def _wake_all(self) -> None:
        for sleeper in self._sleepers:
            if not sleeper.done():
                sleeper.set_result(None)

    async def _until(self, condition: Callable[[], object], seconds: float | None = None) -> None:
        deadline = None if seconds is None else self._loop.time() + seconds
        while not condition() and (deadline is None or self._loop.time() < deadline):
            self._raise_failure()
            sleeper = self._loop.create_future()
            alarm = None if deadline is None else self._loop.call_at(deadline, self._wake_all)
            self._sleepers.add(sleeper)
            try:
                await sleeper
            finally:
                self._sleepers.remove(sleeper)
                if alarm:
                    alarm.cancel()

    async def _wait_for(self, query: Request) -> None:
        link = self._link.socket
        self._exchange()
        await self._until(lambda: not query.is_waiting() or link.fileno() < 0)
        if query.is_waiting():
            raise self._failure or Disconnected("the daemon has gone")

    async def _ask(self, line: str) -> str:
        while True:
            await self._until(lambda: not self._is_away)
            self._raise_failure()
            request = self._queue(line)
            try:
                await self._wait_for(request)
                return self._answer_to(request)
            except Disconnected:
                self._raise_failure()

    async def _in_background(self, work: Callable[[], Result]) -> Result:
        return await self._loop.run_in_executor(None, work)

    # Losing the daemon

    def _raise_failure(self) -> None:
        if self._failure:
            raise self._failure

    def _fail(self, error: BaseException) -> None:
        self._failure = self._failure or error
        self._close_socket()
        self._wake_all()

    def _lose(self, error: Disconnected) -> None:
        self._close_socket()
        if not self._settings:
            self._fail(error)
            return
        if not self._is_away:
            recovery = self._loop.create_task(self._recover(self._settings))
            recovery.add_done_callback(self._end_recovery)
            self._recoveries.add(recovery)
        self._note_loss(error)

    async def _recover(self, settings: Settings) -> None:
        while self._is_away:
            try:
                self._redial()
                self._loop.add_reader(self._link.socket, self._exchange)
                await self._restore(settings)
            except Disconnected:
                await self._until(lambda: False, RETRY_SECONDS)
        for line in self._take_postponed():
            self._queue(line)
        self._exchange()
        redrawn = self._on_restart() if self._on_restart else None
        if inspect.isawaitable(redrawn):
            await redrawn

    def _end_recovery(self, recovery: Task[None]) -> None:
        """What on_restart's function raises must reach the program."""
        self._recoveries.remove(recovery)
        if not recovery.cancelled() and (error := recovery.exception()):
            self._fail(error)

    def _hang_up(self) -> None:
        for recovery in self._recoveries:
            recovery.cancel()
        if undone := self._take_postponed():
            self._log(f"closed while the daemon was away; requests not done: {len(undone)}")
        self._fail(Disconnected("the connection is closed"))

    async def close(self) -> None:
        """Waits until all is drawn, but not for a daemon that is away."""
        rides_out, self._settings = self._settings is not None, None
        try:
            if not self._failure and not self._is_away:
                await self.sync()
        except Disconnected:
            if not rides_out:
                raise
        finally:
            self._hang_up()

    async def __aenter__(self) -> AsyncScreen:
        return self

    async def __aexit__(self, failure: type[BaseException] | None, *_: object) -> None:
        if failure:
            self._hang_up()
        await self.close()

    def __await__(self) -> Generator[Any, None, AsyncScreen]:
        return self.__aenter__().__await__()

    # Events

    def _take_event(self, event: Event) -> None:
        if not any([stream.offer(event) for stream in self._streams]):
            super()._take_event(event)

    async def _next_from(self, queue: EventQueue, seconds: float | None) -> Event | None:
        await self._until(lambda: queue or self._refusal, seconds)
        self._raise_refusal()
        return queue.take() if queue else None

    async def next_event(self, timeout: float | None = None) -> Event | None:
        """The next that no stream has taken, or None after `timeout` seconds."""
        return await self._next_from(self._events, checked_timeout(timeout))

    def _stream(self, kinds: tuple[str, ...], keep: Callable[[Event], bool]) -> EventStream:
        if kinds:
            self.watch(*kinds)
        stream = EventStream(self, {kind.lower() for kind in kinds}, keep)
        self._streams.add(stream)
        for event in self._events.take_all():
            if not stream.offer(event) and event.kind not in _FOR_EVERY_STREAM:
                self._events.add(event)
        return stream

    def events(self, *kinds: str) -> AsyncIterator[Event]:
        """Watches these kinds, and yields their events for ever; with none, all that come."""
        return self._stream(kinds, lambda event: True)

    def clicks(self) -> AsyncIterator[Event]:
        """Yields each touch, and each press of the left button."""
        return self._stream(("button",), ClickFinder())


def connect_async(path: FilePath | None = None, reconnect: bool = False) -> AsyncScreen:
    """As connect(), inside a coroutine. Use it in `async with`, or await it."""
    import asyncio  # slow to load, and many programs do without

    return AsyncScreen(asyncio.get_running_loop(), *dial(path), reconnect)
