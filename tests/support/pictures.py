"""Pictures to show, and ways to compare the screen with what Pillow draws."""

import random
import struct
import subprocess

from PIL import Image, ImageChops, ImageDraw, ImageStat

from support.samples import gradient


def distance(first, second):
    """The mean difference in the worst channel."""
    difference = ImageChops.difference(first.convert("RGB"), second.convert("RGB"))
    return max(ImageStat.Stat(difference).mean)


def worst_difference(first, second):
    difference = ImageChops.difference(first.convert("RGB"), second.convert("RGB"))
    return max(high for _, high in difference.getextrema())


def photo(width, height, seed=1):
    """Smooth shades with sharp, thin lines, which a poor filter breaks up."""
    picture, dice = gradient(width, height), random.Random(seed)
    for _ in range(40):
        ends = [dice.randrange(side) for side in (width, height, width, height)]
        ImageDraw.Draw(picture).line(ends, tuple(dice.randbytes(3)))
    return picture


def logo(side):
    """An orange disc with a soft edge. Its clear pixels are green, which must never show."""
    alpha = Image.radial_gradient("L").resize((side, side)).point(lambda v: min(900 - 6 * v, 255))
    picture = Image.new("RGB", (side, side), "#ff8800")
    picture.paste("#00ff00", mask=alpha.point(lambda v: 255 * (v == 0)))
    picture.putalpha(alpha)
    return picture


def laid_over(paper, size, picture, place=(0, 0)):
    screen, picture = Image.new("RGB", size, paper), picture.convert("RGBA")
    screen.paste(picture, place, picture)
    return screen


def wide_profile():
    """An ICC profile with ProPhoto RGB's primaries and its gamma of 1.8."""

    def xyz(*values):
        return b"XYZ \0\0\0\0" + struct.pack(">3i", *(round(v * 65536) for v in values))

    curve, white = b"curv\0\0\0\0" + struct.pack(">IHxx", 1, 461), xyz(0.9642, 1, 0.8249)
    tags = {
        b"wtpt": white,
        b"rXYZ": xyz(0.7977, 0.2880, 0),
        b"gXYZ": xyz(0.1352, 0.7119, 0),
        b"bXYZ": xyz(0.0313, 0.0001, 0.8249),
        **dict.fromkeys([b"rTRC", b"gTRC", b"bTRC"], curve),
    }
    table, data, start = struct.pack(">I", len(tags)), b"", 132 + 12 * len(tags)
    for name, tag in tags.items():
        table += name + struct.pack(">2I", start + len(data), len(tag))
        data += tag
    header = struct.pack(">I4xI", start + len(data), 0x2100000) + b"mntrRGB XYZ " + bytes(12)
    return (header + b"acsp").ljust(68, b"\0") + white[8:].ljust(60, b"\0") + table + data


def decoders(process):
    """The process numbers of the children of a `linea show`."""
    found = subprocess.run(["pgrep", "-P", str(process.pid)], capture_output=True)
    return [int(number) for number in found.stdout.split()]
