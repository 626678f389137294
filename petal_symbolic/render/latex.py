"""Prints a document as LaTeX that needs only amsmath, booktabs and TikZ."""

import re
from collections.abc import Sequence
from typing import Unpack

from ..errors import OutputError
from . import document as model
from .escape import escape_latex
from .latex_formulas import display_lines, inline_math
from .latex_tables import BOTH_COLUMNS, COLUMN, PAGE, Tabulars
from .options import HEADINGS, LatexOptions, require_options
from .parts import Selection

# In ems: what an equation's number leaves of the narrowest text of the article class, and of a column.
DISPLAY_WIDTH, _COLUMN_DISPLAY_WIDTH = 30.0, 21.5
# TeX holds only so many floats that wait for a page.
_MOST_FLOATING_PARTS = 8

_PREAMBLES = {
    1: r"""\documentclass[11pt,a4paper]{article}
\usepackage{amsmath,amsthm,booktabs,tikz}
\addtolength{\textwidth}{50pt}\addtolength{\hoffset}{-25pt}
\addtolength{\textheight}{80pt}\addtolength{\voffset}{-40pt}
""",
    2: r"""\documentclass[a4paper,twocolumn]{article}
\usepackage{amsmath,amsthm,booktabs,tikz}
\setlength{\textwidth}{510pt}\setlength{\columnsep}{18pt}\setlength{\oddsidemargin}{-28pt}
\addtolength{\textheight}{80pt}\addtolength{\voffset}{-40pt}\raggedbottom
""",
}
# Lets a page end short before a tall part, and lets the part move on from a page that holds only a float.
_BEFORE_TALL = "\\par\\vfil\\penalty9999\\vfilneg\\vspace*{0pt}\n"
_STYLES = {"emphasis": "emph", "strong": "textbf", "code": "texttt"}


def to_latex(document: model.Document, **options: Unpack[LatexOptions]) -> str:
    require_options(options)
    fragment, columns = options.get("fragment", False), options.get("columns", 1)
    shown = Selection(document, options.get("parts"))
    prefix, heading = options.get("prefix", document.prefix), options.get("heading", "section")
    printer = _Printer(shown, prefix, columns, heading)
    # The settings are local, so that a fragment changes nothing in the paper around it.
    body = "\\begingroup\\allowdisplaybreaks\\emergencystretch=15em\\arraycolsep=0.3em\\relax\n"
    body += f"{printer.blocks(shown.blocks)}\n\\par\\endgroup\n"
    kinds = sorted({block.kind for block in model.walk(shown.blocks) if isinstance(block, model.Statement)})
    theorems = "".join(_theorem_definition(kind, fragment) for kind in kinds)
    if fragment:
        return f"% Needs \\usepackage{{amsmath,booktabs,tikz}}\n{theorems}{body}"
    title = ""
    if document.title is not None:
        title = _environment("center", printer.text(document.title), "\\Large\\bfseries\\boldmath")
        title = f"\\twocolumn[{{{title}}}]\n" if columns == 2 else f"{title}\n"
    return f"{_PREAMBLES[columns]}{theorems}\\begin{{document}}\n{title}{body}\\end{{document}}\n"


def _theorem_definition(kind: str, fragment: bool) -> str:
    name, style = kind.lower(), f"\\theoremstyle{{{'remark' if kind == 'Remark' else 'plain'}}}"
    definition = f"\\newtheorem{{{name}}}{{{kind}}}"
    if not fragment:
        return f"{{{style}{definition}}}\n"
    # Classes with theorems of their own, such as llncs, cannot load amsthm.
    return f"\\ifdefined\\{name}\\else{{\\ifdefined\\theoremstyle{style}\\fi{definition}}}\\fi\n"


class _Printer:
    def __init__(self, shown: Selection, prefix: str, columns: int, heading: str) -> None:
        self._shown, self._prefix, self._columns = shown, prefix, columns
        self._headings = HEADINGS[HEADINGS.index(heading) : -1]

    def blocks(self, blocks: Sequence[model.Block]) -> str:
        source = ""
        previous: model.Block | None = None
        for block in blocks:
            if isinstance(block, model.Heading) and not self._headings:
                previous = previous and block
                continue
            continues = isinstance(previous, model.Equations) and isinstance(block, model.Paragraph)
            same_paragraph = isinstance(block, model.Equations) or continues
            source += ("" if previous is None else "\n" if same_paragraph else "\n\n") + self._block(block)
            previous = block
        return source

    def _block(self, block: model.Block) -> str:
        match block:
            case model.Heading(text, level):
                command = self._headings[min(level, len(self._headings)) - 1]
                return f"\\{command}{'' if level == 1 else '*'}{{{self.text(text)}}}"
            case model.Paragraph(text):
                return self.text(text)
            case model.Equations():
                return self._equations(block)
            case model.Items(items):
                return _environment("itemize", "\n".join(f"\\item {self.text(item)}" for item in items))
            case model.Table():
                return self._table(block)
            case model.Figure(tikz, caption, label):
                picture = tikz(self._columns).strip()
                picture = _within(picture) if self._columns == 2 else picture
                content = f"\\centering\n{picture}\n{self._caption(caption, label)}"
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
                    source = re.sub(" $", "~", source) + self._reference(label)
                case model.Styled(words, style):
                    source += f"\\{_STYLES[style]}{{{_words(words)}}}"
                case _:
                    raise OutputError(f"cannot print a {type(part).__name__} in a paragraph.")
        return source

    def _reference(self, label: str) -> str:
        name, printed = f"{self._prefix}:{label}", self._shown.reference(label)
        reference = f"\\{'eqref' if printed.startswith('(') else 'ref'}{{{name}}}"
        if label in self._shown.numbers:
            return reference
        # Another fragment of the same paper may hold it.
        return f"\\ifcsname r@{name}\\endcsname{reference}\\else{{{printed}}}\\fi{{}}"

    def _label(self, label: str | None) -> str:
        return f"\\label{{{self._prefix}:{label}}}" if label else ""

    def _caption(self, caption: model.Text, label: str | None) -> str:
        return f"\\caption{{{self.text(caption)}}}{self._label(label)}"

    def _equations(self, equations: model.Equations) -> str:
        numbered = any(row.label for row in equations.rows)

        def shrunk(line: str) -> str:
            tight = f"$\\displaystyle\\medmuskip=1mu\\arraycolsep=0.2em\\relax {line}$"
            return _within(tight, "0.86\\linewidth" if numbered else "0.9\\linewidth")

        lines = display_lines(
            equations, DISPLAY_WIDTH if self._columns == 1 else _COLUMN_DISPLAY_WIDTH, shrunk
        )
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
        tabulars, kind = Tabulars(table, PAGE if self._columns == 1 else COLUMN), "table"
        if self._columns == 2 and table.caption is not None and tabulars.is_cramped:
            wide = Tabulars(table, BOTH_COLUMNS)
            if wide.part_count <= _MOST_FLOATING_PARTS and not wide.has_row_past_a_page:
                tabulars, kind = wide, "table*"
        caption = "" if table.caption is None else self._caption(table.caption, table.label)
        if tabulars.has_row_past_a_page:
            rows = [zip(table.header, row, strict=True) for row in table.rows]
            lines = ["; ".join(f"{self.text(name)}: {self.text(cell)}" for name, cell in row) for row in rows]
            listed = _environment("flushleft", "\n\n".join(lines))
            return (
                f"{_BEFORE_TALL}{_environment('center', _in_place(caption))}\n{listed}" if caption else listed
            )
        parts = []
        for layout, body in tabulars.parts(self.text):
            part = _environment("tabular", body, f"{{{layout}}}")
            if self._columns == 2:
                part = f"\\small\\tabcolsep=0.4em\\relax\n{part}"
            parts.append(_within(part) if self._columns == 2 or tabulars.overflows else part)
        if caption:
            parts[0] = f"{caption}\n\\smallskip\n{parts[0]}"
        if kind == "table*" or (caption and len(parts) == 1):
            return "\n".join(_environment(kind, f"\\centering\n{part}", "[htbp]") for part in parts)
        # The parts must stay in order, so none of them floats.
        if caption:
            parts[0] = _in_place(parts[0])
        start = _BEFORE_TALL * tabulars.is_tall
        return "\n".join(start + _environment("center", part) for part in parts)


def _within(content: str, width: str = "\\linewidth") -> str:
    """Scaled down if TeX finds it wider than that. TikZ loads the package that does it."""
    return f"\\resizebox{{\\ifdim\\width>{width} {width}\\else\\width\\fi}}{{!}}{{%\n{content}}}"


def _in_place(captioned: str) -> str:
    as_table = "\\expandafter\\def\\csname @captype\\endcsname{table}\n\\centering\n"
    return _environment("minipage", as_table + captioned, "{\\linewidth}")


def _words(text: str) -> str:
    """Escaped text in which even a very long word can break, after its hyphens if it has any."""
    source = ""
    for place, piece in enumerate(re.split(r"(\S{17,}|[^\x00-\u024f\s]{2,})", text)):
        chunks = re.findall(r"[^-]{,12}-|.{1,8}" if piece.isascii() else ".", piece) if place % 2 else [piece]
        source += "\\allowbreak{}".join(map(escape_latex, chunks))
    return source


def _environment(name: str, body: str, argument: str = "") -> str:
    return f"\\begin{{{name}}}{argument}\n{body}\n\\end{{{name}}}"
