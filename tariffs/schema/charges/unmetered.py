"""Charges that need no readings: fixtures, assumed energy and one-time fees."""

from decimal import Decimal
from typing import Literal

from tariffs.schema.base import Model, Name
from tariffs.schema.charges.base import Charge, Stage
from tariffs.schema.values import Value


class Fixture(Model):
    description: str
    rate: Value | None = None
    """Dollars a month each. Left out where only its energy is charged."""
    kwh: Value = Decimal(0)
    """Energy a month each."""


class Fixtures(Charge):
    """A price list. The account's `counts` attribute says how many of each item it has."""

    kind: Literal["fixtures"]
    attribute: Name
    items: dict[Name, Fixture]


class AssumedEnergy(Charge):
    """Energy a month that later charges bill as if it had been metered."""

    kind: Literal["assumed_energy"]
    stage: Stage | None = "quantity"
    kwh: Value


class FeeItem(Model):
    description: str
    rate: Value | None = None
    """Left out where the book says actual cost: the event gives the rate."""
    unit: str = "each"


class Fees(Charge):
    """The one-time charges that a `fee` event can name."""

    kind: Literal["fees"]
    stage: Stage | None = "adjustment"
    items: dict[Name, FeeItem]


KINDS = (Fixtures, AssumedEnergy, Fees)
