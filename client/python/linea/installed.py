"""Finding the rest of linead: the daemon's socket, the `linea` command and the libraries."""

from __future__ import annotations

import glob
import os
import socket

from .arguments import FilePath, checked_path
from .errors import Disconnected, Error

_SYSTEM_SOCKET = "/run/linea/socket"


def _usual_sockets() -> list[str]:
    if os.environ.get("LINEA_SOCKET"):
        return [os.environ["LINEA_SOCKET"]]
    user, runtime = os.getuid(), os.environ.get("XDG_RUNTIME_DIR")
    folder = f"{runtime}/linea" if runtime else f"/tmp/linea-{user}"
    foreign = os.path.lexists(folder) and os.lstat(folder).st_uid not in (user, 0)
    if foreign or not (runtime or user):  # anyone could have made a folder in /tmp
        return [_SYSTEM_SOCKET]
    return [f"{folder}/socket", _SYSTEM_SOCKET]


def dial(given: FilePath | None) -> tuple[socket.socket, str]:
    """A connected socket and its path, which will still hold after a chdir()."""
    tried, advice = [], "Start one with `linead &` or `sudo systemctl start linead`"
    for path in _usual_sockets() if given is None else [checked_path("a socket's path", given)]:
        link = socket.socket(socket.AF_UNIX)
        try:
            link.connect(path)
            return link, os.path.abspath(path)
        except OSError as error:
            link.close()
            tried.append(f"{path} ({error.strerror or error})")
            if isinstance(error, PermissionError):
                advice = "Join the socket's group (sudo adduser $USER linea) and log in again"
    raise Disconnected(f"cannot reach a daemon: tried {' and '.join(tried)}. {advice}")


def _commands() -> list[str]:
    """First the one that was installed with this module, and then those on the PATH."""
    prefix, found, _ = os.path.realpath(__file__).rpartition("/lib/python3")
    folders = ([f"{prefix}/bin"] if found else []) + os.get_exec_path()
    paths = (os.path.realpath(os.path.join(folder, "linea")) for folder in folders)
    return [path for path in paths if os.path.isfile(path) and os.access(path, os.X_OK)]


def linea_command() -> str:
    if commands := _commands():
        return commands[0]
    raise Error("this needs the `linea` command; install linead, or add its folder to PATH")


def library_paths(name: str) -> list[str]:
    """Where to try: near the command, as in a build folder or a prefix, and then the system's."""
    folders = [glob.escape(os.path.dirname(command)) for command in _commands()[:1]]
    patterns = (f"{f}/{place}/{name}" for f in folders for place in (".", "../lib*", "../lib/*-*"))
    return [path for pattern in patterns for path in glob.glob(pattern)] + [name]
