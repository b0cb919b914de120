"""Reads printed terms and types back, so that two texts compare by what they mean."""

import re
from collections import deque

QUOTED = r'"(?:[^"\\]|\\.)*"'
SYMBOLS = "λ\\.()[],:□"
TOKEN = re.compile(rf"{QUOTED}|->|→|[{re.escape(SYMBOLS)}]|[^\s\"{re.escape(SYMBOLS)}]+")
ESCAPE = re.compile(r"\\u\{([0-9a-f]+)\}|\\(.)")
CONTROLS = {"n": "\n", "r": "\r", "t": "\t", "0": "\0"}
END = ""


def name_of(token: str) -> str:
    def unescape(found: re.Match[str]) -> str:
        return chr(int(found[1], 16)) if found[1] else CONTROLS.get(found[2], found[2])

    if token in SYMBOLS:
        raise ValueError(f"expected a name, not {token!r}")
    return ESCAPE.sub(unescape, token[1:-1]) if token.startswith('"') else token


class Tree:
    def __init__(self, kind: str, name: str, *children: "Tree") -> None:
        self.kind = kind
        self.name = name
        self.children = children


class Parser:
    def __init__(self, text: str) -> None:
        self.tokens = deque([*TOKEN.findall(text), END])

    def skip(self, *choices: str) -> bool:
        found = self.tokens[0] in choices
        if found:
            self.tokens.popleft()
        return found

    def expect(self, *choices: str) -> None:
        if not self.skip(*choices):
            raise ValueError(f"expected {choices[0]!r}, not {self.tokens[0]!r}")

    def name(self) -> str:
        return name_of(self.tokens.popleft())

    def term(self) -> Tree:
        tree = self.operand()
        while self.tokens[0] not in (")", "]", END):
            tree = Tree("application", "", tree, self.operand())
        return tree

    def abstraction(self) -> Tree:
        name = self.name()
        return Tree("abstraction", name, self.term() if self.skip(".") else self.abstraction())

    def operand(self) -> Tree:
        if self.skip("λ", "\\"):
            return self.abstraction()
        if self.skip("("):
            tree = self.term()
            self.expect(")")
        elif self.skip("□"):
            tree = Tree("hole", "")
        else:
            tree = Tree("variable", self.name())
        while self.skip("["):
            name = self.name()
            self.expect("\\")
            tree = Tree("closure", name, tree, self.term())
            self.expect("]")
        return tree

    def type(self) -> str:
        """The type with each multiset sorted, and each variable in quotes."""
        if self.skip("a"):
            return "a"
        if not self.skip("["):
            return repr(self.name())
        members = []
        while not self.skip("]"):
            members.append(self.type())
            self.skip(",")
        self.expect("->", "→")
        return f"[{','.join(sorted(members))}]{self.type()}"


def read_term(text: str, plugged: tuple[str, ...] = ()) -> list[object]:
    """The nodes in prefix order, with de Bruijn indices.

    A hole is followed by what each of the `plugged` names would mean in it.
    """
    nodes: list[object] = []
    scope: list[str] = []

    def meaning(name: str) -> object:
        indices = (index for index, bound in enumerate(reversed(scope)) if bound == name)
        return next(indices, ("free", name))

    def visit(tree: Tree) -> None:
        nodes.append(meaning(tree.name) if tree.kind == "variable" else tree.kind)
        if tree.kind == "hole":
            nodes.append([meaning(name) for name in plugged])
        for number, child in enumerate(tree.children):
            binds = number == 0 and tree.kind != "application"
            if binds:
                scope.append(tree.name)
            visit(child)
            if binds:
                scope.pop()

    parser = Parser(text)
    visit(parser.term())
    parser.expect(END)
    return nodes


def free_names(text: str) -> tuple[str, ...]:
    return tuple(node[1] for node in read_term(text) if isinstance(node, tuple))


def read_type(text: str) -> str:
    parser = Parser(text)
    found = parser.type()
    parser.expect(END)
    return found
