"""A simulation as tables, a plot, a page and data."""

import json
from functools import partial
from math import isfinite, log10
from numbers import Integral

from ..errors import PetalError, excerpt
from ..figures.chart import PENS, convergence_chart
from ..figures.scene import Scene
from ..figures.tikz import to_tikz
from ..graphs.graph import counted
from ..networks.network import Network
from ..render.document import Block, Document, Figure, Math, Paragraph, Styled, Table, Text, prose
from ..simulation.run import Run, slem_text
from ..simulation.trial import Trial
from ..solver.customary import TITLES
from . import columns

# A table for reading skips steps to stay within this many rows.
_MOST_ROWS = 1_000
_DISTANCE = "Distance from the average, as a share of its first value"


def summary(trial: Trial) -> Document:
    return _document(trial, [])


def tables(trial: Trial, every: int | None) -> Document:
    rows = [
        [str(step), *(f"{run.distances[step]:.3e}" for run in trial.runs.values())]
        for step in _shown_steps(trial, -(-trial.steps // _MOST_ROWS) if every is None else every)
    ]
    return _document(trial, [Table(["step", *trial.runs], rows, "r" * len(rows[0]), f"{_DISTANCE}.")])


def page(trial: Trial, first_steps: int | None) -> Document:
    """With `first_steps`, a plot of those comes before that of the whole run."""

    def figure(steps: int | None, label: str) -> Figure:
        span = "" if steps is None else f" over the first {counted(min(steps, trial.steps), 'step')}"
        caption = prose(_DISTANCE + ",{} on {}.", span, _subject(trial))
        return Figure(partial(to_tikz, chart(trial, steps)), caption, label)

    start = [] if first_steps is None else [figure(first_steps, "start")]
    return _document(trial, [*start, figure(None, "plot")])


def chart(trial: Trial, first_steps: int | None) -> Scene:
    pens, last = dict(zip(TITLES, PENS, strict=True)), require_step_count("first_steps", first_steps)
    curves = [
        (run.title, pens[rule], run.distances[: last and last + 1].tolist())
        for rule, run in trial.runs.items()
    ]
    return convergence_chart(curves, trial.tolerance)


def csv_text(trial: Trial, every: int | None) -> str:
    rows = [["step", *trial.runs]]
    for step in _shown_steps(trial, every):
        rows.append([str(step), *(repr(float(run.distances[step])) for run in trial.runs.values())])
    return columns.csv_text(rows)


def json_text(trial: Trial, every: int | None) -> str:
    graph, steps = trial.graph, _shown_steps(trial, every)
    rules = {
        rule: {
            "slem": run.slem,
            "slem_lower": run.slem_bounds[0],
            "slem_upper": run.slem_bounds[1],
            "converges": run.converges,
            "steps_to_tolerance": run.steps,
            "steps_at_most": run.steps_at_most,
            # JSON has no infinity.
            "distances": [value if isfinite(value) else None for value in run.distances[steps].tolist()],
        }
        for rule, run in trial.runs.items()
    }
    about = {"graph": graph.title, "nodes": len(graph.nodes), "edges": len(graph.edges)}
    options = {
        "seed": trial.seed,
        "tolerance": trial.tolerance,
        "remarks": trial.remarks,
        "notices": trial.notices,
    }
    return (
        json.dumps({"input": graph.as_read_json, **about, **options, "steps": steps, "rules": rules}) + "\n"
    )


def require_step_count(name: str, count: int | None) -> int | None:
    if count is not None and (not isinstance(count, Integral) or count < 1):
        raise PetalError(f"{name} must be a whole number of at least 1, not {excerpt(count)}.")
    return count


def _shown_steps(trial: Trial, every: int | None) -> list[int]:
    return [*range(0, trial.steps, require_step_count("every", every) or 1), trial.steps]


def _document(trial: Trial, blocks: list[Block]) -> Document:
    opening = [Paragraph(trial.graph.as_read)] if trial.graph.as_read else []
    return Document(None, [*opening, *blocks, _rates(trial), *map(Paragraph, trial.remarks)])


def _rates(trial: Trial) -> Table:
    start = "the given start" if trial.seed is None else f"a random start (seed {trial.seed})"
    power = round(log10(trial.tolerance))
    is_power = trial.tolerance == float(f"1e{power}")
    caption = prose(
        "SLEM on {}, and steps until the distance from the average is {} of its first value: "
        "from {}, and at most from any start.",
        _subject(trial),
        Math(("^", 10, power) if is_power else ("decimal", repr(trial.tolerance))),
        start,
    )
    rows = [_row(run, trial.steps) for run in trial.runs.values()]
    return Table(["weights", "SLEM", "steps", "at most"], rows, "lrrr", caption, "rates")


def _row(run: Run, steps: int) -> list[Text]:
    unreached = "not reached" if run.converges is False else f"over {steps:,}"
    unbounded = "never" if run.converges is False else "unknown"
    return [
        run.title,
        slem_text(run),
        unreached if run.steps is None else f"{run.steps:,}",
        unbounded if run.steps_at_most is None else f"{run.steps_at_most:,}",
    ]


def _subject(trial: Trial) -> Text:
    graph, network = trial.graph, trial.network
    size = f" ({counted(len(graph.nodes), 'node')}, {counted(len(graph.edges), 'edge')})"
    if network is None:
        return [graph.title, size]
    if not isinstance(network, Network):
        return ["the network ", Styled(str(network), "code"), size]
    core = "symmetric" if network.has_hub else "complete-cored symmetric"
    leaf = Styled(str(network.leaf), "code")
    return prose("the {} petal network of {} leaves {}{}", core, str(network.n), leaf, size)
