"""What a checker found."""

import re
import textwrap
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class ProofReport:
    """True when the proof holds. `statement` is what was proved, and `reason` is why it was rejected."""

    statement: str
    trusted: tuple[str, ...] = ()
    reason: str | None = None

    @property
    def verdict(self) -> str:
        return "proved" if self else "rejected"

    def __bool__(self) -> bool:
        return self.reason is None

    def as_json(self) -> dict[str, Any]:
        if self:
            return {"verdict": self.verdict, "statement": self.statement, "trusted": list(self.trusted)}
        return {"verdict": self.verdict, "reason": self.reason}

    def __repr__(self) -> str:
        lines = f"{self.verdict}: {self.statement if self else self.reason}".splitlines()
        if self and self.trusted:
            lines += [
                "",
                "A machine checked every step. This rests on what it does not prove:",
                *(f"- {item}" for item in self.trusted),
            ]
        # A relation stays on one line with what stands beside it.
        tied = (re.sub(r" ([<>!]?=) ", "\0\\1\0", line) for line in lines)
        return "\n".join(textwrap.fill(line, 80, subsequent_indent="  ") for line in tied).replace("\0", " ")

    def _repr_html_(self) -> str:
        from html import escape

        return f'<pre style="white-space: pre-wrap">{escape(repr(self))}</pre>'
