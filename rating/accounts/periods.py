"""The billing periods that follow from an account's terms."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from rating.accounts.terms import Terms, customers
from rating.basics.cycles import cycle_of
from rating.charges.scope import Product, Scope


class Stretch(NamedTuple):
    """A time in service with one customer, one product and one cycle day."""

    start: date
    end: date
    product: Product
    cycle_day: int
    opening: bool
    following: Product | None
    """None if the customer's service ends here."""
    customer: str | None


def stretches(all_terms: list[Terms]) -> list[Stretch]:
    found: list[Stretch] = []
    cycle_day = 1
    for terms, customer in zip(all_terms, customers(all_terms), strict=True):
        cycle_day = terms.cycle_day or cycle_day
        in_service = bool(found) and found[-1].end == date.max
        if in_service and found[-1].customer != customer:
            found[-1], in_service = found[-1]._replace(end=terms.start), False
        if in_service:
            if (found[-1].product, found[-1].cycle_day) == (terms.product, cycle_day):
                continue
            found[-1] = found[-1]._replace(end=terms.start, following=terms.product)
        if terms.product:
            found.append(Stretch(terms.start, date.max, terms.product, cycle_day, not in_service, None, customer))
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
