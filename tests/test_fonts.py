"""The system fonts, and `linea font`."""

import gzip
from pathlib import Path

import pytest
from support import samples
from support.daemon import ROOT

FONTS = samples.fonts()
DEJAVU = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
TEXT = "Ham 12"


@pytest.fixture
def load(daemon, tmp_path):
    def run(data, *options, name="font", **more):
        (tmp_path / name).write_bytes(data)
        return daemon.linea("font", tmp_path / name, "mine", *options, **more)

    return run


def drawn(client, text, font="mine", mode="400x64x1"):
    client.do(f"mode {mode}", f'text 0 0 "{text}" FONT={font}')
    width, height = client.get("DESTX", "DELY")
    return [row[:width] for row in client.pixels()[:height]]


def side_by_side(glyphs):
    return [b"".join(rows) for rows in zip(*glyphs)]


@pytest.mark.parametrize("name, width, height", [("6x6", 6, 6), ("8x8", 8, 8), ("8x16", 8, 16)])
def test_a_system_font_is_its_text_art(client, name, width, height):
    art = [
        line.split()
        for line in (ROOT / f"daemon/machine/fonts/{name}.txt").read_text().splitlines()
        if line[:1] == " "
    ]
    glyphs = [
        [bytes(c == "#" for c in art[code // 8 * height + y][code % 8]) for y in range(height)]
        for code in range(256)
    ]
    client.do(
        "mode 2048x16x1",
        f"set FONT={name}",
        *(f"A008 SOURCEX={code * width}" for code in range(256)),
    )
    assert [row[: 256 * width] for row in client.pixels()[:height]] == side_by_side(glyphs)
    assert [code for code, rows in enumerate(glyphs) if not any(map(any, rows))] == [0, 32]
    assert len({tuple(rows) for rows in glyphs[32:127]}) == 95


@pytest.mark.parametrize(
    "data, width, height",
    [
        (FONTS["big.fnt"], samples.gdos_width, 11),
        (FONTS["little.fnt"], samples.gdos_width, 11),
        (FONTS["one.psf"], lambda _: 8, 14),
        (FONTS["two.psf"], lambda _: 12, 20),
        (FONTS["two.psf.gz"], lambda _: 12, 20),
        *(
            (samples.raw_font(count, tall, by_row), lambda _: 8, tall)
            for count, tall, by_row in [
                (256, 16, True),
                (256, 16, False),
                (256, 8, True),
                (256, 8, False),
                (128, 16, False),
            ]
        ),
    ],
    ids=range(10),
)
def test_bitmap_fonts(client, load, data, width, height):
    load(data)
    assert drawn(client, TEXT) == side_by_side(
        samples.glyph(ord(c), width(ord(c)), height) for c in TEXT
    )


def test_a_font_joins_the_ring_for_everyone_and_can_be_dropped(daemon, client, load):
    load(FONTS["two.psf"])
    client.do("mode high", "set FONT=MINE")
    assert client.get("FONT_RING")[2] == client.get("CUR_FONT") and client.get("FONT_COUNT") == 2
    assert drawn(client, "é") == samples.glyph(ord("é"), 12, 20)
    daemon.linea("dropfont", "mine")
    assert "unknown font mine" in client.refusal("set FONT=mine")


def test_a_psf_font_without_a_table_is_in_the_ibm_set(client, load):
    load(FONTS["one.psf"])
    text = "äß°µ±∞"
    assert drawn(client, text) == side_by_side(
        samples.glyph(c, 8, 14) for c in text.encode("cp437")
    )


def test_a_missing_character_gets_a_substitute(client, load):
    load(FONTS["big.fnt"])
    assert drawn(client, "é“…€漢") == drawn(client, 'e\\"...EUR?')
    assert drawn(client, "Ł–", "8x8") == drawn(client, "L-", "8x8")


def test_large_type(client, load):
    assert "--size" in load(DEJAVU.read_bytes(), check=False).stderr
    load(DEJAVU.read_bytes(), "--size", "400")
    rows = drawn(client, "H", mode="400x500x1")
    assert abs(sum(map(any, rows)) - 400 * 0.729) < 3  # the capitals' share of this face's em


@pytest.mark.parametrize("size, text, kept", [(700, "Hi", "letters"), (1000, "H", "capitals")])
def test_every_size_loads_and_says_what_it_leaves_out(client, load, size, text, kept):
    done = load(DEJAVU.with_name("DejaVuSans-Bold.ttf").read_bytes(), "--size", size)
    assert f"room only for {kept}" in done.stderr
    rows = drawn(client, text, mode="1000x1200x1")
    assert 0.72 < sum(map(any, rows)) / size < 0.78
    assert rows != drawn(client, "?" * len(text), mode="1000x1200x1")


BAD = [(name, data[: len(data) // 2 + 1], "cut short") for name, data in FONTS.items()] + [
    ("packed.fnt", samples.gdos("<", flags=0x20), "compressed"),
    ("notes.txt", b"text" * 1024, "unknown format"),
    ("notes.fnt", b"text" * 1024, "unknown format"),
    ("empty.fnt", b"", "empty"),
    ("bomb.gz", gzip.compress(bytes(33 << 20), 1), "too large"),
    ("half.ttf", DEJAVU.read_bytes()[:20000], "cut short"),
]


@pytest.mark.parametrize("name, data, cause", BAD, ids=[case[0] for case in BAD])
def test_a_bad_font_is_named(client, load, name, data, cause):
    done = load(data, "--size", "20", name=name, check=False)
    assert done.returncode == 1 and name in done.stderr and cause in done.stderr
    assert client.get("FONT_COUNT") == 1
