"""Charges for what a load does during an episode, such as an override or the outage of a customer's generator."""

from decimal import Decimal
from typing import Literal

from pydantic import Field

from tariffs.schema.base import Code, Month, Name
from tariffs.schema.charges.base import Charge, Stage
from tariffs.schema.values import Value


class EpisodeDemand(Charge):
    """So much a kW of the highest demand window that an episode touches. It is not prorated in a part cycle.

    An episode's `value` gives that demand in kW. Without it or interval data, the period's demand register does.
    """

    kind: Literal["episode_demand"]
    episode: Name
    rate: Value


class BackupSupply(Charge):
    """Takes what replaced a customer's own generation out of the energy and demand that the schedule prices."""

    kind: Literal["backup_supply"]
    stage: Stage | None = "quantity"
    capacity: Value
    """The contracted kW. Once `kw` has passed it, the higher figure stays."""
    kw: Value = Decimal(0)
    """The period's backup demand, which comes off each of the schedule's demands."""
    least_demand: Value = Decimal(0)
    """The least that those demands can then be."""
    kwh: Value = Decimal(0)
    """The period's energy for forced outages."""
    maintenance_episode: Name
    """Energy in these episodes is backup energy too, up to the capacity times their hours."""
    maintenance_months: tuple[Month, ...]
    """The calendar months in which maintenance is allowed."""
    maintenance_days: int = Field(ge=1, le=366)
    """How much of each episode counts."""


class BackupCharge(Charge):
    """Prices the capacity or the energy of a `backup_supply`. Later charges, such as adjustments, see all energy."""

    kind: Literal["backup_charge"]
    supply: Code
    """The code of a `backup_supply`."""
    per: Literal["kW", "kWh"]
    rate: Value
    plus_components: tuple[Name, ...] = ()
    """These unbundled components are added to the rate, from the price in `of` that has most of them."""
    of: tuple[Code, ...] = ()
    """The schedule's energy or demand charges."""
    if_not_unbundled: Value = Decimal(0)
    """Added in their place when those prices have no components."""


KINDS = (EpisodeDemand, BackupSupply, BackupCharge)
