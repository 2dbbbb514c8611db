"""Colours, images, labels, font files and screenshots in Python."""

import io
import re
import shutil
import warnings

import linea
import numpy
import pytest
from PIL import Image, ImageChops
from support.daemon import until
from support.lettering import colours, ink_box, screen_of
from support.python import documented

DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
ORANGE, NAVY = (255, 136, 0), (11, 31, 58)

# Python cannot load a library that was built with sanitizers.
uses_label_library = pytest.mark.unsanitized


@pytest.fixture
def screen(daemon, monkeypatch):
    monkeypatch.setenv("PATH", daemon.env["PATH"])
    with linea.connect(daemon.path) as connection:
        connection.mode("64x48x32")
        yield connection


def shown(screen):
    picture = screen.screenshot()
    return Image.frombytes("RGB", (picture.width, picture.height), picture.rgb())


def noise(*shape):
    return numpy.random.default_rng(1).integers(0, 256, shape, dtype="uint8")


def test_a_colour_is_written_in_any_form_wherever_one_goes(screen):
    for form in "#ff8800", "#FF8800", ORANGE, list(ORANGE), (*ORANGE, 255), numpy.array(ORANGE):
        screen.clear(paper=NAVY)
        screen.pixel(1, 0, color=form)
        screen.set(colour=form)
        assert (screen.get_pixel(0, 0), screen.get_pixel(1, 0)) == (0x0B1F3A, 0xFF8800)
        assert screen.palette(3, 0, form)[3:5] == [0, 0xFF8800]
    screen.clear(PAPER=None)
    screen.text(0, 0, "a", TextFG=(1, 2, 3), textbg=(4, 5, 6))
    screen.print("\x1bY\x21\x22a", v_col_fg=(7, 8, 9), v_col_bg="#0a0b0c")
    assert colours(shown(screen)) == {
        (255, 255, 255),
        (1, 2, 3),
        (4, 5, 6),
        (7, 8, 9),
        (10, 11, 12),
    }
    screen.mode("low")
    screen.set(color=(250, 5, 5))
    assert screen.get("COLOR") == 1


def test_an_ambiguous_colour_is_shown_its_right_form(screen):
    for colour, form in [
        (0xFF8800, 'color="#ff8800" or color=(255, 136, 0)'),
        (0x000100, 'color="#000100"'),
        ("000080", 'color="#000080" or color=(0, 0, 128)'),
        ("0xff8800", 'color="#ff8800"'),
        ((1.0, 0.5, 0), "write (255, 128, 0)"),
        ((0.2, 0.2, 0.4), "write (51, 51, 102)"),
        ((256, 0, 0), "each from 0 to 255"),
        ((1, 2), "as in (255, 136, 0)"),
        ((1, 2, 3, 128), "as in (255, 136, 0)"),
    ]:
        with pytest.raises(ValueError, match=re.escape(form)) as raised:
            screen.rect(0, 0, 9, 9, color=colour)
        assert isinstance(raised.value, linea.Refused)
    assert colours(shown(screen)) == {(255, 255, 255)}


def test_a_blue_that_is_also_an_index_gets_one_warning(daemon, screen):
    with pytest.warns(UserWarning, match='color="#0000ff".*linea.Index.255') as given:
        screen.set(color=0x0000FF)
        screen.set(color=0x0000FF)
    assert [warning.filename for warning in given] == [__file__] and screen.get("COLOR") == 255
    with linea.connect(daemon.path) as other, warnings.catch_warnings():
        warnings.simplefilter("error")
        other.set(color=linea.Index(255), paper=254)
        other.palette(128, "red")
        other.set(color=128)
    for field, number in ("paper", 0x0000AA), ("textfg", 0x00FF00), ("color", 0x0000FF):
        with linea.connect(daemon.path) as other:
            other.palette(0, "red")
            with pytest.warns(UserWarning, match=f'{field}="#{number:06x}"'):
                other.set(**{field: number})


def test_a_blue_beyond_the_palette_is_refused(screen):
    screen.mode("low")
    screen.rect(0, 0, 9, 9, color=0x000020)
    with pytest.raises(linea.Refused, match="0 to 15, or write #rrggbb"):
        screen.sync()


@uses_label_library
def test_a_refused_label_names_itself_and_changes_nothing(screen):
    screen.set(color=3)
    with pytest.raises(linea.Refused, match="too long"):
        screen.label((0, 0, 9, 9), "a" * 20000, color=5)
    with pytest.raises(linea.Refused, match=r"valgn.*\(in: label color=5 valgn"):
        screen.label((0, 0, 9, 9), "a", color=5, valgn="top")
    assert screen.get("COLOR") == 3


@uses_label_library
def test_a_labels_box_is_written_as_that_of_a_rect(screen):
    for box in [(1, 2, 30, 20)], [1, 2, 30, 20], [(1, 2), (30, 20)]:
        screen.clear(paper=NAVY)
        screen.label(*box, "", paper=ORANGE)
        assert ink_box(shown(screen), NAVY) == (1, 2, 31, 21)


def assert_drawn_as(screen, picture, expected, **options):
    wanted = Image.new("RGBA", screen.size(), NAVY)
    wanted.alpha_composite(expected.convert("RGBA"), (3, 2))
    screen.clear(paper=NAVY)
    screen.image(3, 2, picture, **options)
    extrema = ImageChops.difference(shown(screen), wanted.convert("RGB")).getextrema()
    assert max(high for _, high in extrema) <= 1, picture


def test_a_pillow_image_of_any_mode(screen):
    source = Image.fromarray(noise(19, 37, 4))
    grey, indexed = source.convert("L"), source.convert("RGB").quantize(16)
    images = [source.convert(mode) for mode in ("1", "L", "LA", "RGB", "RGBA", "RGBX", "CMYK")]
    images += [source.convert("RGB").convert(mode) for mode in ("YCbCr", "HSV", "I", "F")]
    images += [indexed, indexed.convert("PA"), source.quantize(16), source.convert("RGBa")]
    for keyed in indexed.copy(), grey.copy(), source.convert("RGB"):
        keyed.info["transparency"] = keyed.getpixel((0, 0))
        images.append(keyed)
    for image in images:
        assert_drawn_as(screen, image, image)
    premultiplied = source.convert("LA").convert("La")
    assert_drawn_as(screen, premultiplied, premultiplied.convert("LA"))
    assert_drawn_as(screen, Image.new("LAB", (4, 4), (0, 128, 128)), Image.new("RGB", (4, 4)))
    deep = numpy.asarray(grey).astype("int32") * 256 + 128
    for mode, dtype in ("I;16", "<u2"), ("I;16L", "<u2"), ("I;16B", ">u2"), ("I", "int32"):
        image = Image.frombytes(mode, grey.size, deep.astype(dtype).tobytes())
        assert_drawn_as(screen, image, grey)


class Indexable:
    """The least that an array can be."""

    def __init__(self, array):
        self.shape, self.rows = array.shape, array.tolist()

    def __getitem__(self, row):
        return self.rows[row]


def test_any_array_with_a_shape(screen):
    for array in noise(9, 7), noise(9, 7, 2), noise(9, 7, 3), noise(9, 7, 4):
        forms = [array, memoryview(array), Indexable(array), numpy.asfortranarray(array)]
        forms += [
            array.astype(int),
            array.astype(object),
            array / 255,
            (array / 255).astype("float16"),
        ]
        forms += [array.astype(">u2") * 257, memoryview(array / 255)]
        for form in forms:
            assert_drawn_as(screen, form, Image.fromarray(array))
    array = noise(20, 20, 3)
    assert_drawn_as(screen, array[::2, ::-1, ::-1], Image.fromarray(array[::2, ::-1, ::-1]))
    assert_drawn_as(screen, array[:, :, :1], Image.fromarray(array[:, :, 0]))
    assert_drawn_as(screen, array[:, :, 0] > 99, Image.fromarray(array[:, :, 0] > 99))
    assert_drawn_as(screen, array[:0], Image.new("RGBA", (1, 1)))


def test_an_array_that_is_no_picture_is_told_why(screen):
    for array, message in [
        (noise(9), "shape is (height, width)"),
        (noise(3, 9, 9), "not (3, 9, 9)"),
        (numpy.full((2, 2), 200.0), 'astype("uint8")'),
        (numpy.full((2, 2), numpy.nan), "fractions run from 0 to 1"),
        (numpy.full((2, 2), 256), "from 256 to 256"),
        (numpy.full((2, 2), -1), "from -1 to -1"),
        (numpy.full((2, 2), "a"), "an array of real numbers"),
    ]:
        with pytest.raises((TypeError, ValueError), match=re.escape(message)):
            screen.image(0, 0, array)
    with pytest.raises(ValueError, match="takes 1 channels, not 3"):
        screen.image(0, 0, noise(2, 2, 3), kind="mask")


def test_masks_and_indexes(screen):
    mask, tinted = Image.fromarray(noise(9, 7)), Image.new("RGBA", (7, 9), ORANGE)
    tinted.putalpha(mask)
    assert_drawn_as(screen, mask, tinted, kind="mask", color=ORANGE)
    screen.mode("7x9x8")
    screen.image(0, 0, Image.frombytes("P", (7, 9), mask.tobytes()), kind="index")
    assert b"".join(screen.screenshot().rows) == mask.tobytes()


def test_a_large_image_goes_in_strips_and_may_hang_over_any_edge(screen, client):
    screen.mode("601x300x32")
    array = noise(320, 700, 3)
    screen.image(-7, -9, array)
    screen.image(70000, -70000, array)
    assert shown(screen).tobytes() == array[9:309, 7:608].tobytes() == screen_of(client).tobytes()


@pytest.mark.parametrize("mode", ["high", "33x20x4", "33x20x8", "33x20x32"])
def test_a_screenshot_is_saved_as_png(screen, client, tmp_path, mode):
    screen.mode(mode)
    screen.image(0, 0, noise(20, 33, 3))
    picture, opened = screen.screenshot(tmp_path / "shot.png"), io.BytesIO()
    picture.save(opened)
    assert opened.getvalue() == (tmp_path / "shot.png").read_bytes()
    saved = Image.open(opened).convert("RGB")
    assert saved.tobytes() == screen_of(client).tobytes() == picture.rgb()
    assert picture.pixel(32, 19) == saved.getpixel((32, 19))
    with pytest.raises(ValueError, match="ends in .png"):
        picture.save(tmp_path / "shot.jpg")


def test_a_font_file_is_loaded(screen, daemon, client, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    screen.load_font(shutil.copy(DEJAVU, "-odd name.ttf"), "mine", size=30)
    screen.text(0, 0, "Ag", font="mine")
    drawn = shown(screen)
    daemon.linea("font", "--size", 30, DEJAVU, "theirs")
    client.do("clear", "text 0 0 Ag FONT=theirs")
    assert drawn == screen_of(client) and len(colours(drawn)) == 2
    with pytest.raises(linea.Refused, match="nothing.ttf: .*No such file"):
        screen.load_font(tmp_path / "nothing.ttf", "other")


LABELS = [
    ("Łódź Москва", {}),
    ("12,50 € שלום", dict(face="DejaVu Serif Bold", size=22, align="right", valign="bottom")),
    ("A long line that wraps, and is then cut short", dict(SIZE=24, color="#ffb81c", paper="blue")),
    ("Clip 🙂", dict(valign="middle", clip=1, xmincl=30, ymaxcl=40, paper="#808080", wmode=2)),
]


@uses_label_library
@pytest.mark.parametrize("mode", ["200x80x1", "200x80x4", "200x80x8", "200x80x32"])
def test_a_label_is_the_commands_label(screen, daemon, client, mode):
    for text, fields in LABELS:
        screen.mode(mode)
        screen.label((190, 70, 9, 5), text, **fields)
        drawn = shown(screen)
        client.do(f"mode {mode}")
        daemon.linea("label", 9, 5, 190, 70, text, *(f"{n}={v}" for n, v in fields.items()))
        assert drawn == screen_of(client) and len(colours(drawn)) > 1, text
        screen.set(color="black")


@uses_label_library
def test_paper_fills_only_the_label_that_asks_and_the_clip_is_kept(screen):
    screen.label((0, 0, 9, 9), "", paper=NAVY, xmaxcl=50)
    screen.label((10, 0, 19, 9), "")
    assert (screen.get_pixel(9, 9), screen.get_pixel(10, 9)) == (0x0B1F3A, 0xFFFFFF)
    assert screen.get("CLIP", "XMAXCL", "YMAXCL") == [0, 50, 47]


@uses_label_library
def test_measure_and_what_a_label_refuses(screen, daemon):
    size = linea.measure("Zürich", face="DejaVu Sans", size=52)
    answer = daemon.linea("measure", "Zürich", "FACE=DejaVu Sans", "SIZE=52").stdout
    assert answer == "ok WIDTH=%d HEIGHT=%d\n" % size
    with pytest.warns(UserWarning, match="Nonesuch"):
        screen.measure("a", face="Nonesuch", size=9)
    for fields, message in [
        (dict(size=2**32 + 9), "size takes 1 to 4096"),
        (dict(align="middle"), "align takes 'left'"),
        (dict(font="8x8"), "a label takes face="),
        (dict(colr="red"), "did you mean COLOR"),
    ]:
        with pytest.raises((TypeError, ValueError, linea.Refused), match=message):
            screen.label((0, 0, 63, 47), "a", **fields)
    with pytest.raises(linea.Refused, match="bytes"):
        screen.label((0, 0, 63, 47), "a" * 100000)
    assert colours(shown(screen)) == {(255, 255, 255)}


@uses_label_library
def test_the_manuals_sign(daemon, tmp_path):
    Image.new("RGB", (50, 50), "red").save(tmp_path / "logo.png")
    with documented(daemon, "logo.png", cwd=tmp_path) as program:
        until(lambda: program.poll() is not None)
        assert program.stderr.read() == ""
    assert colours(Image.open(tmp_path / "sign.png")) >= {(255, 0, 0), ORANGE, NAVY}


def test_what_goes_in_parts_is_inside_one_hold(screen):
    screen.mode("512x300x32")
    screen.image(0, 0, screen.screenshot())
    sent = [request.start.split()[0] for request in screen._link._recent]
    assert re.search(r"begin (frame ){2,}end begin (image ){2,}end$", " ".join(sent))
