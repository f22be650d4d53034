"""Money in and out: payments, the share of them that repays a debt, returned payments, refunds and arrears."""

from datetime import date
from decimal import Decimal

from msgspec import Struct

from rating.accounts.open_account import OpenAccount
from rating.accounts.reviews import ask_for_review, review_items
from rating.accounts.wallet import CENT, Debt, Wallet
from rating.accounts.wallets import all_wallets
from rating.balance.journal import post
from rating.balance.revisions import note_payment, note_revision
from rating.basics.cycles import DAY, NEVER, local_day, local_time, months_after
from rating.basics.money import NO_MONEY, cents
from rating.basics.refusal import Refused
from rating.basics.store import Record
from rating.events.fields import epoch
from rating.events.outputs import Cause
from rating.events.prepaid import Payment, PaymentReturned, Refund
from tariffs.schema.protections import Arrears

_OVER_CREDIT = "refund_over_credit"
_AHEAD = 3 * DAY
"""An account's time can lag the office's. A refund that is dated further ahead than this has not been paid out yet."""


class Receipt(Struct, array_like=True, gc=False):
    amount: Decimal = NO_MONEY
    """Nothing until the payment or refund has arrived."""
    at: int = 0
    recovered: Decimal = NO_MONEY
    returned: bool = False
    wallet: int = 0
    """The number of the one that it is in."""
    customer_id: str | None = None
    """As the event gave it."""


_PAYMENT = Record(b"m", Receipt, per="account")
_REFUND = Record(b"n", Receipt, per="account")


def receipt_of(account: OpenAccount, payment_id: str) -> Receipt:
    return account.open(_PAYMENT, Receipt, payment_id)


def new_receipt(account: OpenAccount, event: Payment | Refund) -> Receipt | None:
    """None if the event is booked already."""
    record, reference = (_PAYMENT, event.payment_id) if isinstance(event, Payment) else (_REFUND, event.refund_id)
    receipt = account.open(record, Receipt, reference)
    if not receipt.amount:
        receipt.amount, receipt.at, receipt.customer_id = cents(event.amount), epoch(event.at), event.customer_id
        return receipt
    if receipt.amount != event.amount:
        raise Refused("invalid", f"{event.type} {reference!r} is already booked, with the amount {receipt.amount}")
    booked_for = receipt.customer_id or _wallet_with(account, receipt).customer
    if booked_for and event.customer_id not in (None, booked_for):
        raise Refused("invalid", f"{event.type} {reference!r} is already booked, for the customer {booked_for}")
    return None


def payment_for(wallet: Wallet, credit: Decimal) -> Decimal:
    """The least payment that adds this much credit after debt recovery."""
    debt = wallet.debt
    if debt is None or _debt_comes_first(wallet):
        return cents(max(credit, NO_MONEY) + wallet.debt_left)
    amount = max(NO_MONEY, min(cents(credit + debt.left), cents((credit - CENT) * 100 / (100 - debt.percent))))
    while amount - _recovery(wallet, amount) < credit:
        amount += CENT
    return amount


def pay(account: OpenAccount, wallet: Wallet, receipt: Receipt, payment_id: str) -> None:
    wallet.payments, wallet.shortfalls, receipt.wallet = wallet.payments + 1, 0, wallet.number
    if not receipt.returned:
        receipt.recovered = _recovery(wallet, receipt.amount, receipt.at)
        post(account, wallet, "payment", receipt.amount, payment_id, receipt.at)
        _share_out(account, wallet, receipt, payment_id, receipt.at, 1)
        note_payment(wallet, receipt.amount - receipt.recovered)


def take_back(account: OpenAccount, event: PaymentReturned) -> bool:
    """Returns whether it is new."""
    receipt, at = receipt_of(account, event.payment_id), epoch(event.at)
    if receipt.returned:
        return False
    receipt.returned = True
    wallet = _reverse(account, receipt, "payment_returned", event.payment_id, at) if receipt.amount else None
    message = f"Payment {event.payment_id} was returned, and does not count."
    account.alert("payment_returned", event.payment_id, at, message, wallet)
    return True


def transfer(account: OpenAccount, wallet: Wallet, receipt: Receipt, payment_id: str) -> None:
    """Moves a payment to the wallet of the customer whose it has turned out to be."""
    former = _reverse(account, receipt, "transfer", payment_id, account.now)
    note_revision(former, "terms", receipt.amount - receipt.recovered, account.now)
    pay(account, wallet, receipt, payment_id)


def refund(account: OpenAccount, wallet: Wallet, receipt: Receipt, refund_id: str) -> None:
    """It is booked even if there was not that much. One that is dated ahead leaves a credit in use until its day."""
    receipt.wallet = wallet.number
    _review_refund(account, wallet, receipt, refund_id)
    if receipt.at > account.now + _AHEAD and wallet.state not in ("closed", "postpaid"):
        wallet.refunds_ahead += (refund_id,)
    else:
        _pay_out(account, receipt, refund_id, 1)


def book_refunds(account: OpenAccount, wallet: Wallet, before: int) -> None:
    """Those that have waited for their date."""
    for refund_id in wallet.refunds_ahead:
        if (receipt := account.open(_REFUND, Receipt, refund_id)).at < before:
            wallet.refunds_ahead = tuple(each for each in wallet.refunds_ahead if each != refund_id)
            if not receipt.returned:
                _review_refund(account, wallet, receipt, refund_id)
                _pay_out(account, receipt, refund_id, 1)


def _review_refund(account: OpenAccount, wallet: Wallet, receipt: Receipt, refund_id: str) -> None:
    credit = wallet.balance - sum(debit.amount for debit in account.debits if debit.customer == wallet.customer)
    if receipt.amount > credit:
        message = (
            f"Refund {refund_id} of ${receipt.amount} is more than the credit of ${max(credit, NO_MONEY)}. "
            "It counts from its date, and is taken back if this is rejected."
        )
        ask_for_review(account, _OVER_CREDIT, refund_id, receipt.at, message, wallet)


def settle_refunds(account: OpenAccount) -> None:
    """Follows the decisions of staff on refunds above the credit."""
    for item in (item for item in review_items(account) if item.check == _OVER_CREDIT):
        receipt = account.open(_REFUND, Receipt, item.key)
        if receipt.returned != (item.status == "reject"):
            receipt.returned = not receipt.returned
            if item.key not in _wallet_with(account, receipt).refunds_ahead:
                _pay_out(account, receipt, item.key, -1 if receipt.returned else 1)


def defer_arrears(account: OpenAccount, wallet: Wallet, rules: Arrears) -> Decimal:
    """Makes a debt of what the wallet owes, and returns it. It joins a debt that is left on that one's terms."""
    if (owed := -wallet.balance) > 0:
        today = local_day(account.now, account.zone)
        debt = wallet.debt = wallet.debt or Debt(NO_MONEY, Decimal(rules.percent), NEVER)
        if not debt.left:
            debt.percent, debt.overdue, debt.due = Decimal(rules.percent), False, _due(account, today, rules.months)
        debt.left, debt.arrears = debt.left + owed, debt.arrears + owed
        post(account, wallet, "arrears", owed, str(today), account.now)
    return owed


def _due(account: OpenAccount, day: date, months: int | None) -> int:
    return local_time(months_after(day, months), account.zone) if months else NEVER


def _wallet_with(account: OpenAccount, receipt: Receipt) -> Wallet:
    return next(wallet for wallet in all_wallets(account) if wallet.number == receipt.wallet)


def _pay_out(account: OpenAccount, receipt: Receipt, refund_id: str, sign: int) -> None:
    wallet = _wallet_with(account, receipt)
    post(account, wallet, "refund", -sign * receipt.amount, refund_id, receipt.at)
    note_revision(wallet, "refund", sign * receipt.amount, account.now)
    if sign < 0 and wallet.shortfall and receipt.at < wallet.shortfall.cut_at:
        wallet.shortfall.balance_at_cut += receipt.amount


def _reverse(account: OpenAccount, receipt: Receipt, cause: Cause, payment_id: str, at: int) -> Wallet:
    wallet = _wallet_with(account, receipt)
    if debt := wallet.debt:
        # A correction of the debt may have given part of the recovery back already.
        receipt.recovered = min(receipt.recovered, debt.brought + debt.arrears - debt.left)
    post(account, wallet, cause, -receipt.amount, payment_id, at)
    _share_out(account, wallet, receipt, payment_id, at, -1)
    return wallet


def _share_out(account: OpenAccount, wallet: Wallet, receipt: Receipt, payment_id: str, at: int, sign: int) -> None:
    if wallet.debt:
        wallet.debt.left -= sign * receipt.recovered
        post(account, wallet, "debt_recovery", -sign * receipt.recovered, payment_id, at)
    if wallet.shortfall and receipt.at < wallet.shortfall.cut_at:
        wallet.shortfall.balance_at_cut += sign * (receipt.amount - receipt.recovered)


def _recovery(wallet: Wallet, amount: Decimal, at: int = NEVER) -> Decimal:
    if wallet.debt is None:
        return NO_MONEY
    share = amount if _debt_comes_first(wallet, at) else cents(amount * wallet.debt.percent / 100)
    return min(wallet.debt.left, share)


def _debt_comes_first(wallet: Wallet, at: int = NEVER) -> bool:
    """For a payment made at this time, however late it is reported."""
    debt, shortfall = wallet.debt, wallet.shortfall
    if not (wallet.state == "disconnected" and shortfall and debt and debt.overdue):
        return False
    return at >= max(shortfall.cut_at, debt.due)
