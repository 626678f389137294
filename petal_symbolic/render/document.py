"""The document model. A str is always plain text, which each printer escapes."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from .formula import Formula, math


@dataclass(frozen=True)
class Math:
    formula: Formula


@dataclass(frozen=True)
class Ref:
    """The number of the equation, table or figure with this label."""

    label: str


@dataclass(frozen=True)
class Styled:
    text: str
    style: Literal["emphasis", "strong", "code"]


Inline = str | Math | Ref | Styled
Text = Inline | Sequence[Inline]


@dataclass(frozen=True)
class Heading:
    text: Text
    # 1 is a numbered section, 2 a subsection without a number.
    level: int = 1
    # The name by which users take this section alone.
    key: str | None = None


@dataclass(frozen=True)
class Paragraph:
    text: Text


@dataclass(frozen=True)
class Row:
    """One displayed formula, with a condition such as its range. A label gives it a number."""

    formula: Formula
    condition: Formula | None = None
    label: str | None = None


@dataclass(frozen=True)
class Equations:
    """Rows shown together. They continue the paragraph before them, and `end` closes the last one."""

    rows: Sequence[Row]
    end: str = "."


@dataclass(frozen=True)
class Items:
    items: Sequence[Text]


@dataclass(frozen=True)
class Table:
    """Long or wide tables are split into parts, which repeat the header and the first `keys` columns."""

    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    # One of l, c, r for each column; all l if empty.
    align: str = ""
    caption: Text | None = None
    label: str | None = None
    keys: int = 1


@dataclass(frozen=True)
class Figure:
    """`tikz` makes a tikzpicture for a number of columns. Markdown and text leave figures out."""

    tikz: Callable[[int], str]
    caption: Text
    label: str | None = None


@dataclass(frozen=True)
class Statement:
    # Such as "Theorem" or "Remark".
    kind: str
    blocks: Sequence["Block"]


Block = Heading | Paragraph | Equations | Items | Table | Figure | Statement


@dataclass(frozen=True)
class Document:
    title: Text | None
    blocks: Sequence[Block]
    # What starts its LaTeX labels, unless the user chooses.
    prefix: str = "petal"


def prose(template: str, *values: Text, **names: Formula) -> list[Inline]:
    """Text from a template of the package's own; users' text goes in `values`.

    ``{}`` takes the next value, ``[[label]]`` is a reference, and ``$1 <= i <= L$`` is a formula in
    which `names` are filled in.
    """
    parts: list[Inline] = []
    remaining = iter(values)
    for piece in re.split(r"(\{\}|\$[^$]*\$|\[\[.*?\]\])", template):
        if piece == "{}":
            parts += inlines(next(remaining))
        elif piece.startswith("$"):
            parts.append(Math(math(piece[1:-1], **names)))
        elif piece:
            parts.append(Ref(piece[2:-2]) if piece.startswith("[[") else piece)
    return parts


def paragraph(template: str, *values: Text, **names: Formula) -> Paragraph:
    return Paragraph(prose(template, *values, **names))


def equation(formula: Formula, label: str | None = None, end: str = ".") -> Equations:
    return Equations([Row(formula, label=label)], end)


def inlines(text: Text) -> Sequence[Inline]:
    return [text] if isinstance(text, str | Math | Ref | Styled) else text


def walk(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Statement):
            yield from walk(block.blocks)
