"""An account's dated terms."""

import json
from datetime import date
from decimal import Decimal
from typing import Self

from msgspec import Struct

from rating.charges.scope import Product
from rating.events.account import Account
from tariffs.schema.attributes import TAX_EXEMPT


class Preferences(Struct, frozen=True, array_like=True, gc=False):
    """Terms that no tariff asks for."""

    area: str | None = None
    budget: Decimal | None = None
    demand_threshold_kw: Decimal | None = None
    high_bill_percent: Decimal | None = None


class Terms(Struct, frozen=True, array_like=True, gc=False):
    start: date
    product: Product | None
    """None from a move-out."""
    cycle_day: int | None = None
    preferences: Preferences = Preferences()
    customer_id: str | None = None
    """As the event gave it. `customers` says whose the terms are."""
    after_close: bool = False
    """A move-out came on the same day, and these terms took its place."""
    carried: tuple[tuple[str, Decimal], ...] = ()
    """Banks and ratchets from another system."""
    meters: tuple[str, ...] = ()
    cycle: str | None = None

    @classmethod
    def of(cls, event: Account) -> Self:
        given = {name: value for name, value in event.attributes.items() if value is not None}
        if event.tax_exempt:
            given[TAX_EXEMPT] = True
        if event.max_kw:
            given["max_kw"] = str(event.max_kw)
        attributes = json.dumps(given, sort_keys=True, separators=(",", ":"))
        product = Product((event.tariff, *sorted(set(event.riders))), attributes)
        preferences = Preferences(event.area, event.budget, event.demand_threshold_kw, event.high_bill_percent)
        carried, meters = tuple(sorted(event.carried.items())), tuple(sorted({*event.meters}))
        return cls(
            event.from_,
            product,
            event.cycle_day,
            preferences,
            event.customer_id,
            carried=carried,
            meters=meters,
            cycle=event.cycle,
        )


def terms_on(all_terms: list[Terms], day: date) -> Terms | None:
    for terms in reversed(all_terms):
        if terms.start <= day:
            return terms
    return None


def customers(all_terms: list[Terms]) -> list[str | None]:
    """Whose each of the terms is.

    Terms that name no customer are the last one's. The first name that an account in service is given is that of the
    customer who was there all along.
    """
    found: list[str | None] = []
    current = None
    for before, terms in zip([None, *all_terms], all_terms, strict=False):
        if terms.customer_id:
            if current is None and before and before.product and not terms.after_close:
                found = [terms.customer_id] * len(found)
            current = terms.customer_id
        found.append(current)
    return found


def customer_on(all_terms: list[Terms], day: date) -> tuple[str | None, date]:
    """The customer, and the day they came. One who moved out counts until the next comes, and the first all along."""
    if len(all_terms) == 1:
        return all_terms[0].customer_id, all_terms[0].start
    customer, since = None, date.min
    for terms, whose in zip(all_terms, customers(all_terms), strict=True):
        if since > date.min and terms.start > day:
            break
        if since == date.min or whose != customer:
            customer, since = whose, terms.start
    return customer, since


def unnamed_customer(all_terms: list[Terms], customer: str | None) -> bool:
    """Whether this is the account's first customer, and they came without an id."""
    return all_terms[0].customer_id is None and customers(all_terms)[0] == customer
