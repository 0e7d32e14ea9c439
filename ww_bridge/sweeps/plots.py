"""The figures of a sweep's report."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from markupsafe import Markup

from ww_bridge.messages import say
from ww_bridge.rendering.chart import COLOURS, Curve, chart
from ww_bridge.sweeps.plan import Plan
from ww_bridge.sweeps.runs import Run, by_variant
from ww_bridge.sweeps.table import RESULTS, value_in
from ww_bridge.sweeps.values import is_number
from ww_bridge.sweeps.variants import Row

Figure = tuple[Markup, str]
_MOST_AXES = 4
_MOST_POINTS = 400


def figures(plan: Plan, runs: Sequence[Run], content: dict[str, Any]) -> list[Figure]:
    """Each with its caption."""
    if plan.draws:
        return [
            *_probabilities(plan, runs, content),
            *_distributions([run for run in runs if run.index < len(plan.draws)]),
        ]
    keys = [key for key in RESULTS if any(run.result(key) is not None for run in runs)]
    every = [(axis, key) for axis in _axes(plan, runs) or [""] for key in keys]
    return [_against(plan, runs, *each) for each in [each for each in every if _varies(plan, runs, *each)] or every]


def _varies(plan: Plan, runs: Sequence[Run], axis: str, key: str) -> bool:
    """Whether that parameter has any effect on that result, or on its value in a section or part."""
    return any(
        len({(run.result(key), *_places(run, key).values()) for _, run in points if not run.error}) > 1
        for points in _series(plan, runs, axis).values()
    )


def _axes(plan: Plan, runs: Sequence[Run]) -> list[str]:
    """The parameters that are worth an x axis. Columns of a table change together, so none of several is.

    Nor is one with an infinite value, such as the length of an endless member, whose run could not be drawn.
    """
    names = [*(plan.table.columns if len(plan.table.columns) == 1 else ()), *plan.grid]
    values = {name: [value_in(plan, run, name) for run in runs] for name in names}
    numeric = [name for name, own in values.items() if all(map(is_number, own)) and len(set(own)) > 1]
    finite = [name for name in numeric if np.isfinite(np.array(values[name], dtype=float)).all()]
    return [plan.search.parameter] if plan.search else finite[:_MOST_AXES]


def _series(plan: Plan, runs: Sequence[Run], axis: str) -> dict[str, list[tuple[float, Run]]]:
    """Runs that differ only along the axis, in its order. Without an axis, all by their variant's number."""
    series: dict[str, list[tuple[float, Run]]] = {}
    for run in runs:
        variant = replace(run.variant, row=Row("", {})) if axis in plan.table.columns else run.variant
        label = variant.label(without=axis) if axis else ""
        series.setdefault(label, []).append((value_in(plan, run, axis) if axis else run.variant.number, run))
    return {label: sorted(points, key=lambda point: point[0]) for label, points in series.items()}


def _curves(lines: dict[str, list[tuple[float, Any]]], *, joined: bool) -> list[Curve]:
    """Markers on lines; where there are more lines than colours, all in one colour and without a legend."""
    curves, few = [], len(lines) <= len(COLOURS)
    for number, (label, points) in enumerate(lines.items()):
        x, y = np.array(points, dtype=float).T
        colour = number if few else 0
        curves += [Curve(label if few else "", x, y, "solid", colour)] if joined else []
        curves.append(Curve("", x, y, "markers", colour))
    return curves


def _against(plan: Plan, runs: Sequence[Run], axis: str, key: str) -> Figure:
    series = _series(plan, runs, axis)
    lines = {label: [(x, run.result(key)) for x, run in points] for label, points in series.items()}
    caption = say(
        "{results}, against {parameter}. Each marker is a run.",
        results=RESULTS[key],
        parameter=axis or say("the number of the variant"),
    )
    if len(series) == 1 and axis:
        [points] = series.values()
        lines = _by_place(points, key) or lines
    if len(lines) > len(COLOURS):
        caption += say(" A line joins runs whose other parameters are the same.")
    drawing = chart(_curves(lines, joined=bool(axis)), axis or say("Variant"), RESULTS[key], limits=_limit(runs, key))
    return drawing, caption


def _by_place(points: Sequence[tuple[float, Run]], key: str) -> dict[str, list[tuple[float, Any]]]:
    """A line for each section or part, where there are several. Of the service cases it shows the largest."""
    places = [_places(run, key) for _, run in points]
    names = list(dict.fromkeys(name for found in places for name in found))
    if not 1 < len(names) < len(COLOURS):
        return {}
    lines = {name: [(x, found.get(name)) for (x, _), found in zip(points, places, strict=True)] for name in names}
    tops = [(run.result(key), max(found.values())) for (_, run), found in zip(points, places, strict=True) if found]
    if any(verdict is not None and verdict > top + 1e-3 for verdict, top in tops):  # a probe can govern
        lines[say("governing")] = [(x, run.result(key)) for x, run in points]
    return lines


def _places(run: Run, key: str) -> dict[str, float]:
    groups = {"crack_index": [run.result("parts")], "macro_crack_index": [run.result("sections")]}.get(key, [])
    cases = [case["sections"] for case in (run.result("service") or {}).values()] if key == "macro_crack_index" else []
    found: dict[str, float] = {}
    for suffix, group in [*(("", group) for group in groups), *((say(", in service"), case) for case in cases)]:
        for name, entry in (group or {}).items():
            if entry[key] is not None:
                found[name + suffix] = max(entry[key], found.get(name + suffix, entry[key]))
    return found


def _limit(runs: Sequence[Run], key: str) -> dict[str, float]:
    """The limit, if all runs have the same."""
    verdict = key.removesuffix("_C").removesuffix("_K")
    limits = {run.result("verdicts", verdict, "limit") for run in runs} - {None}
    return {say("limit {limit:g}", limit=limit): limit for limit in limits} if len(limits) == 1 else {}


def _probabilities(plan: Plan, runs: Sequence[Run], content: dict[str, Any]) -> Iterator[Figure]:
    firsts = [own[0] for own in by_variant(runs).values()]
    for axis in _axes(plan, firsts):
        series = _series(plan, firsts, axis)
        for event in ("through_cracks", "surface_cracks"):
            found = {each["variant"]: each["probabilities"].get(event, {}) for each in content["variants"]}
            lines = {
                bound: {
                    label: [(x, 100 * found[run.variant.number].get(bound, np.nan)) for x, run in points]
                    for label, points in series.items()
                }
                for bound in ("probability", "low", "high")
            }
            curves = _curves(lines["probability"], joined=True)
            for bounds in (_curves(lines[bound], joined=False) for bound in ("low", "high")):
                curves += [Curve("", curve.x, curve.y, "dotted", curve.colour) for curve in bounds]
            if label := next((entry["label"] for entry in found.values() if entry), ""):
                yield (
                    chart(curves, axis, say("Probability, %")),
                    say("{label}. The confidence interval is dotted.", label=label),
                )


def _distributions(runs: Sequence[Run]) -> Iterator[Figure]:
    groups = list(by_variant(runs).values())
    for key in ("macro_crack_index", "crack_index", "peak_temperature_C"):
        curves = []
        for own in groups[: len(COLOURS)]:
            if values := sorted(value for run in own if (value := run.result(key)) is not None):
                picked = np.unique(np.linspace(0, len(values) - 1, _MOST_POINTS).round().astype(int))
                curves.append(
                    Curve(own[0].variant.label(), 100 * (picked + 0.5) / len(values), np.take(values, picked))
                )
        if curves:
            caption = say("{results}, over the random samples that ran, in ascending order.", results=RESULTS[key])
            caption += say(" The first {count} variants.", count=len(COLOURS)) * (len(groups) > len(COLOURS))
            yield chart(curves, say("Samples below the value, %"), RESULTS[key], limits=_limit(runs, key)), caption
