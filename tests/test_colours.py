"""Colours as people write them."""

import re

import pytest
from support.colours import colours, colours_used
from support.daemon import ROOT
from support.probes import area, inked
from support.wire import BinaryClient, message, words

WHITE, ORANGE, NAVY = 0xFFFFFF, 0xFF8801, 0x0B1F3A


@pytest.mark.parametrize(
    "line",
    [
        "rect 0 0 3 3 COLOR=#ff8801",
        "rect 0 0 3 3 COLOR=#FF8801 # a comment may follow",
        "A005 X2=3 Y2=3 COLOR=#ff8801",
        "A00F PTSIN=[0,0] INTIN=[-1] CLIP=1 XMAXCL=3 COLOR=#ff8801",
        "clear CLIP=1 XMAXCL=3 PAPER=#ff8801",
        "image 0 0 1 mask ff COLOR=#ff8801",
        'text 0 0 "A" COLOR=#ff8801',
        'text 0 0 "A" TEXTFG=#ff8801',
        'text 0 0 " " PAPER=#ff8801',
        'text 0 0 " " TEXTBG=#ff8801',
        'print "A" V_COL_FG=#ff8801',
        'print " " V_COL_BG=#ff8801',
    ],
)
def test_rgb_is_exact_in_true_colour_and_otherwise_the_nearest(daemon, line):
    for planes, expected in (32, ORANGE), (8, 0xFF9900), (4, 0xFF6D6D):
        client = daemon.connect()
        client.do(f"mode 16x8x{planes}", line)
        assert colours_used(client) == {WHITE, expected}, planes


def test_the_binary_spelling_takes_it_as_a_name(daemon, client):
    client.do("mode 1x1x32")
    BinaryClient(daemon).do(message("pixel", words(0, 0), COLOR="#0b1f3a"))
    assert colours(client) == [[NAVY]]


def test_an_index_ends_an_exact_colour(client):
    client.do("mode 3x1x32", "pixel 0 0 COLOR=#ff8801", "pixel 1 0 COLOR=1", "set COLOR=#000001")
    client.do("pixel 2 0 COLBIT0=0")
    assert colours(client) == [[ORANGE, 0xFF0000, client.palette()[14]]]


@pytest.mark.parametrize("line", ["set V_COL_FG=1 V_COL_BG=2", r'print "\eb1\ec2"'])
def test_an_index_ends_the_console_s_exact_colours(client, line):
    client.do("mode 16x8x32", "set V_COL_FG=#ff8801 V_COL_BG=#0b1f3a", line, 'print "A"')
    assert colours_used(client) == {WHITE, 0xFF0000, 0x00FF00}


def test_rgb_outlasts_a_change_of_mode(client):
    client.do("set COLOR=#ff8801 PAPER=#0b1f3a", "mode 2x1x32", "clear", "pixel 0 0")
    assert colours(client) == [[ORANGE, NAVY]]
    client.do("mode 2x1x1", "clear", "pixel 0 0")
    assert colours(client) == [[WHITE, 0]]


def test_paper_is_the_background_of_text_and_clear(daemon, client):
    client.do("mode 16x8x4", "clear PAPER=3", 'text 0 0 " " PAPER=5')
    assert inked(client) == {**area(0, 0, 15, 7, 3), **area(0, 0, 7, 7, 5)}
    assert (client.get("PAPER"), daemon.connect().get("PAPER")) == (5, -1)
    client.do("clear PAPER=none", "clear TEXTBG=2")
    assert not inked(client)


def test_the_palette_takes_rgb_and_a_comment_stays_one(client):
    client.do("palette 1 #102030 #405060 # two", "palette 3 700 #facade", "clear #ff0000")
    assert client.palette()[1:5] == [0x102030, 0x405060, 0xFF0000, 0x0000FF]


@pytest.mark.parametrize(
    "fields, advice",
    [
        ("COLOR=000080", "write COLOR=#000080"),
        ("COLOR=ff8800", "write COLOR=#ff8800"),
        ("PAPER=0x0000ff", "write PAPER=#0000ff"),
        ("TEXTFG=$00ff00", "write TEXTFG=#00ff00"),
        ("COLOR=16746496", "write COLOR=#ff8800"),
        ("COLOR=255,136,0", "write COLOR=#ff8800"),
        ("PAPER=rgb(255, 136, 0)", "write PAPER=#ff8800"),
        ("COLOR=#f80", "write #ff8800"),
        ("COLOR=#ff88000", "six hex digits"),
        ("COLOR=#", "six hex digits"),
        ("PAPER=256", "0 to 255"),
        ("X1=#ff8800", "COLOR and PAPER do"),
    ],
)
def test_what_is_ambiguous_is_shown_the_right_form(client, fields, advice):
    client.do("mode 1x1x32")
    assert advice in client.refusal(f"clear {fields}")


def test_the_manual_lists_every_name(client):
    listed = re.findall(r"`([a-z]+)` \| `#(\w{6})`", (ROOT / "docs/colour.md").read_text())
    known = re.findall(r'\{"(\w+)", 0x', (ROOT / "protocol/st/colour.c").read_text())
    assert {name for name, _ in listed} == {name.replace("gray", "grey") for name in known}
    client.do(f"mode {len(listed)}x1x32")
    client.do(*(f"pixel {x} 0 COLOR={name}" for x, (name, _) in enumerate(listed)))
    assert colours(client) == [[int(rgb, 16) for _, rgb in listed]]
