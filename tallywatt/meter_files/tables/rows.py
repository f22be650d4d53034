"""The rows of a table, whatever kind of file held it."""

from collections.abc import Iterable
from typing import NamedTuple

from tallywatt.meter_files.limits import MAX_COLUMNS
from tallywatt.meter_files.report import Unreadable

# A line number, and the cells just as they were saved.
SavedRow = tuple[int, list[str]]


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def text(self) -> str:
        return ", ".join(filter(None, self.cells))


def bare(cell: str) -> str:
    """Without padding, and the marks that keep a spreadsheet from changing a cell: `'0042` and `="0042"`."""
    cell = cell.strip()
    return cell.lstrip("=").strip("'\" ") if cell[:1] in ("'", "=", '"') else cell


def tidy(line: int, cells: Iterable[str]) -> Row:
    row = list(map(bare, cells))
    while row and not row[-1]:
        row.pop()
    if len(row) > MAX_COLUMNS:
        raise Unreadable(f"line {line} has more than the limit of {MAX_COLUMNS:,} columns")
    return Row(line, row)
