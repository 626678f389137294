"""The proof that the derived equation has the same roots as the recurrence of the general theory."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import sympy

from ...derivation.symbols import to_sympy
from ...exact.formulas import Tree, replaced, times, uses
from ...networks.leaf import Stretch
from ...networks.parameters import Count
from ...proof.kernel.evaluation import NEAR_DEGREES
from ...proof.kernel.rules_equation import MAX_UNROLLED
from .petal import Petal
from .terms import argument, count_in, degree, integer, real, scoped

_TABLE = "table_is_sound"


def equation_lemmas(petal: Petal) -> list[str]:
    table = petal.lemma(
        _TABLE, f"leaf_table {petal.runs} {petal.depth}", ["unfold network_runs. check_table."]
    )
    script = _by_recurrence(petal) if petal.polynomial is None else _by_closed_form(petal, petal.polynomial)
    claim = f"forall s, {petal.called('characteristic')} s <-> is_root {petal.chain} s"
    return [table, petal.lemma("same_roots", claim, ["intros s. unfold characteristic.", *script])]


def crosses_whole_runs(petal: Petal) -> bool:
    """Whether the proof uses Chebyshev polynomials."""
    return petal.polynomial is not None and not all(map(_is_unrolled, petal.network.stretches))


def _by_recurrence(petal: Petal) -> Iterator[str]:
    yield f"rewrite {petal.core}_roots by exact {petal.fact(_TABLE)}. unfold network_runs. read_first_link."
    yield "apply same_solutions. intros f. apply both; [reflexivity|]."
    for links, rule in petal.proof.each("recurrence", "recurrence"):
        assert isinstance(rule, tuple)
        # The coefficient of the next f, which stands alone on the left.
        divisor = argument(times(replaced(rule[1], dict.fromkeys(uses(rule, "f"), 1))))
        if links.first in (0, 1):
            yield f"apply both; [same_row {divisor}|]."
        elif links.first == links.last:
            yield f"same_link {scoped(links.first - 1)} {scoped(links.first + 1)} {divisor}."
        else:
            yield f"apply same_on_run; [intros i; same_row {divisor}|]."
    yield "apply same_at_end. lia."


def _by_closed_form(petal: Petal, polynomial: Tree) -> Iterator[str]:
    """Carry two flows to the tip. Crossing a link or a run scales them, which `scale` keeps count of."""
    first, *later = petal.network.stretches
    scale = [2 if petal.network.has_hub else degree(first.a, 1)]
    calls = [(count_in(call[1]), call[2]) for call in uses(polynomial, "U")]
    rules: list[str] = []
    several = " lia |" * petal.network.has_hub
    yield f"apply {petal.core}_closed_form; [exact {petal.fact(_TABLE)} |{several}]."
    yield "unfold network_runs. read_first_link."
    squares, products = _square_roots(petal, [run for run in later if not _is_unrolled(run)])
    identity = (
        "".join(f"rewrite ?{name}; " for name in products)
        + "field"
        + f" [{' '.join(squares)}]" * bool(squares)
    )
    for name, simple in squares.items():
        yield f"assert ({name} : {real(('*', ('sqrt', simple), ('sqrt', simple)))} = {real(simple)})"
        yield "  by (apply sqrt_sqrt; positive)."
    for name, equation in products.items():
        yield f"assert ({name} : {real(equation)})"
        yield f"  by (apply sqrt_lem_1; [positive | positive | ring [{' '.join(squares)}]])."
    for run in later:
        length = run.last - run.first + 1
        if _is_unrolled(run):
            assert isinstance(length, int)
            links = [run.first + offset for offset in range(length)]
            scale += [degree(run.b, link) for link in links]
            for link in links:
                rules.append(f"rule_{len(rules) + 1}")
                yield f"cross_link {scoped(link + 1)} as flow_{len(rules)} {rules[-1]}."
            yield "next_run."
            continue
        ratio = petal.formula("closed_form", "ratio", run)
        point = next(uses(petal.formula("closed_form", "form", run), "U"))[2]
        scale.append(ratio)
        calls += [(length, point), (length - 1, point)]
        counts = " ".join(map(scoped, (run.last + 1, length, length - 1)))
        yield f"cross_run {argument(ratio)} {argument(point)} {counts}."
        yield f"1-2: {identity}; positive."
    multiplier = petal.proof.step("characteristic")["multiplier"]
    yield f"apply decides_end with (multiplier := {real(multiplier)}) (scale := {real(times(*scale))});"
    yield "  [lia | positive | positive |]."
    latest_first = f"[{' '.join(reversed(rules))}]"
    if rules and not crosses_whole_runs(petal):
        yield f"field {latest_first}; positive."
        return
    if rules:
        # field takes no rule that holds a division, as those after a whole run do.
        yield f"ring_simplify {latest_first}."
    yield from _chebyshev_relations(calls)
    yield f"{identity}; positive."


def _is_unrolled(run: Stretch) -> bool:
    """Whether the derivation crossed this run link by link."""
    length = run.last - run.first + 1
    return isinstance(length, int) and length <= MAX_UNROLLED


def _square_roots(petal: Petal, runs: list[Stretch]) -> tuple[dict[str, Tree], dict[str, Tree]]:
    """The primes and symbols under square roots, and each other root as a product of theirs, by name."""
    forms = [petal.formula("closed_form", name, run) for run in runs for name in ("ratio", "form")]
    formulas = [*forms, *(petal.proof.step("characteristic")[name] for name in ("polynomial", "multiplier"))]
    radicands = dict.fromkeys(call[1] for formula in formulas for call in uses(formula, "sqrt"))
    degrees = {value for run in runs for value in (run.a, run.b) if isinstance(value, int)}
    primes = sorted({prime for value in degrees for prime in sympy.primefactors(value)})
    factors = {radicand: _factors(radicand, primes) for radicand in radicands}
    simple = dict.fromkeys(factor for each in factors.values() for factor in each)
    products: list[Tree] = [
        ("=", ("sqrt", radicand), ("*", *(("sqrt", factor) for factor in each)))
        for radicand, each in factors.items()
        if each != [radicand]
    ]
    return (
        {f"square_{number}": factor for number, factor in enumerate(simple, 1)},
        {f"product_{number}": product for number, product in enumerate(products, 1)},
    )


def _factors(radicand: Tree, primes: list[int]) -> list[Tree]:
    number, rest = to_sympy(radicand).as_coeff_Mul()
    powers: dict[Tree, int] = {prime: sympy.multiplicity(prime, number) for prime in primes}
    powers |= {str(base): power for base, power in rest.as_powers_dict().items() if base != 1}
    return [factor for factor, power in powers.items() for _ in range(power)]


def _chebyshev_relations(calls: list[tuple[Count, Tree]]) -> Iterator[str]:
    """Write Chebyshev polynomials of nearby degrees in terms of the lowest two."""
    families: dict[tuple[Count, Tree], set[int]] = defaultdict(set)
    for order, point in calls:
        constant = order if isinstance(order, int) else order.constant
        families[order - constant, point].add(constant)
    for (base, point), constants in families.items():
        near = set(constants)
        for low, high in pairwise(sorted(constants)):
            near.update(range(low, high) if high - low <= NEAR_DEGREES else ())
        for top in sorted(near, reverse=True):
            if {top - 1, top - 2} <= near:
                orders = " ".join(integer(base + top + offset) for offset in (-2, -1, 0))
                yield f"rewrite ?(U_recurrence {orders} {argument(point)}) by lia."
