"""`linea show` and `linea screenshot`."""

import socket
import struct
import subprocess
import zlib

import pytest
from PIL import Image, ImageOps
from support import samples
from support.daemon import BUILD, Daemon, until
from support.pictures import distance

PICTURES = samples.pictures()


@pytest.fixture
def show(daemon, tmp_path):
    def run(data, *options, name="picture", **more):
        (tmp_path / name).write_bytes(data)
        return daemon.linea("show", tmp_path / name, *options, **more)

    return run


def screen_image(daemon, tmp_path):
    daemon.linea("screenshot", tmp_path / "screen.png")
    return Image.open(tmp_path / "screen.png")


@pytest.mark.parametrize("resolution", range(3))
@pytest.mark.parametrize("encode", [samples.degas, samples.packed_degas])
def test_degas_by_content_and_back(daemon, client, show, tmp_path, encode, resolution):
    rows = samples.artwork(*samples.ST_MODES[resolution])
    show(encode(rows, resolution), name="misnamed.neo")
    palette = client.palette()
    assert client.pixels() == rows and palette[:2] == [0xFFFFFF, 0xFF0000 * (resolution < 2)]
    for kind in "ic":
        daemon.linea("screenshot", saved := tmp_path / f"shot.p{kind}{resolution + 1}")
        client.do("mode 16x16x1")
        daemon.linea("show", saved)
        assert (client.pixels(), client.palette()) == (rows, palette)
    assert (tmp_path / f"shot.pi{resolution + 1}").read_bytes()[34:] == samples.degas(
        rows, resolution
    )[34:]


def test_st_palettes(client, show):
    show(samples.degas([bytes(320)] * 200, 0, [0xFFF, 0x777, 0x800] + [0] * 13) + bytes(12800))
    assert client.palette()[:3] == [0xFFFFFF, 0xEEEEEE, 0x110000]
    for word, paper in (0x0001, 0xFFFFFF), (0x0776, 0):
        show(samples.degas([bytes(640)] * 400, 2, [word] + [0] * 15))
        assert client.palette() == [paper, paper ^ 0xFFFFFF]


def test_neochrome(client, show):
    show(PICTURES["low.neo"], name="misnamed.pi1")
    assert client.pixels() == samples.artwork(320, 200, 4) and client.palette()[3] == 0x0000FF


@pytest.mark.parametrize("filler", [b"\0", b"\x1a"])
def test_padding_to_whole_blocks_does_not_hide_the_format(client, show, filler):
    rows = samples.artwork(320, 200, 4)
    degas = samples.degas(rows, 0, [0] + samples.ST_PALETTE[1:])
    named = PICTURES["low.neo"][:36] + b"        .   " + PICTURES["low.neo"][48:]
    for data in degas.ljust(32128, filler), named.ljust(32256, filler):
        show(data)
        assert client.pixels() == rows


@pytest.mark.parametrize(
    "runs",
    [b"\x83\x01", b"\x83\x81\x02"],
    ids=["into the next plane", "into nothing"],
)
def test_an_img_run_that_is_longer_than_its_plane(client, show, runs):
    show(struct.pack(">8H", 1, 8, 2, 2, 1, 1, 16, 3) + 3 * runs)
    assert client.pixels() == [bytes([3] * 8 + [1] * 8)] * 3


def test_a_picture_from_standard_input(daemon, client):
    daemon.linea("show", "-", input=PICTURES["low.neo"])
    assert client.pixels() == samples.artwork(320, 200, 4)


@pytest.mark.parametrize("name", ["-", "/dev/stdout", "/dev/fd/1"])
def test_a_screenshot_is_appended_to_a_file_or_sent_to_a_socket(daemon, tmp_path, name):
    def screenshot(output):
        command = [BUILD / "linea", "screenshot", name]
        subprocess.run(command, env=daemon.env, stdout=output, check=True, timeout=60)

    daemon.linea("screenshot", tmp_path / "plain.png")
    picture = (tmp_path / "plain.png").read_bytes()
    (tmp_path / "log").write_bytes(b"kept\n")
    with open(tmp_path / "log", "ab") as log:
        screenshot(log)
    assert (tmp_path / "log").read_bytes() == b"kept\n" + picture

    ours, theirs = socket.socketpair()
    with theirs:
        screenshot(theirs)
    with ours, ours.makefile("rb") as received:
        assert received.read() == picture


@pytest.mark.parametrize(
    "width, planes, shown", [(441, 1, 1), (64, 2, 2), (50, 3, 4), (266, 4, 4), (97, 8, 8)]
)
def test_gem_img(client, show, width, planes, shown):
    rows = samples.artwork(width, 30, planes)
    show(
        samples.gem_img(
            rows, planes, [(1000, 200, n) for n in range(1 << planes)] if planes > 1 else None
        )
    )
    assert client.pixels() == rows and client.get("PLANES") == shown
    assert client.palette()[1] == (0xFF3300 if planes > 1 else 0)


@pytest.mark.parametrize("planes", [1, 2, 4, 8])
def test_indexed_png_keeps_its_values(daemon, client, show, tmp_path, planes):
    rows = samples.artwork(123, 45, planes)
    image = samples.indexed(rows, planes)
    show(samples.saved(image, "PNG", bits=planes))
    assert client.pixels() == rows and client.get("PLANES") == planes
    shot = screen_image(daemon, tmp_path)
    assert shot.mode == "P" and shot.tobytes() == image.tobytes() and distance(shot, image) == 0


def test_a_picture_larger_than_ram(client, show):
    rows = [bytes(range(256)) * 9] * 2000
    show(samples.saved(samples.indexed(rows, 8), "PNG", compress_level=1))
    assert client.get("V_REZ_HZ", "V_REZ_VT") == [2304, 2000]
    assert client.peek(0x2000000 + 2304 * 1999, 2304) == samples.interleave(rows[:1], 8)


@pytest.mark.parametrize(
    "kind, mode", [("PNG", "RGB"), ("PNG", "L"), ("JPEG", "RGB"), ("JPEG", "L"), ("JPEG", "CMYK")]
)
def test_true_colour(daemon, show, tmp_path, kind, mode):
    image = samples.gradient(150, 100).convert(mode)
    show(samples.saved(image, kind))
    assert distance(screen_image(daemon, tmp_path), image) < (
        0.001 if (kind, mode) == ("PNG", "L") else 8
    )


@pytest.mark.parametrize("orientation", range(1, 9))
def test_exif_orientation(daemon, show, tmp_path, orientation):
    exif = Image.Exif()
    exif[0x112] = orientation
    show(samples.saved(samples.gradient(60, 40), "JPEG", exif=exif))
    upright, shot = ImageOps.exif_transpose(Image.open(tmp_path / "picture")), screen_image(
        daemon, tmp_path
    )
    assert shot.size == upright.size and distance(shot, upright) < 8


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_reduced_to_the_display(tmp_path, kind):
    samples.gradient(900, 900).save(tmp_path / "large", kind)
    with Daemon("--resolution", "320x200") as daemon:
        daemon.linea("show", tmp_path / "large")
        shot = screen_image(daemon, tmp_path)
    assert shot.size == (200, 200) and distance(shot, samples.gradient(200, 200)) < 8


def test_at_uses_the_nearest_colours_and_lets_the_screen_through(client, show):
    image = Image.new("RGBA", (4, 1))
    image.putdata([(0, 0, 0, 255), (240, 10, 10, 255), (0, 0, 0, 0), (0, 20, 250, 255)])
    client.do("rect 0 0 319 199 COLOR=2")
    palette = client.palette()
    show(samples.saved(image, "PNG"), "--at", "-1,199")
    show(samples.saved(image, "PNG"), "--at", "318,0")
    rows = client.pixels()
    assert (rows[199][:4], rows[0][-3:], rows[1][:2]) == (b"\1\2\4\2", b"\2\17\1", b"\2\2")
    assert client.palette() == palette


def huge_png():
    header = b"IHDR" + struct.pack(">2I5B", 30000, 30000, 8, 2, 0, 0, 0)
    return (
        b"\x89PNG\r\n\x1a\n\0\0\0\r"
        + header
        + struct.pack(">I", zlib.crc32(header))
        + b"\0\0\0\1IDAT"
    )


BAD = [(name, data[: len(data) * 3 // 4], "cut short") for name, data in PICTURES.items()] + [
    ("empty.pi1", b"", "empty"),
    ("notes.neo", b"plain text " * 3000, "unknown format"),
    ("film.png", b"GIF89a" + bytes(99), "GIF"),
    ("huge.png", huge_png(), "too large"),
    ("huge.img", struct.pack(">8H", 1, 8, 1, 2, 1, 1, 65535, 65535), "too large"),
    ("deep.img", struct.pack(">8H", 1, 8, 24, 2, 1, 1, 8, 8), "24 planes"),
]


@pytest.mark.parametrize("name, data, cause", BAD, ids=[case[0] for case in BAD])
def test_a_bad_file_is_named_and_changes_nothing(client, show, name, data, cause):
    client.do("mode 32x8x2", "line 0 0 31 7")
    before = client.pixels()
    done = show(data, name=name, check=False)
    assert done.returncode == 1 and name in done.stderr and cause in done.stderr
    assert client.pixels() == before


def test_a_slide_show_skips_a_broken_file_and_shows_only_whole_pictures(daemon, client, tmp_path):
    for value in 1, 2:
        (tmp_path / f"{value}.pi1").write_bytes(samples.degas([bytes([value]) * 320] * 200, 0))
    (tmp_path / "broken.pi1").write_bytes(PICTURES["low.pi1"][:999])
    command = [BUILD / "linea", "show", "--every", "0.01", *sorted(tmp_path.iterdir())]
    seen = []

    def went_round():
        values = set(screen_image(daemon, tmp_path).tobytes())
        assert len(values) == 1
        seen.extend(values - set(seen[-1:]) - {0})
        return len(seen) > 3

    with subprocess.Popen(command, env=daemon.env, stderr=subprocess.PIPE, text=True) as slides:
        try:
            until(went_round)
        finally:
            slides.terminate()
        assert "skipping" in (warning := slides.stderr.readline()) and "broken.pi1" in warning
    assert (
        daemon.linea("show", "--every", "1", tmp_path / "broken.pi1", check=False).returncode == 1
    )


@pytest.mark.parametrize(
    "mode, name, cause",
    [
        ("high", "x.pi1", ".pi3"),
        ("64x64x4", "x.pi1", "three modes"),
        ("low", "x.gif", ".png"),
        ("low", "none/x.png", "No such file"),
    ],
)
def test_screenshot_mistakes(daemon, client, tmp_path, mode, name, cause):
    client.do(f"mode {mode}")
    done = daemon.linea("screenshot", tmp_path / name, check=False)
    assert done.returncode == 1 and cause in done.stderr and not list(tmp_path.iterdir())
