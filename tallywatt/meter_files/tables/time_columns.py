"""Which columns say when a row starts and ends, going by their headings and by what they hold."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from tallywatt.meter_files.options import Side
from tallywatt.meter_files.report import BadRow, Report, Unreadable, quoted
from tallywatt.meter_files.tables.headings import Role, slot_text
from tallywatt.meter_files.tables.moments import Day, Moment, moments
from tallywatt.meter_files.tables.numerals import is_blank, marks_that_fit
from tallywatt.meter_files.tables.rows import Row
from tallywatt.meter_files.tables.sections import Section

_NUMBER = re.compile(r"\d{1,4}(?:[.,]0*)?|[01]?[.,]\d+", re.ASCII)
# When a meter was read or billed is not when the energy was used.
_NOT_OF_USE = re.compile("read|bill|statement")


class TimeColumns(NamedTuple):
    day: int | None = None
    time: int | None = None
    numbered: int | None = None
    end_day: int | None = None
    end_time: int | None = None
    duration: int | None = None
    # The columns of the year, month and day, and of the minute, where each has its own.
    calendar: tuple[int, ...] = ()
    minute: int | None = None
    # What the headings say the stamp is.
    side: Side | None = None

    @property
    def columns(self) -> list[int]:
        return [at for at in (*self[:6], *self.calendar, self.minute) if at is not None]

    def stamp(self, row: Row) -> Moment:
        if self.calendar:
            year, month, day = (_whole(row.cell(column)) for column in self.calendar)
            moment = Moment(Day((year, month, day), "ymd"))
        else:
            moment = _read(row, self.day, 0, "date") if row.cell(self.day) else Moment()
        if self.numbered is not None:
            if not _NUMBER.fullmatch(cell := slot_text(row.cell(self.numbered))):
                raise BadRow("the hour or interval is not a number", cell)
            if self.minute is None:
                return Moment(moment.day, numbered=float(cell.replace(",", ".")))
            return Moment(moment.day, _whole(cell) * 3_600 + _whole(row.cell(self.minute)) * 60)
        if self.time in (None, self.day):
            return moment
        return _read(row, self.time, 0, "time")._replace(day=moment.day)

    def end(self, row: Row) -> Moment | None:
        day = _read(row, self.end_day, -1, "end date") if row.cell(self.end_day) else None
        if self.end_time == self.end_day or not row.cell(self.end_time):
            return day
        return _read(row, self.end_time, -1, "end time")._replace(day=day.day if day else None)


def _whole(cell: str) -> int:
    if not re.fullmatch(r"\d{1,4}([.,]0*)?", cell, re.ASCII):
        raise BadRow("the date or time is not a whole number", cell)
    return int(re.split("[.,]", cell)[0])


def _read(row: Row, column: int | None, which: int, what: str) -> Moment:
    found = moments(cell := row.cell(column))
    if not found or (what.endswith("time") and found[which].seconds is None and not found[which].day):
        raise BadRow(f"the {what} cannot be read", cell)
    return found[which]


class _Column:
    """What the heading and the first cells of a column show."""

    def __init__(self, at: int, section: Section, sample: list[Row]) -> None:
        cells = [cell for row in sample if not is_blank(cell := row.cell(at))]
        found = [both for cell in cells if (both := moments(cell))]
        found = found if 2 * len(found) >= len(cells) else []
        self.at = at
        self.text, self.words, self.role, self.side = section.headings[at]
        self.has_day = any(both[0].day for both in found)
        self.has_time = any(both[0].seconds is not None for both in found)
        self.is_range = any(len(both) == 2 for both in found)
        self.is_number = 2 * sum(bool(_NUMBER.fullmatch(slot_text(cell))) for cell in cells) > len(cells)
        self.constant = len(set(cells)) == 1 < len(cells)


def time_columns(section: Section, sample: list[Row], report: Report) -> TimeColumns:
    columns = [_Column(at, section, sample) for at in section.columns(Role.TIME)]
    columns.sort(key=lambda column: (bool(_NOT_OF_USE.search(column.words)), column.side is None))
    columns += _known_by_values(columns, section, sample)
    lengths = [column.at for column in columns if column.words == "interval" and column.constant]
    columns = [column for column in columns if column.at not in lengths]
    # Where each value has a length beside it, their stamps show the lengths as well.
    duration = lengths[0] if len(lengths := section.columns(Role.DURATION) or lengths) == 1 else None
    named = {column.words: column.at for column in columns if column.is_number}
    calendar = tuple(named[name] for name in ("year", "month", "day") if name in named)
    starts = [column for column in columns if column.side != "end"]
    ends = [column for column in columns if column.side == "end"]

    day, time = _day_and_time(starts)
    end_day, end_time = _day_and_time(ends)
    if time is None and (end_time or not day):
        # There is only the end, or a start that is a whole day where the end has a time.
        day, time, end_day, end_time = end_day or day, end_time, None, None
    if day is None and end_day:
        day, end_day = end_day, None
    if day is None and len(calendar) < 3:
        first = sample[0]
        example = quoted(first.cell(columns[0].at if columns else 0))
        raise Unreadable(f"no column holds a date with its year; line {first.line} has {example}")
    count = None
    if time is None or (time is day and _all_midnight(time, sample)):
        counts = [column for column in columns if column.is_number and _counts_time(column.words)]
        count = counts[0] if counts and not section.columns(Role.SLOT) else None
    if count is None and time is None:
        _check_nothing_is_missed(columns, sample[0])
    end_day = day if day and day.is_range else end_day
    end_time = time if time and time.is_range else end_time
    used = [column for column in (day, time, count, end_day, end_time) if column]
    if names := dict.fromkeys(quoted(column.text) for column in used):
        report.note(f"took times from {', '.join(names)}")
    clock = count or time or day
    day_at, time_at, count_at, end_day_at, end_time_at = (
        column.at if column else None for column in (day, None if count else time, count, end_day, end_time)
    )
    return TimeColumns(
        *(day_at, time_at, count_at, end_day_at, end_time_at, duration),
        calendar=calendar if day is None else (),
        minute=named.get("minute") if count else None,
        side="start" if end_day or end_time else clock.side if clock else None,
    )


def _known_by_values(known: list[_Column], section: Section, sample: list[Row]) -> Iterator[_Column]:
    """A column of dates if no heading names one, and one of times or hours if the known times repeat."""
    repeat = 2 * len({tuple(row.cell(column.at) for column in known) for row in sample}) <= len(sample)
    for at in section.columns(Role.UNKNOWN, Role.VALUE):
        column, cells = _Column(at, section, sample), [row.cell(at) for row in sample]
        spelled = not marks_that_fit(cells[0]) or len(cells[0]) >= 8
        counts = sum(a.isdecimal() and b == str(int(a[:4]) + 1) for a, b in pairwise(cells)) > 0.9 * len(cells)
        if spelled and ((column.has_day and not any(each.has_day for each in known)) or (column.has_time and repeat)):
            yield column
        elif counts and repeat and column.role is Role.UNKNOWN and cells[0] in ("0", "1"):
            column.words = "interval"
            yield column


def _day_and_time(columns: list[_Column]) -> tuple[_Column | None, _Column | None]:
    clock_only = next((column for column in columns if column.has_time and not column.has_day), None)
    time = clock_only or next((column for column in columns if column.has_time), None)
    dated = [column for column in columns if column.has_day]
    # Spreadsheets write a date as its midnight, so the real time may be in a later column.
    sided = next((column for column in dated if column.has_time and (column.side or "time" in column.words)), None)
    time = clock_only or sided or time
    return time if time and time.has_day else next(iter(dated), None), time


def _all_midnight(column: _Column, sample: list[Row]) -> bool:
    return not any(found[0].seconds for row in sample if (found := moments(row.cell(column.at))))


def _counts_time(words: str) -> bool:
    return bool(re.search(r"\b(hour|hr|he|hb|interval|period|time|hora|heure|start|end)\b", words))


def _check_nothing_is_missed(columns: list[_Column], row: Row) -> None:
    """Rows would pass for whole days if a column of times could not be read."""
    for column in columns:
        if not column.has_day and _counts_time(column.words) and re.search(r"\d", cell := row.cell(column.at)):
            raise Unreadable(f"the times in {quoted(column.text)} cannot be read; line {row.line} has {quoted(cell)}")
