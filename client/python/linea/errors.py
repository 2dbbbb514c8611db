"""Exceptions and warnings."""

from __future__ import annotations

import inspect
import reprlib
import warnings


class Error(Exception):
    """Anything that this module raises about the daemon."""


class Refused(Error):
    """A request was not done. The connection goes on."""


class Disconnected(Error, ConnectionError):
    """There is no daemon, or it has gone."""


class BadColour(Refused, ValueError):
    """Found before it is sent, but caught by a program that expects the daemon to refuse it."""


def wrong_type(what: str, wanted: str, value: object) -> TypeError:
    given = "None" if value is None else f"the {type(value).__name__} {reprlib.repr(value)}"
    return TypeError(f"{what} must be {wanted}, not {given}")


def warn_caller(message: str) -> None:
    """The warning names the program's line, however deep in this module it arises."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").split(".")[0] == __name__.split(".")[0]:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
