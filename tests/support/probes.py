"""Looking at a running daemon from outside."""

import contextlib
import os
import resource
import socket
from pathlib import Path

from support.daemon import RAM, SCREEN, until


def status(daemon, name):
    text = Path(f"/proc/{daemon.process.pid}/status").read_text()
    return int(text.partition(f"\n{name}:")[2].split()[0])


def resident_kib(daemon):
    return status(daemon, "VmRSS")


def descriptors(daemon):
    return len(os.listdir(f"/proc/{daemon.process.pid}/fd"))


def info(client):
    return dict(pair.split("=", 1) for pair in client.ask("info").split()[1:] if "=" in pair)


def await_clients(client, count):
    until(lambda: int(info(client)["CLIENTS"]) == count)


def capped(**limits):
    """For Daemon's preexec_fn: capped(NOFILE=32)."""

    def apply():
        for name, value in limits.items():
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (value, value))

    return apply


def stuff(client, data):
    """Sends `data` over and over until the daemon stops taking it. Returns how much it took."""
    taken = 0
    client.socket.settimeout(0.2)
    with contextlib.suppress(socket.timeout):
        while taken < 1 << 26:
            taken += client.socket.send(data[taken % len(data) :])
    client.socket.settimeout(30)
    return taken


def events(client):
    """Those that come before the answer to a sync, without the word `event`."""
    client.send("sync")
    seen = []
    while (line := client.line()) != "ok":
        assert line.startswith("event "), line
        seen.append(line.removeprefix("event "))
    return seen


def everything(client):
    """All that a refusal must leave alone."""
    table = int(client.ask("A000").split()[1][3:])
    arrays = client.get("PATPTR")
    spans = [(table - 910, 1032), (arrays, 0x5000), (RAM, 0x1000), (SCREEN, 32000)]
    return [client.ask("palette"), client.ask("get LOGBASE FONT")] + [
        client.peek(*span) for span in spans
    ]


def inked(client):
    """The pixels that are not 0."""
    rows = enumerate(client.pixels())
    return {(x, y): v for y, row in rows if any(row) for x, v in enumerate(row) if v}


def area(x1, y1, x2, y2, value=15):
    return {(x, y): value for x in range(x1, x2 + 1) for y in range(y1, y2 + 1)}
