"""Money in and out: payments, the share of them that repays a debt, returned payments and refunds."""

from decimal import Decimal

from msgspec import Struct

from rating.accounts.open_account import OpenAccount
from rating.accounts.wallet import CENT, Wallet
from rating.balance.enrolment import enrolments
from rating.balance.journal import post
from rating.basics.cycles import local_day
from rating.basics.money import NO_MONEY, cents
from rating.basics.refusal import Refused
from rating.basics.store import Record
from rating.events.fields import epoch
from rating.events.prepaid import Payment, PaymentReturned, PrepaidEvent, Refund


class Receipt(Struct, array_like=True, gc=False):
    amount: Decimal = NO_MONEY
    """Nothing until the payment or refund has arrived."""
    at: int = 0
    recovered: Decimal = NO_MONEY
    returned: bool = False


_PAYMENT = Record(b"m", Receipt, per="account")
_REFUND = Record(b"n", Receipt, per="account")


def take_prepaid(account: OpenAccount, event: PrepaidEvent) -> bool:
    """Returns whether the event changed anything."""
    if (wallet := account.running.wallet) is None:
        raise _not_prepaid(account)
    match event:
        case Payment():
            return _pay(account, wallet, event)
        case PaymentReturned():
            return _take_back(account, wallet, event)
        case Refund():
            receipt = account.open(_REFUND, Receipt, event.refund_id)
            if fresh := _note(receipt, event, event.refund_id):
                post(account, wallet, "refund", -receipt.amount, event.refund_id, receipt.at)
            return fresh


def payment_for(wallet: Wallet, credit: Decimal) -> Decimal:
    """The least payment that adds this much credit after debt recovery."""
    debt = wallet.debt
    if debt is None or _debt_comes_first(wallet):
        return cents(max(credit, NO_MONEY) + wallet.debt_left)
    amount = max(NO_MONEY, min(cents(credit + debt.left), cents((credit - CENT) * 100 / (100 - debt.percent))))
    while amount - _recovery(wallet, amount) < credit:
        amount += CENT
    return amount


def _pay(account: OpenAccount, wallet: Wallet, event: Payment) -> bool:
    receipt = account.open(_PAYMENT, Receipt, event.payment_id)
    if not _note(receipt, event, event.payment_id):
        return False
    if wallet.state == "postpaid" and wallet.balance >= wallet.debt_left:
        day = local_day(receipt.at, account.zone)
        if all(enrolment.end <= day for enrolment in enrolments(account)):
            raise _not_prepaid(account)
    wallet.payments, wallet.shortfalls = wallet.payments + 1, 0
    if not receipt.returned:
        receipt.recovered = _recovery(wallet, receipt.amount)
        post(account, wallet, "payment", receipt.amount, event.payment_id, receipt.at)
        _share_out(account, wallet, receipt, event.payment_id, receipt.at, 1)
    return True


def _take_back(account: OpenAccount, wallet: Wallet, event: PaymentReturned) -> bool:
    receipt, at = account.open(_PAYMENT, Receipt, event.payment_id), epoch(event.at)
    if receipt.returned:
        return False
    receipt.returned = True
    if wallet.debt:
        # A correction of the debt may have given part of the recovery back already.
        receipt.recovered = min(receipt.recovered, wallet.debt.brought - wallet.debt.left)
    post(account, wallet, "payment_returned", -receipt.amount, event.payment_id, at)
    _share_out(account, wallet, receipt, event.payment_id, at, -1)
    account.alert(
        "payment_returned", event.payment_id, at, f"Payment {event.payment_id} was returned, and does not count."
    )
    return True


def _share_out(account: OpenAccount, wallet: Wallet, receipt: Receipt, payment_id: str, at: int, sign: int) -> None:
    if wallet.debt:
        wallet.debt.left -= sign * receipt.recovered
        post(account, wallet, "debt_recovery", -sign * receipt.recovered, payment_id, at)
    if wallet.shortfall and receipt.at < wallet.shortfall.cut_at:
        wallet.shortfall.balance_at_cut += sign * (receipt.amount - receipt.recovered)


def _note(receipt: Receipt, event: Payment | Refund, reference: str) -> bool:
    """Returns whether it is new."""
    if not receipt.amount:
        receipt.amount, receipt.at = cents(event.amount), epoch(event.at)
        return True
    if receipt.amount != event.amount:
        raise Refused("invalid", f"{event.type} {reference!r} is already booked, with the amount {receipt.amount}")
    return False


def _recovery(wallet: Wallet, amount: Decimal) -> Decimal:
    if wallet.debt is None:
        return NO_MONEY
    return min(wallet.debt.left, amount if _debt_comes_first(wallet) else cents(amount * wallet.debt.percent / 100))


def _debt_comes_first(wallet: Wallet) -> bool:
    return wallet.state == "disconnected" and wallet.debt is not None and wallet.debt.overdue


def _not_prepaid(account: OpenAccount) -> Refused:
    return Refused("bad_terms", f"account {account.id} is not prepaid, so it has no balance; enrol it first")
