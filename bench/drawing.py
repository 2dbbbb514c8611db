"""Drawing through the socket: liblinea and linead beside x11perf and Xvfb."""

import re
import subprocess
from collections.abc import Callable
from functools import partial
from statistics import geometric_mean, median

from servers import BUILD, Client, Server, linead, one_core, xvfb

ROWS = """dot rect10 rect100 srect100 osrect100 seg10 seg100 ftext fitext copywinwin100 scroll100
copyplane100 triangle100 complex100 prop""".split()
ROUNDS, SECONDS_PER_RUN = 11, 0.06


def output_of(*command: object) -> str:
    return subprocess.check_output([str(word) for word in command], text=True)


def rate_in(report: str) -> float:
    found = re.search(r"([\d.]+)/sec", report)
    if not found:
        raise RuntimeError(f"no rate in: {report}")
    return float(found[1])


def linead_rate(server: Server, row: str, repetitions: int) -> float:
    return rate_in(output_of(BUILD / "bench_draw", server.address, row, repetitions))


def xvfb_rate(server: Server, row: str, repetitions: int) -> float:
    options = ["-display", server.address, "-repeat", 1, "-reps", repetitions]
    return rate_in(output_of("x11perf", *options, f"-{row}"))


def compare(server: Server, row: str, *sides: Callable[[int], float]) -> tuple[float, float, float]:
    """The two sides take turns, and each repeats its work as often as fills a run. Returns their
    median rates, and the median of the rounds' ratios, which a machine's slow spells disturb less.
    """
    objects = int(output_of(BUILD / "bench_draw", server.address, row, 1).split()[1])
    trial = max(20, 2000 // objects)
    counts = [max(trial, int(side(trial) * SECONDS_PER_RUN / objects)) for side in sides]
    rounds = [[side(count) for side, count in zip(sides, counts)] for _ in range(ROUNDS)]
    first, second = (median(rates) for rates in zip(*rounds))
    return first, second, median(a / b for a, b in rounds)


def against_xvfb(planes: int) -> str:
    """Prints the rows, and returns the line that sums them up."""
    print(f"{'per second':16}{f'linead x{planes}':>14}{'Xvfb':>14}{'ratio':>8}")
    ratios = []
    with linead(f"640x640x{planes}") as ours, xvfb("640x640x8") as theirs, one_core(ours, theirs):
        for row in ROWS:
            sides = [partial(linead_rate, ours, row), partial(xvfb_rate, theirs, row)]
            our_rate, their_rate, ratio = compare(ours, row, *sides)
            ratios.append(ratio)
            print(f"{row:16}{our_rate:14,.0f}{their_rate:14,.0f}{ratio:8.2f}")
    return f"geomean {geometric_mean(ratios):.2f} worst {min(ratios):.2f}"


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
            sides = [partial(linead_rate, server, call), partial(text_rate, Client(server), call)]
            binary, text, _ = compare(server, call, *sides)
            print(f"{call:16}{binary:14,.0f}{text:14,.0f}")
