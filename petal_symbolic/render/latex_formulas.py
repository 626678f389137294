"""Formulas in LaTeX, in running text or as the lines of a display."""

import re
from collections.abc import Callable, Sequence

from . import document as model
from .formula import Formula
from .lines import broken_row, row_tokens
from .typeset import NO_BREAK, Token, joined, width_of
from .typeset_latex import LatexTypesetter

_INDENT = 2


def inline_math(formula: Formula, room: float = 12) -> str:
    """A formula for running text, without its dollar signs."""
    tokens = LatexTypesetter(room, inline=True).tokens(formula)
    unbroken = 0.0
    for place, token in enumerate(tokens):
        # TeX breaks after signs of its own accord, but not between factors or digits.
        if token.is_relation or token.source.strip() in ("+", "-"):
            unbroken = 0
        elif token.penalty < NO_BREAK and unbroken > room - 6:
            tokens[place], unbroken = token._replace(source=r"\allowbreak " + token.source), 0
        unbroken += token.width
    return joined(tokens)


def display_lines(
    equations: model.Equations, room: float, shrunk: Callable[[str], str] = str
) -> list[tuple[str, model.Row | None]]:
    """Lines with alignment marks, each with the row that it completes.

    A line that cannot be broken to fit, such as a matrix, is passed through `shrunk`.
    """
    typesetter = LatexTypesetter(room)
    rows = row_tokens(equations, typesetter)
    sides = [(*_split_at_relation(formula), condition) for _, formula, condition in rows]
    widths = [max(map(width_of, column)) for column in zip(*sides, strict=True)]
    if len(rows) > 1 and sum(widths) + (2.5 if widths[2] else 0) <= room:
        return [
            (f"{joined(left)} &{joined(right)}" + (f", \\qquad && {joined(note)}" if note else ""), row)
            for (left, right, note), (row, _, _) in zip(sides, rows, strict=True)
        ]
    lines: list[tuple[str, model.Row | None]] = []
    for row, formula, condition in rows:
        broken = broken_row(formula, condition, typesetter, _INDENT)
        for place, tokens in enumerate(broken):
            source = re.sub(r"(\s*\\q?quad|\\,)$", "", joined(tokens))
            if width_of(tokens) + (_INDENT if place else 0) > room:
                source = shrunk(source)
            lines.append((_line_start(place, tokens) + source, row if place == len(broken) - 1 else None))
    return [(lines[0][0].removeprefix("&"), lines[0][1])] if len(lines) == 1 else lines


def _split_at_relation(tokens: list[Token]) -> tuple[list[Token], list[Token]]:
    place = next((place for place, token in enumerate(tokens) if token.is_relation), 0)
    return tokens[:place], tokens[place:]


def _line_start(place: int, tokens: Sequence[Token]) -> str:
    if place == 0:
        return "&"
    return "&\\qquad {}\\times " if tokens[0].is_factor else "&\\qquad {}"
