"""Draw on a linead screen.

    import linea

    with linea.connect() as screen:
        screen.text(8, 8, "Hello", color="red")

Keyword arguments are Line-A's fields, in any letter case. They are set first, and stay set.
Requests leave at once and are not waited for, so a refusal is raised late: by the next query,
sync(), next_event() or close(). A refused request changes nothing.
"""

from __future__ import annotations

from .arguments import Points, Value
from .asynchronous import AsyncScreen, connect_async
from .blocking import Connection, Screen, connect
from .colours import Colour, Index
from .constants import ALT, CAPS_LOCK, CONTROL, LEFT_SHIFT, RIGHT_SHIFT
from .constants import BOLD, ITALIC, LIGHT, OUTLINE, UNDERLINE
from .constants import LEFT, MIDDLE, RAM, RIGHT, SCREEN
from .constants import REPLACE, REVERSE, TRANSPARENT, XOR
from .errors import Disconnected, Error, Refused
from .events import Event
from .picture import Picture
from .typesetter import measure

__all__ = [
    "connect",
    "connect_async",
    "measure",
    "Connection",
    "Screen",
    "AsyncScreen",
    "Event",
    "Picture",
    "Index",
    "Error",
    "Refused",
    "Disconnected",
    "Colour",
    "Points",
    "Value",
    "RAM",
    "SCREEN",
    "LEFT",
    "RIGHT",
    "MIDDLE",
    "RIGHT_SHIFT",
    "LEFT_SHIFT",
    "CONTROL",
    "ALT",
    "CAPS_LOCK",
    "REPLACE",
    "TRANSPARENT",
    "XOR",
    "REVERSE",
    "BOLD",
    "LIGHT",
    "ITALIC",
    "UNDERLINE",
    "OUTLINE",
]
