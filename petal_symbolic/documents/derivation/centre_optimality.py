"""The proof that the candidate for a network with a centre is optimal."""

from ...render.document import Block, Heading, Items
from .flows import functions, identities, on_edges_and_nodes
from .lemmas import lemmas, on_nodes
from .optimality import layer_conditions
from .theorem import condition_text
from .writer import Writer

_ROOT = {
    "hub": "Above the largest of these roots, $(1 - s)*T$ falls from infinity to 0 at $s = 1$.",
    "cored": (
        "From that root to $s = 1$, the left side of [[characteristic]] goes from infinity to 0, and the "
        "right side rises to a positive value."
    ),
    "trunk": (
        "The condition below puts $s$ above these roots for all kinds but $trunk$, and makes "
        "$sub(r, trunk) >= 1$."
    ),
    "clique": (
        "If two leaves share the largest of these roots, that is $s$. Otherwise $T$ vanishes between the "
        "largest two, and just one leaf has $sub(r, j) > s$. Its flows then run towards the core."
    ),
}
_REACH = {
    "hub": (
        "By [[centre]] and [[first-edge]], the sum for $g$ is right at the hub too, so the upper lemma gives "
        "$Ez <= (1 + s)*norm(z)^2$. Let $z$ sum to zero. Subtracting its value at the hub leaves $Ez$ as it "
        "is and cannot shrink the norm. As $h$ vanishes there and is positive elsewhere, the upper lemma "
        "then gives $Ez >= (1 - s)*norm(z)^2$."
    ),
    "cored": (
        "Let $z$ sum to zero, and subtract its mean over the roots, which leaves $Ez$ as it is and cannot "
        "shrink the norm. The core then adds to $Ez$ at least $sub(mu, 1)^2*w(0)$ times the sum of $zu^2$ "
        "over the roots. By [[centre]], that is what the roots lack in the upper lemma for the leaves alone "
        "with $phi = h$. So $Ez >= (1 - s)*norm(z)^2$. For any $z$, the core adds at most "
        "$sub(mu, 2)^2*w(0)$ times that sum, for which $phi = g$ leaves just enough room. So "
        "$Ez <= (1 + s)*norm(z)^2$."
    ),
    "clique": (
        "The core adds to $Ez$ the sum of $sub(c, j)*(zu - t)^2$ over the roots, where $t$ is the mean of "
        "$z$ over the roots with the weights $sub(c, j)$. No other $t$ makes that sum smaller. Take $t = 0$, "
        "and in each leaf scale $g$ so that it is positive. By [[first-edge]] the upper lemma then gives "
        "$Ez <= (1 + s)*norm(z)^2$. For the other bound, see $t$ as the value of $z$ at the middle of the "
        "star, which counts in no norm. If one leaf has $sub(r, j) > s$, then $sub(r, j) <= 1$ makes $h$ "
        "change sign on the edge to its root, and the third lemma gives $Ez >= (1 - s)*norm(z)^2$. Otherwise "
        "every leaf has $sub(c, j) >= (1 - s)/(1 - sub(r, j))$. Then subtract $t$ from $z$, and apply the "
        "upper lemma with $phi = abs(h)$ to each leaf, for the same bound."
    ),
    "trunk": (
        "In the leaf of kind $trunk$ the flow runs inward, so there we change the sign of $h$. By [[centre]] "
        "and [[first-edge]], the sums are then right at every node. The upper lemma, with $phi = g$, gives "
        "$Ez <= (1 + s)*norm(z)^2$. As $sub(h, 0) >= 0$, the function $h$ changes sign once, in that leaf. "
        "So the third lemma gives $Ez >= (1 - s)*norm(z)^2$ for every $z$ that sums to zero and is constant "
        "on the layers of that leaf."
    ),
}
_ONE_EACH = (
    "Let the first list be the one vector $h$, and the second the one vector $g$ with signs that alternate "
    "from layer to layer. "
)
_LISTS = {
    "hub": (
        "Without the hub, the network falls into parts, and no part takes more than half of the flow. So "
        "the flows into the parts are the sides of a polygon: each part can be given a unit vector in the "
        "plane, so that these, times the flows, add up to zero. Multiply $h$ on each part by its unit "
        "vector, and let the two coordinates be the first list. Let the second be the one vector $g$, with "
        "signs that alternate from layer to layer. "
    ),
    "cored": (
        "Take an orthogonal basis of the core's eigenspace for $sub(mu, 1)^2$, all of one length, such that "
        "the squares of its vectors add up to 1 at each root. That is possible, and their squared "
        "differences have the same sum on every edge of the core, because the projector onto an eigenspace "
        "is constant on the diagonal and on the edges. For each vector $psi$ of this basis, the first list "
        "has $h$ on every leaf, times the value of $psi$ at its root. The second list is made in the same "
        "way from $sub(mu, 2)^2$ and from $g$, with signs that alternate from layer to layer. On an edge of "
        "the core the two agree, by the last line of [[centre]]. "
    ),
    "clique": (
        _ONE_EACH + "If two leaves have $sub(r, j) = s$, give them opposite flows, and the others none. By "
        "[[first-edge]], $h - g$ is the same at all roots, so the two agree on each edge of the core. "
    ),
    "trunk": _ONE_EACH,
}


def centre_optimality(writer: Writer) -> list[Block]:
    setting, names = writer.setting, on_nodes(writer) | {"trunk": writer.setting.trunk}
    assert setting.centre
    siblings = (
        "By [[first-edge]], $h - g$ is the same at all roots but one, so the two agree on the edges between "
        "them. "
        if setting.trunk and writer.network.core == "clique"
        else ""
    )
    return [
        writer.say("We now prove that the candidate is optimal."),
        *lemmas(writer, with_sign_change=setting.centre in ("clique", "trunk")),
        Heading("Two functions on the nodes", 2, numbered=False),
        *_functions(writer),
        *_conditions(writer),
        Heading(writer.prose("These weights reach $s$"), 2, numbered=False),
        writer.say(_REACH[setting.centre], **names),
        *(layer_conditions(writer.of_kind(setting.trunk)) if setting.trunk else []),
        writer.say("By [[energy]], the SLEM of these weights is at most $s$."),
        Heading("No weights do better", 2, numbered=False),
        writer.say(
            _LISTS[setting.centre] + siblings + "On every other edge the flow is the weight times the "
            "difference of $h$, and the weight times the sum of $g$. So the squared differences of the two "
            "lists agree on every edge. The sums at the nodes say that the first list consists of "
            "eigenvectors of our $W$ for $s$, and the second of eigenvectors for $-s$. So they sum to zero, "
            "and the common total of $E$ over each list is"
        ),
        writer.show("(1 - s)*X = (1 + s)*Y"),
        writer.say(
            "So $(X - Y)/(X + Y) = s$, and by the lower lemma no weights have a SLEM below $s$. This proves "
            "the theorem."
        ),
    ]


def _functions(writer: Writer) -> list[Block]:
    setting = writer.setting
    assert setting.centre
    if not setting.branches:
        return [writer.say("Every node has the values [[centre-values]], which are positive.")]
    parts: list[Block] = [
        writer.say(
            "Read from the tip of a leaf, each flow is a polynomial in $s$. By the intermediate value "
            "theorem, their largest roots increase towards the centre. So from the largest root of "
            "$s = sub(r, j)$ on, all flows in a leaf of kind $j$ have one sign, and $sub(r, j)$ does not "
            "grow with $s$. At $s = 1$ it is below 1. " + _ROOT[setting.centre] + " From now on $s$ is the "
            "number in the theorem, and the flows of each leaf are scaled to fit [[first-flow]].",
            trunk=setting.trunk,
        )
    ]
    kinds = [each for each in map(writer.of_kind, setting.arms) if each.runs]
    for each in kinds:
        where = f"In a leaf of kind {each.kind}, the" if len(setting.arms) > 1 else "The"
        parts += [each.say(f"{where} recurrence and the weights give"), *identities(each)]
    parts += [
        writer.say("Let layer $j$ of a leaf have $sub(N, j)$ nodes, and give each of them the values"),
        functions(writer, int(writer.network.core != "clique")),
    ]
    source = "the identities above, and [[first-edge]] for a link at the centre,"
    return parts + on_edges_and_nodes(writer, source if kinds else "the equations [[first-edge]]")


def _conditions(writer: Writer) -> list[Block]:
    shares = [each for each in writer.proof.theorem.conditions if not each.layers]
    meaning = {
        "hub": "No part of the network without its hub may take more than half of the flow. That is so for "
        "a part that has an equal beside it. ",
        "clique": "Every leaf must have $sub(r, j) <= 1$. That is so for a leaf that has an equal beside it, "
        "as then $sub(r, j) <= s$. ",
        "trunk": "The other leaves together must weigh no more than the one that holds the centre. ",
    }.get(str(writer.setting.centre))
    if not shares:
        return [writer.say(meaning + "That covers all of them here.")] if meaning else []
    verdict = (
        "The checker decided exactly that"
        if writer.network.is_concrete
        else "For the rest, the theorem assumes that"
    )
    return [writer.say(f"{meaning}{verdict}"), Items([condition_text(writer, each) for each in shares])]
