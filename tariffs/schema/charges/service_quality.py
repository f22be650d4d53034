"""Clauses on how and when a load draws its power, such as power factor."""

from decimal import Decimal
from typing import Literal

from pydantic import Field

from tariffs.schema.base import Model, Name, Number
from tariffs.schema.charges.base import Charge, Stage
from tariffs.schema.values import Value


class PowerFactor(Charge):
    """Raises the billed demands or energy when the power factor is under a target. It has no line of its own."""

    kind: Literal["power_factor"]
    stage: Stage | None = "quantity"
    target: Number = Field(gt=0, le=1)
    adjusts: Literal["demand", "energy"] = "demand"
    """Every demand, or the energy of every period, is raised in the same proportion."""
    measure: Literal["peak", "average", "lowest"] = "peak"
    """Highest kW over highest kVA; kWh over kVAh; or the worst demand window. Windows without load do not count."""
    method: Literal["ratio", "points"] = "ratio"
    """Times the target over the power factor, or 1% more for each 1% that it falls short."""
    lagging_only: bool = False
    """Negative kvarh is leading, and then does not count."""
    from_kw: Value = Decimal(0)
    """It applies only when the highest measured demand is at least this."""
    idle_kw: Value = Decimal(0)
    """For `lowest`: a window with no more demand than this is idle, and does not count."""
    measurement: Name | None = None
    """A `measurement` event with this name gives a tested power factor, such as 0.82, in place of the meter's."""


class PhaseImbalance(Charge):
    """Raises the lines before it by a measured percentage, when that is above a tolerance."""

    kind: Literal["phase_imbalance"]
    stage: Stage | None = "adjustment"
    measurement: Name
    """The `measurement` event that gives the percentage: 7 is 7%."""
    above_percent: Number = Field(ge=0)


class BuyThrough(Charge):
    """A demand charge with a higher rate on any bill that has energy in hours when the load was to be off."""

    kind: Literal["buy_through"]
    demand: Name
    rate: Value
    buy_through_rate: Value
    periods: tuple[Name, ...] = Field(min_length=1)
    """The hours in which every account is to be off."""
    episode: Name
    """An `episode` event with this name gives one account such hours of its own.

    Where `periods` are hours of called days, an episode counts only within the hours that a call would bring."""


class DemandRate(Model):
    demand: Name
    rate: Value
    """Dollars credited for each kW."""


class AboveFirm(Charge):
    """A credit for the part of each demand above a firm level. Its lines are `<code>.<demand>`."""

    kind: Literal["above_firm"]
    credits: tuple[DemandRate, ...] = Field(min_length=1)
    firm_kw: Value
    most_kw: Value
    """No more than this is credited."""
    least_kw: Value
    """If any of the demands leaves less than this to credit, none is credited."""


KINDS = (PowerFactor, PhaseImbalance, BuyThrough, AboveFirm)
