"""Contexts that tell two terms apart: "distinct"."""

from . import cddl
from .derivation import derive
from .divergence import require_divergence
from .numbers import Numbers
from .printing import show_term
from .terms import (
    Abs,
    Bound,
    Free,
    Hole,
    Leaf,
    Term,
    along,
    decode,
    free_names,
    map_leaves,
    occurrences,
    replace_at,
)
from .verdict import Facts, require


def read_captures(names: list[str], encoded: bytes, above: list[Abs]) -> dict[str, Abs]:
    """The abstraction that captures each captured name. `above` runs from the hole outwards."""
    numbers = Numbers(encoded)
    captures = {}
    taken = set()
    for name in names:
        k = numbers.read()
        if k > 0:
            require(k <= len(above) and k not in taken, "context.binder")
            require(name not in free_names(above[k - 1]), "context.clash")
            captures[name] = above[k - 1]
            taken.add(k)
    numbers.finish()
    return captures


def check_distinct(statement: cddl.Distinct, evidence: cddl.Separation) -> Facts:
    term, other = decode(statement["term"]), decode(statement["other"])
    context = decode(statement["context"], "context")
    holes = [position for position, leaf in occurrences(context) if isinstance(leaf, Hole)]
    require(len(holes) == 1, "context.hole")
    [hole] = holes
    above = [node for node in reversed(along(context, hole)) if isinstance(node, Abs)]
    names = list(dict.fromkeys(free_names(term) + free_names(other)))
    captures = read_captures(names, statement["captures"], above)
    distance = {binder: index for index, binder in enumerate(above)}

    def capture(leaf: Leaf, binders: int) -> Term:
        if isinstance(leaf, Free) and leaf.name in captures:
            return Bound(binders + distance[captures[leaf.name]])
        return leaf

    def plug(filling: Term) -> Term:
        return replace_at(context, hole, map_leaves(filling, capture))

    terminating, diverging = (term, other) if evidence["first"] else (other, term)
    derive(plug(terminating), evidence["judgement"], evidence["derivation"])
    require_divergence(plug(diverging), "whnf", evidence["divergence"])
    return {
        "term": show_term(term),
        "other": show_term(other),
        "context": show_term(context, {binder: name for name, binder in captures.items()}, names),
        "terminates": "term" if evidence["first"] else "other",
    }
