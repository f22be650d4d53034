"""The billing periods that follow from an account's terms."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise
from typing import NamedTuple
from zoneinfo import ZoneInfo

from msgspec import structs

from rating.accounts.open_account import OpenAccount
from rating.accounts.terms import Terms, customers, terms_on
from rating.basics.cycles import ONE_DAY, Cycle, cycle_of, local_day, local_time
from rating.charges.scope import EpisodeFact, Fact, Payable, Product, Scope
from rating.charges.utility_facts import area_key
from tariffs.schema.base import utility_of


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
    by_reads: bool = False


def stretches(all_terms: list[Terms]) -> list[Stretch]:
    found: list[Stretch] = []
    cycle_day, by_reads = 1, False
    for terms, customer in zip(all_terms, customers(all_terms), strict=True):
        cycle_day = terms.cycle_day or cycle_day
        by_reads = terms.cycle == "reads" if terms.cycle else by_reads
        in_service = bool(found) and found[-1].end == date.max
        if in_service and found[-1].customer != customer:
            found[-1], in_service = found[-1]._replace(end=terms.start), False
        if in_service:
            if (found[-1].product, found[-1].cycle_day, found[-1].by_reads) == (terms.product, cycle_day, by_reads):
                continue
            found[-1] = found[-1]._replace(end=terms.start, following=terms.product)
        if terms.product:
            found.append(
                Stretch(terms.start, date.max, terms.product, cycle_day, not in_service, None, customer, by_reads)
            )
    return found


def scopes(account: OpenAccount, since: date = date.min) -> Iterator[Scope]:
    """The billing periods that are not sealed. They end only if the account does."""
    history = account.history
    facts = placed_facts(account)[0]
    for stretch in _billed_together(account):
        start = max(stretch.start, history.sealed_until, since)
        while start < stretch.end:
            cycle = _cycle_of(start, stretch.cycle_day, history.read_days if stretch.by_reads else {})
            end = min(cycle.end, stretch.end)
            if end < stretch.end and start >= history.terms[-1].start and not facts:
                # Nothing changes in it or at its end, as in most periods.
                opening = stretch.opening and start == stretch.start
                yield Scope(_product_on(account, start, end), start, end, cycle, opening)
            else:
                yield _scope(account, facts, stretch, start, end, cycle)
            start = end


def _cycle_of(day: date, cycle_day: int, read_days: dict[date, date]) -> Cycle:
    regular = cycle_of(day, cycle_day)
    if not read_days:
        return regular
    while day < read_days.get(regular.start, regular.start):
        regular = cycle_of(regular.start - ONE_DAY, cycle_day)
    while day >= read_days.get(regular.end, regular.end):
        regular = cycle_of(regular.end, cycle_day)
    start, end = (read_days.get(each, each) for each in (regular.start, regular.end))
    return regular if (start, end) == (regular.start, regular.end) else Cycle(start, end, regular)


def billed_on(all_stretches: list[Stretch], day: date, customer: str | None) -> tuple[date, Stretch] | None:
    """Where a fee or a charge goes. Outside its customer's time in service, that is their final or first bill."""
    own = [each for each in all_stretches if customer in (None, each.customer)]
    if not any(each.customer for each in all_stretches):
        own = all_stretches
    if not own:
        return None
    stretch = next((each for each in reversed(own) if each.start <= day), own[0])
    return max(stretch.start, min(day, stretch.end - ONE_DAY)), stretch


def placed_facts(account: OpenAccount) -> tuple[list[Fact], list[date]]:
    """The facts that are billed, and the days of those that are not yet: a prepaid plan takes no fee before its day."""
    facts: list[Fact] = []
    to_come: list[date] = []
    all_stretches = stretches(account.history.terms) if account.history.facts else []
    for fact in account.history.facts:
        if not isinstance(fact, Payable):
            facts.append(fact)
        elif place := billed_on(all_stretches, fact.on, fact.customer):
            day, schedule = place[0], account.context.compiler.tariff(place[1].product.tariffs[0])
            if day > local_day(account.now, account.zone) and schedule.version_on(day).prepaid:
                to_come.append(day)
            else:
                facts.append(structs.replace(fact, on=day))
    return facts, to_come


def _billed_together(account: OpenAccount) -> list[Stretch]:
    """Joins the stretches that differ only in riders or attributes, since those do not end a billing period.

    The exception is a rider that takes the meter away: one bill cannot both wait for readings and do without them.
    """
    metered = account.context.compiler.metered
    joined: list[Stretch] = []
    for stretch in stretches(account.history.terms):
        before = joined[-1] if joined and not stretch.opening else None
        if (
            before
            and (before.product.tariffs[0], before.cycle_day) == (stretch.product.tariffs[0], stretch.cycle_day)
            and before.by_reads == stretch.by_reads
            and metered(before.product) == metered(stretch.product)
        ):
            joined[-1] = before._replace(end=stretch.end, following=stretch.following)
        else:
            joined.append(stretch)
    return joined


def _scope(account: OpenAccount, facts: list[Fact], stretch: Stretch, start: date, end: date, cycle: Cycle) -> Scope:
    all_terms = account.history.terms
    days = [start, *(terms.start for terms in all_terms if start < terms.start < end)]
    products = [(day, _product_on(account, day, end)) for day in days]
    following = stretch.following if end == stretch.end else _product_on(account, end, end)
    kept = following.tariffs if following else ()
    held = dict.fromkeys(tariff for _, product in products for tariff in product.tariffs)
    leaving = tuple(tariff for tariff in held if tariff not in kept)
    return Scope(
        products[0][1],
        start,
        end,
        cycle,
        opening=stretch.opening and start == stretch.start,
        closing=following is None,
        leaving=leaving,
        following=kept if leaving else (),
        facts=tuple(fact for fact in facts if _bears_on(fact, start, end, account.zone)),
        changes=tuple(later for earlier, later in pairwise(products) if later[1] != earlier[1]),
    )


def _product_on(account: OpenAccount, day: date, end: date) -> Product:
    """An area with no figure of its own before `end` is left out, so that its accounts share compiled tariffs."""
    terms = terms_on(account.history.terms, day)
    assert terms
    assert terms.product
    if terms.preferences.area:
        announcements = account.context.utility_facts.announcements(utility_of(terms.product.tariffs[0]))
        area = area_key(terms.preferences.area)
        if any(min(rates) < end for rates in announcements.area_adjustments.get(area, {}).values()):
            return structs.replace(terms.product, area=area)
    return terms.product


def _bears_on(fact: Fact, start: date, end: date, zone: ZoneInfo) -> bool:
    if isinstance(fact, EpisodeFact):
        return fact.start < local_time(end, zone) and fact.end > local_time(start, zone)
    return start <= fact.on < end
