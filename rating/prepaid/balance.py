"""A prepaid account's balance as others see it. Nothing here writes."""

from decimal import Decimal

from rating.accounts.case import Case
from rating.cycles import stamp
from rating.events.outputs import Balance, Change
from rating.money import exact
from rating.prepaid.journal import entries, unposted_entry
from rating.prepaid.wallet import Wallet

_TENTH = Decimal("0.1")


class PastChange(Change):
    """A change and the balance after it. A day's charges are one change, with no reference."""

    at: str
    balance: str


def balance_event(account: str, wallet: Wallet) -> Balance:
    event: Balance = {
        "type": "balance",
        "account_id": account,
        "balance": str(wallet.balance),
        "revision": wallet.revision,
        "state": wallet.state,
        "days_left": days_left(wallet),
        "debt": str(wallet.debt_left),
        "reconnect_amount": str(wallet.needed),
    }
    if wallet.shortfall and wallet.shortfall.protection:
        event["protection"] = wallet.shortfall.protection
    if wallet.settled is not None and wallet.balance > 0:
        event["refund_due"] = str(wallet.balance)
    return event


def in_words(wallet: Wallet) -> str:
    return f"The balance is {'-' if wallet.balance < 0 else ''}${abs(wallet.balance)}."


def days_left(wallet: Wallet) -> str | None:
    """Rounded down, so that it promises no more than there is."""
    if not wallet.daily_cost:
        return None
    return str(wallet.balance * 10 // wallet.daily_cost * _TENTH) if wallet.balance > 0 else "0.0"


@exact
def current_balance(case: Case) -> Balance | None:
    """The last `balance` event without its `changes`, or None if the account has never been prepaid."""
    return balance_event(case.account, case.head.wallet) if case.head.wallet else None


def balance_history(case: Case) -> list[PastChange]:
    """The recent changes, in the order in which they were applied."""
    wallet = case.head.wallet
    latest = [unposted_entry(case, wallet)] if wallet and wallet.unposted else []
    return [
        {
            "at": stamp(entry.at, case.zone),
            "cause": entry.cause,
            "amount": str(entry.amount),
            "reference": entry.reference,
            "balance": str(entry.balance),
        }
        for entry in (*entries(case), *latest)
    ]
