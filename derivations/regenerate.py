"""Run every script in this folder, so that each writes its .tex anew: python derivations/regenerate.py"""

import runpy
from pathlib import Path

for script in sorted(Path(__file__).parent.glob("*.py")):
    if script.name != Path(__file__).name:
        print(script.with_suffix(".tex").name, flush=True)
        runpy.run_path(str(script), run_name="__main__")
