#!/usr/bin/env python3
"""Replays cases measured on Atari's TOS against linead, over its text protocol."""
import argparse
import contextlib
import socket
import subprocess
import sys
import tempfile
import time
import zlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import screen
from model.session import Session
from table import FIELDS, MODES, SCREEN, SCREEN_BYTES, noise

Ask = Callable[[str], str | None]
ANSWERED = ("get", "peek", "sync", "A000", "A002")


class Case(NamedTuple):
    name: str
    mode: str
    lines: list[str]


class Refused(Exception):
    pass


def read_cases(text: str) -> Iterator[Case]:
    for block in text.split("case ")[1:]:
        head, *lines = block.strip().split("\n")
        name, mode = head.split()
        yield Case(name, mode, lines)


@contextlib.contextmanager
def connect(path: str) -> Iterator[Ask]:
    with socket.socket(socket.AF_UNIX) as link:
        link.settimeout(20)
        link.connect(path)
        with link.makefile("r") as replies:

            def ask(line: str) -> str | None:
                link.sendall(line.encode() + b"\n")
                return replies.readline().strip() if line.split()[0] in ANSWERED else None

            yield ask


def reply(ask: Ask, line: str) -> list[str]:
    text = ask(line)
    if text is not None and text.split()[:1] != ["ok"]:
        raise Refused(text or "the connection closed")
    return (text or "").split()[1:]


def fields(ask: Ask, line: str) -> dict[str, int]:
    return {
        name: int(value, 0) for name, _, value in (word.partition("=") for word in reply(ask, line))
    }


def peek(ask: Ask, address: int, length: int) -> bytes:
    return bytes.fromhex("".join(reply(ask, f"peek {address:#x} {length}")))


def console_cells(ask: Ask, mode: str) -> bytes:
    v = fields(ask, "get V_FNT_AD V_FNT_WD V_FNT_ST V_OFF_AD V_CEL_HT")
    form = peek(ask, v["V_FNT_AD"], v["V_FNT_WD"] * v["V_CEL_HT"])
    offsets = peek(ask, v["V_OFF_AD"] + 2 * (65 - v["V_FNT_ST"]), 52)
    letters = {
        form[int.from_bytes(offsets[2 * i : 2 * i + 2], "big") // 8 :: v["V_FNT_WD"]]: 65 + i
        for i in range(26)
    }
    return bytes(
        n for cell in screen.cells(peek(ask, SCREEN, SCREEN_BYTES), mode, letters) for n in cell
    )


def observe(ask: Ask, case: Case) -> Iterator[tuple[str, int | bytes]]:
    """Plays a case, and yields each of its expect lines with what is there at that moment."""
    ask(f"mode {case.mode}")
    table = fields(ask, "A000")["A0"]
    for line in case.lines:
        verb, *words = line.split()
        if verb == "noise":
            ask(f"poke {words[0]} {noise(int(words[1]), int(words[2])).hex()}")
        elif verb == "expect":
            yield line, fields(ask, f"get {words[0]}")[words[0]] % 256 ** FIELDS.get(
                words[0], (0, 2)
            )[1]
        elif verb in ("expect-memory", "expect-table"):
            yield line, peek(
                ask, int(words[0], 0) + table * (verb == "expect-table"), int(words[1])
            )
        elif verb == "expect-cells":
            yield line, console_cells(ask, case.mode)
        else:
            reply(ask, line)
    reply(ask, "sync")


def holds(line: str, seen: int | bytes) -> bool:
    return int(line.split()[-1], 0) == (zlib.crc32(seen) if isinstance(seen, bytes) else seen)


def difference(case: Case, index: int, line: str, seen: int | bytes) -> str:
    """A CRC says nothing of where the fault lies, so the model supplies the right bytes."""
    right = list(observe(Session().ask, case))[index][1]
    if isinstance(seen, int):
        return f"got {seen:#x}"
    assert isinstance(right, bytes)
    mine: Sequence[object]
    tos: Sequence[object]
    width = MODES[case.mode][0]
    if line.startswith("expect-cells"):
        across, mine, tos = width // 8, *(
            list(zip(b[::3], b[1::3], b[2::3])) for b in (seen, right)
        )
    elif line.startswith(f"expect-memory {SCREEN:#x}"):
        across, mine, tos = width, screen.pixels(seen, case.mode), screen.pixels(right, case.mode)
    else:
        across, mine, tos = 0, list(seen), list(right)
    wrong = [
        f"{(i % across, i // across) if across else f'byte {i}'} is {a}, not {b}"
        for i, (a, b) in enumerate(zip(mine, tos))
        if a != b
    ]
    return f"{len(wrong)} differ: " + "; ".join(wrong[:4])


def fault(path: str, case: Case, explain: bool) -> str | None:
    try:
        with connect(path) as ask:
            for index, (line, seen) in enumerate(observe(ask, case)):
                if not holds(line, seen):
                    return f"{line}: {difference(case, index, line, seen)}" if explain else line
    except (OSError, Refused, ValueError, KeyError) as error:
        return repr(error)
    return None


@contextlib.contextmanager
def daemon(command: list[str]) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/socket"
        process = subprocess.Popen(
            [*command, "--output", "headless", "--socket", path], stdout=subprocess.DEVNULL
        )
        try:
            deadline = time.time() + 20
            while process.poll() is None and time.time() < deadline:
                with contextlib.suppress(OSError), connect(path):
                    break
                time.sleep(0.02)
            yield path
        finally:
            process.terminate()
            process.wait()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--cases", type=Path, default=Path(__file__).parent / "cases", help="folder of .cases files"
    )
    parser.add_argument("--only", default="", metavar="PREFIX", help="such as line or line-017")
    parser.add_argument("linead", nargs="+", help="the command that starts the daemon")
    arguments = parser.parse_args()
    cases = [
        case
        for file in sorted(arguments.cases.glob("*.cases"))
        for case in read_cases(file.read_text())
        if case.name.startswith(arguments.only)
    ]
    total, failed = Counter[str](), Counter[str]()
    with daemon(arguments.linead) as path:
        for case in cases:
            family = case.name.rpartition("-")[0]
            total[family] += 1
            if problem := fault(path, case, explain=failed[family] < 3):
                failed[family] += 1
                if failed[family] <= 3:
                    print(f"{case.name} ({case.mode}): {problem}")
    for family, count in total.items():
        print(f"{family:14} {count - failed[family]:4} of {count}")
    print(f"{len(cases) - failed.total()} passed, {failed.total()} failed")
    return 1 if failed or not cases else 0


if __name__ == "__main__":
    sys.exit(main())
