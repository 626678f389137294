"""Files are read as what they declare, and held to it."""

import gzip
import io
import json
import pickle
import random
import re
import sys
import tarfile
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import scipy.io
from support import DATA, petal

import petal_symbolic as ps
from petal_symbolic.graphs.reading import listing, networkx_formats, node_link, text_file, text_rows
from petal_symbolic.graphs.reading.sources import load_graph

CASES = DATA / "graph-files"
BULL = 5, 5, 0.707107
# The format, then nodes, edges and optimum.
READ = {
    "pattern.mtx": ("mtx", *BULL),
    "pajek.net": ("pajek", *BULL),
    "dimacs.col": ("dimacs", *BULL),
    "graph.gexf": ("gexf", *BULL),
    "node-link.json": ("json", *BULL),
    "adjacency-labelled.csv": ("matrix", *BULL),
    "edges.txt.gz": ("edgelist", *BULL),
    "from-bus.csv": ("edgelist", *BULL),
    "brackets.txt": ("edgelist", *BULL),
    "counts-then-weights.txt": ("edgelist", *BULL),
    "padded-boolean.graphml": ("graphml", *BULL),
    "out.bipartite-quiet": ("konect", 9, 8, 0.939693),
    "cubic.graph": ("metis", 6, 9, 0.333333),
    "two-ahead.adjlist": ("adjlist", 7, 14, 0.286208),
    "labels.tgf": ("tgf", 4, 3, 0.707107),
    "graph.dot": ("dot", 7, 8, 0.774956),
    "laplacian3x3.txt": ("matrix", 3, 2, 0.5),
}
PAW = {"12", "23", "13", "34"}
NAMED = {"ab", "bc", "ac", "cd"}


@pytest.fixture
def read(tmp_path):
    def load(content, name="graph", **options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_graph(path, **options)

    return load


def pairs(graph):
    return {"".join(sorted((graph.names[u], graph.names[v]))) for u, v in graph.edges}


@pytest.mark.parametrize("name", READ)
def test_the_known_cases(read, name):
    kind, nodes, edges, optimum = READ[name]
    graph = load_graph(CASES / name)
    assert graph.as_read_json == {"format": kind, "nodes": nodes, "edges": edges}
    assert float(ps.solve(graph, compare=False)) == pytest.approx(optimum, abs=1e-6)
    assert all("ignored" in notice for notice in graph.notices)
    content = (CASES / name).read_bytes()
    content = gzip.decompress(content) if name.endswith(".gz") else content
    assert read(gzip.compress(content), f"{name.removesuffix('.gz').upper()}.GZ").edges == graph.edges
    assert read(content, "misnamed.gml", input_format=kind).edges == graph.edges
    windows = content.decode().replace("\n", "\r\n").encode("utf-16")
    assert read(windows, name.removesuffix(".gz")).edges == graph.edges
    if kind not in ("metis", "adjlist"):
        assert read(content).as_read_json == graph.as_read_json


@pytest.mark.parametrize(
    ("name", "edges", "notice"),
    [
        ("pairs-with-zeros.csv", 10, "If 0 means no edge, remove them: the graph then has 5 edges"),
        ("pandas-unnamed.csv", 6, "give --header, and the 5 rows below it are the edges"),
        ("branch-status.csv", 4, "'BR_STATUS' is ignored"),
        ("branch-status.csv", 4, "which leaves 3 edges"),
        ("out.asym", 5, "direction, which was ignored"),
        ("snap-directed.txt", 5, "direction, which was ignored"),
        ("arcs.net", 5, "direction, which was ignored"),
        ("general.mtx", 6, "direction, which was ignored"),
    ],
)
def test_a_notice_names_the_other_reading(name, edges, notice):
    outcome = petal("simulate", CASES / name, "--json", "--rules", "metropolis", "--steps", 1)
    assert json.loads(outcome.out)["input"]["edges"] == edges and notice in outcome.err


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("adjacency.mat", "MATLAB"),
        ("isolated.edges", "declares 5 nodes and joins 4"),
        ("adjacency-asymmetric.csv", "unsymmetric matrix"),
        ("positions.txt", "coordinates"),
    ],
)
def test_the_known_refusals(name, cause):
    outcome = petal("solve", CASES / name)
    assert (outcome.status, outcome.out) == (2, "") and cause in outcome.err


def test_a_leaf_from_a_file_says_how_it_was_read():
    outcome = petal("slem", "ccs", "-n", 3, "--leaf-graph", CASES / "labels.tgf", "--root", "a")
    assert outcome.out == petal("slem", "ccs", "-n", 3, "--leaf", "path(3)").out
    assert "as TGF: 4 nodes and 3 edges" in outcome.err


def write_market(graph, path, **options):
    with open(path, "wb") as file:
        scipy.io.mmwrite(file, options.pop("matrix")(graph), **options)


WRITERS = {
    "a.graphml": nx.write_graphml,
    "a.gexf": nx.write_gexf,
    "a.gml": nx.write_gml,
    "a.net": nx.write_pajek,
    "a.json": lambda graph, path: path.write_text(json.dumps(nx.node_link_data(graph, edges="links"))),
    "sparse.mtx": lambda graph, path: write_market(graph, path, matrix=nx.adjacency_matrix),
    "general.mtx": lambda graph, path: write_market(
        graph, path, matrix=nx.adjacency_matrix, symmetry="general"
    ),
    "laplacian.mtx": lambda graph, path: write_market(graph, path, matrix=nx.laplacian_matrix),
    "dense.mtx": lambda graph, path: write_market(graph, path, matrix=nx.to_numpy_array),
    "adjacency.txt": lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph)),
    "laplacian.csv": lambda graph, path: np.savetxt(path, nx.laplacian_matrix(graph).toarray(), "%g", ","),
    "printed.txt": lambda graph, path: path.write_text(str(nx.to_numpy_array(graph))),
}


@pytest.mark.parametrize("name", WRITERS)
def test_what_networkx_scipy_and_numpy_write(tmp_path, name):
    rng, path = random.Random(name), tmp_path / name
    for size in (3, 4, 7):
        graph = nx.Graph()
        graph.add_nodes_from(range(size))
        for node in range(1, size):
            for other in rng.sample(range(node), min(node, rng.randint(1, 2))):
                graph.add_edge(other, node, weight=rng.randint(1, 7) / 8)
        WRITERS[name](graph, path)
        found = load_graph(path)
        weights = {frozenset(edge): weight for edge, weight in zip(found.edges, found.weights, strict=True)}
        assert weights == {frozenset((u, v)): weight for u, v, weight in graph.edges(data="weight")}


@pytest.mark.parametrize(("name", "write"), [("a.g6", nx.write_graph6), ("a.txt", nx.write_adjlist)])
def test_formats_without_weights(tmp_path, name, write):
    write(nx.petersen_graph(), tmp_path / name)
    assert pairs(load_graph(tmp_path / name)) == pairs(load_graph(nx.petersen_graph()))


def graphml(body, direction="undirected"):
    return f'<graphml><graph edgedefault="{direction}">{body}</graph></graphml>'


def xml_edges(*edges):
    return "".join(f'<edge source="{u}" target="{v}"/>' for u, v in edges)


QUIRKS = [
    ("", "%MatrixMarket matrix coordinate pattern symmetric\n%\n4 4 4\n2 1\n3 2\n3 1\n4 3\n", PAW),
    (".mtx", "4 4 4\n2 1\n3 2\n3 1\n4 3\n", PAW),
    (
        "",
        "%%MatrixMarket matrix coordinate complex hermitian\n4 4 4\n2 1 0 1\n3 2 1 0\n3 1 1 1\n4 3 1 1\n",
        PAW,
    ),
    ("", "% sym unweighted\n1 2 \n2\t3\n1 3 1 99\n3 4\n", PAW),
    ("", "% sym positive\n% 6 4 4\n1 2 3\n2 3 1\n1 3 1\n3 4 1\n", PAW),
    ("", "% a toy\n% bip\n% 2 2 1\n1 1\n2 1\n", {"L1R1", "L2R1"}),
    ("", "% bip unweighted\n1 1\n2 1\n", {"L1R1", "L2R1"}),
    (
        "",
        "# Undirected graph: a.txt\n# Nodes: 4 Edges: 4\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n1\t3\n3\t4\n",
        PAW,
    ),
    (
        "",
        '%c\n*Network x\n*vertices 4\n 1 "a" 0.1 box\n2 b\n3 "c"\n4 "d"\n*Arcs\n*Edgeslist\n3 1 2 4\n1 2\n',
        NAMED,
    ),
    (
        "",
        '*Vertices 4\n1 "x"\n2 "x"\n*Edges :1 "y"\n1 2 c Red\n2 3\n1 3\n3 4\n*Partition p\n*Vertices 4\n1\n',
        PAW,
    ),
    ("", "*Vertices 4 1\n*Matrix\n1 1\n1\n", {"12", "13", "14"}),
    ("", "c x\nc\np col 4 4\nn 1 7\ne 1 2\ne 2 3\nc y\ne 1 3\ne 3 4\n", PAW),
    ("", "p tw 4 4\n1 2\n2 3\n1 3\n3 4\n", PAW),
    (".graph", "% c\n4 4 010 2\n9 9 2 3\n9 9 1 3\n% d\n9 9 1 2 4\n9 9 3\n\n", PAW),
    (".tgf", "1\n2\n3\n4\n#\n1 2 a label\n2 3 7\n1 3\n3 4\n", PAW),
    (".adjlist", "# c\na: b, c\nb: c # d\nc: d\nd:\n", NAMED),
    (
        "",
        '/* c */ strict Graph "G" { rankdir=LR; node [shape=box]\n a:n -- "b" -- c [label="x -- y"] // e\n'
        " c -- {a; d [label=<<b>d</b>>]} }",
        NAMED,
    ),
    ("", "graph{subgraph cluster_0{label=x 1--2} 1,2--3;3--4}", PAW),
    ("", '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "a", "target": "b"}]}', {"ab"}),
    ("", '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}', {"ab"}),
    (
        "",
        'Creator "x"\ngraph [ node [ id 0 label "a key b" ] node [ id 1 label "c" ] '
        "edge [ source 0 target 1 key 0 ] ]",
        {"a key bc"},
    ),
    ("", '\n<?xml version="1.0"?><!-- c -->' + graphml(xml_edges("12", "23", "13", "34")), PAW),
    ("", graphml(f'<node id="1"><graph><node id="2"/>{xml_edges("12")}</graph></node>'), {"12"}),
    ("", "Links\nid;b;a;c;d\na;1;;1\nb;;1;1\nc;1;1;;1\nd;;;1\n", NAMED),
    ("", '"a" "b" "c" "d"\n"a" 0 1 1 0\n"b" 1 0 1 0\n"c" 1 1 0 1\n"d" 0 0 1 0\n', NAMED),
    ("", "a,b,c,d\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n", NAMED),
    ("", "a 0 1 1 0\nb 1 0 1 0\nc 1 1 0 1\nd 0 0 1 0\n", NAMED),
    ("", "\t1\t2\t3\n1\t\t1\n2\t1\t\t1\n3\t\t1\n", {"12", "23"}),
    ("", "0,1,2\n0,1,0\n1,0,1\n0,1,0\n", {"01", "12"}),
    ("", "# Undirected graph\n3\nFalse True False\nTrue False True\nFalse True False\n", {"01", "12"}),
    (".net", "1 2\n2 3\n1 3\n3 4\n", PAW),
]


@pytest.mark.parametrize(("suffix", "text", "expected"), QUIRKS)
def test_quirks_of_published_files(read, suffix, text, expected):
    graph = read(text, f"graph{suffix}")
    assert (pairs(graph), graph.weights) == (expected, None)
    assert all("title" in notice for notice in graph.notices)


@pytest.mark.parametrize(
    ("suffix", "text"),
    [
        ("", "% sym posweighted\n% 2 3 3\n1 2 .5 1999\n2 3 .25 2000\n"),
        ("", "p edge 3 2\ne 1 2 0.5\ne 2 3 1/4\n"),
        (".graph", "3 2 1\n2 0.5\n1 0.5 3 0.25\n2 0.25\n"),
        ("", "graph { edge [weight=0.5]; a -- b; { edge [weight=9] } b -- c [color=red, weight=25e-2] }"),
        ("", "*Vertices 3\n*Matrix\n0 .5 0\n.5 0 .25\n0 .25 0\n"),
        ("", "0.5 0.5 0\n0.5 0.25 0.25\n0 0.25 0.75\n"),
    ],
)
def test_weights_are_exact(read, suffix, text):
    assert read(text, f"graph{suffix}").weights == [Fraction(1, 2), Fraction(1, 4)]


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("digraph { a -> b -> c -> b }", "1 of its 2 edges would work one way only"),
        (graphml(xml_edges("ab", "bc"), "directed"), "2 of its 2 edges"),
        (graphml('<edge source="a" target="b" directed="true"/>' + xml_edges("bc")), "declares a direction"),
        (graphml('<node id="a"/>' + xml_edges("ab", "bc")), "nodes that it does not declare"),
        ('{"directed": true, "links": [[1, 2], [2, 3]]}', "declares a direction"),
        (
            '{"nodes": [{"id": 7}, {"id": 8}, {"id": 9}], "links": [[0, 1], [1, 2]]}',
            "counting the nodes from 0",
        ),
        (
            "graph [ directed 1 node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ] "
            "edge [ source 2 target 3 ] ]",
            "declares a direction",
        ),
        ("p sp 3 4\na 1 2 5\na 2 1 6\na 2 3 5\na 3 2 5\n", "line 3.*all weights are ignored"),
        ("p edge 3 4\ne 1 2\ne 2 3\n", "taken to be of both directions"),
        ("p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "every edge in both directions"),
        ("%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 1\n3 2 1\n3 1 0\n", "1 zero.*no edge"),
    ],
)
def test_notices(read, text, notice):
    graph = read(text)
    assert len(graph.edges) == 2 and re.search(notice, " ".join(graph.notices))


@pytest.mark.parametrize(
    ("suffix", "text"),
    [
        ("", "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1\n3 2\n"),
        ("", "% sym unweighted\n% 2 4 4\n1 2\n2 3\n"),
        ("", "% bip unweighted\n% 2 2 2\n1 1\n2 1\n"),
        ("", "# Nodes: 4 Edges: 2\n10 20\n20 30\n"),
        ("", "*Vertices 4\n*Edges\n1 2\n2 3\n"),
        ("", "p edge 4 2\ne 1 2\ne 2 3\n"),
        (".graph", "4 2\n\n3\n2 4\n3\n"),
        (".tgf", "1\n2\n3\n4\n#\n1 2\n2 3\n"),
        (".adjlist", "1 2\n2 3\n4\n"),
        ("", "graph { 4; 1 -- 2 -- 3 }"),
        ("", '{"nodes": [1, 2, 3, 4], "edges": [[1, 2], [2, 3]]}'),
        ("", graphml('<node id="4"/>' + xml_edges("12", "23"))),
        ("", f'<gexf><graph><nodes count="4"/><edges>{xml_edges("12", "23")}</edges></graph></gexf>'),
        ("", "0 0 0 0\n0 0 1 0\n0 1 0 1\n0 0 1 0\n"),
    ],
)
def test_a_declared_node_without_an_edge_disconnects(read, suffix, text):
    with pytest.raises(ps.NetworkError, match=r"declares 4 nodes and joins 3.*--largest-component"):
        read(text, f"graph{suffix}")
    graph = read(text, f"graph{suffix}", largest_component=True)
    assert graph.as_read.endswith("4 nodes and 2 edges. Only its largest part is used: 3 nodes and 2 edges.")
    assert "Left out are 1 node and 0 edges" in graph.notices[-1]


def test_the_largest_part_keeps_its_own_weights(read):
    graph = read("x y 9\na b 1\nu v 8\nb c 2\nv w 7\n", largest_component=True)
    assert (graph.nodes, graph.edges, graph.weights) == (["a", "b", "c"], [(0, 1), (1, 2)], [1, 2])
    assert (
        "5 nodes and 3 edges: {'u', 'v', 'w', 'x' and 1 more}. Another part is as large" in graph.notices[-1]
    )


def tar_archive():
    # With no time in it, so that its test has the same name in every worker.
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        archive.addfile(tarfile.TarInfo("out.toy"))
    return gzip.compress(packed.getvalue(), mtime=0)


@pytest.mark.parametrize(
    ("suffix", "content", "message"),
    [
        (
            "",
            "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 3\n2 1\n3 2\n",
            "3 entries, but lists 2",
        ),
        ("", "%%MatrixMarket matrix coordinate pattern general\n2 3 1\n2 1\n", "2 by 3"),
        ("", "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n0 1\n", "line 3.*1 to 2"),
        ("", "% sym unweighted\n% 3 3 3\n1 2\n2 3\n", "line 2.*3 edges, but lists 2"),
        ("", "% bip unweighted\n% 2 1 2\n1 1\n2 1\n", "line 4.*1 to 1"),
        ("", "% sym dynamic\n1 2 +1 5\n1 2 -1 6\n", "added and removed"),
        ("", "# Nodes: 2 Edges: 2\n1 2\n2 3\n", "2 nodes, but names 3"),
        ("", "# Nodes: 3 Edges: 3\n1 2\n2 3\n", "3 edges, but lists 2"),
        ("", "*Vertices 2\n*Edges\n1 3\n", "line 3: not valid as Pajek"),
        ("", "*Vertices 2\n*Edges\n1 2\n*Vertices 2\n", "second network"),
        ("", "*Vertices 2\n*Matrix\n0 1 1\n", "needs 4 entries"),
        ("", "p edge 3 3\ne 1 2\ne 2 3\n", "3 edges, but lists 2"),
        (".graph", "3 2\n2\n1 3\n", "line 3.*node 2 lists node 3.*--input-format"),
        (".graph", "1 2\n2 3\n3 4\n", "METIS.*--input-format"),
        (".tgf", "1\n2\n#\n1 3\n", "line 4.*declared nodes"),
        ("", "graph { a -- b\n c -- }", "line 2.*expected a name"),
        ("", "graph { a -- b", "not the end"),
        ("", "graph { a -- b } graph { }", "exactly one"),
        ("", '{"nodes": [1, 2], "links": [[1, 5]]}', "'5', which is not among"),
        (".json", '{"nodes": [1, 2],\n"links": [[1, 2]', "line 2: not valid as node-link JSON"),
        (".json", "[" * 5000, "nested"),
        ("", graphml(xml_edges("12"))[:-4], "not valid as GraphML"),
        ("", graphml("<hyperedge/>"), "hyperedge"),
        ("", "<graphml><graph/><graph/></graphml>", "2 graphs"),
        ("", '<!DOCTYPE g [<!ENTITY a "b">]>' + graphml(""), "entities"),
        (".gml", "graph [ node [", "not valid as GML"),
        (".g6", "IheA", "not valid as graph6"),
        ("", "0 1 0 0\n1 0 1 0\n0 1 0 1\n", "4 fields.*--input-format"),
        (".gz", gzip.compress(b"1 2\n2 3\n", mtime=0)[:-6], "damaged gzip"),
        ("", tar_archive(), "tar archive"),
        ("", pickle.dumps([(1, 2)]), "pickle"),
        ("", b"\x93NUMPY\x01\x00", "NumPy"),
        ("", ">>sparse6<<:Fa@x^\n", "sparse6"),
        ("", "DL n=3\nformat = edgelist1\ndata:\n1 2\n2 3\n", "UCINET"),
        ("", "LEDA.GRAPH\nvoid\nvoid\n-2\n", "LEDA"),
        ("", "nodedef>name\na\nb\nedgedef>node1,node2\na,b\n", "GDF"),
        ("", "NAME : a\nTYPE : TSP\nNODE_COORD_SECTION\n1 2 3\n", "TSPLIB"),
        ("", "p cnf 2 1\n1 -2 0\n", "formula"),
        ("", '<?xml version="1.0"?>\n<gxl/>', "XML other than"),
        (".sif", "a pp b\n", "SIF"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals_name_the_format_and_the_cause(read, suffix, content, message):
    with pytest.raises(ps.FormatError, match=message):
        read(content, f"graph{suffix}")


def test_the_code_page_of_a_comment_does_not_matter(read):
    assert read("c Москва\np edge 2 1\ne 1 2\n".encode("cp1251")).notices == ()


@pytest.mark.parametrize("encoding", ["gbk", "utf-8"])
def test_xml_declares_its_encoding(read, encoding):
    text = f'<?xml version="1.0" encoding="{encoding}"?>' + graphml(xml_edges("东西"))
    assert read(text.encode(encoding)).names == ["东", "西"]


def test_the_option_overrides_what_the_file_says(read):
    ring = "4 4\n2 4\n1 3\n2 4\n1 3\n"
    assert pairs(read(ring, input_format="METIS")) == {"12", "23", "34", "14"}
    assert pairs(read("% bip unweighted\n1 2\n2 3\n", input_format="edge-list")) == {"12", "23"}
    assert pairs(read("1 2 3\n2 3 1\n3 1 2\n", input_format="matrix")) == {"01", "02", "12"}
    with pytest.raises(ps.FormatError, match="Did you mean 'pajek'"):
        read(ring, input_format="payek")


def test_damage_never_gives_another_kind_of_error(read):
    rng = random.Random(0)
    for suffix, text, _ in QUIRKS:
        for _ in range(12):
            start = rng.randrange(len(text))
            damaged = (
                text[:start]
                + rng.choice(["", "\n", "0", " ", '"', "*", ","])
                + text[start + rng.randrange(6) :]
            )
            try:
                assert read(damaged, f"graph{suffix}").edges
            except ps.PetalError as error:
                assert "graph" in str(error)


def test_only_gml_and_graph6_need_networkx(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "networkx", None)
    assert len(load_graph(CASES / "graph.gexf").edges) == 5
    with pytest.raises(ps.PetalError, match=r"\[graphs\]"):
        read(">>graph6<<Bw")


@pytest.mark.parametrize(
    "content",
    [
        # The complete graph on 2,100 nodes.
        ">>graph6<<~?_s" + "~" * 367_325,
        "*Vertices 999999999999\n",
        "p edge 5 999999999\n",
        "% sym unweighted\n% 9 99999999 99999999\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n9 9 99999999\n",
        "# Nodes: 9 Edges: 99999999\n1 2\n",
        "graph { {" + " ".join(map(str, range(2100))) + "} -- {" + " ".join(map(str, range(2100))) + "} }",
    ],
    ids=lambda text: text[:12],
)
def test_limits_come_before_the_graph_is_built(read, monkeypatch, content):
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(ps.LimitError, match="past the limit"):
        read(content)


@pytest.mark.parametrize(
    ("module", "limit", "value", "content"),
    [
        (listing, "MAX_EDGES", 3, "1 2\n2 3\n1 3\n3 4\n"),
        (listing, "MAX_EDGES", 1, graphml(xml_edges("12", "21", "12"))),
        (text_file, "MAX_FILE_BYTES", 100, gzip.compress(b"1 2\n" * 100, mtime=0)),
        (text_file, "MAX_LINES", 3, "1 2\n\n\n\n"),
        (text_rows, "MAX_FIELDS", 3, "1 2\n2 3\n"),
        (node_link, "MAX_VALUES", 3, '{"links": [[1, 2]]}'),
        (networkx_formats, "MAX_GML_RECORDS", 1, "graph [ node [ id 1 ] ]"),
    ],
    ids=lambda value: str(value)[:15],
)
def test_each_limit_holds(read, monkeypatch, module, limit, value, content):
    monkeypatch.setattr(module, limit, value)
    with pytest.raises(ps.LimitError):
        read(content)


def test_running_out_of_memory_is_not_called_invalid(read, monkeypatch):
    def exhausted(*_, **__):
        raise MemoryError

    monkeypatch.setattr(nx, "parse_gml", exhausted)
    with pytest.raises(MemoryError):
        read("graph [ ]")
