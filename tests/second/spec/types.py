"""The table of types, and the judgement that it holds: "Types"."""

from dataclasses import dataclass
from itertools import pairwise

from . import cddl
from .numbers import Numbers
from .verdict import Rejected, require, work

ANSWER = 0
# Entries (σ, c), by falling index.
Multiset = list[tuple[int, int]]


@dataclass
class Arrow:
    domain: Multiset
    codomain: int

    def mentions(self) -> list[int]:
        return [self.codomain] + [index for index, _ in self.domain]


# None is `a`, and a string is a type variable.
Table = list[None | str | Arrow]


@dataclass
class Judgement:
    table: Table
    context: dict[str, Multiset]
    type: int


def arrow_at(table: Table, index: int, check: str) -> Arrow:
    found = table[index] if index < len(table) else None
    if not isinstance(found, Arrow):
        raise Rejected(check)
    return found


def add_rows(table: Table, rows: bytes) -> None:
    numbers = Numbers(rows)
    while not numbers.at_end():
        table.append(read_row(numbers, len(table)))


def read_row(numbers: Numbers, row: int) -> Arrow:
    codomain = go_back(row, numbers.read())
    domain = []
    previous = row
    for _ in range(numbers.read()):
        distance, counted = divmod(numbers.read(), 2)
        previous = go_back(previous, distance)
        count = 1
        if counted:
            count = numbers.read()
            require(count >= 2, "type.count")
        domain.append((previous, count))
    return Arrow(domain, codomain)


def go_back(index: int, distance: int) -> int:
    require(1 <= distance <= index, "type.reference")
    return index - distance


def decode_judgement(encoded: cddl.Judgement, free: list[str]) -> Judgement:
    table: Table = [None, *encoded["variables"]]
    add_rows(table, encoded["rows"])
    require_one_encoding(table)
    context = {}
    rest = len(table) - 1
    for name in free:
        arrow = arrow_at(table, rest, "judgement.context")
        context[name] = arrow.domain
        rest = arrow.codomain
    return Judgement(table, context, rest)


def require_one_encoding(table: Table) -> None:
    variables = [entry.encode() for entry in table if isinstance(entry, str)]
    require(all(a < b for a, b in pairwise(variables)), "judgement.variables")
    rows = [entry for entry in table if isinstance(entry, Arrow)]
    keys = [(max(row.mentions()), row.codomain, row.domain) for row in rows]
    require(all(a < b for a, b in pairwise(keys)), "judgement.order")
    mentioned = {index for row in rows for index in row.mentions()}
    require(mentioned.issuperset(range(1, len(table) - 1)), "judgement.unused")


def is_principal(judgement: Judgement) -> bool:
    """Whether it is `⊢ t : a` or `x : [[] → … → [] → α] ⊢ t : α`."""
    table = judgement.table
    hypotheses = [entry for multiset in judgement.context.values() for entry in multiset]
    if not hypotheses:
        return judgement.type == ANSWER
    index, count = hypotheses[0]
    while isinstance(arrow := table[index], Arrow) and not arrow.domain:
        work.spend()
        index = arrow.codomain
    alone = len(hypotheses) == 1 and count == 1
    return alone and index == judgement.type and isinstance(table[index], str)
