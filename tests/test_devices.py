"""What each kind of device is taken for, and what its events become. No guest is needed."""

import pytest
from support import described as d
from support.described import at, axes, contact, finger, keys, lift, play

PALM = "ABS_MT_TOOL_TYPE=2"
EVERY_AXIS = f"{axes('X Y Z RZ MISC RESERVED', '0:255')} {d.SLOTS}"
TAP = ["panel 0.25 0.75", "buttons 1", "buttons 0"]

CLASSES = {
    "mouse": (d.MOUSE, "mouse"),
    "mouse without buttons": ("REL_X REL_Y", "mouse"),
    "mouse buttons on GPIO pins": ("BTN_LEFT BTN_RIGHT", "mouse"),
    "pointing stick": (f"{d.MOUSE} INPUT_PROP_POINTING_STICK", "mouse"),
    "mouse with 17 buttons": (f"{d.MOUSE} key=0x11f BTN_TRIGGER", "mouse"),
    "QEMU's tablet": (f"{d.PLACE} BTN_LEFT REL_WHEEL", "tablet"),
    "VirtualBox's mouse": (f"{d.PLACE} BTN_LEFT BTN_TOUCH REL_WHEEL", "tablet"),
    "eGalax with no property": (f"{d.PLACE} BTN_LEFT BTN_RIGHT", "tablet"),
    "pen tablet": (f"{d.PEN} {d.POINTER}", "tablet"),
    "pen display": (f"{d.PEN} {d.DIRECT}", "tablet"),
    "tablet's pad": (f"{axes('X Y', '0:1')} ABS_WHEEL=0:71 BTN_0 BTN_1 BTN_STYLUS", "buttons"),
    "eGalax": (f"{d.PLACE} {d.DIRECT} BTN_LEFT", "touchscreen"),
    "ADS7846": (f"{d.PLACE} ABS_PRESSURE=0:255 BTN_TOUCH", "touchscreen"),
    "pressure alone": (f"{d.PLACE} ABS_PRESSURE=0:255", "touchscreen"),
    "panel that names its tool": (f"{d.PLACE} {d.DIRECT} BTN_TOUCH BTN_TOOL_FINGER", "touchscreen"),
    "Goodix": (f"{d.PLACE} {d.SLOTS} {d.DIRECT} BTN_TOUCH KEY_LEFTMETA", "buttons+touchscreen"),
    "contacts alone": (d.CONTACTS, "touchscreen"),
    "old touchpad": (d.OLD_PAD, "touchpad"),
    "clickpad": (d.CLICKPAD, "touchpad"),
    "keyboard": (d.KEYBOARD, "keyboard"),
    "keyboard with a mouse": (f"{d.KEYBOARD} {d.MOUSE}", "keyboard+mouse"),
    "keyboard with a wheel": (f"{d.KEYBOARD} REL_WHEEL", "keyboard+wheel"),
    "keyboard with every axis": (f"{d.KEYBOARD} {EVERY_AXIS} BTN_TRIGGER", "keyboard"),
    "GPIO keys": (keys("LEFT RIGHT"), "buttons"),
    "GPIO button": ("BTN_0", "buttons"),
    "GPIO keys with power": (keys("ENTER POWER"), "buttons"),
    "sound card's keys": (keys("MUTE VOLUMEUP VOLUMEDOWN"), "buttons shared"),
    "HDMI-CEC": (f"bus=0x1e {d.REMOTE} BTN_LEFT", "buttons"),
    "infrared receiver": (d.REMOTE, "buttons"),
    "infrared receiver with no table yet": (d.RECEIVER, "buttons"),
    "rotary encoder": ("REL_X", "wheel"),
    "knob with a button": ("REL_DIAL BTN_0", "buttons+wheel"),
    "gamepad": (d.GAMEPAD, "joystick"),
    "gamepad that claims touch": (f"{d.GAMEPAD} BTN_TOUCH", "joystick"),
    "gamepad with every axis": (f"{EVERY_AXIS} BTN_TRIGGER BTN_THUMB", "joystick"),
    "gamepad that claims a keyboard": (f"{d.GAMEPAD} {d.KEYBOARD}", "keyboard+joystick"),
    "Atari joystick": (f"{axes('X Y', '-1:1')} BTN_TRIGGER", "joystick"),
    "joystick on GPIO pins": ("BTN_DPAD_UP BTN_DPAD_DOWN BTN_SOUTH", "joystick"),
    "pedals": (axes("GAS BRAKE", "0:255"), "joystick"),
    "power button": (keys("POWER WAKEUP"), "ignored: a power button"),
    "accelerometer": (axes("X Y Z", "-512:511"), "ignored: it is an accelerometer"),
    "gamepad's motion sensor": (
        f"{axes('X Y Z RX RY RZ', '-512:511')} INPUT_PROP_ACCELEROMETER",
        "ignored: it is an accelerometer",
    ),
    "audio jack": ("SW_HEADPHONE_INSERT", "ignored: it is a switch"),
    "beeper": ("SND_BELL", "ignored: it has no keys"),
    "panel with no range": (f"{axes('X Y', '0:0')} {d.DIRECT} BTN_LEFT", "ignored: its axes"),
    "panel with one axis": ("ABS_X=0:999 BTN_TOUCH", "ignored: its axes"),
}


@pytest.mark.parametrize("name", CLASSES)
def test_a_device_is_taken_for_what_it_is(name):
    device, wanted = CLASSES[name]
    [seen] = d.run(device)
    assert seen.startswith(wanted) if wanted.startswith("ignored") else seen == wanted


@pytest.mark.parametrize(
    "device, sign",
    [
        (f"{d.DIRECT} BTN_LEFT", "BTN_LEFT"),
        (f"{d.DIRECT} BTN_LEFT BTN_TOUCH", "BTN_LEFT"),
        (f"{d.DIRECT} BTN_LEFT BTN_TOUCH", "BTN_TOUCH"),
        (f"{d.DIRECT} BTN_TOUCH {d.SLOTS}", "BTN_TOUCH"),
        ("BTN_TOUCH", "BTN_TOUCH"),
        ("BTN_LEFT BTN_TOUCH", "BTN_TOUCH"),
        ("ABS_PRESSURE=0:255", "ABS_PRESSURE"),
    ],
)
def test_a_panel_clicks_under_the_finger_however_it_tells_of_it(device, sign):
    reports = f"{sign}=1 {at(250, 750)}", f"{at(0, 0)} {sign}=0"
    assert play(f"{d.PLACE} {device}", *reports) == TAP


@pytest.mark.parametrize("kind", [d.DIRECT, ""])
def test_a_second_tap_on_the_same_spot_comes_with_no_place(kind):
    reports = f"{at(250, 750)} BTN_LEFT=1", "BTN_LEFT=0", "BTN_LEFT=1", "BTN_LEFT=0"
    assert play(f"{d.PLACE} BTN_LEFT {kind}", *reports) == TAP * 2


def test_a_place_beyond_the_declared_range_is_kept_for_the_calibration():
    assert play(f"{d.PLACE} BTN_TOUCH", f"{at(1500, -200)} BTN_TOUCH=1")[0] == "panel 1.50 -0.20"


@pytest.mark.parametrize("unused", ["", d.PLACE])
def test_a_driver_that_lists_its_contacts_is_followed_by_the_first(unused):
    both = f"{contact(250, 750)} SYN_MT_REPORT {contact(900, 100)} SYN_MT_REPORT"
    assert play(f"{d.CONTACTS} {unused}", both, "SYN_MT_REPORT") == TAP


def test_a_listed_contact_of_no_size_has_lifted():
    reports = (f"{contact(250, 750)} ABS_MT_TOUCH_MAJOR={size} SYN_MT_REPORT" for size in (9, 0))
    assert play(f"{d.CONTACTS} ABS_MT_TOUCH_MAJOR=0:255", *reports) == TAP


def test_a_palm_is_no_finger():
    panel = f"{d.PLACE} {d.SLOTS} {d.DIRECT} BTN_TOUCH"
    palm = f"{finger(0, 900, 900)} {PALM} {at(900, 900)} BTN_TOUCH=1"
    assert play(panel, palm, finger(1, 250, 750), lift(1), lift(0), "BTN_TOUCH=0") == TAP
    assert play(panel, finger(0, 250, 750), PALM, contact(5, 5)) == TAP
    assert play(d.CLICKPAD, finger(0, 250, 750), PALM, contact(5, 5), lift(0)) == []


def test_a_finger_that_hovers_does_not_press():
    panel = f"{d.SLOTS} {d.DIRECT} ABS_MT_DISTANCE=0:1"
    near, touching = "ABS_MT_DISTANCE=1", "ABS_MT_DISTANCE=0"
    assert play(panel, f"{finger(0, 5, 5)} {near}", f"{contact(250, 750)} {touching}", near) == TAP


def test_a_tap_that_replaces_another_within_one_report_is_kept():
    reports = finger(0, 250, 750, 7), f"{lift(0)} {finger(0, 250, 750, 8)}", lift(0)
    assert play(f"{d.SLOTS} {d.DIRECT}", *reports) == TAP * 2


def test_a_pen_hovers_and_its_leaving_moves_nothing():
    near, away = f"BTN_TOOL_PEN=1 {at(250, 750)}", f"{at(0, 0)} BTN_TOOL_PEN=0"
    reports = near, "BTN_TOUCH=1", "BTN_TOUCH=0 BTN_STYLUS=1", "BTN_STYLUS=0", away
    wanted = ["at 0.25 0.75", "buttons 1", "buttons 2", "buttons 0"]
    assert play(f"{d.PEN} {d.POINTER}", *reports) == wanted


def test_a_mouse_that_also_declares_a_place_clicks_where_it_has_moved_to():
    reports = "REL_X=5", "BTN_LEFT=1", "BTN_LEFT=0"
    seen = play(f"{d.PLACE} REL_X REL_Y BTN_LEFT", *reports)
    assert seen == ["move 5 0", "buttons 1", "buttons 0"]


def test_a_key_that_was_mapped_after_the_device_came_is_heard():
    assert play(d.REMOTE, "KEY_BLUE=1") == ["press KEY_BLUE 1"]


def test_a_virtual_machines_mouse_is_not_calibrated():
    assert play(f"{d.PLACE} BTN_LEFT REL_WHEEL", at(250, 750)) == ["at 0.25 0.75"]


@pytest.mark.parametrize(
    "fingers, button",
    [
        ([(900, 400)], 1),
        ([(100, 950)], 1),
        ([(900, 950)], 2),
        ([(400, 400), (600, 400)], 2),
        ([(400, 400), (100, 950)], 1),
        ([(300, 400), (500, 400), (700, 400)], 4),
    ],
)
def test_a_clickpad_has_three_buttons(fingers, button):
    down = " ".join(finger(slot, *place) for slot, place in enumerate(fingers))
    up = " ".join(lift(slot) for slot in range(len(fingers)))
    seen = play(d.CLICKPAD, down, "BTN_LEFT=1", up, "BTN_LEFT=0")
    assert seen == [f"buttons {button}", "buttons 0"]


def test_taps_on_a_touchpad():
    one, two = finger(0, 400, 400), finger(1, 600, 400)
    assert play(d.CLICKPAD, one, f"ms=200 {lift(0)}") == ["buttons 1", "buttons 0"]
    assert play(d.CLICKPAD, one, f"ms=201 {lift(0)}") == []
    assert play(d.CLICKPAD, one, two, lift(0), lift(1)) == ["buttons 2", "buttons 0"]
    assert play(d.CLICKPAD, one, contact(500, 450), lift(0)) == ["move 120 60"]


def test_two_fingers_scroll():
    slide = f"ABS_MT_SLOT=1 {contact(600, 510)}"
    reports = finger(1, 600, 400), finger(0, 400, 400), slide, lift(0), lift(1)
    assert play(d.CLICKPAD, *reports) == ["wheel -3"]
    second = f"BTN_TOOL_DOUBLETAP=1 {at(600, 600)}"
    assert play(d.OLD_PAD, f"BTN_TOUCH=1 {at(400, 400)}", second, at(600, 490)) == ["wheel 3"]


def test_a_knob_is_a_wheel():
    assert play("REL_X", "REL_X=2") == ["wheel -2"]
    assert play("REL_DIAL BTN_0", "REL_DIAL=-1 BTN_0=1") == ["press BTN_0 1", "wheel 1"]


def test_only_a_mouses_further_buttons_are_presses():
    assert play(f"{d.MOUSE} BTN_SIDE", "BTN_LEFT=1 BTN_SIDE=1") == ["press BTN_SIDE 1", "buttons 1"]


def test_a_gamepad_tells_each_button_and_axis():
    reports = "ABS_RX=-32768 ABS_RY=100", "ABS_Z=255", "ABS_Z=0", "BTN_TL=1", "BTN_TL=0"
    assert play(d.GAMEPAD, *reports) == [
        "axis ABS_RX -32767",
        "axis ABS_Z 32767",
        "axis ABS_Z 0",
        "press BTN_TL 1",
        "press BTN_TL 0",
    ]


def directions(device, *reports):
    lines = play(device, *reports)
    return [line.removeprefix("joystick ") for line in lines if line.startswith("joystick")]


@pytest.mark.parametrize(
    "device, left, up_and_fire, let_go",
    [
        (d.GAMEPAD, "ABS_X=-30000", "ABS_Y=-30000 BTN_SOUTH=1", at(0, 0)),
        (d.GAMEPAD, "ABS_HAT0X=-1", "ABS_HAT0Y=-1 BTN_SOUTH=1", "ABS_HAT0X=0 ABS_HAT0Y=0"),
        (d.ARCADE_STICK, "ABS_X=1", "ABS_Y=1 BTN_TRIGGER=1", at(127, 128)),
        (
            "BTN_DPAD_LEFT BTN_DPAD_UP BTN_EAST",
            "BTN_DPAD_LEFT=1",
            "BTN_DPAD_UP=1 BTN_EAST=1",
            "BTN_DPAD_LEFT=0 BTN_DPAD_UP=0",
        ),
    ],
    ids=["stick", "hat", "arcade stick", "four buttons"],
)
def test_anything_that_steers_is_the_sts_joystick(device, left, up_and_fire, let_go):
    seen = directions(device, left, up_and_fire, let_go, "unplug")
    assert seen == ["-1 0 0", "-1 -1 1", "0 0 1", "0 0 0"]


def test_a_stick_at_rest_or_trembling_says_nothing_new():
    assert play(d.ARCADE_STICK, f"{at(127, 128)} ABS_Z=128") == []
    trembling = [f"ABS_X={x}" for x in (16000, 17000, 16000, 17000, 12000)]
    assert directions(d.GAMEPAD, *trembling) == ["1 0 0", "0 0 0"]


def test_a_gamepad_that_leaves_lets_go():
    seen = play(d.GAMEPAD, "ABS_X=32767 BTN_TL=1", "unplug")
    assert seen[3:] == ["press BTN_TL 0", "axis ABS_X 0", "joystick 0 0 0"]
