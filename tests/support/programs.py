"""Client programs that run beside a test."""

import subprocess
import threading
from contextlib import contextmanager

from support.daemon import ROOT


def environment(daemon, **more):
    """For a program that is not on the ST console, wherever the tests were started."""
    kept = {name: value for name, value in daemon.env.items() if name != "LINEA_CONSOLE"}
    python = {"PYTHONPATH": str(ROOT / "client/python"), "PYTHONDONTWRITEBYTECODE": "1"}
    return {**kept, **python, "TERM": "dumb", **more}


@contextmanager
def running(command, env, seconds=60, **popen):
    """Its output comes as text. It is killed in the end, or after `seconds` if a test is stuck."""
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, env=env, text=True, **{**pipes, **popen}) as process:
        watchdog = threading.Timer(seconds, process.kill)
        watchdog.start()
        try:
            yield process
        finally:
            watchdog.cancel()
            process.kill()


def output_of(process):
    """Waits for it to end well, and without complaint."""
    process.wait(60)
    assert (process.returncode, process.stderr.read()) == (0, "")
    return process.stdout.read()


def drag(client, *points, buttons=1):
    """Presses at the first point and lets go at the last. With one point, that is a click."""
    moves = [f"inject motion {x} {y}" for x, y in points]
    client.do(moves[0], f"inject button {buttons}", *moves[1:], "inject button 0")
