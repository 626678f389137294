"""A case: the part of the range that one attempt at a proof covers, and how an attempt can end early."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from ...exact.polynomials import Poly
from .ratios import Ratio
from .region import Region
from .signs import NONZERO, NOUGHT, Signs


class Case(NamedTuple):
    region: Region
    # Each variable in terms of those that no equation has removed.
    values: tuple[Poly, ...]
    # What was supposed of polynomials that are not linear in the variables.
    supposed: Mapping[Poly, Signs]
    # For each kind of angle, the parts of it in which all its multiples are written.
    units: Mapping[Ratio, tuple[Fraction, ...]]
    # Whether f_i is written in sines and cosines.
    closed: bool = False
    # Whether x + y is an angle of its own, and not taken apart.
    whole_angles: bool = False

    @staticmethod
    def whole(integer: list[bool]) -> "Case":
        integers = frozenset(place for place, flag in enumerate(integer) if flag)
        return Case(Region(integers), tuple(map(Poly.atom, range(len(integer)))), {}, {})

    @property
    def free(self) -> list[int]:
        return [place for place, value in enumerate(self.values) if value == Poly.atom(place)]

    def where(self, poly: Poly, signs: Signs) -> "Case":
        """The part in which the polynomial has one of these signs, which must not be just -1 and 1."""
        if not (poly.is_linear and all(0 <= atom < len(self.values) for atom in poly.atoms)):
            return self._replace(supposed={**self.supposed, poly: signs})
        region = self.region
        for sign in NONZERO & ~signs:
            region = region.where(poly * -sign, strict=0 not in signs)
        return self._replace(region=region)._solved()

    def _solved(self) -> "Case":
        """Use each equation that the region implies to remove a variable."""
        region = self.region
        if region.is_empty:
            return self
        for row in sorted(region.rows):
            if row.strict or region.signs(row.poly) != NOUGHT:
                continue
            reals = [term for term in row.terms if term[0] not in region.integers]
            # An integer may go only if what replaces it is always whole.
            for variable, multiple in (reals or [term for term in row.terms if abs(term[1]) == 1])[-1:]:
                value = Poly.atom(variable) - row.poly * Fraction(1, multiple)
                values = tuple(other.at(variable, value) for other in self.values)
                return self._replace(region=region.at(variable, value), values=values)._solved()
        return self


class Undefined(Exception):
    """A formula has no value anywhere in the case. The message says why."""


class Impossible(Exception):
    """The case has no point."""


class Split(Exception):
    """The answer depends on which of these groups holds the sign of a polynomial."""

    def __init__(self, poly: Poly, groups: list[Signs]) -> None:
        self.poly, self.groups = poly, groups


class Restart(Exception):
    """The same part of the range, to be written in other terms."""

    def __init__(self, case: Case) -> None:
        self.case = case
