"""The blocks, vectors and Gram matrices of a checked proof, as sympy objects."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import sympy

from ..display import displayed
from ..errors import LimitError, NetworkError
from ..networks.strata import LayerRanges, further_blocks
from ..proof.kernel.setting import Arm, Entry
from ..proof.kernel.syntax import Tree
from .banded import MAX_WRITTEN_OUT, Band, Banded, Matrix
from .checked import CheckedProof, Range
from .symbols import Expr, i, to_sympy

j = sympy.Symbol("j")
# A longer family of nested blocks is given once, in terms of j.
_MOST_LISTED = 8


@dataclass(frozen=True)
class Block:
    """W on `layers` (first, last), which occurs `multiplicity` times.

    With `family` it stands for that many blocks, one for each j = 0, 1, ..., family - 1.
    """

    name: str
    layers: tuple[Expr, Expr]
    multiplicity: Expr
    banded: Banded
    family: Expr | None = None

    @property
    def matrix(self) -> Matrix:
        """A sympy matrix for a concrete length, and the banded form for a symbolic or very long one."""
        return self.banded.written_out()

    def _repr_markdown_(self) -> str:
        return displayed("notebook.blocks_markdown", Blocks({self.name: self}))


class Blocks(dict[str, Block]):
    """The blocks by name. `complete` is False where the further blocks are not known as ranges of layers."""

    complete = True

    def _repr_markdown_(self) -> str:
        return displayed("notebook.blocks_markdown", self)


def _bands(entries: Iterable[tuple[Range, Tree]], shift: int = 0) -> tuple[Band, ...]:
    return tuple(
        Band(to_sympy(first + shift), to_sympy(last + shift), to_sympy(entry).subs(i, i - shift))
        for (first, last), entry in entries
    )


def only_leaf(proof: CheckedProof, purpose: str) -> Arm:
    """That of a petal network or a chain, whose blocks are tridiagonal and whose flows are polynomials."""
    if proof.setting.centre:
        raise NetworkError(f"{purpose} is for petal networks and chains, not for {proof.network}.")
    return proof.setting.arms[1]


def blocks_of(proof: CheckedProof) -> Blocks:
    arm, zero = only_leaf(proof, "the list of blocks"), sympy.S.Zero
    last, n = to_sympy(arm.length), to_sympy(arm.copies)
    diagonal = _bands(proof.each("layers", "diagonal"))
    first_block = Banded(zero, last, diagonal, _bands(proof.each("vectors", "coupling"), -1))
    if arm.entry is Entry.TIP:
        blocks = Blocks(W1=Block("W1", (zero, last), sympy.S.One, first_block))
        blocks.complete = False
        return blocks
    if arm.entry is Entry.HUB:
        second_block = replace(first_block, first=sympy.S.One)
    else:
        second_block = replace(
            first_block, diagonal=_bands(proof.each("layers", "core_diagonal")) + diagonal[1:]
        )
    blocks = Blocks(
        W1=Block("W1", (zero, last), sympy.S.One, first_block),
        W2=Block("W2", (second_block.first, last), n - 1, second_block),
    )
    further = arm.leaf and further_blocks(arm.leaf)
    blocks.complete = further is not None
    for layers, multiplicity, family in (member for ranges in further or [] for member in _members(ranges)):
        name, banded = f"W{len(blocks) + 1}", replace(first_block, first=layers[0], last=layers[1])
        blocks[name] = Block(name, layers, sympy.Mul(n, multiplicity), banded, family)
    return blocks


def _members(ranges: LayerRanges) -> Iterator[tuple[tuple[Expr, Expr], Expr, Expr | None]]:
    siblings, count = to_sympy(ranges.siblings), ranges.count
    groups = sympy.Mul(*(_power(to_sympy(base), to_sympy(exponent)) for base, exponent in ranges.groups))
    is_listed = isinstance(count, int) and count <= _MOST_LISTED
    for step in range(count) if isinstance(count, int) and is_listed else [j]:
        layers = to_sympy(ranges.first) + step, to_sympy(ranges.last) - step * int(ranges.closed)
        multiplicity = sympy.Mul(groups, siblings**step, siblings - 1)
        yield layers, multiplicity, None if is_listed else to_sympy(count)


def _power(base: Expr, exponent: Expr) -> Expr:
    """A power of a number with a large exponent is kept as a symbol, or sympy would multiply it out."""
    if base.is_Integer and exponent.is_Integer and exponent > 64:
        return sympy.UnevaluatedExpr(sympy.Pow(base, exponent, evaluate=False))
    return base**exponent


def grams_of(proof: CheckedProof, kind: int = 1) -> tuple[Banded, Banded]:
    """G of the vectors beta, and G' of the vectors alpha."""
    diagonal, beside = _bands(proof.each("vectors", "gram", kind)), _bands(proof.each("layers", "gram", kind))
    of_alpha = Banded(diagonal[0].first, diagonal[-1].last, diagonal, beside)
    at_hub = _bands(proof.each("vectors", "gram_beta", kind))
    return replace(of_alpha, diagonal=at_hub + diagonal[len(at_hub) :]), of_alpha


def vectors_of(proof: CheckedProof) -> tuple[Matrix, Matrix]:
    """Matrices whose columns are the alpha_i, and the beta_i. With a complete core they are the same."""
    arm = only_leaf(proof, "the matrix of vectors")
    heads, tails = (_bands(proof.each("vectors", name)) for name in ("head", "tail"))
    # Column i holds alpha_i, so column 0 is zero at a hub.
    above = _bands(proof.each("vectors", "tail"), -1)
    alpha = Banded(sympy.S.Zero, tails[-1].last, heads, above, lower=())
    beta = replace(alpha, first=sympy.S.One) if arm.entry is Entry.HUB else alpha
    return alpha.written_out(), beta.written_out()


def unit_eigenvector(proof: CheckedProof) -> sympy.ImmutableMatrix | Expr:
    """v, the unit vector with W1 v = v: a sympy matrix, or for a symbolic length its entry in layer i."""
    bands, length = _bands(proof.each("vectors", "growth")), only_leaf(proof, "v").length
    if isinstance(length, int) and length <= MAX_WRITTEN_OUT:
        entries = [sympy.S.One]
        for first, last, growth in bands:
            for link in range(first, last + 1):
                entries.append(entries[-1] * growth.subs(i, link))
        return sympy.ImmutableMatrix(entries) / sympy.sqrt(sympy.Add(*(entry**2 for entry in entries)))
    pieces, reached, squares = [(sympy.S.One, i <= 0)], sympy.S.One, [sympy.S.One]
    for first, last, growth in bands:
        steps = last - first + 1
        if growth.is_number and growth != 1 and steps.is_Integer and steps > 10**5:
            raise LimitError("the entries of v have too many digits. Use a symbol for the length.")
        entry = reached * (
            sympy.Product(growth.subs(i, j), (j, first, i)) if growth.has(i) else growth ** (i - first + 1)
        )
        pieces.append((entry, i <= last))
        squares.append(
            sympy.Sum(entry**2, (i, first, last))
            if entry.has(i) and steps != 1
            else steps * entry.subs(i, last) ** 2
        )
        reached = entry.subs(i, last)
    norm = sympy.sqrt(sympy.Add(*squares)).xreplace({i: sympy.Dummy("l")})
    return sympy.Piecewise(*pieces) / norm
