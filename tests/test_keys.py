"""What keys mean in each layout, and the bytes that they send on the console."""

import pytest
from support import described as d

SHIFT, CONTROL = 2, 4


@pytest.fixture
def settings(tmp_path):
    return tmp_path / "keyboard"


def strokes(chords):
    for chord in chords.split():
        names = chord.split("+")
        yield from (f"KEY_{name}=1" for name in names)
        yield from (f"KEY_{name}=0" for name in reversed(names))


def key_events(settings, reports, device=d.KEYBOARD):
    """DOWN, SCAN, MODIFIERS, TEXT and the bytes of each."""
    lines = [line.split(" ") for line in d.run(device, reports, settings)]
    return [(*map(int, line[1:5]), bytes.fromhex(line[5])) for line in lines if line[0] == "key"]


def sent(settings, chords, device=d.KEYBOARD):
    return b"".join(event[4] for event in key_events(settings, strokes(chords), device)).decode()


def choose(settings, name):
    layout, variant, options = (name + "//").split("/")[:3]
    settings.write_text(f"XKBLAYOUT={layout}\nXKBVARIANT={variant}\nXKBOPTIONS={options}\n")


@pytest.mark.parametrize(
    "layout, chords, wanted",
    [
        ("us", "TAB LEFTSHIFT+TAB RIGHTSHIFT+TAB", "\t\x1b[Z\x1b[Z"),
        ("us", "LEFTCTRL+LEFTSHIFT+2 LEFTCTRL+2 LEFTCTRL+SPACE LEFTSHIFT+2", "\0\0\0@"),
        ("us", "LEFTCTRL+LEFTSHIFT+6 LEFTCTRL+LEFTSHIFT+MINUS LEFTCTRL+RIGHTBRACE", "\x1e\x1f\x1d"),
        ("us", "LEFTCTRL+LEFTSHIFT+SLASH LEFTALT+X LEFTALT+LEFTCTRL+2", "\x7f\x1bx\x1b\0"),
        ("gb", "LEFTCTRL+LEFTSHIFT+APOSTROPHE LEFTCTRL+LEFTSHIFT+2", '\0"'),
        ("de", "LEFTCTRL+RIGHTALT+Q LEFTCTRL+Y LEFTCTRL+GRAVE", "\0\x1a\x1e"),
        ("de", "EQUAL E EQUAL LEFTCTRL+C E", "é\x03e"),
        ("de/neo", "RIGHTALT+E CAPSLOCK+S", "\x1bA/"),
        ("fr", "1 LEFTSHIFT+1 LEFTCTRL+Q", "&1\x01"),
        ("ru", "C LEFTCTRL+C LEFTCTRL+D LEFTCTRL+Z", "с\x03\x04\x1a"),
        ("us/colemak", "CAPSLOCK", "\x7f"),
        ("us//caps:swapescape", "CAPSLOCK ESC A", "\x1bA"),
        ("us//ctrl:nocaps", "CAPSLOCK+C", "\x03"),
    ],
)
def test_the_layout_decides_what_is_sent(settings, layout, chords, wanted):
    choose(settings, layout)
    assert sent(settings, chords) == wanted


@pytest.mark.parametrize(
    "layout, chord, wanted",
    [
        ("us", "LEFTSHIFT+TAB", (15, SHIFT, 9)),
        ("us", "LEFTCTRL+LEFTSHIFT+2", (3, SHIFT | CONTROL, ord("@"))),
        ("us", "LEFTCTRL+SPACE", (57, CONTROL, 0)),
        ("us", "LEFTSHIFT+F3", (61, SHIFT, 0)),
        ("us", "KP7", (103, 0, ord("7"))),
        ("us//caps:swapescape", "CAPSLOCK", (1, 0, 27)),
        ("us//compose:caps", "CAPSLOCK", (0, 0, 0)),
    ],
)
def test_the_layout_decides_the_event(settings, layout, chord, wanted):
    choose(settings, layout)
    downs = [event[1:4] for event in key_events(settings, strokes(chord)) if event[0]]
    assert downs[-1] == wanted


def test_a_release_names_the_key_that_was_pressed(settings):
    reports = "KEY_KP8=1", "KEY_LEFTSHIFT=1", "KEY_KP8=0"
    assert [event[1] for event in key_events(settings, reports)] == [104, 42, 104]


def test_a_remotes_digits_are_digits_in_any_layout(settings):
    choose(settings, "fr")
    chords = "NUMERIC_1 NUMERIC_0 9 0 NUMERIC_STAR NUMERIC_POUND OK EXIT BACK LEFT RED"
    assert sent(settings, chords, d.REMOTE) == "1090*#\r\x1b\x1b\x1bD"


GERMAN = '# Tastatur für den Pi\nXKBMODEL="pc105"\nXKBLAYOUT="de"\nXKBVARIANT=""\n'


@pytest.mark.parametrize(
    "content",
    [
        GERMAN.replace("\n", "\r\n").encode("utf-8-sig"),
        GERMAN.replace("\n", "\r").encode("latin-1"),
        GERMAN.encode("utf-16"),
        GERMAN.encode("utf-16-be"),
        b"XKBLAYOUT=fr\nexport XKBLAYOUT='de, us' # two\n#XKBLAYOUT=fr",
        "XKBLAYOUT = “de”".encode(),
    ],
    ids=["Notepad", "CR", "UTF-16", "UTF-16 with no mark", "shell", "word processor"],
)
def test_the_systems_layout_is_read_however_it_was_saved(settings, content):
    settings.write_bytes(content)
    assert sent(settings, "Y") == "z"


def test_a_file_that_is_of_no_use_is_warned_about(settings):
    assert d.run(d.KEYBOARD, (), settings) == ["keyboard"]
    settings.write_text("LAYOUT=de\n")
    assert "has no line such as XKBLAYOUT" in d.run(d.KEYBOARD, (), settings)[1]
    assert "Is a directory" in d.run(d.KEYBOARD, (), settings.parent)[1]
