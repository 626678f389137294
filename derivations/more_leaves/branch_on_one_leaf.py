"""Section III-E with a branch on one leaf only: when the branch keeps its weights, and when it loses them."""

from fractions import Fraction
from pathlib import Path

from petal_symbolic import path, slem, solve, symmetric_petal

# (n, q, p): the petal (n, 2, 2) with q arms of length p on one tip.
CASES = [(2, 12, 1), (2, 2, 2), (2, 6, 2), (2, 7, 2), (2, 8, 2), (2, 3, 3), (2, 4, 3)]
CASES += [(3, 2, 1), (3, 8, 2), (3, 6, 3), (3, 8, 3)]

TEXT = r"""\documentclass[a4paper]{article}
\usepackage{amsmath,booktabs}
\begin{document}
\section*{A branch on one leaf only}
Section III-E of the paper says that branches can be added to leaves while their optimal weights remain
unchanged. That holds when every leaf gets the same branch, as the result is again a petal network. Here
$q \ge 2$ arms, each a path of $p$ edges, hang from the tip of just one leaf of the symmetric petal network
$(n, 2, 2)$. The stated weights of this branch are $1/(1 + q)$ on the first edge of each arm and $1/2$ on
the others. Let $s^*$ be the least SLEM of the whole graph.

\paragraph{A necessary condition.}
Take a vector that is $x$ on one arm, $-x$ on another, and zero elsewhere. The tip sees no change, so $W$
acts on $x$ through the weights of the branch alone. With the stated weights that action is the block $W_2$
of a star of $2q$ paths of length $p$, whose hub weight $2/(2 + 2q)$ is the same. The SLEM $\rho$ of that
star is therefore an eigenvalue of $W$, whatever the other weights are, and
\begin{equation}
\text{the branch can keep its weights only if } \rho \le s^*. \label{branch:condition}
\end{equation}

\paragraph{Cases.}
In Table~\ref{branch:table}, \emph{loses} means that $\rho > s^*$ is proved. \emph{Keeps} means that weights
which include the stated ones of the branch are proved to come within $10^{-7}$ of $s^*$. These are the
\emph{rebalanced} weights: $1/3$ from the hub into the leaf with the branch, $1/(2n - 1)$ from the hub into
the other leaves, and the stated weights elsewhere. In every case shown, \eqref{branch:condition} is thus
also sufficient; that is not proved in general.

For $n = 2$ the rebalanced weights are the stated ones. For $n = 3$ the stated hub weight $1/(1 + n)$ is no
longer optimal, even where the branch keeps its own. The row $(2, 8, 2)$ is a counterexample to the
unconditional statement: the stated weights give STATED, and the optimum is OPTIMUM.

\begin{table}[htbp]
\centering
\caption{The SLEM with $q$ arms of length $p$ on one tip. Each entry is rounded from proven
bounds.}\label{branch:table}
\smallskip
\begin{tabular}{rrrccccl}
\toprule
$n$ & $q$ & $p$ & $\rho$ & $s^*$ & Stated & Rebalanced & The branch \\
\midrule
ROWS
\bottomrule
\end{tabular}
\end{table}
\end{document}
"""


def solved(n, q, p, hub_weights):
    """`hub_weights` go into the leaf with the branch, and into the others."""
    edges = []
    for leaf in range(n):
        for middle in (f"left {leaf}", f"right {leaf}"):
            edges += [("hub", middle, hub_weights[leaf > 0]), (middle, f"tip {leaf}", Fraction(1, 3))]
    for arm in range(q):
        edges.append(("tip 0", (arm, 1), Fraction(1, 1 + q)))
        edges += [((arm, step), (arm, step + 1), Fraction(1, 2)) for step in range(1, p)]
    return solve(edges)


def decimal(bounds):
    """Six places, on which both proven bounds must agree."""
    (units,) = {round(Fraction(bound) * 10**6) for bound in (bounds.lower, bounds.upper)}
    return f"{units / 10**6:.6f}"


def cells(n, q, p):
    rho = slem(symmetric_petal(2 * q, leaf=path(p)))
    best = solved(n, q, p, [Fraction(1, 1 + n)] * 2)
    rebalanced = solved(n, q, p, [Fraction(1, 3), Fraction(1, 2 * n - 1)]).comparisons["given"]
    loses, keeps = Fraction(rho.lower) > best.upper, rebalanced.most_excess < Fraction(1, 10**7)
    assert loses != keeps, "the text says that each case is one or the other"
    values = map(decimal, (rho, best, best.comparisons["given"], rebalanced))
    return [str(n), str(q), str(p), *values, "loses" if loses else "keeps"]


rows = {case: cells(*case) for case in CASES}
*_, optimum, stated, _, verdict = rows[2, 8, 2]
assert verdict == "loses"
text = TEXT.replace("ROWS", "\n".join(" & ".join(row) + r" \\" for row in rows.values()))
text = text.replace("STATED", stated).replace("OPTIMUM", optimum)
Path(__file__).with_suffix(".tex").write_bytes(text.encode())
