"""Short labels, no two alike: a script of `linea` beside a C program that has Pango draw on Xvfb.
Both are timed from their start until the server has drawn the last."""

import subprocess
import time
from statistics import median

from servers import BUILD, linead, xvfb

COUNT, ROUNDS, WIDTH, HEIGHT = 3000, 5, 400, 48
FACE, SIZE = "DejaVu Sans Bold", 32
NAMES = ["Łódź", "Αθήνα", "Москва", "القاهرة", "תל אביב", "東京"]
TEXTS = [f"{NAMES[n % len(NAMES)]} {n // 100},{n % 100:02} €" for n in range(COUNT)]


def per_second(command: list[str], lines: list[str]) -> float:
    script = "\n".join(lines).encode()
    start = time.perf_counter()
    subprocess.run(command, input=script, check=True)
    return COUNT / (time.perf_counter() - start)


def report() -> None:
    print(f"{'':22}{'linea':>8}{'Pango on X':>12}{'ratio':>8}")
    style = f'FACE="{FACE}" COLOR=white PAPER=black'
    rows = [("true colour", 32, 24, f"SIZE={SIZE}"), ("8 planes", 8, 8, f"SIZE={SIZE}")]
    for name, planes, depth, size in [*rows, ("true colour, no SIZE", 32, 24, "")]:
        lines = [f'label 0 0 {WIDTH - 1} {HEIGHT - 1} "{text}" {style} {size}' for text in TEXTS]
        with linead(f"1920x1080x{planes}") as ours, xvfb(f"1920x1080x{depth}") as x:
            linea = [f"{BUILD}/linea", "--socket", ours.address]
            peer = [f"{BUILD}/bench_labels_peer", x.address, f"{FACE} {SIZE}px"]
            peer += [str(WIDTH), str(HEIGHT)]
            rounds = [(per_second(linea, lines), per_second(peer, TEXTS)) for _ in range(ROUNDS)]
        our_rate = median(rate for rate, _ in rounds)
        peer_rate = median(rate for _, rate in rounds)
        # Pango has no way to choose a size, so that row has no peer.
        beside = f"{peer_rate:12.0f}{our_rate / peer_rate:8.2f}" if size else ""
        print(f"{name:22}{our_rate:8.0f}{beside}")
