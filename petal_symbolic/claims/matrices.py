"""Turns an equation between matrices or vectors into equations between their entries."""

from collections.abc import Callable, Collection, Iterator
from functools import reduce
from itertools import count, product
from typing import NamedTuple

from ..errors import FormatError, excerpt
from .language.latex_reader import DOTS
from .language.printing import written
from .language.tree import Node, Statement, call, descendants, joined, letters, name, number, substituted
from .network.quantities import BLOCKS, OF_BLOCK
from .theory import Theory

_ZERO, _ONE = number(0), number(1)
_LINKS = call("links")
# These letters are variables, unless one is transposed, or they stand beside what can only be an array.
_LETTERS = ("I", "G", "G'", "v")
# By their numbers of arguments.
_ARRAYS = {0: (*BLOCKS, *_LETTERS, "z1", "z2"), 1: ("alpha", "beta", "e"), 2: ("block",)}
_AT_SLEM = Node("=", (name("s"), call("slem")))


class Array(NamedTuple):
    """A matrix, a column, a row or a number, and its entry at a row and a column."""

    has_rows: bool
    has_columns: bool
    entry: Callable[[Node, Node], Node]


class Span(NamedTuple):
    """The numbers of the rows: from `first` to the number of links or another `base`, plus `excess`."""

    first: int
    excess: int
    base: Node = _LINKS

    def from_end(self, steps: int = 0) -> Node:
        shift = number(abs(self.excess - steps))
        terms = [shift if self.excess > steps else Node("neg", (shift,))] * (self.excess != steps)
        return joined("+", [self.base, *terms])

    def over(self, letter: str) -> Node:
        return Node("range", (number(self.first), self.from_end()), letter)


def entrywise(theory: Theory, statement: Statement, variables: Collection[str]) -> Iterator[Statement]:
    """The statement itself, if it has no matrix or vector. The letters in `variables` are never arrays."""
    variables = {*variables, *letters(*statement.conditions)}
    known = (letter for letter in _LETTERS if letter in (*theory.quantities, "I") and letter not in variables)
    arrays = {letter: call(letter) for letter in known}
    transposes = {Node("^", (name(letter), name("T"))) for letter in arrays if letter != "I"}
    has_transpose = "T" not in variables and any(transposes & {*descendants(s)} for s in statement.sides)
    if not (has_transpose or any(map(_arrays_in, statement.sides))):
        yield statement
        return
    sides = tuple(side if side.head == "matrix" else substituted(side, arrays) for side in statement.sides)
    for place in range(len(statement.relations)):
        yield from _Expansion(theory, statement._replace(sides=sides).part(place), variables).statements()


def require_numbers(node: Node) -> None:
    if _arrays_in(node):
        raise FormatError("a matrix or a vector can only be stated. Here, name an entry such as W1(1, 2).")


def _is_array(node: Node) -> bool:
    return node.head == "call" and node.text in _ARRAYS.get(len(node.parts), ())


def _arrays_in(node: Node) -> list[Node]:
    """Not the block that is named in size(W1) or eigenvalue(W1, i)."""
    names_block = node.head == "call" and (node.text, len(node.parts)) in OF_BLOCK
    inside = [array for part in node.parts[names_block:] for array in _arrays_in(part)]
    return [node, *inside] if node.head == "matrix" or _is_array(node) else inside


class _Expansion:
    # That of the side in hand.
    _span: Span

    def __init__(self, theory: Theory, statement: Statement, variables: Collection[str]) -> None:
        self._theory, self._statement, self._variables = theory, statement, variables
        everything = Node("and", (*statement.sides, *statement.conditions))
        taken = {*theory.parameters, *theory.own, *letters(everything), *theory.names_in(everything)}
        self._letters = (stem for n in count() if (stem := f"index{n or ''}") not in taken)
        self._row, self._column = (
            next(word + "'" * n for n in count() if word + "'" * n not in taken) for word in ("row", "column")
        )
        vectors = {array.text for array in _arrays_in(everything)}
        if "s" in letters(everything) and vectors & {"z1", "z2"}:
            # The dual vectors exist only at the SLEM, which the documents call s.
            self._statement = statement._replace(conditions=(*statement.conditions, _AT_SLEM))

    def _span_of(self, *sides: Node) -> Span:
        """That of the first side which names an array of the network."""
        for side in sides:
            arrays, domains = _arrays_in(side), self._theory.domains
            spans = {Span(*domains[array.text][-1]) for array in arrays if array.text in domains}
            for first, last in (array.parts for array in arrays if array.text == "block"):
                spans.add(Span(1, 1, Node("+", (last, Node("neg", (first,))))))
            if len(spans) > 1:
                raise FormatError(f"the matrices and vectors in {excerpt(written(side))} differ in size.")
            if spans:
                return spans.pop()
        raise FormatError(
            "an equation between matrices needs a block or a Gram matrix of a petal or a chain."
        )

    def statements(self) -> Iterator[Statement]:
        statement, (left, right) = self._statement, self._statement.sides
        if "matrix" in (left.head, right.head) and statement.relations == ("=",):
            side, matrix = (right, left) if left.head == "matrix" else (left, right)
            self._span = self._span_of(side)
            yield from self._cells(side, matrix)
            return
        sides, extents = [], set()
        for side, other in ((left, right), (right, left)):
            self._span = self._span_of(side, other)
            array = self._array(side)
            sides.append(array.entry(name(self._row), name(self._column)))
            places = [self._row] * array.has_rows + [self._column] * array.has_columns
            extents |= {tuple(map(self._span.over, places))} if side.value != 0 else set()
        if len(extents) > 1 or (any(extents) and statement.relations != ("=",)):
            raise FormatError(
                "a matrix or a vector can only equal one of its shape. Name an entry, as in W1(1, 2)."
            )
        yield statement._replace(sides=tuple(sides), conditions=(*statement.conditions, *extents.pop()))

    def _cells(self, side: Node, matrix: Node) -> Iterator[Statement]:
        """With dots, it gives the two corners of a block that has at least the rows shown."""
        array, rows, span = self._array(side), [row.parts for row in matrix.parts], self._span
        if not all(array[:2]) or any(len(row) != len(rows) for row in rows):
            raise FormatError("a matrix that is written out must be square, and equal a matrix such as W1.")
        dotted = [place for place, row in enumerate(rows) if row[place] == DOTS]
        head, tail = (dotted[0], dotted[-1] + 1) if dotted else (len(rows), len(rows))
        size = (span._replace(excess=span.excess + 1 - span.first).from_end(), number(len(rows)))
        conditions = (*self._statement.conditions, *[Node(">=", size)] * bool(dotted))
        pairs = [] if dotted else [size]
        for row, column in product(range(len(rows)), repeat=2):
            cell, at_head = rows[row][column], max(row, column) < head
            require_numbers(cell)
            if cell != DOTS and (at_head or min(row, column) >= tail):
                places = (
                    number(span.first + at) if at_head else span.from_end(len(rows) - 1 - at)
                    for at in (row, column)
                )
                pairs.append((array.entry(*places), cell))
            elif not dotted or (cell != DOTS and cell.value != 0):
                raise FormatError(f"it is unclear which entry row {row + 1}, column {column + 1} stands for.")
        if not pairs:
            raise FormatError("this matrix has only dots. Write out some entries.")
        for pair in pairs:
            yield self._statement._replace(
                sides=pair, sources=tuple(map(written, pair)), conditions=conditions
            )

    def _array(self, node: Node) -> Array:
        text, parts = node.text, node.parts
        if _is_array(node):
            if text == "I":
                return Array(True, True, _delta)
            if text == "e":
                return Array(True, False, lambda row, _: self._unit(parts[0], row))
            if text == "block":
                return Array(
                    True, True, lambda *place: call("W1", *(Node("+", (parts[0], at)) for at in place))
                )
            if text in (*BLOCKS, "G", "G'"):
                return Array(True, True, lambda row, column: call(text, row, column))
            return Array(True, False, lambda row, _: call(text, *parts, row))
        if not _arrays_in(node):
            return Array(False, False, lambda row, column: node)
        if node.head == "^" and parts[1] == name("T"):
            if "T" in self._variables and "T" not in self._theory.parameters:
                raise FormatError("after a matrix or a vector, ^T is the transpose. Rename the variable T.")
            inner = self._array(parts[0])
            return Array(inner.has_columns, inner.has_rows, lambda row, column: inner.entry(column, row))
        if node.head == "*":
            return reduce(self._times, map(self._array, parts))
        arrays = [self._array(part) for part in parts if node.head != "matrix"]
        # The parts in which it is linear. All others must be numbers.
        linear = {"+": range(len(parts)), "neg": [0], "/": [0], "sum": [2]}.get(node.head, [])
        shapes = {arrays[place][:2] for place in linear} or {(False, False)}
        others = (array for place, array in enumerate(arrays) if place not in linear)
        if not arrays or len(shapes) > 1 or any(any(array[:2]) for array in others):
            raise FormatError("matrices and vectors can be added to their like, multiplied and transposed.")
        return Array(
            *shapes.pop(), lambda *place: node._replace(parts=tuple(a.entry(*place) for a in arrays))
        )

    def _times(self, left: Array, right: Array) -> Array:
        def entry(row: Node, column: Node) -> Node:
            if not (left.has_columns and right.has_rows):
                return _product(left.entry(row, column), right.entry(row, column))
            inner = name(next(self._letters))
            term = _product(left.entry(row, inner), right.entry(inner, column))
            return Node("sum", (*self._span.over(inner.text).parts, term), inner.text)

        if not (any(left[:2]) and any(right[:2])):
            return Array(left.has_rows or right.has_rows, left.has_columns or right.has_columns, entry)
        if left.has_columns != right.has_rows:
            raise FormatError("the shapes in a product of matrices do not fit. Is a transpose ^T missing?")
        return Array(left.has_rows, right.has_columns, entry)

    def _unit(self, place: Node, row: Node) -> Node:
        """Out of range it has no value."""
        first, last = self._span.over("").parts
        inside = Node("and", (Node("<=", (first, place)), Node("<=", (place, last))))
        return Node("cases", (inside, _delta(row, place)))


def _delta(first: Node, second: Node) -> Node:
    return Node("cases", (Node("=", (first, second)), _ONE, _ZERO))


def _product(*factors: Node) -> Node:
    return Node("*", tuple(part for f in factors for part in (f.parts if f.head == "*" else (f,))))
