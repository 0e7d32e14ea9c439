"""The differences between two runs."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ww_bridge.comparison.findings import Difference, Kind, Pair
from ww_bridge.comparison.histories import COLUMNS, History, Place, Run, common_hours, common_span
from ww_bridge.errors import Fault, InputError
from ww_bridge.messages import joined, listed, say
from ww_bridge.messages.dates import in_hours, rounded_hours
from ww_bridge.model.service import case_in_words

LEAST_PEAK = 0.01
"""In MPa: the peak stress counts as at least this, so that rounding noise in unstressed runs is no difference."""
_MAXIMA: dict[str, Kind] = {"peak_temperature_C": "temperature", "crack_index": "index", "macro_crack_index": "index"}


@dataclass(frozen=True)
class Tolerances:
    """In K, in per cent of the peak stress, and as an index; above an index of 1 that is a share of it."""

    temperature: float
    stress: float
    index: float

    def of(self, kind: Kind, scale: float) -> float:
        """For that peak stress, or for an index of that size."""
        return {
            "temperature": self.temperature,
            "stress": self.stress / 100 * max(scale, LEAST_PEAK),
            "index": self.index * max(scale, 1.0),
        }[kind]


def compare_pair(first: Run, second: Run, tolerances: Tolerances, different_keys: tuple[str, ...] | None) -> Pair:
    """Raises `InputError` if there is nothing to compare."""
    shared = list(_shared(first, second))
    if not shared:
        message = f"{first.label} and {second.label} have no probe or section in common, over common hours"
        raise InputError(Fault("", message, "Give both models probes or sections of the same names, and run them."))
    peaks = _peak_stresses(shared)
    found = [_difference(place, key, *both, tolerances, peaks.get(place.case, 0.0)) for place, key, both in shared]
    found += _maxima(first.summary, second.summary, tolerances)
    found.sort(key=lambda difference: -abs(difference.size) / max(difference.tolerance, 1e-12))
    return Pair(first.label, second.label, tuple(found), _verdicts(first.summary, second.summary), different_keys)


def left_out(first: Run, second: Run) -> Iterator[str]:
    """Warnings of all that only one of the two has."""
    for own, other in ((first, second), (second, first)):
        cases = {None, *other.summary.get("service", {})}
        alone: list[str] = [
            say("service case {case}", case=case_in_words(case))
            for case in own.summary.get("service", {})
            if case not in cases
        ]
        for place in (place for place in own.places if place.case in cases):
            if place not in other.places:
                alone.append(place.label)
            else:
                alone += [
                    say("{key} at {place}", key=key, place=place)
                    for key in own.places[place]
                    if key not in other.places[place]
                ]
        if alone:
            yield say(
                "Not compared, as it is in {label} but not in {other}: {alone}.",
                label=own.label,
                other=other.label,
                alone=joined(dict.fromkeys(alone)),
            )
    extents: dict[str, list[str]] = {}
    for place in (place for place in first.places if place in second.places):
        one, another = (next(iter(run.places[place].values())) for run in (first, second))
        if not np.allclose(one.hours[[0, -1]], another.hours[[0, -1]]):
            extents.setdefault(_extent(one, another), []).append(str(place))
    for extent, places in extents.items():
        yield say(
            "{label} and {other} cover different hours, so these are {extent}: {places}.",
            label=first.label,
            other=second.label,
            extent=extent,
            places=joined(places),
        )


def _extent(one: History, other: History) -> str:
    start, end = common_span(one, other)
    if start >= end:
        return say("not compared")
    if np.isclose(one.hours[0], other.hours[0]):
        return say("compared only up to {end:g} h", end=rounded_hours(end))
    return say("compared only from {start:g} to {end:g} h", start=rounded_hours(start), end=rounded_hours(end))


def _shared(first: Run, second: Run) -> Iterator[tuple[Place, str, tuple[History, History]]]:
    for place, columns in first.places.items():
        for key, history in columns.items():
            if (other := second.places.get(place, {}).get(key)) is not None:
                start, end = common_span(history, other)
                if start < end and len(common_hours(history, other)):
                    yield place, key, (history, other)


def _peak_stresses(shared: list[tuple[Place, str, tuple[History, History]]]) -> dict[str | None, float]:
    """By case: the largest stress, in tension or compression, of the run in which that is smaller."""
    peaks: dict[str | None, Any] = {}
    for place, key, both in shared:
        if COLUMNS[place.kind][key] == "stress":
            own = [np.abs(history.between(*common_span(*both)).values).max(initial=0) for history in both]
            peaks[place.case] = np.maximum(peaks.get(place.case, 0.0), own)
    return {case: float(both.min()) for case, both in peaks.items()}


def _difference(place: Place, key: str, first: History, second: History, limits: Tolerances, peak: float) -> Difference:
    kind, hours = COLUMNS[place.kind][key], common_hours(first, second)
    if kind == "index":  # it jumps when the concrete sets, so only its maxima can be compared
        spans = (history.between(*common_span(first, second)) for history in (first, second))
        (at_one, one), (at_other, other) = (
            (span if len(span.hours) else History(hours, whole.at(hours))).peak()
            for span, whole in zip(spans, (first, second), strict=True)
        )
        return Difference(kind, key, str(place), _when(at_one, at_other), one, other, limits.of(kind, min(one, other)))
    hour = hours[np.abs(second.at(hours) - first.at(hours)).argmax()]
    one, other = float(first.at(hour)), float(second.at(hour))
    return Difference(kind, key, str(place), _when(hour), one, other, limits.of(kind, peak))


def _maxima(first: dict[str, Any], second: dict[str, Any], limits: Tolerances) -> Iterator[Difference]:
    for key, kind in _MAXIMA.items():
        one, other = first.get(key), second.get(key)
        if isinstance(one, float | int) and isinstance(other, float | int):
            at = [summary.get(f"{key.removesuffix('_C')}_at") or {} for summary in (first, second)]
            where = say("maximum of the run, in ") + listed(dict.fromkeys(map(_where, at)))
            when = _when(*(each.get("time_h", np.nan) for each in at))
            yield Difference(kind, key, where, when, one, other, limits.of(kind, min(one, other)))


def _where(at: dict[str, Any]) -> str:
    x, y, z = [round(x, 2) + 0.0 for x in at.get("position_m", [np.nan] * 3)]
    return say("{part} at ({x:.2f}, {y:.2f}, {z:.2f})", part=at.get("part"), x=x, y=y, z=z) + (
        say(" in service case {case}", case=case_in_words(at["case"])) if "case" in at else ""
    )


def _when(*hours: float) -> str:
    return listed(dict.fromkeys(map(in_hours, hours)))


def _verdicts(first: dict[str, Any], second: dict[str, Any]) -> dict[str, tuple[str, str]]:
    one, other = first.get("verdicts", {}), second.get("verdicts", {})
    return {
        verdict["label"]: (
            one.get(key, {}).get("outcome", say("not checked")),
            other.get(key, {}).get("outcome", say("not checked")),
        )
        for key, verdict in (other | one).items()
        if any(each.get(key, {}).get("margin") is not None for each in (one, other))
    }
