"""The proof from the two lemmas that the candidate is optimal."""

from ...render.document import Block, Heading, Items
from .lemmas import third_lemma, two_lemmas
from .optimality_cases import Case, case_of
from .theorem import condition_text
from .writer import Writer, packed, span_text


def optimality(writer: Writer) -> list[Block]:
    setting, case = writer.setting, case_of(writer)
    has_trunk = writer.chain or bool(setting.trunk)
    return [
        writer.say(
            "We now prove that the candidate is optimal.",
            " The proof takes from the sections above only the weights [[weights]] and the recurrence "
            "[[recurrence]]." * (not setting.centre),
        ),
        Heading("The lemmas", 2),
        *two_lemmas(writer),
        *(third_lemma(writer) if has_trunk or writer.is_clique else []),
        Heading("Two functions on the nodes", 2),
        *_functions(writer, case),
        *_shares(writer, case),
        Heading(writer.prose("These weights reach $s$"), 2),
        writer.say(case.reach),
        *(_other_vectors(writer.of_kind(setting.trunk or 1)) if has_trunk else []),
        writer.say("By [[energy]], the SLEM of these weights is at most $s$."),
        Heading("No weights do better", 2),
        writer.say(
            case.lists,
            "By [[edge]], the squared differences of the two lists agree on each edge of a link $i >= 1$. "
            "On further edges inside a layer both are 0. " * bool(writer.leaves),
            "The sums at the nodes say that the first list consists of eigenvectors of our $W$ for $s$, and "
            "the second of eigenvectors for $-s$. So they sum to zero.",
        ),
        *_totals(writer, case),
        writer.say(
            "So $(X - Y)/(X + Y) = s$, and by the lower lemma no weights have a SLEM below $s$. This proves "
            "the theorem."
        ),
    ]


def _totals(writer: Writer, case: Case) -> list[Block]:
    if not case.sums:
        return [writer.say("The common total of $E$ over each list is"), writer.show("(1 - s)*X = (1 + s)*Y")]
    x, y, total = case.sums
    return [
        writer.say("Their squared norms add up to"),
        writer.stack(f"X = {x}", f"Y = {y}", label=None, end=","),
        writer.say("and by [[edge]] the common total of $E$ over each list is"),
        writer.show(f"(1 - s)*X = {total} = (1 + s)*Y"),
    ]


def _functions(writer: Writer, case: Case) -> list[Block]:
    centre = writer.setting.centre
    if centre and not writer.setting.branches:
        return [writer.say(case.root.rstrip())]
    return [
        writer.say(case.flows),
        *(part for each in writer.kinds() if each.runs for part in _identities(each)),
        writer.say(
            "The left sides of [[flow-g]] are positive, so $s > -1$. If we had $s >= 1$, then [[flow-h]] "
            "would give $f(i) <= f(i + 1)$ for one link $i >= 1$ after another, which fails at the last. So "
            "$s < 1$. " * (not centre),
            "Let layer $j$",
            " of a leaf" * (not writer.chain),
            " have $N(j)$ nodes, and give each of them the values",
        ),
        writer.stack(
            "h(j) = (f(j) - f(j + 1))/((1 - s)*N(j))",
            "g(j) = (f(j) + f(j + 1))/((1 + s)*N(j))",
            label="functions",
            where=writer.math("j >= 1" if case.root else "j >= 0"),
        ),
        *(_on_edges_and_nodes(writer, case) if writer.leaves else []),
    ]


def _identities(writer: Writer) -> list[Block]:
    """What the checker verified for each run of links."""
    at = None if writer.setting.centre else "s"
    where = f"In a leaf of kind {writer.kind}, the" if writer.has_kinds else "The"
    return [
        writer.say(where, " recurrence and the weights give"),
        packed(writer.rows("flows", "h", at), writer.label("flow-h"), ","),
        writer.say("and"),
        packed(writer.rows("flows", "g", at), writer.label("flow-g")),
    ]


def _on_edges_and_nodes(writer: Writer, case: Case) -> list[Block]:
    starts_at_centre = bool(writer.setting.centre and case.root)
    return [
        writer.say(
            case.root,
            "Link $i >= 1$ has $N(i)*b(i)$ edges. Divide its two identities by that number",
            ", or take [[first-edge]] for a link that starts at the centre" * starts_at_centre,
            ". This gives",
        ),
        writer.show("w(i)*(h(i) - h(i - 1)) = w(i)*(g(i) + g(i - 1)) = f(i)/(N(i)*b(i))", label="edge"),
        writer.say(
            "Where the flows are positive, so is $g$, and $h$ grows outward. A node $u$ of layer $j >= 1$ "
            "has $b(j)$ edges inward and $a(j + 1)$ outward (none at the tip), and "
            "$N(j)*a(j + 1) = N(j + 1)*b(j + 1)$. By [[edge]] and [[functions]], the sums over its "
            "neighbours are"
        ),
        writer.stack(
            "sum(near, w_near*(h(u) - h(near))) = (f(j) - f(j + 1))/N(j) = (1 - s)*h(u)",
            "sum(near, w_near*(g(u) + g(near))) = (f(j) + f(j + 1))/N(j) = (1 + s)*g(u)",
            label="node",
        ),
    ]


def _shares(writer: Writer, case: Case) -> list[Block]:
    """The side conditions which say that the centre is in the right place."""
    shares = [each for each in writer.proof.theorem.conditions if not each.layers]
    if not shares:
        return [writer.say(case.share, " That covers all of them here.")] if case.share else []
    verdict = (
        " The checker decided exactly that"
        if writer.network.is_concrete
        else " For the rest, the theorem assumes that"
    )
    return [writer.say(case.share, verdict), Items([condition_text(writer, each) for each in shares])]


def _other_vectors(writer: Writer) -> list[Block]:
    """Why the vectors that sum to zero on each layer of a chain, or of a trunk, do no harm."""
    if writer.arm.leaf and all(run[:2] == (1, 1) for run in writer.arm.leaf.runs):
        return [writer.say("Each of these layers is a single node, so that covers every vector.")]
    split = (
        "Any other vector is such a $z$ plus one that lies on these layers and sums to zero on each. Both "
        "$E$ and the squared norm split between the two. "
    )
    conditions = [
        # A sentence names its own layers, and an inequality does not.
        ["on layer ", *span_text(*each.layers), ", "] * (each.inequality is not None)
        + condition_text(writer, each)
        for each in writer.proof.theorem.conditions
        if each.layers
    ]
    if not conditions:
        mirrored = (
            "The chain is its own mirror image, with single nodes in the middle, so $h$ changes sign there "
            "and the second vector vanishes there. On each half, the upper lemma with $phi = abs(h)$ gives "
            "the same bound for it."
        )
        return [writer.say(split, mirrored)]
    verdict = (
        "The checker decided exactly that"
        if writer.network.is_concrete
        else "The theorem assumes the following, except for an inequality whose left side is at most 0:"
    )
    ranges = (
        "Call a link complete if it joins every node of one layer to every node of the next. It passes on "
        "only the sum over a layer, so the second vector falls apart into ranges of layers between complete "
        "links. On a range of one layer $j$, the matrix $W$ multiplies it by "
        "$1 - b(j)*w(j) - a(j + 1)*w(j + 1)$, where a missing link adds nothing. That is 0 between two equal "
        "links, and a single node carries no such vector at all. On every other range it is enough that the "
        "tridiagonal block of $W$ has no eigenvalue above $s$, as its positive eigenvector then serves as "
        "$phi$ in the upper lemma. "
    )
    return [writer.say(split, ranges, verdict), Items(conditions)]
