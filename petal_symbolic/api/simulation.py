"""A finished simulation, and the forms in which it is shown."""

import json
from collections.abc import Mapping, Sequence
from math import isfinite, log10
from numbers import Integral

from ..errors import PetalError, excerpt
from ..figures.chart import PENS, convergence_chart
from ..files import FilePath, write_file
from ..graphs.graph import Graph
from ..networks.network import Network
from ..render.document import Block, Document, Figure, Math, Paragraph, Styled, Table, Text, prose
from ..render.markdown import to_markdown
from ..render.output import save_document
from ..render.text import to_text
from ..simulation.run import Run, slem_text
from ..simulation.weightings import TITLES
from .drawing import Drawing, require_picture_output

TABLE_SUFFIXES = (".csv", ".json", ".txt", ".md")
# A table for reading skips steps to stay within this many rows.
_MOST_ROWS = 1_000


class Simulation:
    """Made by `simulate`. `runs` maps each rule's name to what it did; `seed` is None for a given start.

    `notices` are about the input, and `remarks` qualify the results.
    """

    def __init__(
        self,
        graph: Graph,
        network: Network | None,
        runs: Mapping[str, Run],
        tolerance: float,
        seed: int | None,
        remarks: Sequence[str],
    ) -> None:
        self._title, self._edge_count = graph.title, len(graph.edges)
        self._subject = _described(graph, network)
        self.nodes, self.runs, self.tolerance, self.seed = graph.nodes, dict(runs), tolerance, seed
        self.steps = len(next(iter(runs.values())).distances) - 1
        self.notices, self.remarks = graph.notices, tuple(remarks)
        if any(run.slem is None for run in runs.values()):
            self.remarks += (
                "A SLEM given as 'at least' is only an estimate from below, by the Lanczos method.",
            )
        if any(run.steps is None and run.converges for run in runs.values()):
            self.remarks += (f"The run ended at step {self.steps:,}. Ask for more steps to go further.",)

    def __repr__(self) -> str:
        return to_text(Document(None, self._summary())).rstrip()

    def _repr_markdown_(self) -> str:
        return to_markdown(Document(None, self._summary()), notebook=True)

    def plot(self) -> Drawing:
        """The distance from the average against the step, on a logarithmic scale."""
        pens = dict(zip(TITLES, PENS, strict=True))
        curves = [(run.title, pens[rule], run.distances.tolist()) for rule, run in self.runs.items()]
        return Drawing(convergence_chart(curves, self.tolerance))

    def text(self, *, every: int | None = None) -> str:
        """The distances as a table, and then each rule's SLEM and steps."""
        return to_text(self._tables(every))

    def csv(self, *, every: int | None = None) -> str:
        """A row for each step, with a column of distances for each rule."""
        rows = [["step", *self.runs]]
        for step in self._shown_steps(every):
            rows.append([str(step), *(repr(float(run.distances[step])) for run in self.runs.values())])
        return "".join(",".join(row) + "\n" for row in rows)

    def json(self, *, every: int | None = None) -> str:
        steps = self._shown_steps(every)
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
            for rule, run in self.runs.items()
        }
        about = {"graph": self._title, "nodes": len(self.nodes), "edges": self._edge_count}
        options = {"seed": self.seed, "tolerance": self.tolerance, "remarks": self.remarks}
        return json.dumps({**about, **options, "steps": steps, "rules": rules}) + "\n"

    def save(
        self, path: FilePath, *, every: int | None = None, fragment: bool = False, prefix: str = "petal"
    ) -> None:
        """Write the distances (.csv, .json, .txt, .md), the plot (.svg, .png), or a page (.tex, .pdf).

        The page has the plot and the table of SLEMs. A fragment has no preamble; `prefix` starts its labels.
        """
        suffix = require_picture_output(path, fragment, TABLE_SUFFIXES)
        if suffix in (".svg", ".png"):
            self.plot().save(path)
        elif suffix in (".csv", ".json"):
            write_file(path, self.csv(every=every) if suffix == ".csv" else self.json(every=every))
        elif suffix in (".txt", ".md"):
            save_document(self._tables(every), path)
        else:
            save_document(self._page(), path, fragment=fragment, prefix=prefix)

    def _shown_steps(self, every: int | None) -> list[int]:
        return [*range(0, self.steps, require_every(every) or 1), self.steps]

    def _tables(self, every: int | None) -> Document:
        rows = [
            [str(step), *(f"{run.distances[step]:.3e}" for run in self.runs.values())]
            for step in self._shown_steps(-(-self.steps // _MOST_ROWS) if every is None else every)
        ]
        caption = "Distance from the average, as a share of its first value."
        distances = Table(["step", *self.runs], rows, "r" * len(rows[0]), caption)
        return Document(None, [distances, *self._summary()])

    def _page(self) -> Document:
        caption = prose("Distance from the average, as a share of its first value, on {}.", self._subject)
        return Document(None, [Figure(self.plot().tikz(), caption, "plot"), *self._summary()])

    def _summary(self) -> list[Block]:
        start = "the given start" if self.seed is None else f"a random start (seed {self.seed})"
        power = round(log10(self.tolerance))
        share = (
            ("^", 10, power) if self.tolerance == float(f"1e{power}") else ("decimal", repr(self.tolerance))
        )
        caption = prose(
            "SLEM on {}, and steps until the distance from the average is {} of its first value: "
            "from {}, and at most from any start.",
            self._subject,
            Math(share),
            start,
        )
        rows = [[run.title, *self._cells(run)] for run in self.runs.values()]
        table = Table(["weights", "SLEM", "steps", "at most"], rows, "lrrr", caption, "rates")
        return [table, *map(Paragraph, self.remarks)]

    def _cells(self, run: Run) -> list[Text]:
        unreached = "not reached" if run.converges is False else f"over {self.steps:,}"
        unbounded = "never" if run.converges is False else "unknown"
        return [
            slem_text(run),
            unreached if run.steps is None else f"{run.steps:,}",
            unbounded if run.steps_at_most is None else f"{run.steps_at_most:,}",
        ]


def _described(graph: Graph, network: Network | None) -> Text:
    size = f" ({len(graph.nodes):,} nodes, {len(graph.edges):,} edge{'s' * (len(graph.edges) > 1)})"
    if network is None:
        return [graph.title, size]
    core = "symmetric" if network.has_hub else "complete-cored symmetric"
    return prose(
        "the {} petal network of {} leaves {}{}",
        core,
        str(network.n),
        Styled(str(network.leaf), "code"),
        size,
    )


def require_every(every: int | None) -> int | None:
    if every is not None and (not isinstance(every, Integral) or every < 1):
        raise PetalError(f"every must be a whole number of at least 1, not {excerpt(every)}.")
    return every
