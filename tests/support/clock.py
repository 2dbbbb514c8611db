"""A monotonic clock that stands still in one program until the test moves it: see tests/clock/.

It rules clock_gettime(), the timeouts of epoll and poll, the sleeps and timerfds, in every thread.
It starts at 1000 s. The program's own work takes no time on it.
"""

import os
import socket
import struct
import tempfile
from pathlib import Path

from support.daemon import BUILD


class Clock:
    def __init__(self):
        self.folder = tempfile.TemporaryDirectory(prefix="linea-")
        self.path = Path(self.folder.name, "clock")
        self.listener = socket.create_server(str(self.path), family=socket.AF_UNIX)
        self.listener.settimeout(30)
        self.program = None
        self.now = 0  # in milliseconds from the start

    def env(self, base=os.environ):
        """For the program. What `base` preloads stays, and is on this clock too."""
        return {
            **base,
            "LD_PRELOAD": f"{base.get('LD_PRELOAD', '')} {BUILD / 'libtest_clock.so'}".strip(),
            "LINEA_TEST_CLOCK": str(self.path),
            "ASAN_OPTIONS": f"{base.get('ASAN_OPTIONS', '')}:verify_asan_link_order=0",
        }

    def advance(self, ms=0):
        """Lets the program do all that it was sent, and then runs each timer at its exact time.

        Returns once the program sleeps again, with how often a timer woke it.
        """
        if not self.program:
            self.program, _ = self.listener.accept()
            self.program.settimeout(60)
        self.program.sendall(struct.pack("Q", round(ms * 1_000_000)))
        self.now += ms
        answer = self.program.recv(8)
        assert answer, "the program has ended"
        return struct.unpack("Q", answer)[0]

    def time_until(self, condition, most=2000):
        """Advances by whole milliseconds until `condition` holds, and returns how many."""
        self.advance()
        for ms in range(most + 1):
            if condition():
                return ms
            self.advance(1)
        raise AssertionError(f"not within {most} ms")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.program:
            self.program.close()
        self.listener.close()
        self.folder.cleanup()
