"""The VT52 console, as a grid of cells."""

Cell = tuple[int, int, int]  # character, ink, paper; a blank cell is (32, paper, paper)
ESC = 27


class Console:
    def __init__(self, columns: int, rows: int, planes: int):
        self.columns, self.rows, self.colours = columns, rows, 2**planes
        self.x = self.y = self.bg = 0
        self.fg, self.reverse, self.wrap = self.colours - 1, False, True
        self.saved, self.pending = (0, 0), b""
        self.cells = [self.blank_row() for _ in range(rows)]

    def blank_row(self) -> list[Cell]:
        return [(32, self.bg, self.bg)] * self.columns  # erasing ignores reverse video

    def move(self, x: int, y: int) -> None:
        self.x, self.y = min(max(x, 0), self.columns - 1), min(max(y, 0), self.rows - 1)

    def erase(self, first: tuple[int, int], last: tuple[int, int]) -> None:
        """From one (row, column) to another in reading order, both included."""
        for y in range(first[0], last[0] + 1):
            self.cells[y] = [
                (32, self.bg, self.bg) if first <= (y, x) <= last else cell
                for x, cell in enumerate(self.cells[y])
            ]

    def delete_row(self, y: int) -> None:
        self.cells = self.cells[:y] + self.cells[y + 1 :] + [self.blank_row()]

    def insert_row(self, y: int) -> None:
        self.cells = self.cells[:y] + [self.blank_row()] + self.cells[y:-1]

    def line_feed(self) -> None:
        if self.y == self.rows - 1:
            self.delete_row(0)
        self.move(self.x, self.y + 1)

    def put(self, code: int) -> None:
        ink, paper = (self.bg, self.fg) if self.reverse else (self.fg, self.bg)
        self.cells[self.y][self.x] = (
            (32, paper, paper) if code == 32 or ink == paper else (code, ink, paper)
        )
        if self.x == self.columns - 1 and self.wrap:  # at once, not when the next character comes
            self.x = 0
            self.line_feed()
        else:
            self.move(self.x + 1, self.y)

    def escape(self, letter: str, arguments: bytes) -> None:
        x, y, end = self.x, self.y, (self.rows - 1, self.columns - 1)
        erases = {
            "E": ((0, 0), end),
            "J": ((y, x), end),
            "K": ((y, x), (y, end[1])),
            "d": ((0, 0), (y, x)),
            "l": ((y, 0), (y, end[1])),
            "o": ((y, 0), (y, x)),
        }
        moves = {
            "A": (x, y - 1),
            "B": (x, y + 1),
            "C": (x + 1, y),
            "D": (x - 1, y),
            "E": (0, 0),
            "H": (0, 0),
            "I": (x, y - 1),
            "L": (0, y),
            "M": (0, y),
            "l": (0, y),
            "k": self.saved,
        }
        if letter in erases:
            self.erase(*erases[letter])
        if letter in moves:
            self.move(*moves[letter])
        if letter == "L" or letter == "I" and y == 0:
            self.insert_row(y)
        elif letter == "M":
            self.delete_row(y)
        elif letter == "Y":  # a byte under 32 counts as far too large
            self.move((arguments[1] - 32) % 256, (arguments[0] - 32) % 256)
        elif letter in "jk":  # restoring forgets the position
            self.saved = (x, y) if letter == "j" else (0, 0)
        elif letter in "bc":
            setattr(self, "fg" if letter == "b" else "bg", arguments[0] % self.colours)
        elif letter in "pq":
            self.reverse = letter == "p"
        elif letter in "vw":
            self.wrap = letter == "v"

    def write(self, data: bytes) -> None:
        for code in data:
            if self.pending or code == ESC:
                self.pending += bytes([code])
                if len(self.pending) == {b"Y": 4, b"b": 3, b"c": 3}.get(self.pending[1:2], 2):
                    self.escape(chr(self.pending[1]), self.pending[2:])
                    self.pending = b""
            elif code >= 32:
                self.put(code)
            elif code in b"\n\v\f":
                self.line_feed()
            elif code in b"\b\t\r":
                self.move({8: self.x - 1, 9: self.x // 8 * 8 + 8, 13: 0}[code], self.y)
