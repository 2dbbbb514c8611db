"""A headless daemon of the test's own, and a plain client of the text protocol."""

import os
import socket
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LINEA_BUILD", ROOT / "build")).resolve()
RAM, SCREEN = 0x100000, 0x2000000


def until(condition, seconds=20):
    """Returns the first true result of `condition`."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"still {result!r} after {seconds} s"
        time.sleep(0.01)
    return result


class Client:
    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.settimeout(30)
        try:
            self.socket.connect(str(path))
        except OSError:
            self.socket.close()
            raise
        self.replies = self.socket.makefile("rb")

    def close(self):
        self.replies.close()
        self.socket.close()

    def send(self, *lines):
        self.socket.sendall(
            b"".join((x if isinstance(x, bytes) else x.encode()) + b"\n" for x in lines)
        )

    def line(self):
        return self.replies.readline().decode().rstrip("\n")

    def ask(self, request):
        self.send(request)
        return self.line()

    def do(self, *lines):
        """Sends requests that have no reply, and checks that none is refused."""
        self.send(*lines)
        assert (reply := self.ask("sync")) == "ok", reply

    def refusal(self, request):
        self.send(request, "sync")
        error = self.line()
        assert error.startswith("error "), error
        assert self.line() == "ok"
        return error

    def get(self, *names):
        """One value for one name, else a list."""
        verdict, *pairs = self.ask("get " + " ".join(names)).split()
        assert verdict == "ok", pairs
        texts = [pair.partition("=")[2] for pair in pairs]
        values = [[int(n) for n in t[1:-1].split(",")] if t[0] == "[" else int(t) for t in texts]
        return values[0] if len(names) == 1 else values

    def peek(self, address, length):
        data = b""
        while len(data) < length:
            reply = self.ask(f"peek {address + len(data)} {min(length - len(data), 1 << 19)}")
            assert reply.startswith("ok "), reply
            data += bytes.fromhex(reply[3:])
        return data

    def palette(self):
        return [int(word, 16) for word in self.ask("palette").split()[1:]]

    def pixels(self):
        """The screen's pixel values, as one bytes object for each row."""
        width, height, planes = self.get("V_REZ_HZ", "V_REZ_VT", "PLANES")
        pitch = (width + 15) // 16 * 2 * planes
        words = memoryview(self.peek(SCREEN, pitch * height)).cast("H")
        padded, total = pitch * 8 // planes, 0
        for plane in range(planes):
            bits = f"{int.from_bytes(words[plane::planes].tobytes(), 'big'):0{padded * height}b}"
            total |= (
                int.from_bytes(bits.encode().translate(bytes.maketrans(b"01", b"\0\1")), "big")
                << plane
            )
        flat = total.to_bytes(padded * height, "big")
        return [flat[y * padded : y * padded + width] for y in range(height)]


class Daemon:
    def __init__(self, *options, path=None, program=BUILD / "linead", **popen):
        self.folder = tempfile.TemporaryDirectory(prefix="linea-")
        self.path = Path(path or Path(self.folder.name, "socket"))
        self.log_path = Path(self.folder.name, "log")
        self.env = {
            **os.environ,
            "LINEA_SOCKET": str(self.path),
            "PATH": f"{BUILD}:{os.environ['PATH']}",
        }
        self.clients = []
        command = [program, "--output", "headless", "--socket", self.path, *options]
        with self.log_path.open("wb") as log:
            self.process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=log, **popen)
        until(lambda: "listening on" in self.log() or self.process.poll() is not None)
        assert self.process.poll() is None, self.log()

    def log(self):
        return self.log_path.read_text(errors="replace")

    def connect(self):
        self.clients.append(Client(self.path))
        return self.clients[-1]

    def linea(self, *arguments, check=True, **run):
        """Runs the command line. Its output comes as text, and `input` goes in as bytes."""
        done = subprocess.run(
            [BUILD / "linea", *map(str, arguments)],
            capture_output=True,
            timeout=60,
            **{"env": self.env, "input": b"", **run},
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert not check or done.returncode == 0, done.stderr
        return done

    def kill(self):
        self.process.kill()
        self.process.wait()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        """Checks that the daemon is still well and ends cleanly, unless kill() ended it."""
        for client in self.clients:
            client.close()
        killed = self.process.returncode == -9
        self.process.terminate()
        status, log = self.process.wait(30), self.log()
        self.folder.cleanup()
        assert killed or status == 0, log
