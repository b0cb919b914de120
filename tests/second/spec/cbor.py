"""A strict reader for the part of deterministic CBOR that certificates use."""

from typing import TypeAlias

from .verdict import Rejected, require, work

Item: TypeAlias = "None | bool | int | bytes | str | list[Item] | dict[str, Item]"

UNSIGNED, NEGATIVE, BYTES, TEXT, ARRAY, MAP, TAG, SIMPLE = range(8)
CONSTANTS = {20: False, 21: True, 22: None}
# Additional information: how many bytes follow, and the least value that needs so many.
WIDTHS = {24: (1, 24), 25: (2, 2**8), 26: (4, 2**16), 27: (8, 2**32)}
INDEFINITE = 31
# Deeper than anything that fits the CDDL.
MAX_NESTING = 16


class Reader:
    def __init__(self, data: bytes, offset: int = 0) -> None:
        self.data = data
        self.offset = offset

    def take(self, count: int) -> bytes:
        start = self.offset
        self.offset += count
        require(self.offset <= len(self.data), "file.truncated")
        return self.data[start : self.offset]

    def head(self) -> tuple[int, int]:
        """The major type and its argument."""
        major, information = divmod(self.take(1)[0], 32)
        if information < 24:
            return major, information
        require(major != SIMPLE, "file.schema")
        require(information != INDEFINITE, "file.canonical")
        require(information in WIDTHS, "file.schema")
        width, least = WIDTHS[information]
        argument = int.from_bytes(self.take(width), "big")
        require(argument >= least, "file.canonical")
        return major, argument

    def item(self, nesting: int = 0) -> Item:
        work.spend()
        require(nesting < MAX_NESTING, "file.schema")
        major, argument = self.head()
        if major == UNSIGNED:
            return argument
        if major == BYTES:
            return self.take(argument)
        if major == TEXT:
            return self.text(argument)
        if major == ARRAY:
            return [self.item(nesting + 1) for _ in range(argument)]
        if major == MAP:
            return self.map(argument, nesting + 1)
        if major == SIMPLE and argument in CONSTANTS:
            return CONSTANTS[argument]
        raise Rejected("file.canonical" if major == TAG else "file.schema")

    def text(self, length: int) -> str:
        try:
            return self.take(length).decode("utf-8")
        except UnicodeDecodeError:
            raise Rejected("file.schema") from None

    def map(self, length: int, nesting: int) -> dict[str, Item]:
        entries: dict[str, Item] = {}
        previous = b""
        for _ in range(length):
            start = self.offset
            key = self.item(nesting)
            if not isinstance(key, str):
                raise Rejected("file.schema")
            encoded = self.data[start : self.offset]
            require(previous < encoded, "file.canonical")
            previous = encoded
            entries[key] = self.item(nesting)
        return entries
