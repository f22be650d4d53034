"""The rows of a table, held by column so that what many of them share is worked out once."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tallywatt.meter_files.limits import MAX_COLUMNS
from tallywatt.meter_files.report import Unreadable
from tallywatt.meter_files.spool import Array

ROWS_AT_ONCE = 2_000
_RESULTS_KEPT = 50_000


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def text(self) -> str:
        return ", ".join(filter(None, self.cells))


class Block(NamedTuple):
    """Some rows just as they were saved, and their line numbers."""

    lines: Array
    columns: list[pa.Array]

    @classmethod
    def of(cls, lines: Sequence[int], rows: list[list[str]]) -> "Block":
        if len(widest := max(rows, key=len)) > MAX_COLUMNS:
            if any(widest[MAX_COLUMNS:]):
                raise Unreadable(f"line {lines[rows.index(widest)]} has more than the limit of {MAX_COLUMNS:,} columns")
            rows = [row[:MAX_COLUMNS] for row in rows]
        return cls(np.array(lines), [pa.array(column, pa.string()) for column in zip_longest(*rows, fillvalue="")])

    def take(self, places: Array) -> "Block":
        if len(places) == len(self.lines):
            return self
        return Block(self.lines[places], [column.take(places) for column in self.columns])

    def row(self, at: int) -> Row:
        return _tidy(int(self.lines[at]), [column[at].as_py() for column in self.columns])

    def cells(self, *columns: int) -> pa.Array:
        """For each row, these cells joined."""
        chosen = [self.columns[at] for at in columns if at < len(self.columns)] or [pa.repeat("", len(self.lines))]
        return pc.binary_join_element_wise(*chosen, "\0") if len(chosen) > 1 else chosen[0]

    def each(self, keys: pa.Array, work_out: Callable[[Row], object], known: dict[Any, Any]) -> Array:
        """A number, or a few, for each row. Rows share them by key, and `known` carries them to later blocks."""
        if len(known) > _RESULTS_KEPT:
            known.clear()
        coded = keys.dictionary_encode()
        distinct, codes = coded.dictionary.to_pylist(), coded.indices.to_numpy()
        firsts = np.searchsorted(np.maximum.accumulate(codes), np.arange(len(distinct))).tolist()
        known |= {key: work_out(self.row(at)) for key, at in zip(distinct, firsts, strict=True) if key not in known}
        results: Array = np.array([known[key] for key in distinct], float).take(codes, 0)
        return results


def bare(cell: str) -> str:
    """Without padding, and the marks that keep a spreadsheet from changing a cell: `'0042` and `="0042"`."""
    cell = cell.strip()
    return cell.lstrip("=").strip("'\" ") if cell[:1] in ("'", "=", '"') else cell


def _tidy(line: int, cells: Iterable[str]) -> Row:
    row = list(map(bare, cells))
    while row and not row[-1]:
        row.pop()
    return Row(line, row)


def filled_rows(blocks: Iterable[Block]) -> Iterator[Row]:
    for lines, columns in blocks:
        rows = map(_tidy, lines.tolist(), zip(*(column.to_pylist() for column in columns), strict=True))
        yield from (row for row in rows if row.cells)
