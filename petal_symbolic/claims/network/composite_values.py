"""The SLEM and the weights of a hub, a clique, a chain or a cored network, from its checked derivation.

With symbols they have a value only where every side condition of that derivation is known to hold.
"""

from functools import cached_property, lru_cache, partial
from math import ceil, prod

from ...derivation.checked import CheckedProof
from ...derivation.search import checked_derivation
from ...errors import PetalError
from ...exact.formula_values import evaluate
from ...exact.formulas import Tree, replaced, uses
from ...exact.interval import Interval
from ...exact.polynomials import Poly
from ...exact.work_limit import TooHard, cost_of_bits, spend
from ...networks.structure import Structure
from ...numeric.real import Real
from ...numeric.root import Root
from ...proof.kernel.rules_centre import TOTAL, total_of
from ..algebra.atoms import Algebraic, Atom
from ..algebra.cases import Undefined
from ..algebra.ratios import Ratio
from ..algebra.scope import UNIT
from ..algebra.signs import NEGATIVE, NONNEGATIVE, NOUGHT, POSITIVE, Signs
from .instance import Instance

_STEPS_TO_DERIVE = 60_000
# A leaf's answer r is written out in the SLEM up to so many links.
_MAX_LINKS = 40


class CompositeValues(Instance[Structure]):
    def _of_weights(self, name: str, arguments: list[Ratio]) -> Ratio:
        if name in ("response", "core_root"):
            return self._named("r" if name == "response" else "mu", arguments[0])
        if name == "core_weight":
            kind, other = sorted(map(self.kind, arguments))
            return self._weight(kind, other, Poly.of(0))
        if name == "weight":
            # Between several kinds, link 0 is a core_weight.
            kind, least = self.kind_in(arguments), int(len(self.network.kinds) > 1)
            return self._weight(kind, kind, self.index(arguments[-1], least, self.lengths[kind]))
        return self._slem

    def _named(self, letter: str, index: Ratio) -> Ratio:
        """The r_j or mu_j in which the derivation writes its weights."""
        setting = self._proof.setting
        formulas = (replaced(entry.formula, {TOTAL: total_of(setting)}) for entry in self._proof.weights)
        tree = next((use for each in formulas for use in uses(each, letter) if use[1] == index.number), None)
        if tree is None:
            raise TooHard(f"the weights of the derivation have no such {letter}_j")
        value = self._value(tree)
        if letter == "r" and setting.centre != "clique" and not setting.trunk:
            # Outside the centre each r lies below the SLEM.
            self.scope.learn(value - 1, NEGATIVE)
        return value

    @cached_property
    def _proof(self) -> CheckedProof:
        # The shape comes first: it splits off the small values that a derivation with symbols leaves out.
        shape = self.shape
        network = self.made or shape
        self.scope.pay_once(network, _STEPS_TO_DERIVE)
        proof = _derived(network)
        if isinstance(proof, str):
            raise TooHard(proof)
        for condition in proof.hypotheses:
            # Of two equal leaves at the centre, neither outweighs the rest.
            is_share = condition.layers is None and not proof.setting.trunk
            copies = self.count(self.network.kinds[condition.kind - 1].copies)
            if not (is_share and self.scope.holds(copies - 2, NONNEGATIVE)):
                raise TooHard(f"the theorem's side condition, {condition}, is not known to hold")
        return proof

    def _unknown(self, name: str, signs: Signs) -> Ratio:
        values = [self.count(parameter) for parameter in self.network.ranges]
        inputs = [atom for value in values for atom in value.atoms]
        return self.scope.value_of(Atom(("optimum", name, *values), inputs, signs=signs))

    @cached_property
    def _slem(self) -> Ratio:
        scope, proof = self.scope, self._proof
        is_named = self.network.base and not self.network.base.given_edges
        if is_named and not self.network.kinds[0].leaf:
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
        slem = self.scope.tidy(self.scope.divide(at_0, at_0 - at_1))
        if not self.scope.is_constant(slem.atoms):
            self.scope.learn(slem, POSITIVE if self._is_incomplete() else NOUGHT)
        return slem

    def _is_incomplete(self) -> bool:
        """Only a complete graph reaches the mean in one step."""
        scope, network = self.scope, self.network
        copies = (self.count(copies) for copies, _ in network.kinds)
        others = sum(copies, self.count(0 if network.base else -1))
        lengths = (self.lengths[kind] for kind, (_, leaf) in enumerate(network.kinds, 1) if leaf)
        if network.start == 1 and any(scope.proves(length + others - 2, NONNEGATIVE) for length in lengths):
            return True
        nodes = self.call("nodes")
        return scope.holds(nodes * (nodes - 1) - self.call("edges") * 2, POSITIVE)

    def _constant(self, name: str, algebraic: Algebraic | None = None) -> Ratio:
        proof = self._proof
        enclose = partial(_enclose, _root(proof).number(name), len(proof.weights))
        key = ("optimum", proof.network, name)
        return self.scope.value_of(Atom(key, enclose=enclose, algebraic=algebraic))

    def _weight(self, kind: int, other: int, link: Poly) -> Ratio:
        """Link 0 joins a root of this kind to one of the other."""
        scope = self.scope
        if self.network.core == "clique" and kind == other and scope.holds(link, NOUGHT):
            copies = self.count(self.network.kinds[kind - 1].copies)
            scope.require(Ratio(copies - 1), POSITIVE, "no such edge exists")
        for entry in self._proof.weights:
            ends = (link - self.count(entry.first), self.count(entry.last) - link)
            is_kind = (entry.kind, entry.other or entry.kind) == (kind, other)
            if is_kind and all(scope.holds(end, NONNEGATIVE) for end in ends):
                weight = scope.tidy(self._value(entry.formula))
                scope.learn(weight, NONNEGATIVE)
                return weight
        raise Undefined("an index is out of range")

    def _value(self, formula: Tree, s: Ratio | None = None) -> Ratio:
        """The checker has shown that no divisor in it vanishes."""
        proof = self._proof

        def atom(tree: Tree) -> Ratio:
            match tree:
                case int():
                    return Ratio.of(tree)
                case "s":
                    return self._slem if s is None else s
                case "pi":
                    return self.call("pi")
                case ("mu", int(which)):
                    return self._core_root(f"mu_{which}")
                case ("r", int(kind)):
                    return self._response(f"r_{kind}")
                case str() if tree in self.network.ranges:
                    return Ratio(self.count(tree))
                case ("sqrt" | "sin" | "cos" as function, argument):
                    return self.call(function, evaluate(argument, atom))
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
        if self.network.core == "clique" and copies != 1 and not others:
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
        return self.scope.divide(previous, z)


@lru_cache(maxsize=256)
def _derived(network: Structure) -> CheckedProof | str:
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
