"""Advice from its request to its folder. The screening runs are those of a sweep."""

import json
import shutil
from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

from ww_bridge.advice.findings import findings
from ww_bridge.advice.fitting import measures_for
from ww_bridge.advice.measure import Choice, differences, edited, steps_of
from ww_bridge.advice.search import Search
from ww_bridge.errors import Fault, InputError, SolverError, suggest
from ww_bridge.jobs.comments import with_comments
from ww_bridge.jobs.inputs import folder_for, keep_model
from ww_bridge.jobs.load import ModelSource, load_model, model_text
from ww_bridge.jobs.machine import cores
from ww_bridge.jobs.run import run
from ww_bridge.jobs.solving import require_solver
from ww_bridge.jobs.study import prepare
from ww_bridge.messages import say
from ww_bridge.model import Limits, Model
from ww_bridge.model.estimated import estimated_concrete
from ww_bridge.plugins.backend import Progress
from ww_bridge.problem.problem import Problem
from ww_bridge.problem.timegrid import stated_end
from ww_bridge.rendering.page import render, speaks
from ww_bridge.sweeps.journal import RUNS_FOLDER, Journal
from ww_bridge.sweeps.local import LocalPool
from ww_bridge.sweeps.plan import count_faults
from ww_bridge.sweeps.task import Outcome, Packer
from ww_bridge.text_files.toml_writer import inline

_SUMMARY_FILE, _REPORT_FILE, _RUN_FOLDER = "advice.json", "report.html", "run"
_MODEL_FILES = {True: "advised.toml", False: "nearest.toml"}
_FULL_RUNS = 4
_FEW_CELLS = 300


@dataclass(frozen=True)
class Advice:
    """Finished advice."""

    path: Path
    summary: dict[str, Any]
    """The content of `advice.json`."""


@speaks
def advise(
    model: ModelSource,
    out: str | Path,
    *,
    checks: Iterable[str] = (),
    without: Iterable[str] = (),
    runs: int = 40,
    fine: bool = False,
    changes: Mapping[str, Any] | None = None,
    backend: str = "reference",
    workers: int | None = None,
    progress: Progress | None = None,
    language: str = "en",
) -> Advice:
    """Find the mildest measures with which a model passes. The arguments are the options of `ww advise`.

    Raises `InputError` before the first run, or `SolverError`. Screening runs that `out` holds are not made again.
    """
    if faults := count_faults("--workers", workers, 1) + count_faults("--runs", runs, 0):
        raise InputError(faults)
    given, out = load_model(model, changes), Path(out)
    base, notes = _open_ended(given)
    limits, study = _limits(base, list(checks)), prepare(base, backend=backend)
    require_solver(study)
    every = measures_for(base, study.hardening, list(without)).values()
    measures, packer = [measure for measure in every if measure.steps], Packer(backend)
    rough, said = _coarser(base, study.hardening, fine)

    @cache
    def variant(choice: Choice) -> Model:
        return edited(base, steps_of(measures, choice))

    def screen(choices: list[Choice]) -> list[Outcome]:
        tasks, refused = {}, dict[Choice, Outcome]()
        for choice in choices:
            try:
                tasks[choice] = packer.pack(load_model(variant(choice), rough))
            except InputError as error:
                refused[choice] = str(error.faults[0])
        found = refused | dict(zip(tasks, journal.outcomes(list(tasks.values())), strict=True))
        return [found[choice] for choice in choices]

    is_estimated = bool(estimated_concrete(base))
    assumes = [[bool(estimated_concrete(edited(base, [step]))) for step in each.steps] for each in measures]
    search = Search(
        measures,
        limits,
        screen,
        lambda choice: is_estimated or any(own[k - 1] for own, k in zip(assumes, choice, strict=True) if k),
        runs,
    )
    with folder_for(given, out, "advise", (_SUMMARY_FILE, _REPORT_FILE, *_MODEL_FILES.values())) as folder:
        keep_model(given, folder, out)

        def full(choice: Choice) -> dict[str, Any]:
            return run(
                variant(choice), folder / "full" / str(choice), backend=backend, progress=progress, language=language
            ).summary

        with closing(
            Journal(out / RUNS_FOLDER, partial(LocalPool, min(workers or cores(), cores())), progress)
        ) as journal:
            best = _found(search, full)
        (folder / "full" / str(best)).rename(folder / _RUN_FOLDER)
        shutil.rmtree(folder / "full")
        content = {"title": given.title} | findings(search, best, [each for each in every if not each.steps])
        content |= {
            "changes": {
                key: value for key, value in differences(given.to_tables(), variant(best).to_tables()) if any(best)
            },
            "model": _MODEL_FILES[not search.excess(best)] if any(best) else None,
            "notes": notes + said * bool(search.screened),
            "screening_runs": len(search.screened),
            "full_runs": len(search.confirmed),
        }
        _write(content, with_comments(model_text(variant(best), out), given.source), given, folder)
    return Advice(out, content)


def _found(search: Search, full: Callable[[Choice], dict[str, Any]]) -> Choice:
    """The best set that has had a full run. One that the screening flattered corrects it, and the search goes on."""
    first = full(search.nothing)
    search.confirmed[search.nothing] = first
    if not search.excess(search.nothing):
        return search.nothing
    search.run([search.nothing])
    if isinstance(failure := search.screened[search.nothing], str):
        raise SolverError(f"The model does not run as it is screened. Try --fine. {failure}")
    search.confirm(search.nothing, first)
    search.run(search.singles())
    while len(search.confirmed) <= _FULL_RUNS and (best := search.improve()) not in search.confirmed:
        try:
            search.confirm(best, full(best))
        except (InputError, SolverError) as error:  # as when pipes make the full mesh too large
            search.screened[best] = str(error)
    search.is_cut_short |= search.best() not in search.confirmed
    return search.best(search.confirmed)


def _limits(model: Model, checks: list[str]) -> dict[str, float]:
    stated = {key: limit for key, limit in model.limits if limit is not None}
    for key in checks:
        if key not in Limits.model_fields:
            raise InputError(Fault("--check", "is not known", suggest(key, Limits.model_fields), key))
        if key not in stated:
            raise InputError(Fault(f"limits.{key}", "is missing, so that check cannot fail", "Add it."), model.source)
    return {key: limit for key, limit in stated.items() if key in checks or not checks}


def _open_ended(model: Model) -> tuple[Model, list[str]]:
    """Measures delay the cooling, and a run that ends before it passes nothing. A weather file may end too soon."""
    is_needed = any(each.file for each in model.climates.values()) or any(p.follows for p in model.parts.values())
    if is_needed or not stated_end(model):
        return model, []
    note = say("time.end is left out, so that each run goes on until its concrete has cooled.")
    return load_model(model, {"time.end": None}), [note]


def _coarser(model: Model, problem: Problem, fine: bool) -> tuple[dict[str, float], list[str]]:
    """The changes for screening, and the words for them."""
    if fine or len(problem.mesh.cells) <= _FEW_CELLS:
        return {}, []
    changes = {"time.refine": max((model.time.refine if model.time else 1.0) / 2, 0.25)}
    changes |= {} if model.mesh.file else {"mesh.refine": max(model.mesh.refine / 2, 0.25)}
    note = say(
        "The measures were screened with cells and steps of up to twice the size, and the values scaled to agree with "
        "a full run. Only those before and after are from full runs; --fine screens at full size."
    )
    return changes, [note]


def _write(content: dict[str, Any], text: str, given: Model, folder: Path) -> None:
    if content["model"]:
        head = "".join(f"# {line}\n" for line in (content["finding"], *(f"- {each}" for each in content["measures"])))
        (folder / content["model"]).write_text(head + text, encoding="utf-8", newline="\n")
    changes = [f"{key} = {'none' if value is None else inline(value)}" for key, value in content["changes"].items()]
    changes = [line.replace(" }, { faces", " },\n  { faces") for line in changes]
    page = render("advice/report.html", title=given.title, project=given.project, advice=content, changes=changes)
    (folder / _REPORT_FILE).write_text(page, encoding="utf-8")
    (folder / _SUMMARY_FILE).write_text(json.dumps(content, indent=1, allow_nan=False) + "\n", encoding="utf-8")
