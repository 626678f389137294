"""Slackness, and the inductive comparison that finds a candidate."""

from ...derivation.checked import Range
from ...derivation.formula_trees import index_tree
from ...render.document import Block, Equations, Heading, Math, Row, Table, Text
from ...render.formula import Formula
from .stratification import gram_matrices
from .writer import Writer, packed, right_side, span_text


def slackness(writer: Writer) -> list[Block]:
    factors = _factors(writer)
    rho = "rho(i)*" if factors else ""
    return [
        writer.say("At the optimum, complementary slackness requires"),
        writer.show("top*z_1 = s*z_1", "bottom*z_2 = -s*z_2", label="slackness"),
        writer.say("Expand these vectors as"),
        writer.show(
            f"z_1 = sum(i, start, L, {rho}x(i)*beta(i))",
            f"z_2 = sum(i, start, L, {rho}y(i)*alpha(i))",
            label="expansion",
            end="," if factors else ".",
        ),
        *[writer.say(f"where {factors}. These factors keep square roots out of what follows.")]
        * bool(factors),
        *(gram_matrices(writer) if writer.full else []),
        writer.say(
            "Put $x(past) = y(past) = 0$. Comparing coefficients in [[slackness]] with the help of "
            "[[rank-one]] gives"
        ),
        *slackness_rows(writer),
        writer.say(
            f"These rows also say that $w(i)*T(beta(i))*z_1 = (1 - s)*{rho}x(i)$ and "
            f"$w(i)*T(alpha(i))*z_2 = (1 + s)*{rho}y(i)$. So [[dual]] makes $y(i)^2$ a fixed multiple of "
            "$x(i)^2$."
        ),
    ]


def _factors(writer: Writer) -> str:
    """The definition of the rho_i, which is empty if all are 1."""
    inner = list(writer.arm.layers.values())[1:-1]
    core = "$rho(0) = 1/sqrt(n*a(1))$" * (writer.first_link == 0)
    if all(joint.a == joint.b for joint in inner):
        return f"{core} and $rho(i) = 1$ for $i >= 1$" if core else ""
    rest = "$rho(1) = 1$, and $rho(i + 1) = rho(i)*sqrt(b(i)/a(i + 1))$ for $i >= 1$"
    return f"{core}, {rest}" if core else rest


def slackness_rows(writer: Writer) -> list[Block]:
    return [
        packed(writer.rows("slackness", "x_row"), writer.label("x"), ","),
        writer.say("and likewise"),
        packed(writer.rows("slackness", "y_row"), writer.label("y")),
    ]


def comparison_method(writer: Writer) -> list[Block]:
    return [
        writer.say(
            "This section only finds a candidate, so it may guess; the proof of optimality uses only the "
            "weights that it finds, and the recurrence that follows from them. Scale the $y(i)$ so that "
            "$y(i)^2 = x(i)^2$. We guess that the signs alternate,"
        ),
        writer.show("y(i) = (-1)^i*x(i)", label="mirror", end=","),
        writer.say(
            "and look for weights that are numbers, free of $s$ and of the coordinates. Suppose that "
            "[[mirror]] holds up to link $i$. The two rows of that link give $x(i + 1)$ and $y(i + 1)$, up "
            "to sign and one common factor, as expressions $P$ and $Q$. So we need $P^2 = Q^2$, and we "
            "factor the difference. Just one factor holds the weight without $s$ or a coordinate, and we "
            "choose the weight that makes it vanish. Then $Q = -P$ for every $s$, which carries [[mirror]] "
            "to link $i + 1$."
        ),
    ]


def comparison(writer: Writer) -> list[Block]:
    stages = (
        [part for span in writer.runs for part in _stage(writer, span)]
        if writer.full
        else [stage_table(writer)]
    )
    closing = "At the last link $x(past) = 0$, so $P = 0$ as well. That is the characteristic equation."
    return [*comparison_method(writer), *stages, writer.say(closing)]


def _found(writer: Writer, name: str, span: Range) -> Formula:
    return right_side(writer.stated("comparison", name, span))


def stage_table(writer: Writer) -> Table:
    rows: list[list[Text]] = [
        [span_text(*span), Math(_found(writer, "difference", span)), Math(_found(writer, "weight", span))]
        for span in writer.runs
    ]
    return Table([writer.prose(text) for text in ("Link $i$", "$P^2 - Q^2$", "$w(i)$")], rows)


def _stage(writer: Writer, span: Range) -> list[Block]:
    is_run = span.first != span.last
    lead = "The rows of this link give"
    if is_run:
        lead = "We use induction on $i$, from $i = first$. For the step, the rows of link $i$ give"
    lefts = {"left": "P", "right": "Q", "difference": "P^2 - Q^2"}
    return [
        Heading(["Links " if is_run else "Link ", *span_text(*span)], 2),
        writer.say(lead, first=index_tree(span.first)),
        Equations(
            [Row(("=", writer.math(left), _found(writer, name, span))) for name, left in lefts.items()]
        ),
        writer.say(
            "We choose $kept$, that is $weight$. With this weight the factor in $s$ is $dropped$.",
            **{name: writer.stated("comparison", name, span) for name in ("kept", "weight", "dropped")},
        ),
    ]
