"""The network whose core may be any graph that a user holds."""

import os

from ..files import FilePath
from ..networks.composite import on_core
from ..networks.cores import Core, graph_core
from ..networks.leaf import Leaf
from ..networks.structure import Structure


def cored(core: str | FilePath | object, leaf: Leaf | str | None = None) -> Structure:
    """One equal leaf, or none, on each node of a core: ``cored("cycle(5)", path(2))``.

    The core is cycle(n), complete(n), hypercube(d), multipartite(parts,size) or petersen, or any graph that
    `solve` takes. Its nodes are then numbered in the order in which the graph names them.
    """
    if isinstance(core, Core) or (isinstance(core, str) and not (os.path.isfile(core) and "." in core)):
        return on_core(core, leaf)
    # Graphs need numpy, which a named core does not.
    from ..graphs.reading.sources import load_graph

    return on_core(graph_core(load_graph(core).edges), leaf)
