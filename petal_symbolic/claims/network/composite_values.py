"""The SLEM and the weights of a hub, a clique, a chain or a cored network, from its checked derivation.

With symbols they have a value only where every side condition of that derivation is known to hold.
"""

from functools import cached_property, lru_cache, partial
from math import ceil, prod

from ...derivation.checked import CheckedProof
from ...derivation.search import checked_derivation
from ...errors import PetalError
from ...exact.interval import Interval
from ...networks.composite import Composite
from ...numeric.real import Real
from ...numeric.root import Root
from ...proof.kernel.rules_candidate import Weight
from ...proof.kernel.rules_centre import TOTAL, total_of
from ...proof.kernel.syntax import Tree, replaced
from ...proof.roots_equation import evaluate
from ..algebra.atoms import NEGATIVE, NONNEGATIVE, NOUGHT, POSITIVE, Algebraic, Signs, Undefined
from ..algebra.ratios import Ratio
from ..algebra.scope import UNIT, atom_value
from ..algebra.work_limit import TooHard, cost_of_bits, spend
from .instance import Instance

_STEPS_TO_DERIVE = 60_000
# A leaf's answer r is written out in the SLEM up to so many links.
_MAX_LINKS = 40


class CompositeValues:
    NAMES = ("slem", "weight", "core_weight", "response", "core_root")

    def __init__(self, instance: Instance[Composite]) -> None:
        self._instance, self._scope, self._network = instance, instance.scope, instance.network

    def quantity(self, name: str, arguments: list[Ratio]) -> Ratio:
        if name in ("response", "core_root"):
            return self._named("r" if name == "response" else "mu", arguments[0])
        return self._slem if name == "slem" else self._weight(self._entry(name, arguments))

    def _named(self, letter: str, index: Ratio) -> Ratio:
        """The r_j or mu_j in which the derivation writes its weights."""
        tree, total = (letter, int(index.number or 0)), {TOTAL: total_of(self._proof.setting)}
        formulas = (replaced(entry.formula, total) for entry in self._proof.weights)
        if index.number != tree[1] or all(replaced(formula, {tree: 0}) == formula for formula in formulas):
            raise TooHard(f"the weights of the derivation have no such {letter}_j")
        value, setting = self._value(tree), self._proof.setting
        if letter == "r" and setting.centre != "clique" and not setting.trunk:
            # Outside the centre each r lies below the SLEM.
            self._scope.learn(value - 1, NEGATIVE)
        return value

    @cached_property
    def _proof(self) -> CheckedProof:
        instance = self._instance
        # The shape comes first: it splits off the small values that a derivation with symbols leaves out.
        shape = instance.shape
        network = instance.made or shape
        self._scope.pay_once(network, _STEPS_TO_DERIVE)
        proof = _derived(network)
        if isinstance(proof, str):
            raise TooHard(proof)
        for condition in proof.hypotheses:
            # Of two equal leaves at the centre, neither outweighs the rest.
            is_share = condition.layers is None and not proof.setting.trunk
            copies = instance.count(self._network.kinds[condition.kind - 1].copies)
            if not (is_share and self._scope.holds(copies - 2, NONNEGATIVE)):
                raise TooHard(f"the theorem's side condition, {condition}, is not known to hold")
        return proof

    def _unknown(self, name: str, signs: Signs) -> Ratio:
        values = [self._instance.count(parameter) for parameter in self._network.ranges]
        inputs = [atom for value in values for atom in value.atoms]
        return atom_value(self._scope.atom(("optimum", name, *values), inputs, signs=signs))

    @cached_property
    def _slem(self) -> Ratio:
        scope, proof = self._scope, self._proof
        is_named = self._network.base and not self._network.base.given_edges
        if is_named and not self._network.kinds[0].leaf:
            return self._of_bare_core()
        if proof.network.is_concrete:
            # The lead coefficient times any root is at most the Mahler measure.
            exact = _root(proof).slem()
            degree = prod(degree for _, degree in exact.tower)
            measure = ceil(exact.height * degree) + 1
            return self._constant("s", Algebraic(degree, measure, measure))
        if not self._is_incomplete():
            return Ratio.of(0)
        slem = self._unknown("s", POSITIVE)
        scope.learn(slem - 1, NEGATIVE)
        return slem

    def _of_bare_core(self) -> Ratio:
        """With no leaves the equation is linear in s."""
        equation = self._proof.stated("centre")["equation"]
        assert isinstance(equation, tuple)
        at_0, at_1 = (self._value(("+", equation[1], ("-", equation[2])), Ratio.of(s)) for s in (0, 1))
        slem = self._scope.tidy(self._scope.divide(at_0, at_0 - at_1))
        if not self._scope.is_constant(slem.atoms):
            self._scope.learn(slem, POSITIVE if self._is_incomplete() else NOUGHT)
        return slem

    def _is_incomplete(self) -> bool:
        """Only a complete graph reaches the mean in one step."""
        instance, scope, network = self._instance, self._scope, self._network
        copies = (instance.count(copies) for copies, _ in network.kinds)
        others = sum(copies, instance.count(0 if network.base else -1))
        lengths = [instance.count(leaf.length) for _, leaf in network.kinds if leaf]
        if network.start == 1 and any(scope.proves(length + others - 2, NONNEGATIVE) for length in lengths):
            return True
        nodes = instance.call("nodes")
        return scope.holds(nodes * (nodes - 1) - instance.call("edges") * 2, POSITIVE)

    def _constant(self, name: str, algebraic: Algebraic | None = None) -> Ratio:
        proof = self._proof
        enclose = partial(_enclose, _root(proof).number(name), len(proof.weights))
        key = ("optimum", proof.network, name)
        return atom_value(self._scope.atom(key, (), enclose=enclose, algebraic=lambda: algebraic))

    def _entry(self, name: str, arguments: list[Ratio]) -> Weight:
        instance, kinds = self._instance, self._network.kinds
        count = instance.count(len(kinds))

        def kind_of(value: Ratio) -> int:
            index = instance.index(value, 1, count)
            return next(kind for kind in range(1, len(kinds) + 1) if self._scope.holds(index - kind, NOUGHT))

        if name == "core_weight":
            (kind, other), link = sorted(map(kind_of, arguments)), instance.count(0)
        else:
            kind = other = kind_of(arguments[0]) if len(kinds) > 1 else 1
            leaf, least = kinds[kind - 1].leaf, int(len(kinds) > 1)
            link = instance.index(arguments[-1], least, instance.count(leaf.length if leaf else 0))
        if self._network.core == "clique" and kind == other and self._scope.holds(link, NOUGHT):
            self._scope.require(
                Ratio(instance.count(kinds[kind - 1].copies) - 1), POSITIVE, "no such edge exists"
            )
        for entry in self._proof.weights:
            ends = (link - instance.count(entry.first), instance.count(entry.last) - link)
            is_kind = (entry.kind, entry.other or entry.kind) == (kind, other)
            if is_kind and all(self._scope.holds(end, NONNEGATIVE) for end in ends):
                return entry
        raise Undefined("an index is out of range")

    def _weight(self, entry: Weight) -> Ratio:
        weight = self._scope.tidy(self._value(entry.formula))
        self._scope.learn(weight, NONNEGATIVE)
        return weight

    def _value(self, formula: Tree, s: Ratio | None = None) -> Ratio:
        """The checker has shown that no divisor in it vanishes."""
        proof, instance = self._proof, self._instance

        def atom(tree: Tree) -> Ratio:
            match tree:
                case int():
                    return Ratio.of(tree)
                case "s":
                    return s or self._slem
                case "pi":
                    return instance.call("pi")
                case ("mu", int(which)):
                    return self._core_root(f"mu_{which}")
                case ("r", int(kind)):
                    return self._response(f"r_{kind}")
                case str() if tree in self._network.ranges:
                    return Ratio(instance.count(tree))
                case ("sqrt" | "sin" | "cos" as function, argument):
                    return instance.call(function, evaluate(argument, atom))
            raise TooHard("a formula of the derivation is no formula of claims")

        # The names r_1 and mu_1 of an equation would not do here, as a parameter may have them.
        return evaluate(replaced(formula, {TOTAL: total_of(proof.setting)}), atom)

    def _core_root(self, name: str) -> Ratio:
        equation = self._proof.stated("centre")[name.replace("_", " ")]
        assert isinstance(equation, tuple)
        try:
            return self._value(equation[2])
        except TooHard:
            return self._constant(name) if self._proof.network.is_concrete else self._unknown(name, POSITIVE)

    def _response(self, name: str) -> Ratio:
        (copies, _), *others = self._proof.network.kinds
        if self._network.core == "clique" and copies != 1 and not others:
            # Equal leaves on a clique carry a flow among themselves alone.
            return self._slem
        if not self._proof.network.is_concrete:
            return self._unknown(name, NONNEGATIVE)
        sweep = self._proof.equation.sweeps[name]
        if sum(steps.count for steps in sweep) > _MAX_LINKS:
            return self._constant(name)
        previous, z = Ratio.of(0), UNIT
        for slope, offset, back, count in sweep:
            for _ in range(count):
                previous, z = z, (self._slem * slope + offset) * z - previous * back
        return self._scope.divide(previous, z)


@lru_cache(maxsize=256)
def _derived(network: Composite) -> CheckedProof | str:
    """Or else why there is no derivation."""
    try:
        return checked_derivation(network, closed_forms=False)
    except PetalError as error:
        return str(error).removesuffix(".")


@lru_cache(maxsize=256)
def _root(proof: CheckedProof) -> Root:
    return Root(proof.equation)


def _enclose(number: Real, runs: int, bits: int) -> Interval:
    spend(1000 * runs * cost_of_bits(bits))
    try:
        return Interval.between(*number.bounds(bits), bits)
    except PetalError as error:
        raise TooHard(str(error).removesuffix(".")) from None
