"""The weights that each rule gives a graph, with bounds on their SLEM."""

from collections.abc import Callable
from functools import cached_property
from math import ceil, log10
from typing import NamedTuple

import numpy as np

from ..errors import LimitError, NetworkError, PetalError, UndecidedError
from ..graphs.graph import Graph
from ..graphs.recognising.composites import Composed
from ..graphs.recognising.petals import recognise
from ..networks.network import Network
from ..networks.structure import Structure
from ..proof.certificates.statement import CONSENSUS
from ..solver.customary import TITLES, best_constant, degree_weights
from ..solver.extremes import Bounds, Extremes, graph_extremes
from ..solver.methods import find_optimum
from ..solver.optimum import Optimum
from ..solver.sparse import EdgeList, Vector
from ..solver.theorems import derived_optimum
from .layered import Layered

_DEFAULT_RULES = ("optimal", "metropolis", "max_degree", "best_constant", "given")
_LARGEST_WEIGHT = 10**50
# What a theorem is asked for: enough that its weights are right to the last bit of a float.
_THEOREM_DIGITS = 30


class Weighting(NamedTuple):
    """`converges` is None when neither the bounds nor the rule can tell."""

    weights: Vector
    slem: Bounds
    converges: bool | None
    remark: str = ""


class Subject:
    """A network or a graph to simulate. A graph that is a petal network is treated as one."""

    def __init__(self, graph: Graph, built: Composed | None = None) -> None:
        self.graph, self._built = graph, built
        self.edges = EdgeList(len(graph.nodes), graph.ends)

    @classmethod
    def of_network(cls, network: Structure) -> "Subject":
        network.require_numbers("a simulation")
        built = network.graph()
        graph = Graph(str(network), range(built.node_count), built.edges)
        kinds = np.array(network.kinds_of_leaves())[built.leaves]
        return cls(graph, Composed(network, np.array(built.layers), kinds))

    @cached_property
    def _layered(self) -> Layered | None:
        found = self._built or recognise(self.graph)
        if found and isinstance(found.network, Network):
            return Layered(found.network, self.edges, np.array(found.layers))
        return None

    def weightings(self, asked: list[str] | None) -> tuple[dict[str, Weighting], list[str]]:
        """With remarks on them. A rule that was not asked for by name is left out where it does not apply."""
        rules = TITLES if "all" in (asked or ()) else asked or _DEFAULT_RULES
        weightings, remarks = {}, []
        for rule in dict.fromkeys(rules):
            title = TITLES[rule][0].upper() + TITLES[rule][1:]
            is_named = rule in (asked or ())
            if rule == "given" and self.graph.weights is None and not is_named:
                continue
            try:
                weightings[rule] = weighting = self._weighting(rule)
            except LimitError as error:
                if is_named:
                    raise
                remarks.append(f"{title}: left out, because {error}")
            else:
                remarks += [f"{title}: {weighting.remark}"] if weighting.remark else []
        return weightings, remarks

    def _weighting(self, rule: str) -> Weighting:
        if rule == "given":
            return self._given()
        if rule == "optimal":
            return self._optimal()
        if rule == "best_constant":
            return self._best_constant()
        weights = degree_weights(rule, self.edges, np.ones(len(self.graph.nodes)))
        # These are Markov chains. One fails only if it is periodic: bipartite, with no node keeping a share.
        if rule != "metropolis_plus_one" and self._is_regular_bipartite():
            reason = "the graph is regular and bipartite, so W has the eigenvalue -1"
            return Weighting(weights, Bounds(1, 1), False, f"no convergence: {reason}.")
        return Weighting(weights, self._slem(weights).narrowed(Bounds(0, 1)), True)

    def _given(self) -> Weighting:
        if self.graph.weights is None:
            raise PetalError(f"{self.graph.title} has no weights of its own. Add them, or leave out 'given'.")
        if max(map(abs, self.graph.weights)) > _LARGEST_WEIGHT:
            raise LimitError("a weight is past the limit of 10^50. Weights that converge are at most 1.")
        weights = np.array(self.graph.weights, dtype=float)
        slem = graph_extremes(self.edges, weights).slem
        if slem.lower > 1:
            return Weighting(weights, slem, False, "no convergence: the SLEM is more than 1.")
        if slem.upper < 1:
            return Weighting(weights, slem, True)
        remark = "the SLEM is 1 to within rounding, so convergence is very slow or fails." * slem.is_tight
        return Weighting(weights, slem, None, remark)

    def _optimal(self) -> Weighting:
        if self._layered:
            weights = self._layered.optimal_weights()
            return Weighting(weights, self._slem(weights), True)
        reason = ""
        if self._built:
            try:
                return self._in_floats(derived_optimum(self.graph, _THEOREM_DIGITS, CONSENSUS, self._built))
            except (UndecidedError, NetworkError, LimitError) as error:
                reason = f" {str(error)[0].upper()}{str(error)[1:]}"
        optimum = find_optimum(self.graph)
        weights, proven, _, _ = self._in_floats(optimum)
        slem = self._slem(weights).narrowed(proven)
        places = max(0, -ceil(log10(max(slem.upper - float(optimum.lower), 1e-12))))
        bound = f"{10**-places:.{places}f}"
        remark = f"the weights are from the solver; their SLEM is within {bound} of the optimum.{reason}"
        return Weighting(weights, slem, True, "" if optimum.exact else remark)

    def _in_floats(self, optimum: Optimum) -> Weighting:
        """The proven bounds are widened by as much as rounding the weights can move the SLEM."""
        weights = np.array(optimum.edge_weights, dtype=float)
        error = 2 * float(np.spacing(1.0) * (1 + self.edges.node_sums(np.abs(weights)).max()))
        slem = Bounds(max(0.0, float(optimum.lower) - error), float(optimum.upper) + error)
        return Weighting(weights, slem, True)

    def _best_constant(self) -> Weighting:
        ones = np.ones(len(self.graph.edges))
        extremes = self._extremes(ones, lambda extremes: extremes.is_tight)
        constant = best_constant(extremes)
        slem = extremes.scaled(constant).slem
        remark = (
            f"the constant {constant:.6g} comes from estimated eigenvalues, and may not be quite the best."
        )
        converges = extremes.is_tight or slem.upper < 1 or None
        return Weighting(constant * ones, slem, converges, "" if extremes.is_tight else remark)

    def _slem(self, weights: Vector) -> Bounds:
        return self._extremes(weights, lambda extremes: extremes.slem.is_tight).slem

    def _extremes(self, weights: Vector, suffice: Callable[[Extremes], bool]) -> Extremes:
        """What the layers leave open, the whole graph may settle."""
        by_layers = self._layered and self._layered.extremes(weights)
        if by_layers and suffice(by_layers):
            return by_layers
        whole = graph_extremes(self.edges, weights)
        return whole.narrowed(by_layers) if by_layers else whole

    def _is_regular_bipartite(self) -> bool:
        if self.edges.degrees.min() != self.edges.degrees.max():
            return False
        first, second = self.graph.tree.by_node(self.graph.tree.depths())[self.graph.ends].T
        return bool((first != second).all())
