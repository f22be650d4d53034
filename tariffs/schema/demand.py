"""How a billing demand is worked out from the demand windows."""

from decimal import Decimal
from typing import Literal

from pydantic import Field

from tariffs.schema.base import Model, Month, Name, TariffId
from tariffs.schema.values import Value


class Ratchet(Model):
    """The demand is at least a share of the highest one measured in recent cycles."""

    cycles: int = Field(ge=1, le=60)
    """How many cycles before this one count."""
    share: Value = Decimal(1)
    months: tuple[Month, ...] = ()
    """If given, only the peaks of cycles named for these months are remembered."""
    also_on: tuple[TariffId, ...] = ()
    """Schedules whose cycles count too, with their highest kW of any hour, when the customer comes from one."""


class Demand(Model):
    """In order: measure, adjust, round, ratchet, floor."""

    periods: tuple[Name, ...] = ()
    """Left out: all hours."""
    periods_of: Name | None = None
    """Rider only, in place of `periods`: those of this demand of the schedule."""
    unit: Literal["kW", "kVA", "kvar"] = "kW"
    """`kvar` is the highest lagging reactive demand."""
    kva_if: Name | None = None
    """A flag attribute that turns the unit to kVA."""
    measure: Literal["peak", "daily_average", "daily_sum"] = "peak"
    """The daily measures use each day's peak kW, over the days that have hours in `periods`."""
    round_to: Literal[0, 1, 2, 3] | None = None
    """Decimal places, half-up."""
    ratchet: Ratchet | None = None
    floor: Value = Decimal(0)
