"""The one place where a balance changes, and the record of its recent changes."""

from decimal import Decimal

from msgspec import Raw, Struct, msgpack

from rating.accounts.open_account import Debit, OpenAccount
from rating.accounts.wallet import Wallet
from rating.basics.money import NO_MONEY
from rating.basics.store import Record
from rating.events.outputs import Cause, Change

KEPT_ENTRIES = 120


class Entry(Struct, array_like=True, gc=False):
    at: int
    cause: Cause
    amount: Decimal
    reference: str
    balance: Decimal


_JOURNAL = Record(b"j", list[Raw], per="account")
"""Its entries stay packed, since each day adds one and few events read any."""
_unpack = msgpack.Decoder(Entry).decode


def entries(account: OpenAccount, wallet: Wallet, latest: int = KEPT_ENTRIES) -> list[Entry]:
    return [*map(_unpack, _journal(account, wallet)[-latest:])]


def post(account: OpenAccount, wallet: Wallet, cause: Cause, amount: Decimal, reference: str, at: int) -> None:
    """Adds money that is not from a bill. The review that follows reports it."""
    if amount:
        wallet.paid_in += amount
        _enter(account, wallet, cause, amount, reference, at)
        wallet.unreported += 1


def take_unreported(account: OpenAccount, wallet: Wallet) -> list[Entry]:
    count, wallet.unreported = wallet.unreported, 0
    return entries(account, wallet, count) if count else []


def take_debits(account: OpenAccount, wallet: Wallet) -> list[Debit]:
    own = [debit for debit in account.debits if debit.customer == wallet.customer]
    account.debits[:] = [debit for debit in account.debits if debit.customer != wallet.customer]
    return own


def book(account: OpenAccount, wallet: Wallet, debits: list[Debit]) -> list[Change]:
    """Takes the changes in the bills' totals. Plain charges reach the journal later, as one sum."""
    changes: list[Change] = []
    for scope, amount, correction, _ in debits:
        cause: Cause = "correction" if correction or amount < 0 else "charge"
        changes.append({"cause": cause, "amount": str(-amount), "reference": str(scope.start)})
        if cause == "charge":
            wallet.balance -= amount
            wallet.unposted -= amount
        else:
            _enter(account, wallet, cause, -amount, str(scope.start), account.now)
    return changes


def unposted_entry(account: OpenAccount, wallet: Wallet) -> Entry:
    return Entry(account.now, "charge", wallet.unposted, "", wallet.balance)


def post_charges(account: OpenAccount, wallet: Wallet) -> None:
    if wallet.unposted:
        _append(account, wallet, unposted_entry(account, wallet))
        wallet.unposted = NO_MONEY


def _enter(account: OpenAccount, wallet: Wallet, cause: Cause, amount: Decimal, reference: str, at: int) -> None:
    post_charges(account, wallet)
    wallet.balance += amount
    _append(account, wallet, Entry(at, cause, amount, reference, wallet.balance))


def _append(account: OpenAccount, wallet: Wallet, entry: Entry) -> None:
    journal = _journal(account, wallet)
    journal.append(Raw(msgpack.encode(entry)))
    del journal[:-KEPT_ENTRIES]


def _journal(account: OpenAccount, wallet: Wallet) -> list[Raw]:
    return account.open(_JOURNAL, list, wallet.number or None)
