"""One comparison over one range, and a single attempt at it."""

from collections.abc import Hashable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from ..exact.work_limit import TooHard, briefly, spend
from .algebra.cases import Case, Impossible, Undefined
from .algebra.digits import cut
from .algebra.limits import Infinite
from .algebra.ratios import Ratio
from .algebra.scope import Scope
from .algebra.sign_methods import methods_for
from .algebra.signs import ANY, RELATION_SIGNS, Signs, sign_of
from .evaluator import Draw, Evaluator, World
from .language.tree import Digits, Node, call, descendants, name, number
from .theory import Theory
from .tied_limits import refuse_tied_limits

# No point satisfies this, so it can be proved only over an empty range.
ABSURD = Node("=", (number(0), number(1)))
_BEFORE_CLOSED_FORM = 10_000
_ANY_ANGLE = "any angle"
_INFINITIES = {call("inf"): 1, Node("neg", (call("inf"),)): -1}
_SIZES = {1: "infinity", 0: "finite", -1: "minus infinity"}


class Outcome(NamedTuple):
    """The two sides and the signs of their difference. `undefined` tells of a side that is no number."""

    sides: tuple[Ratio, ...]
    signs: Signs
    undefined: str | None = None


@dataclass
class Problem:
    theory: Theory
    conditions: Sequence[Node]
    goal: Node
    digits: Digits | None
    variables: Sequence[str]
    integers: frozenset[str]
    bindings: Mapping[str, Node]
    numbers: dict[Hashable, int] = field(default_factory=dict)

    @staticmethod
    def of(theory: Theory, conditions: Sequence[Node], goal: Node, digits: Digits | None) -> "Problem":
        refuse_tied_limits(theory, conditions, goal)
        everything = Node("and", (*conditions, goal))
        integers = frozenset(theory.integers_in(everything) | set(theory.parameters))
        bindings: dict[str, Node] = {}
        for condition in conditions:
            if condition.head == "=" and (subject := condition.parts[0]).head == "name":
                # What fixes a variable must not depend on it, even through another that is fixed.
                needs = theory.names_in(condition.parts[1])
                for _ in bindings:
                    needs = needs.union(
                        *(theory.names_in(bindings[name]) for name in needs & bindings.keys())
                    )
                if subject.text not in (*needs, *integers, *bindings):
                    bindings[subject.text] = condition.parts[1]
        names = dict.fromkeys([*theory.parameters, *theory.needs(everything).names])
        # Later variables are bounded in terms of earlier ones, and reals in terms of integers.
        variables = sorted(
            (name for name in names if name not in bindings), key=lambda name: name not in integers
        )
        return Problem(theory, conditions, goal, digits, variables, integers, bindings)

    def reflected(self) -> "Problem | None":
        """The same problem with an index counted back from its upper limit, as suits sin((m - i) theta)."""
        for limits in self.conditions:
            index, last = limits.text, limits.parts[-1:]
            if limits.head != "range" or index in self.theory.parameters or index not in self.variables:
                continue
            subtracted = Node("neg", (name(index),)) in descendants(self.goal)
            # Only from a limit that is always whole is every index reached.
            if subtracted and all(map(self._is_whole, descendants(last[0]))):
                steps = f"{index} from the end"
                variables = [steps if variable == index else variable for variable in self.variables]
                bindings = {**self.bindings, index: Node("+", (*last, Node("neg", (name(steps),))))}
                integers = self.integers | {steps}
                return replace(self, variables=variables, integers=integers, bindings=bindings, numbers={})
        return None

    def at_any_angle(self) -> "Problem | None":
        """The wider problem with a free variable for theta, as a closed form of f(i, cos(theta)) allows."""
        theta, angle = call("theta"), name(_ANY_ANGLE)

        def widened(node: Node) -> Node:
            # At other parameters theta is another angle.
            if node.head in ("at", "core", "limit"):
                return node
            return angle if node == theta else node._replace(parts=tuple(map(widened, node.parts)))

        points = (
            node.parts[1] for node in descendants(self.goal) if node.text == "f" and len(node.parts) == 2
        )
        if not any(theta in descendants(point) for point in points):
            return None
        conditions = [
            *self.conditions,
            Node("<", (number(0), angle)),
            Node("<", (angle, call("pi"))),
        ]
        variables = [*self.variables, _ANY_ANGLE]
        return replace(self, conditions=conditions, goal=widened(self.goal), variables=variables, numbers={})

    def with_parameters_free(self) -> "Problem | None":
        """A proof for every m can be easier than one for m = 5, as it follows the structure of the leaf."""
        kept = [c for c in self.conditions if c.head != "=" or c.parts[0].text not in self.theory.parameters]
        return replace(self, conditions=kept) if len(kept) < len(self.conditions) else None

    def _is_whole(self, node: Node) -> bool:
        if node.head == "number":
            return node.value is not None and node.value.denominator == 1
        return node.head in ("+", "*", "neg") or (node.head == "name" and node.text in self.theory.parameters)

    @property
    def has_sum_of_angles(self) -> bool:
        calls = (
            node for node in descendants(self.goal) if node.text in ("sin", "cos", "tan", "cot", "sec", "csc")
        )
        return any(part.head == "+" for call in calls for part in descendants(call))

    @cached_property
    def in_chebyshev(self) -> bool:
        """Whether to write f_i in Chebyshev's polynomials, which at a cosine are quotients of sines."""
        formulas = (self.goal, *(definition.body for definition in self.theory.own.values()))
        return any(
            node.text in ("chebyshev", _ANY_ANGLE) for formula in formulas for node in descendants(formula)
        )

    @property
    def whole(self) -> Case:
        return Case.whole([name in self.integers for name in self.variables])

    @property
    def wanted(self) -> Signs:
        return RELATION_SIGNS[self.goal.head]


class Attempt:
    """`point` gives each variable a constant formula, and `draw` the unknown degrees and weights."""

    def __init__(
        self, problem: Problem, case: Case, point: Sequence[Node] = (), draw: Draw | None = None
    ) -> None:
        spend(100)
        self.problem, self.scope = problem, Scope(case, problem.numbers, methods_for)
        self.world = World(
            problem.theory, self.scope, problem.conditions, draw, in_chebyshev=problem.in_chebyshev
        )
        self.evaluator = Evaluator(self.world, {}, problem.bindings)
        # A point mentions no variable, so it can be read before any has a value.
        values = [self.evaluator.value(node, {}) for node in point] or map(Ratio, case.values)
        self.evaluator.variables.update(zip(problem.variables, values, strict=True))

    def run(self) -> Outcome:
        """Raises Impossible if the case lies outside the range."""
        problem, evaluator = self.problem, self.evaluator
        try:
            if not all(evaluator.assume(condition) for condition in problem.conditions):
                raise Impossible
            if evaluator.instance and not evaluator.instance.exists and self.world.draw:
                raise TooHard("the layers could not be checked")
        except Undefined:
            raise Impossible from None
        sides, infinities = [], {"left": 0, "right": 0}
        for side, label in zip(problem.goal.parts, infinities, strict=True):
            try:
                if side in _INFINITIES:
                    infinities[label] = _INFINITIES[side]
                else:
                    sides.append(evaluator.value(side, {}))
            except Undefined as reason:
                return Outcome((), Signs(), f"the {label} side has no value, as {reason}")
            except Infinite as infinite:
                if side.head != "limit":
                    raise
                infinities[label] = infinite.sign
        if any(infinities.values()):
            words = [f"the {label} side is {_SIZES[sign]}" for label, sign in infinities.items()]
            return Outcome((), sign_of(infinities["left"] - infinities["right"]), " and ".join(words))
        if digits := problem.digits:
            options = {"significant": digits.significant, "truncated": digits.truncated}
            sides = [Ratio.of(cut(self.scope, side, digits.places, **options)) for side in sides]
        difference, signs = sides[0] - sides[1], ANY
        with briefly(_BEFORE_CLOSED_FORM) if self.can_close else nullcontext():
            signs = self.scope.signs(difference, problem.wanted)
        return Outcome(tuple(sides), signs)

    @property
    def can_close(self) -> bool:
        """Whether a second attempt, with f_i in closed form, might do better."""
        return self.world.has_opaque_f and not self.scope.case.closed
