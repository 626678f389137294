"""A finished picture, as users hold it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Unpack

from ..errors import OutputError, excerpt
from ..figures.scene import Scene
from ..figures.svg import to_svg
from ..figures.tikz import to_page, to_tikz
from ..files import FilePath, write_file
from ..render.options import LatexOptions, require_options
from ..render.output import PICTURE_SUFFIXES, require_output, save

# matplotlib is optional, so what needs it is imported on use.
if TYPE_CHECKING:
    from matplotlib.axes import Axes


def require_picture_output(path: FilePath, fragment: bool, others: Sequence[str] = ()) -> str:
    """The suffix of a picture, or of one of the `others`, that can be written. Call it before long work."""
    suffix = require_output(path, (*PICTURE_SUFFIXES, *others))
    if fragment and suffix != ".tex":
        raise OutputError("a fragment is LaTeX without a preamble. Write it to a .tex file.")
    return suffix


class Drawing:
    """Made by `draw` and by `Simulation.plot`. It displays itself in Jupyter.

    `is_schematic` is true when dots stand for parts left out. `notices` says what else could not be shown.
    `as_read` tells the format and the counts of a graph that came from a file.
    """

    def __init__(self, scene: Scene, *, notices: Sequence[str] = (), as_read: str | None = None) -> None:
        self._scene = scene
        self.is_schematic = scene.is_schematic
        self.as_read = as_read
        self.notices = (*notices, *scene.notices)

    def __repr__(self) -> str:
        box = self._scene.box()
        kind = "schematic" if self.is_schematic else "drawing"
        return f"<{kind} of {box.width:.0f} by {box.height:.0f} points>"

    def tikz(self, columns: int = 1) -> str:
        """A tikzpicture, which needs the packages tikz and amsmath. With 2, it fits a journal's column."""
        require_options({"columns": columns})
        return to_tikz(self._scene, columns)

    def svg(self) -> str:
        return to_svg(self._scene)

    def _repr_svg_(self) -> str:
        return self.svg()

    def on(self, axes: "Axes") -> "Axes":
        """Draw on a matplotlib Axes, and return it."""
        if not hasattr(axes, "add_collection"):
            raise OutputError(
                f"expected a matplotlib Axes, not {excerpt(axes)}. Make one with plt.subplots()."
            )
        from ..figures.axes import plot_scene

        plot_scene(self._scene, axes)
        return axes

    def save(self, path: FilePath, **options: Unpack[LatexOptions]) -> None:
        """Write .tex, .pdf, .svg or .png, cropped to the picture. A fragment is the tikzpicture alone."""
        require_options(options)
        fragment, columns = options.get("fragment", False), options.get("columns", 1)
        suffix = require_picture_output(path, fragment)
        if suffix in (".tex", ".pdf"):
            save((to_tikz if fragment else to_page)(self._scene, columns), path)
        elif suffix == ".svg":
            save(to_svg(self._scene.for_columns(columns)), path)
        else:
            from ..figures.axes import to_png

            write_file(path, to_png(self._scene.for_columns(columns)))
