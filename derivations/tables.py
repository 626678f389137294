"""Tables 1 and 2 of the paper: the SLEM under both cores, truncated as the paper prints it."""

from pathlib import Path

from petal_symbolic import table

# (n, m, k), with inclusive ranges.
POINTS = ["2, 2, 1:3", "2, 3, 1:4", "3, 2:3, 1:3", "4, 3, 5"]
END = "\\end{document}"

symmetric, ccs = (table(core, points=POINTS, digits=5, truncate=True) for core in ("symmetric", "ccs"))
both = symmetric.latex(prefix="symmetric").replace(END, ccs.latex(fragment=True, prefix="ccs") + END)
Path(__file__).with_suffix(".tex").write_bytes(both.encode())
