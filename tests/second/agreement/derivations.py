"""Seeded random derivations for --derivation, since `prove` itself finds only principal ones."""

from dataclasses import dataclass
from itertools import count
from random import Random

from spec.terms import Abs, App, Free, Term, free_names, substitute

from .terms import text_of

BASE_TYPES = ["a", "α", "α", "β", "[a] -> α"]


class Stuck(Exception):
    """An argument is wanted at a type that this simple search cannot give it."""


@dataclass
class Derivation:
    rule: str
    context: dict[str, list[str]]
    term: Term
    type: str
    premises: list["Derivation"]

    def json(self) -> dict[str, object]:
        return {
            "rule": self.rule,
            "context": self.context,
            "term": text_of(self.term),
            "type": self.type,
            "premises": [premise.json() for premise in self.premises],
        }


def arrow(domain: list[str], codomain: str) -> str:
    return f"[{', '.join(domain)}] -> {codomain}"


def eliminate(term: App, result: str, premises: list[Derivation]) -> Derivation:
    context: dict[str, list[str]] = {}
    for premise in premises:
        for name, types in premise.context.items():
            context[name] = context.get(name, []) + types
    return Derivation("app", context, term, result, premises)


def introduce(random: Random, term: Abs) -> tuple[Derivation, list[str], str]:
    """A use of (→i), with the domain and codomain of its type."""
    taken = free_names(term)
    name = next(f"v{number}" for number in count() if f"v{number}" not in taken)
    body = infer(random, substitute(term.body, Free(name)))
    context = dict(body.context)
    domain = context.pop(name, [])
    return Derivation("abs", context, term, arrow(domain, body.type), [body]), domain, body.type


def infer(random: Random, term: Term) -> Derivation:
    match term:
        case Abs() if random.random() < 0.8:
            return introduce(random, term)[0]
        case Abs():
            return impose(random, term, "a")
        case App(Abs() as function, argument):
            premise, domain, codomain = introduce(random, function)
            arguments = [impose(random, argument, wanted) for wanted in domain]
            return eliminate(term, codomain, [premise, *arguments])
    return impose(random, term, random.choice(BASE_TYPES))


def impose(random: Random, term: Term, wanted: str) -> Derivation:
    """A term with a variable at its head can have any type."""
    match term:
        case Free(name):
            return Derivation("ax", {name: [wanted]}, term, wanted, [])
        case Abs() if wanted == "a":
            return Derivation("val", {}, term, wanted, [])
        case App(function, argument):
            arguments = [infer(random, argument) for _ in range(random.choice([0, 1, 1, 2]))]
            arguments += arguments[: random.randint(0, 1)]
            domain = [premise.type for premise in arguments]
            head = impose(random, function, arrow(domain, wanted))
            return eliminate(term, wanted, [head, *arguments])
    raise Stuck
