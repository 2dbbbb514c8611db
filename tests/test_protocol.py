"""Both spellings, refusals, and the socket itself."""

import os
import re
import signal
import socket
import subprocess
import time

import pytest
from support import wire
from support.daemon import BUILD, RAM, ROOT, SCREEN, Daemon, until
from support.probes import everything, info, inked, status
from support.sample_requests import SAMPLES
from support.wire import FIELD, OPCODE, BinaryClient, assignment, framed, longs, message, words

ANSWERED = "A000 A002 get peek sync vsync spans frame info".split()


def test_the_samples_hold_every_request():
    assert {text.split()[0].upper() for text, _ in SAMPLES} == set(OPCODE)


def test_the_manual_numbers_every_request_and_field():
    manual = (ROOT / "docs/protocol.md").read_text()
    requests = re.findall(r"^\| (\d\d) \| `(\w+)", manual, re.MULTILINE)
    assert [(name.upper(), int(n)) for n, name in requests] == list(OPCODE.items())[16:]
    fields = re.findall(r"(\d+)\s`([A-Z]\w+)`", manual.partition("### Field numbers")[2])
    assert {name: int(n) for n, name in fields} == FIELD


def test_both_spellings_do_the_same(client):
    with Daemon() as other:
        binary, observer = BinaryClient(other), other.connect()
        for text, encoded in SAMPLES:
            if text.split()[0] in ANSWERED or text == "palette":
                assert client.ask(text).startswith("ok"), text
                assert binary.ask(encoded)[0] != wire.ERROR, text
            else:
                client.do(text)
                binary.do(encoded)
            for address, length in (0x1000 - 910, 1032), (SCREEN, 32000):
                _, seen = binary.ask(message("peek", longs(address, length)))
                assert seen == client.peek(address, length), text
        assert observer.palette() == client.palette()
        assert len(set(inked(client).values())) > 8


def test_binary_replies(daemon):
    client = BinaryClient(daemon)
    client.send(
        message("rect", words(1, 2, 3, 2), COLOR="red"),
        message("A002", PTSIN=[2, 2]),
        message("get", bytes([FIELD["V_CUR_XY"], FIELD["FONT"]])),
        message("peek", longs(SCREEN + 320, 2)),
        message("spans", INTIN=[-1]),
        message("circle", words(0, 0, -1)),
        message("mode", b"high"),
        message("palette"),
        message("watch", bytes([wire.KIND["WHEEL"]])),
        message("inject", words(wire.KIND["WHEEL"]) + longs(-2)),
    )
    assert [client.reply() for _ in range(7)] == [
        (wire.FIELDS, 0, 2, assignment("D0", 1)),
        (wire.FIELDS, 0, 3, assignment("V_CUR_XY", [0, 0]) + assignment("FONT", "8x8")),
        (wire.BYTES, 0, 4, b"\x70\0"),
        (wire.WORDS, 0, 5, words(2, 1, 3)),
        (wire.ERROR, 0, 6, b"a radius is 0 or more, not -1"),
        (wire.COLOURS, 0, 8, bytes.fromhex("ffffff000000")),
        (wire.EVENT, wire.KIND["WHEEL"], 0, longs(319, 199, -2)),
    ]


@pytest.mark.parametrize(
    "written",
    ["X1=26", "x1=0x1a", "X1=$1A", "X1 = %11010", "X1=+26 # X1=3", "X1=1,X1=26\r", "\tX1=026"],
)
def test_ways_to_write_a_number(client, written):
    client.do("SeT " + written)
    assert client.ask("get x1") == "ok X1=26"


def test_runs_of_numbers_and_of_hex(client):
    client.do(f"set INTIN={RAM} INTIN=[1,-2 $f\u00a0%11,0xffff]", f"poke {RAM + 10} ab CDef D0=1")
    assert client.peek(RAM, 14).hex() == "0001fffe000f0003ffffabcdef00"
    assert client.get("D0") == 1


def test_aliases_of_names(client):
    client.do("$A005 VWRAP=320 WRMODE=2 SRCX=7 colour=3")
    assert client.get("WIDTH", "BYTES_LIN", "WMODE", "SOURCEX", "COLOR") == [320, 320, 2, 7, 3]
    assert client.ask("get hide_cnt") == "ok M_HID_CT=0"


def test_escapes_in_strings(client):
    client.do(r'print "\x41\"\\#\r\nB"')
    printed = client.pixels()
    client.do("mode low", "conout " + b'A"\\#\r\nB'.hex())
    assert client.pixels() == printed


REFUSALS = {
    "lien 0 0 1 1": "did you mean line?",
    "set WMOED=1": "did you mean WMODE?",
    "text 0 0 a SIZE=20": "belongs on the line of a `label`",
    "get GCUR_X": "did you mean GCURX?",
    "clear COLOR=gren": "did you mean green?",
    "watch mouse": "there are motion, button",
    "set X1=65536": "X1=65536 does not fit: it takes -32768 to 65535",
    "set X1=-32769": "does not fit",
    "set PATPTR=0x100000000": "does not fit",
    "set X1=99999999999999999999": "X1=99999999999999999999 does not fit",
    "set V_PERIOD=256": "does not fit",
    "set X1=1.5": "not a whole number",
    "set X1=": "lacks its value",
    "clear COLOR= #ff0000": "# starts a comment",
    "text 0 0 'two words'": "between plain double quotes",
    "text 0 0 \u201ctwo words\u201d": "between plain double quotes",
    "set X1=[1]": "takes one value",
    "set V_CUR_XY=1": "takes an array",
    "set INTIN=[1,2": "lacks its closing ]",
    "set INTIN=[1,65536]": "65536 does not fit",
    "set MOUSE_BT=1": "MOUSE_BT is read-only",
    "set USER_MOT=1": "use watch",
    "set FONT=nothing": "there are 6x6, 8x8, 8x16",
    "clear COLOR=16": "this mode has 0 to 15",
    "rect 0 0 5": "rect X1 Y1 X2 Y2",
    "rect 0 0 5 32768": "32768 does not fit",
    "rect 0 0 5 5x": "5x is not a whole number",
    "pixel 1 2 3": "lacks a number",
    "clear 1": "unexpected 1",
    "rect 0 0 X1=1 5 5": "arguments come before fields",
    'text 0 0 "a\\q"': "unknown escape",
    'text 0 0 "a" CHUP=45': "0, 900, 1800 or 2700",
    "mode 320x200x3": "1, 2, 4 or 8 planes",
    "mode lo": "low, medium, high",
    "palette 15 000 000": "this mode has 0 to 15",
    "palette 0 12345": "no colour",
    f"poke {RAM} ab cde": "cde is not pairs of hex digits",
    "poke 0 00": "no memory",
    "poke 0x10000 00": "read-only",
    f"poke {SCREEN + 31999} ffff": "1 bytes past the end of the screen",
    "peek 0x500000 1": "no memory",
    "A001 PTSIN=0": "PTSIN points to 0x0",
    "A005 X2=9 PATPTR=0x600000": "PATPTR points to",
    "A005 X2=9 WMODE=4": "take 0 to 3",
    "A007 A6=0x4ffffe": "past the end of RAM",
    "A008 FBASE=0": "FBASE",
    f"A00D A0={RAM} A2=0x10000": "read-only",
    "A00F CUR_WORK=0": "CUR_WORK",
    "clear LOGBASE=0x10000": "read-only",
    "clear PLANES=3": "1, 2, 4 or 8",
    f"loadfont {RAM} empty": "the font's form",
    "dropfont 8x8": "system font",
    "inject button 8": "MOUSE_BT is 8, and takes 0 to 7",
    "inject key 3 30 0 97": "DOWN is 3, and takes 0 to 2",
    "inject key 1 256 0 97": "SCAN is 256, and takes 0 to 255",
    "inject key 1 30 32 97": "MODIFIERS is 32, and takes 0 to 31",
    "inject key 1 30": "key DOWN SCAN MODIFIERS TEXT",
    "inject timer 1": "inject takes motion X Y",
    "display dim": "off or on",
}


def test_a_refusal_says_why_and_changes_nothing(client):
    client.do("rect 0 0 9 9")
    before = everything(client)
    changes = f"Y1=7 COLOR=2 GCURX=5 V_CUR_XY=[2,2] FONT=6x6 INTOUT={SCREEN} INTOUT=[1,2]"
    for request, cause in REFUSALS.items():
        assert cause in client.refusal(request), request
        # Good fields, in front of the bad ones, must not take effect either.
        client.refusal(re.sub(r"(?= \w+=)|$", " " + changes, request, count=1))
        assert everything(client) == before, request


def test_errors_count_lines(client):
    client.send("", "# a comment", "clear", "wrong", 'text 0 0 "open', "get X1")
    assert client.line().startswith("error 4: unknown request wrong")
    assert client.line() == "error 5: a string lacks its closing quote"
    assert client.line() == "ok X1=0"


@pytest.mark.parametrize(
    "request_, cause",
    [
        (framed(b""), "needs an opcode"),
        (framed(b"\xff\0"), "unknown opcode 255"),
        (framed(b"\x10\1\xff\0\0\0\0\0"), "field 1"),
        (framed(b"\x10\1\3\1\0\0\0\4\0\0"), "cut short"),
        (message("rect", words(1, 2, 3)), "too few arguments"),
        (message("sync", b"x"), "too many arguments"),
        (message("get", b"\xff"), "numbers below"),
        (message("set", X1=65536), "does not fit"),
        (message("set", X1="red"), "takes a number"),
    ],
)
def test_a_bad_message_keeps_the_connection(daemon, request_, cause):
    assert cause in BinaryClient(daemon).refusal(request_)


def test_a_bad_hello_ends_the_connection(client):
    client.socket.sendall(b"\0garbage")
    assert "binary hello" in client.line()
    assert client.line() == ""


def test_a_later_version_is_told_ours(client):
    client.socket.sendall(b"\0LNA\0\0\0\x09")
    assert client.replies.read(8) == wire.HELLO


def test_the_last_line_needs_no_newline(client):
    client.socket.sendall(b"vsync\nget PLANES")
    client.socket.shutdown(socket.SHUT_WR)
    assert client.replies.read() == b"ok\nok PLANES=4\n"


def test_a_client_need_not_wait_for_its_drawing(daemon, client):
    hasty = daemon.connect()
    hasty.send(*["get X1", "vsync"] * 50, "pixel 3 4")
    hasty.close()
    assert until(lambda: inked(client)) == {(3, 4): 15}


def test_many_clients_keep_their_own_ink(daemon, client):
    clients = [daemon.connect() for _ in range(200)]
    for number, other in enumerate(clients):
        other.send(f"set COLOR={1 + number % 15}")
    for number, other in enumerate(clients):
        other.do(f"pixel {number} 0")
    assert info(client)["CLIENTS"] == "201"
    assert inked(client) == {(x, 0): 1 + x % 15 for x in range(200)}


def start_failure(path):
    command = [BUILD / "linead", "--output", "headless", "--socket", path]
    done = subprocess.run(command, capture_output=True, text=True, timeout=30)
    assert done.returncode == 1
    return done.stderr


def test_a_second_daemon_refuses_to_start(daemon):
    assert "already listening" in start_failure(daemon.path)
    assert daemon.connect().ask("sync") == "ok"


def test_a_stale_socket_is_replaced(daemon):
    daemon.kill()
    assert daemon.path.is_socket()
    with Daemon(path=daemon.path) as second:
        assert second.connect().ask("sync") == "ok"
    assert not daemon.path.exists()


def test_a_file_is_not_taken_for_a_stale_socket(tmp_path):
    (tmp_path / "notes").write_text("precious")
    assert "not a socket" in start_failure(tmp_path / "notes")
    assert (tmp_path / "notes").read_text() == "precious"


def test_it_outlives_a_hangup_under_nohup():
    with Daemon(preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN)) as daemon:
        daemon.process.send_signal(signal.SIGHUP)
        for _ in range(2):  # a daemon on its way out may still answer once
            assert daemon.connect().ask("vsync") == "ok"


def test_it_works_with_its_standard_streams_closed(tmp_path):
    path = tmp_path / "socket"
    command = [BUILD / "linead", "--output", "headless", "--socket", path]
    process = subprocess.Popen(command, preexec_fn=lambda: os.closerange(0, 3))
    try:
        sync = [BUILD / "linea", "--socket", path, "sync"]
        until(lambda: subprocess.run(sync, capture_output=True).returncode == 0)
    finally:
        process.terminate()
    assert process.wait(30) == 0


def test_an_idle_daemon_never_wakes(tmp_path):
    with Daemon("--state", tmp_path / "state") as daemon:
        client = daemon.connect()
        client.send("watch timer", "unwatch timer", "begin", "rect 0 0 9 9", "end", "sync")
        assert all(line.startswith("event timer") for line in iter(client.line, "ok"))
        daemon.connect().do("watch motion button key damage mode")

        def sleeps_through():
            before = status(daemon, "voluntary_ctxt_switches")
            time.sleep(1.1)
            return status(daemon, "voluntary_ctxt_switches") == before

        time.sleep(0.1)
        until(sleeps_through, 5)
        assert "S (sleeping)" in open(f"/proc/{daemon.process.pid}/status").read()
