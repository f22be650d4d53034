"""What payments, refunds and holds do to an account. They wait until their customer has prepaid service."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.reviews import ask_for_review
from rating.accounts.wallet import Wallet
from rating.accounts.wallets import all_wallets
from rating.balance.payers import wallet_at, wallet_for_payment
from rating.balance.payments import new_receipt, pay, refund, take_back
from rating.basics.cycles import stamp
from rating.basics.refusal import Refused
from rating.engine.waiting import NotYet
from rating.events.fields import epoch
from rating.events.prepaid import AccountHold, Payment, PaymentReturned, PrepaidEvent, Refund


def take_prepaid(account: OpenAccount, event: PrepaidEvent) -> bool:
    """Returns whether the event changed anything."""
    match event:
        case Payment():
            if receipt := new_receipt(account, event):
                pay(account, _found(wallet_for_payment(account, receipt, event.payment_id)), receipt, event.payment_id)
            return receipt is not None
        case Refund():
            if receipt := new_receipt(account, event):
                refund(account, _found(wallet_at(account, event.customer_id, receipt.at)), receipt, event.refund_id)
            return receipt is not None
        case PaymentReturned():
            if not all_wallets(account):
                raise NotYet
            return take_back(account, event)
        case AccountHold():
            return _take_hold(account, event)


def _take_hold(account: OpenAccount, event: AccountHold) -> bool:
    start, end = epoch(event.from_), epoch(event.until)
    if end < start:
        raise Refused("invalid", "until is before from")
    wallet = _found(wallet_at(account, event.customer_id, max(start, account.now)))
    changed = wallet.holds.get(start) != end
    wallet.holds = {begins: ends for begins, ends in wallet.holds.items() if ends > account.clock} | {start: end}
    if wallet.state == "closed" and end > account.now:
        message = "A hold has come for prepaid service that is closed. It does not turn the power on."
        ask_for_review(account, "no_effect", f"hold:{stamp(start, account.zone)}", account.now, message, wallet)
    return changed


def _found(wallet: Wallet | None) -> Wallet:
    if wallet is None:
        raise NotYet
    return wallet
