"""Refuses a limit whose letter a condition ties to another.

Under n = m, one reader has n grow with m, and another holds it fixed as every other letter is.
The same doubt is in a value at other parameters, such as at(k s, k = 2) under s = slem.
"""

from collections.abc import Iterator, Sequence

from ..errors import FormatError
from .language.tree import Node, conjuncts, descendants, name
from .theory import Theory


def refuse_tied_limits(theory: Theory, conditions: Sequence[Node], goal: Node) -> None:
    everything = Node("and", (*conditions, goal))
    for moved in _found(theory, everything, ("at", "core")):
        _refuse_left_behind(theory, conditions, moved)
    for limit in _found(theory, everything, ("limit",)):
        letter, body = limit.text, theory.needs(limit.parts[0])
        others = {*body.names, *body.implied} - {letter}
        for other in sorted(_tied_to(theory, letter, conditions) & others):
            raise FormatError(
                f"a condition ties {other} to {letter}, but {other} would stay fixed as {letter} grows. "
                f"To let it follow, write at(..., {other} = ...) inside the limit, and drop the condition."
            )


def _refuse_left_behind(theory: Theory, conditions: Sequence[Node], moved: Node) -> None:
    """For a variable that an equation sets to a quantity of the network."""
    given = moved.text.split() if moved.head == "at" else []
    variables = theory.names_in(moved.parts[0]) - {*theory.parameters, *given}
    for equation in (part for each in conditions for part in conjuncts(each) if part.head == "="):
        for subject, value in (equation.parts, equation.parts[::-1]):
            implied = theory.needs(value).implied
            changes = implied if moved.head == "core" else implied.intersection(given)
            if changes and subject.head == "name" and subject.text in variables:
                raise FormatError(
                    f"{subject.text} would stay fixed as the network changes. To let it follow, define it "
                    + "with let."
                    + f" To hold it, add {subject.text} = {subject.text} to the new values." * bool(given)
                )


def _found(theory: Theory, formula: Node, heads: Sequence[str]) -> Iterator[Node]:
    """Those of the definitions that it uses too."""
    pending, seen = [formula], set()
    while pending:
        for node in descendants(pending.pop()):
            if node.head in heads:
                yield node
            elif node.head == "own" and node.text not in seen:
                seen.add(node.text)
                pending.append(theory.own[node.text].body)


def _tied_to(theory: Theory, letter: str, conditions: Sequence[Node]) -> set[str]:
    """The letters that a chain of conditions leads to."""
    ties = [
        # A rule about every link, such as a(i) = 1 for i = 1..m, says nothing of n.
        theory.needs(part)._replace(implied=frozenset()) if part.head == "every" else theory.needs(part)
        for condition in conditions
        for part in _comparisons(condition)
        if not _outlasts(theory, part, letter)
    ]
    tied = {letter}
    for _ in ties:
        tied.update(*(tie.names for tie in ties if letter in tie.implied or tied & {*tie.names}))
    return tied


def _comparisons(condition: Node) -> Iterator[Node]:
    for part in conjuncts(condition):
        if part.head == "range":
            yield Node("<=", (part.parts[0], name(part.text)))
            yield Node("<=", (name(part.text), part.parts[1]))
        else:
            yield part


def _outlasts(theory: Theory, condition: Node, letter: str) -> bool:
    """Whether it is a lower bound on the letter, such as i <= m - 1, which stays true as that grows."""
    if condition.head not in ("<", "<=", ">", ">="):
        return False
    smaller, larger = condition.parts[:: 1 if condition.head[0] == "<" else -1]
    terms = larger.parts if larger.head == "+" else (larger,)
    multiples = (term.parts[-1] if term.head == "*" and _is_multiple(term) else term for term in terms)
    rest = theory.needs(Node("+", (smaller, *(term for term in multiples if term != name(letter)))))
    return letter not in (*rest.names, *rest.implied) and letter in theory.names_in(larger)


def _is_multiple(product: Node) -> bool:
    return all(factor.value is not None and factor.value > 0 for factor in product.parts[:-1])
