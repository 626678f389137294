"""Evaluates the displayed formulas of a derivation with numpy, on quantities read from the whole matrix."""

import math
import operator

import numpy as np

RELATIONS = {"=", "~", "<=", ">=", "<", ">", "<<="}
FUNCTIONS = {name: getattr(math, name) for name in ("sin", "cos", "tan", "sqrt", "floor")} | {
    "arccos": math.acos,
    "abs": abs,
    "norm": np.linalg.norm,
    "Tr": np.trace,
    "decimal": float,
    "-": operator.neg,
    "/": operator.truediv,
    "^": operator.pow,
    "T": np.transpose,
    "+": lambda *terms: sum(terms[1:], terms[0]),
}


class Explicit:
    """A petal network with numbers, and what a document's letters mean on it."""

    def __init__(self, network, values):
        self.graph = graph = network.graph()
        self.matrix = matrix = network.weight_matrix(exact=False)
        self.n, self.length, self.hub = n, length, hub = network.n, network.leaf.length, network.has_hub
        eigenvalues = np.linalg.eigvalsh(matrix)
        s = max(eigenvalues[-2], -eigenvalues[0])
        layers, leaves = np.array(graph.layers), np.array(graph.leaves)

        def basis(signs, first):
            columns = np.array([(layers == j) * signs for j in range(first, length + 1)], float).T
            return columns / np.linalg.norm(columns, axis=0)

        equal, opposite = basis(1, 0), basis((leaves == 0) * 1 - (leaves == 1), int(hub))
        first, second = equal.T @ matrix @ equal, opposite.T @ matrix @ opposite
        sizes = [1] + [np.sum((layers == j) & (leaves == 0)) for j in range(1, length + 1)]
        weights, edges = {}, dict.fromkeys(range(1, length + 1), 0)
        for (u, v), link in zip(graph.edges, graph.links, strict=True):
            weights[link] = matrix[u, v]
            if link and leaves[v] == 0:
                edges[link] += 1
        a = {j: count / sizes[j - 1] for j, count in edges.items()}
        b = {j: count / sizes[j] for j, count in edges.items()}

        # A link's vector is the difference across one of its edges, summed over the link.
        def vector(block, link):
            rows = [
                block[u] - block[v]
                for (u, v), own in zip(graph.edges, graph.links, strict=True)
                if own == link
            ]
            energy = np.array(rows).T @ np.array(rows)
            lead = int(np.argmax(np.diag(energy)))
            found = energy[:, [lead]] / math.sqrt(energy[lead, lead])
            return -found * np.sign(found[np.nonzero(found.round(9))[0][-1]])

        links = range(int(hub), length + 1)
        beta = {link: vector(opposite, link) for link in links}
        alpha = {link: vector(equal, link) if link else beta[0] for link in links}
        top = np.abs(np.linalg.eigh(second)[1][:, -1])
        h = dict(zip(links, top / np.sqrt(sizes[int(hub) :]), strict=True)) | ({0: 0} if hub else {})
        f = {j: edges[j] * weights[j] * (h[j] - h[j - 1]) for j in edges} | {length + 1: 0}
        f[0] = 0 if hub else a[1] * h[0]
        scale = f[int(hub)]
        f, h = ({j: value / scale for j, value in each.items()} for each in (f, h))
        least, vectors = np.linalg.eigh(first if hub else second)
        assert np.isclose(least[0], -s)
        g = np.abs(vectors[:, 0]) / np.sqrt([1 / n if hub else 1, *sizes[1:]])
        g *= f[1] / (edges[1] * weights[1] * (g[0] + g[1]))
        rho = {0: 1 / math.sqrt(n * a[1]), 1: 1}
        for j in range(1, length):
            rho[j + 1] = rho[j] * math.sqrt(b[j] / a[j + 1])
        y = {j: (-1) ** j * value for j, value in f.items()}
        z_1 = sum(rho[j] * f[j] * beta[j] for j in links)
        z_2 = sum(rho[j] * y[j] * alpha[j] for j in links)
        v = np.abs(np.linalg.eigh(first)[1][:, [-1]])
        grams = [np.hstack([*each.values()]).T @ np.hstack([*each.values()]) for each in (beta, alpha)]
        rng = np.random.default_rng(0)
        z = rng.normal(size=len(matrix))
        z -= z.mean()
        squares = [sum(sizes[j] * each[j] ** 2 for j in range(1, length + 1)) for each in (h, g)]
        self.weight_of = lambda u, other: matrix[u, other]
        self.names = {
            **values,
            **{"s": s, "theta": math.acos(s), "pi": math.pi, "t": s, "L": length, "eta": 0.7},
            **{"W_1": first, "W_2": second, "G": grams[0], "G'": grams[1], "v": v, "z": z},
            **{"w": weights, "a": a, "b": b, "N": sizes, "alpha": alpha, "beta": beta, "rho": rho},
            **{"f": f, "x": f, "y": y, "h": h, "g": g, "z_1": z_1, "z_2": z_2},
            "T": {p: np.sum((1 - np.linalg.eigvalsh(second)) ** -p) for p in (1, 2)},
            "X": (n if hub else n * (n - 1)) * (squares[0] + h[0] ** 2),
            "Y": (n if hub else n * (n - 1)) * (squares[1] + g[0] ** 2 / (n if hub else 1)),
            "on nodes": {"z": z, "phi": rng.uniform(1, 2, len(z))}
            | {name: [each[j] for j in layers] for name, each in (("h", h), ("g", g))},
        }
        # Scaled as the dual asks.
        self.names["dual"] = {"z_1": z_1 * (1 + s), "z_2": z_2 * (1 - s)}

    def holds(self, formula, names):
        if formula[0] == ",":
            return all(self.holds(part, names) for part in formula[1:])
        relation, left, right = formula
        if isinstance(left, tuple) and left[0] in RELATIONS:
            return self.holds(left, names) and self.holds((relation, left[2], right), names)
        one = self.value(left, names)
        if isinstance(right, tuple) and right[0] == "matrix":
            return self.pictures(one, right[1:], names)
        other = self.value(right, names)
        if relation == "<<=":
            return np.linalg.eigvalsh(self.filled(other, one) - self.filled(one, other))[0] > -1e-9
        if relation in ("=", "~"):
            return np.allclose(one, other, atol=1e-8)
        return one < other + 1e-9 if "<" in relation else one > other - 1e-9

    def pictures(self, matrix, rows, names):
        if len(matrix) < len(rows):
            return True
        dots = next((place for place, row in enumerate(rows) if row[place] == ("ddots",)), len(rows))
        places = [place if place < dots else place - len(rows) for place in range(len(rows))]
        return (dots < len(rows) or len(rows) == len(matrix)) and all(
            np.isclose(matrix[places[row], places[column]], self.value(cell, names))
            for row, line in enumerate(rows)
            for column, cell in enumerate(line)
            if cell not in (("blank",), ("ddots",))
        )

    @staticmethod
    def filled(value, like):
        return value if np.ndim(value) else value * np.eye(len(like))

    def value(self, formula, names):
        def of(part, **more):
            return self.value(part, names | more)

        match formula:
            case int():
                return formula
            case "I":
                return 1
            case str():
                return names[formula]
            case ("decimal", text):
                return float(text)
            case ("prime", "G" | "u" as letter):
                return names[letter + "'"]
            case ("+", "I", rest):
                return np.eye(len(rest := of(rest))) + rest
            case ("*", *factors):
                result = 1
                for factor in map(of, factors):
                    result = result @ factor if np.ndim(result) == np.ndim(factor) == 2 else result * factor
                return result
            case ("U", degree, argument):
                angle = np.arccos(complex(of(argument)))
                return (np.sin((of(degree) + 1) * angle) / np.sin(angle)).real
            case ("sub", "W", (":", first, last)):
                return names["W_1"][of(first) : of(last) + 1, of(first) : of(last) + 1]
            case ("sub", "e", row):
                return np.eye(self.length + 1)[:, [of(row) - 1]]
            case ("sub", "v", row):
                return names["v"][of(row) - 1, 0]
            case ("sub", "w", ("*", *_)):
                return self.matrix[names["u"], names["u'"]]
            case ("sub", matrix, row, column):
                start = 1 if str(matrix)[0] == "W" else int(self.hub)
                return of(matrix)[of(row) - start, of(column) - start]
            case ("sub", letter, index) | (("w" | "x" | "y" | "f" | "a" | "b") as letter, index):
                return names[letter][of(index)]
            case ("apply", "E", _):
                return names["z"] @ (names["z"] - self.matrix @ names["z"])
            case ("apply", str(letter), node):
                return names["on nodes"][letter][of(node)]
            case ("apply", polynomial, _):
                return of(polynomial)
            case ("sum", "u", ("blank",), _, body):
                return sum(of(body, u=node) for node in range(len(self.matrix)))
            case ("sum", ("prime", "u"), ("blank",), _, body):
                near = [sum(edge) - names["u"] for edge in self.graph.edges if names["u"] in edge]
                return sum(of(body, **{"u'": node}) for node in near)
            case ("sum", _, ("blank",), _, body):
                return sum(of(body, **{"u": u, "u'": other}) for u, other in self.graph.edges)
            case ("sum", letter, first, last, body):
                return sum(of(body, **{letter: index}) for index in range(of(first), of(last) + 1))
        return FUNCTIONS[formula[0]](*map(of, formula[1:]))
