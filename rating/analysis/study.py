"""What the accounts of one store would have been billed on other tariffs. The store is left as it is."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from pydantic import JsonValue

from rating.accounts.context import RatingContext
from rating.accounts.open_account import Billed, OpenAccount
from rating.accounts.state import BILL, RUNNING_STATE
from rating.basics.money import NO_MONEY, exact
from rating.basics.policy import Policy
from rating.basics.refusal import Refused
from rating.basics.store import Store
from rating.charges.scope import Product
from rating.events.outputs import Bill, Line
from rating.plans.repricing import change_products, priced_again, priced_in_place, product_of
from tariffs import Catalog
from tariffs.schema.tariff import Tariff


@dataclass(frozen=True)
class Proposal:
    replace: Mapping[str, str]
    """The id of each new schedule or rider, by that of the old one. A draft may keep the id."""
    attributes: Mapping[str, JsonValue] = field(default_factory=dict)
    """For the accounts that change plans and do not give them."""
    cycles: int = 12
    since: date = date.min


class Side(NamedTuple):
    """One cycle's final bills, before or after."""

    total: Decimal
    lines: list[Line]


class StudiedCycle(NamedTuple):
    plan: str
    """The schedule on which it ended, as it was billed."""
    start: str
    end: str
    whole: bool
    kwh: Decimal
    before: Side
    after: Side


class StudiedAccount(NamedTuple):
    account_id: str
    cycles: list[StudiedCycle]
    repriced: bool = False
    obstacle: str = ""
    """Why the new tariffs cannot bill it. It then stays as it was."""
    notices: frozenset[str] = frozenset()
    """Those that the new tariffs add to its bills."""
    versions: frozenset[str] = frozenset()


class Studier:
    """`before` has the tariffs that the store was billed with, and `after` has the drafts too."""

    def __init__(self, before: Catalog, after: Catalog, proposal: Proposal, store: Store, policy: Policy) -> None:
        self._before, self._after = RatingContext(before, store, policy), RatingContext(after, store, policy)
        self._proposal, self._store = proposal, store
        self._changed, self._measured_otherwise = cache(self._is_changed), cache(self._is_measured_otherwise)

    def __iter__(self) -> Iterator[StudiedAccount]:
        for account_id, running in RUNNING_STATE.scan(self._store):
            yield self._study(OpenAccount(self._after, account_id, running))

    @exact
    def _study(self, account: OpenAccount) -> StudiedAccount:
        billed = self._final_bills(account)
        as_billed = [_cycle(bills, days) for bills, days in billed.values()]
        tariffs = {tariff for terms in account.history.terms if terms.product for tariff in terms.product.tariffs}
        if not billed or not any(map(self._changed, tariffs)):
            return StudiedAccount(account.id, as_billed)
        try:
            change_products(account, self._product)
            in_place = None if any(map(self._measured_otherwise, tariffs)) else priced_in_place(account)
            periods = in_place or priced_again(account)
            again = {
                number: _of_cycle(periods, number, cycle.end) for number, cycle in zip(billed, as_billed, strict=True)
            }
        except Refused as refusal:
            return StudiedAccount(account.id, as_billed, obstacle=refusal.reason)
        cycles = [
            cycle._replace(
                after=Side(
                    sum((part.sheet.total for part in parts), NO_MONEY),
                    [line for part in parts for line in part.sheet.lines],
                )
            )
            for cycle, parts in zip(as_billed, again.values(), strict=True)
            # A part cycle is final at a change of plan, and without that change it is not yet.
            if all(part.period.final for part in parts)
        ]
        compiled = [part.compiled for parts in again.values() for part in parts]
        old_notices = {notice for bills, _ in billed.values() for bill in bills for notice in bill["notices"]}
        return StudiedAccount(
            account.id,
            cycles,
            repriced=True,
            notices=frozenset(notice for each in compiled for notice in each.notices) - old_notices,
            versions=frozenset(version for each in compiled for version in each.versions),
        )

    def _final_bills(self, account: OpenAccount) -> dict[int, tuple[list[Bill], int]]:
        """By cycle number, with the cycle's days."""
        cycles: dict[int, tuple[list[Bill], int]] = {}
        for period in account.periods:
            cycle = period.scope.cycle
            is_wanted = period.final and cycle.start >= self._proposal.since
            if is_wanted and (bill := BILL.read(self._store, account.id, period.scope.start)):
                cycles.setdefault(cycle.number, ([], cycle.days))[0].append(bill)
        return dict(list(cycles.items())[-self._proposal.cycles :])

    def _product(self, product: Product) -> Product:
        replace = self._proposal.replace
        if not any(map(self._changed, product.tariffs)):
            return product
        return product_of(
            (replace.get(each, each) for each in product.tariffs), product.attributes, self._proposal.attributes
        )

    def _is_changed(self, tariff: str) -> bool:
        try:
            old, new = (context.compiler.tariff(tariff) for context in (self._before, self._after))
        except Refused:
            return tariff in self._proposal.replace
        return tariff in self._proposal.replace or old.digest != new.digest

    def _is_measured_otherwise(self, tariff: str) -> bool:
        old = self._before.compiler.tariff(tariff)
        new = self._after.compiler.tariff(self._proposal.replace.get(tariff, tariff))
        return _measuring(old) != _measuring(new) or "max_kw" in self._proposal.attributes


def _measuring(tariff: Tariff) -> object:
    """All of a tariff, apart from its hours, that bears on what meter data comes to."""
    return (
        tariff.metered,
        tariff.validation,
        tariff.estimation,
        tariff.attributes.get("max_kw"),
        tariff.availability.customers,
    )


def _cycle(bills: list[Bill], cycle_days: int) -> StudiedCycle:
    start, end = bills[0]["period_start"], bills[-1]["period_end"]
    side = Side(sum((Decimal(bill["total"]) for bill in bills), NO_MONEY), [x for bill in bills for x in bill["lines"]])
    whole = (date.fromisoformat(end) - date.fromisoformat(start)).days == cycle_days
    kwh = sum((Decimal(bill["kwh"]) for bill in bills), Decimal(0))
    return StudiedCycle(bills[-1]["tariff"], start, end, whole, kwh, side, side)


def _of_cycle(periods: list[Billed], number: int, end: str) -> list[Billed]:
    parts = [each for each in periods if each.period.scope.cycle.number == number and each.compiled.dates[0] < end]
    for part in parts:
        if part.sheet.lacking:
            raise Refused("bad_terms", part.sheet.lacking[0])
    return parts
