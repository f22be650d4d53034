"""An account's wallets: one for each customer who has had, or is to have, prepaid service there."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.terms import customer_on
from rating.accounts.wallet import Wallet
from rating.basics.cycles import local_day
from rating.basics.store import Record

_OTHERS = Record(b"c", list[Wallet], per="account")
"""All but today's customer's, which is in the running state."""


def all_wallets(account: OpenAccount) -> list[Wallet]:
    """Today's customer's is the last."""
    running = account.running
    others = account.open(_OTHERS, list) if running.other_wallets else []
    return [*others, running.wallet] if running.wallet else [*others]


def wallet_of(account: OpenAccount, customer: str | None) -> Wallet | None:
    if (wallet := account.running.wallet) and wallet.customer == customer:
        return wallet
    return next((wallet for wallet in all_wallets(account) if wallet.customer == customer), None)


def ensure_wallet(account: OpenAccount, customer: str | None) -> Wallet:
    if (wallet := wallet_of(account, customer)) is None:
        wallets = all_wallets(account)
        wallet = Wallet(customer=customer, number=len(wallets))
        arrange_wallets(account, [*wallets, wallet])
    return wallet


def arrange_wallets(account: OpenAccount, wallets: list[Wallet]) -> None:
    """Puts today's customer's in the running state."""
    running, all_terms = account.running, account.history.terms
    if not any(terms.product for terms in all_terms):
        return
    customer = customer_on(all_terms, local_day(account.now, account.zone))[0]
    running.wallet = next((wallet for wallet in wallets if wallet.customer == customer), None)
    others = [wallet for wallet in wallets if wallet is not running.wallet]
    if others or running.other_wallets:
        account.open(_OTHERS, list)[:] = others
    running.other_wallets = bool(others)
