"""A step being checked, with what it may know: the network and the premises that it names."""

from typing import Any, NamedTuple

from ...errors import ProofError, excerpt
from ...networks.joints import joints_of
from ...networks.network import Network, Stretch
from ...networks.parameters import Count, Parameter
from .algebra import Value
from .evaluation import INDEX, Meaning
from .syntax import Tree, parse

# The first and last of a range of links or layers, as the file writes them.
Span = tuple[str, str]
# What a checked step has established.
Fact = dict[str, Any]


class Setting:
    """All that the checker knows before the first step. It comes from the network's name alone."""

    def __init__(self, network: Network) -> None:
        self.network, self._plain = network, Meaning(network.ranges)
        core = [] if network.has_hub else [Stretch(0, 0, 0, network.n)]
        self.links = {(str(run.first), str(run.last)): run for run in (*core, *network.stretches)}
        self.layers = {(str(joint.first), str(joint.last)): joint for joint in joints_of(network.leaf)}

    def value(self, quantity: Count | Parameter, index: Value = INDEX) -> Value:
        return self._plain.of(parse(str(quantity)), index)


class Record(NamedTuple):
    name: str
    rule: str
    span: Span | None
    uses: list[str]
    formulas: dict[str, str]


class Step:
    def __init__(self, record: Record, setting: Setting, known: dict[tuple[str, Span | None], Fact]) -> None:
        self.record, self.setting, self._known, self._named = record, setting, known, set(record.uses)
        # Its own, so that the Chebyshev atoms of other steps cannot hide an identity in this one.
        self.meaning = Meaning(setting.network.ranges)
        self.unread_formulas, self.unused_premises = set(record.formulas), set(record.uses)

    @property
    def links(self) -> Stretch:
        assert self.record.span
        return self.setting.links[self.record.span]

    @property
    def index(self) -> Value:
        """The number of a single link or layer, or the generic i of a range."""
        assert self.record.span
        first, last = self.record.span
        return self.setting.value(first) if first == last else INDEX

    def premise(self, rule: str, span: Span | None = None) -> Fact:
        fact = self._known.get((rule, span))
        if fact is None or fact["name"] not in self._named:
            raise ProofError(
                f"it lacks the premise '{rule}'" + (f" for {span[0]} to {span[1]}" if span else "")
            )
        self.unused_premises.discard(fact["name"])
        return fact

    def local(self, rule: str) -> Fact:
        """A premise about the same links."""
        return self.premise(rule, self.record.span)

    def everywhere(self, rule: str) -> list[Fact]:
        """A premise for every link of the network, from the core outward."""
        return [self.premise(rule, span) for span in self.setting.links]

    def has(self, name: str) -> bool:
        return name in self.record.formulas

    def trees(self, name: str, sides: int = 1) -> list[Tree]:
        texts = self.record.formulas.get(name, "").split("=")
        if not self.has(name) or len(texts) != sides:
            raise ProofError(f"it needs {'an equation' if sides == 2 else 'a formula'} named '{name}'")
        self.unread_formulas.discard(name)
        return [parse(text) for text in texts]

    def value(self, name: str) -> Value:
        return self.meaning.of(self.trees(name)[0])

    def sides(self, name: str) -> list[Value]:
        return [self.meaning.of(tree) for tree in self.trees(name, 2)]

    def states(self, name: str, expected: Value) -> Value:
        require_equal(f"'{name}' must be what the premises give", self.value(name), expected)
        return expected


def require_equal(what: str, left: Value, right: Value | int) -> None:
    if left != right:
        sides = (excerpt(side, 600) for side in (left, right))
        raise ProofError("{}, but the sides differ:\n  left:  {}\n  right: {}".format(what, *sides))


def require_sign(what: str, value: Value, *signs: int) -> Value:
    """`signs` are those allowed; positive if none is given."""
    if value.sign() not in (signs or (1,)):
        raise ProofError(f"{what}, which is not shown for {excerpt(value, 600)}")
    return value
