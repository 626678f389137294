"""The quantities that a network has: their names, their numbers of arguments, and where their indices lie."""

from typing import NamedTuple

from ...networks.leaf import Leaf
from ...networks.network import Network
from ...networks.structure import Structure

BLOCKS = ("W1", "W2", "W3")
# All arguments are indices, except the second one of f. Without its last ones, an array is meant whole.
OF_PETAL = {
    **dict.fromkeys(("slem", "gap", "theta", "nodes", "edges", "links"), (0,)),
    **dict.fromkeys(("weight", "w", "self_weight", "fan_out", "fan_in", "layer", "size", "v"), (1,)),
    **dict.fromkeys(("coordinate1", "coordinate2"), (1,)),
    **dict.fromkeys(("z1", "z2"), (0, 1)),
    **dict.fromkeys(("alpha", "beta"), (1, 2)),
    **dict.fromkeys(("G1", "G2", "G", "G'"), (2,)),
    **dict.fromkeys(BLOCKS, (0, 2)),
    "block": (2,),
    "f": (1, 2),
    "eigenvalue": (1, 2, 3),
}
OF_BRANCH = {"branch_slem": (0,), "branch_optimum": (0,)}
# These exist only at the optimal weights.
OF_OPTIMUM = ("slem", "gap", "theta", "f", "coordinate1", "coordinate2", "z1", "z2", *OF_BRANCH)
# With several kinds of leaves, these take the kind as a first argument.
OF_LEAF = ("weight", "w", "fan_out", "fan_in", "layer", "links")
# These name a block first, when they have so many arguments.
OF_BLOCK = (("size", 1), ("eigenvalue", 2))


class Indices(NamedTuple):
    """From `first` to the number of links plus `excess`."""

    first: int
    excess: int


def arities_of(network: Structure, branch: Leaf | None) -> dict[str, tuple[int, ...]]:
    if isinstance(network, Network):
        degrees = {"a": (1,), "b": (1,)} if network.leaf.is_general else {}
        return OF_PETAL | degrees | (OF_BRANCH if branch else {})
    found = {name: OF_PETAL[name] for name in ("slem", "gap", "theta", "nodes", "edges", *OF_LEAF)}
    if len(network.kinds) > 1:
        found |= {name: (found[name][0] + 1,) for name in OF_LEAF}
    if network.core == "chain":
        return found | {name: OF_PETAL[name] for name in ("W1", "alpha", "v", "G")}
    between_roots = {"core_weight": (2,)} if network.core == "clique" else {}
    return found | between_roots | {"response": (1,), "core_root": (1,)}


def domains_of(network: Structure) -> dict[str, tuple[Indices, ...]]:
    """A quantity that is listed has a value exactly where its indices lie in these ranges."""
    link, layer, row = Indices(1, 0), Indices(0, 0), Indices(1, 1)
    core_or_link = layer if network.core == "ccs" else link
    row_of_w2 = link if network.has_hub else row
    # Beyond petals a link 0 may or may not have edges, which the derivation tells.
    weights = ("weight", "w") if isinstance(network, Network) else ()
    return {
        **dict.fromkeys((*weights, "coordinate1", "coordinate2"), (core_or_link,)),
        **dict.fromkeys(("fan_out", "fan_in", "a", "b"), (link,)),
        **dict.fromkeys(("layer", "self_weight"), (layer,)),
        **dict.fromkeys(("v", "z2"), (row,)),
        "z1": (row_of_w2,),
        "f": (core_or_link._replace(excess=1),),
        "W1": (row, row),
        "W2": (row_of_w2, row_of_w2),
        "W3": (Indices(1, -1), Indices(1, -1)),
        "alpha": (core_or_link, row),
        "beta": (core_or_link, row_of_w2),
        **dict.fromkeys(("G1", "G'"), (link, link)),
        **dict.fromkeys(("G2", "G"), (core_or_link, core_or_link)),
    }
