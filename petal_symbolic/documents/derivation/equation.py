"""The polynomials f_i and the characteristic equation."""

from ...derivation.checked import Range
from ...derivation.paper_equations import PRINTED_24, PRINTED_44
from ...render.document import Block, Equations, Math, Row, Statement, equation, paragraph
from ...render.formula import Formula, math
from ..matrices import between
from .statement import CHEBYSHEV, has_angle_equation, is_parallel_paths
from .writer import Writer, count, index_of, mentions, range_of, scaled


def characteristic_equation(writer: Writer) -> list[Block]:
    proof = writer.proof
    rows = [
        Row(rule, range_of(span), writer.label("recurrence", span))
        for span, rule in proof.each("recurrence", "recurrence")
    ]
    parts: list[Block] = [
        writer.say(
            "With the weights in place, the rows for $x$ give $x(i) = apply(f(i), s)*x(start)$. The "
            "polynomials $f(i)$ start from $f(start) = 1$ and obey"
        ),
        Equations(rows),
    ]
    if writer.full:
        parts += _first_values(writer) + _closed_forms(writer)
    last = Math(("=", ("apply", proof.step("theorem")["polynomial"], "s"), 0))
    sentence = "Since $x(past) = 0$, the characteristic equation is {}."
    if proof.step("characteristic"):
        sentence += " Written out, and up to a positive factor, it is [[characteristic]]."
    if has_angle_equation(writer):
        sentence += " Putting $s = cos(theta)$ and multiplying by $sin(theta)$ turns it into [[angle]]."
    return [*parts, writer.say(sentence, last), *_remark(writer)]


def _first_values(writer: Writer) -> list[Block]:
    values = [
        ("=", ("f", index_of(span, 1)), value)
        for span, value in writer.proof.each("values", "value")
        if span.first == span.last
    ]
    return [writer.say("In particular,"), Equations([*map(Row, values)])] if values else []


def _closed_forms(writer: Writer) -> list[Block]:
    proof, parts = writer.proof, list[Block]()
    is_defined = mentions(proof.step("characteristic").get("polynomial", 0), "U")
    for span, _ in proof.each("closed_form", "form"):
        closed, explicit = proof.step("closed_form", span), proof.step("values", span)
        valid = between(count(span.first - 1), count(span.last + 1))
        form = explicit.get("value", closed["form"])
        if closed["ratio"] != 1:
            form = scaled(("^", closed["ratio"], _steps_from(span)), form)
        form, definitions = writer.with_short_arguments(form)
        row = Row(("=", ("f", "i"), form), valid, writer.label("closed", span))
        parts += [
            writer.say(f"Induction on $i$ solves [[{writer.label('recurrence', span)}]]:"),
            Equations([row], "," if definitions else "."),
            *definitions,
        ]
        lead = "" if is_defined else f"Here {CHEBYSHEV} "
        is_defined = True
        if "sines" in closed:
            sines = _without_denominator(
                writer.math("f(i)*sin(theta)"), explicit.get("sines", closed["sines"])
            )
            parts += [
                writer.say(lead + "At $s = cos(theta)$ this reads"),
                equation(sines, writer.label("sines", span)),
            ]
        elif lead:
            parts.append(writer.say(lead))
    return parts


def _without_denominator(left: Formula, right: Formula) -> Formula:
    if isinstance(right, tuple) and right[0] == "/":
        return ("=", scaled(right[2], left), right[1])
    return ("=", left, right)


def _steps_from(span: Range) -> Formula:
    start = count(-span.first)
    return ("+", "i", *(start[1:] if isinstance(start, tuple) and start[0] == "+" else [start]))


def _remark(writer: Writer) -> list[Block]:
    if not is_parallel_paths(writer.network):
        return []
    source = "In “Fastest Distributed Consensus on Petal Networks”, S. Jafarizadeh finds the same weights. "
    if writer.hub:
        printed = PRINTED_24
        lead = "For $n$ leaves of $k$ paths of length $m$, equation (24) of that paper reads"
        verdict = "Its smallest positive root does not give the SLEM. The equation derived here replaces it."
    else:
        printed = PRINTED_44
        lead = "For leaves of $k$ paths of length $m$, equation (44) of that paper reads"
        verdict = (
            "That is right for paths of length 3 or more. For length 2 it fails, unless a leaf is a single "
            "path. The equation derived here needs no such exception."
        )
    return [Statement("Remark", [paragraph(source + lead), equation(math(printed)), writer.say(verdict)])]
