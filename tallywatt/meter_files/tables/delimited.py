"""CSV and its kin: rows of text with commas, semicolons, tabs or bars between the cells."""

import csv
import re
from collections.abc import Callable, Iterator
from typing import IO

from tallywatt.meter_files.report import Unreadable
from tallywatt.meter_files.tables.rows import SavedRow, bare
from tallywatt.meter_files.text import head_text, lines_of

# A comma comes last because it turns up inside cells too.
SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_LINES_SAMPLED = 300


def separator_of(head: bytes, is_expected: Callable[[str], bool]) -> str:
    """The one that splits the most lines so that some cell is of the kind expected."""
    lines = head_text(head).replace('"', "").splitlines()[:_LINES_SAMPLED]

    def score(separator: str) -> int:
        return sum(any(map(is_expected, map(bare, line.split(separator)[:50]))) for line in lines if separator in line)

    return max(SEPARATORS, key=score)


def delimited_rows(file: IO[bytes], separator: str) -> Iterator[SavedRow]:
    reader = csv.reader(lines_of(file), delimiter=separator, skipinitialspace=True)
    swallowed_row = re.compile(rf"\n[^\n]*\d[^\n]*?{re.escape(separator)}[\" ]*-?[\d.]")
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and any(swallowed_row.search(cell[:2_000]) for cell in cells[:50]):
                raise Unreadable(f"a quotation mark on line {line} is never closed")
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        limit = csv.field_size_limit()
        raise Unreadable(f"a cell on line {line} passes {limit:,} characters; look for a stray quote") from None
