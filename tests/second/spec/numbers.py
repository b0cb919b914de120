"""Strings of LEB128 numbers: "Numbers"."""

from .verdict import require, work


class Numbers:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.offset = 0

    def at_end(self) -> bool:
        return self.offset == len(self.data)

    def read(self) -> int:
        value = 0
        length = 0
        while True:
            work.spend()
            require(not self.at_end(), "number.missing")
            byte = self.data[self.offset]
            self.offset += 1
            value += (byte % 128) << (7 * length)
            length += 1
            require(length <= 5 and value < 2**32, "number.large")
            if byte < 128:
                require(byte != 0 or length == 1, "number.padded")
                return value

    def finish(self) -> None:
        require(self.at_end(), "number.unread")
