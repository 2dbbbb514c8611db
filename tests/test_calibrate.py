"""`linea calibrate`, with clicks for touches. The guest tests give it a panel."""

import re
import shlex
import signal
from contextlib import contextmanager

import pytest
from support.daemon import BUILD, Daemon
from support.programs import drag, environment, running


@contextmanager
def calibration(daemon):
    with running([BUILD / "linea", "calibrate"], environment(daemon)) as process:
        yield process


def next_target(process):
    return map(int, re.search(r"at (\d+),(\d+)", process.stderr.readline()).groups())


def touch_all(process, client, distort):
    for number in range(5):
        drag(client, distort(number, *next_target(process)))


def printed_matrix(process):
    assert process.wait(60) == 0
    option, numbers = shlex.split(process.stdout.read())
    assert option == "--calibration"
    return [float(number) for number in numbers.split()]


@pytest.mark.parametrize("mode", ["480x270x4", "480x270x32"])
def test_a_mirrored_and_shrunken_panel_is_corrected_and_the_screen_comes_back(daemon, client, mode):
    client.do(f"mode {mode}", "disc 100 100 80 COLOR=red")
    before = client.ask("frame 0 270")
    with calibration(daemon) as process:
        touch_all(process, client, lambda _, x, y: (479 - x, y // 2 + 27))
        assert printed_matrix(process) == pytest.approx([-1, 0, 1, 0, 2, -0.2], abs=0.01)
    assert client.ask("frame 0 270") == before


def test_each_target_is_drawn_where_it_is_announced_and_a_bounce_is_no_touch(daemon, client):
    with calibration(daemon) as process:
        last = None
        for _ in range(5):
            x, y = next_target(process)
            rows = client.pixels()
            assert rows[y][x - 12 : x + 13] == b"\x0f" * 25
            if last:
                assert rows[last[1]][last[0]] == 0
                drag(client, last)
            drag(client, last := (x, y))
        assert printed_matrix(process) == [1, 0, 0, 0, 1, 0]


def test_touches_that_disagree_are_asked_for_again_and_then_given_up(daemon, client):
    with calibration(daemon) as process:
        for complaint in "once more", "once more", "did not agree in 3 attempts":
            touch_all(process, client, lambda number, x, y: (x + 60 * (number == 3), y))
            assert complaint in process.stderr.readline()
        assert (process.wait(60), process.stdout.read()) == (1, "")


def test_an_interruption_puts_the_screen_back(daemon, client):
    client.do("disc 100 100 80 COLOR=red")
    before = client.pixels()
    with calibration(daemon) as process:
        next_target(process)
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stdout.read()) == (1, "")
    assert client.pixels() == before


def test_info_tells_the_calibration_in_force():
    with Daemon("--calibration", "-1,0,1,0,1.25,0") as daemon:
        assert "\ncalibration: -1 0 1 0 1.25 0\n" in daemon.linea("info").stdout
