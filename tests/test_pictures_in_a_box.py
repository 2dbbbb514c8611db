"""`show --in`, `show` on true colour, and `show` in a script."""

import os

import pytest
from PIL import Image, ImageFilter, ImageOps
from support import samples
from support.lettering import ink_box, screen_of, script
from support.pictures import distance, laid_over, logo, photo, worst_difference

NAVY, SIZE = "#0b1f3a", (120, 90)


@pytest.fixture
def show(daemon, client, tmp_path):
    client.do("mode 120x90x32", f"clear PAPER={NAVY}")

    def run(picture, *options):
        picture.save(tmp_path / "picture.png")
        assert daemon.linea("show", *options, tmp_path / "picture.png").stderr == ""
        return screen_of(client)

    return run


def test_a_sign_looks_as_pillow_draws_it(daemon, tmp_path):
    photo(1500, 1000).save(tmp_path / "wide.jpg", quality=90)
    photo(300, 400, seed=2).save(tmp_path / "tall one.png")
    logo(700).save(tmp_path / "logo.png")
    lines = [
        "mode 1920x1080x32",
        f"clear PAPER={NAVY}",
        "rect 0 980 1919 1079 COLOR=#ffb81c",
        "show --in 40,40,939,939 --fit cover wide.jpg  # a comment",
        'show "tall one.png" --in=1879,939,980,40',
        "show --in 800,800,1059,1059 logo.png",
    ]
    daemon.linea("--files", tmp_path, input="\n".join(lines).encode())
    daemon.linea("screenshot", tmp_path / "screen.png")

    wanted = Image.new("RGB", (1920, 1080), NAVY)
    wanted.paste("#ffb81c", (0, 980, 1920, 1080))
    wide, tall, disc = (Image.open(tmp_path / n) for n in ("wide.jpg", "tall one.png", "logo.png"))
    wanted.paste(ImageOps.fit(wide, (900, 900), Image.LANCZOS), (40, 40))
    wanted.paste(tall.resize((675, 900), Image.LANCZOS), (1092, 40))
    wanted.paste(disc := disc.resize((260, 260), Image.LANCZOS), (800, 800), disc)
    screen = Image.open(tmp_path / "screen.png")
    assert screen.mode == "RGB" and worst_difference(screen, wanted) <= 2
    assert [screen.getpixel((9, y)) for y in (9, 999)] == [(11, 31, 58), (255, 184, 28)]


def test_a_box_may_hang_over_the_edge_of_the_screen(show):
    wanted = laid_over(NAVY, SIZE, photo(60, 60), (-20, 50))
    assert show(photo(60, 60), "--in", "-20,50,39,109") == wanted


def test_paper_replaces_an_earlier_picture_in_the_box(show):
    show(photo(40, 40), "--in", "10,10,89,49", "--fit", "cover")
    wanted = laid_over(NAVY, SIZE, laid_over("white", (80, 40), logo(40), (20, 0)), (10, 10))
    assert worst_difference(show(logo(40), "--in", "10,10,89,49", "--paper", "white"), wanted) <= 1


def test_a_plain_show_keeps_true_colour_and_leaves_nothing_of_the_last_picture(show):
    wide, tall = photo(120, 60), photo(30, 90)
    assert show(wide) == laid_over(NAVY, SIZE, wide, (0, 15))
    assert show(tall) == laid_over("black", SIZE, tall, (45, 0))
    assert ink_box(show(Image.new("RGB", (2, 1), "red"), "--fit", "cover"), "red") is None


def test_an_st_picture_is_enlarged_sharply_and_in_its_true_shape(daemon, client, tmp_path):
    (path := tmp_path / "medium.pc2").write_bytes(samples.pictures()["medium.pc2"])
    daemon.linea("show", path)
    own = screen_of(client)
    client.do("mode 1280x800x32")
    daemon.linea("show", path)
    assert screen_of(client) == own.resize((1280, 800), Image.NEAREST)


@pytest.mark.parametrize("place", ["--in=13,7,72,46", "--at=13,7"])
def test_on_a_palette_screen_a_photo_is_dithered_and_all_else_stays(client, show, place):
    client.do("mode 120x90x1")
    palette, grey = client.palette(), samples.gradient(60, 40).convert("L")
    screen = show(grey, place)
    assert client.get("PLANES") == 1 and client.palette() == palette
    blur = ImageFilter.BoxBlur(4)
    assert distance(screen.crop((13, 7, 73, 47)).filter(blur), grey.filter(blur)) < 6
    screen.paste("white", (13, 7, 73, 47))
    assert ink_box(screen) is None


@pytest.mark.parametrize(
    "options, status, cause",
    [
        ("--in 1,2,3", 2, "X1,Y1,X2,Y2"),
        ("--in 0,0,4096,9", 2, "limit is 4096"),
        ("--in 0,0,9,9 --at 0,0", 2, "does not go with --in"),
        ("--fit stretch", 2, "contain or cover"),
        ("--paper ff8800", 2, "#"),
        ("PAPER=red", 2, "--paper=red"),
        ("FIT=cover", 2, "--fit=cover"),
        ("--fade -1", 2, "0 to 60 seconds"),
        ("--caption {size}", 2, "not {size}"),
        ("--caption {name", 2, "not {name"),
        ("other.png", 2, "needs --every"),
        ("--in 320,0,400,9", 1, "outside the screen"),
    ],
)
def test_mistakes(daemon, tmp_path, options, status, cause):
    logo(9).save(tmp_path / "logo.png")
    done = daemon.linea("show", *options.split(), tmp_path / "logo.png", check=False)
    assert done.returncode == status and cause in done.stderr


def test_a_script_shows_nothing_without_a_folder(daemon, client, tmp_path):
    logo(9).save(tmp_path / "logo.png")
    done = script(daemon, "show logo.png", cwd=tmp_path, check=False)
    assert done.returncode == 1 and "--files" in done.stderr and client.get("V_REZ_HZ") == 320


def test_a_script_reaches_nothing_outside_its_folder(daemon, client, tmp_path):
    (folder := tmp_path / "files" / "inner").mkdir(parents=True)
    folder = folder.parent
    (tmp_path / "files-too").mkdir()
    for path in "secret.png", "files-too/secret.png":
        Image.new("RGB", (9, 9), "red").save(tmp_path / path)
    Image.new("RGB", (1, 1), "blue").save(folder / "inner/blue.png")
    links = {"out": "../secret.png", "up": "..", "next": "../files-too", "gone": "../none"}
    for name, target in {**links, "own": folder / "inner/blue.png"}.items():
        (folder / name).symlink_to(target)
    os.mkfifo(folder / "pipe")
    outside = ["../secret.png", "../none", "inner/../../secret.png", tmp_path / "secret.png"]
    outside += ["out", "up/secret.png", "next/secret.png", "gone", "/dev/stdin"]
    refused = {
        **dict.fromkeys(outside, "outside the folder"),
        "-": "No such file",
        "pipe": "not a regular file",
        "inner": "not a regular file",
        r'"own\x00"': "zero byte",
        "--every 1 own": "slide show",
        "--files / own": "write: show",
        "--nonsense own": "write: show",
        "own own": "write: show",
        "own PAPER=red": "--paper=red",
        "--paper #ff0000 own": "--paper=#rrggbb",
        "own/more": "leads to no file",
    }
    lines = [f"show --at 0,0 {rest}" for rest in refused]
    lines += ["show --at 0,0 own", "show --at 1,0 ./inner/../inner/blue.png"]
    client.do("mode 16x16x32")
    done = daemon.linea("--files", folder, input="\n".join(lines).encode(), check=False)
    errors = done.stderr.splitlines()
    assert done.returncode == 1 and len(errors) == len(refused)
    for number, (error, cause) in enumerate(zip(errors, refused.values()), 1):
        assert f"line {number}:" in error and cause in error
    assert screen_of(client) == laid_over("white", (16, 16), Image.new("RGB", (2, 1), "blue"))
