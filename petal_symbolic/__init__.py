"""Checked derivations and proven digits for fastest distributed consensus on petal networks.

The names in ``__all__`` are the public interface; the modules behind them may move.
Each is imported on first use, so that a number never waits for sympy or numpy.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .claims.checking import check as check
    from .claims.paper.audit import audit as audit
    from .derivation.comparison import compare as compare
    from .derivation.exact import exact_slem as exact_slem
    from .derivation.printed import printed_equation_24 as printed_equation_24
    from .derivation.printed import printed_equation_44 as printed_equation_44
    from .derivation.result import Derivation as Derivation
    from .derivation.result import derive as derive
    from .derivation.result import load_proof as load_proof
    from .errors import FormatError as FormatError
    from .errors import LimitError as LimitError
    from .errors import NetworkError as NetworkError
    from .errors import OutputError as OutputError
    from .errors import PetalError as PetalError
    from .errors import ProofError as ProofError
    from .figures.draw import draw as draw
    from .figures.drawing import Drawing as Drawing
    from .graphs.rooted import rooted_leaf as rooted_leaf
    from .graphs.solution import Solution as Solution
    from .graphs.solution import solve as solve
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
    from .numeric.slem import Slem as Slem
    from .numeric.slem import slem as slem
    from .numeric.spectrum import Spectrum as Spectrum
    from .numeric.spectrum import spectrum as spectrum
    from .numeric.table import SlemTable as SlemTable
    from .numeric.table import table as table
    from .simulation.result import Simulation as Simulation
    from .simulation.simulate import simulate as simulate

__version__ = "0.1.0"

_EXPORTS = {
    "claims.checking": "check",
    "claims.paper.audit": "audit",
    "derivation.comparison": "compare",
    "derivation.exact": "exact_slem",
    "derivation.printed": "printed_equation_24 printed_equation_44",
    "derivation.result": "Derivation derive load_proof",
    "errors": "PetalError FormatError LimitError NetworkError OutputError ProofError",
    "figures.draw": "draw",
    "figures.drawing": "Drawing",
    "graphs.rooted": "rooted_leaf",
    "graphs.solution": "Solution solve",
    "networks.families": "general glued ladder link lollipop palm path paths semi_complete tree",
    "networks.leaf": "Leaf",
    "networks.network": "Network ccs_petal symmetric_petal",
    "numeric.slem": "Slem slem",
    "numeric.spectrum": "Spectrum spectrum",
    "numeric.table": "SlemTable table",
    "simulation.result": "Simulation",
    "simulation.simulate": "simulate",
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
