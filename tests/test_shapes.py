"""The whole shapes."""

import math

import pytest
from support.daemon import RAM
from support.probes import area, inked
from support.wire import load_font

SHAPES = [
    "pixel 5 5 20 20 70 3",
    "line 0 0 74 40 0 40",
    "segments 0 20 74 22 30 0 31 40",
    "rect 70 38 2 3",
    "polygon -9 -9 99 10 20 60",
    "circle 30 20 14",
    "disc 30 20 14",
    "fill 20 20",
    'text 3 12 "Hello, world" STYLE=13',
]


@pytest.mark.parametrize("planes", [1, 2, 4, 8])
def test_clipping_keeps_the_pixels_of_the_whole_shape(client, planes):
    window = area(17, 11, 42, 27)
    for shape in SHAPES:
        client.do(f"mode 75x41x{planes}", f"{shape} CLIP=0 COLOR=1")
        whole = inked(client)
        client.do("clear", f"{shape} CLIP=1 XMINCL=17 YMINCL=11 XMAXCL=42 YMAXCL=27")
        assert inked(client) == {at: 1 for at in whole if at in window} != {}, shape


def test_a_new_client_draws_in_black(client):
    for mode in "low", "medium", "high", "40x8x8":
        client.do(f"mode {mode}", "rect 9 4 2 1")
        [value] = set(inked(client).values())
        assert inked(client) == area(2, 1, 9, 4, value) and client.palette()[value] == 0


def test_clear_obeys_the_clip_rectangle(client):
    client.do("rect 0 0 9 9", "clear CLIP=1 YMINCL=5")
    assert inked(client) == area(0, 0, 9, 4)


def test_a_line_is_that_of_a003(client):
    client.do("line 300 7 -40 150 LNMASK=0xf0cc")
    drawn = inked(client)
    client.do("clear", "A003 X1=300 Y1=7 X2=-40 Y2=150 LNMASK=0xf0cc")
    assert inked(client) == drawn != {}


def test_a_polygon_is_the_rows_of_a006(client):
    points = "10 10 90 30 20 70 60 5"
    client.do(f"polygon {points}")
    drawn = inked(client)
    client.do("clear", f"set CONTRL=[0,4] PTSIN=[{points} 10 10]")
    client.do(*(f"A006 Y1={y}" for y in range(80)))
    assert inked(client) == drawn != {}


def test_a_circle_is_round_and_holds_a_fill(client):
    client.do("circle 100 90 40")
    assert all(abs(math.hypot(x - 100, y - 90) - 40) < 1 for x, y in inked(client))
    client.do("fill 100 90")
    filled = inked(client)
    client.do("clear", "disc 100 90 40")
    assert inked(client) == filled


def test_copy_may_overlap(client):
    client.do("rect 0 0 9 4 COLOR=3", "copy 19 9 0 0 3 2")
    assert inked(client) == {**area(0, 0, 9, 4, 3), **area(3, 2, 12, 6, 3)}


def test_a_long_list_is_drawn_to_its_end(client):
    client.do("rect" + "".join(f" {x} 0 {x} 1" for x in range(320)) + " WMODE=2")
    assert inked(client) == area(0, 0, 319, 1)


def test_text_paints_its_background_and_moves_the_pen(client):
    client.do(*load_font("blocks"), 'text 4 2 "AB\\nA" FONT=blocks COLOR=2')
    assert inked(client) == {**area(4, 2, 19, 9, 2), **area(4, 10, 11, 17, 2)}
    assert client.get("DESTX", "DESTY") == [12, 10]
    client.do("clear", 'text 0 0 "  " FONT=8x8 TEXTBG=4', 'text 0 20 " " WMODE=1 STYLE=8')
    assert inked(client) == {**area(0, 0, 15, 7, 4), **area(0, 27, 7, 27, 2)}


@pytest.mark.parametrize("turn, x, step", [(0, 0, (0, 18)), (2700, 600, (-18, 0))])
def test_a_page_with_effects_is_the_sum_of_its_lines(client, turn, x, step):
    """It is drawn in several parts."""
    lines = [f"{n} " + "Mixed" * 12 for n in range(22)]
    page = "\\n".join(lines)
    client.do("mode high", f'text {x} 0 "{page}" STYLE=29 CHUP={turn}')
    drawn = client.pixels(), client.get("DESTX", "DESTY")
    client.do(
        "clear", *(f'text {x + n * step[0]} {n * step[1]} "{t}"' for n, t in enumerate(lines))
    )
    assert (client.pixels(), client.get("DESTX", "DESTY")) == drawn


def test_text_drawn_over_its_own_font_keeps_its_glyphs(client):
    poke, _ = load_font("unused")
    client.do(poke, f'text 0 0 "ABAB" CUR_FONT={RAM} LOGBASE={RAM + 88} WIDTH=0 STYLE=2 COLOR=0')
    assert client.get("DESTX") == 32


def test_shapes_far_off_the_screen(client):
    client.do("line -32768 -32768 32767 32767")
    assert inked(client) == {(n, n): 15 for n in range(200)}
    client.do("mode 40x8x1", "circle 0 0 32767", "copy -32768 -32768 32767 32767 32767 32767")
    assert not inked(client)
    client.do("polygon -32768 -32768 32767 -32768 0 32767")
    assert inked(client) == area(0, 0, 39, 7, 1)


def test_a_polygon_drawn_in_parts_is_the_sum_of_its_rows(client):
    corners = [n for i in range(900) for n in (i * 89 % 320, i % 2 * 190 + i % 7)]
    client.do(f"polygon {' '.join(map(str, corners))} WMODE=2")
    drawn = inked(client)
    client.do(
        "clear WMODE=0",
        f"set CONTRL=[0,900] PTSIN={RAM} PTSIN={corners + corners[:2]}",
        *(f"A006 Y1={y}" for y in range(200)),
    )
    assert inked(client) == drawn != {}


CROSSING_THEMSELVES = [
    "line 10 10 50 30 10 50",
    "line 10 10 50 30 10 50 LSTLIN=0",
    "line 5 5 60 5 60 40 5 40 5 5",
    "line 0 0 70 3 0 6 35 0 35 9 35 0",
    "line" + "".join(f" {n * 37 % 320} {n * 91 % 200}" for n in range(900)),
    "polygon 0 0 60 0 60 40 30 10 0 40",
    "circle 30 20 14",
    'text 3 12 "gypsy, jig" STYLE=8',
    'text 3 12 "WMWM" STYLE=21 WEIGHT=4',
]


@pytest.mark.parametrize("shape", CROSSING_THEMSELVES, ids=lambda shape: shape[:36])
def test_xor_inverts_each_pixel_of_a_shape_once(client, shape):
    client.do(f"{shape} WMODE=1")
    drawn = inked(client)
    client.do("clear", f"{shape} WMODE=2")
    assert inked(client) == drawn != {}
    client.do(shape)
    assert not inked(client)
