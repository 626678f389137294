"""Slackness, the inductive comparison, and why its result is optimal."""

from ...derivation.checked import Range
from ...render.document import Block, Equations, Heading, Math, Row, Table, Text, equation
from ...render.formula import Formula
from .stratification import gram_matrices
from .writer import Writer, count, index_of, range_of, span_text


def slackness(writer: Writer) -> list[Block]:
    proof = writer.proof
    core = "" if writer.hub else "$sub(rho, 0) = 1/sqrt(n*sub(a, 1))$, "
    parts: list[Block] = [
        writer.say("Complementary slackness requires"),
        writer.show("W_2*z_1 = s*z_1", "bottom*z_2 = -s*z_2", label="slackness"),
        writer.say("Expand these vectors as"),
        writer.show(
            "z_1 = sum(i, start, L, sub(rho, i)*x(i)*sub(beta, i))",
            "z_2 = sum(i, start, L, sub(rho, i)*y(i)*sub(alpha, i))",
            label="expansion",
            end=",",
        ),
        writer.say(
            f"where {core}$sub(rho, 1) = 1$, and "
            "$sub(rho, i + 1) = sub(rho, i)*sqrt(sub(b, i)/sub(a, i + 1))$ for $i >= 1$. "
            "These factors keep square roots out of what follows."
        ),
    ]
    if writer.full:
        parts += gram_matrices(writer)
    systems = [
        [Row(row, range_of(span), writer.label(name[0], span)) for span, row in proof.each("slackness", name)]
        for name in ("x_row", "y_row")
    ]
    return [
        *parts,
        writer.say(
            "Put $x(past) = y(past) = 0$. Comparing coefficients in [[slackness]] with the help of "
            "[[rank-one]] gives"
        ),
        Equations(systems[0], ","),
        writer.say("and likewise"),
        Equations(systems[1]),
        writer.say(
            "These rows also say that $w(i)*T(sub(beta, i))*z_1 = (1 - s)*sub(rho, i)*x(i)$ and "
            "$w(i)*T(sub(alpha, i))*z_2 = (1 + s)*sub(rho, i)*y(i)$. So [[dual]] makes $y(i)^2$ a fixed "
            "multiple of $x(i)^2$."
        ),
    ]


def induction(writer: Writer) -> list[Block]:
    proof = writer.proof
    parts: list[Block] = [
        writer.say(
            "For this section, rescale $z_2$ so that this multiple is 1. We show, from the core outward, "
            "that the weights can be chosen to make"
        ),
        writer.show("y(i) = (-1)^i*x(i)", label="mirror"),
        writer.say(
            "For $i = start$ this only fixes the sign of $z_2$. Suppose that it holds up to link $i$. The "
            "two rows of that link give $x(i + 1)$ and $y(i + 1)$, up to sign and one common factor, as "
            "expressions $P$ and $Q$. Then $P^2 = Q^2$, and we factor the difference. A factor that is a "
            "multiple of a coordinate is dropped, since the coordinates prove to be positive below. The "
            "remaining factor gives the weight. That weight makes $Q = -P$ for every $s$, which carries "
            "[[mirror]] to link $i + 1$."
        ),
    ]
    if not writer.full:
        rows: list[list[Text]] = [
            [span_text(*span), Math(step["difference"]), Math(step["weight"])]
            for span in proof.links
            if (step := proof.step("comparison", span))
        ]
        closing = "At the last link $P = Q = 0$, which gives both the weight and the characteristic equation."
        return [
            *parts,
            Table([writer.prose("Link $i$"), Math(writer.math("P^2 - Q^2")), Math(("w", "i"))], rows),
            writer.say(closing),
        ]
    for span in proof.links:
        parts += _stage(writer, span)
    return parts


def _stage(writer: Writer, span: Range) -> list[Block]:
    step = writer.proof.step("comparison", span)
    is_run, is_last = span.first != span.last, span == writer.proof.links[-1]
    rows = f"[[{writer.label('x', span)}]] and [[{writer.label('y', span)}]]"
    lead = f"From {rows},"
    if is_run:
        lead = (
            "We use induction on $i$. The previous stage gives [[mirror]] up to $i = first$, which is the "
            f"base case. For the step, {rows} give"
        )
    names: dict[str, Formula] = {
        "first": count(span.first),
        "here": ("x", index_of(span)),
        "next": index_of(span, 1),
        "weight": ("w", index_of(span)),
    }
    outcome = "Hence {}, that is {}, and [[mirror]] extends to link $next$."
    conclusion = (
        f"The factor $here$ is dropped. So is the one in $s$, because the weight below makes {{}}. {outcome}"
    )
    if is_last and not is_run:
        conclusion = (
            "Here $x(past) = 0$, so $P = Q = 0$, and both $P + Q$ and $P - Q$ vanish. The factor $here$ is "
            "dropped. The factor in $s$ becomes {}, which is the characteristic equation. The other gives "
            "{}, that is {}."
        )
    elif is_last:
        conclusion += (
            " At the last link $P = Q = 0$, so both factors vanish: the weight is the same, and the dropped "
            "factor is the characteristic equation."
        )
    results = (step["dropped"], ("=", step["kept"], 0), ("=", names["weight"], step["weight"]))
    return [
        Heading(["Links " if is_run else "Link ", *span_text(*span)], 2, numbered=False),
        writer.say(lead, **names),
        Equations(
            [
                Row(("=", writer.math("P"), step["left"])),
                Row(("=", writer.math("Q"), step["right"])),
                Row(
                    ("=", writer.math("P^2 - Q^2"), step["difference"]),
                    label=writer.label("difference", span),
                ),
            ]
        ),
        writer.say(conclusion, *map(Math, results), **names),
    ]


def optimality(writer: Writer) -> list[Block]:
    return [
        writer.say("The comparison has found a candidate. We now prove that it is optimal."),
        *_extreme_root(writer),
        *_primal(writer),
        *_dual(writer),
    ]


def _extreme_root(writer: Writer) -> list[Block]:
    parts: list[Block] = [
        Heading("The largest root is the extreme eigenvalue", 2, numbered=False),
        writer.say(
            "With these weights the rows for $x$ read $M*x = s*x$. The matrix $M$ is $W_2$ in the basis of "
            "[[expansion]], so its eigenvalues are those of $W_2$, and they are the roots of $f(past)$. It "
            "is tridiagonal, positive beside the diagonal and nowhere negative{}",
            ":" if writer.full else ".",
            x=("bold", "x"),
        ),
    ]
    if writer.full:
        header: list[Text] = [
            writer.prose("Row $i$"),
            *(Math(writer.math(f"sub(M, i, {column})")) for column in ("i - 1", "i", "i + 1")),
        ]
        rows: list[list[Text]] = []
        for span in writer.proof.links:
            step = writer.proof.step("signs", span)
            if span == writer.proof.links[-1] and span.first == span.last:
                del step["upper"]
            rows.append(
                [
                    span_text(*span),
                    *(Math(step[name]) if name in step else "" for name in ("lower", "diagonal", "upper")),
                ]
            )
        parts.append(Table(header, rows, "lccc"))
    conclusion = (
        "From now on let $s$ be the largest root. By the Perron–Frobenius theorem it is the spectral "
        "radius of $W_2$, and $apply(f(i), s) > 0$ for $start <= i <= L$. Also $0 < s < 1$, since "
        "$I - W_2$ is positive definite by [[rank-one]]."
    )
    return [*parts, writer.say(conclusion)]


def _primal(writer: Writer) -> list[Block]:
    if writer.hub:
        first_block = (
            "As $Q = -P$ for every $s$, the rows for $y$ are those for $x$ with alternating signs. So the "
            "eigenvalues of $W_1$ on vectors orthogonal to $v$ are those of $-W_2$."
        )
    else:
        first_block = (
            "On vectors orthogonal to $v$, the block $W_1$ is similar to $M$ without row and column 0. "
            "That is a principal submatrix of a matrix with no negative entry, so its spectral radius is "
            "at most $s$."
        )
    quotient = (
        "is $W_2$" if writer.hub else "is a principal submatrix of $W_2$, whose eigenvalues it interlaces"
    )
    return [
        Heading(writer.prose("These weights reach $s$"), 2, numbered=False),
        writer.say(
            f"{first_block} Every other eigenvector of $W$ can be taken to vanish at the roots, so its "
            "eigenvalue belongs to the submatrix of $W$ on one leaf without its root. There the edges of "
            "non-zero weight form a bipartite graph, and their weights are positive. The Perron–Frobenius "
            "theorem, applied after a shift and again after a change of sign on the odd layers, shows that "
            "both extreme eigenvalues have eigenvectors that are constant on layers. So they belong to the "
            f"quotient, which {quotient}. Hence the SLEM of these weights is $s$."
        ),
    ]


def _dual(writer: Writer) -> list[Block]:
    step = writer.proof.step("dual")
    lifted = "$z_1$" if writer.hub else "each of $z_1$ and $z_2$"
    spread = (
        "Now lift $z_2$ to the whole graph, with equal copies on all leaves. Lift"
        if writer.hub
        else "Now lift"
    ) + (
        f" {lifted} with multiples on the leaves that sum to zero, and average the resulting matrices of "
        "rank one over an orthonormal basis of such multiples, so that every leaf has the same share"
    )
    return [
        Heading("No weights do better", 2, numbered=False),
        writer.say("In [[expansion]] take"),
        writer.show(
            "x(i) = p*apply(f(i), s)",
            "y(i) = (-1)^i*q*apply(f(i), s)",
            label="dual-point",
            p=step["x_scale"],
            q=step["y_scale"],
        ),
        writer.say("The recurrences then give"),
        equation(
            writer.math(
                "w(i)*T(sub(beta, i))*z_1 = (-1)^i*w(i)*T(sub(alpha, i))*z_2 = product*sub(rho, "
                "i)*apply(f(i), s)",
                product=step["product"],
            ),
            "feasible",
            ",",
        ),
        writer.say(
            "so [[dual]] holds. Summing over $i$ shows that $norm(z_1)^2$ and $norm(z_2)^2$ are $p$ and "
            "$q$ times one positive number. The value [[value]] is therefore $s$, and the gap is zero. "
            f"{spread}. The result is a dual point for the whole graph. It is constant on layers, so it "
            "treats all edges of a link alike and gives 0 on edges inside a layer; thus [[dual]] holds "
            "edge by edge. By weak duality, no choice of edge weights has a SLEM below $s$. This proves "
            "the theorem.",
            p=step["x_scale"],
            q=step["y_scale"],
        ),
    ]
