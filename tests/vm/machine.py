"""What the guests share: QEMU, and a shell in it."""

import base64
import json
import socket
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from io import BufferedRWPair
from pathlib import Path
from typing import Any, Self

PORTS = ["virtserialport,chardev=shell", "virtserialport,chardev=bridge"]
OPTIONS = """-m 512 -nodefaults -nic none -no-reboot -display none -qmp unix:qmp
    -chardev socket,id=bridge,path=bridge,server=on,wait=off -chardev socket,id=shell,path=shell
    -serial file:log -initrd root.cpio""".split()


class Machine:
    """Use it in `with`. It has no network and no udev.

    The socket `bridge` in `dir` leads to its /dev/vport*p2.
    """

    dir: Path
    close: Callable[[], None]

    def _start(
        self,
        stack: ExitStack,
        qemu: Sequence[str | Path],
        image: Path,
        cmdline: Sequence[str],
        timeout: float,
    ) -> None:
        """Boot the root.cpio in `dir`, and wait for its shell. The devices must include PORTS."""
        servers = [
            stack.enter_context(socket.create_server(str(self.dir / name), family=socket.AF_UNIX))
            for name in ("qmp", "shell")
        ]
        boot = "-kernel", image, "-append", " ".join(["quiet panic=-1", *cmdline])
        process = stack.enter_context(subprocess.Popen([*qemu, *OPTIONS, *boot], cwd=self.dir))
        stack.callback(process.kill)
        streams: list[BufferedRWPair] = []
        for server in servers:
            server.settimeout(timeout)
            (peer := stack.enter_context(server.accept()[0])).settimeout(timeout)
            streams.append(stack.enter_context(peer.makefile("rwb")))
        self._qmp, self._shell = streams
        self._ask(self._qmp)  # greeting
        self.qmp("qmp_capabilities")
        self._ask(self._shell)  # "ready"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _ask(self, stream: BufferedRWPair, request: bytes = b"") -> bytes:
        try:
            stream.write(request)
            stream.flush()
            if line := stream.readline():
                return line
            raise ConnectionError("QEMU exited")
        except OSError as error:
            if (log := self.dir / "log").exists():
                error.add_note("guest console:\n" + log.read_text(errors="replace")[-3000:])
            raise

    def run(self, cmd: str) -> tuple[int, str]:
        """Run `cmd` in a fresh root shell; return its status and its stdout and stderr."""
        line = cmd.replace("\\", "\\\\").replace("\n", "\\n") + "\n"
        status, out = self._ask(self._shell, line.encode()).split(b" ")
        return int(status), base64.b64decode(out).decode(errors="replace")

    def wait(self, cmd: str, seconds: float = 20) -> str:
        """Repeat `cmd` until it succeeds and return its output."""
        deadline = time.monotonic() + seconds
        while (result := self.run(cmd))[0]:
            if time.monotonic() > deadline:
                raise TimeoutError(f"{cmd!r} still gives {result}")
            time.sleep(0.1)
        return result[1]

    def qmp(self, command: str, **arguments: Any) -> Any:
        request = json.dumps({"execute": command, "arguments": arguments}).encode() + b"\n"
        while "event" in (reply := json.loads(self._ask(self._qmp, request))):
            request = b""
        if "error" in reply:
            raise RuntimeError(f"{command}: {reply['error']['desc']}")
        return reply["return"]

    def _dump(self, **device: str) -> tuple[int, int, bytes]:
        self.qmp("screendump", filename="screen.ppm", **device)
        _, size, _, rgb = (self.dir / "screen.ppm").read_bytes().split(b"\n", 3)
        width, height = map(int, size.split())
        return width, height, rgb
