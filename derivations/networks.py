"""The networks of the paper's Figs. 1 and 3 to 6, with the optimal weights on one leaf."""

from pathlib import Path

from petal_symbolic import ccs_petal, draw, glued, path, paths, symmetric_petal

FIGURES = [
    (symmetric_petal(3, 4, 3), "The symmetric petal network with $(n, m, k) = (3, 4, 3)$."),
    (ccs_petal(3, 4, 3), "The complete-cored symmetric petal network with $(n, m, k) = (3, 4, 3)$."),
    (
        symmetric_petal(2, leaf=glued(3, 2)),
        "Two leaves $G_{3,2}$, each two binary trees of height 3, at a hub.",
    ),
    (
        ccs_petal(2, leaf=glued([2, 2, 2], [2, 4])),
        "Two asymmetric glued trees, with fan-outs $2, 2, 2$ and fan-ins $2, 4$, on a complete core.",
    ),
    (
        symmetric_petal(3, leaf=paths(3, 3) + glued(2, 2) + path(2)),
        "Three combined leaves at a hub: parallel paths, then glued trees, then a path.",
    ),
    (
        symmetric_petal(),
        "Any symmetric petal network. Above each run of links is its weight, and below it are its degrees.",
    ),
    (ccs_petal(leaf=glued("m", "k")), "Any complete-cored network of leaves $G_{m,k}$."),
]

lines = [r"\documentclass[a4paper]{article}", r"\usepackage{amsmath,tikz}", r"\begin{document}"]
lines.append("Figures 1 to 5 here show the subjects of Figs.~1 and 3 to 6 of the paper, in that order.")
lines.append("The blue leaf carries the optimal weights.")
for network, caption in FIGURES:
    picture = draw(network).tikz().strip()
    lines += [r"\begin{figure}[!htbp]", r"\centering", picture, rf"\caption{{{caption}}}", r"\end{figure}"]
lines.append(r"\end{document}")
Path(__file__).with_suffix(".tex").write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
