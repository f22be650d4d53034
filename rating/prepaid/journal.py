"""The one place where a balance changes, and the record of its recent changes."""

from decimal import Decimal

from msgspec import Struct

from rating.accounts.case import Case
from rating.events.outputs import Cause, Change
from rating.money import NO_MONEY
from rating.prepaid.clock import now_of
from rating.prepaid.wallet import Wallet
from rating.store import Record

KEPT_ENTRIES = 120


class Entry(Struct, array_like=True, gc=False):
    at: int
    cause: Cause
    amount: Decimal
    reference: str
    balance: Decimal


_JOURNAL = Record(b"j", list[Entry])


def entries(case: Case) -> list[Entry]:
    return case.open(_JOURNAL, list)


def post(case: Case, wallet: Wallet, cause: Cause, amount: Decimal, reference: str, at: int) -> None:
    """Adds money that is not from a bill. The review that follows reports it."""
    if amount:
        wallet.paid_in += amount
        _enter(case, wallet, cause, amount, reference, at)
        wallet.unreported += 1


def take_unreported(case: Case, wallet: Wallet) -> list[Entry]:
    count, wallet.unreported = wallet.unreported, 0
    return entries(case)[-count:] if count else []


def book(case: Case, wallet: Wallet) -> list[Change]:
    """Takes the changes in the bills' totals. Plain charges reach the journal later, as one sum."""
    changes: list[Change] = []
    for scope, amount, correction in case.debits:
        cause: Cause = "correction" if correction or amount < 0 else "charge"
        changes.append({"cause": cause, "amount": str(-amount), "reference": str(scope.start)})
        if cause == "charge":
            wallet.balance -= amount
            wallet.unposted -= amount
        else:
            _enter(case, wallet, cause, -amount, str(scope.start), now_of(case))
    case.debits.clear()
    return changes


def unposted_entry(case: Case, wallet: Wallet) -> Entry:
    return Entry(now_of(case), "charge", wallet.unposted, "", wallet.balance)


def post_charges(case: Case, wallet: Wallet) -> None:
    if wallet.unposted:
        _append(case, unposted_entry(case, wallet))
        wallet.unposted = NO_MONEY


def _enter(case: Case, wallet: Wallet, cause: Cause, amount: Decimal, reference: str, at: int) -> None:
    post_charges(case, wallet)
    wallet.balance += amount
    _append(case, Entry(at, cause, amount, reference, wallet.balance))


def _append(case: Case, entry: Entry) -> None:
    journal = entries(case)
    journal[:] = [*journal, entry][-KEPT_ENTRIES:]
