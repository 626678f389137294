"""What a certificate states, and what each kind of evidence for it must offer."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import ClassVar, NamedTuple, Protocol, Self


class Problem(NamedTuple):
    """The matrices that compete: W = I - diag(masses)^-1 L(w), for weights w on the edges."""

    # Whether W must have no negative entry, on or off its diagonal.
    markov: bool = False
    # The stationary law times the number of nodes. None stands for all ones, and makes W symmetric.
    masses: tuple[Fraction, ...] | None = None


CONSENSUS = Problem()


class Statement(NamedTuple):
    """No weights of the problem have a SLEM below `lower`, and `weights` have one of at most `upper`."""

    nodes: Sequence[str]
    edges: Sequence[tuple[int, int]]
    weights: Sequence[Fraction]
    lower: str
    upper: str
    problem: Problem = CONSENSUS


class Evidence(Protocol):
    """One way to prove a statement. Its keys stand in the file beside those of the statement."""

    @property
    def kind(self) -> str: ...

    # What a reader of the verdict must still trust, in sentences.
    TRUSTED: ClassVar[tuple[str, ...]]

    @classmethod
    def read(cls, data: Mapping[str, object], statement: Statement) -> Self:
        """From all keys of a file that are not the statement's. Raises unless they are just its own."""

    def as_json(self) -> dict[str, object]: ...

    def fault(self, statement: Statement) -> str | None:
        """Why a bound does not follow, or None if both do."""
