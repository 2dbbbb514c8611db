"""The released commit, taken from git's history and built once for all suites, in build/release."""

import fcntl
import os
import shutil
import subprocess

import pytest
from support.daemon import ROOT

COMMIT = "8141ec1"
FOLDER = ROOT / "build/release"
SOURCE, BUILT = FOLDER / "source", FOLDER / "built"
PROGRAMS = ["linead", "linea", "test_library", "purec-scenes", "paint", "sprites"]


def run(*command, **options):
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options)
    assert done.returncode == 0, done.stdout.decode(errors="replace")


def unpack():
    if not shutil.which("git"):
        pytest.skip(f"the release cannot be built: git is needed to read commit {COMMIT}")
    archive = subprocess.run(["git", "-C", ROOT, "archive", COMMIT], capture_output=True)
    if archive.returncode:
        pytest.skip(
            f"the release cannot be built: it needs a clone whose history has commit {COMMIT}, "
            f"as after `git fetch --unshallow` ({archive.stderr.decode().strip()})"
        )
    unfinished = FOLDER / "unpacking"
    unfinished.mkdir(exist_ok=True)
    run("tar", "-x", "-C", unfinished, input=archive.stdout)
    unfinished.rename(SOURCE)


def build():
    """Unoptimised, which is quickest. Skips the test where there is no history."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    with (FOLDER / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not SOURCE.exists():
            unpack()
        if not (BUILT / "build.ninja").exists():
            options = ["-DCMAKE_BUILD_TYPE=None", "-DLINEA_TESTS=ON", "-DLINEA_VIEWER=OFF"]
            run("cmake", "-S", SOURCE, "-B", BUILT, "-G", "Ninja", *options)
        run("ninja", "-C", BUILT, f"-j{os.cpu_count()}", *PROGRAMS)
