"""Price seasons, and the ranges of dates that they and time-of-use hours are written in."""

from datetime import date, timedelta
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from tariffs.schema.base import Model, Month, Name

LEAP_YEAR = tuple(date(2000, 1, 1) + timedelta(days) for days in range(366))


def _real_dates(dates: str) -> str:
    for end in dates.split(".."):
        date.fromisoformat(f"2000-{end}")
    return dates


Dates = Annotated[str, Field(pattern=r"^\d\d-\d\d\.\.\d\d-\d\d$"), AfterValidator(_real_dates)]
"""`05-01..10-31`: both ends are included, and the range may run over the new year."""


def within(day: date, dates: str) -> bool:
    first, last, this = dates[:5], dates[7:], day.isoformat()[5:]
    return first <= this <= last if first <= last else this >= first or this <= last


class Seasons(Model):
    """Seasons that follow the month a cycle is named for, or the calendar date."""

    follow: Literal["cycle", "calendar"]
    months: dict[Name, tuple[Month, ...]] = Field(min_length=1)

    @model_validator(mode="after")
    def _cover_the_year(self) -> Self:
        listed = [month for months in self.months.values() for month in months]
        if wrong := [f"month {m} is in {listed.count(m)} seasons" for m in range(1, 13) if listed.count(m) != 1]:
            raise ValueError("; ".join(wrong))
        return self

    def on(self, day: date, cycle_month: int) -> str:
        month = cycle_month if self.follow == "cycle" else day.month
        return next(name for name, months in self.months.items() if month in months)


ALL_YEAR = Seasons(follow="cycle", months={"all_year": tuple(range(1, 13))})
