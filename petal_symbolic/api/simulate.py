"""Runs the iteration under several rules from one start."""

from collections.abc import Iterable
from dataclasses import replace
from numbers import Integral, Real

from ..errors import PetalError, excerpt, suggestion
from ..graphs.reading.sources import load_graph
from ..networks.structure import Structure
from ..networks.syntax import plain_name
from ..progress import Progress
from ..simulation.start import given_start, seeded_start
from ..simulation.trial import run_rules
from ..simulation.weightings import Subject
from ..solver.customary import TITLES
from ..solver.optimum import Optimum
from .simulation import Simulation

MAX_STEPS = 1_000_000
LEAST_TOLERANCE = 1e-14


def simulate(
    source: object,
    *,
    rules: str | Iterable[str] | None = None,
    start: object = None,
    seed: int | None = None,
    steps: int | None = None,
    tolerance: float = 1e-6,
    encoding: str | None = None,
    header: bool | None = None,
    input_format: str | None = None,
    largest_component: bool = False,
) -> Simulation:
    """Run x(t+1) = W x(t) on a concrete network, or on any graph that `solve` takes.

    `rules` are among optimal, metropolis, metropolis_plus_one, max_degree, best_constant and given, or
    "all". `start` is a list of values, a mapping from nodes to values, or a file; without it the values are
    standard normal, from `seed` (default 0). Without `steps` the run ends when every rule has brought
    the distance from the average down to `tolerance` times its first value. The other keywords
    say how to read the graph, as in `solve`.
    """
    asked = None if rules is None else _rule_names(rules)
    _require_options(start, seed, steps, tolerance)
    network = source if isinstance(source, Structure) else None
    with Progress("simulating"):
        if network:
            subject = Subject.of_network(network)
        else:
            given = source.graph if isinstance(source, Optimum) else source
            subject = Subject(load_graph(given, encoding, header, input_format, largest_component))
        seed = int(seed or 0) if start is None else None
        if seed is None:
            values, notices = given_start(start, subject.graph, encoding)
        else:
            values, notices = seeded_start(len(subject.graph.nodes), seed), ()
        weightings, remarks = subject.weightings(asked)
        runs = run_rules(subject.edges, weightings, values, steps, float(tolerance))
    graph = replace(subject.graph, notices=subject.graph.notices + notices)
    return Simulation(graph, network, runs, float(tolerance), seed, remarks)


def _rule_names(rules: object) -> list[str]:
    words = rules.split(",") if isinstance(rules, str) else rules
    by_plain_name = {plain_name(name): name for name in (*TITLES, "all")}
    names = []
    for word in words if isinstance(words, Iterable) else [words]:
        if plain_name(str(word)) not in by_plain_name:
            raise PetalError(f"unknown rule {excerpt(word)}. {suggestion(str(word), by_plain_name.values())}")
        names.append(by_plain_name[plain_name(str(word))])
    if not names:
        raise PetalError(f"no rule was given. Choose from: {', '.join(TITLES)}.")
    return names


def _require_options(start: object, seed: object, steps: object, tolerance: object) -> None:
    if start is not None and seed is not None:
        raise PetalError("a seed makes a random start, but a start was given too. Give one of the two.")
    for name, value, least, most in (("seed", seed, 0, 2**32 - 1), ("steps", steps, 1, MAX_STEPS)):
        is_in_range = isinstance(value, Integral) and least <= int(value) <= most
        if value is not None and (isinstance(value, bool) or not is_in_range):
            raise PetalError(f"{name} must be a whole number from {least} to {most:,}, not {excerpt(value)}.")
    if not isinstance(tolerance, Real) or tolerance < LEAST_TOLERANCE or not tolerance < 1:
        raise PetalError(
            f"the tolerance must be below 1 and at least {LEAST_TOLERANCE}, not {excerpt(tolerance)}."
        )
