"""Memory, the variable table and single pixels: what every routine of the model stands on."""

from table import FIELDS, MODES, RAM, SCREEN, SCREEN_BYTES

TABLE = 0x1000
REGISTERS = ("D0", "D1", "A0", "A2", "A6")
# VDI colour index -> pixel value, on four planes. Fewer planes keep the low bits.
VDI_TO_PIXEL = (0, 15, 1, 2, 4, 6, 3, 5, 7, 8, 9, 10, 12, 14, 11, 13)


def logic(op: int, s: int, d: int) -> int:
    """One of the 16 BitBlt operations, on one bit."""
    return op >> (3 - 2 * s - d) & 1


def rotate_left(word: int, count: int) -> int:
    word, count = word & 0xFFFF, count % 16
    return (word << count | word >> (16 - count)) & 0xFFFF


def bit(word: int, x: int) -> int:
    """Pixel x of a pattern word that repeats every 16 pixels; pixel 0 is the top bit."""
    return word >> (15 - x % 16) & 1


class Machine:
    """m["X1"] reads a field or register (words are signed); m.set(X1=3) writes one."""

    def __init__(self, mode: str):
        self.width, self.height, self.planes = MODES[mode]
        self.regions = {
            0: bytearray(0x4000),
            RAM: bytearray(0x10000),
            SCREEN: bytearray(SCREEN_BYTES + 0x100),
        }
        self.registers = dict.fromkeys(REGISTERS, 0)
        pitch = self.width * self.planes // 8
        self.set(
            PLANES=self.planes,
            WIDTH=pitch,
            BYTES_LIN=pitch,
            V_REZ_HZ=self.width,
            V_REZ_VT=self.height,
        )

    def _find(self, address: int) -> tuple[bytearray, int]:
        base = SCREEN if address >= SCREEN else RAM if address >= RAM else 0
        return self.regions[base], address - base

    def read(self, address: int, length: int) -> bytes:
        region, at = self._find(address)
        return bytes(region[at : at + length])

    def write(self, address: int, data: bytes) -> None:
        region, at = self._find(address)
        region[at : at + len(data)] = data

    def words(self, address: int, count: int) -> list[int]:
        return [
            int.from_bytes(self.read(address + 2 * i, 2), "big", signed=True) for i in range(count)
        ]

    def word(self, address: int) -> int:
        return self.words(address, 1)[0]

    def long(self, address: int) -> int:
        return int.from_bytes(self.read(address, 4), "big")

    def __getitem__(self, name: str) -> int:
        if name in REGISTERS:
            return self.registers[name]
        offset, size = FIELDS[name]
        return int.from_bytes(self.read(TABLE + offset, size), "big", signed=size == 2)

    def set(self, **fields: int) -> None:
        for name, value in fields.items():
            if name in REGISTERS:
                self.registers[name] = value
            else:
                offset, size = FIELDS[name]
                self.write(TABLE + offset, (value % 256**size).to_bytes(size, "big"))

    def get_bit(self, word_address: int, x: int) -> int:
        region, at = self._find(word_address)
        return region[at + (x >> 3 & 1)] >> (7 - x % 8) & 1

    def put_bit(self, word_address: int, x: int, value: int) -> None:
        region, at = self._find(word_address)
        at, mask = at + (x >> 3 & 1), 0x80 >> x % 8
        region[at] = region[at] | mask if value else region[at] & ~mask

    def address(self, x: int, y: int) -> int:
        """Of the plane 0 word that holds the pixel; the other planes' words follow it."""
        return SCREEN + y * self["BYTES_LIN"] + x // 16 * 2 * self.planes

    def pixel(self, x: int, y: int) -> int:
        at = self.address(x, y)
        return sum(self.get_bit(at + 2 * p, x) << p for p in range(self.planes))

    def plot(self, x: int, y: int, value: int) -> None:
        if 0 <= x < self.width and 0 <= y < self.height:
            at = self.address(x, y)
            for p in range(self.planes):
                self.put_bit(at + 2 * p, x, value >> p & 1)

    def clip_box(self) -> tuple[int, int, int, int]:
        return self["XMINCL"], self["YMINCL"], self["XMAXCL"], self["YMAXCL"]

    def vdi_colour(self, index: int) -> int:
        """An index past the mode's last colour stands for index 1."""
        return VDI_TO_PIXEL[index if index < 2**self.planes else 1]
