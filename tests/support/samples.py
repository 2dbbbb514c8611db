"""Picture and font files, written here from known pixels."""

import gzip
import io
import random
import struct

from PIL import Image

ST_MODES = [(320, 200, 4), (640, 200, 2), (640, 400, 1)]
ST_PALETTE = [0x777, 0x700, 0x070, 0x007, 0x123, 0x456, 0x701, 0x234] + [
    0x111 * n for n in range(8)
]


def artwork(width, height, planes, seed=1):
    """Rows of pixel values with noise, runs and repeats, so that every kind of packing occurs."""
    dice, rows = random.Random(seed), []
    for y in range(height):
        row = b""
        while len(row) < width:
            noise = bytes(dice.randrange(1 << planes) for _ in range(dice.choice([1, 1, 16, 40])))
            row += noise * dice.choice([1, 4, 90])
        rows.append(rows[-1] if y % 8 > 1 else row[:width])
    return rows


def plane_bytes(row, plane, multiple=8):
    bits = "".join("01"[value >> plane & 1] for value in row)
    bits += "0" * (-len(bits) % multiple)
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


def interleave(rows, planes):
    out = bytearray()
    for row in rows:
        parts = [plane_bytes(row, plane, 16) for plane in range(planes)]
        for at in range(0, len(parts[0]), 2):
            out += b"".join(part[at : at + 2] for part in parts)
    return bytes(out)


def runs(data, longest):
    at = 0
    while at < len(data):
        count = min(len(data[at:]) - len(data[at:].lstrip(data[at : at + 1])), longest)
        yield count, data[at]
        at += count


def degas(rows, resolution, palette=ST_PALETTE):
    return struct.pack(">17H", resolution, *palette) + interleave(rows, ST_MODES[resolution][2])


def packed_degas(rows, resolution):
    out = struct.pack(">17H", 0x8000 | resolution, *ST_PALETTE)
    for row in rows:
        for plane in range(ST_MODES[resolution][2]):
            out += b"".join(
                bytes([(1 - count) & 255, byte])
                for count, byte in runs(plane_bytes(row, plane), 128)
            )
    return out


def neochrome(rows):
    return struct.pack(">18H", 0, 0, *ST_PALETTE).ljust(128, b"\0") + interleave(rows, 4)


def gem_img(rows, planes, palette=None):
    extra = (
        b"XIMG\0\0" + b"".join(struct.pack(">3H", *colour) for colour in palette)
        if palette
        else b""
    )
    out = (
        struct.pack(">8H", 1, 8 + len(extra) // 2, planes, 2, 372, 372, len(rows[0]), len(rows))
        + extra
    )
    y = 0
    while y < len(rows):
        repeats = next(
            (n for n in range(1, len(rows) - y) if rows[y + n] != rows[y]), len(rows) - y
        )
        out += b"\0\0\xff" + bytes([repeats]) if repeats > 1 else b""
        for plane in range(planes):
            for count, byte in runs(plane_bytes(rows[y], plane), 127):
                if byte in (0, 255):
                    out += bytes([byte & 0x80 | count])
                elif count % 2 == 0:
                    out += bytes([0, count // 2, byte, byte])
                else:
                    out += bytes([0x80, count]) + bytes([byte]) * count
        y += repeats
    return out


def saved(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def gradient(width, height):
    ramp = Image.linear_gradient("L")
    bands = [ramp, ramp.rotate(90), Image.radial_gradient("L")]
    return Image.merge("RGB", [band.resize((width, height)) for band in bands])


def indexed(rows, planes):
    image = Image.frombytes("P", (len(rows[0]), len(rows)), b"".join(rows))
    image.putpalette(random.Random(2).randbytes(3 << planes))
    return image


def glyph(code, width, height):
    """A made-up shape with upright strokes, as rows of 0 and 1. The space is blank."""
    dice = random.Random(code)
    strokes = [[dice.randrange(2) | (x == 0) for x in range(width)] for _ in range(3)]
    return [bytes(strokes[3 * y // height]) if code != 32 else bytes(width) for y in range(height)]


def gdos_width(code):
    return 3 + code % 9


def gdos(order, first=32, last=126, height=11, flags=0, width=gdos_width):
    glyphs = [glyph(code, width(code), height) for code in range(first, last + 1)]
    offsets = [sum(len(shape[0]) for shape in glyphs[:n]) for n in range(len(glyphs) + 1)]
    form = [plane_bytes(b"".join(shape[y] for shape in glyphs), 0, 16) for y in range(height)]
    measures = [
        first,
        last,
        8,
        7,
        5,
        2,
        2,
        11,
        11,
        1,
        4,
        1,
        1,
        0x5555,
        0x5555,
        flags | 4 * (order == ">"),
    ]
    header = struct.pack(
        f"{order}HH32s16H3IHHI",
        99,
        9,
        b"Made up",
        *measures,
        0,
        94,
        94 + 2 * len(offsets),
        len(form[0]),
        height,
        0,
    )
    return header + bytes(6) + struct.pack(f"{order}{len(offsets)}H", *offsets) + b"".join(form)


def glyph_bytes(code, width, height):
    return b"".join(plane_bytes(row, 0) for row in glyph(code, width, height))


def raw_font(characters, height, by_row):
    glyphs = [glyph_bytes(code, 8, height) for code in range(characters)]
    return b"".join(map(bytes, zip(*glyphs))) if by_row else b"".join(glyphs)


def psf1(height):
    return bytes([0x36, 4, 0, height]) + raw_font(256, height, False)


def psf2(width, height):
    """Its glyphs are in an order of its own, so only its table can tell which is which."""
    text = "äé" + "".join(map(chr, range(126, 31, -1)))
    glyphs = [glyph_bytes(ord(character), width, height) for character in text]
    header = struct.pack("<8I", 0x864AB572, 0, 32, 1, len(glyphs), len(glyphs[0]), height, width)
    return (
        header
        + b"".join(glyphs)
        + b"".join(character.encode() + b"\xfeA\xcc\x8a\xff" for character in text)
    )


def pictures():
    low, small = artwork(*ST_MODES[0]), artwork(43, 19, 4)
    return {
        "low.pi1": degas(low, 0),
        "medium.pc2": packed_degas(artwork(*ST_MODES[1]), 1),
        "low.neo": neochrome(low),
        "mono.img": gem_img(artwork(77, 30, 1), 1),
        "colour.img": gem_img(small, 4, [(n * 60, 1000 - n * 60, 500) for n in range(16)]),
        "indexed.png": saved(indexed(small, 4), "PNG"),
        "true.png": saved(gradient(48, 32), "PNG"),
        "photo.jpg": saved(gradient(48, 32), "JPEG"),
    }


def fonts():
    return {
        "big.fnt": gdos(">"),
        "little.fnt": gdos("<"),
        "raw.fnt": raw_font(256, 16, True),
        "one.psf": psf1(14),
        "two.psf": psf2(12, 20),
        "two.psf.gz": gzip.compress(psf2(12, 20), mtime=0),
    }
