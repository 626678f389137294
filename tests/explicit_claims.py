"""Evaluates claims in floats, with every quantity taken from the whole weight matrix."""

import functools
import math
import operator
import random

import numpy as np

import petal_symbolic as ps

TOLERANCE = 1e-9
SIGNS = {"=": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}
ELEMENTARY = {"sqrt": math.sqrt, "sin": math.sin, "cos": math.cos, "max": max, "pi": lambda: math.pi}


class Explicit:
    """`weights` maps links to weights. Those left out are optimal, or else random if `free`."""

    def __init__(self, network, free=False, weights=()):
        self.network, self.graph = network, network.graph()
        graph, hub = self.graph, network.core == "symmetric"
        self.first, self.length = int(hub), max(graph.layers)
        self.numbers = range(self.first, self.length + 1)
        optimal, rng = network.weight_matrix(exact=False), random.Random(0)
        self.weights = {link: optimal[edge] for edge, link in zip(graph.edges, graph.links, strict=True)}
        self.weights |= {link: rng.uniform(0.1, 0.6) for link in self.numbers if free} | dict(weights)
        laplacians = {link: np.zeros_like(optimal) for link in self.weights}
        for (u, v), link in zip(graph.edges, graph.links, strict=True):
            laplacians[link][np.ix_([u, v], [u, v])] += [[1, -1], [-1, 1]]
        self.whole = np.eye(len(optimal)) - sum(self.weights[link] * laplacians[link] for link in laplacians)
        self.layers, leaves = np.array(graph.layers), np.array(graph.leaves)
        opposed = 1.0 * (leaves == 0) - (leaves == 1)
        bases = {"W1": self.basis(1, 0), "W2": self.basis(opposed, self.first)}
        self.blocks = {name: basis.T @ self.whole @ basis for name, basis in bases.items()}
        self.blocks["W3"] = self.blocks["W1"][1:-1, 1:-1]
        self.beta = self.link_vectors(bases["W2"], laplacians)
        self.alpha = self.link_vectors(bases["W1"], laplacians) if hub else self.beta
        self.spectrum = np.linalg.eigvalsh(self.whole)[::-1]
        self.slem = max(self.spectrum[1], -self.spectrum[-1])
        # The dual vectors are the extreme eigenvectors.
        z1 = np.linalg.eigh(self.blocks["W2"])[1][:, -1]
        z2 = np.linalg.eigh(self.blocks["W1" if hub else "W2"])[1][:, 0]
        a1, a2 = (np.linalg.lstsq(v.T, z, rcond=None)[0] for v, z in ((self.beta, z1), (self.alpha, z2)))
        start = 1 if hub else 1 / math.sqrt(network.n * self.degree(1, 0))
        scales = start / a1[0], (-1) ** hub * start * (1 - self.slem) / (1 + self.slem) / a2[0]
        self.z, self.coordinates = (z1 * scales[0], z2 * scales[1]), (a1 * scales[0], a2 * scales[1])

    def basis(self, signs, start):
        columns = [signs * 1.0 * (self.layers == layer) for layer in range(start, self.length + 1)]
        return np.array([column / np.linalg.norm(column) for column in columns]).T

    def link_vectors(self, basis, laplacians):
        """Each link's Laplacian has rank one in a block. Its vector ends in a negative entry."""
        vectors = []
        for link in self.numbers:
            part = basis.T @ laplacians[link] @ basis
            last = np.flatnonzero(np.diag(part) > TOLERANCE)[-1]
            vectors.append(-part[last] / math.sqrt(part[last, last]))
        return np.array(vectors)

    def size_of(self, layer):
        return max(np.sum(self.layers == layer) // self.network.n, 1)

    def degree(self, link, end):
        return self.graph.links.count(link) // self.network.n // self.size_of(link - 1 + end)

    def f(self, index, x):
        """Row i of the slackness equations gives the next coordinate."""
        gram, values = self.beta @ self.beta.T, [self.coordinates[0][0]]
        for row in range(index - self.first):
            rest = (1 - x) * values[row] / self.weights[row + self.first] - gram[row, : row + 1] @ values
            values.append(rest / gram[row, row + 1])
        if index == 0:
            return 1
        return values[-1] * math.sqrt(self.size_of(index) * self.degree(index, 1) / self.degree(1, 0))

    def eigenvalue(self, *place):
        if len(place) == 1:
            return self.spectrum[place[0] - 1]
        rows = slice(place[0], place[1] + 1) if len(place) == 3 else None
        block = self.blocks["W1"][rows, rows] if rows else self.blocks[place[0]]
        return np.linalg.eigvalsh(block)[::-1][place[-1] - 1]

    def quantity(self, name, *given):
        first, nodes = self.first, len(self.whole)
        return {
            "slem": lambda: self.slem,
            "gap": lambda: 1 - self.slem,
            "theta": lambda: math.acos(self.slem),
            "nodes": lambda: nodes,
            "edges": lambda: len(self.graph.edges),
            "links": lambda: self.length,
            **dict.fromkeys(("w", "weight"), lambda i: self.weights[i]),
            **dict.fromkeys(("a", "fan_out"), lambda i: self.degree(i, 0)),
            **dict.fromkeys(("b", "fan_in"), lambda i: self.degree(i, 1)),
            "layer": self.size_of,
            "self_weight": lambda i: np.diag(self.whole)[self.layers == i][0],
            **dict.fromkeys(self.blocks, lambda i, j: self.blocks[name][i - 1, j - 1]),
            "size": lambda block: len(self.blocks[block]),
            "v": lambda i: math.sqrt(np.sum(self.layers == i - 1) / nodes),
            "alpha": lambda i, j: self.alpha[i - first, j - 1],
            "beta": lambda i, j: self.beta[i - first, j - 1],
            "G1": lambda i, j: self.alpha[i - first] @ self.alpha[j - first],
            "G2": lambda i, j: self.beta[i - first] @ self.beta[j - first],
            **dict.fromkeys(("z1", "z2"), lambda j: self.z[name == "z2"][j - 1]),
            "coordinate1": lambda i: self.coordinates[0][i - first],
            "coordinate2": lambda i: self.coordinates[1][i - first],
            "f": lambda i, x=self.slem: self.f(i, x),
            "eigenvalue": self.eigenvalue,
        }[name](*given)


@functools.cache
def explicit(core, n, leaf, free=False, weights=()):
    return Explicit(
        (ps.symmetric_petal if core == "symmetric" else ps.ccs_petal)(n=n, leaf=leaf), free, weights
    )


class Point:
    """A claim's theory at values of its variables. `leaf` stands for a general one."""

    def __init__(self, theory, values, leaf=None, weights=()):
        self.theory, self.values, self.leaf, self.weights = theory, values, leaf, weights
        network = theory.network
        leaf = leaf or str(network.subs({name: values[name] for name in network.ranges}).leaf)
        self.explicit = explicit(network.core, values["n"], leaf, theory.free_weights, weights)

    def value(self, node, names=None):
        names = names or self.values
        head, parts = node.head, node.parts
        if head in ("number", "name"):
            return names[node.text] if head == "name" else whole_if_possible(node.value)
        if head in ("sum", "prod"):
            terms = (self.value(parts[2], names | {node.text: i}) for i in self.span(node, names))
            return sum(terms) if head == "sum" else math.prod(terms)
        if head == "cases":
            pairs = zip(parts[::2], parts[1::2], strict=False)
            return self.value(next((v for test, v in pairs if self.holds(test, names)), parts[-1]), names)
        if head == "at":
            changes = dict(zip(node.text.split(), (self.value(p, names) for p in parts[1:]), strict=True))
            return Point(self.theory, names | changes, self.leaf, self.weights).value(parts[0])
        if head == "call" and node.text in ("W1", "W2", "W3") and not parts:
            return node.text
        operands = [self.value(part, names) for part in parts]
        if head == "own":
            definition = self.theory.own[node.text]
            return self.value(
                definition.body, self.values | dict(zip(definition.arguments, operands, strict=True))
            )
        if head == "call":
            return ELEMENTARY.get(node.text, functools.partial(self.explicit.quantity, node.text))(*operands)
        if head in "+*":
            return sum(operands) if head == "+" else math.prod(operands)
        return {"neg": operator.neg, "/": operator.truediv, "^": operator.pow}[head](*operands)

    def span(self, node, names):
        return range(self.value(node.parts[0], names), self.value(node.parts[1], names) + 1)

    def holds(self, node, names=None):
        names = names or self.values
        if node.head in ("and", "or"):
            return (all if node.head == "and" else any)(self.holds(part, names) for part in node.parts)
        if node.head == "range":
            return names[node.text] in self.span(node, names)
        if node.head == "every":
            limits, rule = node.parts
            return all(self.holds(rule, names | {limits.text: i}) for i in self.span(limits, names))
        difference = self.value(node.parts[0], names) - self.value(node.parts[1], names)
        return (0 if abs(difference) < TOLERANCE else math.copysign(1, difference)) in SIGNS[node.head]


def whole_if_possible(number):
    return int(number) if number.denominator == 1 else float(number)
