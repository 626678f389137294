"""Shows a scene through matplotlib, without pyplot, which leaves the user's backend and settings alone."""

from io import BytesIO

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection, PatchCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path
from matplotlib.textpath import TextToPath
from matplotlib.transforms import Affine2D

from ..render.escape import plain_text
from ..render.typeset import Token
from ..render.typeset_latex import LatexTypesetter
from .scene import FONT_SIZE, Colour, Label, Scene, label_latex

_DOTS_PER_INCH = 300


class _MathText(LatexTypesetter):
    """matplotlib knows only part of LaTeX, and less in older versions."""

    def letters(self, name: str) -> Token:
        token = super().letters(name)
        return token._replace(source=token.source.replace(r"\textit", r"\mathit"))

    def words(self, text: str) -> Token:
        return Token("\\mathrm{" + text.replace(" ", "\\ ") + "}", 0)


def to_png(scene: Scene) -> bytes:
    box = scene.box()
    figure = Figure((box.width / 72, box.height / 72), _DOTS_PER_INCH, facecolor="white")
    figure.set_layout_engine("none")
    plot_scene(scene, figure.add_axes((0, 0, 1, 1)))
    buffer = BytesIO()
    FigureCanvasAgg(figure).print_png(buffer)  # type: ignore[no-untyped-call]
    return buffer.getvalue()


def plot_scene(scene: Scene, axes: Axes) -> None:
    """Letters are drawn as outlines, so they scale with the picture and overlap at no size of the axes."""
    box = scene.box()
    axes.set(xlim=(box.left, box.right), ylim=(box.bottom, box.top), aspect="equal")
    axes.set_axis_off()
    extent = axes.get_window_extent()
    scale = 72 / axes.figure.dpi * min(extent.width / box.width, extent.height / box.height)
    pens = [line.pen for line in scene.lines]
    axes.add_collection(
        LineCollection(
            [[(point.real, point.imag) for point in line.points] for line in scene.lines],
            colors=[_colour(pen.colour) for pen in pens],
            linewidths=[scale * pen.width for pen in pens],
            # matplotlib measures dashes in line widths.
            linestyles=[
                (0, tuple(dash / pen.width for dash in pen.dashes)) if pen.dashes else "-" for pen in pens
            ],
            zorder=1,
        )
    )
    shapes = [Circle((dot.centre.real, dot.centre.imag), dot.radius) for dot in scene.dots]
    colours = [_colour(dot.colour) for dot in scene.dots] + [_colour(label.colour) for label in scene.labels]
    outlines = [*shapes, *map(_outline, scene.labels)]
    axes.add_collection(PatchCollection(outlines, facecolors=colours, linewidths=0, zorder=2))


def _outline(label: Label) -> PathPatch:
    # Both fonts come with matplotlib.
    font = FontProperties(
        family=["STIXGeneral", "DejaVu Sans"], style="normal", weight="normal", math_fontfamily="cm"
    )
    if label.words is None:
        source = f"${label_latex(label.content, _MathText(1e9, inline=True))}$".replace("\\frac", "\\dfrac")
    else:
        source = plain_text(label.words)
    setter = TextToPath()
    vertices, codes = setter.get_text_path(font, source, ismath=label.words is None)
    path = Path(vertices, codes) if len(vertices) else Path([(0, 0)])
    ink = path.get_extents()
    scale = min(
        FONT_SIZE / setter.FONT_SCALE, label.width / max(ink.width, 1), label.height / max(ink.height, 1)
    )
    x = ink.x0 + (label.width / scale if label.flush_left else ink.width) / 2
    y = (ink.y0 + ink.y1) / 2 if label.height > 2 * FONT_SIZE else 0.27 * setter.FONT_SCALE
    transform = Affine2D().translate(-x, -y).scale(scale).rotate_deg(90 * label.upward)
    return PathPatch(path.transformed(transform.translate(label.centre.real, label.centre.imag)))


def _colour(colour: Colour) -> tuple[float, float, float]:
    red, green, blue = colour
    return red / 255, green / 255, blue / 255
