"""GraphML and GEXF, read as a stream.

The readers of networkx hold the whole document, which for two million edges does not fit in 4 GB. They also
stop at attributes that have no bearing on the graph, and at a mix of directed and undirected edges.
"""

from fractions import Fraction
from xml.parsers import expat

from ...errors import excerpt
from .listing import Listing, Malformed, counts_in, weight_in
from .text_file import MAX_LINE_LENGTH, TextFile

_BLOCK, _MAX_DEPTH = 1_000_000, 200
_OUT_OF_MEMORY = expat.errors.codes[expat.errors.XML_ERROR_NO_MEMORY]


def read_xml(file: TextFile, listing: Listing) -> None:
    parser = expat.ParserCreate()
    reader = _Reader(parser, listing)
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    # Entities could unfold a small file without bound.
    parser.EntityDeclHandler = reader.refuse_entity
    # The declaration must come first, but files often have a blank line above it.
    text = file.text.lstrip()
    try:
        for start in range(0, len(text), _BLOCK):
            parser.Parse(text[start : start + _BLOCK])
            file.require_within(start - parser.CurrentByteIndex, MAX_LINE_LENGTH, "characters in a tag")
        parser.Parse("", True)
    except expat.ExpatError as error:
        if error.code == _OUT_OF_MEMORY:
            raise MemoryError from None
        raise Malformed(error.lineno, f"{expat.ErrorString(error.code)}. Export it again") from None
    reader.finish()


class _Reader:
    """Both formats have elements node and edge. They differ in where weights, labels and counts stand."""

    def __init__(self, parser: expat.XMLParserType, listing: Listing) -> None:
        self._parser, self._listing = parser, listing
        self._open = [""]
        self._graphs = self._nodes = 0
        self._declared_nodes: tuple[int, int] | None = None
        self._is_directed = self._in_weight_key = False
        self._weight_keys: set[str | None] = set()
        self._default: Fraction | None = None
        # The pieces of a weight's text, while one is being read.
        self._text: list[str] | None = None

    def refuse_entity(self, *_: object) -> None:
        raise Malformed(self._parser.CurrentLineNumber, "it defines entities, which are not read")

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag, parent, line = name.rpartition(":")[2], self._open[-1], self._parser.CurrentLineNumber
        self._open.append(tag)
        if len(self._open) > _MAX_DEPTH:
            raise Malformed(line, f"its elements are nested more than {_MAX_DEPTH} deep")
        if tag == "edge" and parent in ("graph", "edges"):
            self._edge(attributes, line)
        elif tag == "node" and parent in ("graph", "nodes"):
            label = attributes.get("label") if parent == "nodes" else None
            self._listing.add_node(_required(attributes, "id", line), label)
            self._nodes += 1
        elif tag == "key":
            is_weight = attributes.get("attr.name", "").lower() == "weight"
            self._in_weight_key = is_weight and attributes.get("for", "all") in ("edge", "all")
            self._weight_keys |= {attributes.get("id")} if self._in_weight_key else set()
        elif (tag == "default" and parent == "key" and self._in_weight_key) or (
            tag == "data" and parent == "edge" and attributes.get("key") in self._weight_keys
        ):
            self._text = []
            self._parser.CharacterDataHandler = self._text.append
        elif tag == "graph" and parent in ("graphml", "gexf"):
            self._graph(attributes, line)
        elif tag in ("nodes", "edges") and parent == "graph":
            self._count(tag, attributes.get("count"), line)
        elif tag == "graph" and attributes.get("edgedefault") == "directed":
            self._is_directed = True
        elif tag == "hyperedge":
            raise Malformed(line, "it has a hyperedge, and an edge must join exactly two nodes")

    def end(self, _: str) -> None:
        tag = self._open.pop()
        if self._text is not None:
            text, self._text, self._parser.CharacterDataHandler = "".join(self._text), None, None
            if tag == "default":
                self._default = self._weight(text)
            elif self._listing.weights:
                self._listing.weights[-1] = self._weight(text)

    def finish(self) -> None:
        listing = self._listing
        if self._graphs != 1:
            raise Malformed(None, f"it holds {self._graphs} graphs. Give a file with exactly one")
        if 0 < self._nodes < len(listing.positions):
            listing.notices.append(
                f"{listing.title} has edges at nodes that it does not declare; they count too."
            )
        if self._declared_nodes:
            listing.declare_nodes(*self._declared_nodes)

    def _graph(self, attributes: dict[str, str], line: int) -> None:
        self._graphs += 1
        self._is_directed = attributes.get("edgedefault", attributes.get("defaultedgetype")) == "directed"
        for what in ("nodes", "edges"):
            self._count(what, attributes.get(f"parse.{what}"), line)
        if attributes.get("mode") == "dynamic":
            self._listing.notices.append(
                f"{self._listing.title} changes over time; the edges of all times count."
            )

    def _count(self, what: str, text: str | None, line: int) -> None:
        if text is not None:
            (count,) = counts_in([text.strip()], 1, line, f"the number of {what}")
            if what == "edges":
                self._listing.declare_edges(count, line)
            else:
                self._declared_nodes = count, line

    def _edge(self, attributes: dict[str, str], line: int) -> None:
        kind = attributes.get("directed") or attributes.get("type")
        self._listing.is_directed |= self._is_directed if kind is None else kind in ("true", "1", "directed")
        weight = self._weight(attributes["weight"]) if "weight" in attributes else self._default
        u, v = _required(attributes, "source", line), _required(attributes, "target", line)
        self._listing.add_edge(u, v, weight, line)

    def _weight(self, text: str) -> Fraction | None:
        # igraph writes NaN for a missing value.
        is_missing = text.strip().lower() in ("", "nan")
        return None if is_missing else weight_in(text.strip(), self._parser.CurrentLineNumber)


def _required(attributes: dict[str, str], name: str, line: int) -> str:
    if name not in attributes:
        raise Malformed(line, f"the attribute {excerpt(name)} is missing")
    return attributes[name]
