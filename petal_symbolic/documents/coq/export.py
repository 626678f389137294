"""Puts the Coq file together: the statement, the general theory, and the network's own proofs."""

from collections.abc import Iterable
from importlib.resources import files
from textwrap import shorten
from typing import NamedTuple

from ...derivation.checked import CheckedProof
from ...networks.network import Network
from ...numeric.decimals import require_digits
from .coverage import require_covered
from .example import example
from .hub_parts import hub_parts
from .petal import Petal
from .petal_parts import petal_parts
from .small_values import small_instance
from .subject import Subject
from .terms import comment, with_plain_names, wrapped

# The shipped files, each after those that it needs.
DEFINITIONS = ("graphs", "leaves", "hub_petal", "ccs_petal", "kinds", "chebyshev")
THEORY = (
    *("sums", "two_lemmas", "flows", "runs", "layers", "equation", "chebyshev"),
    *("hub", "hub_petal", "sweep", "kinds", "complete_core", "ccs_petal", "bounds", "example"),
)
_ALWAYS = {"graphs", "leaves", "sums", "two_lemmas", "flows", "runs", "layers", "equation"}


class NetworkText(NamedTuple):
    """What is generated for one network, and the shipped files that it needs."""

    statement: str
    proofs: str
    files: set[str]


def coq_source(proof: CheckedProof, digits: int = 30) -> str:
    """One self-contained file for Coq 8.16. A concrete network gets bounds on s of `digits` digits, or 30."""
    text = network_text(proof, digits)
    name = shorten(str(proof.network), 300, placeholder=" ...")
    return "".join(
        [
            comment(f"The fastest consensus weights of {name}, written by petal-symbolic."),
            "\n(* Check with coqc. The theorem optimal_weights, at the end, proves `statement` below. *)\n",
            *shipped("definitions", (name for name in DEFINITIONS if name in text.files)),
            f"\n{text.statement}\n(* The statement ends here. The rest is its proof. *)\n\n",
            "\n".join(shipped("theory", (name for name in THEORY if name in text.files))),
            f"\n{text.proofs}",
        ]
    )


def shipped(folder: str, names: Iterable[str]) -> list[str]:
    return [(files(__package__) / folder / f"{name}.v").read_text(encoding="utf-8") for name in names]


def network_text(proof: CheckedProof, digits: int = 30) -> NetworkText:
    network, subject, digits = proof.network, Subject(proof), require_digits(digits)
    require_covered(network)
    parts = petal_parts(Petal(proof, network), digits) if isinstance(network, Network) else hub_parts(subject)
    instance = small_instance(network)
    statement = [
        "(* This network. A run has its first and last link, then fan_out, fan_in and the weight. *)",
        *subject.allowed(),
        *parts.definitions,
        subject.define("is_network", parts.shape, " G leaf layer"),
        wrapped(f"Definition statement :={subject.for_all}", ""),
        wrapped(f"exists s, largest {subject.applied('characteristic')} s /\\"),
        *(wrapped(f"{claim} /\\") for claim in parts.claims),
        wrapped(f"forall G leaf layer, {subject.called('is_network')} G leaf layer ->"),
        wrapped(f"optimal G ({parts.weights}) s.", "    ") + "\n",
    ]
    proofs = [
        "(** * This network *)",
        *parts.lemmas,
        example(subject, parts.shape, instance),
        f"Theorem optimal_weights : statement.\n{subject.script(parts.script)}",
        "Print Assumptions optimal_weights.\n",
    ]
    texts = with_plain_names("\n".join(statement), "\n\n".join(proofs))
    return NetworkText(texts[0], texts[1], _ALWAYS | parts.files | ({"example"} if instance else set()))
