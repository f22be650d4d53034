"""Running totals of what has left a member's credit other than by daily charges and new use.

They say whether the member would still have credit without it. An amount counts until a notice has been given for it,
or until payments have covered it and the time of a notice has passed.
"""

from collections.abc import Callable
from datetime import date
from decimal import Decimal

from rating.accounts.open_account import Debit, OpenAccount
from rating.accounts.wallet import Revised, Revision, Wallet
from rating.basics.money import NO_MONEY, cents

_STEEP_RISE = 2
"""A price that more than doubles is taken for a mistake, even if it was announced in time."""


def mark_debits(account: OpenAccount, since: int, kind: Revision) -> None:
    """Puts the debits from that index on down to one cause, also those of periods that are new."""
    account.debits[since:] = [debit._replace(correction=kind) for debit in account.debits[since:]]


def revised_total(wallet: Wallet) -> Decimal:
    return sum((revised.amount for revised in wallet.revised.values()), NO_MONEY)


def note_revision(wallet: Wallet, kind: Revision, amount: Decimal, now: int) -> None:
    """One in the member's favour only takes back its own kind: a refunded bad read does not excuse a fee."""
    if amount > 0:
        wallet.revised.setdefault(kind, Revised(now)).at = now
    if revised := wallet.revised.get(kind):
        revised.amount, revised.unpaid = (max(NO_MONEY, each + amount) for each in (revised.amount, revised.unpaid))


def note_debits(wallet: Wallet, debits: list[Debit], now: int) -> None:
    totals: dict[Revision, Decimal] = {}
    for debit in debits:
        if debit.correction:
            totals[debit.correction] = totals.get(debit.correction, NO_MONEY) + debit.amount
        elif (raised := wallet.revised.get("price")) and 0 < raised.usual_price < wallet.kwh_price:
            note_revision(wallet, "price", cents(debit.amount * (1 - raised.usual_price / wallet.kwh_price)), raised.at)
    for kind, amount in totals.items():
        note_revision(wallet, kind, amount, now)


def note_price(wallet: Wallet, price: Decimal, day: date, debits: list[Debit], now: int) -> None:
    """A price that rises without warning goes on taking credit with each reading, until it is put right."""
    before, raised = wallet.kwh_price, wallet.revised.get("price")
    unannounced = day == wallet.priced_on or any(debit.correction == "price" for debit in debits)
    wallet.kwh_price, wallet.priced_on = price, day
    if 0 < before < price and (unannounced or price > _STEEP_RISE * before):
        raised = wallet.revised.setdefault("price", Revised(now))
        raised.at, raised.usual_price = now, raised.usual_price or before
    elif raised and unannounced and price <= raised.usual_price < before:
        del wallet.revised["price"]


def note_payment(wallet: Wallet, credit: Decimal) -> None:
    for revised in wallet.revised.values():
        covered = min(credit, revised.unpaid)
        revised.unpaid, credit = revised.unpaid - covered, credit - covered


def forget_settled(wallet: Wallet, now: int, notice_end: Callable[[int], int]) -> None:
    wallet.revised = {
        kind: revised for kind, revised in wallet.revised.items() if revised.unpaid or now < notice_end(revised.at)
    }
