"""Keys, the mouse, scrollback, selection and paste on `linea terminal`."""

from support import cells
from support.console import ALT, CONTROL, KEYS, SHIFT
from support.daemon import until

LEFT, RIGHT, MIDDLE = 1, 2, 4
SHIFT_KEY = 42

# Scan code, modifiers, text, and what xterm sends.
PRESSES = [
    (15, SHIFT, 9, "\033[Z"),
    (15, SHIFT, 0, "\033[Z"),
    (23, CONTROL, 9, "\t"),
    (3, CONTROL | SHIFT, 64, "\0"),
    (3, CONTROL, 0, "\0"),
    (57, CONTROL, 0, "\0"),
    (57, SHIFT, 32, " "),
    (46, CONTROL, ord("c"), "\3"),
    (22, ALT, ord("u"), "\033u"),
    (30, 0, ord("ż"), "ż"),
    (14, 0, 8, "\x7f"),
    (14, CONTROL, 8, "\b"),
    (14, ALT, 8, "\033\x7f"),
    (28, SHIFT, 13, "\r"),
    (1, 0, 27, "\033"),
    (SHIFT_KEY, SHIFT, 0, ""),
    (KEYS["UP"], 0, 0, "\033[A"),
    (KEYS["LEFT"], CONTROL, 0, "\033[1;5D"),
    (KEYS["DELETE"], 0, 0, "\033[3~"),
    (KEYS["PAGE_UP"], 0, 0, "\033[5~"),
    (59, 0, 0, "\033OP"),
    (63, SHIFT, 0, "\033[15;2~"),
    (97, 0, 0, "\033[24~"),
]


def test_keys_send_what_an_xterms_do(terminal):
    terminal.listen()
    for scan, held, text, _ in PRESSES:
        terminal.client.do(f"inject key 1 {scan} {held} {text}", f"inject key 0 {scan} {held} 0")
        terminal.type("|")
    assert terminal.heard().split("|")[:-1] == [press[3] for press in PRESSES]


def await_top(terminal, text):
    until(lambda: cells.lines(terminal.client)[0] == text)


def test_scrollback_has_its_limit_and_a_key_ends_it(terminal):
    terminal.listen("".join(f"{n}\r\n" for n in range(3024)))
    terminal.type("PAGE_UP", held=SHIFT)
    await_top(terminal, "2988")
    assert terminal.client.get("V_HID_CNT") == 1
    terminal.client.do("inject wheel -2")
    await_top(terminal, "2994")
    terminal.client.do(*["inject wheel 50"] * 20)
    await_top(terminal, "1000")
    assert terminal.heard() == ""
    await_top(terminal, "3000")


def test_the_view_stays_while_output_goes_on(terminal):
    script = (
        "seq 50; until [ -e go ]; do sleep 0.01; done; seq 51 90; printf '\\e[6n'; read -sd R; "
    )
    terminal.start("bash", "-c", script + "touch painted; read")
    terminal.sees("50")
    terminal.client.do("inject wheel 1")
    await_top(terminal, "24")
    (terminal.folder / "go").touch()
    until((terminal.folder / "painted").exists)
    assert cells.lines(terminal.client) == [str(n) for n in range(24, 49)]


def test_mouse_reports_as_ncurses_asks_for_them(terminal):
    terminal.listen("\033[?1006;1002h")
    terminal.point(4, 2, LEFT)
    terminal.point(6, 2, 0, RIGHT, 0)
    terminal.client.do("inject wheel 1")
    reports = ["0;5;3M", "32;7;3M", "0;7;3m", "2;7;3M", "2;7;3m", "64;7;3M"]
    assert terminal.heard() == "".join(f"\033[<{report}" for report in reports)


def test_a_drag_selects_and_the_middle_button_pastes(terminal):
    terminal.listen(f"one 漢e\u0301   \r\n{'w' * 85}\r\nlast\r\n")
    terminal.point(1, 3, LEFT)
    terminal.point(5, 0, 0)
    until(lambda: cells.cells(terminal.client)[3][1:3] == [("a", 0, 15), ("s", 15, 0)])
    terminal.point(9, 9, MIDDLE, 0)
    assert terminal.heard() == f"漢e\u0301\r{'w' * 85}\rla"
    until(lambda: cells.cells(terminal.client)[3][1] == ("a", 15, 0))


def test_shift_selects_despite_reports_and_a_paste_is_bracketed(terminal):
    terminal.listen("\033[?1000h\033[?2004h")
    terminal.client.do(f"inject key 1 {SHIFT_KEY} {SHIFT} 0")
    terminal.point(0, 0, LEFT)
    terminal.point(3, 0, 0)
    terminal.type("INSERT", held=SHIFT)
    assert terminal.heard() == "\033[200~read\033[201~"


def test_the_mouse_is_left_to_a_program_that_has_the_keys(terminal):
    script = r"stty raw -echo; printf '\e[?1000hready'; until [ -e go ]; do sleep 0.01; done; "
    process = terminal.start("bash", "-c", script + r"printf '\e[5n'; head -c 4 >heard")
    terminal.sees("ready")
    game = terminal.daemon.connect()
    game.do("watch key")
    terminal.point(0, 0, LEFT, 0)
    (terminal.folder / "go").touch()
    assert process.wait(20) == 0
    assert (terminal.folder / "heard").read_text() == "\033[0n"
