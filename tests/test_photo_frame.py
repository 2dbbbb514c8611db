"""`linea show --every`, with folders, fades, captions and controls."""

import contextlib
import os
import signal
import subprocess
import time

import pytest
from PIL import Image
from support.daemon import BUILD, Daemon, until
from support.lettering import ink_box, screen_of
from support.pictures import decoders, laid_over, logo, photo, worst_difference
from support.probes import events

SIZE, NEVER = (160, 96), 100000
RIGHT, LEFT, SPACE = "inject key 1 77 0 0", "inject key 1 75 0 0", "inject key 1 57 0 32"


@pytest.fixture
def daemon():
    with Daemon("--resolution", "160x96") as running:
        yield running


def add_slides(folder, *names, first=1):
    """Each has one colour, whose red counts them."""
    for number, name in enumerate(names, first):
        (path := folder / name).parent.mkdir(exist_ok=True)
        Image.new("RGB", SIZE, (number, 0, 0)).save(part := folder / ".part", "PNG")
        part.rename(path)


@contextlib.contextmanager
def frame(daemon, *arguments):
    command = [BUILD / "linea", "show", *map(str, arguments)]
    with subprocess.Popen(command, env=daemon.env, stderr=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.kill()


def slide(client):
    """The red of the first pixel that is shown; 0 until the screen is in true colour."""
    shown = bytes.fromhex(client.ask("frame 0 1")[3:])
    return shown[12 + 768 + 1] if shown[5] == 32 else 0


def await_slide(client, number):
    until(lambda: slide(client) == number)


def step(client, *requests):
    before = slide(client)
    client.do(*requests)
    return until(lambda: (now := slide(client)) != before and now)


def test_a_folder_is_shown_in_order_and_read_again_for_each_round(daemon, client, tmp_path):
    add_slides(tmp_path, "2.png", "10.PNG", "trip/1.jpg", "z")
    add_slides(tmp_path, "._2.png", ".cache/3.png", "@eaDir/3.png", "3.png.part", first=99)
    (tmp_path / "5.jpg").write_text("not a picture")
    (tmp_path / "trip/loop").symlink_to(tmp_path)
    with frame(daemon, "--every", NEVER, tmp_path) as process:
        await_slide(client, 1)
        assert client.get("V_REZ_HZ", "V_REZ_VT", "PLANES") == [*SIZE, 32]
        assert [step(client, RIGHT) for _ in range(3)] == [2, 3, 4]
        add_slides(tmp_path, "1.png", "2.png", first=5)
        (tmp_path / "10.PNG").unlink()
        assert [step(client, RIGHT) for _ in range(5)] == [5, 6, 3, 4, 5]
        process.terminate()
        (warning,) = process.stderr.readlines()
    assert "skipping" in warning and "5.jpg" in warning


def test_controls(daemon, client, tmp_path):
    add_slides(tmp_path, *"abcde")
    with frame(daemon, "--every", NEVER, tmp_path) as process:
        await_slide(client, 1)
        tap = "inject button 1", "inject button 0"
        for requests, wanted in [
            ([LEFT], 5),
            ([RIGHT, "inject key 0 77 0 0"], 1),
            (["inject press 1 KEY_RIGHT", RIGHT], 2),  # as a keyboard tells of one key
            (["inject press 1 KEY_NEXTSONG"], 3),
            (["inject press 1 KEY_CHANNELDOWN"], 2),
            (["inject motion 100 50", *tap], 3),
            (["inject motion 20 50", *tap], 2),
            (["inject joystick 1 0 0 0", "inject joystick 1 0 1 0"], 3),
            ([LEFT], 2),
        ]:
            assert step(client, *requests) == wanted, requests
        client.do(*[RIGHT] * 7)
        await_slide(client, 4)
        client.do("inject key 1 46 4 3")
        assert process.wait(30) == -signal.SIGINT


def test_a_pause_lasts_until_the_next(daemon, client, tmp_path):
    add_slides(tmp_path, *"abc")
    with frame(daemon, "--every", 0.01, tmp_path):
        until(lambda: slide(client))
        client.do(SPACE)
        until(lambda: len({client.ask("vsync") and slide(client) for _ in range(20)}) == 1)
        step(client, SPACE)


def test_each_shuffled_round_has_every_picture_and_can_be_gone_back_through(
    daemon, client, tmp_path
):
    add_slides(tmp_path, *"abcdefg")
    for name in "xyz":
        (tmp_path / name).write_text("not a picture")
    with frame(daemon, "--every", NEVER, "--shuffle", *sorted(tmp_path.iterdir())) as process:
        seen = [until(lambda: slide(client))] + [step(client, RIGHT) for _ in range(27)]
        assert [step(client, LEFT) for _ in range(8)] == seen[-2:-10:-1]
        process.terminate()
        assert len(process.stderr.readlines()) == 3
    rounds = {tuple(seen[start : start + 7]) for start in range(0, 28, 7)}
    assert len(rounds) > 1 and all(sorted(order) == [*range(1, 8)] for order in rounds)


def test_broken_files_bring_no_shuffled_picture_twice_running(daemon, client, tmp_path):
    add_slides(tmp_path, "a", "b")
    for name in "xy":
        (tmp_path / name).touch()
    with frame(daemon, "--every", NEVER, "--shuffle", tmp_path):
        first = until(lambda: slide(client))
        assert [step(client, RIGHT) for _ in range(16)] == [3 - first, first] * 8


def test_a_folder_alone_is_a_slide_show(daemon, client, tmp_path):
    add_slides(tmp_path, "a", "b")
    with frame(daemon, tmp_path):
        until(lambda: slide(client))
        step(client, RIGHT)


def test_the_last_slide_gets_its_time(daemon, client, tmp_path):
    add_slides(tmp_path, "a", "b")
    start = time.monotonic()
    daemon.linea("show", "--every", 0.3, "--once", tmp_path)
    assert time.monotonic() - start >= 0.6 and slide(client) == 2


def test_a_fade_shows_whole_blends_in_order(daemon, client, tmp_path):
    Image.new("RGB", SIZE, (200, 0, 100)).save(path := tmp_path / "new.png")
    client.do("mode nativex32", "clear PAPER=#00c864")
    with frame(daemon, "--fade", 20, path):
        reds = [0]
        while len(reds) < 4:
            until(lambda: slide(client) != reds[-1])
            pixels = bytes.fromhex(client.ask("frame 0 96")[3:])[12 + 768 :]
            assert pixels == pixels[:4] * 160 * 96
            assert abs(pixels[1] + pixels[2] - 200) <= 1 and pixels[3] == 100
            reds.append(pixels[1])
    assert reds == sorted(set(reds)) and reds[-1] < 200
    daemon.linea("show", "--fade", 0.05, path)
    assert ink_box(screen_of(client), (200, 0, 100)) is None


def test_a_caption_tells_of_the_picture(daemon, client, tmp_path):
    def captioned(text, name):
        daemon.linea("show", "--caption", text, folder / name, env={**daemon.env, "LC_ALL": "C"})
        return screen_of(client)

    (folder := tmp_path / "Rome").mkdir()
    exif, grey = Image.Exif(), Image.new("RGB", SIZE, (128, 128, 128))
    exif[0x8769] = {0x9003: "1999:03:07 10:20:30"}
    grey.save(folder / "%H é.jpg", exif=exif)
    grey.save(folder / "b.png")
    os.utime(folder / "b.png", (1e9, 1e9))
    for name, fields, text in [
        ("%H é.jpg", "{name} {date}", "%%H é 7 March 1999"),
        ("b.png", "{folder}/{file} {date:%Y} {number}/{count}", "Rome/b.png 2001 1/1"),
    ]:
        assert (screen := captioned(fields, name)) == captioned(text, name)
        assert screen != captioned(text.replace("1", "2"), name)
        left, top, _, _ = ink_box(screen, (128, 128, 128))
        assert left < 16 and top > 48 and screen.getextrema()[0][1] > 240


def test_a_clock_runs_on_between_slides_and_redraws_only_itself(daemon, client, tmp_path):
    add_slides(tmp_path, "a")
    with frame(daemon, "--every", NEVER, "--caption", "%S", tmp_path):
        await_slide(client, 1)
        client.ask("vsync")
        before, watcher = screen_of(client), daemon.connect()
        watcher.do("watch damage")
        top = int(watcher.line().split("Y1=")[1].split()[0])
        assert top > 48 and until(lambda: screen_of(client) != before)


def test_in_a_box_it_restores_what_was_there_and_leaves_the_keys_alone(daemon, client, tmp_path):
    photo(60, 60).save(tmp_path / "a.png")
    logo(60).save(tmp_path / "b.png")
    client.do("mode nativex32", "clear PAPER=#0b1f3a", "watch key")
    with frame(daemon, "--every", NEVER, "--in", "10,10,129,69", tmp_path):
        until(lambda: screen_of(client) == laid_over("#0b1f3a", SIZE, photo(60, 60), (40, 10)))
        other = daemon.connect()
        other.do(RIGHT)
        for x in 150, 100:  # only the second tap is in the box
            other.do(f"inject motion {x} 20", "inject button 1", "inject button 0")
        assert len(events(client)) == 1
        wanted = laid_over("#0b1f3a", SIZE, logo(60), (40, 10))
        until(lambda: worst_difference(screen_of(client), wanted) <= 1)


def test_it_outlasts_a_restart_of_the_daemon(tmp_path):
    add_slides(folder := tmp_path / "photos", "a", "b", "c")
    with Daemon("--resolution", "160x96", path=tmp_path / "socket") as first:
        with frame(first, "--every", NEVER, folder):
            await_slide(client := first.connect(), 1)
            assert step(client, RIGHT) == 2
            first.kill()
            with Daemon("--resolution", "80x48", path=first.path) as second:
                await_slide(client := second.connect(), 2)
                assert client.get("V_REZ_HZ") == 80 and step(client, RIGHT) == 3


@pytest.mark.parametrize("place", [[], ["--in", "0,0,79,95"]], ids=["whole", "box"])
def test_the_picture_comes_back_after_another_clients_mode(daemon, client, tmp_path, place):
    add_slides(tmp_path, "a", "b")
    client.do("mode nativex32")
    with frame(daemon, "--every", NEVER, *place, tmp_path):
        until(lambda: screen_of(client).getpixel((40, 48)) == (1, 0, 0))
        client.do("mode nativex32", "clear PAPER=#0b1f3a")
        until(lambda: screen_of(client).getpixel((40, 48)) == (1, 0, 0))
        assert screen_of(client).getpixel((0, 0)) == ((11, 31, 58) if place else (1, 0, 0))


def test_an_empty_folder_is_an_error_only_at_the_start(daemon, client, tmp_path):
    done = daemon.linea("show", "--every", 1, tmp_path, check=False)
    assert done.returncode == 1 and "folder has none" in done.stderr and not slide(client)
    add_slides(tmp_path, "a")
    with frame(daemon, "--every", 0.01, tmp_path) as process:
        await_slide(client, 1)
        (tmp_path / "a").unlink()
        assert any("waiting for one" in line for line in process.stderr)
        add_slides(tmp_path, "b", first=2)
        await_slide(client, 2)


@pytest.mark.unsanitized
def test_its_memory_stays_flat(daemon, client, tmp_path):
    def held_after(count):
        for _ in range(count):
            step(client, RIGHT)
        with open(f"/proc/{process.pid}/status") as status:
            kib = int(status.read().partition("RssAnon:")[2].split()[0])
        return kib, len(os.listdir(f"/proc/{process.pid}/fd")), len(decoders(process))

    add_slides(tmp_path, *"abc")
    with frame(daemon, "--every", NEVER, "--caption", "{name}", tmp_path) as process:
        await_slide(client, 1)
        (kib, files, _), (kib_later, files_later, children) = held_after(10), held_after(40)
    assert kib_later - kib < 400 and files_later <= files + 3 and children <= 1
