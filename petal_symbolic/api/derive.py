"""`derive`, and the checked derivation that it returns."""

import json
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import sympy

from ..derivation.banded import Banded
from ..derivation.blocks import Blocks, blocks_of, grams_of, unit_eigenvector, vectors_of
from ..derivation.characteristic import Budget, characteristic_polynomial, cross
from ..derivation.checked import CheckedProof
from ..derivation.grouping import collected
from ..derivation.proof_steps import search
from ..derivation.recurrences import Rule, with_chebyshev
from ..derivation.symbols import Expr, U, f, i, s, theta, to_sympy
from ..errors import LimitError, NetworkError, OutputError, excerpt
from ..files import FilePath, suffix_of, write_file
from ..networks.network import Network, require_network
from ..proof.files import read_json
from ..proof.kernel.syntax import Tree

if TYPE_CHECKING:
    from ..render.document import Document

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


class Derivation:
    """A proof that the checker has accepted. Made by `derive` and `load_proof`."""

    def __init__(self, proof: CheckedProof) -> None:
        self._proof, self.network = proof, proof.network
        names = (name for name in self.network.ranges if hasattr(name, "symbol"))
        self._own_symbols = {to_sympy(name): name.symbol for name in names}

    def _public(self, value: Any) -> Any:
        """With the caller's own sympy symbols, where the network was given any."""
        if isinstance(value, Banded):
            return value.mapped(self._public)
        return value.xreplace(self._own_symbols) if self._own_symbols and value is not None else value

    def _expression(self, tree: Tree) -> Expr:
        return self._public(with_chebyshev(to_sympy(tree)))

    @cached_property
    def weights(self) -> Expr:
        """A sympy Tuple of (first link, last link, weight). Link 0 is the complete core."""
        found = self._proof.each("comparison", "weight")
        return self._public(
            sympy.Tuple(*((*map(to_sympy, span), to_sympy(weight)) for span, weight in found))
        )

    def weight(self, link: object) -> Expr:
        """The weight of one link, given as a number, a symbol's name or a sympy expression such as m - 1."""
        index = self._index(link)
        for first, last, weight in self.weights:
            if self._never_negative(index - first) and self._never_negative(last - index):
                return weight.subs(i, index)
        raise NetworkError(
            f"link {excerpt(link)} is not in one stretch of {self.network} for all values. See .weights."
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
        blocks = blocks_of(self._proof)
        for name, block in blocks.items():
            blocks[name] = replace(
                block,
                layers=(self._public(block.layers[0]), self._public(block.layers[1])),
                **{key: self._public(getattr(block, key)) for key in ("multiplicity", "banded", "family")},
            )
        return blocks

    @property
    def gram(self) -> tuple[Any, Any]:
        """The Gram matrices G of the vectors beta and G' of the vectors alpha."""
        of_beta, of_alpha = (self._public(matrix).written_out() for matrix in grams_of(self._proof))
        return of_beta, of_alpha

    @property
    def alpha(self) -> Any:
        """Column i is alpha_i, and row j is layer j; both count from 0."""
        return self._public(vectors_of(self._proof)[0])

    @property
    def beta(self) -> Any:
        """The columns are the beta_i, so that W2 = I - beta diag(w) beta^T."""
        return self._public(vectors_of(self._proof)[1])

    @property
    def v(self) -> Any:
        """The unit vector with W1 v = v: a sympy matrix, or for a symbolic length its entry in layer i."""
        return self._public(unit_eigenvector(self._proof))

    @cached_property
    def _rules(self) -> list[Rule]:
        found = self._proof.each("recurrence", "recurrence")
        return [
            Rule(to_sympy(first), to_sympy(last), to_sympy(equation)) for (first, last), equation in found
        ]

    @cached_property
    def recurrences(self) -> tuple[Recurrence, ...]:
        """From the core outward. The first f is 1: f(1) at a hub, f(0) with a complete core."""
        found = []
        for span, rule in zip(self._proof.links, self._rules, strict=True):
            closed = {name: to_sympy(tree) for name, tree in self._proof.step("closed_form", span).items()}
            chebyshev = closed and closed["ratio"] ** (i - rule.first) * with_chebyshev(closed["form"])
            sines = closed["sines"] / sympy.sin(theta) if "sines" in closed else None
            forms = (sympy.Eq(f(i), form, evaluate=False) if form else None for form in (chebyshev, sines))
            found.append(Recurrence(*map(self._public, (rule.first, rule.last, rule.equation, *forms))))
        return tuple(found)

    def f(self, index: int) -> Expr:
        """The polynomial f_index(s), written out."""
        wanted, rules = self._index(index), []
        for rule in self._rules:
            if wanted == rule.first or not self._never_negative(self._public(wanted - rule.first)):
                break
            is_inside = self._never_negative(self._public(rule.last + 1 - wanted))
            rules.append(replace(rule, last=wanted - 1) if is_inside else rule)
        lengths = [rule.last - rule.first + 1 for rule in rules]
        if wanted != (rules[-1].last + 1 if rules else self._rules[0].first) or not all(
            n.is_Integer for n in lengths
        ):
            raise NetworkError(
                f"f({excerpt(index)}) is not one polynomial for all of {self.network}. See .recurrences."
            )
        links = [
            rule.at(link)
            for rule in rules
            for link in range(rule.first, rule.last + 1)[: _ON_REQUEST.stretches + 1]
        ]
        crossed = cross(links, _ON_REQUEST)
        if crossed is None:
            raise LimitError(f"f({index}) is too large to write out. See .recurrences.")
        return self._public(collected(crossed[1], s))

    @cached_property
    def characteristic_equation(self) -> Expr:
        """An equation in s whose largest root is the SLEM.

        Long and symbolic runs appear as chebyshevu. Where even that is too large, or the leaf is general,
        it is f(L + 1) = 0 for a leaf of L links, with f from `recurrences`.
        """
        left = to_sympy((self._proof.step("characteristic") or self._proof.step("theorem"))["polynomial"])
        if left.has(f) or (left.has(U) and left.free_symbols == {s}):
            found = characteristic_polynomial(self._rules, _ON_REQUEST)
            left = left if found is None else found[1]
        return sympy.Eq(self._public(with_chebyshev(left)), 0, evaluate=False)

    @property
    def angle_equation(self) -> Expr | None:
        """A short sum of sines, if there is one, whose least positive root gives the SLEM cos(theta)."""
        sines = self._proof.step("characteristic").get("sines")
        return None if sines is None else sympy.Eq(self._expression(sines), 0, evaluate=False)

    def as_json(self) -> dict[str, Any]:
        """The content of the proof file."""
        data: dict[str, Any] = json.loads(self._proof.text)
        return data

    def _document(self, detail: str = "full", title: str | None = None, digits: int = 30) -> "Document":
        from ..documents.derivation.assemble import derivation_document

        if detail not in ("brief", "full"):
            raise OutputError(f"the detail is 'brief' or 'full', not {excerpt(detail)}.")
        return derivation_document(self._proof, full=detail == "full", title=title, digits=digits)

    def latex(
        self,
        *,
        detail: str = "full",
        fragment: bool = False,
        prefix: str = "petal",
        title: str | None = None,
        digits: int = 30,
    ) -> str:
        """The derivation in LaTeX. A fragment has no preamble, and `prefix` starts every label."""
        from ..render.latex import to_latex

        return to_latex(self._document(detail, title, digits), fragment=fragment, prefix=prefix)

    def markdown(self, *, detail: str = "full", title: str | None = None, digits: int = 30) -> str:
        from ..render.markdown import to_markdown

        return to_markdown(self._document(detail, title, digits))

    def text(self, *, detail: str = "full", title: str | None = None, digits: int = 30) -> str:
        from ..render.text import to_text

        return to_text(self._document(detail, title, digits))

    def save(
        self,
        path: FilePath,
        *,
        detail: str = "full",
        fragment: bool = False,
        prefix: str = "petal",
        title: str | None = None,
        digits: int = 30,
    ) -> None:
        """Write .tex, .pdf, .md, .txt, or .json for the proof file."""
        from ..render.output import DOCUMENT_SUFFIXES, require_output, save_document

        require_output(path, (*DOCUMENT_SUFFIXES, ".json"))
        if suffix_of(path) == ".json":
            write_file(path, self._proof.text)
        else:
            save_document(self._document(detail, title, digits), path, fragment=fragment, prefix=prefix)

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"<checked derivation for {self.network}>"

    def _repr_markdown_(self) -> str:
        from ..render.markdown import to_markdown

        return to_markdown(self._document("brief"), notebook=True)


def derive(network: Network) -> Derivation:
    """Solve for the optimal weights and the characteristic equation, and check the proof."""
    return Derivation(CheckedProof(search(require_network(network)), network))


def load_proof(path: FilePath) -> Derivation:
    """A stored proof, checked again. Raises ProofError if it is rejected."""
    return Derivation(CheckedProof(read_json(path)))
