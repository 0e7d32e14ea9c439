"""Checking an input file without solving."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ww_bridge.errors import InputError
from ww_bridge.jobs.estimate import estimate
from ww_bridge.jobs.load import ModelSource, tables_of
from ww_bridge.jobs.study import Study, input_warnings, prepare
from ww_bridge.problem.timegrid import stated_end


@dataclass(frozen=True)
class Checked:
    """What a sound file is good for."""

    description: str
    warnings: tuple[str, ...] = ()
    estimate: str = ""
    """Of a run's memory, disk and time."""


def check(model: ModelSource, *, backend: str | None = None, changes: Mapping[str, Any] | None = None) -> Checked:
    """Raise `InputError` with every fault of a model, and with all that the backend cannot express.

    A run that this machine and the current folder's drive are too small for is a fault, if the solver is installed.
    Without a backend, a specimen or a model that serves hand design alone passes too.
    """
    tables, path = tables_of(model, changes)
    if backend is None and path and "specimen" in tables:
        from ww_bridge.specimen import load_specimen

        load_specimen(path, changes)
        return Checked("a specimen for ww creep")
    try:
        study = prepare(model, changes, backend or "reference")
    except InputError as error:
        if backend or "design" not in tables or "time" in tables:
            raise
        from ww_bridge.jobs.design import hand_model

        hand_model(tables, path)
        return Checked("a model for ww design", tuple(f"For ww run, {fault}" for fault in error.faults))
    problem = study.hardening.hardening
    size = f"{len(problem.parts)} parts, {len(problem.mesh.cells):,} cells, {problem.steps:,} steps"
    cases = f", and the service cases {', '.join(study.service)}" if study.service else ""
    needs, is_here = estimate(study), not study.backend.missing()
    if is_here and (faults := needs.faults(Path())):
        raise InputError(faults, path)
    foreseen = "\n".join([str(needs), *_further_runs(study)])
    return Checked(size + cases, (*input_warnings(study), *needs.warnings(Path())), foreseen)


def _further_runs(study: Study) -> Iterator[str]:
    """What the estimate leaves out, as only the results tell whether it is needed."""
    stripping = study.model.stripping
    if not stated_end(study.model):
        end = study.hardening.hardening.times[-1]
        yield f"That is up to {end:g} h. Without time.end, the run may have to go on, and take several times as long."
    if stripping and stripping.surface_index:
        yield "stripping.surface_index adds up to four more runs."
