"""The proof that the candidate for a petal network or a chain is optimal."""

from ...proof.kernel.rules_conditions import Condition
from ...render.document import Block, Equations, Heading, Inline, Items, Math, Paragraph, Row, equation
from .flows import functions, identities, on_edges_and_nodes
from .lemmas import lemmas, on_nodes
from .theorem import condition_text
from .writer import Writer, span_text

_TOTAL = "sum(i, 1, L, f(i)^2/(sub(N, i)*sub(b, i)*w(i)))"
_RISE = "sum(i, 1, L, f(i)/(sub(N, i)*sub(b, i)*w(i)))"


def optimality(writer: Writer) -> list[Block]:
    reach, bound = (_chain_reach, _chain_bound) if writer.chain else (_petal_reach, _petal_bound)
    return [
        writer.say(
            "We now prove that the candidate is optimal. The proof takes from the sections above only the "
            "weights [[weights]] and the recurrence [[recurrence]]."
        ),
        *lemmas(writer, with_sign_change=writer.chain),
        Heading("Two functions on the nodes", 2, numbered=False),
        *_functions(writer),
        Heading(writer.prose("These weights reach $s$"), 2, numbered=False),
        *reach(writer),
        Heading("No weights do better", 2, numbered=False),
        *bound(writer),
        writer.say(
            "So $(X - Y)/(X + Y) = s$, and by the lower lemma no weights have a SLEM below $s$. This proves "
            "the theorem."
        ),
    ]


def _functions(writer: Writer) -> list[Block]:
    rest = " them all" if writer.names["start"] else ", with that of link 0 divided by $sub(a, 1)$"
    if writer.chain:
        added = f"f(1)/sub(N, 0) + f(L)/sub(N, L) = (1 - s)*{_RISE}"
        root = "Put $f(0) = 0$."
    elif writer.hub:
        added = f"f(L)/sub(N, L) = (1 - s)*{_RISE}"
        root = "At the hub put $sub(h, 0) = 0$ and $sub(g, 0) = n*f(1)/(1 + s)$."
    else:
        added = f"f(L)/sub(N, L) = (1 - s)*(f(0)/sub(a, 1) + {_RISE})"
        root = (
            "At a root put $sub(h, 0) = sub(g, 0) = f(0)/sub(a, 1)$, which is the flow that enters it from "
            "the core."
        )
    return [
        writer.say(
            "Each $apply(f(i), s)$ is positive for large $s$. At the largest root of $apply(f(i), s)$, the "
            "recurrence gives $apply(f(i + 1), s)$ the sign opposite to that of $apply(f(i - 1), s)$. So by "
            "induction and the intermediate value theorem, the largest roots exist and increase with $i$. "
            "From now on $s$ is the largest root of $apply(f(past), s)$, and $f(i)$ is the value there. Then "
            "$f(past) = 0$, and all earlier $f(i)$ are positive. Think of $f(i)$ as the flow across link $i$"
            f"{'' if writer.chain else ' of one leaf'}. With the weights [[weights]], the recurrence gives"
        ),
        *identities(writer),
        writer.say(
            f"Let layer $j${'' if writer.chain else ' of a leaf'} have $sub(N, j)$ nodes. The left sides of "
            "[[flow-g]] are positive, so $s > -1$. Divide the line of link $i$ in [[flow-h]] by "
            f"$sub(N, i)*sub(b, i)$, and add{rest}. The sum telescopes to"
        ),
        writer.show(added, end=","),
        writer.say("so $s < 1$. Give each node of layer $j$ the values"),
        functions(writer, int(not writer.chain)),
        *_after(writer, root, on_edges_and_nodes(writer, "[[flow-h]] and [[flow-g]]")),
    ]


def _after(writer: Writer, sentence: str, blocks: list[Block]) -> list[Block]:
    first, *rest = blocks
    assert isinstance(first, Paragraph)
    return [writer.say(sentence + " {}", first.text), *rest]


def _petal_reach(writer: Writer) -> list[Block]:
    names = on_nodes(writer) | {"z0": writer.math("sub(z, 0)")}
    bound = equation(writer.math("Ez >= (1 - s)*sum(u, all, all, (zu - z0)^2) >= (1 - s)*norm(z)^2", **names))
    if writer.hub:
        return [
            writer.say(
                "At the hub too the sum for $g$ is $n*f(1) = (1 + s)*sub(g, 0)$. So the upper lemma, with "
                "$phi = g$, gives $Ez <= (1 + s)*norm(z)^2$. Now let $z$ sum to zero, and have the value "
                "$z0$ at the hub. The same lemma, for $phi = h$ and the vector $z - z0$, gives",
                **names,
            ),
            bound,
            writer.say("By [[energy]], the SLEM of these weights is at most $s$."),
        ]
    return [
        writer.say(
            "Let $z$ sum to zero, and let $z0$ be its mean over the roots. The core, whose edges have {}, "
            "adds to $Ez$ the sum of $(zu - z0)^2$ over the roots. Apply the upper lemma to the leaves "
            "alone. By the lines of link 0, the sums at a root are $-f(1) = (1 - s)*sub(h, 0) - sub(h, 0)$ "
            "for $h$, and $f(1) = (1 + s)*sub(g, 0) - sub(g, 0)$ for $g$. So with $phi = h$ and the vector "
            "$z - z0$, the roots lack just what the core adds, and",
            Math(writer.stated("comparison", "weight", writer.runs[0])),
            **names,
        ),
        bound,
        writer.say(
            "With $phi = g$, the roots leave room for the sum of their $zu^2$, and the core adds no more "
            "than that. So $Ez <= (1 + s)*norm(z)^2$. By [[energy]], the SLEM of these weights is at most "
            "$s$.",
            **names,
        ),
    ]


def _petal_bound(writer: Writer) -> list[Block]:
    first = (
        "The first list has one vector for each leaf $l$. On layer $j$ it is $most*sub(h, j)$ in leaf "
        "$l$, and $-sub(h, j)/n$ in the other leaves, so it sums to zero. "
    )
    if writer.hub:
        second = (
            "The second list is the one vector $sqrt(most)*(-1)^j*sub(g, j)$. It sums to zero, as by "
            "[[functions]] its sum telescopes. "
        )
        core = ""
        norms = (
            "X = others*sum(j, 1, L, sub(N, j)*sub(h, j)^2)",
            "Y = most*(sub(g, 0)^2 + n*sum(j, 1, L, sub(N, j)*sub(g, j)^2))",
        )
        total = f"others*{_TOTAL}"
    else:
        second = "The second list is made in the same way from $(-1)^j*sub(g, j)$. "
        core = "On an edge of the core both add up to $2*sub(h, 0)^2$. "
        norms = (
            "X = others*sum(j, 0, L, sub(N, j)*sub(h, j)^2)",
            "Y = others*sum(j, 0, L, sub(N, j)*sub(g, j)^2)",
        )
        total = f"others*(sub(h, 0)^2 + {_TOTAL})"
    return [
        writer.say(
            f"{first}{second}On an edge of link $i$, the squared differences of the two lists add up to "
            "$most*(sub(h, i) - sub(h, i - 1))^2$ and $most*(sub(g, i) + sub(g, i - 1))^2$, which "
            f"are equal by [[edge]]. {core}Inside a layer both are 0. The squared norms add up to"
        ),
        *_balance(writer, norms, total),
    ]


def _balance(writer: Writer, norms: tuple[str, str], total: str) -> list[Block]:
    return [
        Equations([Row(writer.math(each)) for each in norms]),
        writer.say("Replace one factor of each square by [[functions]], sum by parts, and use [[edge]]:"),
        writer.show(f"(1 - s)*X = {total} = (1 + s)*Y"),
    ]


def _chain_reach(writer: Writer) -> list[Block]:
    return [
        writer.say(
            "The upper lemma, with $phi = g$, gives $Ez <= (1 + s)*norm(z)^2$. The function $h$ grows from a "
            "negative value to a positive one. So the third lemma gives $Ez >= (1 - s)*norm(z)^2$ for every "
            "$z$ that sums to zero and is constant on layers.",
            **on_nodes(writer),
        ),
        *layer_conditions(writer),
        writer.say("By [[energy]], the SLEM of these weights is at most $s$."),
    ]


def layer_conditions(writer: Writer) -> list[Block]:
    """Why the vectors that sum to zero on each layer of a chain, or of a trunk, do no harm."""
    conditions = [each for each in writer.proof.theorem.conditions if each.layers]
    opening = (
        "Any other vector is such a $z$ plus one that sums to zero on each of these layers, and both $E$ and "
        "the squared norm split between the two. "
    )
    if not conditions and writer.arm.leaf and all(run[:2] == (1, 1) for run in writer.arm.leaf.runs):
        return [writer.say("Each of these layers is a single node, so that covers every vector.")]
    if not conditions:
        return [
            writer.say(
                opening
                + "The chain is its own mirror image, with single nodes in the middle, so $h$ changes "
                "sign there and the second vector vanishes there. On each half, the upper lemma with "
                "$phi = abs(h)$ gives the same bound for it."
            )
        ]
    opening += (
        "Call a link complete if it joins every node of one layer to every node of the next. It passes on "
        "only the sum over a layer, so the second vector falls apart into ranges of layers between complete "
        "links. On a range of one layer $j$, the matrix $W$ multiplies it by "
        "$1 - sub(b, j)*w(j) - sub(a, j + 1)*w(j + 1)$, where a missing link adds nothing. That is 0 between "
        "two equal links, and a single node carries no such vector at all. "
    )
    if writer.network.is_concrete:
        opening += (
            "On every other range, the checker decided exactly that the tridiagonal block of $W$ has no "
            "eigenvalue above $s$. Its positive eigenvector then serves as $phi$ in the upper lemma. So"
        )
    else:
        opening += (
            "The other ranges need the following, which the theorem assumes unless its left side is at "
            "most 0."
        )
    return [
        writer.say(opening),
        Items([[*_place(each), *condition_text(writer, each)] for each in conditions]),
    ]


def _place(condition: Condition) -> list[Inline]:
    """A sentence names its own layers, and an inequality does not."""
    if condition.layers is None or condition.inequality is None:
        return []
    return ["on layer ", *span_text(*condition.layers), ", "]


def _chain_bound(writer: Writer) -> list[Block]:
    norms = ("X = sum(j, 0, L, sub(N, j)*sub(h, j)^2)", "Y = sum(j, 0, L, sub(N, j)*sub(g, j)^2)")
    return [
        writer.say(
            "Let the first list be the one vector $sub(h, j)$, and the second the one vector "
            "$(-1)^j*sub(g, j)$. By [[functions]] their sums telescope to zero. By [[edge]] their squared "
            "differences agree on every edge of a link, and inside a layer both are 0. Their squared norms "
            "are"
        ),
        *_balance(writer, norms, _TOTAL),
    ]
