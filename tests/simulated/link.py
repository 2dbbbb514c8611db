"""The other end of link.c: the daemon's calls to its cards, and its memory during them."""

import struct

CALL_OPEN, CALL_CLOSE = 1, 2
READ, WRITE, RETURN = range(3)


class Link:
    def __init__(self, connection):
        self.connection = connection

    def calls(self):
        """The descriptor, the request and the address of its argument, until the daemon ends."""
        while call := self.connection.recv(24):
            yield struct.unpack("3Q", call)

    def _order(self, verb, error, address, length):
        self.connection.send(struct.pack("2i2Q", verb, error, address, length))

    def read(self, address, length):
        if not length:
            return b""
        self._order(READ, 0, address, length)
        return self.connection.recv(length)

    def write(self, address, data):
        if data:
            self._order(WRITE, 0, address, len(data))
            self.connection.send(data)

    def finish(self, error=0, ms=0):
        """The call returns that errno, after so long."""
        self._order(RETURN, error, 0, round(ms * 1_000_000))
