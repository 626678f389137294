"""Prints a document as LaTeX that needs only amsmath, amsthm, booktabs and TikZ."""

import re
from collections.abc import Sequence
from typing import Unpack

from ..errors import OutputError
from . import document as model
from .escape import escape_latex
from .formula import Formula
from .latex_tables import tabulars
from .lines import broken_row, row_tokens, split_at_relation
from .options import LatexOptions, require_options
from .parts import with_parts
from .typeset import NO_BREAK, Token, joined, width_of
from .typeset_latex import LatexTypesetter

# In ems: what an equation's number leaves of the narrowest text of the article class.
DISPLAY_WIDTH = 30.0

_PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage{amsmath,amsthm,booktabs,tikz}
\addtolength{\textwidth}{50pt}\addtolength{\hoffset}{-25pt}
\addtolength{\textheight}{80pt}\addtolength{\voffset}{-40pt}
"""
_STYLES = {"emphasis": "emph", "strong": "textbf", "code": "texttt"}


def to_latex(document: model.Document, **options: Unpack[LatexOptions]) -> str:
    require_options(options)
    fragment, prefix = options.get("fragment", False), options.get("prefix", document.prefix)
    printer = _Printer(model.numbering(document), prefix)
    document = with_parts(document, options.get("parts"))
    # The settings are local, so that a fragment changes nothing in the paper around it.
    body = "\\begingroup\\allowdisplaybreaks\\emergencystretch=15em\\arraycolsep=0.3em\n"
    body += f"{printer.blocks(document.blocks)}\n\\par\\endgroup\n"
    kinds = sorted(
        {block.kind for block in model.walk(document.blocks) if isinstance(block, model.Statement)}
    )
    theorems = "".join(_theorem_definition(kind, fragment) for kind in kinds)
    if fragment:
        return f"% Needs \\usepackage{{amsmath,amsthm,booktabs,tikz}}\n{theorems}{body}"
    title = ""
    if document.title is not None:
        title = (
            f"\\begin{{center}}\\Large\\bfseries\\boldmath\n{printer.text(document.title)}\n\\end{{center}}\n"
        )
    return f"{_PREAMBLE}{theorems}\\begin{{document}}\n{title}{body}\\end{{document}}\n"


def _theorem_definition(kind: str, fragment: bool) -> str:
    name, style = kind.lower(), "plain" if kind == "Theorem" else "remark"
    definition = f"{{\\theoremstyle{{{style}}}\\newtheorem{{{name}}}{{{kind}}}}}"
    return f"\\ifdefined\\{name}\\else{definition}\\fi\n" if fragment else definition + "\n"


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


def display_lines(equations: model.Equations, room: float) -> list[tuple[str, model.Row | None]]:
    """Lines with alignment marks, each with the row that it completes."""
    typesetter = LatexTypesetter(room)
    rows = row_tokens(equations, typesetter)
    sides = [(*split_at_relation(formula), condition) for _, formula, condition in rows]
    widths = [max(map(width_of, column)) for column in zip(*sides, strict=True)]
    if len(rows) > 1 and sum(widths) + (2.5 if widths[2] else 0) <= room:
        return [
            (f"{joined(left)} &{joined(right)}" + (f", \\qquad && {joined(note)}" if note else ""), row)
            for (left, right, note), (row, _, _) in zip(sides, rows, strict=True)
        ]
    lines: list[tuple[str, model.Row | None]] = []
    for row, formula, condition in rows:
        broken = broken_row(formula, condition, typesetter, 2)
        for place, tokens in enumerate(broken):
            source = re.sub(r"(\s*\\q?quad|\\,)$", "", joined(tokens))
            lines.append((_line_start(place, tokens) + source, row if place == len(broken) - 1 else None))
    return [(lines[0][0].removeprefix("&"), lines[0][1])] if len(lines) == 1 else lines


def _line_start(place: int, tokens: Sequence[Token]) -> str:
    if place == 0:
        return "&"
    continues_product = (
        tokens[0].penalty % 10 == 5 and tokens[0].penalty > 20 and tokens[0].source.strip() not in "+-"
    )
    return "&\\qquad {}\\times " if continues_product else "&\\qquad {}"


class _Printer:
    def __init__(self, numbers: dict[str, str], prefix: str) -> None:
        self._numbers, self._prefix = numbers, prefix

    def blocks(self, blocks: Sequence[model.Block]) -> str:
        source = ""
        previous: model.Block | None = None
        for block in blocks:
            continues = isinstance(previous, model.Equations) and isinstance(block, model.Paragraph)
            same_paragraph = isinstance(block, model.Equations) or continues
            source += ("" if previous is None else "\n" if same_paragraph else "\n\n") + self._block(block)
            previous = block
        return source

    def _block(self, block: model.Block) -> str:
        match block:
            case model.Heading(text, level, numbered):
                return f"\\{'sub' * (level - 1)}section{'' if numbered else '*'}{{{self.text(text)}}}"
            case model.Paragraph(text):
                return self.text(text)
            case model.Equations():
                return self._equations(block)
            case model.Items(items):
                return _environment("itemize", "\n".join(f"\\item {self.text(item)}" for item in items))
            case model.Table():
                return self._table(block)
            case model.Figure(tikz, caption, label):
                tikz = tikz if isinstance(tikz, str) else tikz(1)
                content = f"\\centering\n{tikz.strip()}\n{self._caption(caption, label)}"
                return _environment("figure", content, "[htbp]")
            case model.Statement(kind, blocks):
                return _environment(kind.lower(), self.blocks(blocks))
        raise OutputError(f"cannot print a {type(block).__name__} in a document.")

    def text(self, text: model.Text, room: float = 12) -> str:
        source = ""
        for part in model.inlines(text):
            match part:
                case str():
                    source += _words(part)
                case model.Math(formula):
                    source += f"${inline_math(formula, room)}$"
                case model.Ref(label):
                    command = "eqref" if self._numbers[label].startswith("(") else "ref"
                    source = re.sub(" $", "~", source) + f"\\{command}{{{self._prefix}:{label}}}"
                case model.Styled(words, style):
                    source += f"\\{_STYLES[style]}{{{_words(words)}}}"
                case _:
                    raise OutputError(f"cannot print a {type(part).__name__} in a paragraph.")
        return source

    def _label(self, label: str | None) -> str:
        return f"\\label{{{self._prefix}:{label}}}" if label else ""

    def _caption(self, caption: model.Text, label: str | None) -> str:
        return f"\\caption{{{self.text(caption)}}}{self._label(label)}"

    def _equations(self, equations: model.Equations) -> str:
        lines = display_lines(equations, DISPLAY_WIDTH)
        numbered = any(row.label for row in equations.rows)
        has_conditions = any("&&" in line for line, _ in lines)
        name = "equation" if len(lines) == 1 else "alignat" if has_conditions else "align"
        marks = [
            self._label(row.label if row else None) or (r"\notag" if numbered else "") for _, row in lines
        ]
        # A short display stays on one page.
        line_end = " \\\\*\n" if len(lines) <= 4 else " \\\\\n"
        body = line_end.join(f"{line} {mark}".strip() for (line, _), mark in zip(lines, marks, strict=True))
        return _environment(name + ("" if numbered else "*"), body, "{2}" if has_conditions else "")

    def _table(self, table: model.Table) -> str:
        parts = [
            _environment("tabular", body, f"{{{layout}}}") for layout, body in tabulars(table, self.text)
        ]
        if table.caption is None:
            return "\n".join(_environment("center", part) for part in parts)
        first = f"\\centering\n{self._caption(table.caption, table.label)}\n\\smallskip\n{parts[0]}"
        if len(parts) == 1:
            return _environment("table", first, "[htbp]")
        # The parts must stay in order, so none of them floats.
        as_table = "\\expandafter\\def\\csname @captype\\endcsname{table}\n"
        fixed = _environment("minipage", as_table + first, "{\\linewidth}")
        return "\n".join(_environment("center", part) for part in (fixed, *parts[1:]))


def _words(text: str) -> str:
    """Escaped text in which even a very long word can break."""
    pieces = re.split(r"(\S{17,}|[^\x00-\u024f\s]{2,})", text)
    return "".join(
        "\\allowbreak{}".join(escape_latex(piece[at : at + size]) for at in range(0, len(piece), size))
        if place % 2 and (size := 8 if piece.isascii() else 1)
        else escape_latex(piece)
        for place, piece in enumerate(pieces)
    )


def _environment(name: str, body: str, argument: str = "") -> str:
    return f"\\begin{{{name}}}{argument}\n{body}\n\\end{{{name}}}"
