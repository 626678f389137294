"""The verdicts on a list of claims."""

from collections.abc import Iterator, Sequence
from typing import Any

from ..claims.claim import Claim
from ..claims.results import ClaimResult, check_claim, overall
from ..documents.claims import claims_html, summary
from ..progress import tracked


class ClaimsReport:
    """Made by `check`. It is true when every claim is proved, and ``report["id"]`` is one claim's result."""

    def __init__(self, claims: Sequence[ClaimResult]) -> None:
        self.claims = claims

    @property
    def verdict(self) -> str:
        """The worst one: "refuted", else "undecided", else "proved"."""
        return overall(result.verdict for result in self.claims)

    @property
    def counterexample(self) -> dict[str, Any] | None:
        """That of the first refuted claim."""
        return next(filter(None, (result.counterexample for result in self.claims)), None)

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __iter__(self) -> Iterator[ClaimResult]:
        return iter(self.claims)

    def __getitem__(self, claim_id: str) -> ClaimResult:
        return {result.id: result for result in self.claims}[claim_id]

    def as_json(self) -> dict[str, Any]:
        return {"verdict": self.verdict, "claims": [result.as_json() for result in self.claims]}

    @property
    def summary(self) -> str:
        return summary(self.claims)

    def __repr__(self) -> str:
        return "\n\n".join([*map(repr, self.claims), *[self.summary] * (len(self.claims) > 1)])

    def _repr_html_(self) -> str:
        return claims_html(self.claims)


def check_claims(claims: Sequence[Claim]) -> ClaimsReport:
    return ClaimsReport([check_claim(claim) for claim in tracked("checking claims", claims)])
