"""Long requests are done in parts, and must come out as if they had been done whole."""

import signal

import pytest
from support.daemon import RAM, SCREEN, until
from support.wire import bitblt, load_font, side, words

WIDTH, HEIGHT = 1024, 200


def comb(width, height, planes):
    """Blank columns, a pixel wide, that the top row joins."""
    teeth = f"rect 0 1 {width} {height} COLOR=1 PATPTR=[0x5555]"
    return f"mode {width}x{height}x{planes}", teeth, "set PATPTR=[-1]"


@pytest.mark.parametrize("planes", [1, 32])
@pytest.mark.parametrize("line", ["fill 0 0", "A00F PTSIN=[0,0] INTIN=[-1]"])
def test_a_fill(client, planes, line):
    size = WIDTH * HEIGHT * planes // 8
    client.do(*comb(WIDTH, HEIGHT, planes), line)
    filled = client.peek(SCREEN, size)
    client.do("clear PAPER=1")
    assert filled == client.peek(SCREEN, size)


def test_spans(client):
    client.do(*comb(WIDTH, HEIGHT, 1))
    numbers = [int(word) for word in client.ask("spans PTSIN=[0,0] INTIN=[-1]").split()[1:]]
    teeth = [(y, x, x) for y in range(1, HEIGHT) for x in range(0, WIDTH, 2)]
    assert sorted(zip(*[iter(numbers)] * 3)) == [(0, 0, WIDTH - 1), *teeth]


@pytest.mark.parametrize("planes", [8, 32])
def test_a_blit_that_turns_the_screen_over(client, planes):
    pitch = WIDTH * planes // 8

    def rows():
        data = client.peek(SCREEN, pitch * HEIGHT)
        return [data[y * pitch : (y + 1) * pitch] for y in range(HEIGHT)]

    client.do(f"mode {WIDTH}x{HEIGHT}x{planes}", "polygon 0 0 1023 50 300 199 COLOR=77")
    before = rows()
    upwards = side(SCREEN + pitch * (HEIGHT - 1), (2 * planes, -pitch, 2))
    client.do(bitblt(WIDTH, HEIGHT, planes, upwards, side(SCREEN, (2 * planes, pitch, 2)), op=3))
    assert rows() == before[::-1] != before


@pytest.mark.parametrize("mode", [1, 2])
def test_one_line_of_text(client, mode):
    client.do(f"mode {WIDTH}x{HEIGHT}x1", *load_font("tall", width=2, height=150))
    client.do(f'text 0 0 "{"A" * 250}" FONT=tall STYLE=24 WMODE={mode}')
    drawn = client.pixels(), client.get("DESTX")
    client.do("clear", *(f'text {x} 0 "A" WMODE=1' for x in range(0, 1000, 4)))
    assert (client.pixels(), client.get("DESTX")) == drawn


SLOW = {
    "fill": "fill 0 0",
    "A00F": "A00F PTSIN=[0,0] INTIN=[-1]",
    "blit": bitblt(15000, 9000, 1, side(RAM, (2, 0, 2)), side(SCREEN, (2, 0, 2))),
    "line": "line" + " 0 0 4095 4095" * 70000 + " WMODE=2",
    "rect": "rect" + " 0 0 4095 4095" * 70000,
    "polygon": "polygon" + " 0 0 63 4095" * 16000 + " 0 4095 4095 0",
}


def interrupt(client, drawer, request, interruption):
    """M_HID_CT is set with the first part."""
    drawer.send(f"{request} M_HID_CT=1")
    until(lambda: client.get("M_HID_CT"))
    client.do(interruption)


@pytest.mark.parametrize("name", SLOW)
def test_a_new_mode_ends_it_and_stays_blank(daemon, client, name):
    drawer = daemon.connect()
    drawer.do(*comb(4096, 4096, 8))
    interrupt(client, drawer, SLOW[name], "mode 64x4096x1")
    drawer.do()
    assert not any(client.peek(SCREEN, 8 * 4096))


def test_a_new_mode_does_not_turn_it_from_ram_to_the_screen(daemon, client):
    drawer = daemon.connect()
    drawer.do("mode 4096x4096x1", f"set LOGBASE={RAM}")
    interrupt(client, drawer, SLOW["rect"], "mode 64x64x1")
    assert "another client set the mode" in drawer.line()
    assert drawer.get("LOGBASE", "WIDTH") == [SCREEN, 8]
    assert not any(client.peek(SCREEN, 512))


def test_a_refusal_in_a_later_part_takes_back_the_fields(client):
    client.do(*comb(WIDTH, 2 * HEIGHT, 1), "set PTSIN=[5,6] X1=7")
    assert "too many spans" in client.refusal("spans PTSIN=[0,0] INTIN=[-1] X1=8")
    assert (client.peek(client.get("PTSIN"), 4), client.get("X1")) == (words(5, 6), 7)


def test_a_fill_lets_others_in(daemon, client):
    drawer = daemon.connect()
    drawer.do(*comb(4096, 4096, 1))
    client.do()
    daemon.process.send_signal(signal.SIGSTOP)  # so that it finds both clients' requests at once
    drawer.send("fill 0 0")
    client.send("vsync", f"peek {SCREEN} 1024")
    daemon.process.send_signal(signal.SIGCONT)
    assert client.line() == "ok"
    rows = bytes.fromhex(client.line()[3:])
    assert rows[:512] == b"\xff" * 512 != rows[512:]
    daemon.kill()


def test_console_output_is_not_parted_within_an_escape(daemon, client):
    """Another client's e would end it, and ESC e shows the cursor."""
    client.do("mode 1920x1080x32")
    writer = daemon.connect()
    writer.send("conout " + "1b45" * 200 + " M_HID_CT=1", "set M_HID_CT=2")
    until(lambda: client.get("M_HID_CT"))
    while client.get("M_HID_CT") == 1:
        client.do('print "e"')
    assert client.get("V_HID_CNT") == 1
