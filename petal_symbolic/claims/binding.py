"""Resolves each name to what binds it: an index, an argument, a definition, the network, or the claim."""

from collections.abc import Collection, Mapping

from ..errors import FormatError, suggestion
from ..networks.network import Network
from .language.statements import parse_definition
from .language.tree import Definition, Node, call, descendants, name
from .network.quantities import BLOCKS, OF_BLOCK, OF_OPTIMUM
from .theory import ELEMENTARY, FURTHER, Theory

BINDERS = ("sum", "prod", "limit")
_ADD_NETWORK = 'Add --network symmetric or ccs (in a file or in Python, network = "symmetric").'


def define(theory: Theory, text: str) -> Definition:
    """Add a user's definition, which may use those before it."""
    definition = parse_definition(text, theory.vocabulary())
    label, arguments = definition.name, definition.arguments
    may_hide = len(label.rstrip("'")) == 1 or label == "block"
    if label in (*theory.parameters, *ELEMENTARY, *theory.own) or (
        label in theory.quantities and not may_hide
    ):
        raise FormatError(f"{label} already has a meaning. Give the definition another name.")
    body = resolved(theory, definition.body, arguments)
    needs = theory.needs(body)
    if label in needs.without(arguments).names:
        raise FormatError(f"{label} is defined in terms of itself. Use sum or prod, or another name.")
    for earlier in theory.own.values():
        if label in theory.needs(earlier.body).without(earlier.arguments).names:
            raise FormatError(f"{earlier.name} uses {label} before it is defined. Define {label} first.")
    _refuse_hidden(theory, arguments, body)
    for hidden in (argument for argument in arguments if argument in needs.implied):
        raise FormatError(
            f"the network's quantities would not follow the argument {hidden} of {label}. "
            f"Rename it, or write at(..., {hidden} = {hidden}) around them."
        )
    theory.add(definition._replace(body=body))
    return theory.own[label]


def resolved(theory: Theory, node: Node, bound: Collection[str] = ()) -> Node:
    """A bound letter hides a definition of its name, and a definition hides a quantity such as v(i)."""
    head, text, parts = node.head, node.text, node.parts
    if head == "call" and text in bound:
        if parts:
            raise FormatError(f"{text} is both an index and a function here. Rename the index.")
        return name(text)
    if head in BINDERS:
        inside = resolved(theory, parts[-1], {*bound, text})
        if head != "limit" or text not in theory.parameters:
            _refuse_hidden(theory, [text], inside)
        return node._replace(parts=(*(resolved(theory, part, bound) for part in parts[:-1]), inside))
    if head == "call" and text in theory.own:
        head = "own"
    elif head == "call" and text in ("ccs", "symmetric"):
        head = "core"
    elif head == "call" and text not in (*ELEMENTARY, *FURTHER):
        _require_quantity(theory, node)
    if head == "core" and not isinstance(theory.network, Network):
        raise FormatError(f"{text} is a core for the leaves of a petal. {_ADD_NETWORK}")
    if head in ("range", "integer") and text in theory.own and text not in bound:
        raise FormatError(f"{text} is defined by let, so it cannot be a variable too.")
    node = node._replace(head=head, parts=tuple(resolved(theory, part, bound) for part in parts))
    if head == "at":
        moved = text.split()
        for letter in set(moved) - {*theory.parameters, *theory.names_in(node.parts[0])}:
            raise FormatError(f"{letter} cannot be given a value here: the formula does not depend on it.")
        if len(set(moved)) < len(moved):
            raise FormatError(f"{max(moved, key=moved.count)} is given two values at once. Remove one.")
    if head in ("at", "core"):
        needs = theory.needs(node.parts[0])
        follows = needs.implied or (head == "at" and {*needs.names} & {*text.split()})
        for letter in (each for each in needs.names if each not in theory.parameters and not follows):
            raise FormatError(f"the variable {letter} is the same on every network. Define it with let.")
    return node


def _require_quantity(theory: Theory, node: Node) -> None:
    text, parts = node.text, node.parts
    if not theory.network:
        raise FormatError(f"{text} needs a network. {_ADD_NETWORK}")
    if text not in theory.quantities and text != "e":
        raise FormatError(f"only a petal network has {text}. This one has: {', '.join(theory.quantities)}.")
    if theory.free_weights and text in OF_OPTIMUM:
        raise FormatError(f'{text} belongs to the optimal weights. Remove weights = "free".')
    if (text, len(parts)) in OF_BLOCK and parts[0] not in map(call, BLOCKS):
        raise FormatError(f"{text} needs a block first. {suggestion(parts[0].text, BLOCKS)}")


def _refuse_hidden(theory: Theory, bound: Collection[str], body: Node) -> None:
    """After t = i^2, one reader has t follow a sum over i, and another does not."""
    for letter in sorted(theory.needs(body).taken & {*bound}):
        raise FormatError(
            f"a definition uses the variable {letter}, and would not follow this other {letter}. "
            f"Give the definition the argument {letter}, or rename one of the two."
        )


def following(theory: Theory, node: Node, letter: str) -> Node:
    """The condition with its definitions following the letter, as their text would if it stood there."""
    if node.head == "own":
        definition = theory.own[node.text]
        values = dict(zip(definition.arguments, node.parts, strict=True))
        if definition.body.head in ("call", "own") and all(p.head == "name" for p in definition.body.parts):
            # The prover applies a rule about a(i) only where it can see a(i).
            parts = tuple(values.get(part.text, part) for part in definition.body.parts)
            return following(theory, definition.body._replace(parts=parts), letter)
        if letter in theory.needs(node).taken:
            return Node("at", (node, name(letter)), letter)
    kept = node.head == "at" and letter in node.text.split()
    return node._replace(
        parts=(*node.parts[:kept], *(following(theory, p, letter) for p in node.parts[kept:]))
    )


def apart(node: Node, taken: Collection[str], renamed: Mapping[str, str] | None = None) -> Node:
    """Primes set each index apart from the letters in `taken`, so that no two things share a name."""
    renamed, parts = renamed or {}, node.parts
    if node.head in ("sum", "prod", "every"):
        old = new = node.text or parts[0].text
        inside = {part.text for part in descendants(node) if part.head in ("name", "sum", "prod", "range")}
        while new in taken or (new != old and new in inside):
            new += "'"
        body = apart(parts[-1], {*taken, new}, {**renamed, old: new})
        outside = [apart(part, taken, renamed) for part in parts[:-1]]
        if node.head == "every":
            return node._replace(parts=(outside[0]._replace(text=new), body))
        return Node(node.head, (*outside, body), new)
    if node.head in ("at", "limit"):
        inner = {old: new for old, new in renamed.items() if old not in node.text.split()}
        values = (apart(part, taken, renamed) for part in parts[1:])
        return node._replace(parts=(apart(parts[0], {*taken, *node.text.split()}, inner), *values))
    text = renamed.get(node.text, node.text) if node.head in ("name", "range", "integer") else node.text
    return node._replace(text=text, parts=tuple(apart(part, taken, renamed) for part in parts))
