"""Another client may change the mode at any moment."""

import itertools

import pytest
from support.daemon import RAM, SCREEN
from support.heavy import HEAVY
from support.probes import area, inked
from support.sample_requests import SAMPLES, SPRITE
from support.wire import load_font

MODES = ["1x1x1", "high", "17x300x8", "low", "1000x3x2", "medium"]


def change_modes_until_done(changer, drawer):
    drawer.send("get PLANES")
    for mode in MODES * 3:
        changer.do(f"mode {mode}")
    return list(itertools.takewhile(lambda line: "PLANES=" not in line, iter(drawer.line, "")))


def test_what_a_mode_resets_and_what_it_keeps(daemon, client):
    client.do(f"poke {RAM} 1234", "rect 0 0 9 9", "palette 0 123456", "A00A", 'print "a\\eb1"')
    client.do(f"set LOGBASE={RAM} WIDTH=2 PLANES=1 CLIP=1 XMINCL=9 XMAXCL=10 FONT=6x6 X1=77")
    daemon.connect().do("mode high")
    assert not inked(client) and client.palette() == [0xFFFFFF, 0]
    assert client.get("LOGBASE", "WIDTH", "XMINCL", "XMAXCL", "DELY") == [SCREEN, 80, 0, 639, 16]
    assert client.get("M_HID_CT", "GCURX", "V_CUR_XY", "V_COL_FG") == [0, 319, [0, 0], -1]
    assert (client.get("X1"), client.peek(RAM, 2)) == (77, b"\x12\x34")


def test_a_loaded_font_outlasts_it(client):
    client.do(*load_font("blocks"), "set FONT=blocks", "mode high", 'text 0 0 "A"')
    assert inked(client) == area(0, 0, 7, 7, 1)


@pytest.mark.parametrize("name", ["lines", "rectangles", "polygon", "scrolling"])
def test_under_a_long_request(daemon, client, name):
    client.send(HEAVY[name][1])
    assert change_modes_until_done(daemon.connect(), client) == []


def test_between_any_two_requests(daemon, client):
    changer = daemon.connect()
    for shift in range(len(MODES)):
        for number, (request, _) in enumerate(SAMPLES):
            changer.do(f"mode {MODES[(number + shift) % len(MODES)]}")
            client.send(request, "get LOGBASE")
            while not (line := client.line()).startswith("ok LOGBASE"):
                assert line.startswith(("ok", "error")), request


@pytest.mark.parametrize("mode", MODES)
def test_under_a_saved_sprite(daemon, client, mode):
    client.do("mode 640x480x4", "rect 0 0 639 479")
    for place, (x, y) in enumerate([(0, 0), (600, 470), (8, 95)]):
        client.do(f"A00D D0={x} D1={y} A0={RAM} A0={SPRITE} A2={RAM + 1024 * (1 + place)}")
    daemon.connect().do(f"mode {mode}")
    client.send(*(f"A00C A2={RAM + 1024 * (1 + place)}" for place in range(3)), "sync")
    assert all("save block's address" in line for line in iter(client.line, "ok"))
    client.do("clear", "pixel 0 0 COLOR=1")
    assert inked(client) == {(0, 0): 1}


def test_under_a_viewer(daemon, client):
    client.do("mode 2000x2000x1", "watch damage")
    daemon.connect().do("begin", "rect 1000 1000 1999 1999", "mode 16x2x1", "pixel 0 1", "end")
    assert client.line() == "event damage X1=0 Y1=0 X2=15 Y2=1"
    assert client.ask("frame 0 2000").endswith("ffffff000000" + "00008000")
    assert client.ask("frame 1500 100").endswith("00020000" + "ffffff000000")


def test_under_a_waiting_vsync(daemon, client):
    client.send(*["vsync"] * 3)
    assert change_modes_until_done(daemon.connect(), client) == ["ok"] * 3
