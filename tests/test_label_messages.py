"""The refusals and warnings of `label` and `measure`, and the warning of `text`."""

import pytest
from support import wire
from support.lettering import ink_box, screen_of, script

BOX = "label 0 0 99 49"
REFUSALS = {
    "label 0 0 99 Hello": "a box is four whole numbers",
    "label 0 0 99 32768 a": "32768 does not fit",
    f"{BOX} SIZE=9": "the text is missing",
    f"{BOX} two words": "several words need double quotes",
    f'{BOX} "open': "closing quote",
    f'{BOX} "a\\x00b"': "cannot hold \\x00",
    f"{BOX} a SIZE=0": "SIZE takes 1 to 4096",
    f"{BOX} a SIZE=4097": "SIZE takes 1 to 4096",
    f"{BOX} a SIZE=99999999999999999999": "SIZE takes 1 to 4096",
    f"{BOX} a SIZE=12.5": "whole pixels, not 12.5",
    f"{BOX} a SIZE=": "SIZE= lacks its value",
    f"{BOX} a ALIGN=middle": "left, centre or right",
    f"{BOX} a VALIGN=centre": "top, middle or bottom",
    f"{BOX} a FACES=Sans": "did you mean FACE?",
    f"{BOX} a FONT=8x16": "a label takes FACE",
    f"{BOX} a FACE={'x' * 201}": "the limit is 200 bytes",
    f"{BOX} a PAPER=red COLOR=mauvish": "unknown colour mauvish",
    f"{BOX} a COLOR=red PAPER=#12": "#12",
    f"{BOX} {'a' * 16385} PAPER=red": "the limit is 16384 bytes",
    f"{BOX} {'a' * 501} SIZE=1000 PAPER=red": "the limit is 500 characters",
    f"{BOX} {'aق' * 1002} PAPER=red": "the limit is 2000 tabs and changes of script",
    BOX + ' "' + "a\t" * 1002 + '"': "the limit is 2000 tabs",
    f"{BOX} a{' ' * (1 << 20)}PAPER=red": "the line is too long",
    "measure a": "measure needs a SIZE",
    "measure a SIZE=9 COLOR=red": "measure takes FACE and SIZE",
}


def test_a_refused_line_names_its_cause_and_changes_nothing(daemon, client):
    before = client.ask("get COLOR PAPER")
    done = script(daemon, *REFUSALS, "get COLOR PAPER", check=False)
    errors = done.stderr.splitlines()
    assert len(errors) == len(REFUSALS) and (done.returncode, done.stdout) == (1, before + "\n")
    for number, (error, cause) in enumerate(zip(errors, REFUSALS.values()), 1):
        assert f"line {number}: " in error and cause in error
    assert ink_box(screen_of(client)) is None


def test_the_limits_themselves_are_accepted(daemon, client):
    lines = [f"{BOX} █ SIZE=4096", f"{BOX} a SIZE=1", f"{BOX} {'a' * 500} SIZE=1000", f'{BOX} ""']
    lines += [f'{BOX} "{"abc " * 4096}" SIZE=9', "label -32768 -32768 32767 32767 a"]
    lines += [f"{BOX} {'aق' * 1000} SIZE=9", BOX + ' "' + "a\\n" * 2000 + '" SIZE=9']
    assert script(daemon, *lines).stderr == "" and ink_box(screen_of(client))


def test_the_command_line_tells_a_refusal_from_a_mistake(daemon):
    refused = daemon.linea(*BOX.split(), "a", "SIZE=-1", check=False)
    assert refused.returncode == 1 and "SIZE takes" in refused.stderr
    misplaced = daemon.linea("measure", "a", "SIZE=9", "--values", check=False)
    assert misplaced.returncode == 2 and "options come before" in misplaced.stderr
    assert "options come before" in daemon.linea("measure", "--values", "a", check=False).stderr
    assert daemon.linea("measure", "--- open ---", "SIZE=9").stdout.startswith("ok ")
    assert "VALIGN" in daemon.linea("label", "--help").stdout


def test_a_whole_line_may_be_one_argument(daemon, client):
    daemon.linea(f'{BOX} "two words" PAPER=red')
    assert ink_box(screen_of(client)) == (0, 0, 100, 50)
    assert daemon.linea(f"{BOX} a SIZE=0", check=False).returncode == 1


def test_measure_needs_no_daemon(daemon):
    done = daemon.linea("--socket", daemon.path.with_name("none"), "measure", "", "SIZE=20")
    assert done.stdout.startswith("ok WIDTH=0 HEIGHT=2")


def test_an_unknown_face_gets_one_warning_and_is_drawn(daemon, client):
    faces = ["Roboto Nonesuch Bold"] * 2 + [
        "Bold",
        "monospace",
        "Nonesuch,DejaVu Sans",
        "dejavu sans",
    ]
    done = script(daemon, *(f'{BOX} a FACE="{face}"' for face in faces))
    (warning,) = done.stderr.splitlines()
    assert '"Roboto Nonesuch"' in warning and "install fonts-roboto" in warning
    assert ink_box(screen_of(client))


def test_a_size_in_the_face_is_not_dropped_silently(daemon):
    assert "give it as SIZE" in script(daemon, f'{BOX} a FACE="Sans 12"').stderr


def with_fonts(daemon, folder, *files):
    """An environment in which only these fonts are installed."""
    for file in files:
        (folder / file.rpartition("/")[2]).symlink_to(file)
    settings = folder / "fonts.conf"
    settings.write_text(
        f"<fontconfig><dir>{folder}</dir><cachedir>{folder}</cachedir></fontconfig>"
    )
    return {**daemon.env, "FONTCONFIG_FILE": str(settings)}


def test_a_missing_character_gets_one_warning_with_its_package(daemon, tmp_path):
    env = with_fonts(daemon, tmp_path, "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
    texts = ["東京", "Москва", "京東", "🚆", "दिल", '"a\\tb\\n\u200dc"']
    warnings = script(daemon, *(f"{BOX} {text}" for text in texts), env=env).stderr.splitlines()
    packages = [warning.partition("; install ")[2] for warning in warnings]
    assert packages == ["fonts-noto-cjk", "fonts-noto-color-emoji", "fonts-noto-core"]
    assert "U+6771 東, U+4EAC 京" in warnings[0]


def test_with_no_font_at_all_it_says_what_to_install(daemon, tmp_path):
    done = script(daemon, f"{BOX} a", env=with_fonts(daemon, tmp_path), check=False)
    assert done.returncode == 1 and "install fonts-dejavu-core" in done.stderr


@pytest.mark.parametrize("text, named", [("12,50 €", "U+20AC €"), ("Łódź Москва", "U+0141 Ł")])
def test_text_warns_when_it_replaces_a_character(daemon, text, named):
    done = daemon.linea("text", 0, 0, text)
    (warning,) = done.stderr.splitlines()
    assert named in warning and "`label`" in warning and done.stdout == ""


def test_text_warns_once_in_a_long_script(daemon):
    done = script(daemon, *['text 0 0 "Ж"', "sync"] * 5000)
    assert done.stderr.count("\n") == 1 and done.stdout == "ok\n" * 5000


def test_text_warns_of_what_a_loaded_font_lacks(daemon, client):
    client.do(*wire.load_font("own"))
    assert daemon.linea("text", 0, 0, "AB", "FONT=own").stderr == ""
    assert "U+005A Z" in script(daemon, "set FONT=own", "TEXT 0 0 ABZ").stderr


def test_text_that_the_font_has_gets_no_warning(daemon):
    assert daemon.linea("text", 0, 0, "Zürich\te\u0301 ½ ß?\nαב").stderr == ""
