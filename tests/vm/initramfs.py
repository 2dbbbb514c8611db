"""The guest's kernel, from Debian's package, and its root file system, from this machine."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

KERNEL = os.environ.get("GUEST_KERNEL", "linux-image-amd64")  # a Debian meta-package
# One line per command each way, in base64. The guest powers off when the host hangs up.
INIT = """#!/bin/busybox sh
/bin/busybox mkdir -p /proc /sys /dev /tmp /run; /bin/busybox --install -s /bin
export PATH=/usr/local/bin:/bin
mount -t proc proc /proc; mount -t sysfs sys /sys; mount -t devtmpfs dev /dev
mount -t debugfs debug /sys/kernel/debug
for m in /modules/*; do insmod $m; done
until [ -e /dev/vport*p1 ]; do sleep 0.05; done
{ echo ready; while read -r line; do
    echo "$line" | base64 -d >/.cmd; sh /.cmd </dev/null >/.out 2>&1
    echo "$? $(base64 -w0 /.out)"; rm /.cmd /.out
done; poweroff -f; } <>$(echo /dev/vport*p1) >&0 &
[ -x /lib/systemd/systemd ] && exec /lib/systemd/systemd
wait
"""


def _host(*argv: str | Path, cwd: Path | None = None) -> str:
    done = subprocess.run(argv, cwd=cwd, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{argv[0]} failed: {done.stderr}{done.stdout}")
    return done.stdout


def kernel() -> tuple[Path, str]:
    """Return the unpacked kernel package and its release, downloading it on first use."""
    tree = Path.home() / ".cache/linead-vm" / KERNEL
    if not tree.exists():
        tree.parent.mkdir(parents=True, exist_ok=True)
        depends = _host("apt-cache", "depends", KERNEL)
        package = re.findall(r"Depends: (linux-image-\S+)", depends)[0]
        with tempfile.TemporaryDirectory(dir=tree.parent) as tmp:
            _host("apt-get", "download", package, cwd=Path(tmp))
            _host("dpkg-deb", "-x", next(Path(tmp).glob("*.deb")), new := Path(tmp, "tree"))
            if not (new / "lib").exists():
                (new / "lib").symlink_to("usr/lib")
            _host("/sbin/depmod", "-b", new, package.removeprefix("linux-image-"))
            if not tree.exists():  # a parallel run may have finished first
                new.rename(tree)
    return tree, next((tree / "lib/modules").iterdir()).name


def _load_order(modules: Sequence[str]) -> list[Path]:
    tree, release = kernel()
    plan = _host("/sbin/modprobe", "-C", os.devnull, "-d", tree, "-S", release, "-aD", *modules)
    return [Path(module) for module in dict.fromkeys(re.findall(r"insmod (\S+)", plan))]


def pack(
    root: Path,
    modules: Sequence[str],
    late_modules: Sequence[str],
    binaries: Sequence[str | Path],
    files: Mapping[str, str | Path],
) -> None:
    """Fill `root` and pack it as `root`.cpio."""
    copies = {"/bin/busybox": Path("/bin/busybox")}
    early = _load_order(modules)
    for i, module in enumerate(_load_order([*modules, *late_modules])):
        folder = "modules" if module in early else "late-modules"
        copies[f"/{folder}/{i:03}-{module.name}"] = module
    for binary in (Path(shutil.which(b) or b) for b in binaries):
        copies[f"/usr/local/bin/{binary.name}"] = binary
    copies |= {name: Path(source) for name, source in files.items()}
    programs = [
        p for p in copies.values() if p.is_file() and (os.access(p, os.X_OK) or p.suffix == ".so")
    ]
    libs = subprocess.run(["ldd", *programs], capture_output=True, text=True).stdout
    copies |= {lib: Path(lib) for lib in re.findall(r"(/\S+) \(0x", libs)}
    (root / "usr/lib").mkdir(parents=True)
    (root / "lib").symlink_to("usr/lib")  # systemd 257 looks only in /usr
    for name, source in copies.items():
        (target := root / name.lstrip("/")).parent.mkdir(parents=True, exist_ok=True)
        _host("cp", "-RLT", source, target)
    (root / "init").write_text(INIT)
    (root / "init").chmod(0o755)
    _host("sh", "-c", "find . | cpio -o -H newc -R 0:0 >../root.cpio", cwd=root)
