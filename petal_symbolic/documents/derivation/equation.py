"""The equation of the SLEM: as the theorem states it, and as the polynomials f_i lead to it."""

import sympy

from ...derivation.formula_trees import index_tree, to_tree
from ...derivation.symbols import to_sympy
from ...exact.formulas import uses
from ...proof.kernel.setting import Entry
from ...render.document import Block, Equations, Row, equation
from ...render.formula import Formula
from ..matrices import between
from .writer import Writer, packed, right_side

CHEBYSHEV = (
    "Here $sub(U, j)$ is the Chebyshev polynomial of the second kind, defined for every integer $j$ by "
    "$U(j, cos(phi)) = sin((j + 1)*phi)/sin(phi)$."
)
_MOST_RECURRENCES_STATED = 4


def stated_equation(writer: Writer) -> list[Block]:
    """The part of the theorem that defines s."""
    if writer.setting.centre:
        return _at_a_centre(writer)
    if writer.proof.stated("characteristic"):
        return _written_out(writer)
    lead = "That least value is the largest root $s$ of $f(past, s)$, where $f(start, s) = 1$ and"
    if len(writer.runs) > _MOST_RECURRENCES_STATED:
        return [writer.say(lead, " the rest follow from [[recurrence]].")]
    return [writer.say(lead), Equations(writer.rows("recurrence", "recurrence", "s"))]


def _written_out(writer: Writer) -> list[Block]:
    names: dict[Formula, Formula] = {}

    def shortened(part: Formula) -> Formula:
        """Each long argument of a Chebyshev polynomial gets a name."""
        if not isinstance(part, tuple):
            return part
        if part[0] == "U" and part[2] != "s":
            name = writer.math("xi(j)" if names else "xi", j=len(names) + 1)
            return ("U", part[1], names.setdefault(part[2], name))
        return (part[0], *map(shortened, part[1:]))

    polynomial = shortened(writer.stated("characteristic", "polynomial"))
    blocks: list[Block] = [
        writer.say("That least value is the largest root $s$ of"),
        equation(polynomial, "characteristic", "," if names else "."),
    ]
    if names:
        blocks += [writer.say("where"), Equations([Row(("=", name, value)) for value, name in names.items()])]
    if in_theta := _angle_equation(writer):
        blocks += [
            writer.say("Equivalently it is $cos(theta)$, where $theta$ is the smallest positive root of"),
            equation(in_theta, "angle"),
        ]
    return blocks


def _angle_equation(writer: Writer) -> Formula | None:
    """The shortest equation in theta, where it can replace Chebyshev polynomials."""
    stated = writer.proof.stated("characteristic")
    found = stated.get("angle") or stated.get("sines")
    return writer.printed(found) if found and any(uses(stated["polynomial"], "U")) else None


def _at_a_centre(writer: Writer) -> list[Block]:
    setting = writer.setting
    tie = ", or at which two leaves have $r(kappa) = s$" * (setting.centre == "clique")
    blocks: list[Block] = [
        writer.say(f"That least SLEM $s$ is the largest number that solves [[characteristic]]{tie}:"),
        equation(writer.stated("centre", "equation"), "characteristic"),
        *(_core_eigenvalues(writer) if setting.base else []),
    ]
    if not setting.branches:
        return blocks
    rows, by_recurrence = [Row(writer.stated("centre", "total"))], []
    for each in writer.kinds():
        if writer.proof.stated("response", kind=each.kind):
            rows.append(Row(each.stated("response", "response")))
        else:
            rule = f", where $f(past) = 0$ and the rest follow from [[{each.label('recurrence')}]]"
            value = response_ratio(each) + rule if each.runs else f"$r({each.kind}) = 0$"
            by_recurrence.append(each.say(f"We have {value}."))
    return [*blocks, writer.say("The leaves enter through"), packed(rows, "answers"), *by_recurrence]


def response_ratio(writer: Writer) -> str:
    """The template that defines r for this kind of leaf."""
    first = int(writer.arm.entry is Entry.CENTRE)
    return f"$r({writer.kind}) = f({first + 1})/f({first})$"


def _core_eigenvalues(writer: Writer) -> list[Block]:
    """In radicals where that is short, or else as decimals with the polynomials that fix them."""
    rows, polynomials = [], []
    for number in (1, 2):
        name, root = writer.math("mu(j)", j=number), right_side(writer.proof.stated("centre")[f"mu {number}"])
        if any(uses(root, "floor")):
            rows.append(Row(("=", name, root)))
        elif implicit := (value := to_sympy(root)).atoms(sympy.CRootOf):
            rows.append(Row(("~", name, ("decimal", str(value.evalf(10))))))
            polynomials.append(to_tree(implicit.pop().args[0].as_poly().as_expr(sympy.Symbol("z"))))
        else:
            rows.append(Row(("=", name, to_tree(value))))
    blocks: list[Block] = [
        writer.say(
            "The least non-zero and the greatest eigenvalue of the core's Laplacian are the squares of"
        ),
        Equations(rows),
    ]
    for each in dict.fromkeys(polynomials):
        blocks += [writer.say("A decimal here stands for a number whose square is a root of"), equation(each)]
    return blocks


def characteristic_equation(writer: Writer) -> list[Block]:
    return [
        writer.say(
            "With the weights in place, the rows for $x$ give $x(i) = f(i, s)*x(start)$. The polynomials "
            "$f(i, s)$ start from $f(start, s) = 1$ and obey"
        ),
        packed(writer.rows("recurrence", "recurrence", "s"), "recurrence"),
        *(_polynomials(writer) if writer.full else []),
        writer.say(
            "Since $x(past) = 0$, the characteristic equation is $f(past, s) = 0$.",
            " Written out, and up to a positive factor, it is [[characteristic]]."
            * bool(writer.proof.stated("characteristic")),
            " At $s = cos(theta)$, and up to a factor that is positive for $0 < theta < pi$, it is [[angle]]."
            * bool(_angle_equation(writer)),
        ),
    ]


def _polynomials(writer: Writer) -> list[Block]:
    """All of them, or else the first few and a closed form along each run."""
    proof = writer.proof
    if rows := [Row(writer.printed(each, "s")) for each in proof.stated("polynomials").values()]:
        return [writer.say("So they are"), packed(rows, "closed")]
    rows = [row for row in writer.rows("values", "value", "s") if row.condition is None]
    parts: list[Block] = [writer.say("In particular,"), Equations(rows)] if rows else []
    is_defined = any(uses(proof.stated("characteristic").get("polynomial", 0), "U"))
    for span, _ in proof.each_stated("closed_form", "value"):
        stated = proof.stated("values", span) or proof.stated("closed_form", span)
        valid = between(index_tree(span.first - 1), index_tree(span.last + 1))
        number = writer.first_link + writer.runs.index(span)
        parts += [
            writer.say("Induction on $i$ solves the recurrence along a run of equal links:"),
            Equations([Row(writer.printed(stated["value"], "s"), valid, f"closed-{number}")]),
        ]
        definition, is_defined = "" if is_defined else CHEBYSHEV + " ", True
        if in_theta := stated.get("angle") or stated.get("sines"):
            parts += [
                writer.say(definition, "At $s = cos(theta)$, where $0 < theta < pi$, this reads"),
                Equations([Row(writer.printed(in_theta, ("cos", "theta")), valid, f"sines-{number}")]),
            ]
        elif definition:
            parts.append(writer.say(definition))
    return parts
