"""The kernel's side of the DRM calls that the daemon makes, with the kernel's refusals."""

import errno
import struct
from types import SimpleNamespace

from simulated.hardware import CONNECTOR_TYPES, MODE, ROTATE_90, ROTATE_270, Buffer, mode_info

# An object's number is ten times its display's, counted from 1, plus one of these.
CONNECTOR, ENCODER, CRTC, OVERLAY, PRIMARY, CURSOR = range(6)
PROPERTIES = [None, "type", "rotation", "panel orientation"]
CONSOLE_BUFFER = 1
FLIP_EVENT, SEQUENCE_EVENT = 2, 3
HANDLERS = {}


def refuse_if(condition, error):
    if condition:
        raise OSError(error, errno.errorcode[error])


def ioctl(number, layout="", names="", master=False):
    """The handler changes the fields in place. It may return how many milliseconds it blocks."""

    def register(handler):
        HANDLERS[number] = handler, struct.Struct(layout), names.split(), master
        return handler

    return register


def event(kind, user_data):
    return struct.pack("2IQ16x", kind, 32, user_data)


class OpenCard:
    def __init__(self, card, link, allocate):
        self.card, self.link, self.allocate = card, link, allocate
        if not card.master and not card.taken:
            card.master = self

    def close(self):
        if self.card.master is self:
            self.card.master = None
            self.card.buffers.clear()
            for display in self.card.displays:
                display.show_console()

    def call(self, request, address):
        handler, layout, names, master = HANDLERS[request & 0xFF]
        refuse_if(self.card.gone, errno.ENODEV)
        refuse_if(master and self.card.master is not self, errno.EACCES)
        values = layout.unpack(self.link.read(address, layout.size))
        fields = SimpleNamespace(**dict(zip(names, values, strict=True)))
        ms = handler(self, fields)
        if (changed := tuple(vars(fields).values())) != values:
            self.link.write(address, layout.pack(*changed))
        return ms or 0

    def display(self, number):
        refuse_if(not 0 < number // 10 <= len(self.card.displays), errno.ENOENT)
        return self.card.displays[number // 10 - 1]

    def numbers(self, *kinds):
        return [10 * (i + 1) + kind for i in range(len(self.card.displays)) for kind in kinds]

    def fill(self, address, room, layout, items):
        """Writes the array if it fits, and returns its length."""
        if room >= len(items):
            self.link.write(address, b"".join(struct.pack(layout, item) for item in items))
        return len(items)

    @ioctl(0x00, "12sNPNPNP", "numbers name_room name date_room date about_room about")
    def version(self, f):
        f.name_room = self.fill(f.name, f.name_room, "B", self.card.driver.encode())
        f.date_room = self.fill(f.date, f.date_room, "B", b"0")
        f.about_room = self.fill(f.about, f.about_room, "B", b"simulated")

    @ioctl(0x0C, "2Q", "capability value")
    def get_capability(self, f):
        f.value = {3: self.card.preferred_depth, 8: 64, 9: 64}[f.capability]

    @ioctl(0x0D)
    def set_client_capability(self, _):
        """The only one asked for is to see all planes."""

    @ioctl(0x11, master=True)
    def authenticate(self, _):
        """libdrm tells by the refusal whether it is the master."""
        refuse_if(True, errno.EINVAL)

    @ioctl(0x1E)
    def set_master(self, _):
        refuse_if(self.card.master or self.card.taken, errno.EBUSY)
        self.card.master = self

    @ioctl(0x3B, "I", "crtc")
    def get_sequence(self, f):
        refuse_if(not self.card.has_refresh, errno.EOPNOTSUPP)
        refuse_if(not self.display(f.crtc).mode, errno.EINVAL)

    @ioctl(0x3C, "2I2Q", "crtc flags sequence user_data")
    def queue_sequence(self, f):
        self.get_sequence(f)
        refuse_if(not self.card.tells_of_refreshes, errno.EINVAL)
        assert (f.flags, f.sequence) == (1, 1)
        self.display(f.crtc).awaited_refreshes.append(event(SEQUENCE_EVENT, f.user_data))

    @ioctl(0xA0, "4Q4I", "fbs crtcs connectors encoders n_fbs n_crtcs n_connectors n_encoders")
    def get_resources(self, f):
        refuse_if(not self.card.displays, errno.EOPNOTSUPP)
        f.n_crtcs = self.fill(f.crtcs, f.n_crtcs, "I", self.numbers(CRTC))
        f.n_connectors = self.fill(f.connectors, f.n_connectors, "I", self.numbers(CONNECTOR))
        f.n_encoders = self.fill(f.encoders, f.n_encoders, "I", self.numbers(ENCODER))

    CRTC_FIELDS = f"Q7I{MODE.size}s", "connectors count crtc fb x y gamma lit mode"

    @ioctl(0xA1, *CRTC_FIELDS)
    def get_crtc(self, f):
        display = self.display(f.crtc)
        if display.mode:
            f.lit, f.mode = 1, mode_info(display.mode)
            f.fb = CONSOLE_BUFFER if display.shown == "console" else display.shown.offset

    @ioctl(0xA2, *CRTC_FIELDS, master=True)
    def set_crtc(self, f):
        display = self.display(f.crtc)
        display.mode_sets += 1
        if not f.lit:
            display.mode = display.shown = None
            return None
        display.mode = {mode_info(m): m for m in display.modes}.get(f.mode, display.mode)
        display.shown = "console" if f.fb == CONSOLE_BUFFER else self.card.buffers[f.fb]
        display.flip = display.flip and (display.shown, display.flip[1])
        return None if f.fb == CONSOLE_BUFFER else display.send()

    @ioctl(0xA3, "2I2i3I", "flags crtc x y width height handle", master=True)
    def cursor(self, f):
        display, moves = self.display(f.crtc), f.flags == 2
        refuse_if(not self.card.has_cursor, errno.EFAULT if moves else errno.ENXIO)
        if moves:
            display.cursor_place = f.x, f.y
        else:
            display.cursor = self.card.buffers[f.handle] if f.handle else None

    @ioctl(0xA6, "4I", "encoder kind crtc possible_crtcs")
    def get_encoder(self, f):
        f.crtc = f.encoder - ENCODER + CRTC if self.display(f.encoder).mode else 0
        f.possible_crtcs = 1 << f.encoder // 10 - 1

    @ioctl(
        0xA7,
        "2Q16s8I",
        "encoders modes unused n_modes n_properties n_encoders encoder id kind count status",
    )
    def get_connector(self, f):
        display = self.display(f.id)
        modes = [mode_info(mode) for mode in display.modes if display.is_there()]
        f.n_modes = self.fill(f.modes, f.n_modes, f"{MODE.size}s", modes)
        f.encoder = f.id + ENCODER
        f.n_encoders = self.fill(f.encoders, f.n_encoders, "I", [f.encoder])
        f.kind, f.status = CONNECTOR_TYPES[display.connector], display.status
        f.count = sum(d.connector == display.connector for d in self.card.displays[: f.id // 10])

    @ioctl(0xAA, "16s2I32s", "unused id flags name")
    def get_property(self, f):
        f.name = PROPERTIES[f.id].encode()

    @ioctl(0xAE, "7I", "fb width height pitch bits depth handle")
    def add_framebuffer(self, f):
        refuse_if((f.bits, f.depth) not in ((32, 24), (16, 16)), errno.EINVAL)
        f.fb = f.handle

    @ioctl(0xAF, "I", "fb")
    def remove_framebuffer(self, f):
        for display in self.card.displays:
            if display.shown is self.card.buffers[f.fb]:
                display.mode = display.shown = None

    @ioctl(0xB0, "4IQ", "crtc fb flags reserved user_data", master=True)
    def page_flip(self, f):
        card, display = self.card, self.display(f.crtc)
        refuse_if(not display.mode, errno.EINVAL)
        refuse_if(display.flip, errno.EBUSY)
        card.flips_to_refuse -= 1
        refuse_if(card.flips_to_refuse >= 0, errno.EBUSY)
        display.flips += 1
        card.flips_to_lose -= 1
        if card.flips_to_lose < 0:
            display.flip = card.buffers[f.fb], event(FLIP_EVENT, f.user_data)

    @ioctl(0xB1, "4IQ", "fb flags colour count clips", master=True)
    def dirty(self, f):
        """It sends one box around all the clips, as an SPI panel's driver does."""
        display = self.card.displays[0]
        refuse_if(not display.wire_mhz, errno.ENOSYS)
        clips = struct.iter_unpack("4H", self.link.read(f.clips, 8 * f.count))
        lefts, tops, rights, bottoms = zip(*clips)
        return display.send((min(lefts), min(tops), max(rights), max(bottoms)))

    @ioctl(0xB2, "6IQ", "height width bits flags handle pitch size")
    def create_dumb(self, f):
        f.pitch = (f.width * f.bits // 8 | 63) + 1  # longer than a row, as it may be
        f.size = f.pitch * f.height
        used = sum(len(buffer.pixels) for buffer in self.card.buffers.values())
        refuse_if(used + f.size > self.card.memory, errno.ENOMEM)
        f.handle, pixels = self.allocate(f.size)
        self.card.buffers[f.handle] = Buffer(f.handle, pixels, f.width, f.height, f.bits, f.pitch)

    @ioctl(0xB3, "2IQ", "handle unused offset")
    def map_dumb(self, f):
        f.offset = f.handle

    @ioctl(0xB4, "I", "handle")
    def destroy_dumb(self, f):
        del self.card.buffers[f.handle]

    @ioctl(0xB5, "QI", "planes count")
    def get_planes(self, f):
        f.count = self.fill(f.planes, f.count, "I", self.numbers(OVERLAY, PRIMARY, CURSOR))

    @ioctl(0xB6, "4I", "plane crtc fb possible_crtcs")
    def get_plane(self, f):
        display, kind = self.display(f.plane), f.plane % 10
        is_on = {OVERLAY: display.overlay, PRIMARY: display.mode, CURSOR: display.cursor}[kind]
        f.crtc = f.plane - kind + CRTC if is_on else 0
        f.possible_crtcs = 1 << f.plane // 10 - 1

    @ioctl(0xB7, "3I", "plane crtc fb", master=True)
    def set_plane(self, f):
        assert (f.plane % 10, f.fb) == (OVERLAY, 0)
        self.display(f.plane).overlay = False

    @ioctl(0xB9, "2Q2I", "ids values count object")
    def get_properties(self, f):
        display, kind = self.display(f.object), f.object % 10
        values = {
            "type": kind - OVERLAY if kind >= OVERLAY else None,
            "rotation": display.rotation if kind == PRIMARY else None,
            "panel orientation": display.panel_orientation if kind == CONNECTOR else None,
        }
        known = {PROPERTIES.index(name): v for name, v in values.items() if v is not None}
        self.fill(f.values, f.count, "Q", known.values())
        f.count = self.fill(f.ids, f.count, "I", known)

    @ioctl(0xBA, "Q2I", "value property object", master=True)
    def set_property(self, f):
        assert (PROPERTIES[f.property], f.object % 10) == ("rotation", PRIMARY)
        refuse_if(not self.card.can_unturn, errno.EINVAL)
        display = self.display(f.object)
        lies_on_its_side = display.rotation & (ROTATE_90 | ROTATE_270)
        refuse_if(lies_on_its_side and display.shown == "console", errno.EINVAL)
        display.rotation = f.value
