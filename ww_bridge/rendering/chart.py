"""Line charts as inline SVG. A plotting library would take longer to import and draw than a small run to solve."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from markupsafe import Markup
from numpy.typing import ArrayLike

from ww_bridge.arrays import Floats
from ww_bridge.rendering.page import drawn

COLOURS = ("#0b62a4", "#d1550a", "#1a8a5a", "#a23b8f", "#8a6d00", "#3aa0c9", "#c21f3a", "#555555")
_LEFT, _TOP = 58, 10


@dataclass(frozen=True)
class Curve:
    """One line or set of markers. Curves of one `colour` number share a colour; NaN breaks the line."""

    label: str
    x: ArrayLike
    y: ArrayLike
    style: Literal["solid", "dashed", "dotted", "markers"] = "solid"
    colour: int | None = None


Chart = dict[str, Any]


def chart(curves: Sequence[Curve], x_label: str, y_label: str, **options: Any) -> Markup:
    """A chart with its legend, in the page's language. The options are those of `chart_data`."""
    return drawn("chart", chart_data(curves, x_label, y_label, **options))


def chart_data(
    curves: Sequence[Curve],
    x_label: str,
    y_label: str,
    *,
    limits: Mapping[str, float] | None = None,
    log_x: bool = False,
    hours: bool = False,
    width: int = 720,
    height: int = 272,
) -> Chart:
    """As plain data. `limits` are labelled horizontal lines; `hours` puts the x ticks on whole days."""
    limits, right, bottom = limits or {}, width - 22, height - 40
    data = [(_abscissa(c.x, log_x), np.asarray(c.y, dtype=float)) for c in curves]
    x_low, x_high = _extent([x for x, _ in data])
    y_ticks = ticks(*_extent([y for _, y in data] + [np.array(list(limits.values()), dtype=float)]))
    if y_ticks[0] and any(_lies_at(y, y_ticks[0]) for _, y in data):
        y_ticks.insert(0, 2 * y_ticks[0] - y_ticks[1])
    left = max(_LEFT, 30 + 7 * max(len(f"{tick:g}") for tick in y_ticks))
    if log_x:
        x_low, x_high = math.floor(x_low), math.ceil(x_high)
        x_ticks = [(float(power), 10.0**power) for power in range(x_low, x_high + 1)]
    else:
        most = min((right - left) // (16 + 7 * len(f"{x_high:.0f}")), 9)
        in_days = hours and x_high - x_low >= 24
        candidates = _day_ticks(x_low, x_high, most) if in_days else ticks(x_low, x_high, min(most, 8))
        x_ticks = [(t, t) for t in candidates if x_low - 1e-9 <= t <= x_high + 1e-9]

    def across(x: ArrayLike) -> Floats:
        return np.round(left + np.subtract(x, x_low) / (x_high - x_low) * (right - left), 1)

    def down(y: ArrayLike) -> Floats:
        return np.round(bottom - np.subtract(y, y_ticks[0]) / (y_ticks[-1] - y_ticks[0]) * (bottom - _TOP), 1)

    lines = [
        {
            "label": curve.label if np.isfinite(y).any() else "",
            "style": _style(curve, n),
            "colour": COLOURS[(n if curve.colour is None else curve.colour) % len(COLOURS)],
            "path": _path(across(x), down(y), curve.style == "markers"),
        }
        for n, (curve, (x, y)) in enumerate(zip(curves, data, strict=True))
    ]
    return {
        "size": (width, height),
        "box": (left, right, _TOP, bottom),
        "lines": lines,
        "x_ticks": [(float(across(t)), value) for t, value in x_ticks],
        "y_ticks": [(float(down(t)), t) for t in y_ticks],
        "limits": [(float(down(value)), label) for label, value in limits.items()],
        "x_label": x_label,
        "y_label": y_label,
    }


def ticks(low: float, high: float, most: int = 6) -> list[float]:
    """Round numbers that enclose the range."""
    rough = (high - low) / most
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(decade * factor for factor in (1, 2, 5, 10, 20) if decade * factor >= rough)
    return [n * step for n in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def _lies_at(values: Floats, level: float) -> bool:
    """Whether a curve stays there, as steady air does. The axis would hide it."""
    known = values[np.isfinite(values)]
    return known.size > 1 and bool(np.allclose(known, level))


def _style(curve: Curve, number: int) -> str:
    """Once the colours are used up, lines are told apart by their dashes."""
    turn = (number if curve.colour is None else curve.colour) // len(COLOURS)
    return ("solid", "dashed", "dotted")[turn % 3] if curve.style == "solid" else curve.style


def _day_ticks(low: float, high: float, most: int) -> list[float]:
    step = next((s for s in (6, 12, 24, 48, 96, 168, 336, 672, 1344, 2016) if s * most >= high - low), None)
    return [n * step for n in range(int(low // step), int(high // step) + 1)] if step else ticks(low, high, most - 1)


def _abscissa(x: ArrayLike, log: bool) -> Floats:
    values = np.asarray(x, dtype=float)
    return np.log10(np.where(values > 0, values, np.nan)) if log else values


def _extent(arrays: list[Floats]) -> tuple[float, float]:
    values = np.concatenate([np.zeros(0), *arrays])
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    margin = 0.0 if high - low > 1e-6 * max(abs(low), abs(high), 1e-6) else 0.05 * abs(high) + 0.5
    return low - margin, high + margin


def _path(x: Floats, y: Floats, markers: bool) -> str:
    commands, pen, last = [], "M", None
    for point in zip(x.tolist(), y.tolist(), strict=True):
        if not math.isfinite(point[0] + point[1]):
            pen = "M"
        elif point != last:
            commands.append(f"M{point[0]} {point[1]}h0" if markers else f"{pen}{point[0]} {point[1]}")
            pen, last = "L", point
    return "".join(commands)
