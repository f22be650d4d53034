"""All that decides how a billing period is priced, apart from its determinants and what the utility announces."""

from datetime import date
from decimal import Decimal

from msgspec import Struct

from rating.basics.cycles import Cycle


class Product(Struct, frozen=True, array_like=True, gc=False):
    tariffs: tuple[str, ...]
    """The schedule's id, then the riders'."""
    attributes: str
    """As JSON with sorted keys, so that accounts with the same terms share a compiled tariff."""


class FeeFact(Struct, frozen=True, array_like=True, gc=False, tag="fee"):
    fee_id: str
    name: str
    on: date
    quantity: Decimal
    rate: Decimal | None


class MeasurementFact(Struct, frozen=True, array_like=True, gc=False, tag="measurement"):
    name: str
    on: date
    value: Decimal


class EpisodeFact(Struct, frozen=True, array_like=True, gc=False, tag="episode"):
    name: str
    start: int
    end: int
    value: Decimal | None


Fact = FeeFact | MeasurementFact | EpisodeFact


class Scope(Struct, frozen=True, array_like=True, gc=False):
    """A billing period: a whole cycle, or the part of one that has the same product."""

    product: Product
    start: date
    end: date
    cycle: Cycle
    opening: bool = False
    """Service starts with this period."""
    closing: bool = False
    """Service ends with it."""
    leaving: tuple[str, ...] = ()
    """The tariffs that the next period does not have."""
    following: tuple[str, ...] = ()
    """The next period's tariffs, if any are `leaving`."""
    facts: tuple[Fact, ...] = ()

    @property
    def days(self) -> int:
        return (self.end - self.start).days
