"""Load profiles: a year of values in one column, with no times."""

from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from itertools import dropwhile, takewhile

from tallywatt.meter_files.channel import UNITS, UNNAMED, Flow
from tallywatt.meter_files.clock import midnight
from tallywatt.meter_files.options import Options
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import BadRow, Unreadable, counted, quoted
from tallywatt.meter_files.tables.headings import Role, heading
from tallywatt.meter_files.tables.moments import moments
from tallywatt.meter_files.tables.numerals import marks_that_fit, numeral
from tallywatt.meter_files.tables.rows import Row
from tallywatt.meter_files.tables.words import measure, plain

_MINUTES_BY_COUNT = {days * 1_440 // minutes: minutes for days in (365, 366) for minutes in (60, 30, 15, 10, 5, 1)}
_MILLIONTH = Decimal("0.000001")


def profile_in(head: list[Row], options: Options) -> slice | None:
    """The cells that hold a profile, if the table is one column of numbers or several under names that are no times."""
    if sum(len(row.cells) == 1 and bool(marks_that_fit(row.cells[0])) for row in head) > max(1, len(head) / 2):
        return slice(None)
    names, cells = head[0].cells, [cell for row in head[1:] for cell in row.cells]
    if len(head) < 24 or not all(map(marks_that_fit, cells)) or any(map(marks_that_fit, names)):
        return None
    if any(map(moments, head[1].cells)) or any(heading(name).role is Role.TIME for name in names):
        return None
    if plain(options.column or "") not in (words := list(map(plain, names))):
        raise Unreadable(
            f"it has no times; if each column is a load profile, choose one with --column: {head[0].text[:200]!r}"
        )
    return slice(at := words.index(plain(options.column or "")), at + 1)


def read_profile(rows: Callable[[], Iterable[Row]], context: ReaderContext) -> None:
    options, report = context.options, context.report
    count, total = 0, Decimal(0)
    for _, value in _values(rows(), context):
        count, total = count + 1, total + value
    title = " ".join(row.text for row in takewhile(_is_title, rows()))
    minutes = options.minutes or _MINUTES_BY_COUNT.get(count)
    unit = UNITS[options.unit.lower()] if options.unit else measure(title).unit
    needs = {
        "its first day with --start": not options.start,
        "the length of an interval with --minutes": not minutes,
        "the year's energy with --total-kwh, since the values are shares of 1": (
            not options.total_kwh and abs(total - 1) < Decimal("0.001")
        ),
        "the unit with --unit": not (unit or options.total_kwh or minutes == 60),
    }
    if any(needs.values()) or not options.start or not minutes:
        missing = ", and ".join(need for need, unmet in needs.items() if unmet)
        raise Unreadable(f"it is a list of {counted(count, 'value')} with no times; give {missing}")
    if options.total_kwh and total <= 0:
        raise Unreadable("its values add up to nothing, so --total-kwh cannot scale them")
    if options.total_kwh:
        unit, how = UNITS["kwh"], f"scaled to {options.total_kwh:,f} kWh"
    else:
        how = f"in {unit.name}" if unit else "in kWh, or average kW (--unit changes this)"
    report.note(f"read as a load profile from midnight on {options.start} in {context.zone}, {how}")
    if title:
        report.note("left out the title", quoted(title))

    batch = context.spool.batch_of(UNNAMED, (unit or UNITS["kwh"]).channel(Flow.DELIVERED))
    start, so_far, given = midnight(options.start, context.zone), Decimal(0), Decimal(0)
    for index, (line, value) in enumerate(_values(rows(), context)):
        if options.total_kwh:
            # Rounding the running total, not each value, makes the year add up exactly.
            so_far += value
            value = round(options.total_kwh * so_far / total / _MILLIONTH) * _MILLIONTH - given
            given += value
        with context.row(line):
            context.spool.add(batch, start + index * minutes * 60, minutes * 60, float(value), None, line)


def _is_title(row: Row) -> bool:
    return not marks_that_fit(row.text)


def _values(rows: Iterable[Row], context: ReaderContext) -> Iterator[tuple[int, Decimal]]:
    for row in dropwhile(_is_title, rows):
        try:
            yield row.line, numeral(row.text, context.options.decimal or "point")
        except BadRow as fault:
            # Every later value would move to another time.
            hint = "; give --decimal comma" if marks_that_fit(row.text) == ("comma",) else ""
            raise Unreadable(f"on line {row.line} {fault.reason}: {quoted(row.text)}{hint}") from None
