"""`cat` of a 10 MB text file on an 80x25 screen: our two terminals beside tmux and xterm."""

import os
import pty
import random
import subprocess
import tempfile
import termios
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from statistics import median

from servers import BUILD, Server, linead, xvfb

SIZE, ROUNDS = 10_000_000, 7


def write_prose(path: Path) -> None:
    """Lines of any length, of which a few wrap."""
    chance = random.Random(1)
    words = [
        "".join(chance.choices("etaoinshrdlucmfw", k=chance.randint(1, 9))) for _ in range(999)
    ]
    lines = (" ".join(chance.choices(words, k=chance.randint(0, 15))) for _ in range(SIZE // 35))
    path.write_text("\n".join(lines)[:SIZE])


def run_on_terminal(command: list[str]) -> None:
    """The terminal draws nothing, so the command is charged only for its own work."""
    master, slave = pty.openpty()
    termios.tcsetwinsize(slave, (25, 80))
    environment = os.environ | {"TERM": "xterm", "TMUX": ""}
    process = subprocess.Popen(command, stdin=slave, stdout=slave, env=environment)
    os.close(slave)
    with suppress(OSError):  # which is how a pty ends
        while os.read(master, 1 << 16):
            pass
    os.close(master)
    if process.wait():
        raise subprocess.CalledProcessError(process.returncode, command)


def run(command: list[str]) -> None:
    subprocess.run(command, check=True, stdin=subprocess.DEVNULL)


def linea(daemon: Server, command: str) -> list[str]:
    return [f"{BUILD}/linea", "--socket", daemon.address, command, "--"]


def seconds_for(runner: Callable[[list[str]], None], command: list[str]) -> float:
    start = time.perf_counter()
    runner(command)
    return time.perf_counter() - start


def report() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        linead("high") as mono,
        linead("640x400x32") as true_colour,
        xvfb("640x640x8") as x,
    ):
        write_prose(Path(folder, "prose"))
        cat = ["cat", f"{folder}/prose"]
        tmux = ["tmux", "-f", os.devnull, "-S", f"{folder}/tmux", "new-session"]
        xterm = ["xterm", "-display", x.address, "-geometry", "80x25", "-fn", "fixed", "-e"]
        ways = {
            "tmux": (run_on_terminal, tmux),
            "linea terminal": (run, linea(mono, "terminal")),
            "  in true colour": (run, linea(true_colour, "terminal")),
            "linea console": (run, linea(mono, "console")),
            "xterm": (run, xterm),
        }
        rounds = [
            [seconds_for(runner, command + cat) for runner, command in ways.values()]
            for _ in range(ROUNDS)
        ]
    medians = [median(times) for times in zip(*rounds)]
    print(f"{'':16}{'seconds':>10}{'to tmux':>9}")
    for name, seconds in zip(ways, medians):
        print(f"{name:16}{seconds:10.3f}{seconds / medians[0]:9.2f}")
