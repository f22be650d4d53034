"""Time-of-use calendars: which period each minute of each day is in."""

from collections.abc import Collection
from datetime import date
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from tariffs.schema.base import Model, Name
from tariffs.schema.holidays import WEEKDAYS, Holiday, Weekday
from tariffs.schema.seasons import LEAP_YEAR, Dates, within

DAY_MINUTES = 24 * 60
DayType = Weekday | Literal["holiday"]
Shape = tuple[tuple[int, str], ...]
"""A day's periods in order, each with the minute at which it starts."""

_CLOCK = r"(([01]\d|2[0-3]):[0-5]\d|24:00)"


class Hours(Model):
    """Some hours on some days. On a holiday the day is `holiday`, not its weekday."""

    dates: Dates = "01-01..12-31"
    days: tuple[DayType, ...] = (*WEEKDAYS, "holiday")
    hours: tuple[Annotated[str, Field(pattern=f"^{_CLOCK}-{_CLOCK}$")], ...] = ("00:00-24:00",)
    """`14:00-20:00` excludes its end. `23:00-05:00` is both ends of the same date."""
    called: Name | None = None
    """Only on dates that a `called_day` event with this name calls. Such hours override all others."""

    def minutes(self) -> list[tuple[int, int]]:
        spans = []
        for text in self.hours:
            start, end = (int(clock[:2]) * 60 + int(clock[3:]) for clock in text.split("-"))
            spans += [(start, end)] if start < end else [(0, end), (start, DAY_MINUTES)]
        return spans


class Calendar(Model):
    """Each period with its hours. One period may be `otherwise`: all hours that no other has."""

    periods: dict[Name, Literal["otherwise"] | tuple[Hours, ...]] = Field(min_length=1, max_length=64)
    holidays: tuple[Holiday, ...] = ()

    @model_validator(mode="after")
    def _every_hour_once(self) -> Self:
        if list(self.periods.values()).count("otherwise") > 1:
            raise ValueError("only one period can be `otherwise`")
        day_types: tuple[DayType, ...] = (*WEEKDAYS, "holiday") if self.holidays else WEEKDAYS
        ranges = {hours.dates for _, hours in self._rules()}
        unlike_days = {tuple(within(day, dates) for dates in ranges): day for day in reversed(LEAP_YEAR)}
        faults: dict[str, str] = {}
        for day in sorted(unlike_days.values()):
            for day_type in day_types:
                for start, end, names in self._claims(day, day_type, ()):
                    if len(names) != 1:
                        fault = f"{_clock(start)}-{_clock(end)} is in {' and '.join(names) or 'no period'}"
                        faults.setdefault(fault, f"{fault} (first on {day_type}, {day:%m-%d})")
        if faults:
            raise ValueError("; ".join(faults.values()))
        return self

    def __hash__(self) -> int:
        return hash(tuple(self.periods))

    def called_names(self) -> set[str]:
        return {hours.called for _, hours in self._rules() if hours.called}

    def day_type(self, day: date) -> DayType:
        return "holiday" if any(holiday.falls_on(day) for holiday in self.holidays) else WEEKDAYS[day.weekday()]

    def shape(self, day: date, day_type: DayType, called: Collection[str] = ()) -> Shape:
        shape: list[tuple[int, str]] = []
        for start, _, names in self._claims(day, day_type, called):
            if not shape or shape[-1][1] != names[0]:
                shape.append((start, names[0]))
        return tuple(shape)

    def _rules(self) -> list[tuple[str, Hours]]:
        return [(name, hours) for name, rules in self.periods.items() if rules != "otherwise" for hours in rules]

    def _claims(self, day: date, day_type: DayType, called: Collection[str]) -> list[tuple[int, int, list[str]]]:
        """Cuts the day wherever a rule starts or ends, and lists the periods that claim each piece."""
        spans = [
            (start, end, name, hours.called)
            for name, hours in self._rules()
            if day_type in hours.days and within(day, hours.dates) and (not hours.called or hours.called in called)
            for start, end in hours.minutes()
        ]
        otherwise = [name for name, rules in self.periods.items() if rules == "otherwise"]
        claims = []
        for start, end in pairwise(sorted({0, DAY_MINUTES, *(edge for span in spans for edge in span[:2])})):
            here = [(name, call) for first, last, name, call in spans if first <= start < last]
            names = [name for name, call in here if call] or list(dict.fromkeys(name for name, _ in here))
            claims.append((start, end, names or otherwise))
        return claims


def _clock(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


ALL_HOURS = Calendar(periods={"all_hours": "otherwise"})
