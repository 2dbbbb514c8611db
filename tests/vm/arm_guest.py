"""Boot Debian's armhf kernel on QEMU's vexpress-a15, whose PL111 display has a 60 Hz refresh.

Its buffers come from the same helpers as those of the Pi's vc4. It offers 640x480 alone, and has no
cursor plane.
"""

import os
import re
import shutil
import tempfile
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from vm import debian, initramfs
from vm.debian import run
from vm.machine import PORTS, Machine

KERNEL = os.environ.get("GUEST_ARM_KERNEL", "linux-image-armmp")  # a Debian meta-package
TRIPLET = "arm-linux-gnueabihf"
MODULES = "virtio_mmio virtio_console i2c_versatile sii902x pl111_drm".split()
# The guest's clock counts instructions, 4 ns for each, and with `nohlt` it never stops running
# them. So its timing is the same however busy this machine is.
QEMU = """qemu-system-arm -machine vexpress-a15 -icount shift=2 -device virtio-serial-device
    -audiodev none,id=mute -global pl041.audiodev=mute""".split()


def _build_display_driver(release: str, sources: Path) -> Path:
    """Debian ships none for the PL111, so it is built from Debian's kernel source."""
    headers, source = f"linux-headers-{release}", "linux-source-" + ".".join(release.split(".")[:2])
    common = headers.removesuffix("armmp") + "common"
    about = debian.apt("armhf", "apt-cache", "show", headers)
    version = re.findall(r"^Version: (\S+)", about, re.MULTILINE)[0]
    tools = re.findall(r"linux-kbuild[^\s,]*", about)[0] + ":" + debian.own_architecture()
    debian.unpack("armhf", [headers, common, f"{source}={version}", tools], sources)
    top, driver = sources / "usr/src", f"{source}/drivers/gpu/drm/pl111"
    run("tar", "-xf", f"{source}.tar.xz", driver, cwd=top)
    # A 64-bit modpost misreads this table, which only serves to load the module by itself.
    run("sed", "-i", "/^MODULE_DEVICE_TABLE/d", top / driver / "pl111_drv.c")
    settings = f"M={top / driver}", "CONFIG_DRM_PL111=m", f"CROSS_COMPILE={TRIPLET}-"
    run("make", "-C", top / headers, "-f", top / common / "Makefile", *settings, "modules")
    return top / driver / "pl111_drm.ko"


def _make_kernel(tree: Path) -> None:
    debian.unpack("armhf", [initramfs.image_package("armhf", KERNEL)], tree)
    release = initramfs.release_of(tree)
    if not any(tree.rglob("pl111_drm.ko*")):
        driver = _build_display_driver(release, tree.parent / "sources")
        shutil.copy(driver, tree / "lib/modules" / release / "kernel")
    run("/sbin/depmod", "-b", tree, release)


def _with_libraries(programs: Sequence[Path], roots: Sequence[Path]) -> dict[str, Path]:
    """Each library comes from beside its program, or from the first root that has it."""
    copies = {f"/usr/local/bin/{program.name}": program for program in programs}
    folders = [root / "usr/lib" / TRIPLET for root in roots] + [p.parent for p in programs]
    unread = list(programs)
    while unread:
        dynamic = run(f"{TRIPLET}-readelf", "--dynamic", unread.pop())
        for name in re.findall(r"\(NEEDED\).*\[(.*)\]", dynamic):
            if f"/lib/{name}" not in copies:
                unread.append(next(f / name for f in folders if (f / name).exists()))
                copies[f"/lib/{name}"] = unread[-1]
    return copies


class ArmGuest(Machine):
    """`programs` were built for armhf, against the libraries in `system_root`. It has socat too."""

    def __init__(self, programs: Sequence[Path], system_root: Path, timeout: float = 300) -> None:
        kernel = debian.cached(KERNEL, _make_kernel)
        tools = debian.system_root("armhf", ["busybox-static", "socat"])
        copies = _with_libraries([*programs, tools / "usr/bin/socat"], [system_root, tools])
        copies["/bin/busybox"] = next(tools.glob("**/bin/busybox"))
        with ExitStack() as stack:
            self.dir = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="guest-")))
            initramfs.pack(self.dir / "root", copies | initramfs.modules(kernel, MODULES))
            qemu = [*QEMU, "-dtb", next(kernel.rglob("vexpress-v2p-ca15-tc1.dtb"))]
            qemu += [word for port in PORTS for word in ("-device", port)]
            image = initramfs.packed_image(kernel)
            self._start(stack, qemu, image, ["console=ttyAMA0 nohlt"], timeout)
            self.wait("test -e /dev/fb0", timeout)
            self.close = stack.pop_all().close

    def screendump(self, gpu: int = 0) -> tuple[int, int, bytes]:
        """Return width, height and RGB bytes of the screen. There is only one."""
        assert gpu == 0
        return self._dump()
