"""The glyphs, effects and colours of `linea terminal`."""

import subprocess
import unicodedata

import pytest
from support import samples
from support.lettering import colours, screen_of
from support.terminal import BLACK, WHITE, cell, ink_of

SIZES = {"6x6": (6, 6), "8x8": (8, 8), "8x16": (8, 16), "odd": (13, 27)}
ARMS = {"LEFT": "l", "RIGHT": "r", "UP": "u", "DOWN": "d", "HORIZONTAL": "lr", "VERTICAL": "ud"}


def luminance(rgb):
    levels = [v / 3294.6 if v <= 10 else ((v / 255 + 0.055) / 1.055) ** 2.4 for v in rgb]
    return 0.2126 * levels[0] + 0.7152 * levels[1] + 0.0722 * levels[2]


def contrast(one, other):
    darker, lighter = sorted([luminance(one), luminance(other)])
    return (lighter + 0.05) / (darker + 0.05)


@pytest.mark.parametrize("planes", [1, 2, 4, 8, 32])
def test_each_ansi_ink_can_be_read_on_any_other_paper(terminal, planes):
    inks = [39, *range(30, 38), *range(90, 98)]
    rows = ["".join(f"\033[{ink};{paper + 10}mx" for ink in inks) + "\033[m" for paper in inks]
    picture = terminal.picture("\n".join(rows), f"136x400x{planes}")
    assert all(WHITE in colours(cell(picture, column)) for column in range(len(inks)))
    for row in range(len(inks)):
        for column in range(len(inks)):
            if column != row or not row:
                assert contrast(*colours(cell(picture, column, row))) >= 3, (column, row)


def inks_of(terminal, *codes):
    picture = terminal.picture("".join(f"\033[{code}mx" for code in codes))
    return [(colours(cell(picture, column)) - {WHITE}).pop() for column in range(len(codes))]


def test_in_sixteen_colours_no_coloured_ink_passes_for_plain_text(terminal):
    assert BLACK not in inks_of(terminal, *range(31, 37), *range(91, 97))
    assert len(set(inks_of(terminal, 39, 31, 32, 34, 35, 36))) == 6


def test_darker_colours_in_the_palette_are_used(terminal):
    terminal.daemon.linea("palette", "10", "008800", "886600", "6d6dff", "ff6dff", "008888")
    assert inks_of(terminal, 32, 33, 36) == [(0, 0x88, 0), (0x88, 0x66, 0), (0, 0x88, 0x88)]


def test_numbered_and_rgb_colours_are_exact_in_true_colour(terminal):
    codes = ["5;226", "5;67", "5;255", "2;250;251;252", "2;1;2;3"]
    wanted = [(255, 255, 0), (95, 135, 175), (238, 238, 238), (250, 251, 252), (1, 2, 3)]
    text = "".join(f"\033[38;{code}mx\033[48;{code}m \033[m" for code in codes)
    picture = terminal.picture(text, "160x400x32")
    for number, rgb in enumerate(wanted):
        assert colours(cell(picture, 2 * number)) == {rgb, WHITE}
        assert colours(cell(picture, 2 * number + 1)) == {rgb}


@pytest.mark.parametrize("font", ["8x16", "8x8", "6x6"])
@pytest.mark.parametrize("code, style", [(0, 0), (1, 1), (3, 4), (4, 8)])
def test_effects_are_textblts_in_monochrome_too(terminal, font, code, style):
    ours = terminal.picture(f"\033[{code}mAtari é", "128x16x1", options=["--font", font])
    terminal.client.do("clear", f'text 0 0 "Atari é" COLOR=1 WMODE=1 FONT={font} STYLE={style}')
    assert ink_of(ours) == ink_of(screen_of(terminal.client))


def strokes(places):
    """How many runs there are among some rows or columns."""
    return sum(at - 1 not in places for at in places)


@pytest.mark.parametrize("font", ["8x16", "8x8"])
def test_bold_keeps_three_stems_apart(terminal, font):
    picture = terminal.picture("mw\033[1mmw", options=["--font", font])
    inks = [ink_of(cell(picture, column, size=SIZES[font])) for column in range(4)]
    for plain, bold in zip(inks, inks[2:]):
        assert plain < bold
        assert max(strokes({x for x, y in bold if y == row}) for row in range(16)) == 3


@pytest.fixture(params=SIZES)
def shapes_of(terminal, request):
    """The cell's size, and a function that gives the ink of each of some characters."""
    font, size = request.param, SIZES[request.param]
    if font == "odd":
        (terminal.folder / "font.psf").write_bytes(samples.psf2(*size))
        terminal.daemon.linea("font", terminal.folder / "font.psf", font)

    def draw(text):
        mode = f"{size[0] * len(text)}x{size[1]}x1"
        picture = terminal.picture("\033[1;3m" + text, mode, options=["--font", font])
        return {c: ink_of(cell(picture, column, size=size)) for column, c in enumerate(text)}

    return size, draw


def test_lines_blocks_and_braille_join_at_any_cell_size(shapes_of):
    (width, height), draw = shapes_of
    dots = [chr(0x2800 + (1 << n)) for n in range(8)]
    shapes = draw("".join(map(chr, range(0x2500, 0x25A0))) + "".join(dots) + "⣿")

    def edges(character):
        ink = shapes[character]
        columns = {"l": 0, "r": width - 1}
        rows = {"u": 0, "d": height - 1}
        return {side: {y for x, y in ink if x == at} for side, at in columns.items()} | {
            side: {x for x, y in ink if y == at} for side, at in rows.items()
        }

    fitting = [edges(crossing) for crossing in "┼╋╬"]
    for character in map(chr, range(0x2500, 0x2580)):
        words = unicodedata.name(character).split()
        if "DASH" not in words and "DIAGONAL" not in words:
            arms = "".join(ARMS.get(word, "") for word in words)
            for side, edge in edges(character).items():
                wanted = [crossing[side] for crossing in fitting] if side in arms else [set()]
                assert edge in wanted, (character, side)
    assert all(c["l"] == c["r"] != set() and c["u"] == c["d"] != set() for c in fitting)

    assert len(shapes["█"]) == width * height
    for one, other in ["▀▄", "▌▐", "▚▞", "▛▗", "▇▔", "▉▕"]:
        assert shapes[one] ^ shapes[other] == shapes["█"]
    assert all(shapes[dot] for dot in dots)
    assert sorted(place for dot in dots for place in shapes[dot]) == sorted(shapes["⣿"])


def test_other_scripts_come_from_an_installed_font(terminal):
    letters = "żłęзжλξ▽€"
    picture = terminal.picture(letters + "z\u0307" + "x\u0323" + "xz\u200d漢字|", "160x400x1")
    shapes = [frozenset(ink_of(cell(picture, column))) for column in range(18)]
    assert len(set(shapes[:9])) == 9 and all(shapes)
    assert shapes[9] == shapes[0] and shapes[10] > shapes[11]
    assert shapes[12] == ink_of(cell(terminal.picture("z"), 0))
    assert shapes[17] == ink_of(cell(terminal.picture("|"), 0))


def test_an_accent_goes_on_the_system_fonts_own_letter(terminal):
    picture = terminal.picture("żźžęůzzzeu")
    inks = [frozenset(ink_of(cell(picture, column))) for column in range(10)]
    assert len(set(inks[:5])) == 5
    assert all(accented > plain for accented, plain in zip(inks, inks[5:]))
    rows = {y for _, y in inks[0]}
    assert max(rows) + 1 - min(rows) - len(rows) == 1, "one blank row lies under the dot"


def test_a_low_cell_keeps_a_letters_level_strokes_apart(terminal):
    bars = {"Б": 3, "Е": 3, "в": 3, "Ξ": 3, "п": 1, "ц": 1}
    picture = terminal.picture("".join(bars) + "E", "medium")
    inks = [ink_of(cell(picture, column, size=(8, 8))) for column in range(len(bars) + 1)]
    assert [strokes({y for x, y in ink if x == 3}) for ink in inks[:-1]] == list(bars.values())
    assert {y for _, y in inks[0]} == {y for _, y in inks[-1]}


def test_with_no_font_there_are_boxes_and_one_warning(terminal):
    (terminal.folder / "fonts.conf").write_text(
        "<fontconfig><cachedir>cache</cachedir></fontconfig>"
    )
    terminal.env["FONTCONFIG_FILE"] = str(terminal.folder / "fonts.conf")
    process = terminal.start("echo", "żλ", stderr=subprocess.PIPE, text=True)
    warnings = process.communicate(timeout=20)[1]
    assert warnings.count("fonts-unifont") == 1 and "U+017C" in warnings
    picture = screen_of(terminal.client)
    assert ink_of(cell(picture, 0)) == ink_of(cell(picture, 1)) != set()
