"""Call-by-need by its grammar and its two rules: "need"."""

from dataclasses import dataclass

from . import cddl
from .printing import show_term
from .terms import (
    Abs,
    App,
    Bound,
    Closure,
    Term,
    decode,
    equal,
    replace_at,
    shift,
    subterm_at,
)
from .verdict import Facts, Rejected, require, work

DB, LSV = 0, 1


@dataclass
class Step:
    rule: int
    reduct: Term


@dataclass
class Needs:
    """The term is N⟪x⟫, with the hole of N at `position`. A free name has no `index`."""

    position: str
    index: int | None


def as_answer(term: Term) -> tuple[list[Term], Abs] | None:
    """For L⟨v⟩, the contents of L from the outside in, and v."""
    contents = []
    while isinstance(term, Closure):
        work.spend()
        contents.append(term.content)
        term = term.body
    return (contents, term) if isinstance(term, Abs) else None


def under(contents: list[Term], term: Term) -> Term:
    """L⟨term⟩"""
    for content in reversed(contents):
        term = Closure(term, content)
    return term


def distant_beta(contents: list[Term], value: Abs, argument: Term) -> Step:
    """L⟨λx.t⟩ u ↦ L⟨t[x\\u]⟩"""
    return Step(DB, under(contents, Closure(value.body, shift(argument, len(contents)))))


def linear_substitution(body: Term, position: str, contents: list[Term], value: Abs) -> Step:
    """N⟪x⟫[x\\L⟨v⟩] ↦ L⟨N⟪v⟫[x\\v]⟩, where `body` is N⟪x⟫."""
    body = shift(body, len(contents), keeping=1)
    occurrence = subterm_at(body, position)
    assert isinstance(occurrence, Bound)
    # The index of x counts the binders of N above the hole. The copy goes below them and x.
    body = replace_at(body, position, shift(value, occurrence.index + 1))
    return Step(LSV, under(contents, Closure(body, value)))


def decompose(term: Term) -> Step | Needs | None:
    """The step of a term, or else the variable that it needs, or else None for an answer."""
    work.spend()
    if isinstance(term, App):
        return decompose_application(term)
    if isinstance(term, Closure):
        return decompose_closure(term)
    if isinstance(term, Abs):
        return None
    return Needs("", term.index if isinstance(term, Bound) else None)


def decompose_application(term: App) -> Step | Needs | None:
    if answer := as_answer(term.function):
        return distant_beta(*answer, term.argument)
    # N t
    return inside(term, "0", decompose(term.function))


def decompose_closure(term: Closure) -> Step | Needs | None:
    found = decompose(term.body)
    if isinstance(found, Needs) and found.index == 0:
        if answer := as_answer(term.content):
            return linear_substitution(term.body, found.position, *answer)
        # N⟪x⟫[x\M]
        return inside(term, "1", decompose(term.content))
    # N[x\t]
    if isinstance(found, Needs) and found.index is not None:
        found = Needs(found.position, found.index - 1)
    return inside(term, "0", found)


def inside(parent: Term, letter: str, found: Step | Needs | None) -> Step | Needs | None:
    """What was found in a child, as seen from its parent."""
    if isinstance(found, Step):
        return Step(found.rule, replace_at(parent, letter, found.reduct))
    if isinstance(found, Needs):
        return Needs(work.copy(letter + found.position), found.index)
    return None


def check_need(statement: cddl.TermAndResult, rules: bytes) -> Facts:
    start, result = decode(statement["term"], "need"), decode(statement["result"], "need")
    term = start
    for rule in rules:
        found = decompose(term)
        if not isinstance(found, Step) or found.rule != rule:
            raise Rejected("need.rule")
        term = found.reduct
    require(not isinstance(decompose(term), Step), "need.unfinished")
    require(equal(term, result), "need.result")
    return {
        "term": show_term(start),
        "result": show_term(result),
        "db": rules.count(DB),
        "lsv": rules.count(LSV),
        "answer": as_answer(result) is not None,
    }
