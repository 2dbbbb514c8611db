"""The depth of 32 planes. tests/unit/drawing checks its pixels against the reference."""

import pytest
from PIL import Image
from support.colours import colours, colours_used
from support.daemon import RAM, SCREEN, Daemon
from support.sample_requests import SPRITE
from support.wire import bitblt, load_font, side

WHITE = 0xFFFFFF
BITS = f"poke {RAM} {bytes(n * 37 % 256 for n in range(256)).hex()}"
MFDBS = f"poke {RAM + 512} {RAM:08x}00000000000200000001"
FROM_MFDB = "CONTRL=[0,0,0,0,0,0,0,16,512,16,768] PTSIN=[1,2,30,20,9,7]"

SCRIPTS = {
    "shapes": [
        "clear PAPER=40",
        "pixel 1 1 74 40 COLOR=red",
        "line 0 0 74 30 0 40 COLOR=200 LNMASK=0xf3f3",
        "segments 5 0 5 40 0 9 74 9 WMODE=1",
        "rect 50 3 80 20 PATPTR=[0x5151,0x0ff0] PATMSK=1 WMODE=3 COLOR=teal",
        "polygon 10 10 60 14 30 38 WMODE=0 COLOR=#336699",
        "disc 60 30 9 COLOR=4",
        "circle 20 20 15 COLOR=5",
        "fill 74 0 COLOR=6",
        "copy 0 0 40 20 3 5",
    ],
    "text": [
        'text 1 1 "Größe" COLOR=2 PAPER=yellow',
        'text 3 12 "lean" STYLE=13',
        'text 60 38 "up" STYLE=16 CHUP=900 WMODE=1',
        'text 3 24 "big" STYLE=2 CHUP=0 SCALE=1 SCALDIR=1 DDAINC=-1 WMODE=7',
    ],
    "console": ['print "one\\eb1\\ec4 two\\r\\n\\ep3\\eq\\eK\\n\\n\\n\\nend\\eH\\eL"'],
    "calls": [
        "A001 PTSIN=[5,6] INTIN=[77]",
        "A003 X1=0 Y1=40 X2=74 Y2=2 COLBIT0=0",
        "A004 Y1=30 COLBIT1=0",
        "A005 X1=40 Y1=5 X2=50 Y2=15",
        "A006 CONTRL=[0,3] PTSIN=[0,0,70,9,9,40,0,0] Y1=20",
        "A008 SOURCEX=520 DESTX=60 DESTY=28 TEXTFG=3 TEXTBG=9",
        "A00F PTSIN=[1,1] INTIN=[-1] COLOR=99",
    ],
    "one-plane sources": [
        BITS,
        MFDBS,
        f"A00E {FROM_MFDB} COPYTRAN=1 INTIN=[1,2,3]",
        "A00E PTSIN=[0,0,31,20,40,15] INTIN=[2,4,0]",
        "A00E PTSIN=[0,0,31,9,3,30] INTIN=[4,0,6]",
    ],
    "sprites": [
        "disc 40 20 18 COLOR=70",
        f"A00D D0=30 D1=10 A0={RAM} A0={SPRITE} A2={RAM + 4096}",
        f"A00D D0=68 D1=20 A2={RAM + 8192}",
        f"A00D D0=35 D1=14 A2={RAM + 12288}",
        "A00C",
        f"A00C A2={RAM + 8192}",
    ],
    "images": ["image -1 3 3 index 0a14c8 0102ff", "image 9 9 2 mask ff00 00ff COLOR=4"],
}


@pytest.mark.parametrize("name", SCRIPTS)
def test_a_script_shows_the_same_picture_as_in_eight_planes(daemon, name):
    pictures = []
    for planes in 8, 32:
        client = daemon.connect()
        client.do(f"mode 75x41x{planes}", "palette 2 123456", *SCRIPTS[name])
        pictures.append(colours(client))
    assert pictures[0] == pictures[1] and len(colours_used(client)) > 2


def test_a_pixel_is_four_bytes_in_rows_without_padding(client):
    client.do("mode 3x2x32", "pixel 1 1 COLOR=#123456", f"poke {SCREEN} 00abcdef")
    assert client.get("PLANES", "WIDTH") == [32, 12] and len(client.palette()) == 256
    assert client.peek(SCREEN + 12, 12).hex() == "00ffffff0012345600ffffff"
    assert client.ask("A002 PTSIN=[0,0]") == f"ok D0={0xABCDEF}"


def test_native_takes_any_depth(client):
    client.do("mode native")
    size = client.get("V_REZ_HZ", "V_REZ_VT")
    for planes in 1, 8, 32:
        client.do(f"mode nativex{planes}")
        assert client.get("V_REZ_HZ", "V_REZ_VT", "PLANES") == [*size, planes]
    assert "or 32 for true colour" in client.refusal("mode nativex24")


def test_the_palette_is_looked_up_when_something_is_drawn(client):
    client.do("mode 3x1x32", "palette 7 102030", "pixel 0 0 COLOR=7", "palette 7 405060")
    client.do("pixel 1 0", "palette 0 000000")
    assert colours(client) == [[0x102030, 0x405060, WHITE]]


def test_xor_and_logic_work_on_the_bits(client):
    client.do("mode 3x1x32", "image 0 0 3 rgb 123456 ff00f0 0f0f0f", "pixel 0 0 WMODE=2")
    strides = 64, 12, 2
    client.do(bitblt(1, 1, 32, side(SCREEN, strides, x=1), side(SCREEN, strides, x=2), op=6))
    assert colours(client) == [[0xEDCBA9, 0xFF00F0, 0xF00FFF]]


@pytest.mark.parametrize(
    "line",
    [
        "rect 0 0 9 9 MFILL=1",
        "rect 0 0 9 9 PLANES=4",
        bitblt(9, 9, 4, side(RAM), side()),
        bitblt(9, 9, 1, side(SCREEN, (2, 160, 0)), side(RAM)),
        bitblt(9, 9, 32, side(RAM), side(SCREEN, (64, 160, 2))),
        f"A00E {FROM_MFDB} INTIN=[3]",
    ],
    ids=range(6),
)
def test_what_depends_on_planes_is_refused(client, line):
    client.do("mode 40x30x32", BITS, MFDBS)
    assert "depends on planes" in client.refusal(line)
    assert colours_used(client) == {WHITE}


def test_a_form_in_ram_may_still_have_planes(client):
    client.do("mode 16x2x32", f"rect 0 0 3 0 LOGBASE={RAM} PLANES=2 WIDTH=4 COLOR=2")
    assert client.peek(RAM, 4).hex() == "0000f000"


def test_a_frame_has_whole_pixels_and_the_cursor(client):
    client.do("mode 16x8x32", "clear PAPER=#102030", 'print "\\ee" V_PERIOD=0')
    frame = bytes.fromhex(client.ask("frame 2 1")[3:])
    assert frame[:6].hex() == "001000080020" and frame[8:12].hex() == "00020001"
    assert frame[12 + 3 * 256 :].hex() == "00efdfcf" * 8 + "00102030" * 8


def test_a_screenshot_is_rgb(daemon, client, tmp_path):
    client.do("mode 2x1x32", "image 0 0 2 rgb 010203 fafbfc")
    daemon.linea("screenshot", tmp_path / "shot.png")
    with Image.open(tmp_path / "shot.png") as shot:
        assert (shot.mode, shot.tobytes().hex()) == ("RGB", "010203fafbfc")


def test_the_state_file_keeps_it(tmp_path):
    left = None
    for requests in (
        ["mode 75x41x32", "disc 40 20 18 COLOR=#123457", *load_font("blocks")],
        ["pixel 74 40 COLOR=#fedcba", "palette 9 abcdef"],
        ["palette 9 010101"],
        [],
    ):
        with Daemon("--state", tmp_path / "state") as daemon:
            client = daemon.connect()
            assert left in (None, (colours(client), client.palette()))
            client.do(*requests)
            left = colours(client), client.palette()
            daemon.kill()
    assert (left[0][20][40], left[0][40][74], left[1][9]) == (0x123457, 0xFEDCBA, 0x010101)
