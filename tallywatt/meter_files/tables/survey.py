"""A first pass over a table, for what no single row shows: the order of dates, the decimal mark, the kind of stamp."""

from collections import Counter
from collections.abc import Hashable
from datetime import date
from itertools import count, pairwise
from math import nan
from typing import Any, get_args

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tallywatt.meter_files.clock import DAY, HOUR
from tallywatt.meter_files.options import DateOrder, DecimalMark, Options, Side
from tallywatt.meter_files.report import BadRow, Report, Unreadable, quoted
from tallywatt.meter_files.spool import Array
from tallywatt.meter_files.tables.headings import Role
from tallywatt.meter_files.tables.layout import TableLayout
from tallywatt.meter_files.tables.moments import Day, moments
from tallywatt.meter_files.tables.numerals import marks_that_fit
from tallywatt.meter_files.tables.rows import Block, Row, bare

_VALUES_SAMPLED = 5_000
_MAX_DAYS = 100_000
_ORDER_NAMES = {"mdy": "month/day/year", "dmy": "day/month/year", "ymd": "year/month/day"}


class Survey:
    def __init__(self, separator: str) -> None:
        self._separator = separator
        # For each day, its earliest and latest time, or its lowest and highest count.
        self.times: dict[Day, tuple[float, float]] = {}
        self._end_days: set[Day] = set()
        self._american = False
        self._billed = False
        self._example = ""
        self._marks: Counter[DecimalMark] = Counter()
        self._either_mark = ""
        self._whole_numbers = False
        self.counts: set[float] = set()
        self.days: dict[Day, int] = {}
        self._known: dict[Hashable, dict[Any, Any]] = {}
        self._clocks = count()
        # Days whose last row is stamped 00:00 with the same date, less those whose first is.
        self._midnight_last = 0
        self.has_clock_times = False

    @property
    def midnight_ends_day(self) -> bool:
        return self._midnight_last > 0

    def add(self, layout: TableLayout, block: Block) -> Array:
        """Numbers each row's day, and the rest of its time, so that rows alike in either are worked out once."""
        for value in layout.values if self._marks.total() < _VALUES_SAMPLED // 10 else ():
            for cell in block.cells(value.column)[:_VALUES_SAMPLED].unique().to_pylist():
                self._add_value(bare(cell))
        days, rest = _day_and_rest(layout, block)
        known = self._known.setdefault(layout.section.headings, {})
        day = block.each(days, lambda row: self._stamp(layout, row, alone=True)[0], known.setdefault("days", {}))
        _, clock, time = block.each(rest, lambda row: self._stamp(layout, row), known.setdefault("rest", {})).T
        for at in np.flatnonzero(np.isnan(day + clock)).tolist():
            day[at], clock[at], time[at] = self._stamp(layout, block.row(at))
        # A run is the rows of one meter and day.
        meters = block.cells(*layout.meters).dictionary_encode().indices.to_numpy()
        starts = np.flatnonzero(np.diff([day, meters], prepend=nan).any(0))
        names = list(self.days)
        order = np.lexsort((time, day))[: np.sum(~np.isnan(day))]
        cuts = np.flatnonzero(np.diff(day[order], prepend=-1, append=-1))
        for first, last in zip(order[cuts[:-1]], order[cuts[1:] - 1], strict=True):
            earliest, latest = self.times.get(name := names[int(day[first])], (time[first], time[last]))
            self.times[name] = min(earliest, time[first]), max(latest, time[last])
        ends = np.append(starts[1:], len(time)) - 1
        late = (time[ends] == 0) & (time[ends - 1] >= DAY - HOUR) & (time[starts] > 0) & (time[starts] <= HOUR)
        self._midnight_last += late.sum() - np.sum((time[starts] == 0) & (time[ends] > 0))
        return np.array([np.nan_to_num(day, nan=-1), np.nan_to_num(clock)], int)

    def _stamp(self, layout: TableLayout, row: Row, alone: bool = False) -> tuple[float, float, float]:
        """The number of the row's day, a new number for the rest of its time, and that time.

        With `alone`, a day counts only if it is written apart from the time, as it is not in a Unix time.
        """
        try:
            stamp, end = layout.times.stamp(row), layout.times.end(row)
        except BadRow:
            return nan, nan, nan
        cell, day = row.cell(layout.times.day), stamp.day
        apart = not cell or cell.find(":") > 7 or (":" not in cell and moments(cell)[0].seconds is None)
        if not day or (alone and not apart) or len(self.days) >= _MAX_DAYS:
            return nan, nan, nan
        time = (stamp.seconds or 0) if stamp.numbered is None else stamp.numbered
        self._example = self._example or ("" if day.order else cell)
        self._american |= stamp.twelve_hour or layout.texan
        self._billed |= layout.billed
        self.has_clock_times |= time > 0
        self._end_days.update([end.day] if end and end.day and end.day != day else [])
        self.counts.update([] if stamp.numbered is None or len(self.counts) > DAY else [time])
        return self.days.setdefault(day, len(self.days)), next(self._clocks), time

    def _add_value(self, cell: str) -> None:
        marks = marks_that_fit(cell)
        if len(marks) == 1:
            self._marks[marks[0]] += 1
        elif marks and ("," in cell or "." in cell):
            self._either_mark = self._either_mark or cell
        elif marks:
            self._whole_numbers |= len(cell) == 3

    def decimal_mark(self, options: Options, report: Report) -> DecimalMark:
        if options.decimal:
            return options.decimal
        if self._marks:
            mark = self._marks.most_common(1)[0][0]
        elif not self._either_mark or not self._separator:
            mark = "point"
        else:
            # Every such value is like 1,234. Beside one like 987, its mark is more likely to group thousands.
            mark = "comma" if "," in self._either_mark else "point"
            usual = "comma" if self._separator == ";" else "point"
            if mark != usual and (mark == "comma" or self._whole_numbers):
                raise Unreadable(
                    f"{quoted(self._either_mark)} could have a decimal mark or a thousands separator; "
                    "give the decimal mark with --decimal point or --decimal comma"
                )
        if mark == "comma":
            report.note("read commas as decimal marks (--decimal changes this)")
        return mark

    def date_order(self, options: Options, report: Report) -> DateOrder:
        days = {day for day in (*self.times, *self._end_days) if day.order is None}
        if options.date_order or not days:
            return options.date_order or "ymd"
        dates = {order: {day: on for day in days if (on := day.on(order))} for order in get_args(DateOrder)}
        fitting = self._likely_orders({order: sorted(found.values()) for order, found in dates.items()})
        if len(fitting) > 1 and dates["mdy"] != dates["dmy"]:
            if not self._american and "." not in self._example.split()[0]:
                raise Unreadable(
                    f"{quoted(self._example)} could have its month or its day first; "
                    "say which with --date-order mdy or --date-order dmy"
                )
            # The twelve-hour clock and Texan ids go with US dates, and dots with European ones.
            fitting = ["mdy" if self._american else "dmy"]
        order: DateOrder = fitting[0]
        report.note(f"read dates as {_ORDER_NAMES[order]} (--date-order changes this)")
        return order

    def _likely_orders(self, dates: dict[DateOrder, list[date]]) -> list[DateOrder]:
        """Those under which the days or the months follow one another; or else those that give the most real dates."""
        most = max(map(len, dates.values()))
        orders = [order for order, days in dates.items() if len(days) == most]
        # One misprinted date among many must not turn the others round.
        daily = [order for order, days in dates.items() if len(days) >= most - (most > 7) and _run_daily(days)]
        monthly = [order for order in orders if not self.has_clock_times and _run_monthly(dates[order], self._billed)]
        if any(self._billed or dates[order][0].year < dates[order][-1].year for order in monthly):
            daily = []
        return [order for order in dict.fromkeys(daily + monthly or orders) if order != "ymd"] or ["ymd"]

    def side_shown(self, order: DateOrder) -> Side:
        """Stamps end their intervals if the days run from just after midnight up to midnight."""
        if self.counts:
            return "end" if min(self.counts) > 0 and (min(self.counts) <= 100 or max(self.counts) == 2400) else "start"
        days = sorted((on, times) for day, times in self.times.items() if (on := day.on(order)))
        if self.midnight_ends_day or any(latest == DAY for _, (_, latest) in days):
            return "end"
        if len(days) > 1 and 0 < days[0][1][0] <= HOUR and days[-1][1][1] == 0:
            return "end"
        return "end" if days and all(first > 0 and (last + 60) // 60 == 1_440 for _, (first, last) in days) else "start"

    def includes_end_day(self, first: Day, last: Day, timed: bool, order: DateOrder) -> bool:
        """A period's last date is not its own if the next period starts on it."""
        if len(self.times) > 1:
            return first == last or self._end_days.isdisjoint(self.times)
        start, end = first.on(order), last.on(order)
        return not (start and end and start < end and (timed or start.day == end.day))


def _day_and_rest(layout: TableLayout, block: Block) -> tuple[pa.Array, pa.Array]:
    """The text of each row's day, and that of its other times and its zone, without that day."""
    times, days = layout.times, block.cells(*layout.times.calendar) if layout.times.calendar else None
    rest = [block.cells(*layout.section.columns(Role.ZONE))]
    for at in dict.fromkeys(at for at in times.columns if at not in times.calendar):
        for cells in _halves(block.cells(at), " to ") if at == times.day == times.end_day else [block.cells(at)]:
            before, after = _halves(cells, ":")
            timed, hour = pc.not_equal(after, ""), pc.utf8_slice_codeunits(before, -2)
            day = pc.if_else(timed, pc.utf8_slice_codeunits(before, 0, -2), before)
            days = day if days is None else days
            rest += [after, pc.if_else(pc.equal(day, days), pc.if_else(timed, hour, ""), before)]
    return days, pc.binary_join_element_wise(*rest, "\0")


def _halves(cells: pa.Array, separator: str) -> list[pa.Array]:
    """What comes before the separator, and after it. The second is empty only where there is no separator."""
    pairs = pc.split_pattern(pc.binary_join_element_wise(cells, separator, ""), separator, max_splits=1)
    return [pc.list_element(pairs, 0), pc.list_element(pairs, 1)]


def _run_daily(days: list[date]) -> bool:
    return sum((after - before).days == 1 for before, after in pairwise(days)) >= 0.75 * (len(days) - 1) > 0


def _run_monthly(days: list[date], billed: bool) -> bool:
    """Without some other sign of months, a few rows a month apart are more likely a few days."""
    if len(days) < 2 or not all(25 <= (after - before).days <= 36 for before, after in pairwise(days)):
        return False
    return billed or len(days) >= 12 or days[0].year < days[-1].year or all(day.day == 1 for day in days)
