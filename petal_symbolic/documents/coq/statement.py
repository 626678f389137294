"""The network's own part of the statement: its links, its weights, its equation and the claim."""

from ...derivation.checked import Range
from ...networks.leaf import Stretch
from ...networks.parameters import Affine
from .bounds import Bounds
from .petal import Petal
from .terms import argument, degree, integer, real, scoped, symbol, wrapped


def statement(petal: Petal, bounds: Bounds | None) -> str:
    lines = [
        "(* This network. A run has its first and last link, then fan_out, fan_in and the weight. *)",
        *_ranges(petal),
        f"Definition network_runs{petal.binders} := [",
        ";\n".join(_run(petal, run) for run in petal.network.stretches) + "].",
        *_equation(petal),
        f"Definition is_network{petal.binders} G leaf layer :=",
        wrapped(f"{petal.core}_petal G leaf layer {petal.n} {petal.depth} (link_at {petal.runs})."),
        *_claim(petal, bounds),
    ]
    return "\n".join(lines) + "\n"


def _ranges(petal: Petal) -> list[str]:
    conditions = [f"{least} <= {symbol(name)}" for name, least in petal.network.ranges.items()]
    conditions += [f"(forall i, 0 < {name} i)" for name in petal.degree_functions]
    text = " /\\ ".join(conditions)
    return [wrapped(f"Definition allowed{petal.binders} := ({text})%Z.", "")] if conditions else []


def _run(petal: Petal, run: Stretch) -> str:
    link = run.first if run.first == run.last else Affine({"i": 1})
    parts = [degree(run.a, link), degree(run.b, link), petal.formula("comparison", "weight", run)]
    return wrapped(
        f"Run {integer(run.first)} {integer(run.last)} (fun i => Link {' '.join(map(argument, parts))})"
    )


def _equation(petal: Petal) -> list[str]:
    heading = f"Definition characteristic{petal.binders} (s : R) :="
    if petal.polynomial is not None:
        return [heading, wrapped(f"{real(petal.polynomial)} = 0.")]
    rows = [
        f"f {scoped(petal.proof.links[0].first)} = 1",
        *(_row(links, real(rule)) for links, rule in petal.proof.each("recurrence", "recurrence")),
        f"f {scoped(petal.network.leaf.length + 1)} = 0.",
    ]
    return [f"{heading} exists f : Z -> R,", " /\\\n".join(map(wrapped, rows))]


def _row(links: Range, rule: str) -> str:
    if links.first == links.last:
        return rule
    return f"(forall i, ({integer(links.first)} <= i <= {integer(links.last)})%Z -> {rule})"


def _claim(petal: Petal, bounds: Bounds | None) -> list[str]:
    for_all = f" forall{petal.binders}, {petal.applied('allowed')[1:-1]} ->" if petal.parameters else ""
    return [
        f"Definition statement :={for_all}",
        f"  exists s, largest {petal.applied('characteristic')} s /\\",
        *([wrapped(f"{bounds.lower} < s < {bounds.upper} /\\")] if bounds else []),
        wrapped(f"forall G leaf layer, {petal.applied('is_network').strip('()')} G leaf layer ->"),
        wrapped(f"optimal G (by_link {petal.core_weight} (link_at {petal.runs}) layer) s.", "    "),
    ]
