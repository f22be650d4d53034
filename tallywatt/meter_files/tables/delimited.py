"""CSV and its kin: rows of text with commas, semicolons, tabs or bars between the cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.csv

from tallywatt.meter_files.limits import MAX_COLUMNS, MAX_LINE_CHARS
from tallywatt.meter_files.report import Unreadable
from tallywatt.meter_files.tables.rows import ROWS_AT_ONCE, Block, bare
from tallywatt.meter_files.text import head_text, runs_of_lines

# A comma comes last because it turns up inside cells too.
SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_LINES_SAMPLED = 300


def separator_of(head: bytes, is_expected: Callable[[str], bool]) -> str:
    """The one that splits the most lines so that some cell is of the kind expected."""
    lines = head_text(head).replace('"', "").splitlines()[:_LINES_SAMPLED]

    def score(separator: str) -> tuple[int, bool]:
        rows = (map(bare, line.split(separator)[:50]) for line in lines if separator in line)
        # Where nothing is as expected, the first line shows it; a lone number may hold a comma.
        in_first_line = re.search(rf"[^\d\s]\d*[{separator}]", "".join(lines[:1]))
        return sum(any(map(is_expected, cells)) for cells in rows), bool(in_first_line)

    return max(SEPARATORS, key=score)


def delimited_rows(file: IO[bytes], separator: str) -> Iterator[Block]:
    runs = runs_of_lines(file)
    for line, run in runs:
        # A quoted cell may go on in the next run.
        while run.count('"') % 2 and len(run) < 4 * MAX_LINE_CHARS and (more := next(runs, None)):
            run += more[1]
        yield from _regular(line, run, separator) or _any_rows(line, run, separator)


def _regular(line: int, run: str, separator: str) -> list[Block]:
    """Arrow reads lines quickly, if each is one row and all have as many cells."""
    names = list(map(str, range(run.partition("\n")[0].count(separator) + 1)))
    with suppress(pa.ArrowInvalid):
        if len(names) <= MAX_COLUMNS and not (' "' in run and re.search(rf'[{separator}] +"', run)):
            table = pyarrow.csv.read_csv(
                io.BytesIO(run.encode()),
                pyarrow.csv.ReadOptions(column_names=names, use_threads=False, block_size=8 * len(run) + 1),
                pyarrow.csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
                pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
            )
            if len(table) == run.count("\n") + (not run.endswith("\n")):
                return [Block(np.arange(line, line + len(table)), [each.combine_chunks() for each in table.columns])]
    return []


def _any_rows(first: int, run: str, separator: str) -> Iterator[Block]:
    reader = csv.reader(io.StringIO(run), delimiter=separator, skipinitialspace=True)
    swallowed_row = re.compile(rf"\n[^\n]*\d[^\n]*?{re.escape(separator)}[\" ]*-?[\d.]")
    lines, rows = [first], []
    try:
        for cells in reader:
            several_lines = first + reader.line_num > lines[-1] + 1
            if several_lines and any(swallowed_row.search(cell[:2_000]) for cell in cells[:50]):
                raise Unreadable(f"a quotation mark on line {lines[-1]} is never closed")
            rows.append(cells)
            lines.append(first + reader.line_num)
    except csv.Error:
        limit = csv.field_size_limit()
        raise Unreadable(f"a cell on line {lines[-1]} passes {limit:,} characters; look for a stray quote") from None
    for at in range(0, len(rows), ROWS_AT_ONCE):
        yield Block.of(lines[:-1][at : at + ROWS_AT_ONCE], rows[at : at + ROWS_AT_ONCE])
