"""The traces T_p of (I - W2)^-p in closed form. They bound the gap: T_p^(-1/p) <= gap <= T_p / T_(p+1).

I - W2 is a line of masses N_j, the sizes of the layers, tied to the ground at one end. Link j has the
conductance c_j = N_(j-1) a_j w_j. At the eigenvalue g the flux F and the height u obey

    u_j = u_(j-1) + F_j / c_j,        F_(j+1) = F_j - g N_j u_j,

from u = 0 and F = 1. The flux past the last layer is det(1 - g (I - W2)^-1). Its first coefficients
in g are found run by run, and Newton's identities turn them into the traces.
"""

from collections.abc import Iterable, Sequence
from math import comb
from typing import Generic, NamedTuple, Protocol, Self, TypeVar

import sympy

from ..networks.network import Network
from ..networks.parameters import Parameter
from .symbols import to_sympy


class Field(Protocol):
    def __add__(self, other: Self | int, /) -> Self: ...
    def __sub__(self, other: Self | int, /) -> Self: ...
    def __mul__(self, other: Self | int, /) -> Self: ...
    def __truediv__(self, other: Self | int, /) -> Self: ...
    def __pow__(self, exponent: int, /) -> Self: ...


Number = TypeVar("Number", bound=Field)
# The sum of c t^d q^(e t) over its entries (d, e): c, as a function of the place t along a run.
Profile = dict[tuple[int, int], Number]


class Line(NamedTuple, Generic[Number]):
    """A run with q = a/b, whose links each take `conductance` = a w from a node on their inner side.

    `growth` is q^length, for a q other than 1. It is None if q = 1 or the run is a single link.
    """

    q: Number
    conductance: Number
    length: Number
    growth: Number | None = None


class Traces(NamedTuple):
    """T_1 and T_2, which hold where the two degrees of each pair in `unequal` differ."""

    values: tuple[sympy.Expr, ...]
    unequal: list[tuple[Parameter, Parameter]]


def traces_of(lines: Iterable[Line[Number]], order: int, one: Number) -> list[Number]:
    """T_1 to T_order. A complete core is a first line with q = 1 and the conductance n w_0."""
    zero, size = one * 0, one
    # The coefficients of (-g)^p in the flux and the height.
    fluxes, heights = [one] + [zero] * order, [zero] * order
    for line in lines:
        e = int(line.growth is not None)
        mass = size if e else size * line.q
        resistance = (line.q if e else one) / (size * line.conductance)
        flux: Profile[Number] = {(0, 0): one}
        for p in range(order):
            height = _running_sum(_scaled(flux, resistance, -e), heights[p], line.q)
            loss = _scaled(height, mass, e)
            after = _running_sum(loss, fluxes[p + 1], line.q)
            heights[p], fluxes[p + 1] = _at_end(height, line), _at_end(after, line)
            flux = {key: value - loss.get(key, zero) for key, value in after.items()}
        size = size * (line.q if line.growth is None else line.growth)
    traces: list[Number] = []
    for p in range(1, order + 1):
        earlier = (fluxes[j] * traces[p - j - 1] * (-1) ** (j - 1) for j in range(1, p))
        traces.append(sum(earlier, fluxes[p] * (p * (-1) ** (p - 1))))
    return traces


def _scaled(profile: Profile[Number], factor: Number, shift: int) -> Profile[Number]:
    return {(d, e + shift): value * factor for (d, e), value in profile.items()}


def _running_sum(profile: Profile[Number], start: Number, q: Number) -> Profile[Number]:
    """`start` plus the values from 1 to t. The highest power of t is matched first."""
    rest, total = dict(profile), {(0, 0): start}
    while rest:
        d, e = max(rest)
        value, top, back = rest.pop((d, e)), d + (e == 0), q**-e
        value = total[top, e] = value / (back * -1 + 1) if e else value / top
        for j in range(d):
            left_over = value * back * (comb(top, j) * (-1) ** (top - j))
            rest[j, e] = rest[j, e] + left_over if (j, e) in rest else left_over
        if top == 0:
            total[0, 0] = total[0, 0] - value
    return total


def _at_end(profile: Profile[Number], line: Line[Number]) -> Number:
    growth = line.q if line.growth is None else line.growth
    first, *others = (
        value * line.length**d * growth**e if d else value * growth**e for (d, e), value in profile.items()
    )
    return sum(others, first)


def gap_traces(network: Network, weights: Sequence[sympy.Expr]) -> Traces:
    """`weights` has that of a complete core, if there is one, and then one for each of the numbered runs."""
    one, powers, unequal = sympy.Integer(1), dict[sympy.Expr, sympy.Dummy](), []
    lines = [] if network.has_hub else [Line(one, to_sympy(network.n) * weights[0], one)]
    for (first, last, a, b), weight in zip(network.leaf.numbered_runs(), weights[len(lines) :], strict=True):
        q, length, growth = to_sympy(a) / to_sympy(b), to_sympy(last - first + 1), None
        if q != 1 and length != 1:
            growth = _as_symbols(q, length, powers)
            unequal += [(a, b)] if q.free_symbols and length.free_symbols else []
        lines.append(Line(q, to_sympy(a) * weight, length, growth))
    parts = [part for line in lines for part in line if part is not None]
    field = sympy.QQ.frac_field(
        *sorted(set().union(*(part.free_symbols for part in parts)), key=str), sympy.Dummy()
    )
    exact = [Line(*(None if part is None else field.from_sympy(part) for part in line)) for line in lines]
    written = {symbol: power for power, symbol in powers.items()}
    values = (
        sympy.factor(field.to_sympy(trace)).xreplace(written) for trace in traces_of(exact, 2, field.one)
    )
    return Traces(tuple(values), unequal)


def _as_symbols(q: sympy.Expr, length: sympy.Expr, powers: dict[sympy.Expr, sympy.Dummy]) -> sympy.Expr:
    """q^length, with a symbol for each power such as k^m."""
    _, varying = length.as_coeff_Add()
    result = q ** (length - varying)
    for degree, side in zip(q.as_numer_denom(), (1, -1), strict=True):
        if varying and degree != 1:
            result *= powers.setdefault(degree**varying, sympy.Dummy()) ** side
    return result
