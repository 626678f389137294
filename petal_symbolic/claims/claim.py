"""A claim, made from the keys of a table in a claims file."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from ..errors import FormatError, LimitError, PetalError, excerpt, suggestion
from ..networks.leaf import Leaf
from ..networks.network import Network, petal
from ..networks.parameters import parameter
from ..networks.syntax import parse_leaf
from .language.statements import parse_conditions, parse_statements
from .language.tree import Node, Statement, descendants
from .network.quantities import conditions_of
from .problem import Problem
from .theory import Theory

KEYS = (
    "id",
    "states",
    "network",
    "leaf",
    "n",
    "m",
    "k",
    "assume",
    "let",
    "weights",
    "branch",
    "note",
    "setting",
)
MAX_DEFINITIONS = 40
MAX_VARIABLES = 40

# Between double quotes, TOML turns the start of \frac or \theta into a control character.
_EATEN = re.compile(
    r"\f(?=rac|orall)|\t(?=heta|an|imes|frac|ext|au\b)|\x08(?=eta|ig)|\r(?=ight|ho\b)|\n(?=eq?\b)"
)


class Claim(NamedTuple):
    id: str
    theory: Theory
    # The network's own range, and then what the claim assumes.
    own_range: tuple[Node, ...]
    assumptions: tuple[Node, ...]
    statements: tuple[Statement, ...]
    note: str

    def problem(self, statement: Statement, link: int) -> Problem:
        conditions = (*self.own_range, *self.assumptions, *statement.conditions)
        return Problem.of(self.theory, conditions, statement.link(link), statement.digits)


@contextmanager
def blamed_on(subject: str) -> Iterator[None]:
    try:
        yield
    except PetalError as error:
        kind = type(error) if type(error).__module__ == PetalError.__module__ else FormatError
        raise kind(f"{subject}: {error}") from None


def named(claim_id: str) -> str:
    return "the claim" if claim_id == "claim" else f"claim {excerpt(claim_id)}"


def make_claim(table: Mapping[str, Any], default_id: str) -> Claim:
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
        own_range = _conditions(theory, conditions_of(theory.network) if theory.network else [])
        with blamed_on("assume"):
            assumptions = _conditions(theory, [*_fixed(table, theory), *texts_of(table, "assume")])
        with blamed_on("states"):
            statements = tuple(s for text in texts_of(table, "states") for s in _statements(theory, text))
        if not statements:
            raise FormatError('it states nothing. Add a line such as states = "weight(1) = 2/(2 + nk)".')
        claim = Claim(label, theory, own_range, assumptions, statements, " ".join(texts_of(table, "note")))
        for statement in statements:
            everything = Node("and", (*assumptions, *statement.sides, *statement.conditions))
            if len(theory.names_in(everything) | {*theory.parameters}) > MAX_VARIABLES:
                raise LimitError(f"a claim has at most {MAX_VARIABLES} variables. Give some of them values.")
            _refuse_sequences(theory, everything)
        return claim


def _refuse_sequences(theory: Theory, node: Node) -> None:
    """A variable called x_i would be one number for every i."""
    formulas = (node, *(definition.body for definition in theory.own.values()))
    bound = (
        part.text for each in formulas for part in descendants(each) if part.head in ("sum", "prod", "range")
    )
    arguments = (argument for definition in theory.own.values() for argument in definition.arguments)
    indices = {*bound, *arguments, *theory.integers_in(node)} - {*theory.parameters}
    for name in theory.ordered_names(node):
        stem, _, index = name.partition("_")
        if index in indices and name not in theory.parameters:
            remedy = f"Define {stem}({index}) with let."
            if theory.network and stem in ("a", "b"):
                remedy = f"The degrees are fan_out({index}) and fan_in({index})."
            raise FormatError(f"{name} would not depend on {index}. {remedy}")


def texts_of(table: Mapping[str, Any], key: str) -> list[str]:
    """A key that holds one text or a list of them."""
    value = table.get(key)
    items = [] if value is None else value if isinstance(value, list | tuple) else [value]
    if not all(isinstance(item, str) for item in items):
        raise FormatError(f"{key} must be text in quotes, or a list of texts, not {excerpt(value)}.")
    letters = {"\f": "\\f", "\t": "\\t", "\b": "\\b", "\r": "\\r", "\n": "\\n"}
    return [_EATEN.sub(lambda found: letters[found[0]], item) for item in items if item.strip()]


def _theory(table: Mapping[str, Any]) -> Theory:
    network, leaf, branch = table.get("network"), table.get("leaf") or None, table.get("branch")
    if isinstance(network, str) and network.strip():
        network = petal(network, leaf=leaf)
    elif not isinstance(network, Network) and network not in (None, ""):
        raise FormatError(f'network must be "symmetric" or "ccs", not {excerpt(network)}.')
    elif leaf is not None and network:
        raise FormatError("the network already has a leaf. Leave out leaf.")
    for key in ("leaf", "branch", "weights"):
        if table.get(key) and not network:
            raise FormatError(f'{key} needs a network. Add network = "symmetric" or "ccs".')
    branch = parse_leaf(branch) if isinstance(branch, str) else branch
    if branch is not None and not (isinstance(branch, Leaf) and branch.is_concrete):
        raise FormatError('branch must be a leaf with no symbols, such as "tree(8) + path(1)".')
    weights = table.get("weights", "optimal")
    if weights not in ("optimal", "free"):
        raise FormatError(f'weights must be "optimal" or "free", not {excerpt(weights)}.')
    theory = Theory(network or None, free_weights=weights == "free", branch=branch)
    definitions = [part for text in texts_of(table, "let") for part in text.split(";") if part.strip()]
    if len(definitions) > MAX_DEFINITIONS:
        raise LimitError(f"a claim has at most {MAX_DEFINITIONS} definitions.")
    with blamed_on("let"):
        for text in definitions:
            theory.define(text)
    return theory


def _fixed(table: Mapping[str, Any], theory: Theory) -> list[str]:
    """The keys n, m and k are short for assumptions."""
    given = [name for name in "nmk" if table.get(name) is not None]
    for name in given:
        if theory.network and name not in theory.parameters:
            raise FormatError(f"{name} was given, but {theory.network} has no {name}. Leave it out.")
    return [f"{name} = {parameter(table[name], name)}" for name in given]


def _checked(theory: Theory, node: Node) -> Node:
    theory.validate(node)
    for part in descendants(node):
        if part.head in ("range", "integer") and part.text in theory.own:
            raise FormatError(f"{part.text} is defined by let, so it cannot be a variable too.")
    return theory.resolved(node)


def _conditions(theory: Theory, texts: list[str]) -> tuple[Node, ...]:
    return tuple(
        _checked(theory, node) for text in texts for node in parse_conditions(text, theory.vocabulary)
    )


def _statements(theory: Theory, text: str) -> Iterator[Statement]:
    for statement in parse_statements(text, theory.vocabulary):
        sides, conditions = (
            tuple(_checked(theory, n) for n in nodes) for nodes in (statement.sides, statement.conditions)
        )
        yield statement._replace(sides=sides, conditions=conditions)
