"""Derivations of system V: "typing"."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from . import cddl
from .numbers import Numbers
from .printing import show_judgement, show_term
from .steps import is_redex
from .terms import Abs, App, Bound, Free, Term, children, decode, free_names
from .types import ANSWER, Judgement, Multiset, add_rows, arrow_at, decode_judgement, is_principal
from .verdict import MAX_SIZE, Facts, Undecided, require, work

Bag = Counter[int]


@dataclass(slots=True, eq=False)
class Node:
    """One call of check. Its subject is the subterm at its position."""

    type: int
    weight: int
    premises: list[Node]


def bag_of(multiset: Multiset, copies: int) -> Bag:
    work.spend(len(multiset))
    return Counter({index: count * copies for index, count in multiset})


class TreeReader:
    def __init__(self, judgement: Judgement, tree: bytes) -> None:
        self.table = judgement.table
        self.tree = Numbers(tree)
        self.free = {name: bag_of(multiset, 1) for name, multiset in judgement.context.items()}
        self.bound: list[Bag] = []
        self.size = 0

    def check(self, subject: Term, expected: int, weight: int) -> Node:
        work.spend()
        self.size += weight
        if self.size > MAX_SIZE:
            raise Undecided("limit.size")
        premises = []
        match subject:
            case Bound(index):
                self.axiom(self.bound[-1 - index], expected, weight)
            case Free(name):
                self.axiom(self.free[name], expected, weight)
            case Abs(body) if expected != ANSWER:
                premises = [self.abstraction(body, expected, weight)]
            case App():
                premises = self.application(subject, expected, weight)
            case _:
                assert isinstance(subject, Abs), "only (val) is left"
        return Node(expected, weight, premises)

    def axiom(self, bag: Bag, expected: int, weight: int) -> None:
        require(bag[expected] >= weight, "typing.ax")
        bag[expected] -= weight

    def abstraction(self, body: Term, expected: int, weight: int) -> Node:
        arrow = arrow_at(self.table, expected, "typing.abs")
        self.bound.append(bag_of(arrow.domain, weight))
        premise = self.check(body, arrow.codomain, weight)
        require(self.bound.pop().total() == 0, "typing.unused")
        return premise

    def application(self, subject: App, expected: int, weight: int) -> list[Node]:
        function_type = expected + self.tree.read()
        arrow = arrow_at(self.table, function_type, "typing.app")
        require(arrow.codomain == expected, "typing.app")
        premises = [self.check(subject.function, function_type, weight)]
        for argument_type, count in arrow.domain:
            while count > 0:
                copies = 1 if count == 1 else self.tree.read()
                require(1 <= copies <= count, "typing.premises")
                premises.append(self.check(subject.argument, argument_type, weight * copies))
                count -= copies
        return premises


def read_tree(term: Term, judgement: Judgement, tree: bytes) -> Node:
    reader = TreeReader(judgement, tree)
    root = reader.check(term, judgement.type, 1)
    require(all(bag.total() == 0 for bag in reader.free.values()), "typing.unused")
    reader.tree.finish()
    return root


def derive(
    term: Term, encoded: cddl.Judgement, derivation: cddl.Derivation
) -> tuple[Judgement, Node]:
    judgement = decode_judgement(encoded, free_names(term))
    add_rows(judgement.table, derivation["rows"])
    return judgement, read_tree(term, judgement, derivation["tree"])


def walk(root: Node, term: Term) -> Iterator[tuple[Node, str, Term]]:
    """Each node with its position and its subject, in prefix order."""
    pending = [(root, "", term)]
    while pending:
        node, position, subject = pending.pop()
        yield node, work.copy(position), subject
        for number in reversed(range(len(node.premises))):
            letter = min(number, 1)
            below = children(subject)[letter]
            pending.append((node.premises[number], work.copy(position + str(letter)), below))


def typed_redexes(root: Node, term: Term) -> list[str]:
    return sorted({position for _, position, subject in walk(root, term) if is_redex(subject)})


def size_of(root: Node, term: Term) -> int:
    return sum(node.weight for node, _, _ in walk(root, term))


def check_typing(statement: cddl.Typing, derivation: cddl.Derivation) -> Facts:
    term = decode(statement["term"])
    judgement, root = derive(term, statement["judgement"], derivation)
    principal = is_principal(judgement)
    facts: Facts = {
        "term": show_term(term),
        **show_judgement(judgement),
        "size": size_of(root, term),
        "principal": principal,
        "typed_occurrences": sorted({position for _, position, _ in walk(root, term)}),
        "typed_redexes": typed_redexes(root, term),
    }
    if principal:
        facts["needed"] = facts["typed_redexes"]
        facts["steps"] = sum(
            node.weight
            for node, _, subject in walk(root, term)
            if isinstance(subject, Abs) and node.premises
        )
    return facts
