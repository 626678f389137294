"""The theorem: the weights, the equation of the SLEM, and the conditions."""

from fractions import Fraction

from ...derivation.checked import Range
from ...derivation.paper_equations import PRINTED_24, PRINTED_44
from ...derivation.weights import simplest, weights_of
from ...networks.network import Network
from ...numeric.slem import Slem
from ...proof.kernel.rules_conditions import Condition
from ...render.document import Block, Equations, Inline, Items, Math, Row, Statement, equation, paragraph
from ...render.formula import Formula, from_number, math
from .centre import centre_equations, centre_weights
from .writer import Writer, index_of, listed, mentions, packed, range_of, span_text

_MOST_RECURRENCES_STATED = 4

CHEBYSHEV = (
    "$sub(U, j)$ is the Chebyshev polynomial of the second kind, defined for every integer $j$ by "
    "$U(j, cos(phi)) = sin((j + 1)*phi)/sin(phi)$."
)


def theorem(writer: Writer, slem: Slem | None) -> list[Block]:
    has_kinds = len(writer.setting.arms) > 1
    links = "in a leaf of kind $kappa$ have weight $sub(w, kappa, i)$" if has_kinds else "have weight $w(i)$"
    claim = f"he SLEM is least, over all edge weights, when the edges of link $i$ {links}, where"
    blocks: list[Block] = [writer.say(f"{{}}T{claim}", _scope(writer))]
    if hypotheses := {str(each): each for each in writer.proof.hypotheses}.values():
        blocks = [
            writer.say("{}Suppose that at the number $s$ defined below", _scope(writer)),
            Items([condition_text(writer, each) for each in hypotheses]),
            writer.say(f"Then t{claim}"),
        ]
    if rows := _weights(writer):
        blocks.append(packed(rows, "weights"))
    else:
        blocks[-1] = writer.say("{}The following weights make the SLEM least.", _scope(writer))
    if writer.inner_edges:
        blocks.append(writer.say("The edges inside a layer have weight 0."))
    blocks += (
        [*centre_weights(writer), *centre_equations(writer)] if writer.setting.centre else _equations(writer)
    )
    if slem is not None:
        name, text = (writer.math("1 - s"), slem.gap) if slem.rounds_to_one else ("s", slem.slem)
        rows = [Row(("~", name, ("decimal", text)))]
        if writer.setting.centre:
            exact = simplest(slem)
            rows = [Row(("=", "s", from_number(exact)))] if isinstance(exact, Fraction) else rows
            rows += _weights_in_numbers(writer, slem.digits)
        pair = ", where a pair of kinds marks the edges between their roots" * (
            writer.network.core == "clique"
        )
        blocks += [writer.say(f"In numbers{pair},"), Equations(rows)]
    uses_u = any(
        mentions(row.formula, "U") for each in blocks if isinstance(each, Equations) for row in each.rows
    )
    return [
        Statement("Theorem", blocks + [writer.say("Here " + CHEBYSHEV)] * uses_u),
        *[_wiring(writer)] * any(arm.leaf for arm in writer.setting.arms.values()),
        *_remark(writer),
    ]


def _wiring(writer: Writer) -> Block:
    setting = writer.setting
    text = "The theorem holds for every wiring of the links with these degrees"
    if setting.centre == "hub" and any(arm.leaf and arm.leaf.parts != 1 for arm in setting.arms.values()):
        return writer.say(
            "A leaf that starts as a tree falls into $sub(a, 1)$ equal parts without its root. The theorem "
            "holds for every wiring of each part, and with any further edges inside a layer of a part."
        )
    return writer.say(
        f"{text}, and with any further edges inside a layer{'' if writer.chain else ' of a leaf'}, at weight "
        "0."
    )


def condition_text(writer: Writer, condition: Condition) -> list[Inline]:
    if condition.inequality is not None:
        return [Math(writer.printed(condition.inequality))]
    assert condition.layers
    return writer.prose(
        "$W$ has no eigenvalue above $s$ on vectors that sum to zero on each of layers {} and vanish "
        "elsewhere",
        span_text(*condition.layers),
    )


def _weights(writer: Writer) -> list[Row]:
    """Neighbouring runs of one weight are merged. The edges of a clique are stated apart."""
    merged: list[tuple[int, Range, Formula]] = []
    for kind, first, last, weight, other in writer.proof.weights:
        if merged and merged[-1][::2] == (kind, weight) and merged[-1][1].first != 0:
            first = merged.pop()[1].first
        merged += [] if other else [(kind, Range(first, last), weight)]
    has_kinds = len(writer.setting.arms) > 1
    rows = [
        Row(("=", ("sub", "w", *[kind] * has_kinds, index_of(span)), writer.printed(weight)), range_of(span))
        for kind, span, weight in merged
    ]
    return rows


def _weights_in_numbers(writer: Writer, digits: int) -> list[Row]:
    """Those that the theorem gives in terms of s."""
    rows, has_kinds = [], len(writer.setting.arms) > 1
    found = zip(writer.proof.weights, weights_of(writer.proof, digits), strict=True)
    for stated, (kind, link, _, value, other) in found:
        if any(mentions(stated.formula, head) for head in ("r", "mu")):
            kinds: list[Formula] = [("tuple", kind, other)] if other else [kind] * has_kinds
            name = ("sub", "w", *kinds, link)
            rows.append(
                Row(
                    ("=", name, from_number(value))
                    if isinstance(value, Fraction)
                    else ("~", name, ("decimal", str(value)))
                )
            )
    return rows


def _scope(writer: Writer) -> list[Inline]:
    network = writer.network
    bounds = [Math((">=", name, least)) for name, least in network.ranges.items()]
    if not bounds:
        return []
    integers = " be integers" if len(bounds) > 1 else " be an integer"
    condition = writer.prose("" if network.always_exists else " for which such a network exists")
    for leaf in (leaf for _, leaf in network.kinds if leaf):
        if leaf.runs[0].b in network.ranges and writer.setting.start == 1:
            condition += writer.prose(" (so $b = 1$)", b=leaf.runs[0].b)
        for piece in leaf.pieces:
            if piece.family == "glued" and not piece.self_contained:
                products = (("*", *degrees) for degrees in piece.arguments if isinstance(degrees, tuple))
                condition += writer.prose(" (so {})", Math(("=", *products)))
    return writer.prose("Let {}{}{}. ", listed(bounds), integers, condition)


def _equations(writer: Writer) -> list[Block]:
    if not writer.proof.stated("characteristic"):
        return _by_recurrence(writer)
    polynomial, definitions = writer.with_short_arguments(writer.stated("characteristic", "polynomial"))
    blocks: list[Block] = [
        writer.say("That least value is the largest root $s$ of"),
        equation(polynomial, "characteristic", "," if definitions else "."),
        *definitions,
    ]
    if name := angle_equation(writer):
        blocks += [
            writer.say("Equivalently it is $cos(theta)$, where $theta$ is the smallest positive root of"),
            equation(writer.stated("characteristic", name), "angle"),
        ]
    return blocks


def _by_recurrence(writer: Writer) -> list[Block]:
    """The theorem states a short recurrence itself, and cites a long one."""
    lead = (
        "That least value is the largest root $s$ of $apply(f(past), s)$, where $apply(f(start), s) = 1$ and"
    )
    if len(writer.runs) > _MOST_RECURRENCES_STATED:
        return [writer.say(f"{lead} the rest follow from [[recurrence]].")]
    return [writer.say(lead), Equations(writer.rows("recurrence", "recurrence", "s"))]


def angle_equation(writer: Writer) -> str | None:
    """The name of the shortest equation in theta, where it can replace Chebyshev polynomials."""
    stated = writer.proof.stated("characteristic")
    names = [name for name in ("angle", "sines") if name in stated and mentions(stated["polynomial"], "U")]
    return names[0] if names else None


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
    if writer.hub:
        printed = PRINTED_24
        lead = "For $n$ leaves of $k$ paths of length $m$, the equation numbered 24 in that paper reads"
        verdict: list[Block] = [writer.say("Its smallest positive root does not give the SLEM.")]
        if "sines" in writer.proof.stated("characteristic"):
            verdict = [
                writer.say(
                    "Its smallest positive root does not give the SLEM. As a sum of sines, the right "
                    "equation is"
                ),
                equation(writer.stated("characteristic", "sines")),
            ]
    else:
        printed = PRINTED_44
        lead = "For leaves of $k$ paths of length $m$, the equation numbered 44 in that paper reads"
        verdict = [
            writer.say(
                "That is right for paths of length 3 or more. For length 2 it fails, unless a leaf is a "
                "single path. The equation derived here needs no such exception."
            )
        ]
    return [Statement("Remark", [paragraph(source + lead), equation(math(printed)), *verdict])]
