"""What a derivation says of a centre, where leaves of any kinds meet: its weights and its equation."""

import sympy

from ...derivation.formula_trees import to_tree
from ...derivation.symbols import to_sympy
from ...proof.kernel.setting import Entry
from ...render.document import Block, Equations, Row, equation
from ...render.formula import Formula
from .writer import Writer, mentions, packed, sides_of

_MEANING = {
    "hub": "The eigenvectors for $s$ tell the leaves apart, and vanish at the hub. So the hub has",
    "clique": (
        "We seek weights under which the clique acts as a star, whose middle is an extra point of no mass. "
        "Such a point passes on no flow, and it cannot swing with the eigenvector for $-s$. So it has"
    ),
    "trunk": (
        "Here the flow starts inside the leaf of kind $trunk$, and reaches the other leaves through its "
        "root. For each unit that goes on to them, that root takes in "
        "$sub(r, trunk)$. So it has"
    ),
    "cored": (
        "On the core, we take eigenvectors of its Laplacian for $sub(mu, 1)^2$ and $sub(mu, 2)^2$. Each root "
        "then takes in from the core that eigenvalue times $w(0)$ times its own value. Summed over the "
        "eigenspace, a squared difference across an edge of the core is in proportion to the eigenvalue. So "
        "a root has"
    ),
}


def centre_weights(writer: Writer) -> list[Block]:
    """The edges of a clique."""
    if writer.network.core != "clique":
        return []
    if writer.setting.trunk:
        text = (
            "In the core, the edge from the root of kind $trunk$ to a root of kind $kappa$ has weight "
            "$sub(c, kappa)$, and every other edge has weight 0."
        )
    else:
        text = (
            "In the core, an edge between roots of kinds $kappa$ and $prime(kappa)$ has weight "
            "$sub(c, kappa)*sub(c, prime(kappa))/c$, where $c$ is the sum of the $sub(c, kappa)$ over all "
            "roots."
        )
    held = (writer.of_kind(arm.kind) for arm in writer.setting.branches)
    rows = [
        Row(("=", each.math("sub(c, j)", j=each.kind), sides_of(each.stated("branch", "weight"))[1]))
        for each in held
    ]
    return [writer.say(text + " Here", trunk=writer.setting.trunk), packed(rows, "core-weights")]


def centre_equations(writer: Writer) -> list[Block]:
    setting = writer.setting
    tie = ", or at which two leaves have $sub(r, kappa) = s$" * (setting.centre == "clique")
    blocks: list[Block] = [
        writer.say(f"That least SLEM $s$ is the largest number that solves [[characteristic]]{tie}:"),
        equation(writer.stated("centre", "equation"), "characteristic"),
    ]
    if setting.base:
        rows, roots = [], []
        for number in (1, 2):
            left, right = sides_of(writer.proof.stated("centre")[f"mu {number}"])
            value, polynomial = _exact_root(right)
            rows.append(Row((("=" if polynomial is None else "~"), writer.printed(left), value)))
            roots += [polynomial] if polynomial is not None and polynomial not in roots else []
        blocks += [
            writer.say(
                "The least non-zero and the greatest eigenvalue of the core's Laplacian are the squares of"
            ),
            Equations(rows),
            *(
                block
                for each in roots
                for block in (
                    writer.say("A decimal here stands for a number whose square is a root of"),
                    equation(each),
                )
            ),
        ]
    if not setting.branches:
        return blocks
    kinds = [writer.of_kind(kind) for kind in setting.arms]
    closed = [each for each in kinds if each.proof.stated("response", kind=each.kind)]
    rows = [
        Row(writer.stated("centre", "total")),
        *(Row(each.stated("response", "response")) for each in closed),
    ]
    blocks += [writer.say("The leaves enter through"), packed(rows, "answers")]
    for each in (each for each in kinds if each not in closed):
        rule = f"where $f(past) = 0$ and the rest follow from [[{each.label('recurrence')}]]"
        blocks.append(
            each.say(
                f"We have {_ratio(each)}, {rule}." if each.runs else f"We have $sub(r, {each.kind}) = 0$."
            )
        )
    return blocks


def _exact_root(root: Formula) -> tuple[Formula, Formula | None]:
    """In radicals where that is short, or else as a decimal with the polynomial that fixes it."""
    if not mentions(root, "root"):
        return to_tree(to_sympy(root)) if not mentions(root, "floor") else root, None
    value = to_sympy(root)
    if not (implicit := value.atoms(sympy.CRootOf)):
        return to_tree(value), None
    (square,) = implicit
    return ("decimal", str(value.evalf(10))), to_tree(square.args[0].as_poly().as_expr(sympy.Symbol("z")))


def _ratio(writer: Writer) -> str:
    first = int(writer.arm.entry is Entry.CENTRE)
    return f"$sub(r, {writer.kind}) = f({first + 1})/f({first})$"


def answer_of(writer: Writer) -> Block:
    """How the recurrence of one kind of leaf gives its r."""
    closed = ", which is the formula in [[answers]]" * bool(writer.proof.stated("response", kind=writer.kind))
    entering = "The flow $f(0)$ passes between the root and the core. " * (writer.arm.entry is Entry.ROOT)
    return writer.say(
        f"{entering}No flow goes past the tip, so $f(past) = 0$. Read from there, the recurrence fixes the "
        f"ratio {_ratio(writer)}{closed}."
    )


def centre_section(writer: Writer) -> list[Block]:
    setting, stated = writer.setting, writer.proof.stated("centre")
    assert setting.centre
    is_clique = writer.network.core == "clique"
    ties = [Row(writer.printed(each)) for name, each in stated.items() if name.startswith("tie")]
    values = [Row(writer.printed(stated[name])) for name in ("h", "g", "outflow", "weight") if name in stated]
    parts: list[Block] = [
        writer.say(
            "Slackness has the same form at every node and edge. Write $h$ for the eigenvector for $s$, and "
            "$g$ for that for $-s$ with its alternating signs removed. At a node, $(1 - s)*h$ is the flow in "
            "less the flow out, and $(1 + s)*g$ is their sum. On an edge, the flow is the weight times the "
            "difference of $h$, and also the weight times the sum of $g$. The centre is the place where the "
            "leaves meet. Let it have the values "
            "$sub(h, C)$ and $sub(g, C)$, and send out the flow $sub(F, C)$. " + _MEANING[setting.centre],
            trunk=setting.trunk,
        ),
        packed(ties, "centre"),
        writer.say("Up to scale, the solution is"),
        packed(values, "centre-values"),
    ]
    if not setting.branches:
        return [*parts, writer.say("With no leaves $sub(F, C) = 0$, which is [[characteristic]].")]
    weight = "sub(c, kappa)" if is_clique else "sub(w, kappa, 1)" if len(setting.arms) > 1 else "w(1)"
    edge = [
        Row(writer.math(f"sub(F, kappa) = {weight}*((1 - sub(r, kappa))*sub(F, kappa)/(1 - s) - sub(h, C))")),
        Row(
            writer.math(f"sub(F, kappa) = {weight}*((1 + sub(r, kappa))*sub(F, kappa)/(1 + s) + sub(g, C))"),
            label="first-edge",
        ),
    ]
    of_kind = " of kind $kappa$" * (len(setting.arms) > 1)
    flows = [Row(writer.of_kind(arm.kind).stated("branch", "flow")) for arm in setting.branches]
    return [
        *parts,
        writer.say(
            f"Let $sub(F, kappa)$ be the flow on one edge from the centre into a leaf{of_kind}. The node "
            "that it reaches passes on $sub(r, kappa)*sub(F, kappa)$. So that edge has"
        ),
        Equations(edge),
        writer.say(f"These two equations give its weight in [[{'core-' * is_clique}weights]], and its flow:"),
        packed(flows, "first-flow"),
        writer.say(
            "The flows on all the edges from the centre must add up to $sub(F, C)$. That is "
            "[[characteristic]]."
        ),
    ]
