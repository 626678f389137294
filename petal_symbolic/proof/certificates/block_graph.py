"""Evidence for a tree or a block graph, checked in integers by a few passes over the nodes.

Write Q(x) for the sum over the edges of w (x_u - x_v)^2, and |x|^2 for the sum of mass times x^2. The SLEM
is at most t just when (1 - t)|x|^2 <= Q(x) <= (1 + t)|x|^2 for every x of mean 0.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import floor
from typing import ClassVar, Self

import numpy as np
from numpy.typing import NDArray

from ...errors import excerpt
from ...exact.rationals import exact_text
from ...progress import Progress
from ..shapes import list_of, numbers, require, require_keys
from .statement import Problem, Statement


class RootedGraph:
    """A graph that hangs from the first node of an order. Nodes go by their places in that order.

    A node's parent is its earliest neighbour. Any other edge runs `across`, and must join two siblings.
    Siblings that share an edge must have the same entry in `firsts`, which is the first of their block.
    """

    def __init__(self, ends: NDArray[np.int64], order: Sequence[int]) -> None:
        size, places = len(order), np.argsort(order)[ends]
        earlier, later = places.min(axis=1), places.max(axis=1)
        parents, firsts = np.arange(size), np.arange(size)
        np.minimum.at(parents, later, earlier)
        across = parents[later] != earlier
        np.minimum.at(firsts, later[across], earlier[across])
        self.order, self.earlier, self.later, self.across = order, earlier, later, across
        self.parents: list[int] = parents.tolist()
        self.firsts: list[int] = firsts.tolist()
        self.fault = None
        if (parents[1:] == np.arange(1, size)).any():
            self.fault = "a node other than the centre comes before all its neighbours"
        elif any((label[earlier] != label[later])[across].any() for label in (parents, firsts)):
            self.fault = "the graph is not a block graph that hangs from the centre in the given order"


@dataclass(frozen=True)
class BlockGraph:
    """`order` lists the nodes from the centre outward, and the other two lists follow it.

    `steps` has a length for the edge from each node to its parent. The nodes that have `arms` form a clique,
    whose weights are the products of two arms over the sum of all.
    """

    order: Sequence[int]
    steps: Sequence[int]
    arms: Sequence[Fraction]

    kind: ClassVar[str] = "block-graph"
    TRUSTED: ClassVar[tuple[str, ...]] = (
        "Two placings of the nodes that give each edge the same length, and have variances X and Y, show "
        "that no weights give a SLEM below (X - Y)/(X + Y). Lengths close up into a polygon if none exceeds "
        "the sum of the others.",
        "Linear algebra: elimination keeps the number of negative eigenvalues, and lowering a diagonal entry "
        "raises no eigenvalue.",
        "The checker's own code, Python's exact integers and fractions, and numpy's 64-bit integers.",
    )

    @classmethod
    def read(cls, data: Mapping[str, object], statement: Statement) -> Self:
        require_keys(data, "order steps arms")
        size = len(statement.nodes)
        order = list_of(data["order"], int, "order must list the positions of the nodes", size)
        require(set(order) == set(range(size)), "order must list each node once")
        steps = list_of(data["steps"], int, "steps must hold an integer for each node but one", size - 1)
        return cls(order, steps, numbers(data["arms"], "arms must list numbers as text"))

    def as_json(self) -> dict[str, object]:
        return {
            "order": list(self.order),
            "steps": list(self.steps),
            "arms": list(map(exact_text, self.arms)),
        }

    def fault(self, statement: Statement) -> str | None:
        with Progress("checking"):
            graph, weights = RootedGraph(np.array(statement.edges), self.order), statement.weights
            if graph.fault:
                return graph.fault
            later, across = graph.later, graph.across
            central = later < len(self.arms)
            if any(weights[edge] for edge in np.flatnonzero(across & ~central).tolist()):
                return "an edge between siblings has a weight, and is not in the central clique"
            clique = np.column_stack([graph.earlier, later, np.arange(len(later))])[central]
            if not _is_star(self.arms, [(u, v, weights[edge]) for u, v, edge in clique.tolist()]):
                return "the arms do not give the weights of a clique"
            upward = np.zeros(len(self.order), dtype=np.int64)
            upward[later[~across]] = np.flatnonzero(~across)
            links = [*self.arms, *map(weights.__getitem__, upward[len(self.arms) :].tolist())]

            if Fraction(statement.lower) > lower_bound(graph, statement.problem, self.steps):
                return f"the steps do not prove the lower bound {excerpt(statement.lower)}"
            if not _proves_upper(graph, statement.problem, links, len(self.arms), statement.upper):
                return f"the SLEM of the listed weights is not shown to be at most {excerpt(statement.upper)}"
            return None


def lower_bound(graph: RootedGraph, problem: Problem, steps: Sequence[int]) -> Fraction:
    """A SLEM that no weights can beat, from any steps.

    x takes every step outward, along one ray of the plane for each block at the centre. y takes them forward
    and back by turns, along a line. So Q(x) = Q(y) whatever the weights, and (1 - t) X <= (1 + t) Y.
    """
    shares, _ = problem.shares(len(graph.order))
    parents, firsts, masses = graph.parents, graph.firsts, [shares[node] for node in graph.order]
    x, y, signs, rays, moments = [0], [0], [1], [0], [0] * len(masses)
    for node, step in enumerate(steps, 1):
        parent = parents[node]
        x.append(x[parent] + step)
        y.append(y[parent] + signs[parent] * step)
        signs.append(-signs[parent])
        rays.append(rays[parent] or firsts[node])
        moments[rays[node]] += masses[node] * x[node]
    # The rays turn so that their moments cancel, as far as the largest lets them.
    x_moment = max(0, 2 * max(map(abs, moments)) - sum(map(abs, moments)))
    y_moment = sum(mass * value for mass, value in zip(masses, y, strict=True))
    spread_x, spread_y = (
        sum(masses) * sum(mass * value * value for mass, value in zip(masses, values, strict=True))
        - moment**2
        for values, moment in ((x, x_moment), (y, y_moment))
    )
    return Fraction(max(0, spread_x - spread_y), spread_x + spread_y or 1)


def _is_star(arms: Sequence[Fraction], edges: Sequence[tuple[int, int, Fraction]]) -> bool:
    """Whether these edges have the Q of a star whose middle lies wherever it makes Q least."""
    if not arms or min(arms) <= 0 or 2 * len(edges) != len(arms) * (len(arms) - 1):
        return False
    total = sum(arms)
    tops, bottoms = zip(*(arm.as_integer_ratio() for arm in arms), strict=True)
    return all(
        weight.numerator * total.numerator * bottoms[u] * bottoms[v]
        == weight.denominator * total.denominator * tops[u] * tops[v]
        for u, v, weight in edges
    )


def _proves_upper(
    graph: RootedGraph, problem: Problem, links: Sequence[Fraction], arm_count: int, upper: str
) -> bool:
    """With the star in place of the clique the graph is a tree, whose last node is the middle, of no mass.

    Q - (1 - t)|x|^2 may be negative in one direction, which the constants take up if t < 1. So may
    (1 + t)|x|^2 - Q, which the middle of the star takes up.
    """
    bound, size = Fraction(upper), len(links)
    shares, unit = problem.shares(size)
    parents = [size] * arm_count + graph.parents[arm_count:]
    # Rounding costs a node at most one unit for each child, so the last place of the bound is safe.
    scale = size * 10 ** len(upper)
    for sign in (1, -1):
        shift = floor((bound - sign) * scale)
        diagonal = [shares[node] * shift for node in graph.order]
        if _negative_pivots(parents, links, sign * scale * unit, [*diagonal, 0]) > 1:
            return False
    return bound < 1


def _negative_pivots(
    parents: Sequence[int], links: Sequence[Fraction], factor: int, diagonal: list[int]
) -> int:
    """At least the number of negative eigenvalues of the diagonal plus `factor` times a tree's Laplacian.

    A tip with entry d and weight w has the pivot d + w, and leaves dw/(d + w) to its parent's entry.
    Rounding that down, and moving a pivot off zero, only lower the diagonal.
    """
    count = 0
    for node in reversed(range(len(links))):
        top, bottom = links[node].as_integer_ratio()
        entry, weight = diagonal[node], factor * top
        pivot = entry * bottom + weight
        if not pivot:
            entry, pivot = entry - 1, -bottom
        count += pivot < 0
        diagonal[parents[node]] += entry * weight // pivot
    return count + (diagonal[-1] < 0)
