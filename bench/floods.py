"""The heaviest legal requests of each kind, for a screen of 1920x1080."""

import random
import re
import struct
from pathlib import Path
from typing import NamedTuple

from servers import RAM, SCREEN

QUOTA = (Path(__file__).parents[1] / "protocol/quota.h").read_text()
WIDTH, HEIGHT = 1920, 1080
CORNERS = f"0 0 {WIDTH - 1} {HEIGHT - 1}"
BLOCK = RAM + 0x3FFF00


class Load(NamedTuple):
    repeated: str
    preparation: str = "set"


def limit(name: str) -> int:
    number, shift = re.findall(rf"LIMIT_{name} = (\d+)(?: << (\d+))?,", QUOTA)[0]
    return int(number) << int(shift or 0)


def longest(start: str, item: str, end: str = "") -> str:
    return start + item * ((limit("LINE") - len(start + end) - 1) // len(item.encode())) + end


def side(form: int, x: int, *strides: int) -> bytes:
    return struct.pack(">2hL3h", x, 0, form, *strides)


def blit(width: int, height: int, planes: int, source: bytes, target: bytes) -> Load:
    block = struct.pack(">5h4B", width, height, planes, 1, 0, 6, 6, 6, 6) + source + target
    return Load(f"A007 A6={BLOCK}", f"poke {BLOCK} {(block + bytes(10)).hex()}")


def blits(planes: int) -> dict[str, Load]:
    """Strides that no screen has take the general path."""
    pitch = WIDTH * planes // 8
    screen, beside = (side(SCREEN, x, 2 * planes, pitch, 2) for x in (0, 3))
    upside_down = side(SCREEN + (HEIGHT - 1) * pitch, 3, 2 * planes, -pitch, 2)
    flat, scattered = side(RAM, 3, 2, 0, 2), side(RAM, 3, 4094, 66, 2)
    return {
        "copy": Load(f"copy {CORNERS} 3 0"),
        "BitBlt, XOR": blit(WIDTH, HEIGHT, planes, screen, beside),
        "BitBlt, flip": blit(WIDTH, HEIGHT, planes, upside_down, screen),
        "BitBlt, flat": blit(16000, 1080, 1, flat, flat),
        "BitBlt, strewn": blit(15000, 1130, 1, scattered, scattered),
    }


def fills() -> dict[str, Load]:
    def patterned(rows: str, height: int = HEIGHT) -> str:
        walls = f"rect 0 1 {WIDTH} {height} COLOR=2 PATPTR=[{rows}] PATMSK=1"
        return f"clear PAPER=2\nrect 0 0 {WIDTH} 0 COLOR=0\n{walls}\nset PATPTR=[-1,-1]"

    most_rows = limit("SPANS") // (WIDTH // 2) - 1
    return {
        "fill, plain": Load("fill 0 0 WMODE=2"),
        "fill, comb": Load("fill 0 0 WMODE=2", patterned("0x5555,0x5555")),
        "fill, sieve": Load("fill 0 0 WMODE=2", patterned("0,0x5555")),
        "spans": Load("spans PTSIN=[0,0] INTIN=[-1]", patterned("0x5555,0x5555", most_rows)),
    }


def texts() -> dict[str, Load]:
    solid = f"poke {RAM} {'ff' * 512}"
    glyph = f"A008 FBASE={RAM} FWIDTH=0 SOURCEX=0 SOURCEY=0 DESTX=0 DESTY=0 SKEWMASK=-1"
    effects = "STYLE=23 WEIGHT=100 CHUP=2700"
    page = ("M" * 240 + "\\n") * 68
    return {
        "glyph, turned": Load(f"{glyph} DELX=1900 DELY=2000 {effects}", solid),
        "glyph, scaled": Load(f"{glyph} DELX=1900 DELY=2000 {effects} SCALE=1 DDAINC=-1", solid),
        "text": Load(f'text 0 0 "{page}"'),
        "text, XOR": Load(f'text 0 0 "{page}" WMODE=2 STYLE=8'),
        "text, lightened": Load(f'text 0 0 "{page}" STYLE=2'),
        "text, effects": Load(f'text 0 0 "{page[:len(page) // 4]}" STYLE=23'),
        "text, piled up": Load(f'text 0 0 "{"é" * 12000}" STYLE=1 WEIGHT=0 SCALE=1 DDAINC=1'),
        "console, scroll": Load(longest("conout ", "1b49")),
        "console, clear": Load(longest("conout ", "1b45")),
        "console, print": Load(longest('print "', "€", '"')),
    }


def images(chance: random.Random) -> dict[str, Load]:
    def noise(kind: str, size: int) -> Load:
        rows = (limit("LINE") // 2 - 100) // (WIDTH * size)
        pixels = chance.randbytes(rows * WIDTH * size).hex()
        return Load(f"palette 7 {chance.randbytes(3).hex()}\nimage 0 0 {WIDTH} {kind} {pixels}")

    kinds = {"index": 1, "mask": 1, "rgb": 3, "rgba": 4}
    return {f"image, {kind}": noise(kind, size) for kind, size in kinds.items()}


def floods(planes: int) -> dict[str, Load]:
    chance = random.Random(1)
    zigzag = (f"{chance.randrange(WIDTH)} {i % 2 * HEIGHT}" for i in range(limit("VERTICES")))
    return {
        "clear": Load("clear"),
        "rectangles": Load(longest("rect", f" {CORNERS}", " WMODE=2 PATPTR=[0x5555]")),
        "lines": Load(longest("line", f" {CORNERS}", " LNMASK=0x5555")),
        "lines, XOR": Load(longest("line", f" {CORNERS}", " WMODE=2")),
        "pixels": Load(longest("pixel", " 1 1")),
        "polygon": Load("polygon " + " ".join(zigzag)),
        "disc": Load("disc 0 0 32767 WMODE=2"),
        **fills(),
        **blits(planes),
        **texts(),
        **images(chance),
        "poke": Load(longest(f"poke {SCREEN} ", "5a")),
        "peek": Load(f"peek {RAM} {limit('PEEK')}"),
        "frame": Load(f"clear\nframe 0 {HEIGHT}"),
        "holds": Load("begin\n" + "clear\n" * 50 + "end"),
        "mode": Load(f"mode {WIDTH}x{HEIGHT}x{planes}"),
    }
