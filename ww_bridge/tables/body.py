"""Where a table's data end: other tables above and below it, and remarks beside it, are not data."""

import re
from collections.abc import Iterable, Iterator
from itertools import takewhile

from ww_bridge.messages import say
from ww_bridge.tables.cells import CELL_LIMIT, is_missing, is_number, is_time, is_value
from ww_bridge.tables.header import Header, filled, is_comment, is_text, names_time
from ww_bridge.tables.split import Row
from ww_bridge.tables.unpack import Content

_FOR_TEXT = re.compile(r"note|remark|comment|marker|status|bemerk|kommentar|notiz", re.I)


def _is_data(cells: list[str]) -> bool:
    if is_value(cells[0]):
        return any(map(is_value, cells[1:]))
    return filled(cells) > 2 and any(map(is_time, cells)) and sum(map(is_value, cells)) > 1


def _said(cells: list[str]) -> tuple[str, ...]:
    return tuple(cell.strip() for cell in cells[: filled(cells)])


class Extent:
    """The rows of the first table. Afterwards, `below` has the rows that ended it and `between` the remarks in it."""

    def __init__(self, rows: Iterable[Row], above: Iterable[list[str]] = ()) -> None:
        self._rows, self._above, self._width = iter(rows), set(map(_said, above)), 0
        self.below: list[Row] = []
        self.between: list[int] = []

    def __iter__(self) -> Iterator[Row]:
        last, is_apart = 0, False
        for last, cells in self._rows:
            yield last, cells
            if _is_data(cells):
                self._width = filled(cells)
                break
            self._above.add(_said(cells))
        for row in self._rows:
            line, cells = row
            if not self.below:
                is_apart, last = line > last + 1, line
                if cells[0][:1].isdigit() or not self._interrupts(cells, is_apart):
                    yield row
                    continue
            self.below.append(row)
            if _is_data(cells) or (is_value(cells[0]) and all(map(is_missing, cells[1:]))):
                if self._is_another(is_apart):
                    return
                self.between += [n for n, said in self.below[:-1] if _said(said) not in self._above]
                self.below, last = [], line
                yield row

    def _interrupts(self, cells: list[str], is_apart: bool) -> bool:
        if is_value(cells[0]) or is_comment(cells) or all(map(is_missing, cells)):
            return False
        return not any(map(is_value, cells)) or (is_apart and not is_missing(cells[0]) and not _is_data(cells))

    def _is_another(self, is_apart: bool) -> bool:
        """Whether the rows that interrupt the data end in a header, and not in this table's own."""
        headers = [cells for _, cells in self.below if is_text(cells) and not is_comment(cells)]
        if not headers or _said(headers[-1]) in self._above:
            return False
        return is_apart or any(names_time(cells[0]) for cells in headers) or filled(self.below[-1][1]) > self._width

    def report(self, content: Content) -> None:
        """Say what was left out."""
        if self.between:
            content.warnings.append(
                say(
                    "Left out: {count} lines of text, the first line {line}.",
                    count=len(self.between),
                    line=self.between[0],
                )
            )
        if below := [line for line, cells in self.below if not is_comment(cells) and _said(cells) not in self._above]:
            other = say(" For a table there, give `header_line`.") * _is_data(self.below[-1][1])
            content.warnings.append(
                say(
                    "Left out: the lines from {line} on, which are below the table.{other}",
                    line=below[0],
                    other=other,
                )
            )


def main_table(head: list[Row], content: Content) -> slice:
    """Of the tables in a file's first rows, the one at `header_line`, or else the first that is not far the smaller.

    One without a time does not compete with one above it that has a time.
    """
    start = next((n for n, (line, _) in enumerate(head) if line >= (content.options.header_line or 0)), 0)
    tables: list[tuple[slice, list[Row]]] = []
    while start < len(head):
        rows = list(extent := Extent(head[start:]))
        end = next(n for n in range(start, len(head)) if head[n] is extent.below[0]) if extent.below else len(head)
        tables.append((slice(start, end), [row for row in rows if _is_data(row[1])]))
        start = end
    if len(tables) < 2 or content.options.header_line is not None:
        return tables[0][0] if tables else slice(0, 0)
    sizes = [sum(sum(map(is_value, cells)) for _, cells in rows) * (len(rows) > 1) for _, rows in tables]
    timed = [_is_timed(head[own]) for own, _ in tables]
    sizes = [size if timed[n] or not any(timed[:n]) else min(size, 1) for n, size in enumerate(sizes)]
    chosen = next(n for n, size in enumerate(sizes) if 3 * size >= max(sizes))
    for (_, rows), size in zip(tables[:chosen], sizes, strict=False):
        said = content.warnings if len(rows) > 2 and 20 * size > sizes[chosen] else content.notes
        said += [
            say("Left out: a smaller table from line {n} on. For it, give `header_line`.", n=n)
            for n, _ in rows[:1]
            if size
        ]
    return tables[chosen][0]


def _is_timed(rows: list[Row]) -> bool:
    """Whether it has a header for a time, or dates in its data."""
    return any(any(map(is_time if _is_data(cells) else names_time, cells[:3])) for _, cells in rows[:60])


def body_of(
    rows: Iterable[Row], header: Header, repeats: list[list[str]], separator: str, content: Content
) -> tuple[list[str], list[int]]:
    """All cells row by row, and each row's line."""
    width, flat = header.width, list[str]()
    lines, remarks, odd = list[int](), dict[int, Row](), list[Row]()
    for line, cells in takewhile(lambda row: row[0] < header.end, rows) if header.end else rows:
        if cells in repeats or (cells[0][:1] in "#/`" and is_comment(cells)):
            continue
        if len(cells) != width:
            if (is_wide := filled(cells) > width) and header.line and _has_remark(cells, width):
                remarks[len(lines)] = (line, cells)
            elif is_wide or (separator == "space" and len(cells) < width):
                odd.append((line, cells))
                continue
            cells = [*cells, *[""] * width][:width]
        flat += cells
        lines.append(line)
        if len(flat) > CELL_LIMIT:
            raise content.error("", f"has more than {CELL_LIMIT:,} cells", "Export only what you need.")
    odd += _pushed_out(remarks, flat, header) if separator == "," else []
    _judge(sorted(odd), width, lines[-1] if lines else 0, separator, content)
    if remarks:
        first = lines[min(remarks)]
        content.warnings.append(
            say("Left out: remarks beside {count} rows, the first in line {line}.", count=len(remarks), line=first)
        )
    return flat, lines


def _has_remark(cells: list[str], width: int) -> bool:
    """Whether what the row has too much is text, or is set apart by an empty cell."""
    beyond = cells[width].strip()
    is_stray = is_missing(beyond) or is_time(beyond) or re.fullmatch(r"[-+]?[\d.,]+\s?\S{0,3}", beyond)
    return bool(width) and not (beyond and is_stray)


def _pushed_out(remarks: dict[int, Row], flat: list[str], header: Header) -> list[Row]:
    """The rows whose remark belongs in the last column, which the digits after a decimal comma have taken."""
    if not remarks:
        return []
    last = flat[header.width - 1 :: header.width]
    others = [cell for n, cell in enumerate(last[:1000]) if n not in remarks]
    is_for_text = not any(map(is_number, others)) if others else bool(_FOR_TEXT.search(header.names[-1]))
    return [row for n, row in remarks.items() if is_for_text and last[n].isdigit() and row[1][header.width].strip()]


def _judge(odd: list[Row], width: int, last: int, separator: str, content: Content) -> None:
    """Rows of another width are passed over at the end of the table only: as text, or after an empty line."""
    for line, cells in odd[:1000]:
        if not last or line <= last or (odd[0][0] == last + 1 and is_value(cells[0]) and filled(cells) > width):
            is_cut = separator == "," and filled(cells) > width
            remedy = "Correct it, or give `separator` or `header_line`."
            remedy += " With commas between the columns, a decimal comma needs quotes around its number." * is_cut
            raise content.error(f"line {line}", f"has {filled(cells)} cells, but the table has {width} columns", remedy)
    if odd:
        content.warnings.append(
            say(
                "Left out: {count} lines at the end that do not fit the table, from {line}.",
                count=len(odd),
                line=odd[0][0],
            )
        )
