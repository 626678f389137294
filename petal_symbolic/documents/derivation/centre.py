"""The candidate for a network with a centre, where leaves of any kinds meet."""

from ...proof.kernel.setting import Entry
from ...render.document import Block, Heading, Row
from .comparison import comparison_method, slackness_rows, stage_table
from .equation import response_ratio
from .stratification import gram_matrices, vector_rows
from .writer import Writer, packed

_MEANING = {
    "hub": "The eigenvectors for $s$ tell the leaves apart, and vanish at the hub. So the hub has",
    "clique": (
        "We seek weights under which the clique acts as a star, whose middle is an extra point of no mass. "
        "The flows from such a point add up to zero, and we guess that $g$ vanishes there. So it has"
    ),
    "trunk": (
        "Here the flow starts inside the leaf of kind $trunk$, and reaches the other leaves through its "
        "root. For each unit that goes on to them, that root takes in $r(trunk)$. So it has"
    ),
    "cored": (
        "On the core, we take eigenvectors of its Laplacian for $mu(1)^2$ and $mu(2)^2$. Each root then "
        "takes in from the core that eigenvalue times $w(0)$ times its own value. Summed over the "
        "eigenspace, a squared difference across an edge of the core is in proportion to the eigenvalue. So "
        "a root has"
    ),
}


def along_the_leaves(writer: Writer) -> list[Block]:
    parts = [part for each in writer.kinds() if each.runs for part in _along_one_kind(each)]
    opening = writer.say(
        "Give all edges of link $i$ of a leaf one weight $w(i)$. ",
        "Let $e(i)$ be the unit vector that is constant on layer $i$ of all leaves of one kind. On such "
        "vectors, the link adds $-w(i)*alpha(i)*T(alpha(i))$ to the identity. " * writer.full,
        "Complementary slackness asks for eigenvectors for $s$ and $-s$. Let $x(i)$ and $y(i)$ be their "
        "flows across link $i$ of one leaf: the weight times the difference across an edge, summed over the "
        "link. The flow into a layer less the flow out is $1 - s$, or $1 + s$, times the sum of the "
        "eigenvector there. So the flows give the values, and these give the flows again, in two rows for "
        "each link. Dual feasibility makes $y(i)^2$ a fixed multiple of $x(i)^2$.",
    )
    return [opening, *comparison_method(writer), *parts] if parts else []


def _along_one_kind(writer: Writer) -> list[Block]:
    parts: list[Block] = [Heading(f"Leaves of kind {writer.kind}", 2)] * writer.has_kinds
    if writer.full:
        parts += [
            writer.say("The vectors are"),
            packed(vector_rows(writer, 0), writer.label("vectors")),
            *gram_matrices(writer),
            writer.say("In terms of the flows, slackness reads"),
            *slackness_rows(writer),
        ]
    return [
        *parts,
        writer.say("The comparison gives these weights."),
        stage_table(writer),
        writer.say("With them, the flows $f(i) = x(i)$ obey"),
        packed(writer.rows("recurrence", "recurrence"), writer.label("recurrence")),
        writer.say(
            "The flow $f(0)$ passes between the root and the core. " * (writer.arm.entry is Entry.ROOT),
            "No flow goes past the tip, so $f(past) = 0$. Read from there, the recurrence fixes the ratio ",
            response_ratio(writer),
            ", which is the formula in [[answers]]" * bool(writer.proof.stated("response", kind=writer.kind)),
            ".",
        ),
    ]


def at_the_centre(writer: Writer) -> list[Block]:
    setting, stated = writer.setting, writer.proof.stated("centre")
    assert setting.centre
    ties = [Row(writer.printed(each)) for name, each in stated.items() if name.startswith("tie")]
    values = [Row(writer.printed(stated[name])) for name in ("h", "g", "outflow", "weight") if name in stated]
    parts: list[Block] = [
        writer.say(
            "Slackness has the same form at every node and edge. Write $h$ for the eigenvector for $s$, and "
            "$g$ for that for $-s$ with its alternating signs removed. At a node, $(1 - s)*h$ is the flow in "
            "less the flow out, and $(1 + s)*g$ is their sum. On an edge, the flow is the weight times the "
            "difference of $h$, and also the weight times the sum of $g$. The centre is the place where the "
            "leaves meet. Let it have the values $h(C)$ and $g(C)$, and send out the flow $F(C)$. ",
            _MEANING[setting.centre],
        ),
        packed(ties, "centre"),
        writer.say("Up to scale, the solution is"),
        packed(values, "centre-values"),
    ]
    if not setting.branches:
        return [*parts, writer.say("With no leaves $F(C) = 0$, which is [[characteristic]].")]
    weight = "c(kappa)" if writer.is_clique else "sub(w, kappa, 1)" if writer.has_kinds else "w(1)"
    weights = "[[core-weights]]" if writer.is_clique else "[[weights]]"
    tie = " unless $r(kappa) = s$" * (setting.centre == "clique")
    return [
        *parts,
        writer.say(
            "Let $F(kappa)$ be the flow on one edge from the centre into a leaf",
            " of kind $kappa$" * writer.has_kinds,
            ". The node that it reaches passes on $r(kappa)*F(kappa)$. So that edge has",
        ),
        writer.stack(
            f"F(kappa) = {weight}*((1 - r(kappa))*F(kappa)/(1 - s) - h(C))",
            f"F(kappa) = {weight}*((1 + r(kappa))*F(kappa)/(1 + s) + g(C))",
            label="first-edge",
        ),
        writer.say(f"These two equations give its weight in {weights}, and its flow{tie}:"),
        packed(
            [Row(writer.of_kind(arm.kind).stated("branch", "flow")) for arm in setting.branches], "first-flow"
        ),
        writer.say(
            "The flows on all the edges from the centre must add up to $F(C)$. That is [[characteristic]]."
        ),
    ]
