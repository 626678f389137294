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


class Instance(NamedTuple):
    """`values` has the symbols, and the one fan-out and fan-in that all links of a general leaf share."""

    values: Mapping[str, int]
    graph: PetalGraph


def small_instance(network: Structure) -> Instance | None:
    # Values above the least make a more telling graph, with no empty run and with links that fan out.
    for generous in (True, False):
        for values in islice(_candidates(network, {}, generous), _MOST_TRIES):
            if values is not None and (graph := _graph_at(network, values)):
                return Instance(values, graph)
    return None


def _candidates(
    network: Structure, values: dict[str, int], generous: bool
) -> Iterator[dict[str, int] | None]:
    """Give the symbols values from the root outward, and turn back where the layers so far fail.

    None stands for each such dead end, so that the caller can limit the search.
    """
    try:
        fits = _layers_fit(network, values)
    except KeyError as missing:
        (name,) = missing.args
        least = network.ranges.get(name, 1)
        liked = least + (generous and name not in (ANY_FAN_IN, *(copies for copies, _ in network.kinds)))
        for value in (liked, *(other for other in range(least, MAX_NODES) if other != liked)):
            yield from _candidates(network, values | {name: value}, generous)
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
        if not Leaf(piece).is_general:
            pieces.append(piece)
            continue
        for _ in range(evaluate(Leaf(piece).length, values)):
            pieces += link(values[ANY_FAN_OUT], values[ANY_FAN_IN] if pieces else 1).pieces
    return Leaf(*pieces)
