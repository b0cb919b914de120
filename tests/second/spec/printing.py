"""Terms and types as text in the named syntax. Hints are ignored: binders are x0, x1, …"""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress

from .terms import Abs, App, Bound, Closure, Free, Term, free_names
from .types import Arrow, Judgement, Multiset, Table
from .verdict import Facts

MAX_TEXT = 2**20
# Fewer letters than SPEC.md allows, without λ. Quoting a plain name changes no meaning.
PLAIN = re.compile(r"[A-Za-zα-κμ-ω_][A-Za-zα-κμ-ω0-9_']*")


class TooLong(Exception):
    pass


class Text:
    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.length = 0

    def write(self, piece: str) -> None:
        self.length += len(piece)
        if self.length > MAX_TEXT:
            raise TooLong
        self.pieces.append(piece)

    def take(self) -> str:
        """What was written since the last call. It still counts towards the limit."""
        text = "".join(self.pieces)
        self.pieces.clear()
        return text


def quote(name: str) -> str:
    def escape(letter: str) -> str:
        if letter in '"\\':
            return "\\" + letter
        return letter if " " <= letter <= "~" else f"\\u{{{ord(letter):x}}}"

    return '"' + "".join(map(escape, name)) + '"'


def show_name(name: str) -> str:
    return name if PLAIN.fullmatch(name) and name not in ("let", "in") else quote(name)


def show_term(
    term: Term, capturing: Mapping[Abs, str] | None = None, avoid: Iterable[str] = ()
) -> str | None:
    """None if it is too long. The abstractions in `capturing` get the names given there."""
    taken = {*free_names(term), *avoid}
    text = Text()
    scope: list[str] = []

    def fresh() -> str:
        name = f"x{len(scope)}"
        while name in taken:
            name += "'"
        return name

    def write_under(name: str, body: Term, bracket: bool) -> None:
        scope.append(name)
        write(body, bracket)
        scope.pop()

    def write(part: Term, bracket: bool) -> None:
        text.write("(" if bracket else "")
        match part:
            case Bound(index):
                text.write(scope[-1 - index])
            case Free(name):
                text.write(show_name(name))
            case Abs(body):
                name = show_name(capturing[part]) if capturing and part in capturing else fresh()
                text.write(f"λ{name}.")
                write_under(name, body, False)
            case App(function, argument):
                write(function, isinstance(function, Abs))
                text.write(" ")
                write(argument, isinstance(argument, Abs | App))
            case Closure(body, content):
                name = fresh()
                write_under(name, body, isinstance(body, Abs | App))
                text.write(f"[{name}\\")
                write(content, False)
                text.write("]")
            case _:
                text.write("□")
        text.write(")" if bracket else "")

    try:
        write(term, False)
    except TooLong:
        return None
    return text.take()


def write_type(text: Text, table: Table, index: int) -> None:
    while isinstance(entry := table[index], Arrow):
        text.write("[")
        separator = ""
        for member, count in entry.domain:
            for _ in range(count):
                text.write(separator)
                write_type(text, table, member)
                separator = ", "
        text.write("] -> ")
        index = entry.codomain
    if entry is None:
        text.write("a")
    else:
        text.write(quote(entry) if entry == "a" else show_name(entry))


def show_members(text: Text, table: Table, multiset: Multiset) -> list[str]:
    members = []
    for index, count in multiset:
        for _ in range(count):
            write_type(text, table, index)
            members.append(text.take())
    return members


def show_judgement(judgement: Judgement) -> Facts:
    """Its `context` and `type`, each None if it is too long."""
    facts: Facts = {"context": None, "type": None}
    with suppress(TooLong):
        text = Text()
        facts["context"] = {
            name: show_members(text, judgement.table, multiset)
            for name, multiset in judgement.context.items()
            if multiset
        }
    with suppress(TooLong):
        [facts["type"]] = show_members(Text(), judgement.table, [(judgement.type, 1)])
    return facts
