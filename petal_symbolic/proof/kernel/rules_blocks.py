"""From the network to the blocks and the slackness equations.

On vectors that are constant on the layers of each leaf, W acts as W1 = I - sum w_i alpha_i alpha_i^T when
the leaves agree, and as W2 = I - sum w_i beta_i beta_i^T when they sum to zero. Link i has the vector
tail e_(i-1) + head e_i. The two families differ only at a hub, which W2 lacks; link 0 is in W2 alone.
"""

from .algebra import ONE, ZERO, Value
from .evaluation import S, indexed
from .steps import Fact, Setting, Step, require_equal


def vectors(step: Step) -> Fact:
    """The vectors of a stretch of links, with their entries in the blocks, in v and in the Gram matrices."""
    setting, links = step.setting, step.links
    a, b = setting.value(links.a, step.index), setting.value(links.b, step.index)
    head = step.states("head", -b.sqrt())
    if links.first == 0:
        return {"a": ZERO, "b": b, "alpha": step.states("gram", b), "beta": b}
    at_hub = links.first == 1 and setting.network.has_hub
    a = _root_degree(setting) if at_hub else a
    tail = step.states("tail", a.sqrt())
    step.states("coupling", -indexed("w", step.index) * tail * head)
    step.states("growth", -tail / head)
    alpha = step.states("gram", a + b)
    return {"a": a, "b": b, "alpha": alpha, "beta": step.states("gram_beta", b) if at_hub else alpha}


def layers(step: Step) -> Fact:
    """The entries that two neighbouring links share: on a block's diagonal, and beside a Gram matrix's."""
    assert step.record.span
    setting, i = step.setting, step.index
    joint = setting.layers[step.record.span]
    b = setting.value(joint.b, i)
    a = _root_degree(setting) if joint.b == 0 else setting.value(joint.a, i + 1)
    diagonal = step.states("diagonal", ONE - b * indexed("w", i) - a * indexed("w", i + 1))
    if joint.b == 0 and not setting.network.has_hub:
        b = setting.value(setting.network.n)
        step.states("core_diagonal", diagonal - b * indexed("w", i))
    if a * b != 0:
        step.states("gram", -(a * b).sqrt())
    return {}


def slackness(step: Step) -> Fact:
    """Row i of (1 - s) x = D K x and of (1 + s) y = D K' y, where D holds the weights.

    K and K' are the Gram matrices of beta and alpha in the basis r_i beta_i, r_i alpha_i, with r_1 = 1,
    r_(i+1) = r_i sqrt(b_i / a_(i+1)) and r_0 = 1 / sqrt(n a_1). A row then depends on its own link alone.
    """
    link, i, network = step.local("vectors"), step.index, step.setting.network
    lower, upper = link["a"], link["b"]
    if step.links.first == 0:
        upper *= _root_degree(step.setting)
    elif step.links.first == 1:
        lower = ZERO if network.has_hub else ONE
    w = indexed("w", i)
    fact = {"i": i, "w": w, "lower": lower, "upper": upper, "diagonal": link["beta"]}
    for name, shift, diagonal in (("x", -S, link["beta"]), ("y", S, link["alpha"])):
        before, here, after = fact[name] = [indexed(name, i + offset) for offset in (-1, 0, 1)]
        left, right = step.sides(f"{name}_row")
        require_equal(f"the row of {name} must follow from K", left, (ONE + shift - w * diagonal) * here)
        require_equal(f"the row of {name} must follow from K", right, -w * (lower * before + upper * after))
        fact[f"{name}_row"] = left - right
        fact[f"{name}_product"] = diagonal * here - lower * before - upper * after
    return fact


def _root_degree(setting: Setting) -> Value:
    """The neighbours that the hub, or one root, has in layer 1."""
    network = setting.network
    return setting.value(network.stretches[0].a, ONE) * (setting.value(network.n) if network.has_hub else 1)
