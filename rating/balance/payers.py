"""Whose money a payment or a refund is, on an account that has had more than one customer."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import stretches
from rating.accounts.reviews import ask_for_review
from rating.accounts.terms import customer_on
from rating.accounts.wallet import Wallet
from rating.accounts.wallets import all_wallets, wallet_of
from rating.balance.enrolment import enrolments
from rating.balance.journal import entries
from rating.balance.payments import Receipt, receipt_of, transfer
from rating.basics.cycles import local_day


def wallet_at(account: OpenAccount, customer_id: str | None, at: int) -> Wallet | None:
    """That of the customer whom an event names, or else of the one at its time. If none has a name, there is one."""
    all_terms = account.history.terms
    if customer_id and (any(terms.customer_id for terms in all_terms) or wallet_of(account, customer_id)):
        return wallet_of(account, customer_id)
    if not any(terms.product for terms in all_terms):
        return account.running.wallet
    return wallet_of(account, customer_on(all_terms, local_day(at, account.zone))[0])


def wallet_for_payment(account: OpenAccount, receipt: Receipt, payment_id: str) -> Wallet | None:
    """None if the payer has no prepaid service to pay for, and owes nothing for one."""
    wallet, day = wallet_at(account, receipt.customer_id, receipt.at), local_day(receipt.at, account.zone)
    owes = wallet is not None and wallet.balance < wallet.debt_left
    if account.running.other_wallets and not receipt.customer_id:
        coming = next((each for each in stretches(account.history.terms) if each.end > day), None)
        if coming and coming.start > day and (newcomer := wallet_of(account, coming.customer)) not in (None, wallet):
            if not owes:
                return newcomer
            message = (
                f"Payment {payment_id} names no customer, and was made between two. "
                "It is booked to the one who left, who owed money."
            )
            ask_for_review(account, "unnamed_payment", payment_id, receipt.at, message)
    if wallet and wallet.state == "postpaid" and not owes:
        return wallet if any(each.end > day for each in enrolments(account, wallet.customer)) else None
    return wallet


def reassign_payments(account: OpenAccount) -> None:
    """New terms can show that a recent payment was made in another customer's time, or by the one that it names."""
    if not account.running.other_wallets:
        return
    service = stretches(account.history.terms)
    for wallet in all_wallets(account):
        never_there = all(each.customer != wallet.customer for each in service)
        for payment_id in [entry.reference for entry in entries(account, wallet) if entry.cause == "payment"]:
            receipt = receipt_of(account, payment_id)
            day = local_day(receipt.at, account.zone)
            is_known = receipt.customer_id or never_there or any(each.start <= day < each.end for each in service)
            if is_known and receipt.wallet == wallet.number and not receipt.returned:
                owner = wallet_at(account, receipt.customer_id, receipt.at)
                if owner and owner is not wallet:
                    transfer(account, owner, receipt, payment_id)
