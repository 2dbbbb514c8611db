"""The requests that have no answer, and so are not waited for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import Any

from .arguments import Points, Value, checked_bytes, whole
from .arguments import spelled_name, spelled_names, spelled_numbers, spelled_text
from .constants import PIECE
from .errors import wrong_type
from .images import image_requests, pixels_of
from .session import Session


class Drawing(Session):
    """Points come as numbers, pairs, or lists of either."""

    def _draw(self, line: str, fields: dict[str, Value]) -> None:
        self._send(self._with_fields(line, fields))

    def _shape(self, name: str, numbers: Sequence[Points], fields: dict[str, Value]) -> None:
        self._draw(f"{name} {spelled_numbers('a coordinate', numbers)}", fields)

    def set(self, **fields: Value) -> None:
        self._draw("set", fields)

    def mode(self, name: str) -> None:
        """low, medium, high, WxHxPLANES, native or nativexPLANES. 32 planes are true colour."""
        self._send(f"mode {spelled_text('a mode', name)}")

    @contextmanager
    def together(self) -> Iterator[None]:
        """What is drawn inside is shown at once, if it takes no more than 250 ms."""
        self._send("begin")
        try:
            yield
        finally:
            self._end_hold()

    def _end_hold(self) -> None:
        self._send("end")

    def clear(self, **fields: Value) -> None:
        self._draw("clear", fields)

    def pixel(self, *points: Points, **fields: Value) -> None:
        self._shape("pixel", points, fields)

    def line(self, *points: Points, **fields: Value) -> None:
        self._shape("line", points, fields)

    def segments(self, *ends: Points, **fields: Value) -> None:
        self._shape("segments", ends, fields)

    def rect(self, *corners: Points, **fields: Value) -> None:
        self._shape("rect", corners, fields)

    def polygon(self, *points: Points, **fields: Value) -> None:
        self._shape("polygon", points, fields)

    def circle(self, x: float, y: float, radius: float, **fields: Value) -> None:
        self._shape("circle", (x, y, radius), fields)

    def disc(self, x: float, y: float, radius: float, **fields: Value) -> None:
        self._shape("disc", (x, y, radius), fields)

    def fill(self, x: float, y: float, **fields: Value) -> None:
        self._shape("fill", (x, y), fields)

    def copy(self, *corners_and_target: Points, **fields: Value) -> None:
        self._shape("copy", corners_and_target, fields)

    def text(self, x: float, y: float, text: str, **fields: Value) -> None:
        """In the ST's character set and fonts. label() takes any script and typeface."""
        place = spelled_numbers("a coordinate", (x, y))
        self._draw(f"text {place} {spelled_text('text', text)}", fields)

    def image(
        self, x: float, y: float, picture: Any, kind: str | None = None, **fields: Value
    ) -> None:
        """A Pillow image, a screenshot, or an array shaped (height, width[, channels]).

        One channel is grey. With kind="mask" it says how much of the colour covers each pixel,
        and with kind="index" it holds palette indexes.
        """
        # The hold starts only after the slow part, so that it does not run out.
        strips = list(image_requests(whole("x", x), whole("y", y), pixels_of(picture, kind)))
        assignments = self._with_fields("", fields)
        with self.together() if len(strips) > 1 else nullcontext():
            for strip in strips or ["set"]:
                self._send(strip + assignments)

    def poke(self, address: int, data: bytes) -> None:
        address, data = whole("address", address), checked_bytes("data", data)
        for done in range(0, len(data), PIECE):
            self._send(f"poke {address + done} {data[done : done + PIECE].hex()}")

    def print(self, text: str, **fields: Value) -> None:
        """To the VT52, where a new line is "\\r\\n"."""
        self._draw(f"print {spelled_text('text', text)}", fields)

    def conout(self, data: bytes) -> None:
        data = checked_bytes("data", data)
        for done in range(0, len(data), PIECE):
            self._send(f"conout {data[done : done + PIECE].hex()}")

    def drop_font(self, name: str) -> None:
        self._send("dropfont " + spelled_text("a font's name", name))

    def display(self, on: bool) -> None:
        if isinstance(on, str):  # "off" would be true
            raise wrong_type("on", "True or False", on)
        self._send("display on" if on else "display off")

    def watch(self, *kinds: str) -> None:
        """Such as "button", "key", "press" or "timer". The manual lists the kinds."""
        self._send(f"watch {spelled_names('a kind of event', kinds)}")

    def unwatch(self, *kinds: str) -> None:
        self._send(f"unwatch {spelled_names('a kind of event', kinds)}")

    def inject(self, kind: str, *values: int | str) -> None:
        """Acts as a device, as in inject("motion", 10, 20) or inject("press", 1, "KEY_RED")."""
        words = (
            spelled_name("a code", v) if isinstance(v, str) else spelled_numbers("a value", v)
            for v in values
        )
        self._send(f"inject {spelled_name('a kind of event', kind)} {' '.join(words)}")
