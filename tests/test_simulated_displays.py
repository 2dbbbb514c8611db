"""Monitors, panels and cards that no guest can imitate."""

import re

import pytest
from simulated.board import Board
from simulated.hardware import (
    CONNECTED,
    DISCONNECTED,
    REFLECT_X,
    REFLECT_Y,
    ROTATE_0,
    ROTATE_90,
    ROTATE_180,
    ROTATE_270,
    UNKNOWN,
    Card,
    Display,
)
from support.appliance import SCENE

FULL_HD = "1920x1080@120 1920x1080@100 1920x1080@60 1920x1080@60i 1920x1080@59.94 1920x1080@50"
TELEVISION_4K = f"3840x2160@30* 4096x2160@24 3840x2160@25 {FULL_HD} 1920x1080@24 1280x720@60"


def in_16_bits(rgb):
    """As Pillow widens them again."""
    widths = zip(rgb.to_bytes(3, "big"), (5, 6, 5))
    return bytes((value >> 8 - bits) * 255 // ((1 << bits) - 1) for value, bits in widths)


@pytest.mark.parametrize(
    "offered, asked, chosen",
    [
        (TELEVISION_4K, "", "1920x1080@60"),
        (TELEVISION_4K, "1920x1080", "1920x1080@60"),
        (TELEVISION_4K, "1920x1080@50", "1920x1080@50"),
        (TELEVISION_4K, "1920x1080@59.94", "1920x1080@59.94"),
        (TELEVISION_4K, "1920x1080@120", "1920x1080@120"),
        (TELEVISION_4K, "3840x2160", "3840x2160@30*"),
        ("640x360@30* 640x360@60 320x180@60", "", "640x360@60"),
        ("640x360@144* 640x360@120 640x360@59.95", "", "640x360@59.95"),
        ("640x400@59.95* 640x400@60", "", "640x400@59.95*"),
        ("640x360@60i* 640x360@50", "", "640x360@50"),
        ("640x360@30* 400x300@60", "", "640x360@30*"),
        ("640x360@60* 400x300@60 400x300@75!", "", "400x300@75!"),
    ],
)
def test_the_mode_is_near_60_hz_unless_another_is_asked_for(offered, asked, chosen):
    options = ["--resolution", asked] if asked else []
    with Board(Card(Display(offered.split())), options=options) as board:
        size, rate = chosen.rstrip("*!").split("@")
        assert board.display.mode == chosen
        assert f", {size} at {rate} Hz\n" in board.daemon.log()
        assert f" RESOLUTION={size} REFRESH={rate} " in board.info()
        assert "does not offer" not in board.daemon.log()


@pytest.mark.parametrize("asked, given", [("400x300@72", "400x300@75"), ("500x300", "640x360@60")])
def test_a_mode_that_is_not_offered_is_logged(asked, given):
    display = Display(["640x360@60*", "400x300@75", "400x300@60"])
    with Board(Card(display), options=["--resolution", asked]) as board:
        assert f"HDMI-A-1 does not offer {asked}, so it gets {given}\n" in board.daemon.log()


def test_a_card_that_only_renders_is_passed_over():
    with Board(Card(driver="v3d"), Card(Display(status=DISCONNECTED), Display())) as board:
        board.client.do(*SCENE)
        board.check_picture(board.cards[1].displays[1])
        assert "/card1 HDMI-A-2" in board.info()


def test_composite_is_used_until_a_monitor_comes():
    composite = Display(["720x480@59.94i*"], "Composite", UNKNOWN)
    with Board(Card(Display(status=DISCONNECTED), composite)) as board:
        board.client.do(*SCENE)
        board.check_picture(composite)
        board.hotplug(status=CONNECTED)
        board.check_picture()
        assert composite.mode is None


def test_composite_is_kept_if_it_is_named():
    composite = Display(["720x480@59.94i*"], "Composite", UNKNOWN)
    with Board(Card(Display(), composite), options=["--connector", "Composite-1"]) as board:
        board.client.do(*SCENE)
        board.hotplug()
        board.check_picture(composite)


@pytest.mark.parametrize(
    "memory, bits, buffers", [(600_000, 32, 2), (300_000, 32, 1), (200_000, 16, 1)]
)
def test_short_memory_is_made_do_with_and_logged(memory, bits, buffers):
    with Board(Card(Display(), memory=memory)) as board:
        for shape in SCENE:
            board.client.do(shape)
            board.check_picture(**({"encode": in_16_bits} if bits == 16 else {}))
        assert [buffer.bits for buffer in board.cards[0].buffers.values()] == [bits] * buffers
        assert ("have 16 bits" in board.daemon.log()) == (bits == 16)
        assert ("only one buffer" in board.daemon.log()) == (buffers == 1)


def test_a_refused_cursor_is_mixed_in():
    with Board(Card(Display(), has_cursor=False)) as board:
        board.client.do("A009 INTIN=[0] GCURX=100 GCURY=50")
        board.advance(50)
        assert board.display.image().getpixel((101, 54)) == (0, 0, 0)
        board.client.do("A00A")
        board.check_picture()


def test_what_a_desktop_left_is_cleared_and_a_second_display_goes_dark():
    left = Display(cursor="a desktop's", overlay=True)
    with Board(Card(left, second := Display())):
        assert (left.cursor, left.overlay, second.mode) == (None, False, None)
    assert left.shown == second.shown == "console"


def test_a_card_is_taken_when_another_program_lets_go():
    with Board(Card(Display(), taken=True), options=["--output", "drm"]) as board:
        assert "another program lets go" in board.daemon.log() and not board.display.mode_sets
        board.cards[0].taken = False
        board.check_picture(ms=500)


def test_a_card_that_fails_is_dropped_and_the_next_one_taken():
    with Board(Card(Display()), Card(Display())) as board:
        board.cards[0].gone = True
        board.client.do(*SCENE)
        board.check_picture(board.cards[1].displays[0], ms=1100)
        assert "cannot show the picture" in board.daemon.log()


def touched_corner(board):
    """The corner of the display that the picture's top left is at, by what touch is told."""
    matrix = re.findall(r"[-+.\de]+", board.info().partition("PLACEMENT=")[2])
    return round(float(matrix[2])), round(float(matrix[5]))


@pytest.mark.parametrize(
    "traits, cmdline, options, degrees",
    [
        (dict(rotation=ROTATE_180), "", [], 180),
        (dict(rotation=REFLECT_X | REFLECT_Y | ROTATE_0), "", [], 180),
        (dict(rotation=ROTATE_90), "", [], 270),
        (dict(rotation=ROTATE_270), "", [], 90),
        (dict(rotation=ROTATE_180), "", ["--rotate", "180"], 180),
        (dict(rotation=ROTATE_180), "", ["--rotate", "0"], 0),
        (dict(rotation=None), "quiet video=DSI-1:320x320@60,rotate=180 rw", [], 180),
        (dict(), "video=DSI-1:320x320@60,rotate=90", [], 270),
        (dict(), "video=HDMI-A-1:320x320@60,rotate=180", [], 0),
        (dict(panel_orientation=3), "", [], 90),
    ],
)
def test_picture_pointer_and_touch_are_turned_as_the_console_is(traits, cmdline, options, degrees):
    display = Display(["320x320@60*"], "DSI", **traits)
    before = display.rotation
    with Board(Card(display), options=["--mode", "native", *options], cmdline=cmdline) as board:
        board.client.do(*SCENE, "A009 INTIN=[0] GCURX=1 GCURY=0")
        board.check_picture(rotate=degrees)
        corner = {0: (0, 0), 90: (1, 0), 180: (1, 1), 270: (0, 1)}[degrees]
        assert display.rotation in (ROTATE_0, None)
        assert tuple(round(n / 304) for n in display.cursor_place) == corner
        assert touched_corner(board) == corner
    assert display.rotation == before


def test_native_is_the_size_of_the_turned_display():
    with Board(Card(Display(["200x320@60*"], panel_orientation=2))) as board:
        assert " NATIVE=320x200 " in board.info() and "turned by 270" in board.daemon.log()


@pytest.mark.parametrize("rotation, degrees", [(ROTATE_0, 0), (ROTATE_90, 270)])
def test_a_mirrored_console_is_taken_over_too(rotation, degrees):
    with Board(Card(Display(["320x320@60*"], rotation=rotation | REFLECT_X))) as board:
        board.client.do(*SCENE)
        board.check_picture(rows=[row[::-1] for row in board.client.pixels()], rotate=degrees)


def test_a_plane_that_stays_turned_is_not_turned_twice():
    with Board(Card(Display(rotation=ROTATE_180), can_unturn=False)) as board:
        board.client.do(*SCENE)
        board.check_picture()
        assert "keeps the console's rotation" in board.daemon.log()


@pytest.mark.parametrize("how", ["display off", "--blank"])
def test_a_blanked_monitor_stays_dark_through_its_own_pulses(how):
    with Board(Card(Display()), options=["--blank", "1"] if how == "--blank" else []) as board:
        board.client.do(*SCENE, "display off" if how == "display off" else "set")
        board.advance(1000)
        mode_sets = board.display.mode_sets
        for status in DISCONNECTED, CONNECTED, DISCONNECTED, CONNECTED:
            board.hotplug(status=status)
            board.clock.advance(5000)
            assert board.display.mode is None and board.display.mode_sets == mode_sets
        board.client.do("display on")
        board.check_picture()


@pytest.mark.parametrize("wakes", [True, False])
def test_a_monitor_in_standby_is_given_a_signal_before_it_is_given_up(wakes):
    with Board(Card(Display())) as board:
        board.client.do(*SCENE, "display off")
        board.hotplug(status=DISCONNECTED)
        board.client.do("display on")
        board.check_picture()
        if wakes:
            board.hotplug(status=CONNECTED)
        board.advance(3000)
        assert ("OUTPUT=drm" in board.info()) == wakes


def test_a_monitor_that_is_changed_in_the_dark_gets_its_own_mode():
    with Board(Card(Display())) as board:
        board.client.do(*SCENE, "display off")
        board.hotplug(modes=["640x400@60*"])
        board.client.do("display on")
        board.check_picture()
        assert board.display.mode == "640x400@60*"


@pytest.mark.parametrize(
    "driver, connector, has_refresh",
    [
        ("udl", "VGA", False),
        ("gud", "USB", False),
        ("ssd130x", "Unknown", False),
        ("evdi", "VGA", True),
    ],
)
def test_a_display_on_a_wire_gets_damage_only(driver, connector, has_refresh):
    display = Display(connector=connector, wire_mhz=480)
    with Board(Card(display, driver=driver, has_refresh=has_refresh)) as board:
        display.sent.clear()
        board.client.do("rect 8 8 15 15", "pixel 300 190")
        board.check_picture()
        assert sorted(display.sent) == [(8, 8, 16, 16), (300, 190, 301, 191)] and not display.flips


@pytest.fixture
def spi():
    """A whole frame takes 77 ms."""
    panel = Display(["480x320@0.01*"], "SPI", wire_mhz=32)
    card = Card(panel, driver="ili9486", has_refresh=False, preferred_depth=16)
    with Board(card, options=["--mode", "native"], settle_ms=200) as board:
        yield board


def test_a_slow_panel_holds_up_no_client_and_ends_on_the_last_picture(spi):
    assert spi.display.shown.bits == 16 and "REFRESH" not in spi.info()
    spi.client.do("watch motion")
    spi.display.sent.clear()
    for n in range(1, 19):
        spi.client.send(f"rect 0 0 479 319 COLOR={n}", "vsync", f"inject motion {n} {n}")
    spi.advance(18 * 1000 / 60 + 1)
    heard = spi.client.socket.recv(9999)
    assert heard.count(b"ok") == heard.count(b"event motion") == 18
    assert len(spi.display.sent) == 4
    spi.client.do("A00A")
    spi.check_picture(encode=in_16_bits, ms=200)


def test_a_slow_panel_is_switched_off_and_on_in_mid_frame(spi):
    spi.client.do("rect 0 0 479 319")
    spi.advance(30)
    spi.client.do("display off")
    assert spi.time_until(lambda: spi.display.mode is None) < 77
    spi.client.do(*SCENE, "display on", "display off", "display on")
    spi.check_picture(encode=in_16_bits, ms=200)
