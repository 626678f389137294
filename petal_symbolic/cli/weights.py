"""petal weights"""

import argparse
import json
import sys

from ..networks.network import Network
from ..networks.optimum import edge_weights, optimal_weights
from .network_options import add_network_arguments, network_from
from .status import DONE

EXAMPLE = "petal weights symmetric -n 3 -m 4 -k 3 --json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser)
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print the runs of links as JSON")
    form.add_argument("--edges", action="store_true", help="list every edge as CSV: u,v,weight")


def run(arguments: argparse.Namespace) -> int:
    network = network_from(arguments)
    if arguments.edges:
        _print_edges(network)
        return DONE

    runs = [dict(zip(("first", "last", "weight"), run, strict=True)) for run in _runs(network)]
    inner = {"inside_layers": "0"} if network.leaf.has_inner_edges else {}
    if arguments.json:
        print(json.dumps({"weights": runs, **inner}))
        return DONE
    lines = [
        (
            f"link {run['first']}"
            if run["first"] == run["last"]
            else f"links {run['first']} to {run['last']}",
            run["weight"],
        )
        for run in runs
    ]
    lines += [("inside a layer", weight) for weight in inner.values()]
    width = max(len(links) for links, _ in lines)
    print("\n".join(f"{links:<{width}}  {weight}" for links, weight in lines))
    return DONE


def _runs(network: Network) -> list[tuple[str, str, str]]:
    if network.is_concrete:
        return [(str(first), str(last), str(weight)) for first, last, weight in optimal_weights(network)]

    from ..api.derive import derive
    from ..derivation.formula_trees import formula_of

    return [
        (formula_of(first, index=True), formula_of(last, index=True), formula_of(weight))
        for first, last, weight in derive(network).weights
    ]


def _print_edges(network: Network) -> None:
    graph = network.graph()
    print("u,v,weight")
    weighted = zip(graph.edges, edge_weights(network, graph), strict=True)
    sys.stdout.writelines(f"{u},{v},{weight}\n" for (u, v), weight in weighted)
