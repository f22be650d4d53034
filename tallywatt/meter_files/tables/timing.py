"""Places the rows of a table in time."""

from collections.abc import Collection, Hashable, Iterator
from contextlib import suppress
from datetime import date, datetime, time, timedelta, tzinfo
from functools import partial
from itertools import pairwise
from math import isnan, nan
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np
import pyarrow as pa

from rating.events.fields import epoch
from tallywatt.meter_files.clock import DAY, HOUR, Clock, instants, may_end_daylight_saving, shifted, steady_midnight
from tallywatt.meter_files.limits import MAX_ROW_DAYS
from tallywatt.meter_files.options import Side
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import BadRow, Unreadable
from tallywatt.meter_files.spool import UNSTATED, Array
from tallywatt.meter_files.tables.headings import slot_text
from tallywatt.meter_files.tables.layout import TableLayout, ValueColumn
from tallywatt.meter_files.tables.moments import Day, Moment, duration, moments
from tallywatt.meter_files.tables.numerals import is_blank
from tallywatt.meter_files.tables.rows import Block, Row
from tallywatt.meter_files.tables.survey import Survey
from tallywatt.meter_files.tables.titles import zone_in

_ONE_DAY = timedelta(days=1)
# The most intervals of each length that a day can have.
_SECONDS_BY_COUNT = ((25, 3_600), (50, 1_800), (100, 900), (150, 600), (300, 300), (1_500, 60))


class When(NamedTuple):
    """The start and length; or just the stamp, until the stamps around it show the length."""

    start: int
    seconds: int | None


def _step_of(counts: Collection[float], minutes: int | None) -> int | None:
    """The seconds in one step of bare numbers that count hours, intervals or parts of a day. None is for HHMM."""
    highest = max(counts)
    if not all(count.is_integer() for count in counts):
        return DAY if highest <= 1 else HOUR
    if highest >= 100 and all(count % 5 == 0 and count % 100 < 60 for count in counts):
        return None
    return minutes * 60 if minutes else next((step for most, step in _SECONDS_BY_COUNT if highest <= most), 60)


def _seconds(count: float, step: int | None) -> int:
    return round(count * step / 60) * 60 if step else int(count // 100 * HOUR + count % 100 * 60)


class Timing:
    def __init__(self, layout: TableLayout, survey: Survey, clock: Clock, context: ReaderContext) -> None:
        self.layout = layout
        self.survey = survey
        self.clock = clock
        self.report = context.report
        self.options = options = context.options
        self.order = survey.date_order(options, self.report)
        self._day_above: Day | None = None
        times, counts = layout.times, survey.counts
        stated, shown = times.side, survey.side_shown(self.order)
        self._slots: list[int] = []
        self._known: dict[Hashable, object] = {}
        if layout.wide:
            stated, shown = self._read_slots()
        elif counts:
            hourly = "hour" in layout.section.headings[times.numbered or 0].words and max(counts) <= 25
            self._count_step = _step_of(counts, 60 if hourly else options.minutes)
        elif not survey.has_clock_times and times.day is not None:
            # A monthly figure that is dated by its read or its bill covers the month before.
            words = layout.section.headings[times.day].words
            shown = "end" if ("read" in words or "bill" in words) and self._monthly() else "start"
        has_end = times.end_day is not None or times.end_time is not None
        self.side: Side = "start" if has_end else options.stamps or stated or shown
        if not (stated or options.stamps):
            self.report.note(f"took each time as the {self.side} of its interval (--stamps changes this)")

    def _monthly(self) -> bool:
        days = sorted(on for day in self.survey.times if (on := day.on(self.order)))
        return len(days) > 1 and all((after - before).days > 20 for before, after in pairwise(days))

    def of_block(self, block: Block, days: Array, clocks: Array) -> tuple[Array, Array]:
        """The start and length of the rows that are timed like some other row, and NaN for the rest.

        On days when the clocks do not change, short rows that are spelled alike lie equally far from midnight.
        """
        names = list(self.survey.days)
        numbers, places = np.unique(days, return_inverse=True)
        wall, start = np.array([self._midnight(names[day]) if day >= 0 else (nan, nan) for day in numbers]).T[:, places]
        found = np.full((len(days), 2), nan)
        for alike in (start - wall, start):
            wanted = np.isnan(found[:, 0]) & ~np.isnan(start)
            keys = pa.array(np.where(wanted, (clocks << 32) + (np.nan_to_num(alike) / 60).astype(int), -1))
            if wanted.any():
                short = alike is not start
                found[wanted] = block.each(keys, partial(self._after_midnight, short), self._known)[wanted]
        return start + found[:, 0], found[:, 1]

    def _midnight(self, day: Day) -> tuple[float, float]:
        """On the wall and in fact."""
        on = day.on(self.order)
        start = on and not may_end_daylight_saving(on) and steady_midnight(on, self.clock.zone)
        return (on.toordinal() * DAY, start) if on and start else (nan, nan)

    def _after_midnight(self, short: bool, row: Row) -> tuple[float, float]:
        with suppress(BadRow):
            if (day := self.layout.times.stamp(row).day) and not isnan(start := self._midnight(day)[1]):
                when = self.of_row(row, None)
                far = (when.seconds or 0) > HOUR or isinstance(self._zone(row), ZoneInfo)
                if not (short and far) and 0 <= (when.seconds or 0) <= MAX_ROW_DAYS * DAY:
                    return when.start - start, UNSTATED if when.seconds is None else when.seconds
        return nan, nan

    def of_row(self, row: Row, series: Hashable) -> When:
        times = self.layout.times
        stamp, end = times.stamp(row), times.end(row)
        day = self._day(stamp, row)
        on = self._date(day, row)
        seconds, length = stamp.seconds, None
        if times.duration is not None and row.cell(times.duration):
            length = duration(row.cell(times.duration), self.layout.section.headings[times.duration].words)
        if stamp.numbered is not None:
            seconds, step = _seconds(stamp.numbered, self._count_step), self._count_step
            if step and step <= HOUR and stamp.numbered.is_integer():
                last = _seconds(self.survey.times[day][1], step) + (step if self.side == "start" else 0)
                if last == self.clock.length_of(on) != DAY:
                    return When(self.clock.midnight(on) + seconds - (step if self.side == "end" else 0), step)
        elif day.whole_month:
            start = self.clock.midnight(on)
            return When(start, shifted(start, self.clock.zone, months=1) - start)
        if seconds == 0 and self.survey.midnight_ends_day and self.side == "end":
            seconds = DAY
        wall = self._wall(on, seconds or 0, stamp.zone or self._zone(row))
        if end:
            return self._until(wall, end, day, series, row)
        return self._from_stamp(wall, length, series)

    def _from_stamp(self, wall: datetime, length: int | None, series: Hashable) -> When:
        instant = self.clock.instant(series, wall, ending=self.side == "end")
        if length is None:
            return When(instant, None)
        direction = -1 if self.side == "end" else 1
        other = instant + direction * length
        if length and length % DAY == 0 and length < 1_000 * DAY:
            other = shifted(instant, wall.tzinfo or self.clock.zone, days=direction * length // DAY)
        return When(min(instant, other), abs(other - instant))

    def _until(self, wall: datetime, end: Moment, day: Day, series: Hashable, row: Row) -> When:
        last = self._date(end.day, row) if end.day else wall.date()
        if end.day and not end.seconds and not self.survey.has_clock_times:
            included = self.survey.includes_end_day(day, end.day, end.seconds is not None, self.order)
            self.report.note(f"took each period to {'include' if included else 'stop before'} its end date")
            last += _ONE_DAY * included
        end_wall = self._wall(last, end.seconds or 0, end.zone or wall.tzinfo)
        if end_wall.tzinfo and not wall.tzinfo:
            raise BadRow("the end has a UTC offset and the start has none", row.text)
        if end_wall.minute % 5 == 4 and wall.minute % 5 == 0:
            end_wall += timedelta(minutes=1)  # The end is the interval's last minute, such as 00:14.
        zone = self.clock.zone
        goes_back = not wall.tzinfo and end_wall <= wall and len(instants(end_wall, zone)) > 1
        if end_wall <= wall and not goes_back and not end.day and (not end.seconds or wall.hour - end_wall.hour > 12):
            end_wall += _ONE_DAY
        start = self.clock.instant(series, wall, ending=goes_back)
        ends = [epoch(end_wall)] if end_wall.tzinfo else instants(end_wall, zone, ending=True)
        return When(start, next((instant - start for instant in ends if instant > start), 0))

    def _read_slots(self) -> tuple[Side | None, Side]:
        headings = [self.layout.section.headings[value.column] for value in self.layout.values]
        texts = [slot_text(each.text) for each in headings]
        if all(text.isdecimal() for text in texts):
            step = _step_of(list(map(float, texts)), self.options.minutes)
            self._slots = [_seconds(float(text), step) for text in texts]
        elif all(map(moments, texts)):
            self._slots = [moments(text)[0].seconds or 0 for text in texts]
        else:
            raise Unreadable("the headings of the day's intervals mix times and numbers")
        steps = [after - before for before, after in pairwise(self._slots) if after > before]
        if not steps:
            raise Unreadable("the headings of the day's intervals are not in order of time")
        self._step = max(steps, key=steps.count)
        self._slots = [seconds + 60 * (self._step >= 300 and seconds % 300 == 240) for seconds in self._slots]
        if self._slots[0] and not self._slots[-1]:
            self._slots[-1] = DAY
        ranged = len(moments(texts[0])) == 2
        return "start" if ranged else headings[0].side, "end" if self._slots[0] and self._slots[-1] >= DAY else "start"

    def of_slots(self, row: Row, series: Hashable) -> Iterator[tuple[ValueColumn, When | BadRow]]:
        """The intervals of a row that holds a whole day."""
        on = self._date(self._day(self.layout.times.stamp(row), row), row)
        values, length = self.layout.values, self.clock.length_of(on)
        unheaded = range(len(self.layout.section.headings), len(row.cells))
        values = values + [values[-1]._replace(column=column) for column in unheaded]
        filled = [at for at, value in enumerate(values) if not is_blank(row.cell(value.column))]
        if length != DAY and filled == list(range(length // self._step)):
            # A day of 92 or 100 values runs on without regard to the headings.
            yield from ((values[at], When(self.clock.midnight(on) + at * self._step, self._step)) for at in filled)
            return
        if unheaded:
            raise BadRow(f"the row has more values than a day in {self.clock.zone} has intervals; check --timezone")
        for value, seconds in zip(values, self._slots, strict=True):
            try:
                if seconds >= DAY and self.side == "start":
                    raise BadRow(f"the time is past the end of the day in {self.clock.zone}", str(on))
                yield value, self._from_stamp(self._wall(on, seconds, self._zone(row)), self._step, series)
            except BadRow as fault:
                yield value, fault

    def _day(self, moment: Moment, row: Row) -> Day:
        times = self.layout.times
        timed_apart = not row.cell(times.day) and (times.time not in (None, times.day) or times.numbered is not None)
        if moment.day:
            self._day_above = moment.day
        elif self._day_above and timed_apart:
            self.report.note("gave rows that have a time but no date the date above them")
        else:
            raise BadRow("the row has no date", row.text)
        return self._day_above

    def _date(self, day: Day, row: Row) -> date:
        if on := day.on(self.order):
            return on
        written = row.cell(self.layout.times.day) or row.text
        raise BadRow("the date does not exist, or is not from 1990 to 2199", written)

    def _wall(self, on: date, seconds: int, zone: tzinfo | None) -> datetime:
        if seconds > DAY:
            raise BadRow(f"the time is past the end of the day in {self.clock.zone}; check --timezone", str(on))
        if seconds % 60 not in (0, 59):
            self.report.note("rounded times to the minute")
        return datetime.combine(on, time(), zone) + timedelta(minutes=(seconds + 30) // 60)

    def _zone(self, row: Row) -> tzinfo | None:
        if not (cell := row.cell(self.layout.zone_column)) or self.options.timezone:
            return None
        if (zone := zone_in(cell)) is None:
            raise BadRow("the time zone is not known; give it with --timezone", cell)
        # The clock tells a repeated hour apart, so the file's own zone is left to it.
        return None if zone is self.clock.zone else zone
