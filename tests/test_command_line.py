"""Requests and scripts through `linea`."""

import os
import re
import socket
import subprocess

import pytest
from PIL import Image
from support.daemon import BUILD, ROOT, Daemon, until

SCRIPT = """# a sign
mode low
rect 10 10 100 60 COLOR=red
line 0 0 319 199 COLOR=2
text 8 100 "Größe “5” €" COLOR=blue
"""


def test_three_ways_to_say_the_same(daemon, client):
    pictures = []
    for words in "A003 X1=0 Y1=0 X2=319 Y2=199 COLOR=2", "line 0 0 319 199 COLOR=2":
        daemon.linea("clear")
        daemon.linea(*words.split())
        pictures.append(client.pixels())
    client.do("clear", "A003 X1=0 Y1=0 X2=319 Y2=199 COLOR=2")
    assert pictures == [client.pixels()] * 2 and pictures[0][199][319] == 2


def test_replies_and_negative_numbers(daemon):
    assert daemon.linea("get", "X1", "V_CUR_XY", "X1=-5").stdout == "ok X1=-5 V_CUR_XY=[0,0]\n"
    assert daemon.linea("--values", "get", "GCURX", "GCURY").stdout == "159 99\n"
    assert daemon.linea("line", "-5", "-5", "5", "5").stdout == ""


@pytest.mark.parametrize(
    "words, cause",
    [
        ("set COLR=1", "did you mean COLOR?"),
        ("scrennshot x.png", "did you mean screenshot?"),
        ("lien 0 0 1 1", "did you mean line?"),
        ("set V_REZ_HZ=1", "V_REZ_HZ is read-only"),
        ("line 0 0 1", "write: line X Y"),
        ("text 0 0 two words", "unexpected words"),
        ("A007 A6=0", "A6 points to 0x0"),
        ("show", "write: linea show"),
        ("show --at 1 x", "--at takes X,Y"),
        ("--size 3 clear", "--size does not go with"),
        ("clear --socket x", "options come before the request"),
        ("TITLE.PI1", "linea show TITLE.PI1"),
        ("./missing.txt", "missing.txt: No such file"),
    ],
)
def test_mistakes_are_named(daemon, words, cause):
    done = daemon.linea(*words.split(), check=False)
    assert done.returncode != 0 and cause in done.stderr


def test_with_no_daemon(tmp_path):
    env = {"XDG_RUNTIME_DIR": str(tmp_path), "LINEA_SOCKET": str(tmp_path / "none")}
    done = subprocess.run([BUILD / "linea", "clear"], env=env, capture_output=True, text=True)
    assert (
        done.returncode == 1
        and f"tried {tmp_path}/none" in done.stderr
        and "linead &" in done.stderr
    )


def test_the_users_daemon_is_found(tmp_path):
    with Daemon(path=tmp_path / "linea/socket") as daemon:
        assert (
            str(daemon.path) in daemon.linea("info", env={"XDG_RUNTIME_DIR": str(tmp_path)}).stdout
        )


def test_info_help_and_version(daemon, client):
    info = daemon.linea("info").stdout
    assert all(
        line in info for line in ["mode: 320x200x4", "output: headless", "clients: 2", "input: "]
    )
    assert "linea line 0 0" in daemon.linea("--help").stdout == daemon.linea("help").stdout
    assert daemon.linea("--version").stdout.startswith("linea 1.")


@pytest.mark.parametrize(
    "title", ['a "b" \\n', "X1=5", "# no", "-5", "--help", "a\nmode high", "", "COLOR=red", "'"]
)
def test_an_argument_stays_text(daemon, client, title):
    daemon.linea("text", "0", "0", title, "COLOR=2")
    drawn = client.pixels()
    client.do(
        "clear", 'text 0 0 "' + "".join(f"\\x{byte:02x}" for byte in title.encode()) + '" COLOR=2'
    )
    assert drawn == client.pixels() and len(drawn) == 200 and any(map(any, drawn)) == bool(title)


@pytest.mark.parametrize(
    "saved",
    [
        SCRIPT.replace("\n", "\r\n").encode(),
        SCRIPT.replace("\n", "\r").encode(),
        SCRIPT.encode("utf-8-sig"),
        SCRIPT.replace("\n", "\r\n").encode("utf-16"),
        ("\ufeff" + SCRIPT).encode("utf-16-be"),
        SCRIPT.encode("utf-16-le"),
        SCRIPT.encode("cp1252"),
        SCRIPT.replace("10 10 100 60", "\t10,10, 100 ,60").replace("\n", " \n\n").encode(),
        SCRIPT.replace("rect", "RECT")
        .replace("COLOR=red", "color = Red")
        .replace("low", "LOW")
        .encode(),
        SCRIPT.replace("ö", "o\u0308").strip().encode(),
        SCRIPT.strip().encode() + b"\x1a",
    ],
    ids="crlf cr bom utf16 utf16be utf16-unmarked cp1252 blanks case decomposed ctrl-z".split(),
)
def test_scripts_as_people_save_them(daemon, client, tmp_path, saved):
    daemon.linea(input=SCRIPT.encode())
    clean = client.pixels()
    (tmp_path / "script").write_bytes(saved)
    for arguments, stdin in (
        ([], saved),
        ([tmp_path / "script"], b""),
        (["--file", tmp_path / "script"], b""),
    ):
        client.do("mode high")
        daemon.linea(*arguments, input=stdin)
        assert client.pixels() == clean


def test_a_refusal_names_its_line_and_the_rest_runs(daemon, client):
    lines = [
        "# note",
        "",
        "set COLOR=99",
        *["pixel 1 1"] * 5000,
        "bogus",
        "x" * (1 << 21),
        "A007",
        "pixel 5 5",
    ]
    done = daemon.linea(input="\r\n".join(lines).encode(), check=False)
    assert [line.split(":")[1] for line in done.stderr.splitlines()] == [
        f" standard input, line {number}" for number in (3, 5004, 5005, 5006)
    ]
    assert done.returncode == 1 and client.pixels()[5][5] == 15


def test_a_script_cannot_run_commands(daemon, tmp_path):
    done = daemon.linea(input=b"screenshot x.png\nlinea clear\n", cwd=tmp_path, check=False)
    assert done.stderr.count("a script holds only requests") == 2 and not list(tmp_path.iterdir())


def test_lines_run_as_they_arrive_and_events_are_printed(daemon, client):
    with subprocess.Popen(
        [BUILD / "linea"],
        env=daemon.env,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        bufsize=0,
    ) as process:
        process.stdin.write(b"watch motion\npixel 3 3\n")
        until(lambda: client.pixels()[3][3])
        client.do("set GCURX=7 GCURY=8")
        assert process.stdout.readline() == b"event motion GCURX=7 GCURY=8 MOUSE_BT=0\n"
        daemon.kill()
        assert process.wait(20) == 1 and b"lost the daemon" in process.stderr.read()


@pytest.mark.parametrize(
    "script", ["watch timer\nunwatch timer\nsync\n", "watch timer key\nUNWATCH key,timer\n"]
)
def test_a_script_that_watches_nothing_more_ends(daemon, script):
    assert daemon.linea(input=script.encode()).stderr == ""


def test_a_script_that_still_watches_stays(daemon, client):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([BUILD / "linea"], env=daemon.env, **pipes) as process:
        process.stdin.write(b"watch motion wheel\nunwatch wheel\nsync\n")
        process.stdin.close()
        assert process.stdout.readline() == b"ok\n"
        client.do("set GCURX=7 GCURY=8")
        assert process.stdout.readline().startswith(b"event motion GCURX=7")
        process.kill()


@pytest.mark.parametrize("name", ["-", "/dev/stdin", "/dev/fd/0"])
def test_a_script_may_come_from_a_socket(daemon, name):
    ours, theirs = socket.socketpair()
    with ours, theirs:
        ours.sendall(b"get V_REZ_HZ\n")
        ours.shutdown(socket.SHUT_WR)
        assert daemon.linea("-f", name, input=None, stdin=theirs).stdout == "ok V_REZ_HZ=320\n"


def test_every_command_and_request_gives_its_usage_with_no_daemon():
    def linea(*words):
        env = {"LINEA_SOCKET": "/nowhere"}
        return subprocess.check_output([BUILD / "linea", *words], env=env, text=True)

    listing = linea("--help").partition("Commands:")[2].partition("Examples:")[0]
    names = re.findall(r"^  ([a-z]+)", listing, re.M) + [f"A00{n:X}" for n in range(16)]
    assert {"text", "print", "show", "console", "sync"} <= set(names)
    for name in names:
        usage = linea(name, "--help")
        assert re.match(rf"Usage: linea {name}\b.*\nTo \w+", usage), usage
        assert linea("help", name) == usage
    assert linea("rect", "1", "2", "-h").startswith("Usage: linea rect X1 Y1 X2 Y2")


def test_one_publisher_drives_several_daemons(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    (tmp_path / "conf").write_text(f"listener {port} 127.0.0.1\nallow_anonymous true\n")
    where = ["-h", "127.0.0.1", "-p", str(port), "-t", "signs", "-q", "1"]

    def publish(*options):
        return (
            subprocess.run(
                ["mosquitto_pub", *where, *options], stderr=subprocess.DEVNULL
            ).returncode
            == 0
        )

    started = [
        subprocess.Popen(
            ["/usr/sbin/mosquitto", "-c", tmp_path / "conf"], stderr=subprocess.DEVNULL
        )
    ]
    try:
        with Daemon() as first, Daemon() as second:
            until(lambda: publish("-r", "-m", "pixel 0 0"))
            for daemon in first, second:
                started.append(
                    subprocess.Popen(["mosquitto_sub", *where, "-C", "3"], stdout=subprocess.PIPE)
                )
                started.append(
                    subprocess.Popen(
                        [BUILD / "linea"],
                        env=daemon.env,
                        stdin=started[-1].stdout,
                        stderr=subprocess.PIPE,
                    )
                )
                client = daemon.connect()
                until(lambda: client.pixels()[0][0])
            sign = 'rect 10 10 20 20 COLOR=red\nlabel 30 0 99 30 "Жук" COLOR=blue'
            assert publish("-m", "rect 1 2 oops") and publish("-m", sign)
            for daemon, linea in (first, started[2]), (second, started[4]):
                assert b"line 2: oops" in linea.communicate(timeout=20)[1]
                row = daemon.connect().pixels()[15]
                assert row[15] == 1 and 4 in row[30:100]
    finally:
        for process in started:
            process.kill()
            process.communicate()


def test_the_demo_uses_every_call_and_is_the_readmes_picture(daemon, tmp_path):
    script = subprocess.check_output([ROOT / "examples/demo.sh"])
    assert {f"A00{n:X}".encode() for n in range(16)} <= {
        line.split()[0] for line in script.splitlines()
    }
    daemon.linea(input=script)
    daemon.linea("screenshot", tmp_path / "demo.png")
    drawn, shown = (
        Image.open(folder / "demo.png").convert("RGB")
        for folder in (tmp_path, ROOT / "docs/images")
    )
    assert drawn.tobytes() == shown.tobytes()


@pytest.mark.parametrize("line", ["show - <&-", "<&-", "screenshot - >&-", "get X1 >&-"])
def test_a_closed_standard_stream_is_an_error_and_not_the_socket(daemon, line):
    done = subprocess.run(
        f"linea {line}", shell=True, env=daemon.env, capture_output=True, text=True, timeout=30
    )
    assert done.returncode == 1
    assert "Bad file descriptor" in done.stderr or "cannot write" in done.stderr


@pytest.mark.parametrize(
    "line, offered",
    [
        ("linea scr", "screenshot"),
        ("linea mode me", "medium"),
        ("linea --socket x get GCURX GCURY", "GCURY"),
        ("linea rect 1 WMO", "WMODE="),
        ("linea --files pictures --val", "--values"),
        ("linea --socket path measure text FA", "FACE="),
        ("linea show --every 5 --on", "--once"),
        ("linea watch joy", "joystick"),
    ],
)
def test_completion(line, offered):
    script = (
        f"source '{ROOT}/client/cli/linea.bash'; COMP_LINE='{line}'; COMP_POINT={len(line)};"
        f"COMP_WORDS=({line}); COMP_CWORD={len(line.split()) - 1};"
        "_linea linea; echo ${COMPREPLY[*]}"
    )
    env = {"PATH": f"{BUILD}:{os.environ['PATH']}"}
    assert subprocess.check_output(["bash", "-c", script], env=env, text=True).split() == [offered]
