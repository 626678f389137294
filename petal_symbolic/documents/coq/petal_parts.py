"""What is generated for a petal network: its links, its equation, and the use of the theory's theorem."""

from ...derivation.checked import Range
from .bounds import MAX_LINKS, decimal_bounds
from .equation import crosses_whole_runs, equation_lemmas
from .petal import Petal
from .subject import Parts
from .terms import argument, comment, integer, real, scoped, wrapped


def petal_parts(petal: Petal, digits: int) -> Parts:
    network, bounds = petal.network, decimal_bounds(petal.network, digits)
    core = [] if network.has_hub else [argument(petal.formula("comparison", "weight", Range(0, 0)))]
    too_long = comment(f"No decimal bounds on s are given: a leaf has over {MAX_LINKS:,} links.")
    theorem = " ".join([f"{petal.core}_petal_theorem", petal.n, petal.depth, petal.runs, *core])
    files = {"hub", "hub_petal"} if network.has_hub else {"complete_core", "ccs_petal"}
    files.update(["bounds"] * bool(bounds), ["chebyshev"] * crosses_whole_runs(petal))
    return Parts(
        definitions=[petal.table("network_runs", network.stretches), _characteristic(petal)],
        shape=f"{petal.core}_petal G leaf layer {petal.n} {petal.depth} (link_at {petal.runs})",
        weights=f"by_link {core[0] if core else 0} (link_at {petal.runs}) layer",
        claims=[f"{bounds.lower} < s < {bounds.upper}"] if bounds else [],
        lemmas=[*equation_lemmas(petal), *[too_long] * (network.is_concrete and not bounds)],
        script=[
            f"destruct ({theorem}) as (s & leading & optimum).",
            "- lia.",
            f"- exact {petal.fact('table_is_sound')}.",
            *["- field; positive."] * len(core),
            "- unfold network_runs. read_first_link. field; positive.",
            "- exists s. split.",
            f"  {{ exact (leading_root_is_largest _ _ _ leading {petal.fact('same_roots')}). }}",
            *([f"  split; [{bounds.tactic}|]."] if bounds else []),
            "  exact optimum.",
        ],
        files=files,
    )


def _characteristic(petal: Petal) -> str:
    if petal.polynomial is not None:
        return petal.define("characteristic", f"{real(petal.polynomial)} = 0", " (s : R)")
    rows = [
        f"f {scoped(petal.proof.links[0].first)} = 1",
        *(_row(links, real(rule)) for links, rule in petal.proof.each("recurrence", "recurrence")),
        f"f {scoped(petal.network.leaf.length + 1)} = 0.",
    ]
    heading = wrapped(f"Definition characteristic{petal.binders} (s : R) := exists f : Z -> R,", "")
    return f"{heading}\n" + " /\\\n".join(map(wrapped, rows))


def _row(links: Range, rule: str) -> str:
    if links.first == links.last:
        return rule
    return f"(forall i, ({integer(links.first)} <= i <= {integer(links.last)})%Z -> {rule})"
