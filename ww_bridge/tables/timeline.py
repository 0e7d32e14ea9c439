"""A table's time: which columns hold it, and its hours."""

import datetime
import re
from dataclasses import dataclass, replace

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.messages import listed, say
from ww_bridge.tables.cells import CLOCK, bare, words
from ww_bridge.tables.columns import Column, plain
from ww_bridge.tables.dates import EPOCH, clock_times, is_compact, moments
from ww_bridge.tables.numbers import numbers
from ww_bridge.tables.quantities import Quantity, match, unit_for
from ww_bridge.tables.sheet import Sheet
from ww_bridge.tables.typical import in_one_year, is_typical
from ww_bridge.tables.units import unit_named
from ww_bridge.tables.zones import steady

_AGE = Quantity("age", "time", ("alter", "betonalter", "pruefalter", "concrete age"))
_ELAPSED = ("zeit", "elapsed", "dauer", "duration", "t", "laufzeit", "messzeit", "timestamp", "zeitstempel")
TIME = Quantity(
    "time", "time", (*_ELAPSED, "date", "datum", "age", *_AGE.headers), unlike=("marker", "markers", "zone")
)
_CALENDAR = (
    {"year", "jahr", "yyyy"},
    {"month", "monat", "mm"},
    {"day", "tag", "dd"},
    {"hour", "stunde", "hh"},
    {"minute", "min"},
)


@dataclass(frozen=True)
class Timeline:
    """Each row's hours, NaN where it has no time. They count from `start` if the file has dates."""

    hours: Floats
    start: datetime.datetime | None
    columns: list[Column]
    typical_year: bool = False
    at_noon: bool = False
    """The rows are daily means."""


def time_columns(sheet: Sheet) -> list[Column]:
    """The column of the time; or those of the date and the time of day; or those of year, month, day and so on."""
    named = dict(sheet.content.options.columns)
    if known := sheet.coded("time"):
        named.setdefault("time", known[0].number)
    chosen = [sheet.column(named[key], f"columns.{key}") for key in ("date", "time") if key in named]
    if len(chosen) == 2 or (chosen and not (_holds_clock(chosen[0]) or _holds_dates(chosen[0]))):
        return chosen
    ages = [c for c in sheet.columns if match(c, _AGE) == 3 and c.holds_numbers()]
    if ages and not chosen:
        return ages[:1]
    dates = [c for c in chosen if _holds_dates(c)] or [c for c in sheet.columns if _holds_dates(c)]
    clocks = [c for c in chosen if _holds_clock(c)] or [c for c in sheet.columns if _holds_clock(c)]
    if dates:
        timed = [c for c in dates if _has_time_of_day(c)]
        if not timed and not clocks:
            clocks = [c for c in sheet.columns if set(words(plain(c.name))) & {"hour", "stunde", "uhrzeit"}]
        if timed or clocks or len(set(dates[0].cells)) == len(dates[0].cells) or not _elapsed(sheet):
            return timed[:1] or [dates[0], *clocks[:1]]
    return chosen or _calendar(sheet) or _elapsed(sheet) or clocks[:1] or [_first(sheet)]


def _holds_clock(column: Column) -> bool:
    sample = column.sample()
    return 2 * sum(bool(CLOCK.fullmatch(bare(cell))) for cell in sample) > len(sample)


def _holds_dates(column: Column) -> bool:
    if column.holds_times():
        return not _holds_clock(column)
    said = "".join(words(column.name))
    called = not said or any(word in said for word in ("dat", "stamp", "stempel")) or said in ("time", "zeit")
    return called and 2 * sum(map(is_compact, column.sample())) > len(column.sample())


def _has_time_of_day(column: Column) -> bool:
    cells = [bare(cell) for cell in column.sample() + column.cells[:3]]
    clocked = any(":" in cell and not re.search(r"[T ](00?:00(:00)?(?![:\d])|12:00(:00)? AM)", cell) for cell in cells)
    return clocked or any(is_compact(cell) and len(cell) > 8 for cell in cells)


def _calendar(sheet: Sheet) -> list[Column]:
    found = []
    for names in _CALENDAR:
        if not (fitting := [c for c in sheet.columns if " ".join(words(plain(c.name))) in names]):
            break
        found.append(fitting[0])
    return found if len(found) > 2 else []


def _elapsed(sheet: Sheet) -> list[Column]:
    levels = {column: match(column, TIME) for column in sheet.columns if column.sample()}
    if not any(levels.values()):
        return []
    best = [column for column, level in levels.items() if level == max(levels.values())]
    twins = [c for c in best if (c.name, c.unit) == (best[0].name, best[0].unit)]
    if any(column.cells != best[0].cells for column in twins):
        raise sheet.content.error("columns.time", f"{twins[0]} and {twins[1]} could each be it", "Give its number.")
    return sorted(best, key=lambda column: column.name == "T")[:1]


def _first(sheet: Sheet) -> Column:
    column = sheet.columns[0]
    if column.name and words(plain(column.name)) != ["x"] and "time" not in sheet.content.options.units:
        raise sheet.content.error(
            "columns.time", "no column is called time or holds dates", f"Name one: {sheet.listed()}."
        )
    sheet.content.warnings.append(
        say("No column is called time: {column} is taken. If not, give `columns.time`.", column=column)
    )
    return column


def timeline(sheet: Sheet, columns: list[Column], assume: str | None = None, *, typical: bool = False) -> Timeline:
    """The time in those columns. `assume` is the unit of elapsed times that state none. It may be a `typical` year."""
    first, offsets = columns[0], np.full(len(sheet.lines), np.nan)
    if len(columns) > 2:
        days, seconds = _from_calendar(sheet, columns)
    elif len(columns) == 2 and _holds_clock(columns[1]):
        seconds, offsets = clock_times(sheet, columns[1], of_day=True)
        days = moments(sheet, first, seconds)[0]
    elif len(columns) == 2:
        days, seconds, offsets = moments(sheet, first, whole(sheet, columns[1], 0, 24) * 3600)
    elif _holds_clock(first):
        return Timeline(_from_clock(sheet, first), None, columns)
    elif first.holds_times() or (_holds_dates(first) and "time" not in sheet.content.options.units):
        days, seconds, offsets = moments(sheet, first)
    else:
        return _from_numbers(sheet, first, assume)
    sheet.content.notes.append(say("time: {columns}, as dates.", columns=listed(map(str, columns))))
    if typical := typical and (sheet.layout.typical_year or is_typical(days, seconds)):
        days = in_one_year(sheet, days, keep=True)
    return replace(dated(sheet, days * 86400 + seconds, offsets, columns), typical_year=typical)


def dated(sheet: Sheet, local: Floats, offsets: Floats, columns: list[Column]) -> Timeline:
    """The timeline of a clock's readings, in seconds since 1970."""
    if np.isnan(local).all():
        raise sheet.content.error(str(columns[0]), "holds no time", "Name another as `columns.time`.")
    seconds, zone = steady(sheet, local, offsets, columns)
    start = EPOCH + datetime.timedelta(seconds=float(np.nanmin(seconds)))
    start = start.replace(tzinfo=datetime.UTC).astimezone(zone) if zone else start
    return Timeline((seconds - np.nanmin(seconds)) / 3600, start, columns)


def _from_numbers(sheet: Sheet, column: Column, assume: str | None) -> Timeline:
    values, in_cells = numbers(sheet, column, codes=False)
    counted = {"unix": (1.0, 0.0), "excel": (86400.0, np.nan)}.get(sheet.content.options.units.get("time", ""))
    if counted:
        seconds = np.round(values * counted[0], 1) - (25569 * 86400 if np.isnan(counted[1]) else 0)
        if np.any(np.abs(seconds) > 7e9):
            raise sheet.content.error("units.time", f"{column} holds no such dates", "Check the unit.")
        sheet.content.notes.append(say("time: {column}, as dates.", column=column))
        return dated(sheet, seconds, np.full(len(values), counted[1]), [column])
    unit = unit_for(sheet, column, replace(TIME, assume=assume), in_cells)
    sheet.content.notes.append(say("time: {column}, in {name}.", column=column, name=unit.name))
    return Timeline(values * unit.factor, None, [column])


def _from_clock(sheet: Sheet, column: Column) -> Floats:
    in_minutes = "mm:ss" in (said := f"{column.name} {column.unit}".lower()) and "h:mm" not in said
    in_minutes |= unit_named(sheet.content.options.units.get("time", ""), "time") == unit_named("min", "time")
    hours = clock_times(sheet, column, of_day=False)[0] / (216_000 if in_minutes else 3600)
    sheet.content.notes.append(
        say(
            "time: {column}, as {units}.",
            column=column,
            units=say("minutes and seconds") if in_minutes else say("hours and minutes"),
        )
    )
    known = np.flatnonzero(~np.isnan(hours))
    steps = np.diff(hours[known])
    if hours[known].max() <= 24 and (steps < -12).any() and ((steps >= 0) | (steps < -12)).all():
        hours[known[1:]] += 24 * np.cumsum(steps < 0)
        sheet.content.warnings.append(
            say("Times of day without dates in {column}: hours count from the first midnight.", column=column)
        )
    return hours


def whole(sheet: Sheet, column: Column, low: int, high: int) -> Floats:
    """A column of whole numbers in a range."""
    values = numbers(sheet, column, codes=False)[0]
    if (wrong := ~((values >= low) & (values <= high) & (values % 1 == 0))).any():
        message = f"is not a whole number from {low} to {high}"
        raise sheet.content.error(f"line {sheet.lines[wrong][0]}, {column}", message, "Correct it.")
    return values


def calendar_days(sheet: Sheet, year: Floats, month: Column, day: Column) -> Floats:
    """Days since 1970."""
    months = ((year - 1970) * 12 + whole(sheet, month, 1, 12) - 1).astype(int).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (whole(sheet, day, 1, 31) - 1).astype(int)
    if (wrong := days.astype("datetime64[M]") != months).any():
        raise sheet.content.error(f"line {sheet.lines[wrong][0]}", "has a day that its month lacks", "Correct it.")
    return days.astype(float)


def _from_calendar(sheet: Sheet, columns: list[Column]) -> tuple[Floats, Floats]:
    """Days since 1970, and seconds into each."""
    days = calendar_days(sheet, whole(sheet, columns[0], 1700, 2200), columns[1], columns[2])
    seconds = np.zeros(len(days))
    for column, most, factor in zip(columns[3:], (24, 60), (3600, 60), strict=False):
        seconds += whole(sheet, column, 0, most) * factor
    return days, seconds
