"""Solving a study, for as long as it needs."""

import math
import shutil
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from ww_bridge.errors import InputError, SolverError
from ww_bridge.jobs.estimate import estimate
from ww_bridge.jobs.study import Study, blamed_on, prolonged
from ww_bridge.plugins.backend import Overlapping, Progress, Reader
from ww_bridge.problem.duration import last_event
from ww_bridge.problem.timegrid import stated_end

if TYPE_CHECKING:
    from ww_bridge.checks.assessment import Assessment

_ATTEMPTS, _MOST_STEPS = 5, 4000


def require_solver(study: Study) -> None:
    """Raise `SolverError` if the solver is not installed."""
    if advice := study.backend.missing():
        raise SolverError(f"Backend '{study.backend_name}' cannot run here. {advice}")


def write_input(study: Study, folder: Path) -> None:
    """Write the solver's input for each problem."""
    with blamed_on(study):
        for problem, place in study.problems(folder):
            place.mkdir(exist_ok=True)
            study.backend.write(problem, place)


def solve(study: Study, folder: Path, progress: Progress | None = None) -> None:
    """Write the input and run the solver, for each problem."""
    write_input(study, folder)
    problems = study.problems(folder)
    work = [problem.steps * len(problem.mesh.cells) for problem, _ in problems]
    for n, (problem, place) in enumerate(problems):

        def report(share: float, n: int = n) -> None:
            if progress:
                progress((sum(work[:n]) + share * work[n]) / sum(work))

        with blamed_on(study):
            study.backend.run(problem, place, report)


@contextmanager
def _solving(study: Study, folder: Path, progress: Progress | None, cores: int) -> Iterator[Reader]:
    """What reads the results. With a second core, a backend may still be solving meanwhile."""
    backend, problems = study.backend, study.problems(folder)
    if cores > 1 and isinstance(backend, Overlapping) and backend.overlaps([problem for problem, _ in problems]):
        write_input(study, folder)
        with ExitStack() as stack:
            with blamed_on(study):
                read = stack.enter_context(backend.overlapping(problems, progress or (lambda _: None)))
            yield read
    else:
        solve(study, folder, progress)
        yield backend.read


def solve_and_assess(
    study: Study,
    folder: Path,
    fields: Path | None = None,
    progress: Progress | None = None,
    solved: Callable[[Study], None] = lambda _: None,
    cores: int = 1,
    may_prolong: bool = True,
) -> tuple[Study, "Assessment"]:
    """Both, and without `time.end` again for longer, until a longer run would tell no more. Returns the last study."""
    for attempts_left in reversed(range(_ATTEMPTS if may_prolong else 1)):
        with _solving(study, folder, progress, cores) as reader:
            solved(study)
            from ww_bridge.jobs.assess import assess  # only now, while a second core is at work

            assessment = assess(study, folder, fields, reader)
        if stated_end(study.model) or not attempts_left or not assessment.ends_too_early:
            break
        if (longer := _longer(study, assessment, folder)) is None:
            break
        study = longer
        shutil.rmtree(folder)
    return study, assessment


def further_run(
    study: Study, folder: Path, progress: Progress | None, cores: int, may_prolong: bool = True
) -> "Assessment":
    """One beside the main run, in a folder that is then removed. Raises `InputError` or `SolverError`."""
    if faults := estimate(study).faults(folder):
        raise InputError(faults)
    try:
        return solve_and_assess(study, folder, progress=progress, cores=cores, may_prolong=may_prolong)[1]
    except MemoryError as error:
        raise SolverError("It ran out of memory.") from error
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _longer(study: Study, assessment: "Assessment", folder: Path) -> Study | None:
    """None if it cannot cool, if it would take too many steps or too much room, or if the weather file ends."""
    problem = study.hardening.hardening
    if not (any(boundary.transfer[-1] for boundary in problem.boundaries) or problem.last_inlets):
        return None
    start, end = last_event(study.hardening.model)[0], assessment.outlook.end
    growth = 5 if assessment.outlook.dries and not study.service else 2
    with suppress(InputError):
        longer = prolonged(study, 24.0 * math.ceil((start + growth * (end - start)) / 24))
        return longer if longer.hardening.steps <= _MOST_STEPS and not estimate(longer).faults(folder) else None
    return None
