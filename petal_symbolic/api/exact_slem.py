"""The SLEM of a concrete petal network as an algebraic number."""

from dataclasses import dataclass, field

import sympy

from ..derivation.factors import irreducible_factors
from ..derivation.isolate import radical_of
from ..derivation.symbols import Expr, s
from ..errors import LimitError
from ..networks.network import Network, require_network
from ..numeric.fast_path.chain import chain_of
from ..numeric.fast_path.petal_gap import PetalGap
from ..numeric.slem import Slem

MAX_EXACT_LINKS = 200


class ComplexRootOf(sympy.CRootOf):  # type: ignore[misc]
    """A CRootOf that takes its digits from `slem`, where sympy would first isolate every root.

    It passes for a plain CRootOf, as sympy hashes the name of a class and compares classes by identity.
    """

    slem: Slem

    def _eval_evalf(self, prec: int) -> Expr:
        value: Expr = sympy.Float(self.slem._mpmath_(prec), precision=prec)
        return value

    def _eval_is_real(self) -> bool:
        return True

    def _eval_is_imaginary(self) -> bool:
        return False

    def __eq__(self, other: object) -> bool:
        return isinstance(other, sympy.CRootOf) and self._hashable_content() == other._hashable_content()

    def __reduce_ex__(self, protocol: object) -> tuple[object, ...]:
        return sympy.CRootOf._new, (self.poly, self.index)

    __class__ = property(lambda _: sympy.CRootOf)
    __hash__ = sympy.CRootOf.__hash__


@dataclass(frozen=True)
class ExactSlem:
    """The SLEM is the largest root of `minimal_polynomial`, in s. `radical` is that root, up to degree 2."""

    minimal_polynomial: Expr
    radical: Expr | None
    _slem: Slem = field(repr=False, compare=False)

    @property
    def value(self) -> Expr:
        """The radical, or else a sympy CRootOf."""
        if self.radical is not None:
            return self.radical
        polynomial = sympy.PurePoly(self.minimal_polynomial, s)
        # The public constructor would factor the polynomial again.
        root = ComplexRootOf._new(polynomial, polynomial.degree() - 1)
        root.slem = self._slem
        value: Expr = root
        return value


def exact_slem(network: Network) -> ExactSlem:
    """The minimal polynomial of the SLEM: ``exact_slem(symmetric_petal(2, 2, 1)).radical``."""
    require_network(network).require_numbers("the exact SLEM", needs_n=network.has_hub)
    if not isinstance(network.leaf.length, int) or network.leaf.length > MAX_EXACT_LINKS:
        raise LimitError(
            f"the minimal polynomial is found for at most {MAX_EXACT_LINKS} links. "
            "Use slem for digits, or derive for the equation."
        )
    variable = sympy.Poly(s)
    before = flow = variable**0
    for a, b, length in chain_of(network):
        for _ in range(length):
            before, flow = b * flow, (a + b) * variable * flow - a * before
    gap = PetalGap(network)
    *smaller, largest = sorted(irreducible_factors(flow.primitive()[1]), key=sympy.Poly.degree)
    # The SLEM is the only root above its lower bound, so only its factor is negative there.
    _, upper, exponent = gap.enclose(1)
    bound = 1 - sympy.Rational(int(upper), 1 << -exponent)
    factor = next((factor for factor in smaller if factor.eval(bound) < 0), largest)
    radical = radical_of(factor).expand() if factor.degree() <= 2 else None
    return ExactSlem(factor.as_expr(), radical, Slem(network, 1, gap))
