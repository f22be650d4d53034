"""A time-of-use calendar as a chart: a row for each kind of day, and a cell for each half hour."""

from collections.abc import Iterator
from datetime import date
from itertools import cycle, groupby
from string import ascii_letters

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from tallywatt.reports.style import plain, words
from tariffs.schema.calendar import DAY_MINUTES, Calendar, DayType, Hours, Shape
from tariffs.schema.holidays import WEEKDAYS
from tariffs.schema.seasons import LEAP_YEAR

_CELL_MINUTES = 30
_COLOURS = ("red", "yellow", "cyan", "magenta", "green", "blue")
_DAY_TYPES: tuple[DayType, ...] = (*WEEKDAYS, "holiday")

Rows = list[tuple[str, Shape]]


def hours_chart(calendar: Calendar) -> Iterator[RenderableType]:
    letters, colours = cycle(ascii_letters.swapcase()), cycle(_COLOURS)
    marks = {
        name: (".", "dim") if rules == "otherwise" else (next(letters), next(colours))
        for name, rules in calendar.periods.items()
    }
    chart = Table.grid(padding=(0, 2))
    chart.add_column(overflow="fold")
    chart.add_column(no_wrap=True)
    chart.add_row("", "".join(f"{hour:<{180 // _CELL_MINUTES}}" for hour in range(0, 24, 3)))
    for dates, rows in _parts_of_the_year(calendar):
        chart.add_row(plain(dates, "bold"))
        for label, shape in rows:
            cells = (marks[_period_at(shape, minute)] for minute in range(0, DAY_MINUTES, _CELL_MINUTES))
            chart.add_row(f"  {label}", Text.assemble(*cells))
    yield chart
    yield ""
    for name, rules in calendar.periods.items():
        hours = "all other hours" if rules == "otherwise" else "; ".join(map(_hours, rules))
        yield Text.assemble(marks[name], f" {words(name)}: {hours}")
    if calendar.holidays:
        names = (holiday.name + (" (observed)" if holiday.observed else "") for holiday in calendar.holidays)
        yield plain(f"Holidays: {', '.join(names)}")


def _parts_of_the_year(calendar: Calendar) -> list[tuple[str, Rows]]:
    parts = [(list(dates), rows) for rows, dates in groupby(LEAP_YEAR, lambda day: _rows(calendar, day))]
    if len(parts) == 1:
        return [("All year", parts[0][1])]
    if parts[0][1] == parts[-1][1]:
        january = parts.pop(0)[0]
        parts[-1][0].extend(january)
    return [(_dates(dates[0], dates[-1]), rows) for dates, rows in parts]


def _rows(calendar: Calendar, day: date) -> Rows:
    alike: dict[Shape, list[DayType]] = {}
    for day_type in _DAY_TYPES if calendar.holidays else WEEKDAYS:
        alike.setdefault(calendar.shape(day, day_type), []).append(day_type)
    rows = [(_days(tuple(day_types)), shape) for shape, day_types in alike.items()]
    for name in sorted(calendar.called_names()):
        if (shape := calendar.shape(day, "mon", [name])) != calendar.shape(day, "mon"):
            rows.append((f"Called: {words(name)}", shape))
    return rows


def _period_at(shape: Shape, minute: int) -> str:
    return next(name for start, name in reversed(shape) if start <= minute)


def _hours(rule: Hours) -> str:
    first, last = (date.fromisoformat(f"2000-{end}") for end in rule.dates.split(".."))
    dates = f"{_dates(first, last)}, " if rule.dates != Hours().dates else ""
    called = f" when called ({words(rule.called)})" if rule.called else ""
    return f"{dates}{_days(rule.days)} {' and '.join(rule.hours)}{called}"


def _dates(first: date, last: date) -> str:
    return f"{first:%b} {first.day} to {last:%b} {last.day}"


def _days(day_types: tuple[DayType, ...]) -> str:
    runs = [[day.title() for day in run] for chosen, run in groupby(WEEKDAYS, day_types.__contains__) if chosen]
    names = [f"{run[0]}-{run[-1]}" if len(run) > 1 else run[0] for run in runs]
    return (
        "Every day" if set(day_types) == set(_DAY_TYPES) else ", ".join(names + ["holidays"] * ("holiday" in day_types))
    )
