"""A claim, made from the keys of a table in a claims file."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import dropwhile
from typing import NamedTuple

import sympy

from ..errors import FormatError, LimitError, PetalError, excerpt, suggestion
from ..exact.tokens import Misread
from .binding import BINDERS, apart, define, resolved
from .language.from_sympy import statements_of
from .language.printing import written
from .language.statements import parse_conditions, parse_statements
from .language.tree import (
    RELATIONS,
    Node,
    Statement,
    call,
    conjuncts,
    descendants,
    letters,
    number,
    substituted,
)
from .matrices import entrywise, require_numbers
from .network.definitions import conditions_of
from .network.quantities import BLOCKS, OF_OPTIMUM
from .problem import Problem
from .quantifiers import Quantifiers
from .setting import Table, fixed_by, items_of, texts_of, theory_of
from .theory import Theory

KEYS = (
    *("id", "states", "network", "leaf", "leaves", "start", "core", "n", "m", "k", "set"),
    *("assume", "let", "weights", "branch", "note", "setting"),
)
MAX_DEFINITIONS = 40
MAX_VARIABLES = 40
_INFINITY = call("inf")
# What can only be a quantity of a network.
_QUANTITY = re.compile(r"(?<![A-Za-z])([wfv](?=[_(])|W_?[123]|G'?(?=[_(]))")


class Claim(NamedTuple):
    id: str
    theory: Theory
    # The network's own range, and then what the claim assumes.
    own_range: tuple[Node, ...]
    assumptions: tuple[Node, ...]
    statements: tuple[Statement, ...]
    note: str

    def problem(self, statement: Statement, link: int) -> Problem:
        conditions = (*self.own_range_for(statement), *self.assumptions, *statement.conditions)
        return Problem.of(self.theory, conditions, statement.link(link), statement.digits)

    def own_range_for(self, statement: Statement) -> tuple[Node, ...]:
        """At fixed values a network may exist below the least values of its symbols, as paths(1,1) does."""
        network, given = self.theory.network, (*self.assumptions, *statement.conditions)
        pairs = (pair for node in given if node.head == "=" for pair in (node.parts, node.parts[::-1]))
        values = {
            letter.text: int(side.value)
            for letter, side in pairs
            if letter.head == "name" and letter.text in self.theory.parameters and side.value
        }
        if network and any(value < network.ranges[letter] for letter, value in values.items()):
            with suppress(PetalError):
                network.subs(values)
                return tuple(c for c in self.own_range if c.head != ">=" or c.parts[0].text not in values)
        return self.own_range


@contextmanager
def blamed_on(subject: str) -> Iterator[None]:
    try:
        yield
    except PetalError as error:
        kind = type(error) if type(error).__module__ == PetalError.__module__ else FormatError
        raise kind(f"{subject}: {error}") from None


def named(claim_id: str) -> str:
    return "the claim" if claim_id == "claim" else f"claim {excerpt(claim_id)}"


def make_claim(table: Table, default_id: str) -> Claim:
    given = table.get("id", default_id)
    label = (
        str(given) if isinstance(given, str | float) or (isinstance(given, int) and given < 10**18) else ""
    )
    with blamed_on(named(label or default_id)):
        if not label.strip():
            raise FormatError('its id must be text, as in id = "hub weight".')
        for key in table:
            if key not in KEYS:
                raise FormatError(f"unknown key {excerpt(key)}. {suggestion(str(key), KEYS)}")
        theory = _theory(table)
        bounds = conditions_of(theory.network) if theory.network else []
        own_range = tuple(node for text in bounds for node in _conditions(theory, text))
        with blamed_on("assume"):
            texts = (*fixed_by(table, theory), *texts_of(table, "assume"))
            assumed = [_conditions(theory, text) for text in texts]
        with blamed_on("states"):
            used = {*theory.parameters}.union(
                *(theory.names_in(node) for nodes in assumed for node in nodes),
                *(theory.needs(each.body).without(each.arguments).names for each in theory.own.values()),
            )
            statements = [
                each for item in items_of(table, "states") for each in _statements(theory, item, used)
            ]
        if not statements:
            raise FormatError('it states nothing. Add a line such as states = "weight(1) = 2/(2 + nk)".')
        assumptions, bound = _bound(theory, assumed, statements)
        return Claim(label, theory, own_range, assumptions, bound, " ".join(texts_of(table, "note")))


def _bound(
    theory: Theory, assumed: list[list[Node]], statements: list[Statement]
) -> tuple[tuple[Node, ...], tuple[Statement, ...]]:
    """An assumption that reads differently for two statements becomes a condition of each."""
    readings = [Quantifiers(theory, each.sides, each.conditions, assumed).settled() for each in statements]
    shared = set.intersection(*({*reading} for _, reading in readings))
    assumptions = [node for node in readings[0][1] if node in shared]
    found, everywhere = [], {*theory.parameters}
    for statement, (own, reading) in zip(statements, readings, strict=True):
        conditions = [*(node for node in reading if node not in shared), *own]
        everything = Node("and", (*assumptions, *statement.sides, *conditions))
        taken = theory.names_in(everything) | {*theory.parameters}
        if len(taken) > MAX_VARIABLES:
            raise LimitError(f"a claim has at most {MAX_VARIABLES} variables. Give some of them values.")
        _refuse_sequences(theory, everything)
        sides, narrowing = (
            tuple(apart(node, taken) for node in nodes) for nodes in (statement.sides, conditions)
        )
        found.append(statement._replace(sides=sides, conditions=narrowing))
        everywhere |= taken
    return tuple(apart(node, everywhere) for node in assumptions), tuple(found)


def _indices_in(node: Node, heads: Sequence[str] = (*BINDERS, "range")) -> set[str]:
    """The letters that run over something in it."""
    return {part.text for part in descendants(node) if part.head in heads}


def _refuse_sequences(theory: Theory, node: Node) -> None:
    """A variable called x_i would be one number for every i."""
    formulas = Node("and", (node, *(definition.body for definition in theory.own.values())))
    arguments = (argument for definition in theory.own.values() for argument in definition.arguments)
    integers = (_indices_in(formulas) | theory.integers_in(node)) - {*theory.parameters}
    indices = {*integers, *arguments, *_indices_in(formulas, BINDERS)}
    indices.update(*(moved.split() for moved in _indices_in(formulas, ("at",))))
    for variable in (each for each in theory.ordered_names(node) if each not in theory.parameters):
        stem, _, subscript = variable.partition("_")
        # As in x_{2i} and a_{ij}, but not in a word.
        is_formula = subscript != "min" and {*subscript} <= {*indices, *theory.parameters, *"ijkmn0123456789"}
        for index in sorted(indices & {subscript, *subscript * is_formula}):
            remedy = f"Define {stem}({index}) with let."
            if theory.network and stem in ("a", "b"):
                remedy = f"The degrees are fan_out({index}) and fan_in({index})."
            raise FormatError(f"{variable} would not depend on {index}. {remedy}")


def _theory(table: Table) -> Theory:
    theory = theory_of(table)
    definitions = [part for text in texts_of(table, "let") for part in text.split(";") if part.strip()]
    if len(definitions) > MAX_DEFINITIONS:
        raise LimitError(f"a claim has at most {MAX_DEFINITIONS} definitions.")
    with blamed_on("let"):
        for text in definitions:
            _scalar(define(theory, text).body)
    return theory


def _conditions(theory: Theory, text: str) -> list[Node]:
    return [_scalar(resolved(theory, node)) for node in parse_conditions(text, theory.vocabulary())]


def _scalar(node: Node) -> Node:
    require_numbers(node)
    _require_finite([node])
    return node


def _statements(theory: Theory, given: object, used: set[str]) -> Iterator[Statement]:
    """`used` has the letters to which the network, the assumptions and the definitions give a meaning."""
    if isinstance(given, sympy.Basic):
        statements = statements_of(given, theory.vocabulary())
    else:
        texts = texts_of({"states": given}, "states")
        try:
            statements = [each for text in texts for each in parse_statements(text, theory.vocabulary(text))]
        except Misread as error:
            if theory.network or not (found := _QUANTITY.search(texts[0])) or found[1] in theory.own:
                raise
            raise FormatError(
                f"{error} If {found[1]} is a network's, add --network symmetric or ccs."
            ) from None
    scalars: list[Statement] = []
    for statement in statements:
        # Only a letter with no meaning of its own may take the one that it has in our documents.
        variables = used | _indices_in(Node("and", (*statement.sides, *statement.conditions)))
        printed = _printed_names(theory, given, letters(*statement.sides))
        known = {letter: node for letter, node in printed.items() if letter not in variables}
        sides, conditions = (
            tuple(resolved(theory, substituted(node, known)) for node in nodes)
            for nodes in (statement.sides, statement.conditions)
        )
        _scalar(Node("and", conditions))
        _require_finite(sides)
        _refuse_further_statement(theory, sides, conditions)
        scalars += entrywise(theory, statement._replace(sides=sides, conditions=conditions), variables)
    stated = theory.needs(Node("and", tuple(side for each in scalars for side in each.sides)))
    of_any = stated.indices - {*theory.parameters}
    for each in scalars:
        needs = theory.needs(Node("and", each.sides))
        indices = (needs.indices - {*theory.parameters}) | (of_any - {*needs.names})
        conditions = tuple(_as_range(node, indices) for node in each.conditions)
        of_others = {*stated.names} - {*needs.names, *used}
        yield each._replace(conditions=_without_ranges(theory, conditions, of_others, needs.names))


def _without_ranges(
    theory: Theory, conditions: tuple[Node, ...], unused: set[str], own: Sequence[str]
) -> tuple[Node, ...]:
    """In ``w_1 = a, w_i = b for i = 2..m-1`` the first equation is stated even where there is no i."""
    if not unused:
        return conditions
    kept = conjuncts(Node("and", conditions))
    for limits in [node for node in reversed(kept) if node.head == "range" and node.text in unused]:
        others = [node for node in kept if node is not limits]
        narrows = (theory.names_in(limits) - {*theory.parameters}) & {*own}
        if not narrows and limits.text not in theory.names_in(Node("and", tuple(others))):
            kept = others
    return tuple(kept)


def _refuse_further_statement(theory: Theory, sides: Sequence[Node], conditions: Sequence[Node]) -> None:
    """In ``w_i = 1/2 for i = 2..m-1, w_m = 1/2`` the last equation may be stated, or assumed."""
    stated = _solved_in(theory, *sides) - {"slem", "gap", "theta"}
    parts = [part for node in conditions for part in conjuncts(node.parts[0] if node.head == "for" else node)]
    has_range = any(part.head == "range" for part in parts)
    for condition in dropwhile(lambda part: _solved_in(theory, part), parts):
        is_likely_stated = condition.head == "=" or (has_range and condition.head in RELATIONS)
        if is_likely_stated and stated & _solved_in(theory, condition.parts[0]):
            raise FormatError(
                f"{excerpt(written(condition))} may be a condition or another statement. "
                "Put a condition in assume, and a statement before 'for' or on its own."
            )


def _solved_in(theory: Theory, *nodes: Node) -> set[str]:
    """Their quantities that come from the optimal weights, which are more often stated than assumed."""
    calls = {part.text for node in nodes for part in descendants(node) if part.head == "call"}
    return set() if theory.free_weights else calls & {*OF_OPTIMUM, *BLOCKS, "weight", "w", "self_weight"}


def _printed_names(theory: Theory, given: object, stated: set[str]) -> dict[str, Node]:
    """In a pasted display L is the number of links. Beyond petals, r_j and mu_j are taken at the SLEM s."""
    if not (isinstance(given, str) and "\\begin" in given):
        return {}
    known = {"L": call("links")} if 0 in theory.quantities.get("links", ()) else {}
    for letter in stated:
        if (found := re.fullmatch(r"(r|mu)([0-9]{1,3})", letter)) and "response" in theory.quantities:
            function = "response" if found[1] == "r" else "core_root"
            known |= {letter: call(function, number(int(found[2]))), "s": call("slem")}
    return known


def _as_range(condition: Node, indices: frozenset[str]) -> Node:
    """For an index, 1 <= i <= m is i = 1..m."""
    if [part.head for part in (condition, *condition.parts)] == ["and", "<=", "<="]:
        (first, index), (again, last) = (part.parts for part in condition.parts)
        if index == again and index.head == "name" and index.text in indices:
            return Node("range", (first, last), index.text)
    return condition


def _require_finite(sides: Sequence[Node]) -> None:
    for place, side in enumerate(sides):
        beside = (*sides[max(place - 1, 0) : place], *sides[place + 1 : place + 2])
        is_whole = side in (_INFINITY, Node("neg", (_INFINITY,)))
        if _INFINITY in descendants(side) and not (is_whole and all(each.head == "limit" for each in beside)):
            raise FormatError("inf can only be the value of a limit, as in limit(m -> inf, 1/gap) = inf.")
