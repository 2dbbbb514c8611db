"""The departure board of the examples."""

import signal
import time

import pytest
from PIL import Image
from support.daemon import ROOT, Daemon, until
from support.lettering import colours, ink_box, screen_of, script
from support.programs import environment, running

pytestmark = pytest.mark.unsanitized

BOARD = ROOT / "examples/departures.sh"
NAVY, BLUE, AMBER, WHITE = (11, 31, 58), (20, 48, 90), (255, 184, 28), (255, 255, 255)
CLOCK_ROW, TICKER_ROW = 106, 1040


def shown_row(client, y):
    pixels = bytes.fromhex(client.ask(f"frame {y} 1")[3:])[-4 * 1920 :]
    return Image.frombytes("RGB", (1920, 1), pixels, "raw", "XRGB")


@pytest.fixture
def board(daemon, client):
    client.do("mode 1920x1080x32")
    with running([BOARD], environment(daemon)) as process:
        until(lambda: {NAVY, AMBER} < colours(shown_row(client, TICKER_ROW)))
        yield process


def last_picture(board, client):
    """Its `linea` keeps standard error open until it has drawn everything."""
    board.terminate()
    assert board.stderr.read() == ""
    return screen_of(client)


def test_it_has_forty_lines_at_most():
    assert len(BOARD.read_text().splitlines()) <= 40


def test_logo_photo_and_fares_are_in_place_and_the_clock_runs(board, client):
    def clock():
        return shown_row(client, CLOCK_ROW).crop((1336, 0, 1920, 1))

    first = clock()
    until(lambda: clock() != first)
    picture = last_picture(board, client)
    assert WHITE in colours(first)
    assert [picture.getpixel(at) for at in [(73, 57), (124, 66)]] == [NAVY, AMBER]
    photo = Image.open(BOARD.with_name("departures") / "fuji.jpg")
    assert picture.getpixel((1536, 554)) == pytest.approx(photo.getpixel((200, 300)), abs=4)
    fares = [picture.crop((1030, y, 1296, y + 92)) for y in range(254, 900, 100)]
    lefts, _, rights, _ = map(set, zip(*(ink_box(fare, BLUE) for fare in fares)))
    assert len(rights) == 1 and len(lefts) > 1


def test_the_ticker_scrolls_without_seams_even_after_a_stall(daemon, board, client):
    def next_row():
        before = shown_row(client, TICKER_ROW)
        return until(lambda: (row := shown_row(client, TICKER_ROW)) != before and row.tobytes())

    board.send_signal(signal.SIGSTOP)
    time.sleep(0.2)
    board.send_signal(signal.SIGCONT)
    rows = [next_row() for _ in range(8)]
    last_picture(board, client)

    news = (BOARD.with_name("departures") / "news.txt").read_text().replace("\n", "   •   ")
    tape = b""
    for left in range(0, 4 * 1920, 1920):
        label = f'label {-left} 1003 30000 1075 "{news * 3}" SIZE=36 VALIGN=middle'
        script(daemon, f"{label} COLOR=#0b1f3a PAPER=#ffb81c")
        tape += shown_row(client, TICKER_ROW).tobytes()
    # A seam would stay for many frames, but a hold that runs out spoils only one.
    assert any(row in tape for row in rows[4:])


def test_it_outlasts_a_restart_of_the_daemon(daemon, board):
    daemon.kill()
    with Daemon("--mode", "1920x1080x32", path=daemon.path) as second:
        client = second.connect()
        until(lambda: {NAVY, AMBER} < colours(shown_row(client, TICKER_ROW)))
