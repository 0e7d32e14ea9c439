"""Weather from a file: in one of the known layouts, or any table."""

import datetime
import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.errors import Fault, InputError
from ww_bridge.messages import joined, say
from ww_bridge.messages.dates import rounded_hours
from ww_bridge.tables.cells import words
from ww_bridge.tables.clocks import sun_offset, weather_time
from ww_bridge.tables.facts import stated_site, stated_wind_height
from ww_bridge.tables.header import Header, filled
from ww_bridge.tables.layouts import EPW
from ww_bridge.tables.numbers import numbers
from ww_bridge.tables.options import Source
from ww_bridge.tables.quantities import HUMIDITY, TEMPERATURE, Quantity, assign, measured, refuse_unused_options
from ww_bridge.tables.series import Series, columns_for, series_of
from ww_bridge.tables.sheet import Column, Sheet, measurements, sheet_of
from ww_bridge.tables.site import Site, from_lambert, from_stations
from ww_bridge.tables.split import Row
from ww_bridge.tables.timeline import Timeline
from ww_bridge.tables.unpack import Content, unpack

_EXTREMES = ("max", "min", "maximum", "minimum", "tmax", "tmin", "tlmax", "tlmin", "txk", "tnk")
_NOT_AIR = ("dew", "dewpoint", "taupunkt", "taupunkttemperatur", "wet", "soil", "ground", "boden", "bodentemperatur")
_NOT_SPEED = ("direction", "dir", "richtung", "windrichtung", "gust", "gusts", "boe", "boeen", "max", "force")
_NOT_SUN = ("terrestrial", "extraterrestrial", "tilted", "clearsky", "clear sky", "net", "reflected", "zenith", "uv")
_SUN = Quantity("", "radiation", (), -20, 1600, "W/m²", False, _NOT_SUN)
_CLOUDS = ("cloud", "clouds", "bedeckung", "bedeckungsgrad", "bewoelkung")
_QUANTITIES = (
    replace(
        TEMPERATURE,
        headers=(*TEMPERATURE.headers, "air temperature", "lufttemperatur", "air", "luft", "dry bulb", "tl", "ta"),
        high=60,
        unlike=(*_EXTREMES, *_NOT_AIR, "apparent", "pressure", "druck", "humidity", "feuchte"),
    ),
    Quantity(
        say("wind", "column"),
        "speed",
        ("wind speed", "windspeed", "geschwindigkeit", "ff"),
        0,
        75,
        "m/s",
        False,
        _NOT_SPEED,
    ),
    replace(HUMIDITY, required=False, unlike=("absolute", "specific", "spezifische", "soil", "bodenfeuchte")),
    Quantity(
        say("cloud_cover", "column"), "cloud", _CLOUDS, 0, 1, None, False, ("low", "mid", "high", "base", "height")
    ),
    _SUN.called(say("direct_normal_radiation", "column"), "dni", "direct normal"),
    _SUN.called(say("direct_radiation", "column"), "direct", "direkt", "direktstrahlung", "direkte"),
    _SUN.called(say("diffuse_radiation", "column"), "diffuse", "diffus", "dhi", "diffusstrahlung", "himmelsstrahlung"),
    replace(
        _SUN.called(say("sky_radiation", "column"), "longwave", "long wave", "gegenstrahlung", "infrared"),
        low=40,
        high=700,
    ),
    _SUN.called(
        say("global_radiation", "column"),
        "global",
        "ghi",
        "globalstrahlung",
        "shortwave",
        "solar",
        "radiation",
        "strahlung",
    ),
)


@dataclass(frozen=True)
class Weather(Series):
    """A `Series` with those of these `values` that the file has.

    `temperature` °C; `wind` m/s; `humidity` %; `cloud_cover` 0 to 1; and in W/m², on the horizontal,
    `global_radiation`, `direct_radiation`, `diffuse_radiation` and the long-wave `sky_radiation`; facing the sun,
    `direct_normal_radiation`. Radiation is the mean over `interval` hours, whose middle lies `radiation_shift` hours
    after a row's time. `known` allows for that shift, so that all that it returns is on one clock.

    `start` has a zone whenever the file has dates and sunshine. A `typical_year` has no year of its own: `start` is in
    a nominal one, and `hour_of` ignores a date's year. Latitude and longitude are degrees north and east.
    `wind_height` is in m above the ground, if the file states it.
    """

    layout: str
    interval: float
    radiation_shift: float
    typical_year: bool
    latitude: float | None
    longitude: float | None
    wind_height: float | None = None

    def known(self, name: str) -> tuple[Floats, Floats]:
        """The hours and the values of one quantity, without the rows that lack it; a mean is at its middle."""
        hours, values = super().known(name)
        return hours + (self.radiation_shift if name.endswith("radiation") else 0.0), values

    def hour_of(self, moment: datetime.datetime) -> float:
        """Where a date lies on `hours`. One without a zone is read on the file's clock, which may lack summer time."""
        if self.typical_year and self.start is not None:
            offset, year = moment.utcoffset(), (self.start + datetime.timedelta(hours=self.hours.mean())).year
            try:
                moment = moment.replace(year, tzinfo=None if offset is None else datetime.timezone(offset))
            except ValueError:
                raise InputError(Fault("", "has no 29 February", "Take the day before or after."), self.file) from None
        return super().hour_of(moment)


def read_weather(
    source: Source, folder: Path | None = None, *, need_temperature: bool = True, is_air: bool = True
) -> Weather:
    """Read a weather file. Without `need_temperature`, one with only radiation or wind is read too.

    Unless it `is_air`, the temperature may exceed 60 °C, as a specimen's does.
    """
    sheet, time, interval = weather_time(_sheet(unpack(source, folder)))
    refuse_unused_options(sheet, ["time", "date", *(quantity.name for quantity in _QUANTITIES)])
    steps = np.diff(np.unique(time.hours[~np.isnan(time.hours)]))
    interval = interval or (float(np.median(steps)) if len(steps) else 1.0)
    found = _columns(sheet, time, need_temperature)
    quantities = _QUANTITIES if is_air else (replace(_QUANTITIES[0], high=TEMPERATURE.high), *_QUANTITIES[1:])
    values = {q.name: _values(sheet, found[q.name], q, interval) for q in quantities if q.name in found}
    sunny = [column for name, column in found.items() if name.endswith("radiation")]
    shift = _radiation_shift(sheet, time, sunny, interval) if sunny else 0.0
    _complete_radiation(sheet, values)
    if interval > 6:
        sheet.content.warnings.append(
            say(
                "The rows are {interval:g} h apart, so they do not hold the daily cycle.",
                interval=rounded_hours(interval),
            )
        )
    height = stated_wind_height(sheet, found["wind"]) if "wind" in found else None
    if height:
        sheet.content.notes.append(say("The wind is that at {height:g} m.", height=height))
    latitude, longitude = _site(sheet, time) or (None, None)
    return Weather(
        **vars(series_of(sheet, time, values)),
        layout=sheet.layout.name,
        interval=interval,
        radiation_shift=shift,
        typical_year=time.typical_year,
        latitude=latitude,
        longitude=longitude,
        wind_height=height,
    )


def _sheet(content: Content) -> Sheet:
    """EPW has no headers to be known by."""
    opening = content.text[:200] if content.cells is None else " ".join(map(" ".join, content.cells[:1]))
    if re.match(r'\s*"?LOCATION\b', opening) and (content.cells or "DATA PERIODS" in content.text[:100_000].upper()):
        return sheet_of(content, _epw_header).with_layout(EPW)
    return measurements(content)


def _epw_header(rows: list[Row], header_line: int | None, spaced: bool) -> Header:
    first = next((n for n, (_, cells) in enumerate(rows) if cells[0].strip().isdigit()), len(rows))
    return Header(first, max((filled(cells) for _, cells in rows[first:]), default=0))


def _site(sheet: Sheet, time: Timeline) -> Site | None:
    grid = [numbers(sheet, column)[0][0] for column in sheet.columns if column.name in ("RW", "HW")]
    if len(grid) == 2:
        return from_lambert(*grid)
    if sheet.content.stations and time.start:
        last = time.start + datetime.timedelta(hours=float(np.nanmax(time.hours)))
        return from_stations(sheet.content.stations, f"{last:%Y%m%d}")
    return stated_site(sheet)


def _columns(sheet: Sheet, time: Timeline, need_temperature: bool) -> dict[str, Column]:
    """Those that the options name, then those that the layout knows, then the best by their names."""
    free = [column for column in sheet.columns if column not in time.columns]
    found = assign(sheet, _QUANTITIES, [])
    for name in (quantity.name for quantity in _QUANTITIES if quantity.name not in found):
        if column := next((column for column in sheet.coded(name) if _has_values(sheet, column)), None):
            found[name] = column
    if sheet.layout.is_open:
        others = [column for column in free if column not in found.values()]
        found |= assign(sheet, [quantity for quantity in _QUANTITIES if quantity.name not in found], others)
    if need_temperature and "temperature" not in found:
        if extremes := [str(column) for column in free if set(words(column.name)) & set(_EXTREMES)]:
            message = f"has only extremes ({', '.join(extremes)}), not the air temperature through the day"
            raise sheet.content.error("", message, "Export hourly values; at GeoSphere, tl of klima-v2-1h.")
        if not sheet.layout.is_open:
            message = f"has no air temperature, only {', '.join(found) or 'other quantities'}"
            remedy = "Give a file with it, and this one under `also`; at the DWD, it has TU in its name."
            raise sheet.content.error("", message, remedy)
        return columns_for(sheet, time, _QUANTITIES)
    if not found:
        raise sheet.content.error("columns", "no column holds weather", f"Name one of {sheet.listed()}.")
    if unused := [str(column) for column in free if column.name and column not in found.values()]:
        sheet.content.notes.append(
            say("Not used: {unused}{more}.", unused=joined(unused[:20]), more=", ..." * (len(unused) > 20))
        )
    return found


def _has_values(sheet: Sheet, column: Column) -> bool:
    if empty := bool(np.isnan(numbers(sheet, column)[0]).all()):
        sheet.content.notes.append(say("There is no value in {column}.", column=column))
    return not empty


def _values(sheet: Sheet, column: Column, quantity: Quantity, interval: float) -> Floats:
    values = measured(sheet, column, quantity, interval)[0]
    if quantity.kind == "radiation":
        return np.maximum(values, 0)  # a pyranometer reads a little below zero at night
    return np.minimum(values, 100) if quantity.kind == "humidity" else values


def _radiation_shift(sheet: Sheet, time: Timeline, columns: list[Column], interval: float) -> float:
    content, start = sheet.content, time.start
    if start is not None and start.tzinfo is None:
        remedy = "Give it: Europe/Vienna or the like for civil time, UTC or +01:00 for a clock without summer time."
        raise content.error("time_zone", "is not stated, and the sun's position depends on it", remedy)
    if (offset := sun_offset(sheet)) is not None and not content.options.stamps:
        content.notes.append(
            say("Radiation is that of {offset:.4g} h after a row's time, as the file states.", offset=offset)
        )
        return offset
    is_centred = time.at_noon or all("instant" in words(column.name) for column in columns)
    stamps = content.options.stamps or ("middle" if is_centred else sheet.layout.stamps)
    if stamps is None:
        content.warnings.append(
            say("Radiation is taken as the mean up to each row's time. If it is not, give `stamps`.")
        )
    content.notes.append(
        say(
            "Radiation is the mean over {interval:.4g} h; a row's time is the {start_middle_or_end} of that.",
            interval=interval,
            start_middle_or_end={"start": say("start"), "middle": say("middle")}.get(stamps or "", say("end")),
        )
    )
    return {"start": 0.5, "middle": 0.0, "end": -0.5}[stamps or "end"] * interval


def _complete_radiation(sheet: Sheet, values: dict[str, Floats]) -> None:
    """On the horizontal, global = direct + diffuse: any two give the third."""
    total, direct, diffuse = names = [f"{part}_radiation" for part in ("global", "direct", "diffuse")]
    if len(lacking := [name for name in names if name not in values]) != 1:
        return
    if total in lacking:
        values[total] = values[direct] + values[diffuse]
    else:
        values[lacking[0]] = np.maximum(values[total] - values[diffuse if direct in lacking else direct], 0)
    sheet.content.notes.append(say("{lacking}: from global = direct + diffuse.", lacking=lacking[0]))
