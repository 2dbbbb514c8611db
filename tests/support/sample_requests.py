"""Every request at least once, as a pair of its two spellings."""

from support.daemon import RAM, SCREEN
from support.wire import FIELD, KIND, bitblt, font, longs, message, side, words

SPRITE = [0, 0, 1, 2, 3] + [0x0FF0, 0x03C0] * 16
CORNERS = {"X1": 3, "Y1": 4, "X2": 50, "Y2": 30}
BLIT = bitblt(30, 20, 4, side(), side(x=9, y=7))


def call(name, **fields):
    return " ".join([name, *(f"{f}={v}" for f, v in fields.items())]), message(name, **fields)


def shape(name, *numbers, **fields):
    text = " ".join([name, *map(str, numbers), *(f"{f}={v}" for f, v in fields.items())])
    return text, message(name, words(*numbers), **fields)


SAMPLES = [
    ("mode low", message("mode", b"low")),
    shape("clear"),
    call("A000"),
    call("A001", PTSIN=[5, 6], INTIN=[3]),
    call("A002", PTSIN=[5, 6]),
    call("A003", **CORNERS, COLOR=2),
    call("A004", **CORNERS, COLOR="blue"),
    call("A005", **CORNERS, WMODE=2),
    call("A006", CONTRL=[0, 3], PTSIN=[0, 0, 90, 9, 9, 90, 0, 0], Y1=40, WMODE=0),
    call("set", A6=RAM + 0x300000),
    call("A007", A6=[int(word) for word in BLIT.partition("[")[2][:-1].split(",")]),
    call("A008", SOURCEX=520, DESTX=60, DESTY=8, FONT="8x16"),
    call("A009"),
    call("A00A"),
    call("A00B", INTIN=SPRITE),
    call("set", A0=RAM + 0x9000, A2=RAM + 0xA000),
    call("A00D", D0=70, D1=30, A0=SPRITE),
    call("A00C"),
    # Both MFDBs are RAM that is still zero, which stands for the screen.
    call("A00E", CONTRL=[0] * 7 + [16, 0x8000] * 2, INTIN=[12], PTSIN=[0, 0, 40, 40, 100, 9]),
    shape("pixel", 1, 2, 300, 190),
    shape("line", 0, 199, 60, 100, 120, 199),
    shape("segments", 200, 0, 210, 50, 220, 0, 230, 50),
    shape("rect", 260, 60, 240, 40, COLOR=5),
    shape("polygon", 10, 20, 170, 70, 40, 150),
    shape("circle", 50, 30, 20, COLOR=6),
    shape("disc", 280, 120, 15),
    shape("fill", 60, 35, COLOR=7),
    call("spans", PTSIN=[250, 50], INTIN=[-1]),
    call("A00F", PTSIN=[250, 50], INTIN=[-1], COLOR=9),
    shape("copy", 0, 0, 40, 40, 13, 5),
    ('text 8 16 "Größe €"', message("text", words(8, 16) + "Größe €".encode())),
    (
        "image 3 90 2 rgb ff8800 0b1f3a COLOR=#102030",
        message("image", words(3, 90, 2, 2) + bytes.fromhex("ff88000b1f3a"), COLOR="#102030"),
    ),
    ("conout 1b592a2a4869", message("conout", b"\x1bY**Hi")),
    ('print "é\\r\\n"', message("print", "é\r\n".encode())),
    (f"poke {SCREEN + 31000:#x} a55a", message("poke", longs(SCREEN + 31000) + b"\xa5\x5a")),
    (f"poke {RAM:#x} {font().hex()}", message("poke", longs(RAM) + font())),
    (f"peek {RAM:#x} 90", message("peek", longs(RAM, 90))),
    (f"loadfont {RAM:#x} one", message("loadfont", longs(RAM) + b"one")),
    (f"loadfont {RAM:#x} two", message("loadfont", longs(RAM) + b"two")),
    ("dropfont one", message("dropfont", b"one")),
    ("palette 1 102030 777", message("palette", words(1) + bytes.fromhex("102030ffffff"))),
    call("palette"),
    call("set", V_CUR_XY=[3, 4], GCURX=9),
    ("get X1 V_CUR_XY FONT", message("get", bytes(FIELD[f] for f in ("X1", "V_CUR_XY", "FONT")))),
    ("watch wheel", message("watch", bytes([KIND["WHEEL"]]))),
    ("unwatch wheel", message("unwatch", bytes([KIND["WHEEL"]]))),
    ("inject motion 7 8", message("inject", words(KIND["MOTION"]) + longs(7, 8))),
    ("display on", message("display", b"on")),
    shape("frame", 4, 2),
    *map(call, ["begin", "end", "vsync", "sync", "info"]),
]
