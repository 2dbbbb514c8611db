"""What a program has set up, kept so that a restarted daemon can be told it again."""

from __future__ import annotations

import re
from collections import deque

from .link import REMEMBERED_REQUESTS, Request

ASK_MODE = "get V_REZ_HZ V_REZ_VT PLANES"

_STRING = r'"(?:[^"\\]|\\.)*"'
_ASSIGNMENT = re.compile(rf"{_STRING}|#.*|\b(\w+)\s*=\s*({_STRING}|\[[^\]]*\]|[^\s,]+)")
_SETTING = re.compile(r"[\s,]*(mode|palette|watch|unwatch|display|dropfont)\b(.*)", re.I)
_RESET_BY_MODE = "LOGBASE PLANES WIDTH BYTES_LIN XMINCL YMINCL XMAXCL YMAXCL".split()
_SYSTEM_FONTS = ("6x6", "8x8", "8x16")
_POSITIONS = ("GCURX", "GCURY", "V_CUR_XY")  # these move by themselves


def _put_last(lines: dict[str, str], key: str, line: str) -> None:
    """Order counts: TEXTFG after COLOR is not COLOR after TEXTFG."""
    lines.pop(key, None)
    lines[key] = line


class Settings:
    def __init__(self) -> None:
        self.fonts: dict[str, list[str]] = {}  # the arguments of `linea font`, by name
        self.mode_result: Request | None = None  # ASK_MODE, asked straight after `mode`
        self._mode = ""
        self._fields: dict[str, str] = {}
        self._shared: dict[str, str] = {}  # palette and display
        self._watched: set[str] = set()
        self._refusable: deque[tuple[str, Request]] = deque()

    def note(self, line: str, request: Request) -> bool:
        """Says whether the line sets the mode. It counts only once it can no longer be refused."""
        setting = _SETTING.match(line)
        if line.startswith("image ") and "=" in line:  # the pixels need not be kept
            line = "set" + line[line.rindex(" ", 0, line.index("=")) :]
        if setting or "=" in line:
            self._refusable.append((line, request))
        if len(self._refusable) > REMEMBERED_REQUESTS:
            self._accept_oldest()
        return bool(setting and setting[1].lower() == "mode")

    def settle(self) -> None:
        while self._refusable:
            self._accept_oldest()

    def _accept_oldest(self) -> None:
        line, request = self._refusable.popleft()
        if request.refusal:
            return
        assignments = [found for found in _ASSIGNMENT.finditer(line) if found[1]]
        for found in assignments:
            name, value = found[1].upper(), found[2]
            if name not in _POSITIONS:  # an array goes to where a pointer points, so keep both
                _put_last(self._fields, name + "[]" * value.startswith("["), f"set {name}={value}")
        if setting := _SETTING.match(line[: assignments[0].start()] if assignments else line):
            self._accept_setting(setting[1].lower(), setting[2])

    def _accept_setting(self, name: str, arguments: str) -> None:
        words = re.findall(r'[^\s,"]+', arguments)
        if name == "mode":
            self._mode = f"mode {arguments}"
            self._forget_what_a_mode_resets()
        elif name in ("watch", "unwatch"):
            kinds = set(re.findall(r"\w+", arguments.partition("#")[0].lower()))
            self._watched = self._watched | kinds if name == "watch" else self._watched - kinds
        elif name == "dropfont" and words:
            self.fonts.pop(words[0], None)
        elif name == "display":
            _put_last(self._shared, name, f"display {arguments}")
        elif name == "palette" and len(words) > 1 and not words[0].startswith("#"):
            _put_last(self._shared, f"palette {words[0]} {len(words)}", f"palette {arguments}")

    def _forget_what_a_mode_resets(self) -> None:
        self._shared = {key: line for key, line in self._shared.items() if key == "display"}
        for name in _RESET_BY_MODE:
            self._fields.pop(name, None)
        if self._fields.get("FONT", "").partition("=")[2].strip('"') in _SYSTEM_FONTS:
            del self._fields["FONT"]

    def field_lines(self) -> list[str]:
        self.settle()
        return list(self._fields.values())

    def lines(self, present_mode: str) -> list[str]:
        """A mode that is already right is left alone, and with it a picture kept by --state."""
        fields = self.field_lines()
        is_right = self.mode_result and self.mode_result.answer == present_mode
        mode = [self._mode] if self._mode and not is_right else []
        watch = [f"watch {' '.join(sorted(self._watched))}"] if self._watched else []
        return [*mode, *self._shared.values(), *fields, *watch]
