"""Fitting a model's heat and transfer to the log of a trial block or a first pour."""

import datetime
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import numpy as np

from ww_bridge.arrays import Floats, Mask
from ww_bridge.calibration.inverse import Inverse, Solution, solve
from ww_bridge.calibration.result import rounded
from ww_bridge.comparison.site import SiteFit, SiteInput, SiteSensor, write_site_fit
from ww_bridge.errors import InputError, SolverError
from ww_bridge.jobs.comments import with_comments
from ww_bridge.jobs.inputs import MODEL_FILE, folder_for, keep_model
from ww_bridge.jobs.load import ModelSource, expand, load_model
from ww_bridge.jobs.site_heat import HeatAlone
from ww_bridge.jobs.site_inputs import Input, inputs_of
from ww_bridge.jobs.site_readings import SETTLING, Readings, in_concrete, on_the_models_hours
from ww_bridge.messages import joined, say
from ww_bridge.model import Model
from ww_bridge.problem.resolution import too_coarse
from ww_bridge.rendering.page import speaks
from ww_bridge.tables import DataFile, read_log

_STEP = 0.02  # of a logarithm, for derivatives; far above the solver's tolerance
_SHORT = 72.0  # h
_POOR, _OFF_AT_FIRST = 1.0, 1.5  # K


@speaks
def fit_site(
    model: ModelSource,
    log: str | Path | DataFile,
    out: str | Path | None = None,
    *,
    fit: Sequence[str] = (),
    hold: Sequence[str] = (),
    start: datetime.datetime | None = None,
    shift: float = 0.0,
    until: float | None = None,
    changes: Mapping[str, Any] | None = None,
    language: str = "en",
) -> SiteFit:
    """Fit the laws of heat and the transfer coefficients to the sensors that are named as the model's probes.

    `fit` adds keys and `hold` keeps keys as they are. `start` and `shift` place the log as in `compare_log`, and
    `until` is its last hour that counts. With `out`, that folder gets `fit.html`, `fit.csv` and `model.toml`.
    """
    written, series = load_model(model, changes), read_log(log)
    plain, notes, warnings = expand(written), list(series.notes), list(series.warnings)
    inputs = inputs_of(written, plain, *([keys] if isinstance(keys, str) else keys for keys in (fit, hold)))
    sensors = on_the_models_hours(series, plain, start, shift, until, (notes, warnings))
    heat = HeatAlone(written, max(own.hours.max(initial=0) for own in sensors.values()))
    problem = heat.problem
    casts = {
        name: problem.parts[part].cast or 0.0 for name, part in zip(plain.probes, problem.probes.part, strict=True)
    }
    readings = in_concrete(sensors, casts, series, warnings)
    notes.append(say("Readings up to {settling:g} h after a probe's part is cast are left out.", settling=SETTLING))
    warnings += [
        say(
            "{what}. The fitted values then make up for that, and may not hold on another mesh. {remedy}",
            what=each.what,
            remedy=each.remedy,
        )
        for each in too_coarse(problem)
        if {"peak_temperature", "temperature_difference"} & set(each.figures)
    ]
    with nullcontext() if out is None else folder_for(written, Path(out), "fit", ("fit.html", "fit.csv")) as folder:
        before = heat.temperatures({})
        solution = solve(_inverse(inputs, heat, readings, readings.misfit(before)))
        parameters = tuple(_parameter(each, solution, n) for n, each in enumerate(inputs))
        found = _changes(written, inputs, parameters, series.file.name)
        after = heat.temperatures(found) if found else before
        curves = tuple(SiteSensor(name, own, before[name], after[name]) for name, own in readings.sensors.items())
        doubts = [*_on_inputs(parameters, solution), *_on_curves(curves, casts, bool(found))]
        result = SiteFit(parameters, curves, found, tuple(notes), (*doubts, *warnings))
        if folder and out is not None:
            write_site_fit(result, written, series.file.name, folder)
            if found:
                text = with_comments(keep_model(load_model(written, found), folder, Path(out)), written.source)
                (folder / MODEL_FILE).write_text(text, encoding="utf-8", newline="\n")
    return result


def _inverse(inputs: list[Input], heat: HeatAlone, readings: Readings, first: Floats) -> Inverse:
    coarse, (low, high) = heat.coarser(), np.array([each.limits for each in inputs]).T
    known = {(heat, np.zeros(len(inputs)).tobytes()): first}

    def at(solver: HeatAlone, logs: Floats) -> Floats:
        if (key := (solver, logs.tobytes())) not in known:
            changed = {each.key: each.at(math.exp(log)) for each, log in zip(inputs, logs, strict=True) if log}
            known[key] = readings.misfit(solver.temperatures(changed))
        return known[key]

    def misfit(logs: Floats) -> Floats:
        try:
            return at(heat, logs)
        except (InputError, SolverError):  # a step to a concrete that cannot be is too long
            return np.full(len(first), 1e3)

    def slopes(logs: Floats, free: Mask) -> Floats:
        steps = np.diag(np.where(logs + _STEP > high, -_STEP, _STEP))[free]
        return np.column_stack([(at(coarse, logs + step) - at(coarse, logs)) / step.sum() for step in steps])

    return Inverse(misfit, slopes, *readings.places(), low, high, np.log([each.widest for each in inputs]))


def _parameter(each: Input, solution: Solution, n: int) -> SiteInput:
    determined, log = bool(solution.determined[n]), float(solution.values[n])
    ends = np.array([solution.low[n], solution.high[n]])
    low, high = sorted((each.value * np.exp(ends)).tolist()) if ends[1] - ends[0] < 3 else (-math.inf, math.inf)
    value = rounded(each.value * math.exp(log)) if log or determined else each.value
    outcome: Any = "fitted" if determined else "ruled out" if log else "open" if solution.felt[n] else "unfelt"
    return SiteInput(each.key, value, low, high, each.unit, determined, each.value, outcome)


def _changes(model: Model, inputs: list[Input], parameters: Sequence[SiteInput], log: str) -> dict[str, Any]:
    """The values, and their marks."""
    found: dict[str, Any] = {}
    marks = {"fitted": dict(model.fitted), "assumed": dict(model.assumed)}
    for each, parameter in zip(inputs, parameters, strict=True):
        if parameter.outcome in ("fitted", "ruled out"):
            found[each.key] = [float(f"{v:.8g}") for v in each.at(parameter.value)] if each.entries else parameter.value
            for table in marks.values():
                table.pop(each.key, None)
            was = say("it was {before:.6g} {unit}", before=parameter.before, unit=parameter.unit).rstrip()
            if parameter.determined:
                marks["fitted"][each.key] = say(
                    "To {log}: 95 % interval {interval}; {was}.", log=log, interval=parameter.interval, was=was
                )
            else:
                marks["assumed"][each.key] = say(
                    "Not determined by {log}, which only rules out the old value; {was}.", log=log, was=was
                )
    return found and found | {name: table for name, table in marks.items() if table or getattr(model, name)}


def _on_inputs(parameters: Sequence[SiteInput], solution: Solution) -> Iterator[str]:
    def named(outcome: str) -> str:
        return ", ".join(each.name for each in parameters if each.outcome == outcome)

    if not solution.converged:
        yield say("The fit did not come to rest. Check the log's hours, the probes' places and the hours of stripping.")
    if not (named("fitted") or named("ruled out")):
        yield say("The log determines nothing, so no model is written.")
    if names := named("open"):
        yield (
            say(
                "The log cannot determine {names}: the model's values stay. Log for longer, well past the peak "
                "and the stripping, put a sensor near each kind of face, or --hold what is known.",
                names=names,
            )
        )
    if names := named("ruled out"):
        yield say(
            "The log cannot determine {names}, but rules out the model's values. A guess is marked as assumed.",
            names=names,
        )
    if names := named("unfelt"):
        yield say("No sensor feels {names} within the log's hours: the model's values stay.", names=names)


def _on_curves(sensors: Sequence[SiteSensor], casts: Mapping[str, float], is_fitted: bool) -> Iterator[str]:
    if poor := [
        say("{probe} by {rms_K:.1f} K", probe=each.probe, rms_K=each.rms_K) for each in sensors if each.rms_K > _POOR
    ]:
        yield (
            say(
                "The model {still}misses {probes} (RMS), so something else in it is wrong, and the intervals "
                "may be too. Check the air, the sun, the hours of casting and stripping, and the probes.",
                still=say("still ") * is_fitted,
                probes=joined(poor),
            )
        )
    if is_fitted and (hours := max(each.measured.hours[-1] - casts[each.probe] for each in sensors)) < _SHORT:
        yield (
            say(
                "The log ends {hours:.0f} h after casting. Heat that comes later follows from the law's shape "
                "alone, and the interval of a fitted total may be too narrow. Log for three days or more.",
                hours=hours,
            )
        )
    for each in sensors:
        early = each.measured.between(0, casts[each.probe] + 3 * SETTLING)
        if len(early.hours) and abs(off := float(np.mean(each.after.at(early.hours) - early.values))) > _OFF_AT_FIRST:
            yield (
                say(
                    "In its first hours the model is {off:+.1f} K off at {probe}. The fit takes the starting "
                    "temperature as given, and makes up for a wrong one with the heat: give the measured one.",
                    off=off,
                    probe=each.probe,
                )
            )
