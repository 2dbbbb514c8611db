"""linea-view, on an X server of the test's own."""

import os
import re
import struct
import subprocess
from pathlib import Path

import pytest
from support.daemon import BUILD, until
from support.programs import environment, output_of, running

WIDTH, HEIGHT = 1000, 700


class Desktop:
    def __init__(self, number, folder):
        self.env = {"DISPLAY": f":{number}", "SDL_VIDEODRIVER": "x11"}
        self.frame = folder / "Xvfb_screen0"

    def xdotool(self, *arguments):
        command = ["xdotool", *map(str, arguments)]
        return subprocess.run(command, env={**os.environ, **self.env}, capture_output=True).stdout


class Viewer:
    def __init__(self, desktop, process):
        self.desktop, self.process = desktop, process
        search = ["search", "--onlyvisible", "--name", "linea view"]
        self.window = int(until(lambda: desktop.xdotool(*search)))

    def box(self):
        geometry = self.desktop.xdotool("getwindowgeometry", "--shell", self.window)
        return [int(value) for value in re.findall(rb"=(-?\d+)", geometry)[1:5]]

    def rows(self):
        """The window's pixels, each as blue, green, red and 0."""
        (x, y, width, height), dump = self.box(), self.desktop.frame.read_bytes()
        pixels = bytearray(dump[-4 * WIDTH * HEIGHT :])
        pixels[3::4] = bytes(WIDTH * HEIGHT)
        return [pixels[4 * (row * WIDTH + x) :][: 4 * width] for row in range(y, y + height)]

    def colour(self, x, y):
        return struct.unpack_from("<I", self.rows()[y], 4 * x)[0]

    def await_picture(self, client, across, down, left=0, top=0):
        colours = [struct.pack("<I", rgb) * across for rgb in client.palette()]
        border = bytes(4 * left)
        rows = [border + b"".join(colours[v] for v in row) + border for row in client.pixels()]
        band = [bytes(len(rows[0]))] * top
        wanted = band + [row for row in rows for _ in range(down)] + band
        until(lambda: self.rows() == wanted)

    def point_at(self, x, y, *more):
        self.desktop.xdotool("mousemove", "--window", self.window, x, y, *more)


@pytest.fixture(scope="module")
def desktop(tmp_path_factory):
    folder = tmp_path_factory.mktemp("desktop")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-fbdir", folder]
    command += ["-noreset", "-nolisten", "tcp", "-nocursor"]
    with running(command, os.environ, 600, stderr=subprocess.DEVNULL) as server:
        yield Desktop(int(server.stdout.readline()), folder)
        server.terminate()
        server.wait()


@pytest.fixture
def viewer(desktop, daemon, client):
    client.do("mode low", "disc 160 100 60 COLOR=1", 'text 8 8 "Hello" COLOR=4')
    desktop.xdotool("mousemove", 0, 0)
    # What Xlib and D-Bus keep until exit is no leak of the viewer's.
    env = environment(daemon, **desktop.env, ASAN_OPTIONS="detect_leaks=0", LINEA_SOCKET="")
    with running([BUILD / "linea", "--socket", daemon.path, "view"], env) as process:
        yield Viewer(desktop, process)


def test_it_follows_drawing_palette_and_mode(viewer, client):
    viewer.await_picture(client, 3, 3)
    client.do("line 0 199 319 0 COLOR=2", "pixel 0 0 319 199")
    viewer.await_picture(client, 3, 3)
    client.do("palette 1 123456")
    viewer.await_picture(client, 3, 3)
    client.do("mode medium", "disc 320 100 60 COLOR=2")
    viewer.await_picture(client, 1, 2)
    client.do("mode 2000x1400x8", "rect 1000 700 1999 1399 COLOR=1")
    until(lambda: viewer.box()[2:] == [1000, 700] and viewer.colour(500, 350) == 0xFF0000)
    viewer.process.terminate()
    output_of(viewer.process)


def test_it_follows_into_true_colour_and_back(viewer, client):
    client.do("mode 480x300x32", "rect 10 10 19 19 COLOR=#123457")
    until(lambda: viewer.colour(20, 20) == 0x123457)
    client.do("pixel 479 299 COLOR=#fe8801")
    until(lambda: viewer.colour(959, 599) == 0xFE8801)
    form = [0, 0, -1, 0, 3] + [0xC000] + [0] * 15 + [0x6000] + [0] * 15
    client.do(f"A00B INTIN={form}", "set GCURX=10 GCURY=10", "A009 INTIN=[0]")
    shown = [client.palette()[0], client.palette()[2], 0xEDCBA8, 0x123457]
    until(lambda: [viewer.colour(20 + 2 * x, 20) for x in range(4)] == shown)
    client.do("A00A", "begin", "mode 600x400x32", "mode low", "disc 9 9 50 COLOR=3", "end")
    viewer.await_picture(client, 3, 3)


def test_resizing_keeps_whole_pixels_and_the_mouse_true(viewer, client):
    viewer.desktop.xdotool("windowsize", viewer.window, 700, 500)
    viewer.await_picture(client, 2, 2, left=30, top=50)
    viewer.point_at(30 + 2 * 11, 50 + 2 * 22)
    until(lambda: client.get("GCURX", "GCURY") == [11, 22])
    viewer.point_at(699, 0)
    until(lambda: client.get("GCURX", "GCURY") == [319, 0])


def test_it_shows_the_pointer(viewer, client):
    form = [0, 0, -1, 0, 3] + [0xC000] + [0] * 15 + [0x6000] + [0] * 15
    client.do(f"A00B INTIN={form}", "set GCURX=160 GCURY=100", "A009 INTIN=[0]")
    white, green, inverted, red = (client.palette()[value] for value in (0, 2, 14, 1))
    shown = [white, green, inverted, red]
    until(lambda: [viewer.colour(480 + 3 * x, 300) for x in range(4)] == shown)
    client.do("A00A")
    viewer.await_picture(client, 3, 3)


def test_it_passes_on_buttons_and_wheel(viewer, client):
    client.do("watch button wheel")
    viewer.point_at(30, 60, "click", 1, "click", 3, "click", 4)
    at = "GCURX=10 GCURY=20"
    clicks = [f"event button {at} MOUSE_BT={buttons}" for buttons in (1, 0, 2, 0)]
    assert [client.line() for _ in range(5)] == clicks + [f"event wheel {at} STEPS=1"]


def test_it_passes_on_keys(viewer, client):
    client.do("watch key")
    viewer.desktop.xdotool("windowfocus", "--sync", viewer.window)
    chords = "a", "shift+1", "ctrl+c", "Up", "F12", "shift+Tab", "ctrl+at", "Return"
    viewer.desktop.xdotool("key", *chords)
    pressed = []
    while not pressed or pressed[-1][0] != 28:
        down, *key = map(int, re.findall(r"\d+", client.line()))
        pressed += [key] if down == 1 and key[0] not in (29, 42) else []
    assert pressed[:5] == [[30, 0, 97], [2, 2, 33], [46, 4, 3], [72, 0, 0], [97, 0, 0]]
    assert pressed[5:] == [[15, 2, 9], [3, 6, 64], [28, 0, 13]]


def test_it_passes_on_presses(viewer, client):
    client.do("watch press")
    viewer.desktop.xdotool("windowfocus", "--sync", viewer.window)
    viewer.desktop.xdotool("key", "q", "Left", "XF86AudioNext")
    names = [client.line().partition("NAME=")[2] for _ in range(6)]
    assert names[::2] == names[1::2] == ["KEY_Q", "KEY_LEFT", "KEY_NEXTSONG"]


def test_it_sleeps_while_nothing_happens(viewer, client):
    def switches():
        tasks = Path(f"/proc/{viewer.process.pid}/task").glob("*/status")
        return [re.findall(r"ctxt_switches:\s*(\d+)", task.read_text()) for task in tasks]

    def slept_through_20_frames():
        before = switches()
        assert all(client.ask("vsync") == "ok" for _ in range(20))
        return before == switches()

    viewer.await_picture(client, 3, 3)
    until(slept_through_20_frames)


def test_it_ends_with_the_daemon(viewer, daemon):
    daemon.kill()
    assert "closed the connection" in viewer.process.communicate(timeout=30)[1]
    assert viewer.process.returncode == 1


def test_without_a_desktop_it_says_so(daemon):
    unset = ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")
    env = {name: value for name, value in daemon.env.items() if name not in unset}
    assert "there is no desktop" in daemon.linea("view", env=env, check=False).stderr
