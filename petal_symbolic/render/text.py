"""Prints a document for a terminal of 80 columns."""

import textwrap
from collections.abc import Sequence
from itertools import zip_longest

from ..errors import OutputError
from . import document as model
from .escape import plain_text
from .formula import Formula
from .lines import break_lines, broken_row, row_tokens
from .options import Parts
from .parts import Selection
from .table_columns import Room, column_groups, wrapped_widths
from .typeset import Typesetter, joined

COLUMNS = 80
# What the indent and an equation's number leave.
DISPLAY_COLUMNS = 70
# Two such cells fill a line.
_WIDEST_CELL = 39
_TABLE_ROOM = Room(COLUMNS + 2, 2, 22, COLUMNS + 2)
_ASCII = str.maketrans("–“”", '-""')


def to_text(document: model.Document, *, parts: Parts = None) -> str:
    shown = Selection(document, parts)
    printer = _Printer(shown)
    title = [] if document.title is None else [_underlined(printer.text(document.title), "=")]
    return "\n\n".join([*title, *printer.blocks(shown.blocks)]) + "\n"


def formula_text(formula: Formula) -> str:
    return joined(Typesetter(DISPLAY_COLUMNS).tokens(formula))


class _Printer:
    def __init__(self, shown: Selection) -> None:
        self._shown = shown

    def blocks(self, blocks: Sequence[model.Block]) -> list[str]:
        return [part for block in blocks for part in self._block(block)]

    def _block(self, block: model.Block) -> list[str]:
        match block:
            case model.Heading(text, level):
                return [_underlined(self.text(text), "-" if level == 1 else ".")]
            case model.Paragraph(text):
                return [_filled(self.text(text))]
            case model.Equations():
                return [self._equations(block)]
            case model.Items(items):
                return ["\n".join(_filled(f"- {self.text(item)}", indent="  ") for item in items)]
            case model.Table(caption=caption):
                return ([] if caption is None else [_filled(self.text(caption))]) + self._table(block)
            case model.Figure():
                return []
            case model.Statement(kind, [model.Paragraph(text), *rest]):
                return [_filled(f"{kind}. {self.text(text)}"), *self.blocks(rest)]
            case model.Statement(kind, blocks):
                return [f"{kind}.", *self.blocks(blocks)]
        raise OutputError(f"cannot print a {type(block).__name__} in a document.")

    def _equations(self, equations: model.Equations) -> str:
        typesetter = Typesetter(DISPLAY_COLUMNS)
        lines: list[str] = []
        for row, formula, condition in row_tokens(equations, typesetter):
            for place, tokens in enumerate(broken_row(formula, condition, typesetter, 4)):
                lines += [" " * (7 if place else 3) + line.rstrip() for line in joined(tokens).splitlines()]
            if row.label:
                number = self._shown.reference(row.label)
                lines += [""] * (len(lines[-1]) + len(number) >= COLUMNS)
                lines[-1] = f"{lines[-1]:<{COLUMNS - len(number) - 1}} {number}"
        return "\n".join(lines)

    def _table(self, table: model.Table) -> list[str]:
        cells = [[self.text(cell, _WIDEST_CELL) for cell in row] for row in (table.header, *table.rows)]
        natural = [max(1, *map(len, column)) for column in zip(*cells, strict=True)]

        def unbreakable(at: int) -> int:
            """A number or a formula is cut only when no column could hold it."""
            return min(max(len(word) for row in cells for word in row[at].split(" ")), _WIDEST_CELL)

        narrowed = wrapped_widths(natural, unbreakable, _TABLE_ROOM)
        widths = [int(narrowed.get(at, width)) for at, width in enumerate(natural)]
        cells.insert(1, ["-" * width for width in widths])
        sides = [{"l": "<", "c": "^", "r": ">"}[side] for side in table.align or "l" * len(widths)]
        parts = []
        for columns in column_groups(widths, table.keys, _TABLE_ROOM):
            lines = []
            for row in cells:
                wrapped = [_filled(row[column], widths[column]).splitlines() for column in columns]
                for line in zip_longest(*wrapped, fillvalue=""):
                    padded = (
                        f"{cell:{sides[at]}{widths[at]}}" for cell, at in zip(line, columns, strict=True)
                    )
                    lines.append("  ".join(padded).rstrip())
            parts.append("\n".join(lines))
        return parts

    def text(self, text: model.Text, room: int = DISPLAY_COLUMNS + 4) -> str:
        return "".join(self._inline(part, room) for part in model.inlines(text))

    def _inline(self, part: model.Inline, room: int) -> str:
        match part:
            case str(words) | model.Styled(words):
                return plain_text(words).translate(_ASCII)
            case model.Math(formula):
                # A formula breaks only if no line holds it, and then at its outermost signs.
                pieces = break_lines(Typesetter(DISPLAY_COLUMNS).tokens(formula), room - 1, 0)
                return " ".join(joined(piece).replace(" ", "\xa0") for piece in pieces)
            case model.Ref(label):
                return self._shown.reference(label)
        raise OutputError(f"cannot print a {type(part).__name__} in a paragraph.")


def _filled(text: str, width: int = COLUMNS, indent: str = "") -> str:
    lines = (
        text
        if len(text) <= width
        else textwrap.fill(text, width, subsequent_indent=indent, break_on_hyphens=False)
    )
    return lines.replace("\xa0", " ")


def _underlined(text: str, mark: str) -> str:
    return f"{_filled(text)}\n{mark * min(len(text), COLUMNS)}"
