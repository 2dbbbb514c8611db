"""The heaviest legal requests: name -> (lines that prepare, the line to repeat)."""

from support.daemon import RAM, SCREEN
from support.wire import bitblt, font, load_font, side

LINE = 1 << 20


def filled(head, item, tail=""):
    return head + item * ((LINE - len(head) - len(tail)) // len(item.encode())) + tail


SOLID = f"poke {RAM} {'ff' * 300000}"
# In high resolution: one-pixel columns, joined by the top row.
COMB = ["mode high", f"poke {SCREEN + 80} {'55' * 31920}"]
GLYPH = f"A008 FBASE={RAM} FWIDTH=128 SOURCEX=0 DESTX=0 DESTY=0"
ZERO = side(RAM, (0, 0, 0))
SCATTERED = side(RAM, (32766, 66, 2))

HEAVY = {
    "pixels": ([], filled("pixel", " 1 2")),
    "lines": ([], filled("line", " 0 0 319 199")),
    "rectangles": ([], "rect" + " 0 0 319 199" * 5000 + " WMODE=2"),
    "polygon": ([], "polygon" + " 0 0 319 199" * 16383),
    "disc": ([], "disc 0 0 32767"),
    "array": ([], filled(f"set INTIN={RAM} INTIN=[", "1 ", "]")),
    "poke": ([], filled(f"poke {RAM} ", "5a")),
    "spaced poke": ([], filled(f"poke {RAM}", " ab")),
    "image": ([], filled("image 0 0 1 rgba ", "12345678")),
    "peek": ([], f"peek {RAM} {1 << 19}"),
    "blit": ([], bitblt(32767, 255, 1, ZERO, ZERO)),
    "thin blit": ([], bitblt(2, 32767, 4, ZERO, ZERO)),
    "scattered blit": ([], bitblt(1000, 245, 32, SCATTERED, SCATTERED)),
    "fill": (COMB, "fill 0 0 COLOR=0"),
    "spans": (COMB, "spans PTSIN=[0,0] INTIN=[-1]"),
    "turned glyph": ([SOLID], f"{GLYPH} DELX=1000 DELY=1000 STYLE=23 CHUP=2700"),
    "scaled glyph": ([SOLID], f"{GLYPH} DELX=1000 DELY=1000 SCALE=1 DDAINC=65535 CHUP=2700"),
    "text": ([], 'text 0 0 "' + "€" * 21845 + '"'),
    "styled text": (["mode high"], 'text 0 0 "' + ("x" * 199 + "\\n") * 327 + '" STYLE=31'),
    "new lines": ([], 'text 0 0 "' + "\\n" * 65536 + '" STYLE=31'),
    "scrolling": ([], filled("conout ", "1b4c")),
    "printing": ([], filled('print "', "€", '"')),
    "large cells": (load_font("big", width=64, height=128), filled('print "', "A", '" FONT=big')),
    "font": (
        [f"poke {RAM} {font(width=62, height=2048, first=0, last=255)[:1000].hex()}"],
        f"loadfont {RAM} big",
    ),
    "mode": ([], "mode high"),
}

# These are refused, which must not cost more.
HOPELESS = {
    "names": filled("get", " COLOUR"),
    "kinds": filled("watch", " damage"),
    "colours": filled("palette 0", " teal"),
    "blanks": filled("?", ","),
}
