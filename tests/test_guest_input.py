"""Pointing devices, keyboards and the virtual terminal, on a real kernel."""

import re

import pytest
from support.appliance import (
    GUEST_MARKS,
    KEYMAPS,
    ON_TTY,
    SCENE,
    SOCKET,
    GuestDaemon,
    active_terminal,
    boot,
    eventually,
    press,
)
from support.daemon import BUILD
from vm import devices as ev
from vm.devices import EV_ABS, EV_KEY, EV_REL, REPORT, Device, finger, multitouch_axes
from vm.picture import Placement

pytestmark = GUEST_MARKS
LEFT, RIGHT = 1, 2
UP, DOWN, REPEAT = range(3)
LEFT_SHIFT, CONTROL, CAPS_LOCK = 2, 4, 16
SCAN_A, SCAN_SHIFT, SCAN_RETURN, SCAN_UP, SCAN_LEFT = 30, 42, 28, 72, 75


@pytest.fixture(scope="module")
def guest():
    with boot(["virtio"], ["evemu-device", BUILD / "linea"], KEYMAPS) as booted:
        booted.run(
            "mkdir -p /etc/default; chmod 755 /; echo pi:x:1000:1000::/:/bin/sh >/etc/passwd; "
            "printf 'video:x:44:\\ninput:x:102:\\npi:x:1000:\\n' >/etc/group"
        )
        yield booted


@pytest.fixture
def linead(guest):
    with GuestDaemon(guest) as daemon:
        yield daemon


@pytest.fixture
def plug(guest, linead):
    made = []

    def make(name, **abilities):
        made.append(Device(guest, name, **abilities))
        linead.client.await_info(name)
        return made[-1]

    yield make
    for device in made:
        device.remove()


def place(client):
    return client.get("GCURX", "GCURY")


def typed(client):
    return "".join(chr(text) for down, _, _, text in client.events("key") if down == DOWN and text)


def console_text(guest, number):
    return guest.wait(f"cat /dev/vcs{number}")


def assert_console_works(guest, number):
    """Keys arrive, and their echo is seen."""
    guest.run(f"printf '\\033c' >/dev/tty{number}; chvt {number}")
    guest.run(f"rm -f /run/line; head -n1 /dev/tty{number} >/run/line &")
    guest.wait(f"ls -l /proc/$(pidof head)/fd | grep -q tty{number}")
    press(guest, "o", "k", "ret")
    assert guest.wait("grep . /run/line") == "ok\n"
    guest.run(f"printf '\\033[44m\\033[2J' >/dev/tty{number}")
    eventually(lambda: guest.screendump()[2][-3:].hex(), "0000aa")


def test_mouse_and_tablet_update_the_table(guest, linead):
    client = linead.start()
    client.do("set GCURX=100 GCURY=100", "watch motion button wheel")
    guest.move(40, -20)
    eventually(lambda: client.get("GCURX", "GCURY", "CUR_X", "CUR_Y"), [110, 95, 110, 95])
    assert client.get("CUR_MS_STAT") == 0x20
    assert client.events("motion")[-1] == (110, 95, 0)
    guest.button("right", True)
    eventually(lambda: client.get("MOUSE_BT", "CUR_MS_STAT"), [RIGHT, 0x80 | RIGHT])
    guest.button("right", False)
    eventually(lambda: client.events("button"), [(110, 95, RIGHT), (110, 95, 0)])
    guest.button("wheel-up", True)
    guest.button("wheel-up", False)
    eventually(lambda: client.events("wheel"), [(110, 95, 1)])

    for point, pixel in ((32767, 32767), [319, 199]), ((8192, 24576), [80, 150]), ((0, 0), [0, 0]):
        guest.point(*point)
        eventually(lambda: place(client), pixel)
    guest.button("left", True, tablet=True)
    eventually(lambda: client.get("MOUSE_BT"), LEFT)
    guest.button("left", False, tablet=True)
    eventually(lambda: client.get("MOUSE_BT"), 0)


def test_no_click_is_lost_to_a_batch_or_an_overflow(guest, linead):
    client = linead.start()
    node = guest.event_node("Virtio Mouse")
    down, up = ([(EV_KEY, ev.BTN_LEFT, value), REPORT] for value in (1, 0))
    client.do("set GCURX=5 GCURY=5", "watch button")
    ev.write_events(guest, node, down + up)
    eventually(lambda: client.events("button"), [(5, 5, LEFT), (5, 5, 0)])

    for change, buttons in (down, LEFT), (up, 0):
        linead.signal("STOP")
        ev.write_events(guest, node, change + [(EV_REL, ev.X, 1), REPORT] * 400)
        linead.signal("CONT")
        eventually(lambda: client.get("MOUSE_BT"), buttons)
    assert client.get("GCURX") < 100, "the kernel's queue did not overflow"


def test_mouse_speed(guest, linead):
    client = linead.start(f"{ON_TTY} --mouse-speed 0.5")
    node = guest.event_node("Virtio Mouse")
    creep = [(EV_REL, ev.X, 1), (EV_REL, ev.Y, -1), REPORT] * 8
    for mode, across, down in ("low", 4, 4), ("medium", 2, 4), ("high", 2, 2), ("native", 1, 1):
        client.do(f"mode {mode}", "set GCURX=50 GCURY=50")
        ev.write_events(guest, node, creep)
        eventually(lambda: place(client), [50 + 4 // across, 50 - 4 // down])


def test_devices_come_and_go_and_release_what_they_held(guest, linead):
    client = linead.start()
    client.do("watch key")
    guest.plug("usb-mouse", "second-mouse")
    guest.plug("usb-kbd", "second-keyboard")
    client.await_info("USB Mouse")
    client.await_info("USB Keyboard")
    guest.button("left", True)
    guest.key("shift", True)
    eventually(lambda: client.get("MOUSE_BT"), LEFT)
    eventually(lambda: client.events("key"), [(DOWN, SCAN_SHIFT, LEFT_SHIFT, 0)])
    guest.unplug("second-mouse")
    guest.unplug("second-keyboard")
    eventually(lambda: client.get("MOUSE_BT"), 0)
    eventually(lambda: client.events("key")[1:], [(UP, SCAN_SHIFT, 0, 0)])
    eventually(lambda: "USB" in client.ask("info"), False)
    press(guest, "a")
    eventually(lambda: typed(client), "a")


@pytest.mark.parametrize(
    "placement",
    [Placement(rotate=90), Placement(rotate=180, fit=True), Placement(1024, 768, 270, fit=True)],
    ids=Placement.options,
)
def test_touch_lands_under_the_finger(guest, linead, plug, placement):
    client = linead.start(f"{ON_TTY} {placement.options()}")
    axes = multitouch_axes(placement.width, placement.height)
    screen = plug("Multitouch only", axes=axes, properties=[ev.PROP_DIRECT])
    client.do("watch button")
    wanted = []
    for width, height in (320, 200), (640, 200), (1500, 1000):
        client.do(f"mode {width}x{height}x2")
        left, top, across, down = placement.area(width, height)
        for x, y in (left, top), (left + across - 1, top + down - 1), (left + 77, top + 301):
            screen.send(*finger(2, 700 + len(wanted), x, y), REPORT, *finger(2, -1))
            pixel = placement.pixel_at(x, y, width, height)
            wanted += [(*pixel, LEFT), (*pixel, 0)]
        eventually(lambda: client.events("button"), wanted)
    client.do("mode low", *SCENE)
    screen.send(*finger(0, 1, 500, 400), REPORT, *finger(0, -1))
    eventually(lambda: len(client.events("button")), len(wanted) + 2)
    client.await_picture(placement)
    assert guest.cursor() is None


def test_touchscreens(guest, linead, plug):
    client = linead.start()
    client.do("watch button")
    old = plug("Resistive", keys=[ev.BTN_TOUCH], axes={ev.X: 4095, ev.Y: 4095})
    old.send((EV_ABS, ev.X, 1024), (EV_ABS, ev.Y, 2048), (EV_KEY, ev.BTN_TOUCH, 1))
    eventually(lambda: client.events("button"), [(80, 100, LEFT)])
    old.remove()
    eventually(lambda: client.get("MOUSE_BT"), 0)

    screen = plug("Capacitive", axes=multitouch_axes(1280, 800), properties=[ev.PROP_DIRECT])
    client.do("display off")
    screen.send(*finger(0, 1, 40, 40), REPORT, *finger(0, 1, 44, 44), REPORT, *finger(0, -1))
    client.await_info("DISPLAY=on")
    screen.send(*finger(0, 2, 400, 400), REPORT, *finger(1, 3, 800, 80))
    screen.send(*finger(0, 2, 440, 400), REPORT, *finger(0, -1), REPORT, *finger(1, -1))
    eventually(lambda: client.events("button")[2:], [(100, 100, LEFT), (110, 100, 0)])


def test_a_touchpad_moves_relatively_and_taps(guest, linead, plug):
    client = linead.start()
    client.do("set GCURX=100 GCURY=100", "watch button")
    keys = [ev.BTN_LEFT, ev.BTN_TOUCH, ev.BTN_TOOL_FINGER]
    pad = plug("Pad", keys=keys, axes=multitouch_axes(1200, 800), properties=[ev.PROP_POINTER])
    pad.send(*finger(0, 1, 900, 100), REPORT, *finger(0, 1, 980, 140), REPORT, *finger(0, -1))
    eventually(lambda: place(client), [120, 110])
    eventually(lambda: bool(guest.cursor()), True)
    pad.send(*finger(0, 2, 50, 50), REPORT, *finger(0, -1))
    eventually(lambda: client.events("button"), [(120, 110, LEFT), (120, 110, 0)])


def test_an_absolute_mouse_that_claims_touch_moves_without_it(linead, plug):
    client = linead.start()
    keys, axes = [ev.BTN_LEFT, ev.BTN_RIGHT, ev.BTN_TOUCH], {ev.X: 319, ev.Y: 199}
    mouse = plug("Absolute", keys=keys, relative=[ev.REL_WHEEL], axes=axes)
    mouse.send((ev.EV_ABS, ev.X, 30), (ev.EV_ABS, ev.Y, 40))
    eventually(lambda: place(client), [30, 40])


def test_a_pen_hovers_clicks_and_leaves(linead, plug):
    client = linead.start()
    client.do("watch button")
    keys, axes = [ev.BTN_TOOL_PEN, ev.BTN_TOUCH, ev.BTN_STYLUS], {ev.X: 319, ev.Y: 199}
    pen = plug("Pen", keys=keys, axes=axes, properties=[ev.PROP_POINTER])
    pen.send((EV_KEY, ev.BTN_TOOL_PEN, 1), (EV_ABS, ev.X, 30), (EV_ABS, ev.Y, 40))
    eventually(lambda: place(client), [30, 40])
    pen.send((EV_KEY, ev.BTN_TOUCH, 1), REPORT, (EV_KEY, ev.BTN_TOUCH, 0))
    leaving = (EV_ABS, ev.X, 0), (EV_ABS, ev.Y, 0), (EV_KEY, ev.BTN_TOOL_PEN, 0)
    pen.send((EV_KEY, ev.BTN_STYLUS, 1), REPORT, (EV_KEY, ev.BTN_STYLUS, 0), *leaving)
    wanted = [(30, 40, buttons) for buttons in (LEFT, 0, RIGHT, 0)]
    eventually(lambda: client.events("button"), wanted)
    assert place(client) == [30, 40]


def test_a_palm_does_not_press_and_a_knob_is_a_wheel(linead, plug):
    client = linead.start()
    client.do("watch button wheel")
    axes = multitouch_axes(1280, 800) | {ev.MT_TOOL_TYPE: ev.TOOL_PALM}
    screen = plug("Capacitive", axes=axes, properties=[ev.PROP_DIRECT])
    screen.send(*finger(0, 1, 1200, 720), (EV_ABS, ev.MT_TOOL_TYPE, ev.TOOL_PALM))
    screen.send(*finger(1, 2, 400, 400), REPORT, *finger(1, -1), REPORT, *finger(0, -1))
    eventually(lambda: client.events("button"), [(100, 100, LEFT), (100, 100, 0)])
    plug("rotary", relative=[ev.X]).send((EV_REL, ev.X, 2))
    eventually(lambda: client.events("wheel"), [(100, 100, -2)])


def test_a_television_remote_is_a_keyboard_and_no_mouse(guest, linead, plug):
    client = linead.start()
    client.do("watch key")
    remote = plug(
        "vc4-hdmi",
        keys=[ev.KEY_1, ev.KEY_OK, ev.KEY_NUMERIC_7],
        relative=[ev.X, ev.Y],
        properties=[ev.PROP_POINTING_STICK],
        bus=ev.BUS_CEC,
    )
    remote.send((EV_REL, ev.X, 40), (EV_KEY, ev.KEY_OK, 1), REPORT, (EV_KEY, ev.KEY_OK, 0))
    eventually(lambda: typed(client), "\r")
    remote.send((EV_KEY, ev.KEY_NUMERIC_7, 1), REPORT, (EV_KEY, ev.KEY_NUMERIC_7, 0))
    eventually(lambda: typed(client), "\r7")
    assert place(client) == [159, 99]
    client.await_picture()
    assert guest.cursor() is None


def test_a_resistive_panel_is_calibrated_and_then_clicks_under_the_finger(guest, linead, plug):
    """It says BTN_LEFT, has its axes swapped, and gives only part of its range."""
    placement = Placement(rotate=90)
    options = f"{ON_TTY} {placement.options()}"
    client = linead.start(f"{options} --calibration '2 0 0 0 2 0'")
    abilities = {"keys": [ev.BTN_LEFT], "axes": {ev.X: 4095, ev.Y: 4095}}
    panel = plug("eGalax", **abilities, properties=[ev.PROP_DIRECT])
    left, top, across, down = placement.area(320, 200)

    def tap(x, y):
        on_display = left + across - (y + 0.5) * across / 200, top + (x + 0.5) * down / 320
        raw_x = round(3800 - 3600 * on_display[1] / placement.height)
        raw_y = round(300 + 3400 * on_display[0] / placement.width)
        place = (EV_ABS, ev.X, raw_x), (EV_ABS, ev.Y, raw_y)
        panel.send((EV_KEY, ev.BTN_LEFT, 1), *place, REPORT, (EV_KEY, ev.BTN_LEFT, 0))

    guest.run(f"linea --socket {SOCKET} calibrate >/run/option 2>/run/targets &")
    for number in range(1, 6):
        line = guest.wait(f"grep 'target {number}' /run/targets")
        tap(*map(int, re.search(r"at (\d+),(\d+)", line).groups()))
    client = linead.start(f"{options} {guest.wait('grep . /run/option').strip()}")
    client.do("watch button")
    pixels = [(0, 0), (319, 0), (319, 199), (77, 150)]
    for pixel in pixels:
        tap(*pixel)
    eventually(lambda: client.events("button")[::2], [(*pixel, LEFT) for pixel in pixels])


def test_buttons_and_gamepads_tell_which_they_are_and_the_rest_is_logged(guest, linead, plug):
    client = linead.start()
    client.do("watch key press joystick axis")
    pins = plug("gpio-keys", keys=[ev.KEY_LEFT, ev.KEY_RED])
    pad = plug("Gamepad", keys=[ev.BTN_SOUTH], axes={ev.X: 255, ev.Y: 255})
    pins_number, pad_number = (int(device.node.partition("event")[2]) for device in (pins, pad))
    pins.send((EV_KEY, ev.KEY_LEFT, 1), (EV_KEY, ev.KEY_RED, 1))
    presses = [(DOWN, ev.KEY_LEFT, pins_number), (DOWN, ev.KEY_RED, pins_number)]
    eventually(lambda: client.events("press"), presses)
    assert client.events("key")[0] == (DOWN, SCAN_LEFT, 0, 0)
    pad.send((EV_ABS, ev.X, 255), (EV_KEY, ev.BTN_SOUTH, 1))
    eventually(lambda: client.events("joystick"), [(1, 0, 1, pad_number)])
    pad.remove()
    eventually(lambda: client.events("joystick")[-1], (0, 0, 0, pad_number))
    assert client.events("axis") == [(32767, ev.X, pad_number), (0, ev.X, pad_number)]
    assert place(client) == [159, 99]

    sensor = Device(guest, "Tilt", axes={ev.X: 255, ev.Y: 255, ev.Z: 255})
    linead.await_log(f"{sensor.node} ignored: Tilt (it is an accelerometer)")
    sensor.remove()


def test_typing_in_the_us_layout(guest, linead):
    client = linead.start()
    client.do("watch key")
    press(guest, "shift+a", "up", "ctrl+c", "y", "shift+2", "kp_7", "ret")
    eventually(lambda: typed(client), "A\x03y@7\r")
    downs = [event[1:] for event in client.events("key") if event[0] == DOWN]
    assert downs[1:3] == [(SCAN_A, LEFT_SHIFT, ord("A")), (SCAN_UP, 0, 0)]
    assert downs[4] == (46, CONTROL, 3)

    light = "cat /sys/class/leds/input*::capslock/brightness"
    press(guest, "caps_lock", "b")
    eventually(lambda: typed(client)[6:], "B")
    eventually(lambda: guest.wait(light), "1\n")
    press(guest, "caps_lock")
    eventually(lambda: guest.wait(light), "0\n")

    guest.key("a", True)
    eventually(lambda: client.events("key").count((REPEAT, SCAN_A, 0, ord("a"))) > 2, True)
    guest.key("a", False)
    eventually(lambda: client.events("key")[-1], (UP, SCAN_A, 0, 0))


def test_shift_tab_and_ctrl_at_have_their_text(guest, linead):
    client = linead.start()
    client.do("watch key")
    press(guest, "shift+tab", "ctrl+shift+2")
    eventually(lambda: typed(client), "\t@")
    held = [modifiers for down, _, modifiers, text in client.events("key") if down == DOWN and text]
    assert held == [LEFT_SHIFT, LEFT_SHIFT | CONTROL]


@pytest.mark.parametrize("source", ["option", "system"])
def test_typing_in_the_german_layout(guest, linead, source):
    if source == "system":
        guest.run("""printf 'XKBMODEL="pc105"\\nXKBLAYOUT="de"\\n' >/etc/default/keyboard""")
    try:
        client = linead.start(f"{ON_TTY} {'--keymap de' if source == 'option' else ''}")
    finally:
        guest.run("rm -f /etc/default/keyboard")
    client.do("watch key")
    press(guest, "y", "semicolon", "shift+apostrophe", "minus", "alt_r+q", "less")
    press(guest, "equal", "e", "shift+equal", "a", "grave_accent", "o", "grave_accent", "spc")
    eventually(lambda: typed(client), "zöÄß@<éàô^")


@pytest.mark.parametrize("options, terminal", [(ON_TTY, 2), ("", 1)], ids=["tty", "as over ssh"])
def test_no_key_leaks_to_the_console(guest, linead, options, terminal):
    guest.run(f"chvt 1; sleep 1000 </dev/tty{terminal} & echo $! >/run/holder")
    client = linead.start(options)
    client.do("watch key", *SCENE)
    press(guest, "q", "x", "q")
    eventually(lambda: typed(client), "qxq")
    client.await_picture()
    assert "qxq" not in console_text(guest, terminal)
    assert ("switching is off" in linead.log()) == (not options)
    linead.stop()
    assert_console_works(guest, terminal)
    guest.run("kill $(cat /run/holder)")


def test_switching_away_and_back(guest, linead):
    client = linead.start()
    client.do(*SCENE, "A009 INTIN=[0]", "watch key")
    eventually(lambda: bool(guest.cursor()), True)
    cursor = guest.cursor()
    press(guest, "ctrl+alt+f3")
    eventually(lambda: active_terminal(guest), "tty3")
    assert_console_works(guest, 3)
    assert guest.cursor() is None
    client.do("disc 30 30 20 COLOR=5")
    assert client.ask("vsync") == "ok"
    press(guest, "ctrl+alt+f2")
    client.await_picture()
    eventually(lambda: {**(guest.cursor() or {}), "fb": 0}, {**cursor, "fb": 0})
    press(guest, "a")
    eventually(lambda: typed(client), "a")
    press(guest, "ctrl+alt+backspace")
    assert linead.await_exit() == 0


def test_a_release_signal_without_a_switch_changes_nothing(guest, linead):
    client = linead.start()
    linead.signal("USR1")
    eventually(lambda: linead.log().count("Virtio Keyboard"), 2)
    client.do(*SCENE)
    client.await_picture()


def test_a_kiosk_cannot_be_left(guest, linead):
    client = linead.start(f"{ON_TTY} --no-vt-switch")
    client.do("watch key")
    press(guest, "ctrl+alt+f3", "alt+f3", "ctrl+alt+backspace", "ctrl+alt+delete", "a")
    eventually(lambda: typed(client)[-1:], "a")
    assert active_terminal(guest) == "tty2"


def test_the_console_is_repaired_after_kill_9(guest, linead):
    guest.run("chvt 2")
    linead.start().await_picture()
    linead.signal("KILL")
    linead.await_exit()
    assert guest.run("linead --restore-console") == (0, "")
    assert_console_works(guest, 2)


@pytest.mark.parametrize("signal", ["HUP", "TRAP", "SEGV"])
def test_the_console_works_after_any_other_end(guest, linead, signal):
    guest.run("chvt 2")
    linead.start().await_picture()
    linead.signal("TSTP")  # a stopped daemon could never answer a request to switch
    linead.signal(signal)
    assert (linead.await_exit() == 0) == (signal == "HUP")
    assert_console_works(guest, 2)


def test_a_lack_of_permission_names_device_and_group(guest, linead):
    guest.run("chgrp video /dev/dri/card0 /dev/fb0; chgrp input /dev/input/event*")
    client = linead.start("", user="pi")
    mouse = guest.event_node("Virtio Mouse")
    for node, group in ("/dev/dri/card0", "video"), (mouse, "input"):
        linead.await_log(f"cannot open {node}: Permission denied; join the group {group}")

    guest.run("chmod 666 /dev/dri/card0 /dev/input/event*; echo add >/sys/class/drm/card0/uevent")
    client.do(*SCENE)
    client.await_picture()
    client.await_info("Virtio Mouse")
