"""The elementary lemmas on which every proof of optimality rests. They hold on any graph."""

from ...render.document import Block, Statement, Styled
from .writer import Writer

_PROOF = Styled("Proof.", "emphasis")


def two_lemmas(writer: Writer) -> list[Block]:
    lower = writer.say(
        Styled("The lower lemma.", "strong"),
        " Take two lists of vectors, each vector with entries that sum to zero. Let their squared norms add "
        "up to $X$ and to $Y$, where $X + Y > 0$. Suppose that on every edge the squared differences "
        "$(z(u) - z(near))^2$ have the same sum over both lists. Then all weights have a SLEM of at least "
        "$(X - Y)/(X + Y)$.",
    )
    upper: list[Block] = [
        writer.say(
            Styled("The upper lemma.", "strong"),
            " Let no weight be negative, and let $phi$ be positive at every node. With $near$ running over "
            "the neighbours of $u$, every $z$ has",
        ),
        writer.stack(
            "E(z) >= sum(u, (z(u)^2/phi(u))*sum(near, w_near*(phi(u) - phi(near))))",
            "E(z) <= sum(u, (z(u)^2/phi(u))*sum(near, w_near*(phi(u) + phi(near))))",
            label="upper",
        ),
        writer.say(
            "The first still holds if $phi$ vanishes at nodes where $z$ does, and these are left out."
        ),
    ]
    return [
        writer.say("For a vector $z$ with the value $z(u)$ at node $u$, put"),
        writer.show("E(z) = sum(u*near, w_near*(z(u) - z(near))^2)", end=","),
        writer.say(
            "where the sum runs over the edges. Since $T(z)*W*z = norm(z)^2 - E(z)$, the SLEM is at most $t$ "
            "just when every $z$ that sums to zero has"
        ),
        writer.show("(1 - t)*norm(z)^2 <= E(z) <= (1 + t)*norm(z)^2", label="energy"),
        Statement("Lemma", [lower]),
        writer.say(
            _PROOF,
            " Whatever the weights, $E$ has the same total on both lists. If $t$ is their SLEM, then "
            "[[energy]] gives $(1 - t)*X <= (1 + t)*Y$.",
        ),
        Statement("Lemma", upper),
        writer.say(_PROOF, " On an edge put $eta = phi(near)/phi(u)$. Then"),
        writer.stack(
            "(z(u) - z(near))^2 >= (1 - eta)*z(u)^2 + (1 - 1/eta)*z(near)^2",
            "(z(u) - z(near))^2 <= (1 + eta)*z(u)^2 + (1 + 1/eta)*z(near)^2",
            label="squares",
            end=",",
        ),
        writer.say(
            "because the two sides differ by $(eta*z(u) - z(near))^2/eta$ and by "
            "$(eta*z(u) + z(near))^2/eta$. Multiply by the weights and add. Where $phi(near) = z(near) = 0$, "
            "the first is an equality without its last term."
        ),
    ]


def third_lemma(writer: Writer) -> list[Block]:
    claim = writer.say(
        Styled("One change of sign.", "strong"),
        " Let no weight be negative, let $s <= 1$, and let "
        "$sum(near, w_near*(h(u) - h(near))) = (1 - s)*h(u)$ at every node. Suppose that $h$ is constant on "
        "layers, and that it has one strict sign at both ends of every edge, except on one link, or else at "
        "one layer where it vanishes. Let $z$ sum to zero, and be constant on that layer or on the two "
        "layers of that link. Then $E(z) >= (1 - s)*norm(z)^2$.",
    )
    proof = writer.say(
        _PROOF,
        " Add to $z$ the constant that makes $z/h$ equal on the two sides of that link, or $z$ vanish on "
        "that layer. This leaves $E(z)$ as it is, and cannot shrink the norm. The first inequality of "
        "[[squares]], with $h$ for $phi$, is now an equality on that link. On every other edge it holds as "
        "before, as $eta$ is positive.",
    )
    return [Statement("Lemma", [claim]), proof]
