"""Input devices as their drivers declare them, and what the daemon's code makes of their events."""

import subprocess

from support.daemon import BUILD


def keys(names):
    return " ".join(f"KEY_{name}" for name in names.split())


def axes(names, span):
    return " ".join(f"ABS_{name}={span}" for name in names.split())


DIRECT, POINTER = "INPUT_PROP_DIRECT", "INPUT_PROP_POINTER"
PLACE = axes("X Y", "0:999")
CONTACTS = axes("MT_POSITION_X MT_POSITION_Y", "0:999")
SLOTS = f"ABS_MT_SLOT=0:4 ABS_MT_TRACKING_ID=0:65535 ABS_MT_TOOL_TYPE=0:2 {CONTACTS}"
MOUSE = "REL_X REL_Y REL_WHEEL BTN_LEFT BTN_RIGHT BTN_MIDDLE"
KEYBOARD = keys(" ".join("ABCDEFGHIJKLMNOPQRSTUVWXYZ") + " LEFTCTRL CAPSLOCK NUMLOCK INSERT")
RECEIVER = "REL_X REL_Y INPUT_PROP_POINTING_STICK MSC_SCAN"
REMOTE = f"{RECEIVER} {keys('OK UP RED NUMERIC_1 POWER')}"
PEN = f"{PLACE} ABS_PRESSURE=0:2047 BTN_TOOL_PEN BTN_TOUCH BTN_STYLUS BTN_STYLUS2"
OLD_PAD = f"{PLACE} BTN_LEFT BTN_TOUCH BTN_TOOL_FINGER BTN_TOOL_DOUBLETAP"
CLICKPAD = f"{OLD_PAD} {SLOTS} {POINTER} INPUT_PROP_BUTTONPAD"
HAT = axes("HAT0X HAT0Y", "-1:1")
GAMEPAD = f"{axes('X Y RX RY', '-32768:32767:128')} {axes('Z RZ', '0:255')} {HAT} BTN_SOUTH BTN_TL"
ARCADE_STICK = f"{axes('X Y Z RZ', '0:255')} BTN_TRIGGER BTN_THUMB BTN_BASE"


def run(device, reports=(), keyboard_file=None):
    """The device's class, and then a line for each thing that the reports lead to."""
    events = " ".join(f"{report} SYN_REPORT" for report in reports)
    command = [BUILD / "described_device", *([keyboard_file] if keyboard_file else [])]
    done = subprocess.run(command, input=f"{device} -- {events}", capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.splitlines()


def play(device, *reports):
    return run(device, reports)[1:]


def at(x, y):
    return f"ABS_X={x} ABS_Y={y}"


def contact(x, y):
    return f"ABS_MT_POSITION_X={x} ABS_MT_POSITION_Y={y}"


def finger(slot, x, y, number=None):
    return f"ABS_MT_SLOT={slot} ABS_MT_TRACKING_ID={number or slot + 1} {contact(x, y)}"


def lift(slot):
    return f"ABS_MT_SLOT={slot} ABS_MT_TRACKING_ID=-1"
