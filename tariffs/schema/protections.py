"""When a prepaid account with no credit is not disconnected, and the notice that it gets."""

from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from tariffs.schema.base import Model
from tariffs.schema.calendar import Hours
from tariffs.schema.holidays import Holiday
from tariffs.schema.seasons import Dates


class Arrears(Model):
    """When a protection ends, what is owed becomes a debt, and a share of each later payment repays it."""

    percent: int = Field(ge=1, le=99)
    after: tuple[Literal["hold", "weather", "season", "hours"], ...] = ("hold", "weather", "season")
    """The protections that it follows."""
    months: int | None = Field(None, ge=1, le=120)
    """After this the debt is overdue, and must be paid in full before a reconnection. Left out: never."""


class Protections(Model):
    """Times without disconnections. Each is off unless it is given."""

    cold_f: Decimal | None = Field(None, ge=-100, le=150)
    """A forecast high at or under this protects its day and the day before."""
    heat_f: Decimal | None = Field(None, ge=-100, le=150)
    """The same for a forecast high at or over this."""
    seasons: tuple[Dates, ...] = ()
    """Such as `06-01..10-15`. Both ends are included."""
    hours: tuple[Hours, ...] = ()
    """Such as nights, weekends and holidays. Here a holiday is its weekday too."""
    holidays: tuple[Holiday, ...] = ()
    """For `hours` and for business days, beside those of the plan's `grace`."""
    notice_business_days: int = Field(5, ge=1, le=60)
    """The time to pay when something other than ordinary use has taken the credit."""
    arrears: Arrears | None = None

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.cold_f is not None and self.heat_f is not None and self.cold_f >= self.heat_f:
            raise ValueError("cold_f must be under heat_f")
        if any(hours.called for hours in self.hours):
            raise ValueError("hours cannot be `called`: send a hold for such a day")
        return self

    def is_extreme(self, high_f: Decimal) -> bool:
        return (self.cold_f is not None and high_f <= self.cold_f) or (
            self.heat_f is not None and high_f >= self.heat_f
        )
