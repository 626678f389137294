"""mpmath solves an `Equation`, and formulas get their values at its root. No family of networks is known."""

from collections.abc import Hashable, Mapping
from fractions import Fraction
from functools import cached_property
from math import ceil

from ..errors import ProofError
from ..exact.elementary import arccosine, cosine
from ..exact.formula_values import evaluate, named, rational, tree_of
from ..exact.formulas import Tree, replaced
from ..exact.interval import Enclosure, Interval
from ..exact.near import Near
from ..progress import Progress
from ..proof.roots.equation import Equation, Size, root_size, sweep_size
from ..proof.roots.refinement import Search
from ..proof.roots.signs import Reading, Signs, is_positive, response, swept
from .algebraic import Algebraic
from .closed_form import closed_form_at
from .gap import Gap
from .real import Real

# How far the sweeps narrow the root before a closed form takes over.
_ISOLATING_BITS = 24
# The terms of a closed form cancel to about the size of the gap, which costs that many bits.
_MOST_CANCELLED_BITS = 4096


class Root(Gap):
    """`closed_form` is a formula in s that is a positive multiple of the last z of the only sweep.

    Then the sweep isolates the largest root, the closed form is solved for its digits, and the sweep
    confirms them. `name` is for a caller who knows the number by another name.
    """

    def __init__(self, equation: Equation, closed_form: Tree | None = None, name: Hashable = None) -> None:
        self._equation, self._closed_form = equation._replace(constants=dict(equation.constants)), closed_form
        self._signs, self._constants = Signs(equation), dict[str, Algebraic]()
        for key, tree in equation.constants.items():
            self._constants[key] = _number(tree, self._constants)
        self._values: tuple[int, dict[str, Near]] = 0, {}
        self.tower = self.tower.union(*(constant.tower for constant in self._constants.values()))
        sweeps, constants = (tuple(part.items()) for part in (equation.sweeps, equation.constants))
        self.name = name or (sweeps, tuple(equation.pivots), equation.spare, constants)
        self._rough = Search(self._read).locate()
        self.leading_zeros = -self._rough.exponent - self._rough.upper.bit_length() + 1

    def __reduce__(self) -> tuple[type["Root"], tuple[object, ...]]:
        return Root, (self._equation, self._closed_form, self.name)

    def number(self, formula: Tree, digits: int = 30) -> Real:
        """A formula in s, the sweeps' names and the constants, at the root. It prints to `digits` digits."""
        return Real(_number(formula, self._names), digits)

    def size(self) -> Size:
        constants = {name: Size(0, ceil(constant.height)) for name, constant in self._constants.items()}
        return root_size(self._equation, constants)

    @cached_property
    def _names(self) -> dict[str, Algebraic]:
        s = self.slem()

        def response_of(name: str) -> Algebraic:
            stages, size = self._signs.stages[name], sweep_size(self._equation.sweeps[name])
            height = size.bits + size.degree * s.height
            return Algebraic(lambda at: response(stages, *swept(stages, -at.rest)), (s,), height)

        return {**self._constants, "s": s} | {name: response_of(name) for name in self._equation.sweeps}

    def _enclose(self, bits: int) -> Enclosure:
        with Progress("SLEM"):
            search = Search(self._read)
            if self._closed_form is None or self.leading_zeros > _MOST_CANCELLED_BITS:
                return search.narrow(self._rough, bits)
            isolated = search.narrow(self._rough, _ISOLATING_BITS)
            above, below = _at_ends(search, isolated)
            # Only the last z may have changed its sign, or else a second root could be as near.
            if len(below.values) < len(above.values):
                return search.narrow(isolated, bits)
            solver = Search(self._read_closed_form, search.guard + self.leading_zeros)
            _require_root(solver, isolated)
            return _require_root(search, solver.narrow(isolated, bits))

    def _read(self, x: Interval) -> Reading:
        if (known := self._values)[0] < x.bits:
            values = {name: each.refined(x.bits, lambda near: near) for name, each in self._constants.items()}
            known = self._values = x.bits, values
        constants = {name: Near(near.anchor, near.rest.rounded(x.bits)) for name, near in known[1].items()}
        return self._signs.read(x, constants)

    def _read_closed_form(self, x: Interval) -> Reading:
        assert self._closed_form is not None
        value = closed_form_at(self._closed_form, -x + 1)
        return Reading(is_positive(value), [value])


def _at_ends(search: Search, gap: Enclosure) -> list[Reading]:
    bits = gap.upper.bit_length()
    return [search.read(end, gap.exponent, bits, aside=0)[1] for end in (gap.lower, gap.upper)]


def _require_root(search: Search, gap: Enclosure) -> Enclosure:
    if [reading.is_above for reading in _at_ends(search, gap)] != [True, False]:
        raise ProofError("the characteristic equation and the recurrence do not have the same largest root.")
    return gap


def _number(formula: Tree, names: Mapping[str, Algebraic]) -> Algebraic:
    def atom(tree: Tree) -> Algebraic:
        match tree:
            case int():
                return Algebraic.of(tree)
            case ("sqrt", radicand):
                return _square_root(evaluate(radicand, atom))
            case ("sin" | "cos" as function, angle):
                turns = rational(angle, {"pi": 1})
                if rational(angle, {"pi": 2}) != 2 * turns or rational(angle, {"pi": 3}) != 3 * turns:
                    raise ProofError("an angle must be a rational multiple of pi")
                return _cosine(turns if function == "cos" else Fraction(1, 2) - turns)
            case ("root", polynomial, low, high):
                return _root_between(polynomial, rational(low), rational(high))
        return named(tree, names)

    return evaluate(formula, atom)


def _square_root(radicand: Algebraic) -> Algebraic:
    if (sign := radicand.sign()) < 0:
        raise ProofError("a negative number has no square root")
    if not sign:
        return radicand
    tower = frozenset({(radicand, 2)})
    return Algebraic(lambda x: Near(0, x.value.sqrt()), (radicand,), radicand.height, tower)


def _cosine(half_turns: Fraction) -> Algebraic:
    """cos(a pi / b) has a degree of at most b, and twice it is an algebraic integer, of height at most 1."""
    a, b = (half_turns % 2).as_integer_ratio()

    def work(bits: int) -> Near:
        # A cosine near a zero is about 1 / b.
        right_angle = arccosine(Interval.of(0, bits + b.bit_length() + 8))
        return Near(0, cosine(right_angle * (2 * a) / b).rounded(bits))

    return Algebraic(work, (), 2, frozenset({(("cos", a, b), b)}))


def _root_between(polynomial: Tree, low: Fraction, high: Fraction) -> Algebraic:
    """The only root, at which the sign changes, is that of an equation in s once -1 and 1 are the ends."""
    first, last = (rational(polynomial, {"z": end}) for end in (low, high))
    if not first * last:
        return Algebraic.of(high if first else low)
    if first * last > 0:
        raise ProofError(f"a polynomial must change its sign between {low} and {high}")
    z = ("+", tree_of((low + high) / 2), ("*", tree_of((high - low) / 2), "s"))
    root = Root(Equation({}, (("*", 1 if last > 0 else -1, replaced(polynomial, {"z": z})),)))
    return _number(z, {"s": root.slem()})
