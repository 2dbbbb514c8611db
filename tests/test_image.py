"""The request `image`. tests/unit/drawing checks clipping and alignment."""

import random

import pytest
from PIL import Image
from support.colours import colours, colours_used
from support.probes import inked
from support.wire import BinaryClient, message, words

WIDTH, HEIGHT = 64, 48


def strips(picture, rows):
    data, pitch = picture.tobytes(), picture.width * len(picture.mode)
    kind = "mask" if picture.mode == "L" else picture.mode.lower()
    for y in range(0, picture.height, rows):
        yield f"image 0 {y} {picture.width} {kind} {data[y * pitch : (y + rows) * pitch].hex()}"


def shown(client):
    data = b"".join(colour.to_bytes(3, "big") for row in colours(client) for colour in row)
    return Image.frombytes("RGB", (WIDTH, HEIGHT), data)


def noise(mode):
    data = random.Random(mode).randbytes(WIDTH * HEIGHT * len(mode))
    return Image.frombytes(mode, (WIDTH, HEIGHT), data)


def test_true_colour_is_laid_on_as_pillow_does_it(client):
    expected, logo, mask = noise("RGB"), noise("RGBA"), noise("L")
    client.do(f"mode {WIDTH}x{HEIGHT}x32", "set COLOR=#ffb81c")
    client.do(*strips(expected, 7), *strips(logo, 48), *strips(mask, 5))
    expected.paste(logo, mask=logo)
    expected.paste("#ffb81c", mask=mask)
    assert shown(client).tobytes() == expected.tobytes()


@pytest.mark.parametrize("planes", [1, 4, 8])
def test_a_photograph_is_dithered_without_seams(client, planes):
    ramp = Image.linear_gradient("L").resize((WIDTH, HEIGHT)).convert("RGB")
    client.do(f"mode {WIDTH}x{HEIGHT}x{planes}")
    palette = client.palette()
    client.do(*strips(ramp, HEIGHT))
    whole = shown(client)
    blurred = (picture.reduce(16).tobytes() for picture in (whole, ramp))
    assert max(abs(a - b) for a, b in zip(*blurred)) < 8
    client.do("clear", *strips(ramp, 5))
    assert shown(client).tobytes() == whole.tobytes() and client.palette() == palette


@pytest.mark.parametrize("planes", [2, 4, 8])
def test_a_colour_that_the_palette_has_stays_flat(client, planes):
    picture, patch = noise("RGB"), (9, 9, 40, 30)
    picture.paste("#0b1f3a", patch)
    client.do(f"mode {WIDTH}x{HEIGHT}x{planes}", "palette 2 0b1f3a", *strips(picture, HEIGHT))
    assert shown(client).crop(patch).getcolors() == [(31 * 21, (0x0B, 0x1F, 0x3A))]


def test_each_image_is_matched_with_the_palette_of_its_time(client):
    client.do("mode 2x1x4", "palette 3 123456", "image 0 0 1 rgb 123456")
    client.do("palette 3 ffff00", "palette 9 123456", "image 1 0 1 rgb 123456")
    assert inked(client) == {(0, 0): 3, (1, 0): 9}


def test_what_is_clear_keeps_its_pixel_value(client):
    client.do("palette 3 ffffff", "rect 0 0 1 0 COLOR=3", "image 0 0 2 rgba 12345600 ff0000ff")
    assert inked(client) == {(0, 0): 3, (1, 0): 1}


def test_a_large_one_is_drawn_to_its_end(daemon, client):
    client.do("mode 1000x1000x1")
    BinaryClient(daemon).do(message("image", words(0, 0, 1000, 0) + b"\1" * 1000000))
    assert set(client.pixels()) == {b"\1" * 1000}


def test_a_bad_one_is_refused_whole(daemon, client):
    client.do("mode 8x2x4")
    for line, cause in {
        "image 0 0 2 rgb 000000 000000 00": "7 bytes are not whole rows",
        "image 0 0 0 index 01": "width is 1 or more",
        "image 0 0 1 bgr 000000": "use index, mask, rgb or rgba",
        "image 0 0 1 index": "image X Y WIDTH",
        "image 0 0 1 index 01 10": "index 16 does not fit",
    }.items():
        assert cause in client.refusal(line)
    unknown_kind = message("image", words(0, 0, 1, 4) + b"\1")
    assert "unknown kind" in BinaryClient(daemon).refusal(unknown_kind)
    assert colours_used(client) == {0xFFFFFF}
