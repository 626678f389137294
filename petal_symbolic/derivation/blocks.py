"""The blocks, vectors and Gram matrices of a checked proof, as sympy objects."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import sympy

from ..display import displayed
from ..errors import LimitError, NetworkError
from ..networks.strata import LayerRanges, further_blocks
from ..proof.kernel.setting import Arm, Entry
from .banded import MAX_WRITTEN_OUT, Band, Banded, Matrix
from .checked import CheckedProof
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
        return displayed("notebook.blocks_markdown", Blocks([self]))


class Blocks(dict[str, Block]):
    """The blocks by name. `complete` is False where the further blocks are not known as ranges of layers."""

    def __init__(self, blocks: Iterable[Block], complete: bool = True) -> None:
        super().__init__((block.name, block) for block in blocks)
        self.complete = complete

    def mapped(self, change: Callable[[Expr], Expr]) -> "Blocks":
        """With every expression changed."""
        changed = (
            Block(
                block.name,
                (change(block.layers[0]), change(block.layers[1])),
                change(block.multiplicity),
                block.banded.mapped(change),
                None if block.family is None else change(block.family),
            )
            for block in self.values()
        )
        return Blocks(changed, self.complete)

    def _repr_markdown_(self) -> str:
        return displayed("notebook.blocks_markdown", self)


def _bands(proof: CheckedProof, rule: str, name: str, kind: int = 1) -> tuple[Band, ...]:
    return tuple(Band(*map(to_sympy, (*span, entry))) for span, entry in proof.each(rule, name, kind))


def _by_inner_layer(proof: CheckedProof, name: str) -> tuple[Band, ...]:
    """An entry of each link, in the row of the layer that the link starts from."""
    return tuple(band.moved(-1) for band in _bands(proof, "vectors", name))


def only_leaf(proof: CheckedProof, purpose: str) -> Arm:
    """That of a petal network or a chain, whose blocks are tridiagonal and whose flows are polynomials."""
    if proof.setting.centre:
        raise NetworkError(f"{purpose} is for petal networks and chains, not for {proof.network}.")
    return proof.setting.arms[1]


def blocks_of(proof: CheckedProof) -> Blocks:
    arm = only_leaf(proof, "the list of blocks")
    last, n = to_sympy(arm.length), to_sympy(arm.copies)
    whole = Banded(
        sympy.S.Zero, last, _bands(proof, "layers", "diagonal"), _by_inner_layer(proof, "coupling")
    )
    blocks = [Block("W1", (whole.first, last), sympy.S.One, whole)]
    if arm.entry is Entry.TIP:
        return Blocks(blocks, complete=False)
    if arm.entry is Entry.HUB:
        second = replace(whole, first=sympy.S.One)
    else:
        second = replace(whole, diagonal=_bands(proof, "layers", "core_diagonal") + whole.diagonal[1:])
    blocks.append(Block("W2", (second.first, last), n - 1, second))
    further = arm.leaf and further_blocks(arm.leaf)
    for layers, multiplicity, family in (member for ranges in further or [] for member in _members(ranges)):
        part = replace(whole, first=layers[0], last=layers[1])
        blocks.append(Block(f"W{len(blocks) + 1}", layers, sympy.Mul(n, multiplicity), part, family))
    return Blocks(blocks, complete=further is not None)


def _members(ranges: LayerRanges) -> Iterator[tuple[tuple[Expr, Expr], Expr, Expr | None]]:
    """The layers of each block, how often it occurs in one leaf, and the size of its family."""
    siblings, count = to_sympy(ranges.siblings), to_sympy(ranges.count)
    groups = sympy.Mul(*(_power(to_sympy(base), to_sympy(exponent)) for base, exponent in ranges.groups))
    is_listed = count.is_Integer and count <= _MOST_LISTED
    for step in range(count) if is_listed else [j]:
        layers = to_sympy(ranges.first) + step, to_sympy(ranges.last) - step * int(ranges.closed)
        yield layers, sympy.Mul(groups, siblings**step, siblings - 1), None if is_listed else count


def _power(base: Expr, exponent: Expr) -> Expr:
    """A power of a number with a large exponent is kept as a symbol, or sympy would multiply it out."""
    if base.is_Integer and exponent.is_Integer and exponent > 64:
        return sympy.UnevaluatedExpr(sympy.Pow(base, exponent, evaluate=False))
    return base**exponent


def grams_of(proof: CheckedProof, kind: int = 1) -> tuple[Banded, Banded]:
    """G of the vectors beta, and G' of the vectors alpha."""
    diagonal, beside = _bands(proof, "vectors", "gram", kind), _bands(proof, "layers", "gram", kind)
    of_alpha = Banded(diagonal[0].first, diagonal[-1].last, diagonal, beside)
    at_hub = _bands(proof, "vectors", "gram_beta", kind)
    return replace(of_alpha, diagonal=at_hub + diagonal[len(at_hub) :]), of_alpha


def vectors_of(proof: CheckedProof) -> tuple[Banded, Banded]:
    """Matrices whose columns are the alpha_i, and the beta_i. With a complete core they are the same."""
    arm = only_leaf(proof, "the matrix of vectors")
    # Column i holds alpha_i, so column 0 is zero at a hub.
    heads, tails = _bands(proof, "vectors", "head"), _by_inner_layer(proof, "tail")
    alpha = Banded(sympy.S.Zero, to_sympy(arm.length), heads, tails, lower=())
    return alpha, replace(alpha, first=sympy.S.One) if arm.entry is Entry.HUB else alpha


def unit_eigenvector(proof: CheckedProof) -> sympy.ImmutableMatrix | Expr:
    """v, the unit vector with W1 v = v: a sympy matrix, or for a symbolic length its entry in layer i."""
    bands, length = _bands(proof, "vectors", "growth"), only_leaf(proof, "v").length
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
