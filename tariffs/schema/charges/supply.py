"""Charges for energy bought or sold outside the plan's own prices."""

from decimal import Decimal
from itertools import pairwise
from typing import Literal, Self

from pydantic import Field, model_validator

from tariffs.schema.base import Model, Name, Number
from tariffs.schema.charges.base import Charge, Stage
from tariffs.schema.values import FromAdjustment, Value


class Measured(Charge):
    """So much a unit of a quantity that belongs to one bill, and so is not prorated in a part cycle."""

    kind: Literal["measured"]
    quantity: Value
    unit: str = "kWh"
    rate: Value


class AllottedEnergy(Charge):
    """Energy from a share in a plant, which stands in for the account's use in every period alike.

    What exceeds the use counts as exported.
    """

    kind: Literal["allotted_energy"]
    stage: Stage | None = "quantity"
    kwh: Value


class ComponentCredit(Charge):
    """Gives back some components of the schedule's energy prices, on so many kWh of the account's use."""

    kind: Literal["component_credit"]
    kwh: Value
    components: tuple[Name, ...] = Field(min_length=1)
    """Where the schedule has blocks, those of the first."""


class OwnGeneration(Charge):
    """The output of the customer's generators, at the schedule's energy prices less some components."""

    kind: Literal["own_generation"]
    kwh: dict[Name, Value]
    """For each time-of-use period of the schedule."""
    without: tuple[Name, ...]


class LoadFactorBand(Model):
    up_to: Number
    """A load factor in percent, inclusive. The last band also takes any above it."""
    adjust: Number
    """In percent of the price."""


class IndexedEnergy(Charge):
    """So much a kWh: a monthly index, adjusted in turn for losses, load factor and a fee."""

    kind: Literal["indexed_energy"]
    index: FromAdjustment
    """Each calendar month needs its own event. Until it comes the last one stands in, and the bill is not final."""
    loss_factor: Value
    bands: tuple[LoadFactorBand, ...] = ()
    load_factor: Value | None = None
    """In percent. Left out: the period's average demand over its peak."""
    fee: Number = Decimal(0)
    """In percent of the price."""
    round_to: int | None = Field(None, ge=0, le=12)
    """Decimal places of a dollar a kWh, after each adjustment."""

    @model_validator(mode="after")
    def _bands_rise(self) -> Self:
        if any(lower.up_to >= higher.up_to for lower, higher in pairwise(self.bands)):
            raise ValueError("list the bands from the lowest load factor to the highest")
        return self


class HourlyExport(Charge):
    """Credits each hour's exported energy at that hour's price. Allotted energy has no hour, and takes the mean."""

    kind: Literal["hourly_export"]
    market: Name
    """The name of the `market_prices` events."""
    less: Value = Decimal(0)
    """Dollars a kWh taken off each price."""


KINDS = (Measured, AllottedEnergy, ComponentCredit, OwnGeneration, IndexedEnergy, HourlyExport)
