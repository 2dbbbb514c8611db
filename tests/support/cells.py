"""Reads the console back as characters, with the daemon's own font."""

import collections

Cell = collections.namedtuple("Cell", "character ink paper")
UPPER_HALF = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥ßƒáíóúñÑ"
CHARACTERS = {code: chr(code) for code in range(33, 127)} | dict(enumerate(UPPER_HALF, 128))


def glyph_table(client):
    form, pitch, offsets, first, last, height = client.get(
        "V_FNT_AD", "V_FNT_WD", "V_OFF_AD", "V_FNT_ST", "V_FNT_ND", "V_CEL_HT"
    )
    bits = "".join(f"{byte:08b}" for byte in client.peek(form, pitch * height)).encode()
    table = client.peek(offsets, 2 * (last - first + 2))
    edges = [int.from_bytes(table[at : at + 2], "big") for at in range(0, len(table), 2)]
    shapes = {}
    for code, (left, right) in reversed(list(enumerate(zip(edges, edges[1:]), first))):
        if code in CHARACTERS:
            rows = (bits[8 * pitch * y + left : 8 * pitch * y + right] for y in range(height))
            shapes[b"".join(rows)] = CHARACTERS[code]
    return shapes, edges[66 - first] - edges[65 - first], height


def read_cell(pixels, shapes):
    values = set(pixels)
    if len(values) == 1:
        return Cell(" ", pixels[0], pixels[0])
    for ink in values:
        shape = pixels.translate(b"0" * ink + b"1" + b"0" * (255 - ink))
        if shape in shapes and len(values) == 2:
            return Cell(shapes[shape], ink, (values - {ink}).pop())
    return Cell("\ufffd", None, None)


def cells(client):
    shapes, width, height = glyph_table(client)
    rows = client.pixels()
    return [
        [
            read_cell(b"".join(row[x : x + width] for row in rows[y : y + height]), shapes)
            for x in range(0, len(rows[0]) - width + 1, width)
        ]
        for y in range(0, len(rows) - height + 1, height)
    ]


def lines(client):
    return ["".join(cell.character for cell in row).rstrip() for row in cells(client)]
