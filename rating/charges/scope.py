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
    area: str = ""
    """Only in a scope, and only if the utility has announced a figure for that area."""


class FeeFact(Struct, frozen=True, array_like=True, gc=False, tag="fee"):
    fee_id: str
    name: str
    on: date
    quantity: Decimal
    rate: Decimal | None
    customer: str | None = None
    """Who owes it, if the event said."""


class MeasurementFact(Struct, frozen=True, array_like=True, gc=False, tag="measurement"):
    name: str
    on: date
    value: Decimal


class EpisodeFact(Struct, frozen=True, array_like=True, gc=False, tag="episode"):
    name: str
    start: int
    end: int
    value: Decimal | None


class ChargeFact(Struct, frozen=True, array_like=True, gc=False, tag="charge"):
    charge_id: str
    on: date
    amount: Decimal
    description: str
    customer: str | None = None


Payable = FeeFact | ChargeFact
"""A sum that one customer owes, or is owed, from a date."""
Fact = Payable | MeasurementFact | EpisodeFact


class Scope(Struct, frozen=True, array_like=True, gc=False):
    """A billing period: a whole cycle, or the part of one that has the same schedule and customer."""

    product: Product
    """On the first day."""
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
    changes: tuple[tuple[date, Product], ...] = ()
    """Each later day on which the riders, attributes or area change, with the product from then on."""

    @property
    def products(self) -> tuple[tuple[date, Product], ...]:
        return (self.start, self.product), *self.changes

    @property
    def last_product(self) -> Product:
        return self.products[-1][1]

    @property
    def tariffs(self) -> tuple[str, ...]:
        """The schedule, then the riders that the account has on any of the days."""
        if not self.changes:
            return self.product.tariffs
        schedule = self.product.tariffs[0]
        return schedule, *sorted({rider for _, product in self.products for rider in product.tariffs[1:]})

    @property
    def days(self) -> int:
        return (self.end - self.start).days
