"""Clients come, draw and are killed, while the daemon's size is sampled: soak.py SECONDS."""

import contextlib
import os
import random
import signal
import sys
import tempfile
import time

from support.daemon import RAM, Client, Daemon
from support.heavy import HEAVY
from support.probes import await_clients, descriptors, resident_kib
from support.sample_requests import SAMPLES
from support.wire import HELLO

AT_ONCE, ROUND_SECONDS, SAMPLE_COUNT = 6, 0.1, 10
SLACK_KIB = 1536  # the heap may keep a spare megabyte
EXTRAS = ["begin", "watch timer damage motion key", "inject button 1", "mode 800x600x8", "oops"]
EXTRAS += [HEAVY["poke"][1], f"peek {RAM} 500000", "mode 1920x1080x32", "vsync\nclear\nvsync"]
EXTRAS += ["image 0 0 300 rgba " + "80" * 360000, "fill 0 0 COLOR=#ff8800", "watch press joystick"]


def misbehave(path, dice):
    """Reads nothing, and usually stops in the middle of a request."""
    client, samples = Client(path), dice.choices(SAMPLES, k=60)
    if dice.random() < 0.5:
        data = HELLO + b"".join(binary for _, binary in samples)
    else:
        lines = dice.choices(EXTRAS, k=2) + [text for text, _ in samples]
        data = "\n".join(lines).encode()
    client.socket.sendall(data[: -dice.randrange(1, 100)])
    signal.pause()


def spawn(path, seed):
    if pid := os.fork():
        return pid
    with contextlib.suppress(BaseException):
        signal.alarm(60)  # never outlive a soak that was itself killed
        misbehave(path, random.Random(seed))
    os._exit(0)


def run_round(daemon, seed):
    children = [spawn(daemon.path, seed * AT_ONCE + n) for n in range(AT_ONCE)]
    for pid in children:
        time.sleep(ROUND_SECONDS / AT_ONCE)
        os.kill(pid, signal.SIGKILL)
        os.waitpid(pid, 0)


def soak(seconds):
    """Yields the clients so far, resident KiB and descriptors, each time in the same state."""
    with tempfile.TemporaryDirectory() as folder, Daemon("--state", f"{folder}/state") as daemon:
        observer, rounds, start = daemon.connect(), 0, time.monotonic()
        for sample in range(1, SAMPLE_COUNT + 1):
            while rounds < sample or time.monotonic() < start + seconds * sample / SAMPLE_COUNT:
                run_round(daemon, rounds := rounds + 1)
            await_clients(observer, 1)
            observer.do("mode low", "rect 0 0 319 199")
            yield rounds * AT_ONCE, resident_kib(daemon), descriptors(daemon)


def is_flat(samples):
    _, sizes, counts = zip(*samples)
    return len(set(counts)) == 1 and min(sizes[-3:]) <= max(sizes[:3]) + SLACK_KIB


if __name__ == "__main__":
    taken = []
    for row in soak(float(sys.argv[1])):
        taken.append(row)
        print("{:7} clients {:7} KiB resident {:4} descriptors".format(*row), flush=True)
    print("flat" if is_flat(taken) else "NOT FLAT")
    sys.exit(not is_flat(taken))
