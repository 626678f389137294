"""Checks that the steps of a proof lead from the network that it names to the theorem."""

from collections.abc import Callable
from typing import Any

from ...errors import FormatError, PetalError, ProofError, excerpt
from ...networks.network import Network, petal
from ...progress import Progress
from ..report import ProofReport
from . import rules_blocks as blocks
from . import rules_equation as equation
from . import rules_optimality as optimality
from .algebra import work_limit
from .steps import Fact, Record, Setting, Span, Step

FORMAT, VERSION = "petal-proof", 1
# The terms that one step may handle. Some steps visit every stretch of links.
MAX_WORK, WORK_PER_LINK = 500_000, 1000

TRUSTED = (
    "Equitable partition: on vectors constant on layers, W acts as its quotients W1 and W2.",
    "Perron-Frobenius: an irreducible matrix with no negative entry has its spectral radius as a simple "
    "eigenvalue, with a positive eigenvector.",
    "Cauchy interlacing: the eigenvalues of a principal submatrix of a symmetric matrix lie between its "
    "extreme ones.",
    "Weak duality: no weights do better than the value of a feasible dual point.",
    "Linear algebra: similar matrices share their eigenvalues, and a tridiagonal system has a solution other "
    "than zero just when its recurrence ends in zero.",
    "The definitions of the leaves, the checker's own code, and Python's exact integers and fractions.",
)

# Each rule with what its steps range over.
_RULES: dict[str, tuple[Callable[[Step], Fact], str | None]] = {
    rule.__name__: (rule, scope)
    for scope, rules in (
        ("layers", [blocks.layers]),
        ("links", [blocks.vectors, blocks.slackness, optimality.comparison, optimality.recurrence]),
        ("links", [optimality.signs, equation.closed_form, equation.values]),
        (None, [optimality.induction, optimality.perron_frobenius, optimality.primal, optimality.dual]),
        (None, [optimality.theorem, equation.characteristic, equation.exact_root]),
    )
    for rule in rules
}


def check_data(proof: object) -> ProofReport:
    """Check the content of a proof file. Raises FormatError if it does not have that shape."""
    data = _fields(proof, "the proof", format=str, version=int, network=dict, ranges=dict, steps=list)
    if (data["format"], data["version"]) != (FORMAT, VERSION):
        found = f"{excerpt(data['format'])}, version {excerpt(data['version'])}"
        raise FormatError(f"this release reads {FORMAT} version {VERSION}, not {found}. Try a newer one.")
    named = _fields(data["network"], "the network", core=str, n=str, leaf=str)
    if not all(type(least) is int for least in data["ranges"].values()):
        raise FormatError("damaged proof: each range must be a whole number. Write the proof again.")
    records = [_record(step, place) for place, step in enumerate(data["steps"], 1)]
    where = "the network"
    known: dict[tuple[str, Span | None], Fact] = {}
    try:
        network = petal(named["core"], named["n"], leaf=named["leaf"])
        if len(records) < len(network.leaf.runs):
            raise ProofError("it has more runs of links than the proof has steps")
        setting = Setting(network)
        if data["ranges"] != setting.network.ranges:
            raise ProofError(f"its ranges are {dict(setting.network.ranges)}, not {excerpt(data['ranges'])}")
        with Progress("checking", len(records)) as progress:
            for record in records:
                where = f"step {excerpt(record.name)}"
                known[record.rule, record.span] = _check_step(record, setting, known)
                progress.advance()
    except PetalError as error:
        return ProofReport("", reason=f"{where}: {error}")
    if ("theorem", None) not in known or len({record.name for record in records}) < len(records):
        return ProofReport("", reason="the steps must have different ids, and one must conclude the theorem")
    return ProofReport(_statement(setting, known), TRUSTED)


def _check_step(record: Record, setting: Setting, known: dict[tuple[str, Span | None], Fact]) -> Fact:
    if record.rule not in _RULES or (record.rule, record.span) in known:
        raise ProofError(f"the rule {excerpt(record.rule)} is unknown, or was already applied to this range")
    rule, scope = _RULES[record.rule]
    if record.span not in (getattr(setting, scope) if scope else [None]):
        raise ProofError(f"the network has no range {excerpt(record.span)} for this rule")
    step = Step(record, setting, known)
    with work_limit(MAX_WORK + WORK_PER_LINK * len(setting.links)):
        fact = rule(step)
    if spare := sorted(step.unread_formulas | step.unused_premises):
        raise ProofError(f"it holds {excerpt(spare)}, which its rule does not use")
    return {**fact, "name": record.name}


def _fields(data: object, what: str, **types: type) -> dict[str, Any]:
    if not isinstance(data, dict) or {key: type(value) for key, value in data.items()} != types:
        wanted = ", ".join(f"{key} ({kind.__name__})" for key, kind in types.items())
        raise FormatError(f"damaged proof: {what} must hold exactly {wanted}. Write the proof again.")
    return data


def _record(data: object, place: int) -> Record:
    step = _fields(data, f"step {place}", id=str, rule=str, range=list, uses=list, formulas=dict)
    texts = [*step["range"], *step["uses"], *step["formulas"], *step["formulas"].values()]
    if not all(isinstance(text, str) for text in texts):
        raise FormatError(f"damaged proof: the range, uses and formulas of step {place} must be text.")
    return Record(step["id"], step["rule"], tuple(step["range"]) or None, step["uses"], step["formulas"])


def _statement(setting: Setting, known: dict[tuple[str, Span | None], Fact]) -> str:
    network: Network = setting.network
    bounds = ", ".join(f"{name} >= {least}" for name, least in network.ranges.items())
    scope = f", for all integers {bounds}" if bounds else ""
    scope += "" if network.always_exists else " (wherever its layers have whole numbers of nodes)"
    weights, rules = [], []
    for span in setting.links:
        links = f"link {span[0]}" if span[0] == span[1] else f"links i = {span[0]} to {span[1]}"
        weights.append(f"- {links}: {known['comparison', span]['text']['weight']}")
        rules.append(f"- {links}: {known['recurrence', span]['text']}")
    root = [f"f({network.leaf.length + 1}), where f({int(network.has_hub)}) = 1 and", *rules]
    if ("characteristic", None) in known:
        root = [f"{known['characteristic', None]['text']}."]
    claim = f"on {network}{scope}, these weights minimise the SLEM over all edge weights:"
    inner = ["- inside a layer: 0"] * network.leaf.has_inner_edges
    return "\n".join([claim, *weights, *inner, f"The SLEM is the largest root s of {root[0]}", *root[1:]])
