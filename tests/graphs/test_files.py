"""Graph files as people and programs save them."""

import csv
import json
import os
from fractions import Fraction

import networkx as nx
import pytest
from support import petal

from petal_symbolic import FormatError, NetworkError
from petal_symbolic.exact.rationals import exact_text, read_number
from petal_symbolic.graphs.reading.sources import load_graph

PLAIN = {("1", "2"): None, ("2", "3"): None, ("1", "3"): None, ("3", "4"): None}
BODY = "1 2\n2 3\n1 3\n3 4\n"
WEIGHTED = {("a", "b"): Fraction(1, 2), ("b", "c"): Fraction(1, 4), ("c", "d"): Fraction(-1, 8)}
WORDS = "ant,bee\nbee,cat\ncat,ant\ncat,dog\n"


@pytest.fixture
def read(tmp_path):
    def load(content, name="graph.txt", **options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_graph(path, **options)

    return load


def content_of(graph):
    pairs = [tuple(sorted((graph.names[u], graph.names[v]))) for u, v in graph.edges]
    return dict(zip(pairs, graph.weights or [None] * len(pairs), strict=True))


@pytest.mark.parametrize("separator", [" ", "\t", ",", ";", " , ", "   ", "\t\t", ",\t", "\xa0"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\n\n"])
@pytest.mark.parametrize("header", ["", "source target\n"])
def test_separators_and_line_ends(read, separator, end, header):
    graph = read((header + BODY).replace(" ", separator).replace("\n", end))
    assert (content_of(graph), graph.notices) == (PLAIN, ())


@pytest.mark.parametrize(
    "text",
    [
        "# four edges\n% more\n// more\n1 2 # first\n2 3\n\n  1 3\n3 4",
        '"1","2"\n"2" , "3"\n\'1\',\'3\'\n3,4,,\n,,\n',
        "1 2 {}\n2 3 {}\n1 3 {}\n3 4 {'colour': 'red', 'size': 2}\n",
        "1\t2\n2 3\n1\t3\n3\t4\n",
        "sep=;\nFrom;To\n" + BODY.replace(" ", ";"),
        "My network\nsaved on Monday, 3 May\n\nnode1,node2\n" + BODY.replace(" ", ","),
        "Figure 3 of the paper\n" + BODY,
        "Sensor network\n" + BODY,
        "Sensor network\nŹródło Cel\n" + BODY,
        "4\n" + BODY,
        "4\n4\n" + BODY,
        "4 4 4\n" + BODY,
        BODY.replace(" ", " -- "),
        "(1, 2),\n(2, 3),\n(1, 3),\n(3, 4)\n",
        "[[1 2]\n [2 3]\n [1 3]\n [3 4]]\n",
        "x,y\n" + BODY.replace(" ", ","),
        "from_pet,to_pet\n" + BODY.replace(" ", ","),
        "name,bus0,bus1,x,y\np,1,2,0,0\nq,2,3,0,1\nr,1,3,1,1\ns,3,4,1,0\n",
        "id,source,target,year\n7,1,2,1990\n8,2,3,1991\n9,1,3,1992\n5,3,4,1993\n",
        "from,to,status\n1,2,1\n2,3,1\n1,3,1\n3,4,1\n",
        "Node 1,Node 2\n" + BODY.replace(" ", ","),
        ",source,target\n0,1,2\n1,2,3\n2,1,3\n3,3,4\n",
        "\tsource\ttarget\n0\t1\t2\n1\t2\t3\n2\t1\t3\n3\t3\t4\n",
        ",,1,2\n,,2,3\n,,1,3\n,,3,4\n",
        "u v\n1 2\n2 3\nu v\n1 3\n3 4\n",
        "from,to,kind\n1,2,cable\n2,3,radio\n1,3,\n3,4,cable\n",
        BODY + "2 1\n3 2\n3 1\n4 3\n\x1a",
    ],
)
def test_untidy_files_give_the_clean_graph(read, text):
    assert content_of(read(text)) == PLAIN


@pytest.mark.parametrize(
    "text",
    [
        "a b 0.5\nb c 1/4\nc d -1.25e-1",
        "a b 0,5\nb c 0,25\nc d -0,125",
        "Von;Nach;Gewicht\na;b;0,5\nb;c;25 %\nc;d;−1/8",
        'a,b,"0,5"\nb,c,¼\nc,d,"-0,125"',
        "one other strength\na b .5\nb c .25\nc d -.125",
        "a b {'weight': 0.5}\nb c {'x': 1, 'weight': np.float64(0.25)}\nc d {'weight': Fraction(-1, 8)}",
        "Id\tTarget\tSource\tLabel\tWeight\n1\ta\tb\t\t0.5\n2\tb\tc\tx\t0.25\n3\tc\td\t\t-0.125",
        "a\tb 0.5\nb\tc 0.25\nc\td -0.125",
        "a b\t0,5\nb c\t1/4\nc d\t-0,125",
        "a,b,weight\na,b,0.5\nb,c,0.25\nc,d,-0.125",
        "Source,Target,Type,Edge Weight\na,b,Undirected,0.5\nb,c,Undirected,0.25\nc,d,Undirected,-0.125",
        "a b 1/2\nb a 0.5\nb c 1/4\nc d -1/8",
    ],
)
def test_weights_are_read_exactly(read, text):
    assert content_of(read(text)) == WEIGHTED


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_names_in_any_script(read, encoding):
    graph = read("東京;Москва\nМосква;São Paulo\nSa\u0303o Paulo;القاهرة\n".encode(encoding))
    assert graph.names == ["東京", "Москва", "São Paulo", "القاهرة"]


def test_code_pages(read):
    western = read("Bern,Basel\r\nBasel,Zürich\r\n".encode("cp1252"))
    assert western.names[2] == "Zürich" and "line 2" in western.notices[0]
    russian = "a,b\nb,Москва\n".encode("cp1251")
    assert read(russian, encoding="cp1251").names[2] == "Москва"
    for content in (russian, "ü,b\n".encode() + "c,ü\n".encode("cp1252")):
        with pytest.raises(FormatError, match=r"line 2.*--encoding"):
            read(content)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ('"New York" Boston\nBoston "a ""b"""\n', ["New York", "Boston", 'a "b"']),
        ('New York,"Washington, DC"\nNew York,O\'Hare\n', ["New York", "Washington, DC", "O'Hare"]),
        ("Room #1,Room #2\nRoom #2,C#\n", ["Room #1", "Room #2", "C#"]),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", ["(0, 0)", "(0, 1)", "(1, 1)"]),
        ("node1 node2\nnode2 node3\n", ["node1", "node2", "node3"]),
        ("u v\nv w\n", ["u", "v", "w"]),
        ("u v\n", ["u", "v"]),
        ("a x\nb y\na b\nx y\na c\n", ["a", "x", "b", "y", "c"]),
        ("hub 1\nhub 2\nhub 3\nhub 4\n", ["hub", "1", "2", "3", "4"]),
    ],
)
def test_names_that_look_like_syntax(read, text, names):
    assert read(text).names == names


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n2 3\n4\n3 4\n", "line 3.*two nodes"),
        ("1 2\n2,3\n1,3\n3,4\n", "line 1.*two nodes"),
        ("1,2,0,5\n2,3,0,25\n", "line 1.*4 fields"),
        ("1 2 0.5\n2 3\n3 4 0.5\n", "line 2.*no weight"),
        ("1 2 0.5\n2 3 nan\n", "line 2.*not a number"),
        ("1 2 1/0\n2 3 1\n", "line 1.*not a number"),
        ("1 2 1\n2 3 1e999999999\n", "line 2.*not a number"),
        ("1;2;1,234\n2;3;0.5\n", "line 1.*thousands"),
        ("New York Boston\nBoston New York\n", "line 1.*quotes"),
        ('a,"b\nb,c\n', "line 1.*quotation mark"),
        ("a,#1\n#1,b\nb,a\n", "line 2.*comment or an edge"),
        ('"from" "to"\n"1" 1 2\n"2" 2 3\n', "line 2.*header"),
        ("source,target\nsource,a\na,target\n", "line 1.*--header"),
        ("5 4\n0 1\n1 2\n2 3\n3 4\n", "line 1.*numbers of nodes and edges"),
        ("Figure 3\n" + BODY, "line 1.*--header"),
        ("1 2\n2 3\x00\n3 4\n", "line 2.*not plain text"),
        ("e 1 2\ne 2 3\ne 3 4\n", "line 1.*DIMACS.*p edge"),
        ("1 pp 2\n2 pp 3\n", "line 1.*a node or a tag"),
        ("id,A,B\n1,2,3\n2,3,4\n3,4,1\n", "line 1.*number the rows"),
        (",0,1\n0,1,2\n1,2,3\n2,3,4\n", "line 1.*source and target"),
        ("id,x,y\n1,0,0\n2,0,1\n3,1,1\n", "line 1.*coordinates"),
        ("name,lat,lon\nBern,46.9,7.4\nBasel,47.6,7.6\n", "line 1.*coordinates"),
        ("4 5\n1 2 1\n2 3 1\n3 4 1\n", "line 1.*declares 5 edges, but lists 3"),
        ("6 9\n2 3 4\n1 3 5\n1 2 6\n1 5 6\n2 4 6\n3 4 5\n", "line 1.*--input-format"),
        ("3\n" + BODY, "line 1.*declares 3 nodes, but names 4"),
        ("1|2\n2|3\n", "line 1.*a comma or a semicolon"),
        (b"PK\x03\x04\x00", "workbook"),
    ],
)
def test_ambiguous_files_name_the_line_and_the_cause(read, text, message):
    with pytest.raises(FormatError, match=message):
        read(text)


@pytest.mark.parametrize("first", ["Tier,Freund", "ant,friend", "x,y", "2020,2021"])
def test_the_header_option_settles_the_first_row(read, first):
    assert content_of(read(f"{first}\n{WORDS}", header=True)) == content_of(read(WORDS))


@pytest.mark.parametrize("first", ["protein1,protein2", "Pet A,Pet B", "V1,V2"])
def test_paired_words_are_a_header(read, first):
    graph = read(f"{first}\n{WORDS}")
    assert content_of(graph) == content_of(read(WORDS)) and "line 1" in graph.notices[0]
    with pytest.raises(NetworkError, match="disconnected"):
        read("v1 v2\nv3 v4\n")


def test_a_row_that_might_be_a_header_is_never_an_edge_in_silence(read):
    with pytest.raises(NetworkError, match=r"'Tier', 'Freund'.*line 1.*--header"):
        read("Tier,Freund\n" + WORDS)
    assert "--header" in read("u v\nv w\n").notices[0]
    assert "--header" in read("4 3\n1 2\n2 3\n1 4\n").notices[0]
    assert len(read("source,target\nsource,a\n", header=False).edges) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("# nothing\n\n", "empty"),
        ("source,target,weight\n", "empty"),
        ("a a\n", "empty"),
        ("1 2\n3 4\n4 5\n", r"2 parts are \{'3', '4', '5'\}, \{'1', '2'\}"),
        ("a b 1\nb a 2\n", "line 2.*undirected"),
        ("6\n" + BODY, r"\{'5'\}, \{'6'\}.*declares 6 nodes and joins 4"),
        ("4 3\na b 1\nb c 1\nc a 1\n", "declares 4 nodes and joins 3"),
    ],
)
def test_graphs_outside_the_method(read, text, message):
    with pytest.raises(NetworkError, match=message):
        read(text)


def test_notices(read):
    graph = read(BODY + "4 4\n1 2\n2 1\n")
    assert content_of(graph) == PLAIN
    assert "a self-loop at line 5" in graph.notices[0] and "2 repeated edges" in graph.notices[1]
    assert "'2' and '2.0' look alike" in read("1 2\n1 2.0\n").notices[0]
    for twin in ("BEE", "ｂｅｅ"):
        assert "look alike" in read(f"{WORDS}{twin},dog\n").notices[0]


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("a,b % first\nb,c\nc,a\n", "'b' and 'b % first' look alike"),
        ("1 2#first\n2 3\n3 1\n", "'2' and '2#first' look alike"),
        (BODY + "4 edges\n", "line 5: 'edges' was read as a node"),
        ("0,1,2\n1,2,0.5\n2,3,0.5\n", "line 1: '0 1 2' was read as an edge"),
        ("1 2 3\n2 3 4\n3 4 1\n", "If the rows are numbered"),
        ("0 1 2\n1 2 3\n2 3 4\n3 4 0\n4 0 1\n", "--input-format adjlist"),
        ("1 2 3\n2 3 1\n3 1 2\n", "--input-format matrix"),
        ("1 -> 2\n2 -> 3\n3 -> 1\n", "declares a direction"),
        ("# directed graph\n" + BODY, "declares a direction"),
        ("Source,Target,Type\na,b,Undirected\nb,c,Directed\n", "declares a direction"),
        ("from,to,in_service\n1,2,True\n2,3,False\n3,1,True\n", "If 'False' there means out of service"),
        ("6 3\n0 1\n1 2\n2 3\n", "line 1: '6 3' was read as an edge"),
    ],
)
def test_doubtful_readings_get_a_notice(read, text, notice):
    assert notice in "".join(read(text).notices)


@pytest.mark.parametrize(
    "text",
    ["hub 1\nhub 2\n1 2\n", "hub 1 0.5\nhub 2 0.25\n", "hub 1 1\nhub 2 1\n", "id,to,w\n1,2,3\n2,3,1\n"],
)
def test_stars_and_paths_are_no_tags_or_row_numbers(read, text):
    graph = read(text)
    assert len(graph.nodes) == 3 and all("skipped" in notice for notice in graph.notices)


def test_no_header_vouches_for_every_row(read):
    assert read("hub 1 2\nhub 2 3\n", header=False).weights == [2, 3]


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="pipes have no path here")
def test_a_pipe_is_read_once():
    reader, writer = os.pipe()
    with open(writer, "w") as file:
        file.write(BODY)
    with open(reader):
        assert content_of(load_graph(f"/dev/fd/{reader}")) == PLAIN


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_edge_views_are_edges(kind):
    assert content_of(load_graph(kind(list(PLAIN)).edges)) == PLAIN
    weighted = kind((u, v, {"weight": weight}) for (u, v), weight in WEIGHTED.items())
    assert content_of(load_graph(weighted.edges)) == WEIGHTED


def test_dictionaries_of_edges_and_of_neighbours():
    attributes = {edge: {"weight": weight} for edge, weight in WEIGHTED.items()}
    assert content_of(load_graph(attributes)) == WEIGHTED
    grid = nx.grid_2d_graph(2, 3)
    assert content_of(load_graph(nx.to_dict_of_dicts(grid))) == content_of(load_graph(grid))
    with pytest.raises(NetworkError, match="edge 1"):
        load_graph([{"source": 1, "target": 2}])


def test_gml_with_exponents_and_a_repeated_edge(read):
    nodes = "".join(f'node [ id {number} label "{name}" ] ' for number, name in enumerate("abcd"))
    edges = [(0, 1, "5e-1"), (1, 0, "0.5"), (1, 2, "25E-2"), (2, 3, "-1.25e-1")]
    listed = "".join(f"edge [ source {u} target {v} weight {weight} ] " for u, v, weight in edges)
    graph = read(f'Creator "graph [tool]"\ngraph\n[ {nodes}{listed}]', "graph.gml")
    assert content_of(graph) == WEIGHTED and "repeated edge" in graph.notices[0]


def test_graphml_with_a_default_weight_and_no_namespace(read):
    key = '<key id="w" for="edge" attr.name="weight" attr.type="double"><default>0.5</default></key>'
    edges = '<edge source="a" target="b"/><edge source="b" target="c"><data key="w">0.25</data></edge>'
    graph = read(f'<graphml>{key}<graph edgedefault="undirected">{edges}</graph></graphml>', "graph.graphml")
    assert content_of(graph) == {("a", "b"): Fraction(1, 2), ("b", "c"): Fraction(1, 4)}


def test_csv_output_keeps_names_as_text_and_reads_back(tmp_path):
    source, output = tmp_path / "in.csv", tmp_path / "out.csv"
    source.write_text('=1+1,007\n007,"Köln, Dom"\n007,b\nb,"Köln, Dom"\n', encoding="utf-8")
    first = json.loads(petal("solve", source, "-o", output, "--json").out)
    rows = list(csv.reader(output.read_text(encoding="utf-8-sig").splitlines()))
    assert [row[:2] for row in rows[1:3]] == [["'=1+1", "007"], ["007", "Köln, Dom"]]
    again = json.loads(petal("solve", output, "--json").out)
    assert again["comparisons"]["given"]["upper"] == first["upper"]


def test_numbers_survive_printing():
    for value in (Fraction(2, 11), Fraction(-1, 1024), Fraction(10), Fraction(123456789, 10**12)):
        assert read_number(exact_text(value)) == value
    assert [read_number(text) for text in ("1½", "2²", "", "1.2.3", "0x10", "1_0")] == [None] * 6
