"""What one client or user can learn of, or do to, another."""

import contextlib
import os
import stat

import pytest
from support.daemon import RAM, Daemon
from support.probes import await_clients, events, inked
from support.wire import BinaryClient, longs, message

ALICE, BOB, GROUP = 60001, 60002, 60000
as_root = pytest.mark.skipif(os.geteuid() != 0, reason="acting as two users needs root")


@contextlib.contextmanager
def acting_as(user, group):
    groups, own_group = os.getgroups(), os.getegid()
    os.setgroups([])
    os.setegid(group)
    os.seteuid(user)
    try:
        yield
    finally:
        os.seteuid(0)
        os.setegid(own_group)
        os.setgroups(groups)


def connect_as(daemon, user, group=GROUP):
    daemon.path.parent.chmod(0o755)
    os.chown(daemon.path, -1, GROUP)
    with acting_as(user, group):
        return daemon.connect()


def test_the_socket_is_for_owner_and_group_whatever_the_umask():
    with Daemon(umask=0) as daemon:
        assert stat.S_IMODE(daemon.path.stat().st_mode) == 0o660


@as_root
def test_only_the_group_may_connect(daemon):
    with pytest.raises(PermissionError):
        connect_as(daemon, BOB, group=BOB)
    member = connect_as(daemon, ALICE)
    member.do("pixel 1 1")
    assert inked(member) == {(1, 1): 15}


@pytest.mark.parametrize("first_has_left", [False, True])
def test_memory_and_variables_are_private(daemon, client, first_has_left):
    def private_memory(owner):
        return [owner.peek(*span) for span in spans]

    spans = [(0x1000, 122), (0x20000, 0x28000), (RAM, 1 << 16), (RAM + 0x3FFF00, 256)]
    fresh = private_memory(client)
    first = connect_as(daemon, ALICE) if os.geteuid() == 0 else daemon.connect()
    first.do(*(f"poke {address} {'5e' * length}" for address, length in spans))
    if first_has_left:
        first.close()
        await_clients(client, 1)
    second = connect_as(daemon, BOB) if os.geteuid() == 0 else daemon.connect()
    assert private_memory(second) == private_memory(client) == fresh


@as_root
def test_another_user_can_neither_read_nor_take_the_keys(daemon, client):
    alice, bob = connect_as(daemon, ALICE), connect_as(daemon, BOB)
    alice.do("watch key")
    assert f"user {ALICE}" in bob.refusal("watch button key")
    bob.do("unwatch key", "watch motion lost")
    client.do("inject key 1 30 0 97", "inject button 1")
    assert (len(events(alice)), events(bob)) == (1, [])


@as_root
def test_buttons_and_joysticks_are_kept_from_another_user_as_keys_are(daemon, client):
    alice, bob = connect_as(daemon, ALICE), connect_as(daemon, BOB)
    kinds = "key", "press", "joystick", "axis"
    for held in kinds:
        alice.do(f"watch {held}")
        assert all(f"user {ALICE}" in bob.refusal(f"watch {wanted}") for wanted in kinds)
        client.do("inject press 1 KEY_A", "inject joystick 1 0 0", "inject axis 5 ABS_X")
        assert len(events(alice)) == (held != "key")
        alice.do(f"unwatch {held}")
    assert events(bob) == []


@as_root
@pytest.mark.parametrize("user", [ALICE, 0])
def test_the_same_user_or_root_may_borrow_the_keys(daemon, client, user):
    alice, taker, bob = (connect_as(daemon, who) for who in (ALICE, user, BOB))
    alice.do("watch key")
    taker.do("watch key")
    client.do("inject key 1 0 0 1")
    assert (events(alice), len(events(taker))) == ([], 1)
    taker.close()
    await_clients(client, 3)
    bob.refusal("watch key")
    client.do("inject key 1 0 0 2")
    assert events(alice) == ["key DOWN=1 SCAN=0 MODIFIERS=0 TEXT=2"]


@as_root
def test_injecting_input_needs_the_right():
    with Daemon("--allow-input", str(ALICE)) as daemon:
        alice, bob = connect_as(daemon, ALICE), connect_as(daemon, BOB)
        alice.do("watch key button wheel")
        for event in "key 1 30 0 97", "button 1", "wheel 1", "motion 1 1":
            assert "--allow-input" in bob.refusal(f"inject {event}")
        assert "read-only" in bob.refusal(f"poke {0x1000 - 596} 0001")
        alice.send("inject wheel 2")
        assert events(alice) == ["wheel GCURX=159 GCURY=99 STEPS=2"]


@pytest.mark.parametrize("poison", ["\nok", "\r", "\033[2J", "\x9b2J", "\u2028", "\u202e", "\a"])
def test_a_clients_text_cannot_forge_a_line_or_steer_a_terminal(daemon, client, poison):
    log, binary, name = daemon.log(), BinaryClient(daemon), f"a{poison}b"
    quoted = '"' + "".join(f"\\x{byte:02x}" for byte in name.encode()) + '"'
    errors = [client.refusal(start + quoted) for start in ("mode ", "dropfont ", "set COLOR=")]
    errors += [
        client.refusal(start + name.replace("\n", "\b")) for start in ("", "get ", "set X1=")
    ]
    errors += [binary.refusal(message("set", FONT=name))]
    errors += [binary.refusal(message("loadfont", longs(client.get("CUR_FONT")) + name.encode()))]
    assert all(error.isprintable() for error in errors), errors
    assert daemon.log() == log
