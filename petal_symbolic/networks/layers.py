"""Whether the layers of a leaf exist, and how many nodes and edges they hold."""

from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import gcd

from ..errors import LimitError, NetworkError
from .leaf import ANY_FAN_OUT, Leaf, Run
from .parameters import Count, Parameter

# Layers are sized with plain integers up to here, and by their exponents beyond.
MAX_COUNT_BITS = 2**20
_MOST_RATIO_BITS, _MOST_RATIO_POWER = 4096, 64


def require_whole_layers(leaf: Leaf, roots: Parameter = 1) -> None:
    """Check N_i = N_(i-1) a_i / b_i and b_i <= N_(i-1) from N_0 = `roots`, wherever the sizes are numbers."""
    # Layer 0 is what a link 0 from one node would fan out to.
    links = (Run(roots, 1), *leaf.runs)
    known = list(_numeric_runs(links))
    runs = [run for _, run in known]
    modest = _bits(run for run in runs if run[2] > 1) <= MAX_COUNT_BITS
    fault = _first_fault(runs) if modest else _first_fault_by_exponents(runs)
    if fault is not None:
        position, cause = known[fault[0]][0], fault[1]
        a, b, _ = links[position]
        start = sum(run.length for run in links[:position])
        raise NetworkError(
            f"the layers do not divide in the run of link({a},{b}) that starts at link {start}: {cause}. "
            "A layer of N nodes needs b <= N, and the next one has N*a/b nodes. Change a or b."
        )


def _numeric_runs(runs: Iterable[Run]) -> Iterator[tuple[int, tuple[int, int, int]]]:
    """Runs of numbers that must fit whatever the symbols are, each with the position of the run it tests.

    Symbols in a layer's size can cancel, as in paths(m,k). The links up to there then count as one.
    """
    powers: dict[Parameter, Count] = {}
    ratio = Fraction(1)
    for position, (a, b, length) in enumerate(runs):
        if not powers and isinstance(b, int):
            if isinstance(a, int) and (isinstance(length, int) or a == b):
                yield position, (a, b, length if isinstance(length, int) else 1)
                continue
            yield position, (b, b, 1)
        if a == ANY_FAN_OUT or max(ratio.as_integer_ratio()).bit_length() > _MOST_RATIO_BITS:
            return
        for degree, exponent in ((a, length), (b, -length)):
            total = powers.pop(degree, 0) + exponent
            if isinstance(degree, int) and isinstance(total, int) and abs(total) <= _MOST_RATIO_POWER:
                ratio *= Fraction(degree) ** total
            elif degree != 1 and total != 0:
                powers[degree] = total
        if not powers:
            yield position, (ratio.numerator, 1, 1)
            yield position, (1, ratio.denominator, 1)
            ratio = Fraction(1)


def _bits(runs: Iterable[tuple[int, int, int]]) -> int:
    return sum(length * max(a, b).bit_length() for a, b, length in runs if a != b)


_TOO_FEW = "a layer has fewer than b nodes"
_NOT_WHOLE = "a layer would hold a fraction of a node"


def _first_fault(runs: list[tuple[int, int, int]]) -> tuple[int, str] | None:
    # The layer's size is kept as factors with their counts. A run takes only those it needs, so the
    # numbers stay short and the cost linear.
    factors: dict[int, int] = {}
    for position, (a, b, length) in enumerate(runs):
        size = 1
        growth, shrinkage = (1, 1) if a == b else (a**length, b**length)
        while True:
            following, remainder = divmod(size * growth, shrinkage)
            # Sizes are monotone along a run, and b <= N_(i-1) is the same as a <= N_i.
            if size >= b and not remainder and following >= a:
                break
            if not factors:
                return position, _NOT_WHOLE if remainder and size >= b else _TOO_FEW
            factor, count = (shrinkage, factors.pop(shrinkage)) if shrinkage in factors else factors.popitem()
            size *= factor
            if count > 1:
                factors[factor] = count - 1
        if following > 1:
            factors[following] = factors.get(following, 0) + 1
    return None


def _first_fault_by_exponents(runs: list[tuple[int, int, int]]) -> tuple[int, str] | None:
    basis = coprime_basis({degree for a, b, _ in runs for degree in (a, b)})
    size: Counter[int] = Counter()

    def smaller_than(bound: int) -> bool:
        product = 1
        for base, exponent in size.items():
            product *= base ** min(exponent, bound.bit_length())
            if product >= bound:
                break
        return product < bound

    for position, (a, b, length) in enumerate(runs):
        if smaller_than(b):
            return position, _TOO_FEW
        for degree, change in ((a, length), (b, -length)):
            for base in factors_over(basis, degree):
                size[base] += change
                if size[base] < 0:
                    return position, _NOT_WHOLE
        if smaller_than(a):
            return position, _TOO_FEW
    return None


def coprime_basis(numbers: set[int]) -> list[int]:
    """Pairwise coprime integers of which every given number is a product; cheaper than factoring."""
    basis: list[int] = []
    pending = sorted(numbers, reverse=True)
    while pending:
        number = pending.pop()
        if number == 1:
            continue
        shared = next((base for base in basis if gcd(base, number) > 1), None)
        if shared is None:
            basis.append(number)
        elif number % shared == 0:
            pending.append(number // shared)
        else:
            basis.remove(shared)
            common = gcd(shared, number)
            pending += [shared // common, number // common, common]
    return basis


def factors_over(basis: list[int], number: int) -> Iterator[int]:
    """Each member of the basis, as often as it divides the number."""
    for base in basis:
        while number % base == 0:
            number //= base
            yield base
        if number == 1:
            return


def count_leaf(leaf: Leaf, roots: int = 1) -> tuple[int, int]:
    """The nodes past layer 0, and the edges, of a concrete leaf."""
    if _bits(map(numbers_of, leaf.runs)) > MAX_COUNT_BITS:
        raise LimitError("the network has too many nodes to count: the limit is about 10^150000.")
    size, nodes, edges = roots, 0, 0
    for piece in leaf.pieces:
        copies, edges_before, cliques = size, edges, dict(piece.cliques)
        for position, run in enumerate(piece.runs):
            a, b, length = numbers_of(run)
            if a == b:
                added = size * length
            else:
                last = size * a**length // b**length
                added, size = (last - size) * a // (a - b), last
            nodes += added
            edges += added * b + added * (int(cliques.get(position, 1)) - 1) // 2
        if piece.wiring:
            edges = edges_before + copies * len(piece.wiring.edges)
    return nodes, edges


def numbers_of(run: Run) -> tuple[int, int, int]:
    """The degrees and the length of a run of a concrete leaf."""
    a, b, length = run
    assert isinstance(a, int) and isinstance(b, int) and isinstance(length, int)
    return a, b, length
