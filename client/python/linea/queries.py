"""The calls that wait for the daemon. AsyncScreen has them as they are, and Screen blocking."""

from __future__ import annotations

import os
from typing import Any, BinaryIO

from .arguments import FilePath, Points, Value, checked_path, checked_text, whole
from .arguments import spelled_names, spelled_text
from .colours import Colour, spelled_palette_entry
from .constants import LONGEST_SIDE, PIECE
from .drawing import Drawing
from .errors import Refused
from .labels import draw_label
from .picture import Frames, Picture
from .replies import text_pairs, typed_pairs


class Queries(Drawing):
    async def request(self, /, line: str, **fields: Value) -> str:
        """Sends a line of the text protocol. Of a query, returns what follows `ok`."""
        return await self._ask(self._checked_line(line, fields))

    async def sync(self) -> None:
        """Waits until all earlier requests are done."""
        await self._ask("sync")

    async def vsync(self) -> None:
        """Waits for the display's next refresh."""
        await self._ask("vsync")

    async def get(self, *names: str) -> Any:
        """One value for one name, else a list. Each is an int, a list of them, or FONT's name."""
        answer = await self._ask("get " + spelled_names("a field's name", names))
        values = [value for _, value in typed_pairs(answer)]
        return values[0] if len(names) == 1 else values

    async def size(self) -> tuple[int, int]:
        (_, width), (_, height) = typed_pairs(await self._ask("get V_REZ_HZ V_REZ_VT"))
        return width, height

    async def call(self, /, opcode: int, **fields: Value) -> dict[str, int]:
        """A Line-A call, 0xA000 to 0xA00F or 0 to 15. Returns the registers of its answer."""
        line = self._with_fields(f"{whole('opcode', opcode) | 0xA000:04X}", fields)
        return dict(typed_pairs(await self._ask(line)))

    async def get_pixel(self, x: float, y: float) -> int:
        """The palette index, or in true colour 0xRRGGBB."""
        line = self._with_fields("A002", {"ptsin": (whole("x", x), whole("y", y))})
        return int(dict(typed_pairs(await self._ask(line)))["D0"])

    async def spans(self, x: float, y: float, boundary: int = -1) -> list[tuple[int, int, int]]:
        """What a seed fill would paint, as (y, x1, x2)."""
        seed = {"ptsin": (whole("x", x), whole("y", y)), "intin": [whole("boundary", boundary)]}
        words = [*map(int, (await self._ask(self._with_fields("spans", seed))).split())]
        return list(zip(words[::3], words[1::3], words[2::3]))

    async def peek(self, address: int, length: int) -> bytes:
        address, length, data = whole("address", address), whole("length", length), b""
        for done in range(0, length, PIECE):
            answer = await self._ask(f"peek {address + done} {min(length - done, PIECE)}")
            data += bytes.fromhex(answer)
        return data

    async def palette(self, first: int = 0, *colours: Colour) -> list[int]:
        """Sets entries from `first` on, and returns the whole palette as 0xRRGGBB."""
        first = whole("the first index", first)
        if colours:
            self._send(f"palette {first} {' '.join(map(spelled_palette_entry, colours))}")
            self._own_entries.update(range(first, first + len(colours)))
        return [int(word, 16) for word in (await self._ask("palette")).split()]

    async def info(self) -> dict[str, list[str]]:
        """The values of each name, since some come once for every device or font."""
        facts: dict[str, list[str]] = {}
        for name, text in text_pairs(await self._ask("info")):
            facts.setdefault(name, []).append(text)
        return facts

    async def label(
        self, /, box: Points, text: str | Points, *rest: str | Points, **fields: Value
    ) -> None:
        """Sets text in a box, in any script and typeface. The box is (x1, y1, x2, y2), or as for
        rect() four numbers or two pairs.

        face="DejaVu Sans Bold", size=52, align="right" and valign="middle" hold for this label
        only. Without a size it is the largest that fits. With paper= the box is filled first.
        """
        *corners, last = [box, text] + list(rest)
        await draw_label(self, corners if rest else box, checked_text("text", last), fields)

    async def load_font(self, address: int | FilePath, name: str, size: int | None = None) -> None:
        """Shares a font with all clients, as font=name.

        It comes from a file that `linea font` reads, with `size` in pixels for an outline font, or
        from the address to which its header has been poked.
        """
        checked_text("a font's name", name)
        if hasattr(address, "__index__"):
            self._send(f"loadfont {address} {spelled_text('name', name)}")
            return
        path = os.path.abspath(checked_path("a font's file", address))
        options = [] if size is None else ["--size", str(whole("size", size))]
        arguments = [*options, "--", path, name]
        await self._ask("sync")  # earlier requests may use or drop a font of this name
        if complaint := await self._font_command(arguments):
            raise Refused(complaint.replace("--size PIXELS", "size=PIXELS"))
        if self._settings:
            self._settings.settle()
            self._settings.fonts[name] = arguments

    async def screenshot(self, file: FilePath | BinaryIO | None = None) -> Picture:
        """What is shown. Given a path or an open file, it also saves that as PNG."""
        frames = Frames()
        with self.together():  # a large screen comes in parts, which must be of one picture
            while not frames.are_whole():
                frames.add(await self._ask(f"frame {frames.next_row} {LONGEST_SIDE}"))
        return await self._in_background(lambda: frames.picture(file))
