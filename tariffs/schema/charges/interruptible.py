"""Charges and credits that turn on how high a load may go: curtailments and caps on demand."""

from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from tariffs.schema.base import Name
from tariffs.schema.charges.base import Charge, Stage
from tariffs.schema.values import Value


class Curtailment(Charge):
    """Credits the load shed in an episode, quarter hour by quarter hour, and charges for load above a limit.

    A quarter hour above the limit earns nothing. The lines are `<code>.credit` and `<code>.penalty`.
    """

    kind: Literal["curtailment"]
    episode: Name
    base_kw: Value
    """Load shed is this less the metered load."""
    committed_kw: Value = Decimal(0)
    """The limit is the base load less this."""
    rate: Value
    """The credit for each kWh shed."""
    block_hours: int = Field(ge=1, le=24)
    """An episode that ends early is credited for whole blocks, at the average load shed."""
    penalty_rate: Value | None = None
    market: Name | None = None
    """In place of `penalty_rate`: the name of the `market_prices` events that price the penalty."""

    @model_validator(mode="after")
    def _one_penalty(self) -> Self:
        if (self.penalty_rate is None) == (self.market is None):
            raise ValueError("give either penalty_rate or market")
        return self


class DemandCap(Charge):
    """Holds a billing demand to a margin above the highest one billed in recent cycles.

    It applies to a period if it is in force on the last day.
    """

    kind: Literal["demand_cap"]
    stage: Stage | None = "quantity"
    demand: Name
    cycles: int = Field(ge=1, le=60)
    margin: Value
    opening: Value
    """Stands for the cycle before the first one billed with the cap."""


KINDS = (Curtailment, DemandCap)
