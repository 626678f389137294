"""Prints a document as Markdown, for GitHub or for a notebook."""

from collections.abc import Sequence

from ..errors import OutputError
from . import document as model
from .escape import escape_markdown, plain_text
from .latex_formulas import display_lines, inline_math
from .options import Parts
from .parts import Selection

_DISPLAY_WIDTH = 38.0
_MARKS = {"emphasis": "*", "strong": "**"}
_RULES = {"l": ":--", "c": ":-:", "r": "--:"}


def to_markdown(document: model.Document, *, notebook: bool = False, parts: Parts = None) -> str:
    """GitHub needs its own fences to keep Markdown out of formulas; a notebook needs plain dollars."""
    shown = Selection(document, parts)
    printer = _Printer(shown, notebook)
    title = [] if document.title is None else [f"# {printer.text(document.title)}"]
    return "\n\n".join([*title, *printer.blocks(shown.blocks)]) + "\n"


class _Printer:
    def __init__(self, shown: Selection, notebook: bool) -> None:
        self._shown, self._notebook = shown, notebook

    def blocks(self, blocks: Sequence[model.Block]) -> list[str]:
        return [part for block in blocks for part in self._block(block)]

    def _block(self, block: model.Block) -> list[str]:
        match block:
            case model.Heading(text, level):
                return [f"{'#' * (level + 1)} {self.text(text)}"]
            case model.Paragraph(text):
                return [self.text(text)]
            case model.Equations(rows, end):
                # A display holds only one tag, so each numbered row gets its own.
                if any(row.label for row in rows):
                    ends = [","] * (len(rows) - 1) + [end]
                    return [
                        self._display(model.Equations([row], mark))
                        for row, mark in zip(rows, ends, strict=True)
                    ]
                return [self._display(block)]
            case model.Items(items):
                return ["\n".join(f"- {self.text(item)}" for item in items)]
            case model.Table(header, rows, align, caption):
                cells = [[self.text(cell) for cell in row] for row in (header, *rows)]
                cells.insert(1, [_RULES[side] for side in align or "l" * len(header)])
                table = "\n".join(f"| {' | '.join(row)} |" for row in cells)
                return [table] if caption is None else [self.text(caption), table]
            case model.Figure():
                return []
            case model.Statement(kind, blocks):
                first, *rest = self.blocks(blocks)
                return [f"**{kind}.** {first}", *rest]
        raise OutputError(f"cannot print a {type(block).__name__} in a document.")

    def _display(self, equations: model.Equations) -> str:
        lines = [line for line, _ in display_lines(equations, _DISPLAY_WIDTH)]
        source = " \\\\\n".join(lines)
        if len(lines) > 1:
            source = f"\\begin{{aligned}}\n{source}\n\\end{{aligned}}"
        if label := equations.rows[0].label:
            source += f" \\tag{{{self._shown.reference(label)[1:-1]}}}"
        source = _for_mathjax(source)
        return f"$$\n{source}\n$$" if self._notebook else f"```math\n{source}\n```"

    def text(self, text: model.Text) -> str:
        return "".join(map(self._inline, model.inlines(text)))

    def _inline(self, part: model.Inline) -> str:
        match part:
            case str():
                return escape_markdown(part)
            case model.Math(formula):
                source = _for_mathjax(inline_math(formula, 1e9))
                return f"${source}$" if self._notebook else f"$`{source}`$"
            case model.Ref(label):
                return self._shown.reference(label)
            case model.Styled(words, "code"):
                return "`" + plain_text(words).replace("`", "'").replace("|", "\\|") + "`"
            case model.Styled(words, style):
                return _MARKS[style] + escape_markdown(words) + _MARKS[style]
        raise OutputError(f"cannot print a {type(part).__name__} in a paragraph.")


def _for_mathjax(source: str) -> str:
    # GitHub refuses \operatorname, and can take < for the start of a tag.
    return source.replace(r"\operatorname", r"\mathrm").replace(" < ", r" \lt ").replace(" > ", r" \gt ")
