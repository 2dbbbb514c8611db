"""The armhf build on a card with a real refresh. Only scripts/cross runs these."""

import os
import random
from contextlib import contextmanager
from pathlib import Path
from statistics import median

import pytest
from support.appliance import ON_TTY, SCENE, SOCKET, GuestDaemon, eventually
from support.daemon import BUILD
from vm.arm_guest import ArmGuest
from vm.picture import Placement, difference

WIDTH, HEIGHT = 640, 480
PATIENCE = 120  # seconds
PLAIN = Placement(WIDTH, HEIGHT)


@pytest.fixture(scope="module")
def guest():
    programs = [BUILD / name for name in ("linead", "test_animation", "test_fill_video_memory")]
    with ArmGuest(programs, Path(os.environ["LINEA_SYSTEM_ROOT"])) as booted:
        yield booted


@pytest.fixture
def linead(guest):
    with GuestDaemon(guest) as daemon:
        yield daemon


@contextmanager
def in_background(guest, command):
    """Enters once it has printed a line, to /run/output."""
    guest.run(f"LINEA_SOCKET={SOCKET} {command} >/run/output 2>&1 & echo $! >/run/pid")
    try:
        guest.wait("grep . /run/output", PATIENCE)
        yield
    finally:
        guest.run("kill $(cat /run/pid)")
        guest.wait("! test -e /proc/$(cat /run/pid)/fd/1 && rm /run/output")


def as_shown_in_16_bits(rgb):
    return (rgb & 0xF8FCF8).to_bytes(3, "big")


def test_every_mode_is_shown_pixel_for_pixel(linead):
    client = linead.start()
    assert "640x480 at 59.94 Hz" in linead.log() and " REFRESH=59.94 " in client.ask("info")
    for mode in "low", "medium", "high", "333x217x8", "native", "800x600x2":
        client.do(f"mode {mode}", *SCENE)
        client.await_picture(PLAIN)


@pytest.mark.parametrize("rotate", [90, 180])
def test_a_turned_picture_with_the_pointer_mixed_in(linead, rotate):
    placement = Placement(WIDTH, HEIGHT, rotate, fit=True, border=0x203040)
    client = linead.start(f"{ON_TTY} {placement.options()}")
    client.do(*SCENE, "A009 INTIN=[0] GCURX=50 GCURY=28")
    client.set_pointer_form()
    client.await_picture(placement, rows=client.pixels_with_pointer())


def test_true_colour(guest, linead):
    client = linead.start(f"{ON_TTY} --mode {WIDTH}x{HEIGHT}x32")
    strip = random.Random(1).randbytes(3 * WIDTH * 16)
    copies = [f"copy 0 0 {WIDTH - 1} 15 0 {y}" for y in range(16, HEIGHT, 16)]
    client.do(f"image 0 0 {WIDTH} rgb {strip.hex()}", *copies)
    eventually(lambda: difference(guest.screendump(), (WIDTH, HEIGHT, strip * (HEIGHT // 16))), "")


def block_places(screendump):
    """Where test_animation's upper and lower blocks start; -1 for one that is missing."""
    rows = (screendump[2][3 * WIDTH * y :][: 3 * WIDTH] for y in (50, HEIGHT - 50))
    return tuple(row.find(bytes(3)) for row in rows)


def watch(guest):
    """At least 100 screendumps, of at least 15 frames."""
    seen = []
    while len(seen) < 100 or len(set(seen)) < 15:
        seen.append(block_places(guest.screendump()))
        assert len(seen) < 20_000, "it does not move"
    return seen


@pytest.mark.parametrize("draw_ms, frames_a_second", [(5, 60), (25, 30)])
def test_a_loop_is_whole_and_keeps_its_rate(guest, linead, draw_ms, frames_a_second):
    linead.start()
    with in_background(guest, f"test_animation {draw_ms}"):
        watch(guest)  # while the guest's shell, which has just answered, still holds the loop up
        seen = watch(guest)
        times = guest.wait("test $(wc -l </run/output) -ge 5 && cat /run/output", PATIENCE)
    whole = sum(upper == lower >= 0 for upper, lower in seen)
    rate = 10_000 / median(map(int, times.split()))
    print(f"{whole} of {len(seen)} screendumps are whole, at {rate:.1f} frames a second")
    assert whole >= 0.95 * len(seen)
    assert rate == pytest.approx(frames_a_second, rel=0.03)


@pytest.mark.parametrize("free_blocks, buffers", [("0 2", 2), ("0", 1)])
def test_16_bit_buffers_when_memory_is_short(guest, linead, free_blocks, buffers):
    with in_background(guest, f"test_fill_video_memory {free_blocks}"):
        client = linead.start()
        assert "colours have 16 bits" in linead.log()
        assert ("only one buffer" in linead.log()) == (buffers == 1)
        for change in *SCENE, "palette 1 123456":
            client.do(change)
            client.await_picture(PLAIN, encode=as_shown_in_16_bits)
        linead.stop()


def test_blanking_and_waking(guest, linead):
    def is_lit():
        return "active=1" in guest.wait("cat /sys/kernel/debug/dri/0/state")

    client = linead.start()
    client.await_picture(PLAIN)
    client.do("display off", *SCENE)
    assert not is_lit() and client.ask("vsync") == "ok"
    client.do("display on")
    client.await_picture(PLAIN)
