"""The steps that write the recurrences out: closed forms, the characteristic equation and a leaf's answer."""

from collections.abc import Sequence
from itertools import islice

import sympy

from ..exact.formulas import Tree
from ..networks.network import Network
from ..proof.kernel.algebra import MAX_BITS
from ..proof.kernel.setting import Arm, Setting, Span
from .formula_trees import over, to_tree
from .grouping import clearing_factor, collected, denominator, normalised
from .isolate import isolate
from .recurrences import Budget, Rule, characteristic_polynomial, cross, fewest_chebyshev, single_links
from .scaling import readable_traces, trace_tree
from .step_writer import Formulas, StepWriter
from .symbols import Carrier, Expr, U, a, f, s
from .theta_forms import equation_in_theta, times_sine, value_in_theta

# What a reader can take in. Past this the equation stays a recurrence, so the cost is linear in the links.
READABLE = Budget(terms=44, stretches=24)
_WRITTEN_OUT_RUNS = 3
_MOST_SINES = 8
_MOST_LISTED = 8
_MOST_DEGREE_FACTORED = 40

Runs = dict[Span, Rule]


def add_written_out(
    writer: StepWriter, setting: Setting, arm: Arm, runs: Runs, weights: Sequence[Expr]
) -> None:
    for span, rule in runs.items():
        if rule.solution:
            ratio, form = rule.solution
            recurrence = writer.id("recurrence", span)
            writer.add("closed_form", span, [recurrence], ratio=ratio, form=form, sines=times_sine(form))
    if setting.centre:
        if arm.leaf or not setting.base:
            _add_response(writer, runs)
        return
    _add_values(writer, runs)
    if isinstance(arm.length, int) and arm.length <= _MOST_LISTED:
        _add_polynomials(writer, runs)
    if found := characteristic_polynomial([*runs.values()], READABLE):
        multiplier, polynomial = found
        _add_characteristic(writer, runs, multiplier, polynomial)
        if isinstance(setting.network, Network) and all(each.args[1] == s for each in polynomial.atoms(U)):
            _add_traces(writer, setting.network, weights)
        if polynomial.free_symbols == {s} and not polynomial.atoms(sympy.Function):
            _add_exact_root(writer, polynomial)


def _add_values(writer: StepWriter, runs: Runs) -> None:
    """The first few f_i, up to and including the first run of equal links."""
    passed: Runs = {}
    for span, rule in islice(runs.items(), _WRITTEN_OUT_RUNS):
        if rule.length != 1:
            if rule.solution and (crossed := cross([*passed.values()], READABLE)):
                form = rule.solution[1].xreplace({f(rule.first - 1): crossed[0], f(rule.first): crossed[1]})
                uses = [*_premises(writer, passed), writer.id("closed_form", span)]
                angle = value_in_theta(form, _MOST_SINES)
                writer.add("values", span, uses, value=_over_one_line(form, U), angle=angle)
            return
        passed[span] = rule
        if crossed := cross([*passed.values()], READABLE):
            writer.add("values", span, _premises(writer, passed), value=_over_one_line(crossed[1], s))


def _add_polynomials(writer: StepWriter, runs: Runs) -> None:
    """All the f_i, where they have numbers for their coefficients."""
    links = [*single_links(runs.values())]
    if any(each.free_symbols - {s} or each.has(a) for link in links for each in link.coefficients):
        return
    found = {f"f_{link.last + 1}": cross(links[:count], READABLE) for count, link in enumerate(links, 1)}
    formulas = {name: _over_one_line(pair[1], s) for name, pair in found.items() if pair}
    writer.add("polynomials", None, _premises(writer, runs), **formulas)


def _add_characteristic(writer: StepWriter, runs: Runs, multiplier: Expr, polynomial: Expr) -> None:
    formulas: Formulas = {"multiplier": multiplier, "polynomial": polynomial}
    sines = times_sine(polynomial)
    if sines is not None and len(sines.atoms(sympy.sin)) <= _MOST_SINES:
        formulas["sines_multiplier"], formulas["sines"] = normalised(sines, sympy.sin)
        # A polynomial of small degree is best left in s.
        if polynomial.has(U) and (shortest := equation_in_theta(polynomial, 2 * _MOST_SINES)):
            formulas["angle"], formulas["angle_multiplier"] = shortest
    writer.add("characteristic", None, _premises(writer, runs), **formulas)


def _add_traces(writer: StepWriter, network: Network, weights: Sequence[Expr]) -> None:
    if traces := readable_traces(network, weights):
        first, second = (trace_tree(network, each) for each in traces.values)
        writer.add("traces", None, ["characteristic"], first=first, second=second)


def _add_exact_root(writer: StepWriter, polynomial: Expr) -> None:
    if (degree := sympy.degree(polynomial, s)) <= _MOST_DEGREE_FACTORED:
        root = isolate(polynomial)
        # Roots that lie very close need a bound so long that its powers pass the checker's limit.
        if root["bound"].q.bit_length() * degree <= MAX_BITS // 2:
            writer.add("exact_root", None, ["characteristic"], **root)


def _add_response(writer: StepWriter, runs: Runs) -> None:
    """The last flow is a sum of multiples of the first two, and it must vanish."""
    by_first, by_second = (cross([*runs.values()], READABLE, start) for start in ((1, 0), (0, 1)))
    if by_first is None or by_second is None:
        return
    marker = sympy.Dummy()
    both = fewest_chebyshev(by_second[1] - marker * by_first[1])
    carrier = U if both.has(U) else s
    multiplier = clearing_factor(both, carrier, marker)
    above, below = (
        collected(part * multiplier, carrier) for part in (both.diff(marker), both.subs(marker, 0))
    )
    writer.add("response", None, _premises(writer, runs), multiplier=multiplier, above=above, below=below)


def _premises(writer: StepWriter, runs: Runs) -> list[str]:
    """The steps by which the checker crosses these runs."""
    return [
        writer.id("recurrence" if rule.is_unrolled(READABLE) else "closed_form", span)
        for span, rule in runs.items()
    ]


def _over_one_line(expression: Expr, carrier: Carrier) -> Tree:
    """The expression over its common denominator."""
    below = denominator(expression, carrier)
    return over(to_tree(collected(expression * below, carrier)), below)
