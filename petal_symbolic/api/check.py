"""The one entry point for checking: proofs, certificates, claims files and single claims."""

import os
import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ..errors import PetalError, excerpt
from ..files import read_bytes, suffix_of
from ..networks.leaf import Leaf
from ..networks.structure import Structure
from ..proof.certificates import FORMAT as CERTIFICATE
from ..proof.json_file import MAX_FILE_BYTES, read_json
from ..proof.kernel.checker import check_data
from ..proof.report import ProofReport

# To check a proof of a derivation takes neither numpy nor sympy, so what needs them is imported on use.
if TYPE_CHECKING:
    from ..graphs.graph import Graph
    from .claims_report import ClaimsReport

_COMPARES = re.compile(r"[=<>≤≥≠≈⩽⩾]|\\[lgn][et]")


def check(
    subject: object,
    *,
    network: Structure | str | None = None,
    leaf: Leaf | str | None = None,
    leaves: str | Sequence[object] | None = None,
    start: object = None,
    core: str | None = None,
    assume: str | Sequence[str] | None = None,
    let: str | Sequence[str] | None = None,
    graph: object = None,
    encoding: str | None = None,
    header: bool | None = None,
    input_format: str | None = None,
    largest_component: bool = False,
) -> "ProofReport | ClaimsReport":
    """Check a derivation, a solution, a proof file (.json), a claims file (.toml), or one claim.

    The report is true only if everything is proved, and has `verdict` and `as_json()`. One claim is text
    or a sympy relation, and the keywords from `network` to `let` go with it. With `graph`, which the last
    keywords help to read, a proof must also be about that graph.

    >>> check("weight(1) = 2/(2 + nk)", network="symmetric").verdict
    'proved'
    """
    loaded = None
    if graph is not None:
        from ..graphs.reading.sources import load_graph

        loaded = load_graph(graph, encoding, header, input_format, largest_component)
    keys = {"network": network, "leaf": leaf, "leaves": leaves, "start": start, "core": core}
    return check_with(subject, {**keys, "assume": assume, "let": let}, loaded)


def check_with(
    subject: Any, keys: Mapping[str, object], graph: "Graph | None"
) -> "ProofReport | ClaimsReport":
    """`keys` are those of a claim's table, for a subject that is one claim."""
    given = {key: value for key, value in keys.items() if value is not None}
    is_path = isinstance(subject, os.PathLike) or (isinstance(subject, str) and _is_path(subject, given))
    if (isinstance(subject, str) and not is_path) or hasattr(subject, "free_symbols"):
        subject = {"id": "claim", "states": subject, **given}
    elif isinstance(subject, bool):
        raise PetalError(
            f"Python has already replaced this claim by {subject}. Write sympy.Eq(a, b), not a == b."
        )
    elif given:
        raise PetalError(
            f"{', '.join(given)}: only for one claim given as text. In a file, it is a claim's key."
        )
    holds_claims = isinstance(subject, list | tuple) or (
        isinstance(subject, Mapping) and {"claim", "states"} & {*subject}
    )
    if not (holds_claims or (is_path and not _is_json(subject))):
        return _check_proof(read_json(subject) if is_path else _proof_in(subject), graph)
    if graph is not None:
        raise PetalError("a graph goes with a proof, not with claims. Leave it out.")
    from ..claims.reading import claims_in, read_claims
    from .claims_report import check_claims

    if is_path:
        return check_claims(read_claims(subject))
    return check_claims(claims_in(subject if "claim" in subject else {"claim": subject}))


def _is_path(text: str, keys: Mapping[str, object]) -> bool:
    if suffix_of(text) in (".toml", ".json") or os.path.exists(text):
        return True
    # Without a comparison it is more likely a mistyped path, unless it looks like a formula in other ways.
    return not (keys or _COMPARES.search(text) or re.search(r"[ ^*(+]", text))


def _is_json(path: str) -> bool:
    if suffix_of(path) in (".json", ".toml") or not os.path.isfile(path):
        return suffix_of(path) == ".json"
    return read_bytes(path, MAX_FILE_BYTES)[:1000].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")[:1] == b"{"


def _proof_in(subject: object) -> object:
    """What its proof file would hold."""
    if hasattr(subject, "certificate"):
        return subject.certificate
    if isinstance(subject, Mapping):
        return subject
    if hasattr(subject, "as_json"):
        return subject.as_json()
    raise PetalError(f"cannot check {excerpt(subject)}. Give a derivation, a solution, a path or a claim.")


def _check_proof(data: object, graph: "Graph | None") -> ProofReport:
    if graph is not None:
        from ..proof.certificates.graph_match import check_for_graph

        return check_for_graph(data, graph)
    if isinstance(data, dict) and data.get("format") == CERTIFICATE:
        from ..proof.certificates.bounds import check_certificate

        return check_certificate(data)
    return check_data(data)
