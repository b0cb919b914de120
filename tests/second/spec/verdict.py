"""The two ways in which checking stops early, and this checker's limits."""

import sys

DEFAULT_WORK = 10_000_000
MAX_BYTES = 2**24
MAX_DEPTH = 50_000
MAX_SIZE = 2**64 - 1

Facts = dict[str, object]


class Rejected(Exception):
    """The check with this name failed."""


class Undecided(Exception):
    """The limit with this name was reached."""


def require(condition: bool, check: str) -> None:
    if not condition:
        raise Rejected(check)


class Work:
    """What is left to spend on one certificate. Every loop and recursion draws on it."""

    def __init__(self) -> None:
        self.left = DEFAULT_WORK

    def start(self, allowance: int) -> None:
        self.left = allowance
        # From 3.11 on, a call from Python to Python takes no space on the C stack.
        sys.setrecursionlimit(MAX_DEPTH)

    def spend(self, amount: int = 1) -> None:
        self.left -= amount
        if self.left < 0:
            raise Undecided("limit.work")

    def copy(self, text: str) -> str:
        """Pays for a string that was just built, so that long ones cannot fill the memory."""
        self.spend(1 + len(text) // 32)
        return text


work = Work()
