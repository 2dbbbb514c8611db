"""One client floods the heaviest legal requests; another waits for replies and for the pointer."""

import random
import re
import socket
import struct
import time
from contextlib import suppress
from pathlib import Path
from statistics import quantiles
from threading import Thread

from footprint import maze
from servers import RAM, Client, Server, linead

QUOTA = (Path(__file__).parents[1] / "protocol/quota.h").read_text()
SECONDS = 1.5


def limit(name: str) -> int:
    number, shift = re.findall(rf"LIMIT_{name} = (\d+)(?: << (\d+))?,", QUOTA)[0]
    return int(number) << int(shift or 0)


def longest(start: str, item: str, end: str = "") -> str:
    return start + item * ((limit("LINE") - len(start + end) - 1) // len(item)) + end


def largest_blit() -> str:
    """With a stride of zero, so that it takes the general path."""
    rows = limit("BLIT_WORDS") // 1004
    side = struct.pack(">2hL3h", 3, 0, RAM + 256, 2, 0, 2)
    block = struct.pack(">5h4B", 16000, rows, 1, 1, 0, 6, 6, 6, 6) + 2 * side + bytes(10)
    return f"poke {RAM} {block.hex()}\nA007 A6={RAM}"


def largest_glyph() -> str:
    effects = "STYLE=23 WEIGHT=100 CHUP=900 SCALE=1 SCALDIR=1 DDAINC=-1 SKEWMASK=0x5555"
    source = f"FBASE={RAM} FWIDTH=0 SOURCEX=0 SOURCEY=0 DELX=470 DELY=470"
    return f"poke {RAM} {'c30f' * 64}\nA008 {effects} {source} DESTX=0 DESTY=1000"


def floods() -> dict[str, str]:
    chance = random.Random(1)
    zigzag = (f"{chance.randrange(640)} {i % 2 * 399}" for i in range(limit("VERTICES")))
    letters = "é" * (limit("TEXT") // 2)
    return {
        "rectangles": longest("rect", " 0 0 639 399", " WMODE=2"),
        "lines": longest("line", " 0 0 639 399", " LNMASK=0x5555"),
        "pixels": longest("pixel", " 1 1"),
        "polygon": "polygon " + " ".join(zigzag),
        "seed fill": maze(640, 400) + "\nfill 0 0",
        "BitBlt": largest_blit(),
        "scaled glyph": largest_glyph(),
        "text": f'text 0 0 "{letters}" STYLE=23',
        "console": longest("conout ", "1b49"),
        "peek": f"peek {RAM} {limit('PEEK')}",
        "mode": "mode high",
    }


class Flood:
    def __init__(self, server: Server, requests: str) -> None:
        self.client = Client(server)
        self.client.seconds_for(requests)  # a refused request would be no load
        self.bytes = (requests + "\n").encode() * (1 + 65536 // len(requests))
        self.threads = [Thread(target=self.send), Thread(target=self.drain)]
        for thread in self.threads:
            thread.start()

    def send(self) -> None:
        with suppress(OSError):
            while True:
                self.client.socket.sendall(self.bytes)

    def drain(self) -> None:
        with suppress(OSError):
            while self.client.socket.recv(1 << 20):
                pass

    def stop(self) -> None:
        self.client.socket.shutdown(socket.SHUT_RDWR)
        for thread in self.threads:
            thread.join()


def waits_under(requests: str) -> tuple[list[float], list[float]]:
    """Milliseconds for each round trip, and from each move of the mouse to its event."""
    trips: list[float] = []
    moves: list[float] = []
    with linead("high") as server:
        asker, mouse = Client(server), Client(server)
        mouse.ask("watch motion\nsync")
        flood = Flood(server, requests)
        try:
            end = time.monotonic() + SECONDS
            while time.monotonic() < end or len(trips) < 100:
                move = f"inject motion {len(moves) % 2 + 10} 10"
                for client, request, waits in (asker, "get GCURX", trips), (mouse, move, moves):
                    time.sleep(0.0005)
                    start = time.perf_counter()
                    client.ask(request)
                    waits.append((time.perf_counter() - start) * 1000)
        finally:
            flood.stop()
    return trips, moves


def report() -> None:
    print(f"{'flood':16}{'round trip':>12}{'pointer':>12}{'samples':>9}")
    for name, requests in floods().items():
        trips, moves = waits_under(requests)
        trip, move = (quantiles(w, n=100, method="inclusive")[98] for w in (trips, moves))
        print(f"{name:16}{trip:12.1f}{move:12.1f}{len(trips):9}")
