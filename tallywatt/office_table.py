"""Any list that an office keeps as CSV or xlsx, such as accounts or bills, read as it was saved."""

import io
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import get_args

from tallywatt.meter_files.formats import ARCHIVE_DAMAGE
from tallywatt.meter_files.limits import MAX_TITLE_ROWS
from tallywatt.meter_files.options import DateOrder, DecimalMark
from tallywatt.meter_files.report import BadRow, Unreadable, quoted
from tallywatt.meter_files.sniff import Format, sniff
from tallywatt.meter_files.source import open_source
from tallywatt.meter_files.tables.delimited import delimited_rows, separator_of
from tallywatt.meter_files.tables.moments import moments
from tallywatt.meter_files.tables.numerals import marks_that_fit, numeral
from tallywatt.meter_files.tables.rows import Block, Row, filled_rows
from tallywatt.meter_files.tables.words import plain
from tallywatt.meter_files.tables.workbook import sheets_of
from tallywatt.meter_files.text import encoding_of, head_of

__all__ = ["BadRow", "OfficeTable", "Row", "Unreadable", "plain", "read_office_table"]

_NO_CURRENCY = str.maketrans("", "", "$\u00a3\u20ac")


@dataclass
class OfficeTable:
    # The row of headings as written, and the column of each field that it names.
    headings: Row
    columns: dict[str, int]
    # Empty for a workbook.
    separator: str
    _saved: Callable[[], Iterable[Block]]
    # The fields that each row near the top of another sheet names, to tell whether the list goes on there.
    elsewhere: Sequence[Set[str]] = ()

    def rows(self) -> Iterator[Row]:
        """The rows under the headings, without empty ones and repeats of the headings. May be called again."""
        line, headings = self.headings
        return (row for row in filled_rows(self._saved()) if row.line > line and row.cells != headings)

    def cell(self, row: Row, field: str) -> str:
        """Empty if the table has no such column."""
        return row.cell(self.columns.get(field))

    def number_reader(self, *columns: int, mark: DecimalMark | None = None) -> Callable[[str], Decimal]:
        """Reads cells such as `$1,234.50`, `(12.00)` or `3.10 CR` with the decimal mark that these columns show.

        Raises `Unreadable` if they leave it open. The reader raises `BadRow` for a cell that is no number.
        """
        if mark is None:
            fits = {cell: marks_that_fit(_amount(cell)) for cell in self._distinct(columns)}
            shown = Counter(marks[0] for marks in fits.values() if len(marks) == 1)
            usual: DecimalMark = "comma" if self.separator == ";" else "point"
            mark = shown.most_common(1)[0][0] if shown else usual
            doubtful = [cell for cell, marks in fits.items() if marks and "." in cell and mark == "comma"]
            if doubtful and not shown:
                raise Unreadable(f"{quoted(doubtful[0])} could have a decimal mark or a thousands separator")
        return lambda cell: numeral(_amount(cell), mark)

    def date_reader(self, *columns: int, order: DateOrder | None = None) -> Callable[[str], date]:
        """Reads dates in any common spelling, in the order of month and day that these columns show.

        Raises `Unreadable` if they leave it open. The reader raises `BadRow` for a cell that is no date.
        """
        order = order or self._date_order(columns)

        def read(cell: str) -> date:
            found = moments(cell)
            if len(found) == 1 and found[0].day and (day := found[0].day.on(order)):
                return day
            raise BadRow("the date cannot be read", cell)

        return read

    def _date_order(self, columns: Iterable[int]) -> DateOrder:
        days = {cell: day for cell in self._distinct(columns) for day, *_ in moments(cell) if day and not day.order}
        real = {order: sum(bool(day.on(order)) for day in days.values()) for order in get_args(DateOrder)}
        likeliest: DateOrder = max(real, key=real.__getitem__)
        if real["mdy"] == real["dmy"] == real[likeliest]:
            for cell, day in days.items():
                if "." in cell.split()[0]:
                    return "dmy"
                if day.on("mdy") != day.on("dmy"):
                    raise Unreadable(f"{quoted(cell)} could have its month or its day first")
        return likeliest

    def _distinct(self, columns: Iterable[int]) -> list[str]:
        return list(dict.fromkeys(cell for row in self.rows() for column in columns if (cell := row.cell(column))))


def read_office_table(path: Path | str, fields: Mapping[str, Iterable[str]]) -> OfficeTable:
    """Finds the row of headings that names the most `fields`, on any visible sheet. Raises `Unreadable`.

    A field is known by its own name and by those listed for it, whatever their letter case and punctuation. Of two
    columns for one field, that with the earlier name is taken.
    """
    names = {field: [_key(name) for name in (field, *others)] for field, others in fields.items()}
    separator, sheets = _sheets(Path(path), {name for each in names.values() for name in each})
    candidates = []
    for saved in sheets:
        for row in islice(filled_rows(saved()), MAX_TITLE_ROWS):
            keys = list(map(_key, row.cells))
            found = {field: [keys.index(name) for name in each if name in keys] for field, each in names.items()}
            candidates.append(OfficeTable(row, {field: at[0] for field, at in found.items() if at}, separator, saved))
    if not candidates:
        raise Unreadable("it is empty")
    table = max(candidates, key=lambda table: len(table.columns))
    if not table.columns:
        raise Unreadable(f"no row has headings such as {', '.join(list(fields)[:5])}")
    for column in table.columns.values():
        if list(map(_key, table.headings.cells)).count(_key(heading := table.headings.cells[column])) > 1:
            raise Unreadable(f"two columns on line {table.headings.line} are headed {quoted(heading)}")
    table.elsewhere = [other.columns.keys() for other in candidates if other._saved is not table._saved]
    return table


def _sheets(path: Path, headings: set[str]) -> tuple[str, list[Callable[[], Iterator[Block]]]]:
    try:
        with open_source(path, lambda share: None) as source:
            content = source.read()
        head = head_of(io.BytesIO(content))
        match form := sniff(head):
            case Format.ZIP:
                return "", list(sheets_of(io.BytesIO(content))[0].values())
            case Format.TABLE | Format.OTHER_TEXT:
                separator = separator_of(head, lambda cell: _key(cell) in headings)
                content = _in_one_encoding(content, head)
                return separator, [lambda: delimited_rows(io.BytesIO(content), separator)]
    except OSError as error:
        raise Unreadable((error.strerror or str(error)).lower()) from None
    except ARCHIVE_DAMAGE as error:
        raise Unreadable(f"the workbook is damaged or cut short: {error}") from None
    raise Unreadable(f"it is {form.value}, not a CSV file or a workbook")


def _in_one_encoding(content: bytes, head: bytes) -> bytes:
    """Rows in Windows-1252 may outnumber those of the UTF-8 list that they were added to. An id must survive that."""
    if encoding_of(head) != "cp1252":
        return content
    return b"".join(_as_text(line).encode() for line in content.splitlines(keepends=True))


def _as_text(line: bytes) -> str:
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode("cp1252", "replace")


def _key(heading: str) -> str:
    return plain(heading.translate(_NO_CURRENCY)).replace(" ", "")


def _amount(cell: str) -> str:
    text = cell.translate(_NO_CURRENCY).replace("- ", "-").replace("( ", "(").strip()
    return f"-{text[:-2].strip()}" if text.upper().endswith("CR") else text
