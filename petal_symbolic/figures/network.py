"""The figure of a network: in full where that fits on a page, else a schematic."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate

from ..derivation.weights import LinkWeight
from ..errors import LimitError
from ..exact.rationals import decimal_text
from ..networks.explicit import PetalGraph
from ..networks.parameters import Count
from ..networks.structure import Structure
from ..render.formula import Formula, from_number
from .flower import flower
from .placement import Placer, add_names
from .scene import (
    BLUE,
    DASHES,
    GREY,
    Pen,
    Scene,
    add_entries,
    add_key,
    entry_width,
    formula_label,
    resizable,
    text_label,
)
from .schematic import schematic

MAX_DRAWN_EDGES = 3_000
LABEL_DIGITS = 3
ROUNDED = "the weights in the drawing are rounded."
_MOST_CORE_ROWS = 5

# The kind of leaf, the first and the last link, the label, and the kind at the far end of a clique's edge.
Weight = tuple[int, Count, Count, Formula, int | None]


def network_scene(
    network: Structure,
    weights: Sequence[Weight],
    *,
    force_schematic: bool = False,
    graph: PetalGraph | None = None,
    names: Sequence[tuple[int, str]] = (),
    remarks: Sequence[str] = (),
) -> Scene:
    """`graph` is a user's own wiring of the network, and `names` has its number and name for each node.

    `remarks` go under the picture.
    """
    core = [(kind, other or kind, formula) for kind, first, _, formula, other in weights if first == 0]
    runs: dict[int, list[tuple[Count, Count, Formula]]] = defaultdict(list)
    for kind, first, last, formula, _ in weights:
        runs[kind] += [(first, last, formula)] * (first != 0)
    is_even = len({formula for _, _, formula in core}) == 1
    if is_even:
        runs[1].insert(0, (0, 0, core[0][2]))

    def keyed(scene: Scene, shows_core: bool) -> Scene:
        # The weights of a clique go under the picture if they differ, or if it shows none of its edges.
        if not shows_core:
            _add_core_weights(scene, core[:1] if is_even else core)
        if weights and any(line.pen.dashes for line in scene.lines):
            add_key(scene, Pen(BLUE, 0.6, DASHES), "weight 0")
        add_entries(scene, ([text_label(remark)] for remark in remarks))
        return scene

    def in_full(room: float) -> Scene | None:
        whole = graph or network.graph()
        leaves = list(accumulate((int(copies) for copies, _ in network.kinds[:-1]), initial=0))
        labels = {
            leaf: {
                range(first, last + 1): formula_label(formula)
                for first, last, formula in runs[kind]
                if isinstance(first, int) and isinstance(last, int)
            }
            for kind, leaf in enumerate(leaves, 1)
        }
        scene = flower(whole, labels, room, has_hub=network.has_hub)
        if not scene or (core and not is_even and not _name_kinds(scene, whole, leaves)):
            return None
        keyed(scene, is_even)
        if names:
            add_names(scene, Placer(scene), names)
        return scene

    def abridged(room: float) -> Scene:
        by_link = {kind: {first: formula for first, _, formula in own} for kind, own in runs.items()}
        return keyed(schematic(network, by_link, room), len(network.kinds) == 1)

    full = resizable(in_full) if not force_schematic and _is_small(network) else None
    scene = full or resizable(abridged)
    if any(isinstance(label, tuple) and label[0] == "decimal" for _, _, _, label, _ in weights):
        scene.notices.insert(0, ROUNDED)
    return scene


def number_labels(weights: Iterable[LinkWeight]) -> list[Weight]:
    """Fractions where the weights are rational, and else their decimals."""
    return [
        (
            kind,
            first,
            last,
            from_number(value) if isinstance(value, Fraction) else ("decimal", str(value)),
            other,
        )
        for kind, first, last, value, other in weights
    ]


def weight_formulas(weights: Sequence[Fraction]) -> tuple[list[Formula], bool]:
    """Fractions if all are short, else decimals to three digits of the largest; and whether rounded."""
    short_decimals = all(1000 % weight.denominator == 0 for weight in weights)
    if not short_decimals and all(weight.denominator <= 1000 for weight in weights):
        return list(map(from_number, weights)), False
    largest = max((abs(weight) for weight in weights), default=0)
    places = next((places for places in range(3, 30) if largest * 10**places >= 100), 3)
    texts = [decimal_text(weight, places).rstrip("0").rstrip(".") for weight in weights]
    return [("decimal", text) for text in texts], any(10**places % weight.denominator for weight in weights)


def _is_small(network: Structure) -> bool:
    try:
        return network.is_concrete and network.edge_count <= MAX_DRAWN_EDGES
    except LimitError:
        return False


def _name_kinds(scene: Scene, graph: PetalGraph, leaves: Sequence[int]) -> bool:
    """Whether each kind's name found room at the tip of its marked leaf."""
    tips = dict(zip(graph.leaves, scene.dots, strict=True))
    placer = Placer(scene)
    return all(
        placer.name_dot(tips[leaf], text_label(f"kind {kind}")._replace(colour=GREY), centre=0)
        for kind, leaf in enumerate(leaves, 1)
    )


def _add_core_weights(scene: Scene, core: Sequence[tuple[int, int, Formula]]) -> None:
    entries = []
    for kind, other, formula in core:
        ends = "in the core" if len(core) == 1 else f"kinds {kind} and {other}"
        entries.append([text_label(f"{ends}:"), formula_label(formula)])
    shown = [entry for entry in entries if entry_width(entry) <= scene.room - 4]
    shown = shown[: _MOST_CORE_ROWS * (3 if all(entry_width(entry) < 110 for entry in shown) else 1)]
    if len(core) > 1 and shown:
        add_entries(scene, [[text_label("Weights in the core, between the roots of")]])
    add_entries(scene, shown)
    if len(shown) < len(entries):
        add_entries(scene, [[text_label("The derivation lists all weights in the core.")]])
        scene.notices.append(f"there is room for {len(shown)} of the {len(entries)} weights in the core.")
