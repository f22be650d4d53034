"""Events on `utility.events`, which every worker sees."""

from decimal import Decimal
from typing import Literal

from pydantic import Field

from rating.events.fields import MAX_INTERVALS, Day, Event, Id, Instant, Rate, Text


class Adjustment(Event):
    """A dated figure that the book leaves open: purchased power, tax, or a monthly market price."""

    type: Literal["adjustment"] = "adjustment"
    utility: Id
    name: Id
    from_: Day = Field(alias="from")
    rate: Rate
    area: Id | None = Field(None, description="From its date on, it applies there in place of the general figure")


class Rerate(Event):
    """Has a tariff's final bills priced again with the tariff as it is. `tallywatt rerate` sends it."""

    type: Literal["rerate"] = "rerate"
    tariff: Id
    from_: Day = Field(alias="from", description="The bill that holds this day, and all later ones")
    reason: Text = Field("", description="For the revised bills to state")
    digest: Id | None = Field(None, description="Of the tariff. A worker with other files waits until it has these")

    @property
    def utility(self) -> str:
        return self.tariff.partition("/")[0]


class MarketPrices(Event):
    """Consecutive hourly prices in dollars a kWh."""

    type: Literal["market_prices"] = "market_prices"
    utility: Id
    name: Id
    start: Instant = Field(description="Start of the first hour")
    prices: list[Rate] = Field(min_length=1, max_length=MAX_INTERVALS, fail_fast=True)


class CalledDay(Event):
    """A date that the utility calls, such as a critical-peak or no-pump day."""

    type: Literal["called_day"] = "called_day"
    utility: Id
    name: Id
    on: Day
    cancelled: bool = False


class Hold(Event):
    """No disconnections for a while. Sent again with the same area and start, it moves the end."""

    type: Literal["hold"] = "hold"
    utility: Id
    area: Id | None = Field(None, description="Left out: the whole utility")
    from_: Instant = Field(alias="from")
    until: Instant
    reason: Text = ""


class Forecast(Event):
    """A day's forecast. A later one for the same day and area replaces it."""

    type: Literal["forecast"] = "forecast"
    utility: Id
    area: Id | None = Field(None, description="Left out: the whole utility")
    on: Day
    high_f: Decimal = Field(ge=-100, le=150, decimal_places=12, description="The day's high, in degrees Fahrenheit")


class Tick(Event):
    """Time has reached `at`."""

    type: Literal["tick"] = "tick"
    at: Instant
