"""The Python module, against a daemon."""

import re
import select
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import linea
import pytest
from support.daemon import BUILD, ROOT, until
from support.programs import drag, environment
from support.python import documented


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
    source = "".join(part.read_text() for part in (ROOT / "client/python/linea").glob("*.py"))
    table = re.findall(
        r'R\(\w+, +"(\w+)",.*(SILENT|ANSWERED|IF_BARE)', (ROOT / "protocol/requests.h").read_text()
    )
    assert len(table) > 40
    for name, answer in table:
        assert bool(linea.link._QUERY.match(name)) == (answer != "SILENT"), name
        assert name.startswith("A00") or f'"{name}' in source, name
    header = "".join(h.read_text() for h in (ROOT / "protocol/include/linea").glob("*.h"))
    for values in re.findall(r'E\(\w+, +"\w+", +(.*)\)', header):
        for name in re.findall(r"\w+", values):
            assert hasattr(linea.Event, linea.events._ATTRIBUTES.get(name, name.lower())), name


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


def test_buttons_and_joysticks(screen):
    events = screen.events("press", "joystick", "axis")
    screen.inject("press", 1, "KEY_RED", 3)
    screen.inject("joystick", -1, 1, 1, 4)
    screen.inject("axis", -32767, "ABS_Y")
    assert next(events) == linea.Event("press", down=1, code=0x18E, name="KEY_RED", device=3)
    assert next(events) == linea.Event("joystick", x=-1, y=1, fire=1, device=4)
    assert repr(next(events)) == "Event(kind='axis', code=1, name='ABS_Y', value=-32767)"


def test_a_box_is_four_numbers_or_one_tuple():
    touch = linea.Event("button", x=5, y=9)
    assert touch.inside(5, 0, 6, 9) and touch.inside((6, 9, 5, 0)) and touch.inside((0, 0), (5, 9))
    assert not touch.inside(5.5, 0, 6, 9) and not touch.inside([0, 0, 5, 8])


def test_events_that_a_program_never_takes_are_counted():
    queue = linea.events.EventQueue()
    for number in range(linea.events.MOST_EVENTS + 3):
        queue.add(linea.Event("timer", ticks=number))
    assert (queue.take().count, queue.take().ticks) == (3, 3)


def is_readable(screen):
    return bool(select.select([screen], [], [], 0)[0])


def test_the_descriptor_is_readable_for_what_another_call_has_read(screen):
    screen.watch("button")
    assert screen.size() and not is_readable(screen)
    screen.inject("button", 1)
    assert screen.size() and is_readable(screen)
    assert screen.next_event(0).buttons == 1 and not is_readable(screen)
    screen.close()
    assert screen.fileno() == -1


WRONG_TYPES = {
    "s.text(0, 0, 42)": "text must be a str, not the int 42",
    "s.text(0, None, 'a')": "a coordinate must be a number, not None",
    "s.print(b'a')": "text must be a str, not the bytes",
    "s.conout('a')": "data must be bytes, not the str",
    "s.poke(linea.RAM, [1])": "data must be bytes, not the list",
    "s.poke('0', b'1')": "address must be a number",
    "s.peek(0, '4')": "length must be a number",
    "s.mode(320)": "a mode must be a str",
    "s.rect({'x': 1})": "a coordinate must be a number, not the str 'x'",
    "s.set(wmode=None)": "wmode must be a number, not None",
    "s.clear(color=None)": 'color must be a colour such as "#ff8800"',
    "s.palette('red')": "the first index must be a number",
    "s.palette(0, 1.5)": "a palette's colour must be",
    "s.get(3)": "a field's name must be a str",
    "s.call('A000')": "opcode must be a number",
    "s.request(b'sync')": "a request must be a str",
    "s.events(['key'])": "a kind of event must be a str, not the list",
    "s.inject('motion', None, 1)": "a value must be a number",
    "s.next_event('1')": "timeout must be a number of seconds",
    "s.load_font(None, 'a')": "a font's file must be a str or a Path",
    "s.load_font('a.ttf', 7)": "a font's name must be a str",
    "s.display('off')": "on must be True or False",
    "s.screenshot().pixel(0, 'a')": "y must be a number",
    "s.drop_font(7)": "a font's name must be a str",
    "s.screenshot(7)": "a screenshot's file must be a str or a Path",
    "s.image(0, 0, 'logo.png')": "a picture must be a Pillow image, such as PIL.Image.open",
    "s.label((0, 0, 9), 'a')": "a box must be four numbers",
    "s.label((0, 0, 9, 9), 12.5)": "text must be a str, not the float 12.5",
    "s.label((0, 0, 9, 9), 'a', face=3)": "face must be a str",
    "s.label((0, 0, 9, 9), 'a', align=3)": "align must be a str",
    "s.measure('a', size='big')": "size must be a number",
    "s.on_restart(None)": "redraw must be a function",
    "linea.connect(3)": "a socket's path must be a str or a Path",
    "linea.Screen('/run/linea/socket')": "linea.connect() takes a path",
    "linea.Event('key').inside('abcd')": "a box must be four numbers",
}


def test_a_wrong_type_is_named_and_nothing_is_sent(screen, client):
    for call, message in WRONG_TYPES.items():
        with pytest.raises(TypeError, match=re.escape(message)):
            eval(call, {"s": screen, "linea": linea})
    with pytest.raises(ValueError, match="must be a finite number"):
        screen.pixel(float("nan"), 0)
    screen.sync()
    assert not any(map(any, client.pixels()))


@pytest.mark.unsanitized
def test_the_joined_file_works_alone_and_loads_nothing_heavy(daemon, tmp_path):
    joined = shutil.copy(BUILD / "client/python/linea.py", tmp_path)
    parts = [path for path in (ROOT / "client/python/linea").glob("*.py") if path.stem[0] != "_"]
    source = Path(joined).read_text()
    assert all(f"# {part.name}\n" in source for part in parts)
    names = re.findall(r"^(?:async def |def |class |(?=\w+ = ))(\w+)", source, re.M)
    assert len(names) == len(set(names)), "two parts use one name"
    program = """if True:
        import sys
        from linea import *
        with connect() as screen:
            screen.label((0, 0, 99, 49), "Ж", color=(255, 0, 0))
            screen.image(0, 60, screen.screenshot())
            print(any(screen.screenshot().rows[85]), {"asyncio", "PIL", "numpy"} & set(sys.modules))
    """
    env = environment(daemon, PYTHONPATH=str(tmp_path))
    assert subprocess.check_output([sys.executable, "-c", program], env=env) == b"True set()\n"


def test_the_manuals_clock_ticks(daemon, client):
    with documented(daemon, "strftime"):
        first = until(lambda: any(map(any, rows := client.pixels())) and rows)
        until(lambda: client.pixels() != first)


def test_the_manuals_button_counts_touches(daemon, client):
    with documented(daemon, "Touch me") as program:
        until(lambda: any(map(any, client.pixels())))
        drag(client, (5, 5))
        drag(client, (150, 100))
        assert program.stdout.readline() == "touched at 150 100\n"
