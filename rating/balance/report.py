"""A prepaid account's balance as others see it. Nothing here writes."""

from decimal import Decimal

from rating.accounts.open_account import OpenAccount
from rating.accounts.wallet import Wallet
from rating.balance.journal import entries, unposted_entry
from rating.basics.cycles import stamp
from rating.basics.money import exact
from rating.events.outputs import Balance, Change

_TENTH = Decimal("0.1")


class PastChange(Change):
    """A change and the balance after it. A day's charges are one change, with no reference."""

    at: str
    balance: str


def balance_event(account: OpenAccount, wallet: Wallet) -> Balance:
    event: Balance = {
        "type": "balance",
        "account_id": account.id,
        "balance": str(wallet.balance),
        "revision": wallet.revision,
        "state": wallet.state,
        "days_left": days_left(wallet),
        "debt": str(wallet.debt_left),
        "reconnect_amount": str(wallet.needed),
    }
    if wallet.shortfall and wallet.shortfall.protection:
        event["protection"] = wallet.shortfall.protection
        if (notice := wallet.notice) and notice.shortfall == wallet.shortfall.key and notice.deadline > account.clock:
            event["deadline"] = stamp(notice.deadline, account.zone)
    if wallet.settled is not None and wallet.balance > 0:
        event["refund_due"] = str(wallet.balance)
    if wallet.customer:
        event["customer_id"] = wallet.customer
    return event


def in_words(wallet: Wallet) -> str:
    return f"The balance is {'-' if wallet.balance < 0 else ''}${abs(wallet.balance)}."


def days_left(wallet: Wallet) -> str | None:
    """Rounded down, so that it promises no more than there is."""
    if not wallet.daily_cost:
        return None
    return str(wallet.balance * 10 // wallet.daily_cost * _TENTH) if wallet.balance > 0 else "0.0"


@exact
def current_balance(account: OpenAccount) -> Balance | None:
    """The last `balance` event without its `changes`, or None if today's customer has never been prepaid."""
    return balance_event(account, account.running.wallet) if account.running.wallet else None


def balance_history(account: OpenAccount) -> list[PastChange]:
    """The recent changes, in the order in which they were applied."""
    if (wallet := account.running.wallet) is None:
        return []
    latest = [unposted_entry(account, wallet)] if wallet.unposted else []
    return [
        {
            "at": stamp(entry.at, account.zone),
            "cause": entry.cause,
            "amount": str(entry.amount),
            "reference": entry.reference,
            "balance": str(entry.balance),
        }
        for entry in (*entries(account, wallet), *latest)
    ]
