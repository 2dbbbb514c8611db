"""Installed to a prefix outside the checkout, everything works from there."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from support.daemon import BUILD, ROOT, until
from support.programs import output_of, running

pytestmark = pytest.mark.unsanitized


def install(prefix, **env):
    command = ["cmake", "--install", BUILD, "--prefix", prefix]
    subprocess.run(command, env={**os.environ, **env}, stdout=subprocess.DEVNULL, check=True)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Moved after installing, so that nothing can lean on the place that it was meant for."""
    folder = tmp_path_factory.mktemp("install")
    install(folder / "first")
    return (folder / "first").rename(folder / "moved")


@pytest.fixture
def env(prefix, daemon):
    return {
        "PATH": f"{prefix}/bin:/usr/bin:/bin",
        "PKG_CONFIG_PATH": str(next(prefix.rglob("pkgconfig"))),
        "LINEA_SOCKET": str(daemon.path),
        "PREFIX": str(prefix),
        "EXAMPLES": str(next(prefix.rglob("examples"))),
    }


@pytest.fixture
def shell(env, tmp_path):
    def run(script):
        with running(["bash", "-ec", script], env, cwd=tmp_path) as process:
            return output_of(process)

    return run


def documented_c(page):
    return re.search(r"```c\n(.*?)```", (ROOT / "docs" / page).read_text(), re.S)[1]


@pytest.mark.parametrize(
    "build",
    [
        "cc -Wall -Wextra -std=c11 -pedantic hello.c $(pkg-config --cflags --libs linea) -o hello",
        "cc -static hello.c $(pkg-config --static --cflags --libs linea) -o hello",
        'cmake -G Ninja -DCMAKE_PREFIX_PATH="$PREFIX" . && ninja',
    ],
    ids=["shared", "static", "cmake"],
)
def test_the_manuals_c_program(shell, client, tmp_path, build):
    page = (ROOT / "docs/c-library.md").read_text()
    (tmp_path / "hello.c").write_text(documented_c("c-library.md"))
    (tmp_path / "CMakeLists.txt").write_text(re.search(r"```cmake\n(.*?)```", page, re.S)[1])
    shell(f"{build} && ./hello")
    assert client.pixels()[100][160] == 1


def test_the_manuals_st_program_as_c89_with_names_in_any_case(shell, env, client, tmp_path):
    (tmp_path / "st.c").write_text(documented_c("pure-c.md").replace("<tos.h>", '"TOS.H"'))
    shell("cc -Wall -Wextra -std=c89 -pedantic st.c $(pkg-config --cflags --libs linea-purec)")
    with running([tmp_path / "a.out"], env) as program:
        until(lambda: client.pixels()[60][20:24] == bytes([1, 0, 1, 0]))
        until(lambda: client.do("inject key 1 57 0 32") or program.poll() is not None)
        output_of(program)


OLD_HABITS = r"""
#include <MATH.H>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ext.h>
#include <screen.h>
#include <portab.h>
#include <linea.h>
WORD x1, y1, rand();
LONG answer() { return 42; }
main(argc)
{
    char text[20], *block = (char *)((long)Malloc(32256L) + 255 & 0xffffff00L);
    long stack = Super(0L);
    for (x1 = 0; x1 < 99; x1++)
        y1 |= rand() >> 15 | random(8) >> 3;
    printf("%d %ld %.0f %s", y1, Supexec(answer), 10 * sin(argc), itoa(-2, text, 16));
    printf(" %s", ltoa(-70000L, memset(block, 0, 32000), 10));
    Super(stack);
    Pterm0();
}
"""


def test_habits_of_st_programs_compile_and_work(shell, tmp_path):
    (tmp_path / "old.c").write_text(OLD_HABITS)
    build = "cc old.c $(pkg-config --cflags --libs linea-purec) 2>warnings"
    assert shell(f"{build} && ./a.out") == "0 42 8 fffe -70000"


@pytest.mark.parametrize("name", ["paint", "sprites"])
def test_c_examples_build_as_their_first_lines_say(shell, env, client, tmp_path, name):
    source = shutil.copy(f"{env['EXAMPLES']}/{name}.c", tmp_path)
    shell(re.search(r"(cc .*) \*/", open(source).read())[1])
    with running([tmp_path / name], env):
        until(lambda: any(map(any, client.pixels())))


def test_python_and_shell_examples(shell, prefix, env, client):
    shell('"$EXAMPLES/status-board.sh" --once')
    assert client.palette()[0] == 0x101826
    env["PYTHONPATH"] = f"{prefix}/lib/python3/dist-packages"
    with running([f"{env['EXAMPLES']}/kiosk.py"], env):
        until(lambda: client.palette()[0] == 0xEFE4D2)


def test_the_manuals_sign_in_c(shell, client, tmp_path):
    (tmp_path / "sign.c").write_text(documented_c("signs.md"))
    shell("cc -Wall -Wextra sign.c $(pkg-config --cflags --libs linea-label) && ./a.out")
    assert set(client.pixels()[25][:320]) >= {0, 1}


def test_the_board_finds_its_pictures_through_a_link(env, client, tmp_path):
    (tmp_path / "board").symlink_to(f"{env['EXAMPLES']}/departures.sh")
    with running([tmp_path / "board"], env) as board:
        until(lambda: client.ask("A002 PTSIN=[100,260]") == f"ok D0={0x14305A}")
        board.terminate()
        assert board.stderr.read() == ""


@pytest.mark.parametrize("usual", ["/usr", "/usr/local"])
def test_debians_python_finds_the_module_under_the_usual_prefixes(tmp_path, usual):
    install(usual, DESTDIR=str(tmp_path))
    folder = next(tmp_path.rglob("linea.py")).parent.relative_to(tmp_path)
    listing = "import site; print(*site.getsitepackages())"
    assert f"/{folder}" in subprocess.check_output([sys.executable, "-c", listing]).decode().split()


def test_the_console_finds_its_terminfo_entry(shell, tmp_path):
    shell("linea mode low; linea console -- sh -c 'echo $TERM $(tput colors) >seen' </dev/null")
    assert (tmp_path / "seen").read_text() == "linead 16\n"


@pytest.mark.parametrize("page", ["linea", "linead", "liblinea", "linea-view"])
def test_man_pages_are_found_and_format_without_warnings(shell, page):
    assert "NAME" in shell(f"MANWIDTH=100 man --warnings {page} >page; head page")


def test_completion(shell):
    def complete(line):
        return shell(
            f"""source "$PREFIX/share/bash-completion/completions/linea"
            COMP_LINE='{line}' COMP_POINT={len(line)} COMP_WORDS=({line})
            COMP_CWORD={len(line.split()) - 1}
            _linea linea || true
            echo "${{COMPREPLY[@]}}" """
        ).split()

    assert complete("linea scr") == ["screenshot"]
    assert complete("linea mode h") == ["high"]
    assert complete("linea A003 LNM") == ["LNMASK="]


def test_the_viewer_is_found_beside_the_command(shell):
    assert "no desktop" in shell("linea view 2>&1 || true")
