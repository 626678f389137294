"""The nodes and edges of a Graphviz DOT file. Of all attributes, only `weight` is read."""

import re
from array import array
from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from ...errors import excerpt
from .listing import Listing, Malformed, weight_in
from .text_file import TextFile

SPACE = r"(?:\s++|//.*+|#.*+|/\*[\s\S]*?\*/)*+"
_TOKEN = re.compile(
    SPACE + r'(?:(?P<sign>--|->|[][{};,=:+])|"(?P<quoted>(?:[^"\\]++|\\[\s\S])*+)"'
    r"|(?P<word>-?[\w.\x80-\U0010ffff]++(?:(?<=\d[eE])[-+]\d++)?)|<(?P<html>(?:[^<>]++|<[^<>]*+>)*+)>"
    r"|(?P<other>.)|(?P<end>\Z))"
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_NAME, _END = "a name", "the end"
_MAX_DEPTH = 50


def read_dot(file: TextFile, listing: Listing) -> None:
    _Parser(file.text, listing).graph()


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """The kind, the text and the line of each. A sign or a keyword is its own kind."""
    line, counted = 1, 0
    for found in _TOKEN.finditer(text):
        group = found.lastgroup or "end"
        word, start = found[group], found.start(group)
        line, counted = line + text.count("\n", counted, start), start
        if group in ("sign", "other") or (group == "word" and word.lower() in _KEYWORDS):
            yield word.lower(), word, line
        else:
            yield _END if group == "end" else _NAME, word.replace("\\\n", "").replace('\\"', '"'), line


class _Parser:
    def __init__(self, text: str, listing: Listing) -> None:
        self._listing, self._tokens = listing, _tokens(text)
        self._kind, self._word, self._line = next(self._tokens)
        # Every mention of a node, so that those of a subgraph are a slice.
        self._mentions = array("i")
        self._subgraphs: set[str] = set()

    def graph(self) -> None:
        self._take("strict")
        self._listing.is_directed = self._take("digraph")
        if not self._listing.is_directed:
            self._expect("graph")
        self._take(_NAME)
        self._block(None, 0)
        self._take(";")
        if self._kind != _END:
            raise Malformed(self._line, "something follows the graph. Give a file with exactly one")

    def _take(self, kind: str) -> bool:
        if self._kind != kind:
            return False
        self._kind, self._word, self._line = next(self._tokens)
        return True

    def _expect(self, kind: str) -> str:
        word = self._word
        if not self._take(kind):
            found = _END if self._kind == _END else excerpt(word)
            raise Malformed(self._line, f"expected {kind if kind == _NAME else repr(kind)}, not {found}")
        return word

    def _name(self) -> str:
        parts = [self._expect(_NAME)]
        while self._take("+"):
            parts.append(self._expect(_NAME))
        return "".join(parts)

    def _block(self, default: Fraction | None, depth: int) -> None:
        if depth > _MAX_DEPTH:
            raise Malformed(self._line, f"its subgraphs are nested more than {_MAX_DEPTH} deep")
        self._expect("{")
        while not self._take("}"):
            if self._take("edge"):
                default = self._attributes(default)
            elif self._take("node") or self._take("graph"):
                self._attributes(None, of_edges=False)
            elif not self._take(";"):
                self._chain(default, depth)

    def _chain(self, default: Fraction | None, depth: int) -> None:
        """Nodes or subgraphs with edges between them, or else an attribute of the graph."""
        line, listing = self._line, self._listing
        tails, entries = self._ends(default, depth), list[tuple[int, int]]()
        while self._kind in ("--", "->"):
            listing.is_directed |= self._expect(self._kind) == "->"
            heads = self._ends(default, depth)
            listing.require_room(entries=len(entries) + len(tails) * len(heads))
            entries += product(tails, heads)
            tails = heads
        weight = self._attributes(default, of_edges=bool(entries))
        for u, v in entries:
            listing.join(u, v, weight, line)

    def _ends(self, default: Fraction | None, depth: int) -> list[int]:
        start = len(self._mentions)
        if self._kind in ("subgraph", "{"):
            if self._take("subgraph") and self._kind == _NAME:
                if (name := self._name()) in self._subgraphs:
                    raise Malformed(
                        self._line, f"the subgraph {excerpt(name)} comes in two pieces. Join them"
                    )
                self._subgraphs.add(name)
                self._listing.require_room(nodes=len(self._subgraphs))
            self._block(default, depth + 1)
            return list(dict.fromkeys(self._mentions[start:]))
        while len(self._mentions) == start or self._take(","):
            name = self._name()
            if self._take("="):
                self._name()
                self._take(",")
                break
            # A port says where on a node an edge is drawn.
            while self._take(":"):
                self._name()
            self._mentions.append(self._listing.add_node(name))
        return self._mentions[start:].tolist()

    def _attributes(self, weight: Fraction | None, *, of_edges: bool = True) -> Fraction | None:
        while self._take("["):
            while not self._take("]"):
                key, value = self._name(), self._name() if self._take("=") else ""
                if key == "weight" and of_edges:
                    weight = weight_in(value, self._line) if value else None
                if not self._take(","):
                    self._take(";")
        return weight
