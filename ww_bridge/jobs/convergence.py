"""The second run of `ww run --check-convergence`."""

from pathlib import Path

from ww_bridge.checks.convergence import CELLS, STEPS, Convergence
from ww_bridge.errors import InputError, SolverError
from ww_bridge.jobs.estimate import estimate
from ww_bridge.jobs.solving import further_run
from ww_bridge.jobs.study import Study, prepare, prolonged
from ww_bridge.model import Time
from ww_bridge.plugins.backend import Progress
from ww_bridge.problem.timegrid import stated_end

_LONGEST = 1800.0  # s; a finer run that takes longer gives way to a coarser one
_ROUGHLY = 10  # times as long as the first does a finer run take


def other_run(study: Study, folder: Path, progress: Progress | None, cores: int) -> Convergence:
    """Solve the study again, for as long: finer if this machine can in reasonable time. A failure loses no results."""
    failures: list[str] = []
    for power in (1, -1) if _ROUGHLY * (estimate(study).seconds or 0) < _LONGEST else (-1, 1):
        try:
            found = further_run(_refined(study, power), folder, progress, cores, may_prolong=False)
        except (InputError, SolverError) as error:
            failures.append(str(error))
            continue
        values = {key: verdict.peak.value if verdict.peak else None for key, verdict in found.verdicts.items()}
        problem = found.hardening.problem
        return Convergence(power > 0, len(problem.mesh.cells), problem.steps, values, not study.model.mesh.file)
    return Convergence(failure=failures[0])


def _refined(study: Study, power: int) -> Study:
    """Coarser with a power of −1."""
    model = study.hardening.model
    time = model.time or Time()
    changes = {"time.refine": time.refine * STEPS**power}
    if not model.mesh.file:
        changes["mesh.refine"] = model.mesh.refine * CELLS**power
    other = prepare(study.model, changes, study.backend_name)
    if not model.mesh.file and len(other.hardening.mesh.cells) == len(study.hardening.mesh.cells):
        raise SolverError("The mesh keeps its cells at another mesh.refine.")
    return other if stated_end(study.model) else prolonged(other, float(time.end or 0))
