"""Each limit of docs/limits.md, at its edge and past it, with little memory and time to spare."""

import pytest
from support.daemon import RAM, Daemon, until
from support.heavy import HEAVY, HOPELESS, LINE, ZERO
from support.probes import await_clients, capped, descriptors, resident_kib
from support.wire import BinaryClient, bitblt, font, load_font, longs, message, side

pytestmark = pytest.mark.unsanitized


@pytest.fixture
def daemon():
    with Daemon(preexec_fn=capped(AS=96 << 20, CPU=20)) as running:
        yield running


GLYPH = f"A008 FBASE={RAM} FWIDTH=0"
EDGES = {
    "line": ("#" * LINE, "#" * (LINE + 1), "limit is 1048576"),
    "fields": ("set" + " X1=1" * 255, "set" + " X1=1" * 256, "255"),
    "names": ("unwatch" + " key" * 255, "get" + " X1" * 256, "limit is 255"),
    "text": ("text 0 0 " + "a" * 65536, "text 0 0 " + "a" * 65537, "limit is 65536"),
    "vertices": ("polygon" + " 1 1" * 32767, "polygon" + " 1 1" * 32768, "limit is 32767"),
    "screen": ("mode 4096x4096x8", "mode 4097x1x1", "1 to 4096"),
    "blit planes": (bitblt(1, 1, 32, ZERO, ZERO), bitblt(1, 1, 33, ZERO, ZERO), "limit is 32"),
    "blit work": (HEAVY["blit"][1], bitblt(32767, 32767, 4, ZERO, ZERO), "too much work"),
    "blit on the screen": (
        bitblt(32767, 32767, 4, side(), side()),
        bitblt(32767, 32767, 4, ZERO, side(strides=(0, 0, 0))),
        "too much work",
    ),
    "glyph side": (
        f"{GLYPH} DELX=2048 DELY=1 SCALE=1 SCALDIR=1 DDAINC=65535",
        f"{GLYPH} DELX=32767 DELY=32767",
        "limit is 4096",
    ),
    "glyph work": (f"{GLYPH} DELX=900 DELY=900 STYLE=16", f"{GLYPH} DELX=4000", "too much work"),
    "thickening": ("A008 STYLE=1 WEIGHT=4000", "A008 WEIGHT=32767 MONO=0", "limit is 4096"),
    "font name": ("\n".join(load_font("n" * 31)), f"loadfont {RAM} {'n' * 32}", "1 to 31"),
}


@pytest.mark.parametrize("limit", EDGES)
def test_the_edge_is_taken_and_more_is_refused(client, limit):
    most, too_much, cause = EDGES[limit]
    client.do(most)
    assert cause in client.refusal(too_much)


@pytest.mark.parametrize("name", HOPELESS)
def test_a_long_line_of_nonsense(client, name):
    assert len(client.refusal(HOPELESS[name])) < 200


def test_the_work_of_a_text_with_effects(client):
    page = 'text 0 0 "' + ("a" * 320 + "\\n") * 200 + '"'
    client.do(*load_font("dots", width=1, height=1, first=97, last=97), f"{page} FONT=dots")
    assert "too much work" in client.refusal(f"{page} STYLE=1")


def test_peek(client):
    assert client.peek(RAM, 1 << 19) == bytes(1 << 19)
    assert "limit is 524288" in client.refusal(f"peek {RAM} {(1 << 19) + 1}")


def test_spans(client):
    client.do("mode 1024x400x1", f"poke {0x2000000 + 128} {'55' * 128 * 399}")
    assert "limit is 131072" in client.refusal("spans INTIN=[-1]")


def test_an_endless_line_costs_no_memory(client):
    for _ in range(128):
        client.socket.sendall(b"x" * LINE)
    assert "error 1: the line is too long" in client.refusal("")


def test_a_huge_message_is_skipped(daemon):
    client = BinaryClient(daemon)
    client.send(longs(128 << 20))
    assert b"limit is 1052672" in client.reply()[3]
    for _ in range(128):
        client.send(bytes(LINE))
    client.do(message("poke", longs(RAM) + bytes(1052672 - 6)))


def test_the_number_of_fonts(client):
    client.do(*(line for n in range(64) for line in load_font(f"font{n}")))
    assert "64 fonts" in client.refusal(f"loadfont {RAM} another")
    client.do(f"loadfont {RAM} font7", "dropfont font0", f"loadfont {RAM} another")


def test_the_room_for_fonts(client):
    client.do(*HEAVY["font"][0], *(f"loadfont {RAM} font{n}" for n in range(4)))
    assert "no room" in client.refusal(f"loadfont {RAM} another")
    client.do(f"poke {RAM} {font(height=2049).hex()}")
    assert "2048" in client.refusal(f"loadfont {RAM} tall")


def test_running_out_of_memory_is_a_refusal(daemon, client):
    others = [daemon.connect() for _ in range(30)]
    client.do("pixel 1 1")
    answers = {other.ask(f"sync INTIN={RAM} INTIN=[1]") for other in others}
    assert {answer[:22] for answer in answers} == {"ok", "error 1: out of memory"}
    assert "out of memory" in client.refusal("mode 4096x4096x8")
    assert client.ask("A002 PTSIN=[1,1]") == "ok D0=15"


def test_ram_is_committed_when_touched_and_given_back(daemon, client):
    client.do()
    before = resident_kib(daemon)
    others = [daemon.connect() for _ in range(8)]
    for other in others:
        other.do(f"poke {RAM} 01")
    assert resident_kib(daemon) < before + 1024
    for other in others:
        other.do(HEAVY["poke"][1])
        other.close()
    until(lambda: resident_kib(daemon) < before + 2048)


def test_more_clients_than_the_limit(daemon, client):
    others = [daemon.connect() for _ in range(255)]
    for _ in range(40):
        assert daemon.connect().line() == "error 0: too many clients: the limit is 256"
    others[0].close()
    await_clients(client, 255)
    assert daemon.connect().ask("sync") == "ok"


def test_more_clients_than_descriptors():
    with Daemon(preexec_fn=capped(NOFILE=32, CPU=20)) as daemon:
        client = daemon.connect()
        client.do()
        before = descriptors(daemon)
        others = [daemon.connect() for _ in range(60)]
        assert "out of descriptors" in others[-1].line()
        client.do("pixel 0 0", "mode high")
        for other in others:
            other.close()
        until(lambda: descriptors(daemon) == before)
        assert daemon.connect().ask("sync") == "ok"
