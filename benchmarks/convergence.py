"""How far the results of the shipped structures move from the automatic mesh and steps to finer or coarser ones.

Usage: python benchmarks/convergence.py [--coarser] [MODEL ...]
The second run is that of `ww run --check-convergence`: 1.5 times the cells along each axis and twice the steps, or
with --coarser their inverse, which takes a tenth of the time. The finer runs of all take an hour on one core.
"""

import sys
import tempfile
import time
from pathlib import Path

from ww_bridge import examples, load_model
from ww_bridge.checks.convergence import CELLS, STEPS
from ww_bridge.checks.summary import summary
from ww_bridge.jobs.solving import solve_and_assess
from ww_bridge.jobs.study import prepare, prolonged

HEADS = (
    "Model", "Cells, steps", "Second run", "Peak temperature", "Core less face", "Macro-crack index", "Crack index",
    "Any pour's search", "Any stated section",
)  # fmt: skip


def solved(name: str, power: int, end: float | None) -> dict:
    """The summary of a run on the automatic mesh and steps."""
    given = load_model(name).time
    hours = given.model_dump(include={"end", "at", "start"}, exclude_defaults=True) if given else {}
    changes = {
        "mesh": {"refine": CELLS**power},
        "time": hours | {"refine": STEPS**power},
    }
    start, study = time.process_time(), prepare(name, changes)
    study = prolonged(study, end) if end and "end" not in hours else study
    with tempfile.TemporaryDirectory() as scratch:
        found = summary(solve_and_assess(study, Path(scratch), may_prolong=not end)[1], "reference")
    print(f"{name}: {found['cells']} cells, {found['end_h']:g} h, {time.process_time() - start:.0f} s", file=sys.stderr)
    return found


def indices(found: dict) -> tuple[dict[str, float], dict[str, float]]:
    """By pour, and by stated section."""
    stated = {name: each for name, each in found["sections"].items() if not each.get("searched")}
    pours = {each["parts"][0]: each for each in found["search"]}
    one, other = ({name: each["macro_crack_index"] for name, each in kind.items()} for kind in (pours, stated))
    return one, other


def largest_change(default: dict[str, float], other: dict[str, float]) -> str:
    """With the name that has it. An index under 0.1 is of no concern."""
    changes = {name: 100 * (other[name] / value - 1) for name, value in default.items() if value > 0.1}
    name = max(changes, key=lambda name: abs(changes[name]), default=None)
    return f"{changes[name]:+.1f} % `{name}`" if name else ""


def row(name: str, power: int) -> list[str]:
    """Under `HEADS`."""
    default = solved(name, 0, None)
    other = solved(name, power, default["end_h"])
    return [
        f"`{Path(name).stem}`",
        *(f"{run['cells']:,}, {run['steps']}" for run in (default, other)),
        *(f"{other[key] - default[key]:+.2f} K" for key in ("peak_temperature_C", "temperature_difference_K")),
        *(f"{100 * (other[key] / default[key] - 1):+.1f} %" for key in ("macro_crack_index", "crack_index")),
        *map(largest_change, indices(default), indices(other)),
    ]


if __name__ == "__main__":
    names = [name for name in sys.argv[1:] if name != "--coarser"]
    print(f"| {' | '.join(HEADS)} |\n{'|---' * len(HEADS)}|")
    for name in names or [name for name in examples() if not name.startswith("prism")]:
        print(f"| {' | '.join(row(name, -1 if '--coarser' in sys.argv else 1))} |".replace(" -", " −"), flush=True)
