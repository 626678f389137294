"""From sympy to the checker's formulas. This is where terms get the order a person would give them."""

from collections.abc import Iterable

import sympy

from ..errors import OutputError
from ..exact.formulas import Tree
from ..networks.parameters import Count
from .symbols import Expr, U, f, r, s, theta, to_sympy, w, x, y

_PRINTED_AS = {"chebyshevu": "U", "Abs": "abs", "acos": "arccos", "atan": "arctan", "floor": "floor"}
_PRINTED_AS |= {name: name for name in (*"wxyfabUrT", "mu", "sin", "cos", "tan")}
_FALLING = ("f", "U", "chebyshevu", "sin", "cos")

# What terms and factors are sorted by.
_Rank = tuple[int | str | Expr | list[Expr] | tuple[bool, bool, str], ...]


def index_tree(index: Count | Tree) -> Tree:
    """A link's number, with its terms in the order that the proof's formulas have."""
    return index if isinstance(index, int) and index >= 0 else to_tree(to_sympy(index), True)


def to_tree(expression: Expr, in_index: bool = False) -> Tree:
    if isinstance(expression, int):
        expression = sympy.Integer(expression)
    if getattr(expression, "is_Relational", False):
        relation = "=" if expression.rel_op == "==" else expression.rel_op
        return (relation, to_tree(expression.lhs), to_tree(expression.rhs))
    if not isinstance(expression, sympy.Expr):
        raise OutputError(f"cannot print a {type(expression).__name__} as a formula.")
    if isinstance(expression, sympy.UnevaluatedExpr):
        return to_tree(expression.args[0])
    if expression.is_Symbol or expression is sympy.pi:
        return str(expression)
    if expression.is_Add:
        return ("+", *(to_tree(term, in_index) for term in _ordered_terms(expression, in_index)))
    if expression.is_Rational or expression.is_Mul or expression.is_Pow:
        return _quotient(expression, in_index)
    name = type(expression).__name__
    if name not in _PRINTED_AS:
        raise OutputError(f"cannot print a {name} as a formula.")
    arguments = (to_tree(part, in_index=place == 0) for place, part in enumerate(expression.args))
    return (_PRINTED_AS[name], *arguments)


def size_of(tree: Tree) -> int:
    return sum(map(size_of, tree[1:])) + 1 if isinstance(tree, tuple) else 1


def over(above: Tree, below: Expr) -> Tree:
    return above if below == 1 else ("/", above, to_tree(below))


def _quotient(expression: Expr, in_index: bool) -> Tree:
    number, rest = expression.as_coeff_Mul(rational=True)
    above, below = [], []
    for factor in sympy.Mul.make_args(rest):
        base, exponent = factor.args if factor.is_Pow else (factor, sympy.S.One)
        if exponent.is_negative:
            below.append((base, -exponent))
        elif factor != 1:
            above.append((base, exponent))
    tree = _product(abs(number.p), above, in_index)
    if below or number.q != 1:
        tree = ("/", tree, _product(number.q, below, in_index))
    return ("-", tree) if number < 0 else tree


def _product(number: int, powers: list[tuple[Expr, Expr]], in_index: bool) -> Tree:
    ranked: list[tuple[_Rank, Tree]] = []
    radicands = []
    for base, exponent in powers:
        if exponent.is_Rational and exponent.q == 2:
            radicands.append(base)
            exponent -= sympy.S.Half
        if exponent != 0:
            tree = to_tree(base, in_index)
            ranked.append(
                (_factor_rank(base), tree if exponent == 1 else ("^", tree, to_tree(exponent, True)))
            )
    if radicands:
        ranked.append(((3,), ("sqrt", to_tree(sympy.Mul(*radicands)))))
    factors = [tree for _, tree in sorted(ranked, key=lambda pair: pair[0])]
    if number != 1 or not factors:
        factors.insert(0, int(number))
    return factors[0] if len(factors) == 1 else ("*", *factors)


def _factor_rank(base: Expr) -> _Rank:
    """Parameters, their sums, roots, then s and the weights, and last what they multiply."""
    name = type(base).__name__
    if name in ("x", "y", "T", "tan", *_FALLING):
        return (8, name in _FALLING[1:], str(base.args[0].as_coeff_Add()[1]), -position_of(base.args[0]))
    if base.is_Add:
        return (7 if base.has(s, w, x, y, f, r, U, sympy.sin, sympy.cos) else 2, len(base.args), str(base))
    if base in (s, theta, sympy.pi) or name == "w":
        return (5 if name == "w" else 4, str(base))
    return (1, position_of(base.args[0]) if name in "ab" else 0, str(base) != "n", str(base))


def position_of(index: Expr) -> Expr:
    """Where an index lies when every symbol is large."""
    value = index.xreplace(dict.fromkeys(index.free_symbols, sympy.Integer(10**20)))
    return value if value.is_Rational else sympy.S.Zero


def starts_negative(total: Expr) -> bool:
    """Whether the leading term of a sum is negative."""
    return _is_negative(_ranked_terms(total)[0])


def _ranked_terms(total: Expr) -> list[Expr]:
    has_weights = total.has(w)

    def rank(term: Expr) -> _Rank:
        factors = sympy.Mul.make_args(term)
        places: dict[str, Expr] = {}
        for base, exponent in (factor.as_base_exp() for factor in factors):
            if base.is_Function and exponent.is_Integer:
                name = type(base).__name__
                places[name] = places.get(name, 0) + exponent * position_of(base.args[0])
        falling = [-places[name] for name in _FALLING if name in places]
        rising = [places[name] for name in "xyw" if name in places]
        power = _degree(factors, {s})
        if has_weights:
            return (bool(rising), rising, power, str(term))
        size = _degree(factors, term.free_symbols)
        return (not falling, falling, rising, -power, term.is_Rational, -size, _name(term))

    return sorted(total.args, key=rank)


def _ordered_terms(total: Expr, in_index: bool) -> list[Expr]:
    terms = _ranked_terms(total)
    if len(terms) == 2:
        # People write 1 + k and 2 + nk, but m + 1 in an index and s + 1 in a polynomial.
        is_polynomial = total.has(s) and terms[0] != s
        if terms[1].is_Integer and terms[1] > 0 and not (in_index or is_polynomial):
            terms.reverse()
    if _is_negative(terms[0]) and (len(terms) == 2 or in_index):
        terms.sort(key=_is_negative)
    return terms


def _name(term: Expr) -> tuple[bool, bool, str]:
    text = str(term.as_coeff_Mul()[1])
    return text != "i", "n" not in text, text


def _is_negative(term: Expr) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)


def _degree(factors: Iterable[Expr], symbols: set[Expr]) -> Expr:
    powers = (factor.as_base_exp() for factor in factors)
    return sympy.Add(*(exponent for base, exponent in powers if base in symbols and exponent.is_Rational))
