"""Records what real programs print on 80x25, as the streams in this folder. Run it by hand, with
the names of those to record afresh.

The last key of each leaves the program in mid-work, so that its screen is what gets compared."""

import os
import pty
import select
import socket
import subprocess
import sys
import termios
from pathlib import Path
from tempfile import TemporaryDirectory

# Installs some empty packages below the current folder, and nothing on the machine.
APT = r"""
mkdir -p root/var/{lib/dpkg/{info,updates},log/apt,cache/apt/archives/partial} p/DEBIAN
mkdir -p root/etc/apt/{apt.conf,preferences,sources.list}.d root/var/lib/apt/lists/partial
touch root/var/lib/dpkg/status
for name in demo-{a..g}; do
    printf '%s\n' "Package: $name" 'Version: 1' 'Architecture: all' 'Maintainer: linead' \
        'Description: empty' >p/DEBIAN/control
    dpkg-deb --root-owner-group --build p $name.deb >/dev/null
done
cat >apt.conf <<END
Dir "$PWD/root"; Dir::State::status "$PWD/root/var/lib/dpkg/status";
APT::Sandbox::User "$(id -un)";
DPkg::Options { "--root=$PWD/root"; "--log=/dev/null"; "--force-not-root"; "--force-bad-path"; };
END
APT_CONFIG=apt.conf apt install -y ./*.deb
"""

SESSIONS: dict[str, tuple[str, list[str]]] = {
    "apt": (APT, []),
    "bash": ("bash --norc", ["ls --color -d /[bdeu]*\r", "echo " + "wide 漢字 " * 12, "\1xy\4"]),
    "vim": ("vim -c 'syntax on' text.c", ["40j", ":vsplit\r", "\4", "5dd", "\31\31", "Onew"]),
    "nano": ("nano text.c", ["\26", "\13\13", "typed", "\x1bu", "\27line 7\r"]),
    "less": ("less text.c", ["G", "kkk", "/line 3\r", "b"]),
    "tmux": ("tmux -S socket", ["seq 40\r", "\2%", "seq 99\r", '\2"', "cat text.c\r", "exit\r"]),
    "htop": ("sleep 9 & htop -p $!", ["M", "\x1bOQ"]),
    "mc": ("mc --nosubshell", ["\x1bOB", "\t", "\x1b[20~", "\r"]),
    "whiptail": ("whiptail --menu Pick 15 40 4 a one b two c three d four e five", ["\x1bOB"] * 4),
}


def record(command: str, keys: list[str], folder: str) -> bytes:
    master, slave = pty.openpty()
    termios.tcsetwinsize(slave, (25, 80))
    environment = {"PATH": "/usr/bin:/bin", "HOME": folder, "PS1": "$ ", "SHELL": "/bin/sh"}
    environment |= {"TERM": "xterm-256color", "LANG": "C.UTF-8"}
    line = ["setsid", "--ctty", "bash", "-c", f"PS1='$ '; export PS1; {command}"]
    process = subprocess.Popen(
        line, stdin=slave, stdout=slave, stderr=slave, cwd=folder, env=environment
    )
    stream = b""
    for key in ["", *keys]:
        os.write(master, key.encode())
        while select.select([master], [], [], 3)[0]:
            stream += os.read(master, 1 << 16)
    os.close(master)
    process.wait()
    host = socket.gethostname().encode()[:21]  # as much as tmux shows
    return stream.replace(host, b"pi".ljust(len(host))).replace(folder.encode(), b"/home/pi")


if __name__ == "__main__":
    for name in sys.argv[1:] or SESSIONS:
        command, keys = SESSIONS[name]
        with TemporaryDirectory() as home:
            lines = (f'\tputs("line {n}"); /* {"żółć ─ " * (n % 12)}*/\n' for n in range(90))
            Path(home, "text.c").write_text("".join(lines))
            Path(__file__).with_name(f"{name}.stream").write_bytes(record(command, keys, home))
            subprocess.run(["tmux", "-S", f"{home}/socket", "kill-server"], capture_output=True)
