"""The elementary lemmas on which every proof of optimality rests. They hold on any graph."""

from ...render.document import Block, Equations, Heading, Inline, Row, Statement, Styled
from ...render.formula import Formula
from .writer import Writer


def on_nodes(writer: Writer) -> dict[str, Formula]:
    """For templates: zu is z(u), zv is z(u'), and so on for h, g and phi. wuv is the edge's weight."""
    names = {
        "v": writer.math("prime(u)"),
        "wuv": writer.math("sub(w, u*prime(u))"),
        "Ez": writer.math("apply(E, z)"),
    }
    for letter in ("z", "h", "g", "phi"):
        names |= {
            f"{letter}u": writer.math(f"apply({letter}, u)"),
            f"{letter}v": writer.math(f"apply({letter}, prime(u))"),
        }
    return names


def _named(name: str) -> list[Inline]:
    return [Styled(name, "strong")]


def lemmas(writer: Writer, with_sign_change: bool) -> list[Block]:
    names, proof = on_nodes(writer), Styled("Proof.", "emphasis")

    def say(text: str, *values: Inline | list[Inline]) -> Block:
        return writer.say(text, *values, **names)

    def show(*texts: str, label: str | None = None, end: str = ".") -> Block:
        return Equations(
            [Row(writer.math(text, **names), label=label if text is texts[-1] else None) for text in texts],
            end,
        )

    parts = [
        Heading("The lemmas", 2, numbered=False),
        say("For a vector $z$ with the value $zu$ at node $u$, put"),
        show("Ez = sum(u*v, all, all, wuv*(zu - zv)^2)", end=","),
        say(
            "where the sum runs over the edges. Since $T(z)*W*z = norm(z)^2 - Ez$, the SLEM is at most $t$ "
            "just when every $z$ that sums to zero has"
        ),
        show("(1 - t)*norm(z)^2 <= Ez <= (1 + t)*norm(z)^2", label="energy"),
        Statement(
            "Lemma",
            [
                say(
                    "{} Take two lists of vectors, each vector with entries that sum to zero. Let their "
                    "squared norms add up to $X$ and to $Y$, where $X + Y > 0$. Suppose that on every edge "
                    "the squared differences $(zu - zv)^2$ have the same sum over both lists. Then all "
                    "weights have a SLEM of at least $(X - Y)/(X + Y)$.",
                    _named("The lower lemma."),
                )
            ],
        ),
        say(
            "{} Whatever the weights, $E$ has the same total on both lists. If $t$ is their SLEM, then "
            "[[energy]] gives $(1 - t)*X <= (1 + t)*Y$.",
            proof,
        ),
        Statement(
            "Lemma",
            [
                say(
                    "{} Let no weight be negative, and let $phi$ be positive at every node. With $v$ running "
                    "over the neighbours of $u$, every $z$ has",
                    _named("The upper lemma."),
                ),
                show(
                    "Ez >= sum(u, all, all, (zu^2/phiu)*sum(v, all, all, wuv*(phiu - phiv)))",
                    "Ez <= sum(u, all, all, (zu^2/phiu)*sum(v, all, all, wuv*(phiu + phiv)))",
                    label="upper",
                ),
                say(
                    "The first still holds if $phi$ vanishes at nodes where $z$ does, and these are left out."
                ),
            ],
        ),
        say("{} On an edge put $eta = phiv/phiu$. Then", proof),
        show(
            "(zu - zv)^2 >= (1 - eta)*zu^2 + (1 - 1/eta)*zv^2",
            "(zu - zv)^2 <= (1 + eta)*zu^2 + (1 + 1/eta)*zv^2",
            label="squares",
            end=",",
        ),
        say(
            "because the two sides differ by $(eta*zu - zv)^2/eta$ and by $(eta*zu + zv)^2/eta$. Multiply by "
            "the weights and add. Where $phiv = zv = 0$, the first is an equality without its last term."
        ),
    ]
    if with_sign_change:
        parts += [
            Statement(
                "Lemma",
                [
                    say(
                        "{} Let no weight be negative, let $s <= 1$, and let "
                        "$sum(v, all, all, wuv*(hu - hv)) = (1 - s)*hu$ at every node. Suppose that $h$ is "
                        "constant on layers, and that it has one strict sign at both ends of every edge, "
                        "except on one link, or else at one layer where it vanishes. Let $z$ sum to zero, "
                        "and be constant on that layer or on the two layers of that link. Then "
                        "$Ez >= (1 - s)*norm(z)^2$.",
                        _named("One change of sign."),
                    )
                ],
            ),
            say(
                "{} Add to $z$ the constant that makes $z/h$ equal on the two sides of that link, or $z$ "
                "vanish on that layer. This leaves $Ez$ as it is, and cannot shrink the norm. The first "
                "inequality of [[squares]], with $h$ for $phi$, is now an equality on that link. On every "
                "other edge it holds as before, as $eta$ is positive.",
                proof,
            ),
        ]
    return parts
