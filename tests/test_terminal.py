"""`linea terminal` among the daemon's other users: drawings, modes, restarts and bad output."""

import subprocess
from pathlib import Path

import pytest
from support import samples
from support.daemon import Daemon, until
from support.terminal import Terminal

RED = 1
AWAIT_PAINT = r"read -rsd R -p $'\e[6n'"


def test_exit_status_and_bad_arguments(terminal):
    assert terminal.start("sh", "-c", "exit 7").wait() == 7
    missing = terminal.daemon.linea("terminal", "--", "no-such-program", check=False)
    assert missing.returncode == 127 and "cannot run no-such-program" in missing.stderr
    no_font = terminal.daemon.linea("terminal", "--font", "lacking", "true", check=False)
    assert no_font.returncode == 1 and "lacking" in no_font.stderr


@pytest.mark.parametrize(
    "mode, options, size",
    [
        ("low", [], "25 40"),
        ("2400x400x1", [], "25 300"),
        ("high", ["--font", "6x6"], "66 106"),
        ("3x3x1", [], "1 2"),
    ],
)
def test_term_and_size(terminal, mode, options, size):
    terminal.client.do(f"mode {mode}")
    terminal.env["LINEA_CONSOLE"] = "1"
    terminal.finish("echo 漢字; echo $TERM $LINEA_CONSOLE $(stty size) >told", options=options)
    assert (terminal.folder / "told").read_text() == f"xterm-256color {size}\n"


def test_the_vt52s_cursor_follows_the_terminals(terminal):
    terminal.shell()
    terminal.type(r"printf '\e[5;9H\e7\e[?25l\e8'; read -s", "\r")
    until(lambda: terminal.client.get("V_CUR_XY", "V_HID_CNT") == [[8, 4], 1])
    terminal.type("\r", r"printf '\e[?25h'", "\r")
    until(lambda: terminal.client.get("V_HID_CNT") == 0)


@pytest.mark.parametrize("half", ["1b", "1b59", "1b62"])
def test_an_escape_that_another_client_left_open_does_no_harm(terminal, half):
    terminal.daemon.linea("conout", half)
    terminal.shell()
    assert terminal.sees("$")[0] == "$" and terminal.client.get("V_HID_CNT") == 0


def red_rows(client):
    return [y for y, row in enumerate(client.pixels()) if RED in row]


@pytest.mark.parametrize(
    "output, top",
    [
        (r"\e[11Htext\e[K\r\n\e[J", 160),
        (r"\e[25H\n\n\n", 112),
        (r"\e[5;20r\e[5H\eM", 176),
        (r"\e[12;20r\e[20H\n", 160),
        (r"\e[H\e[2J", None),
        (r"\e[H\e[J", None),
    ],
)
def test_a_drawing_stays_and_scrolls_until_the_screen_is_cleared(terminal, output, top):
    terminal.finish(
        f"echo a; {AWAIT_PAINT}; linea rect 400 160 500 169 COLOR=red; printf '{output}'"
    )
    assert red_rows(terminal.client) == (list(range(top, top + 10)) if top else [])


def test_only_the_cells_that_change_are_painted(terminal):
    cover = "linea rect 0 0 639 15 COLOR=red"
    terminal.finish(rf"printf same; {AWAIT_PAINT}; {cover}; printf '\rsome'")
    top_row = terminal.client.pixels()[0]
    assert [x for x, value in enumerate(top_row) if value != RED] == list(range(8, 16))


def test_text_is_wrapped_afresh_when_the_mode_changes(terminal):
    terminal.shell()
    long = "0123456789" * 6
    terminal.type(f"clear; echo {long}\r")
    terminal.sees(long, "$")
    terminal.client.do("mode low")
    assert terminal.sees(long[:40], "$")[:3] == [long[:40], long[40:], "$"]
    terminal.client.do("mode 2000x400x1")
    terminal.type("stty size\r")
    assert terminal.sees("25 250")[:3] == [long, "$ stty size", "25 250"]


def test_old_text_does_not_spoil_a_picture_that_brings_its_mode(terminal):
    terminal.start("sh", "-c", "echo old; read line")
    terminal.sees("old")
    terminal.client.do("mode low", "palette 1 123456", "rect 0 0 319 199 COLOR=1")
    terminal.type("x")
    assert terminal.sees("x")[:2] == ["", "x"]


def test_the_shell_outlives_the_daemon(tmp_path):
    with Daemon(path=tmp_path / "socket") as first, Terminal(first, tmp_path) as terminal:
        (tmp_path / "font.psf").write_bytes(samples.psf2(8, 20))
        first.linea("font", tmp_path / "font.psf", "mine")
        script = "echo before; touch up; until [ -e gone ]; do sleep 0.01; done; echo meanwhile; "
        script += "touch printed; read line; echo $line $(stty size); read line"
        process = terminal.start(
            "sh", "-c", script, options=["--font", "mine"], stderr=subprocess.PIPE, text=True
        )
        until((tmp_path / "up").exists)
        first.kill()
        (tmp_path / "gone").touch()
        until((tmp_path / "printed").exists)
        with Daemon("--mode", "high", path=tmp_path / "socket") as second:
            terminal.client = second.connect()
            terminal.sees("before", "meanwhile")
            terminal.type("after\r")
            terminal.sees("after 25 80")
            terminal.type("\r")
            assert "goes on in a system font" in process.communicate(timeout=20)[1]
            assert process.returncode == 0


@pytest.mark.parametrize(
    "output",
    [
        "\033[" + "1;" * 500 + "m",
        "\033 \0[\n" + "1:" * 500 + "H",
        "\033[9b\033[99999999999999999999b",
        "\033[38;2m\033[48m\033[38;5m",
        "\u0301" * 5000 + "\u0080\u009b" * 99,
        "\033[?69h\033[80s\033[?6h\033[99;99r\033[99;99H\033#6x",
        "\033[6n" * 50000,
    ],
    ids=range(7),
)
def test_output_that_libvterm_cannot_bear_does_no_harm(terminal, output):
    (terminal.folder / "data").write_text(output + "\033cwell")
    assert terminal.run("stty raw -echo; cat data")[0] == "well"


def test_output_changes_nothing_but_the_picture(terminal):
    def state():
        fields = terminal.client.get("V_REZ_HZ", "V_COL_FG", "V_COL_BG", "V_PERIOD", "M_HID_CT")
        return fields, terminal.client.palette()

    before = state()
    changes = "\033]4;1;#123456\a\033]11;#000000\a\033]52;c;aGk=\a\033[8;9;9t\033[?3h\033b1\n"
    echoes = "\033]2;rm\a\033[21t\033]52;c;?\a\033P$qrm\033\\\033P+qrm\033\\\005"
    terminal.listen(changes + echoes + "\nmode low\n")
    terminal.point(1, 1, 4, 0)
    assert terminal.heard() == "" and state() == before


def test_questions_are_answered(terminal):
    terminal.listen("\033[3;5H\033[6n\033[c\033]11;?\a")
    assert terminal.heard() == "\033[3;5R\033[?1;2c\033]11;rgb:ffff/ffff/ffff\033\\"


def test_it_sleeps_with_no_timer_when_idle(terminal):
    process = terminal.shell()
    terminal.type("seq 9999\r")
    terminal.sees("9999", "$")

    def wakings():
        return Path(f"/proc/{process.pid}/status").read_text().split("voluntary_ctxt_switches")[1]

    def stays_asleep():
        before = wakings()
        for _ in range(20):
            terminal.client.ask("vsync")
        return wakings() == before

    until(stays_asleep)
