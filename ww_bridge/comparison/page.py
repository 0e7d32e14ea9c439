"""The pages with the curves overlaid."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

import numpy as np

from ww_bridge.comparison.findings import UNITS, Comparison, GaugeFit, LogComparison
from ww_bridge.comparison.gauges import GaugeOverlay
from ww_bridge.comparison.histories import COLUMNS, History, Place, Run
from ww_bridge.comparison.log import Overlay
from ww_bridge.comparison.runs import Tolerances
from ww_bridge.messages import say
from ww_bridge.rendering.chart import Curve, chart
from ww_bridge.rendering.page import render
from ww_bridge.results.results import COMPONENTS

_STYLES: tuple[Literal["solid", "dashed", "dotted"], ...] = ("solid", "dashed", "dotted")
_AXES = {"temperature": say("Temperature, °C"), "stress": say("Stress, MPa"), "index": say("Index")}
_QUANTITIES = {
    "temperature_C": say("Temperature"),
    "temperature_mean_C": say("Mean temperature"),
    "crack_index": say("Crack index"),
    "macro_crack_index": say("Macro-crack index"),
    "stress_mean_MPa": say("Mean stress"),
    "stress_max_MPa": say("Largest stress"),
    "stress_min_MPa": say("Smallest stress"),
    "free_strain_um_m": say("Free strain"),
    **{f"s{component}_MPa": f"σ{component}" for component in COMPONENTS},
    **{f"e{component}_um_m": f"ε{component}" for component in COMPONENTS},
    "hoop_MPa": say("Hoop stress"),
    "hoop_um_m": say("Hoop strain"),
}
_MOST_READINGS = 3000


def runs_page(comparison: Comparison, runs: Sequence[Run], tolerances: Tolerances) -> str:
    """The differences of each pair, and for each place that two runs have, its curves."""
    places = [p for p in dict.fromkeys(p for run in runs for p in run.places) if sum(p in r.places for r in runs) > 1]
    return render(
        "compare/runs.html",
        title=say("Comparison of runs"),
        comparison=comparison,
        runs=runs,
        tolerances=tolerances,
        units=UNITS,
        quantities=_QUANTITIES,
        places={str(place): list(_charts(place, runs)) for place in places},
    )


def _charts(place: Place, runs: Sequence[Run]) -> Iterator[Any]:
    """A colour for each run. Of stresses, a chart for each that is not slight beside the largest.

    They end where only one run goes on.
    """
    sizes = {
        key: max(np.abs(run.places[place][key].values).max() for run in having)
        for key in COLUMNS[place.kind]
        if (having := [run for run in runs if key in run.places.get(place, {})])
    }
    largest = max((size for key, size in sizes.items() if COLUMNS[place.kind][key] == "stress"), default=0)
    for key, size in sizes.items():
        kind = COLUMNS[place.kind][key]
        if kind != "stress" or size >= 0.1 * largest:
            found = {n: run.places[place][key] for n, run in enumerate(runs) if key in run.places.get(place, {})}
            end = sorted(each.hours[-1] for each in found.values())[-2:][0]
            curves = [Curve(runs[n].label, *_up_to(end, each), _STYLES[n % 3], n) for n, each in found.items()]
            yield _QUANTITIES[key], chart(curves, say("Time, h"), _AXES[kind], hours=True, width=400, height=170)


def _up_to(end: float, history: History) -> History:
    """With the first value beyond it."""
    count = np.searchsorted(history.hours, end) + 1
    return History(history.hours[:count], history.values[:count])


def log_page(comparison: LogComparison, name: str, overlays: Sequence[Overlay | GaugeOverlay]) -> str:
    """The errors, and for each probe its curves under the log."""
    curves: dict[tuple[str, str], list[Curve]] = {}
    for fit, computed, measured in overlays:
        title, axis = fit.probe, _AXES["temperature"]
        if isinstance(fit, GaugeFit):
            title, axis = _gauge(fit), _AXES["stress"] if fit.unit == "MPa" else say("Strain, µm/m")
        own = curves.setdefault((title, axis), [])
        shown = thinned(measured.between(computed.hours[0], computed.hours[-1]))
        if not any(np.array_equal(curve.x, shown.hours) for curve in own if curve.style == "markers"):
            own.insert(0, Curve("" if own else name, *shown, "markers", 7))
        number = sum(curve.style == "solid" for curve in own)
        own.append(Curve(fit.run, *_up_to(measured.hours[-1], computed), "solid", number))
    charts = {title: chart(own, say("Time, h"), axis, hours=True) for (title, axis), own in curves.items()}
    return render(
        "compare/log.html",
        title=say("Comparison with a log"),
        comparison=comparison,
        name=name,
        charts=charts,
        gauge=_gauge,
    )


def _gauge(fit: GaugeFit) -> str:
    return say("{name}: {text}", name=fit.probe, text=_QUANTITIES.get(fit.quantity, fit.quantity))


def thinned(history: History) -> History:
    """The lowest and the highest of each few readings, so that a long log keeps its spikes and the page stays small."""
    if len(history.hours) <= _MOST_READINGS:
        return history
    groups = np.array_split(np.arange(len(history.hours)), _MOST_READINGS // 2)
    kept = np.unique([group[pick(history.values[group])] for group in groups for pick in (np.argmin, np.argmax)])
    return History(history.hours[kept], history.values[kept])
