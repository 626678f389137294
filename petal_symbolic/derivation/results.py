"""The results of a checked proof, as sympy objects."""

from copy import copy
from functools import cached_property
from itertools import islice
from typing import NamedTuple, Self

import sympy

from ..errors import LimitError, NetworkError, excerpt
from ..exact.formulas import Tree, replaced
from ..networks.parameters import UserSymbol
from .banded import Matrix
from .blocks import Blocks, blocks_of, grams_of, only_leaf, unit_eigenvector, vectors_of
from .centre_in_s import definitions_of, equation_in_s
from .checked import CheckedProof
from .grouping import collected
from .recurrences import Budget, Rule, characteristic_polynomial, cross, single_links
from .symbols import Expr, U, f, i, s, theta, to_sympy, w, with_chebyshev

# How far polynomials are multiplied out when a program, not a reader, asks for them.
_ON_REQUEST = Budget(terms=3000, stretches=1000, unrolled=300)


class Recurrence(NamedTuple):
    """`equation` gives f(i + 1) for i from `first` to `last`.

    Along a run of equal links, `chebyshev` gives f(i) for i from first - 1 to last + 1, and `sines` does
    so at s = cos(theta) if a = b. Otherwise they are None.
    """

    first: Expr
    last: Expr
    equation: Expr
    chebyshev: Expr | None
    sines: Expr | None


class Slackness(NamedTuple):
    """The two slackness equations of links `first` to `last`."""

    first: Expr
    last: Expr
    x_row: Expr
    y_row: Expr


class Comparison(NamedTuple):
    """The two rows give `left` and `right`. `difference` is that of their squares, and its factor `kept`
    vanishes at the `weight`."""

    first: Expr
    last: Expr
    left: Expr
    right: Expr
    difference: Expr
    kept: Expr
    weight: Expr


class Results:
    def __init__(self, proof: CheckedProof) -> None:
        self._proof, self.network, self._kind = proof, proof.network, 1
        names = (name for name in self.network.ranges if isinstance(name, UserSymbol))
        self._own_symbols = {to_sympy(name): name.symbol for name in names}

    def of_kind(self, kind: int) -> Self:
        """The same, with `slackness`, `stages`, `recurrences` and `gram` about another kind of leaf."""
        if kind not in self._proof.setting.arms:
            raise NetworkError(
                f"the kinds of leaves are 1 to {len(self.network.kinds)}, not {excerpt(kind)}."
            )
        view = copy(self)
        view._kind = kind
        return view

    def _public(self, expression: Expr) -> Expr:
        """With the caller's own sympy symbols, where the network was given any."""
        return expression.xreplace(self._own_symbols)

    def _expression(self, tree: Tree) -> Expr:
        return self._public(with_chebyshev(to_sympy(replaced(tree, self._definitions))))

    @cached_property
    def _definitions(self) -> dict[Tree, Tree]:
        return definitions_of(self._proof)

    @cached_property
    def weights(self) -> sympy.Tuple:
        """A sympy Tuple of (first link, last link, weight). Link 0 is the core.

        On a hub or a clique each entry starts with its kind of leaf, or in the core with a pair of kinds.
        """
        has_kinds = self.network.core in ("hub", "clique")
        entries = []
        for kind, first, last, weight, other in self._proof.weights:
            kinds = [(kind, other) if other else kind] if has_kinds else []
            ends = (self._public(to_sympy(end)) for end in (first, last))
            entries.append((*kinds, *ends, self._expression(weight)))
        return sympy.Tuple(*entries)

    def weight(self, link: object, kind: int | tuple[int, int] | None = None) -> Expr:
        """The weight of one link, given as a number, a symbol's name or a sympy expression such as m - 1."""
        found = self._weight_at(self._index(link), kind or self._kind)
        if found is None:
            raise NetworkError(
                f"link {excerpt(link)} is not in one run of {self.network} for all values. See .weights."
            )
        return found

    def _weight_at(self, index: Expr, kind: int | tuple[int, int]) -> Expr | None:
        for each, (*_, first, last, weight) in zip(self._proof.weights, self.weights, strict=True):
            is_asked = kind in (
                [(each.kind, each.other), (each.other, each.kind)] if each.other else [each.kind]
            )
            if is_asked and self._never_negative(index - first) and self._never_negative(last - index):
                return weight.subs(i, index)
        return None

    @property
    def hypotheses(self) -> tuple[Expr | str, ...]:
        """What the theorem assumes: inequalities at the SLEM s, or sentences. With numbers there are none."""
        assumed = {str(each): each for each in self._proof.hypotheses}.values()
        return tuple(
            str(each) if each.inequality is None else self._expression(each.inequality) for each in assumed
        )

    def _index(self, link: object) -> Expr:
        if isinstance(link, str) and link in self.network.ranges:
            return self._public(to_sympy(link))
        if isinstance(link, sympy.Expr):
            return self._public(link)
        if not hasattr(link, "__index__"):
            raise NetworkError(
                f"a link is a number, a symbol's name or a sympy expression, not {excerpt(link)}."
            )
        return sympy.Integer(link.__index__())

    def _never_negative(self, count: Expr) -> bool:
        above_least = {
            self._public(to_sympy(name)): least + sympy.Dummy(nonnegative=True, integer=True)
            for name, least in self.network.ranges.items()
        }
        shifted = sympy.expand(count.xreplace(above_least))
        return bool(shifted.is_nonnegative and shifted.is_integer)

    @cached_property
    def blocks(self) -> Blocks:
        """W1, W2 and the further blocks by name, with the weights w(i) as unknowns."""
        return blocks_of(self._proof).mapped(self._public)

    @cached_property
    def optimal_blocks(self) -> Blocks:
        """The blocks with the optimal weights in place. One that varies along a band is a Piecewise in i."""

        def weight_of(index: Expr) -> Expr:
            if (found := self._weight_at(index, 1)) is not None:
                return found
            *inner, outermost = ((weight.subs(i, index), index <= last) for *_, last, weight in self.weights)
            return sympy.Piecewise(*inner, (outermost[0], True))

        return self.blocks.mapped(lambda entry: entry.replace(w, weight_of))

    @property
    def gram(self) -> tuple[Matrix, Matrix]:
        """The Gram matrices G of the vectors beta and G' of the vectors alpha."""
        if not self._proof.ranges("vectors", self._kind):
            raise NetworkError("a bare root has no links, and so no Gram matrix.")
        of_beta, of_alpha = grams_of(self._proof, self._kind)
        return of_beta.mapped(self._public).written_out(), of_alpha.mapped(self._public).written_out()

    @property
    def alpha(self) -> Matrix:
        """Column i is alpha_i, and row j is layer j; both count from 0."""
        return vectors_of(self._proof)[0].mapped(self._public).written_out()

    @property
    def beta(self) -> Matrix:
        """The columns are the beta_i, so that W2 = I - beta diag(w) beta^T."""
        return vectors_of(self._proof)[1].mapped(self._public).written_out()

    @property
    def v(self) -> sympy.ImmutableMatrix | Expr:
        """The unit vector with W1 v = v: a sympy matrix, or for a symbolic length its entry in layer i."""
        return self._public(unit_eigenvector(self._proof))

    def _by_run(self, rule: str, *names: str) -> list[list[Expr]]:
        runs = (
            (span, self._proof.step(rule, span, self._kind)) for span in self._proof.ranges(rule, self._kind)
        )
        return [[to_sympy(each) for each in (*span, *map(step.__getitem__, names))] for span, step in runs]

    @property
    def slackness(self) -> tuple[Slackness, ...]:
        """From the core outward."""
        return tuple(
            Slackness(*map(self._public, run)) for run in self._by_run("slackness", "x_row", "y_row")
        )

    @property
    def stages(self) -> tuple[Comparison, ...]:
        """The inductive comparison, from the core outward."""
        runs = self._by_run("comparison", *Comparison._fields[2:])
        return tuple(Comparison(*map(self._public, run)) for run in runs)

    @property
    def _rules(self) -> list[Rule]:
        return [Rule(*run) for run in self._by_run("recurrence", "recurrence")]

    @property
    def recurrences(self) -> tuple[Recurrence, ...]:
        """From the core outward. The first f is 1: f(1) at a hub, f(0) with a complete core."""
        found = []
        for span, rule in zip(self._proof.ranges("recurrence", self._kind), self._rules, strict=True):
            stated = self._proof.stated("closed_form", span, self._kind)
            chebyshev, sines = (
                self._expression(stated[name]) if name in stated else None for name in ("value", "sines")
            )
            if sines is not None:
                sines = sympy.Eq(f(i), sines.rhs / sympy.sin(theta), evaluate=False)
            first, last, equation = map(self._public, (rule.first, rule.last, rule.equation))
            found.append(Recurrence(first, last, equation, chebyshev, sines))
        return tuple(found)

    def f(self, index: int) -> Expr:
        """The polynomial f_index(s), written out."""
        only_leaf(self._proof, "the polynomial f")
        wanted, rules = self._index(index), self._rules
        steps = wanted - rules[0].first
        if steps != 0 and (not steps.is_Integer or self._weight_at(wanted - 1, 1) is None):
            raise NetworkError(
                f"f({excerpt(index)}) is not one polynomial for all of {self.network}. See .recurrences."
            )
        # One link past the budget is enough to be refused.
        links = islice(single_links(rules), min(int(steps), _ON_REQUEST.stretches + 1))
        if (crossed := cross([*links], _ON_REQUEST)) is None:
            raise LimitError(f"f({index}) is too large to write out. See .recurrences.")
        return self._public(collected(crossed[1], s))

    @cached_property
    def characteristic_equation(self) -> Expr:
        """An equation in s whose largest root is the SLEM.

        Long and symbolic runs appear as chebyshevu. Where even that is too large, or the leaf is general,
        it is f(L + 1) = 0 for a leaf of L links, with f from `recurrences`.
        """
        if self._proof.setting.centre:
            left = equation_in_s(self._proof)
        else:
            left = to_sympy((self._proof.step("characteristic") or self._proof.step("theorem"))["polynomial"])
            if left.has(f) or (left.has(U) and left.free_symbols == {s}):
                found = characteristic_polynomial(self._rules, _ON_REQUEST)
                left = left if found is None else found[1]
        return sympy.Eq(self._public(with_chebyshev(left)), 0, evaluate=False)

    @property
    def angle_equation(self) -> Expr | None:
        """A short sum of sines, if there is one, whose least positive root gives the SLEM cos(theta)."""
        sines = self._proof.stated("characteristic").get("sines")
        return None if sines is None else self._expression(sines)
