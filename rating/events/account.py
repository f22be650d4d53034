"""Events on `account.events` that set an account's terms or add to its bill."""

from decimal import Decimal
from typing import Literal

from pydantic import Field, JsonValue

from rating.events.fields import Amount, Day, Event, Id, Instant, Money, Rate, Text


class Account(Event):
    """Opens an account, or restates its terms in full from a date."""

    type: Literal["account"] = "account"
    account_id: Id
    tariff: Id
    from_: Day = Field(alias="from")
    cycle_day: int | None = Field(
        None, ge=1, le=31, description="Left out: as before, or 1. Past a month's end: its last day"
    )
    cycle: Literal["dates", "reads"] | None = Field(
        None, description="Whether a cycle ends on `cycle_day`, or at the nearest register read. Left out: as before"
    )
    riders: list[Id] = Field([], max_length=32)
    attributes: dict[Id, JsonValue] = Field({}, max_length=64, description="Facts that the tariff asks for")
    area: Id | None = Field(None, description="The service area, for holds and adjustments that name one")
    tax_exempt: bool = Field(False, description="No tax is billed. The attribute tax_exempt says the same")
    max_kw: Amount | None = Field(None, gt=0, description="The most that the service can carry. Also an attribute")
    carried: dict[Id, Amount] = Field(
        {}, max_length=128, description="Banks and ratchets from another system, under the names that bills use"
    )
    budget: Money | None = Field(None, description="Alert when a cycle's projected total passes this")
    demand_threshold_kw: Amount | None = Field(None, description="Alert when a cycle's peak passes this")
    high_bill_percent: Decimal | None = Field(
        None,
        ge=1,
        le=1000,
        description="Alert when a cycle is heading this far over the same one a year before",
    )
    meters: list[Id] = Field([], max_length=64, description="Meters whose energy adds up. Left out: there is one")
    customer_id: Id | None = Field(None, description="Left out: as before. A different one starts a new customer")
    replaces: Day | None = Field(None, description="Withdraws the `account` event of this date, or else the `close`")


class Close(Event):
    """Move-out: service ends at the local midnight that starts `on`."""

    type: Literal["close"] = "close"
    account_id: Id
    on: Day
    customer_id: Id | None = Field(None, description="Who moves out. Left out: whoever is there")
    replaces: Day | None = Field(None, description="Withdraws the `close` event of this date, or else the `account`")


class Fee(Event):
    """A one-time charge from the utility's schedule of fees. Sent again, a `fee_id` replaces itself."""

    type: Literal["fee"] = "fee"
    account_id: Id
    fee_id: Id
    name: Id
    on: Day
    quantity: Amount = Field(Decimal(1), description="Times, miles, or dollars past due, as the fee says")
    rate: Rate | None = Field(None, description="Only for a fee that the book leaves to actual cost")
    customer_id: Id | None = Field(None, description="Who owes it. Left out: the customer on that day")


class Charge(Event):
    """A line of the office's own, before tax. Sent again, a `charge_id` replaces itself."""

    type: Literal["charge"] = "charge"
    account_id: Id
    charge_id: Id
    on: Day
    amount: Decimal = Field(
        ge=-(10**9), le=10**9, decimal_places=2, description="Dollars. A credit is negative, and 0 withdraws the line"
    )
    description: Text = Field(min_length=1)
    customer_id: Id | None = Field(None, description="Whose bill it goes on. Left out: the customer on that day")


class Measurement(Event):
    """A figure for the cycle that holds `on` which no reading carries, such as phase imbalance."""

    type: Literal["measurement"] = "measurement"
    account_id: Id
    name: Id
    on: Day
    value: Amount


class Episode(Event):
    """A stretch of time that one account's tariff treats specially, such as an override or a curtailment."""

    type: Literal["episode"] = "episode"
    account_id: Id
    name: Id
    from_: Instant = Field(alias="from")
    until: Instant
    value: Amount | None = Field(None, description="A figure that goes with it, such as the share a meter missed")
    cancelled: bool = Field(False, description="Withdraws the episode with this name and start")
