"""The semidefinite program for the least SLEM, as the linear maps that an interior-point method needs.

With the masses m on the diagonal of D, let M = D - mm'/n - L(w). Minimise s subject to the two slack
matrices sD - M and sD + M being positive semidefinite. A Markov chain has slack numbers too, which must not
be negative: each weight, and what is left of each node's mass. The unknowns y are one weight for each class
of tied edges, and then s. A matrix with the pattern of a Laplacian is held as a list of its `entries`.
"""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from ..graphs.graph import Graph
from ..proof.certificates.pencil import Pencil
from ..proof.certificates.statement import Problem
from .cholesky import Array, flip
from .customary import degree_weights
from .sparse import EdgeList, Products, sums_by
from .symmetry import pair_colours, ranks

_SIGNS = np.array([[-1], [1]], dtype=np.int8)
# With more than this share of entries filled, dense products are quicker.
_DENSE_SHARE = 1 / 16


class Pair(NamedTuple):
    """A stack of two matrices and a list of numbers: the slacks, a dual point, or a change of either."""

    matrices: Array
    numbers: Array

    def inner(self, other: "Pair") -> float:
        return float(self.matrices.ravel() @ other.matrices.ravel() + self.numbers @ other.numbers)

    def in_type(self, dtype: DTypeLike) -> "Pair":
        return Pair(self.matrices.astype(dtype), self.numbers)


class Program:
    """`precise` makes every number a Decimal of the current context."""

    def __init__(self, graph: Graph, problem: Problem, precise: bool = False) -> None:
        self.size, self.markov, self.precise = len(graph.nodes), problem.markov, precise
        self.pencil = Pencil(self.size, graph.edges, problem)
        self.masses = self.array(self.pencil.masses)
        edges = EdgeList(self.size, graph.ends)
        self._colours = colours = pair_colours(edges, ranks(np.array(self.pencil.shares, dtype=object)))
        # For each edge of the graph. The program's own edges are sorted by class.
        self.classes = np.arange(len(edges.u)) if colours is None else ranks(colours[edges.u, edges.v])
        self.edges = EdgeList(self.size, graph.ends[np.argsort(self.classes, kind="stable")])
        self.counts = np.bincount(self.classes)
        self.starts = self.counts.cumsum() - self.counts
        self.cost = self.array([0] * len(self.counts) + [1])
        u, v, nodes = self.edges.u, self.edges.v, np.arange(self.size)
        exponents = np.array(self.pencil.exponents)
        self.largest_weights = self.array(0.5 ** (exponents[u] + exponents[v]))
        self._rows, self._columns = np.concatenate([u, v, nodes]), np.concatenate([v, u, nodes])
        self._products = Products(self.edges) if len(self._rows) < _DENSE_SHARE * self.size**2 else None
        self._rank_one = np.outer(self.masses, self.masses / self.size)

    def number(self, value: float | Fraction) -> Any:
        """In the program's type of number, which nothing else in the method needs to know."""
        if not self.precise:
            return float(value)
        top, bottom = value.as_integer_ratio()
        return Decimal(top) / bottom

    def array(self, values: Iterable[float | Fraction]) -> Array:
        return np.array(list(map(self.number, values)))

    def start(self) -> tuple[Array, Pair]:
        """The weights of a lazy Metropolis chain, and a dual point that favours no direction."""
        weights = degree_weights("metropolis_plus_one", self.edges, self.masses)
        y = np.append(weights[self.starts], self.number(1.2))
        numbers = 1 / (10 * self.size * self.slacks(y, y.dtype).numbers)
        return y, Pair(np.array([np.diag(1 / (2 * self.size * self.masses))] * 2), numbers)

    def change(self, y: Array) -> Pair:
        """The part of the slacks that depends on y, with entries in place of matrices."""
        weights = np.repeat(y[:-1], self.counts)
        sums = self.edges.node_sums(weights)
        entries = np.hstack([_SIGNS * weights, _SIGNS * weights, y[-1] * self.masses - _SIGNS * sums])
        return Pair(entries, np.concatenate([y[:-1], -sums]) if self.markov else y[:0])

    def slacks(self, y: Array, dtype: DTypeLike) -> Pair:
        entries, numbers = self.change(y)
        entries[:, -self.size :] += _SIGNS * self.masses
        matrices = np.empty((2, self.size, self.size), dtype)
        matrices[0] = self._rank_one
        np.negative(matrices[0], out=matrices[1])
        matrices[:, self._rows, self._columns] += entries
        if self.markov:
            numbers[-self.size :] += self.masses
        return Pair(matrices, numbers)

    def entries(self, matrices: Array) -> Array:
        return matrices[:, self._rows, self._columns]

    def entries_of_square(self, vector: Array) -> Array:
        return np.asarray(vector[self._rows] * vector[self._columns])

    def times(self, entries: Array, right: Array) -> Array:
        """The products of two matrices, given by their entries, with two dense matrices or columns."""
        if right.shape[-1] == 1:
            terms = entries * right[:, self._columns, 0]
            return np.array([sums_by(self._rows, row, self.size) for row in terms], right.dtype)[..., None]
        if self._products:
            products = np.empty_like(right)
            for each in zip(entries.astype(right.dtype), right, products, strict=True):
                self._products.times_matrix(*each)
            return products
        left = np.zeros_like(right)
        left[:, self._rows, self._columns] = entries
        return np.asarray(left @ right)

    def entries_of_product(self, left: Array, right: Array) -> Array:
        if self._products:
            return np.stack(list(map(self._products.entries_of_product, left, flip(right).copy())))
        return self.entries(left @ right)

    def infeasibility(self, entries: Array, numbers: Array) -> Array:
        """By how much a dual point misses each of its equations, of which there is one for each unknown."""
        sums = np.add.reduceat(self._residuals(entries, numbers), self.starts)
        if self.markov:
            sums = sums + numbers[: -self.size]
        return np.append(sums, (entries[:, -self.size :] @ self.masses).sum() - 1)

    def prices(self, numbers: Array) -> Array:
        """The dual numbers that belong to the nodes."""
        return numbers[-self.size :] if self.markov else self.masses * 0

    def lower_bound(self, dual: Pair) -> Fraction:
        centre = dual.matrices @ self.masses @ self.masses / self.size
        return self.bound_from(self.entries(dual.matrices), centre, dual.numbers)

    def bound_from(self, entries: Array, centre: Array, numbers: Array) -> Fraction:
        """What the checker would make of a dual point with these entries, and `centre` for m'Xm/n."""
        traces, residuals = entries[:, -self.size :] @ self.masses, self._residuals(entries, numbers)
        charge = (np.maximum(residuals, 0) if self.markov else abs(residuals)) @ self.largest_weights
        plus, minus = traces - centre
        return Fraction((plus - minus - self.prices(numbers) @ self.masses - charge) / traces.sum())

    def moved(self, dual: Pair, change: Pair, step: float) -> Pair:
        matrices = change.matrices * self.number(step)
        matrices += dual.matrices
        return Pair(self.averaged(matrices), dual.numbers + change.numbers * self.number(step))

    def averaged(self, matrices: Array) -> Array:
        """In place. Only sums over classes are constrained, so rounding errors inside one would pile up."""
        if self._colours is not None:
            colours = self._colours.ravel()
            sizes = np.bincount(colours)
            for matrix in matrices:
                matrix[:] = (sums_by(colours, matrix.ravel(), len(sizes)) / sizes)[self._colours]
        return matrices

    def _residuals(self, entries: Array, numbers: Array) -> Array:
        """For each edge a = e_u - e_v: a'Xa in the first matrix, less that in the second and two prices."""
        u, v, prices = self.edges.u, self.edges.v, self.prices(numbers)
        there, back, diagonal = (
            entries[:, : len(u)],
            entries[:, len(u) : -self.size],
            entries[:, -self.size :],
        )
        forms = (diagonal[:, u] - there) + (diagonal[:, v] - back)
        return np.asarray(forms[0] - forms[1] - prices[u] - prices[v])
