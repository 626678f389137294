"""The formats of graph files, and which one a file has: by what it says of itself, or else by its suffix."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ...errors import FormatError
from . import (
    dot,
    edge_list,
    matrices,
    matrix_table,
    networkx_formats,
    node_link,
    numbered,
    sections,
    xml_formats,
)
from .listing import Listing
from .text_file import TextFile
from .text_rows import TableFile


class Format(NamedTuple):
    """`mark` is a pattern for how such a file starts."""

    description: str
    read: Callable[[TableFile, Listing], None]
    suffixes: str = ""
    mark: str = "(?!)"


def _after(comment: str) -> str:
    """Blank lines, and lines that start in this way."""
    return rf"(?:\s*+(?:{comment}).*+)*+\s*+"


_XML = r"(?:\s++|<\?.*?\?>|<!--[\s\S]*?-->|<!DOCTYPE[^>[]*+(?:\[[^]]*+]\s*+)?>)*+<(?:\w+:)?"

# A suffix that edge lists have too, such as .net, is left out where the format always has its mark.
FORMATS = {
    "mtx": Format("Matrix Market", matrices.read_matrix_market, ".mtx .mm", r"(?i)\s*%+ ?Matrix ?Market\b"),
    "konect": Format("KONECT", numbered.read_konect, "", numbered.KONECT_MARK),
    "snap": Format("SNAP", edge_list.read_snap, "", edge_list.SNAP_MARK),
    "pajek": Format(
        "Pajek",
        sections.read_pajek,
        ".paj .pajek",
        "(?i)" + _after("[%#]") + r"\* ?(?:vertices|network|edges|arcs)(?:list)?\s",
    ),
    "dimacs": Format(
        "DIMACS",
        numbered.read_dimacs,
        ".dimacs .clq",
        _after(r"c\b|[%#]") + r"(?:p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d|(?:e \d+ \d+\s+){3}(?:e \d+ \d+\s*)*+\Z)",
    ),
    "graphml": Format("GraphML", xml_formats.read_xml, ".graphml", _XML + r"graphml\b"),
    "gexf": Format("GEXF", xml_formats.read_xml, ".gexf", _XML + r"gexf\b"),
    "json": Format("node-link JSON", node_link.read_node_link, ".json", r'\s*\{\s*"[^"]*"\s*:'),
    "gml": Format("GML", networkx_formats.read_gml, ".gml", _after("#|Creator|Version") + r"graph\s*\["),
    "dot": Format(
        "DOT",
        dot.read_dot,
        ".dot .gv",
        rf'(?i){dot.SPACE}(?:strict\s+)?(?:di)?graph\b\s*(?:"[^"]*"|[\w.]*)\s*\{{',
    ),
    "graph6": Format("graph6", networkx_formats.read_graph6, ".g6 .graph6", ">>graph6<<"),
    "tgf": Format("TGF", sections.read_tgf, ".tgf", r"(?:\d++(?: ++[^\d\s].*+| *+)\n){2,}+# *\n"),
    # networkx starts an adjacency list with its command and the time.
    "adjlist": Format("an adjacency list", sections.read_adjacency_list, ".adjlist", r"#.*\n# GMT .*\n"),
    "metis": Format("METIS", numbered.read_metis, ".graph .metis .chaco"),
    "matrix": Format("a matrix", matrix_table.read_matrix),
    "edgelist": Format("an edge list", edge_list.read_edges),
}

WITHOUT_NAMES = ("mtx", "konect", "dimacs", "metis")

_UNREAD_BYTES = {
    "a MATLAB MAT-file": rb"MATLAB \d\.\d MAT-file",
    "a NumPy array": rb"\x93NUMPY",
    "an Excel workbook, a NumPy archive or another zip archive": rb"PK\x03\x04",
    "an Excel workbook": rb"\xd0\xcf\x11\xe0",
    "a tar archive": rb"(?s).{257}ustar(?:\x00|  \x00)",
    "a bzip2 archive": rb"BZh\d1AY",
    "an xz, 7z, zstd or RAR archive": rb"\xfd7zXZ|7z\xbc\xaf|\x28\xb5\x2f\xfd|Rar!\x1a",
    "an HDF5 file": rb"\x89HDF",
    "a Parquet or Arrow table": rb"PAR1\x15|ARROW1\x00",
    "a Python pickle": rb"\x80[\x02-\x05]",
    "R data": rb"RD[XA]\d\n|X\n\x00\x00",
    "a graph-tool file": rb"\xe2\x9b\xbe gt",
    "a picture or a PDF": rb"\x89PNG|\xff\xd8\xff|%PDF-\d",
    "binary DIMACS": rb"\d+\n(?:c.*\n)*+p \w+ \d+ \d+",
}
_UNREAD_TEXT = {
    "sparse6": r">>sparse6<<|:[?-~]+\s*\Z",
    "digraph6": r">>digraph6<<|&[?-~]+\s*\Z",
    "a DIMACS formula": _after(r"c\b") + r"p\s+w?cnf\s",
    "UCINET DL": r"(?i)\s*dl[\s,]+(?:n[rcm]?\s*=|n \d+\s+(?:format|data|labels)|format\s*=)",
    "LEDA": _after("#") + r"LEDA\.GRAPH",
    "Tulip TLP": r"\s*\(tlp\b",
    "GUESS GDF": r"(?i)\s*nodedef>",
    "Netdraw VNA": r"(?i)\s*\*(?:node|tie) data",
    "TSPLIB": r"(?:[A-Z_]+ *:.*\n)+[A-Z_]+_SECTION",
    "SteinLib STP": r"(?i)33D32945|SECTION Graph\n",
    "SNDlib": r"\?SNDlib",
    "a MATPOWER case": _after("%") + r"function\s+(?:mpc|\[baseMVA)",
    "a Ligra adjacency graph": r"(?:Weighted)?AdjacencyGraph\n",
    "Harwell-Boeing or Rutherford-Boeing": r".*\n[ \d]+\n(?i:[rcpi][suhzr][ae]) +\d+ +\d+ +\d",
    "Cytoscape JSON": r'\s*\{(?=[\s\S]*"elements"\s*:)(?=[\s\S]*"data"\s*:\s*[{[])',
    "adjacency JSON": r'\s*\{[\s\S]*"adjacency"\s*:\s*\[\s*\[',
    "a web page": r"(?i)\s*<(?:!doctype html|html)",
    "a Git LFS pointer to the real file": r"version \S+git-lfs",
    "XML other than GraphML and GEXF": rf"(?=\s*<[?!])(?={_XML}\w)(?!{_XML}(?:graphml|gexf)\b)",
}
_UNREAD_SUFFIXES = {
    ".sif": "Cytoscape SIF",
    ".lgl": "LGL",
    ".xgmml": "XGMML",
    ".gxl": "GXL",
    ".hgr": "hMETIS",
}


def declared_format(file: TextFile) -> str | None:
    """None for a plain table. A known format that is not read is refused."""
    marked = (name for name, mark in _UNREAD_TEXT.items() if re.match(mark, file.head))
    _refuse(file, _UNREAD_SUFFIXES.get(file.suffix) or next(marked, None))
    by_suffix = next((name for name, known in FORMATS.items() if file.suffix in known.suffixes.split()), None)
    by_mark = next((name for name, known in FORMATS.items() if re.match(known.mark, file.head)), None)
    # The mark of SNAP is only a comment, which other formats may have too.
    return by_suffix if by_mark == "snap" and by_suffix == "adjlist" else by_mark or by_suffix


def require_no_binary(file: TextFile) -> None:
    start = file.data[:10_000]
    _refuse(file, next((name for name, mark in _UNREAD_BYTES.items() if re.match(mark, start)), None))


def _refuse(file: TextFile, kind: str | None) -> None:
    if kind:
        remedy = "Unpack it, or save" if "archive" in kind else "Save"
        raise FormatError(
            f"{file.path} is {kind}, which is not read. {remedy} the graph as an edge list, GraphML or "
            "Matrix Market."
        )
