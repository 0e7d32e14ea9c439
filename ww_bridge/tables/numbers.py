"""A column of text as numbers, in whichever way they are written."""

import re
from collections.abc import Callable
from contextlib import suppress

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.messages import say
from ww_bridge.tables.cells import NUMBER, Exact, bare, is_missing, is_time, is_value
from ww_bridge.tables.sheet import Column, Sheet

MISSING_CODES = (-999.0, -999.9, -999.99, -9999.0, -9999.9, -99999.0)
_OTHER = {".": ",", ",": "."}
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:\{_OTHER[mark]}\d{{3}})+(?:\{mark}\d*)?") for mark in _OTHER}


def numbers(sheet: Sheet, column: Column, *, codes: bool = True, mark: str = "") -> tuple[Floats, str]:
    """The values, NaN where they are missing, and the unit that the cells carry. `codes`: −999 is missing too."""
    declared = sheet.content.options.missing
    mark = mark or decimal_mark(sheet, column)
    values, unit = _at_once(column.cells, mark), ""
    if values is None:
        values, unit = _one_by_one(sheet, column, mark, {code for code in declared if isinstance(code, str)})
    stated = [number_in(code, mark) if isinstance(code, str) else code for code in declared]
    known = [*(MISSING_CODES if codes else ()), *column.missing, *(code for code in stated if code is not None)]
    return np.where(np.isin(values, known) | ~(np.abs(values) < 1e30), np.nan, values), unit


def decimal_mark(sheet: Sheet, column: Column, is_possible: Callable[[str], bool] | None = None) -> str:
    """The mark that the options give, or the column shows, or the rest of the table, or the only possible one."""
    if stated := sheet.content.options.decimal:
        return stated
    mark, doubtful = _evidence(column.cells)
    if mark or doubtful is None:
        return mark or "."
    others = {_evidence(other.cells)[0] for other in sheet.columns if other is not column} - {None}
    if len(others) == 1:
        return str(others.pop())
    if "." in doubtful and sheet.separator in (",", "space") and not others:
        return "."
    possible = [mark for mark in _OTHER if is_possible and not sheet.content.decimal and is_possible(mark)]
    if len(possible) == 1:
        sheet.content.decimal = possible[0]
        sheet.content.notes.append(
            say(
                "The decimal mark is '{mark}', as {column} is impossible with the other.",
                mark=possible[0],
                column=column,
            )
        )
    if sheet.content.decimal:
        return sheet.content.decimal
    place = f"line {sheet.lines[column.cells.index(doubtful)]}, {column}"
    message = f"'{doubtful.strip()}' may have a decimal mark or a thousands separator"
    raise sheet.content.error(place, message, 'Give `decimal` as "." or ",".')


def _evidence(cells: list[str]) -> tuple[str | None, str | None]:
    """The decimal mark that some cell proves, and a cell such as 1.234 that proves nothing."""
    doubtful = None
    for cell in cells:
        if ("." in cell or "," in cell) and not isinstance(cell, Exact):
            if is_time(cell):
                break
            if is_value(cell) and (found := NUMBER.fullmatch(bare(cell))):
                fits = [mark for mark in _OTHER if number_in(cell, mark) is not None]
                if len(fits) == 1:
                    return fits[0], None
                if fits and found["power"]:
                    return "." if "." in cell else ",", None
                doubtful = doubtful or (cell if fits else None)
    return None, doubtful


def number_in(cell: str, mark: str) -> float | None:
    """The number in a cell, without its unit; None if it holds none."""
    found = NUMBER.fullmatch(bare(cell))
    if not found or (found["sign"] and found["minus"]):
        return None
    mark = "." if isinstance(cell, Exact) else mark
    digits = re.sub(r"[\s'’]", "", found["digits"])
    if _OTHER[mark] in digits:
        if digits != found["digits"] or not _GROUPED[mark].fullmatch(digits):
            return None
        digits = digits.replace(_OTHER[mark], "")
    power = "e" + found["power"][1:].replace("−", "-") if found["power"] else ""
    with suppress(ValueError):
        return float(digits.replace(",", ".") + power) * (-1 if found["sign"] not in "+" or found["minus"] else 1)
    return None


def _at_once(cells: list[str], mark: str) -> Floats | None:
    """The quick way, for a column of plain numbers."""
    text = "\0".join(cells)
    if _OTHER[mark] in text or "_" in text:
        return None
    with suppress(ValueError):
        return np.array([cell or "nan" for cell in text.replace(",", ".").split("\0")], dtype=float)
    return None


def _one_by_one(sheet: Sheet, column: Column, mark: str, codes: set[str]) -> tuple[Floats, str]:
    parsed: dict[tuple[str, type], float] = {}
    units: set[str] = set()
    keys = [(cell, type(cell)) for cell in column.cells]
    for key in dict.fromkeys(keys):
        cell = key[0]
        if cell.strip() in codes or is_missing(bare(cell)) or cell.strip().lower().lstrip("+-") == "inf":
            parsed[key] = np.nan
            continue
        value = number_in(cell, mark)
        if value is not None and not cell[-1].isdigit() and (found := NUMBER.fullmatch(bare(cell))) and found["unit"]:
            units.add(found["unit"])
        if value is None or len(units) > 1:
            problem = "has another unit than those above it" if value is not None else "is not a number"
            problem += f" with the decimal mark '{mark}'" if number_in(cell, _OTHER[mark]) and value is None else ""
            place = f"line {sheet.lines[keys.index(key)]}, {column}"
            remedy = "Correct it, or list it under `missing` if it stands for no value."
            raise sheet.content.error(place, f"'{cell.strip()[:40]}' {problem}", remedy)
        parsed[key] = value
    return np.array([parsed[key] for key in keys]), "".join(units)
