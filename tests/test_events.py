"""Events, holds and vsync."""

import select
import struct

from support.daemon import until
from support.probes import events, info


def shown(client):
    """The first word of the picture that a viewer would be given."""
    frame = bytes.fromhex(client.ask("frame 0 1")[3:])
    planes = struct.unpack(">6H", frame[:12])[2]
    return frame[12 + (3 << planes) :][:2].hex()


def test_mouse_events(daemon, client):
    client.do("watch motion button wheel")
    daemon.connect().do(
        "inject motion 10 20", "inject button 1", "inject button 0", "inject wheel -1"
    )
    assert events(client) == [
        "motion GCURX=10 GCURY=20 MOUSE_BT=0",
        "button GCURX=10 GCURY=20 MOUSE_BT=1",
        "button GCURX=10 GCURY=20 MOUSE_BT=0",
        "wheel GCURX=10 GCURY=20 STEPS=-1",
    ]
    client.do("unwatch motion", "inject motion 1 1")


def test_the_mouse_status(client):
    client.do("inject motion 1 1")
    assert client.get("CUR_MS_STAT") == 0x20
    client.do("inject button 2")
    assert client.get("CUR_MS_STAT", "MOUSE_BT") == [0x82, 2]


def test_a_client_that_leaves_lets_go_of_its_buttons(daemon, client):
    other = daemon.connect()
    other.do("inject button 3")
    client.do("watch button")
    other.close()
    assert client.line().endswith("MOUSE_BT=0")


def test_cursor_events(daemon, client):
    client.do("watch cursor")
    other = daemon.connect()
    for request in "A009", "set GCURX=5", "set MOUSE_FLAG=1 GCURX=9", "A00A":
        other.do(request)
    assert events(client) == [
        "cursor CUR_X=159 CUR_Y=99 VISIBLE=1",
        "cursor CUR_X=5 CUR_Y=99 VISIBLE=1",
        "cursor CUR_X=5 CUR_Y=99 VISIBLE=0",
    ]


def test_info_tells_whether_the_pointer_shows(client):
    assert info(client)["POINTER"] == "hidden"
    client.do("A009")
    assert info(client)["POINTER"] == "shown"


def test_the_timer_counts_ticks(client):
    client.send("watch timer")
    for _ in range(3):
        assert int(client.line().removeprefix("event timer TICKS=")) >= 1


def test_a_mode_event_comes_before_later_replies(client):
    client.send("watch mode", "mode medium")
    assert events(client) == ["mode V_REZ_HZ=640 V_REZ_VT=200 PLANES=2"]


def test_damage_is_what_was_drawn_and_comes_by_vsync(client):
    client.send("pixel 0 0", "watch damage", "rect 20 30 41 35", "vsync", "vsync")
    assert [client.line() for _ in range(3)] == ["event damage X1=20 Y1=30 X2=41 Y2=35", "ok", "ok"]


def test_keys_go_to_the_latest_taker_and_then_back(daemon, client):
    taker = daemon.connect()
    client.do("watch key")
    taker.do("watch key")
    client.do("inject key 1 30 2 65")
    assert events(taker) == ["key DOWN=1 SCAN=30 MODIFIERS=2 TEXT=65"]
    taker.do("unwatch key", "inject key 0 30 0 0")
    assert events(client) == ["key DOWN=0 SCAN=30 MODIFIERS=0 TEXT=0"]


def test_vsync_holds_up_only_its_own_client(daemon, client):
    client.send(*["vsync"] * 6000, "pixel 0 0")
    assert client.line() == "ok"
    assert daemon.connect().ask("A002") == "ok D0=0"


def test_held_drawing_is_shown_together(client):
    """In one write, so that the hold cannot run out however slow the machine is."""
    frame = "frame 0 1"
    client.send(
        "begin", "pixel 0 0", frame, "begin", "mode high", "end", frame, "pixel 1 0", "end", frame
    )
    first, second, last = (client.line() for _ in range(3))
    assert first == second and first.startswith("ok 014000c80004") and first.endswith("00" * 160)
    assert last.startswith("ok 028001900001") and last.endswith("40" + "00" * 79)


def test_a_frame_is_shown_between_holds(client):
    client.send("begin", "pixel 0 0", "end", "begin", "pixel 1 0", "frame 0 1")
    assert client.line()[3 + 2 * 60 :][:4] == "8000"


def test_a_hold_runs_out(daemon, client):
    client.do("begin", "pixel 0 0")
    viewer = daemon.connect()
    until(lambda: shown(viewer) == "8000")


def test_overlapping_holds_cannot_freeze_the_picture(daemon, client):
    viewer, other = daemon.connect(), daemon.connect()
    viewer.do("watch damage")
    client.do("begin", "pixel 0 0")

    def pass_the_hold_on():
        other.do("begin")
        client.do("end", "begin")
        other.do("end")
        return select.select([viewer.socket], [], [], 0)[0]

    until(pass_the_hold_on)
    assert viewer.line() == "event damage X1=0 Y1=0 X2=0 Y2=0"


def test_a_requests_events_come_before_later_replies(client):
    """In one write, so that all are carried out in one turn."""
    requests = "watch motion cursor", "set GCURX=5", "get GCURX", "A009", "A00A", "sync"
    client.send(*requests)
    assert list(iter(client.line, "ok")) == [
        "event motion GCURX=5 GCURY=99 MOUSE_BT=0",
        "event cursor CUR_X=5 CUR_Y=99 VISIBLE=0",
        "ok GCURX=5",
        "event cursor CUR_X=5 CUR_Y=99 VISIBLE=1",
        "event cursor CUR_X=5 CUR_Y=99 VISIBLE=0",
    ]


def test_buttons_and_joysticks_are_as_private_as_keys(daemon, client):
    client.do("watch key press joystick axis")
    assert info(client)["KEYS"] == "yours"
    injected = "inject press 1 KEY_RED", "inject joystick -1 0 1 3", "inject axis -5 ABS_RX"
    login = daemon.connect()
    login.do("watch key", *injected)
    assert (events(client), info(client)["KEYS"]) == ([], "taken")
    login.do("unwatch key", *injected)
    assert events(client) == [
        "press DOWN=1 CODE=398 DEVICE=0 NAME=KEY_RED",
        "joystick X=-1 Y=0 FIRE=1 DEVICE=3",
        "axis VALUE=-5 CODE=3 DEVICE=0 NAME=ABS_RX",
    ]


def test_taking_the_joystick_leaves_the_keys_but_taking_presses_does_not(daemon, client):
    game = daemon.connect()
    assert info(client)["KEYS"] == "free"
    client.do("watch key joystick")
    game.do("watch joystick")
    client.send("inject key 1 46 4 3", "inject joystick 1 0 0")
    assert events(client) == ["key DOWN=1 SCAN=46 MODIFIERS=4 TEXT=3"]
    assert events(game) == ["joystick X=1 Y=0 FIRE=0 DEVICE=0"]
    game.do("watch press", "inject key 1 46 4 3")
    assert events(client) == []


def test_a_client_that_is_behind_gets_the_last_value_of_each_axis(daemon, client):
    client.do("watch axis")
    wobble = [f"inject axis {value} ABS_X" for value in range(20000)]
    daemon.connect().do(*wobble, "inject axis 7 ABS_Y", "inject axis 8 ABS_X 1")
    seen = list(iter(client.line, "event axis VALUE=8 CODE=0 DEVICE=1 NAME=ABS_X"))
    assert len(seen) < len(wobble)
    assert seen[-2:] == [
        "event axis VALUE=19999 CODE=0 DEVICE=0 NAME=ABS_X",
        "event axis VALUE=7 CODE=1 DEVICE=0 NAME=ABS_Y",
    ]
