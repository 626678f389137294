"""Takes some parts of a document, by their keys."""

from dataclasses import replace

from ..errors import OutputError, excerpt
from .document import Block, Document, Figure, Heading, Statement, Table, numbering
from .options import Parts


def with_parts(document: Document, parts: Parts) -> Document:
    """A heading's key takes its section. Where no heading has the key, it names a kind, such as "theorem"."""
    if parts is None:
        return document
    wanted = [key.strip() for key in parts.split(",")] if isinstance(parts, str) else list(parts)
    keys = _keys(document)
    known = set().union(*keys)
    if not known:
        raise OutputError("this document has no parts to choose from. Take it whole.")
    for key in wanted or [""]:
        if key not in known:
            raise OutputError(f"unknown part {excerpt(key)}. The parts are: {', '.join(sorted(known))}.")
    blocks = [block for block, own in zip(document.blocks, keys, strict=True) if own.intersection(wanted)]
    return replace(document, blocks=blocks)


class References:
    """The numbers that a document's labels have, when only some of it is `shown`."""

    def __init__(self, whole: Document, shown: Document) -> None:
        self._whole, self.shown = numbering(whole), numbering(shown)

    def text(self, label: str) -> str:
        return self.shown.get(label) or f"{self._whole[label]} of the full document"


def _keys(document: Document) -> list[set[str]]:
    """For each block, the keys that take it."""
    sections = {block.key for block in document.blocks if isinstance(block, Heading)}
    open_headings: list[Heading] = []
    keys = []
    for block in document.blocks:
        if isinstance(block, Heading):
            open_headings = [*(heading for heading in open_headings if heading.level < block.level), block]
        own = {heading.key for heading in open_headings} | ({_kind(block)} - sections)
        keys.append({key for key in own if key})
    return keys


def _kind(block: Block) -> str | None:
    if isinstance(block, Statement):
        return block.kind.lower()
    return type(block).__name__.lower() if isinstance(block, Table | Figure) else None
