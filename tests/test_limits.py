"""Each limit of docs/limits.md, at its edge and past it, with little memory and time to spare."""

import array
import fcntl
import termios

import pytest
from PIL import Image
from support.clock import Clock
from support.daemon import RAM, SCREEN, Daemon, until
from support.heavy import HEAVY, HOPELESS, LINE, ZERO
from support.probes import await_clients, capped, descriptors, events, inked, resident_kib
from support.wire import BinaryClient, bitblt, font, load_font, longs, message, side, words

pytestmark = pytest.mark.unsanitized


@pytest.fixture
def daemon():
    with Daemon(preexec_fn=capped(AS=96 << 20, CPU=20)) as running:
        yield running


def unread(client):
    count = array.array("i", [0])
    fcntl.ioctl(client.socket, termios.FIONREAD, count)
    return count[0]


def glyph(width, height):
    """With an effect that leaves its size alone."""
    return f"A008 FBASE={RAM} FWIDTH=0 STYLE=1 WEIGHT=0 DELX={width} DELY={height}"


def blit(width, height, planes):
    return bitblt(width, height, planes, ZERO, ZERO)


def dots(count):
    """Glyphs of one pixel, each of which counts as 17 x 17."""
    rows = ("a" * min(count - done, 300) for done in range(0, count, 300))
    return 'text 0 0 "' + "\\n".join(rows) + '" FONT=dot STYLE=1 WEIGHT=0'


def font_of(pitch, height, name="f", last=65):
    """Lines that load a font with a form of that size. It takes 92 bytes more."""
    header = font(first=65, last=last)[:76] + longs(SCREEN) + words(pitch, height)
    return [f"poke {RAM} {header.hex()}{'00' * 600}", f"loadfont {RAM} {name}"]


def console_cell(width, height):
    return [*load_font("cell", width=width, height=height), 'print "A" FONT=cell']


LARGE_SCREEN = "mode 4096x1100x8"  # to hold the form of any font
MOST_FONTS = [line for n in range(3) for line in font_of(2048, 2048, f"f{n}")]

# What prepares, the most that is taken, the least that is refused, and words of the refusal.
EDGES = {
    "line": ([], "#" * LINE, "#" * (LINE + 1), "limit is 1048576"),
    "fields": ([], "set" + " X1=1" * 255, "set" + " X1=1" * 256, "255"),
    "kinds": ([], "unwatch" + " key" * 255, "unwatch" + " key" * 256, "limit is 255"),
    "text": ([], "text 0 0 " + "a" * 65536, "text 0 0 " + "a" * 65537, "limit is 65536"),
    "vertices": ([], "polygon" + " 1 1" * 32767, "polygon" + " 1 1" * 32768, "limit is 32767"),
    "screen width": ([], "mode 4096x4096x8", "mode 4097x1x1", "1 to 4096"),
    "screen height": ([], "mode 1x4096x32", "mode 1x4097x1", "1 to 4096"),
    "least screen": ([], "mode 1x1x1", "mode 1x0x1", "1 to 4096"),
    "end of RAM": ([], f"poke {RAM + 0x3FFFFF} 01", f"poke {RAM + 0x3FFFFF} 0101", "RAM"),
    "blit planes": ([], blit(1, 1, 32), blit(1, 1, 33), "limit is 32"),
    "blit rows": ([], blit(207, 16384, 2), blit(207, 16385, 2), "limit is 524288"),
    "blit words": ([], blit(207, 16384, 2), blit(208, 16384, 2), "limit is 524288"),
    "screenful": (["mode 4096x4096x1"], blit(4128, 4096, 1), blit(4128, 4097, 1), "too much work"),
    "blit on the screen": (
        [],
        bitblt(32767, 32767, 4, side(), side()),
        bitblt(32767, 32767, 4, ZERO, side(strides=(0, 0, 0))),
        "too much work",
    ),
    "glyph width": ([], glyph(4096, 1), glyph(4097, 1), "limit is 4096"),
    "glyph height": ([], glyph(1, 4096), glyph(1, 4097), "limit is 4096"),
    "scaled glyph": (
        ["set SCALE=1 SCALDIR=1 DDAINC=65535"],
        glyph(2048, 1),
        glyph(2049, 1),
        "limit is 4096",
    ),
    "thickening": (["set STYLE=1 MONO=0"], "A008 WEIGHT=4088", "A008 WEIGHT=4089", "limit is 4096"),
    "glyph pixels": ([], glyph(1024, 1024), glyph(1025, 1024), "limit is 1048576"),
    "two screenfuls": (["mode 1024x1024x1"], glyph(2048, 1024), glyph(2049, 1024), "is 2097152"),
    "text with effects": (
        load_font("dot", width=1, height=1, first=97, last=97),
        dots((1 << 21) // 17**2),
        dots((1 << 21) // 17**2 + 1),
        "limit is 2097152",
    ),
    "font name": ([], load_font("n" * 31), load_font("n" * 32), "1 to 31"),
    "characters": ([], font_of(2, 1, last=255), font_of(2, 1, last=256), "0 to 255"),
    "font rows": ([], font_of(2, 2048), font_of(2, 2049), "8192 by 2048"),
    "font across": ([], font_of(8192, 1), font_of(8193, 1), "8192 by 2048"),
    "font form": ([LARGE_SCREEN], font_of(2048, 2048), font_of(2050, 2047), "at most 4194304"),
    "room for fonts": (
        [LARGE_SCREEN, *MOST_FONTS, *font_of(2048, 2047, "f3")],
        font_of(2048 - 5 * 92, 1),
        font_of(2048 - 5 * 92 + 1, 1),
        "no room",
    ),
    "cell width": ([], console_cell(64, 128), console_cell(65, 1), "at most 64x128"),
    "cell height": ([], console_cell(64, 128), console_cell(1, 129), "at most 64x128"),
}


def as_lines(requests):
    return [requests] if isinstance(requests, str) else requests


@pytest.mark.parametrize("limit", EDGES)
def test_the_edge_is_taken_and_more_is_refused(client, limit):
    preparation, most, too_much, cause = EDGES[limit]
    *leading_up, refused = as_lines(too_much)
    client.do(*preparation, *as_lines(most), *leading_up)
    assert cause in client.refusal(refused)


@pytest.mark.parametrize("name", HOPELESS)
def test_a_long_line_of_nonsense(client, name):
    assert len(client.refusal(HOPELESS[name])) < 200


def test_peek(client):
    assert client.peek(RAM, 1 << 19) == bytes(1 << 19)
    assert "limit is 524288" in client.refusal(f"peek {RAM} {(1 << 19) + 1}")


def test_names(client):
    assert client.get(*["PLANES"] * 255) == [4] * 255
    assert "limit is 255" in client.refusal("get" + " X1" * 256)


def test_the_rows_of_a_frame(client):
    client.do("mode 4096x200x8")
    for asked, given in (128, 128), (129, 128):
        assert client.ask(f"frame 0 {asked}")[3:][20:24] == f"{given:04x}"


def test_spans(client):
    """One whole row, and below it 256 rows of 512 teeth, the last of which is cut short."""
    client.do("mode 1024x257x1", f"poke {SCREEN + 128} {'55' * 128 * 256}", "pixel 0 256")
    assert len(client.ask("spans INTIN=[-1]").split()) == 1 + 3 * 131072
    client.do("pixel 0 256 COLOR=0")
    assert "limit is 131072" in client.refusal("spans")


def test_events_that_wait(daemon, client):
    """The long reply fills the socket, so that all of them wait in the daemon."""
    watcher = daemon.connect()
    watcher.send("watch wheel", f"peek {RAM} {1 << 19}")
    until(lambda: unread(watcher))
    client.do(*["inject wheel 1"] * 1027)
    assert watcher.line().startswith("ok 00")
    *steps, lost = events(watcher) + events(watcher)
    assert (len(steps), lost) == (1024, "lost COUNT=3")


def test_replies_that_wait():
    """Each reply has 2048 bytes, and a pixel shows that its request was reached."""
    with Clock() as clock, Daemon(env=clock.env()) as daemon:
        greedy, client = daemon.connect(), daemon.connect()
        greedy.send(*(f"pixel {n % 320} {n // 320}\npeek {RAM} 1022" for n in range(3000)))
        clock.advance()
        waiting = 2048 * len(inked(client)) - unread(greedy)
        assert 1 << 18 <= waiting < (1 << 18) + 2048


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
    assert "limit is 1052672" in client.refusal(message("poke", longs(RAM) + bytes(1052672 - 5)))


def test_the_number_of_fonts(client):
    client.do(*(line for n in range(64) for line in load_font(f"font{n}")))
    assert "64 fonts" in client.refusal(f"loadfont {RAM} another")
    client.do(f"loadfont {RAM} font7", "dropfont font0", f"loadfont {RAM} another")


def test_running_out_of_memory_is_a_refusal(daemon, client):
    others = [daemon.connect() for _ in range(30)]
    client.do("pixel 1 1")
    answers = {other.ask(f"sync INTIN={RAM} INTIN=[1]") for other in others}
    assert {answer[:22] for answer in answers} == {"ok", "error 1: out of memory"}
    assert "out of memory" in client.refusal("mode 4096x4096x8")
    assert client.ask("A002 PTSIN=[1,1]") == "ok D0=15"


@pytest.mark.parametrize(
    "width, height, is_taken",
    [(32767, 1, True), (32768, 1, False), (1, 32767, True), (1, 32768, False)],
)
def test_the_sides_of_a_picture(daemon, tmp_path, width, height, is_taken):
    Image.new("1", (width, height)).save(tmp_path / "long.png")
    done = daemon.linea("show", "--in", "0,0,9,9", tmp_path / "long.png", check=False)
    assert (done.returncode, "too large" in done.stderr) == ((0, False) if is_taken else (1, True))


@pytest.mark.parametrize("width, is_taken", [(8192, True), (8193, False)])
def test_the_pixels_of_a_picture(daemon, width, is_taken):
    """A GEM image with only a header, which is refused either for its size or for its end."""
    header = words(1, 8, 1, 2, 1, 1, width, 8192)
    assert ("too large" in daemon.linea("show", "-", input=header, check=False).stderr) != is_taken


@pytest.mark.parametrize("size, is_taken", [(128 << 20, True), ((128 << 20) + 1, False)])
def test_the_size_of_a_file(daemon, tmp_path, size, is_taken):
    with (tmp_path / "empty").open("wb") as file:
        file.truncate(size)
    assert ("128 MiB" in daemon.linea("show", file.name, check=False).stderr) != is_taken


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
