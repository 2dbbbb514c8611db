#!/usr/bin/python3
"""Plants one fault at a time in a copy of the source, and sees that a test notices.

Arguments choose faults by a part of their names. The status is 1 if any goes unnoticed.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COPY = ROOT / "build/faults"
LIB, PUREC = "client/lib", "client/purec"


def one_more(name, folder="protocol"):
    return folder, rf"(\b{name} = )([^,}}]+)", r"\1(\2) + 1"


def within(function, old, new, folder=LIB):
    return folder, rf"(?s)(\n\w[^\n]*\b{function}\([^;{{]*\n{{.*?){re.escape(old)}", rf"\g<1>{new}"


# For each test file, the faults that it must notice: a folder, a pattern, and what replaces it.
FAULTS = {
    "periods": {
        "a hold of 5 s": ("protocol", r"LIMIT_HOLD_MS = 250", "LIMIT_HOLD_MS = 5000"),
        "a hold 1 ms longer": one_more("LIMIT_HOLD_MS"),
        "a timer at 5 Hz": ("daemon/server", r"TICK_MS = 20\b", "TICK_MS = 200"),
        "a refresh at 25 Hz": ("daemon", "FRAMES_PER_SECOND = 60", "FRAMES_PER_SECOND = 25"),
        "a button held 1 ms longer": one_more("BUTTON_HOLD_MS", PUREC),
    },
    "limits": {
        "no limit on a console cell": ("daemon", r"width > WIDEST_CELL \|\| [^)]*", "false"),
        "a taller cell": one_more("TALLEST_CELL", "daemon"),
        "a wider font": one_more("WIDEST_FORM", "daemon"),
        "a taller font": one_more("LIMIT_FONT_HEIGHT"),
        "a longer peek": one_more("LIMIT_PEEK"),
        "a longer message": one_more("LIMIT_MESSAGE"),
        "one more span": one_more("LIMIT_SPANS"),
        "one more word in a blit": one_more("LIMIT_BLIT_WORDS"),
        "a wider glyph": one_more("LIMIT_GLYPH_SIDE"),
        "one more pixel of effects": one_more("LIMIT_GLYPH_PIXELS"),
        "one more waiting event": one_more("LIMIT_QUEUED_EVENTS"),
        "twice the waiting replies": ("protocol", r"(QUEUED_REPLIES = 1 <<) 18", r"\1 19"),
        "a wider picture": one_more("LIMIT_IMAGE_SIDE", "client/formats"),
    },
    "library": {
        "linea_rects draws lines": within("linea_rects", "OP_RECT", "OP_SEGMENTS"),
        "linea_pixels draws lines": within("linea_pixels", "OP_PIXEL", "OP_LINE"),
        "linea_polygon draws its outline": within("linea_polygon", "OP_POLYGON", "OP_LINE"),
        "linea_disc is hollow": within("linea_disc", "OP_DISC", "OP_CIRCLE"),
        "linea_polyline has gaps": within("linea_polyline", "*points, 1)", "*points, 0)"),
        "linea_copy swaps its target": within("linea_copy", "to_x, to_y)", "to_y, to_x)"),
        "linea_show_mouse always forces": within("linea_show_mouse", "nested != 0", "!!nested & 0"),
        "linea_begin holds nothing": within("linea_begin", "OP_BEGIN", "OP_SET"),
        "linea_vsync does not wait": within("linea_vsync", "OP_VSYNC", "OP_SYNC"),
        "linea_unwatch watches": within("linea_unwatch", "OP_UNWATCH", "OP_WATCH"),
    },
    "purec": {
        "a flatter circle": within("miss", "(radius - 1) - 1", "(radius - 1) + 1", PUREC),
    },
    "purec_pages": {
        "a file is taken for words": within("order_note_loaded", "ST_BYTES", "OWN", PUREC),
        "a left page is written": within("is_wanted", "is_live(page) &&", "page ||", PUREC),
        "a pixel stays on a page": within("page_put_pixel", "word & ~bit", "word", PUREC),
        "a page lacks a last row": within("screens_follow_rows", "top + 1", "top", PUREC),
    },
    "promises": {
        "two fields change places": ("protocol", r"( +F\(D0,.*\n)( +F\(D1,.*\n)", r"\2\1"),
        "a struct grows": (LIB, r"uint32_t table, fonts, calls", r"\g<0>, more"),
    },
}


def passes(*command):
    env = {**os.environ, "LINEA_BUILD": str(COPY / "build"), "GIT_DIR": str(ROOT / ".git")}
    return subprocess.run(command, cwd=COPY, env=env, capture_output=True).returncode == 0


def builds():
    return passes("ninja", "-C", "build")


def suite_passes(suite):
    return passes(sys.executable, "-m", "pytest", "-x", f"tests/test_{suite}.py")


def make_copy():
    shutil.rmtree(COPY, ignore_errors=True)
    shutil.copytree(ROOT, COPY, ignore=shutil.ignore_patterns("build", "build-*", ".git"))
    options = "-G", "Ninja", "-DLINEA_TESTS=ON", "-DCMAKE_BUILD_TYPE=None", "-DLINEA_VIEWER=OFF"
    if not passes("cmake", "-B", "build", *options) or not builds():
        sys.exit(f"cannot build in {COPY}")


def outcome(suite, folder, pattern, replacement):
    for path in sorted((COPY / folder).rglob("*.[ch]")):
        sound = path.read_text()
        if (faulty := re.sub(pattern, replacement, sound, count=1)) != sound:
            break
    else:
        return "its place is gone"
    try:
        path.write_text(faulty)
        return "it does not build" if not builds() else "MISSED" if suite_passes(suite) else "found"
    finally:
        path.write_text(sound)


def main(words):
    make_copy()
    all_found = True
    for suite, faults in FAULTS.items():
        chosen = [name for name in faults if not words or any(word in name for word in words)]
        if chosen and not (builds() and suite_passes(suite)):
            sys.exit(f"test_{suite}.py fails with no fault")
        for name in chosen:
            result = outcome(suite, *faults[name])
            print(f"{name}: {result}", flush=True)
            all_found &= result == "found"
    return 0 if all_found else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
