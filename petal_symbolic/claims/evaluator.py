"""Turns a formula into algebra over one case. It succeeds only if the formula has a value throughout."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from fractions import Fraction

from ..exact.polynomials import Poly, Rational
from ..exact.work_limit import TooHard, briefly, spend
from ..networks.network import Network
from ..networks.structure import Structure
from .algebra.angles import Angles
from .algebra.atoms import Atom
from .algebra.cases import Impossible, Undefined
from .algebra.chebyshev import Chebyshev
from .algebra.functions import elementary
from .algebra.limits import Infinite, limit
from .algebra.logarithms import real_power
from .algebra.ratios import Ratio
from .algebra.scope import UNIT, Scope
from .algebra.series import Series, unknown_degree
from .algebra.signs import NEGATIVE, NONNEGATIVE, NOUGHT, POSITIVE, RELATION_SIGNS
from .language.tree import RADICAL, RELATIONS, Definition, Node, conjuncts, name
from .network.composite_values import CompositeValues
from .network.instance import Instance
from .network.petal_values import PetalValues
from .network.slem import Slem
from .theory import ELEMENTARY, Theory

Names = Mapping[str, Ratio]
# Gives fan_out(i), fan_in(i) or a free weight(i) a value at one point.
Draw = Callable[[str, int], Fraction]

_MAX_INSTANCES = 500
_STEPS_FOR_ASSUMPTION = 30_000
_ALIASES = {"a": "fan_out", "b": "fan_in", "w": "weight"}


class World:
    """What all the evaluators of one attempt share."""

    def __init__(
        self,
        theory: Theory,
        scope: Scope,
        conditions: Sequence[Node],
        draw: Draw | None,
        *,
        in_chebyshev: bool,
    ) -> None:
        self.theory, self.scope, self.draw, self.in_chebyshev = theory, scope, draw, in_chebyshev
        # A range, and what is assumed for every index in it.
        self.rules = [
            (every.parts[0], rule)
            for every in conditions
            if every.head == "every"
            for rule in conjuncts(every.parts[1])
        ]
        self.angles = Angles(scope)
        self.series, self.chebyshev = Series(self.angles), Chebyshev(self.angles)
        self.evaluators: dict[Hashable, Evaluator] = {}
        self.slems: list[Slem] = []

    @property
    def has_opaque_f(self) -> bool:
        return any(each.instance and each.instance.has_opaque_f for each in self.evaluators.values())


class Evaluator:
    """`bindings` are variables that an assumption such as s = slem fixes."""

    def __init__(
        self, world: World, variables: Names, bindings: Mapping[str, Node], theory: Theory | None = None
    ) -> None:
        self.world, self.scope, self.theory = world, world.scope, theory or world.theory
        self.variables, self._bindings = dict(variables), bindings
        self._results: dict[Hashable, Ratio] = {}
        self._base = world.evaluators.setdefault(None, self)
        network = self.theory.network
        self.instance: Instance[Structure] | None = None
        if isinstance(network, Network):
            chebyshev = world.chebyshev if world.in_chebyshev else None
            self.instance = PetalValues(
                network,
                self,
                world.angles,
                chebyshev,
                world.slems,
                free_weights=self.theory.free_weights,
                branch=self.theory.branch,
            )
        elif network:
            self.instance = CompositeValues(network, self)

    def variable(self, text: str) -> Ratio:
        if text not in self.variables:
            base = self._base
            self.variables[text] = (
                self.value(self._bindings[text], {}) if base is self else base.variable(text)
            )
        return self.variables[text]

    def value(self, node: Node, names: Names) -> Ratio:
        spend(4)
        scope, parts = self.scope, node.parts
        match node.head:
            case "number":
                return Ratio.of(node.value or 0)
            case "name":
                return names[node.text] if node.text in names else self.variable(node.text)
            case "cases":
                return self.value(self._branch(node, names), names)
            case "*":
                return self._product(parts, names)
            case "sum" | "prod":
                first, last = self._ends(node, names)
                return self.world.series.fold(
                    node.head,
                    first,
                    last,
                    lambda index: self.value(parts[2], {**names, node.text: Ratio(index)}),
                )
            case "at":
                values = {
                    text: self.value(part, names)
                    for text, part in zip(node.text.split(), parts[1:], strict=True)
                }
                return self._shifted(values).value(parts[0], {**names, **values})
            case "core":
                return self._shifted({}, self.theory.on_core(node.text)).value(parts[0], names)
            case "limit":
                return self._limit(node, names)
        operands = [self.value(part, names) for part in parts]
        match node.head:
            case "neg":
                return -operands[0]
            case "+":
                return sum(operands[1:], operands[0])
            case "/":
                return scope.divide(operands[0], operands[1])
            case "^":
                base, exponent = operands
                is_odd_root = node.text == RADICAL and ((UNIT / exponent).number or 0) % 2 == 1
                sign = -1 if is_odd_root and scope.holds(base, NEGATIVE) else 1
                return real_power(scope, base * sign, exponent) * sign
            case "own":
                return self._own(self.theory.own[node.text], operands)
        return self.call(node.text, *operands)

    def _limit(self, node: Node, names: Names) -> Ratio:
        def body(size: Ratio) -> Ratio:
            try:
                return self._shifted({node.text: size}).value(node.parts[0], {**names, node.text: size})
            except Infinite as inner:
                raise TooHard(str(inner)) from None

        integer = node.text in (*self.theory.parameters, *self.theory.integers_in(node.parts[0]))
        return limit(self.world.angles, body, integer=integer)

    def _ends(self, node: Node, names: Names) -> list[Poly]:
        return [self.scope.whole(self.value(part, names), "a limit") for part in node.parts[:2]]

    def holds(self, condition: Node, names: Names) -> bool:
        parts = condition.parts
        match condition.head:
            case "and":
                return all(self.holds(part, names) for part in parts)
            case "or":
                return any(self._is_true(part, names) for part in parts)
            case "integer" | "range":
                value = self.value(name(condition.text), names)
                try:
                    index = Ratio(self.scope.whole(value, condition.text))
                except Undefined:
                    return False
                ends = (self.value(part, names) for part in parts)
                return all(
                    self.scope.holds((index - end) * side, NONNEGATIVE)
                    for end, side in zip(ends, (1, -1), strict=False)
                )
            case "every":
                first, last = self._ends(parts[0], names)
                span = (last - first).number
                if span is not None and span < _MAX_INSTANCES:
                    indices = (Ratio(first + step) for step in range(int(span) + 1))
                    return all(self.holds(parts[1], {**names, parts[0].text: index}) for index in indices)
                if self.world.draw:
                    raise TooHard("a condition has too many instances to check")
                # Only an assumption has this form. `unknown` applies it where it matters.
                return True
        difference = self.value(parts[0], names) - self.value(parts[1], names)
        return self.scope.holds(difference, RELATION_SIGNS[condition.head])

    def assume(self, condition: Node) -> bool:
        """False if the condition fails. What it says of a SLEM is kept, even if it is hard to tell."""
        if condition.head not in RELATIONS or self.world.draw:
            return self.holds(condition, {})
        left, right = (self.value(part, {}) for part in condition.parts)
        difference = left - right
        signs, atoms = RELATION_SIGNS[condition.head], self.scope.closure(difference.atoms)
        slems = [slem for slem in self.world.slems if slem.value.atoms <= atoms]
        if not slems or self.scope.is_constant(atoms):
            return self.scope.holds(difference, signs)
        with briefly(_STEPS_FOR_ASSUMPTION):
            if not self.scope.holds(difference, signs):
                return False
        self.scope.learn(difference, signs)
        if not left.below and self.scope.is_linear(left.above) and left.atoms:
            # As in t >= 1/gap. No bound on a variable is in terms of a SLEM, so its sign is kept too.
            self.scope.narrow(left.above, self.scope.signs(right) + signs)
        for slem in slems if signs == NOUGHT else ():
            slem.solve(difference)
        return True

    def _is_true(self, condition: Node, names: Names) -> bool:
        """One alternative with no value must not hide another that holds."""
        try:
            return self.holds(condition, names)
        except Undefined:
            return False

    def call(self, function: str, *given: Ratio | Poly | Rational) -> Ratio:
        """An elementary function, or a quantity of the network."""
        arguments = [Ratio.of(argument) for argument in given]
        key = (function, *arguments)
        if key not in self._results:
            if self.instance and function not in (*ELEMENTARY, "chebyshev"):
                self._results[key] = self.instance.quantity(function, arguments)
            else:
                self._results[key] = elementary(self.world.chebyshev, function, *arguments)
        return self._results[key]

    def _own(self, definition: Definition, arguments: list[Ratio]) -> Ratio:
        key = ("own", definition.name, *arguments)
        if key not in self._results:
            names = dict(zip(definition.arguments, arguments, strict=True))
            self._results[key] = self.scope.tidy(self.value(definition.body, names))
        return self._results[key]

    def _product(self, factors: Sequence[Node], names: Names) -> Ratio:
        """Entries of matrices go first, as most are 0. The other factors then need only have a value."""
        result = UNIT
        for factor in sorted(
            factors, key=lambda node: node.head not in ("call", "own") or len(node.parts) < 2
        ):
            if result.above:
                result *= self.value(factor, names)
            else:
                self._require_value(factor, names)
        return result

    def _require_value(self, node: Node, names: Names) -> None:
        if self.instance and node.head == "call" and node.text in self.theory.domains:
            self.instance.in_domain(node.text, [self.value(part, names) for part in node.parts])
        elif node.head == "own":
            definition, values = self.theory.own[node.text], [self.value(part, names) for part in node.parts]
            self._require_value(definition.body, dict(zip(definition.arguments, values, strict=True)))
        elif node.head == "cases":
            self._require_value(self._branch(node, names), names)
        else:
            self.value(node, names)

    def _branch(self, node: Node, names: Names) -> Node:
        for condition, value in zip(node.parts[::2], node.parts[1::2], strict=False):
            if self._is_true(condition, names):
                return value
        if len(node.parts) % 2 == 0:
            raise Undefined("none of its cases applies")
        return node.parts[-1]

    def _shifted(self, values: Names, theory: Theory | None = None) -> "Evaluator":
        theory = theory or self.theory
        variables = self.variables | {text: self.scope.tidy(value) for text, value in values.items()}
        key = theory.network, frozenset(variables.items())
        if key not in self.world.evaluators:
            shifted = Evaluator(self.world, variables, self._bindings, theory)
            if shifted.instance and self._base.instance and values.keys() & self.theory.parameters:
                shifted.instance.require_existence(self._base.instance)
            self.world.evaluators[key] = shifted
        return self.world.evaluators[key]

    def unknown(self, function: str, index: Poly) -> Ratio:
        """A degree of a general leaf, or a free weight, under what is assumed for a range of them."""
        base, facts = self._base, []
        for limits, rule in self.world.rules:
            subject = rule.parts[0] if rule.head in RELATIONS else rule
            names = {limits.text: Ratio(index)}
            applies = subject.head == "call" and _ALIASES.get(subject.text, subject.text) == function
            if applies and subject.parts == (name(limits.text),) and base.holds(limits, names):
                try:
                    value = base.value(rule.parts[1], names)
                except Undefined:
                    # An assumption with no value is false.
                    raise Impossible from None
                if rule.head == "=":
                    if function != "weight" and not self.scope.holds(value, POSITIVE):
                        raise Impossible
                    return value
                facts.append((value, RELATION_SIGNS[rule.head]))
        if self.world.draw:
            if index.number is None:
                raise TooHard("unknown terms have no closed form")
            return Ratio.of(self.world.draw(function, int(index.number)))
        if function == "weight":
            value = self.scope.value_of(Atom(("weight", index), index.atoms))
        else:
            value = unknown_degree(self.scope, function, index)
        for bound, signs in facts:
            self.scope.learn(value - bound, signs)
        return value
