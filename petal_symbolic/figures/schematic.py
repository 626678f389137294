"""A network too large to draw, or with symbols: its core, and one leaf of each kind."""

from cmath import rect
from collections.abc import Mapping
from itertools import combinations
from math import cos, pi

from ..networks.parameters import Count, Parameter
from ..networks.structure import Structure
from ..render.formula import Formula, from_number
from .leaf_schematic import RADIUS, WIDEST_LABEL, Key, leaf_schematic, short_label
from .scene import (
    BLACK,
    FAINT,
    GREY,
    MAX_HEIGHT,
    SMALL_RADIUS,
    Dot,
    Label,
    Line,
    Pen,
    Scene,
    add_entries,
    ellipsis,
    formula_label,
    text_label,
)

# In points.
_PETAL, _CORE_RADIUS, _WIDEST_IN_CORE = 38.0, 22.0, 28.0

Weights = Mapping[int, Mapping[Count, Formula]]


def schematic(network: Structure, weights: Weights, width: float) -> Scene:
    """`weights` has, for each kind, a label under the first link that it holds for."""
    scene, key = Scene(is_schematic=True, room=width), Key()
    if len(network.kinds) > 1:
        _draw_kinds(scene, network, weights, key)
    else:
        (copies, leaf), own, root, taken = network.kinds[0], weights.get(1, {}), 0.0, RADIUS
        if network.core != "chain" and (copies != 1 or network.core == "cored"):
            root = _draw_core(scene, network, short_label(own.get(0), key, _WIDEST_IN_CORE))
            taken = root - scene.box().left
        if leaf is not None:
            _add_under(scene, leaf_schematic(leaf, own, key, width - taken, network.start), root)
    add_entries(scene, ([text_label(f"{letter} ="), label] for label, letter in key.items()))
    return scene


def _add_under(scene: Scene, leaf: Scene, root: complex) -> None:
    """The core's own dot stays on top of the leaf's root."""
    scene.lines += [Line(tuple(point + root for point in points), pen) for points, pen in leaf.lines]
    scene.dots[:0] = [dot._replace(centre=dot.centre + root) for dot in leaf.dots]
    scene.labels += [label.at(label.centre + root) for label in leaf.labels]


def _draw_kinds(scene: Scene, network: Structure, weights: Weights, key: Key) -> None:
    """A row for each kind of leaf, on a bar that stands for the core."""
    notes = [_count(copies, "leaf" if leaf else "root") for copies, leaf in network.kinds]
    margin = max(text_label("kind 00").width, *(note.width for note in notes)) + 9
    roots, bottom = list[complex](), 0.0
    for number, ((_, leaf), note) in enumerate(zip(network.kinds, notes, strict=True), 1):
        keys = dict(key)
        row = Scene(dots=[Dot(0, RADIUS)])
        if leaf is not None:
            row = leaf_schematic(leaf, weights.get(number, {}), keys, scene.room - margin - 4)
        for label, rise in ((text_label(f"kind {number}"), 6j), (note, -6j)):
            row.labels.append(label.at(rise - 7 - label.width / 2))
        box = row.box()
        if len(roots) > 1 and box.height - bottom > MAX_HEIGHT:
            scene.notices.append(f"there is room for {len(roots)} of the {len(notes)} kinds of leaves.")
            scene.dots += ellipsis(complex(20, bottom - 6), -1j)
            break
        roots.append(complex(0, bottom - box.top))
        _add_under(scene, row, roots[-1])
        key |= keys
        bottom -= box.height
    bar = Pen(BLACK, 2.5 * RADIUS) if network.has_hub else Pen(FAINT, 4 * RADIUS)
    scene.lines.insert(0, Line((roots[0], roots[-1]), bar))
    scene.dots += [Dot(root, 1.25 * RADIUS) for root in roots]
    meaning = "The bar is one node, the hub." if network.has_hub else "The bar joins every two roots."
    add_entries(scene, [[text_label(meaning)]])


def _count(copies: Parameter, noun: str) -> Label:
    plural = noun if copies == 1 else {"leaf": "leaves"}.get(noun, f"{noun}s")
    label = formula_label(("*", from_number(copies), ("text", f" {plural}")))
    return label if label.width <= 2 * WIDEST_LABEL else text_label(f"many {plural}")


def _draw_core(scene: Scene, network: Structure, weight: Label | None) -> float:
    """The core, with the other leaves in outline. Returns how far right the root of the first leaf is."""
    (n, leaf), base = network.kinds[0], network.base
    others = n - 1 if isinstance(n, int) and n <= 4 and not base else None
    degrees = {1: [180], 2: [120, 240], 3: [115, 180, 245], None: [112, 160, 248]}[others]
    turns = [rect(1, pi * angle / 180) for angle in degrees]
    radius = 0.0 if network.has_hub else _CORE_RADIUS
    # One petal of a rose curve.
    outline = [rect(_PETAL * cos(pi * t / 24) ** 0.6, pi * t / 24 / 4.6) for t in range(-11, 12)]
    for turn in turns if leaf else ():
        scene.lines.append(Line(tuple((radius + point) * turn for point in (0, *outline, 0)), Pen(GREY, 0.6)))
    roots = [radius * turn for turn in [1, *turns]] if radius else [0j]
    if base is None or base.family == "complete":
        scene.lines += [Line(pair, Pen(BLACK, 0.6)) for pair in combinations(roots, 2)]
    else:
        # A ring, which only suggests the edges of any core but a cycle.
        ring = tuple(rect(radius, pi * t / 18) for t in range(37))
        scene.lines.append(Line(ring, Pen(BLACK, 0.6) if base.family == "cycle" else Pen(FAINT, 3)))
    scene.dots += [Dot(root, 1.25 * RADIUS) for root in roots]
    if others is None:
        reach = radius + (0.6 * _PETAL if leaf else 7)
        scene.dots += [Dot(rect(reach, pi * angle / 180), SMALL_RADIUS) for angle in (197, 204, 211)]
    if weight and base and base.family != "complete":
        scene.labels.append(weight)
    elif weight:
        # Under the edge from the first root to the last, and left of the first leaf.
        x = min(radius - 1 - weight.width / 2, (roots[0] + roots[-1]).real / 2 + 3)
        depth = ((roots[-1] - roots[0]) * (radius - x + weight.width / 2) / (radius - roots[-1].real)).imag
        scene.labels.append(weight.at(complex(x, depth - 3 - weight.height / 2)))
    count = _count(n, "leaf" if leaf else "root")
    if base:
        name = ("text", "core" if base.given_edges else base.family)
        count = formula_label(("apply", name, *map(from_number, base.arguments)) if base.arguments else name)
    if count.width <= 2 * WIDEST_LABEL:
        box = scene.box()
        x = min((box.left + radius) / 2, radius - 4 - count.width / 2) if leaf else 0
        scene.labels.append(count.at(complex(x, box.bottom - 9)))
    return radius
