"""What a checked proof has shown, and what that rests on."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...exact.formulas import tree_text
from ..report import ProofReport
from .rules_candidate import Candidate
from .rules_conditions import Condition
from .setting import Entry, Setting
from .steps import Checked, Key

_LEMMAS = (
    "The lower lemma: two lists of vectors whose squared differences agree on every edge bound the SLEM of "
    "all weights from below.",
    "The upper lemma: functions g and h that balance at every node bound the SLEM of these weights "
    "from above.",
)
_FLOWS = "The intermediate value theorem, by which the flows of a leaf have one sign at the largest root."
_SIGNS = "The signs at the centre that follow there: 0 <= s < 1, r >= 0, and r < s where a flow leaves it."
_POLYGON = "Lengths of which none exceeds half their sum are the sides of a polygon."
_SIGN_CHANGE = "The upper lemma still holds when h changes sign across one link."
_NAMED_CORE = "The named core is distance-regular, and its extreme eigenvalues are the stated ones."
_INTERVALS = "The outward rounding of mpmath's arithmetic, by which the side conditions were decided."
_CODE = "The definitions of the networks, the checker's own code, and Python's exact integers and fractions."


class Theorem(NamedTuple):
    setting: Setting
    candidate: Candidate
    conditions: list[Condition]
    steps: Mapping[Key, Checked]

    @property
    def trusted(self) -> tuple[str, ...]:
        """The checker verifies the hypotheses of these results. It does not prove the results themselves."""
        setting = self.setting
        changes_sign = setting.centre in ("clique", "trunk") or setting.arms[1].entry is Entry.TIP
        is_named = setting.base is not None and not setting.base.given_edges
        used = {
            _SIGN_CHANGE: changes_sign,
            _FLOWS: any(arm.leaf for arm in setting.arms.values()),
            _SIGNS: setting.centre is not None,
            _POLYGON: setting.centre == "hub",
            _NAMED_CORE: is_named,
            _INTERVALS: setting.network.is_concrete and bool(self.conditions),
        }
        return (*_LEMMAS, *(item for item, is_used in used.items() if is_used), _CODE)

    def report(self) -> ProofReport:
        network = self.setting.network
        bounds = ", ".join(f"{name} >= {least}" for name, least in network.ranges.items())
        scope = f", for all integers {bounds}" if bounds else ""
        scope += "" if network.always_exists else " (wherever such a network exists)"
        scope += ", and only under the hypotheses below" * any(each.is_assumed for each in self.conditions)
        lines = [f"on {network}{scope}, these weights minimise the SLEM over all edge weights:"]
        return ProofReport("\n".join([*lines, *self._weights(), *self.root_and_hypotheses()]), self.trusted)

    def root_and_hypotheses(self) -> list[str]:
        hypotheses = dict.fromkeys(f"- {each}" for each in self.conditions if each.is_assumed)
        return [*self._root(), *(["Hypotheses:", *hypotheses] if hypotheses else [])]

    def _weights(self) -> Iterator[str]:
        for kind, first, last, formula, other in self.candidate.weights:
            links = f"link {first}" if first == last else f"links i = {first} to {last}"
            where = f"core, kinds {kind} and {other}" if other else self._of_kind(kind) + links
            yield f"- {where}: {tree_text(formula)}"
        if any(leaf and leaf.has_inner_edges for _, leaf in self.setting.network.kinds):
            yield "- inside a layer: 0"

    def _root(self) -> Iterator[str]:
        setting = self.setting
        if Key("characteristic") in self.steps:
            yield f"The SLEM is the largest root s of {self._text(Key('characteristic'), 'polynomial')}."
            return
        if setting.centre:
            tie = ", or at which two leaves have r(j) = s" * (setting.centre == "clique")
            yield f"The SLEM is the largest s with {self._text(Key('centre'), 'equation')}{tie}, where"
            stated = self.steps[Key("centre")].equations
            yield from (
                f"- {tree_text(stated[name])}" for name in ("total", "mu 1", "mu 2") if name in stated
            )
        else:
            arm = setting.arms[1]
            start = int(arm.entry is not Entry.COMPLETE_CORE)
            yield f"The SLEM is the largest root s of f({arm.length + 1}), where f({start}) = 1 and"
        for kind, arm in setting.arms.items():
            if Key("response", None, kind) in self.steps:
                yield f"- {self._text(Key('response', None, kind), 'response')}"
                continue
            if setting.centre and arm.leaf:
                first = int(arm.entry is Entry.CENTRE)
                yield f"- r({kind}) = f({first + 1})/f({first}), with f({arm.length + 1}) = 0 and"
            elif setting.centre and not setting.base:
                yield f"- r({kind}) = 0"
            for span in arm.rows:
                links = f"link {span[0]}" if span[0] == span[1] else f"links i = {span[0]} to {span[1]}"
                rule = self._text(Key("recurrence", span, kind), "recurrence")
                yield f"- {self._of_kind(kind)}{links}: {rule}"

    def _of_kind(self, kind: int) -> str:
        return f"kind {kind}, " * (len(self.setting.arms) > 1)

    def _text(self, key: Key, name: str) -> str:
        return tree_text(self.steps[key].equations[name])
