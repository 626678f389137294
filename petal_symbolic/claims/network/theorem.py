"""A petal's optimal weights and recurrence of f_i, as the checked proof for a general leaf has them."""

from functools import cache

from ...derivation.search import checked_derivation
from ...exact.formulas import Tree, parse, replaced, tree_text
from ...networks.families import general
from ...networks.network import petal

FROM_THEOREM = ("OPTIMAL", "ONWARD", "NEXT")


@cache
def theorem(core: str) -> dict[str, str]:
    """Definitions in the language of claims. NEXT gives f_(i+1)(s) from the two values before it.

    OPTIMAL(i) is the weight of link i, and ONWARD that of any link past the first, from its two degrees.
    """
    proof = checked_derivation(petal(core, leaf=general("m")))
    weights, steps = [], []
    rows = zip(proof.each("comparison", "weight"), proof.each("recurrence", "recurrence"), strict=True)
    for (span, weight), (_, recurrence) in rows:
        assert isinstance(recurrence, tuple)
        is_single = span.first == span.last
        places = (span.first - 1, span.first, span.first + 1) if is_single else ("i - 1", "i", "i + 1")
        before, here, after = (parse(f"f({place})") for place in places)
        # The left side is a multiple of f_(i+1).
        names: dict[Tree, Tree] = {"n": "LEAVES", before: "PREVIOUS", here: "CURRENT", after: 1}
        test = f"i <= {span.last}: " if is_single else ""
        weights.append(test + tree_text(replaced(weight, names)))
        steps.append(test + tree_text(replaced(("/", recurrence[2], recurrence[1]), names)))
    assert span.first in (1, 2) and str(span.last) == "m"
    onward = tree_text(replaced(weight, {("a", "i"): "OUTER", ("b", "i"): "INNER"}))
    return {
        "OPTIMAL": f"OPTIMAL(i) = cases({', '.join(weights)})",
        "ONWARD": f"ONWARD(OUTER, INNER) = {onward}",
        "NEXT": f"NEXT(i, s, PREVIOUS, CURRENT) = cases({', '.join(steps)})",
    }
