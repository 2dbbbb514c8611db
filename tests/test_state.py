"""--state FILE."""

import shutil
import stat
import subprocess

import pytest
from support.daemon import BUILD, RAM, ROOT, Daemon, until
from support.probes import area, capped, info, inked
from support.wire import load_font

VERSION_1 = ROOT / "tests/fixtures/version-1.state"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "state"


def test_all_that_was_synced_survives_a_kill(path):
    steps = [
        ["rect 0 0 99 9 COLOR=3"],
        ["mode 333x77x8", "disc 50 40 30 COLOR=200", "palette 200 123456"],
        [*load_font("blocks"), *load_font("other"), "pixel 332 76"],
        ["dropfont other", "mode high", 'text 0 0 "AB" FONT=blocks'],
        ["palette 0 abcdef"],
        [],
    ]
    left = None
    for requests in steps:
        with Daemon("--state", path) as daemon:
            client = daemon.connect()

            def look():
                return client.pixels(), client.palette(), client.ask("info")

            assert left in (None, look())
            client.do(*requests)
            left = look()
            daemon.kill()
    assert "FONT=blocks" in left[2] and any(left[0][0])
    assert stat.S_IMODE(path.stat().st_mode) == 0o600


def test_an_event_does_not_hurry_a_reply_past_the_saving(path):
    """The fill keeps the daemon busy after the event, and changes nothing."""
    with Daemon("--state", path) as daemon:
        client = daemon.connect()
        client.do("mode 4096x4096x1", "watch wheel")
        client.send("pixel 0 0", "sync", "inject wheel 1", "fill 9 9 COLOR=0")
        assert client.line() == "ok"
        daemon.kill()
    with Daemon("--state", path) as daemon:
        assert daemon.connect().ask("A002") == "ok D0=1"


def test_drawing_is_saved_without_a_sync(path):
    with Daemon("--state", path) as daemon:
        daemon.connect().send("poke 0x2007cfe c0de")
        until(lambda: path.read_bytes().endswith(b"\xc0\xde"))


def test_a_kill_in_the_middle_of_saving_leaves_a_usable_file(path):
    for rounds in range(1, 9):
        with Daemon("--state", path) as daemon:
            assert "damaged" not in daemon.log()
            client = daemon.connect()
            client.send(
                *[
                    "mode 900x900x8",
                    "sync",
                    f"loadfont {client.get('CUR_FONT')} a",
                    "mode low",
                    "sync",
                ]
                * 50
            )
            for _ in range(rounds):
                client.line()
            daemon.kill()


def test_a_file_of_version_1_is_read(path):
    shutil.copy(VERSION_1, path)
    with Daemon("--state", path, "--mode", "high") as daemon:
        client = daemon.connect()
        assert info(client)["MODE"] == "40x12x2" and client.palette()[2] == 0x123456
        client.do('text 30 4 "A" FONT=blocks COLOR=1')
        assert inked(client) == {**area(2, 1, 20, 3, 2), **area(30, 4, 37, 11, 1)}


def flipped(place):
    data = bytearray(VERSION_1.read_bytes())
    data[place] ^= 2
    return bytes(data)


DAMAGE = {
    "does not start": b"",
    "version 3": flipped(11),
    "header is cut short or damaged": flipped(40),
    "fonts are cut short or damaged": flipped(900),
    "pixels are damaged": flipped(-1),
    "bytes of pixels": VERSION_1.read_bytes()[:-1],
}


@pytest.mark.parametrize("cause", DAMAGE)
def test_a_damaged_file_is_set_aside(path, cause):
    path.with_suffix(".damaged").write_text("an earlier one")
    path.write_bytes(DAMAGE[cause])
    with Daemon("--state", path) as daemon:
        assert "warning" in daemon.log() and cause in daemon.log()
        assert daemon.connect().get("V_REZ_HZ", "FONT_COUNT") == [320, 1]
    assert path.with_suffix(".damaged.2").read_bytes() == DAMAGE[cause]
    assert path.with_suffix(".damaged").read_text() == "an earlier one"


def test_a_full_disk_does_not_stop_the_daemon(path):
    with Daemon("--state", path, preexec_fn=capped(FSIZE=1 << 16)) as daemon:
        client = daemon.connect()
        client.do("mode 800x600x8", f"poke {RAM} 00")
        client.do("pixel 0 0")
        assert daemon.log().count("cannot write the state file") == 1
        client.do("mode low", "pixel 1 1")
    with Daemon("--state", path) as daemon:
        assert inked(daemon.connect()) == {(1, 1): 15}


def test_a_place_that_cannot_be_written_is_reported_at_the_start(path):
    options = ["--output", "headless", "--socket", path, "--state", path.parent / "no/state"]
    done = subprocess.run([BUILD / "linead", *options], capture_output=True, text=True, timeout=30)
    assert done.returncode == 1 and "no/state: No such file" in done.stderr


def start_another(tmp_path, state):
    options = ["--output", "headless", "--socket", tmp_path / "second", "--state", state]
    return subprocess.run([BUILD / "linead", *options], capture_output=True, text=True, timeout=30)


@pytest.mark.parametrize("name", ["state", "link", "folder/../state"])
def test_a_second_daemon_may_not_share_the_file(tmp_path, path, name):
    (tmp_path / "link").symlink_to(path)
    (tmp_path / "folder").mkdir()
    with Daemon("--state", path) as daemon:
        client = daemon.connect()
        for requests in ["pixel 1 1"], load_font("blocks"):  # a font makes it a new file
            client.do(*requests)
            second = start_another(tmp_path, tmp_path / name)
            assert second.returncode == 1 and "in use by another linead" in second.stderr
        client.do("pixel 2 2")
        daemon.kill()
    with Daemon("--state", tmp_path / name) as daemon:
        assert inked(daemon.connect()) == {(1, 1): 15, (2, 2): 15}
    assert {each.name for each in tmp_path.iterdir()} <= {"state", "link", "folder", "second.lock"}
    assert (tmp_path / "link").is_symlink()


def test_the_file_stays_taken_while_it_cannot_be_written(tmp_path, path):
    with Daemon("--state", path, preexec_fn=capped(FSIZE=1 << 16)) as daemon:
        daemon.connect().do("mode 800x600x8")
        assert "cannot write the state file" in daemon.log()
        assert "in use by another linead" in start_another(tmp_path, path).stderr
