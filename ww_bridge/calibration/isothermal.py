"""The curves in an isothermal calorimeter's file, as heat per gram of binder against hours since mixing."""

import re

import numpy as np
from scipy.integrate import cumulative_trapezoid

from ww_bridge.arrays import Floats
from ww_bridge.calibration.columns import HEAT, POWER, Curve, curves_in, temperature_in
from ww_bridge.calibration.masses import grams_of_binder
from ww_bridge.calibration.mixing import since_mixing
from ww_bridge.calibration.options import HeatTest
from ww_bridge.calibration.records import Record, isothermal
from ww_bridge.messages import say
from ww_bridge.tables.numbers import numbers
from ww_bridge.tables.quantities import TEMPERATURE, match, measured, stated_unit
from ww_bridge.tables.series import until_last_time
from ww_bridge.tables.sheet import Sheet
from ww_bridge.tables.timeline import timeline
from ww_bridge.tables.units import unit_named

_UNSTEADY = "Give --test adiabatic or semi-adiabatic, or name the bath's column as `columns.temperature`."
_NUMBER, _CELSIUS = r"(\d+(?:[.,]\d+)?)", r"(?:°\s?|deg\s?)?C\b"
_STATED = re.compile(rf"temperatur\w*(?:[\s:=]*{_NUMBER}\s*{_CELSIUS}|[,\s(\[]+{_CELSIUS}[)\]:= ]+{_NUMBER})", re.I)
_ROOM = re.compile(r"ambient|room|raum|umgebung", re.I)


def read_isothermal(sheet: Sheet, test: HeatTest, temperature: float | None) -> list[Record]:
    """One record for each curve and temperature. `temperature` is the user's, for a file with a single one."""
    found, curves = [], curves_in(sheet)
    for curve in curves:
        part, own = _own_rows(sheet, curve)
        stated = _temperatures(part, own, several=len(curves) > 1)
        hours, heat = _hours_and_heat(part, own, test, stated)
        for level in np.unique(stated[~np.isnan(hours + heat)]):
            rows = np.flatnonzero(~np.isnan(hours + heat) & ((stated == level) | np.isnan(level)) & (hours >= 0))
            rows = rows[np.argsort(hours[rows], kind="stable")]
            found.append((curve, hours[rows], heat[rows], float(level)))
    if not found or min(len(np.unique(hours)) for _, hours, _, _ in found) < 5:
        raise sheet.content.error("", "has a curve with fewer than 5 points after mixing", "Give the whole record.")
    several = len({level for *_, level in found if not np.isnan(level)}) > 1
    records = []
    for curve, hours, heat, level in found:
        bath = _bath(sheet, level, temperature, several)
        name = sheet.content.path.name + (f" {curve.values.name}" if len(curves) > 1 and not several else "")
        records.append(
            isothermal(say("{name} at {bath:g} °C", name=name, bath=bath), hours, _checked(sheet, curve, heat), bath)
        )
    return records


def _own_rows(sheet: Sheet, curve: Curve) -> tuple[Sheet, Curve]:
    """Curves side by side end in different rows."""
    pairs = zip(curve.time[0].cells, curve.values.cells, strict=True)
    part = sheet.only([row for row, (time, value) in enumerate(pairs) if time.strip() or value.strip()])
    if not len(part.lines):
        raise sheet.content.error(str(curve.values), "has no values", "Name another as `columns.heat`.")
    part, time = until_last_time(part, [part.column(column.number, "") for column in curve.time])
    return part, Curve(time, part.column(curve.values.number, ""), curve.is_flow)


def _checked(sheet: Sheet, curve: Curve, heat: Floats) -> Floats:
    if -heat.min() > 5 * abs(heat.max()):
        sheet.content.warnings.append(say("The heat in {column} is negative: taken as given off.", column=curve.values))
        heat = -heat
    end = np.median(heat[-max(len(heat) // 20, 1) :])
    if end < 0.6 * np.percentile(heat, 95):
        remedy = 'If it is a flow, name it as `columns.heat_flow`. A temperature needs --test "semi-adiabatic".'
        raise sheet.content.error(str(curve.values), "falls again, so it is not the heat released so far", remedy)
    return heat


def _bath(sheet: Sheet, stated: float, given: float | None, several: bool) -> float:
    if np.isnan(stated):
        if given is None:
            raise sheet.content.error("--temperature", "is needed, as the file does not state it", "Give it in °C.")
        return given
    if given is not None and several:
        sheet.content.warnings.append(say("--temperature is not used: each curve has its own in the file."))
    elif given is not None and abs(given - stated) > 0.5:
        sheet.content.warnings.append(
            say("The file states {stated:g} °C, but the given {given:g} °C is taken.", stated=stated, given=given)
        )
    if (given is None or several) and not -5 <= stated <= 95:
        raise sheet.content.error("", f"states a temperature of {stated:g} °C", "Correct it.")
    return stated if several or given is None else given


def _temperatures(sheet: Sheet, curve: Curve, *, several: bool) -> Floats:
    """Each row's bath temperature, from the curve's header, a column or the text above; NaN if there is none."""
    named = sheet.content.options.columns.get("temperature")
    others = [c for c in sheet.columns if c not in (*curve.time, curve.values) and c.holds_numbers()]
    logged = [c for c in others if match(c, TEMPERATURE) > 1 and not _ROOM.search(c.name)]
    logged = [c for c in logged if re.search(r"bath|bad", c.name, re.I)] or logged
    logged = [sheet.column(named, "columns.temperature")] if named is not None else logged
    stated = temperature_in(f"{curve.values.name} {curve.values.unit}") or temperature_in(curve.time[0].name)
    if logged and stated is None:
        values = measured(sheet, logged[0], TEMPERATURE)[0]
        if np.isnan(values).all():
            return values
        low, high = np.nanpercentile(values, [2, 98])
        if high - low < 2:
            return np.full(len(values), round(float(np.nanmedian(values)), 1))
        levels = np.unique(values[~np.isnan(values)])
        groups = np.split(levels, np.flatnonzero(np.diff(levels) > 1.5) + 1)
        if len(groups) > 8 or any(np.ptp(group) > 2 for group in groups) or np.isnan(values).any():
            raise sheet.content.error(str(logged[0]), "is not steady", _UNSTEADY)
        return np.select([np.isin(values, group) for group in groups], [round(np.median(g), 1) for g in groups])
    if stated is None and not several:
        above = re.search(_STATED, "\n".join(line for line in sheet.preamble.split("\n") if not _ROOM.search(line)))
        stated = float((above[1] or above[2]).replace(",", ".")) if above else None
    return np.full(len(sheet.lines), np.nan if stated is None else stated)


def _hours_and_heat(sheet: Sheet, curve: Curve, test: HeatTest, baths: Floats) -> tuple[Floats, Floats]:
    quantity = POWER if curve.is_flow else HEAT
    heat, unit = measured(sheet, curve.values, quantity)
    hours = since_mixing(sheet, timeline(sheet, curve.time, _time_unit(sheet, curve, heat)))
    for bath in np.unique(baths) if curve.is_flow else ():
        run = (baths == bath) | np.isnan(bath)
        heat[run] = _integrated(sheet, hours[run], heat[run])
    return hours, heat / grams_of_binder(sheet, curve.values, unit, test)


def _time_unit(sheet: Sheet, curve: Curve, values: Floats) -> str | None:
    """For times without a unit: the one in which half of the heat takes as long as it does in a cement."""
    column, content = curve.time[0], sheet.content
    if len(curve.time) > 1 or column.holds_times() or stated_unit(column, "time") or "time" in content.options.units:
        return None
    times = numbers(sheet, column, codes=False)[0]
    known = np.flatnonzero(~np.isnan(times + values) & (times >= 0))
    known = known[np.argsort(times[known])]
    if len(known) < 5:
        return "h"
    heat = cumulative_trapezoid(values[known], times[known], initial=0) if curve.is_flow else values[known]
    half = times[known][np.argmax(np.abs(heat) >= np.abs(heat).max() / 2)]
    units = [unit for name in ("s", "min", "h", "d") if (unit := unit_named(name, "time"))]
    fitting = [unit.name for unit in units if 2 <= half * unit.factor <= 72]
    return fitting[0] if len(fitting) == 1 else "h" if "h" in fitting and times[known][-1] > 15 else None


def _has_several_runs(hours: Floats, flow: Floats) -> bool:
    """Whether many rows give one time quite another flow. A digitised curve repeats times, but agrees there."""
    order = np.argsort(hours, kind="stable")
    clashes = (np.diff(hours[order]) == 0) & (np.abs(np.diff(flow[order])) > 0.05 * np.abs(flow).max())
    return bool(clashes.sum() > 0.1 * len(hours))


def _integrated(sheet: Sheet, hours: Floats, flow: Floats) -> Floats:
    before = flow[(hours < 0) & ~np.isnan(flow)]
    baseline = float(np.median(before)) if len(before) >= 10 else 0.0
    rows = np.flatnonzero((hours >= 0) & ~np.isnan(flow))
    if not len(rows):
        raise sheet.content.error("", "has no heat flow after mixing", "Give the whole record.")
    if _has_several_runs(hours[rows], flow[rows]):
        raise sheet.content.error(
            "", "has several runs of heat flow in one column", "Give each its own columns or file."
        )
    rows = rows[np.argsort(hours[rows], kind="stable")]
    heat = np.full(len(hours), np.nan)
    heat[rows] = 3600 * cumulative_trapezoid(flow[rows] - baseline, hours[rows], initial=0)
    sheet.content.notes.append(
        say("The heat flow is integrated") + (say(", less its level before mixing.") if baseline else ".")
    )
    return heat
