"""What the daemon costs at rest and at start, and how time grows with the work."""

import math
import random
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

from servers import SCREEN, Client, Server, linead, one_core, xvfb

IDLE_SECONDS, ROUNDS = 3, 7


def status(server: Server, name: str) -> int:
    lines = Path(f"/proc/{server.pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(f"{name}:"))


def wake_ups(server: Server) -> int:
    return status(server, "voluntary_ctxt_switches") + status(server, "nonvoluntary_ctxt_switches")


def at_rest() -> None:
    with linead("low") as server:
        clients = [Client(server) for _ in range(4)]
        for client in clients:
            client.ask('watch motion button mode\nrect 0 0 99 99\ntext 0 0 "idle"\nvsync')
        time.sleep(0.5)
        before = wake_ups(server)
        time.sleep(IDLE_SECONDS)
        print(f"wake-ups in {IDLE_SECONDS} s with 4 idle clients: {wake_ups(server) - before}")
        print(f"resident: {status(server, 'VmRSS')} kB, {status(server, 'RssAnon')} kB its own")


def start_up() -> None:
    ours, theirs = [], []
    for _ in range(ROUNDS):
        with linead("low") as server:
            ours.append(server.seconds_to_start * 1000)
        with xvfb("640x640x8") as server:
            theirs.append(server.seconds_to_start * 1000)
    ratio = median(ours) / median(theirs)
    print(f"ready in {median(ours):.1f} ms; Xvfb in {median(theirs):.1f} ms; ratio {ratio:.3f}")


def maze(width: int, height: int) -> str:
    """Requests for a one-plane screen of corridors a pixel wide, all of them joined."""
    chance, rows = random.Random(1), [bytearray(b"1" * width) for _ in range(height)]
    path = [(0, 0)]
    while path:
        x, y = path[-1]
        rows[y][x] = ord("0")
        ways = [
            (u, v)
            for u, v in ((x - 2, y), (x + 2, y), (x, y - 2), (x, y + 2))
            if 0 <= u < width and 0 <= v < height and rows[v][u] == ord("1")
        ]
        if ways:
            path.append(chance.choice(ways))
            rows[(y + path[-1][1]) // 2][(x + path[-1][0]) // 2] = ord("0")
        else:
            path.pop()
    return f"poke {SCREEN} {int(b''.join(rows), 2):0{width * height // 4}x}"


class Work(NamedTuple):
    mode: str
    preparation: str
    request: str


def seed_fill(width: int, height: int) -> Work:
    return Work(f"{width}x{height}x1", maze(width, height), "fill 0 0")


def star(vertices: int) -> Work:
    """Every edge crosses many rows."""
    turns = [(2 * math.pi * i / vertices, 310 if i % 2 else 100) for i in range(vertices)]
    points = (f"{320 + r * math.cos(a):.0f} {320 + r * math.sin(a):.0f}" for a, r in turns)
    return Work("640x640x4", "clear", "polygon " + " ".join(points))


def milliseconds_for(client: Client, work: Work) -> float:
    client.seconds_for(work.preparation)
    return 1000 * client.seconds_for(work.request)


def growth(title: str, usual: Work, tenfold: Work) -> None:
    with linead(usual.mode) as first, linead(tenfold.mode) as second, one_core(first, second):
        sides = (Client(first), usual), (Client(second), tenfold)
        rounds = [[milliseconds_for(*side) for side in sides] for _ in range(ROUNDS)]
    short, long = (median(times) for times in zip(*rounds))
    ratio = median(b / a for a, b in rounds)
    print(f"{title}: {short:.2f} ms; ten times the size: {long:.2f} ms; ratio {ratio:.1f}")


def report() -> None:
    at_rest()
    start_up()
    growth("seed fill of a maze, 640x400", seed_fill(640, 400), seed_fill(2000, 1280))
    growth("star of 1,000 vertices", star(1000), star(10000))
