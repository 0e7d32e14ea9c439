"""Which columns of an isothermal calorimeter's file hold its curves."""

import re
from dataclasses import dataclass, replace

from ww_bridge.messages import say
from ww_bridge.tables.cells import words
from ww_bridge.tables.layouts import TABLE
from ww_bridge.tables.quantities import (
    TEMPERATURE,
    Quantity,
    counts_rows,
    is_code,
    match,
    refuse_unused_options,
    stated_unit,
)
from ww_bridge.tables.sheet import Column, Sheet
from ww_bridge.tables.timeline import TIME, time_columns
from ww_bridge.tables.units import Unit

_FLOW = ("flow", "heatflow", "flux", "rate", "power", "leistung", "waermestrom", "waermefluss", "dq")
_MODELLED = ("fit", "fitted", "model", "modell")
HEAT = Quantity(
    say("heat", "column"), "heat", ("waerme", "hydratationswaerme", "q", "energy"), assume="J/g", unlike=_MODELLED
)
POWER = Quantity(say("heat_flow", "column"), "power", _FLOW, unlike=_MODELLED)


@dataclass(frozen=True)
class Curve:
    """The columns of one curve: heat so far, or its flow."""

    time: list[Column]
    values: Column
    is_flow: bool


def with_units(sheet: Sheet) -> Sheet:
    """The sheet with the units that a line above the table states."""
    if sheet.layout is not TABLE:
        sheet.content.notes.append(say("A {name} export.", name=sheet.layout.name))
    if re.search(r"values are in W/g or J/g", sheet.preamble):
        units = {c: "W/g" if match(c, POWER) else "J/g" if match(c, HEAT) else "" for c in sheet.columns}
        return replace(sheet, columns=[replace(c, unit=c.unit or units[c]) for c in sheet.columns])
    return sheet


def temperature_in(header: str) -> float | None:
    """The temperature in a header such as `40_grad` or `Q at 20 °C`."""
    found = re.search(r"(?<![\d.,])(\d{1,2}(?:[.,]\d)?)[ _]?(?:°\s?C?|grad|deg\s?C?|C)(?![A-Za-z])", header, re.I)
    return float(found[1].replace(",", ".")) if found else None


def curves_in(sheet: Sheet) -> list[Curve]:
    """Heat before heat flow, and values per gram before those of the whole sample."""
    refuse_unused_options(sheet, ["time", "date", "heat", "heat_flow", "temperature"])
    named = sheet.content.options.columns
    for quantity in (HEAT, POWER):
        if quantity.name in named:
            column = sheet.column(named[quantity.name], f"columns.{quantity.name}")
            return [Curve(_time_of(sheet, column), column, quantity is POWER)]
    numeric = [column for column in sheet.columns if column.holds_numbers() and not _is_time(column)]
    flows = [column for column in numeric if match(column, POWER)]
    heats = [c for c in numeric if c not in flows and (match(c, HEAT) or words(c.name)[-1:] == ["y"])]
    if not heats and not flows:
        heats = _unnamed(sheet, numeric)
    found = heats or flows
    found = [column for column in found if _is_specific(column, "heat" if heats else "power")] or found
    if len(found) > 1 and any(temperature_in(f"{c.name} {c.unit} {_time_of(sheet, c)[0].name}") is None for c in found):
        key = "columns.heat" if heats else "columns.heat_flow"
        raise sheet.content.error(key, f"{' and '.join(map(str, found[:8]))} could each be it", "Name one.")
    return [Curve(_time_of(sheet, column), column, not heats) for column in found]


def _is_time(column: Column) -> bool:
    return (column.implied == "s" or match(column, TIME) > 1 or words(column.name)[-1:] == ["x"]) and not match(
        column, HEAT
    )


def _is_specific(column: Column, kind: str) -> bool:
    return isinstance(unit := stated_unit(column, kind), Unit) and "/" in unit.name


def _unnamed(sheet: Sheet, numeric: list[Column]) -> list[Column]:
    others = [c for c in numeric if c is not sheet.columns[0] and not (counts_rows(c) or is_code(c))]
    if others and all(temperature_in(column.name) is not None for column in others):
        return others
    if any(match(column, TEMPERATURE) for column in others):
        remedy = "Give --test adiabatic or --test semi-adiabatic, or name the heat as `columns.heat`."
        raise sheet.content.error("", "has a temperature but no heat, and a record is isothermal unless stated", remedy)
    if len(others) != 1:
        raise sheet.content.error("columns.heat", "no column is called heat", f"Name one of {sheet.listed()}.")
    sheet.content.warnings.append(say("No column is called heat: {column} is taken.", column=others[0]))
    return others


def _time_of(sheet: Sheet, values: Column) -> list[Column]:
    """Where each curve has its own time, the nearest to its left."""
    times = [column for column in sheet.columns if _is_time(column)]
    left = [column for column in times if column.number < values.number]
    paired = (
        not sheet.coded("time")
        and len(times) > 1
        and times[1].number > times[0].number + 1
        and "time" not in sheet.content.options.columns
    )
    return left[-1:] if paired and left else time_columns(sheet)
