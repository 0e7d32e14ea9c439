"""A table whose columns are keys, with numbers or text."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile
from pathlib import Path

from ww_bridge.messages import joined, say
from ww_bridge.tables.cells import Exact, bare, is_number
from ww_bridge.tables.header import Header, filled, is_comment
from ww_bridge.tables.numbers import decimal_mark, number_in
from ww_bridge.tables.options import Source
from ww_bridge.tables.sheet import Column, Sheet, sheet_of
from ww_bridge.tables.split import Row
from ww_bridge.tables.unpack import Content, unpack

Cell = int | float | str | None
_TOTAL = re.compile(r"(total|sum|summe|gesamt):?", re.I)
_KEY = re.compile(r"(?i:name|variante?)|[a-z_]+(\.[^\s.]+|\[\d+\][*+]?)+")


@dataclass(frozen=True)
class Rows:
    """A dict a row, by header; an empty cell is None. `lines` has each row's line in the file.

    Numbers are not converted: `units` has what a row of units says, by header. A number with a unit stays text.
    """

    file: Path
    rows: tuple[dict[str, Cell], ...]
    lines: tuple[int, ...]
    units: dict[str, str]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def read_rows(source: Source, folder: Path | None = None, *, as_text: Callable[[str], bool] | None = None) -> Rows:
    """Read a table of keys, such as the variants of a sweep. `as_text` picks the headers under which 001 stays 001."""
    content = unpack(source, folder)
    sheet = sheet_of(content, lambda rows, line, _: _keys_row(rows, line, content))
    if len(sheet.lines) > 1 and _TOTAL.fullmatch(sheet.columns[0].cells[-1].strip()):
        content.warnings.append(say("Left out: line {lines}, which sums up the others.", lines=sheet.lines[-1]))
        sheet = sheet.only(range(len(sheet.lines) - 1))
    sheet = _without_remarks(sheet)
    names = [column.name for column in sheet.columns]
    for column in sheet.columns:
        if not column.name or names.count(column.name) > 1:
            problem = "has the same header as another" if column.name else "has no header"
            raise content.error(str(column), problem, "Give each column a name of its own, or check `header_line`.")
    valued = replace(sheet, columns=[column for column in sheet.columns if not (as_text and as_text(column.name))])
    cells = zip(
        *(_cells(valued, c) if c in valued.columns else map(_text, c.cells) for c in sheet.columns), strict=True
    )
    rows = tuple(dict(zip(names, row, strict=True)) for row in cells)
    units = {column.name: column.unit for column in sheet.columns if column.unit}
    return Rows(content.path, rows, tuple(sheet.lines.tolist()), units, tuple(content.notes), tuple(content.warnings))


def _without_remarks(sheet: Sheet) -> Sheet:
    """A column without a header and without a number is one of remarks."""
    remarks = [c for c in sheet.columns if not c.name and not any(map(is_number, c.cells))]
    if not remarks or not any(column.name for column in sheet.columns):
        return sheet
    sheet.content.warnings.append(
        say("Left out as remarks: {columns}, without a header.", columns=joined(map(str, remarks)))
    )
    return replace(sheet, columns=[column for column in sheet.columns if column not in remarks])


def _keys_row(rows: list[Row], header_line: int | None, content: Content) -> Header:
    """Any cell below the header may be text. What an empty column sets apart beside it is a remark."""
    listed = [n for n, (_, cells) in enumerate(rows) if not is_comment(cells)]
    width = max((filled(rows[n][1]) for n in listed[len(listed) // 2 :]), default=0)
    at = next((n for n in listed if rows[n][0] == header_line), None) if header_line else _names_at(rows, listed, width)
    if at is None or any(map(is_number, names := _names(rows[at][1], rows[at + 1 :]))):
        return Header(0, width)
    below = [cell.strip() for _, cells in rows[at + 1 : at + 2] for cell in cells]
    units = below if any(below) and all(re.fullmatch(r"|-|\[[^\d,\[]+\d?\]", cell) for cell in below) else []
    first = at + 1 + bool(units)
    if end := _end([row for row in rows[first:] if not is_comment(row[1])], names):
        content.warnings.append(say("Left out: the lines from {end} on, which are below the table.", end=end))
    return Header(first, len(names), rows[at][0], names, units, end=end)


def _names_at(rows: list[Row], listed: list[int], width: int) -> int | None:
    """The first row of keys; or else the first that is as wide as the table, but for remarks beside its rows."""
    for n in listed:
        cells = [bare(cell) for cell in rows[n][1] if cell.strip()]
        keys = sum(bool(_KEY.fullmatch(cell)) for cell in cells)
        if len(cells) > 1 and keys and (2 * keys >= len(cells) > keys > 1 or all(map(_is_parameter, cells))):
            return n
    texts = list(takewhile(lambda n: filled(rows[n][1]) < width or not any(map(is_number, rows[n][1])), listed))
    widest = min(width, max((filled(rows[n][1]) for n in texts if not any(map(is_number, rows[n][1]))), default=0))
    return next((n for n in texts if filled(rows[n][1]) >= widest and not any(map(is_number, rows[n][1]))), None)


def _is_parameter(cell: str) -> bool:
    return bool(_KEY.fullmatch(cell) or re.fullmatch(r"[a-z_]+", cell))


def _names(cells: list[str], below: list[Row]) -> list[str]:
    names = [bare(cell) for cell in cells[: filled(cells)]]
    first = next((n for n, name in enumerate(names) if name), 0)
    empty = [
        n for n in range(first, len(names)) if not names[n] and not any("".join(c[n : n + 1]).strip() for _, c in below)
    ]
    return next((names[:n] for n in empty if not any(_KEY.fullmatch(name) for name in names[n:])), names)


def _end(rows: list[Row], names: list[str]) -> int:
    """After an empty line: a row with text where the rows above have numbers only, or nothing but lines of text."""
    columns = range(len(names))
    for at, ((before, _), (line, cells)) in enumerate(pairwise(rows), 1):
        if line == before + 1 or [bare(cell) for cell in cells[: len(names)]] == names:
            continue
        above = [[c[n] for _, c in rows[:at] if n < len(c) and c[n].strip()] for n in columns]
        numeric = [cells[n] for n in columns if n < len(cells) and above[n] and all(map(is_number, above[n]))]
        is_header = any(re.match(r"\s*(?!none)[^\W\d]", cell) for cell in numeric) and not any(map(is_number, cells))
        if is_header or (len(names) > 1 and all(filled(c) == 1 and not is_number(c[0]) for _, c in rows[at:])):
            return line
    return 0


def _text(cell: str) -> str | None:
    return (cell.shown if isinstance(cell, Exact) else "") or bare(cell) or None


def _cells(sheet: Sheet, column: Column) -> list[Cell]:
    mark = decimal_mark(sheet, column)
    cells: list[Cell] = []
    for line, cell in zip(sheet.lines, column.cells, strict=True):
        if cell.strip() in sheet.content.options.missing:
            cells.append(None)
        elif not is_number(cell):
            cells.append(cell.strip().removeprefix("'") or None)
        elif (value := number_in(cell, mark)) is None:
            message = f"'{cell.strip()}' is not a number with the decimal mark '{mark}'"
            raise sheet.content.error(f"line {line}, {column}", message, "Write all numbers alike, or give `decimal`.")
        else:
            whole = value.is_integer() and abs(value) < 1e15 and not re.search(rf"[eEdD{mark}]", cell)
            cells.append(None if value in sheet.content.options.missing else int(value) if whole else value)
    texts = [line for line, cell in zip(sheet.lines, cells, strict=True) if isinstance(cell, str)]
    if texts and any(isinstance(cell, int | float) for cell in cells):
        sheet.content.warnings.append(
            say("There is text among the numbers of {column}, first in line {line}.", column=column, line=texts[0])
        )
    return cells
