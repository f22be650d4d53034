"""Finds the headings in a table, and tells its rows of usage from titles, totals and footers."""

import re
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import NamedTuple

from tallywatt.meter_files.limits import MAX_TITLE_ROWS
from tallywatt.meter_files.report import Report, quoted
from tallywatt.meter_files.tables.headings import Heading, Role, heading
from tallywatt.meter_files.tables.moments import moments
from tallywatt.meter_files.tables.numerals import marks_that_fit
from tallywatt.meter_files.tables.rows import Row
from tallywatt.meter_files.tables.titles import Titles
from tallywatt.meter_files.tables.words import TOTAL, measure, plain

_LEAST_SLOTS = 12


class Section(NamedTuple):
    """One row of headings, and what the titles above it say."""

    headings: tuple[Heading, ...]
    titles: Titles

    def columns(self, *roles: Role) -> list[int]:
        return [column for column, found in enumerate(self.headings) if found.role in roles]


def usage_rows(rows: Iterable[Row], report: Report, column: str | None) -> Iterator[tuple[Section, Row]]:
    """`column` is the heading that the user gave for the usage."""
    section: Section | None = None
    titles = Titles()
    above: list[str] = []
    times: list[int] = []
    values: list[int] = []
    fresh = False
    for count, row in enumerate(row for row in rows if row.cells):
        if section and _dated(row, times) and not _is_total(row, times) and not _is_title(row, values):
            fresh = False
            yield section, row
            continue
        found = None
        if section and fresh and _continues_headings(row):
            found = _headings(_stacked([each.text for each in section.headings], row.cells), column)
        found = found or _headings_under(above, row.cells, column)
        invented = None if found or section else _invented_headings(row)
        if found := found or invented:
            section, fresh = Section(found, titles), not invented
            times, values = section.columns(Role.TIME), section.columns(Role.VALUE, Role.SLOT, Role.UNKNOWN)
            if invented:
                report.note("the table has no headings; took its columns by what they hold")
                yield section, row
        elif section and _is_total(row, times):
            report.note("left out total rows", report.line(row.line, row.text))
        elif section and not _is_title(row, values) and any(marks_that_fit(row.cell(at)) for at in values):
            fresh = False
            yield section, row
        else:
            titles = titles.with_row(row.cells)
            report.note("left out lines of text", report.line(row.line))
            if not section and count >= MAX_TITLE_ROWS:
                return
        above = [] if found else row.cells


def _dated(row: Row, times: list[int]) -> bool:
    return any(moments(row.cell(column)) for column in times)


def _is_total(row: Row, times: list[int]) -> bool:
    cells = [cell for column in (0, *times) if (cell := row.cell(column))[:1].isalpha()] or (
        [] if _dated(row, times) else row.cells
    )
    return any(TOTAL.search(plain(cell)) and not moments(cell) for cell in cells)


def _is_title(row: Row, values: list[int]) -> bool:
    """A comment, or a label and its value such as `Reading start,11/1/2022`."""
    first = row.cells[0]
    if first.startswith("#") and not first.upper().startswith(("##", "#N/A", "#REF", "#VALUE")):
        return True
    if len(row.cells) > 2 or not first[:1].isalpha() or moments(first):
        return False
    return first.endswith(":") or heading(first).role is not Role.UNKNOWN or len(row.cells) <= min(values, default=0)


def _headings(cells: list[str], column: str | None) -> tuple[Heading, ...] | None:
    if len(cells) < 2 or any((found := moments(cell)) and found[0].day for cell in cells):
        return None
    headings = [heading(cell) for cell in cells]
    roles = [each.role for each in headings]
    slots = roles.count(Role.SLOT)
    if 0 < slots < _LEAST_SLOTS or (not slots and any(marks_that_fit(cell) for cell in cells)):
        return None
    named = column is not None and plain(column) in (each.words for each in headings)
    if Role.TIME not in roles and (slots or named or Role.VALUE in roles) and not cells[0]:
        # A data frame's index, or the corner of a grid, has no heading.
        headings[0], roles[0] = heading("date"), Role.TIME
    has_values = slots or named or Role.VALUE in roles
    unknown = any(each.role is Role.UNKNOWN and each.words for each in headings)
    # "Period,July" is a title, but "Date,Main panel" is a row of headings.
    dated = any(
        re.search("date|time", each.words) and len(each.words) < 20 for each in headings if each.role is Role.TIME
    )
    return tuple(headings) if Role.TIME in roles and (has_values or (unknown and dated and len(cells) < 6)) else None


def _headings_under(above: list[str], cells: list[str], column: str | None) -> tuple[Heading, ...] | None:
    """Headings may stand under a row that groups them, such as `Import` over `kWh`."""
    alone = _headings(cells, column)
    values = [each.words for each in alone or () if each.role is Role.VALUE]
    if len(above) > 1 and (len(set(values)) < len(values) or (not alone and _continues_headings(Row(0, cells)))):
        return _headings(_stacked(above, cells), column) or alone
    return alone


def _continues_headings(row: Row) -> bool:
    """A second row of headings gives units or directions, and no figures."""
    return not any(marks_that_fit(cell) or len(cell) > 30 for cell in row.cells) and any(
        measure(cell).unit or measure(cell).at_grid or measure(cell).period for cell in row.cells[1:]
    )


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    stacked, group = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        # A merged cell holds its text in its first column only.
        group = top or (group if heading(bottom).role is Role.VALUE and heading(group).role is Role.VALUE else "")
        stacked.append(f"{group} {bottom}".strip())
    return stacked


def _invented_headings(row: Row) -> tuple[Heading, ...] | None:
    """For a row of nothing but times and numbers."""
    names: list[str] = []
    for column, cell in enumerate(row.cells, 1):
        if (found := moments(cell)) and (not names or not marks_that_fit(cell)):
            name = "date" if found[0].day and found[0].seconds is None else "time"
            names.append(f"end {name}" if name in names else name)
        elif marks_that_fit(cell) and names:
            names.append(f"column {column}")
        else:
            return None
    return tuple(map(heading, names)) if names[-1].startswith("column") else None


def no_headings(rows: list[Row]) -> str:
    if _headings(rows[-1].cells, None):
        return "it has headings but no rows under them"
    widest = max(rows, key=lambda row: len(row.cells))
    return (
        "no row of headings names both a date or time and a usage, such as Date, Time, kWh; "
        f"line {widest.line} is {quoted(widest.text)}"
    )
