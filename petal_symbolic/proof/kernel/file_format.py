"""The content of a proof file, read without trusting its shape."""

from typing import Any, NamedTuple

from ...errors import FormatError, excerpt
from .steps import Key, Record

FORMAT, VERSION = "petal-proof", 2


class ProofFile(NamedTuple):
    version: int
    network: dict[str, str]
    # The kind of leaf that holds the centre, or 0.
    trunk: int
    ranges: dict[str, int]
    records: list[Record]


def read_proof(content: object) -> ProofFile:
    head = content if isinstance(content, dict) else {}
    version = head.get("version")
    if (
        type(version) is int
        and "format" in head
        and (head["format"] != FORMAT or version not in (1, VERSION))
    ):
        found = f"{excerpt(head['format'])}, version {excerpt(version)}"
        raise FormatError(
            f"this release reads {FORMAT} up to version {VERSION}, not {found}. Try a newer one."
        )
    is_new = version == VERSION
    data = _fields(
        content,
        "the proof",
        "centre" * is_new,
        format=str,
        version=int,
        network=dict,
        ranges=dict,
        steps=list,
    )
    if not all(type(least) is int for least in data["ranges"].values()):
        raise FormatError("damaged proof: each range must be a whole number. Write the proof again.")
    if not all(type(text) is str for text in data["network"].values()):
        raise FormatError("damaged proof: the network must be named in text. Write the proof again.")
    if not is_new:
        _fields(data["network"], "the network", "", core=str, n=str, leaf=str)
    records = [_record(step, place, is_new) for place, step in enumerate(data["steps"], 1)]
    return ProofFile(data["version"], data["network"], data.get("centre", 0), data["ranges"], records)


def _fields(data: object, what: str, optional_number: str, **types: type) -> dict[str, Any]:
    if optional_number and isinstance(data, dict) and optional_number in data:
        types[optional_number] = int
    if not isinstance(data, dict) or {key: type(value) for key, value in data.items()} != types:
        wanted = ", ".join(f"{key} ({kind.__name__})" for key, kind in types.items())
        raise FormatError(f"damaged proof: {what} must hold exactly {wanted}. Write the proof again.")
    return data


def _record(data: object, place: int, is_new: bool) -> Record:
    step = _fields(
        data, f"step {place}", "kind" * is_new, id=str, rule=str, range=list, uses=list, formulas=dict
    )
    texts = [*step["range"], *step["uses"], *step["formulas"], *step["formulas"].values()]
    if not all(isinstance(text, str) for text in texts):
        raise FormatError(f"damaged proof: the range, uses and formulas of step {place} must be text.")
    key = Key(step["rule"], tuple(step["range"]) or None, step.get("kind", 1))
    return Record(step["id"], key, step["uses"], step["formulas"])
