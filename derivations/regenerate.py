"""Run every script here and in the folders below, so that each writes its .tex anew."""

import runpy
from pathlib import Path

folder = Path(__file__).parent
for script in sorted(folder.rglob("*.py")):
    if script.name != Path(__file__).name:
        print(script.relative_to(folder).with_suffix(".tex"), flush=True)
        runpy.run_path(str(script), run_name="__main__")
