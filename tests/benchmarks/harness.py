"""What every benchmark shares: rows, timers and a memory gauge.

A benchmark is a file bench_<area>.py with a function ``rows()`` that yields `Row`s:

    def rows():
        ours, rival = best_times(lambda: slem(network), lambda: findroot(...))
        yield at_least("`slem` against `findroot`", rival / ours, 50, "times faster", seconds(ours, rival))
"""

import gc
import os
import platform
import subprocess
import sys
import time
from importlib import metadata
from pathlib import Path
from typing import NamedTuple


class Row(NamedTuple):
    """`met` is None for a measurement that has no target."""

    work: str
    target: str
    measured: str
    met: bool | None
    detail: str = ""


def at_least(work, ratio, bound, unit="times faster", detail=""):
    return Row(work, f"at least {bound:,} {unit}", figure(ratio), ratio >= bound, detail)


def at_most(work, ratio, bound, unit="times the cost", detail=""):
    return Row(work, f"at most {bound:,} {unit}", figure(ratio), ratio <= bound, detail)


def law(work, ratio, expected, detail=""):
    """A cost law, measured: `expected` says in words what the law predicts."""
    return Row(work, expected, figure(ratio), None, detail)


def figure(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def seconds(*times):
    """The times behind a ratio, for a row's detail."""
    return " against ".join(f"{figure(t)} s" if t >= 1 else f"{figure(t * 1000)} ms" for t in times)


def best_times(*works, repeat=7, budget=3.0):
    """The least time of each callable. They take turns, so that a busy machine slows all alike.

    Each runs `repeat` times, or fewer (at least once) when it has used up `budget` seconds.
    """
    times = [[] for _ in works]
    for _ in range(repeat):
        for work, taken in zip(works, times, strict=True):
            if sum(taken) < budget:
                gc.collect()
                start = time.perf_counter()
                work()
                taken.append(time.perf_counter() - start)
    return [min(taken) for taken in times]


def best_time(work, repeat=7, budget=3.0):
    return best_times(work, repeat=repeat, budget=budget)[0]


def python(code):
    """The command line that runs some Python code in a new process."""
    return [sys.executable, "-c", code]


def petal(*words):
    """The command line that runs `petal` in a new process."""
    return [sys.executable, "-m", "petal_symbolic", *map(str, words)]


def process_times(*commands, repeat=9, budget=10.0):
    """The least time of each command line as a whole process, start-up included."""

    def runner(command):
        return lambda: subprocess.run(command, check=True, capture_output=True)

    return best_times(*map(runner, commands), repeat=repeat, budget=budget)


# A child's peak starts at its parent's size, so a small process of its own is the parent.
_GAUGE = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def peak_megabytes(command):
    """The peak resident memory of a command line, as a whole process."""
    peak = int(subprocess.run([*python(_GAUGE), *command], check=True, capture_output=True).stdout)
    return peak * (1 if sys.platform == "darwin" else 1024) / 1e6


def hardware():
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    wanted = {"mpmath", "gmpy2", "sympy", "numpy", "scipy", "python-flint"}
    versions = sorted({f"{d.name} {d.version}" for d in metadata.distributions() if d.name in wanted})
    return (
        f"{names[0] if names else platform.machine()}, {os.cpu_count()} cores, {platform.system()}, "
        f"Python {platform.python_version()}, {', '.join(versions)}"
    )
