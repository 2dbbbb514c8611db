"""$A007 BitBlt and $A00E Copy Raster."""

from typing import NamedTuple

from table import SCREEN

from .machine import Machine, bit, logic


class Form(NamedTuple):
    base: int
    next_word: int
    next_line: int
    next_plane: int

    def word(self, x: int, y: int, plane: int) -> int:
        return self.base + x // 16 * self.next_word + y * self.next_line + plane * self.next_plane


class Pattern(NamedTuple):
    base: int  # 0: none
    next_line: int
    next_plane: int
    mask: int


def transfer(
    m: Machine,
    source: Form,
    sx: int,
    sy: int,
    target: Form,
    dx: int,
    dy: int,
    width: int,
    height: int,
    ops: list[int],
    pattern: Pattern,
) -> None:
    """`ops` has an operation for each plane, whose source is read whole before it is written."""
    for plane, op in enumerate(ops):
        rows = [
            [m.get_bit(source.word(sx + i, sy + j, plane), sx + i) for i in range(width)]
            for j in range(height)
        ]
        for y, row in enumerate(rows, dy):
            texture = (
                m.word(
                    pattern.base
                    + plane * pattern.next_plane
                    + (y * pattern.next_line & pattern.mask)
                )
                if pattern.base
                else -1
            )
            for x, s in enumerate(row, dx):
                at = target.word(x, y, plane)
                m.put_bit(at, x, logic(op, s & bit(texture, x), m.get_bit(at, x)))


def choose(table: bytes, fg: int, bg: int, planes: int) -> list[int]:
    return [table[2 * (fg >> p & 1) + (bg >> p & 1)] for p in range(planes)]


def bitblt(m: Machine) -> None:
    at = m["A6"]
    width, height, planes, fg, bg = m.words(at, 5)
    (sx, sy), (dx, dy) = m.words(at + 14, 2), m.words(at + 28, 2)
    transfer(
        m,
        Form(m.long(at + 18), *m.words(at + 22, 3)),
        sx,
        sy,
        Form(m.long(at + 32), *m.words(at + 36, 3)),
        dx,
        dy,
        width,
        height,
        choose(m.read(at + 10, 4), fg, bg, planes),
        Pattern(m.long(at + 42), *m.words(at + 46, 3)),
    )


def mfdb(m: Machine, at: int) -> tuple[Form, int]:
    """Address 0 means the screen. The format flag is not read: planes are always interleaved."""
    if not m.long(at):
        return Form(SCREEN, 2 * m.planes, m["WIDTH"], 2), m.planes
    planes = m.word(at + 12)
    return Form(m.long(at), 2 * planes, 2 * planes * m.word(at + 8), 2), planes


def copy_raster(m: Machine) -> None:
    source_mfdb, target_mfdb = m.long(m["CONTRL"] + 14), m.long(m["CONTRL"] + 18)
    (source, source_planes), (target, planes) = mfdb(m, source_mfdb), mfdb(m, target_mfdb)
    mode, fg, bg = m.words(m["INTIN"], 3)
    pattern, mode = (
        Pattern(m["PATPTR"] if mode & 16 else 0, 2, 32 if m["MFILL"] else 0, 30),
        mode & ~16,
    )
    if m["COPYTRAN"]:
        tables = {
            1: (0, 12, 3, 15),
            2: (4, 4, 7, 7),
            3: (6, 6, 6, 6),
            4: (1, 13, 1, 13),
        }  # replace, transparent, XOR, reverse
        if source_planes != 1 or mode not in tables:
            return
        source, ops = source._replace(next_plane=0), choose(
            bytes(tables[mode]), m.vdi_colour(fg), m.vdi_colour(bg), planes
        )
    elif source_planes == planes and 0 <= mode < 16:
        ops = [mode] * planes
    else:
        return
    sx, sy, sx2, sy2, dx, dy = m.words(m["PTSIN"], 6)
    x1, y1, x2, y2 = dx, dy, dx + sx2 - sx, dy + sy2 - sy
    if m["CLIP"] and not m.long(target_mfdb):
        left, top, right, bottom = m.clip_box()
        x1, y1, x2, y2 = max(x1, left), max(y1, top), min(x2, right), min(y2, bottom)
    transfer(
        m,
        source,
        sx + x1 - dx,
        sy + y1 - dy,
        target,
        x1,
        y1,
        x2 - x1 + 1,
        y2 - y1 + 1,
        ops,
        pattern,
    )
