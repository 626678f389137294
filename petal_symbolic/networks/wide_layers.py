"""Where a chain of layers can hold vectors that sum to zero on every layer.

A link is complete when it joins every node of one layer to every node of the next. It passes on only the
sum over a layer, so such vectors fall apart into ranges of layers between complete links.
"""

from collections.abc import Iterator

from .layers import coprime_basis, factors_over
from .leaf import ANY_FAN_OUT, Leaf, Run
from .parameters import Count, Parameter

# A layer's size, as the exponents of symbols and of pairwise coprime numbers.
_Size = dict[Parameter, Count]


def wide_ranges(leaf: Leaf, start: Parameter) -> list[tuple[Count, Count]]:
    """The first and last layer of each range, leaving out single nodes and the inside of complete runs.

    With symbols, a link counts as complete only if it is so for all values.
    """
    found: list[tuple[Count, Count]] = []
    first: Count = 0
    layer: Count = 0
    is_single = start == 1
    for (a, b, length), opens, closes, ends_single in _complete_ends(leaf, start):
        if opens:
            found += [] if is_single and first == layer else [(first, layer)]
            first = layer + (length if a == b else 1)
        layer, is_single = layer + length, ends_single
        if closes and not opens:
            found.append((first, layer - 1))
            first = layer
    return found + ([] if is_single and first == layer else [(first, layer)])


def is_mirrored_at_single_nodes(leaf: Leaf, start: Parameter) -> bool:
    """Whether the chain is its own mirror image, with one node or one edge in the middle."""
    runs = leaf.runs
    if runs != tuple(Run(b, a, length) for a, b, length in reversed(runs)):
        return False
    *_, is_single = list(_complete_ends(leaf, start))[(len(runs) - 1) // 2]
    return is_single


def _complete_ends(leaf: Leaf, start: Parameter) -> Iterator[tuple[Run, bool, bool, bool]]:
    """Each run, whether its first link is complete, whether its last is, and whether it ends in one node."""
    degrees = {start, *(degree for run in leaf.runs for degree in run[:2])}
    basis = coprime_basis({degree for degree in degrees if isinstance(degree, int)})

    def grown(size: _Size, degree: Parameter, times: Count) -> _Size:
        size = dict(size)
        for base in [degree] if isinstance(degree, str) else factors_over(basis, degree):
            size[base] = size.get(base, 0) + times
        return {base: exponent for base, exponent in size.items() if exponent != 0}

    size, is_known = grown({}, start, 1), True
    for run in leaf.runs:
        is_known &= run.a != ANY_FAN_OUT
        opens = is_known and not grown(size, run.b, -1)
        size = grown(grown(size, run.a, run.length), run.b, -run.length)
        yield run, opens, is_known and not grown(size, run.a, -1), is_known and not size
