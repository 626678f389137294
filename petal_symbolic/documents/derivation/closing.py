"""Numerical values, and what was checked and assumed."""

import re

from ...derivation.search import solved
from ...derivation.symbols import s, to_sympy
from ...errors import NetworkError, UndecidedError
from ...networks.network import Network
from ...numeric.slem import Slem
from ...render.document import Block, Equations, Items, Math, Row, Table, Text, equation
from ..coq.coverage import covers
from .theorem import has_remark
from .writer import Writer

_COQ = (
    "The export to Coq covers this network. It writes the theorem with its whole proof, the lemmas included, "
    "as one file that Coq can check. Coq was not run to make this document."
)
_FORMULAS_IN_TRUST = re.compile(r"\b(0 <= s < 1|r >= 0|r < s|[gh])\b")
_SAMPLE_DIGITS = 12
_SAMPLE_ROWS = 4
_MOST_SAMPLE_COLUMNS = 4


def open_symbols(writer: Writer) -> list[str]:
    """Those on which the SLEM depends. With a complete core, n is not one of them."""
    network = writer.network
    return list(
        network.leaf.ranges if isinstance(network, Network) and not network.has_hub else network.ranges
    )


def numerical_values(writer: Writer, slem: Slem | None) -> list[Block]:
    if slem is None:
        return [] if writer.is_general else _samples(writer, open_symbols(writer))
    values = (("s", slem.slem), ("1 - s", slem.gap), ("arccos(s)", slem.theta))
    return [
        *_exact(writer),
        writer.say(f"Correctly rounded to {slem.digits} significant digit{'s' * (slem.digits > 1)},"),
        Equations([Row(("~", writer.math(name), ("decimal", text))) for name, text in values]),
    ]


def _exact(writer: Writer) -> list[Block]:
    stated = writer.proof.stated("exact_root")
    if not stated:
        return []
    factor = equation(stated["factor"], "minimal")
    parts: list[Block]
    if not _is_minimal(writer):
        parts = [writer.say("The SLEM is a root of a factor of [[characteristic]]:"), factor]
    elif stated["factor"] != writer.proof.stated("characteristic")["polynomial"]:
        parts = [writer.say("The minimal polynomial of $s$ is a factor of [[characteristic]]:"), factor]
    else:
        parts = [writer.say("The polynomial in [[characteristic]] is the minimal polynomial of $s$.")]
    if "radical" in stated:
        parts += [writer.say("Its largest root is"), equation(stated["radical"], "radical")]
    return parts


def _is_minimal(writer: Writer) -> bool:
    """The checker accepts any factor, so one from a stored proof may be reducible."""
    factor = to_sympy(writer.proof.step("exact_root").get("factor", 0))
    polynomial = factor.as_poly(s) if factor.free_symbols == {s} else None
    return bool(
        polynomial and (polynomial.domain.is_ZZ or polynomial.domain.is_QQ) and polynomial.is_irreducible
    )


def _samples(writer: Writer, names: list[str]) -> list[Block]:
    rows = list[list[Text]]()
    together = len(names) > _MOST_SAMPLE_COLUMNS
    least = max(2, *(writer.network.ranges[name] for name in names))
    for size in range(least, least + _SAMPLE_ROWS):
        try:
            found = solved(writer.proof, dict.fromkeys(names, size), _SAMPLE_DIGITS)
        except (NetworkError, UndecidedError):
            # For these values there is no such network, or the theorem does not apply to it.
            continue
        shown = [str(size)] * (1 if together else len(names))
        rows.append([*shown, Math(("decimal", found.slem)), Math(("decimal", found.gap))])
    if not rows:
        return []
    header: list[Text] = ["Every parameter"] if together else [Math(name) for name in names]
    keys = len(header)
    return [
        writer.say(
            "The table gives some values of the least SLEM and of its gap, correctly rounded to "
            f"{_SAMPLE_DIGITS} significant digits."
        ),
        Table([*header, writer.prose("$s$"), writer.prose("$1 - s$")], rows, "c" * keys + "ll", keys=keys),
    ]


def checked_and_assumed(writer: Writer) -> list[Block]:
    theorem = writer.proof.theorem
    parts: list[Block] = [
        writer.say(
            f"The checker of petal-symbolic verified {len(theorem.steps)} steps in exact polynomial "
            "arithmetic, from the definition of the network and without running the derivation. They cover "
            "every formula above that is particular to this network, except as listed last, and the "
            "identities on each edge that the lemmas need. ",
            "It decided the side conditions exactly. "
            * bool(writer.network.is_concrete and theorem.conditions),
            "It did not check the argument in words, that is, the proofs of the lemmas and the sums by which "
            "they are applied. So it takes the following on trust.",
        ),
        Items([writer.prose(_FORMULAS_IN_TRUST.sub(r"$\1$", item)) for item in theorem.trusted]),
    ]
    if outside := _outside_the_check(writer):
        rest = "The checker does not cover the following, which the theorem does not use."
        parts += [writer.say(rest), Items(outside)]
    coq = _COQ if covers(writer.network) else "The export to Coq does not cover this network."
    return [*parts, writer.say(coq)]


def _outside_the_check(writer: Writer) -> list[str]:
    network, setting = writer.network, writer.setting
    is_petal, has_traces = isinstance(network, Network), bool(writer.proof.stated("traces"))
    traces = "" if has_traces else "closed forms of the traces and the "
    is_shown = {
        "The semidefinite program and its dual, which only lead to the candidate.": not setting.centre,
        "The decimal values, which mpmath encloses with directed rounding.": not writer.is_general,
        f"The {traces}leading behaviour of the gap, found by sympy or, for a long run, argued in words.": (
            is_petal and network.ranges
        ),
        "The values of the traces, found by sympy.": is_petal and not network.ranges and not has_traces,
        "The fractions given for the SLEM or for weights that depend on it, found from such enclosures.": (
            setting.centre and network.is_concrete
        ),
        "The printed forms of the core's eigenvalues, decimals included, found by sympy.": (
            setting.base and setting.base.given_edges
        ),
        "The list of further blocks, which is read from the wiring.": is_petal and writer.full,
        "The irreducibility of the minimal polynomial, found by sympy.": _is_minimal(writer),
        "The remark on the paper, whose equations the audit of petal-symbolic checks.": has_remark(writer),
    }
    return [item for item in is_shown if is_shown[item]]
