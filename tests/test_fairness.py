"""Careless clients beside a careful one. The benchmark has the times."""

import pytest
from support.daemon import RAM, until
from support.heavy import HEAVY
from support.probes import await_clients, events, inked, resident_kib, stuff
from support.wire import BinaryClient, message, words


def test_the_heaviest_requests_are_legal(client):
    for name, (preparation, request) in HEAVY.items():
        if name not in ("peek", "spans", "large cells", "printing"):
            client.do("mode low", "set STYLE=0 SCALE=0 CHUP=0", *preparation, request)


LONG_JOBS = {
    "rectangles": "rect" + " 0 0 4095 4095" * 9000,
    "lines": "line" + " 0 0 4095 4095" * 70000,
    "polygon": "polygon" + " 0 0 4095 4095" * 16383,
    "scrolling": "conout " + "1b4c" * 9000,
    "many requests": "clear\n" * 9000 + "clear",
    "many small calls": "set X2=4095 Y2=4095\n" + "A005\n" * 9000 + "A005",
}


@pytest.mark.parametrize("name", LONG_JOBS)
def test_a_long_job_lets_others_in(daemon, client, name):
    """Each takes seconds on so large a screen. M_HID_CT tells how far it has got."""
    first, newline, rest = LONG_JOBS[name].partition("\n")
    client.do("mode 4096x4096x8")
    daemon.connect().send(f"{first} M_HID_CT=1{newline}{rest}", "set M_HID_CT=2")
    until(lambda: client.get("M_HID_CT"))
    client.send("watch motion", "inject motion 1 2", "vsync", "get M_HID_CT")
    assert [client.line() for _ in range(3)] == [
        "event motion GCURX=1 GCURY=2 MOUSE_BT=0",
        "ok",
        "ok M_HID_CT=1",
    ]


def test_a_client_that_never_reads(daemon, client):
    deaf = daemon.connect()
    before = resident_kib(daemon)
    assert stuff(deaf, f"peek {RAM} 524288\n".encode() * 1000) < 1 << 22
    client.do("pixel 0 0")
    assert resident_kib(daemon) < before + 16384
    assert len(deaf.line()) == 3 + (1 << 20)


def test_a_client_that_never_reads_its_errors(daemon, client):
    deaf = daemon.connect()
    assert stuff(deaf, b"?\n" * 1000) < 1 << 22
    deaf.close()
    await_clients(client, 1)


def test_a_client_that_sends_a_byte_at_a_time(daemon, client):
    slow_text, slow_binary = daemon.connect(), BinaryClient(daemon)
    for slow, request in (slow_text, b"pixel 1 1\n"), (slow_binary, message("pixel", words(2, 2))):
        for byte in request:
            slow.socket.sendall(bytes([byte]))
            client.do()
        slow.do()
    assert inked(client) == {(1, 1): 15, (2, 2): 15}


def test_a_client_that_stops_in_a_message(daemon, client):
    stopped = BinaryClient(daemon)
    stopped.send(message("pixel", words(1, 1, 2, 2))[:-4])
    client.do("pixel 3 3")
    stopped.close()
    await_clients(client, 1)
    assert inked(client) == {(3, 3): 15}


def test_a_client_that_dies_in_a_hold(daemon, client):
    dying = daemon.connect()
    client.do("watch damage")
    dying.do("begin", "begin", "pixel 1 1")
    dying.close()
    assert client.line() == "event damage X1=1 Y1=1 X2=1 Y2=1"
    client.do("begin", "end")


def test_a_slow_watcher_has_motion_and_damage_merged(daemon, client):
    watcher = daemon.connect()
    watcher.do("watch motion damage")
    client.do(*(f"inject motion {n % 300} {n % 2}" for n in range(20000)), "inject motion 7 7")
    for x in range(3):
        client.send(f"pixel {10 * x} {20 * x}")
        assert client.ask("vsync") == "ok"
    seen = events(watcher) + events(watcher)
    assert len(seen) < 10000
    assert seen[-2:] == ["motion GCURX=7 GCURY=7 MOUSE_BT=0", "damage X1=0 Y1=0 X2=20 Y2=40"]


def test_a_slow_watcher_gets_every_click_and_key_in_order(daemon, client):
    watcher = daemon.connect()
    watcher.do("watch motion button key")
    client.do(*(f"inject motion {n % 2} 0" for n in range(20000)))
    client.do(*(f"inject {x}" for n in range(300) for x in (f"button {~n & 1}", f"key 1 0 0 {n}")))
    seen = [event.rpartition("=")[2] for event in events(watcher) if "motion" not in event]
    assert seen == [str(value) for n in range(300) for value in (~n & 1, n)]


def test_a_watcher_too_far_behind_is_told_how_much_it_lost(daemon, client):
    watcher = daemon.connect()
    watcher.do("watch key")
    client.do(*["inject key 1 0 0 0"] * 50000)
    *keys, lost = events(watcher) + events(watcher)
    assert len(keys) < 10000 and lost == f"lost COUNT={50000 - len(keys)}"


def test_many_holds_and_waits_leave_nothing_behind(daemon, client):
    for other in [daemon.connect() for _ in range(20)]:
        other.send("watch timer", "begin", "vsync", "end", "begin", "pixel 0 0", "vsync")
        other.close()
    await_clients(client, 1)
    until(lambda: "8000" in client.ask("frame 0 1")[123:127])
