"""CSV and its kin: rows of text with commas, semicolons, tabs or bars between the cells."""

import csv
import re
from collections.abc import Iterator
from typing import IO

from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import Unreadable
from tallywatt.meter_files.tables.headings import Role, heading
from tallywatt.meter_files.tables.moments import moments
from tallywatt.meter_files.tables.sections import Row, tidy
from tallywatt.meter_files.tables.table import read_table
from tallywatt.meter_files.text import head_of, head_text, lines_of

# A comma comes last because it turns up inside cells too.
_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_LINES_SAMPLED = 300


def read_delimited(file: IO[bytes], context: ReaderContext) -> None:
    lines = head_text(head_of(file)).splitlines()[:_LINES_SAMPLED]
    separator = max(_SEPARATORS, key=lambda separator: _score(lines, separator))
    if _score(lines, separator):
        context.report.note(f"read as a table with {_SEPARATORS[separator]} between its cells")
    read_table(lambda: _rows(file, separator), separator, context)


def _score(lines: list[str], separator: str) -> int:
    """How many lines it splits so that a cell is a time, or the heading of one."""
    rows = (tidy(0, line.replace('"', "").split(separator)[:50]).cells for line in lines)
    return sum(
        len(cells) > 1 and any(moments(cell) or heading(cell).role is Role.TIME for cell in cells) for cells in rows
    )


def _rows(file: IO[bytes], separator: str) -> Iterator[Row]:
    reader = csv.reader(lines_of(file), delimiter=separator, skipinitialspace=True)
    swallowed_row = re.compile(rf"\n[^\n]*\d[^\n]*?{re.escape(separator)}[\" ]*-?[\d.]")
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and any(swallowed_row.search(cell[:2_000]) for cell in cells[:50]):
                raise Unreadable(f"a quotation mark on line {line} is never closed")
            yield tidy(line, cells)
            line = reader.line_num + 1
    except csv.Error:
        limit = csv.field_size_limit()
        raise Unreadable(
            f"a cell on line {line} passes the limit of {limit:,} characters; look for a stray quote"
        ) from None
