"""Writes each fuzzer's first inputs, from the tests' own material: seeds.py FOLDER."""

import sys
from pathlib import Path

from PIL import Image
from replay import read_cases
from support import samples, wire
from support.daemon import RAM, ROOT
from support.pictures import wide_profile
from support.sample_requests import SAMPLES
from support.wire import assignment, framed, longs, words
from table import noise

CASES_OF_EACH_FAMILY = 24


def cases(family="*"):
    for file in sorted(ROOT.glob(f"tests/tos/cases/{family}.cases")):
        yield from list(read_cases(file.read_text()))[:CASES_OF_EACH_FAMILY]


def requests():
    for case in cases():
        lines = [f"mode {case.mode}"]
        for line in case.lines:
            verb, *rest = line.split()
            if verb == "noise":
                lines.append(f"poke {rest[0]} {noise(min(int(rest[1]), 64), int(rest[2])).hex()}")
            elif not verb.startswith("expect"):
                lines.append(line)
        yield "\n".join(lines).encode()
    for text, binary in SAMPLES:
        yield f"mode 75x41x8\n{text}\n".encode()
        yield f"mode 75x41x32\n{text}\n".encode()
        yield f"set STYLE=29 CLIP=1 LOGBASE={RAM:#x}\n{text}\n".encode()
        yield wire.HELLO + binary
    uses = ['text 3 4 "AB\\nA" FONT=own', 'print "AéB" FONT=own', "A008", "dropfont own", "A008"]
    yield "\n".join([*wire.load_font("own"), *uses]).encode()
    yield f'poke {RAM:#x} {wire.font().hex()}\ntext 0 0 "AB" CUR_FONT={RAM:#x}'.encode()
    yield b"rect" + b" 0 0 99 99" * 60 + b"\npoke 0x1000 000100a0\npeek 0xc72 1032"


def console():
    for number, case in enumerate(cases("vt52")):
        output = "".join(line.split()[1] for line in case.lines if line.startswith("conout"))
        yield bytes([number, number]) + bytes.fromhex(output)
    ansi = "\033[1;31mred\033[38;5;99;48;2;1;2;3m\033[38:2::9:9:9m\033[7m\033[?25l\033[2;3H\033[2J"
    yield b"\0\2" + f"{ansi}\033]0;title\a\033(B\033P1\033\\\033[K┌─é漢e\u0301\033c".encode()


def terminal():
    outputs = [
        "plain text that wraps\r\n\tnext\b\033[K\033[1K\033[2J\033[3J\033[H\033[J\033[3X\033[9b",
        "\033[1;3;4;9;7;2;8mx\033[m\033[31;104my\033[38;5;99;48;2;1;2;3mz\033[58:2::9:9:9;4:3m",
        "\033[2;4r\033[?6h\033[2L\033[M\033[S\033[2T\033M\033D\033E\033[9A\033[9B\033[!p",
        "\033[?69h\033[2;5s\033[4h漢字\033[2@\033[P\033[?7l\033#8\033(0lqk\033(B\033[Z\033[3g",
        "\0337\033[?1049h\033[?1006;1002;2004h\033[?5h\033[6n\033[c\033[?1049l\0338\033[s\033[u",
        "╔═╪╭╱┄░▚▁⣿ żé e\u0301\u0323 😀\u200d\ufe0f\033]11;?\a\033P$qm\033\\\033_G\033\\\033c",
        "\033[" + "1;" * 40 + "m\033[99999999999999999999H" + "line\r\n" * 20,
    ]
    actions = bytes([255, 8, 1, 1, 255, 2, 5, 2, 255, 26, 0, 0, 255, 130, 0, 0, 255, 0, 7, 3])
    for number, output in enumerate(outputs):
        yield bytes([91 + number, number, 12, 5]) + actions.join([output.encode()] * 3)


def pictures():
    for data in samples.pictures().values():
        yield b"\x80" + data
    small, exif = samples.gradient(16, 9), Image.Exif()
    exif[0x112], exif[0x8769] = 6, {0x9003: "1999:03:07 10:20:30"}
    details = {"exif": exif.tobytes(), "icc_profile": wide_profile(), "progressive": True}
    for kind in "JPEG", "PNG", "WEBP", "TIFF", "BMP", "PPM":
        yield b"\x81" + samples.saved(small, kind, **details)
    yield b"\x82" + samples.saved(small.convert("CMYK"), "JPEG")
    yield b"\0P2 # grey\n2 1 9 3 9"
    yield b'\0<svg><image href="a.png"/></svg>'
    yield b"\0\0\0\0\x10ftypheic\0\0\0\0\0\0\0\x13colrnclx\0\x0cExif\0\0MM\0*\0\0\0\x08"


def fonts():
    for data in samples.fonts().values():
        yield b"\0" + data
        yield b"\x0c" + data


def labels():
    texts = [
        "Łódź 12,50 €",
        "مرحبا (12) שלום\\nx\\ty",
        "東京 🚆👩‍🚒 e\u0301",
        "one two three " * 40,
    ]
    styles = ["", 'SIZE=14 FACE="Serif Bold Italic" ALIGN=centre VALIGN=bottom PAPER=#0b1f3a']
    for text in texts:
        for style in styles:
            yield f'-5 2 90 40 "{text}" {style} COLOR=red PATPTR=[1,2] # why'.encode()


def state():
    yield (ROOT / "tests/fixtures/version-1.state").read_bytes()


def replies():
    def reply(serial, kind, data, event=0):
        return framed(bytes([kind, event]) + longs(serial) + data)

    def each_serial(kind, data):
        return b"".join(reply(serial, kind, data) for serial in range(1, 9))

    def frame(serial, y, rows):
        return reply(serial, wire.BYTES, words(20, 3, 2, 1, y, rows) + bytes(12 + 8 * rows))

    def fields(**values):
        return b"".join(assignment(*value) for value in values.items())

    events = b"".join(reply(0, wire.EVENT, longs(1, 2, 3, 4), kind) for kind in wire.KIND.values())
    table = fields(X1=1, V_CUR_XY=[1, 2], FONT_RING=[0] * 8)
    ink = fields(CUR_WORK=RAM, TEXTFG=1, DEV_TAB=[16] * 45)
    answers = [
        frame(1, 0, 3) + frame(2, 1, 2),
        frame(1, 0, 0),
        reply(1, wire.FIELDS, table),
        reply(1, wire.COLOURS, bytes(48))
        + each_serial(wire.FIELDS, fields(D0=1, A0=1, A1=1, A2=1)),
        b"".join(reply(1 + kind - 3, kind, table + fields(FONT="8x8")) for kind in range(3, 8)),
        reply(3, wire.WORDS, words(1, 2, 3)) + reply(4, wire.FIELDS, ink) + reply(5, 4, words(1)),
        each_serial(wire.BYTES, bytes(520)),
        each_serial(wire.BYTES, bytes(32)),
    ]
    for call, answer in enumerate(answers):
        yield bytes([call, 0]) + wire.HELLO + events + answer + reply(9, wire.ERROR, b"no")
    yield b"\0\x40error 0: too many clients\n"


if __name__ == "__main__":
    for make in (requests, console, terminal, state, replies, pictures, fonts, labels):
        folder = Path(sys.argv[1], make.__name__)
        folder.mkdir(parents=True, exist_ok=True)
        for number, seed in enumerate(make()):
            (folder / str(number)).write_bytes(seed)
