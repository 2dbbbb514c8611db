"""Python's values, checked and written as the text protocol wants them."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from typing import Any, Union

from .errors import wrong_type

Value = Union[float, str, Sequence[float], None]
Points = Union[float, Sequence[float], Sequence[Sequence[float]]]
FilePath = Union[str, "os.PathLike[str]"]


def checked_text(what: str, text: object) -> str:
    if not isinstance(text, str):
        raise wrong_type(what, "a str", text)
    return text


def checked_path(what: str, path: Any) -> str:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise wrong_type(what, "a str or a Path", path)
    return os.fsdecode(path)


def checked_bytes(what: str, data: Any) -> bytes:
    try:
        return memoryview(data).tobytes()
    except TypeError:
        raise wrong_type(what, "bytes", data) from None


def whole(what: str, number: Any) -> int:
    try:
        return int(round(number))
    except TypeError:
        raise wrong_type(what, "a number", number) from None
    except (ValueError, OverflowError):
        raise ValueError(f"{what} must be a finite number, not {number}") from None


def _flattened(values: Any) -> Iterator[Any]:
    for value in values:
        if hasattr(value, "__iter__") and not isinstance(value, (str, bytes)):
            yield from _flattened(value)
        else:
            yield value


def whole_numbers(what: str, values: Any) -> list[int]:
    """From a number, or from sequences nested in any way."""
    return [whole(what, value) for value in _flattened([values])]


def box_in_order(corners: Any) -> tuple[float, float, float, float]:
    """Left, top, right and bottom, from two opposite corners."""
    numbers = list(_flattened([corners]))
    if len(numbers) != 4 or not all(hasattr(number, "__round__") for number in numbers):
        raise wrong_type("a box", "four numbers, (x1, y1, x2, y2)", corners)
    x1, y1, x2, y2 = numbers
    return min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)


def spelled_numbers(what: str, values: Any) -> str:
    return " ".join(map(str, whole_numbers(what, values)))


def spelled_name(what: str, name: str) -> str:
    if not re.fullmatch(r"\w+", checked_text(what, name), re.ASCII):
        raise ValueError(f"{name!r} is not a name")
    return name


def spelled_names(what: str, names: Sequence[str]) -> str:
    return " ".join(spelled_name(what, name) for name in names)


def spelled_text(what: str, text: str) -> str:
    data = checked_text(what, text).encode(errors="surrogateescape")
    plain = (chr(b) if 32 <= b < 127 and b not in b'"\\' else f"\\x{b:02x}" for b in data)
    return f'"{"".join(plain)}"'


def spelled_value(field: str, value: Value) -> str:
    if isinstance(value, str):
        return spelled_text(field, value)
    numbers = spelled_numbers(field, value)
    return f"[{numbers}]" if hasattr(value, "__iter__") else numbers


def checked_timeout(seconds: Any) -> float | None:
    if seconds is not None and not hasattr(seconds, "__float__"):
        raise wrong_type("timeout", "a number of seconds or None", seconds)
    return None if seconds is None else max(float(seconds), 0)
