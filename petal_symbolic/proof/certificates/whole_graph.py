"""Evidence that fits every graph: a dual point, and a factorisation of the whole matrix."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar, NamedTuple, Self

from ...errors import LimitError, excerpt
from ..shapes import list_of, require, require_keys, value_of
from .definite import MAX_SIZE
from .pencil import Pencil
from .statement import Statement

MAX_BITS = 400
# Nodes cubed times bits squared, and edges times dual vectors: some minutes of checking.
_MAX_FACTOR_WORK, _MAX_DUAL_WORK = MAX_SIZE**3 * 80**2, 10**9
TOO_LARGE = "the certificate is larger than any that solve writes. Write it again."


class Weighting(NamedTuple):
    """Weights with bounds on their SLEM. `upper` is checked in units of 4^-bits, `lower` with `vector`."""

    weights: Sequence[Fraction]
    lower: str
    upper: str
    bits: int
    vector: list[int]


@dataclass(frozen=True)
class WholeGraph:
    """`upper` is checked in units of 4^-bits. The vectors `plus` and `minus` are a dual point."""

    bits: int
    plus: list[list[int]]
    minus: list[list[int]]
    # For a Markov chain, the dual numbers of the nodes. Without them the bound holds for weights of any sign.
    prices: Sequence[int] = ()

    kind: ClassVar[str] = "whole-graph"
    # What a reader of the verdict must still trust.
    TRUSTED: ClassVar[tuple[str, ...]] = (
        "Weak duality: no weights do better than the value of a dual point, less its residuals, as no entry "
        "of a symmetric matrix exceeds its norm.",
        "Linear algebra: RR' has no negative eigenvalue, Gershgorin's theorem, and a Rayleigh quotient lies "
        "between the extreme eigenvalues.",
        "The checker's own code, Python's exact integers and fractions, and numpy's 64-bit integers.",
    )

    @classmethod
    def read(cls, data: Mapping[str, object], statement: Statement) -> Self:
        """From the keys of a file that are not the statement's."""
        has_prices = statement.problem.markov and "prices" in data
        require_keys(data, "bits plus minus" + " prices" * has_prices)
        size = len(statement.nodes)
        plus, minus = (
            [read_vector(vector, size) for vector in list_of(data[side], list, f"{side} must list vectors")]
            for side in ("plus", "minus")
        )
        if len(statement.edges) * (len(plus) + len(minus)) > _MAX_DUAL_WORK:
            raise LimitError(TOO_LARGE)
        prices = read_vector(data["prices"], size) if has_prices else ()
        return cls(read_bits(data["bits"], size), plus, minus, prices)

    def as_json(self) -> dict[str, object]:
        vectors = {"plus": list(map(list, self.plus)), "minus": list(map(list, self.minus))}
        return {"bits": self.bits, **vectors, **({"prices": list(self.prices)} if self.prices else {})}

    def fault(self, statement: Statement) -> str | None:
        """Why a bound does not follow, or None if both do."""
        nodes, edges, weights, lower, upper, problem = statement
        pencil = Pencil(len(nodes), edges, problem)
        if Fraction(lower) > pencil.dual_bound(self.plus, self.minus, self.prices):
            return f"the dual point does not prove the lower bound {excerpt(lower)}"
        if not pencil.proves_upper(weights, Fraction(upper), self.bits):
            return f"the SLEM of the listed weights is not shown to be at most {excerpt(upper)}"
        return None


def read_vector(value: object, size: int) -> list[int]:
    vector = list_of(value, int, "a vector must hold one integer for each node", size)
    require(max(map(abs, vector)).bit_length() <= 2 * MAX_BITS, "an entry of a vector is too large")
    return vector


def read_bits(value: object, size: int) -> int:
    demand = f"bits must be an integer from 1 to {MAX_BITS}"
    bits = value_of(value, int, demand)
    require(0 < bits <= MAX_BITS, demand)
    if size > MAX_SIZE or size**3 * bits**2 > _MAX_FACTOR_WORK:
        raise LimitError(TOO_LARGE)
    return bits


def weighting_fault(pencil: Pencil, name: str, other: Weighting) -> str | None:
    which = f"the SLEM of the weights {excerpt(name)} is not shown to be"
    if Fraction(other.lower) > pencil.rayleigh_bound(other.weights, other.vector, other.bits):
        return f"{which} at least {excerpt(other.lower)}"
    if not pencil.proves_upper(other.weights, Fraction(other.upper), other.bits):
        return f"{which} at most {excerpt(other.upper)}"
    return None
