"""Drawing labels, and looking at where their ink went."""

from PIL import Image, ImageChops

from support.daemon import SCREEN


def screen_of(client):
    """What is in the screen's memory, as RGB."""
    width, height, planes = client.get("V_REZ_HZ", "V_REZ_VT", "PLANES")
    if planes == 32:
        pixels = client.peek(SCREEN, 4 * width * height)
        return Image.frombytes("RGB", (width, height), pixels, "raw", "XRGB")
    picture = Image.frombytes("P", (width, height), b"".join(client.pixels()))
    picture.putpalette(b"".join(rgb.to_bytes(3, "big") for rgb in client.palette()))
    return picture.convert("RGB")


def script(daemon, *lines, **run):
    return daemon.linea(input="\n".join(lines).encode(), **run)


def drawn(daemon, *lines, mode="400x200x32"):
    """Runs a script on a fresh white screen, and returns the picture."""
    assert script(daemon, f"mode {mode}", "set COLOR=black", *lines).stderr == ""
    return screen_of(daemon.connect())


def ink_box(picture, paper="white"):
    """Left, top, right and bottom of all that is not paper, the last two just outside."""
    return ImageChops.difference(picture, Image.new("RGB", picture.size, paper)).getbbox()


def ink(picture):
    return picture.crop(ink_box(picture))


def colours(picture):
    return {rgb for _, rgb in picture.getcolors(1 << 16)}


def cells(daemon, size, *labels):
    """Sets each label, which is its text and fields, in a box of its own, and returns those."""
    width, height = size
    tops = range(0, height * len(labels), height)
    lines = [f"label 0 {y} {width - 1} {y + height - 1} {rest}" for y, rest in zip(tops, labels)]
    picture = drawn(daemon, *lines, mode=f"{width}x{height * len(labels)}x32")
    return [picture.crop((0, y, width, y + height)) for y in tops]
