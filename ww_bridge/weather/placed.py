"""One weather file on the model's hours: its clock, its year, and whether it covers the run."""

import calendar
import datetime
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.errors import Fault, InputError
from ww_bridge.messages import about, joined, said, say
from ww_bridge.messages.dates import month_name, rounded_hours

if TYPE_CHECKING:
    from ww_bridge.tables import Weather

_SLACK = 1e-6  # h


@dataclass(frozen=True, eq=False)
class Curve:
    """Values at the model's hours, linear between."""

    hours: Floats
    values: Floats

    def __call__(self, hours: Floats) -> Floats:
        """The values at those hours."""
        return np.interp(hours, self.hours, self.values)


@dataclass(frozen=True)
class Placing:
    """What places a climate's files, and where to leave what the user should know."""

    key: str
    start: datetime.datetime | None
    end: float
    longest_gap: float
    warnings: list[str]

    def warn(self, text: str) -> None:
        """Leave a warning under the climate's key."""
        self.warnings.append(about(self.key, text))

    def error(self, key: str, message: str, remedy: str) -> InputError:
        """The error for one of the climate's keys."""
        return InputError(Fault(f"{self.key}.{key}", message, remedy))


class PlacedFile:
    """A file with dates is placed by the start. In one with elapsed times, these are the model's hours."""

    def __init__(self, weather: "Weather", placing: Placing) -> None:
        self.weather, self.placing, self.name = weather, placing, weather.file.name
        self._zero = 0.0
        if weather.start is not None:
            if placing.start is None:
                remedy = f"Add one such as start = 2026-07-01T08:00:00+02:00. {self._extent()}"
                raise InputError(Fault("time", f"has no `start` to place the model in {self.name}", remedy))
            try:
                self._zero = weather.hour_of(placing.start)
            except InputError as error:
                raise InputError(self._unplaced(error.faults[0])) from None

    def _unplaced(self, fault: Fault) -> Fault:
        """The reader's objection to the start, under the model's keys."""
        if fault.key == "time_zone":
            message = f"has an offset from UTC, but the times in {self.name} have none"
            return Fault("time.start", message, f"Give that file's time_zone in {self.placing.key}.")
        return Fault("time.start", f"is not in {self.name}, which {fault.message}", fault.remedy)

    @property
    def first_moment(self) -> datetime.datetime | None:
        """The date of the model's hour 0, if known: on the file's clock, and in a typical year's nominal year."""
        return self.placing.start if self.weather.start is None else self._moment(self._zero)

    def description(self) -> str:
        """Where the model lies in the file, and what was read."""
        place = say("Its times are taken as the model's hours.")
        if self.weather.start is not None:
            place = say("Hour 0 is {date}.", date=self._date(self._zero))
        return say(
            "Read {name} ({layout}). {place} {notes}",
            name=self.name,
            layout=self.weather.layout,
            place=place,
            notes=joined(map(said, self.weather.notes), " "),
        )

    def has(self, quantity: str) -> bool:
        """Whether it holds any value of that quantity."""
        return quantity in self.weather.values and not np.isnan(self.weather.values[quantity]).all()

    def rows(self, quantity: str) -> Curve:
        """All that it has of a quantity. A typical year is repeated until it spans the run."""
        hours, values = self.weather.known(quantity)
        if self.weather.typical_year and self.weather.start is not None:
            year = 24.0 * (365 + calendar.isleap(self._moment(self.weather.hours.mean()).year))
            once = hours < hours[0] + year - _SLACK
            turns = np.arange(-2, math.ceil(self.placing.end / year) + 3)
            hours, values = (hours[once] + year * turns[:, None]).ravel(), np.tile(values[once], len(turns))
        return Curve(hours - self._zero, values)

    def curve(self, quantity: str) -> Curve:
        """The rows that span the run, or an `InputError` if they do not."""
        return self.spanning(self.rows(quantity), quantity)

    def spanning(self, rows: Curve, quantity: str) -> Curve:
        """Cut rows to the run. Short gaps are bridged, and a row stands for an hour past the file's end."""
        end, interval = self.placing.end, self.weather.interval
        first = max(int(np.searchsorted(rows.hours, _SLACK)) - 1, 0)
        last = min(int(np.searchsorted(rows.hours, end - _SLACK)), len(rows.hours) - 1)
        reach = 12.0 if interval == 24 else min(interval, 1.0)
        if self.weather.typical_year:  # the months that a cut year lacks are its ends, not a gap
            long = np.diff(rows.hours) > 672 + self.placing.longest_gap
            first += bool(first < last and long[first] and rows.hours[first] < -reach)
            last -= bool(first < last and long[last - 1])
        hours = rows.hours[first : last + 1]
        if hours[0] > reach + _SLACK:
            raise self._uncovered(quantity, 0.0, min(hours[0], end))
        if hours[-1] < end - reach - _SLACK:
            raise self._uncovered(quantity, max(hours[-1], 0.0), end)
        if (held := max(hours[0], end - hours[-1])) > interval / 2 + _SLACK:
            self.placing.warn(
                say(
                    "The run reaches {held:.2g} h past the {quantity} in {name}, which is held there.",
                    held=held,
                    quantity=quantity,
                    name=self.name,
                )
            )
        self._check_gaps(hours, quantity)
        return Curve(hours, rows.values[first : last + 1])

    def _check_gaps(self, hours: Floats, quantity: str) -> None:
        lacking = np.diff(hours) - self.weather.interval
        if not (count := int((lacking > self.weather.interval / 2).sum())):
            return
        at = int(np.argmax(lacking))
        span = say("from {since} to {until}", since=self._when(hours[at]), until=self._when(hours[at + 1]))
        if lacking[at] > self.placing.longest_gap + _SLACK:
            remedy = (
                f"Fill it, move time.start, or set longest_gap = {math.ceil(lacking[at] - _SLACK)} to bridge it "
                "with a straight line."
            )
            raise self.placing.error("file", f"{self.name} has a gap in {quantity} {span}", remedy)
        self.placing.warn(
            say(
                "Gaps in {quantity} during the run are bridged with straight lines: {count}, the longest {span}.",
                quantity=quantity,
                count=count,
                span=span,
            )
        )

    def _uncovered(self, quantity: str, since: float, until: float) -> InputError:
        span = f"from {self._when(since)} to {self._when(until)}"
        message = f"is not covered by {self.name} in {self.placing.key}, which has no {quantity} {span}"
        return InputError(
            Fault("time", message, f"Change time.start or time.end, or give a longer file. {self._extent()}")
        )

    def _extent(self) -> str:
        first, last = self.weather.hours[[0, -1]]
        if self.weather.start is None:
            return f"The file runs from hour {first:g} to {last:g}."
        return f"The file runs from {self._date(first)} to {self._date(last)}."

    def _when(self, hour: float) -> str:
        return say("hour {hour:g}", hour=rounded_hours(hour)) + (
            say(" ({date})", date=self._date(self._zero + hour)) if self.weather.start else ""
        )

    def _date(self, file_hour: float) -> str:
        moment = self._moment(file_hour)
        year = "" if self.weather.typical_year else f" {moment.year}"
        offset = f"{moment:%z}"
        clock = f"{moment:%H:%M}" + (offset and f" UTC{offset[:3]}:{offset[3:5]}")
        return say(
            "{day} {month}{year} {clock}", day=moment.day, month=month_name(moment.month), year=year, clock=clock
        )

    def _moment(self, file_hour: float) -> datetime.datetime:
        start, later = self.weather.start, datetime.timedelta(seconds=round(file_hour * 3600))
        assert start is not None
        return (start.astimezone(datetime.UTC) + later).astimezone(start.tzinfo) if start.tzinfo else start + later
