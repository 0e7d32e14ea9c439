"""The further runs of `ww run` for a stated surface index: the same model, with other hours of stripping."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from ww_bridge.checks.assessment import Assessment
from ww_bridge.checks.evaluation import Evaluation
from ww_bridge.checks.forms import stripping_hour
from ww_bridge.checks.restripping import restripped
from ww_bridge.checks.surface_index import OtherRuns, Trial, confirmed, next_hour, trials_in
from ww_bridge.errors import InputError, SolverError
from ww_bridge.jobs.load import expand
from ww_bridge.jobs.solving import further_run
from ww_bridge.jobs.study import Study, prepare
from ww_bridge.plugins.backend import Progress
from ww_bridge.problem.timegrid import stated_end

_MOST_RUNS = 4
Tables = dict[str, Any]


def other_strippings(
    study: Study, assessment: Assessment, limit: float, folder: Path, progress: Progress | None, cores: int
) -> OtherRuns:
    """All pours are tried at once, in a folder that is then removed. A failure here loses no results."""
    own, runs = _trials(assessment, limit), list[dict[str, Trial]]()
    for n in range(_MOST_RUNS):
        tried = {name: [first, *OtherRuns(runs).of(name)] for name, first in own.items()}
        wanted = {name: next_hour(trials, limit, is_last=n == _MOST_RUNS - 1) for name, trials in tried.items()}
        if not any(wanted.values()):
            break
        hours = {name: wanted[name] or (confirmed(each, limit) or each[-1]).hour for name, each in tried.items()}

        def report(share: float, n: int = n) -> None:
            if progress:
                progress((n + share) / _MOST_RUNS)

        try:
            other = _stripped_at(study, assessment.hardening, hours)
            runs.append(_trials(further_run(other, folder, report, cores), limit))
        except (InputError, SolverError) as error:
            return OtherRuns(runs, str(error))
    return OtherRuns(runs)


def _trials(assessment: Assessment, limit: float) -> dict[str, Trial]:
    run = assessment.hardening
    return trials_in(assessment, restripped(run.problem, run.forms.sides), limit)


def _stripped_at(study: Study, run: Evaluation, hours: Mapping[str, float]) -> Study:
    """Without service cases, and until it has cooled if the model allows that."""
    plain = expand(study.model).model_copy(update={"service": None})
    changes = {"exposures": list(_exposures(plain.to_tables()["exposures"], run, hours))}
    if stated_end(plain):
        with suppress(InputError):
            return prepare(plain, changes | {"time.end": None}, study.backend_name)
    return prepare(plain, changes, study.backend_name)


def _exposures(tables: list[Tables], run: Evaluation, hours: Mapping[str, float]) -> Iterator[Tables]:
    """Those that strip a pour's sides do so at its hour. One that several pours share is split."""
    mesh = run.problem.mesh
    for table, exposure in zip(tables, run.problem.model.exposures, strict=True):
        faces = mesh.faces_named(exposure.faces)
        pours = [
            (pour.points, (old, pour.cast + hours[pour.name]))
            for pour in run.forms.pours
            if pour.name in hours and (old := stripping_hour(exposure, pour.cast)) is not None
            if any(np.isin(side.face.faces, faces).any() for side in pour.formed)
        ]
        groups: dict[tuple[float, float] | None, list[str]] = {}
        for name in exposure.faces:
            points = mesh.face_points(mesh.faces_named([name]))
            move = max((move for own, move in pours if np.isin(points, own).any()), key=lambda m: m[1], default=None)
            groups.setdefault(move, []).append(name)
        for move, names in groups.items():
            yield table | {"faces": names} | (_moved(table["transfer"], *move) if move else {})


def _moved(course: list[Any], old: float, new: float) -> Tables:
    """The forms stay until the new hour. What followed them keeps its own hours."""
    then = [value for hour, value in course if hour <= max(old, new)][-1]
    forms, later = [row for row in course if row[0] < min(old, new)], [row for row in course if row[0] > max(old, new)]
    return {"transfer": [*forms, [new, then], *later], "stripping": new}
