"""Holidays, given by rule."""

from calendar import monthrange
from datetime import date, timedelta
from typing import Literal, Self, get_args

from pydantic import Field, model_validator

from tariffs.schema.base import Model, Month

Weekday = Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
WEEKDAYS: tuple[Weekday, ...] = get_args(Weekday)


class Holiday(Model):
    """A fixed date, or the nth weekday of a month."""

    name: str
    month: Month
    day: int | None = Field(None, ge=1, le=31)
    observed: bool = False
    """A Saturday moves to Friday and a Sunday to Monday."""
    weekday: Weekday | None = None
    nth: Literal[1, 2, 3, 4, -1] = 1
    """-1 is the last."""

    @model_validator(mode="after")
    def _one_rule(self) -> Self:
        if (self.day is None) == (self.weekday is None):
            raise ValueError("give either day or weekday")
        self.in_year(2001)
        return self

    def in_year(self, year: int) -> date:
        if self.weekday is not None:
            first_weekday, length = monthrange(year, self.month)
            days = range(1 + (WEEKDAYS.index(self.weekday) - first_weekday) % 7, length + 1, 7)
            return date(year, self.month, days[self.nth - 1 if self.nth > 0 else -1])
        day = date(year, self.month, self.day or 1)
        return day + timedelta({5: -1, 6: 1}.get(day.weekday(), 0)) if self.observed else day

    def falls_on(self, day: date) -> bool:
        # Observing can carry a holiday over the turn of the year.
        near = {(day + timedelta(shift)).replace(day=1) for shift in (-1, 1)}
        return any(month.month == self.month and self.in_year(month.year) == day for month in near)
