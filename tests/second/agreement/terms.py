"""Seeded random terms, and random things to say about them."""

from random import Random

from spec.printing import show_term
from spec.steps import contract, redexes
from spec.terms import Abs, App, Bound, Free, Term, occurrences, replace_at, shift

# So few that binders shadow one another, and share their names with free variables.
NAMES = ["x", "y", "z", "f"]
# A term with one of these inside copies its arguments, or never ends.
COMBINATORS = [
    "I",
    "K",
    "S",
    "Y",
    "Δ",
    "Ω",
    "2",
    "3",
    r"(\x.x x x)",
    r"(\x.\y.x x)",
    r"(\x.f (x x))",
]


def random_term(random: Random, size: int, scope: tuple[str, ...] = ()) -> tuple[str, Term]:
    """As text, and as what the text means."""
    if size <= 1:
        name = random.choice(scope if scope and random.random() < 0.8 else NAMES)
        return name, Bound(scope.index(name)) if name in scope else Free(name)
    if size == 2 or random.random() < 0.25:
        return random_abstraction(random, size, scope)
    left = random.randint(1, size - 2)
    make = random_abstraction if random.random() < 0.5 else random_term
    function_text, function = make(random, left, scope)
    argument_text, argument = random_term(random, size - 1 - left, scope)
    return f"({function_text} {argument_text})", App(function, argument)


def random_abstraction(random: Random, size: int, scope: tuple[str, ...]) -> tuple[str, Term]:
    name = random.choice(NAMES)
    text, body = random_term(random, size - 1, (name, *scope))
    return f"(\\{name}.{text})", Abs(body)


def random_program(random: Random, parts: int) -> str:
    """Combinators and small terms, applied to one another."""
    if parts == 1:
        if random.random() < 0.6:
            return random.choice(COMBINATORS)
        return random_term(random, random.randint(1, 8))[0]
    if random.random() < 0.15:
        return f"(\\{random.choice(NAMES)}.{random_program(random, parts)})"
    left = random.randint(1, parts - 1)
    return f"({random_program(random, left)} {random_program(random, parts - left)})"


def random_text(random: Random) -> str:
    if random.random() < 0.5:
        return random_term(random, random.randint(1, 30))[0]
    return random_program(random, random.randint(2, 5))


def random_loop(random: Random) -> str:
    """A term applied to itself, with a self-application inside. Most of these never end."""
    body = "(x x)"
    for _ in range(random.randint(0, 3)):
        other = random_term(random, random.randint(1, 4), ("x",))[0]
        around = [f"({body} {other})", f"({other} {body})", f"(\\y.{body})", f"(x (\\y.{body} y))"]
        body = random.choice(around)
    return f"(\\x.{body}) (\\x.{body})"


def random_growth(random: Random) -> str:
    """Some of these never repeat themselves, so that their proofs need sorts and splits."""

    def body(size: int, binders: int) -> str:
        if size == 1:
            return f"v{random.randrange(binders)}"
        if random.random() < 0.35:
            return f"(\\v{binders}.{body(size - 1, binders + 1)})"
        left = random.randint(1, size - 1)
        return f"({body(left, binders)} {body(size - left, binders)})"

    return f"Δ (\\v0.v0 {body(random.randint(3, 7), 1)})"


def random_context(random: Random) -> str:
    context = "□"
    for _ in range(random.randint(1, 4)):
        name, other = random.choice(NAMES), random_program(random, 1)
        context = random.choice([f"((\\{name}.{context}) {other})", f"({context} {other})"])
    return context


def random_steps(random: Random, term: Term) -> tuple[str, Term]:
    """Up to six steps in the form of --steps, and where they lead. Empty for a normal form."""
    positions = []
    for _ in range(random.randint(1, 6)):
        if found := [position for position, _ in redexes(term)]:
            positions.append(random.choice(found))
            term = contract(term, positions[-1])
    return ",".join(position or "e" for position in positions), term


def random_expansion(random: Random, term: Term) -> Term:
    """A term that is one η step from this one."""
    position, subterm = random.choice(list(occurrences(term)))
    return replace_at(term, position, Abs(App(shift(subterm, 1), Bound(0))))


def text_of(term: Term) -> str:
    text = show_term(term)
    assert text is not None, "random terms are small"
    return text
