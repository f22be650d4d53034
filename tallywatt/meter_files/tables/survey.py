"""A first pass over a table, for what no single row shows: the order of dates, the decimal mark, the kind of stamp."""

from collections import Counter
from collections.abc import Hashable
from datetime import date
from itertools import pairwise
from typing import get_args

from tallywatt.meter_files.options import DateOrder, DecimalMark, Options, Side
from tallywatt.meter_files.report import BadRow, Report, Unreadable, quoted
from tallywatt.meter_files.spool import DAY
from tallywatt.meter_files.tables.layout import TableLayout
from tallywatt.meter_files.tables.moments import Day
from tallywatt.meter_files.tables.numerals import marks_that_fit
from tallywatt.meter_files.tables.rows import Row
from tallywatt.meter_files.tables.time_columns import Stamp

_HOUR = 3_600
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
        self._counts: set[float] = set()
        self._day_so_far: dict[Hashable, tuple[Day, int, int]] = {}
        # The day's last interval is stamped 00:00 with the same date.
        self.midnight_ends_day = False
        self.has_clock_times = False

    def add(self, layout: TableLayout, row: Row) -> None:
        if self._marks.total() < _VALUES_SAMPLED:
            for value in layout.values:
                self._add_value(row.cell(value.column))
        try:
            stamp, end = layout.times.stamp(row), layout.times.end(row)
        except BadRow:
            return
        if (day := stamp.moment.day) and len(self.times) < _MAX_DAYS:
            self._add_stamp(day, stamp, layout, row)
            if day.order is None and not self._example:
                self._example = row.cell(layout.times.day)
            if end and end.day and end.day != day and len(self._end_days) < _MAX_DAYS:
                self._end_days.add(end.day)

    def _add_value(self, cell: str) -> None:
        marks = marks_that_fit(cell)
        if len(marks) == 1:
            self._marks[marks[0]] += 1
        elif marks and ("," in cell or "." in cell):
            self._either_mark = self._either_mark or cell
        elif marks:
            self._whole_numbers |= len(cell) == 3

    def _add_stamp(self, day: Day, stamp: Stamp, layout: TableLayout, row: Row) -> None:
        self._american |= stamp.moment.twelve_hour or layout.texan
        self._billed |= layout.billed
        seconds = stamp.moment.seconds or 0
        time = seconds if stamp.numbered is None else stamp.numbered
        self.has_clock_times |= time > 0
        earliest, latest = self.times.get(day, (time, time))
        self.times[day] = min(earliest, time), max(latest, time)
        if stamp.numbered is not None:
            if len(self._counts) < DAY:
                self._counts.add(stamp.numbered)
            return
        series = layout.meter(row), layout.label(row)
        same_day, first, previous = self._day_so_far.get(series, (None, seconds, 0))
        first = first if same_day == day else seconds
        self.midnight_ends_day |= same_day == day and seconds == 0 and 0 < first <= _HOUR and previous >= DAY - _HOUR
        if len(self._day_so_far) < _MAX_DAYS:
            self._day_so_far[series] = day, first, seconds

    @property
    def counts(self) -> list[float]:
        return sorted(self._counts)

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
        if self._counts:
            return "end" if self.counts[0] > 0 and (self.counts[0] <= 100 or self.counts[-1] == 2400) else "start"
        days = sorted((on, times) for day, times in self.times.items() if (on := day.on(order)))
        if self.midnight_ends_day or any(latest == DAY for _, (_, latest) in days):
            return "end"
        if len(days) > 1 and 0 < days[0][1][0] <= _HOUR and days[-1][1][1] == 0:
            return "end"
        return "end" if days and all(first > 0 and (last + 60) // 60 == 1_440 for _, (first, last) in days) else "start"

    def includes_end_day(self, first: Day, last: Day, timed: bool, order: DateOrder) -> bool:
        """A period's last date is not its own if the next period starts on it."""
        if len(self.times) > 1:
            return first == last or self._end_days.isdisjoint(self.times)
        start, end = first.on(order), last.on(order)
        return not (start and end and start < end and (timed or start.day == end.day))


def _run_daily(days: list[date]) -> bool:
    return sum((after - before).days == 1 for before, after in pairwise(days)) >= 0.75 * (len(days) - 1) > 0


def _run_monthly(days: list[date], billed: bool) -> bool:
    """Without some other sign of months, a few rows a month apart are more likely a few days."""
    if len(days) < 2 or not all(25 <= (after - before).days <= 36 for before, after in pairwise(days)):
        return False
    return billed or len(days) >= 12 or days[0].year < days[-1].year or all(day.day == 1 for day in days)
