"""Finds the headings in a table, and tells its rows of usage from titles, totals and footers."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from tallywatt.meter_files.report import Report, quoted
from tallywatt.meter_files.tables.headings import Heading, Role, heading, slot_text
from tallywatt.meter_files.tables.moments import moments
from tallywatt.meter_files.tables.numerals import marks_that_fit
from tallywatt.meter_files.tables.rows import Block, Row
from tallywatt.meter_files.tables.titles import Titles
from tallywatt.meter_files.tables.words import TOTAL, measure, plain

_LEAST_SLOTS = 12
_SHAPES_KEPT = 20_000
_DIGITS_ALIKE = bytes.maketrans(b"123456789", b"0" * 9)


class Section(NamedTuple):
    """One row of headings, and what the titles above it say."""

    headings: tuple[Heading, ...]
    titles: Titles
    line: int

    def columns(self, *roles: Role) -> list[int]:
        return [column for column, found in enumerate(self.headings) if found.role in roles]


def usage_blocks(
    blocks: Iterable[Block], head: list[Row], report: Report, column: str | None
) -> Iterator[tuple[Section, Block]]:
    """`head` is the first rows, and `column` is the heading that the user gave for the usage."""
    sections = _Sections(report, column, not any(_headings(row.cells, column) for row in head))
    usual: set[bytes] = set()
    for block in blocks:
        # A row that differs from a row of usage in its digits alone is one too.
        text = block.cells(*range(len(block.columns)))
        alike = [*text.buffers()[:2], pa.py_buffer(text.buffers()[2].to_pybytes().translate(_DIGITS_ALIKE))]
        coded = pa.Array.from_buffers(pa.binary(), len(text), alike).dictionary_encode()
        shapes, is_usage, begins = coded.dictionary.to_pylist(), np.ones(len(text), bool), {0: sections.section}
        for at, code in enumerate([] if usual.issuperset(shapes) else coded.indices.to_numpy().tolist()):
            if shapes[code] not in usual:
                before, row = sections.section, block.row(at)
                is_usage[at] = bool(row.cells) and sections.take(row)
                if not sections.section and row.line > head[-1].line:
                    return
                if sections.section is not before or len(usual) > _SHAPES_KEPT:
                    begins[at], usual = sections.section, set()
                usual.update([shapes[code]] if is_usage[at] and _dated(row, sections.times) else [])
        for first, end in pairwise([*begins, len(text)]):
            if (section := begins[first]) and is_usage[first:end].any():
                yield section, block.take(first + np.flatnonzero(is_usage[first:end]))


@dataclass
class _Sections:
    report: Report
    column: str | None
    # No row has known headings, so columns are taken by what they hold.
    by_values: bool
    section: Section | None = None
    titles: Titles = Titles()  # noqa: RUF009
    times: Sequence[int] = ()
    values: Sequence[int] = ()
    above: Sequence[str] = ()
    just_headed: bool = False

    def take(self, row: Row) -> bool:
        """Whether the row is one of usage. Headings begin a new section."""
        section, above, just_headed = self.section, self.above, self.just_headed
        self.above, self.just_headed = (), False
        total, title = _is_total(row, self.times), _is_title(row, self.values)
        if section and _dated(row, self.times) and not total and not title:
            return True
        found = None
        if section and just_headed and _continues_headings(row.cells):
            found = _headings(_stacked([each.text for each in section.headings], row.cells), self.column)
        found = found or _headings_under(above, row.cells, self.column)
        invented = None if found or section else _by_values(row, above if self.by_values else ())
        if found := found or invented:
            self.section, self.just_headed = Section(found, self.titles, row.line), not invented
            self.times = self.section.columns(Role.TIME)
            self.values = self.section.columns(Role.VALUE, Role.SLOT, Role.UNKNOWN)
            if invented:
                self.report.note("no headings name a date and a usage; took the columns by what they hold")
            return bool(invented)
        if section and total:
            self.report.note("left out total rows", self.report.line(row.line, row.text))
        elif section and not title and any(marks_that_fit(row.cell(at)) for at in self.values):
            return True
        else:
            self.titles = self.titles.with_row(row.cells)
            self.report.note("left out lines of text", self.report.line(row.line))
        self.above = row.cells
        return False


def _dated(row: Row, times: Sequence[int]) -> bool:
    return any(moments(row.cell(column)) for column in times)


def _is_total(row: Row, times: Sequence[int]) -> bool:
    words = [cell for column in (0, *times) if (cell := row.cell(column))[:1].isalpha()]
    cells = words if words or _dated(row, times) else row.cells
    return any(TOTAL.search(plain(cell)) and not moments(cell) for cell in cells)


def _is_title(row: Row, values: Sequence[int]) -> bool:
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
    if sum(each.role is Role.SLOT for each in headings) < _LEAST_SLOTS:
        # So few are not a day's intervals: "Usage 2" is a value.
        headings = [
            each._replace(role=Role.VALUE) if each.role is Role.SLOT and not each.text[0].isdigit() else each
            for each in headings
        ]
    roles = [each.role for each in headings]
    slots = roles.count(Role.SLOT)
    if 0 < slots < _LEAST_SLOTS or (not slots and any(marks_that_fit(cell) for cell in cells)):
        return None
    named = column is not None and any(each.words in map(plain, (column, *column.split("+"))) for each in headings)
    if Role.TIME not in roles and (slots or named or Role.VALUE in roles) and not cells[0]:
        # A data frame's index, or the corner of a grid, has no heading.
        headings[0], roles[0] = heading("date"), Role.TIME
    has_values = slots or named or Role.VALUE in roles
    unknown = any(each.role is Role.UNKNOWN and each.words for each in headings)
    # "Period,July" is a title, but "Date,Main panel" is a row of headings.
    times = [each.words for each in headings if each.role is Role.TIME]
    dated = any(re.search("date|time", words) and len(words) < 20 for words in times)
    return tuple(headings) if Role.TIME in roles and (has_values or (unknown and dated and len(cells) < 6)) else None


def _headings_under(above: Sequence[str], cells: list[str], column: str | None) -> tuple[Heading, ...] | None:
    """Headings may stand under a row that groups them, such as `Import` over `kWh`."""
    alone = _headings(cells, column)
    values = [each.words for each in alone or () if each.role is Role.VALUE]
    groups = len(above) > 1 and not any(marks_that_fit(cell) or moments(cell) for cell in above)
    if groups and (len(set(values)) < len(values) or (not alone and _continues_headings(cells))):
        return _headings(_stacked(above, cells), column) or alone
    return alone


def _continues_headings(cells: list[str]) -> bool:
    """A second row of headings gives units or directions, and no figures."""
    return not any(marks_that_fit(cell) or len(cell) > 30 for cell in cells) and any(
        measure(cell).unit or measure(cell).at_grid or measure(cell).period for cell in cells[1:]
    )


def _stacked(upper: Sequence[str], lower: list[str]) -> list[str]:
    stacked, group = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        # A merged cell holds its text in its first column only.
        group = top or (group if heading(bottom).role is Role.VALUE and heading(group).role is Role.VALUE else "")
        stacked.append(f"{group} {bottom}".strip())
    return stacked


def _by_values(row: Row, above: Sequence[str]) -> tuple[Heading, ...] | None:
    """For a row of times and numbers, under headings that are not known or under none."""
    if len(above) < len(row.cells) or any(marks_that_fit(cell) or moments(slot_text(cell)) for cell in above):
        above = ()
    headings: list[Heading] = []
    times: list[str] = []
    for column, (cell, text) in enumerate(zip_longest(row.cells, above, fillvalue=""), 1):
        if (found := moments(cell)) and not (marks_that_fit(cell) and (times or len(cell) < 8 * bool(above))):
            name = "date" if found[0].day and found[0].seconds is None else "time"
            times.append(name := f"end {name}" if name in times else name)
            headings.append(Heading(text or name, name, Role.TIME, heading(text).side or heading(name).side))
        elif above or (marks_that_fit(cell) and times):
            named = heading(text or f"column {column}")
            too_few = named.role is Role.SLOT and len(row.cells) < _LEAST_SLOTS
            headings.append(named._replace(role=Role.VALUE) if too_few else named)
        else:
            return None
    numbers = (marks_that_fit(row.cell(at)) for at, each in enumerate(headings) if each.role is not Role.TIME)
    return tuple(headings) if times and any(numbers) else None


def no_headings(rows: list[Row]) -> str:
    if _headings(rows[-1].cells, None):
        return "it has headings but no rows under them"
    widest = max(rows, key=lambda row: len(row.cells))
    return (
        "no row of headings names both a date or time and a usage, such as Date, Time, kWh; "
        f"line {widest.line} is {quoted(widest.text)}"
    )
