"""Where links meet: the layers of a leaf, in ranges with equal degrees."""

from typing import NamedTuple

from .leaf import Leaf
from .parameters import Count, Parameter


class Joint(NamedTuple):
    """Layers `first` to `last`. A node has `b` neighbours inward and `a` outward; 0 at an end of the leaf."""

    first: Count
    last: Count
    b: Parameter
    a: Parameter


def joints_of(leaf: Leaf) -> list[Joint]:
    """The root, then the layers from 1 outward.

    A run that can be empty, as in paths(m,k) at m = 2, always has the same b as the run before it and the
    same a as the run after it. So its layers merge with their neighbours, and the list holds at every length.
    """
    runs = leaf.runs
    found = [Joint(0, 0, 0, runs[0].a)]
    layer: Count = 0
    for run, following in zip(runs, [*(run.a for run in runs[1:]), 0], strict=True):
        start, layer = layer + 1, layer + run.length
        inner = [Joint(start, layer - 1, run.b, run.a)] if run.length != 1 else []
        for joint in (*inner, Joint(layer, layer, run.b, following)):
            if (found[-1].b, found[-1].a) == (joint.b, joint.a):
                joint = joint._replace(first=found.pop().first)
            found.append(joint)
    return found
