"""Deriving and checking. sympy's cache is emptied before every run."""

import tempfile
from pathlib import Path

from harness import at_most, best_times, law, petal, process_times, python, seconds
from sympy.core.cache import clear_cache

from petal_symbolic import derive, symmetric_petal, tree


def deriving(network):
    def work():
        clear_cache()
        derive(network)

    return work


def compared(larger, smaller):
    slow, quick = best_times(deriving(larger), deriving(smaller), repeat=5, budget=10)
    return slow / quick, seconds(slow, quick)


def integer_links(count):
    return symmetric_petal(3, leaf=tree(*range(2, count + 2)))


def symbolic_links(count):
    return symmetric_petal(leaf=tree(*(f"k{number}" for number in range(1, count + 1))))


def rows():
    with tempfile.TemporaryDirectory() as folder:
        ours, floor = process_times(
            petal("derive", "symmetric", "-o", Path(folder, "petal.tex")), python("import sympy")
        )
    work = "derive, check and write LaTeX for symbolic n, m, k, against `import sympy`; whole processes"
    yield at_most(work, ours / floor, 6, detail=seconds(ours, floor))
    for work, larger, smaller, bound in (
        ("m = 10^6 against m = 10", symmetric_petal(3, 10**6, 3), symmetric_petal(3, 10, 3), 2),
        ("200 different integer links against 20", integer_links(200), integer_links(20), 15),
        ("20 symbolic links against 2", symbolic_links(20), symbolic_links(2), 15),
    ):
        ratio, detail = compared(larger, smaller)
        yield at_most(f"derive and check, {work}", ratio, bound, detail=detail)
    for work, larger, smaller, expected in (
        (
            "m = 10^18 against m = 10^6",
            symmetric_petal(3, 10**18, 3),
            symmetric_petal(3, 10**6, 3),
            "constant: 1",
        ),
        ("2,000 different integer links against 200", integer_links(2000), integer_links(200), "linear: 10"),
        ("200 symbolic links against 20", symbolic_links(200), symbolic_links(20), "linear: 10"),
    ):
        ratio, detail = compared(larger, smaller)
        yield law(f"derive and check, {work}", ratio, expected, detail)
