"""What the fit of a model to a site's log gives, and its page."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import numpy as np

from ww_bridge.calibration.result import Parameter
from ww_bridge.comparison.histories import History
from ww_bridge.comparison.page import thinned
from ww_bridge.messages import say
from ww_bridge.model import Model
from ww_bridge.rendering.chart import Curve, chart
from ww_bridge.rendering.page import render
from ww_bridge.text_files.csvfile import write_csv


@dataclass(frozen=True)
class SiteInput(Parameter):
    """An input under its key in the model. `value` is what the written model has, and `before` what it had."""

    before: float
    outcome: Literal["fitted", "ruled out", "open", "unfelt"]

    @property
    def verdict(self) -> str:
        """The outcome in words."""
        return {
            "fitted": say("fitted"),
            "ruled out": say("not determined, but the old value is ruled out: assumed"),
            "open": say("not determined: kept"),
            "unfelt": say("no sensor feels it: kept"),
        }[self.outcome]


@dataclass(frozen=True)
class SiteSensor:
    """A sensor's readings, and its probe in the model as it was and as it is written."""

    probe: str
    measured: History
    before: History
    after: History

    def _errors(self, computed: History) -> Any:
        return computed.at(self.measured.hours) - self.measured.values

    @property
    def rms_before_K(self) -> float:
        """Of the model as it was, less the log."""
        return float(np.sqrt(np.mean(self._errors(self.before) ** 2)))

    @property
    def rms_K(self) -> float:
        """Of the written model."""
        return float(np.sqrt(np.mean(self._errors(self.after) ** 2)))

    @property
    def peak_error_K(self) -> float:
        """The written model's highest temperature at the hours of the readings, less the highest reading."""
        return float(self.after.at(self.measured.hours).max() - self.measured.values.max())


@dataclass(frozen=True)
class SiteFit:
    """`changes` turn the model into the fitted one, marks included; they are empty if the log determines nothing."""

    parameters: tuple[SiteInput, ...]
    sensors: tuple[SiteSensor, ...]
    changes: dict[str, Any]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def write_site_fit(fit: SiteFit, model: Model, log: str, folder: Path) -> None:
    """Write fit.html and fit.csv."""
    charts, misses, rows = {}, [], []
    for sensor in fit.sensors:
        shown = thinned(sensor.measured)
        curves = [Curve(log, *shown, "markers", 7), Curve(say("the model as it was"), *sensor.before, "dashed", 0)]
        curves += [Curve(say("as fitted"), *sensor.after, "solid", 1)] if fit.changes else []
        charts[sensor.probe] = chart(curves, say("Time, h"), say("Temperature, °C"), hours=True)
        misses.append(Curve(sensor.probe, shown.hours, sensor.after.at(shown.hours) - shown.values))
        hours, values = sensor.measured
        columns = hours, values, sensor.before.at(hours), sensor.after.at(hours)
        rows += [(sensor.probe, *row) for row in zip(*(column.tolist() for column in columns), strict=True)]
    misfit = chart(misses, say("Time, h"), say("Model less log, K"), hours=True)
    page = render(
        "fit/site.html",
        title=say("{title}: fitted to {log}", title=model.title, log=log),
        project=model.project,
        fit=fit,
        charts=charts,
        misfit=misfit,
    )
    (folder / "fit.html").write_text(page, encoding="utf-8")
    write_csv(folder / "fit.csv", ["probe", "time_h", "measured_C", "before_C", "fitted_C"], rows)
