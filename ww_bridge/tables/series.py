"""Quantities against time."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.errors import Fault, InputError
from ww_bridge.messages import joined, say
from ww_bridge.messages.dates import rounded_hours
from ww_bridge.tables.cells import is_missing, is_value
from ww_bridge.tables.options import Source
from ww_bridge.tables.quantities import (
    Quantity,
    assign,
    measured,
    refuse_unused_options,
)
from ww_bridge.tables.sheet import Column, Sheet, read_sheet
from ww_bridge.tables.timeline import Timeline, time_columns, timeline


@dataclass(frozen=True)
class Series:
    """Values at ascending `hours`, by name; NaN where one is missing.

    In a file with dates the hours count from `start`, which has a zone if one is known. `notes` say what was taken
    from the file, `warnings` what the user should check.
    """

    file: Path
    hours: Floats
    values: dict[str, Floats]
    start: datetime.datetime | None
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    def known(self, name: str) -> tuple[Floats, Floats]:
        """The hours and the values of one quantity, without the rows that lack it."""
        present = ~np.isnan(self.values[name])
        return self.hours[present], self.values[name][present]

    def hour_of(self, moment: datetime.datetime) -> float:
        """Where a date lies on `hours`. One without a zone is read on the file's clock."""
        if self.start is None:
            raise InputError(Fault("", "has elapsed times, so no date can be placed in it", "Give hours."), self.file)
        if self.start.tzinfo is None:
            if moment.tzinfo is not None:
                raise InputError(Fault("time_zone", "is needed to place a date with a zone", "Add it."), self.file)
            return (moment - self.start).total_seconds() / 3600
        return (moment.replace(tzinfo=moment.tzinfo or self.start.tzinfo).timestamp() - self.start.timestamp()) / 3600


def read_series(
    source: Source, quantities: Sequence[Quantity], folder: Path | None = None, *, time_unit: str | None = None
) -> Series:
    """Read time and the given quantities. `time_unit` is assumed, with a warning, for elapsed times without one."""
    sheet, time = timed(read_sheet(source, folder), time_unit)
    refuse_unused_options(sheet, ["time", "date", *(quantity.name for quantity in quantities)])
    found = columns_for(sheet, time, quantities)
    return series_of(sheet, time, {q.name: measured(sheet, found[q.name], q)[0] for q in quantities if q.name in found})


def timed(sheet: Sheet, time_unit: str | None, *, typical: bool = False) -> tuple[Sheet, Timeline]:
    """The sheet without the totals and remarks below its last time, and its timeline."""
    sheet, columns = until_last_time(sheet, time_columns(sheet))
    return sheet, timeline(sheet, columns, time_unit, typical=typical)


def until_last_time(sheet: Sheet, columns: list[Column]) -> tuple[Sheet, list[Column]]:
    """The sheet and its columns of time, without the totals and remarks below the last time."""
    cells, end = columns[0].cells, len(sheet.lines)
    while end and not is_value(cells[end - 1]):
        end -= 1
    if end and any(not is_missing(cell) for cell in cells[end:]):
        sheet.content.warnings.append(
            say("Left out: the lines from {lines} on, which have no time.", lines=sheet.lines[end])
        )
        sheet = sheet.only(range(end))
        columns = [sheet.column(column.number, "") for column in columns]
    return sheet, columns


def columns_for(sheet: Sheet, time: Timeline, quantities: Sequence[Quantity]) -> dict[str, Column]:
    """The column of each quantity. A lone column without a telling name is the lone required quantity."""
    free = [column for column in sheet.columns if column not in time.columns]
    found = assign(sheet, quantities, free)
    lacking = [quantity for quantity in quantities if quantity.required and quantity.name not in found]
    if len(lacking) == len(free) == 1 and not found and free[0].name.lower() in ("", "y", "value", "wert", "messwert"):
        sheet.content.warnings.append(
            say("No column is called {name}: {column} is taken.", name=lacking[0].name, column=free[0])
        )
        return {lacking[0].name: free[0]}
    if lacking:
        remedy = f"Name one of {sheet.listed()}."
        faults = [Fault(f"columns.{q.name}", f"no column with values is called {q.name}", remedy) for q in lacking]
        raise InputError(faults, sheet.content.path)
    if unused := [str(column) for column in free if column not in found.values()]:
        sheet.content.notes.append(
            say("Not used: {unused}{more}.", unused=joined(unused[:12]), more=", ..." if len(unused) > 12 else "")
        )
    return found


def series_of(sheet: Sheet, time: Timeline, values: Mapping[str, Floats]) -> Series:
    """The rows in order of time, each time once, with their gaps reported."""
    content = sheet.content
    table = np.column_stack([np.zeros((len(time.hours), 0)), *values.values()])
    rows = np.flatnonzero(~np.isnan(time.hours))
    if len(rows) < len(time.hours):
        line = sheet.lines[np.isnan(time.hours)][0]
        content.warnings.append(
            say(
                "Left out: {count} rows without a time, the first line {line}.",
                count=len(time.hours) - len(rows),
                line=line,
            )
        )
    if not len(rows) or (values and np.isnan(table[rows]).all()):
        raise content.error("", "has no row with both a time and a value", "Check `columns` and `missing`.")
    if (np.diff(time.hours[rows]) < 0).any():
        content.notes.append(say("The rows were sorted by time."))
        rows = rows[np.argsort(time.hours[rows], kind="stable")]
    hours, table = _each_time_once(sheet, time.hours[rows], table[rows], sheet.lines[rows])
    _report_gaps(sheet, hours[~np.isnan(table).all(axis=1)], time.start)
    named = {name: np.ascontiguousarray(table[:, n]) for n, name in enumerate(values)}
    return Series(content.path, hours, named, time.start, tuple(content.notes), tuple(content.warnings))


def _each_time_once(sheet: Sheet, hours: Floats, table: Floats, lines: np.ndarray) -> tuple[Floats, Floats]:
    firsts = np.flatnonzero(np.diff(hours, prepend=-np.inf) > 0)
    if len(firsts) == len(hours):
        return hours, table
    low, high = np.fmin.reduceat(table, firsts), np.fmax.reduceat(table, firsts)
    if sheet.layout.repeats_times:
        low = (low + high) / 2
    elif (clash := (high > low).any(axis=1)).any():
        at = firsts[clash][0]
        remedy = (
            "Remove one, or give `time_zone` if the clock was set back. Each sensor or station needs its own column."
        )
        raise sheet.content.error(
            f"lines {lines[at]} and {lines[at + 1]}", "have one time but different values", remedy
        )
    sheet.content.notes.append(say("{count} rows repeat a time and were merged.", count=len(hours) - len(firsts)))
    return hours[firsts], low


def _report_gaps(sheet: Sheet, hours: Floats, start: datetime.datetime | None) -> None:
    """A gap is a step well above the steps on both of its sides, so that a log may slow down."""
    steps = np.diff(hours)
    if len(steps) < 3:
        return
    around = np.pad(steps, 3, mode="reflect" if len(steps) > 3 else "edge")
    sides = [np.median([around[n + k : n + k + len(steps)] for k in range(3)], axis=0) for n in (0, 4)]
    regular = np.isclose(steps, np.median(steps), rtol=0.05).mean() > 0.6
    gaps = np.flatnonzero(steps > (1.6 if regular else 5) * np.maximum(*sides))
    if len(gaps):
        at = gaps[np.argmax(steps[gaps])]
        after: str = say("hour {hour:g}", hour=rounded_hours(hours[at]))
        if start is not None:
            origin = start.astimezone(datetime.UTC) if start.tzinfo else start
            moment = origin + datetime.timedelta(seconds=round(hours[at] * 3600))
            after = f"{moment.astimezone(start.tzinfo) if start.tzinfo else moment:%Y-%m-%d %H:%M}"
        sheet.content.warnings.append(
            say(
                "Gaps in time: {count}, the longest {hours:g} h after {after}.",
                count=len(gaps),
                hours=rounded_hours(steps[at]),
                after=after,
            )
        )
