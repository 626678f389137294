"""Proof files: JSON that holds only what is checked."""

import json
import os

from ..errors import FormatError
from ..files import FilePath, read_text

MAX_FILE_BYTES = 200_000_000


def read_json(path: FilePath) -> object:
    def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
        # A reader might believe the first of two values, while the checker sees the last.
        if len(data := dict(pairs)) < len(pairs):
            raise ValueError("a key appears twice")
        return data

    text = read_text(path, MAX_FILE_BYTES)
    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except (ValueError, RecursionError) as error:
        raise FormatError(f"{os.fspath(path)} is damaged or is not JSON: {error}. Write it again.") from None
