"""What worked in the release works today: its clients, its programs and its state file."""

import os
import re
import subprocess
import sys

import pytest
from PIL import Image
from support import release
from support.daemon import BUILD, ROOT, Daemon, until
from support.probes import area, inked
from support.programs import environment, running
from support.wire import load_font

# The release's own tests say what it promised. These wait in real time, and have better heirs.
TIMED = ["idle_daemon_never_wakes", "manuals_clock_ticks"]


@pytest.fixture(scope="module", autouse=True)
def built_release():
    release.build()


@pytest.fixture
def run_released_tests(tmp_path_factory):
    """They find today's daemon among the released programs."""
    programs = tmp_path_factory.mktemp("programs")
    for path in release.BUILT.iterdir():
        (programs / path.name).symlink_to(BUILD / "linead" if path.name == "linead" else path)

    def run(*tests, corrected=(), **variables):
        kept = {name: value for name, value in os.environ.items() if "PYTEST" not in name}
        wanted = " and ".join(f"not {name}" for name in [*TIMED, *corrected])
        options = ["-q", "-k", wanted, "--basetemp", tmp_path_factory.mktemp("t")]
        release.run(
            *[sys.executable, "-m", "pytest", *options, *(f"tests/test_{t}" for t in tests)],
            cwd=release.SOURCE,
            env={**kept, "LINEA_BUILD": str(programs), **variables},
        )

    return run


@pytest.mark.unsanitized
def test_the_released_clients_work_with_todays_daemon(run_released_tests):
    run_released_tests(
        "command_line.py",
        "python.py",
        "purec.py",
        "examples.py",
        "fonts.py",
        "pictures.py::test_degas_by_content_and_back",
    )


@pytest.mark.unsanitized
def test_the_released_requests_get_their_replies(run_released_tests):
    tests = "protocol.py", "variables.py", "shapes.py", "events.py"
    # #ff0000 was refused and is now a colour. A polygon now inverts each of its pixels once.
    run_released_tests(*tests, corrected=["refusal_says_why", "polygon_drawn_in_parts"])


@pytest.mark.unsanitized
def test_programs_built_for_the_release_work_with_todays_libraries(run_released_tests):
    todays = {"LD_LIBRARY_PATH": str(BUILD)}
    for program in "test_library", "purec-scenes":
        loaded = subprocess.check_output(["ldd", release.BUILT / program], env=todays, text=True)
        assert f"=> {BUILD}/liblinea" in loaded
    tests = "command_line.py::test_the_c_library", "purec.py", "examples.py"
    # That scene has a circle, which now has Pure C's pixels.
    run_released_tests(*tests, corrected=["shapes_see_changed_patterns"], **todays)


@pytest.fixture
def in_true_colour(daemon, client, tmp_path):
    """Runs a released program, and returns its status and its messages."""
    client.do("mode 640x400x32")
    Image.new("RGB", (9, 9), "red").save(tmp_path / "red.png")
    env = environment(daemon, PYTHONPATH=str(release.SOURCE / "client/python"))

    def run(program, *arguments):
        with running([release.BUILT / program, *arguments], env, cwd=tmp_path) as process:
            return process.communicate()[1], process.returncode

    return run


@pytest.mark.parametrize(
    "command",
    [
        ["linea", "screenshot", "out.png"],
        ["linea", "screenshot", "out.pi1"],
        ["linea", "show", "--at", "0,0", "red.png"],
        [sys.executable, "-c", "import linea; linea.connect().screenshot()"],
    ],
    ids=["png", "degas", "show", "python"],
)
def test_a_released_client_that_reads_true_colour_fails_with_a_message(in_true_colour, command):
    messages, status = in_true_colour(*command)
    assert status == 1 and re.search("true colour|frame", messages)


@pytest.mark.parametrize(
    "command",
    [
        "linea info",
        "linea palette",
        "linea rect 0 0 9 9 COLOR=red",
        "linea show red.png",
        "linea console -- true",
    ],
)
def test_a_released_command_that_reads_no_pixels_works_in_true_colour(in_true_colour, command):
    assert in_true_colour(*command.split()) == ("", 0)


@pytest.mark.parametrize("scene", ["shapes", "text", "blits", "rasters", "fills", "neighbours"])
def test_a_released_pure_c_program_does_not_crash_in_true_colour(in_true_colour, scene):
    messages, status = in_true_colour("purec-scenes", scene)
    assert status == 0 and bool(messages) == (scene in ("blits", "rasters"))


def test_released_sprites_are_refused_in_true_colour_with_a_message(daemon, client):
    client.do("mode 640x400x32")
    with running([release.BUILT / "purec-scenes", "sprites"], environment(daemon)) as program:
        until(lambda: client.do("inject key 1 57 0 32") or program.poll() is not None)
        assert program.returncode == 0 and "A2" in program.stderr.read()


def exported(library):
    return set(subprocess.check_output(["nm", "-D", "--defined-only", library]).split()[2::3])


@pytest.mark.unsanitized
@pytest.mark.parametrize("library", ["liblinea.so.1", "liblinea-purec.so.1"])
def test_no_released_function_is_gone(library):
    released = exported(release.BUILT / library)
    assert len(released) > 60 and released <= exported(BUILD / library)


def compile_against(root, source, *options):
    folders = "client/lib/include", "protocol/include", "client/purec/include"
    headers = "linea/client.h", "linea.h", "tos.h"
    return subprocess.check_output(
        ["clang", *options, *(f"-I{root / folder}" for folder in folders), "-xc", "-"],
        input="".join(f"#include <{header}>\n" for header in headers) + source,
        text=True,
    )


def layouts(root):
    """Each struct's size, and the type and place of each member, as the compiler lists them."""
    dump = compile_against(root, "", "-fsyntax-only", "-Xclang", "-fdump-record-layouts-complete")
    records = [re.sub(r" at \S+\)", ")", text).splitlines() for text in dump.split("***")[1:]]
    return [set(lines[1:]) - {""} for lines in records]


@pytest.mark.unsanitized
def test_no_released_struct_has_changed():
    released, todays = layouts(release.SOURCE), layouts(ROOT)
    assert len(released) > 25
    for struct in released:
        assert any(struct <= candidate for candidate in todays), "\n".join(sorted(struct))


@pytest.mark.unsanitized
def test_no_released_constant_has_changed():
    names = set(re.findall(r"\bLINEA_\w+(?=\s*[,=}])", compile_against(release.SOURCE, "", "-E")))
    names = sorted(names - {"LINEA_FIELD_COUNT", "LINEA_EVENT_COUNT", "LINEA_FUNP"})
    source = "".join(f"const long value_of_{name} = {name};\n" for name in names)

    def values(root):
        code = compile_against(root, source, "-S", "-emit-llvm", "-o-")
        return dict(re.findall(r"@value_of_(\w+) = .* i\d+ (-?\d+)", code))

    assert len(values(ROOT)) == len(names) > 130 and values(ROOT) == values(release.SOURCE)


@pytest.mark.parametrize("mode", ["high", "low", "333x77x8"])
def test_a_state_file_of_the_release_is_read(tmp_path, mode):
    def look(client):
        return client.get("V_REZ_HZ", "V_REZ_VT", "PLANES"), client.pixels(), client.palette()

    with Daemon("--state", tmp_path / "state", program=release.BUILT / "linead") as released:
        client = released.connect()
        client.do(f"mode {mode}", "disc 50 40 30", "palette 1 123456", *load_font("blocks"))
        left = look(client)
    with Daemon("--state", tmp_path / "state") as daemon:
        client = daemon.connect()
        assert look(client) == left and "warning" not in daemon.log()
        client.do("clear", 'text 3 4 "A" FONT=blocks COLOR=1')
        assert inked(client) == area(3, 4, 10, 11, 1)
