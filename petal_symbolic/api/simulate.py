"""Runs the iteration under several rules from one start."""

from collections.abc import Iterable
from numbers import Integral, Real

import numpy as np

from ..errors import LimitError, PetalError, excerpt, suggestion
from ..networks.network import Network
from ..networks.syntax import plain_name
from ..progress import Progress
from ..simulation.iteration import Iteration
from ..simulation.run import Run, certain_digits, steps_at_most
from ..simulation.start import given_start, seeded_start
from ..simulation.weightings import TITLES, Subject, Weighting
from ..solver.sparse import Products
from .simulation import Simulation

MAX_STEPS = 1_000_000
LEAST_TOLERANCE = 1e-14
_DEFAULT_RULES = ("optimal", "metropolis", "max_degree", "best_constant")
# Where a run stops if no number of steps is given: at so many steps, or steps times edges.
_DEFAULT_STEPS, _DEFAULT_EDGE_STEPS = 50_000, 200_000_000
_STEPS_WITHOUT_CONVERGENCE = 100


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
) -> Simulation:
    """Run x(t+1) = W x(t) on a concrete network, or on any graph that `solve` takes.

    `rules` are among optimal, metropolis, metropolis_plus_one, max_degree, best_constant and given, or
    "all". `start` is a list of values, a mapping from nodes to values, or a file; without it the values are
    standard normal, from `seed` (default 0). Without `steps` the run ends when every rule has brought
    the distance from the average down to `tolerance` times its first value. `encoding` and `header`
    settle what a graph file leaves open.
    """
    asked = None if rules is None else _rule_names(rules)
    _require_options(start, seed, steps, tolerance)
    tolerance = float(tolerance)
    subject = Subject(source, encoding, header)
    seed = int(seed or 0) if start is None else None
    values = (
        given_start(start, subject.graph) if seed is None else seeded_start(len(subject.graph.nodes), seed)
    )
    weightings, remarks = _weightings(subject, asked)
    products = Products(subject.edges)
    iterations = {
        rule: Iteration(products.multiplier(weighting.weights), values[products.order])
        for rule, weighting in weightings.items()
    }
    # No run is long enough for a SLEM this close to 1, so the others do not wait for it.
    awaited = [iterations[rule] for rule, weighting in weightings.items() if weighting.slem.lower < 1 - 1e-9]
    limit = min(
        _DEFAULT_STEPS if awaited else _STEPS_WITHOUT_CONVERGENCE,
        _DEFAULT_EDGE_STEPS // len(subject.graph.edges),
    )
    with Progress("simulating", total=steps) as progress:
        for _ in range(limit if steps is None else steps):
            for iteration in iterations.values():
                iteration.step()
            progress.advance()
            if steps is None and awaited and all(run.distances[-1] <= tolerance for run in awaited):
                break
    places = np.argsort(products.order)
    runs = {}
    for rule, weighting in weightings.items():
        distances, slem = np.array(iterations[rule].distances), weighting.slem
        reached = np.flatnonzero(distances <= tolerance)
        runs[rule] = Run(
            title=TITLES[rule],
            slem=certain_digits(slem),
            slem_bounds=(float(slem.lower), float(slem.upper)),
            converges=weighting.converges,
            steps=int(reached[0]) if len(reached) else None,
            steps_at_most=steps_at_most(slem, tolerance),
            distances=distances,
            values=iterations[rule].values()[places],
        )
    return Simulation(
        subject.graph, source if isinstance(source, Network) else None, runs, tolerance, seed, remarks
    )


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
        is_whole = isinstance(value, Integral) and not isinstance(value, bool)
        if value is not None and not (is_whole and least <= int(value) <= most):  # type: ignore[call-overload]
            raise PetalError(f"{name} must be a whole number from {least} to {most:,}, not {excerpt(value)}.")
    if not isinstance(tolerance, Real) or tolerance < LEAST_TOLERANCE or not tolerance < 1:
        raise PetalError(
            f"the tolerance must be below 1 and at least {LEAST_TOLERANCE}, not {excerpt(tolerance)}."
        )


def _weightings(subject: Subject, asked: list[str] | None) -> tuple[dict[str, Weighting], list[str]]:
    rules = asked or [*_DEFAULT_RULES, "given"]
    rules = list(TITLES) if "all" in rules else rules
    weightings, remarks = {}, []
    # A rule that was not asked for by name is left out where it does not apply.
    for rule in dict.fromkeys(rules):
        title = TITLES[rule][0].upper() + TITLES[rule][1:]
        is_named = rule in (asked or ())
        if rule == "given" and subject.graph.weights is None and not is_named:
            continue
        try:
            weightings[rule] = weighting = subject.weighting(rule)
        except LimitError as error:
            if is_named:
                raise
            remarks.append(f"{title}: left out, because {error}")
        else:
            remarks += [f"{title}: {weighting.remark}"] if weighting.remark else []
    return weightings, remarks
