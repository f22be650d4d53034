"""The charges that nearly every tariff is made of."""

from decimal import Decimal
from typing import Literal, Self

from pydantic import model_validator

from tariffs.schema.base import Code, Model, Name, Number
from tariffs.schema.charges.base import Charge, Stage
from tariffs.schema.values import Value

Flow = Literal["billed", "delivered", "received", "net"]


class Fixed(Charge):
    """So much a month or a day. Prepaid plans accrue it by the day."""

    kind: Literal["fixed"]
    rate: Value
    per: Literal["month", "day"] = "month"
    quantity: Value = Decimal(1)
    unit: str | None = None
    """What `quantity` counts."""
    down_to_zero: bool = False
    """For a discount: it stops where the lines before it add up to nothing. Exported energy does not count."""


class Block(Model):
    size: Value | None = None
    """Left out on the last block, which takes the rest."""
    rate: Value


class EnergyBlock(Block):
    per_day: bool = False
    """The size is for each day of the period."""
    per_demand: Name | None = None
    """The size is for each kW or kVA of this demand."""


class _Blocked(Charge):
    rate: Value | None = None
    blocks: tuple[Block, ...] = ()
    """In place of `rate`. Their lines are `<code>.block_1` and so on."""

    @model_validator(mode="after")
    def _one_price(self) -> Self:
        if (self.rate is None) == (not self.blocks):
            raise ValueError("give either rate or blocks")
        if self.blocks and [block.size is None for block in self.blocks] != [False] * (len(self.blocks) - 1) + [True]:
            raise ValueError("every block needs a size except the last, which takes the rest")
        return self

    @property
    def rates(self) -> list[Value]:
        return [block.rate for block in self.blocks] if self.rate is None else [self.rate]


class Energy(_Blocked):
    """So much a kWh."""

    kind: Literal["energy"]
    periods: tuple[Name, ...] = ()
    """Left out: all hours."""
    of: Flow = "billed"
    """`billed` is delivered energy after net metering and other offsets. `net` can be negative."""
    blocks: tuple[EnergyBlock, ...] = ()
    shared_blocks: bool = False
    """The blocks fill with the energy of all hours, and these periods take their share of each."""


class DemandCharge(_Blocked):
    """So much a kW or kVA of a named demand."""

    kind: Literal["demand"]
    demand: Name
    free: Value = Decimal(0)
    """The first so many are not charged."""


class HighDemandCap(Model):
    above_kw: Number
    cap: Value


class Capped(Charge):
    """So much a delivered kWh, up to a cap. Bills report it against its cap as `rest`."""

    kind: Literal["capped"]
    rate: Value
    cap: Value
    per: Literal["month", "day"] = "month"
    high_demand: HighDemandCap | None = None
    """The monthly cap of a period whose highest demand window passes `above_kw`."""


class Percent(Charge):
    """A fraction of the rounded lines before it: 0.061 is 6.1%, and a discount is negative."""

    kind: Literal["percent"]
    rate: Value
    of: tuple[Code, ...] = ()
    """Left out: every line so far."""
    if_line: Code | None = None
    """Only when the bill has this line."""
    unless_episode: Name | None = None
    """Not in a period that an `episode` with this name touches."""
    if_episode: Name | None = None
    """Only in such a period."""


class Minimum(Charge):
    """Tops the lines before it up to an amount. Exported energy does not count."""

    kind: Literal["minimum"]
    stage: Stage | None = "minimum"
    amount: Value = Decimal(0)
    per: Literal["month", "day"] = "month"
    per_demand: Name | None = None
    """The amount is for each kW or kVA of this demand."""
    plus_lines: tuple[Code, ...] = ()
    """The minimum also includes these lines, such as the service charge."""
    of: tuple[Code, ...] = ()
    """The lines that count toward it. Left out: every line so far."""


KINDS = (Fixed, Energy, DemandCharge, Capped, Percent, Minimum)
