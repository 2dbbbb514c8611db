"""The guest's kernel, from Debian's package, and its root file system, from this machine."""

import lzma
import os
import re
import shutil
import struct
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path

from vm import debian
from vm.debian import run

KERNEL = os.environ.get("GUEST_KERNEL", "linux-image-amd64")  # a Debian meta-package
# One line per command each way: in with printf's escapes, out in base64. It starts as few processes
# as it can, for each is slow under emulation. The guest powers off when the host hangs up.
INIT = """#!/bin/busybox sh
/bin/busybox mkdir -p /proc /sys /dev /tmp /run; /bin/busybox --install -s /bin
export PATH=/usr/local/bin:/bin
mount -t proc proc /proc; mount -t sysfs sys /sys; mount -t devtmpfs dev /dev
mount -t debugfs debug /sys/kernel/debug
for m in /modules/*; do insmod $m; done
until [ -e /dev/vport*p1 ]; do sleep 0.05; done
{ echo ready; while read -r line; do
    number=$((number + 1)); printf %b "$line" >/.cmd
    sh /.cmd </dev/null >/.out$number 2>&1; printf '%d ' $?
    [ -s /.out$number ] && base64 -w0 /.out$number; echo
done; poweroff -f; } <>$(echo /dev/vport*p1) >&0 &
[ -x /lib/systemd/systemd ] && exec /lib/systemd/systemd
wait
"""


def image_package(architecture: str, meta_package: str) -> str:
    depends = debian.apt(architecture, "apt-cache", "depends", meta_package)
    return re.findall(r"Depends: (linux-image-\S+)", depends)[0]


def kernel() -> Path:
    """Return the unpacked kernel package, downloading it on first use."""

    def make(tree: Path) -> None:
        architecture = debian.own_architecture()
        package = image_package(architecture, KERNEL)
        debian.unpack(architecture, [package], tree)
        run("/sbin/depmod", "-b", tree, release_of(tree))

    return debian.cached(KERNEL, make)


def packed_image(tree: Path) -> Path:
    return next(tree.glob("boot/vmlinuz-*"))


def unpacked_image(tree: Path) -> Path:
    """The x86 kernel inside its xz wrapping, which an emulated processor takes seconds to undo."""
    packed = packed_image(tree).read_bytes()
    setup_sectors = packed[0x1F1]
    (payload_offset,) = struct.unpack_from("<I", packed, 0x248)
    payload = packed[(setup_sectors + 1) * 512 + payload_offset :]
    if not payload.startswith(b"\xfd7zXZ"):
        return packed_image(tree)

    def make(folder: Path) -> None:
        folder.mkdir()
        (folder / "vmlinux").write_bytes(lzma.LZMADecompressor().decompress(payload))

    return debian.cached(f"vmlinux-{release_of(tree)}", make) / "vmlinux"


def release_of(tree: Path) -> str:
    return next((tree / "lib/modules").iterdir()).name


def modules(tree: Path, early: Sequence[str], late: Sequence[str] = ()) -> dict[str, Path]:
    """The files of these modules and of those that they need, named in their order of loading."""

    def needed_by(*names: str) -> list[Path]:
        where = "-C", os.devnull, "-d", tree, "-S", release_of(tree)
        plan = run("/sbin/modprobe", *where, "-aD", *names)
        return [Path(module) for module in dict.fromkeys(re.findall(r"insmod (\S+)", plan))]

    at_boot = needed_by(*early)
    return {
        f"/{'modules' if module in at_boot else 'late-modules'}/{i:03}-{module.name}": module
        for i, module in enumerate(needed_by(*early, *late))
    }


def from_host(binaries: Sequence[str | Path], files: Mapping[str, str | Path]) -> dict[str, Path]:
    """This machine's busybox, these programs and files, and the libraries that they need."""
    copies = {"/bin/busybox": Path("/bin/busybox")}
    for binary in (Path(shutil.which(b) or b) for b in binaries):
        copies[f"/usr/local/bin/{binary.name}"] = binary
    copies |= {name: Path(source) for name, source in files.items()}
    programs = [
        p for p in copies.values() if p.is_file() and (os.access(p, os.X_OK) or p.suffix == ".so")
    ]
    libs = subprocess.run(["ldd", *programs], capture_output=True, text=True).stdout
    return copies | {lib: Path(lib) for lib in re.findall(r"(/\S+) \(0x", libs)}


def pack(root: Path, copies: Mapping[str, Path]) -> None:
    """Fill `root` and pack it as root.cpio beside it."""
    (root / "usr/lib").mkdir(parents=True)
    (root / "lib").symlink_to("usr/lib")  # systemd 257 looks only in /usr
    for name, source in copies.items():
        (target := root / name.lstrip("/")).parent.mkdir(parents=True, exist_ok=True)
        run("cp", "-RLT", source, target)
    (root / "init").write_text(INIT)
    (root / "init").chmod(0o755)
    run("sh", "-c", "find . | cpio -o -H newc -R 0:0 >../root.cpio", cwd=root)
