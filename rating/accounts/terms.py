"""An account's dated terms, and the billing periods that follow from them."""

import json
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple, Self

from msgspec import Struct

from rating.basics.cycles import cycle_of
from rating.charges.scope import Product, Scope
from rating.events.account import Account


class Preferences(Struct, frozen=True, array_like=True, gc=False):
    """Terms that move no money, so that changing them does not cut a bill in two."""

    area: str | None = None
    budget: Decimal | None = None
    demand_threshold_kw: Decimal | None = None


class Terms(Struct, frozen=True, array_like=True, gc=False):
    start: date
    product: Product | None
    """None from a move-out."""
    cycle_day: int | None = None
    preferences: Preferences = Preferences()

    @classmethod
    def of(cls, event: Account) -> Self:
        given = {name: value for name, value in event.attributes.items() if value is not None}
        attributes = json.dumps(given, sort_keys=True, separators=(",", ":"))
        product = Product((event.tariff, *sorted(set(event.riders))), attributes)
        return cls(
            event.from_, product, event.cycle_day, Preferences(event.area, event.budget, event.demand_threshold_kw)
        )


class Stretch(NamedTuple):
    """A time in service with one product and one cycle day."""

    start: date
    end: date
    product: Product
    cycle_day: int
    opening: bool
    following: Product | None


def with_terms(all_terms: list[Terms], new: Terms) -> list[Terms]:
    return sorted([*(terms for terms in all_terms if terms.start != new.start), new], key=lambda terms: terms.start)


def terms_on(all_terms: list[Terms], day: date) -> Terms | None:
    return next((terms for terms in reversed(all_terms) if terms.start <= day), None)


def stretches(all_terms: list[Terms]) -> list[Stretch]:
    found: list[Stretch] = []
    cycle_day = 1
    for terms in all_terms:
        cycle_day = terms.cycle_day or cycle_day
        in_service = bool(found) and found[-1].end == date.max
        if in_service:
            if (found[-1].product, found[-1].cycle_day) == (terms.product, cycle_day):
                continue
            found[-1] = found[-1]._replace(end=terms.start, following=terms.product)
        if terms.product:
            found.append(Stretch(terms.start, date.max, terms.product, cycle_day, not in_service, None))
    return found


def scopes(all_terms: list[Terms], since: date) -> Iterator[Scope]:
    """The billing periods from a period's start on, without their facts. It ends only if the account does."""
    for stretch in stretches(all_terms):
        start = max(stretch.start, since)
        while start < stretch.end:
            cycle = cycle_of(start, stretch.cycle_day)
            end = min(cycle.end, stretch.end)
            last = end == stretch.end
            kept = stretch.following.tariffs if stretch.following else ()
            leaving = tuple(tariff for tariff in stretch.product.tariffs if last and tariff not in kept)
            yield Scope(
                stretch.product,
                start,
                end,
                cycle,
                opening=stretch.opening and start == stretch.start,
                closing=last and stretch.following is None,
                leaving=leaving,
                following=kept if leaving else (),
            )
            start = end
