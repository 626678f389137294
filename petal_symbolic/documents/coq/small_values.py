"""Small values of a network's symbols at which it exists, for the explicit graph."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from ...errors import PetalError
from ...networks.explicit import PetalGraph
from ...networks.families import link
from ...networks.leaf import ANY_FAN_IN, ANY_FAN_OUT, Leaf, Piece
from ...networks.network import Network
from ...networks.parameters import Parameter, count_of, evaluate
from ...networks.structure import Structure

# Coq tests every pair of nodes.
MAX_NODES, MAX_EDGES = 400, 4000
_MOST_TRIES = 3000
# How far above its least value a symbol is tried first, and how many values it gets. One above the least
# makes a more telling graph, with no empty run and with links that fan out.
_SEARCHES = ((1, 2), (0, 2), (0, 12), (0, MAX_NODES))


class Instance(NamedTuple):
    """`values` has the symbols, and the one fan-out of all links of a general leaf, whose fan-in is 1."""

    values: Mapping[str, int]
    graph: PetalGraph


def small_instance(network: Structure) -> Instance | None:
    for extra, spread in _SEARCHES:
        for values in islice(_candidates(network, {ANY_FAN_IN: 1}, extra, spread), _MOST_TRIES):
            if values is not None and (graph := _graph_at(network, values)):
                return Instance(values, graph)
    return None


def _candidates(
    network: Structure, values: dict[str, int], extra: int, spread: int
) -> Iterator[dict[str, int] | None]:
    """Give the symbols values from the root outward, and turn back where the layers so far fail.

    None stands for each such dead end, so that the caller can limit the search.
    """
    try:
        fits = _layers_fit(network, values)
    except KeyError as missing:
        (name,) = missing.args
        least = network.ranges.get(name, 1)
        is_count = any(name == copies for copies, _ in network.kinds)
        # More leaves never make the layers fit, unless the same symbol is a degree too.
        is_degree = any(name in run[:2] for _, leaf in network.kinds if leaf for run in leaf.runs)
        choices = [least + extra, *range(least, least + spread)] if is_degree or not is_count else [least]
        for value in dict.fromkeys(choices):
            yield from _candidates(network, values | {name: value}, extra, spread)
    else:
        yield dict(network.ranges) | values if fits else None


def _layers_fit(network: Structure, values: Mapping[str, int]) -> bool:
    """Whether the layers are whole and small. A symbol that is needed and has no value raises KeyError."""

    def number(parameter: Parameter) -> int:
        return evaluate(count_of(parameter), values)

    nodes = int(network.has_hub)
    for count, leaf in network.kinds:
        size, copies = 1, number(count)
        nodes += 0 if network.has_hub else copies
        for run in leaf.numbered_runs() if leaf else ():
            for _ in range(evaluate(run.last - run.first + 1, values)):
                before, (size, remainder) = size, divmod(size * number(run.a), number(run.b))
                nodes += copies * size
                if remainder or before < number(run.b) or nodes > MAX_NODES:
                    return False
    return True


def _graph_at(network: Structure, values: Mapping[str, int]) -> PetalGraph | None:
    try:
        concrete = network.subs({name: values[name] for name in network.ranges})
        if isinstance(concrete, Network) and concrete.leaf.is_general:
            concrete = Network(concrete.core, concrete.n, _with_degrees(concrete.leaf, values))
    except PetalError:
        return None
    return concrete.graph() if concrete.edge_count <= MAX_EDGES else None


def _with_degrees(leaf: Leaf, values: Mapping[str, int]) -> Leaf:
    pieces: list[Piece] = []
    for piece in leaf.pieces:
        if Leaf(piece).is_general:
            pieces += link(values.get(ANY_FAN_OUT, 1), 1).pieces * evaluate(Leaf(piece).length, values)
        else:
            pieces.append(piece)
    return Leaf(*pieces)
