"""Carries out the derivation, and writes down each result as a step for the checker."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import sympy

from ..networks.network import Network
from ..progress import Progress
from ..proof.kernel.algebra import MAX_BITS
from ..proof.kernel.checker import FORMAT, VERSION
from .angles import times_sine
from .characteristic import Budget, characteristic_polynomial, cross, is_unrolled, normalised
from .comparison import Stage, compare
from .formula_trees import formula_of, to_tree, tree_text
from .grouping import collected
from .isolate import isolate
from .recurrences import Rule, rule_from
from .stratify import Entries, layer_entries, link_entries, rescaled_grams
from .symbols import Expr, U, f, s, to_sympy, w, x, y

# What a reader can take in. Past this the equation stays a recurrence, so the cost is linear in the links.
READABLE = Budget(terms=44, stretches=24)
_WRITTEN_OUT_STRETCHES = 3
_MOST_SINES = 8
_MOST_DEGREE_FACTORED = 40


class _Steps:
    def __init__(self) -> None:
        self.steps: list[dict[str, Any]] = []

    def add(
        self, rule: str, span: Entries | None, uses: Iterable[str], formulas: Mapping[str, Expr] | None = None
    ) -> None:
        texts = {name: _text(formula) for name, formula in (formulas or {}).items() if formula is not None}
        ends = [str(span.first), str(span.last)] if span else []
        self.steps.append(
            {"id": _id(rule, span), "rule": rule, "range": ends, "uses": [*uses], "formulas": texts}
        )


def _id(rule: str, span: Entries | None) -> str:
    if span is None:
        return rule
    return f"{rule} {span.first}" + ("" if span.first == span.last else f" to {span.last}")


def _text(formula: Expr) -> str:
    if isinstance(formula, str):
        return formula
    sides = formula.args if formula.is_Relational else [formula]
    return " = ".join(map(formula_of, sides))


def search(network: Network) -> dict[str, Any]:
    """The content of a proof file, not yet checked."""
    proof, links, layers = _Steps(), link_entries(network), layer_entries(network)
    for rule, entries in (("vectors", links), ("layers", layers)):
        for entry in entries:
            proof.add(rule, entry, [], entry.formulas)
    stages = compare(*rescaled_grams(network, links))
    rules = [rule_from(stage.first, stage.last, stage.following) for stage in stages]
    with Progress("writing steps", len(links)) as progress:
        for link, stage, recurrence in zip(links, stages, rules, strict=True):
            _add_stage(proof, link, stage, recurrence)
            progress.advance()
    _add_optimality(proof, links, layers, stages)
    _add_closed_forms(proof, links, rules)
    _add_equation(proof, links, rules)
    named = {"core": network.core, "n": str(network.n), "leaf": str(network.leaf)}
    ranges = {str(name): least for name, least in network.ranges.items()}
    return {"format": FORMAT, "version": VERSION, "network": named, "ranges": ranges, "steps": proof.steps}


def _add_stage(proof: _Steps, link: Entries, stage: Stage, recurrence: Rule) -> None:
    proof.add("slackness", link, [_id("vectors", link)], {"x_row": stage.rows[0], "y_row": stage.rows[1]})
    coordinate, other = stage.dropped
    # Spelled out, as sympy would put the factors in an order of its own.
    sums, plain = sympy.sift(sympy.Mul.make_args(other.factor), lambda factor: factor.is_Add, binary=True)
    ordered = (sympy.Mul(stage.constant, coordinate.factor, *plain), stage.kept, *sums)
    formulas = {
        "left": stage.left,
        "right": stage.right,
        "difference": "*".join(
            f"({formula_of(part)})" if part.is_Add else formula_of(part) for part in ordered
        ),
        "constant": stage.constant,
        "kept": stage.kept,
        "dropped": sympy.Eq(other.factor, other.value, evaluate=False),
        "weight": stage.weight,
    }
    proof.add("comparison", link, [_id("slackness", link)], formulas)
    proof.add("recurrence", link, [_id("comparison", link)], {"recurrence": recurrence.equation})
    proof.add("signs", link, [_id("comparison", link)], _row_of_m(stage))


def _row_of_m(stage: Stage) -> dict[str, Expr]:
    """The slackness row of x, read as M x = s x."""
    row, here = stage.rows[0], stage.dropped[0].factor
    (index,) = here.args
    product = (row.lhs - row.rhs).xreplace({w(index): stage.weight, s: 0})
    units = ({x(index + offset): int(offset == chosen) for offset in (-1, 0, 1)} for chosen in (-1, 0, 1))
    lower, diagonal, upper = (sympy.factor(product.xreplace(unit)) for unit in units)
    return {"lower": lower or None, "diagonal": diagonal, "upper": upper}


def _add_optimality(
    proof: _Steps, links: Sequence[Entries], layers: Sequence[Entries], stages: Sequence[Stage]
) -> None:
    def everywhere(rule: str) -> list[str]:
        return [_id(rule, link) for link in links]

    proof.add("induction", None, everywhere("comparison"))
    proof.add("perron_frobenius", None, everywhere("recurrence") + everywhere("signs"))
    premises = [
        "induction",
        "perron_frobenius",
        *everywhere("comparison"),
        *(_id("layers", each) for each in layers),
    ]
    proof.add("primal", None, premises, {"inner_weight": sympy.S.Zero})
    # Slackness makes the two inner products (1 - s) x_i / w_i and (1 + s) y_i / w_i; each scale evens them.
    first = stages[0].first
    plain = {w(first): 0, x(first): 1, y(first): 1}
    x_factor, y_factor = (row.lhs.xreplace(plain) for row in stages[0].rows)
    scales = {"x_scale": y_factor, "y_scale": x_factor, "product": sympy.expand(x_factor * y_factor)}
    proof.add("dual", None, everywhere("comparison"), scales)
    polynomial = f(to_sympy(links[-1].last + 1))
    proof.add("theorem", None, ["primal", "dual", "perron_frobenius"], {"polynomial": polynomial})


def _add_closed_forms(proof: _Steps, links: Sequence[Entries], rules: Sequence[Rule]) -> None:
    for link, rule in zip(links, rules, strict=True):
        if rule.solution:
            ratio, form = rule.solution
            formulas = {"ratio": ratio, "form": form, "sines": times_sine(form)}
            proof.add("closed_form", link, [_id("recurrence", link)], formulas)
    # The first few f_i are written out, up to and including the first run.
    for place, (link, rule) in enumerate(zip(links[:_WRITTEN_OUT_STRETCHES], rules, strict=False)):
        earlier = [_id("recurrence", each) for each in links[:place]]
        is_single = rule.first == rule.last
        crossed = cross(rules[: place + is_single], READABLE)
        if crossed and is_single:
            proof.add(
                "values", link, [*earlier, _id("recurrence", link)], {"value": _over_one_line(crossed[1], s)}
            )
            continue
        if crossed and rule.solution:
            value = rule.solution[1].xreplace({f(rule.first - 1): crossed[0], f(rule.first): crossed[1]})
            sines = times_sine(value)
            formulas = {
                "value": _over_one_line(value, U),
                "sines": sines and _over_one_line(sines, sympy.sin),
            }
            proof.add("values", link, [*earlier, _id("closed_form", link)], formulas)
        break


def _over_one_line(expression: Expr, carrier: Expr) -> str:
    """The expression over its common denominator."""
    below = sympy.fraction(normalised(expression, carrier)[0])[0]
    above = to_tree(collected(expression * below, carrier))
    return tree_text(above if below == 1 else ("/", above, to_tree(below)))


def _add_equation(proof: _Steps, links: Sequence[Entries], rules: Sequence[Rule]) -> None:
    found = characteristic_polynomial(rules, READABLE)
    if found is None:
        return
    multiplier, polynomial = found
    formulas = {"multiplier": multiplier, "polynomial": polynomial}
    sines = times_sine(polynomial)
    if sines is not None and len(sines.atoms(sympy.sin)) <= _MOST_SINES:
        formulas["sines_multiplier"], formulas["sines"] = normalised(sines, sympy.sin)
    uses = [
        _id("recurrence" if is_unrolled(rule, READABLE) else "closed_form", link)
        for link, rule in zip(links, rules, strict=True)
    ]
    proof.add("characteristic", None, uses, formulas)
    is_numeric = polynomial.free_symbols == {s} and not polynomial.atoms(sympy.Function)
    if is_numeric and sympy.degree(polynomial, s) <= _MOST_DEGREE_FACTORED:
        root = isolate(polynomial)
        # Roots that lie very close need a bound so long that its powers pass the checker's limit.
        if root["bound"].q.bit_length() * sympy.degree(polynomial, s) <= MAX_BITS // 2:
            proof.add("exact_root", None, ["characteristic"], root)
