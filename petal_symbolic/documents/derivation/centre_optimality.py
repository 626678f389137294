"""The proof that the candidate for a network with a centre is optimal."""

from ...render.document import Block, Heading, Items
from .flows import functions, identities, on_edges_and_nodes
from .lemmas import lemmas, on_nodes
from .optimality import layer_conditions
from .theorem import condition_text
from .writer import Writer

_ANSWERS = (
    "By the recurrence, $f(i)/f(i - 1) = sub(a, i)/((sub(a, i) + sub(b, i))*s - sub(b, i)*f(i + 1)/f(i))$, "
    "and past the tip this ratio is 0. By induction from the tip, each ratio is positive to the right of its "
    "largest pole, falls there from infinity, and is below 1 at $s = 1$. These poles move to the right "
    "towards the centre. So by the intermediate value theorem $s = sub(r, kappa)$ has one root "
    "$sub(sigma, kappa) < 1$ to the right of them all, and from the last pole on, all flows of the leaf have "
    "one sign. "
)
_ROOT = {
    "hub": (
        "From the largest $sub(sigma, kappa)$ to $s = 1$, the product $(1 - s)*T$ falls from infinity to 0, "
        "so the $s$ of the theorem lies there. Scale the flows of each leaf to fit [[first-flow]]. They are "
        "all positive."
    ),
    "cored": (
        "From $sub(sigma, kappa)$ to $s = 1$, the left side of [[characteristic]] goes from infinity to 0, "
        "and the right side rises to a positive value. So the $s$ of the theorem lies there. Scale the flows "
        "of each leaf to fit [[first-flow]]. They are all positive."
    ),
    "trunk": (
        "The checker decided exactly that $s$ lies above the poles of $sub(r, trunk)$, and above "
        "$sub(sigma, kappa)$ for every other kind. In the leaf of kind $trunk$ put $f(0) = 1$, and scale the "
        "flows of the other leaves to fit [[first-flow]]. They are all positive."
    ),
    "clique": (
        "If two leaves share the largest $sub(sigma, kappa)$, that is the $s$ of the theorem, and we call "
        "this a tie. Then we take $sub(h, C) = 0$ in place of [[centre-values]], and $f(0) = 1$ and "
        "$f(0) = -1$ in two tied leaves, with no flow in the others. Without a tie, $T$ vanishes between the "
        "two largest, and above every pole. Then just one leaf has $sub(r, kappa) > s$. We put "
        "$f(0) = sub(F, kappa)$ in each leaf, which is negative in that one alone."
    ),
}
_SHARE = {
    "hub": (
        "No part of the network without its hub may take more than half of the flow. That is so for a part "
        "that has an equal beside it. "
    ),
    "clique": (
        "Every leaf must have $sub(r, kappa) <= 1$. That is so for a leaf that has an equal beside it, as "
        "then $sub(r, kappa) <= s$. "
    ),
    "trunk": (
        "The flow must start in the leaf of kind $trunk$, so $sub(r, trunk) = s + 1/T$ must be at least 1. "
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
        "The core adds to $Ez$ the sum of $sub(c, kappa)*(zu - sub(z, C))^2$ over the roots, where "
        "$sub(z, C)$ is the mean of $z$ over the roots with the weights $sub(c, kappa)$. No other number "
        "makes that sum smaller. Put 0 in its place, and take $g$ from $f(0) = 1$ in every leaf. By "
        "[[first-edge]] the upper lemma then gives $Ez <= (1 + s)*norm(z)^2$. For the other bound, let $z$ "
        "sum to zero, and see $sub(z, C)$ as its value at the middle of the star, which counts in no norm. "
        "Without a tie, $sub(r, kappa) <= 1$ makes $h$ negative or zero at just one root, and positive at "
        "the middle. As in the third lemma, add to $z$ the constant that makes $z/h$ equal at the middle and "
        "at that root, or $z$ vanish there if $h$ does. Then apply the first inequality of [[squares]] on "
        "every edge. The middle adds nothing, as its flows cancel, so $Ez >= (1 - s)*norm(z)^2$. In a tie, "
        "every leaf has $sub(r, kappa) <= s$, and so $sub(c, kappa) >= (1 - s)/(1 - sub(r, kappa))$. "
        "Subtract $sub(z, C)$ from $z$, and apply the upper lemma to each leaf, with $phi$ the $h$ from "
        "$f(0) = 1$. That gives the same bound."
    ),
    "trunk": (
        "In the leaf of kind $trunk$ the flow runs inward, so there we change the sign of $h$, which gives "
        "its root the value $sub(h, C)$. By [[centre]] and [[first-edge]], the sums are then right at every "
        "node. The upper lemma, with $phi = g$, gives $Ez <= (1 + s)*norm(z)^2$. As $sub(h, C) >= 0$, the "
        "function $h$ changes sign once, in that leaf. So the third lemma gives $Ez >= (1 - s)*norm(z)^2$ "
        "for every $z$ that sums to zero and is constant on the layers of that leaf."
    ),
}
_ONE_EACH = (
    "Let the first list be the one vector $h$, and the second the one vector $g$ times $(-1)^j$, where $j$ "
    "is the distance from {}. "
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
        "is constant on the diagonal and on the edges. It is so because it is a polynomial in the Laplacian, "
        "and the number of walks of each length is the same from every node to itself, and across every "
        "edge. For each vector $psi$ of this basis, the first list has $h$ on every leaf, times the value of "
        "$psi$ at its root. The second list is made in the same way from $sub(mu, 2)^2$ and from $g$, with "
        "signs that alternate from layer to layer. On an edge of the core the two agree, by the last line of "
        "[[centre]]. "
    ),
    "clique": (
        _ONE_EACH.format("the core") + "By "
        "[[first-edge]], $h - g$ is the same at all roots, so the two agree on each edge of the core. "
    ),
    "trunk": _ONE_EACH.format("the root of kind $trunk$"),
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
            _LISTS[setting.centre] + siblings + "On every edge of a leaf the flow is the weight times the "
            "difference of $h$, and the weight times the sum of $g$. So the squared differences of the two "
            "lists agree on every edge. The sums at the nodes say that the first list consists of "
            "eigenvectors of our $W$ for $s$, and the second of eigenvectors for $-s$. So they sum to zero, "
            "and the common total of $E$ over each list is",
            trunk=setting.trunk,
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
        return [writer.say("Every node has the values $sub(h, C)$ and $sub(g, C)$, which are positive.")]
    parts: list[Block] = [writer.say(_ANSWERS + _ROOT[setting.centre], trunk=setting.trunk)]
    kinds = [each for each in map(writer.of_kind, setting.arms) if each.runs]
    for each in kinds:
        where = f"In a leaf of kind {each.kind}, the" if len(setting.arms) > 1 else "The"
        parts += [each.say(f"{where} recurrence and the weights give"), *identities(each)]
    parts += [
        writer.say("Let layer $j$ of a leaf have $sub(N, j)$ nodes, and give each of them the values"),
        functions(writer, int(writer.network.core != "clique")),
    ]
    if writer.network.core != "clique":
        own = (
            "That holds from $j = 0$ on in the leaf of kind $trunk$. In the others, layer 0"
            if setting.trunk
            else "Layer 0"
        )
        parts.append(writer.say(f"{own} has the values $sub(h, C)$ and $sub(g, C)$.", trunk=setting.trunk))
    source = "the identities above, and [[first-edge]] for a link at the centre,"
    return parts + on_edges_and_nodes(writer, source if kinds else "the equations [[first-edge]]")


def _conditions(writer: Writer) -> list[Block]:
    shares = [each for each in writer.proof.theorem.conditions if not each.layers]
    meaning = _SHARE.get(str(writer.setting.centre))
    if not shares:
        return [writer.say(meaning + "That covers all of them here.")] if meaning else []
    verdict = (
        "The checker decided exactly that"
        if writer.network.is_concrete
        else "For the rest, the theorem assumes that"
    )
    return [
        writer.say(f"{meaning}{verdict}", trunk=writer.setting.trunk),
        Items([condition_text(writer, each) for each in shares]),
    ]
