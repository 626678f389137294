"""A finished simulation, as users hold it."""

from typing import Unpack

from ..documents import simulation as told
from ..files import FilePath
from ..render.latex import to_latex
from ..render.markdown import to_markdown
from ..render.options import LatexOptions
from ..render.output import save
from ..render.text import to_text
from ..simulation.trial import Trial
from .drawing import Drawing, require_picture_output

TABLE_SUFFIXES = (".csv", ".json", ".txt", ".md")


class Simulation(Trial):
    """Made by `simulate`. `runs` maps each rule's name to what it did; `seed` is None for a given start.

    `notices` are about the input, and `remarks` qualify the results.
    """

    def __repr__(self) -> str:
        return to_text(told.summary(self)).rstrip()

    def _repr_markdown_(self) -> str:
        return to_markdown(told.summary(self), notebook=True)

    def plot(self, *, first_steps: int | None = None) -> Drawing:
        """The distance from the average against the step, or the first steps, on a logarithmic scale."""
        return Drawing(told.chart(self, first_steps))

    def text(self, *, every: int | None = None) -> str:
        """The distances as a table, and then each rule's SLEM and steps."""
        return to_text(told.tables(self, every))

    def csv(self, *, every: int | None = None) -> str:
        """A row for each step, with a column of distances for each rule."""
        return told.csv_text(self, every)

    def json(self, *, every: int | None = None) -> str:
        return told.json_text(self, every)

    def latex(self, *, first_steps: int | None = None, **options: Unpack[LatexOptions]) -> str:
        """A page with the plot and the table of SLEMs. `first_steps` adds a plot of so many steps."""
        return to_latex(told.page(self, first_steps), **options)

    def save(
        self,
        path: FilePath,
        *,
        every: int | None = None,
        first_steps: int | None = None,
        **options: Unpack[LatexOptions],
    ) -> None:
        """Write the distances (.csv, .json, .txt, .md), the plot (.svg, .png), or the page (.tex, .pdf)."""
        suffix = require_picture_output(path, options.get("fragment", False), TABLE_SUFFIXES)
        if suffix in (".svg", ".png"):
            self.plot(first_steps=first_steps).save(path, **options)
        elif suffix in (".csv", ".json"):
            save(self.csv(every=every) if suffix == ".csv" else self.json(every=every), path, **options)
        else:
            document = told.tables(self, every) if suffix in (".txt", ".md") else told.page(self, first_steps)
            save(document, path, **options)
