"""Runs linead beside its peers, and prints medians and ratios."""

import argparse
import subprocess
from collections.abc import Callable

import console
import drawing
import fairness
import footprint
import labels
import pictures
from servers import BUILD


def conversion() -> None:
    subprocess.run([BUILD / "bench_convert"], check=True)
    subprocess.run([BUILD / "bench_convert", "portable"], check=True)


PARTS: dict[str, tuple[str, Callable[[], None]]] = {
    "convert": ("Planar to RGB, to 1920x1080", conversion),
    "console": ("cat of 10 MB", console.report),
    "labels": ("Short labels a second, from a script", labels.report),
    "pictures": ("A 48-megapixel JPEG, to 1920x1080", pictures.report),
    "footprint": ("Footprint and growth", footprint.report),
    "fairness": ("Milliseconds at the 99th percentile, under a flood", fairness.report),
    "calls": ("Single calls", drawing.single_calls),
    "draw": ("Drawing, beside Xvfb at the same depth", drawing.report),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="only the x11perf rows")
    parser.add_argument("--only", choices=PARTS, nargs="+", help="only these parts")
    options = parser.parse_args()
    for name in ["draw"] if options.quick else options.only or PARTS:
        title, run = PARTS[name]
        print(f"\n== {title}")
        run()


if __name__ == "__main__":
    main()
