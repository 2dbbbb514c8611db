"""$A008 TextBlt: scaling, thickening, skewing, outlining, rotating and lightening, in order."""

from typing import TypeVar

from .machine import Machine, bit, logic

Item = TypeVar("Item")

THICKEN, LIGHTEN, SKEW, OUTLINE = 1, 2, 4, 16
Rows = list[list[int]]


def glyph(m: Machine) -> Rows:
    xs, ys = range(m["SOURCEX"], m["SOURCEX"] + m["DELX"]), range(
        m["SOURCEY"], m["SOURCEY"] + m["DELY"]
    )
    return [[m.get_bit(m["FBASE"] + y * m["FWIDTH"] + x // 16 * 2, x) for x in xs] for y in ys]


def stretch(m: Machine, items: list[Item], start: int) -> list[Item]:
    step, out = m["DDAINC"] & 0xFFFF, []
    for item in items:
        carry, start = divmod(start + step, 0x10000)
        out += [item] * (carry + (m["SCALDIR"] & 1))
    return out


def thicken(rows: Rows, weight: int, growth: int) -> Rows:
    return [
        [int(any(row[max(0, x - weight) : x + 1])) for x in range(len(row) + growth)]
        for row in rows
    ]


def slant(mask: int, height: int) -> list[int]:
    return [sum(1 - bit(mask, i) for i in range(up)) for up in reversed(range(height))]


def outline(rows: Rows) -> Rows:
    ink = {(x + 1, y + 1) for y, row in enumerate(rows) for x, on in enumerate(row) if on}
    halo = {(x + i, y + j) for x, y in ink for i in (-1, 0, 1) for j in (-1, 0, 1)} - ink
    return [[int((x, y) in halo) for x in range(len(rows[0]) + 2)] for y in range(len(rows) + 2)]


def combine(mode: int, s: int, d: int, fg: int, bg: int) -> int:
    if mode < 4:
        return (s & fg, fg if s else d, s ^ d, d if s else fg)[mode]
    return fg if logic(mode - 4, s, d) else bg


def textblt(m: Machine) -> None:
    style, turn, x0, y0 = m["STYLE"], m["CHUP"], m["DESTX"], m["DESTY"]
    rows = glyph(m)
    if m["SCALE"]:
        xdda = m["XDDA"] & 0xFFFF
        rows = stretch(m, [stretch(m, row, xdda) for row in rows], 0x7FFF)
        m.set(XDDA=xdda + m["DELX"] * m["DDAINC"])
    advance = len(rows[0])
    if style & THICKEN:
        growth = 0 if m["MONO"] else m["WEIGHT"]
        rows = thicken(rows, m["WEIGHT"], m["WEIGHT"] if turn or style & OUTLINE else growth)
        advance += growth
    if style & OUTLINE:
        advance += 2
    lean = m["LOFF"] + m["ROFF"] if style & SKEW else 0
    left, top, right, bottom = m.clip_box() if m["CLIP"] else (-32768, -32768, 32767, 32767)
    shifts = None
    if style & SKEW:
        shifts = slant(m["SKEWMASK"], len(rows))
        width = len(rows[0]) + lean
        if (
            turn
            or style & OUTLINE
            or not (left <= x0 <= right + 1 - width and top <= y0 <= bottom + 1 - len(rows))
        ):
            rows = [([0] * s + row + [0] * lean)[:width] for s, row in zip(shifts, rows)]
            shifts = None
    if style & OUTLINE:
        rows = outline(rows)
    for _ in range(turn // 900):
        rows = [list(column) for column in zip(*rows)][::-1]
    x0, y0 = x0 - (advance + lean) * (turn == 1800), y0 - (advance + lean) * (turn == 900)
    last = min(bottom, y0 + len(rows) - 1)
    if y0 < top <= last and x0 <= right and x0 + len(rows[0]) > left:
        m.set(SOURCEY=m["SOURCEY"] + top - y0)
    for y, row in enumerate(rows, y0):
        for x, on in enumerate(row, x0 + (shifts[y - y0] if shifts else 0)):
            if shifts or left <= x <= right and top <= y <= bottom:
                if style & LIGHTEN:
                    on &= bit(m["LITEMASK"], x + last - y)
                old = m.pixel(x, y)
                m.plot(
                    x,
                    y,
                    sum(
                        combine(
                            m["WMODE"], on, old >> p & 1, m["TEXTFG"] >> p & 1, m["TEXTBG"] >> p & 1
                        )
                        << p
                        for p in range(m.planes)
                    ),
                )
    name, sign = {0: ("DESTX", 1), 900: ("DESTY", -1), 1800: ("DESTX", -1), 2700: ("DESTY", 1)}[
        turn
    ]
    m.set(**{name: m[name] + sign * advance})
