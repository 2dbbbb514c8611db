"""Pictures to show, and ways to compare the screen with what Pillow draws."""

import itertools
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


def xyz(*values):
    return b"XYZ \0\0\0\0" + struct.pack(">3i", *(round(v * 65536) for v in values))


def icc_profile(kind, tags):
    """`kind` is the header's class, colour space and connection space."""
    white = xyz(0.9642, 1, 0.8249)
    tags = {b"wtpt": white, **tags}
    table, data, start = struct.pack(">I", len(tags)), b"", 132 + 12 * len(tags)
    for name, tag in tags.items():
        table += name + struct.pack(">2I", start + len(data), len(tag))
        data += tag
    header = struct.pack(">I4xI", start + len(data), 0x2100000) + kind + bytes(12)
    return (header + b"acsp").ljust(68, b"\0") + white[8:].ljust(60, b"\0") + table + data


def gamma_curve(gamma):
    return b"curv\0\0\0\0" + struct.pack(">IHxx", 1, round(gamma * 256))


def wide_profile():
    """ProPhoto RGB's primaries, and its gamma."""
    primaries = {
        b"rXYZ": xyz(0.7977, 0.2880, 0),
        b"gXYZ": xyz(0.1352, 0.7119, 0),
        b"bXYZ": xyz(0.0313, 0.0001, 0.8249),
    }
    curves = dict.fromkeys([b"rTRC", b"gTRC", b"bTRC"], gamma_curve(1.8))
    return icc_profile(b"mntrRGB XYZ ", {**primaries, **curves})


def linear_grey_profile():
    return icc_profile(b"mntrGRAYXYZ ", {b"kTRC": gamma_curve(1)})


def pale_ink_profile():
    """CMYK, with a table of the Lab colour that each mix of whole inks gives."""
    identity = struct.pack(">9i", *[65536 * (n % 4 == 0) for n in range(9)])
    colours = b"".join(
        bytes([255 - 30 * (c + m + y) - 120 * k, 128 + 20 * (m - c), 128 + 20 * y])
        for c, m, y, k in itertools.product((0, 1), repeat=4)
    )
    ramp = bytes(range(256))
    table = b"mft1\0\0\0\0\4\3\2\0" + identity + ramp * 4 + colours + ramp * 3
    return icc_profile(b"prtrCMYKLab ", {b"A2B0": table})


def decoders(process):
    """The process numbers of the children of a `linea show`."""
    found = subprocess.run(["pgrep", "-P", str(process.pid)], capture_output=True)
    return [int(number) for number in found.stdout.split()]
