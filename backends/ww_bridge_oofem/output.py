"""Reading what the driver wrote."""

import hashlib
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ww_bridge.backend import Frame, Problem, Results, SolverError, say
from ww_bridge_oofem.driver import FINISHED, FRAMES

_RUN_AGAIN = "Run `python -m driver` in that folder, to its end."


def read_output(problem: Problem, folder: Path) -> Results:
    """Raises `SolverError` if the output is partial or another problem's."""
    finished = _finished(problem, folder)
    count = 8 * len(problem.mesh.point_node)
    if (folder / FRAMES).stat().st_size != 4 * count * problem.steps:
        raise SolverError(f"OOFEM's output in {folder} has another mesh or other steps. Export the model again.")

    def frames() -> Iterator[Frame]:
        with (folder / FRAMES).open("rb") as file:
            for time in problem.times[1:]:
                values = np.fromfile(file, "<f4", count).reshape(-1, 8)
                yield Frame(time, values[:, 0], values[:, 1], values[:, 2:])

    warnings = [
        say("OOFEM's {name} was edited after the export, so it may differ from the model.", name=name)
        for name in finished["edited"]
    ]
    return Results(problem, frames(), f"OOFEM {finished['version']}", tuple(warnings))


def _finished(problem: Problem, folder: Path) -> dict[str, Any]:
    try:
        noted = json.loads((folder / FINISHED).read_text(encoding="utf-8"))
        finished = {key: noted[key] for key in ("input_hash", "frames_hash", "edited", "version")}
        with (folder / FRAMES).open("rb") as file:
            is_whole = hashlib.file_digest(file, "sha256").hexdigest() == finished["frames_hash"]
    except (OSError, ValueError, LookupError, TypeError):
        raise SolverError(f"OOFEM's output in {folder} is missing or unfinished. {_RUN_AGAIN}") from None
    if finished["input_hash"] != problem.fingerprint:  # which is all that an export of release 0.1.0 carries
        problem.require_own(folder / FRAMES, str(finished["input_hash"]))
    if not is_whole:
        raise SolverError(f"OOFEM's {FRAMES} in {folder} is cut short or from another run. {_RUN_AGAIN}")
    return finished
