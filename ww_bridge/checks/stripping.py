"""When each pour's forms may come off."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.checks.assessment import Assessment
from ww_bridge.checks.forms import Formed, Maturing
from ww_bridge.checks.restripping import GRID, Restripped, restripped
from ww_bridge.checks.surface_index import (
    FOLLOWING,
    OtherRuns,
    Trial,
    confirmed,
    estimated_index,
    from_which_on,
    is_hopeless,
    trials_in,
)
from ww_bridge.laws.maturity import AGE_28_DAYS
from ww_bridge.messages import said, say
from ww_bridge.model import Stripping
from ww_bridge.problem.duration import unpaused
from ww_bridge.problem.problem import Problem
from ww_bridge.problem.timegrid import index_of

_SHOCK_MARGIN = 1.0  # K, on a shock that is estimated a day or more after the model's stripping
_FOUND, _AFTER_THE_RUN, _NOT_CHECKED, _NOT_STATED = "found", "after the run", "not checked", "not stated"
_HOPELESS, _UNCONFIRMED = "exceeded however late", "not confirmed"

Data = dict[str, Any]


def stripping_hours(assessment: Assessment, other_runs: OtherRuns) -> list[Data]:
    """For `summary.json`. Hours count from each pour."""
    run, found = assessment.hardening, []
    problem, stated = run.problem, run.problem.model.stripping or Stripping()
    others = restripped(problem, run.forms.sides)
    own = trials_in(assessment, others, stated.surface_index) if stated.surface_index else {}
    for pour in run.forms.pours:
        names, is_frozen = [part.name for part in pour.parts], any(p.name in run.thermal.frost for p in pour.parts)
        hours, formed, weakest = _strengths(problem, pour, is_frozen)
        shock = np.fmax.reduce([_shock(problem, side, others[side]) for side in pour.formed] or [GRID * np.nan])
        trials = [own[pour.name], *other_runs.of(pour.name)] if pour.name in own else []
        criteria = {
            "strength": _by_strength(
                pour, hours, formed, max(stated.strength_of.get(n, stated.strength) for n in names)
            ),
            "frost": _by_strength(pour, hours, weakest, stated.frost_strength),
            "thermal_shock": _by_shock(pour, others, shock, stated.thermal_shock),
            "surface_index": _by_index(trials, stated.surface_index),
        }
        _mark_assumed(criteria, stated, names)
        governing, (shown, index) = _governing(criteria), estimated_index(pour, others)
        found.append(
            {
                "parts": names,
                "cast_h": pour.cast,
                "stripped_h": pour.stripped,
                "faces": list(dict.fromkeys(side.face.name for side in pour.formed)),
                "earliest_h": governing and criteria[governing]["hour"],
                "governed_by": governing,
                **criteria,
                "notes": [*_on_strength(pour, criteria, is_frozen), *_on_sides(pour, criteria, other_runs)],
                "curves": {
                    "hour": shown.tolist(),
                    "strength_MPa": np.interp(shown, hours, formed).round(2).tolist(),
                    "thermal_shock_K": np.interp(shown, GRID, shock).round(2).tolist(),
                    "surface_index": index.round(3).tolist(),
                },
            }
        )
    return found


def _criterion(pour: Maturing, limit: float, hour: float | None, met: bool | None) -> Data:
    """An hour after the model's own stripping is not solved."""
    is_later = hour is not None and pour.stripped is not None and hour > pour.stripped
    outcome = _AFTER_THE_RUN if hour is None else _FOUND
    return {"limit": limit, "hour": hour, "outcome": outcome, "estimate": is_later, "met": met}


def _without_hour(limit: float | None, outcome: str) -> Data:
    return {"limit": limit, "hour": None, "outcome": outcome, "estimate": False, "met": None}


def _mark_assumed(criteria: dict[str, Data], stated: Stripping, names: list[str]) -> None:
    given = stated.model_fields_set | ({"strength"} if set(names) <= stated.strength_of.keys() else set())
    for key, found in criteria.items():
        found["limit_assumed"] = found["limit"] is not None and key.replace("frost", "frost_strength") not in given


def _governing(criteria: dict[str, Data]) -> str | None:
    """None if the strength is not known, or if a criterion that applies has no hour."""
    hours = {key: each["hour"] for key, each in criteria.items() if each["outcome"] not in (_NOT_CHECKED, _NOT_STATED)}
    return None if "strength" not in hours or None in hours.values() else max(hours, key=hours.__getitem__)


def _strengths(problem: Problem, pour: Maturing, is_frozen: bool) -> tuple[Floats, Floats, Floats]:
    """Each hour, with the least compressive strength against the forms and anywhere, while the forms are on.

    Stripped concrete is cooler, so its strength errs low. Not so under mats that insulate better than the forms did:
    it then counts as maturing at the temperature of the air.
    """
    times, *solved = np.array(pour.rows).T
    hours, material = np.arange(math.floor(times[-1] - pour.cast) + 1.0), pour.parts[0].material
    ages = [np.interp(pour.cast + hours, times, own) for own in solved]
    for side in pour.formed:
        transfer, first = side.boundary.transfer, index_of(problem.times, side.stripped)
        if ((transfer[first:] > 0) & (transfer[first:] < 0.99 * transfer[first - 1])).any():
            air = problem.model.climates[side.exposure.climate].air(pour.cast + hours)
            since = np.clip(pour.cast + hours - side.stripped, 0, 1)
            gain = np.cumsum(since * material.maturity_rate(air))
            ages = [np.minimum(own, np.interp(side.stripped - pour.cast, hours, own) + gain) for own in ages]
    against, anywhere = (material.compression(own) * (np.nan if is_frozen else 1) for own in ages)
    return hours, against, anywhere


def _by_strength(pour: Maturing, hours: Floats, strength: Floats, needed: float) -> Data:
    if np.isnan(strength).any():
        return _without_hour(needed, _NOT_CHECKED)
    hour = next(iter(hours[strength >= needed].tolist()), None)
    met = None if pour.stripped is None else hour is not None and hour <= pour.stripped
    return _criterion(pour, needed, hour, met)


def _shock(problem: Problem, side: Formed, other: Restripped) -> Floats:
    """On `GRID`; NaN where the run does not cover the following day."""
    cast = side.part.cast or 0.0
    hours = np.arange(math.floor(problem.times[-1] - cast) + 1.0)
    if len(hours) <= FOLLOWING:
        return GRID * np.nan
    air = unpaused(problem.model.climates[side.exposure.climate]).air(hours + cast)
    coldest = np.lib.stride_tricks.sliding_window_view(air, int(FOLLOWING) + 1).min(axis=1)
    margin = _SHOCK_MARGIN * np.clip((cast + GRID - side.stripped) / 24, 0, 1)
    return other.in_forms + margin - np.interp(GRID, hours[: len(coldest)], coldest, right=np.nan)


def _by_shock(pour: Maturing, others: Mapping[Formed, Restripped], shock: Floats, limit: float) -> Data:
    """There is no hour until the warmest face has been cooling in its forms for a day.

    The model's own stripping may meet a limit that a later one would not.
    """
    if not (known := np.isfinite(shock)).any():
        return _without_hour(limit, _NOT_CHECKED)
    warmest = np.fmax.reduce([others[side].in_forms for side in pour.formed])
    has_peaked = GRID[np.nanargmax(warmest)] <= GRID[np.isfinite(warmest)][-1] - FOLLOWING
    own = np.interp([side.stripped - pour.cast for side in pour.formed], GRID, shock).max()
    hour = from_which_on(GRID[known], shock[known], limit) if has_peaked else None
    return _criterion(pour, limit, hour, bool(own <= limit) if np.isfinite(own) else None)


def _by_index(trials: list[Trial], limit: float | None) -> Data:
    """The first trial is the model's own run."""
    worst = dict(sorted((trial.hour, trial.index) for trial in trials))
    solved = {"solved": [{"hour": hour, "index": index} for hour, index in worst.items()]}
    if limit is None or not trials:
        return _without_hour(limit, _NOT_CHECKED if limit else _NOT_STATED) | solved
    own, best = trials[0], confirmed(trials, limit)
    outcome = _FOUND if best else _HOPELESS if is_hopeless(trials, limit) else _UNCONFIRMED
    met = False if own.index > limit else own.is_whole or None
    return _without_hour(limit, outcome) | solved | {"hour": best and best.hour, "met": met}


def _on_strength(pour: Maturing, criteria: dict[str, Data], is_frozen: bool) -> Iterator[str]:
    material = pour.parts[0].material
    if is_frozen:
        yield say("It freezes before it can bear frost, so maturity does not tell its strength.")
    elif criteria["strength"]["outcome"] == _NOT_CHECKED:
        yield say("Its strength is not followed: its material needs a hardening law and compressive_strength.")
    elif material.compressive_strength is None:
        strength = float(material.compression(AGE_28_DAYS))
        yield say(
            "Its compressive strength at 28 days is assumed to be the f_ck of {strength:.0f} MPa.", strength=strength
        )
    if any(" hardening." in text for text in material.estimates()):
        yield say("Its growth of strength is an estimate: test the concrete before the forms come off.")


def _on_sides(pour: Maturing, criteria: dict[str, Data], other_runs: OtherRuns) -> Iterator[str]:
    if not pour.formed:
        yield say("None of its sides is stripped within the run, so shock and surface index are not checked.")
    if pour.has_soffit:
        yield say("These hours are for its side forms. Its soffit stays propped until it can carry its loads.")
    for each in criteria["surface_index"]["solved"]:
        yield say("Stripped at {hour:g} h, its sides reach a surface index of {index:.2f}, as solved.", **each)
    if (outcome := criteria["surface_index"]["outcome"]) == _HOPELESS:
        yield say("Waiting longer gains little, so the stated surface index takes other measures.")
    elif outcome == _UNCONFIRMED and other_runs.failure:
        yield say("A run with another hour of stripping has failed: {error}", error=said(other_runs.failure))
    elif outcome == _UNCONFIRMED and other_runs.trials:
        yield say("No run has shown the surface index to be met until the concrete has cooled. Try a later stripping.")
    elif outcome == _UNCONFIRMED:
        yield say("Only `ww run` solves other hours of stripping for the surface index.")
