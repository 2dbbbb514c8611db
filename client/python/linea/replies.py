"""Reading the NAME=VALUE pairs of answers and events."""

from __future__ import annotations

import re
from typing import Any

_PAIR = re.compile(r'(\w+)=("(?:[^"\\]|\\.)*"|\S*)')


def _unquoted(text: str) -> str:
    if not text.startswith('"'):
        return text
    return text[1:-1].encode().decode("unicode_escape").encode("latin-1").decode(errors="replace")


def text_pairs(reply: str) -> list[tuple[str, str]]:
    return [(name, _unquoted(text)) for name, text in _PAIR.findall(reply)]


def _typed(name: str, text: str) -> Any:
    if name in ("FONT", "NAME"):
        return text
    return [*map(int, text[1:-1].split(","))] if text.startswith("[") else int(text)


def typed_pairs(reply: str) -> list[tuple[str, Any]]:
    """Each value is an int, a list of them, or the name of a font or a key."""
    return [(name, _typed(name, text)) for name, text in text_pairs(reply)]
