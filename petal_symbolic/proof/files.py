"""Proof files: JSON that holds only what is checked."""

import json
import os
from typing import Any

from ..errors import FormatError
from ..files import FilePath, read_text
from .kernel.checker import check_data
from .report import ProofReport

MAX_FILE_BYTES = 200_000_000


def read_json(path: FilePath) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        # A reader might believe the first of two values, while the checker sees the last.
        if len(data := dict(pairs)) < len(pairs):
            raise ValueError("a key appears twice")
        return data

    text = read_text(path, MAX_FILE_BYTES)
    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except (ValueError, RecursionError) as error:
        raise FormatError(f"{os.fspath(path)} is damaged or is not JSON: {error}. Write it again.") from None


def check_proof(source: Any) -> ProofReport:
    """Check a derivation, the content of a proof file, or the file at a path."""
    if isinstance(source, str | os.PathLike):
        return check_data(read_json(source))
    return check_data(source.as_json() if hasattr(source, "as_json") else source)
