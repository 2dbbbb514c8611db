"""A 48-megapixel JPEG fitted to 1920x1080: `linea show` beside Pillow, which also lets libjpeg
reduce it first and then uses Lanczos. Pillow is timed without its start, and shows nothing."""

import subprocess
import tempfile
from statistics import median

from servers import BUILD, linead

ROUNDS = 3
PYTHON = "/usr/bin/python3"  # Debian's, which has Pillow
MAKE = """
import sys
from PIL import Image, ImageFile
ImageFile.MAXBLOCK = 1 << 26
bands = [Image.effect_noise((side * 4, side * 3), 40) for side in (500, 50, 5)]
picture = Image.merge("YCbCr", [band.resize((8000, 6000)) for band in bands])
picture.save(sys.argv[1], "JPEG", quality=92, progressive=sys.argv[2] == "progressive")
"""
PEER = """
import sys, time
from PIL import Image
start = time.process_time()
picture = Image.open(sys.argv[1])
picture.draft("RGB", (1440, 1080))
picture.resize((1440, 1080), Image.LANCZOS)
print(time.process_time() - start)
"""


def cost(command: list[str]) -> tuple[float, float]:
    """Processor seconds, unless the command prints its own, and its largest process's MiB.
    GNU time starts it, since a child of this process would count this process's memory too."""
    timed = ["/usr/bin/time", "--format", "%U %S %M", *command]
    done = subprocess.run(timed, capture_output=True, check=True)
    user, system, kib = map(float, done.stderr.split()[-3:])
    return float(done.stdout or user + system), kib / 1024


def report() -> None:
    print(f"{'':14}{'linea s':>9}{'Pillow s':>10}{'ratio':>7}{'linea MiB':>11}{'Pillow MiB':>12}")
    for kind in "baseline", "progressive":
        with tempfile.NamedTemporaryFile() as file, linead("1920x1080x32") as ours:
            subprocess.run([PYTHON, "-c", MAKE, file.name, kind], check=True)
            show = [f"{BUILD}/linea", "--socket", ours.address, "show", file.name]
            rounds = [cost(show) + cost([PYTHON, "-c", PEER, file.name]) for _ in range(ROUNDS)]
        medians: list[float] = [median(column) for column in zip(*rounds)]
        time, memory, peer_time, peer_memory = medians
        times = f"{time:9.2f}{peer_time:10.2f}{peer_time / time:7.2f}"
        print(f"{kind:14}{times}{memory:11.0f}{peer_memory:12.0f}")
