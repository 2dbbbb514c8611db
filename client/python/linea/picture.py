"""Screenshots: from the daemon's frames to a Picture, and from that to a PNG file."""

from __future__ import annotations

import os
import struct
import zlib
from typing import BinaryIO, NamedTuple

from .arguments import FilePath, checked_path, whole
from .constants import TRUE_COLOUR


class Picture(NamedTuple):
    """What is shown, without the pointer. The pixel at x, y is palette[rows[y][x]].

    In true colour the palette is empty, and a row has the bytes R, G, B for each pixel.
    """

    width: int
    height: int
    palette: list[int]
    rows: list[bytes]

    def pixel(self, x: int, y: int) -> tuple[int, int, int]:
        """Red, green and blue, in any depth."""
        x, y = whole("x", x), whole("y", y)
        if not (0 <= x < self.width and 0 <= y < self.height):
            raise IndexError(f"{x},{y} is outside the picture, which is {self.width}x{self.height}")
        row = self.rows[y]
        rgb = self.palette[row[x]].to_bytes(3, "big") if self.palette else row[3 * x : 3 * x + 3]
        return rgb[0], rgb[1], rgb[2]

    def rgb(self) -> bytes:
        """R, G and B of every pixel, row after row, in any depth."""
        pixels = b"".join(self.rows)
        if not self.palette:
            return pixels
        table = _palette_bytes(self.palette).ljust(3 * 256)
        return interleaved([pixels.translate(table[channel::3]) for channel in range(3)])

    def save(self, file: FilePath | BinaryIO) -> None:
        """As PNG, to a path or to a file that is open for bytes."""
        if hasattr(file, "write"):
            file.write(_png_of(self))
            return
        path = checked_path("a screenshot's file", file)
        if os.path.splitext(path)[1].lower() not in (".png", ""):
            raise ValueError(f"{path}: a screenshot is saved as PNG, so its name ends in .png")
        data = _png_of(self)
        with open(path, "wb") as opened:
            opened.write(data)


def interleaved(channels: list[bytes]) -> bytes:
    pixels = bytearray(len(channels) * len(channels[0]))
    for place, channel in enumerate(channels):
        pixels[place :: len(channels)] = channel
    return bytes(pixels)


def _palette_bytes(palette: list[int]) -> bytes:
    return b"".join(colour.to_bytes(3, "big") for colour in palette)


def _png_chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def _png_of(picture: Picture) -> bytes:
    indexed, rgb, no_filter = 3, 2, b"\0"
    colour_type = indexed if picture.palette else rgb
    header = struct.pack(">IIBB3x", picture.width, picture.height, 8, colour_type)
    chunks = [_png_chunk(b"IHDR", header)]
    if picture.palette:
        chunks.append(_png_chunk(b"PLTE", _palette_bytes(picture.palette)))
    chunks.append(_png_chunk(b"IDAT", zlib.compress(no_filter + no_filter.join(picture.rows))))
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunks) + _png_chunk(b"IEND", b"")


def planar_pitch(width: int, planes: int) -> int:
    """Bytes in a row, which is padded to a group of 16 pixels."""
    return (width + 15) // 16 * 2 * planes


def unpacked(planar: bytes, planes: int) -> bytes:
    """Interleaved planes as one byte for each pixel."""
    words, count, total = memoryview(planar).cast("H"), len(planar) * 8 // planes, 0
    for plane in range(planes):
        bits = f"{int.from_bytes(words[plane::planes].tobytes(), 'big'):0{count}b}".encode()
        total |= int.from_bytes(bits.translate(bytes.maketrans(b"01", b"\0\1")), "big") << plane
    return total.to_bytes(count, "big")


class Frames:
    """Gathers the answers to `frame`, each of which has some of the rows."""

    _HEADER = struct.Struct(">3H4xH")  # width, height, planes; rows

    def __init__(self) -> None:
        self.next_row = 0
        self._mode = (0, 0, 0)
        self._colours = b""
        self._parts: list[bytes] = []

    def add(self, answer: str) -> None:
        frame = bytes.fromhex(answer)
        width, height, planes, rows = self._HEADER.unpack_from(frame)
        if self.next_row and self._mode != (width, height, planes):
            self.next_row, self._parts = 0, []
            return
        start = self._HEADER.size + (3 << min(planes, 8))
        self._mode, self._colours = (width, height, planes), frame[self._HEADER.size : start]
        self._parts.append(frame[start:])
        self.next_row += rows

    def are_whole(self) -> bool:
        return self.next_row >= self._mode[1] > 0

    def picture(self, file: FilePath | BinaryIO | None) -> Picture:
        """Saves it too, if there is a file."""
        (width, height, planes), rows = self._mode, []
        for part in self._parts:
            rows += _rows_of(part, width, planes)
        entries = range(0, len(self._colours), 3) if planes != TRUE_COLOUR else []
        palette = [int.from_bytes(self._colours[i : i + 3], "big") for i in entries]
        picture = Picture(width, height, palette, rows)
        if file is not None:
            picture.save(file)
        return picture


def _rows_of(part: bytes, width: int, planes: int) -> list[bytes]:
    if planes == TRUE_COLOUR:
        pixels = interleaved([part[channel::4] for channel in (1, 2, 3)])
        length = pitch = 3 * width
    else:
        pixels, length, pitch = unpacked(part, planes), width, planar_pitch(width, 8)
    return [pixels[i : i + length] for i in range(0, len(pixels), pitch)]
