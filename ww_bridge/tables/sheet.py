"""A file as named columns of text."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path

import numpy as np

from ww_bridge.arrays import Ints
from ww_bridge.errors import suggest
from ww_bridge.messages import joined, say
from ww_bridge.tables.body import Extent, body_of, main_table
from ww_bridge.tables.cells import is_value, words
from ww_bridge.tables.columns import Column, coded, decoded, layout_of, plain, without_side_notes
from ww_bridge.tables.header import Header, filled, find_header
from ww_bridge.tables.layouts import TABLE, Layout
from ww_bridge.tables.options import Source
from ww_bridge.tables.split import Row, rows_of, separator_of
from ww_bridge.tables.unpack import Content, unpack

_HEAD = 1000
_LONGEST = 500
_LONGEST_VALUE = 200_000  # in a table of keys, a cell may hold a whole curve
Finder = Callable[[list[Row], int | None, bool], Header]


@dataclass(frozen=True)
class Sheet:
    """`lines` has each row's line in the file; `above` has the rows above the data."""

    content: Content
    columns: list[Column]
    lines: Ints
    above: list[list[str]]
    separator: str
    layout: Layout = TABLE

    @property
    def preamble(self) -> str:
        """The text above the data."""
        return "\n".join(" ".join(cells).strip() for cells in self.above)

    def column(self, wanted: str | int, key: str) -> Column:
        """The column with a header or a number, which the option `key` asks for."""
        if isinstance(wanted, int):
            found = [column for column in self.columns if column.number == wanted]
        else:
            found = [column for column in self.columns if column.name == wanted]
            found = found or [c for c in self.columns if words(wanted) in (words(c.name), words(plain(c.name)))]
            found = found or [column for column in self.columns if wanted in column.about]
        if len(found) > 1:
            raise self.content.error(key, f"{len(found)} columns are called '{wanted}'", "Give the column's number.")
        if not found:
            names = [column.name for column in self.columns if column.name]
            remedy = suggest(wanted, names) if names and isinstance(wanted, str) else f"There are {self.listed()}."
            raise self.content.error(key, f"the file has no column {wanted!r}", remedy)
        return found[0]

    def coded(self, quantity: str) -> list[Column]:
        """The columns that the layout has for a quantity, the preferred one first."""
        return [column for code, column in coded(self.columns, self.layout) if code.quantity == quantity]

    def with_layout(self, layout: Layout) -> "Sheet":
        """The sheet, with what that layout knows of its columns."""
        return replace(self, columns=decoded(self.columns, layout), layout=layout)

    def only(self, rows: Sequence[int]) -> "Sheet":
        """The sheet with just those rows."""
        columns = [replace(column, cells=[column.cells[row] for row in rows]) for column in self.columns]
        return replace(self, columns=columns, lines=self.lines[list(rows)])

    def listed(self) -> str:
        """The columns, for a message."""
        return ", ".join(map(str, self.columns[:20])) + (", ..." if len(self.columns) > 20 else "")


def read_sheet(source: Source, folder: Path | None = None) -> Sheet:
    """The table of measurements in a file."""
    return measurements(unpack(source, folder))


def measurements(content: Content) -> Sheet:
    """The table of measurements in an opened file, in the layout that it shows."""
    sheet = sheet_of(content)
    first = " ".join(column.cells[0] for column in sheet.columns)
    return sheet.with_layout(layout_of(sheet.columns, f"{sheet.preamble}\n{first}"))


def sheet_of(content: Content, find: Finder | None = None) -> Sheet:
    """The table in an opened file. One that is not of measurements brings its own way to `find` the header."""
    separator, rows = _rows(content, _LONGEST_VALUE if find else _LONGEST)
    head = list(islice(rows, _HEAD))
    own = slice(0, len(head)) if find else main_table(head, content)
    header = (find or find_header)(head[own], content.options.header_line, separator == "space")
    if content.options.header_line and not header.line:
        raise content.error("header_line", "that line is empty, or no data follow it", "Correct or remove it.")
    above = head[: own.start + header.first]
    data = chain(head[len(above) :], rows)
    extent = Extent(data, [cells for _, cells in above])
    repeats = [cells for line, cells in above if line >= header.line > 0]
    flat, numbers = body_of(data if find else extent, header, repeats, separator, content)
    if not numbers or not header.width or (not header.line and not any(map(is_value, flat[:1000]))):
        raise content.error("", "holds no rows of data", "Give a table: a line of column names, and rows below it.")
    extent.report(content)
    for line, cells in above:
        if line > header.line > 0 and len(cells) == header.width > 1 and all(map(is_value, cells[1:])):
            content.warnings.append(
                say("Left out: line {line}, which begins with '{text}'.", line=line, text=cells[0][:30])
            )
    columns = _columns(flat, header, content, has_notes=not find)
    cut = (
        say(
            ", separated by {separator}",
            separator={"tab": say("tab"), "space": say("space")}.get(separator, repr(separator)),
        )
        if separator
        else ""
    )
    content.notes.append(say("{count} rows from line {line} on{cut}.", count=len(numbers), line=numbers[0], cut=cut))
    return Sheet(content, columns, np.array(numbers), [cells for _, cells in above], separator)


def _rows(content: Content, longest: int) -> tuple[str, Iterator[Row]]:
    """The separator, which a worksheet lacks, and the rows that are not empty."""
    if content.cells is not None and all(filled(row) < 2 for row in content.cells):
        lines = [row[0] if row else "" for row in content.cells]
        if any(re.search(r"[;\t]|,.*,|[^\W\d],", line) for line in lines):  # a CSV that was pasted into one column
            content.text, content.cells = "\n".join(lines), None
    separator = separator_of(content) if content.cells is None else ""
    every = rows_of(content, separator) if content.cells is None else enumerate(content.cells, 1)
    return separator, _filled(every, longest)


def _filled(rows: Iterable[Row], longest: int) -> Iterator[Row]:
    """Patterns would take minutes over an endless cell, so only its start is kept, as text."""
    for row in rows:
        if len(text := "".join(row[1])) > longest and max(map(len, row[1])) > longest:
            yield row[0], [cell[:longest] + "…" if len(cell) > longest else cell for cell in row[1]]
        elif text.strip():
            yield row


def _columns(flat: list[str], header: Header, content: Content, *, has_notes: bool) -> list[Column]:
    names, units, *about = ([*cells, *[""] * header.width] for cells in (header.names, header.units, *header.about))
    columns = [
        Column(n + 1, names[n], units[n], flat[n :: header.width], tuple(filter(None, (r[n].strip() for r in about))))
        for n in range(header.width)
    ]
    if not has_notes:
        return [column for column in columns if column.name or any(map(str.strip, column.cells))]
    columns, notes = without_side_notes(columns)
    if notes:
        content.warnings.append(
            say("Left out as remarks beside the table: {columns}.", columns=joined(map(str, notes[:12])))
        )
    return columns
