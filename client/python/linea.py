"""Draw on a linead screen.

    import linea

    with linea.connect() as screen:
        screen.text(8, 8, "Hello", color="red")

Keyword arguments are Line-A's fields, in any letter case. They are set first, and stay set.
Requests leave at once and are not waited for, so a refusal is raised late: by the next query,
sync(), next_event() or close(). A refused request changes nothing.
"""

from __future__ import annotations

import os
import re
import select
import socket
import time
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple, Union

RAM, SCREEN = 0x100000, 0x2000000
LEFT, RIGHT, MIDDLE = 1, 2, 4
RIGHT_SHIFT, LEFT_SHIFT, CONTROL, ALT, CAPS_LOCK = 1, 2, 4, 8, 16
REPLACE, TRANSPARENT, XOR, REVERSE = range(4)
BOLD, LIGHT, ITALIC, UNDERLINE, OUTLINE = 1, 2, 4, 8, 16

Value = Union[float, str, Sequence[float]]
Points = Union[float, Sequence[float], Sequence[Sequence[float]]]

_SYSTEM_SOCKET = "/run/linea/socket"
_PIECE = 1 << 18  # bytes whose hex fits in a line
_MOST_EVENTS = 1 << 16
_QUERY = re.compile(
    r"[\s,]*((\$?a00[02]|get|peek|sync|vsync|spans|frame|info)\b|palette[\s,]*($|#|\w+\s*=))", re.I
)
_PAIR = re.compile(r'(\w+)=("(?:[^"\\]|\\.)*"|\S*)')
_ATTRIBUTES = dict(
    GCURX="x",
    GCURY="y",
    CUR_X="x",
    CUR_Y="y",
    MOUSE_BT="buttons",
    V_REZ_HZ="width",
    V_REZ_VT="height",
)


class Error(Exception):
    """Anything that this module raises about the daemon."""


class Refused(Error):
    """The daemon would not do a request. The connection goes on."""


class Disconnected(Error, ConnectionError):
    """There is no daemon, or it has gone."""


@dataclass(frozen=True)
class Event:
    """Only the attributes of its kind are set."""

    kind: str
    x: int = 0  # motion, button, wheel, cursor
    y: int = 0
    buttons: int = 0  # motion, button
    steps: int = 0  # wheel
    visible: int = 0  # cursor
    ticks: int = 0  # timer
    down: int = 0  # key: 0 up, 1 down, 2 repeated
    scan: int = 0
    modifiers: int = 0
    text: str = ""
    width: int = 0  # mode
    height: int = 0
    planes: int = 0
    x1: int = 0  # damage
    y1: int = 0
    x2: int = 0
    y2: int = 0
    count: int = 0  # lost

    def inside(self, x1: float, y1: float, x2: float, y2: float) -> bool:
        """Whether the pointer was in this rectangle, whose corners come in any order."""
        return min(x1, x2) <= self.x <= max(x1, x2) and min(y1, y2) <= self.y <= max(y1, y2)


class Picture(NamedTuple):
    """What is shown, without the pointer. The pixel at x, y is palette[rows[y][x]]."""

    width: int
    height: int
    palette: list[int]
    rows: list[bytes]


def _quoted(text: str) -> str:
    data = text.encode(errors="surrogateescape")
    plain = (chr(b) if 32 <= b < 127 and b not in b'"\\' else f"\\x{b:02x}" for b in data)
    return f'"{"".join(plain)}"'


def _numbers(values: Any) -> str:
    if isinstance(values, (str, bytes)):
        raise TypeError(f"expected numbers, not {values!r}")
    if hasattr(values, "__iter__"):
        return " ".join(map(_numbers, values))
    return str(round(values))


def _name(name: str) -> str:
    if not re.fullmatch(r"\w+", name, re.ASCII):
        raise ValueError(f"{name!r} is not a name")
    return name


def _line(request: str, fields: dict[str, Value]) -> str:
    for name, value in fields.items():
        text = _quoted(value) if isinstance(value, str) else _numbers(value)
        is_array = hasattr(value, "__iter__") and not isinstance(value, str)
        request += f" {_name(name)}=[{text}]" if is_array else f" {_name(name)}={text}"
    return request


def _unquoted(text: str) -> str:
    if not text.startswith('"'):
        return text
    return text[1:-1].encode().decode("unicode_escape").encode("latin-1").decode(errors="replace")


def _event(line: str) -> Event:
    values: dict[str, Any] = {
        _ATTRIBUTES.get(name, name.lower()): int(text) for name, text in _PAIR.findall(line)
    }
    values["text"] = chr(values["text"]) if values.get("text") else ""
    known = {name: value for name, value in values.items() if name in Event.__annotations__}
    return Event(line.split()[1], **known)


def _presses(events: Iterator[Event]) -> Iterator[Event]:
    held = 0
    for event in events:
        if event.kind == "button":
            if event.buttons & ~held & LEFT:
                yield event
            held = event.buttons


def _unpack(planar: bytes, planes: int) -> bytes:
    """Interleaved planes as one byte for each pixel."""
    words, count, total = memoryview(planar).cast("H"), len(planar) * 8 // planes, 0
    for plane in range(planes):
        bits = f"{int.from_bytes(words[plane::planes].tobytes(), 'big'):0{count}b}".encode()
        total |= int.from_bytes(bits.translate(bytes.maketrans(b"01", b"\0\1")), "big") << plane
    return total.to_bytes(count, "big")


def _usual_sockets() -> list[str]:
    if os.environ.get("LINEA_SOCKET"):
        return [os.environ["LINEA_SOCKET"]]
    user, runtime = os.getuid(), os.environ.get("XDG_RUNTIME_DIR")
    folder = f"{runtime}/linea" if runtime else f"/tmp/linea-{user}"
    foreign = os.path.lexists(folder) and os.lstat(folder).st_uid not in (user, 0)
    if foreign or not (runtime or user):  # anyone could have made a folder in /tmp
        return [_SYSTEM_SOCKET]
    return [f"{folder}/socket", _SYSTEM_SOCKET]


def connect(path: str | os.PathLike[str] | None = None) -> Screen:
    """With no path, tries $LINEA_SOCKET if set, else the user's daemon and then the system's."""
    tried, advice = [], "Start one with `linead &` or `sudo systemctl start linead`"
    for candidate in _usual_sockets() if path is None else [os.fspath(path)]:
        link = socket.socket(socket.AF_UNIX)
        try:
            link.connect(candidate)
            return Screen(link)
        except OSError as error:
            link.close()
            tried.append(f"{candidate} ({error.strerror or error})")
            if isinstance(error, PermissionError):
                advice = "Join the socket's group (sudo adduser $USER linea) and log in again"
    raise Disconnected(f"cannot reach a daemon: tried {' and '.join(tried)}. {advice}")


class Connection:
    """Lines out; answers, refusals and events in. One thread may use it at a time."""

    def __init__(self, link: socket.socket) -> None:
        link.setblocking(False)
        self._link = link
        self._input, self._output = bytearray(), bytearray()
        self._sent = 0
        self._recent: deque[str] = deque(maxlen=256)  # to name the request in a refusal
        self._queries: deque[int] = deque()
        self._answer, self._refusal = "", ""
        self._events: deque[Event] = deque(maxlen=_MOST_EVENTS)

    def fileno(self) -> int:
        """For select() and the like. First call next_event(0) until it returns None."""
        return self._link.fileno()

    def _take(self, line: str) -> None:
        if line.startswith("event "):
            self._events.append(_event(line))
        elif refusal := re.match(r"error (\d+): (.*)", line):
            number, age = int(refusal[1]), self._sent - int(refusal[1])
            if not number:
                raise Disconnected(f"the daemon refuses: {refusal[2]}")
            if self._queries and self._queries[0] == number:
                self._queries.popleft()
            request = f" (in: {self._recent[-1 - age]})" if 0 <= age < len(self._recent) else ""
            self._refusal = self._refusal or refusal[2] + request
        elif line.startswith("ok") and self._queries:
            self._queries.popleft()
            self._answer = line[3:]
        else:
            raise Disconnected("whatever listens on the socket is not linead")

    def _exchange(self, timeout: float | None) -> None:
        """Reads while it writes, since the daemon stops reading from a client that does not."""
        if self.fileno() < 0:
            raise Disconnected("the connection is closed")
        poll = select.poll()
        poll.register(self, select.POLLIN | (select.POLLOUT if self._output else 0))
        for _, ready in poll.poll(None if timeout is None else timeout * 1000):
            try:
                if ready == select.POLLOUT:
                    del self._output[: self._link.send(self._output, socket.MSG_NOSIGNAL)]
                    return
                data = self._link.recv(_PIECE)
            except BlockingIOError:
                return
            except OSError as error:
                raise Disconnected(f"the daemon has gone: {error.strerror}") from error
            if not data:
                raise Disconnected("the daemon has gone")
            self._input += data
            *lines, self._input = self._input.split(b"\n")
            for line in lines:
                self._take(line.decode(errors="replace"))

    def _raise_refusal(self) -> None:
        refusal, self._refusal = self._refusal, ""
        if refusal:
            raise Refused(refusal)

    def request(self, line: str, **fields: Value) -> str:
        """Sends a line of the text protocol. Of a query, returns what follows `ok`."""
        if "\n" in line:
            raise ValueError("a request is one line")
        line = _line(line, fields)
        self._output += line.encode() + b"\n"
        self._sent += 1
        self._recent.append(line[:80])
        if is_query := _QUERY.match(line):
            self._queries.append(self._sent)
        while self._output or self._queries:
            self._exchange(None)
        if not is_query:
            return ""
        self._raise_refusal()
        return self._answer

    def sync(self) -> None:
        """Waits until all earlier requests are done."""
        self.request("sync")

    def close(self) -> None:
        if self.fileno() >= 0:
            with self._link:
                self.sync()

    def next_event(self, timeout: float | None = None) -> Event | None:
        """None after `timeout` seconds."""
        deadline = time.monotonic() + (timeout or 0)
        while not self._events and not self._refusal:
            left = None if timeout is None else max(deadline - time.monotonic(), 0)
            self._exchange(left)
            if left == 0:
                break
        self._raise_refusal()
        return self._events.popleft() if self._events else None

    def watch(self, *kinds: str) -> None:
        """The kinds are motion, button, wheel, cursor, timer, key, mode and damage."""
        self.request(" ".join(["watch", *map(_name, kinds)]))

    def unwatch(self, *kinds: str) -> None:
        self.request(" ".join(["unwatch", *map(_name, kinds)]))

    def events(self, *kinds: str) -> Iterator[Event]:
        """Watches these kinds too, and yields events for ever."""
        if kinds:
            self.watch(*kinds)
        return iter(self.next_event, None)

    def clicks(self) -> Iterator[Event]:
        """Yields each touch, and each press of the left button. Other events are dropped."""
        return _presses(self.events("button"))


class Screen(Connection):
    """Every request of the protocol. Points come as numbers, pairs, or lists of either."""

    def __enter__(self) -> Screen:
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        if failure:
            self._link.close()
        self.close()

    def set(self, **fields: Value) -> None:
        self.request("set", **fields)

    def get(self, *names: str) -> Any:
        """One value for one name, else a list. Each is an int, a list of them, or FONT's name."""
        values: list[Any] = []
        for name, text in _PAIR.findall(self.request(" ".join(["get", *map(_name, names)]))):
            if name == "FONT":
                values.append(text)
            else:
                values.append([*map(int, text[1:-1].split(","))] if text[0] == "[" else int(text))
        return values[0] if len(names) == 1 else values

    def size(self) -> tuple[int, int]:
        width, height = self.get("V_REZ_HZ", "V_REZ_VT")
        return width, height

    def call(self, opcode: int, **fields: Value) -> dict[str, int]:
        """A Line-A call, 0xA000 to 0xA00F or 0 to 15. Returns the registers of its answer."""
        answer = self.request(f"{opcode | 0xA000:04X}", **fields)
        return {name: int(text) for name, text in _PAIR.findall(answer)}

    def get_pixel(self, x: float, y: float) -> int:
        return self.call(0xA002, ptsin=(x, y))["D0"]

    def poke(self, address: int, data: bytes) -> None:
        for done in range(0, len(data), _PIECE):
            self.request(f"poke {address + done} {data[done : done + _PIECE].hex()}")

    def peek(self, address: int, length: int) -> bytes:
        return b"".join(
            bytes.fromhex(self.request(f"peek {address + done} {min(length - done, _PIECE)}"))
            for done in range(0, length, _PIECE)
        )

    def mode(self, name: str) -> None:
        """low, medium, high, WxHxPLANES or native."""
        self.request(f"mode {_quoted(name)}")

    def palette(self, first: int = 0, *colours: int | str) -> list[int]:
        """Sets entries to 0xRRGGBB or to what the protocol takes, and returns the whole palette."""
        words = [_name(c.lstrip("#")) if isinstance(c, str) else f"{c:06x}" for c in colours]
        if words:
            self.request(f"palette {first} {' '.join(words)}")
        return [int(word, 16) for word in self.request("palette").split()]

    def vsync(self) -> None:
        """Waits for the display's next refresh."""
        self.request("vsync")

    @contextmanager
    def together(self) -> Iterator[None]:
        """What is drawn inside is shown at once, if it takes no more than 250 ms."""
        self.request("begin")
        try:
            yield
        finally:
            self.request("end")

    def _shape(self, name: str, numbers: Sequence[Points], fields: dict[str, Value]) -> None:
        self.request(f"{name} {_numbers(numbers)}", **fields)

    def clear(self, **fields: Value) -> None:
        self.request("clear", **fields)

    def pixel(self, *points: Points, **fields: Value) -> None:
        self._shape("pixel", points, fields)

    def line(self, *points: Points, **fields: Value) -> None:
        self._shape("line", points, fields)

    def segments(self, *ends: Points, **fields: Value) -> None:
        self._shape("segments", ends, fields)

    def rect(self, *corners: Points, **fields: Value) -> None:
        self._shape("rect", corners, fields)

    def polygon(self, *points: Points, **fields: Value) -> None:
        self._shape("polygon", points, fields)

    def circle(self, x: float, y: float, radius: float, **fields: Value) -> None:
        self._shape("circle", (x, y, radius), fields)

    def disc(self, x: float, y: float, radius: float, **fields: Value) -> None:
        self._shape("disc", (x, y, radius), fields)

    def fill(self, x: float, y: float, **fields: Value) -> None:
        self._shape("fill", (x, y), fields)

    def copy(self, *corners_and_target: Points, **fields: Value) -> None:
        self._shape("copy", corners_and_target, fields)

    def text(self, x: float, y: float, text: str, **fields: Value) -> None:
        self.request(f"text {_numbers((x, y))} {_quoted(text)}", **fields)

    def spans(self, x: float, y: float, boundary: int = -1) -> list[tuple[int, int, int]]:
        """What a seed fill would paint, as (y, x1, x2)."""
        words = [*map(int, self.request("spans", ptsin=(x, y), intin=[boundary]).split())]
        return list(zip(words[::3], words[1::3], words[2::3]))

    def print(self, text: str, **fields: Value) -> None:
        """To the VT52, where a new line is "\\r\\n"."""
        self.request(f"print {_quoted(text)}", **fields)

    def conout(self, data: bytes) -> None:
        for done in range(0, len(data), _PIECE):
            self.request(f"conout {data[done : done + _PIECE].hex()}")

    def load_font(self, address: int, name: str) -> None:
        """Shares the font whose header has been poked to `address`."""
        self.request(f"loadfont {address} {_quoted(name)}")

    def drop_font(self, name: str) -> None:
        self.request(f"dropfont {_quoted(name)}")

    def inject(self, kind: str, *values: int) -> None:
        """motion X Y, button BUTTONS, wheel STEPS, or key DOWN SCAN MODIFIERS CODE_POINT."""
        self.request(f"inject {_name(kind)} {_numbers(values)}")

    def display(self, on: bool) -> None:
        self.request("display on" if on else "display off")

    def info(self) -> dict[str, list[str]]:
        """The values of each name, since some come once for every device or font."""
        facts: dict[str, list[str]] = {}
        for name, text in _PAIR.findall(self.request("info")):
            facts.setdefault(name, []).append(_unquoted(text))
        return facts

    def screenshot(self) -> Picture:
        rows: list[bytes] = []
        began_as = b""
        while True:
            data = bytes.fromhex(self.request(f"frame {len(rows)} 32767"))
            width, height, planes = (int.from_bytes(data[i : i + 2], "big") for i in (0, 2, 4))
            if rows and data[:6] != began_as:  # the mode has changed
                rows = []
                continue
            began_as, end = data[:6], 12 + (3 << planes)
            pixels, padded = _unpack(data[end:], planes), (width + 15) // 16 * 16
            rows += [pixels[i : i + width] for i in range(0, len(pixels), padded)]
            if len(rows) >= height:
                palette = [int.from_bytes(data[i : i + 3], "big") for i in range(12, end, 3)]
                return Picture(width, height, palette, rows)
