"""`linea console` or `linea terminal` on a daemon of the test's own, and a user at its keys."""

import os
import subprocess

from support import cells
from support.daemon import BUILD, until

KEYS = {
    "UP": 72,
    "DOWN": 80,
    "LEFT": 75,
    "RIGHT": 77,
    "HOME": 71,
    "END": 79,
    "INSERT": 82,
    "DELETE": 83,
    "PAGE_UP": 73,
    "PAGE_DOWN": 81,
    "F10": 68,
}
SHIFT, CONTROL, ALT = 2, 4, 8


class Screen(list):
    def __init__(self, lines, found):
        super().__init__(lines)
        self.found = found

    def __bool__(self):
        return self.found


class Console:
    def __init__(self, daemon, folder, kind):
        self.daemon, self.client, self.folder, self.kind = daemon, daemon.connect(), folder, kind
        self.processes = []
        self.env = {
            "PATH": f"{BUILD}:/usr/bin:/bin",
            "HOME": str(folder),
            "LANG": "C.UTF-8",
            "LINEA_SOCKET": str(daemon.path),
            "LSAN_OPTIONS": os.environ.get("LSAN_OPTIONS", ""),
            "PS1": "$ ",
        }
        self.client.do("mode 640x400x4")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes:
            process.terminate()
            process.wait()

    def start(self, *command, options=(), **popen):
        line = [BUILD / "linea", self.kind, *options, "--", *command]
        self.processes.append(subprocess.Popen(line, env=self.env, cwd=self.folder, **popen))
        return self.processes[-1]

    def shell(self, **options):
        process = self.start("bash", "--norc", **options)
        self.sees("$")
        return process

    def finish(self, script, **options):
        assert self.start("bash", "-c", script, **options).wait(60) == 0

    def run(self, script, **options):
        self.finish(script, **options)
        return cells.lines(self.client)

    def output(self, data, **options):
        (self.folder / "data").write_bytes(data.encode() if isinstance(data, str) else data)
        self.finish("cat data", **options)

    def show(self, data):
        self.output(data)
        return cells.lines(self.client)

    def type(self, *parts, held=0):
        for part in parts:
            presses = (
                [(KEYS[part], 0)] if part in KEYS else [(14 * (c == "\b"), ord(c)) for c in part]
            )
            self.client.do(*(f"inject key 1 {scan} {held} {text}" for scan, text in presses))

    def sees(self, *wanted):
        """Waits until each text is a whole line. A * at either end stands for any text there."""

        def matches(line, text):
            core = text.strip("*")
            if text[0] == "*":
                return core in line if text[-1] == "*" else line.endswith(core)
            return line.startswith(core) if text[-1] == "*" else line == core

        def shown():
            lines = [line.strip() for line in cells.lines(self.client)]
            return Screen(lines, all(any(matches(x, text) for x in lines) for text in wanted))

        return until(shown)
