"""A step being checked, with what it may know: the network and the premises that it names."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeVar, cast

from ...errors import ProofError, excerpt
from ...exact.formulas import Tree, parse
from ...networks.leaf import Stretch
from ...networks.parameters import Count, Parameter
from .algebra import Value
from .evaluation import INDEX, Evaluator
from .setting import Setting, Span

Fact = TypeVar("Fact")


class Key(NamedTuple):
    """A rule applies at most once to each range of each kind of leaf."""

    rule: str
    span: Span | None = None
    kind: int = 1


class Record(NamedTuple):
    """A step as the file has it. One that the checker adds may use any premise, and has None in `uses`."""

    name: str
    key: Key
    uses: list[str] | None
    formulas: dict[str, str]


class Checked(NamedTuple):
    """What a step has established: a fact for later rules, and whole equations for readers.

    `formulas` are the file's own, which may be a side of an equation or an entry of a matrix.
    """

    name: str
    fact: object
    equations: Mapping[str, Tree]
    formulas: Mapping[str, Tree]


class Step:
    def __init__(self, record: Record, setting: Setting, known: Mapping[Key, Checked]) -> None:
        self.record, self.setting, self._known = record, setting, known
        self.span, self.arm = record.key.span, setting.arms[record.key.kind]
        # Its own, so that the Chebyshev atoms of other steps cannot hide an identity in this one.
        self.evaluator = Evaluator(setting.network.ranges)
        self._named = set(record.uses or ())
        self.unused_premises = set(self._named)
        self.formulas_read: dict[str, Tree] = {}
        self.equations: dict[str, Tree] = {}

    @property
    def links(self) -> Stretch:
        assert self.span
        return self.arm.links[self.span]

    @property
    def index(self) -> Value:
        """The number of a single link or layer, or the generic i of a range."""
        assert self.span
        first, last = self.span
        return self.setting.value(first) if first == last else INDEX

    def place(self, shift: int = 0) -> Tree:
        """The number of the link, plus `shift`, as a formula."""
        if self.links.first == self.links.last:
            return count_tree(self.links.first + shift)
        return ("+", "i", count_tree(shift)) if shift else "i"

    def premise(
        self, rule: Callable[["Step"], Fact], span: Span | None = None, kind: int | None = None
    ) -> Fact:
        found = self._known.get(Key(rule.__name__, span, kind or self.arm.kind))
        if found is None or (self.record.uses is not None and found.name not in self._named):
            where = f" for {span[0]} to {span[1]}" if span else ""
            where += f" of kind {kind}" if kind and len(self.setting.arms) > 1 else ""
            raise ProofError(f"it lacks the premise '{rule.__name__}'{where}")
        self.unused_premises.discard(found.name)
        return cast(Fact, found.fact)

    def cites(self, rule: Callable[["Step"], object], kind: int) -> bool:
        found = self._known.get(Key(rule.__name__, None, kind))
        return found is not None and found.name in self._named

    def local(self, rule: Callable[["Step"], Fact]) -> Fact:
        """A premise about the same links."""
        return self.premise(rule, self.span)

    def each(
        self, rule: Callable[["Step"], Fact], spans: Iterable[Span], kind: int | None = None
    ) -> list[Fact]:
        return [self.premise(rule, span, kind) for span in spans]

    def has(self, name: str) -> bool:
        return name in self.record.formulas

    def trees(self, name: str, sides: int) -> list[Tree]:
        texts = self.record.formulas.get(name, "").split("=")
        if not self.has(name) or len(texts) != sides:
            raise ProofError(f"it needs {'an equation' if sides == 2 else 'a formula'} named '{name}'")
        trees = [parse(text) for text in texts]
        self.formulas_read[name] = ("=", *trees) if sides == 2 else trees[0]
        return trees

    def tree(self, name: str) -> Tree:
        return self.trees(name, 1)[0]

    def value(self, name: str) -> Value:
        return self.evaluator.of(self.tree(name))

    def positive(self, name: str) -> Value:
        if not self.evaluator.is_positive(tree := self.tree(name)):
            raise ProofError(
                f"'{name}' must be positive, which is not shown for {excerpt(self.value(name), 600)}"
            )
        return self.evaluator.of(tree)

    def sides(self, name: str) -> list[Value]:
        """Of an equation in the file, which the rule must go on to check."""
        left, right = self.trees(name, 2)
        self.concludes(name, left, right)
        return [self.evaluator.of(left), self.evaluator.of(right)]

    def states(self, name: str, expected: Value, left: Tree | None = None) -> Value:
        """The formula must have the expected value, which is that of `left`."""
        require_equal(f"'{name}' must be what the premises give", self.value(name), expected)
        if left is not None:
            self.concludes(name, left, self.tree(name))
        return expected

    def concludes(self, name: str, left: Tree, right: Tree) -> None:
        self.equations[name] = ("=", left, right)


def count_tree(count: Count | Parameter) -> Tree:
    return parse(str(count))


def require_equal(what: str, left: Value, right: Value | int) -> None:
    if left != right:
        sides = (excerpt(side, 600) for side in (left, right))
        raise ProofError("{}, but the sides differ:\n  left:  {}\n  right: {}".format(what, *sides))


def require_sign(what: str, value: Value, *signs: int) -> Value:
    """`signs` are those allowed; positive if none is given."""
    if value.sign() not in (signs or (1,)):
        raise ProofError(f"{what}, which is not shown for {excerpt(value, 600)}")
    return value
