"""Puts the Coq file together: the statement, the general theory, and the network's own proofs."""

from collections.abc import Iterable
from importlib.resources import files
from textwrap import shorten
from typing import NamedTuple

from ...derivation.checked import CheckedProof
from ...errors import OutputError
from ...networks.network import Network
from ...numeric.decimals import require_digits
from .bounds import MAX_LINKS, Bounds, decimal_bounds
from .coverage import COVERED
from .equation import equation_lemmas
from .example import example
from .instance import small_instance
from .petal import OPEN_RANGES, Petal
from .statement import statement
from .terms import comment, with_plain_names, wrapped

# The shipped files, each after those that it needs.
DEFINITIONS = ("graphs", "leaves", "hub", "complete_core", "chebyshev")
THEORY = (
    *("sums", "two_lemmas", "flows", "runs", "layers", "equation", "chebyshev"),
    *("hub", "complete_core", "bounds", "example"),
)


class NetworkText(NamedTuple):
    """What is generated for one network, and the shipped files that it does without."""

    statement: str
    proofs: str
    unused: frozenset[str]


def coq_source(proof: CheckedProof, digits: int = 30) -> str:
    """One self-contained file for Coq 8.16. A concrete network gets bounds on s of `digits` digits, or 30."""
    text = network_text(proof, digits)
    name = shorten(str(proof.network), 300, placeholder=" ...")
    return "".join(
        [
            comment(f"The fastest consensus weights of {name}, written by petal-symbolic."),
            "\n(* Check with coqc. The theorem optimal_weights, at the end, proves `statement` below. *)\n",
            *shipped("definitions", (name for name in DEFINITIONS if name not in text.unused)),
            f"\n{text.statement}\n(* The statement ends here. The rest is its proof. *)\n\n",
            "\n".join(shipped("theory", (name for name in THEORY if name not in text.unused))),
            f"\n{text.proofs}",
        ]
    )


def shipped(folder: str, names: Iterable[str]) -> list[str]:
    return [(files(__package__) / folder / f"{name}.v").read_text(encoding="utf-8") for name in names]


def network_text(proof: CheckedProof, digits: int = 30) -> NetworkText:
    network = proof.network
    if not isinstance(network, Network):
        raise OutputError(
            f"the Coq export covers {COVERED}, and not {network}. "
            "Save the proof as .json, which petal check verifies."
        )
    petal = Petal(proof, network)
    bounds, instance = decimal_bounds(network, require_digits(digits)), small_instance(network)
    claim = statement(petal, bounds)
    parts = ["(** * This network *)", *equation_lemmas(petal), example(petal, instance)]
    if network.is_concrete and not bounds:
        parts.append(comment(f"No decimal bounds on s are given: a leaf has over {MAX_LINKS:,} links."))
    parts += [_theorem(petal, bounds), "Print Assumptions optimal_weights.\n"]
    claim, proofs = with_plain_names(claim, "\n\n".join(parts))
    needed = {
        "hub": network.has_hub,
        "complete_core": not network.has_hub,
        "chebyshev": "cross_run " in proofs,
        "bounds": bounds is not None,
        "example": instance is not None,
    }
    return NetworkText(claim, proofs, frozenset(name for name, used in needed.items() if not used))


def _theorem(petal: Petal, bounds: Bounds | None) -> str:
    core = "" if petal.network.has_hub else f" {petal.core_weight}"
    script = [
        f"destruct ({petal.core}_petal_theorem {petal.n} {petal.depth} {petal.runs}{core})"
        " as (s & leading & optimum).",
        "- lia.",
        f"- exact {petal.fact('table_is_sound')}.",
        *["- field; positive."] * bool(core),
        "- unfold network_runs. read_first_link. field; positive.",
        f"- exists s. split; [exact (leading_root_is_largest _ _ _ leading {petal.fact('same_roots')})|].",
        *([f"  split; [{bounds.tactic}|]."] if bounds else []),
        "  exact optimum.",
    ]
    if petal.parameters:
        script.insert(0, f"intros {' '.join(petal.parameters)}. {OPEN_RANGES}")
    return "\n".join(["Theorem optimal_weights : statement.", "Proof.", *map(wrapped, script), "Qed."])
