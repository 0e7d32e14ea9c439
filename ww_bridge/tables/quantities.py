"""What a reader looks for, and how it finds the column and the unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Self

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.errors import suggest
from ww_bridge.messages import say
from ww_bridge.tables.cells import words
from ww_bridge.tables.columns import Column, plain
from ww_bridge.tables.facts import stated as stated_above
from ww_bridge.tables.numbers import decimal_mark, numbers
from ww_bridge.tables.sheet import Sheet
from ww_bridge.tables.units import Unit, is_unit, unit_in_header, unit_named, units_of


@dataclass(frozen=True)
class Quantity:
    """A column to look for. `name` is its key in `columns`, in `units` and in the result.

    `kind` is time, temperature, stress, strain, humidity, speed, radiation, cloud, heat or power. A header matches
    if it holds the name or one of `headers`, and none of `unlike`. Values outside `low` to `high` are impossible.
    `assume` is the unit of a column that states none; without it such a column is refused.
    """

    name: str
    kind: str
    headers: tuple[str, ...] = ()
    low: float = -np.inf
    high: float = np.inf
    assume: str | None = None
    required: bool = True
    unlike: tuple[str, ...] = ()

    def optional(self) -> Self:
        """The same, left out of the result where the file lacks it."""
        return replace(self, required=False)

    def called(self, name: str, *headers: str) -> Self:
        """A quantity of the same kind and range, under another name and found by other headers."""
        return replace(self, name=name, headers=headers)


TEMPERATURE = Quantity(say("temperature", "column"), "temperature", ("temperatur", "temp", "t", "θ"), -60, 100, "°C")
HUMIDITY = Quantity(
    say("humidity", "column"), "humidity", ("feuchte", "feuchtigkeit", "rh", "rf", "r f", "hum"), 0, 105, "%"
)
STRESS = Quantity(say("stress", "column"), "stress", ("spannung", "sigma", "σ"), -3000, 3000, "MPa")
STRAIN = Quantity(say("strain", "column"), "strain", ("dehnung", "stauchung", "eps", "epsilon", "ε"), -0.02, 0.02)
_CODE = re.compile(r"\b(\w*code|\w*flag|class|\w*klasse|type?\b(?! [jknt]\b)|qualit\w+|q[cn]|source|uncert\w*|index)\b")


def match(column: Column, quantity: Quantity) -> int:
    """How well a header fits: 3 as a whole, 2 by a word, 1 by its unit alone, 0 not at all."""
    name, stated = words(plain(column.name)), stated_unit(column, quantity.kind)
    if any(_holds(words(column.name), words(word)) for word in quantity.unlike):
        return 0
    if not isinstance(stated, Unit) and is_code(column):
        return 0
    wanted = [words(header) for header in (quantity.name, *quantity.headers)]
    if isinstance(stated, str):
        return 2 if not is_unit(stated) and name in wanted else 0
    stems = [name, *(name[:n] for n in range(1, len(name)) if stated and unit_named("_".join(name[n:]), quantity.kind))]
    if any(stem in wanted for stem in stems):
        return 3
    if any(_holds(name, phrase) and (len("".join(phrase)) > 1 or name[0] == phrase[0]) for phrase in wanted):
        return 2
    return 1 if stated and stated.name not in ("%", "fraction", "m/m") else 0


def _holds(name: list[str], phrase: list[str]) -> bool:
    if len(phrase) == 1 and len(phrase[0]) > 6:  # German compounds: Lufttemperatur
        return any(word.endswith(phrase[0]) for word in name)
    return bool(phrase) and any(name[n : n + len(phrase)] == phrase for n in range(len(name)))


def stated_unit(column: Column, kind: str) -> Unit | str | None:
    """The unit in the row of units, in the header or in the layout; its text, if it is not of this kind."""
    in_header, in_row = unit_in_header(column.name, kind), unit_named(column.unit, kind)
    if not column.unit.strip("[]()- "):
        if column.implied and not isinstance(in_header, Unit):
            return unit_named(column.implied, kind) or column.implied
        others = (unit_in_header(name, kind) for name in column.about)
        return in_header or in_row or next((unit for unit in others if isinstance(unit, Unit)), None)
    if in_row and isinstance(in_header, Unit) and in_header != in_row:
        return f"{in_header.name} or {in_row.name}"
    return in_row or column.unit


def assign(sheet: Sheet, quantities: Sequence[Quantity], free: Sequence[Column]) -> dict[str, Column]:
    """The column of each quantity that the file has: the one that the options name, else the best match."""
    named = sheet.content.options.columns
    found = {q.name: sheet.column(named[q.name], f"columns.{q.name}") for q in quantities if q.name in named}
    free = [column for column in free if column.sample() and not column.holds_times()]
    for by_others, level in ((False, 3), (False, 2), (True, 3), (True, 2), (False, 1)):
        for quantity in (q for q in quantities if q.name not in found):
            fitting = [c for c in free if c not in found.values() and _level(c, quantity, by_others) == level]
            rivals = [q for q in quantities if q.kind == quantity.kind and q.name not in found and q is not quantity]
            if level == 1 and rivals and not (quantity.required and not any(q.required for q in rivals)):
                continue
            if len(fitting) > 1:
                message = f"{' and '.join(map(str, fitting[:6]))} could each be the {quantity.name}"
                raise sheet.content.error(f"columns.{quantity.name}", message, "Name one, or give its number.")
            if fitting:
                found[quantity.name] = fitting[0]
    return found


def _level(column: Column, quantity: Quantity, by_others: bool) -> int:
    """`by_others`: with the rows above its name, as in a header of `Wind` over `Mast 1`."""
    name = " ".join([*column.about[::-1], column.name]) if by_others else column.name
    return match(replace(column, name=name), quantity)


def unit_for(sheet: Sheet, column: Column, quantity: Quantity, in_cells: str = "") -> Unit:
    """The unit that the options give, or the file states, or that is assumed with a warning."""
    content, key = sheet.content, f"units.{quantity.name}"
    given = content.options.units
    option = next((given[k] for k in (quantity.name, column.name, plain(column.name)) if k in given), None)
    known = f"Give one of: {', '.join(units_of(quantity.kind))}."
    known += " For dates as numbers, give excel or unix." * (quantity.kind == "time")
    if option is not None:
        if unit := unit_named(option, quantity.kind):
            return unit
        raise content.error(key, f"'{option}' is not a unit of {quantity.kind}", known)
    stated = (unit_named(in_cells, quantity.kind) or in_cells) if in_cells else stated_unit(column, quantity.kind)
    if isinstance(stated, Unit):
        return stated
    if stated:
        raise content.error(key, f"{column} is in '{stated}', which is not a known unit of {quantity.kind}", known)
    if unit := _unit_above(sheet, column, quantity):
        return unit
    if quantity.assume is None or (unit := unit_named(quantity.assume, quantity.kind)) is None:
        raise content.error(key, f"{column} states no unit", known)
    warning = say(
        "No unit is stated for {column}: taken as {name}. If not, give `{key}`.", column=column, name=unit.name, key=key
    )
    content.warnings += [warning] * (warning not in content.warnings)
    return unit


def _unit_above(sheet: Sheet, column: Column, quantity: Quantity) -> Unit | None:
    """From a line such as `Wind speed units: km/h`, or `Unit: °F`."""
    for name in (*(re.escape(text.replace("_", " ")) for text in (plain(column.name), quantity.name) if text), "^"):
        for text in stated_above(sheet, f"{name}[ #]*(?:units?|einheit)"):
            if unit := unit_named(text, quantity.kind):
                return unit
    return None


def measured(
    sheet: Sheet, column: Column, quantity: Quantity, interval: float = 1.0, *, rise: bool = False
) -> tuple[Floats, Unit]:
    """A column in its kind's basic unit, NaN where a value is missing or impossible, and the unit that it had.

    Radiation that is summed over `interval` hours becomes its mean. A `rise` of temperature has no zero point.
    """
    content = sheet.content

    @cache
    def read(mark: str) -> tuple[Floats, Floats, Unit]:
        raw, in_cells = numbers(sheet, column, mark=mark)
        unit = unit_for(sheet, column, quantity, in_cells)
        summed = quantity.kind == "radiation" and not unit.name.endswith("W/m²")
        return raw, raw * unit.factor / (interval if summed else 1) + (0 if rise else unit.offset), unit

    def is_possible(mark: str) -> bool:
        values = read(mark)[1]
        return 4 * ((values < quantity.low) | (values > quantity.high)).sum() <= (~np.isnan(values)).sum()

    raw, values, unit = read(decimal_mark(sheet, column, is_possible))
    if quantity.kind == "humidity" and unit.name == "%" and 0 < np.nanmax(values, initial=0) <= 1:
        raise content.error(f"units.{quantity.name}", f"{column} never exceeds 1 %", "Give `fraction` if 1 is 100 %.")
    impossible, missing = (values < quantity.low) | (values > quantity.high), np.isnan(values)
    if impossible.any():
        at = np.flatnonzero(impossible)[0]
        first = say(
            "{count} impossible values, the first {value:g} {unit} in line {line}",
            count=impossible.sum(),
            value=raw[at],
            unit=unit.name,
            line=sheet.lines[at],
        )
        if 4 * impossible.sum() > (~missing).sum() and len(np.unique(raw[impossible])) > 1:
            remedy = f"Check `units.{quantity.name}` and `decimal`, or list codes for no value under `missing`."
            raise content.error(str(column), f"has {first}", remedy)
        content.warnings.append(say("Left out of {column}: {first}.", column=column, first=first))
    if missing.any():
        line = sheet.lines[missing][0]
        content.warnings.append(
            say(
                "No value in {count} rows of {column}, the first in line {line}.",
                count=missing.sum(),
                column=column,
                line=line,
            )
        )
    content.notes.append(say("{quantity}: {column}, in {unit}.", quantity=quantity.name, column=column, unit=unit.name))
    return np.where(impossible, np.nan, values), unit


def refuse_unused_options(sheet: Sheet, names: Sequence[str]) -> None:
    """Refuse a key of `columns` or `units` that would have no effect."""
    options, headers = sheet.content.options, [name for c in sheet.columns for name in (c.name, plain(c.name)) if name]
    for table, known in (("columns", list(names)), ("units", [*names, *headers])):
        for key in getattr(options, table):
            if key not in known:
                raise sheet.content.error(f"{table}.{key}", "is not read from this file", suggest(key, known))


def counts_rows(column: Column) -> bool:
    """Whether the header is that of a running number or an identifier."""
    return bool(
        re.fullmatch(
            r"#|((lfd|row|record|sample|scan) )?(n[or]|num\w*)|id|index|record|row|scan|zeile|count(er)?|unnamed 0",
            _said(column),
        )
    )


def is_code(column: Column) -> bool:
    """Whether the header is that of a class, a flag or a source. `Type K` is a thermocouple."""
    return bool(_CODE.search(_said(column)))


def _said(column: Column) -> str:
    return " ".join(words(column.name)) or column.name
