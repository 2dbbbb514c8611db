"""The sample programs of Atari's Line-A documents and of the Atari Compendium, step by step.

They work as those do: through the table's offsets, with their arrays in their own memory. The
shapes of patterns, sprites and pointers are ours.
"""

import struct

import pytest
from support.daemon import RAM, SCREEN
from support.probes import area, inked
from support.wire import longs, side, words
from table import FIELDS

BLACK = dict(COLBIT0=1, COLBIT1=1, COLBIT2=1, COLBIT3=1, WMODE=0)
WEDGE = [0xFFFF >> row for row in range(16)]
SPRITE = words(0, 0, 1, 0, 1, *(word for row in WEDGE for word in (0xFFFF, row)))


class Program:
    def __init__(self, client, mode="low"):
        self.client, self.free = client, RAM
        client.do(f"mode {mode}")
        self.registers = {pair[:2]: int(pair[3:]) for pair in client.ask("A000").split()[1:]}

    def data(self, content):
        """Returns its address."""
        address, self.free = self.free, self.free + len(content)
        self.client.do(f"poke {address} {content.hex()}")
        return address

    def read(self, address, size=2):
        return int.from_bytes(self.client.peek(address, size), "big")

    def variable(self, name):
        offset, size = FIELDS[name]
        return self.read(self.registers["A0"] + offset, size)

    def store(self, **variables):
        for name, value in variables.items():
            offset, size = FIELDS[name]
            content = (value % 256**size).to_bytes(size, "big")
            self.client.do(f"poke {self.registers['A0'] + offset} {content.hex()}")

    def call(self, trap, **variables):
        self.store(**variables)
        self.client.do(trap)


@pytest.fixture
def program(client):
    return Program(client)


def patterned(pixels, rows):
    return {(x, y): v for (x, y), v in pixels.items() if rows[y % len(rows)] << x % 16 & 0x8000}


def wedge_at(left, top, value=1):
    shape = patterned(area(0, 0, 15, 15, value), WEDGE)
    return {(left + x, top + y): v for (x, y), v in shape.items()}


def test_a_pixel_is_put_and_read(program, client):
    program.call("A001", INTIN=program.data(words(1)), PTSIN=program.data(words(10, 10)))
    assert inked(client) == {(10, 10): 1} and client.ask("A002") == "ok D0=1"


def test_a_dotted_diagonal_in_colour_7(program, client):
    program.store(**{**BLACK, "COLBIT3": 0}, LSTLIN=-1, LNMASK=0x5555)
    program.call("A003", X1=0, Y1=0, X2=99, Y2=99)
    assert inked(client) == {(n, n): 7 for n in range(1, 100, 2)}


def test_a_solid_diagonal(program, client):
    program.call("A003", **BLACK, LSTLIN=0, LNMASK=0xFFFF, X1=0, Y1=0, X2=100, Y2=100)
    assert inked(client) == {(n, n): 15 for n in range(101)}


def test_a_dashed_horizontal_line(program, client):
    program.store(**BLACK, PATPTR=program.data(words(0xF0F0)), PATMSK=0, MFILL=0)
    program.call("A004", X1=0, Y1=10, X2=100)
    assert inked(client) == {(x, 10): 15 for x in range(101) if x % 8 < 4}


@pytest.mark.parametrize("rows, low, high", [(WEDGE, 0, 50), ([0xAAAA, 0x5555], 10, 90)])
def test_a_patterned_rectangle_is_clipped(program, client, rows, low, high):
    program.store(**BLACK, PATPTR=program.data(words(*rows)), PATMSK=len(rows) - 1, MFILL=0)
    program.store(CLIP=1, XMINCL=low, YMINCL=low, XMAXCL=high, YMAXCL=high)
    program.call("A005", X1=0, Y1=0, X2=100, Y2=100)
    assert inked(client) == patterned(area(low, low, high, high), rows)


def test_a_triangle_is_filled_row_by_row_whatever_the_unused_clip(program, client):
    program.store(**BLACK, CLIP=0, XMAXCL=100, YMAXCL=100, CONTRL=program.data(words(0, 3)))
    program.store(PTSIN=program.data(words(0, 0, 319, 120, 25, 199, 0, 0)))
    for y in range(200):
        program.call("A006", Y1=y)
    rows = client.pixels()
    for y, row in enumerate(rows[:199]):
        left = 25 * y / 199
        right = 319 * y / 120 if y <= 120 else 319 - 294 * (y - 120) / 79
        first, last = row.index(15), row.rindex(15)
        assert abs(first - left) <= 1 and abs(last - right) <= 1 and 0 not in row[first:last]
    assert not any(rows[199])


def test_a_picture_is_blitted_over_the_monochrome_screen(client):
    program = Program(client, "high")
    picture = program.data(words(*(row for row in WEDGE for _ in range(3))))
    source, target = side(picture, (2, 6, 2)), side(SCREEN, (2, 80, 2), 255, 100)
    block = program.data(words(48, 16, 1, 1, 0) + bytes([7] * 4) + source + target + bytes(34))
    client.do("pixel 255 115", f"A007 A6={block}")
    wedges = {**wedge_at(255, 100), **wedge_at(271, 100), **wedge_at(287, 100)}
    assert inked(client) == {**wedges, (255, 115): 1}


@pytest.mark.parametrize("mode", [0, 2])
def test_a_string_is_set_in_italics_from_the_font_header(program, client, mode):
    font = program.read(program.registers["A1"] + 4, 4)
    first, offsets = program.read(font + 36), program.read(font + 72, 4)
    program.store(FBASE=program.read(font + 76, 4), FWIDTH=program.read(font + 80))
    program.store(DELY=program.read(font + 82), WMODE=mode, CLIP=0, TEXTFG=1, TEXTBG=0)
    program.store(DESTX=100, DESTY=100, STYLE=4, SCALE=0, MONO=1)
    for code in b"l i n e":
        left, right = struct.unpack(">2H", client.peek(offsets + 2 * (code - first), 4))
        program.call("A008", SOURCEX=left, DELX=right - left, SOURCEY=0)
    assert program.variable("DESTX") == 156
    drawn = inked(client)
    client.do("mode low", 'text 100 100 "l i n e" STYLE=4 COLOR=1')
    assert drawn == inked(client) and len(drawn) > 40


def test_the_pointer_is_shown_however_often_it_was_hidden(program):
    for _ in range(3):
        program.call("A00A")
    assert program.variable("M_HID_CT") == 3
    program.call("A009", INTIN=program.data(words(0)))
    assert program.variable("M_HID_CT") == 0


def test_the_pointer_gets_a_new_form_while_it_is_hidden(program, client):
    program.store(INTIN=program.data(words(0, 0, 1, 0, 1, *[0xFFFF] * 16, *WEDGE)))
    before = program.variable("MOUSE_FLAG")
    program.call("A00A", MOUSE_FLAG=1)
    program.call("A00B")
    program.call("A009", MOUSE_FLAG=before)
    assert words(*client.get("MASK_FORM")) == SPRITE[10:]
    assert client.get("M_POS_HX", "M_CDB_BG", "M_CDB_FG", "M_HID_CT") == [0, 0, 15, 0]


def test_a_sprite_crosses_the_screen_and_leaves_no_trace(client):
    program = Program(client, "high")
    sprite, save = program.data(SPRITE), program.data(bytes(10 + 64))
    assert program.read(program.registers["A2"] + 4 * 0xD, 4) == 0xA00D
    client.do("rect 0 0 639 20 PATPTR=[0x1234,0xfedc] PATMSK=1")
    backdrop = inked(client)
    for x in range(641):
        client.send(f"A00D D0={x} D1=0 A0={sprite} A2={save}")
        if x == 333:
            outside = {at: 1 for at in backdrop.keys() - area(x, 0, x + 15, 15).keys()}
            assert inked(client) == {**outside, **wedge_at(x, 0)}
        client.send("A00C")
    assert inked(client) == backdrop


def test_a_sprite_follows_the_mouse_until_the_right_button(client):
    program = Program(client, "high")
    sprite, save = program.data(SPRITE), program.data(bytes(10 + 64))
    deeds = iter(["motion 50 60", "motion 57 63", "button 1", "motion 300 9", "button 2"])
    while not program.variable("MOUSE_BT") & 2:
        client.do(f"inject {next(deeds)}")
        assert client.ask("vsync") == "ok"
        x, y = program.variable("GCURX"), program.variable("GCURY")
        client.do("A00A", f"A00C A2={save}", f"A00D D0={x} D1={y} A0={sprite}")
        assert inked(client) == wedge_at(x, y)
    assert (x, y, program.variable("M_HID_CT")) == (300, 9, 5)


def test_one_plane_is_copied_to_the_medium_screen_in_colour(client):
    program = Program(client, "medium")
    source = program.data(longs(program.data(words(*WEDGE))) + words(16, 16, 1, 0, 1, 0, 0, 0))
    target = program.data(longs(SCREEN) + words(640, 200, 40, 0, 2, 0, 0, 0))
    program.store(CONTRL=program.data(bytes(14) + longs(source, target)), COPYTRAN=1, CLIP=0)
    program.store(PTSIN=program.data(words(0, 0, 15, 15, 100, 100, 115, 115)))
    program.call("A00E", INTIN=program.data(words(1, 1, 0)))
    assert inked(client) == wedge_at(100, 100, 3)


def test_a_seed_fill_takes_its_colour_from_the_workstation_and_stays_in_the_clip(program, client):
    program.store(INTIN=program.data(words(-1)), PTSIN=program.data(words(100, 100)), WMODE=0)
    program.store(CUR_WORK=program.data(words(*[0] * 15, 1)), PATMSK=0, MFILL=0)
    program.store(PATPTR=program.data(words(0xAAAA, 0x5555)))
    program.call("A00F", XMINCL=50, YMINCL=50, XMAXCL=200, YMAXCL=200)
    assert inked(client) == patterned(area(50, 50, 200, 199, 1), [0xAAAA])
