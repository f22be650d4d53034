"""Excel workbooks. Each sheet is a table."""

import marshal
import re
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import date, datetime, time, timedelta
from functools import partial
from tempfile import TemporaryFile
from typing import IO, Any
from zipfile import ZipFile

from openpyxl import load_workbook

from tallywatt.meter_files.limits import MAX_WORKBOOK_PART_BYTES, MIB
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import Unreadable, quoted
from tallywatt.meter_files.tables.sections import Row, tidy
from tallywatt.meter_files.tables.table import read_table

_SHEET = re.compile(r"xl/worksheets/[^/]+\.xml")
_MAX_ROWS = 1_048_576
# A time of 24:00 or more, with no date, comes as a day in the first week of the calendar.
_DAY_ZERO = datetime(1899, 12, 31)  # noqa: DTZ001


def read_workbook(file: IO[bytes], archive: ZipFile, context: ReaderContext) -> None:
    for member in archive.infolist():
        if member.file_size > MAX_WORKBOOK_PART_BYTES and not _SHEET.fullmatch(member.filename):
            limit = MAX_WORKBOOK_PART_BYTES // MIB
            raise Unreadable(
                f"{quoted(member.filename)} in the workbook passes the limit of {limit} MiB; save it as CSV"
            )
    context.report.note("read as an Excel workbook")
    with _damage_explained():
        workbook = load_workbook(file, read_only=True, data_only=True, keep_links=False)
    with closing(workbook):
        for sheet in workbook.worksheets:
            if len(workbook.worksheets) == 1:
                _read_sheet(sheet, context)
            elif sheet.sheet_state != "visible":
                context.report.note("left out hidden sheets", quoted(sheet.title))
            else:
                with context.part(f"sheet {quoted(sheet.title)}"):
                    _read_sheet(sheet, context)


@contextmanager
def _damage_explained() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except (Unreadable, OSError):
        raise
    except Exception as error:  # openpyxl raises whatever its parsing runs into.
        raise Unreadable(f"the workbook is damaged: {quoted(str(error))}") from None


def _read_sheet(sheet: Any, context: ReaderContext) -> None:
    # Parsing a sheet is slow and a table is read twice, so its rows are kept on disk.
    with TemporaryFile() as kept:
        with _damage_explained():
            # Some portals declare a size of one cell.
            sheet.reset_dimensions()
            for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
                if line > _MAX_ROWS:
                    raise Unreadable(f"a sheet has more than Excel's limit of {_MAX_ROWS:,} rows")
                if (row := tidy(line, map(_text, values))).cells:
                    marshal.dump(tuple(row), kept)
        read_table(partial(_rows, kept), "", context)


def _rows(kept: IO[bytes]) -> Iterator[Row]:
    kept.seek(0)
    try:
        while True:
            yield Row(*marshal.load(kept))
    except EOFError:
        return


def _text(value: object) -> str:
    match value:
        case None:
            return ""
        case datetime() if value.year <= _DAY_ZERO.year + 1:
            return _text(value - _DAY_ZERO if value > _DAY_ZERO else value.time())
        case datetime():
            return f"{value + timedelta(seconds=0.5):%Y-%m-%d %H:%M:%S}".removesuffix(" 00:00:00")
        case date():
            return value.isoformat()
        case time():
            return _text(datetime.combine(_DAY_ZERO, value) - _DAY_ZERO)
        case timedelta():
            minutes, seconds = divmod(round(value.total_seconds()), 60)
            return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
        case float():
            # A spreadsheet shows 15 digits; the rest is binary noise.
            return f"{value:.15g}"
    return str(value)
