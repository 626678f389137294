"""Checks that the steps of a proof lead from the network that it names to the theorem."""

from collections.abc import Callable, Container
from typing import cast

from ...errors import LimitError, PetalError, ProofError, excerpt
from ...exact.work_limit import Exhausted, allowance, unmetered
from ...networks.names import name_of, network_named
from ...networks.structure import Structure
from ...progress import tracked
from ..report import ProofReport
from . import rules_version_1 as old
from .file_format import read_proof
from .rules_blocks import layers, slackness, vectors
from .rules_candidate import Candidate, candidate
from .rules_centre import branch, centre
from .rules_comparison import comparison, recurrence
from .rules_conditions import Condition, ConditionFails, cells, share, theorem
from .rules_equation import characteristic, closed_form, exact_root, polynomials, response, traces, values
from .rules_flows import flows
from .setting import Arm, Setting, Span
from .steps import Checked, Key, Record, Step
from .theorem import Theorem

# The terms that one step may handle. Some steps visit every run of links.
MAX_WORK, WORK_PER_LINK = 500_000, 1000

Rule = Callable[[Step], object]
# What the steps of a rule range over, in one kind of leaf.
Scope = Callable[[Setting, Arm], Container[Span | None]]


def _rules(*groups: tuple[Scope, list[Rule]]) -> dict[str, tuple[Rule, Scope]]:
    return {rule.__name__: (rule, scope) for scope, rules in groups for rule in rules}


def _once(_: Setting, arm: Arm) -> list[None]:
    return [None] * (arm.kind == 1)


_SHARED = _rules(
    (lambda _, arm: arm.links, [vectors]),
    (lambda _, arm: arm.layers, [layers]),
    (lambda _, arm: arm.rows, [slackness, comparison, recurrence, closed_form, values]),
    (_once, [characteristic, exact_root]),
)
_RULES = {
    1: _SHARED
    | _rules(
        (lambda _, arm: arm.rows, [old.signs]),
        (_once, [old.induction, old.perron_frobenius, old.primal, old.dual, old.theorem]),
    ),
    2: _SHARED
    | _rules(
        (lambda _, arm: arm.rows, [flows]),
        (lambda _, arm: arm.cells, [cells]),
        (lambda setting, arm: _once(setting, arm) if setting.centre else [], [centre]),
        (lambda setting, arm: [None] * (arm in setting.branches), [branch]),
        (lambda _, arm: [None], [response, share]),
        (_once, [polynomials, traces, candidate, theorem]),
    ),
}


def check_data(proof: object) -> ProofReport:
    """Check the content of a proof file. Raises FormatError if it does not have that shape."""
    try:
        return verify(proof).report()
    except ProofError as error:
        return ProofReport("", reason=str(error))


def verify(proof: object, network: Structure | None = None) -> Theorem:
    """The theorem, or ProofError. `network` is the one that the proof names, with any wiring of its own."""
    file = read_proof(proof)
    where = "the network"
    known: dict[Key, Checked] = {}
    try:
        if network is None or name_of(network) != file.network:
            network = network_named(file.network)
        if len(file.records) < sum(len(leaf.runs) for _, leaf in network.kinds if leaf):
            raise ProofError("it has more runs of links than the proof has steps")
        setting = Setting(network, file.trunk)
        if file.ranges != network.ranges:
            raise ProofError(f"its ranges are {dict(network.ranges)}, not {excerpt(file.ranges)}")
        for record in tracked("checking", file.records):
            where = f"step {excerpt(record.name)}"
            known[record.key] = _check_step(record, setting, known, file.version)
        where = "the steps"
        if Key("theorem") not in known or len({record.name for record in file.records}) < len(file.records):
            raise ProofError("they must have different ids, and one must conclude the theorem")
        if file.version == 1:
            for key in (*(Key("flows", span) for span in setting.arms[1].rows), Key("candidate")):
                known[key] = _check_step(Record(key.rule, key, None, {}), setting, known, 2)
    except ConditionFails as error:
        raise ConditionFails(error.reason, error.kind, where) from None
    except PetalError as error:
        # Past a limit a step is neither right nor wrong.
        if isinstance(error, LimitError) and where != "the network":
            raise
        raise ProofError(f"{where}: {error}") from None
    conditions = cast(list[Condition] | None, known[Key("theorem")].fact)
    return Theorem(setting, cast(Candidate, known[Key("candidate")].fact), conditions or [], known)


def _check_step(record: Record, setting: Setting, known: dict[Key, Checked], version: int) -> Checked:
    name, span, kind = record.key
    if name not in _RULES[version] or record.key in known:
        raise ProofError(f"the rule {excerpt(name)} is unknown, or was already applied to this range")
    rule, scope = _RULES[version][name]
    if kind not in setting.arms or span not in scope(setting, setting.arms[kind]):
        raise ProofError(f"the network has no range {excerpt(span)} for this rule")
    step = Step(record, setting, known)
    links = sum(len(arm.links) for arm in setting.arms.values())
    try:
        # A short formula can expand for hours. The limit is the step's own, whoever asks for the check.
        with unmetered(), allowance(MAX_WORK + WORK_PER_LINK * links):
            fact = rule(step)
    except Exhausted:
        raise ProofError("its formulas are too large to check") from None
    if spare := sorted((record.formulas.keys() - step.formulas_read) | step.unused_premises):
        raise ProofError(f"it holds {excerpt(spare)}, which its rule does not use")
    return Checked(record.name, fact, step.equations, step.formulas_read)
