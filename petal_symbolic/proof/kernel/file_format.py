"""The content of a proof file, read without trusting its shape."""

from typing import NamedTuple, cast

from ..shapes import list_of, reading, require_keys, table_of, value_of, version_of
from .setting import Span
from .steps import Key, Record

FORMAT, VERSION = "petal-proof", 2


class ProofFile(NamedTuple):
    version: int
    network: dict[str, str]
    # The kind of leaf that holds the centre, or 0.
    trunk: int
    ranges: dict[str, int]
    records: list[Record]


@reading("proof", "Write the proof again.")
def read_proof(content: object) -> ProofFile:
    data = value_of(content, dict, "it must be a JSON object")
    version = version_of(data, FORMAT, VERSION)
    # Version 1 knew only petal networks, which have one kind of leaf and no centre.
    is_new = version > 1
    require_keys(data.keys() - ["centre"] * is_new, "format version network ranges steps")
    network = table_of(data["network"], str, "the network must be named in text")
    if not is_new:
        require_keys(network, "core n leaf")
    steps = list_of(data["steps"], dict, "the steps must be a list of JSON objects")
    return ProofFile(
        version,
        network,
        value_of(data.get("centre", 0), int, "the centre must be a whole number"),
        table_of(data["ranges"], int, "each range must be a whole number"),
        [_record(step, f"step {place}", is_new) for place, step in enumerate(steps, 1)],
    )


def _record(step: dict[str, object], name: str, is_new: bool) -> Record:
    require_keys(step.keys() - ["kind"] * is_new, "id rule range uses formulas", name)
    demand = f"the id, rule, range, uses and formulas of {name} must be text"
    label, rule = list_of([step["id"], step["rule"]], str, demand)
    ends, uses = (list_of(step[key], str, demand) for key in ("range", "uses"))
    kind = value_of(step.get("kind", 1), int, f"the kind of {name} must be a whole number")
    key = Key(rule, cast(Span, tuple(ends)) or None, kind)
    return Record(label, key, uses, table_of(step["formulas"], str, demand))
