"""Excel workbooks. Each sheet is a table."""

import re
from collections.abc import Callable, Iterator
from datetime import date, datetime, time, timedelta
from functools import partial
from itertools import islice
from typing import IO
from zipfile import ZipFile

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from tallywatt.meter_files.limits import MAX_SHEET_CELLS, MAX_WORKBOOK_BYTES, MIB
from tallywatt.meter_files.report import Unreadable, quoted
from tallywatt.meter_files.tables.rows import ROWS_AT_ONCE, Block

_CELL_WITH_VALUE = re.compile(rb"""[<:]c\s[^>]*?\br=["']([A-Za-z]+)(\d+)[^>]*(?<!/)>""")
# A time of 24:00 or more, with no date, comes as a day in the first week of the calendar.
_DAY_ZERO = datetime(1899, 12, 31)  # noqa: DTZ001


def sheets_of(file: IO[bytes]) -> tuple[dict[str, Callable[[], Iterator[Block]]], list[str]]:
    """The rows of each visible sheet, and the names of the hidden ones."""
    _check_size(file)
    file.seek(0)
    try:
        book = CalamineWorkbook.from_filelike(file)
    except CalamineError as error:
        raise Unreadable(f"the workbook is damaged: {quoted(str(error))}") from None
    hidden = [sheet.name for sheet in book.sheets_metadata if sheet.visible != SheetVisibleEnum.Visible]
    return {name: partial(_rows, book, name) for name in book.sheet_names if name not in hidden}, hidden


def _check_size(file: IO[bytes]) -> None:
    with ZipFile(file) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_WORKBOOK_BYTES:
            raise Unreadable(f"the workbook expands past the limit of {MAX_WORKBOOK_BYTES // MIB} MiB; save it as CSV")
        for name in archive.namelist():
            width = height = 0
            with archive.open(name) as part:
                while text := part.read(MIB) + part.readline(200):
                    columns, rows = zip((b"A", b"0"), *_CELL_WITH_VALUE.findall(text), strict=True)
                    width = max(width, *(_column_number(column.upper()) for column in set(columns)))
                    height = max(height, *(int(row[:12]) for row in set(rows)))
            if width * height > MAX_SHEET_CELLS:
                raise Unreadable(f"a sheet reaches past the limit of {MAX_SHEET_CELLS:,} cells; save it as CSV")


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters[:8][::-1]))


def _rows(book: CalamineWorkbook, name: str) -> Iterator[Block]:
    try:
        sheet = book.get_sheet_by_name(name)
        rows, line = sheet.iter_rows() if sheet.start else iter(()), 1
        while cells := [list(map(_text, values)) for values in islice(rows, ROWS_AT_ONCE)]:
            yield Block.of(range(line, line := line + len(cells)), cells)
    except (CalamineError, ValueError, OverflowError) as error:
        raise Unreadable(f"the workbook is damaged: {quoted(str(error))}") from None


def _text(value: object) -> str:
    match value:
        case float():
            # A spreadsheet shows 15 digits; the rest is binary noise.
            return f"{value:.15g}"
        case datetime() if value.year > _DAY_ZERO.year + 1:
            return (value + timedelta(seconds=0.5)).isoformat(" ", "seconds").removesuffix(" 00:00:00")
        case date() if value.year <= _DAY_ZERO.year + 1:
            return _text(datetime.fromisoformat(value.isoformat()) - _DAY_ZERO)
        case time():
            return _text(datetime.combine(_DAY_ZERO, value) - _DAY_ZERO)
        case timedelta():
            minutes, seconds = divmod(round(value.total_seconds()), 60)
            return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value)
