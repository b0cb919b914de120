"""Reduction of explicit derivation trees: "typed-reduction"."""

from . import cddl
from .derivation import Node, derive, read_tree, size_of, typed_redexes, walk
from .numbers import Numbers
from .printing import show_judgement, show_term
from .steps import contract, decode_steps, redex_at
from .terms import Abs, App, Bound, Term, decode, equal, subterm_at
from .verdict import Facts, require, work

RULES = ["beta", "nu", "xi"]


def axioms_for(node: Node, subject: Term, index: int) -> list[Node]:
    """The axioms for the bound variable with this index, in prefix order."""
    work.spend()
    found = [node] if subject == Bound(index) else []
    for number, premise in enumerate(node.premises):
        if isinstance(subject, Abs):
            found += axioms_for(premise, subject.body, index + 1)
        elif isinstance(subject, App):
            found += axioms_for(premise, subject.argument if number else subject.function, index)
    work.spend(len(found) // 32)
    return found


def put(node: Node, in_place_of: Node) -> None:
    in_place_of.type, in_place_of.premises = node.type, node.premises


def substitute_premises(elimination: Node, body: Term, notes: Numbers) -> None:
    """Step 2, for one (→e) of a redex (λx.body) u."""
    introduction, *arguments = elimination.premises
    [body_node] = introduction.premises
    axioms = axioms_for(body_node, body, 0)
    require(notes.read() == len(axioms), "tree.dropped")
    unused = dict(enumerate(arguments))
    for axiom in axioms:
        choice = notes.read()
        require(choice in unused, "tree.reused")
        argument = unused.pop(choice)
        require(argument.type == axiom.type, "tree.type")
        put(argument, in_place_of=axiom)
    put(body_node, in_place_of=elimination)


def step(root: Node, term: Term, position: str, notes: Numbers) -> tuple[Term, str, str]:
    """Changes the tree. Gives the new term, the mtp and the rule."""
    body, _ = redex_at(term, position)
    on_path = [(node, at) for node, at, _ in walk(root, term) if position.startswith(at)]
    mtp = max((at for _, at in on_path), key=len)
    if mtp == position:
        rule = "beta"
    elif isinstance(subterm_at(term, mtp), Abs):
        rule = "xi"
    else:
        rule = "nu"
    for node, at in on_path:
        if at == position:
            substitute_premises(node, body, notes)
    term = contract(term, position)
    require(notes.read() == len(mtp), "tree.mtp")
    require(notes.read() == RULES.index(rule), "tree.rule")
    require(notes.read() == size_of(root, term), "tree.size")
    return term, mtp, rule


def flatten(root: Node, term: Term) -> list[tuple[int, int]]:
    return [(node.type, node.weight) for node, _, _ in walk(root, term)]


def check_typed_reduction(statement: cddl.TypedReduction, evidence: cddl.TreeSteps) -> Facts:
    start, result = decode(statement["term"]), decode(statement["result"])
    judgement, root = derive(start, statement["judgement"], evidence["first"])
    require(all(weight == 1 for _, weight in flatten(root, start)), "tree.counted")

    positions = decode_steps(evidence["steps"])
    notes = Numbers(evidence["notes"])
    term = start
    mtps, rules, sizes = [], [], [size_of(root, term)]
    for position in positions:
        term, mtp, rule = step(root, term, position, notes)
        mtps.append(mtp)
        rules.append(rule)
        sizes.append(size_of(root, term))
    notes.finish()

    require(equal(term, result), "step.result")
    last = read_tree(result, judgement, evidence["last"])
    require(flatten(last, result) == flatten(root, result), "tree.last")
    return {
        "term": show_term(start),
        **show_judgement(judgement),
        "result": show_term(result),
        "steps": len(positions),
        "positions": positions,
        "mtp": mtps,
        "rules": rules,
        "sizes": sizes,
        "normal": not typed_redexes(root, result),
    }
