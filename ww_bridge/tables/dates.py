"""Dates and times of day, in whichever way they are written."""

import datetime
import re
from collections.abc import Callable
from typing import TypeVar

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.messages import say
from ww_bridge.tables.cells import CLOCK, MONTHS, bare, is_missing, words
from ww_bridge.tables.options import fixed_zone
from ww_bridge.tables.sheet import Column, Sheet

EPOCH = datetime.datetime(1970, 1, 1)
_COMPACT = re.compile(
    r"((?:1[89]|2[01])\d\d)([01]\d)([0-3]\d)[T _:]?(\d\d)?:?(\d\d)?:?(\d\d)?(Z|[+-][\d:]+)?(?:[.,]0+)?"
)
_PARTS = re.compile(r"^(.*?)(?:(?:^|[ T_,-]+)(\d+:\d.*))?$", re.M)
_PLACES = {"dmy": (2, 1, 0), "mdy": (2, 0, 1), "ymd": (0, 1, 2)}
_T = TypeVar("_T")


def is_compact(cell: str) -> bool:
    """Whether the cell is a date such as 2018091500."""
    return bool(_COMPACT.fullmatch(bare(cell)))


def moments(sheet: Sheet, column: Column, clock: Floats | None = None) -> tuple[Floats, Floats, Floats]:
    """Days since 1970, seconds into each, and that clock's seconds ahead of UTC; NaN where not stated.

    `clock` has the seconds, where another column holds them.
    """
    cells = column.cells
    if any(map(is_compact, column.sample())):
        cells = [_spelled_out(bare(cell)) for cell in cells]
    parts = _PARTS.findall("\n".join(cell.replace("\n", " ").strip() for cell in cells))
    dates, times = [part[0] for part in parts], [part[1] for part in parts]
    seconds, offsets = np.array(_each(sheet, column, times, _time_of_day, "a time of day"), dtype=float).T
    seconds = np.nan_to_num(seconds) if clock is None else clock
    order = _date_order(sheet, column, dates, seconds)
    return np.array(_each(sheet, column, dates, lambda date: _day(date, order), "a date"), float), seconds, offsets


def moment_in(text: str, order: str | None) -> list[datetime.datetime | datetime.time]:
    """The ways to read one date with its time of day, or a time of day alone; none if it is neither."""
    date, time = _PARTS.findall(_spelled_out(text.strip()))[0]
    try:
        seconds, offset = _time_of_day(time)
        zone = None if np.isnan(offset) else datetime.timezone(datetime.timedelta(seconds=offset))
        clock = EPOCH.replace(tzinfo=zone) + datetime.timedelta(seconds=seconds)
    except (ValueError, OverflowError):
        return []
    if not date:
        return [clock.time()]
    days = {_day_or_none(date, each) for each in ([order] if order else ["dmy"] if "." in date else ["dmy", "mdy"])}
    return [clock + datetime.timedelta(days=day) for day in days if day is not None and not np.isnan(day)]


def clock_times(sheet: Sheet, column: Column, *, of_day: bool) -> tuple[Floats, Floats]:
    """Seconds and offsets from UTC in a column of h:mm or h:mm:ss."""
    parse = _time_of_day if of_day else _clock
    seconds, offsets = np.array(_each(sheet, column, column.cells, parse, "a time"), dtype=float).T
    return seconds, offsets


def _each(sheet: Sheet, column: Column, cells: list[str], parse: Callable[[str], _T], what: str) -> list[_T]:
    """Each cell parsed, and each distinct one only once."""
    parsed = {}
    for cell in dict.fromkeys(cells):
        try:
            parsed[cell] = parse(cell)
        except (ValueError, OverflowError):
            at = cells.index(cell)
            message = f"'{column.cells[at].strip()[:40]}' is not {what}"
            remedy = "Correct it, or check `date_order`." if what == "a date" else "Correct it."
            raise sheet.content.error(f"line {sheet.lines[at]}, {column}", message, remedy) from None
    return [parsed[cell] for cell in cells]


def _spelled_out(cell: str) -> str:
    if found := _COMPACT.fullmatch(cell):
        return "{}-{}-{} {}:{}:{}".format(*found.groups("00")[:6]) + (found[7] or "")
    return cell


def _clock(cell: str) -> tuple[float, float]:
    if is_missing(cell):
        return np.nan, np.nan
    found = CLOCK.fullmatch(re.sub(r"^(?:1899-12-3\d|1900-01-01)[T ]", "", bare(cell)))
    zone = fixed_zone(found[5]) if found and found[5] else None
    if not found or (found[5] and not zone):
        raise ValueError
    hour, minute, second = abs(int(found[1])), int(found[2]), float((found[3] or "0").replace(",", "."))
    if minute > 59 or second > 60 or (found[4] and hour > 12):
        raise ValueError
    if found[4]:
        hour = hour % 12 + 12 * (found[4].lower() == "p")
    seconds = (hour * 3600 + minute * 60 + second) * (-1 if found[1].startswith("-") else 1)
    return seconds, zone.utcoffset(None).total_seconds() if zone else np.nan


def _time_of_day(cell: str) -> tuple[float, float]:
    seconds, offset = _clock(cell)
    if seconds < 0 or seconds > 86400:
        raise ValueError
    return seconds, offset


def _day(date: str, order: str) -> float:
    """Days since 1970."""
    if is_missing(date):
        return np.nan
    digits, month = re.findall(r"\d+", date), _month(date)
    if month and len(digits) == 2:
        year, day = digits if len(digits[0]) == 4 or (order == "ymd" and len(digits[1]) < 4) else digits[::-1]
    else:
        if len(digits) != 3:
            raise ValueError
        year, month, day = (digits[place] for place in _PLACES["ymd" if len(digits[0]) == 4 else order])
    full = int(year) + (0 if len(year) > 2 else 2000 if int(year) < 69 else 1900)
    if not 1700 < full < 2200:
        raise ValueError
    return (datetime.datetime(full, int(month), int(day)) - EPOCH).days


def _month(date: str) -> str:
    return next((str(MONTHS[word[:3]]) for word in words(date) if word[:3] in MONTHS), "")


def _date_order(sheet: Sheet, column: Column, rows: list[str], seconds: Floats) -> str:
    """The only order in which all dates exist. With points the day is first, unless the rows speak against it."""
    if stated := sheet.content.options.date_order:
        return stated
    open_ = [
        date
        for date in dict.fromkeys(rows)
        if re.search(r"(?<!\d)\d\d?[-./] ?\d\d?[-./] ?\d+", date) and not _month(date)
    ]
    open_ = [date for date in open_ if not re.match(r"\D*\d{4}", date)]
    if not open_:
        return "dmy"
    orders = ["dmy", "mdy"] + ([] if any(re.search(r"\d{4}", date) for date in open_) else ["ymd"])
    readings = {order: [_day_or_none(date, order) for date in open_] for order in orders}
    fewest = min(days.count(None) for days in readings.values())
    orders = [order for order in orders if readings[order].count(None) == fewest]
    hint = "".join(re.findall(r"dd|mm|yy|tt|jj", f"{column.name} {column.unit}".lower()))
    hinted = "".join(dict.fromkeys(hint.replace("t", "d").replace("j", "y")))
    if hinted in orders:
        return hinted
    spans = {order: np.ptp([day for day in readings[order] if day is not None] or [0]) for order in orders}
    others = [span for order, span in spans.items() if order != "ymd"]
    if others and spans.get("ymd", 0) >= min(others) and all("-" not in date for date in open_):
        orders = [order for order in orders if order != "ymd"]  # rare, and it would spread the rows over more time
    pointed = all("." in date for date in open_) and "ymd" not in orders
    pointed = pointed and not (len(orders) > 1 and _runs_on_by_month_first(rows, seconds))
    if len({tuple(readings[order]) for order in orders}) > 1 and not pointed:
        message = f"dates such as {open_[0]} in {column} can be read in more than one order"
        raise sheet.content.error("date_order", message, f"Give it as {' or '.join(orders)}.")
    sheet.content.notes.append(say("Dates such as {date} are read as {order}.", date=open_[0], order=orders[0]))
    return orders[0]


def _runs_on_by_month_first(rows: list[str], seconds: Floats) -> bool:
    """Whether a step that is one like the others with the month first is a month long with the day first."""
    steps = []
    for order in ("dmy", "mdy"):
        days = {date: _day_or_none(date, order) for date in dict.fromkeys(rows)}
        steps.append(np.abs(np.diff(np.array([days[date] for date in rows], dtype=float) * 86400 + seconds)))
    longest = steps[0][steps[0] < 86400].max(initial=0)
    return bool(np.any((steps[0] > 20 * 86400) & (steps[1] <= 1.5 * longest)))


def _day_or_none(date: str, order: str) -> float | None:
    try:
        return _day(date, order)
    except (ValueError, OverflowError):
        return None
