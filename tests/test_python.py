"""The Python module, against a daemon."""

import re
import select
import socket
import sys

import linea
import pytest
from support.daemon import ROOT, until
from support.programs import drag, environment, running


@pytest.fixture
def screen(daemon):
    with linea.connect(daemon.path) as connection:
        connection.mode("low")
        yield connection


def test_shapes_draw_what_their_requests_do(screen, client):
    with screen.together():
        screen.rect(0, 0, 319, 199, color=3)
        screen.clear(clip=1, xmaxcl=100)
        screen.pixel((1, 1), (2.6, 2), color="red", CLIP=0)
        screen.line([(0, 9), (50, 20), (9, 60)])
        screen.segments(5, 5, 90, 7, 5, 9, 90, 11)
        screen.polygon([100, 0, 150, 50, 100, 90], patptr=[0xF0F0])
        screen.circle(200, 100, 30)
        screen.fill(200, 100, color=4)
        screen.disc(30, 150, 20)
        screen.copy((0, 0, 40, 40), (250, 150))
        screen.text(0, 100, 'é"\\ # X1=2\nz', font="6x6")
        screen.call(0xA004, x1=0, x2=300, y1=190)
    screen.print("ü")
    screen.conout(b"\x81")
    picture = screen.screenshot()
    client.do(
        "mode low",
        "rect 0 0 319 199 COLOR=3",
        "rect 0 0 100 199 COLOR=0",
        "pixel 1 1 3 2 COLOR=1",
        "line 0 9 50 20 9 60",
        "segments 5 5 90 7 5 9 90 11",
        "polygon 100 0 150 50 100 90 PATPTR=[0xf0f0]",
        "circle 200 100 30",
        "fill 200 100 COLOR=4",
        "disc 30 150 20",
        "copy 0 0 40 40 250 150",
        r'text 0 100 "é\"\\ # X1=2\nz" FONT=6x6',
        "rect 0 190 300 190",
        "conout 8181",
    )
    assert picture == (320, 200, client.palette(), client.pixels())


def test_queries(screen):
    assert screen.request("$A002") == "D0=0"
    screen.pixel(3, 4, color=9)
    assert (screen.get_pixel(3, 4), screen.spans(3, 4)) == (9, [(4, 3, 3)])
    assert screen.get("font", "V_CUR_XY", "PLANES") == ["8x8", [0, 0], 4]
    assert screen.size() == (320, 200)
    assert screen.palette(1, 0x123456, "#abcdef", "700")[1:4] == [0x123456, 0xABCDEF, 0xFF0000]
    screen.load_font(int.from_bytes(screen.peek(screen.call(0)["A1"], 4), "big"), "tiny")
    screen.display(False)
    assert (screen.info()["FONT"], screen.info()["DISPLAY"]) == (["tiny"], ["off"])
    screen.drop_font("tiny")
    screen.vsync()
    assert "FONT" not in screen.info()


def test_more_than_fits_in_a_line(screen, client):
    data = bytes(range(251)) * 4096
    screen.mode("1001x1000x8")
    screen.poke(linea.SCREEN, data[:1008000])
    assert screen.peek(linea.SCREEN, 1008000) == data[:1008000]
    assert screen.screenshot().rows == client.pixels()


def test_every_request_and_event_of_the_protocol_is_known():
    source = (ROOT / "client/python/linea.py").read_text()
    table = re.findall(
        r'R\(\w+, +"(\w+)",.*(SILENT|ANSWERED|IF_BARE)', (ROOT / "protocol/requests.h").read_text()
    )
    assert len(table) > 40
    for name, answer in table:
        assert bool(linea._QUERY.match(name)) == (answer != "SILENT"), name
        assert name.startswith("A00") or f'"{name}' in source, name
    header = "".join(h.read_text() for h in (ROOT / "protocol/include/linea").glob("*.h"))
    for values in re.findall(r'E\(\w+, +"\w+", +(.*)\)', header):
        for name in re.findall(r"\w+", values):
            assert hasattr(linea.Event, linea._ATTRIBUTES.get(name, name.lower())), name


def test_a_refusal_names_its_request_and_the_connection_goes_on(screen):
    screen.rect(0, 0, 9, 9, colr=1)
    with pytest.raises(linea.Refused, match="did you mean COLOR.*rect 0 0 9 9"):
        screen.size()
    with pytest.raises(linea.Refused, match="peek"):
        screen.peek(0, 4)
    assert screen.get("PLANES") == 4
    screen.set(color=99)
    with pytest.raises(linea.Refused, match="COLOR=99"):
        screen.close()


def test_a_flood_of_refusals_does_not_deadlock(screen):
    for _ in range(8000):
        screen.request("circle")
    with pytest.raises(linea.Refused):
        screen.sync()


def test_arguments_cannot_become_requests(screen):
    with pytest.raises(ValueError):
        screen.request("sync\nclear")
    with pytest.raises(ValueError):
        screen.get("X1\nclear")
    with pytest.raises(TypeError):
        screen.pixel("1", "2")


def test_events(screen, client):
    events = screen.events("motion", "wheel", "key", "mode")
    assert screen.size() and screen.next_event(0) is None
    client.do("inject motion 5 6", "inject wheel -2", "inject key 1 30 2 196")
    assert select.select([screen], [], [], 20)[0]
    assert screen.size() == (320, 200)
    assert next(events) == linea.Event("motion", x=5, y=6)
    assert next(events) == linea.Event("wheel", x=5, y=6, steps=-2)
    assert next(events) == linea.Event("key", down=1, scan=30, modifiers=2, text="Ä")
    screen.unwatch("motion")
    screen.inject("motion", 9, 9)
    screen.mode("high")
    assert next(events) == linea.Event("mode", width=640, height=400, planes=1)
    assert next(screen.events("timer")).ticks > 0


def test_no_daemon_a_lost_one_and_a_stranger(daemon, tmp_path, monkeypatch):
    monkeypatch.setenv("LINEA_SOCKET", str(daemon.path))
    screen = linea.connect()
    daemon.kill()
    with pytest.raises(linea.Disconnected, match="has gone"), screen:
        screen.next_event()
    with pytest.raises(linea.Disconnected, match=f"tried {daemon.path} .*linead"):
        linea.connect()
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(tmp_path / "other"))
        listener.listen()
        screen = linea.connect(tmp_path / "other")
        with listener.accept()[0] as peer, pytest.raises(linea.Disconnected, match="not linead"):
            peer.sendall(b"220 ready\n")
            with screen:
                screen.sync()


def documented(daemon, number):
    program = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)[
        number
    ]
    assert len(program.splitlines()) <= 10
    return running([sys.executable, "-u", "-c", program], environment(daemon))


def test_the_manuals_clock_ticks(daemon, client):
    with documented(daemon, 0):
        first = until(lambda: any(map(any, rows := client.pixels())) and rows)
        until(lambda: client.pixels() != first)


def test_the_manuals_button_counts_touches(daemon, client):
    with documented(daemon, 1) as program:
        until(lambda: any(map(any, client.pixels())))
        drag(client, (5, 5))
        drag(client, (150, 100))
        assert program.stdout.readline() == "touched at 150 100\n"
