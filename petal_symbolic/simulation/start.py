"""The values that the nodes start from: seeded, in an array or a mapping, or in a file."""

import os
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from ..errors import PetalError
from ..graphs.graph import Graph
from ..graphs.reading.node_values import node_values
from ..solver.sparse import Vector


def seeded_start(node_count: int, seed: int) -> Vector:
    # numpy promises that this generator, unlike its default one, gives the same numbers in every release.
    return np.random.RandomState(seed).standard_normal(node_count)


def given_start(start: object, graph: Graph, encoding: str | None) -> tuple[Vector, tuple[str, ...]]:
    """The values in the order of the nodes, and notices about their file."""
    values, notices = _as_floats(start), tuple[str, ...]()
    if values is None or values.shape != (len(graph.nodes),):
        exact, notices = node_values(start, graph, "the start", encoding=encoding)
        if (values := _as_floats(exact)) is None:
            raise PetalError("the start has a value past 10^308. Scale it down.")
    if values.min() == values.max():
        raise PetalError("the start has the same value at every node, so nothing moves. Make two differ.")
    return values, notices


def _as_floats(start: Any) -> Vector | None:
    """A long list of floats needs no detour through fractions."""
    with suppress(TypeError, ValueError, OverflowError):
        if not isinstance(start, str | os.PathLike | Mapping) and not np.iscomplexobj(start):
            values = np.array(start, dtype=float)
            return values if np.isfinite(values).all() else None
    return None
