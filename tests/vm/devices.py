"""Input devices that QEMU lacks, made in the guest through uinput."""

import base64
import struct
from collections.abc import Iterable, Mapping

from vm.guest import Guest

EV_SYN, EV_KEY, EV_REL, EV_ABS = range(4)
KEY_1, KEY_A, KEY_LEFTSHIFT, KEY_OK = 2, 30, 42, 0x160
BTN_LEFT, BTN_RIGHT, BTN_TOOL_FINGER, BTN_TOUCH = 0x110, 0x111, 0x145, 0x14A
KEY_LEFT, KEY_RED, KEY_NUMERIC_7, BTN_SOUTH = 105, 0x18E, 0x207, 0x130
BTN_TOOL_PEN, BTN_STYLUS = 0x140, 0x14B
X, Y, Z = 0, 1, 2  # REL_ and ABS_ alike
REL_WHEEL = 8
MT_SLOT, MT_X, MT_Y, MT_TRACKING_ID = 0x2F, 0x35, 0x36, 0x39
MT_TOOL_TYPE, TOOL_PALM = 0x37, 2
PROP_POINTER, PROP_DIRECT, PROP_POINTING_STICK = 0, 1, 5
BUS_USB, BUS_CEC = 0x03, 0x1E

Event = tuple[int, int, int]
REPORT = (EV_SYN, 0, 0)


def _mask_lines(prefix: str, bits: Iterable[int]) -> list[str]:
    mask = sum(1 << bit for bit in bits)
    data = mask.to_bytes(mask.bit_length() // 64 * 8 + 8, "little")
    return [f"{prefix} {data[i : i + 8].hex(' ')}" for i in range(0, len(data), 8)]


def write_events(guest: Guest, node: str, events: Iterable[Event]) -> None:
    """In one write, so that the reader finds them all at once."""
    data = b"".join(struct.pack("<16xHHi", *event) for event in events)
    guest.wait(
        f"echo {base64.b64encode(data).decode()} | base64 -d >/run/events; "
        f"dd if=/run/events of={node} bs={len(data)}",
        0,
    )


class Device:
    """`axes` gives the largest value of each absolute axis."""

    def __init__(
        self,
        guest: Guest,
        name: str,
        keys: Iterable[int] = (),
        relative: Iterable[int] = (),
        axes: Mapping[int, int] | None = None,
        properties: Iterable[int] = (),
        bus: int = BUS_USB,
    ) -> None:
        codes = {EV_KEY: list(keys), EV_REL: list(relative), EV_ABS: list(axes or {})}
        lines = ["# EVEMU 1.3", f"N: {name}", f"I: {bus:04x} 0001 0001 0001"]
        lines += _mask_lines("P:", properties)
        lines += _mask_lines("B: 00", [EV_SYN, *(kind for kind in codes if codes[kind])])
        for kind, listed in codes.items():
            lines += _mask_lines(f"B: {kind:02x}", listed)
        lines += [f"A: {axis:02x} 0 {most} 0 0 0" for axis, most in (axes or {}).items()]
        description = "\n".join(lines)
        self.guest, self.name = guest, name
        self.pid = guest.wait(
            f"echo '{description}' >/run/device; evemu-device /run/device >/dev/null & echo $!"
        )
        self.node = guest.event_node(name)

    def send(self, *events: Event) -> None:
        write_events(self.guest, self.node, [*events, REPORT])

    def remove(self) -> None:
        self.guest.run(f"kill {self.pid}")
        self.guest.wait(f"! grep -qF '{self.name}' /proc/bus/input/devices")


def finger(slot: int, tracking_id: int, x: int = 0, y: int = 0) -> list[Event]:
    """An ID of -1 lifts it."""
    place = [(EV_ABS, MT_X, x), (EV_ABS, MT_Y, y)] if tracking_id >= 0 else []
    return [(EV_ABS, MT_SLOT, slot), (EV_ABS, MT_TRACKING_ID, tracking_id), *place]


def multitouch_axes(width: int, height: int) -> dict[int, int]:
    return {MT_SLOT: 4, MT_X: width - 1, MT_Y: height - 1, MT_TRACKING_ID: 65535}
