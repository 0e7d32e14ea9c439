"""The report's section on stripping, from the summary alone."""

from typing import Any

import numpy as np
from markupsafe import Markup

from ww_bridge.messages import say
from ww_bridge.rendering.chart import Curve, chart


def stripping_section(summary: dict[str, Any]) -> dict[str, Any]:
    """What its template needs beside the summary."""
    pours, notes = summary.get("stripping", []), dict[str, list[str]]()
    for pour in pours:
        for note in pour["notes"]:
            notes.setdefault(note, []).extend(pour["parts"])
    kinds = [
        (
            ("strength_MPa", "strength", say("Compressive strength, MPa")),
            say("Compressive strength by maturity at the weakest point of the formed faces."),
        ),
        (
            ("thermal_shock_K", "thermal_shock", say("Thermal shock, K")),
            say(
                "The warmest face in its forms, less the next day's coldest air. Estimated after the model's stripping."
            ),
        ),
        (
            ("surface_index", "surface_index", say("Surface index")),
            say(
                "The largest crack index of the sides after a stripping at that hour. The lines are rough "
                "estimates, which may be too low: read no hour from them. Any dots are solved."
            ),
        ),
    ]
    charts = [(drawing, caption) for kind, caption in kinds if (drawing := _chart(pours, *kind))]
    return {"stripping_notes": notes, "stripping_charts": charts}


def _chart(pours: list[dict[str, Any]], column: str, criterion: str, label: str) -> Markup | None:
    shown = [pour for pour in pours if any(value is not None for value in pour["curves"][column])]
    curves = [
        Curve(", ".join(pour["parts"]), pour["curves"]["hour"], np.array(pour["curves"][column], dtype=float))
        for pour in shown
    ]
    for pour in shown:
        if solved := pour[criterion].get("solved"):
            label_of_dots = say("{parts}, solved", parts=", ".join(pour["parts"]))
            hours, values = ([each[key] for each in solved] for key in ("hour", "index"))
            curves.append(Curve(label_of_dots, hours, np.array(values), "markers", shown.index(pour)))
    stated = [limit for pour in shown if (limit := pour[criterion]["limit"]) is not None]
    limits: dict[str, float] = {say("limit {limit:g}", limit=limit): limit for limit in stated}
    return chart(curves, say("Hours after the pour"), label, limits=limits, hours=True, height=190) if curves else None
