"""What the blocking screen and the asyncio screen share: the link, and its return after a restart.

Whatever waits for the daemon is written once, as a coroutine. Under asyncio it is awaited. The
blocking screen waits inside _wait_for() and _in_background(), so there it never suspends.
"""

from __future__ import annotations

import socket
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import TypeVar

from .arguments import Value, checked_text, spelled_name, spelled_value
from .colours import COLOUR_FIELDS, doubt_about, spelled_colour
from .errors import Disconnected, Refused, warn_caller, wrong_type
from .events import Event, EventQueue
from .installed import dial, linea_command
from .link import Link, Request
from .settings import ASK_MODE, Settings

Result = TypeVar("Result")

RETRY_SECONDS = 0.25


def _run_linea(arguments: list[str]) -> str:
    """Returns its complaint if it fails."""
    import subprocess  # slow to load, and seldom needed

    done = subprocess.run([linea_command(), *arguments], capture_output=True, input=b"")
    complaint = done.stderr.decode(errors="replace").strip().removeprefix("linea: ")
    return (complaint or f"linea ended with status {done.returncode}") if done.returncode else ""


class Session(ABC):
    def __init__(self, link: socket.socket, path: str = "", reconnect: bool = False) -> None:
        if not isinstance(link, socket.socket):
            raise wrong_type("link", "a socket (linea.connect() takes a path)", link)
        self._link = Link(link, self._take_event, self._take_refusal)
        self._path = path or link.getpeername()
        self._settings = Settings() if reconnect else None
        self._on_restart: Callable[[], object] | None = None
        self._is_away = False  # the daemon has gone, and is expected back
        self._events = EventQueue()
        self._refusal = ""
        self._own_entries: set[int] = set()  # of the palette: those that the program has set
        self._has_doubted_a_colour = False

    @abstractmethod
    def _send(self, line: str) -> None:
        """Sends a request that has no answer."""

    @abstractmethod
    async def _ask(self, line: str) -> str:
        """Sends any request. Of a query, returns what follows `ok`."""

    @abstractmethod
    async def _wait_for(self, query: Request) -> None:
        """Until it is answered or refused. Raises Disconnected, even if the daemon may return."""

    @abstractmethod
    async def _in_background(self, work: Callable[[], Result]) -> Result:
        """For slow work that does not use the link."""

    def _take_event(self, event: Event) -> None:
        self._events.add(event)

    def _take_refusal(self, refusal: str) -> None:
        self._refusal = self._refusal or refusal

    def _raise_refusal(self) -> None:
        refusal, self._refusal = self._refusal, ""
        if refusal:
            raise Refused(refusal)

    def _answer_to(self, request: Request) -> str:
        if request.is_query:
            self._take_refusal(request.refusal)
            self._raise_refusal()
        return request.answer or ""

    def _with_fields(self, line: str, fields: Mapping[str, Value]) -> str:
        for name, value in fields.items():
            is_colour = spelled_name("a field's name", name).upper() in COLOUR_FIELDS
            line += f" {name}={(spelled_colour if is_colour else spelled_value)(name, value)}"
            if is_colour and not self._has_doubted_a_colour:
                self._doubt_colour(name, value)
        return line

    def _doubt_colour(self, field: str, colour: Value) -> None:
        if (doubt := doubt_about(field, colour)) and colour not in self._own_entries:
            self._has_doubted_a_colour = True
            warn_caller(doubt)

    def _checked_line(self, line: str, fields: Mapping[str, Value]) -> str:
        if "\n" in checked_text("a request", line):
            raise ValueError("a request is one line")
        return self._with_fields(line, fields)

    def _queue(self, line: str) -> Request:
        request = self._link.queue(line)
        if self._settings and self._settings.note(line, request):
            self._settings.mode_result = self._link.queue(ASK_MODE)
        return request

    def on_restart(self, redraw: Callable[[], object]) -> None:
        """Calls `redraw()` after each restart of the daemon, once the settings are back."""
        if not callable(redraw):
            raise wrong_type("redraw", "a function", redraw)
        if not self._settings:
            raise ValueError("on_restart() needs a connection made with reconnect=True")
        self._on_restart = redraw

    def _log(self, message: str) -> None:
        import logging  # slow to load, and seldom needed

        logging.getLogger("linea").warning("%s: %s", self._path, message)

    def _note_loss(self, error: Disconnected) -> None:
        self._link.socket.close()
        if not self._is_away:
            self._log(f"{error}; waiting for it")
        self._is_away = True

    def _redial(self) -> None:
        self._link = Link(dial(self._path)[0], self._take_event, self._take_refusal)

    async def _font_command(self, arguments: list[str]) -> str:
        return await self._in_background(
            lambda: _run_linea(["--socket", self._path, "font", *arguments])
        )

    async def _restore(self, settings: Settings) -> None:
        """Tells a new daemon what the old one knew."""
        settings.settle()
        complaints = [await self._font_command(font) for font in list(settings.fonts.values())]
        present_mode = self._link.queue(ASK_MODE)
        await self._wait_for(present_mode)
        for complaint in complaints:
            self._take_refusal(complaint)
        for line in settings.lines(present_mode.answer or ""):
            self._link.queue(line)
        self._is_away = False
        self._take_event(Event("restart"))
