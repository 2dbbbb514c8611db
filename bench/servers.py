"""The servers under test, each started afresh on a socket of its own."""

import os
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

BUILD = Path(os.environ.get("LINEA_BUILD", Path(__file__).parents[1] / "build/bench")).resolve()
RAM, SCREEN = 0x100000, 0x2000000


@dataclass
class Server:
    pid: int
    address: str
    seconds_to_start: float


@contextmanager
def running(
    command: list[str], environment: dict[str, str], keep: tuple[int, ...] = ()
) -> Iterator[int]:
    process = subprocess.Popen(
        command, env=os.environ | environment, pass_fds=keep, stderr=subprocess.DEVNULL
    )
    try:
        yield process.pid
    finally:
        process.terminate()
        process.wait()


@contextmanager
def linead(mode: str) -> Iterator[Server]:
    with tempfile.TemporaryDirectory() as folder:
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as notices:
            notices.bind(f"{folder}/notices")
            notices.settimeout(10)
            path = f"{folder}/socket"
            command = [f"{BUILD}/linead", "--output", "headless", "--mode", mode, "--socket", path]
            start = time.perf_counter()
            with running(command, {"NOTIFY_SOCKET": f"{folder}/notices"}) as pid:
                while b"READY=1" not in notices.recv(4096):
                    pass
                yield Server(pid, path, time.perf_counter() - start)


@contextmanager
def xvfb(screen: str) -> Iterator[Server]:
    reader, writer = os.pipe()
    command = ["Xvfb", "-displayfd", str(writer), "-screen", "0", screen]
    start = time.perf_counter()
    with running([*command, "-nolisten", "tcp", "-noreset"], {}, (writer,)) as pid:
        os.close(writer)
        with open(reader) as announcement:
            number = announcement.readline().strip()
        if not number:
            raise RuntimeError(f"{' '.join(command)} did not start")
        yield Server(pid, f":{number}", time.perf_counter() - start)


@contextmanager
def one_core(*servers: Server) -> Iterator[None]:
    """Cores differ in speed, so the servers share one. Their clients get the others."""
    cores = os.sched_getaffinity(0)
    for server in servers:
        os.sched_setaffinity(server.pid, {max(cores)})
    os.sched_setaffinity(0, cores - {max(cores)} or cores)
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


class Client:
    """Speaks the text spelling."""

    def __init__(self, server: Server) -> None:
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.connect(server.address)
        self.replies = self.socket.makefile("rb")

    def ask(self, lines: str) -> bytes:
        self.socket.sendall(lines.encode() + b"\n")
        reply = self.replies.readline()
        if not reply.startswith((b"ok", b"event")):
            raise RuntimeError(f"{lines[:60]}: {reply.decode() or 'the daemon has gone'}")
        return reply

    def seconds_for(self, lines: str) -> float:
        """Until the daemon has done them."""
        start = time.perf_counter()
        self.ask(lines + "\nsync")
        return time.perf_counter() - start
