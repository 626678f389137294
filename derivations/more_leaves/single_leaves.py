"""One leaf alone (n = 1), which the paper's method leaves out: its optimum, by whole-graph certificates."""

import re
from collections import Counter
from fractions import Fraction
from pathlib import Path

from petal_symbolic import glued, path, paths, solve

LEAVES = [path(4), *(paths(m, k) for k in (2, 3, 4) for m in (2, 3, 4)), glued(2, 2), glued(2, 3)]

TEXT = r"""\documentclass[a4paper]{article}
\usepackage{amsmath,booktabs}
\begin{document}
\section*{A single leaf}
With $n = 1$ there is no block $W_2$ of differences between leaves, so the theorem for $n \ge 2$ does not
apply. Table~\ref{single:table} gives the least SLEM $s^*$ of a leaf alone, over all weights of either sign.
Each value rests on a certificate for the whole graph, checked in exact arithmetic, whose bounds are less
than $10^{-16}$ apart; the SLEM of the weights, before they are rounded, lies between them. The closed forms
were guessed from the digits and are not proved. The first row needs no certificate, as a path is itself a
petal network of two leaves.

The last column is the SLEM under the weights $w_i = 1/(a_i + b_i)$, which are optimal away from the core
when $n \ge 2$. Where it exceeds $s^*$, they are not optimal for the leaf alone.

\begin{table}[htbp]
\centering\small
\caption{Single leaves. The weights run from the root to the middle link, and the rest mirror them.
Decimals are rounded.}\label{single:table}
\smallskip
\begin{tabular}{lcclc}
\toprule
Leaf & $s^*$ & Guess & Weights & With $1/(a_i + b_i)$ \\
\midrule
ROWS
\bottomrule
\end{tabular}
\end{table}
\end{document}
"""


def decimal(lower, upper):
    """Six places, on which both proven bounds must agree."""
    (units,) = {round(bound * 10**6) for bound in (lower, upper)}
    return f"{units / 10**6:.6f}"


def row(leaf):
    edges = list(solve(leaf).weights)
    layer = {0: 0}
    for u, v in edges:
        layer[v] = layer[u] + 1
    outward, inward = Counter(u for u, _ in edges), Counter(v for _, v in edges)
    solution = solve([(u, v, Fraction(1, outward[u] + inward[v])) for u, v in edges], digits=16)
    by_link = list({layer[v]: weight for (_, v), weight in solution.weights.items()}.values())
    assert by_link == by_link[::-1]
    half = by_link[: (len(by_link) + 1) // 2]
    weights = ", ".join(str(w) if w.denominator < 1000 else decimal(w, w) for w in half)
    guess = re.sub(r"\*?sqrt\((\d+)\)", r"\\sqrt{\1}", f"${solution.guess}$") if solution.guess else ""
    given = solution.comparisons["given"]
    cells = [decimal(solution.lower, solution.upper), guess, weights, decimal(given.lower, given.upper)]
    return " & ".join([rf"\texttt{{{leaf}}}", *cells]) + r" \\"


Path(__file__).with_suffix(".tex").write_bytes(TEXT.replace("ROWS", "\n".join(map(row, LEAVES))).encode())
