"""The variable table, against the values in tests/tos/README.md."""

import struct

import pytest
from support.daemon import RAM, SCREEN
from support.probes import area, inked
from support.wire import load_font
from table import FIELDS, MODES

DEV_TAB = [319, 199, 0, 338, 372, 3, 7, 0, 6, 8, 1, 24, 12, 16, 10, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
DEV_TAB += [3, 0, 3, 3, 3, 0, 3, 0, 3, 2, 1, 1, 1, 0, 512, 2, 1, 1, 1, 2]
INQ_TAB = [4, 512, 31, 0, 4, 1, 1000, 1, 1, 4, 2, 1, 0, 0, 512, -1, 2] + [0] * 28
BOOT = {
    "low": ({}, {}, "777 700 070 770 007 707 077 555 333 733 373 773 337 737 377 000"),
    "medium": ({0: 639, 3: 169, 13: 4}, {4: 2}, "777 700 070 000"),
    "high": ({0: 639, 1: 399, 3: 372, 13: 2, 35: 0, 39: 2}, {1: 1, 4: 1, 5: 0}, "777 000"),
}
EVERY_MODE = {
    "SIZ_TAB": [5, 4, 7, 13, 1, 0, 40, 0, 15, 11, 120, 88, 0, 0, 0],
    **dict(V_COL_FG=-1, V_COL_BG=0, V_PERIOD=30, V_FNT_ST=0, V_FNT_ND=255, V_FNT_WD=256),
    **dict(FONT_COUNT=1, M_POS_HX=1, M_POS_HY=0, M_PLANES=1, M_CDB_BG=0, M_CDB_FG=15),
    **dict(V_CEL_MY=24, V_CEL_WR=1280, V_CUR_XY=[0, 0], V_CUR_AD=SCREEN, M_HID_CT=0, MOUSE_BT=0),
    **dict(LSTLIN=-1, LNMASK=-1, WMODE=0, XMINCL=0, YMINCL=0, LOGBASE=SCREEN),
}


def registers(client):
    return {p[:2]: int(p[3:]) for p in client.ask("A000").split()[1:]}


@pytest.mark.parametrize("mode", MODES)
def test_the_table_after_boot(client, mode):
    (width, height, planes), (device, inquiry, palette) = MODES[mode], BOOT[mode]
    client.do(f"mode {mode}")
    pitch = width * planes // 8
    expected = {
        **EVERY_MODE,
        "DEV_TAB": [device.get(i, word) for i, word in enumerate(DEV_TAB)],
        "INQ_TAB": [inquiry.get(i, word) for i, word in enumerate(INQ_TAB)],
        **dict(PLANES=planes, WIDTH=pitch, BYTES_LIN=pitch, V_REZ_HZ=width, V_REZ_VT=height),
        **dict(V_CEL_HT=height // 25, V_CEL_MX=width // 8 - 1, XMAXCL=width - 1, YMAXCL=height - 1),
        **dict(GCURX=width // 2 - 1, GCURY=height // 2 - 1),
    }
    assert dict(zip(expected, client.get(*expected))) == expected
    levels = [[int(digit) for digit in word] for word in palette.split()]
    assert [
        [round(c * 7 / 255) for c in rgb.to_bytes(3, "big")] for rgb in client.palette()
    ] == levels


def test_each_variable_lies_at_its_offset(client):
    client.do("set X1=-2 GCURX=33 V_CUR_XY=[3,4] SEEDABORT=0xfedcba98")
    table = registers(client)["A0"]
    for name, (offset, size) in FIELDS.items():
        value = client.get(name)
        values = value if isinstance(value, list) else [value]
        each = size // len(values)
        packed = b"".join((n % 256**each).to_bytes(each, "big") for n in values)
        assert client.peek(table + offset, size) == packed, name


def test_poking_the_table(client):
    table = registers(client)["A0"]
    client.do(f"poke {table + 39} 050006", f"poke {table - 602} 00100020")
    assert client.get("X1", "Y1", "GCURX", "GCURY") == [5, 6, 16, 32]
    assert "MOUSE_BT is read-only" in client.refusal(f"poke {table - 598} 00010001")
    assert "reserved" in client.refusal(f"poke {table - 910} 00")
    assert client.get("M_HID_CT") == 0


def test_the_system_fonts_and_the_list_of_calls(client):
    found = registers(client)
    *fonts, end = struct.unpack(">4I", client.peek(found["A1"], 16))
    assert end == 0 and found["D0"] == found["A0"]
    assert struct.unpack(">17I", client.peek(found["A2"], 68)) == (*range(0xA000, 0xA010), 0)
    headers = [struct.unpack(">2xH36x5H4x6H14xHHI", client.peek(at, 88)) for at in fonts]
    assert headers == [
        (8, 4, 4, 3, 1, 1, 0, 3, 1, 1, 0x5555, 0xAAAA, 192, 6, 0),
        (9, 6, 6, 4, 1, 1, 1, 3, 1, 1, 0x5555, 0x5555, 256, 8, fonts[2]),
        (10, 13, 11, 8, 2, 2, 1, 7, 1, 1, 0x5555, 0x5555, 256, 16, 0),
    ]
    assert client.get("FONT_RING", "DEF_FONT", "CUR_FONT") == [[*fonts[:2], 0, 0], *[fonts[1]] * 2]
    client.do("mode high")
    assert client.get("DEF_FONT", "CUR_FONT") == [fonts[2]] * 2


def test_requested_colours_follow_the_palette(client):
    assert client.get("REQ_COL")[:9] == [1000, 1000, 1000, 0, 0, 0, 1000, 0, 0]
    client.do("palette 1 057")
    assert client.get("REQ_COL")[6:9] == [0, 714, 1000]


def test_colour_sets_every_ink(client):
    client.do("set COLOR=5")
    assert client.get("COLBIT0", "COLBIT1", "COLBIT2", "COLBIT3", "TEXTFG") == [1, 0, 1, 0, 5]
    assert client.peek(client.get("CUR_WORK") + 30, 2) == b"\0\5"
    client.do("mode 32x4x8", "pixel 0 0 COLOR=200", "palette 99 ff9900", "pixel 1 0 COLOR=orange")
    assert inked(client) == {(0, 0): 200, (1, 0): 99}


def test_the_console_variables(client):
    client.do("set V_CUR_XY=[3,2] V_COL_FG=2 V_COL_BG=1 V_PERIOD=5", 'print " \\ej\\ee"')
    assert inked(client) == area(24, 16, 31, 23, 1)
    names = "V_CUR_XY", "V_SAV_XY", "V_CUR_AD", "V_HID_CNT", "V_PERIOD"
    assert client.get(*names) == [[4, 2], [4, 2], SCREEN + 2 * 1280 + 16, 0, 5]
    client.do("set V_CUR_XY=[999,-1]", 'print "\\eb3\\ef"')
    assert client.get("V_CUR_XY", "V_COL_FG", "V_HID_CNT") == [[39, 0], 3, 1]


def test_the_console_with_a_loaded_font(client):
    client.do(*load_font("wide", width=16, height=20), 'print "AB" FONT=wide')
    assert inked(client) == area(0, 0, 31, 19)
    assert client.get("V_CEL_MX", "V_CEL_MY", "V_CEL_HT", "V_FNT_ST") == [19, 9, 20, 65]
    client.do("dropfont wide")
    assert client.ask("get V_CEL_HT FONT") == "ok V_CEL_HT=8 FONT=8x8"


def test_a_font_may_be_loaded_from_itself(client):
    client.do(*load_font("first"), *load_font("second", width=4), "dropfont first")
    client.do(f"loadfont {client.get('FONT_RING')[2]} second", 'text 0 0 "AB" FONT=second')
    assert inked(client) == area(0, 0, 7, 7)


def test_the_pointer_is_shared_and_its_count_outlives_a_client(daemon, client):
    other = daemon.connect()
    other.do("set GCURX=999 GCURY=-5", "A00A", "A00A")
    other.close()
    assert client.get("GCURX", "GCURY", "CUR_X", "CUR_Y", "M_HID_CT") == [319, 0, 319, 0, 2]


def test_the_save_area_is_what_lies_under_the_pointer(client):
    client.do("set GCURX=33 GCURY=10", "rect 32 10 47 10 COLOR=1")
    length, address, state, saved = client.get("SAVE_LEN", "SAVE_ADDR", "SAVE_STAT", "SAVE_AREA")
    assert (length, address, state & 0x100) == (16, SCREEN + 1616, 0x100)
    assert saved[0] == -1 and not any(saved[1:])
    client.do("mode 64x64x8")
    assert not client.get("SAVE_STAT") & 0x100


def test_drawing_off_screen_and_back(client):
    client.do(f"rect 1 1 20 3 COLOR=6 LOGBASE={RAM}")
    assert not inked(client)
    client.do(f"poke {SCREEN} {client.peek(RAM, 32000).hex()}")
    assert inked(client) == area(1, 1, 20, 3, 6)


def test_rows_past_the_end_of_memory_are_clipped(client):
    client.do(f"rect 0 0 319 199 LOGBASE={RAM + 0x400000 - 400}")
    assert client.peek(RAM + 0x400000 - 400, 400) == b"\xff" * 320 + bytes(80)


def test_a_doubled_width_skips_every_other_line(client):
    client.do("rect 0 0 0 199 BYTES_LIN=320")
    assert inked(client) == {(0, y): 15 for y in range(0, 200, 2)}
