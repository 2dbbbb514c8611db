"""Cards and their displays: what a test sets up, and what it then looks at."""

import struct
from dataclasses import dataclass, field

from PIL import Image

CONNECTED, DISCONNECTED, UNKNOWN = 1, 2, 3
CONNECTOR_TYPES = dict(Unknown=0, VGA=1, Composite=5, HDMI=11, Virtual=15, DSI=16, SPI=19, USB=20)
ROTATE_0, ROTATE_90, ROTATE_180, ROTATE_270, REFLECT_X, REFLECT_Y = (1 << bit for bit in range(6))
MODE = struct.Struct("I10H3I32s")


def mode_info(text):
    """From "640x480@60", with i after it if interlaced, * if preferred, ! if the user named it."""
    size, _, rate = text.rstrip("i*!").partition("@")
    width, height = map(int, size.split("x"))
    across, down, interlaced = -(-width // 1000) * 1000, height + 20, "i" in text
    clock = round(float(rate) * across * down / (2000 if interlaced else 1000))
    timings = width, width, width, across, 0, height, height, height, down, 0
    kind = 8 * ("*" in text) | 32 * ("!" in text)
    return MODE.pack(clock, *timings, round(float(rate)), 16 * interlaced, kind, b"")


@dataclass(eq=False)
class Buffer:
    offset: int
    pixels: memoryview
    width: int
    height: int
    bits: int
    pitch: int

    def image(self):
        layout = {16: "BGR;16", 32: "BGRX"}[self.bits]
        size = self.width, self.height
        return Image.frombytes("RGB", size, bytes(self.pixels), "raw", layout, self.pitch)


@dataclass(eq=False)
class Display:
    """A connector with its monitor, CRTC and planes. The Linux console has it at first."""

    modes: tuple = ("320x200@60*",)  # in the kernel's order
    connector: str = "HDMI"
    status: int = CONNECTED
    rotation: int | None = ROTATE_0  # of the primary plane; None if it has no such property
    panel_orientation: int | None = None
    wire_mhz: float = 0  # if it keeps its own picture, and is sent what changes
    overlay: bool = False  # whether that plane is on
    cursor: Buffer | str | None = None
    cursor_place: tuple = (0, 0)

    mode: str | None = None  # None while it is dark
    shown: Buffer | str | None = None
    flip: tuple | None = None  # the buffer and the event of one that is pending
    awaited_refreshes: list = field(default_factory=list)
    panel: Image.Image | None = None
    sent: list = field(default_factory=list)  # each box that went down the wire
    flips: int = 0
    mode_sets: int = 0

    def show_console(self):
        self.flip, self.awaited_refreshes = None, []
        self.mode, self.shown = (self.modes[0], "console") if self.is_there() else (None, None)

    def is_there(self):
        return self.status != DISCONNECTED and bool(self.modes)

    def period_ms(self):
        return 1000 / float(self.mode.rstrip("i*!").partition("@")[2])

    def send(self, box=None):
        """Takes that part of its buffer, and returns how many milliseconds the wire needs."""
        if not self.wire_mhz:
            return 0
        image = self.shown.image()
        left, top, right, bottom = box = box or (0, 0, *image.size)
        self.panel = self.panel or Image.new("RGB", image.size)
        self.panel.paste(image.crop(box), box)
        self.sent.append(box)
        return (right - left) * (bottom - top) * 16 / self.wire_mhz / 1000

    def image(self):
        return self.panel if self.wire_mhz else self.shown.image()

    def screendump(self):
        image = self.image()
        return *image.size, image.tobytes()


class Card:
    """Like a Pi's vc4, but for the traits that are named. With no display it only renders."""

    driver = "vc4"
    has_refresh = True
    tells_of_refreshes = True  # as distinct from the ends of flips
    has_cursor = True
    can_unturn = True
    preferred_depth = 24
    memory = 1 << 30
    taken = False  # by another program
    gone = False
    flips_to_refuse = 0
    flips_to_lose = 0

    def __init__(self, *displays, **traits):
        assert all(hasattr(self, name) for name in traits), traits
        vars(self).update(traits)
        self.displays, self.buffers = displays, {}
        self.master = None
        for display in displays:
            display.show_console()
