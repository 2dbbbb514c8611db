"""When frames reach a display that has a refresh, to the millisecond. The card is simulated."""

import select

import pytest
from simulated.board import Board
from simulated.hardware import Card, Display
from support.appliance import SCENE

PERIOD = 1000 / 60
BLACK = (0, 0, 0)


@pytest.fixture
def board():
    with Board(Card(Display())) as running:
        yield running


def is_answered(client):
    return bool(select.select([client.socket], [], [], 0)[0])


def shows(board, x, y):
    return board.display.image().getpixel((x, y)) == BLACK


class Loop:
    """Clears its band, marks the top of it, takes its time, marks the bottom, and waits."""

    def __init__(self, board, draw_ms, top=0):
        self.board, self.client, self.draw_ms, self.top = (
            board,
            board.daemon.connect(),
            draw_ms,
            top,
        )
        self.frames, self.began = 0, None
        self.client.send("vsync")

    def step(self):
        if self.began is None and is_answered(self.client):
            assert self.client.line() == "ok"
            self.frames, self.began = self.frames + 1, self.board.now
            self.client.send(f"rect 0 {self.top} 319 {self.top + 1} COLOR=0")
            self.client.send(f"pixel {self.frames} {self.top} COLOR=15")
        if self.began is not None and self.board.now > self.began + self.draw_ms - 0.01:
            self.client.send(f"pixel {self.frames} {self.top + 1}", "vsync")
            self.began = None

    def shown(self):
        """The number of the frame on the display, or None if it is not whole."""
        band = self.board.display.image().crop((0, self.top, 320, self.top + 2))
        upper, lower = (band.tobytes()[row * 960 :][:960].find(0) // 3 for row in (0, 1))
        return upper if upper == lower >= 0 else None


def run(board, loops, refreshes, watch=lambda: None):
    """Returns what `watch` sees at each refresh, and checks that it stays so until the next."""
    seen = []
    for _ in range(refreshes):
        for fifth in range(5):
            board.advance(PERIOD / 5)
            for loop in loops:
                loop.step()
            if fifth == 3 and seen:
                assert watch() == seen[-1]
        seen.append(watch())
    return seen


def warmed_up(board, *draw_ms):
    loops = [Loop(board, ms, top=2 * i) for i, ms in enumerate(draw_ms)]
    run(board, loops, 3 * int(max(draw_ms) / PERIOD + 1) + 1)
    return loops


@pytest.mark.parametrize("draw_ms, refreshes_each", [(5, 1), (13, 1), (25, 2), (60, 4)])
def test_every_frame_of_a_loop_is_shown_whole(board, draw_ms, refreshes_each):
    (loop,) = warmed_up(board, draw_ms)
    seen = run(board, [loop], 12, loop.shown)
    assert None not in seen
    assert seen[refreshes_each:] == [frame + 1 for frame in seen[:-refreshes_each]]


def test_a_loop_is_paced_by_flips_where_the_driver_tells_of_no_refresh():
    with Board(Card(Display(), tells_of_refreshes=False)) as board:
        (loop,) = warmed_up(board, 5)
        seen = run(board, [loop], 12, loop.shown)
        assert seen == list(range(seen[0], seen[0] + 12))


@pytest.mark.parametrize("draw_ms", [(5, 10), (5, 25), (25, 40)])
def test_two_loops_are_both_whole_and_both_move(board, draw_ms):
    loops = warmed_up(board, *draw_ms)
    for frames in zip(*run(board, loops, 18, lambda: [loop.shown() for loop in loops])):
        assert None not in frames and len(set(frames)) >= 6


@pytest.mark.parametrize("before", [[], ["vsync"], ["rect 0 0 1 1", "vsync"] * 3])
@pytest.mark.parametrize("phase", [2, 15])
def test_a_lone_request_is_shown_at_the_next_refresh(board, before, phase):
    for request in before:
        board.client.send(request)
        board.advance(PERIOD if request == "vsync" else 0)
    board.advance(phase)
    board.client.send("pixel 9 9")
    assert board.time_until(lambda: shows(board, 9, 9)) == 17 - phase


@pytest.mark.parametrize("phase", [0, 8, 16])
def test_no_picture_waits_100_ms_for_a_loop_that_stops(board, phase):
    (loop,) = warmed_up(board, 5)
    run(board, [loop], 1)
    board.advance(phase)
    board.client.send("pixel 9 9")
    assert 40 < board.time_until(lambda: shows(board, 9, 9)) + phase <= 100
    assert shows(board, loop.frames, 0)
    loop.client.send("pixel 8 8")
    assert board.time_until(lambda: shows(board, 8, 8)) <= 17


def test_a_loop_that_leaves_holds_nothing(board):
    (loop,) = warmed_up(board, 5)
    loop.client.close()
    assert board.time_until(lambda: shows(board, loop.frames, 0)) == 17


def test_a_screenshot_waits_for_a_whole_frame_and_has_what_was_drawn_before(board):
    (loop,) = warmed_up(board, 5)
    board.advance()
    board.client.send("pixel 319 1", "frame 0 2")
    board.advance(4)
    assert not is_answered(board.client)
    run(board, [loop], 1)
    rows = bytes.fromhex(board.client.line()[3:])[-320:]
    assert rows[:152] == rows[160:312] != bytes(152) and rows[-1] == 1


def test_what_a_loop_is_told_is_done_is_saved(tmp_path):
    with Board(Card(Display()), options=["--state", tmp_path / "state"]) as board:
        (loop,) = warmed_up(board, 5)
        loop.client.do("poke 0x2007cfe c0de")
        assert (tmp_path / "state").read_bytes().endswith(b"\xc0\xde")


@pytest.mark.parametrize("rate", [24, 50, 75])
def test_vsync_follows_the_display_and_flips_nothing(rate):
    with Board(Card(Display([f"320x200@{rate}*"])), settle_ms=1000) as board:
        flips = board.display.flips
        board.client.send(*["vsync"] * 100)
        board.advance(1000)
        assert board.client.socket.recv(999) == b"ok\n" * rate
        assert board.display.flips == flips


def test_an_idle_display_wakes_nobody(board):
    board.client.do(*SCENE, "A009")
    board.check_picture()
    assert board.clock.advance(3_600_000) == 0


def test_a_refused_flip_costs_neither_the_frame_nor_the_pace(board):
    board.cards[0].flips_to_refuse = 2
    for shape in SCENE[:3]:
        board.client.do(shape)
        board.check_picture(ms=50)
    assert board.daemon.log().count("refused a page flip") == 1
    mode_sets = board.display.mode_sets
    (loop,) = warmed_up(board, 5)
    seen = run(board, [loop], 6, loop.shown)
    assert seen == list(range(seen[0], seen[0] + 6)) and board.display.mode_sets == mode_sets


def test_a_flip_that_never_ends_holds_up_no_client_and_is_given_up(board):
    board.cards[0].flips_to_lose = 1
    board.client.send(*SCENE, "vsync", "vsync")
    board.advance(2 * PERIOD)
    assert board.client.socket.recv(99) == b"ok\nok\n"
    board.check_picture(ms=1000)
    assert "never ended" in board.daemon.log()
    board.client.do("clear")
    board.check_picture()
    assert board.display.flips == 2


def test_a_card_whose_flips_never_end_gets_no_more(board):
    board.cards[0].flips_to_lose = 99
    for shape in SCENE[:3]:
        board.client.do(shape)
        board.check_picture(ms=1020)
    board.client.do("clear")
    board.check_picture()
    assert board.display.flips == 3 and "gets no more" in board.daemon.log()


@pytest.fixture
def slow_board():
    """A whole frame takes 16 ms to convert."""
    card = Card(Display(["80x4096@60*"]))
    with Board(card, options=["--mode", "nativex32"], step_us=250) as running:
        yield running


@pytest.mark.parametrize("start, end", [("set", "set"), ("begin", "end"), ("set", "vsync")])
def test_a_long_conversion_takes_turns_with_the_clients_and_stays_whole(slow_board, start, end):
    board, painter = slow_board, slow_board.daemon.connect()
    painter.send(*(f"{start}\nrect 0 0 79 4095 COLOR={n % 7 + 1}\n{end}" for n in range(200)))
    board.advance()
    pictures = set()
    while board.now < 250:
        board.client.send("get GCURX")
        assert board.time_until(lambda: is_answered(board.client)) <= 8
        assert board.client.line().startswith("ok")
        (only_colour,) = board.display.image().getcolors()
        pictures.add(only_colour)
    assert len(pictures) >= 3


def test_a_screenshot_during_a_long_conversion_has_what_was_drawn_before(slow_board):
    slow_board.daemon.connect().send("rect 0 0 79 4095 COLOR=#ff0000")
    slow_board.advance(8)
    slow_board.client.send("pixel 79 0 COLOR=#000000", "frame 0 1")
    slow_board.advance(80)
    assert slow_board.client.line().endswith("00ff0000" + "00000000")
    assert shows(slow_board, 79, 0)
