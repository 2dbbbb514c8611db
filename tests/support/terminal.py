"""Looking at `linea terminal`: its pixels cell by cell, and the bytes that it sends a program."""

from support.console import Console
from support.daemon import until
from support.lettering import screen_of

WHITE, BLACK = (255, 255, 255), (0, 0, 0)


class Terminal(Console):
    def __init__(self, daemon, folder):
        super().__init__(daemon, folder, "terminal")

    def picture(self, data, mode=None, **options):
        if mode:
            self.client.do(f"mode {mode}")
        self.output(data, **options)
        return screen_of(self.client)

    def listen(self, output=""):
        """Starts a program that prints this and then keeps all that it is sent."""
        (self.folder / "data").write_text(output + "ready")
        self.start("sh", "-c", "stty raw -echo; : >heard; cat data; exec cat >>heard")
        self.sees("*ready")

    def heard(self):
        """All that the listener has been sent since the last time."""
        self.type("§")
        path = self.folder / "heard"
        until(lambda: path.read_bytes().endswith("§".encode()))
        text = path.read_bytes().decode()
        path.write_bytes(b"")
        return text[:-1]

    def point(self, column, row, *buttons):
        moves = [f"inject motion {8 * column + 3} {16 * row + 7}"]
        self.client.do(*moves, *(f"inject button {held}" for held in buttons))


def cell(picture, column, row=0, size=(8, 16), span=1):
    left, top = column * size[0], row * size[1]
    return picture.crop((left, top, left + span * size[0], top + size[1]))


def ink_of(picture, paper=WHITE):
    """The places of all pixels that are not paper."""
    width = picture.width
    return {(at % width, at // width) for at, rgb in enumerate(picture.getdata()) if rgb != paper}
