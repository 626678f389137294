"""Checked derivations and proven digits for fastest distributed consensus on petal networks.

The names in ``__all__`` are the public interface; the modules behind them may move.
Each is imported on first use, so that a number never waits for sympy or numpy.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api.audit import audit as audit
    from .api.check import check as check
    from .api.derive import Derivation as Derivation
    from .api.derive import derive as derive
    from .api.derive import load_proof as load_proof
    from .api.draw import draw as draw
    from .api.drawing import Drawing as Drawing
    from .api.exact_slem import exact_slem as exact_slem
    from .api.networks import cored as cored
    from .api.simulate import simulate as simulate
    from .api.simulation import Simulation as Simulation
    from .api.slem import Slem as Slem
    from .api.slem import slem as slem
    from .api.solve import Solution as Solution
    from .api.solve import solve as solve
    from .api.spectrum import Spectrum as Spectrum
    from .api.spectrum import spectrum as spectrum
    from .api.table import SlemTable as SlemTable
    from .api.table import table as table
    from .derivation.comparison import compare as compare
    from .derivation.paper_equations import printed_equation_24 as printed_equation_24
    from .derivation.paper_equations import printed_equation_44 as printed_equation_44
    from .errors import FormatError as FormatError
    from .errors import LimitError as LimitError
    from .errors import NetworkError as NetworkError
    from .errors import OutputError as OutputError
    from .errors import PetalError as PetalError
    from .errors import ProofError as ProofError
    from .errors import UndecidedError as UndecidedError
    from .graphs.recognising.rooted import rooted_leaf as rooted_leaf
    from .networks.composite import chain as chain
    from .networks.composite import clique as clique
    from .networks.composite import hub as hub
    from .networks.families import general as general
    from .networks.families import glued as glued
    from .networks.families import ladder as ladder
    from .networks.families import link as link
    from .networks.families import lollipop as lollipop
    from .networks.families import palm as palm
    from .networks.families import path as path
    from .networks.families import paths as paths
    from .networks.families import semi_complete as semi_complete
    from .networks.families import tree as tree
    from .networks.leaf import Leaf as Leaf
    from .networks.network import Network as Network
    from .networks.network import ccs_petal as ccs_petal
    from .networks.network import symmetric_petal as symmetric_petal

__version__ = "0.1.0"

_EXPORTS = {
    "api.audit": "audit",
    "api.check": "check",
    "api.derive": "Derivation derive load_proof",
    "api.draw": "draw",
    "api.drawing": "Drawing",
    "api.exact_slem": "exact_slem",
    "api.networks": "cored",
    "api.simulate": "simulate",
    "api.simulation": "Simulation",
    "api.slem": "Slem slem",
    "api.spectrum": "Spectrum spectrum",
    "api.solve": "Solution solve",
    "api.table": "SlemTable table",
    "derivation.comparison": "compare",
    "derivation.paper_equations": "printed_equation_24 printed_equation_44",
    "errors": "FormatError LimitError NetworkError OutputError PetalError ProofError UndecidedError",
    "graphs.recognising.rooted": "rooted_leaf",
    "networks.composite": "chain clique hub",
    "networks.families": "general glued ladder link lollipop palm path paths semi_complete tree",
    "networks.leaf": "Leaf",
    "networks.network": "Network ccs_petal symmetric_petal",
}
_HOME = {name: module for module, names in _EXPORTS.items() for name in names.split()}
__all__ = list(_HOME)


def __dir__() -> list[str]:
    return sorted(_HOME)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOME:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f".{_HOME[name]}", __name__), name)
        return value
