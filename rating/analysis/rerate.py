"""What a `rerate` event would do to the accounts of one store, which is left as it is."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from rating.accounts.context import RatingContext
from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import stretches
from rating.accounts.state import RUNNING_STATE
from rating.basics.money import NO_MONEY, exact
from rating.basics.policy import Policy
from rating.basics.refusal import Refused
from rating.basics.store import MemoryStore, Store
from rating.bill.rerating import rerate
from rating.charges.utility_facts import ANNOUNCEMENTS, CLOCK, UtilityFacts
from rating.events.utility import Rerate
from tariffs import Catalog


class ChangedBill(NamedTuple):
    account_id: str
    period_start: date
    status: str
    before: Decimal
    after: Decimal


@dataclass
class Effect:
    """Those of several partitions add up."""

    accounts: int = 0
    """On the tariff, in a period that can still change."""
    bills: list[ChangedBill] = field(default_factory=list)
    out_of_reach: list[str] = field(default_factory=list)
    """Accounts that were on the tariff since the date, in periods that can no longer change."""
    on_other_files: int = 0
    """Accounts that their worker has not rated with these tariff files."""
    refused: dict[str, str] = field(default_factory=dict)
    """Why these files cannot rate an account, by its id."""

    @property
    def change(self) -> Decimal:
        return sum((bill.after - bill.before for bill in self.bills), NO_MONEY)

    def __iadd__(self, other: "Effect") -> "Effect":
        self.accounts += other.accounts
        self.bills += other.bills
        self.out_of_reach += other.out_of_reach
        self.on_other_files += other.on_other_files
        self.refused |= other.refused
        return self


@exact
def effect_of(event: Rerate, catalog: Catalog, policy: Policy, store: Store) -> Effect:
    as_stored, context, effect = RatingContext(catalog, store, policy), RatingContext(catalog, store, policy), Effect()
    context.utility_facts = UtilityFacts(
        MemoryStore(item for record in (ANNOUNCEMENTS, CLOCK) for item in store.scan(record.prefix))
    )
    context.post(event)
    for account_id, running in RUNNING_STATE.scan(store):
        account = OpenAccount(context, account_id, running)
        if _has_sealed_days(account, event):
            effect.out_of_reach.append(account_id)
        if event.tariff in running.tariffs:
            effect.accounts += 1
            try:
                effect.on_other_files += running.facts_version != as_stored.facts_version(running.tariffs)
                effect.bills += _changed_bills(account)
            except Refused as refusal:
                effect.refused[account_id] = refusal.reason
    return effect


def _has_sealed_days(account: OpenAccount, event: Rerate) -> bool:
    history = account.history
    return event.from_ < history.sealed_until and any(
        event.tariff in each.product.tariffs and each.start < history.sealed_until and event.from_ < each.end
        for each in stretches(history.terms)
    )


def _changed_bills(account: OpenAccount) -> list[ChangedBill]:
    """The account is never saved."""
    before = {str(period.scope.start): period.total for period in account.periods}
    rerate(account)
    return [
        ChangedBill(account.id, date.fromisoformat(start), bill["status"], before[start], Decimal(bill["total"]))
        for bill in account.out
        if bill["type"] == "bill" and (start := bill["period_start"]) in before
        if before[start] != Decimal(bill["total"])
    ]
