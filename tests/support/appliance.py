"""linead inside the QEMU guest, and a client of it out here."""

import platform
import time

import pytest
from support.daemon import BUILD, Client, until
from vm.guest import Guest
from vm.picture import Placement, difference, full_colour

GUEST_MARKS = [
    pytest.mark.guest,
    pytest.mark.skipif(
        platform.machine() != "x86_64", reason="the guest runs this build, so it needs x86-64"
    ),
]
KEYMAPS = {"/usr/share/X11/xkb": "/usr/share/X11/xkb"}
SOCKET = "/run/linea/socket"
ON_TTY = "--tty /dev/tty2"

# Nothing in it is symmetrical, so a wrong turn or mirror shows.
SCENE = [
    "rect 0 0 60 30 COLOR=1",
    "disc 200 90 50 COLOR=green",
    "line 0 199 319 3 COLOR=blue",
    "polygon 20 100 130 120 70 190 COLOR=black",
    'text 70 8 "Line-A" COLOR=black',
]

# With its hot spot at 3,2: an opaque block in the upper left, and a bar of ink in it.
SPRITE_ROWS = [(0xFFF0, 0x7F00 if y in (2, 3) else 0) if y < 9 else (0, 0) for y in range(16)]
HOT_X, HOT_Y, PAPER, INK = 3, 2, 2, 1
VDI_PENS = {PAPER: 3, INK: 2}  # $A00B takes these, not pixel values


def boot(gpus, binaries=(), files=None, **options):
    programs = [BUILD / "linead", "socat", *binaries]
    return Guest(gpus, programs, files, **options)


def eventually(measure, wanted):
    """Input and frames take their own time. Fails with the last value that was seen."""
    deadline = time.monotonic() + 30
    while (seen := measure()) != wanted and time.monotonic() < deadline:
        time.sleep(0.05)
    assert seen == wanted, f"{seen!r:.500} is not {wanted!r:.500}"


def press(guest, *chords):
    """Each chord is QEMU's names of keys, such as "shift+a"."""
    for chord in chords:
        for key in chord.split("+"):
            guest.key(key, True)
        for key in reversed(chord.split("+")):
            guest.key(key, False)


def active_terminal(guest):
    return guest.wait("cat /sys/class/tty/tty0/active").strip()


class GuestClient(Client):
    """Reaches the daemon through the guest's bridge, and sets events aside as they come."""

    def __init__(self, guest):
        guest.run("pidof socat && kill -9 $(cat /run/bridge)")  # it may be stuck in a write
        guest.wait("! pidof socat")
        super().__init__(guest.dir / "bridge")
        self.guest, self.heard = guest, []
        guest.wait("grep -q 'host_connected: 1' /sys/kernel/debug/virtio-ports/vport*p2")
        guest.run(
            f"socat -t0 /dev/vport*p2 UNIX-CONNECT:{SOCKET} 2>/dev/null & echo $! >/run/bridge"
        )

    def line(self):
        while (line := super().line()).startswith("event "):
            _, kind, *pairs = line.split()
            values = [pair.partition("=")[2] for pair in pairs if not pair.startswith("NAME=")]
            self.heard.append((kind, *map(int, values)))
        return line

    def events(self, kind):
        """The values of each one so far."""
        self.do()
        return [event[1:] for event in self.heard if event[0] == kind]

    def await_info(self, text):
        until(lambda: text in self.ask("info"), 30)

    def set_pointer_form(self, inverting=False):
        masks, images = zip(*SPRITE_ROWS)
        words = [HOT_X, HOT_Y, -1 if inverting else 1, VDI_PENS[PAPER], VDI_PENS[INK]]
        words += [*([0] * 16 if inverting else masks), *images]
        self.do(f"A00B INTIN=[{','.join(map(str, words))}]")

    def pixels_with_pointer(self):
        """The screen with the form above laid over it."""
        rows = [bytearray(row) for row in self.pixels()]
        left, top = self.get("GCURX") - HOT_X, self.get("GCURY") - HOT_Y
        for y, (mask, image) in enumerate(SPRITE_ROWS):
            for x in range(16):
                if mask << x & 0x8000 and 0 <= top + y < len(rows) and 0 <= left + x < len(rows[0]):
                    rows[top + y][left + x] = INK if image << x & 0x8000 else PAPER
        return [bytes(row) for row in rows]

    def await_picture(self, placement=Placement(), gpu=0, rows=None, encode=full_colour):
        wanted = placement.render(rows or self.pixels(), self.palette(), encode)
        eventually(lambda: difference(self.guest.screendump(gpu), wanted), "")


class GuestDaemon:
    """At most one linead at a time, which must end cleanly unless the test ends it."""

    def __init__(self, guest):
        self.guest, self.client = guest, None

    def start(self, options=ON_TTY, user=None):
        self.stop()
        command = f"linead --socket {SOCKET} {options}"
        if user:
            command = f"su {user} -c 'exec /usr/local/bin/{command}'"
        self.guest.run(
            f"rm -f /run/log /run/status {SOCKET}; mkdir -p -m 777 /run/linea; "
            f"({command} 2>/run/log; echo $? >/run/status) >/dev/null 2>&1 &"
        )
        self.await_log("listening on")
        self.client = GuestClient(self.guest)
        return self.client

    def log(self):
        return self.guest.run("cat /run/log")[1]

    def await_log(self, text):
        self.guest.wait(f"cat /run/log; grep -qF '{text}' /run/log", 60)

    def signal(self, name):
        self.guest.run(f"kill -{name} $(pidof linead)")

    def await_exit(self):
        client, self.client = self.client, None
        client.close()
        return int(self.guest.wait("grep . /run/status"))

    def stop(self):
        if self.client:
            self.signal("TERM")
            assert self.await_exit() == 0, self.log()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        print(self.log())
        self.stop()
