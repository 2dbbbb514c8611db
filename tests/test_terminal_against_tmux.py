"""The terminal's screen must have tmux's cells, for the same bytes."""

import shutil
import subprocess
from pathlib import Path

import pytest
from support.daemon import until
from support.lettering import screen_of
from support.terminal import cell

pytestmark = pytest.mark.skipif(not shutil.which("tmux"), reason="tmux is not installed")
LINES = "".join(f"line {n}\r\n" for n in range(30))
BAR = "\0337\033[25;0f\033[42m\033[30mProgress: [ {0}%]\033[49m\033[39m [###...]\0338"

STREAMS = {path.stem: path.read_bytes() for path in Path(__file__).parent.glob("terminal/*.stream")}
WRITTEN = {
    "bar in mid-work": "\n\0337\033[0;24r\0338\033[1A"
    + "".join(f"Unpacking {n} ...\r\n" + BAR.format(n) for n in range(40)),
    "full rows": f"{'0' * 80}\r\n{'1' * 161}\r\n{'g' * 79}\033[31m\033[Kx\033[m\033[Ky",
    "regions": LINES + "\033[5;9r\033[7H\033[20Aa\033[20Bb\n\033M\033[2L\033[3S\033[Tc\033[?6hd",
    "editing": LINES
    + "\033[3;3H\033[2@a\033[4;2H\033[3P\033[5;2H\033[2X\033[9;4H\033[1J\033[4hins",
    "editing outside a region": "one two\033[5;9r\033[2@\033[6G\033[P\033[4h漢",
    "repeats": "\033[9ba\033[5b \033(0lqk\033(B\033[76Gz\033[3by",
    "screens": "main\033[?1049hother\033[9;9H\0337\033[?1049l back\033[s\033[5;5H\033[u!",
    "wide": f"{'x' * 79}漢字\r\n漢字漢\033[5Gab\r\n🥹🫠|e\u0301\u0323|\r\n{'y' * 79}a\u0301",
    "colours": "\033[38:2::200:0:0ma\033[58;2;1;3;4mb\033[4:3mc\033[4:0;48;5;11md\033[0;2me",
    "strings": "a\033]0;title\ab\033_Gi=1\033\\c\033P+q54\033\\d\033]8;;x\033\\e\033[>4;2mf\033[?u",
}
STREAMS |= {name: text.encode() for name, text in WRITTEN.items()}


def in_tmux(folder):
    """A stream that writes out tmux's cells in the plainest way, and tmux's cursor."""
    (folder / "options").write_text("set -g status off\n")

    def tmux(*words):
        line = ["tmux", "-u", "-f", "options", "-S", "tmux", *words]
        environment = {"PATH": "/usr/bin:/bin", "LANG": "C.UTF-8"}
        return subprocess.check_output(line, cwd=folder, env=environment, text=True)

    script = r"stty raw -echo; cat stream; printf '\033]2;shown\007'; exec cat >/dev/null"
    tmux("new-session", "-d", "-x", "80", "-y", "25", script)
    try:
        until(lambda: tmux("display", "-p", "#{pane_title}") == "shown\n")
        rows = tmux("capture-pane", "-p", "-e", "-N").split("\n")[:25]
        column, row = map(int, tmux("display", "-p", "#{cursor_x} #{cursor_y}").split())
    finally:
        tmux("kill-server")
    plain = "\033)0" + "".join(f"\033[{n}H{text}" for n, text in enumerate(rows, 1))
    return plain, [min(column, 79), row]


@pytest.mark.parametrize("name", sorted(STREAMS))
def test_the_cells_are_tmuxs(terminal, name):
    (terminal.folder / "stream").write_bytes(STREAMS[name])
    plain, cursor = in_tmux(terminal.folder)
    wanted = terminal.picture(plain, "640x400x32")
    terminal.finish("stty raw -echo; cat stream")
    seen = screen_of(terminal.client)
    assert len(wanted.getcolors()) > 1
    assert terminal.client.get("V_CUR_XY") == cursor
    for row in range(25):
        if cell(seen, 0, row, span=80) == cell(wanted, 0, row, span=80):
            continue
        for column in range(80):
            ours, theirs = cell(seen, column, row), cell(wanted, column, row)
            # tmux does not tell the paper of the cells that were erased at a line's end.
            both_blank = len(ours.getcolors()) == len(theirs.getcolors()) == 1
            assert both_blank or ours == theirs, f"column {column}, row {row}"
