"""Real programs on `linea terminal`, as they come, with no option that hides a fault."""

import random
import shutil

import pytest
from support import cells
from support.console import ALT
from support.daemon import until


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def write_rows(path, count):
    path.write_text("".join(f"row {n}\n" for n in range(count)))


def test_bash_edits_a_line_that_wraps(terminal):
    terminal.shell()
    terminal.type("cho " + "x" * 80 + "yz\b", "HOME", "e", "END", "LEFT", "DELETE", "ü\r")
    lines = terminal.sees("ü", "$")
    assert lines[:5] == ["$ echo " + "x" * 73, "x" * 7 + "ü", "x" * 80, "ü", "$"]


def test_nano_undoes_with_alt_u(terminal):
    write_rows(terminal.folder / "note", 2)
    process = terminal.start("nano", "note")
    terminal.sees("row 1")
    terminal.type("q")
    terminal.sees("qrow 0")
    terminal.type("u", held=ALT)
    terminal.sees("row 0")
    terminal.type("DOWN", "END", "!\x13\x18")
    assert process.wait(20) == 0
    assert (terminal.folder / "note").read_text() == "row 0\nrow 1!\n"


def test_vim_takes_the_command_that_follows_escape(terminal):
    (terminal.folder / ".vimrc").write_text("")
    write_rows(terminal.folder / "note", 3)
    process = terminal.start("vim", "note")
    terminal.sees("row 2")
    terminal.type("iX")
    terminal.sees("Xrow 0")
    terminal.type("\x1b", "dd", "DOWN", "x:wq\r")
    assert process.wait(20) == 0
    assert (terminal.folder / "note").read_text() == "row 1\now 2\n"


def test_less_goes_to_the_end_and_quits_and_the_shell_is_as_it_was(terminal):
    write_rows(terminal.folder / "long", 200)
    terminal.shell()
    terminal.type("less long\r")
    terminal.sees("row 23")
    terminal.client.do("inject wheel -1")
    assert terminal.sees("row 26", ":")[0] == "row 3"
    terminal.type("END")
    terminal.sees("row 199")
    terminal.type("q")
    assert terminal.sees("$ less long", "$")[:3] == ["$ less long", "$", ""]


@needs("tmux")
def test_tmuxs_status_line_stays(terminal):
    terminal.env["TMUX_TMPDIR"] = terminal.daemon.folder.name
    process = terminal.start("tmux", "new-session", "seq 60; read line")
    lines = terminal.sees("60", "[0] 0:*")
    assert lines[:24] == [*map(str, range(38, 61)), ""] and lines[24].startswith("[0] 0:")
    terminal.type("\r")
    assert process.wait(20) == 0


@needs("htop")
def test_htop_quits_at_a_click_on_its_bar(terminal):
    process = terminal.start("htop")
    bar = terminal.sees("*F10Quit*")[24]
    terminal.point(bar.index("Quit"), 24, 1, 0)
    assert process.wait(20) == 0


@needs("mc")
def test_mc_enters_a_folder(terminal):
    (terminal.folder / "top/inner").mkdir(parents=True)
    (terminal.folder / "top/inner/found").touch()
    terminal.env["TMPDIR"] = str(terminal.folder)
    process = terminal.start("mc", "top", "top")
    terminal.sees("*10Quit")
    terminal.type("DOWN", "\r")
    terminal.sees("*found*")
    terminal.type("F10")
    assert process.wait(20) == 0


@needs("whiptail")
def test_whiptail_gives_the_choice(terminal):
    process = terminal.start("sh", "-c", "whiptail --menu Pick 12 40 3 a one b two 2>choice")
    terminal.sees("*two*", "*<Ok>*")
    terminal.type("DOWN", "\r")
    assert process.wait(20) == 0
    assert (terminal.folder / "choice").read_text() == "b"


def test_ctrl_c_stops_a_flood_and_reset_recovers(terminal):
    noise = random.Random(1).randbytes(1 << 18).translate(None, b"cn")  # which would be answered
    (terminal.folder / "noise").write_bytes(noise)
    terminal.shell()
    terminal.type("cat $(yes noise | head -n 20000)\r")
    until(lambda: terminal.client.get("V_CUR_XY")[1] > 9)
    terminal.type("\x03", r"printf '\e]open'; reset; echo well", "\r")
    until(lambda: cells.cells(terminal.client)[0][:4] == [(c, 15, 0) for c in "well"])


def test_the_console_runs_inside_and_the_terminal_goes_on_below_it(terminal):
    terminal.shell()
    (terminal.folder / "inner").write_text("echo $TERM; read line; echo got $line\n")
    terminal.type("linea console -- sh inner\r")
    terminal.sees("linead")
    terminal.type("it\r")
    terminal.sees("got it", "$")
    terminal.type("echo $TERM\r")
    lines = terminal.sees("xterm-256color")
    assert lines[1:6] == ["linead", "it", "got it", "$ echo $TERM", "xterm-256color"]
    assert terminal.client.get("V_HID_CNT") == 0
