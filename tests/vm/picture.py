"""What a display should show, worked out without the daemon's own arithmetic."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass


def full_colour(rgb: int) -> bytes:
    return rgb.to_bytes(3, "big")


@dataclass
class Placement:
    width: int = 1280
    height: int = 800
    rotate: int = 0
    fit: bool = False
    border: int = 0

    def options(self) -> str:
        return (
            f"--resolution {self.width}x{self.height} --rotate {self.rotate} "
            f"--scale {'fit' if self.fit else 'integer'} --border {self.border:06x}"
        )

    def area(self, width: int, height: int) -> tuple[int, int, int, int]:
        """Left, top, width and height on the display, for a screen of this size."""
        height *= 2 if (width, height) == (640, 200) else 1
        if self.rotate % 180:
            width, height = height, width
        factor = min(self.width // width, self.height // height)
        if factor and not self.fit:
            width, height = width * factor, height * factor
        elif self.width * height <= self.height * width:
            width, height = self.width, height * self.width // width
        else:
            width, height = width * self.height // height, self.height
        return (self.width - width) // 2, (self.height - height) // 2, width, height

    def pixel_at(self, x: int, y: int, width: int, height: int) -> tuple[int, int]:
        """The screen's pixel that the display shows at x, y."""
        left, top, across, down = self.area(width, height)
        columns, rows = (height, width) if self.rotate % 180 else (width, height)
        x, y = (x - left) * columns // across, (y - top) * rows // down
        for _ in range(self.rotate // 90):
            x, y, columns, rows = y, columns - 1 - x, rows, columns
        return x, y

    def render(
        self,
        rows: Sequence[bytes],
        palette: Sequence[int],
        encode: Callable[[int], bytes] = full_colour,
    ) -> tuple[int, int, bytes]:
        """The same form as Guest.screendump() gives."""
        left, top, across, down = self.area(len(rows[0]), len(rows))
        for _ in range(self.rotate // 90):
            rows = [bytes(column) for column in zip(*reversed(rows))]
        colours, border = [encode(rgb) for rgb in palette], encode(self.border)
        columns = [x * len(rows[0]) // across for x in range(across)]
        lines = {
            row: border * left
            + b"".join([colours[row[x]] for x in columns])
            + border * (self.width - left - across)
            for row in set(rows)
        }
        picture = b"".join(lines[rows[y * len(rows) // down]] for y in range(down))
        above, below = top * self.width, (self.height - top - down) * self.width
        return self.width, self.height, border * above + picture + border * below


def difference(seen: tuple[int, int, bytes], wanted: tuple[int, int, bytes]) -> str:
    """Empty if there is none."""
    if seen == wanted:
        return ""
    if seen[:2] != wanted[:2]:
        return f"the display is {seen[:2]}, not {wanted[:2]}"
    at = next(i for i, (a, b) in enumerate(zip(seen[2], wanted[2])) if a != b) // 3
    y, x = divmod(at, seen[0])
    colours = [picture[2][3 * at : 3 * at + 3].hex() for picture in (seen, wanted)]
    return f"pixel {x},{y} is {colours[0]}, not {colours[1]}"
