"""What `label` draws, and what `measure` says of it."""

import subprocess
from types import SimpleNamespace

import pytest
from PIL import Image
from support.clock import Clock
from support.daemon import BUILD, RAM, Daemon
from support.lettering import cells, colours, drawn, ink, ink_box, screen_of, script
from support.probes import resident_kib
from support.programs import environment, running

SANS = 'FACE="DejaVu Sans"'
PROSE = "The quick brown fox jumps over the lazy dog, and then runs on and on."
BLACK, WHITE, NAVY, AMBER = (0, 0, 0), (255, 255, 255), (11, 31, 58), (255, 184, 28)
SCRIPTS = {
    "Latin": ("AVATAR office Łódź 12,50 €", "DejaVu Serif Bold", 31),
    "Greek": ("Αναχωρήσεις για Αθήνα", "DejaVu Sans", 17),
    "Cyrillic": ("Москва — Йошкар-Ола", "DejaVu Sans Bold", 40),
    "Arabic": ("السلام عليكم 2024", "DejaVu Sans", 52),
    "Hebrew": ("שָׁלוֹם (Gate 7) תל אביב", "DejaVu Sans", 36),
    "Japanese": ("東京行き、ゲート B12", "DejaVu Sans", 44),
}


def pango_view(folder, text, face, size, *options):
    file = folder / "reference.png"
    command = ["pango-view", "-q", "--margin=0", "--antialias=gray", f"--font={face} {size}px"]
    subprocess.run([*command, "--pixels", "-t", text, "-o", file, *options], check=True)
    return Image.open(file).convert("RGB")


@pytest.mark.unsanitized
@pytest.mark.parametrize("name", SCRIPTS)
def test_pixels_and_measures_are_those_of_pango_view(daemon, tmp_path, name):
    text, face, size = SCRIPTS[name]
    rest = f'"{text}" FACE="{face}" SIZE={size}'
    done = script(
        daemon, "mode 700x90x32", f"label 0 0 699 89 {rest} COLOR=black", f"measure {rest}"
    )
    width, height = pango_view(tmp_path, text, face, size).size
    assert (done.stdout, done.stderr) == (f"ok WIDTH={width} HEIGHT={height}\n", "")
    assert ink(screen_of(daemon.connect())) == ink(
        pango_view(tmp_path, text, face, size, "--margin=8")
    )


@pytest.mark.unsanitized
def test_lines_wrap_where_pango_view_wraps_them(daemon, tmp_path):
    picture = drawn(daemon, f'label 0 0 219 199 "{PROSE}" {SANS} SIZE=21')
    assert ink(picture) == ink(
        pango_view(tmp_path, PROSE, "DejaVu Sans", 21, "--width=220", "--margin=8")
    )


def test_alignment(daemon):
    places = ["", "ALIGN=left VALIGN=top", "ALIGN=centre VALIGN=middle"]
    places += ["align=CENTER valign=Middle", "ALIGN=right VALIGN=bottom"]
    pictures = cells(daemon, (200, 100), *(f"HH {SANS} SIZE=20 {place}" for place in places))
    width, height = map(
        int, daemon.linea("--values", "measure", "HH", SANS, "SIZE=20").stdout.split()
    )
    x, y = ink_box(pictures[0])[:2]
    middle = (x + (200 - width) // 2, y + (100 - height) // 2)
    expected = [(x, y), (x, y), middle, middle, (x + 200 - width, y + 100 - height)]
    assert x < 4 and y < 8 and [ink_box(picture)[:2] for picture in pictures] == expected


@pytest.mark.parametrize("text", ["שלום 12", "12 مرحبا"])
def test_right_to_left_text_starts_on_the_right_unless_told(daemon, text):
    aligns = ["", "ALIGN=right", "ALIGN=left"]
    plain, right, left = cells(daemon, (300, 40), *(f'"{text}" SIZE=20 {a}' for a in aligns))
    assert plain == right and ink_box(right)[2] > 295 and ink_box(left)[0] < 5


def test_what_does_not_fit_ends_in_an_ellipsis(daemon):
    texts = ["One\\nTwo\\nThree", "One\\nTwo…", "One\\nTwo\\n\\n", "One\\nTwo"]
    texts += ["One\\n" + "W" * 40, "One\\nWWWW…"]
    pictures = cells(daemon, (104, 50), *(f'"{text}" {SANS} SIZE=20' for text in texts))
    assert pictures[0::2] == pictures[1::2] and pictures[1] != pictures[3]


@pytest.mark.unsanitized
def test_the_measured_box_holds_the_text_and_a_narrower_one_does_not(daemon):
    rest = f'"Gate closes" {SANS} SIZE=30'
    width, height = map(
        int, script(daemon, f"measure {rest}").stdout.replace("=", " ").split()[2::2]
    )
    roomy, exact, narrow = (
        drawn(daemon, f"label 0 0 {x2} {height - 1} {rest}") for x2 in (399, width - 1, width - 2)
    )
    assert exact == roomy != narrow


@pytest.mark.unsanitized
def test_without_a_size_it_takes_the_largest_that_fits(daemon):
    sizes = range(20, 60)
    replies = script(daemon, *(f"measure 10:45 {SANS} SIZE={size}" for size in sizes)).stdout
    needs = [
        [int(n) for n in line.replace("=", " ").split()[2::2]] for line in replies.splitlines()
    ]
    for box in (120, 200), (400, 50):
        size = max(s for s, (w, h) in zip(sizes, needs) if w <= box[0] and h <= box[1])
        fitted, sized = cells(daemon, box, f"10:45 {SANS}", f"10:45 {SANS} SIZE={size}")
        assert fitted == sized


def test_text_is_never_markup(daemon):
    tagged, plain = cells(daemon, (300, 40), '"<b>R&D</b>" SIZE=20', '"R&D" SIZE=20')
    assert ink(tagged).width > 2 * ink(plain).width


@pytest.mark.parametrize("planes", [1, 2, 4, 8, 32])
def test_no_pixel_leaves_the_box_and_paper_fills_it(daemon, client, planes):
    client.do(f"mode 200x100x{planes}")
    palette, mode = client.palette(), f"200x100x{planes}"
    texts = ['"ÅjƒW" SIZE=90 FACE="DejaVu Serif Italic"', f'"{PROSE}" SIZE=13', "جميل SIZE=70"]
    picture = drawn(
        daemon, *(f"label 77 59 21 30 {text} VALIGN=middle" for text in texts), mode=mode
    )
    left, top, right, bottom = ink_box(picture)
    assert 21 <= left < right <= 78 and 30 <= top < bottom <= 60

    ignored = "WMODE=2 PATPTR=[0x5555] PATMSK=0"
    picture = drawn(daemon, f"label 21 30 77 59 . COLOR=white PAPER=black {ignored}", mode=mode)
    assert ink_box(picture) == (21, 30, 78, 60) and WHITE in colours(picture.crop((21, 30, 78, 60)))
    assert colours(picture.crop((50, 30, 78, 60))) == {BLACK} and client.palette() == palette


def test_edges_are_smooth_only_where_the_screen_has_the_shades(daemon):
    def shades(planes, *lines):
        return colours(drawn(daemon, *lines, mode=f"128x48x{planes}"))

    label = "label 0 0 127 47 Sage SIZE=30"
    assert len(shades(32, label)) > 100 and len(shades(8, label)) > 8
    assert all(r == g == b for r, g, b in shades(8, label))
    assert shades(1, label) == shades(2, label) == {BLACK, WHITE}
    assert shades(4, f"{label} COLOR=yellow PAPER=blue") == {(255, 255, 0), (0, 0, 255)}

    # White has shades towards blue here, and none towards red, whichever way that comes under it.
    blues = ["palette 0 ff0000 0000ff 4040ff 8080ff c0c0ff" + " ffffff" * 11]
    assert len(shades(4, *blues, f"{label} COLOR=5 PAPER=1")) == 5
    assert len(shades(4, *blues, "begin", "clear PAPER=1", f"{label} COLOR=5", "end")) == 5
    assert len(shades(4, *blues, "clear PAPER=0", f"{label} COLOR=5")) == 2


def test_colours_are_exact_and_what_is_there_shows_through(daemon):
    label = f"label 0 0 199 99 HI {SANS} SIZE=80 COLOR=#ffb81c"
    on_paper = drawn(daemon, f"{label} PAPER=#0b1f3a # a comment")
    assert {NAVY, AMBER} < colours(on_paper)
    assert drawn(daemon, "rect 0 0 199 99 COLOR=#0b1f3a", label) == on_paper


def test_a_labels_own_fields_end_with_it_and_the_others_last(daemon):
    first = 'A SIZE=9 FACE="DejaVu Serif Bold" ALIGN=right VALIGN=bottom PAPER=blue COLOR=red'
    _, second = cells(daemon, (100, 50), first, "B")
    assert [second] == cells(daemon, (100, 50), "B COLOR=red")


@pytest.mark.unsanitized
def test_a_label_is_not_mistaken_for_the_one_before(daemon):
    same = f'label 0 0 99 49 "one two six" {SANS} SIZE=20'
    changes = {"99": "199", "49": "29", "six": "ten", "=20": "=21", "Sans": "Serif"}
    for old, new in changes.items():
        other = same.replace(old, new)
        assert drawn(daemon, same, "clear", other) == drawn(daemon, other) != drawn(daemon, same)
    mono = ["mode 400x200x1", same]
    assert drawn(daemon, same, *mono) == drawn(daemon, *mono)


def test_clip_and_the_screens_edge_cut_a_label_without_moving_it(daemon):
    rest = f'"{PROSE}" SIZE=30 PAPER=yellow'
    whole = drawn(daemon, f"label 0 0 1999 49 {rest}", mode="800x50x32")
    clip = "CLIP=1 XMINCL=33 YMINCL=9 XMAXCL=150 YMAXCL=25"
    part = drawn(daemon, f"label -300 -5 32767 44 {rest} {clip}", f"label 0 99 9 199 {rest}")
    assert ink_box(part) == (33, 9, 151, 26) and ink(part) == whole.crop((333, 14, 451, 31))
    done = script(daemon, f"label 0 0 50 20 {rest} {clip}", "get CLIP XMINCL YMINCL XMAXCL YMAXCL")
    assert done.stdout == f"ok {clip}\n"


def test_it_draws_into_a_form_at_logbase(daemon, client):
    label = "label 3 2 60 30 Ab SIZE=20 COLOR=3"
    drawn(daemon, label, mode="64x32x2")
    planes = client.peek(client.get("LOGBASE"), 512)
    done = script(daemon, "clear", f"{label} LOGBASE={RAM}", f"peek {RAM} 512")
    assert bytes.fromhex(done.stdout[3:]) == planes != bytes(512)
    assert ink_box(screen_of(client)) is None


def test_emoji_keep_their_own_colours(daemon):
    picture = drawn(daemon, 'label 0 0 399 99 "H🍊" SIZE=60 COLOR=#0000ff')
    assert (0, 0, 255) in colours(picture)
    assert any(r > 220 and 100 < g < 190 and b < 60 for r, g, b in colours(picture))


@pytest.mark.unsanitized
def test_arguments_are_literal_and_every_encoding_gives_the_same(daemon, client):
    text = 'SIZE=9 "é" \\n #1, 12 €'
    quoted = text.replace("\\", "\\\\").replace('"', '\\"')
    line = f'label 0 0 399 49 "{quoted}" FACE="DejaVu Sans Bold" SIZE=20 COLOR=#ff0000'
    expected = drawn(daemon, line)
    client.do("clear")
    daemon.linea("label", 0, 0, 399, 49, text, "FACE=DejaVu Sans Bold", "SIZE=20", "COLOR=#ff0000")
    assert screen_of(client) == expected
    for encoding in "utf-16", "cp1252":
        daemon.linea(input=f"clear\r\n{line}\r\n".encode(encoding))
        assert screen_of(client) == expected


@pytest.mark.unsanitized
def test_paper_and_text_are_shown_in_one_step():
    label = f"label 0 0 1023 255 ████ {SANS} SIZE=200 COLOR=#ff0000 PAPER=#0000ff\n".encode()
    # On a clock that stands still no hold runs out, however busy the machine is.
    with Clock() as clock, Daemon("--mode", "1024x256x32", env=clock.env()) as daemon:
        client = daemon.connect()
        daemon.linea(input=label)
        rows = {client.ask("frame 230 1")[-8 * 1024 :]}
        with subprocess.Popen(["linea"], env=daemon.env, stdin=subprocess.PIPE) as writer:
            writer.stdin.write(label * 100)
            writer.stdin.close()
            while writer.poll() is None:
                rows.add(client.ask("frame 230 1")[-8 * 1024 :])
    assert writer.returncode == 0 and len(rows) == 1 and "00ff0000" in rows.pop()


@pytest.mark.unsanitized
@pytest.mark.parametrize("style", ["SIZE={}", "SIZE=20 FACE=Unknown{}x"])
def test_a_script_stays_small_through_many_faces_and_sizes(daemon, style):
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with running([BUILD / "linea"], environment(daemon), **pipes) as linea:

        def kib_after(numbers):
            linea.stdin.writelines(f'label 0 0 99 19 "Hi" {style.format(n)}\n' for n in numbers)
            print("sync", file=linea.stdin, flush=True)
            assert linea.stdout.readline() == "ok\n"
            return resident_kib(SimpleNamespace(process=linea))

        early = kib_after(range(1, 601))
        assert kib_after(range(601, 1501)) - early < 4096


def test_the_c_library(daemon):
    done = subprocess.run([BUILD / "test_label"], env=daemon.env, capture_output=True, timeout=60)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")
