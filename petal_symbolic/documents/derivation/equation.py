"""The polynomials f_i and the characteristic equation."""

from ...derivation.formula_trees import index_tree
from ...render.document import Block, Equations, Row
from ..matrices import between
from .theorem import CHEBYSHEV, angle_equation
from .writer import Writer, mentions, packed

_COSINE = ("cos", "theta")


def characteristic_equation(writer: Writer) -> list[Block]:
    parts: list[Block] = [
        writer.say(
            "With the weights in place, the rows for $x$ give $x(i) = apply(f(i), s)*x(start)$. The "
            "polynomials $apply(f(i), s)$ start from $apply(f(start), s) = 1$ and obey"
        ),
        packed(writer.rows("recurrence", "recurrence", "s"), "recurrence"),
    ]
    if writer.full:
        parts += _all_polynomials(writer) or _first_values(writer) + _closed_forms(writer)
    sentence = "Since $x(past) = 0$, the characteristic equation is $apply(f(past), s) = 0$."
    if writer.proof.stated("characteristic"):
        sentence += " Written out, and up to a positive factor, it is [[characteristic]]."
    if angle_equation(writer):
        sentence += (
            " At $s = cos(theta)$, and up to a factor that is positive for $0 < theta < pi$, it is [[angle]]."
        )
    return [*parts, writer.say(sentence)]


def _all_polynomials(writer: Writer) -> list[Block]:
    rows = [Row(writer.printed(each, "s")) for each in writer.proof.stated("polynomials").values()]
    return [writer.say("So they are"), packed(rows, "closed")] if rows else []


def _first_values(writer: Writer) -> list[Block]:
    rows = [row for row in writer.rows("values", "value", "s") if row.condition is None]
    return [writer.say("In particular,"), Equations(rows)] if rows else []


def _closed_forms(writer: Writer) -> list[Block]:
    proof, parts = writer.proof, list[Block]()
    is_defined = mentions(proof.stated("characteristic").get("polynomial", 0), "U")
    for span, _ in proof.each_stated("closed_form", "value"):
        rule = "values" if proof.stated("values", span) else "closed_form"
        valid = between(index_tree(span.first - 1), index_tree(span.last + 1))
        parts += [
            writer.say("Induction on $i$ solves the recurrence along a run of equal links:"),
            Equations([Row(writer.stated(rule, "value", span, "s"), valid, writer.label("closed", span))]),
        ]
        lead, is_defined = "" if is_defined else f"Here {CHEBYSHEV} ", True
        if name := next((name for name in ("angle", "sines") if name in proof.stated(rule, span)), None):
            parts += [
                writer.say(lead + "At $s = cos(theta)$, where $0 < theta < pi$, this reads"),
                Equations(
                    [Row(writer.stated(rule, name, span, _COSINE), valid, writer.label("sines", span))]
                ),
            ]
        elif lead:
            parts.append(writer.say(lead))
    return parts
