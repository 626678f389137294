"""A network as the few texts by which a proof file names it."""

from collections.abc import Mapping

from ..errors import FormatError
from .composite import composite
from .network import Network
from .structure import Structure
from .syntax import parse_leaf


def name_of(network: Structure) -> dict[str, str]:
    texts = {"base" if key == "core" else key: text for key, text in network.options.items()}
    return {"core": network.core, **texts}


def network_named(name: Mapping[str, str]) -> Structure:
    match name.get("core"), sorted(set(name) - {"core"}):
        case str(core), ["leaf", "n"]:
            return Network(core, name["n"], parse_leaf(name["leaf"]))
        case ("hub" | "clique", ["leaves"]) | ("chain", ["leaf", "start"]) | ("cored", ["base", "leaf"]):
            return composite(**name)
    raise FormatError("damaged proof: its network does not have the keys of any core. Write the proof again.")
