"""From the network to the blocks and the slackness equations.

On vectors that are constant on the layers of each leaf, W acts as W1 = I - sum w_i alpha_i alpha_i^T when
equal leaves agree, and as W2 = I - sum w_i beta_i beta_i^T when they sum to zero. Link i has the vector
tail e_(i-1) + head e_i. The two families differ only at a hub, which W2 lacks; link 0 is in W2 alone.
"""

from typing import NamedTuple

from .algebra import ONE, ZERO, Value
from .evaluation import S, indexed
from .setting import Entry
from .steps import Step, require_equal


class Vectors(NamedTuple):
    """The degrees at the two ends of a link, and the squared lengths of its two vectors."""

    a: Value
    b: Value
    alpha: Value
    beta: Value


class System(NamedTuple):
    """One slackness row: its coordinates at links i - 1, i and i + 1, the row as left - right, and K x."""

    coordinates: tuple[Value, ...]
    row: Value
    product: Value


class Rows(NamedTuple):
    """K has -lower, diagonal and -upper in row i."""

    i: Value
    w: Value
    lower: Value
    diagonal: Value
    upper: Value
    x: System
    y: System


def vectors(step: Step) -> Vectors:
    """The vectors of a run of links, with their entries in the blocks, in v and in the Gram matrices."""
    setting, links = step.setting, step.links
    a, b = setting.value(links.a, step.index), setting.value(links.b, step.index)
    head = step.states("head", -b.sqrt())
    if links.first == 0:
        return Vectors(ZERO, b, step.states("gram", b), b)
    a = root_degree(step) if links.first == 1 else a
    tail = step.states("tail", a.sqrt())
    step.states("coupling", -indexed("w", step.index) * tail * head)
    step.states("growth", -tail / head)
    alpha = step.states("gram", a + b)
    at_hub = links.first == 1 and step.arm.entry is Entry.HUB
    return Vectors(a, b, alpha, step.states("gram_beta", b) if at_hub else alpha)


def layers(step: Step) -> None:
    """The entries that two neighbouring links share: on a block's diagonal, and beside a Gram matrix's."""
    assert step.span
    setting, i, joint = step.setting, step.index, step.arm.layers[step.span]
    b = setting.value(joint.b, i)
    a = root_degree(step) if joint.b == 0 else setting.value(joint.a, i + 1)
    diagonal = step.states("diagonal", ONE - b * indexed("w", i) - a * indexed("w", i + 1))
    if joint.b == 0 and step.arm.entry is Entry.COMPLETE_CORE:
        b = setting.value(step.arm.copies)
        step.states("core_diagonal", diagonal - b * indexed("w", i))
    if a * b != 0:
        step.states("gram", -(a * b).sqrt())


def slackness(step: Step) -> Rows:
    """Row i of (1 - s) x = D K x and of (1 + s) y = D K' y, where D holds the weights.

    K and K' are the Gram matrices of beta and alpha in the basis r_i beta_i, r_i alpha_i, with r_1 = 1,
    r_(i+1) = r_i sqrt(b_i / a_(i+1)) and r_0 = 1 / sqrt(n a_1). A row then depends on its own link alone.
    """
    link, i = step.local(vectors), step.index
    lower, upper, w = link.a, link.b, indexed("w", i)
    if step.links.first == 0:
        upper *= root_degree(step)
    elif step.links.first == 1:
        lower = {Entry.ROOT: link.a, Entry.COMPLETE_CORE: ONE}.get(step.arm.entry, ZERO)

    def system(name: str, shift: Value, diagonal: Value) -> System:
        before, here, after = coordinates = tuple(indexed(name, i + offset) for offset in (-1, 0, 1))
        left, right = step.sides(f"{name}_row")
        require_equal(f"the row of {name} must follow from K", left, (ONE + shift - w * diagonal) * here)
        require_equal(f"the row of {name} must follow from K", right, -w * (lower * before + upper * after))
        return System(coordinates, left - right, diagonal * here - lower * before - upper * after)

    return Rows(i, w, lower, link.beta, upper, system("x", -S, link.beta), system("y", S, link.alpha))


def root_degree(step: Step) -> Value:
    """The neighbours that the hub, or one root, has in layer 1 of the leaves of this kind."""
    return step.setting.value(step.arm.fan_out) * step.setting.value(
        step.arm.copies if step.arm.on_hub else 1
    )
