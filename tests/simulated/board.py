"""A computer with simulated cards, on which the real daemon runs by the test's clock."""

import math
import mmap
import os
import socket
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path

from simulated.ioctls import OpenCard
from simulated.link import CALL_CLOSE, CALL_OPEN, Link
from support.clock import Clock
from support.daemon import BUILD, Daemon
from vm.picture import Placement, difference, full_colour

MEMORY = 1 << 30  # in a sparse file
INSTANT = 1e-5  # for comparing times
DESKTOP = "DISPLAY", "WAYLAND_DISPLAY"


class Board(ExitStack):
    """Use it in `with`. `display` is the first card's first. Times are in milliseconds."""

    def __init__(self, *cards, options=(), cmdline="", settle_ms=100, step_us=0):
        super().__init__()
        self.cards = cards
        self.display = next(display for card in cards for display in card.displays)
        with ExitStack() as stack:
            self.root = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="linea-")))
            self._make_devices(stack, cmdline)
            self._serve_in_background(stack)
            self.clock = stack.enter_context(Clock())
            env = {name: value for name, value in os.environ.items() if name not in DESKTOP}
            env |= {"LINEA_TEST_DEVICES": self.root, "LD_PRELOAD": BUILD / "libtest_devices.so"}
            env |= {"LINEA_TEST_STEP_US": str(step_us)} if step_us else {}
            self.daemon = Daemon("--output", "auto", *options, env=self.clock.env(env))
            stack.callback(self.daemon.kill)
            stack.enter_context(self.daemon)
            stack.callback(self._stop_daemon)
            self.client = self.daemon.connect()
            self.advance(settle_ms)
            self.push(stack.pop_all())

    def _stop_daemon(self):
        """It may need time for that, as when a wire is in use."""
        self.daemon.process.terminate()
        with suppress(AssertionError, ConnectionError):  # the clock finds that it has ended
            for _ in range(10):
                self.clock.advance(1000)
        self.daemon.process.wait(30)

    def _make_devices(self, stack, cmdline):
        for folder in "proc", "dev/dri":
            (self.root / folder).mkdir(parents=True)
        (self.root / "proc/cmdline").write_text(cmdline + "\n")
        with (self.root / "dev/dri/memory").open("w+b") as file:
            file.truncate(MEMORY)
            self.memory, self.used = memoryview(mmap.mmap(file.fileno(), 0)), mmap.PAGESIZE
        self.events = {}
        for number, card in enumerate(self.cards):
            os.mkfifo(node := self.root / f"dev/dri/card{number}")
            self.events[card] = stack.enter_context(node.open("r+b", buffering=0))

    def _allocate(self, size):
        offset = self.used
        self.used += size + -size % mmap.PAGESIZE
        return offset, self.memory[offset : offset + size]

    def _serve_in_background(self, stack):
        listener = stack.enter_context(socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET))
        listener.settimeout(30)
        listener.bind(str(self.root / "link"))
        listener.listen()
        serving = stack.enter_context(ThreadPoolExecutor()).submit(self._serve, listener)
        stack.callback(serving.result)

    def _serve(self, listener):
        files = {}
        with listener.accept()[0] as connection, suppress(ConnectionError):
            link = Link(connection)
            for fd, request, address in link.calls():
                error = ms = 0
                if request == CALL_OPEN:
                    card = self.cards[int(link.read(address, 1))]
                    files[fd] = OpenCard(card, link, self._allocate)
                elif request == CALL_CLOSE:
                    files.pop(fd).close()
                else:
                    try:
                        ms = files[fd].call(request, address)
                    except OSError as refusal:
                        error = refusal.errno
                link.finish(error, ms)

    @property
    def now(self):
        return self.clock.now

    def _next_refresh(self, card, display):
        """A card that has none still ends its flips, here as if it had one at 100 Hz."""
        period = display.period_ms() if card.has_refresh and display.mode else 10
        return (math.floor(self.now / period + INSTANT) + 1) * period

    def _refresh(self, card, display):
        events, display.awaited_refreshes = display.awaited_refreshes, []
        if display.flip:
            (buffer, event), display.flip = display.flip, None
            events.append(event)
            if display.mode:
                display.shown = buffer
                display.send()
        if events:
            self.events[card].write(b"".join(events))
            self.clock.advance()

    def advance(self, ms=0):
        """Lets the daemon do all that it was sent, and then so much time pass."""
        end = self.now + ms
        self.clock.advance()
        while self.now < end - INSTANT:
            due = {(c, d): self._next_refresh(c, d) for c in self.cards for d in c.displays}
            self.clock.advance(min(end, *due.values()) - self.now)
            for (card, display), time in due.items():
                if time < self.now + INSTANT:
                    self._refresh(card, display)

    def time_until(self, condition, most=2000):
        """Advances by whole milliseconds until `condition` holds, and returns how many."""
        for ms in range(most + 1):
            self.advance(min(ms, 1))
            if condition():
                return ms
        raise AssertionError(f"not within {most} ms")

    def hotplug(self, display=None, **changes):
        """Changes the display, and sends the kernel's notice."""
        vars(display or self.display).update(changes)
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as kernel:
            kernel.sendto(b"change@/card\0SUBSYSTEM=drm\0", str(self.root / "notices"))
        self.advance()

    def info(self):
        return self.client.ask("info")

    def check_picture(self, display=None, rows=None, encode=full_colour, ms=40, **placement):
        """After so long, the display must show the screen, or else these rows."""
        self.advance(ms)
        seen = (display or self.display).screendump()
        wanted = Placement(*seen[:2], **placement).render(
            rows or self.client.pixels(), self.client.palette(), encode
        )
        assert difference(seen, wanted) == ""
