"""A fit's page and table."""

from pathlib import Path

from markupsafe import Markup

from ww_bridge.calibration.result import Comparison, Fit
from ww_bridge.messages import say
from ww_bridge.output_folders.whole import output_folder
from ww_bridge.rendering.chart import Curve, chart
from ww_bridge.rendering.page import render
from ww_bridge.text_files.csvfile import write_csv


def write_fit(fit: Fit, out: Path) -> None:
    """Write fit.html, fit.toml and fit.csv."""
    rows = (
        (c.label, age, c.unit, measured, fitted)
        for c in fit.comparisons
        for age, measured, fitted in zip(c.age, c.measured, c.fitted, strict=True)
    )
    with output_folder(out, ["fit.html", "fit.toml", "fit.csv"], job="fit") as folder:
        page = render("fit/page.html", title=fit.title, fit=fit, charts=_charts(fit))
        (folder / "fit.html").write_text(page, encoding="utf-8")
        (folder / "fit.toml").write_text(fit.to_toml(), encoding="utf-8")
        write_csv(folder / "fit.csv", ["series", "effective_age_h", "unit", "measured", "fitted"], rows)


def _charts(fit: Fit) -> list[Markup]:
    charts = []
    for quantity in dict.fromkeys(comparison.quantity for comparison in fit.comparisons):
        group = [comparison for comparison in fit.comparisons if comparison.quantity == quantity]
        grid, law = max((comparison.curve for comparison in group), key=lambda curve: curve[0][-1])
        of_heat = "heat" in fit.keys
        per, x_label = (1, say("Effective age at 20 °C, h")) if of_heat else (24, say("Effective age at 20 °C, d"))
        data = [Curve(c.label, c.age[_few(c)] / per, c.measured[_few(c)], "markers") for c in group]
        curves = [*data, Curve(say("fitted law"), grid / per, law, colour=7)]
        charts.append(
            chart(
                curves,
                x_label,
                say("{quantity}, {unit}", quantity=quantity, unit=group[0].unit),
                hours=of_heat,
                log_x=not of_heat,
            )
        )
        if of_heat:
            misses = [Curve(c.label, c.age[_few(c)], (c.fitted - c.measured)[_few(c)]) for c in group]
            misses.append(Curve("", grid[[0, -1]], [0, 0], "dotted", 7))
            charts.append(chart(misses, x_label, say("Fit less data, {unit}", unit=group[0].unit), hours=True))
    return charts


def _few(comparison: Comparison) -> slice:
    return slice(None, None, len(comparison.age) // 300 + 1)
