"""Events, and the queue in which they wait for the program."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass

from .arguments import Points, box_in_order
from .constants import LEFT
from .replies import typed_pairs

MOST_EVENTS = 1 << 16
_ATTRIBUTES = dict(
    GCURX="x",
    GCURY="y",
    CUR_X="x",
    CUR_Y="y",
    MOUSE_BT="buttons",
    V_REZ_HZ="width",
    V_REZ_VT="height",
)


@dataclass(frozen=True)
class Event:
    """Only the attributes of its kind are set."""

    kind: str
    x: int = 0  # motion, button, wheel, cursor; joystick: -1, 0 or 1
    y: int = 0
    buttons: int = 0  # motion, button
    steps: int = 0  # wheel
    visible: int = 0  # cursor
    ticks: int = 0  # timer
    down: int = 0  # key, press: 0 up, 1 down, 2 repeated
    scan: int = 0  # key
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
    code: int = 0  # press, axis: Linux's code, and its name such as "KEY_RED"
    name: str = ""
    device: int = 0  # press, joystick, axis: the N of /dev/input/eventN
    fire: int = 0  # joystick
    value: int = 0  # axis
    raw_x: int = 0  # touch
    raw_y: int = 0

    def inside(self, x1: Points, y1: Points = (), x2: Points = (), y2: Points = ()) -> bool:
        """Whether the pointer was in this box: four numbers or one tuple, corners in any order."""
        left, top, right, bottom = box_in_order((x1, y1, x2, y2))
        return left <= self.x <= right and top <= self.y <= bottom

    def __repr__(self) -> str:
        shown = (f"{name}={value!r}" for name, value in vars(self).items() if value)
        return f"Event({', '.join(shown)})"


def read_event(line: str) -> Event:
    values = {_ATTRIBUTES.get(name, name.lower()): value for name, value in typed_pairs(line)}
    values["text"] = chr(values["text"]) if values.get("text") else ""
    known = {name: value for name, value in values.items() if name in Event.__annotations__}
    return Event(line.split()[1], **known)


class EventQueue:
    """When it is full the oldest events go, and a `lost` event says how many."""

    def __init__(self) -> None:
        self._waiting: deque[Event] = deque(maxlen=MOST_EVENTS)
        self._lost = 0

    def __len__(self) -> int:
        return len(self._waiting)

    def add(self, event: Event) -> None:
        self._lost += len(self._waiting) == MOST_EVENTS
        self._waiting.append(event)

    def take(self) -> Event:
        lost, self._lost = self._lost, 0
        return Event("lost", count=lost) if lost else self._waiting.popleft()

    def take_all(self) -> list[Event]:
        return [self.take() for _ in range(len(self) + bool(self._lost))]


class ClickFinder:
    """Called with each event in turn, says whether it is a touch or a press of the left button."""

    def __init__(self) -> None:
        self._held = 0

    def __call__(self, event: Event) -> bool:
        before = self._held
        if event.kind in ("button", "restart"):
            self._held = event.buttons
        return bool(self._held & ~before & LEFT)
