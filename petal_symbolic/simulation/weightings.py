"""The weights that each rule gives a graph, with bounds on their SLEM."""

from functools import cached_property
from math import ceil, log10
from typing import NamedTuple

import numpy as np

from ..errors import LimitError, NetworkError, PetalError, UndecidedError
from ..graphs.graph import Graph
from ..graphs.recognising.petals import recognise
from ..networks.explicit import PetalGraph
from ..networks.network import Network
from ..networks.structure import Structure
from ..solver.customary import RULES, best_constant, denominators
from ..solver.extremes import MAX_DENSE_NODES, Bounds, Extremes, graph_extremes
from ..solver.optimum import find_optimum
from ..solver.sparse import EdgeList, Vector
from .layered import Layered

TITLES = {"optimal": "optimal", **RULES, "given": "given weights"}
_DEFAULT_RULES = ("optimal", "metropolis", "max_degree", "best_constant", "given")
_LARGEST_WEIGHT = 10**50


class Weighting(NamedTuple):
    """`converges` is None when neither the bounds nor the rule can tell."""

    weights: Vector
    slem: Bounds
    converges: bool | None
    remark: str = ""


class Subject:
    """A network or a graph to simulate. A graph that is a petal network is treated as one."""

    def __init__(self, graph: Graph, built: tuple[Structure, PetalGraph] | None = None) -> None:
        self.graph, self._built = graph, built
        self.edges = EdgeList(len(graph.nodes), graph.edges)

    @classmethod
    def of_network(cls, network: Structure) -> "Subject":
        network.require_numbers("a simulation")
        built = network.graph()
        return cls(Graph(str(network), range(built.node_count), built.edges), (network, built))

    @cached_property
    def _layered(self) -> Layered | None:
        found = (self._built[0], self._built[1].layers) if self._built else recognise(self.graph)
        if found and isinstance(network := found[0], Network):
            return Layered(network, self.edges, np.array(found[1]))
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
        weights = 1 / denominators(rule, self.edges)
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
                return self._derived(*self._built)
            except (UndecidedError, NetworkError, LimitError) as error:
                reason = f" {str(error)[0].upper()}{str(error)[1:]}"
        solution = find_optimum(self.graph)
        weights = np.array(solution.edge_weights, dtype=float)
        slem = self._slem(weights).narrowed(self._after_rounding(solution.bounds, weights))
        places = max(0, -ceil(log10(max(slem.upper - float(solution.lower), 1e-12))))
        bound = f"{10**-places:.{places}f}"
        remark = f"the weights are from the solver; their SLEM is within {bound} of the optimum.{reason}"
        return Weighting(weights, slem, True, "" if solution.exact else remark)

    def _derived(self, network: Structure, built: PetalGraph) -> Weighting:
        # A derivation loads sympy, which petal networks and graph files do without.
        from ..derivation.search import checked_derivation, solved
        from ..derivation.weights import edge_weights

        weights = np.array(edge_weights(network, built), dtype=float)
        if len(self.graph.nodes) <= MAX_DENSE_NODES:
            return Weighting(weights, self._slem(weights), True)
        value = solved(checked_derivation(network, closed_forms=False), {}, 20)
        return Weighting(weights, self._after_rounding((value.lower, value.upper), weights), True)

    def _after_rounding(self, bounds: tuple[str, str], weights: Vector) -> Bounds:
        """Proven bounds on a SLEM, widened by as much as rounding the weights to floats can move it."""
        error = 2 * float(np.spacing(1.0) * (1 + self.edges.node_sums(np.abs(weights)).max()))
        return Bounds(max(0.0, float(bounds[0]) - error), float(bounds[1]) + error)

    def _best_constant(self) -> Weighting:
        ones = np.ones(len(self.graph.edges))
        extremes = self._layered.extremes(ones) if self._layered else None
        if extremes is None or not extremes.is_tight:
            extremes = self._narrowed(extremes, ones)
        constant = best_constant(extremes)
        slem = extremes.scaled(constant).slem
        remark = (
            f"the constant {constant:.6g} comes from estimated eigenvalues, and may not be quite the best."
        )
        converges = extremes.is_tight or slem.upper < 1 or None
        return Weighting(constant * ones, slem, converges, "" if extremes.is_tight else remark)

    def _slem(self, weights: Vector) -> Bounds:
        extremes = self._layered.extremes(weights) if self._layered else None
        return (extremes if extremes and extremes.slem.is_tight else self._narrowed(extremes, weights)).slem

    def _narrowed(self, extremes: Extremes | None, weights: Vector) -> Extremes:
        """What the layers leave open, the whole graph may settle."""
        whole = graph_extremes(self.edges, weights)
        return whole.narrowed(extremes) if extremes else whole

    def _is_regular_bipartite(self) -> bool:
        if self.edges.degrees.min() != self.edges.degrees.max():
            return False
        first, second = self.graph.tree.by_node(self.graph.tree.depths())[self.graph.ends].T
        return bool((first != second).all())
