"""Reads a table of usage in two passes: one to survey it, and one to take its values."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from datetime import tzinfo
from decimal import Decimal
from itertools import chain, groupby, islice
from operator import itemgetter
from zoneinfo import ZoneInfo

from tallywatt.meter_files.channel import Channel, Kind
from tallywatt.meter_files.clock import Clock, SkippedTime
from tallywatt.meter_files.lengths import settle_lengths
from tallywatt.meter_files.limits import MAX_METERS, MAX_TITLE_ROWS
from tallywatt.meter_files.options import Side
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import BadRow, NotMeterData, Report, Unreadable
from tallywatt.meter_files.spool import DAY
from tallywatt.meter_files.tables.layout import TableLayout, ValueColumn, layout_of
from tallywatt.meter_files.tables.numerals import is_blank, numeral, unit_in
from tallywatt.meter_files.tables.profile import is_profile, read_profile
from tallywatt.meter_files.tables.rows import Row, SavedRow, tidy
from tallywatt.meter_files.tables.sections import Section, no_headings, usage_rows
from tallywatt.meter_files.tables.survey import Survey
from tallywatt.meter_files.tables.timing import Timing, When
from tallywatt.meter_files.tables.titles import zone_in, zone_in_heading

_ROWS_SAMPLED = 50
_MAX_LABELS = 1_000


def read_table(saved: Callable[[], Iterable[SavedRow]], separator: str, context: ReaderContext) -> None:
    """`saved` gives the table afresh at each call. A workbook has no `separator`."""

    def rows() -> Iterator[Row]:
        return (tidy(*row) for row in saved())

    head = list(islice((row for row in rows() if row.cells), MAX_TITLE_ROWS))
    if not head:
        raise NotMeterData("it is empty")
    if is_profile(head):
        read_profile(rows, context)
    else:
        _Table(rows, separator, context).read(head)


class _Table:
    def __init__(self, rows: Callable[[], Iterable[Row]], separator: str, context: ReaderContext) -> None:
        self.rows = rows
        self.separator = separator
        self.context = context
        self.report = context.report
        self.survey = Survey(separator)
        self.layouts: dict[Section, TableLayout] = {}
        self.channels: dict[tuple[int, str, bool, str, str], Channel] = {}
        self.untimed: dict[int, tuple[str, Side]] = {}

    def read(self, head: list[Row]) -> None:
        for layout, rows in self._sections(Report()):
            for row in rows:
                self.survey.add(layout, row)
        if not self.layouts:
            raise NotMeterData(no_headings(head))
        context = self.context
        self.mark = self.survey.decimal_mark(context.options, self.report)
        if not context.options.timezone:
            context.zone = _zone_named_by(next(iter(self.layouts.values())), head) or context.zone
        clock = Clock(context.zone)
        timings: dict[Section, Timing] = {}
        for layout, rows in self._sections(self.report):
            if layout.section not in timings:
                timings[layout.section] = Timing(layout, self.survey, clock, context)
            timing = timings[layout.section]
            for row in rows:
                self._read_row(row, layout, timing)
        clock.check_zone()
        if clock.used:
            context.note_zone()
        daily = not self.survey.has_clock_times and len(self.survey.times) == 1
        by_meter: dict[tuple[str, Side], list[int]] = {}
        for batch, (meter, side) in self.untimed.items():
            by_meter.setdefault((context.spool.name_of(meter), side), []).append(batch)
        for (_, side), batches in by_meter.items():
            settle_lengths(context, batches, side, DAY if daily else None)

    def _sections(self, report: Report) -> Iterator[tuple[TableLayout, Iterator[Row]]]:
        for section, pairs in groupby(usage_rows(self.rows(), report, self.context.options.column), itemgetter(0)):
            rows = map(itemgetter(1), pairs)
            sample = list(islice(rows, _ROWS_SAMPLED))
            if section not in self.layouts:
                if len(self.layouts) >= MAX_METERS:
                    raise Unreadable(f"it passes the limit of {MAX_METERS:,} meters")
                self.layouts[section] = layout_of(section, sample, self.context.options, self.report)
            yield self.layouts[section], chain(sample, rows)

    def _read_row(self, row: Row, layout: TableLayout, timing: Timing) -> None:
        meter, label = layout.meter(row), layout.label(row)
        series = meter, label, layout.section.titles.flow, layout.values[0].heading
        placed: list[tuple[ValueColumn, When | BadRow]]
        try:
            if not layout.is_billed(row, self.context.options):
                self.report.note("left out rows that are not energy or demand", self.report.line(row.line, label))
                return
            if layout.wide:
                placed = list(timing.of_slots(row, series))
            elif self.separator == "," and _spills(row, len(layout.section.headings)):
                raise BadRow("the row has more cells than headings; a number may hold an unquoted comma", row.text)
            else:
                when = timing.of_row(row, series)
                placed = [(value, when) for value in layout.values]
        except SkippedTime as fault:
            placed = [(value, fault) for value in layout.values]
        except BadRow as fault:
            self.report.refuse_row(row.line, fault)
            return
        estimated = layout.estimated(row)
        blanks = [is_blank(row.cell(value.column)) for value, _ in placed]
        for (value, its_time), blank in zip(placed, blanks, strict=True):
            cell = row.cell(value.column)
            try:
                if isinstance(its_time, BadRow):
                    if not blank and numeral(cell, self.mark):
                        raise BadRow(its_time.reason, its_time.text)
                    self.report.note("left out empty values at times that do not exist", self.report.line(row.line))
                elif not blank:
                    channel = self._channel(layout, value, label, unit_in(cell))
                    amount = numeral(cell, self.mark) * (
                        numeral(layout.multiplier(row), self.mark) if value.dial else 1
                    )
                    self._add(meter, channel, its_time, timing.side, amount, estimated, row.line)
                    continue
                elif layout.wide or all(blanks):
                    self.report.note("left out times that have no value", self.report.line(row.line))
                elif not self.survey.has_clock_times:
                    self.report.note("counted nothing for blank cells", self.report.line(row.line))
            except BadRow as fault:
                self.report.refuse_row(row.line, fault)
            if isinstance(its_time, When) and its_time.seconds is None and not value.dial:
                # Its stamp still shows where the interval beside it ends.
                with suppress(BadRow):
                    self._add(meter, Channel(), its_time, timing.side, None, False, row.line)

    def _channel(self, layout: TableLayout, value: ValueColumn, label: str, unit: str) -> Channel:
        key = id(layout), value.heading, value.dial, label, unit
        if key not in self.channels:
            if len(self.channels) >= _MAX_LABELS:
                self.channels.clear()
            channel = layout.channel(value, label, unit, self.context.options, self.report)
            self.channels[key] = channel._replace(series=self.report.part)
        return self.channels[key]

    def _add(
        self, meter: str, channel: Channel, when: When, side: Side, amount: Decimal | None, estimated: bool, line: int
    ) -> None:
        batch = self.context.spool.batch_of(meter, channel)
        if channel.kind is Kind.DIAL:
            when = When(when.start + (when.seconds or 0), 0)
        elif when.seconds is None:
            self.untimed[batch] = meter, side
        self.context.spool.add(batch, when.start, when.seconds, amount, estimated, line)


def _spills(row: Row, width: int) -> bool:
    """Whether `0,42` may have been split in two. A remark after the last column does no harm."""
    return len(row.cells) > width and any(
        re.fullmatch(r"-?\d+", before) and re.fullmatch(r"\d+(\.\d+)?", after)
        for before, after in zip(row.cells, row.cells[1:], strict=False)
    )


def _zone_named_by(layout: TableLayout, head: list[Row]) -> tzinfo | None:
    section, times = layout.section, layout.times
    for column in (times.time, times.numbered, times.day):
        if column is not None and (zone := zone_in_heading(section.headings[column].text)):
            return zone
    named = (zone_in(cell) for row in head[-1:] if (cell := row.cell(layout.zone_column)))
    if zone := section.titles.zone or next((zone for zone in named if isinstance(zone, ZoneInfo)), None):
        return zone
    return ZoneInfo("America/Chicago") if layout.texan else None
