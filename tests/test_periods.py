"""Every period that the manual states, to the millisecond, on a clock that the test moves."""

import select
import socket
import sys

import pytest
from PIL import Image
from support.clock import Clock
from support.daemon import BUILD, ROOT, SCREEN, Daemon, until
from support.probes import capped, events, inked
from support.programs import drag, environment, running


@pytest.fixture
def clock():
    with Clock() as stopped:
        yield stopped


@pytest.fixture
def daemon(clock):
    with Daemon(env=clock.env()) as running:
        yield running


def has_news(client):
    return bool(select.select([client.socket], [], [], 0)[0])


def top_left_word(client):
    """Of plane 0, in the picture that is shown in low resolution."""
    return client.ask("frame 0 1")[3 + 2 * 60 :][:4]


def test_an_idle_daemon_never_wakes(clock, client):
    client.do("rect 0 0 9 9", "A009", "conout 1b65", "watch timer", "unwatch timer")
    assert clock.advance(3_600_000) == 0


def test_the_timer_ticks_every_20_ms(clock, client):
    clock.advance(7)
    client.do("watch timer")
    for wait in 13, 20, 20:
        assert clock.time_until(lambda: has_news(client)) == wait
        assert events(client) == ["timer TICKS=1"]
    clock.advance(1000)
    assert events(client) == ["timer TICKS=1"] * 50


def test_vsync_comes_60_times_a_second(clock, client):
    for wait in 17, 17, 16, 17:
        client.send("vsync")
        assert clock.time_until(lambda: has_news(client)) == wait
        assert client.line() == "ok"
    client.send(*["vsync"] * 60)
    clock.advance(999)
    assert client.socket.recv(999) == b"ok\n" * 59
    clock.advance(1)
    assert client.line() == "ok"


def test_damage_comes_at_the_next_refresh(clock, client):
    client.do("watch damage")
    clock.advance(20)
    client.do("pixel 3 4")
    assert clock.time_until(lambda: has_news(client)) == 14
    assert events(client) == ["damage X1=3 Y1=4 X2=3 Y2=4"]
    assert clock.advance(60_000) == 0


def test_a_hold_lasts_250_ms_from_its_first_begin(clock, daemon, client):
    client.do("begin", "pixel 0 0")
    clock.advance(100)
    client.do("begin")
    viewer = daemon.connect()
    assert clock.time_until(lambda: top_left_word(viewer) == "8000") == 150


def test_each_of_two_holds_has_its_own_250_ms(clock, daemon, client):
    client.do("begin", "pixel 0 0")
    clock.advance(100)
    other = daemon.connect()
    other.do("begin")
    assert clock.time_until(lambda: top_left_word(client) == "8000") == 250


@pytest.mark.parametrize("setting, half_ms", [("", 500), ("V_PERIOD=6", 100)])
def test_the_cursor_blinks(clock, client, setting, half_ms):
    client.do(f"conout 1b65 {setting}")
    for then in "0000", "ff00", "0000":
        assert clock.time_until(lambda: top_left_word(client) == then) == half_ms


def test_a_watcher_is_woken_for_each_blink_and_no_more(clock, client):
    client.do("conout 1b65", "watch damage")
    assert clock.advance(10_000) == 20
    assert events(client) == ["damage X1=0 Y1=0 X2=7 Y2=7"] * 20


def test_a_period_of_0_stops_the_blink(clock, client):
    client.do("conout 1b65 V_PERIOD=0", "watch damage")
    assert clock.advance(10_000) == 0 and top_left_word(client) == "ff00"


def test_drawing_is_saved_at_the_next_refresh(clock, tmp_path):
    state = tmp_path / "state"
    with Daemon("--state", state, env=clock.env()) as daemon:
        daemon.connect().send("poke 0x2007cfe c0de")
        assert clock.time_until(lambda: state.read_bytes().endswith(b"\xc0\xde")) == 17


def test_a_failed_saving_is_tried_again_after_10_s(clock, tmp_path):
    state = tmp_path / "state"
    with Daemon("--state", state, env=clock.env(), preexec_fn=capped(FSIZE=1 << 16)) as daemon:
        client = daemon.connect()
        client.do("mode 800x600x8")
        clock.advance(9999)
        client.do("mode low", "poke 0x2007cfe c0de")
        assert not state.read_bytes().endswith(b"\xc0\xde")
        clock.advance(1)
        client.do()
        assert state.read_bytes().endswith(b"\xc0\xde") and len(inked(client)) == 8


def test_the_watchdog_is_fed_twice_in_its_period(clock, tmp_path):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        manager.bind(str(tmp_path / "notify"))
        settings = {"NOTIFY_SOCKET": manager.getsockname(), "WATCHDOG_USEC": "30000000"}

        def feedings(ms):
            clock.advance(ms)
            messages = []
            while select.select([manager], [], [], 0)[0]:
                messages.append(manager.recv(999))
            return messages.count(b"WATCHDOG=1")

        with Daemon(env={**clock.env(), **settings}):
            assert [feedings(ms) for ms in (0, 14_999, 1, 60_000)] == [1, 0, 1, 4]


def test_a_pure_c_program_sees_each_state_of_the_buttons_for_50_ms(clock):
    with Daemon() as daemon:
        with running(
            [BUILD / "purec-scenes", "taps"], clock.env(environment(daemon)), 20
        ) as program:
            assert program.stdout.readline() == "0\n"
            drag(daemon.connect(), (9, 9))
            assert program.stdout.readline() == "1\n"
            clock.advance(49)
            assert not select.select([program.stdout], [], [], 0.1)[0]
            clock.advance(1)
            assert program.stdout.readline() == "0\n"


@pytest.mark.parametrize("options, ms", [([], 10_000), (["--every", "2.5"], 2500)])
def test_a_slide_stays_for_its_time(clock, tmp_path, options, ms):
    """The warning of the broken one comes once the first one's time has begun."""
    Image.new("RGB", (9, 9), "red").save(tmp_path / "1.png")
    (tmp_path / "2.png").write_text("broken")
    Image.new("RGB", (9, 9), "blue").save(tmp_path / "3.png")
    with Daemon("--resolution", "64x64") as daemon:
        client = daemon.connect()
        with running([BUILD / "linea", "show", *options, tmp_path], clock.env(daemon.env)) as show:
            assert "2.png" in show.stderr.readline()
            clock.advance(ms - 1)
            for _ in range(10):  # frames in which a wrong picture would come
                assert client.ask("vsync") == "ok"
            assert client.ask("A002 PTSIN=[32,32]") == f"ok D0={0xFF0000}"
            clock.advance(1)
            until(lambda: client.ask("A002") == "ok D0=255")


WAITING_IN_PYTHON = """import linea
with linea.connect(reconnect=True) as screen:
    screen.pixel(0, 0)
    screen.next_event()"""


@pytest.mark.unsanitized
@pytest.mark.parametrize(
    "command",
    [
        [sys.executable, "-c", WAITING_IN_PYTHON],
        [BUILD / "linea", "show", "--every", "99999", ROOT / "docs/images/demo.png"],
        [BUILD / "linea", "terminal", "--", "sh", "-c", "echo hello; exec cat"],
    ],
    ids=["python", "show", "terminal"],
)
def test_a_client_looks_for_a_lost_daemon_four_times_a_second(clock, command):
    with Daemon() as daemon, running(command, clock.env(environment(daemon))):
        client = daemon.connect()
        while not any(client.peek(SCREEN, 32000)):
            clock.advance(20)
        daemon.kill()
        until(lambda: clock.advance(10_000) == 40)
        assert [clock.advance(1000) for _ in range(3)] == [4, 4, 4]
