"""A point at which a claim fails, put into words and numbers."""

from decimal import Decimal
from fractions import Fraction
from itertools import groupby
from typing import Any, NamedTuple

from ..exact.work_limit import briefly
from ..networks.leaf import Leaf
from ..networks.network import Network
from .algebra.digits import Constant
from .algebra.ratios import Ratio
from .algebra.scope import Scope
from .language.printing import written
from .language.tree import Node, number
from .refutation import Trial

_EXACT_BITS = 140


class Value(NamedTuple):
    """A fraction or a decimal, which is rounded to the nearest unless it is exact."""

    text: str
    is_exact: bool

    def __str__(self) -> str:
        return self.text if self.is_exact else f"about {self.text}"


class Counterexample(NamedTuple):
    """`left`, `right` and `difference` are None when `undefined` says why a side has no value."""

    point: dict[str, Node]
    # What stands for a general leaf.
    leaf: str | None
    left: Value | None
    right: Value | None
    difference: Value | None
    undefined: str | None

    @staticmethod
    def of(trial: Trial) -> "Counterexample":
        problem, sides = trial.attempt.problem, trial.outcome.sides
        point = dict(zip(problem.variables, trial.point, strict=True))
        instance, stated = trial.attempt.evaluator.instance, problem.theory.network
        made = instance.made if instance and isinstance(stated, Network) and stated.leaf.is_general else None
        leaf = _leaf_text(made.leaf) if isinstance(made, Network) and made.is_concrete else None
        point |= {
            f"w_{place}": number(value)
            for (name, place), value in sorted(trial.drawn.items())
            if name == "weight"
        }
        shown = [*sides, sides[0] - sides[1]] if sides else []
        left, right, difference = [_value(trial.attempt.scope, side) for side in shown] or [None] * 3
        return Counterexample(point, leaf, left, right, difference, trial.outcome.undefined)

    @property
    def values(self) -> dict[str, str]:
        return {name: written(value) for name, value in self.point.items()} | (
            {"leaf": self.leaf} if self.leaf else {}
        )

    @property
    def sides_look_alike(self) -> bool:
        return bool(
            self.left and self.right and self.left.text[:8] == self.right.text[:8] and self.difference
        )

    @property
    def sides_are_close(self) -> bool:
        return bool(self.left and self.right and self.left.text[:4] == self.right.text[:4])

    def __str__(self) -> str:
        where = ", ".join(f"{name} = {value}" for name, value in self.values.items())
        found = (
            self.undefined
            or f"the left side is {self.left or 'unknown'} and the right {self.right or 'unknown'}"
        )
        if self.sides_look_alike and self.difference and self.difference.text != "0":
            found += f"; they differ by {self.difference}"
        return f"At {where} {found}." if where else f"{found[0].upper()}{found[1:]}."

    def as_json(self) -> dict[str, Any]:
        sides = {"left": self.left, "right": self.right, "difference": self.difference}
        found = {key: value.text for key, value in sides.items() if value}
        return {"values": self.values, **found, **({"undefined": self.undefined} if self.undefined else {})}


def _leaf_text(leaf: Leaf) -> str:
    pieces = []
    for (a, b), runs in groupby(leaf.runs, lambda run: (run.a, run.b)):
        count = sum(int(str(run.length)) for run in runs)
        pieces += [f"path({count})"] if a == b == 1 else [f"link({a},{b})"] * count
    return " + ".join(pieces)


def _value(scope: Scope, value: Ratio) -> Value | None:
    # A bound from the general solver has only so many digits.
    for digits in (12, 6, 2):
        with briefly(1_000_000):
            value = scope.tidy(value)
            if not scope.is_constant(value.atoms):
                return None
            sign = scope.sign(value)
            exact = value.number if sign else 0
            if exact is not None and max(abs(exact.numerator), exact.denominator) < 2**_EXACT_BITS:
                return Value(_exact(Fraction(exact)), True)
            return Value("-" * (sign < 0) + Constant(scope, value * sign).significant(digits), False)
    return None


def _exact(value: Fraction) -> str:
    places = next((p for p in range(45) if 10**p % value.denominator == 0), 0)
    is_decimal = places and value.denominator > 20
    return str(Decimal(f"{value * 10**places}E-{places}") if is_decimal else value)
