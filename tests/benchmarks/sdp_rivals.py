"""Runs Debian's compiled SDP solvers (sdpa, coinor-csdp, dsdp) on the problem of the least SLEM.

Every process gets one thread, and is timed whole, in processor time.
"""

import os
import re
import resource
import subprocess
import tempfile
from itertools import combinations
from pathlib import Path

# Each solver's command line, and where its output gives the optimum. DSDP maximises, and so prints -s.
SOLVERS = {
    "SDPA": ("sdpa -ds problem.dat-s -o result -p parameters -numThreads 1", r"objValPrimal *= *(\S+)"),
    "CSDP": ("csdp problem.dat-s", r"Dual objective value: *(\S+)"),
    "DSDP": ("dsdp5 problem.dat-s -gaptol 1e-7", r"DSDP Solution: *(\S+)"),
}
# SDPA's defaults, except that it starts nearer the optimum and does not print its matrices.
_SDPA_PARAMETERS = "100 1e-7 1.0 2.0 -1e5 1e5 0.1 0.2 0.9 1e-7 NOPRINT NOPRINT NOPRINT %+10.16e"


def processor_time(command, folder=None):
    """The processor time of a command line on one thread with a tuned BLAS, and its output."""
    # These two would pin OpenBLAS to an older processor's kernels.
    settings = {k: v for k, v in os.environ.items() if k not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")}
    # An installed package has its bytecode.
    settings.pop("PYTHONDONTWRITEBYTECODE", None)
    settings |= {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, cwd=folder, env=settings, check=True, capture_output=True, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, done.stdout


def run_rival(name, size, edges):
    """The processor time and the optimum of a solver, for edges between the nodes 0 to size - 1."""
    command, pattern = SOLVERS[name]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "problem.dat-s").write_text("\n".join(_problem(size, list(edges))) + "\n")
        Path(folder, "parameters").write_text(_SDPA_PARAMETERS.replace(" ", "\n") + "\n")
        time, output = processor_time(command.split(), folder)
    return time, abs(float(re.search(pattern, output)[1]))


def _problem(size, edges):
    """In SDPA's sparse format: the least s with (s - 1)I + J/n + L(w) >= 0 and (s + 1)I - L(w) >= 0."""
    s = len(edges) + 1
    yield from (str(s), "2", f"{size} {size}", "0 " * len(edges) + "1")
    for i in range(1, size + 1):
        yield from (
            f"0 1 {i} {i} {1 - 1 / size!r}",
            f"0 2 {i} {i} -1",
            f"{s} 1 {i} {i} 1",
            f"{s} 2 {i} {i} 1",
        )
    for i, j in combinations(range(1, size + 1), 2):
        yield f"0 1 {i} {j} {-1 / size!r}"
    for number, edge in enumerate(edges, 1):
        i, j = min(edge) + 1, max(edge) + 1
        for block, sign in ((1, 1), (2, -1)):
            yield from (
                f"{number} {block} {a} {b} {sign * x}" for a, b, x in ((i, i, 1), (j, j, 1), (i, j, -1))
            )
