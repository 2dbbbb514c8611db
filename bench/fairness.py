"""One client floods the heaviest legal requests; another waits for replies and for the pointer."""

import socket
import time
from contextlib import suppress
from statistics import quantiles
from threading import Thread

from floods import HEIGHT, WIDTH, Load, floods
from servers import Client, Server, linead, one_core

SECONDS, LEAST_SAMPLES = 0.5, 200
DEPTHS = 8, 32


class Flood:
    def __init__(self, server: Server, load: Load) -> None:
        self.client = Client(server)
        self.client.seconds_for(load.preparation)
        self.bytes = (load.repeated + "\n").encode() * (1 + 65536 // len(load.repeated))
        self.refusal = b""
        self.threads = [Thread(target=self.send), Thread(target=self.drain)]
        for thread in self.threads:
            thread.start()

    def send(self) -> None:
        with suppress(OSError):
            while True:
                self.client.socket.sendall(self.bytes)

    def drain(self) -> None:
        with suppress(OSError):
            while replies := self.client.socket.recv(1 << 18):
                if replies.startswith(b"error"):
                    self.refusal = self.refusal or replies.splitlines()[0]

    def stop(self) -> None:
        refusal = self.refusal  # stopping cuts a line short
        self.client.socket.shutdown(socket.SHUT_RDWR)
        for thread in self.threads:
            thread.join()
        if refusal:
            raise RuntimeError(f"a refused request is no load: {refusal.decode()}")


def waits_under(load: Load, planes: int) -> list[float]:
    """The 99th percentiles of a round trip, and from a move of the mouse to its event."""
    trips: list[float] = []
    moves: list[float] = []
    with linead(f"{WIDTH}x{HEIGHT}x{planes}") as server, one_core(server):
        asker, mouse = Client(server), Client(server)
        mouse.ask("watch motion\nsync")
        flood = Flood(server, load)
        try:
            end = time.monotonic() + SECONDS
            while time.monotonic() < end or len(trips) < LEAST_SAMPLES:
                move = f"inject motion {len(moves) % 2 + 10} 10"
                for client, request, waits in (asker, "get GCURX", trips), (mouse, move, moves):
                    time.sleep(0.0005)
                    start = time.perf_counter()
                    client.ask(request)
                    waits.append((time.perf_counter() - start) * 1000)
        finally:
            flood.stop()
    return [quantiles(waits, n=100, method="inclusive")[98] for waits in (trips, moves)]


def report() -> None:
    titles = [f"{what} x{planes}" for planes in DEPTHS for what in ("round trip", "pointer")]
    print(f"{'flood':16}" + "".join(f"{title:>16}" for title in titles))
    loads = {planes: floods(planes) for planes in DEPTHS}
    for name in loads[DEPTHS[0]]:
        waits = [wait for planes in DEPTHS for wait in waits_under(loads[planes][name], planes)]
        print(f"{name:16}" + "".join(f"{wait:16.1f}" for wait in waits))
