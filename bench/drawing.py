"""Drawing through the socket: liblinea and linead beside x11perf and Xvfb."""

import os
import re
import subprocess
import tempfile
from collections.abc import Callable
from functools import partial
from statistics import median

from servers import BUILD, Client, Server, linead, one_core, xvfb

ROWS = """dot rect10 rect100 srect100 osrect100 seg10 seg100 ftext fitext copywinwin100 scroll100
copyplane100 triangle100 complex100 prop""".split()
IMAGE_ROWS = ["putimage100", "putimage500"]
ROUNDS, SECONDS_PER_RUN = 9, 0.06
WINDOW_PIXELS, CHECKED_REPETITIONS = 600 * 600, 17

# TOS and X round a slope differently, so these rows share less than all their pixels.
LEAST_SHARED = {"seg10": 0.8, "seg100": 0.8, "triangle100": 0.98, "complex100": 0.98}


def rate_in(report: bytes) -> float:
    found = re.search(rb"([\d.]+)/sec", report)
    if not found:
        raise RuntimeError(f"no rate in: {report.decode()}")
    return float(found[1])


def run_linead(server: Server, row: str, material: bytes, repetitions: int, *result: str) -> bytes:
    command = [f"{BUILD}/bench_draw", server.address, row, str(repetitions), *result]
    return subprocess.check_output(command, input=material)


def run_xvfb(server: Server, row: str, repetitions: int, **variables: str) -> bytes:
    options = ["-display", server.address, "-repeat", "1", "-reps", str(repetitions)]
    return subprocess.check_output(["x11perf", *options, f"-{row}"], env=os.environ | variables)


def linead_rate(server: Server, row: str, material: bytes, repetitions: int) -> float:
    return rate_in(run_linead(server, row, material, repetitions))


def xvfb_rate(server: Server, row: str, repetitions: int) -> float:
    return rate_in(run_xvfb(server, row, repetitions))


def xvfb_windows(server: Server, row: str) -> tuple[bytes, bytes]:
    """Before and after the work."""
    with tempfile.NamedTemporaryFile() as file:
        peephole = {"LD_PRELOAD": f"{BUILD}/libpeephole.so", "PEEPHOLE": file.name}
        run_xvfb(server, row, CHECKED_REPETITIONS, **peephole)
        return file.read(WINDOW_PIXELS), file.read(WINDOW_PIXELS)


def check_pixels(ours: Server, theirs: Server, row: str, material: bytes) -> float:
    """Of the pixels that either side leaves black, the share that both do."""
    with tempfile.NamedTemporaryFile() as file:
        run_linead(ours, row, material, CHECKED_REPETITIONS, file.name)
        windows = file.read(), xvfb_windows(theirs, row)[1]
    a, b = (int.from_bytes(window, "big") for window in windows)
    shared = (a & b).bit_count() / (a | b).bit_count() if a | b else 1
    if shared < LEAST_SHARED.get(row, 1):
        raise RuntimeError(f"in {row} the two sides share only {shared:.1%} of their pixels")
    return shared


def compare(server: Server, row: str, *sides: Callable[[int], float]) -> tuple[float, float, float]:
    """The two sides take turns, and each repeats its work as often as fills a run. Returns their
    median rates, and the median of the rounds' ratios, which a machine's slow spells disturb less.
    """
    objects = int(run_linead(server, row, b"", 1).split()[1])
    trial = 20 if row in IMAGE_ROWS else max(20, 2000 // objects)
    counts = [max(trial, int(side(trial) * SECONDS_PER_RUN / objects)) for side in sides]
    rounds = [[side(count) for side, count in zip(sides, counts)] for _ in range(ROUNDS)]
    first, second = (median(rates) for rates in zip(*rounds))
    return first, second, median(a / b for a, b in rounds)


def against_xvfb(planes: int, depth: int, rows: list[str]) -> str:
    """Prints the rows, and returns the line that sums them up."""
    titles = f"linead x{planes}", f"Xvfb x{depth}"
    print(f"{'per second':16}{titles[0]:>14}{titles[1]:>14}{'ratio':>8}{'same pixels':>13}")
    ratios = []
    with linead(f"640x640x{planes}") as ours, xvfb(f"640x640x{depth}") as theirs:
        glyphs, picture = xvfb_windows(theirs, "fitext")[1], xvfb_windows(theirs, "scroll100")[0]
        for row in rows:
            material = glyphs if row.endswith("text") else picture
            shared = check_pixels(ours, theirs, row, material)
            sides = [partial(linead_rate, ours, row, material), partial(xvfb_rate, theirs, row)]
            with one_core(ours, theirs):
                our_rate, their_rate, ratio = compare(ours, row, *sides)
            ratios.append(ratio)
            print(f"{row:16}{our_rate:14,.0f}{their_rate:14,.0f}{ratio:8.2f}{shared:13.1%}")
    return f"planes={planes} median {median(ratios):.2f} worst {min(ratios):.2f}"


def report() -> None:
    summaries = against_xvfb(8, 8, ROWS), against_xvfb(32, 24, ROWS + IMAGE_ROWS)
    print(*summaries, sep="\n")


def call_in_text(call: str, index: int) -> str:
    x, y = index // 40 * 11, index % 40 * 11
    if call == "A008":
        return f"A008 SOURCEX={(32 + index % 96) * 8} DESTX={x} DESTY={y}"
    height = 9 if call == "A005" else index % 10
    return f"{call} X1={x} Y1={y} X2={x + 9} Y2={y + height}"


def text_rate(client: Client, call: str, repetitions: int) -> float:
    lines = "".join(call_in_text(call, index) + "\n" for index in range(1000))
    return 1000 * repetitions / client.seconds_for(lines * repetitions)


def single_calls() -> None:
    print(f"{'per second':16}{'binary':>14}{'text':>14}")
    with linead("640x640x4") as server:
        for call in "A003", "A005", "A008":
            sides = [
                partial(linead_rate, server, call, b""),
                partial(text_rate, Client(server), call),
            ]
            binary, text, _ = compare(server, call, *sides)
            print(f"{call:16}{binary:14,.0f}{text:14,.0f}")
