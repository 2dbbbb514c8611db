"""Putting a label on the screen, as linea_label() does for a connection of the C library."""

from __future__ import annotations

from collections import Counter

from .arguments import Value, box_in_order, whole_numbers
from .constants import TRUE_COLOUR
from .drawing import Drawing
from .errors import Refused
from .images import image_requests
from .picture import planar_pitch, unpacked
from .replies import typed_pairs
from .typesetter import STYLE_FIELDS, c_label, shared_typesetter

_CLIP_BOX = ("XMINCL", "YMINCL", "XMAXCL", "YMAXCL")
_ASK_TARGET = f"get CLIP {' '.join(_CLIP_BOX)} V_REZ_HZ V_REZ_VT LOGBASE WIDTH PLANES COLOR PAPER"

# A background counts if it is the commonest in the rows that are sampled, or has over this share.
_SAMPLED_ROWS, _NOTABLE_SHARE = 3, 1 / 8


def _overlap(a: list[int], b: list[int]) -> list[int]:
    return [max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])]


def _is_empty(box: list[int]) -> bool:
    return box[0] > box[2] or box[1] > box[3]


async def _read_target(screen: Drawing, assignments: str) -> dict[str, int]:
    """The assignments go with the question, so that one wait also tells if they are refused."""
    try:
        return dict(typed_pairs(await screen._ask(_ASK_TARGET + assignments)))
    except Refused as refusal:
        cause, is_own, _ = str(refusal).partition("(in: get CLIP ")
        raise Refused(f"{cause}(in: label{assignments})" if is_own else cause) from None


async def _backgrounds(screen: Drawing, target: dict[str, int], box: list[int]) -> list[int]:
    """Reads memory and not the frame, which lacks what has been drawn during a hold."""
    (left, top, right, bottom), planes = box, target["PLANES"]
    skipped, counts = left % 16, Counter[int]()
    length = planar_pitch(skipped + right - left + 1, planes)
    for row in range(_SAMPLED_ROWS):
        y = top + (bottom - top + 1) * (2 * row + 1) // (2 * _SAMPLED_ROWS)
        start = target["LOGBASE"] + y * target["WIDTH"] + planar_pitch(left - skipped, planes)
        try:
            planar = bytes.fromhex(await screen._ask(f"peek {start} {length}"))
        except Refused:  # a form in RAM may end above this row
            break
        counts.update(unpacked(planar, planes)[skipped : skipped + right - left + 1])
    del counts[target["COLOR"]]  # such as an earlier label
    most, notable = max(counts.values(), default=0), sum(counts.values()) * _NOTABLE_SHARE
    return [value for value, count in counts.items() if count == most or count > notable]


async def _can_smooth(screen: Drawing, target: dict[str, int], box: list[int], paper: int) -> bool:
    if target["PLANES"] not in (2, 4, 8) or _is_empty(box):
        return target["PLANES"] == TRUE_COLOUR
    palette = [int(word, 16) for word in (await screen._ask("palette")).split()]
    backgrounds = [paper] if paper >= 0 else await _backgrounds(screen, target, box)
    ink, count = target["COLOR"], len(palette)
    shades = (shared_typesetter().has_shades(palette, ink % count, b % count) for b in backgrounds)
    return bool(backgrounds) and all(shades)


def _clear_box(screen: Drawing, target: dict[str, int], box: list[int]) -> None:
    """Unlike `rect`, `clear` heeds neither the writing mode nor the pattern."""
    screen.clear(CLIP=1, **dict(zip(_CLIP_BOX, box)))
    screen.set(**{name: target[name] for name in ("CLIP", *_CLIP_BOX)})


async def draw_label(screen: Drawing, corners: object, text: str, given: dict[str, Value]) -> None:
    style = {name.lower(): value for name, value in given.items() if name.lower() in STYLE_FIELDS}
    fields = {name: value for name, value in given.items() if name.lower() not in STYLE_FIELDS}
    names = {name.upper() for name in fields}
    if "FONT" in names:
        raise TypeError('font= is for text(); a label takes face=, such as face="DejaVu Sans Bold"')
    box = whole_numbers("a box's corner", box_in_order(corners))
    label, typesetter = c_label(box, text, style), shared_typesetter()
    assignments = screen._with_fields("", fields)
    await screen._in_background(lambda: typesetter.prepare(label))

    target = await _read_target(screen, assignments)
    bounds = [0, 0, target["V_REZ_HZ"] - 1, target["V_REZ_VT"] - 1]
    clip = [target[name] for name in _CLIP_BOX] if target["CLIP"] else bounds
    visible = _overlap(bounds, clip)
    paper = target["PAPER"] if "PAPER" in names else -1
    smooth = await _can_smooth(screen, target, _overlap(box, bounds), paper)
    x, y, layers = await screen._in_background(lambda: typesetter.render(label, visible, smooth))
    typesetter.give_warnings()

    strips = [strip for layer in layers for strip in image_requests(x, y, layer)]
    with screen.together():
        screen._send("set" + assignments)  # another task may have drawn meanwhile
        if paper >= 0 and not _is_empty(_overlap(box, visible)):
            _clear_box(screen, target, _overlap(box, visible))
        for strip in strips:
            screen._send(strip)
