"""The Pure C interface, through the scenes of programs/purec_scenes.c."""

import os
import re
import signal
import subprocess
import termios
import time

import pytest
from support.daemon import BUILD, RAM, ROOT, SCREEN, until
from support.probes import area, inked
from support.programs import drag, environment, output_of, running

STRIPES = "ff000ff000ff1234"


def scene(daemon, name, **popen):
    return running([BUILD / "purec-scenes", name], **{"env": environment(daemon), **popen})


def play(daemon, name):
    with scene(daemon, name) as program:
        return output_of(program)


def assert_same_as(client, *requests):
    """What is on the high-resolution screen is what these requests draw."""
    drawn = client.pixels()
    client.do("mode high", *requests)
    assert drawn == client.pixels()
    assert any(map(any, drawn))


def stripes_at(x, y):
    bits = f"{int(STRIPES, 16):064b}"
    return "pixel " + " ".join(f"{x + i % 16} {y + i // 16}" for i in range(64) if bits[i] == "1")


def test_shapes_see_changed_patterns_and_members_and_report_side_effects(daemon, client):
    client.do("mode high")
    assert play(daemon, "shapes") == "e181\n100 100 150 199\n0 1\n"
    assert_same_as(
        client,
        "rect 0 0 639 399 PATPTR=[0x5555,0xaaaa] PATMSK=1",
        "polygon 320 0 430 150 640 200 320 400 0 200 PATPTR=[0xf00f]",
        "A003 X1=0 Y1=0 X2=640 Y2=400 WMODE=2 LNMASK=0xf0c0",
        "rect 10 20 630 20",
        "rect 100 100 150 199",
        "pixel 320 200 WMODE=0",
        "pixel 1 0 COLOR=0",
    )


def pure_c_eighth(radius):
    """The rule that matches a Pure C build on TOS 1.04."""
    points = [(0, radius)]
    while (x := len(points)) < (y := points[-1][1]):
        misses = [abs((x + 1) ** 2 + (v - 1) ** 2 - (radius - 1) ** 2 - 1) for v in (y - 1, y)]
        points.append((x, y - (misses[0] < misses[1])))
    return points


def test_circles_have_pure_cs_pixels(daemon, client):
    assert [y for _, y in pure_c_eighth(20)] == [20] * 4 + [19, 19, 19, 18, 18, 17, 17, 16, 15, 14]
    client.do("mode 1024x480x2")
    play(daemon, "circles")
    circles = [(r % 10 * 110, r // 10 * 110, r, 1 + r % 3) for r in range(50)]
    expected = {
        (x + across * dx, y + down * dy): colour
        for x, y, radius, colour in [*circles, (-30000, 300, 30500, 2)]
        for point in pure_c_eighth(radius)
        for dx, dy in (point, point[::-1])
        for across in (-1, 1)
        for down in (-1, 1)
        if 0 <= x + across * dx < 1024 and 0 <= y + down * dy < 480
    }
    assert inked(client) == expected


def test_true_colour_works_where_it_can_and_else_says_so(daemon, client):
    client.do("mode 320x200x32")
    with scene(daemon, "on_any_screen") as program:
        output, warnings = program.communicate()
    assert (program.returncode, output) == (0, "5 0\n1010")
    assert client.ask("A002 PTSIN=[20,0]") == f"ok D0={0x24496D}"
    assert len(warnings.splitlines()) == 1 and "already drawn" in warnings


@pytest.mark.parametrize("name", ["text", "fills", "circles"])
def test_calls_that_need_no_planes_draw_the_same_in_true_colour(daemon, client, name):
    client.do("mode 320x200x8")
    play(daemon, name)
    colours = [rgb.to_bytes(4, "big") for rgb in client.palette()]
    expected = b"".join(colours[value] for row in client.pixels() for value in row)
    client.do("mode 320x200x32")
    play(daemon, name)
    assert client.peek(SCREEN, len(expected)) == expected


@pytest.mark.parametrize("name", ["blits", "rasters"])
def test_calls_that_need_planes_are_refused_in_true_colour(daemon, client, name):
    client.do("mode 640x400x32")
    with scene(daemon, name) as program:
        assert "true colour" in program.communicate()[1].replace("-", " ")
    assert program.returncode == 0


@pytest.mark.parametrize("planes, last_row", [(4, [5] * 8 + [9] * 8), (8, [15] * 16)])
def test_ink_reaches_every_plane(daemon, client, planes, last_row):
    client.do(f"mode 320x200x{planes}")
    play(daemon, "colours")
    rows = client.pixels()
    assert (rows[0][0], rows[1][0], rows[50][55]) == (2**planes - 3, 2**planes - 4, 3)
    assert list(rows[2][:16]) == last_row


def test_text_in_system_fonts_and_the_programs_own(daemon, client):
    client.do("mode high")
    assert play(daemon, "text") == "12\n8 520 1\n16 520 1\n"
    assert_same_as(
        client,
        "text 10 10 A",
        "text 21 10 ä",
        "text 32 10 C",
        f"A008 DESTX=10 DESTY=40 SOURCEX={8 * ord('D')} STYLE=5 WMODE=1",
        f"A008 DESTX=16 SOURCEX={8 * ord('E')}",
        f"poke {RAM} {STRIPES}",
        f"A008 FBASE={RAM} FWIDTH=2 DELY=4 STYLE=0 DESTX=0 DESTY=100 SOURCEX=4 DELX=8",
        "A008 SOURCEX=0 DELX=4",
    )


def test_physbase_is_a_form_in_both_directions(daemon, client):
    client.do("mode high")
    assert play(daemon, "blits") == "0\n"
    assert_same_as(client, stripes_at(3, 1), "rect 0 0 639 399 WMODE=2")


def test_copy_raster_finds_mfdbs_however_their_addresses_are_stored(daemon, client):
    client.do("mode high")
    with scene(daemon, "rasters") as program:
        assert program.communicate()[1].count("addresses of two MFDBs") == 1
    assert_same_as(client, *(stripes_at(8, y) for y in (0, 10, 20, 30)))


def test_seed_fill_takes_its_colour_and_can_be_aborted(daemon, client):
    client.do("mode low")
    play(daemon, "fills")
    rows = client.pixels()
    assert rows[199] == bytes([2] * 100 + [15] + [5] * 99 + [15] + [0] * 119)
    assert sum(row[250] == 5 for row in rows) == 3


def test_sprites_are_shown_while_the_program_waits_for_a_key(daemon, client):
    client.do("mode low")
    with scene(daemon, "sprites") as program:
        assert program.stdout.readline() == "3\n"
        until(lambda: not any(client.pixels()[30]))
        assert client.pixels()[20][11:29] == bytes([0] + [2] * 8 + [1] * 8 + [0])
        until(lambda: client.do("inject key 1 57 0 32") or program.poll() is not None)
        output_of(program)


def test_mouse_is_seen_by_polling_and_by_vectors(daemon, client):
    with scene(daemon, "mouse") as program:
        assert program.stdout.readline() == "1 4\n"
        assert client.get("MASK_FORM")[:2] == [0x1234, 0x5678]
        client.do("inject motion 30 40", "inject button 1")
        assert program.stdout.readline() == "30 40\n"
        drag(client, (30, 40))
        output_of(program)
    assert client.get("GCURX") == 7


def test_palette_console_and_random(daemon, client):
    client.do("mode low")
    assert play(daemon, "neighbours") == "2 200 3 0 5 2 1\n"
    assert client.palette()[:4] == [0x000024, 0x000049, 0xFFFFFF, 0xFFFFFF]


def test_keys_come_from_the_daemon(daemon, client):
    keys = ["1 42 2 0", "1 30 2 65", "0 30 2 0", "1 72 0 0", "1 59 1 0", "2 39 0 246", "1 28 0 13"]
    with scene(daemon, "keys") as program:
        assert program.stdout.readline() == "0 0\n"
        client.do(*(f"inject key {key}" for key in keys))
        assert output_of(program).split() == ["1e0041", "480000", "540000", "270094"]
    assert client.get("V_CUR_XY") == [1, 0]


def test_keys_come_from_standard_input_on_the_console(daemon):
    master, slave = os.openpty()
    before = termios.tcgetattr(slave)
    with scene(daemon, "keys", env=environment(daemon, TERM="linead"), stdin=slave) as program:
        assert program.stdout.readline() == "0 0\n"
        os.write(master, "A\033A\033pö\x7f\033[Z \r".encode())
        assert output_of(program).split() == "1e0041 480000 540000 94 e0008 f0009 390020".split()
    assert termios.tcgetattr(slave) == before
    os.close(master)
    os.close(slave)


def test_waiting_for_keys_ends_with_the_input(daemon):
    with scene(daemon, "keys", env=environment(daemon, LINEA_CONSOLE="1")) as program:
        assert "standard input has ended" in program.communicate(timeout=60)[1]


def test_tables_follow_a_change_of_mode(daemon, client):
    client.do("mode low")
    with scene(daemon, "mode") as program:
        until(lambda: client.pixels()[0][0])
        client.do("mode high")
        assert output_of(program) == "1 80\n"
    assert all(map(all, client.pixels()))


def test_setscreen_changes_the_mode_and_flips_between_two_screens(daemon, client):
    client.do("mode medium")
    with scene(daemon, "screens") as program:
        assert program.stdout.readline() == "4 0 ffc0\n"
        assert client.pixels()[:2] == [bytes([1] * 10 + [0] * 310), bytes(320)]
        assert client.palette()[1] == 0x24496D
        until(lambda: client.do("inject key 1 57 0 32") or program.poll() is not None)
        output_of(program)
    assert client.pixels()[:2] == [bytes([15] * 320), bytes(320)]


def test_files_and_block_copies_reach_the_screen(daemon, client, tmp_path):
    client.do("mode high")
    (tmp_path / "art").mkdir()
    (tmp_path / "art/title.pic").write_bytes(b"..\xc0\0")
    with scene(daemon, "files", cwd=tmp_path) as program:
        assert output_of(program) == "4 -33\n"
    assert_same_as(client, "rect 0 0 1 1 15 0 15 1")
    assert (tmp_path / "saved").read_bytes() == 2 * b"\xc0\1".ljust(80, b"\0")


def test_line_input_shift_keys_and_the_cursor(daemon, client):
    with scene(daemon, "typing") as program:
        assert program.stdout.readline() == "0 0 1\n"
        client.do(*(f"inject key 1 0 2 {ord(key)}" for key in "\bax\bb\r!"))
        assert output_of(program) == "ab !\n"
    assert client.get("V_CUR_XY", "V_PERIOD") == [[1, 2], 0]


def test_the_calls_by_number(daemon, client):
    with scene(daemon, "by_number") as program:
        output, warning = program.communicate()
    assert output == "9 1 9\n" and "need registers" in warning
    assert inked(client) == {(3, 4): 9, **area(0, 15, 15, 15)}


def test_the_time_is_packed_as_in_gemdos_and_files_are_deleted(daemon, tmp_path):
    def packed_in(seconds):
        year, month, day, hour, minute, second, *_ = time.gmtime(time.time() + seconds)
        return (
            (year - 1980) << 25 | month << 21 | day << 16 | hour << 11 | minute << 5 | second // 2
        )

    earliest = packed_in(-1)  # the C library may read a coarser clock
    with scene(daemon, "calendar", cwd=tmp_path, env=environment(daemon, TZ="UTC")) as program:
        told, *deletions = map(int, output_of(program).split())
    assert earliest <= told <= packed_in(0) and deletions == [0, -33]


def test_setscreen_refuses_what_it_cannot_do(daemon, client):
    client.do("mode 64x64x8")
    with scene(daemon, "bad_screens") as program:
        output, warnings = program.communicate()
    assert output == "0\n" and len(warnings.splitlines()) == 3
    assert all(cause in warnings for cause in ("0, 1 or 2", "must be even", "ST's modes"))


def test_control_c_ends_a_wait_for_a_key(daemon, client):
    with scene(daemon, "keys") as program:
        program.stdout.readline()
        client.do("inject key 1 46 4 3")
        assert program.wait(60) == -signal.SIGINT


def test_refusals_are_reported_a_few_times_and_drawing_goes_on(daemon, client):
    with scene(daemon, "refusals") as program:
        assert program.communicate()[1].count("WMODE is 9") == 10
    assert client.pixels()[5][5] == 1


def test_a_lost_or_missing_daemon_ends_the_program_with_a_message(daemon):
    with scene(daemon, "keys") as program:
        program.stdout.readline()
        daemon.kill()
        assert "closed the connection" in program.communicate(timeout=60)[1]
        assert program.returncode == 1
    with scene(daemon, "keys") as program:
        assert str(daemon.path) in program.communicate(timeout=60)[1]


@pytest.mark.unsanitized
def test_only_the_names_in_the_headers_are_exported():
    headers = "".join(path.read_text() for path in (ROOT / "client/purec/include").iterdir())
    declared = re.findall(
        r"^(?:extern \w+|void|int|long|unsigned(?: long)?) \*?(\w+)[(;]", headers, re.M
    )
    listing = subprocess.check_output(["nm", "-D", "--defined-only", BUILD / "liblinea-purec.so"])
    assert set(listing.decode().split()[2::3]) == set(declared) - {"sleep"}
