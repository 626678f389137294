"""Rational bounds on the gap of a petal network, and its leading behaviour."""

from ...derivation.formula_trees import size_of, to_tree
from ...derivation.scaling import Law, laws, readable_traces, trace_tree
from ...derivation.symbols import to_sympy
from ...exact.formulas import uses
from ...networks.network import Network
from ...render.document import Block, Row
from ...render.formula import Formula
from .writer import Writer, listed, packed, right_side

# A longer trace is not printed, though its leading terms are used.
_LONGEST_TRACE = 260


def gap_bounds(writer: Writer) -> list[Block]:
    network = writer.network
    if not isinstance(network, Network):
        return []
    parts: list[Block] = [
        writer.say(
            "The eigenvalues of $W_2$ are the roots of $f(past, s)$. All are below 1, and the largest "
            "is $s$. Let $sub(T, 1)$ be the trace of $(I - W_2)^(-1)$, and $sub(T, 2)$ that of its square. "
            "The eigenvalues of this inverse are positive, and $1/(1 - s)$ is the largest. So the gap obeys"
        ),
        writer.show("1/sub(T, 1) <= 1 - s <= sub(T, 1)/sub(T, 2)", label="gap"),
    ]
    source = "Both traces follow from the first three Taylor coefficients of $f(past, s)$ at $s = 1$."
    traces, unequal = _traces(writer, network)
    rows = [
        Row(("=", writer.math("sub(T, j)", j=j), each))
        for j, each in enumerate(traces, 1)
        if size_of(each) <= _LONGEST_TRACE
    ]
    where = [" Where ", *listed(unequal), ","] if unequal else [" Here"]
    parts += [writer.say(source, where), packed(rows, "traces")] if rows else [writer.say(source)]
    return parts + _leading_behaviour(writer, laws(network, *map(to_sympy, traces)) if traces else [])


def _traces(writer: Writer, network: Network) -> tuple[list[Formula], list[Formula]]:
    """The two traces, and the inequalities that they assume."""
    if stated := writer.proof.stated("traces"):
        return [right_side(each) for each in stated.values()], []
    found = readable_traces(network, [to_sympy(each.formula) for each in writer.proof.weights])
    if found is None:
        return [], []
    pairs = dict.fromkeys(
        tuple(sorted(pair, key=lambda degree: isinstance(degree, int))) for pair in found.unequal
    )
    return [trace_tree(network, each) for each in found.values], [("!=", *pair) for pair in pairs]


def _leading_behaviour(writer: Writer, found: list[Law]) -> list[Block]:
    gap, rows, waves = writer.math("1 - s"), [], []
    for name, lower, upper, long_run in found:
        limit = ("->", name, ("infinity",))
        if lower == upper:
            rows.append(Row(("~~", gap, to_tree(lower)), limit))
        elif long_run is not None:
            waves.append(Row(("~~", gap, writer.math("pi^2/(8*L^2)", L=to_tree(long_run))), limit))
        else:
            rows.append(Row(("<=", ("<=", to_tree(lower), gap), to_tree(upper)), limit))
    parts: list[Block] = []
    if rows:
        proviso = ", up to factors that tend to 1," * any(any(uses(row.formula, "<=")) for row in rows)
        lead = "Let one parameter grow while the others stay fixed. The leading terms of [[gap]] give"
        parts += [writer.say(lead + proviso), packed(rows, "scaling")]
    if waves:
        parts += [
            writer.say(
                "Along a long run of links with $a(i) = b(i)$, the flow is a sine wave in "
                "$i*theta$, where $s = cos(theta)$. The other links shift its phase only by multiples of "
                "$theta$ that stay bounded. It starts flat at the core and ends in zero at the tip, so the "
                "run holds a quarter of a wave, and"
            ),
            packed(waves, "long-run"),
        ]
    return parts
