"""Which networks and file names the Coq export takes. Callers ask this without loading the generator."""

from pathlib import Path

from ...errors import OutputError, excerpt
from ...files import FilePath
from ...networks.network import Network
from ...networks.structure import Structure


def covers(network: Structure) -> bool:
    """Whether ``petal derive -o proof.v`` can write the proof for this network."""
    return isinstance(network, Network) or (
        network.has_hub
        and all(
            leaf and not leaf.is_general and (network.ranges[count] if isinstance(count, str) else count) >= 2
            for count, leaf in network.kinds
        )
    )


def require_covered(network: Structure) -> None:
    if not covers(network):
        raise OutputError(
            "the Coq export covers the symmetric and ccs petals, and hubs with at least 2 copies of each "
            "leaf and no general leaf. It does not cover this network. Save the proof as .json, which "
            "petal check verifies."
        )


def require_module_name(path: FilePath) -> None:
    """coqc takes a file's name for that of a module, and refuses one that is not an identifier."""
    file = Path(path)
    if file.suffix != ".v" or not file.stem.replace("'", "_").isidentifier() or file.stem[0] == "'":
        raise OutputError(
            f"coqc would refuse the name {excerpt(file.name)}. Begin with a letter, use only letters, digits "
            "and _, and end in .v, as in petal_proof.v."
        )
