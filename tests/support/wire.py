"""The binary spelling, written from docs/protocol.md, and blocks in the ST's layouts."""

import re
import struct

from support.daemon import RAM, ROOT, SCREEN, Client

HELLO = b"\0LNA\0\0\0\1"
OK, ERROR, EVENT, FIELDS, BYTES, COLOURS, WORDS, TEXT = range(8)


def listed(header, macro):
    names = re.findall(rf"^ +{macro}\((\w+),", (ROOT / header).read_text(), re.MULTILINE)
    return {name: number for number, name in enumerate(names)}


OPCODE = listed("protocol/requests.h", "R")
FIELD = listed("protocol/include/linea/fields.h", "F")
KIND = listed("protocol/include/linea/events.h", "E")


def words(*values):
    return b"".join((value & 0xFFFF).to_bytes(2, "big") for value in values)


def longs(*values):
    return b"".join((value & 0xFFFFFFFF).to_bytes(4, "big") for value in values)


def assignment(name, value):
    if isinstance(value, int):
        return bytes([FIELD[name], 0]) + longs(value)
    kind, data = (2, value.encode()) if isinstance(value, str) else (1, words(*value))
    return bytes([FIELD[name], kind]) + longs(len(data)) + data


def framed(body):
    return longs(len(body)) + body


def message(request, data=b"", **fields):
    assignments = b"".join(assignment(*field) for field in fields.items())
    return framed(bytes([OPCODE[request.upper()], len(fields)]) + assignments + data)


class BinaryClient(Client):
    def __init__(self, daemon):
        super().__init__(daemon.path)
        daemon.clients.append(self)
        self.socket.sendall(HELLO)
        assert self.replies.read(len(HELLO)) == HELLO

    def send(self, *messages):
        self.socket.sendall(b"".join(messages))

    def reply(self):
        """The kind, the kind of event, the serial number and the data."""
        body = self.replies.read(int.from_bytes(self.replies.read(4), "big"))
        return (*struct.unpack(">BBI", body[:6]), body[6:])

    def ask(self, request):
        self.send(request)
        kind, _, _, data = self.reply()
        return kind, data

    def do(self, *messages):
        self.send(*messages)
        assert (reply := self.ask(message("sync"))) == (OK, b""), reply

    def refusal(self, request):
        kind, text = self.ask(request + message("sync"))
        assert kind == ERROR and self.reply()[0] == OK
        return text.decode()


def font(address=RAM, width=8, height=8, first=65, last=66):
    """A font of solid blocks, to be put at `address`."""
    count = last - first + 1
    pitch = (count * width + 15) // 16 * 2
    offsets = words(*range(0, count * width + 1, width))
    header = bytes(36) + words(first, last, height - 1, 0, 0, 0, 0, width, width, 0, 0, 1, 1)
    header += words(0x5555, 0x5555, 12) + longs(0, address + 88, address + 88 + len(offsets))
    return header + words(pitch, height) + longs(0) + offsets + b"\xff" * (pitch * height)


def load_font(name, **shape):
    return f"poke {RAM} {font(**shape).hex()}", f"loadfont {RAM} {name}"


def side(form=SCREEN, strides=(8, 160, 2), x=0, y=0):
    return words(x, y) + longs(form) + words(*strides)


def bitblt(width, height, planes, source, target, op=12):
    """One line that puts a BitBlt block in place and runs it."""
    block = words(width, height, planes, 0, 0) + bytes([op] * 4) + source + target + bytes(10)
    return f"A007 A6={RAM + 0x300000} A6={list(struct.unpack('>26H', block))}"
