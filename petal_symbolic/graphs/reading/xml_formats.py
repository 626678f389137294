"""GraphML and GEXF, read as a stream.

The readers of networkx hold the whole document, which for two million edges does not fit in 4 GB. They also
stop at attributes that have no bearing on the graph, and at a mix of directed and undirected edges.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple
from xml.parsers import expat

from ...errors import excerpt
from .listing import Listing, Malformed, counts_in, weight_in
from .text_file import MAX_LINE_LENGTH, TextFile

_BLOCK, _MAX_DEPTH = 1_000_000, 200
_OUT_OF_MEMORY = expat.errors.codes[expat.errors.XML_ERROR_NO_MEMORY]
# Only these elements can have a weight for their text.
_WITH_TEXT = ("data", "default")


class _Element(NamedTuple):
    parent: str
    tag: str
    attributes: dict[str, str]
    line: int
    text: list[str]

    def required(self, name: str) -> str:
        if name not in self.attributes:
            raise Malformed(self.line, f"the attribute {excerpt(name)} is missing")
        return self.attributes[name]


def read_xml(file: TextFile, listing: Listing) -> None:
    """Both formats have elements node and edge. They differ in where weights, labels and counts stand."""
    graphs = nodes = 0
    is_directed = in_weight_key = False
    weight_keys: set[str | None] = set()
    default: Fraction | None = None
    counts: dict[str, tuple[str, int]] = {}
    for element in _elements(file):
        parent, tag, attributes, line, text = element
        match parent, tag:
            case "graph" | "edges", "edge":
                kind = attributes.get("directed") or attributes.get("type")
                listing.is_directed |= is_directed if kind is None else kind in ("true", "1", "directed")
                weight = _weight(attributes["weight"], line) if "weight" in attributes else default
                listing.add_edge(element.required("source"), element.required("target"), weight, line)
            case "graph" | "nodes", "node":
                listing.add_node(
                    element.required("id"), attributes.get("label") if parent == "nodes" else None
                )
                nodes += 1
            case "edge", "data" if attributes.get("key") in weight_keys and listing.weights:
                listing.weights[-1] = _weight("".join(text), line)
            case "key", "default" if in_weight_key:
                default = _weight("".join(text), line)
            case _, "key":
                is_weight = attributes.get("attr.name", "").lower() == "weight"
                if in_weight_key := is_weight and attributes.get("for", "all") in ("edge", "all"):
                    weight_keys.add(attributes.get("id"))
            case "graphml" | "gexf", "graph":
                graphs += 1
                is_directed = attributes.get("edgedefault", attributes.get("defaultedgetype")) == "directed"
                for what in ("nodes", "edges"):
                    if f"parse.{what}" in attributes:
                        counts[what] = attributes[f"parse.{what}"], line
                if attributes.get("mode") == "dynamic":
                    listing.note("changes over time; the edges of all times count.")
            case _, "graph":
                is_directed |= attributes.get("edgedefault") == "directed"
            case "graph", "nodes" | "edges" if "count" in attributes:
                counts[tag] = attributes["count"], line
            case _, "hyperedge":
                raise Malformed(line, "it has a hyperedge, and an edge must join exactly two nodes")
    if graphs != 1:
        raise Malformed(None, f"it holds {graphs} graphs. Give a file with exactly one")
    if 0 < nodes < len(listing.positions):
        listing.note("has edges at nodes that it does not declare; they count too.")
    for what, (count, line) in counts.items():
        declare = listing.declare_edges if what == "edges" else listing.declare_nodes
        declare(counts_in([count.strip()], 1, line, f"the number of {what}")[0], line)


def _weight(text: str, line: int) -> Fraction | None:
    # igraph writes NaN for a missing value.
    return None if text.strip().lower() in ("", "nan") else weight_in(text.strip(), line)


def _elements(file: TextFile) -> Iterator[_Element]:
    """Each one as it starts, or as it ends if its text is wanted."""
    parser, opened, ready = expat.ParserCreate(), [_Element("", "", {}, 0, [])], list[_Element]()

    def start(name: str, attributes: dict[str, str]) -> None:
        element = _Element(opened[-1].tag, name.rpartition(":")[2], attributes, parser.CurrentLineNumber, [])
        opened.append(element)
        if len(opened) > _MAX_DEPTH:
            raise Malformed(element.line, f"its elements are nested more than {_MAX_DEPTH} deep")
        if element.tag in _WITH_TEXT:
            parser.CharacterDataHandler = element.text.append
        else:
            ready.append(element)

    def end(_: str) -> None:
        if (element := opened.pop()).tag in _WITH_TEXT:
            parser.CharacterDataHandler = None
            ready.append(element)

    # Entities could unfold a small file without bound.
    def refuse_entity(*_: object) -> None:
        raise Malformed(parser.CurrentLineNumber, "it defines entities, which are not read")

    parser.StartElementHandler, parser.EndElementHandler, parser.EntityDeclHandler = start, end, refuse_entity
    # The declaration must come first, but files often have a blank line above it.
    text = file.text.lstrip()
    try:
        for offset in range(0, len(text) + 1, _BLOCK):
            parser.Parse(text[offset : offset + _BLOCK], offset + _BLOCK > len(text))
            file.require_within(offset - parser.CurrentByteIndex, MAX_LINE_LENGTH, "characters in a tag")
            yield from ready
            ready.clear()
    except expat.ExpatError as error:
        if error.code == _OUT_OF_MEMORY:
            raise MemoryError from None
        raise Malformed(error.lineno, f"{expat.ErrorString(error.code)}. Export it again") from None
