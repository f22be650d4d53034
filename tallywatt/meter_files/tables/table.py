"""Reads a table of usage in two passes: one to survey it, and one to take its values."""

import pickle
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import tzinfo
from functools import lru_cache, partial
from itertools import islice, pairwise, repeat
from math import inf, nan
from tempfile import TemporaryFile
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import pyarrow.compute as pc

from tallywatt.meter_files.channel import Channel, Quality
from tallywatt.meter_files.clock import DAY, Clock, SkippedTime
from tallywatt.meter_files.limits import MAX_METERS, MAX_TITLE_ROWS
from tallywatt.meter_files.options import DecimalMark
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import BadRow, NotMeterData, Unreadable, quoted
from tallywatt.meter_files.spool import EARLIEST, LARGEST_VALUE, LATEST, ROW, Array
from tallywatt.meter_files.tables.layout import TableLayout, ValueColumn
from tallywatt.meter_files.tables.numerals import is_blank, marks_that_fit, numeral, unit_in
from tallywatt.meter_files.tables.profile import profile_in, read_profile
from tallywatt.meter_files.tables.rows import Block, Row, filled_rows
from tallywatt.meter_files.tables.sections import no_headings, usage_blocks
from tallywatt.meter_files.tables.survey import Survey
from tallywatt.meter_files.tables.timing import Timing, When
from tallywatt.meter_files.tables.titles import zone_in, zone_in_heading

_ROWS_SAMPLED = 50


def read_table(rows: Callable[[], Iterable[Block]], separator: str, context: ReaderContext) -> None:
    """`rows` gives the table afresh at each call. A workbook has no `separator`."""
    if not (head := list(islice(filled_rows(rows()), MAX_TITLE_ROWS))):
        raise NotMeterData("it is empty")
    if (columns := profile_in(head, context.options)) is not None:
        read_profile(lambda: (Row(line, cells[columns] or ["blank"]) for line, cells in filled_rows(rows())), context)
        return
    survey, options, context.has_columns = Survey(separator), context.options, True
    layouts: dict[object, TableLayout] = {}
    sections = []
    with TemporaryFile() as kept:
        for section, block in usage_blocks(rows(), head, context.report, options.column):
            if section[:2] not in layouts:
                if len(layouts) >= MAX_METERS:
                    raise Unreadable(f"it passes the limit of {MAX_METERS:,} meters")
                sample = list(map(block.row, range(len(block.lines))[:_ROWS_SAMPLED]))
                layouts[section[:2]] = TableLayout(section, sample, options, context.report)
            sections.append((layout := layouts[section[:2]], section.line))
            pickle.dump((block, survey.add(layout, block)), kept)
        if not layouts:
            raise NotMeterData(no_headings(head))
        context.zone = options.timezone or _zone_named_by(sections[0][0], head) or context.zone
        clock, mark = Clock(context.zone), survey.decimal_mark(options, context.report)
        readers = {
            id(layout): _Reader(Timing(layout, survey, clock, context), mark, separator, context)
            for layout in layouts.values()
        }
        kept.seek(0)
        for layout, line in sections:
            block, stamps = pickle.load(kept)
            readers[id(layout)].read(line, block, *stamps)
    for reader in readers.values():
        context.report.note_each("left out empty columns", reader.empty, quoted)
    context.note_zone(clock)


@dataclass
class _Reader:
    timing: Timing
    mark: DecimalMark
    separator: str
    context: ReaderContext
    # The line of the present headings, and what is known of the rows under them.
    line: int = 0
    known: dict[object, dict[Any, Any]] = field(default_factory=lambda: defaultdict(dict))

    def __post_init__(self) -> None:
        self.layout, self.channel = self.timing.layout, lru_cache(maxsize=1_000)(self._channel)
        self.empty = dict.fromkeys(value.heading for value in self.layout.values)

    def read(self, heading_line: int, block: Block, days: Array, clocks: Array) -> None:
        """Takes the plain rows all at once, and the others one by one."""
        layout, plain = self.layout, np.zeros(len(days), bool)
        if heading_line != self.line:
            self.line, self.known = heading_line, defaultdict(dict)
        if not layout.wide and (days >= 0).all():
            start, seconds = self.timing.of_block(block, days, clocks)
            spare = range(len(layout.section.headings), len(block.columns))
            keys = block.cells(*layout.meters, *layout.qualities, *layout.multipliers, *spare)
            values = np.array([self._numbers(block, value.column) for value in layout.values])
            blanks = (pc.binary_join_element_wise(keys, pc.if_else(each, "0", "1"), "") for each in np.isnan(values))
            batches = [
                block.each(its_keys, partial(self._plain, value), self.known[value]).T
                for value, its_keys in zip(layout.values, blanks, strict=True)
            ]
            plain = (start >= EARLIEST) & (start <= LATEST) & ~np.isnan(np.sum(batches, (0, 1)))
            plain &= ~np.isnan(values).all(0) & ~(np.abs(values) > LARGEST_VALUE).any(0)
            # The next block may begin with a row that takes its date from this one.
            plain[-1] = False
            origin = self.context.spool.origin + block.lines
            for (batch, quality), value in zip(batches, values, strict=True):
                fields = [each[plain] for each in (batch, start, seconds, value, quality, origin)]
                self.context.spool.extend(np.asarray(np.rec.fromarrays(fields, ROW), ROW))
        for row in map(block.row, np.flatnonzero(~plain).tolist()):
            with self.context.row(row.line):
                self._read_row(row)

    def _plain(self, value: ValueColumn, row: Row) -> tuple[float, float]:
        """The batch and the quality of a value, if its row's labels raise no doubt."""
        with suppress(BadRow):
            if is_blank(row.cell(value.column)):
                return self._stamps_of(row), Quality.ACTUAL
            if len(row.cells) <= len(self.layout.section.headings) and not unit_in(row.cell(value.column)):
                return self._batch(row, value), self.layout.quality(row)
        return nan, nan

    def _numbers(self, block: Block, column: int) -> Array:
        """NaN for a blank, and infinity for what is not a bare number."""

        def number(row: Row) -> float:
            with suppress(BadRow):
                cell = row.cell(column)
                return nan if is_blank(cell) else inf if unit_in(cell) else float(numeral(cell, self.mark))
            return inf

        cells, mark = block.cells(column), "." if self.mark == "point" else ","
        if pc.all(pc.match_substring_regex(cells, rf"^-?(\d+|\d*[{mark}]\d+)$")).as_py():
            return np.asarray(pc.cast(cells if mark == "." else pc.replace_substring(cells, mark, "."), "double"))
        return block.each(cells, number, self.known[column])

    def _read_row(self, row: Row) -> None:
        layout, timing, report = self.layout, self.timing, self.context.report
        series = layout.meter(row), layout.section.titles.flow, self.line, *map(row.cell, layout.labels)
        placed: list[tuple[ValueColumn, When | BadRow]]
        try:
            if layout.wide:
                placed = list(timing.of_slots(row, series))
            elif self.separator == "," and _spills(row, len(layout.section.headings)):
                raise BadRow("the row has more cells than headings; a number may hold an unquoted comma", row.text)
            else:
                placed = list(zip(layout.values, repeat(timing.of_row(row, series))))
        except SkippedTime as fault:
            placed = [(value, fault) for value in layout.values]
        blanks = [is_blank(row.cell(value.column)) for value, _ in placed]
        if all(blanks) or (layout.wide and any(blanks)):
            report.note("left out times that have no value", report.line(row.line))
        for (value, when), blank in zip(placed, blanks, strict=True):
            with self.context.row(row.line):
                if isinstance(when, When):
                    self._add(row, value, when, blank)
                elif not blank and numeral(row.cell(value.column), self.mark):
                    raise BadRow(when.reason, when.text)
                else:
                    report.note("left out empty values at times that do not exist", report.line(row.line))

    def _add(self, row: Row, value: ValueColumn, when: When, blank: bool) -> None:
        if not blank:
            with self.context.row(row.line):
                batch, quality = self._batch(row, value), self.layout.quality(row)
                amount = float(numeral(row.cell(value.column), self.mark))
                self.context.spool.add(batch, *when, amount, quality, row.line)
                return
        with suppress(BadRow):
            self.context.spool.add(self._stamps_of(row), *when, nan, None, row.line)

    def _stamps_of(self, row: Row) -> int:
        """The batch for rows without a value, which still show where the intervals beside them end."""
        return self.context.spool.batch_of(self.layout.meter(row), self._timed(Channel()))

    def _batch(self, row: Row, value: ValueColumn) -> int:
        column, label = 0 if self.layout.wide else value.column, self.layout.label(row, value)
        channel = self.channel(value._replace(column=column), label, unit_in(row.cell(value.column)))
        # It applies to register reads only: usage is given multiplied already.
        for cell in filter(marks_that_fit, map(row.cell, self.layout.multipliers)):
            channel = channel._replace(multiplier=float(numeral(cell, self.mark)))
        return self.context.spool.batch_of(self.layout.meter(row), channel, (self.line, column, label))

    def _channel(self, value: ValueColumn, label: str, unit: str) -> Channel:
        self.empty.pop(value.heading, None)
        return self._timed(self.layout.channel(value, label, unit))

    def _timed(self, channel: Channel) -> Channel:
        one_day = not self.timing.survey.has_clock_times and len(self.timing.survey.times) == 1
        return channel._replace(side=self.timing.side, seconds=DAY if one_day else None)


def _spills(row: Row, width: int) -> bool:
    """Whether `0,42` may have been split in two. A remark after the last column does no harm."""
    pairs = map(",".join, pairwise(row.cells))
    return len(row.cells) > width and any(re.fullmatch(r"-?\d+,\d+(\.\d+)?", pair) for pair in pairs)


def _zone_named_by(layout: TableLayout, head: list[Row]) -> tzinfo | None:
    section, times = layout.section, layout.times
    for column in (times.time, times.numbered, times.day):
        if column is not None and (zone := zone_in_heading(section.headings[column].text)):
            return zone
    named = (zone_in(cell) for row in head[-1:] if (cell := row.cell(layout.zone_column)))
    if zone := section.titles.zone or next((zone for zone in named if isinstance(zone, ZoneInfo)), None):
        return zone
    return ZoneInfo("America/Chicago") if layout.texan else None
