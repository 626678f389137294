"""The functions h and g along the leaves, which the lemmas are applied to."""

from ...render.document import Block, Equations, Row
from .lemmas import on_nodes
from .writer import Writer, packed


def identities(writer: Writer) -> list[Block]:
    """What the checker verified for each run of links."""
    at = None if writer.setting.centre else "s"
    return [
        packed(writer.rows("flows", "h", at), writer.label("flow-h"), ","),
        writer.say("and"),
        packed(writer.rows("flows", "g", at), writer.label("flow-g")),
    ]


def functions(writer: Writer, first: int) -> Equations:
    """h and g on the layers from `first` on."""
    layers = writer.math("j >= first", first=first)
    h = writer.math("sub(h, j) = (f(j) - f(j + 1))/((1 - s)*sub(N, j))")
    g = writer.math("sub(g, j) = (f(j) + f(j + 1))/((1 + s)*sub(N, j))")
    return Equations([Row(h, layers), Row(g, layers, "functions")])


def on_edges_and_nodes(writer: Writer, source: str) -> list[Block]:
    """`source` cites the identities."""
    names = on_nodes(writer)
    return [
        writer.say(f"Link $i$ has $sub(N, i)*sub(b, i)$ edges. Divided by that number, {source} say that"),
        writer.show(
            "w(i)*(sub(h, i) - sub(h, i - 1)) = w(i)*(sub(g, i) + sub(g, i - 1)) = f(i)/(sub(N, i)*sub(b, "
            "i))",
            label="edge",
        ),
        writer.say(
            "Where the flows are positive, so is $g$, and $h$ grows outward. A node $u$ of layer $j$ has "
            "$sub(b, j)$ edges inward and $sub(a, j + 1)$ outward (none at the tip), and "
            "$sub(N, j)*sub(a, j + 1) = sub(N, j + 1)*sub(b, j + 1)$. By [[edge]] and [[functions]], the "
            "sums over its neighbours are"
        ),
        Equations(
            [
                Row(
                    writer.math(
                        "sum(v, all, all, wuv*(hu - hv)) = (f(j) - f(j + 1))/sub(N, j) = (1 - s)*hu", **names
                    )
                ),
                Row(
                    writer.math(
                        "sum(v, all, all, wuv*(gu + gv)) = (f(j) + f(j + 1))/sub(N, j) = (1 + s)*gu", **names
                    ),
                    label="node",
                ),
            ]
        ),
    ]
