"""Numerical values, and what was checked and assumed."""

import re

from ...derivation.symbols import s, to_sympy
from ...errors import NetworkError
from ...numeric.slem import slem
from ...render.document import Block, Equations, Items, Math, Row, Table, Text, equation
from .writer import Writer

_SAMPLE_DIGITS = 12
_SAMPLE_ROWS = 4
_MOST_SAMPLE_COLUMNS = 4


def numerical_values(writer: Writer, digits: int) -> list[Block]:
    network = writer.network
    if network.leaf.is_general:
        return []
    names = list(network.ranges if writer.hub else network.leaf.ranges)
    if names:
        return _samples(writer, names)
    found = slem(network, digits)
    values = (
        (writer.math("s"), found.slem),
        (writer.math("1 - s"), found.gap),
        (writer.math("arccos(s)"), found.theta),
    )
    return [
        *_exact(writer),
        writer.say("Correctly rounded to {} significant digit{},", str(digits), "s" * (digits > 1)),
        Equations([Row(("~", name, ("decimal", text))) for name, text in values]),
    ]


def _exact(writer: Writer) -> list[Block]:
    step = writer.proof.step("exact_root")
    if not step:
        return []
    if not _is_minimal(writer):
        lead = "The SLEM is a root of this factor of [[characteristic]]:"
    elif step["factor"] != writer.proof.step("characteristic")["polynomial"]:
        lead = "The minimal polynomial of $s$ is a factor of [[characteristic]], namely"
    else:
        lead = ""
    parts: list[Block] = (
        [writer.say(lead), equation(step["factor"], "minimal")]
        if lead
        else [writer.say("The polynomial in [[characteristic]] is the minimal polynomial of $s$.")]
    )
    if "radical" in step:
        parts += [writer.say("Its largest root is"), equation(("=", "s", step["radical"]), "radical")]
    return parts


def _is_minimal(writer: Writer) -> bool:
    """The checker accepts any factor, so one from a stored proof may be reducible."""
    factor = to_sympy(writer.proof.step("exact_root").get("factor", 0))
    polynomial = factor.as_poly(s) if factor.free_symbols == {s} else None
    return bool(
        polynomial and (polynomial.domain.is_ZZ or polynomial.domain.is_QQ) and polynomial.is_irreducible
    )


def _samples(writer: Writer, names: list[str]) -> list[Block]:
    network, rows = writer.network, list[list[Text]]()
    together = len(names) > _MOST_SAMPLE_COLUMNS
    for size in range(2, 2 + _SAMPLE_ROWS):
        try:
            found = slem(network.subs(dict.fromkeys(names, size)), _SAMPLE_DIGITS)
        except NetworkError:
            # No leaf exists for these values.
            continue
        shown = [str(size)] * (1 if together else len(names))
        rows.append([*shown, Math(("decimal", found.slem)), Math(("decimal", found.gap))])
    if not rows:
        return []
    header: list[Text] = ["Every parameter"] if together else [Math(name) for name in names]
    lead = (
        "The table gives some values of the SLEM and of the gap, correctly rounded to {} significant digits."
    )
    return [
        writer.say(lead, str(_SAMPLE_DIGITS)),
        Table(
            [*header, Math("s"), Math(writer.math("1 - s"))], rows, "c" * len(header) + "ll", keys=len(header)
        ),
    ]


def checked_and_assumed(writer: Writer) -> list[Block]:
    outside = ["The decimal values, which rest on proven bounds of their own."] * (
        not writer.network.leaf.is_general
    )
    outside += ["The list of further blocks, which is read from the wiring."] * writer.full
    outside += ["The irreducibility of the minimal polynomial, found by sympy."] * _is_minimal(writer)
    rest = "The checker does not cover the following, which the proof does not use."
    uncovered: list[Block] = [writer.say(rest), Items(outside)] if outside else []
    return [
        writer.say(
            "The proof has {} steps. The checker of petal-symbolic verified each of them in exact polynomial "
            "arithmetic, starting from the definition of the network and without running the derivation. It "
            "checked the hypotheses of the classical theorems below, and assumes the following.",
            str(writer.proof.step_count),
        ),
        Items([writer.prose(_typeset(item)) for item in writer.proof.report.trusted]),
        *uncovered,
    ]


def _typeset(assumption: str) -> str:
    return re.sub(r"\bW(\d?)\b", lambda block: f"$W_{block[1]}$" if block[1] else "$W$", assumption).replace(
        "n-F", "n–F"
    )
