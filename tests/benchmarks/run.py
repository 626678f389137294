"""Print the benchmarks as Markdown tables: python tests/benchmarks/run.py [AREA ...]"""

import os
import sys
from importlib import import_module
from pathlib import Path

from harness import hardware

VERDICTS = {True: "met", False: "**missed**", None: ""}


def main(chosen):
    areas = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
    if unknown := set(chosen) - set(areas):
        sys.exit(f"no benchmark for {', '.join(sorted(unknown))}. Choose from: {', '.join(areas)}.")
    # Both sides of every ratio get one core.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    print(f"Hardware: {hardware()}.")
    for area in chosen or areas:
        print(f"\n## {area.capitalize()}\n\n| Work | Target | Measured | | Detail |\n|---|---|---|---|---|")
        for row in import_module(f"bench_{area}").rows():
            verdict = VERDICTS[None if row.met is None else bool(row.met)]
            print(f"| {row.work} | {row.target} | {row.measured} | {verdict} | {row.detail} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
