"""Shows a scene in plain TikZ, which needs no library."""

from collections import defaultdict
from collections.abc import Iterable
from textwrap import wrap

from ..render.escape import escape_latex
from .scene import BLACK, COLUMN_WIDTH, FONT_SIZE, Colour, Label, Pen, Scene, decimal, label_latex

# TeX takes quadratic time over a long path.
_ITEMS_IN_PATH = 40


def to_tikz(scene: Scene, columns: int = 1) -> str:
    scene = scene.for_columns(columns)
    paths: dict[str, list[str]] = defaultdict(list)
    for line in scene.lines:
        paths[f"\\draw[{_pen(line.pen)}]"].append(" -- ".join(map(_point, line.points)))
    for dot in scene.dots:
        paths[f"\\fill[{_colour(dot.colour)}]"].append(f"{_point(dot.centre)} circle ({decimal(dot.radius)})")
    commands = [
        "\\useasboundingbox {} rectangle {};".format(*map(_point, scene.box().corners)),
        *(
            _wrapped([command, *items[start : start + _ITEMS_IN_PATH]])
            for command, items in paths.items()
            for start in range(0, len(items), _ITEMS_IN_PATH)
        ),
        *map(_node, scene.labels),
    ]
    # Labels have a size of their own, as the layout has made just that much room for them.
    font = f"font=\\normalfont\\fontsize{{{FONT_SIZE:g}}}{{11}}\\selectfont"
    options = f"x=1pt, y=1pt, line join=round, inner sep=0pt, {font}"
    if columns == 2 and scene.box().width > COLUMN_WIDTH:
        options += f", scale={COLUMN_WIDTH / scene.box().width:.3f}, transform shape"
    return "\n".join([f"\\begin{{tikzpicture}}[{options}]", *commands, "\\end{tikzpicture}\n"])


def to_page(scene: Scene, columns: int = 1) -> str:
    """A LaTeX document whose one page is just the size of the picture."""
    return (
        "\\documentclass{article}\n\\usepackage{amsmath,tikz}\n"
        f"\\begin{{document}}\n\\setbox0=\\hbox{{%\n{to_tikz(scene, columns).strip()}}}\n"
        "\\ifdefined\\pdfpagewidth\\else\\let\\pdfpagewidth\\pagewidth\\let\\pdfpageheight\\pageheight\\fi\n"
        "\\pdfpagewidth=\\wd0 \\pdfpageheight=\\ht0 \\hoffset=-1in \\voffset=-1in\n"
        "\\shipout\\box0\n\\end{document}\n"
    )


def _wrapped(parts: Iterable[str]) -> str:
    # The space before the first word makes its line as long as the indented ones.
    lines = wrap(" " + " ".join(parts), 101, subsequent_indent="  ", break_on_hyphens=False)
    return "\n".join(lines).lstrip() + ";"


def _point(place: complex) -> str:
    return f"({decimal(place.real)},{decimal(place.imag)})"


def _colour(colour: Colour) -> str:
    return "black" if colour == BLACK else "color={{rgb,255:red,{};green,{};blue,{}}}".format(*colour)


def _pen(pen: Pen) -> str:
    dashes = " ".join(f"{('on', 'off')[at % 2]} {length:g}pt" for at, length in enumerate(pen.dashes))
    return f"{_colour(pen.colour)}, line width={decimal(pen.width)}pt" + (
        dashes and f", dash pattern={dashes}"
    )


def _node(label: Label) -> str:
    options = [] if label.colour == BLACK else [_colour(label.colour)]
    place = label.centre
    if label.words is None:
        content = f"$\\displaystyle {label_latex(label.content)}$"
    else:
        content = escape_latex(label.stand_in or label.words)
        options.append("text height=0.75em, text depth=0.25em")
    if label.flush_left:
        options.append("anchor=west")
        place -= label.width / 2
    if label.upward:
        options.append("rotate=90")
    settings = f"[{', '.join(options)}]" if options else ""
    return f"\\node{settings} at {_point(place)} {{{content}}};"
