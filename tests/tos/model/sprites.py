"""$A009-$A00D: sprites, and the mouse pointer, which TOS draws as one."""

from table import FIELDS

from .machine import TABLE, Machine, bit

POINTER, POINTER_SAVE = TABLE + FIELDS["M_POS_HX"][0], TABLE + FIELDS["SAVE_LEN"][0]
VALID, TWO_WORDS = 1, 2  # bits of the save block's byte 6


def saved_words(m: Machine, save: int) -> list[int]:
    """The screen address of each saved word, in the block's order: plane, then row, then word."""
    across = 2 if m.read(save + 6, 1)[0] & TWO_WORDS else 1
    return [
        m.long(save + 2) + 2 * plane + row * m["WIDTH"] + word * 2 * m.planes
        for plane in range(m.planes)
        for row in range(m.word(save))
        for word in range(across)
    ]


def draw(m: Machine, x: int, y: int, sprite: int, save: int) -> None:
    hot_x, hot_y, form, bg, fg = m.words(sprite, 5)
    x, y = x - hot_x, y - hot_y
    top, bottom = max(y, 0), min(y + 16, m.height)
    status = VALID | (TWO_WORDS if 0 <= x <= m.width - 16 else 0)
    m.write(
        save,
        (bottom - top).to_bytes(2, "big")
        + m.address(max(x, 0), top).to_bytes(4, "big")
        + bytes([status]),
    )
    m.write(save + 8, b"".join(m.read(at, 2) for at in saved_words(m, save)))
    for row in range(top, bottom):
        mask, image = m.words(sprite + 10 + 4 * (row - y), 2)
        for column in range(max(x, 0), min(x + 16, m.width)):
            if bit(mask, column - x):
                m.plot(column, row, fg if bit(image, column - x) else bg)
            elif bit(image, column - x):
                m.plot(column, row, ~m.pixel(column, row) if form < 0 else fg)


def undraw(m: Machine, save: int) -> None:
    status = m.read(save + 6, 1)[0]
    if status & VALID:
        for i, at in enumerate(saved_words(m, save)):
            m.write(at, m.read(save + 8 + 2 * i, 2))
        m.write(save + 6, bytes([status & ~VALID]))


def draw_sprite(m: Machine) -> None:
    draw(m, m["D0"], m["D1"], m["A0"], m["A2"])


def undraw_sprite(m: Machine) -> None:
    undraw(m, m["A2"])


def show_mouse(m: Machine) -> None:
    depth = m["M_HID_CT"]
    if depth:
        m.set(M_HID_CT=depth - 1 if m.word(m["INTIN"]) else 0)
        if not m["M_HID_CT"]:
            draw(m, m["GCURX"], m["GCURY"], POINTER, POINTER_SAVE)


def hide_mouse(m: Machine) -> None:
    m.set(M_HID_CT=m["M_HID_CT"] + 1)
    undraw(m, POINTER_SAVE)


def transform_mouse(m: Machine) -> None:
    at = m["INTIN"]
    hot_x, hot_y, form, bg, fg = m.words(at, 5)
    m.set(
        M_POS_HX=hot_x & 15,
        M_POS_HY=hot_y & 15,
        M_PLANES=form,
        M_CDB_BG=m.vdi_colour(bg),
        M_CDB_FG=m.vdi_colour(fg),
    )
    m.write(
        POINTER + 10,
        b"".join(m.read(at + 10 + 2 * row, 2) + m.read(at + 42 + 2 * row, 2) for row in range(16)),
    )
