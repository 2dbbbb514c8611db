"""Each format's pixels on a true-colour screen, and the files that must be refused."""

import io
import os
import random
import signal
import struct
import subprocess

import pytest
from PIL import Image, ImageCms, ImageOps
from support import samples
from support.daemon import BUILD, ROOT, until
from support.lettering import screen_of
from support.pictures import (
    decoders,
    distance,
    laid_over,
    linear_grey_profile,
    logo,
    pale_ink_profile,
    photo,
    wide_profile,
    worst_difference,
)
from support.probes import capped
from support.samples import saved

SIZE, PAPER = (64, 64), "#204060"
PHOTO, SMOOTH = photo(61, 40), samples.gradient(64, 48)
SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '


@pytest.fixture
def show(daemon, client, tmp_path):
    """Shows a file on fresh paper. Returns the screen, and how the command ended."""

    def run(data, *options, name="picture", **more):
        client.do("mode 64x64x32", f"clear PAPER={PAPER}")
        (tmp_path / name).write_bytes(data)
        done = daemon.linea("show", *(options or ["--at", "0,0"]), tmp_path / name, **more)
        return screen_of(client), done

    return run


def as_pillow_shows(data):
    return laid_over(PAPER, SIZE, Image.open(io.BytesIO(data)))


@pytest.mark.parametrize(
    "kind, modes",
    [
        ("GIF", "P RGBA"),
        ("BMP", "1 P RGB"),
        ("TIFF", "P RGB RGBA LA CMYK"),
        ("PPM", "1 L RGB"),
        ("WEBP", "RGB RGBA"),
        ("PNG", "P RGB RGBA LA"),
        ("JPEG", "L RGB CMYK"),
    ],
)
def test_a_format_is_read_as_pillow_reads_it_and_refused_if_cut_short(show, kind, modes):
    for mode in modes.split():
        data = saved((logo(50) if "A" in mode else PHOTO).convert(mode), kind, lossless=True)
        screen, done = show(data)
        assert worst_difference(screen, as_pillow_shows(data)) <= 1 and not done.stderr, mode
    screen, done = show(data[:-30], check=False)
    assert done.returncode == 1 and "cut short" in done.stderr and done.stderr.count("\n") == 1
    assert screen == Image.new("RGB", SIZE, PAPER)


def tiled_big_tiff(grey, side, bits=8):
    """One square tile, in which the picture takes the top left corner."""
    tile = b"".join(bytes([sample]) * (bits // 8) for sample in grey.crop((0, 0, 16, 16)).tobytes())
    tags = {256: grey.width, 257: grey.height, 258: bits, 262: 1, 277: len(grey.mode)}
    tags |= {322: side, 323: side, 324: 16, 325: len(tile)}
    if grey.mode == "LA":
        tags[338] = 2  # alpha that is not multiplied in
    entries = b"".join(struct.pack("<HHQQ", tag, 4, 1, value) for tag, value in tags.items())
    header = b"II" + struct.pack("<HHHQ", 43, 8, 0, 16 + len(tile))
    return header + tile + struct.pack("<Q", len(tags)) + entries + bytes(8)


def test_a_big_tiff_in_tiles(show):
    grey = PHOTO.convert("L").crop((0, 0, 13, 9))
    assert show(tiled_big_tiff(grey, 16))[0] == laid_over(PAPER, SIZE, grey)
    assert "limit is 256 MiB" in show(tiled_big_tiff(grey, 16400), check=False)[1].stderr


@pytest.mark.parametrize("mode, bits", [("L", 16), ("LA", 8), ("LA", 16)])
def test_wider_greys_in_a_tile_that_overhangs_the_edge(show, mode, bits):
    grey = PHOTO.convert("L").crop((0, 0, 13, 9))
    if mode == "LA":
        grey.putalpha(Image.linear_gradient("L").resize(grey.size))
    screen, _ = show(tiled_big_tiff(grey, 16, bits))
    assert worst_difference(screen, laid_over(PAPER, SIZE, grey)) <= 1


def test_pnm_in_text(show):
    assert show(b"P3 # 7 7\n2 1 5  5 0 0  0 1 5")[0].getpixel((1, 0)) == (0, 51, 255)
    assert show(b"P1 2 2 1001")[0].getpixel((1, 1)) == (0, 0, 0)
    assert "cut short" in show(b"P2 2 2 9 1 2 3\n", check=False)[1].stderr


def test_an_svg_is_drawn_at_the_size_of_its_box(show):
    drawing = SVG + 'viewBox="0 0 2 2"><rect width="1" height="2" fill="#ff8800"/></svg>'
    screen, _ = show(drawing.encode(), "--in", "0,0,63,63")
    assert screen == laid_over(PAPER, SIZE, Image.new("RGB", (32, 64), "#ff8800"))


def test_an_svg_reads_no_other_file(show, tmp_path):
    def drawing(content):
        return f'{SVG} width="64" height="64">{content}</svg>'.encode()

    square = '<rect id="square" width="64" height="64"/>'
    PHOTO.save(tmp_path / "other.png")
    (tmp_path / "other.svg").write_bytes(drawing(square))
    for link in [
        f'<image width="64" height="64" xlink:href="{tmp_path}/other.png"/>',
        '<image width="64" height="64" href="other.png"/>',
        f"<use href='file://{tmp_path}/other.svg#square'/>",
        "<style>@import url(other.css);</style>",
    ]:
        screen, done = show(drawing(link), cwd=tmp_path)
        assert screen == Image.new("RGB", SIZE, PAPER) and "links to other files" in done.stderr
    assert not show(drawing(square + '<use xlink:href = "#square"/>'))[1].stderr


def test_a_missing_loader_is_named(daemon, show, tmp_path):
    (loaders := tmp_path / "no-loaders").touch()
    for data, package in [
        (saved(PHOTO, "WEBP"), "webp-pixbuf-loader"),
        (b"<svg/>", "librsvg2-common"),
        (b"\0\0\0\x14ftypheic\0\0\0\0mif1", "heif-gdk-pixbuf"),
    ]:
        _, done = show(data, check=False, env={**daemon.env, "GDK_PIXBUF_MODULE_FILE": loaders})
        assert done.returncode == 1 and f"install the package {package}" in done.stderr


def bmp_with_profile(picture, profile):
    plain = saved(picture, "BMP")
    header, pixels = struct.pack("<I", 124) + plain[18:54], plain[54:]
    header += bytes(16) + b"DEBM" + struct.pack("<52x2I4x", 124 + len(pixels), len(profile))
    return b"BM" + struct.pack("<8xI", 14 + len(header)) + header + pixels + profile


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "TIFF", "WEBP", "HEIC", "BMP"])
def test_a_colour_profile_is_honoured(show, kind):
    profile, wanted = wide_profile(), laid_over(PAPER, SIZE, SMOOTH)
    wide = ImageCms.profileToProfile(SMOOTH, ImageCms.createProfile("sRGB"), io.BytesIO(profile))
    quality = {"JPEG": {"quality": 98, "subsampling": 0}, "WEBP": {"lossless": True}}.get(kind, {})
    if kind == "HEIC":  # Pillow cannot write it; heif-enc made this one of `wide`
        data = (ROOT / "tests/fixtures/wide-gradient.heic").read_bytes()
    elif kind == "BMP":
        data = bmp_with_profile(wide, profile)
    else:
        data = saved(wide, kind, icc_profile=profile, **quality)
    assert distance(show(data)[0], wanted) < 5 < 15 < distance(laid_over(PAPER, SIZE, wide), wanted)


def test_an_srgb_profile_leaves_colours_exact_and_a_damaged_one_gets_a_warning(show):
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    assert show(saved(PHOTO, "PNG", icc_profile=srgb))[0] == laid_over(PAPER, SIZE, PHOTO)
    screen, done = show(data := saved(PHOTO, "JPEG", icc_profile=bytes(200)))
    assert "colour profile" in done.stderr and worst_difference(screen, as_pillow_shows(data)) <= 1


@pytest.mark.parametrize(
    "kind, mode", [("PNG", "L"), ("JPEG", "L"), ("TIFF", "L"), ("JPEG", "CMYK"), ("TIFF", "CMYK")]
)
def test_greys_and_inks_have_profiles_too(show, kind, mode):
    profile = linear_grey_profile() if mode == "L" else pale_ink_profile()
    picture = Image.open(io.BytesIO(data := saved(PHOTO.convert(mode), kind, icc_profile=profile)))
    srgb = ImageCms.createProfile("sRGB")
    wanted = ImageCms.profileToProfile(picture, io.BytesIO(profile), srgb, outputMode="RGB")
    screen, done = show(data)
    assert distance(screen, laid_over(PAPER, SIZE, wanted)) < 1 and not done.stderr
    assert distance(picture, wanted) > 15


@pytest.mark.parametrize("kind", ["PNG", "TIFF"])
def test_a_profile_for_other_pixels_is_ignored_with_a_warning(show, kind):
    screen, done = show(saved(PHOTO, kind, icc_profile=linear_grey_profile()))
    assert screen == laid_over(PAPER, SIZE, PHOTO) and "colour profile" in done.stderr


@pytest.mark.parametrize("orientation", range(2, 9))
def test_a_tiff_in_strips_is_turned_as_a_whole(show, orientation):
    data = saved(
        PHOTO, "TIFF", compression="tiff_lzw", strip_size=1300, tiffinfo={274: orientation}
    )
    (marked := PHOTO.copy()).getexif()[274] = orientation
    assert show(data)[0] == laid_over(PAPER, SIZE, ImageOps.exif_transpose(marked))


@pytest.mark.parametrize("kind", ["PNG", "TIFF", "WEBP"])
def test_a_picture_is_turned_before_it_is_fitted(show, kind):
    exif = Image.Exif()
    exif[0x112] = 6
    screen, _ = show(saved(PHOTO, kind, exif=exif, lossless=True), "--in=0,0,31,63", "--fit=cover")
    upright = ImageOps.fit(PHOTO.rotate(-90, expand=True), (32, 64), Image.LANCZOS)
    assert distance(screen, laid_over(PAPER, SIZE, upright)) < 0.5


@pytest.mark.unsanitized
@pytest.mark.parametrize("progressive", [False, True])
def test_48_megapixels_need_less_memory_than_their_pixels(daemon, client, tmp_path, progressive):
    small, path = samples.gradient(400, 300), tmp_path / "large.jpg"
    small.resize((8000, 6000), Image.NEAREST).save(path, progressive=progressive)
    client.do("mode 400x300x32")
    daemon.linea("show", path, preexec_fn=capped(DATA=64 << 20))
    assert distance(screen_of(client), small) < 1.5


def test_a_plain_request_loads_no_library_for_pictures(daemon):
    done = daemon.linea("sync", env={**daemon.env, "LD_DEBUG": "files"})
    assert "libc.so" in done.stderr
    assert not any(name in done.stderr for name in ("png", "jpeg", "glib", "lcms", "freetype"))


def test_a_decoder_that_dies_is_reported(daemon, tmp_path):
    os.mkfifo(pipe := tmp_path / "endless")
    command = [BUILD / "linea", "show", pipe]
    with subprocess.Popen(command, env=daemon.env, stderr=subprocess.PIPE, text=True) as shower:
        with pipe.open("wb"):
            os.kill(until(lambda: decoders(shower))[0], signal.SIGKILL)
            assert "decoder was killed" in shower.stderr.read() and shower.wait() == 1


def headerless(start, size):
    """A screen's memory, with whatever a paint program keeps after it."""
    return (start.ljust(160, b"\0") + random.Random(size).randbytes(size))[:size]


@pytest.mark.parametrize(
    "start",
    [
        b"\0\0\0\0\7\7",
        b"",
        b"\0\1\0\2\0\4\0\x08\0\x10\0\x20\0\x40",
        b"\x80\0\0\0\7\7",
        b"\0\2" + b"\xff" * 40,
        struct.pack(">8H", 0, 255, 1, 0, 0, 255, 16, 16),
    ],
    ids=["one colour", "blank", "slope", "like packed", "solid", "like IMG"],
)
def test_a_headerless_screen_is_of_unknown_format(show, start):
    for name, size in [
        ("screen", 32000),
        ("screen.doo", 32000),
        ("screen.art", 32512),
        ("screen", 32512),
        ("screen.pic", 32512),
        ("screen.bin", 32768),
        ("screen.spu", 51104),
    ]:
        screen, done = show(headerless(start, size), name=name, check=False)
        assert done.returncode == 1 and "unknown format" in done.stderr, (name, size)
        assert screen == Image.new("RGB", SIZE, PAPER)


@pytest.mark.parametrize("name", ["screen.pi1", "screen.neo"])
def test_a_name_alone_does_not_make_a_bare_screen_a_cut_short_picture(show, name):
    def error(start):
        return show(headerless(start, 32000), name=name, check=False)[1].stderr

    assert "unknown format" in error(b"\0\0\0\0\7\7")
    assert "cut short" in error(bytes(4) + struct.pack(">8H", *range(0, 0x778, 0x111)))
