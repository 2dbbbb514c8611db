"""Colours as people write them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, Union

from .arguments import spelled_name, spelled_text, whole
from .errors import BadColour, wrong_type

Colour = Union[int, str, Sequence[int]]

# TOS's own colour fields take any word as a number, as they do there.
INDEX_FIELDS = {"COLOR", "COLOUR", "PAPER"}
COLOUR_FIELDS = INDEX_FIELDS | {"TEXTFG", "TEXTBG", "V_COL_FG", "V_COL_BG", "M_CDB_FG", "M_CDB_BG"}

_COLOUR_FORMS = 'a colour such as "#ff8800", (255, 136, 0), "red" or a palette index'

# The pure blues that people write: those with a name in CSS, and #003 to #00f.
_USUAL_BLUES = {0x000080, 0x00008B, 0x0000CD, *range(0x000033, 0x000100, 0x11)}


class Index(int):
    """A palette index that is meant as one: color=Index(255) is never taken for 0x0000ff."""


def _rgb_of(what: str, channels: Any) -> int:
    channels = tuple(channels)
    values = [whole(f"each part of {what}", part) for part in channels]
    if len(values) == 4 and values[3] == 255:
        del values[3]
    if len(values) != 3 or not all(0 <= value <= 255 for value in values):
        raise BadColour(
            f"{what}={channels!r} is no colour; write red, green and blue, each from 0 to 255, "
            "as in (255, 136, 0)"
        )
    are_fractions = not all(hasattr(part, "__index__") for part in channels)
    if are_fractions and 0 < max(channels) <= 1:
        meant = tuple(min(round(255 * float(part)), 255) for part in channels)
        raise BadColour(f"{what}={channels!r} is ambiguous; parts run to 255, so write {meant}")
    return int.from_bytes(bytes(values), "big")


def _right_forms(field: str, rgb: int) -> str:
    return f'write {field}="#{rgb:06x}" or {field}={tuple(rgb.to_bytes(3, "big"))}'


def spelled_colour(field: str, colour: Any) -> str:
    """As the value of one of the COLOUR_FIELDS."""
    if colour is None and field.upper() == "PAPER":
        return "none"
    if isinstance(colour, str):
        if digits := re.fullmatch(r"(?:0x|\$)?([0-9a-f]{6})", colour, re.I):
            forms = _right_forms(field, int(digits[1], 16))
            raise BadColour(f"{field}={colour!r} is ambiguous; {forms}")
        return spelled_text(field, colour)
    if hasattr(colour, "__iter__") and not isinstance(colour, bytes):
        return f"#{_rgb_of(field, colour):06x}"
    if not hasattr(colour, "__round__"):
        raise wrong_type(field, _COLOUR_FORMS, colour)
    index = whole(field, colour)
    if field.upper() in INDEX_FIELDS and 0xFF < index <= 0xFFFFFF:
        raise BadColour(
            f"{field}=0x{index:06x} is ambiguous, since a number is a palette index; "
            f"for that colour {_right_forms(field, index)}"
        )
    return str(index)


def doubt_about(field: str, colour: object) -> str:
    """A warning, or "". To Python 0x0000ff is 255, a good index, so it cannot be refused."""
    if type(colour) is not int or not (colour in _USUAL_BLUES or 0xFF < colour <= 0xFFFFFF):
        return ""
    return (
        f"{field}={colour} is a palette index, also when written 0x{colour:06x}; for that colour "
        f"{_right_forms(field, colour)}, and for the index {field}=linea.Index({colour})"
    )


def spelled_palette_entry(colour: Any) -> str:
    """Here a number can only be 0xRRGGBB."""
    if isinstance(colour, str):
        return spelled_name("a colour", colour.lstrip("#"))
    if hasattr(colour, "__index__") and not hasattr(colour, "__iter__"):
        if not 0 <= colour <= 0xFFFFFF:
            raise BadColour(f"{colour:#x} is no colour; a palette takes 0x000000 to 0xffffff")
        return f"{colour:06x}"
    if isinstance(colour, bytes) or not hasattr(colour, "__iter__"):
        raise wrong_type("a palette's colour", '"#ff8800", (255, 136, 0) or 0xff8800', colour)
    return f"{_rgb_of('colour', colour):06x}"
