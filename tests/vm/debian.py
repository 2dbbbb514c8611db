"""Debian's packages for any architecture, unpacked into a cache and never installed.

apt reads this machine's sources, but takes it for an empty system of that architecture. So no
foreign package can conflict with one of this machine's own.

As a program: debian.py ARCHITECTURE PACKAGE... prints the folder that holds them.
"""

import fcntl
import hashlib
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

CACHE = Path.home() / ".cache/linead-vm"


def run(*argv: str | Path, cwd: Path | None = None) -> str:
    done = subprocess.run(argv, cwd=cwd, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{argv[0]} failed: {done.stderr}{done.stdout}")
    return done.stdout


def own_architecture() -> str:
    return run("dpkg", "--print-architecture").strip()


@cache
def _apt_options(architecture: str) -> list[str]:
    state = CACHE / f"apt-{architecture}"
    (state / "lists/partial").mkdir(parents=True, exist_ok=True)
    options = [
        f"-oAPT::Architecture={architecture}",
        f"-oAPT::Architectures={architecture},{own_architecture()}",
        f"-oDir::State={state}",
        f"-oDir::Cache={state}",
        "-oDir::State::status=/dev/null",
        "-oAPT::Sandbox::User=root",
        "-oAcquire::Retries=3",
    ]
    run("apt-get", *options, "-qq", "update")
    return options


def apt(architecture: str, program: str, *arguments: str, cwd: Path | None = None) -> str:
    return run(program, *_apt_options(architecture), *arguments, cwd=cwd)


def unpack(architecture: str, packages: Sequence[str], tree: Path) -> None:
    """Just these, without what they depend on."""
    (tree / "usr/lib").mkdir(parents=True)
    (tree / "lib").symlink_to("usr/lib")
    with tempfile.TemporaryDirectory(dir=tree.parent) as downloads:
        apt(architecture, "apt-get", "-qq", "download", *packages, cwd=Path(downloads))
        for package in Path(downloads).iterdir():
            extract = 'dpkg-deb --fsys-tarfile "$0" | tar -x --keep-directory-symlink'
            run("bash", "-o", "pipefail", "-c", extract, package, cwd=tree)
    for link in [path for path in tree.rglob("*") if path.is_symlink()]:
        if (target := link.readlink()).is_absolute():
            link.unlink()
            link.symlink_to(os.path.relpath(tree / target.relative_to("/"), link.parent))


def cached(name: str, make: Callable[[Path], None]) -> Path:
    """The folder that `make` fills, which it is asked to only once."""
    tree = CACHE / name
    CACHE.mkdir(parents=True, exist_ok=True)
    with (CACHE / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not tree.exists():
            with tempfile.TemporaryDirectory(dir=CACHE) as folder:
                make(new := Path(folder, "tree"))
                new.rename(tree)
    return tree


def system_root(architecture: str, packages: Sequence[str]) -> Path:
    """These, and all that they depend on."""

    def make(tree: Path) -> None:
        simulate = "install", "--simulate", "--no-install-recommends"
        plan = apt(architecture, "apt-get", *simulate, *packages)
        unpack(architecture, re.findall(r"^Inst ([^\s:]+) ", plan, re.MULTILINE), tree)

    contents = " ".join([Path("/etc/debian_version").read_text(), *sorted(packages)])
    return cached(f"{architecture}-{hashlib.sha256(contents.encode()).hexdigest()[:12]}", make)


if __name__ == "__main__":
    print(system_root(sys.argv[1], sys.argv[2:]))
