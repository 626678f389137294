"""What our documents display about blocks, Gram entries, v, weights and f_i is proved as pasted."""

import re

import pytest
from support import derived

from petal_symbolic import FormatError, chain, check, cored, derive, hub

DISPLAY = re.compile(r"\\begin\{((?:equation|align|alignat|gather|multline)\*?)\}.*?\\end\{\1\}", re.DOTALL)
KINDS = {
    "weights": r"w_\S+ &?=",
    "block": r"\(?W_(?:[123]|\{.*?\})(?:\)_| ?&?=| \\notag| \\\\)",
    "Gram": r"G'?[_ ]",
    "vectors": r"\\alpha_[^^ ]+ &?=",
    "v": r"v_",
    "f": r"\w*\(?f_\S+?\((?:s|\\cos \\theta)\)",
}


def displays(derivation, **options):
    for found in DISPLAY.finditer(derivation.latex(**options)):
        first = re.sub(r"(?s)\\resizebox.*?\\relax ", "", found[0]).splitlines()[1].lstrip("&")
        kind = next((kind for kind, start in KINDS.items() if re.match(start, first)), None)
        # N_j, the size of a layer, belongs to the argument for optimality.
        if kind and "N_" not in found[0]:
            yield kind, found[0]


@pytest.mark.parametrize(
    ("core", "leaf", "n", "columns"),
    [
        ("symmetric", "paths(m,k)", None, 2),
        ("ccs", "general(m)", None, 1),
        ("ccs", "paths(3,2)", 3, 1),
    ],
)
def test_each_display_is_proved_as_pasted(core, leaf, n, columns):
    derivation = derived(core, leaf, n)
    found = list(displays(derivation, columns=columns))
    assert {kind for kind, _ in found} == set(KINDS)
    for _, text in found:
        report = check(text, network=derivation.network)
        assert report.verdict == "proved", report


@pytest.mark.parametrize(
    ("network", "kinds"),
    [
        (chain("link(1,2) + path(1) + link(2,1)", 2), {"weights", "block", "Gram", "vectors", "v"}),
        (hub("2*path(m), 3*path(2)"), {"weights"}),
        (cored("hypercube(2)", "path(1)"), {"weights"}),
    ],
    ids=lambda value: "" if isinstance(value, set) else str(value),
)
def test_displays_beyond_petals(network, kinds):
    found = [(kind, text) for kind, text in displays(derive(network)) if kind in kinds]
    assert {kind for kind, _ in found} == kinds
    for _, text in found:
        report = check(text, network=network)
        assert report.verdict == "proved", report


def test_a_changed_display_is_refuted():
    derivation = derived("symmetric", "paths(m,k)", None)
    last = {kind: text for kind, text in displays(derivation) if "k" in text.split("\\label")[0]}
    changed = [text.replace("k", "(k+1)", 1) for text in last.values()]
    assert len(changed) == len(KINDS)
    for text in changed:
        assert check(text, network="symmetric").verdict == "refuted", text


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (r"w_i = \frac12, \quad 2 \le i \le m-1", "proved"),
        (r"w_i = \frac12 \quad i = 2, \dots, m-1", "proved"),
        (r"w_i = \frac12, \quad 2 \le i \le m", "refuted"),
        # After "and", a bound on a real variable is a claim of its own.
        (r"x^2 \ge 0 \quad \text{and} \quad x < 1", "refuted"),
        (r"\begin{align} w_i &= 1/2, \quad 2 \le i < m, \\ w_i &> 0. \end{align}", "refuted"),
        (r"\begin{equation} W_1 = I - \sum_{i=1}^L w_i\alpha_i\alpha_i^T \end{equation}", "proved"),
        ("G(1,1) = 1, G'(1,1) = 1 + nk", "proved"),
        ("W_1v = v", "proved"),
        (r"W_2z_1 = sz_1", "proved"),
        (r"\beta_1 = -e_1", "proved"),
        (r"\beta_1 = -e_1 + e_{m+1}", "refuted"),
        (
            r"G = \begin{bmatrix} 1 & -1 \\ -1 & 1 + k \end{bmatrix} for m = 2",
            "proved",
        ),
        (r"W_{m:m} = \begin{bmatrix} 1 - kw_m \end{bmatrix}", "proved"),
        (r"W_{m-1:m} = \begin{bmatrix} 1 - w_{m-1} - w_m \end{bmatrix}", "refuted"),
        (r"W_3 = \begin{bmatrix} 1 - w_1 - w_2 \end{bmatrix}", "refuted"),
        (r"W_1 = \begin{bmatrix} 1 - nkw_1 &  & \\ & \ddots & \\ & & 1 - w_m \end{bmatrix}", "refuted"),
    ],
)
def test_the_notation_of_displays(text, verdict):
    assert check(text, network="symmetric").verdict == verdict


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("W1 = W2", "its shape"),
        ("W1 = 1", "its shape"),
        ("W1 <= I", "its shape"),
        ("W1 + W2 = I", "differ in size"),
        ("sin(W1) = I", "added to their like"),
        ("W1 = I/I", "added to their like"),
        (r"\alpha_1\alpha_1 = I", "transpose"),
        (r"W_1 = \begin{bmatrix} 1 & 0 \end{bmatrix}", "square"),
        (r"W_1 = \begin{bmatrix} 1 & 2 \\ 0 & \ddots \end{bmatrix}", "unclear which entry"),
        ("1 = 1 for W1 = 0", "only be stated"),
    ],
)
def test_matrices_that_do_not_fit_are_refused(text, phrase):
    with pytest.raises(FormatError, match=phrase):
        check(text, network="symmetric")


def test_a_matrix_that_the_network_lacks_is_refused():
    with pytest.raises(FormatError, match="its shape"):
        check("W1 = G'", network="chain", leaf="path(m)")
