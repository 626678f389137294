"""The theorem: the weights, the equation of the SLEM, and the conditions."""

from fractions import Fraction

from ...derivation.checked import Range
from ...derivation.paper_equations import PRINTED_24, PRINTED_44
from ...derivation.weights import simplest, weights_of
from ...exact.formulas import uses
from ...networks.network import Network
from ...numeric.real import Real
from ...numeric.slem import Slem
from ...proof.kernel.rules_conditions import Condition
from ...render.document import Block, Equations, Inline, Items, Math, Row, Statement, equation, paragraph
from ...render.formula import Formula, from_number, math
from .equation import CHEBYSHEV, stated_equation
from .writer import Writer, index_of, listed, packed, range_of, right_side, span_text


def theorem(writer: Writer, slem: Slem | None) -> list[Block]:
    blocks = [*_claim(writer), *_clique_weights(writer), *stated_equation(writer)]
    if slem is not None:
        blocks += _in_numbers(writer, slem)
    rows = (row for each in blocks if isinstance(each, Equations) for row in each.rows)
    if any(any(uses(row.formula, "U")) for row in rows):
        blocks.append(writer.say(CHEBYSHEV))
    return [Statement("Theorem", blocks), *_wiring(writer), *_remark(writer)]


def _claim(writer: Writer) -> list[Block]:
    scope, rows = _scope(writer), _weights(writer)
    if not rows:
        return [writer.say(scope, "The following weights make the SLEM least.")]
    links = (
        "in a leaf of kind $kappa$ have weight $sub(w, kappa, i)$"
        if writer.has_kinds
        else "have weight $w(i)$"
    )
    claim = f" SLEM is least, over all edge weights, when the edges of link $i$ {links}, where"
    opening: list[Block] = [writer.say(scope, "The", claim)]
    if hypotheses := {str(each): each for each in writer.proof.hypotheses}.values():
        opening = [
            writer.say(scope, "Suppose that at the number $s$ defined below"),
            Items([condition_text(writer, each) for each in hypotheses]),
            writer.say("Then the", claim),
        ]
    inner = [writer.say("The edges inside a layer have weight 0.")] * writer.inner_edges
    return [*opening, packed(rows, "weights"), *inner]


def _scope(writer: Writer) -> list[Inline]:
    network = writer.network
    if not network.ranges:
        return []
    sentence = writer.prose(
        "Let ",
        listed((">=", name, least) for name, least in network.ranges.items()),
        " be integers" if len(network.ranges) > 1 else " be an integer",
        " for which such a network exists" * (not network.always_exists),
    )
    for each in network.implied_equations:
        sentence += [" (so ", Math(each), ")"]
    return [*sentence, ". "]


def condition_text(writer: Writer, condition: Condition) -> list[Inline]:
    if condition.inequality is not None:
        return [Math(writer.printed(condition.inequality))]
    assert condition.layers
    return writer.prose(
        "$W$ has no eigenvalue above $s$ on vectors that sum to zero on each of layers ",
        span_text(*condition.layers),
        " and vanish elsewhere",
    )


def _weight_name(writer: Writer, kind: Formula, link: Formula) -> Formula:
    return ("sub", "w", kind, link) if writer.has_kinds else ("sub", "w", link)


def _weights(writer: Writer) -> list[Row]:
    """Neighbouring runs of one weight are merged. The edges of a clique are stated apart."""
    merged: list[tuple[int, Range, Formula]] = []
    for kind, first, last, weight, other in writer.proof.weights:
        if merged and merged[-1][::2] == (kind, weight) and merged[-1][1].first != 0:
            first = merged.pop()[1].first
        merged += [] if other else [(kind, Range(first, last), weight)]
    return [
        Row(("=", _weight_name(writer, kind, index_of(span)), writer.printed(weight)), range_of(span))
        for kind, span, weight in merged
    ]


def _clique_weights(writer: Writer) -> list[Block]:
    if not writer.is_clique or writer.chain:
        return []
    rule = (
        "In the core, the edge from the root of kind $trunk$ to a root of kind $kappa$ has weight "
        "$c(kappa)$, and every other edge has weight 0. Here"
        if writer.setting.trunk
        else "In the core, an edge between roots of kinds $kappa$ and $prime(kappa)$ has weight "
        "$c(kappa)*c(prime(kappa))/c$, where $c$ is the sum of the $c(kappa)$ over all roots. Here"
    )
    held = (writer.of_kind(arm.kind) for arm in writer.setting.branches)
    rows = [
        Row(("=", each.math("c(j)", j=each.kind), right_side(each.stated("branch", "weight"))))
        for each in held
    ]
    return [writer.say(rule), packed(rows, "core-weights")]


def _in_numbers(writer: Writer, slem: Slem) -> list[Block]:
    """The SLEM, and the weights that the theorem gives in terms of it."""
    name, text = (math("1 - s"), slem.gap) if slem.rounds_to_one else ("s", slem.slem)
    rows = [Row(("~", name, ("decimal", text)))]
    if not writer.setting.centre:
        return [writer.say("In numbers,"), Equations(rows)]
    if isinstance(exact := simplest(slem), Fraction):
        rows = [_number_row("s", exact)]
    found = zip(writer.proof.weights, weights_of(writer.proof, slem.digits), strict=True)
    for stated, (kind, link, _, value, other) in found:
        if any(uses(stated.formula, "r")) or any(uses(stated.formula, "mu")):
            name = ("sub", "w", ("tuple", kind, other), link) if other else _weight_name(writer, kind, link)
            rows.append(_number_row(name, value))
    pair = ", where a pair of kinds marks the edges between their roots" * writer.is_clique
    return [writer.say(f"In numbers{pair},"), Equations(rows)]


def _number_row(name: Formula, value: Fraction | Real) -> Row:
    return Row(
        ("=", name, from_number(value))
        if isinstance(value, Fraction)
        else ("~", name, ("decimal", str(value)))
    )


def _wiring(writer: Writer) -> list[Block]:
    split = [str(kind) for kind, arm in writer.setting.arms.items() if arm.leaf and arm.leaf.parts != 1]
    if split and writer.setting.centre == "hub":
        wiring = writer.say(
            f"Without its root, a leaf of kind {' or '.join(split)}"
            if writer.has_kinds
            else "Without its root, a leaf",
            " falls into $a(1)$ equal parts. ",
            "Any other leaf counts as one part. " * (len(split) < len(writer.leaves)),
            "The theorem holds for every wiring of each part, and with any further edges inside a layer of a "
            "part.",
        )
    else:
        wiring = writer.say(
            "The theorem holds for every wiring of the links with these degrees, and with any further edges "
            "inside a layer",
            " of a leaf" * (not writer.chain),
            ", at weight 0.",
        )
    return [wiring] if writer.leaves else []


def has_remark(writer: Writer) -> bool:
    """Whether this is one of the paper's own two networks."""
    if not isinstance(writer.network, Network):
        return False
    piece, *others = writer.network.leaf.pieces
    return piece.family == "paths" and not others and piece.arguments[0] != 1


def _remark(writer: Writer) -> list[Block]:
    if not has_remark(writer):
        return []
    source = (
        "S. Jafarizadeh finds the same weights in “Fastest Distributed Consensus on Petal Networks”, "
        "arXiv:1009.4971. "
    )
    sines = writer.proof.stated("characteristic").get("sines") if writer.hub else None
    if writer.hub:
        printed = PRINTED_24
        lead = "For $n$ leaves of $k$ paths of length $m$, the equation numbered 24 in that paper reads"
        verdict = "Its smallest positive root does not give the SLEM."
    else:
        printed = PRINTED_44
        lead = "For leaves of $k$ paths of length $m$, the equation numbered 44 in that paper reads"
        verdict = (
            "That is right for paths of length 3 or more. For length 2 it fails, unless a leaf is a single "
            "path. The equation derived here needs no such exception."
        )
    blocks: list[Block] = [
        paragraph(source + lead),
        equation(math(printed)),
        writer.say(verdict, " As a sum of sines, the right equation is" * bool(sines)),
    ]
    return [Statement("Remark", [*blocks, equation(writer.printed(sines))] if sines else blocks)]
