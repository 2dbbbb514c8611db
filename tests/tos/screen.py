"""Reads a planar screen back as pixels or as console cells."""

from table import MODES

Cell = tuple[int, int, int]  # character, ink, paper; a blank cell is (32, paper, paper)


def pixels(screen: bytes, mode: str) -> list[int]:
    planes, out = MODES[mode][2], []
    for at in range(0, len(screen), 2 * planes):
        words = [screen[at + 2 * p] << 8 | screen[at + 2 * p + 1] for p in range(planes)]
        out += [
            sum((word >> shift & 1) << p for p, word in enumerate(words))
            for shift in range(15, -1, -1)
        ]
    return out


def cells(screen: bytes, mode: str, letters: dict[bytes, int]) -> list[Cell]:
    """`letters` maps a glyph's rows to its code. What is no letter in two colours reads as '?'."""
    width, height, planes = MODES[mode]
    pitch, tall, out = width * planes // 8, height // 25, []
    shapes = {
        **{bytes(255 - b for b in rows): (code, 0) for rows, code in letters.items()},
        **{rows: (code, 1) for rows, code in letters.items()},
    }
    for row in range(25):
        for column in range(width // 8):
            code = ink = paper = 0
            for plane in range(planes):
                at = row * tall * pitch + column // 2 * 2 * planes + 2 * plane + column % 2
                rows = screen[at : at + tall * pitch : pitch]
                if rows in (bytes(tall), b"\xff" * tall):
                    ink, paper = ink | (rows[0] & 1) << plane, paper | (rows[0] & 1) << plane
                else:
                    found, upright = shapes.get(rows, (63, 1))
                    code = found if code in (0, found) else 63
                    ink, paper = ink | upright << plane, paper | (1 - upright) << plane
            out.append((code or 32, ink, paper))
    return out
