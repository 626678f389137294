"""The steps that write the recurrences out: closed forms, the characteristic equation and a leaf's answer."""

from collections.abc import Sequence

import sympy

from ..networks.network import Network
from ..proof.kernel.algebra import MAX_BITS
from ..proof.kernel.syntax import Tree, times
from .angles import AngleForm, angle_forms, size_of, sum_tree, times_sine
from .characteristic import (
    Budget,
    characteristic_polynomial,
    cross,
    fewest_chebyshev,
    is_unrolled,
    normalised,
)
from .formula_trees import to_tree
from .grouping import collected
from .isolate import isolate
from .proof_file import ProofFile, Range
from .recurrences import Rule
from .scaling import readable_traces, trace_tree
from .symbols import Carrier, Expr, U, a, f, s

# What a reader can take in. Past this the equation stays a recurrence, so the cost is linear in the links.
READABLE = Budget(terms=44, stretches=24)
_WRITTEN_OUT_RUNS = 3
_MOST_SINES = 8
_MOST_LISTED = 8
_MOST_DEGREE_FACTORED = 40

Runs = Sequence[tuple[Range, Rule]]


def add_closed_forms(proof: ProofFile, runs: Runs) -> None:
    for links, rule in runs:
        if rule.solution:
            ratio, form = rule.solution
            formulas = {"ratio": ratio, "form": form, "sines": times_sine(form)}
            proof.add("closed_form", links, [proof.id("recurrence", links)], formulas)


def add_values(proof: ProofFile, runs: Runs) -> None:
    """The first few f_i, up to and including the first run of equal links."""
    rules = [rule for _, rule in runs[:_WRITTEN_OUT_RUNS]]
    for place, (links, rule) in enumerate(runs[:_WRITTEN_OUT_RUNS]):
        earlier, is_single = _premises(proof, runs[:place]), rule.first == rule.last
        crossed = cross(rules[: place + is_single], READABLE)
        if crossed and is_single:
            value = {"value": _over_one_line(crossed[1], s)}
            proof.add("values", links, [*earlier, proof.id("recurrence", links)], value)
            continue
        if crossed and rule.solution:
            form = rule.solution[1].xreplace({f(rule.first - 1): crossed[0], f(rule.first): crossed[1]})
            shortest = min(map(_quotient, angle_forms(form, _MOST_SINES)), key=size_of, default=None)
            formulas = {"value": _over_one_line(form, U), "angle": shortest}
            proof.add("values", links, [*earlier, proof.id("closed_form", links)], formulas)
        break


def add_polynomials(proof: ProofFile, runs: Runs) -> None:
    """All the f_i, where they are few and have numbers for their coefficients."""
    last = runs[-1][0].last
    if not isinstance(last, int) or last > _MOST_LISTED:
        return
    links = [rule.at(link) for _, rule in runs for link in range(rule.first, rule.last + 1)]
    if not any(
        set().union(*(each.free_symbols for each in link.coefficients)) - {s} or link.equation.has(a)
        for link in links
    ):
        found = {f"f_{link.last + 1}": cross(links[:count], READABLE) for count, link in enumerate(links, 1)}
        formulas = {name: _over_one_line(pair[1], s) for name, pair in found.items() if pair}
        proof.add("polynomials", None, [proof.id("recurrence", each) for each, _ in runs], formulas)


def add_characteristic(proof: ProofFile, runs: Runs, weights: Sequence[Expr]) -> None:
    found = characteristic_polynomial([rule for _, rule in runs], READABLE)
    if found is None:
        return
    multiplier, polynomial = found
    formulas: dict[str, Expr | Tree] = {"multiplier": multiplier, "polynomial": polynomial}
    sines = times_sine(polynomial)
    if sines is not None and len(sines.atoms(sympy.sin)) <= _MOST_SINES:
        formulas["sines_multiplier"], formulas["sines"] = normalised(sines, sympy.sin)
        # A polynomial of small degree is best left in s.
        if forms := [*map(_equation, angle_forms(polynomial, 2 * _MOST_SINES) if polynomial.has(U) else ())]:
            formulas["angle"], formulas["angle_multiplier"] = min(forms, key=lambda each: size_of(each[0]))
    proof.add("characteristic", None, _premises(proof, runs), formulas)
    network = proof.setting.network
    is_in_s = all(each.args[1] == s for each in polynomial.atoms(U))
    if isinstance(network, Network) and is_in_s and (traces := readable_traces(network, weights)):
        trees = (trace_tree(network, each) for each in traces.values)
        if not traces.unequal:
            proof.add("traces", None, ["characteristic"], dict(zip(("first", "second"), trees, strict=True)))
    is_numeric = polynomial.free_symbols == {s} and not polynomial.atoms(sympy.Function)
    if is_numeric and sympy.degree(polynomial, s) <= _MOST_DEGREE_FACTORED:
        root = isolate(polynomial)
        # Roots that lie very close need a bound so long that its powers pass the checker's limit.
        if root["bound"].q.bit_length() * sympy.degree(polynomial, s) <= MAX_BITS // 2:
            proof.add("exact_root", None, ["characteristic"], root)


def add_response(proof: ProofFile, runs: Runs) -> None:
    """The last flow is a sum of multiples of the first two, and it must vanish."""
    rules = [rule for _, rule in runs]
    by_first, by_second = cross(rules, READABLE, (1, 0)), cross(rules, READABLE)
    if by_first is None or by_second is None:
        return
    marker = sympy.Dummy()
    both = fewest_chebyshev(by_second[1] - marker * by_first[1])
    carrier = U if both.has(U) else s
    multiplier = normalised(both, carrier, marker)[0]
    above, below = (
        collected(part * multiplier, carrier) for part in (both.diff(marker), both.subs(marker, 0))
    )
    formulas = {"multiplier": multiplier, "above": above, "below": below}
    proof.add("response", None, _premises(proof, runs), formulas)


def _premises(proof: ProofFile, runs: Runs) -> list[str]:
    return [
        proof.id("recurrence" if is_unrolled(rule, READABLE) else "closed_form", links)
        for links, rule in runs
    ]


def _over_one_line(expression: Expr, carrier: Carrier) -> Tree:
    """The expression over its common denominator."""
    below = sympy.fraction(normalised(expression, carrier)[0])[0]
    above = to_tree(collected(expression * below, carrier))
    return above if below == 1 else ("/", above, to_tree(below))


def _clearing(form: AngleForm) -> Expr:
    return normalised(sympy.Add(*form.terms), sympy.sin, sympy.cos, sympy.tan)[0]


def _quotient(form: AngleForm) -> Tree:
    """Over one line, unless the terms are shorter with fractions of their own."""
    number, divisor = form.divisor.as_coeff_Mul()
    below = sympy.fraction(_clearing(form) * number)[0]
    choices = (
        (sum_tree(form.terms, each / number), to_tree(each * divisor)) for each in (sympy.S.One, below)
    )
    return min((top if bottom == 1 else ("/", top, bottom) for top, bottom in choices), key=size_of)


def _equation(form: AngleForm) -> tuple[Tree, Tree]:
    """The equation, and its multiple of sin(theta) times the polynomial. Two terms stand on the two sides."""
    multiplier = _clearing(form)
    total = sum_tree(form.terms, multiplier)
    above = to_tree(multiplier * form.divisor)
    scale = ("/", times(above), ("sin", "theta"))
    match total:
        case ("+", left, ("-", right)):
            return ("=", left, right), scale
    return ("=", total, 0), scale
