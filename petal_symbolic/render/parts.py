"""Takes some parts of a document, by their keys."""

from collections.abc import Sequence

from ..errors import OutputError, excerpt
from .document import Block, Document, Equations, Figure, Heading, Statement, Table, walk
from .options import Parts


class Selection:
    """The blocks of a document that are shown, numbered afresh."""

    def __init__(self, document: Document, parts: Parts) -> None:
        self.blocks = document.blocks if parts is None else _chosen(document.blocks, parts)
        self.numbers, self._in_whole = _numbering(self.blocks), _numbering(document.blocks)

    def reference(self, label: str) -> str:
        return self.numbers.get(label) or f"{self._in_whole[label]} of the full document"


def _chosen(blocks: Sequence[Block], parts: str | Sequence[str]) -> list[Block]:
    """A heading's key takes its section. Where no heading has the key, it names a kind, such as "theorem"."""
    wanted = [key.strip() for key in parts.split(",")] if isinstance(parts, str) else list(parts)
    keys = _keys(blocks)
    known = set().union(*keys)
    if not known:
        raise OutputError("this document has no parts to choose from. Take it whole.")
    for key in wanted or [""]:
        if key not in known:
            raise OutputError(f"unknown part {excerpt(key)}. The parts are: {', '.join(sorted(known))}.")
    return [block for block, own in zip(blocks, keys, strict=True) if own.intersection(wanted)]


def _keys(blocks: Sequence[Block]) -> list[set[str]]:
    """For each block, the keys that take it."""
    sections = {block.key for block in blocks if isinstance(block, Heading)}
    open_headings: list[Heading] = []
    keys = []
    for block in blocks:
        if isinstance(block, Heading):
            open_headings = [*(heading for heading in open_headings if heading.level < block.level), block]
        own = {heading.key for heading in open_headings} | ({_kind(block)} - sections)
        keys.append({key for key in own if key})
    return keys


def _kind(block: Block) -> str | None:
    if isinstance(block, Statement):
        return block.kind.lower()
    return type(block).__name__.lower() if isinstance(block, Table | Figure) else None


def _numbering(blocks: Sequence[Block]) -> dict[str, str]:
    """Each label with the number that LaTeX gives it: "(3)" for an equation, "3" for a table or figure."""
    numbers: dict[str, str] = {}
    counts = {Equations: 0, Table: 0, Figure: 0}
    for block in walk(blocks):
        if isinstance(block, Equations):
            for label in (row.label for row in block.rows if row.label):
                counts[Equations] += 1
                numbers[label] = f"({counts[Equations]})"
        elif isinstance(block, Table | Figure) and block.caption is not None:
            counts[type(block)] += 1
            if block.label:
                numbers[block.label] = str(counts[type(block)])
    return numbers
