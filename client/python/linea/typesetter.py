"""Setting type with liblinea-label, which loads when the first label needs it."""

from __future__ import annotations

import ctypes
import functools
import threading
from collections.abc import Mapping
from typing import Any, NamedTuple

from .arguments import Value, checked_text, whole
from .errors import Error, Refused, warn_caller
from .images import Pixels
from .installed import library_paths

STYLE_FIELDS = ("face", "size", "align", "valign")

_ALIGNS = {"left": 1, "centre": 2, "center": 2, "right": 3}
_VALIGNS = {"top": 0, "middle": 1, "bottom": 2}
_EDGES_SMOOTH, _EDGES_SHARP = 0, 1
_NOTHING = [0, 0, -1, -1]  # an empty box

# The structs of <linea/label.h>
_CBox = ctypes.c_int * 4


class CLabel(ctypes.Structure):
    _fields_ = [
        ("box", _CBox),
        *((name, ctypes.c_char_p) for name in ("text", "face")),
        *((name, ctypes.c_int) for name in ("size", "align", "valign", "on_paper")),
        ("fields", ctypes.c_char_p),
    ]


class _CLettering(ctypes.Structure):
    _fields_ = [
        *((name, ctypes.c_int) for name in ("x", "y", "width", "height", "size")),
        *((name, ctypes.c_void_p) for name in ("mask", "emoji")),
    ]


class Lettering(NamedTuple):
    x: int
    y: int
    layers: list[Pixels]


def _c_text(what: str, text: object) -> bytes:
    data = checked_text(what, text).encode(errors="surrogateescape")
    if b"\0" in data:
        raise ValueError(f"{what} cannot hold \\0")
    return data


def _chosen(what: str, name: object, choices: dict[str, int]) -> int:
    if name is None:
        return 0
    if checked_text(what, name).lower() not in choices:
        raise ValueError(f"{what} takes {', '.join(map(repr, choices))}, not {name!r}")
    return choices[str(name).lower()]


def c_label(box: list[int], text: str, style: Mapping[str, Value]) -> CLabel:
    face, size = style.get("face"), style.get("size")
    pixels = 0 if size is None else whole("size", size)
    if size is not None and not 1 <= pixels <= 4096:
        raise ValueError(f"size takes 1 to 4096 pixels, not {size}")
    if not all(-32768 <= corner <= 32767 for corner in box):
        raise ValueError(f"a box's corners run from -32768 to 32767, and these are {box}")
    return CLabel(
        box=_CBox(*box),
        text=_c_text("text", text),
        face=None if face is None else _c_text("face", face),
        size=pixels,
        align=_chosen("align", style.get("align"), _ALIGNS),
        valign=_chosen("valign", style.get("valign"), _VALIGNS),
    )


def _load_library() -> ctypes.CDLL:
    for path in library_paths("liblinea-label.so.1"):
        try:
            return ctypes.CDLL(path)
        except OSError as error:
            cause = error
    raise Error(f"labels need linead's label library; install it, or put `linea` on PATH ({cause})")


class Typesetter:
    """It holds the open fonts, so all screens and threads share one."""

    def __init__(self) -> None:
        self._library = library = _load_library()
        library.linea_typesetter_new.restype = ctypes.c_void_p
        library.linea_typesetter_error.restype = ctypes.c_char_p
        library.linea_typesetter_warning.restype = ctypes.c_char_p
        self._handle = ctypes.c_void_p(library.linea_typesetter_new())
        self._lock = threading.Lock()
        self._was_smooth = True
        if not self._handle:
            raise MemoryError

    def _call(self, function: Any, label: CLabel, *arguments: object) -> None:
        if function(self._handle, ctypes.byref(label), *arguments) < 0:
            error = self._library.linea_typesetter_error(self._handle)
            raise Refused(error.decode(errors="replace"))

    def _next_warning(self) -> bytes:
        with self._lock:
            return self._library.linea_typesetter_warning(self._handle) or b""

    def give_warnings(self) -> None:
        while warning := self._next_warning():
            warn_caller(warning.decode(errors="replace"))

    def measure(self, label: CLabel) -> tuple[int, int]:
        width, height = ctypes.c_int(), ctypes.c_int()
        with self._lock:
            self._call(self._library.linea_measure, label, *map(ctypes.byref, (width, height)))
        return width.value, height.value

    def prepare(self, label: CLabel) -> None:
        """Refuses a bad label. The lines of a good one are kept for render()."""
        self.render(label, _NOTHING, self._was_smooth)

    def render(self, label: CLabel, visible: list[int], smooth: bool) -> Lettering:
        made, edges = _CLettering(), _EDGES_SMOOTH if smooth else _EDGES_SHARP
        with self._lock:
            self._was_smooth = smooth
            render = self._library.linea_render_label
            self._call(render, label, _CBox(*visible), edges, ctypes.byref(made))
            area = made.width * made.height
            layers = [
                Pixels(made.width, made.height, kind, ctypes.string_at(address, area * size))
                for kind, size, address in (("mask", 1, made.mask), ("rgba", 4, made.emoji))
                if address
            ]
        return Lettering(made.x, made.y, layers)

    def has_shades(self, palette: list[int], ink: int, background: int) -> bool:
        """Whether the palette can smooth the edge between these two of its entries."""
        colours = (ctypes.c_uint32 * len(palette))(*palette)
        choose = self._library.linea_edges_for_palette
        return bool(
            choose(colours, len(palette), palette[ink], palette[background]) == _EDGES_SMOOTH
        )


@functools.lru_cache(maxsize=None)
def shared_typesetter() -> Typesetter:
    return Typesetter()


def measure(text: str, **style: Value) -> tuple[int, int]:
    """The width and height that a label needs, given its size= and perhaps its face=."""
    style = {name.lower(): value for name, value in style.items()}
    if unknown := style.keys() - STYLE_FIELDS:
        raise TypeError(f"measure takes face and size, not {', '.join(sorted(unknown))}")
    if style.get("size") is None:
        raise TypeError("measure needs a size in pixels, such as size=24")
    label, typesetter = c_label([0, 0, 0, 0], text, style), shared_typesetter()
    size = typesetter.measure(label)
    typesetter.give_warnings()
    return size
