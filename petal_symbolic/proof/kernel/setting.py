"""All that the checker knows before the first step. It comes from the network's name and its centre."""

from enum import Enum, auto
from typing import Literal

from ...errors import ProofError
from ...exact.formulas import Tree, parse, replaced
from ...networks.joints import Joint, joints_of
from ...networks.leaf import Leaf, Stretch
from ...networks.network import Network
from ...networks.parameters import Count, Parameter
from ...networks.structure import Structure
from ...networks.wide_layers import is_mirrored_at_single_nodes, wide_ranges
from .algebra import Value
from .evaluation import INDEX, Evaluator

# The first and last of a range of links or layers, as the file writes them.
Span = tuple[str, str]
# What joins the leaves. A "trunk" is a hub or a clique whose centre lies inside one of them.
Centre = Literal["hub", "clique", "cored", "trunk"]


class Entry(Enum):
    """How the first link of a leaf meets the rest of the network."""

    # The two petals, whose comparison covers the core too.
    HUB = auto()
    COMPLETE_CORE = auto()
    # Nothing comes before a chain.
    TIP = auto()
    # A flow enters the root, and link 1 is like any other.
    ROOT = auto()
    # Link 1 belongs to the centre, which sets its weight.
    CENTRE = auto()


def span_of(first: Count, last: Count) -> Span:
    return str(first), str(last)


class Arm:
    """One kind of leaf. Each of its `links` has a vector, and those in `rows` have slackness rows too."""

    def __init__(self, kind: int, copies: Parameter, leaf: Leaf | None, entry: Entry, on_hub: bool) -> None:
        self.kind, self.copies, self.leaf, self.entry, self.on_hub = kind, copies, leaf, entry, on_hub
        runs = leaf.numbered_runs(None if entry is Entry.TIP else 1) if leaf else ()
        core = [Stretch(0, 0, 0, copies)] if entry is Entry.COMPLETE_CORE else []
        self.links = {span_of(run.first, run.last): run for run in (*core, *runs)}
        self.rows = dict(list(self.links.items())[entry is Entry.CENTRE :])
        joints: list[Joint] = joints_of(leaf)[entry in (Entry.ROOT, Entry.CENTRE) :] if leaf else []
        self.layers = {span_of(joint.first, joint.last): joint for joint in joints}
        self.length: Count = leaf.length if leaf else 0
        # a_1, and the number of edges by which the centre reaches one leaf.
        self.fan_out: Tree = replaced(parse(str(runs[0].a)), {"i": 1}) if runs else 1
        self.reach: Tree = self.fan_out if entry is Entry.CENTRE else 1
        # Ranges of layers with several nodes, where h may change sign.
        self.cells: dict[Span, tuple[Count, Count]] = {}


class Setting:
    """`trunk` is the kind of leaf that holds the centre, or 0 if the core does."""

    def __init__(self, network: Structure, trunk: int = 0) -> None:
        self.network, self.trunk, self._plain = network, trunk, Evaluator(network.ranges)
        kinds, core = dict(enumerate(network.kinds, 1)), network.core
        if trunk and not (core in ("hub", "clique") and trunk in kinds and network.is_concrete):
            raise ProofError(f"its centre cannot lie in a leaf of kind {trunk}")
        if trunk and (kinds[trunk].copies != 1 or kinds[trunk].leaf is None):
            raise ProofError("its centre can lie only in a leaf that occurs once")
        # A petal's comparison covers its core, and a chain has none.
        self.centre: Centre | None = None
        if isinstance(network, Network):
            entry = Entry.HUB if network.has_hub else Entry.COMPLETE_CORE
        elif core == "chain" or (len(kinds) == 1 and (trunk or (core, kinds[1].copies) == ("clique", 1))):
            entry = Entry.TIP
        else:
            entry = Entry.ROOT if core == "clique" else Entry.CENTRE
            self.centre = (
                "trunk" if trunk else "hub" if network.has_hub else "clique" if core == "clique" else "cored"
            )
        self.arms = {
            kind: Arm(
                kind, copies, leaf, Entry.ROOT if self.centre and kind == trunk else entry, network.has_hub
            )
            for kind, (copies, leaf) in kinds.items()
        }
        self.start, self.base = network.start, network.base
        holder = self.arms[trunk or 1]
        # A chain that is its own mirror image has its centre in the middle.
        if holder.leaf and (
            self.centre == "trunk"
            or (entry is Entry.TIP and not is_mirrored_at_single_nodes(holder.leaf, self.start))
        ):
            holder.cells = {span_of(*ends): ends for ends in wide_ranges(holder.leaf, self.start)}

    def may_outweigh(self, arm: Arm) -> bool:
        """Whether this leaf might outweigh all the others. It cannot if an equal one stands beside it."""
        if self.centre not in ("hub", "clique") or arm.leaf is None:
            return self.centre == "trunk" and arm.kind == self.trunk

        def least(count: Parameter) -> int:
            return count if isinstance(count, int) else self.network.ranges.get(count, 1)

        equal = (each for each in self.arms.values() if each.leaf and each.leaf.runs == arm.leaf.runs)
        parts = least(arm.leaf.parts) if self.centre == "hub" else 1
        return parts * sum(least(each.copies) for each in equal) < 2

    @property
    def branches(self) -> list[Arm]:
        """The kinds into which a flow leaves the centre."""
        arms = self.arms.values() if self.centre else ()
        return [arm for arm in arms if arm.kind != self.trunk and (arm.leaf or not self.base)]

    def value(self, quantity: Count | Tree, index: Value = INDEX) -> Value:
        return self._plain.of(quantity if isinstance(quantity, tuple) else parse(str(quantity)), index)
