"""The model behind the part of the text protocol that the cases use."""

from table import FIELDS, MODES, SCREEN, noise

from . import OPCODES
from .console import Console
from .machine import TABLE, Machine

FONT, OFFSETS = (
    0x2000,
    0x3000,
)  # a stand-in font: any will do, since cases compare characters and not their shapes


class Session:
    def __init__(self, mode: str = "low"):
        width, height, planes = MODES[mode]
        self.m, self.console = Machine(mode), Console(width // 8, 25, planes)
        self.m.write(FONT, noise(0x1000, 7))
        self.m.write(OFFSETS, b"".join((8 * code).to_bytes(2, "big") for code in range(257)))
        self.m.set(V_FNT_AD=FONT, V_OFF_AD=OFFSETS, V_FNT_WD=256, V_FNT_ST=0, V_CEL_HT=height // 25)

    def show_console(self) -> None:
        m, height = self.m, self.m["V_CEL_HT"]
        font, screen = m.read(FONT, 0x1000), bytearray()
        for y in range(m.height):
            cells = self.console.cells[y // height]
            for pair in zip(cells[::2], cells[1::2]):
                for plane in range(m.planes):
                    for code, ink, paper in pair:
                        bits = font[y % height * 256 + code]
                        screen.append(
                            bits * (ink >> plane & 1) | (255 - bits) * (paper >> plane & 1)
                        )
        m.write(SCREEN, bytes(screen))
        m.write(TABLE + FIELDS["V_CUR_XY"][0], bytes([0, self.console.x, 0, self.console.y]))

    def ask(self, line: str) -> str | None:
        """Carries out one request, and returns its reply where it has one."""
        (verb, *words), m = line.split(), self.m
        if verb == "mode":
            Session.__init__(self, words[0])
        elif verb == "poke":
            m.write(int(words[0], 0), bytes.fromhex(words[1]))
        elif verb == "peek":
            return "ok " + m.read(int(words[0], 0), int(words[1], 0)).hex()
        elif verb == "get":
            return "ok " + " ".join(f"{name}={m[name]}" for name in words)
        elif verb == "conout":
            self.console.write(bytes.fromhex(words[0]))
            self.show_console()
        elif verb == "sync":
            return "ok"
        elif verb == "A000":
            return f"ok A0={TABLE}"
        else:
            m.set(
                **{
                    name: int(value, 0)
                    for name, _, value in (word.partition("=") for word in words)
                }
            )
            if verb != "set":
                OPCODES[int(verb[1:], 16)](m)
            if verb == "A002":
                return f"ok D0={m['D0']}"
        return None
