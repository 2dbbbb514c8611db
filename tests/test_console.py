"""`linea console`, with real programs on it, read back from the screen as characters."""

import random
import sys

import pytest
from support import cells, samples
from support.console import Console
from support.daemon import until

BLACK, RED, GREEN, BLUE = 15, 1, 2, 4


@pytest.fixture
def console(daemon, tmp_path):
    with Console(daemon, tmp_path, "console") as running:
        yield running


def test_exit_status(console):
    assert console.start("sh", "-c", "exit 7").wait() == 7
    assert console.start("sh", "-c", "kill -9 $$").wait() == 137
    missing = console.daemon.linea("console", "--", "no-such-program", check=False)
    assert missing.returncode == 127 and "cannot run no-such-program" in missing.stderr


def test_the_default_is_the_users_shell_and_the_cursor_is_on_only_meanwhile(console):
    console.env["SHELL"] = "/bin/sh"
    assert console.client.get("V_HID_CNT") == 1
    process = console.start()
    console.sees("$")
    assert console.client.get("V_HID_CNT") == 0
    console.type("exit 3\r")
    assert process.wait() == 3
    assert console.client.get("V_HID_CNT") == 1


@pytest.mark.parametrize(
    "mode, expected",
    [
        ("low", "linead 16 25 40"),
        ("medium", "linead-mono -1 25 80"),
        ("high", "linead-mono -1 25 80"),
        ("1920x400x8", "linead 16 25 224"),
    ],
)
def test_term_and_size_suit_the_mode(console, mode, expected):
    console.client.do(f"mode {mode}")
    assert console.run("echo $TERM $(tput colors) $(stty size)")[0] == expected


def test_bash_line_editing_and_history(console):
    console.shell()
    console.type("cho hellp\bo wXorld", *["LEFT"] * 5, "DELETE", "HOME", "e", "END", " ü\r")
    console.sees("$ echo hello world ü", "hello world ü")
    console.type("UP", "\bagain\r")
    console.sees("hello world again")


def test_nano_edits_and_saves(console):
    (console.folder / "note").write_text("first\nsecond\n")
    process = console.start("nano", "note")
    console.sees("first", "second", "GNU nano*")
    console.type("DOWN", "END", " liné", "UP", "HOME", "DELETE", "F")
    console.sees("First", "second liné")
    console.type("\x0f")
    prompts = {"File Name to Write: note", "Write to File: note"}  # nano 7 and 8
    until(lambda: prompts.intersection(console.sees()))
    console.type("\r\x18")
    assert process.wait(20) == 0
    assert (console.folder / "note").read_text() == "First\nsecond liné\n"


def test_vim_edits_and_saves(console):
    (console.folder / "note").write_text("".join(f"line {n}\n" for n in range(60)))
    process = console.start(
        "vim", "-u", "NONE", "-N", "-i", "NONE", "-c", "set enc=utf-8 ttimeout ttm=10", "note"
    )
    console.sees("line 0", "line 23")
    console.type("DOWN", "ddGoendd\b", "\x1b")
    assert "line 0" not in console.sees("line 59", "end")
    console.type(":wq\r")
    assert process.wait(20) == 0
    saved = (console.folder / "note").read_text().splitlines()
    assert saved[:2] + saved[-2:] == ["line 0", "line 2", "line 59", "end"]


def test_less_pages_both_ways(console):
    (console.folder / "long").write_text("".join(f"row {n}\n" for n in range(200)))
    process = console.start("less", "long")
    assert console.sees("row 23")[:24] == [f"row {n}" for n in range(24)]
    console.type("PAGE_DOWN")
    assert console.sees("row 47", ":")[:24] == [f"row {n}" for n in range(24, 48)]
    console.type("UP")
    assert console.sees("row 23", ":")[:24] == [f"row {n}" for n in range(23, 47)]
    console.type("q")
    assert process.wait(20) == 0


def test_top(console):
    process = console.start("top", "-d", "100")
    lines = console.sees("top - *", "Tasks:*", "PID USER*")
    assert "\ufffd" not in "".join(lines)
    console.type("q")
    assert process.wait(20) == 0


def test_the_console_follows_a_mode_change(console):
    console.shell()
    console.type("linea mode low; echo changed\r")
    until(lambda: console.client.get("V_REZ_HZ") == 320)
    console.sees("changed")
    console.type("stty size; linea pixel 319 199 COLOR=red; echo drawn\r")
    console.sees("25 40", "drawn")
    assert console.client.pixels()[199][319] == RED
    assert console.client.get("V_HID_CNT") == 0


@pytest.mark.parametrize("width, size", [(8, "20 80"), (16, "20 40")])
def test_a_loaded_font(console, width, size):
    (console.folder / "font.psf").write_bytes(samples.psf2(width, 20))
    console.daemon.linea("font", console.folder / "font.psf", "mine")
    console.client.do("mode 640x400x1")
    console.run("stty size >size; printf 'a\\n  a'", options=["--font", "mine"])
    assert (console.folder / "size").read_text().strip() == size
    rows = console.client.pixels()
    assert [row[2 * width : 3 * width] for row in rows[20:40]] == samples.glyph(ord("a"), width, 20)


@pytest.mark.parametrize("width, height", [(64, 128), (27, 100)])
def test_a_long_row_of_large_cells(daemon, client, tmp_path, width, height):
    (tmp_path / "font.psf").write_bytes(samples.psf2(width, height))
    daemon.linea("font", tmp_path / "font.psf", "mine")
    text = "abcdefghijklmnopqrstuvwxyz"
    client.do("mode 1920x256x1", f'print "{text}" FONT=mine')
    rows = client.pixels()[:height]
    for column, letter in enumerate(text):
        cell = [row[column * width : (column + 1) * width] for row in rows]
        assert cell == samples.glyph(ord(letter), width, height), letter


def test_utf8_takes_the_cells_that_programs_count_on(console):
    lines = console.show("é£ß ┌─┐│ ‘q’ … € 漢| x\u0301| 😀|\n".encode() + b"caf\xe9 \x93ok\x94\n")
    assert lines[:2] == ["é£ß +-+| 'q' . E ? | x| ? |", 'café "ok"']


RUBBISH = (
    "a\033[?2004hb\033[0;38;5;245mc\033]8;;man:systemctl(1)\ad\033]0;title\033\\e\033=f\033>g"
    "\033(Bh\033[>4;2mi\033P+q544e\033\\j\033[4:3;58:2::1:2:3mk\033[1 qü\033[m"
)


def test_ansi_never_shows_even_when_split(console):
    slowly = f"import os, time\nfor byte in {RUBBISH.encode()!r}:"
    slowly += " os.write(1, bytes([byte])); time.sleep(0.002)"
    assert console.show(RUBBISH + "\n")[0] == "abcdefghijkü"
    assert console.start(sys.executable, "-c", slowly).wait() == 0
    assert cells.lines(console.client)[1] == "abcdefghijkü"


def test_ansi_colours_and_reverse(console):
    console.show(
        "\033[31mr\033[01;34mb\033[0mk\033[30;42mg\033[m\033[7mv\033[27;38;2;0;250;0mt\033[39mk"
    )
    seen = [(cell.ink, cell.paper) for cell in cells.cells(console.client)[0][:7]]
    assert seen == [
        (RED, 0),
        (BLUE, 0),
        (BLACK, 0),
        (BLACK, GREEN),
        (0, BLACK),
        (GREEN, 0),
        (BLACK, 0),
    ]


def test_ansi_cursor_motion(console):
    assert console.show("junk\033[2J\033[2;3Hab\033[Dc\033[6Gdxx\033[2D\033[K")[:2] == [
        "",
        "  ac d",
    ]


def test_ansi_rows_and_saved_places(console):
    assert console.show("a\0337b\0338c\0338d\033[se\033[3df\033[ug\n\033[2L")[:5] == [
        "adg",
        "",
        "",
        "",
        "   f",
    ]


def test_lost_ink_becomes_black_or_white(console):
    console.show("\033[37;47mx\033[34;44mx")
    assert [cell.ink for cell in cells.cells(console.client)[0][:2]] == [BLACK, 0]


def test_reverse_video_does_not_outlast_a_console(console):
    console.show("\033p")
    console.show("x")
    assert cells.cells(console.client)[0][0] == ("x", BLACK, 0)


def test_ls_git_and_tput_are_in_colour(console):
    console.run(
        "mkdir d; ls --color; echo x >a; git diff --no-index --color /dev/null a | tail -n 1;"
        "tput setaf 1; tput setab 0; echo t"
    )
    first = [row[0] for row in cells.cells(console.client)[:3]]
    assert first == [("d", BLUE, 0), ("+", GREEN, 0), ("t", RED, BLACK)]


@pytest.mark.parametrize("mode", ["low", "medium", "high", "320x200x8"])
def test_text_never_has_its_backgrounds_colour(console, mode):
    console.client.do(f"mode {mode}")
    ansi = [f"\033[38;5;{fg};48;5;{bg}mx" for fg in range(16) for bg in range(16)]
    native = [f"\033b{chr(48 + fg)}\033c{chr(48 + bg)}x" for fg in range(16) for bg in range(16)]
    assert "".join(console.show("".join(ansi + native))) == "x" * 512


def test_cursor_addresses_are_raw_bytes(console):
    console.client.do("mode 1600x200x1")
    line = console.show(b"\033Y \xb5a\033Y \x7fb\033Y \x9bc")[0]
    assert [line.index(letter) for letter in "abc"] == [149, 95, 123]


def test_ctrl_c_stops_a_flood_and_reset_recovers(console):
    (console.folder / "noise").write_bytes(random.Random(1).randbytes(1 << 20))
    console.shell()
    console.type("cat $(yes noise | head -n 20000)\r")
    until(lambda: console.client.get("V_CUR_XY")[1] > 9)
    console.type("\x03", r"printf '\e]open'; reset; echo well", "\r")
    until(lambda: cells.cells(console.client)[0][:4] == [(c, BLACK, 0) for c in "well"])


def test_keys_return_to_the_console_when_a_taker_leaves(console):
    console.shell()
    taker = console.daemon.connect()
    taker.do("watch key")
    console.type("x")
    assert taker.line().endswith("TEXT=120")
    taker.do("unwatch key")
    console.type("echo back\r")
    console.sees("$ echo back", "back")


@pytest.mark.parametrize("half", ["1b", "1b59", "1b5925", "1b62", "1b63"])
@pytest.mark.parametrize("options", [[], ["--font", "8x16"]], ids=["plain", "font"])
def test_an_escape_that_another_client_left_open_harms_no_console(console, half, options):
    console.daemon.linea("conout", half)
    console.shell(options=options)
    assert cells.cells(console.client)[0][:2] == [("$", BLACK, 0), (" ", 0, 0)]
    assert console.client.get("V_HID_CNT") == 0
    console.daemon.linea("conout", half)
    console.type("ab")
    assert console.sees("$ ab")[0] == "$ ab"
