"""The network whose core may be any graph that a user holds."""

import os

from ..files import FilePath
from ..networks.composite import Composite, leaf_or_none
from ..networks.cores import Core, graph_core, parse_core
from ..networks.leaf import Leaf
from ..networks.structure import Kind


def cored(core: str | FilePath | object, leaf: Leaf | str | None = None) -> Composite:
    """One equal leaf, or none, on each node of a core: ``cored("cycle(5)", path(2))``.

    The core is cycle(n), complete(n), hypercube(d), multipartite(parts,size) or petersen, or any graph that
    `solve` takes. Its nodes are then numbered in the order in which the graph names them.
    """
    return Composite("cored", [Kind(1, leaf_or_none(leaf))], base=_core(core))


def _core(core: object) -> Core:
    if isinstance(core, Core):
        return core
    if isinstance(core, str) and not (os.path.isfile(core) and "." in core):
        return parse_core(core)
    from ..graphs.reading.sources import load_graph

    return graph_core(load_graph(core).edges)
