"""What the one proof of optimality says of the place where the leaves meet, for each kind of network."""

from typing import NamedTuple

from .writer import Writer


class Case(NamedTuple):
    """Templates, in the order in which the proof uses them."""

    # The value of s, and the flows there.
    flows: str
    # h and g on layer 0. Empty where the formula for the other layers holds there too.
    root: str
    # Both bounds on E(z).
    reach: str
    # The lists for the lower lemma, and whatever they need at layer 0.
    lists: str
    # What the side condition on the leaves means, if there is one.
    share: str = ""
    # X, Y and the total of E over a list, where they are plain sums over the layers.
    sums: tuple[str, ...] = ()


# A petal network or a chain carries the flows outward.
_OUTWARD = (
    "Each $f(i, s)$ is positive for large $s$. At the largest root of $f(i, s)$, the recurrence gives "
    "$f(i + 1, s)$ the sign opposite to that of $f(i - 1, s)$. So by induction and the intermediate value "
    "theorem, the largest roots exist and increase with $i$. From now on $s$ is the largest root of "
    "$f(past, s)$, and $f(i)$ is the value there. Then $f(past) = 0$, and all earlier $f(i)$ are positive. "
    "Think of $f(i)$ as the flow across link $i$"
)
# With a centre, their ratios are carried inward.
_INWARD = (
    "By the recurrence, $f(i)/f(i - 1) = a(i)/((a(i) + b(i))*s - b(i)*f(i + 1)/f(i))$, and past the tip this "
    "ratio is 0. By induction from the tip, each other ratio is positive to the right of its largest pole, "
    "falls there from infinity, and is below 1 at $s = 1$. These poles move to the right towards the centre. "
    "So by the intermediate value theorem, $s = r(kappa)$ has one root $sigma(kappa)$ to the right of the "
    "poles of its leaf, and $0 <= sigma(kappa) < 1$. To the right of those poles, all flows of the leaf have "
    "one sign. "
)
_SCALED = "Scale the flows to $f(1) = a(1)*F(kappa)$, from [[first-flow]]. They are all positive."

_BOUNDS_AT_A_HUB = (
    "So the upper lemma, with $phi = g$, gives $E(z) <= (1 + s)*norm(z)^2$. Now let $z$ sum to zero, and "
    "have the value $z(0)$ at the hub. As $h$ vanishes there and is positive elsewhere, the same lemma, for "
    "$phi = h$ and the vector $z - z(0)$, gives $E(z) >= (1 - s)*norm(z - z(0))^2 >= (1 - s)*norm(z)^2$."
)
_LISTS_AT_A_HUB = (
    "Multiply $h$ at each node by the unit vector given there, and let the two coordinates be the first "
    "list. For each of them the sum at the hub is 0, as the flows cancel. Let the second list be the one "
    "vector $(-1)^j*g(j)$. "
)
_BOUNDS_ACROSS_ZERO = (
    "The upper lemma, with $phi = g$, gives $E(z) <= (1 + s)*norm(z)^2$. The third lemma gives "
    "$E(z) >= (1 - s)*norm(z)^2$ for every $z$ that sums to zero and is constant on "
)
_ONE_VECTOR_EACH = "Let the first list be the one vector $h$, and the second the one vector $g$ "
_OVER_LINKS = "sum(i, 1, L, f(i)^2/(N(i)*b(i)*w(i)))"

_SYMMETRIC = Case(
    flows=_OUTWARD + " of one leaf.",
    root="At the hub put $h(0) = 0$ and $g(0) = n*f(1)/(1 + s)$. ",
    reach="At the hub too the sum for $g$ is $n*f(1) = (1 + s)*g(0)$. " + _BOUNDS_AT_A_HUB,
    lists="Give leaf $l$ the unit vector in the plane at the angle $2*pi*l/n$. These add up to zero. "
    + _LISTS_AT_A_HUB,
    sums=("n*sum(j, 1, L, N(j)*h(j)^2)", "g(0)^2 + n*sum(j, 1, L, N(j)*g(j)^2)", f"n*{_OVER_LINKS}"),
)

_HUB = Case(
    flows=_INWARD + "From the largest $sigma(kappa)$ to $s = 1$, the product $(1 - s)*T$ falls from infinity "
    "to 0, and after that it is negative. So the $s$ of the theorem lies between the two. " + _SCALED,
    root="Layer 0 has the values $h(C)$ and $g(C)$. ",
    share="Without its hub the network falls into parts. By [[centre-values]] and [[first-flow]], each edge "
    "from the hub takes the share $(1 - s)/(2*(s - r(kappa)))$ of the flow $F(C)$. No part may take more "
    "than half. That is so for a part that has an equal beside it.",
    reach="At the hub too the sum for $g$ is $F(C) = (1 + s)*g(C)$. " + _BOUNDS_AT_A_HUB,
    lists="As no part takes more than half, the flows into the parts are the sides of a polygon. So each "
    "part can be given a unit vector in the plane, such that these, times the flows, add up to zero. "
    + _LISTS_AT_A_HUB,
)

_CCS = Case(
    flows=_OUTWARD + " of one leaf.",
    root="At a root put $h(0) = g(0) = f(0)/a(1)$, which is the flow that enters it from the core. ",
    reach="Let $z$ sum to zero, and let $z(0)$ be its mean over the roots. With the weight of link 0 in "
    "[[weights]], the core adds to $E(z)$ the sum of $(z(u) - z(0))^2$ over the roots. Apply the upper lemma "
    "to the leaves alone. By the lines of link 0, the sums at a root are $-f(1) = (1 - s)*h(0) - h(0)$ for "
    "$h$, and $f(1) = (1 + s)*g(0) - g(0)$ for $g$. So with $phi = h$ and the vector $z - z(0)$, the roots "
    "lack just what the core adds, and $E(z) >= (1 - s)*norm(z - z(0))^2 >= (1 - s)*norm(z)^2$. With "
    "$phi = g$, the roots leave room for the sum of their $z(u)^2$, and the core adds no more than that. So "
    "$E(z) <= (1 + s)*norm(z)^2$.",
    lists="The first list has one vector for each pair of leaves. It is $h(j)$ on one of them, $-h(j)$ on "
    "the other, and 0 elsewhere. The second list is made in the same way from $(-1)^j*g(j)$. Each vector has "
    "mean 0 over the roots, so the core adds the value at a root to the sum there. As $h(0) = g(0)$, the two "
    "lists agree on each edge of the core. ",
    sums=(
        "ordered_pairs*sum(j, 0, L, N(j)*h(j)^2)",
        "ordered_pairs*sum(j, 0, L, N(j)*g(j)^2)",
        f"ordered_pairs*(h(0)^2 + {_OVER_LINKS})",
    ),
)

_CORED = Case(
    flows=_INWARD + "From $sigma(kappa)$ to $s = 1$, the left side of [[characteristic]] goes from infinity "
    "to 0, and after that it is negative. The right side rises, and is positive at $s = 1$. So the $s$ of "
    "the theorem lies between the two. " + _SCALED,
    root="Every root has the values $h(C)$ and $g(C)$, which are positive. ",
    reach="Let $z$ sum to zero, and subtract its mean over the roots, which leaves $E(z)$ as it is and "
    "cannot shrink the norm. The core then adds to $E(z)$ at least $mu(1)^2*w(0)$ times the sum of $z(u)^2$ "
    "over the roots. Without the core, the sums at a root are $-F(C)$ for $h$ and $F(C)$ for $g$. So by "
    "[[centre]], the core adds what the roots lack in the upper lemma with $phi = h$, and "
    "$E(z) >= (1 - s)*norm(z)^2$. For any $z$, the core adds at most $mu(2)^2*w(0)$ times that sum, for "
    "which $phi = g$ leaves just enough room. So $E(z) <= (1 + s)*norm(z)^2$.",
    lists="In this core, the number of walks of each length is the same from every node to itself, and "
    "across every edge. The projector onto an eigenspace is a polynomial in the Laplacian, so it is constant "
    "on the diagonal and on the edges. Take an orthonormal basis of the eigenspace for $mu(1)^2$, and scale "
    "it so that the squares of its vectors add up to 1 at each root. Their squared differences then have the "
    "same sum on every edge of the core: $mu(1)^2$ times the number of roots per edge. For each vector $psi$ "
    "of this basis, the first list has $h$ on every leaf, times the value of $psi$ at its root. The second "
    "list is made in the same way from $mu(2)^2$ and $(-1)^j*g(j)$. By the first two lines of [[centre]] the "
    "sums are right at the roots, and by the last the two lists agree on each edge of the core. ",
)

_CLIQUE = Case(
    flows=_INWARD + "Above the largest $sigma(kappa)$, all terms of $T$ are positive. If two leaves share "
    "it, that is the $s$ of the theorem, and we call this a tie. Then we satisfy [[first-edge]] with "
    "$h(C) = 0$, with the flows 1 and $-1$ into two tied leaves, and with none into the others. Without a "
    "tie, go left from the largest $sigma(kappa)$. Then $T$ rises from minus infinity, and is positive "
    "before we meet a pole of that leaf or another $sigma(kappa)$. So the $s$ of the theorem lies there, and "
    "[[first-flow]] is negative for that leaf alone. In either case, let $f(0)$ be the flow into each leaf.",
    root="",
    share="Every leaf must have $r(kappa) <= 1$. That is so for a bare root, and for a leaf that has an "
    "equal beside it, as then $r(kappa) <= s$.",
    reach="The core adds to $E(z)$ the sum of $c(kappa)*(z(u) - z(C))^2$ over the roots, where $z(C)$ is the "
    "mean of $z$ over the roots with the weights $c(kappa)$. No other number makes that sum smaller, so put "
    "0 in its place. Let $phi$ be the $g$ that $f(0) = 1$ gives in every leaf. It is positive, and "
    "$c(kappa)*phi = 1$ at a root. So the upper lemma for the leaves alone has just enough room at the "
    "roots, and $E(z) <= (1 + s)*norm(z)^2$. For the other bound, let $z$ sum to zero, and see $z(C)$ as its "
    "value at the middle of the star, which counts in no norm. Without a tie, $h$ is positive at the middle "
    "and on all leaves but one. There $r(kappa) <= 1$ makes it negative, though it may vanish at the root. "
    "As in the third lemma, add to $z$ the constant that makes $z/h$ equal at the middle and at that root, "
    "or $z$ vanish there if $h$ does. Then apply the first inequality of [[squares]] on every edge. The "
    "middle adds nothing, as its flows cancel, so $E(z) >= (1 - s)*norm(z)^2$. In a tie, every leaf has "
    "$r(kappa) <= s$, and so $c(kappa) >= (1 - s)/(1 - r(kappa))$. Subtract $z(C)$ from $z$, and apply the "
    "upper lemma to each leaf, with $phi$ the $h$ that $f(0) = 1$ gives. That yields the same bound.",
    lists=_ONE_VECTOR_EACH + "times $(-1)^j$. By [[first-edge]], every root has "
    "$c(kappa)*(h(0) - h(C)) = c(kappa)*g(0) = f(0)$. These flows add up to zero, so the weighted means of "
    "$h$ and $g$ are $h(C)$ and 0, and the core adds $f(0)$ to both sums at a root. As $h - g$ is the same "
    "at all roots, the two lists agree on each edge of the core. ",
)

_CHAIN = Case(
    flows=_OUTWARD + ", and put $f(0) = 0$.",
    root="",
    reach="These sums hold on layer 0 too. The function $h$ grows from a negative value to a positive one. "
    + _BOUNDS_ACROSS_ZERO
    + "layers.",
    lists=_ONE_VECTOR_EACH + "times $(-1)^j$. ",
    sums=("sum(j, 0, L, N(j)*h(j)^2)", "sum(j, 0, L, N(j)*g(j)^2)", _OVER_LINKS),
)

_BEYOND_THE_TRUNK = _INWARD + (
    "The checker decided exactly that $s$ lies above the poles of $r(trunk)$, and above $sigma(kappa)$ for "
    "every other kind. There $T > 0$, so [[characteristic]] gives $s < r(trunk)$, and thus $s < 1$. In the "
    "leaf of kind $trunk$ put $f(0) = 1$. In the others put "
)
_TRUNK_ON_A_HUB = Case(
    flows=_BEYOND_THE_TRUNK + "$f(1) = a(1)*F(kappa)$, from [[first-flow]]. All flows are positive.",
    root="That holds from $j = 0$ on in the leaf of kind $trunk$. In the others, layer 0 has the values "
    "$h(C)$ and $g(C)$. ",
    share="The flow must start in the leaf of kind $trunk$, so $r(trunk) = s + 1/T$ must be at least 1.",
    reach="In the leaf of kind $trunk$ the flow runs inward, so there we change the sign of $h$, which gives "
    "its root the value $h(C)$. By [[centre]] and [[first-edge]], the sums are then right at every node. As "
    "$h(C) >= 0$, the function $h$ changes sign once, in that leaf. "
    + _BOUNDS_ACROSS_ZERO
    + "the layers of that leaf.",
    lists=_ONE_VECTOR_EACH + "with the minus sign at odd distances from the root of kind $trunk$. ",
)
_TRUNK_ON_A_CLIQUE = _TRUNK_ON_A_HUB._replace(
    flows=_BEYOND_THE_TRUNK + "$f(0) = F(kappa)$, from [[first-flow]]. All flows are positive.",
    root="",
    lists=_TRUNK_ON_A_HUB.lists + "By [[first-edge]] they agree on the edges from that root. It also makes "
    "$h - g$ the same at all other roots, so they agree on the edges between those. ",
)


def case_of(writer: Writer) -> Case:
    if writer.chain:
        return _CHAIN
    if writer.setting.trunk:
        return _TRUNK_ON_A_CLIQUE if writer.is_clique else _TRUNK_ON_A_HUB
    cases = {"symmetric": _SYMMETRIC, "ccs": _CCS, "hub": _HUB, "clique": _CLIQUE, "cored": _CORED}
    return cases[writer.network.core]
