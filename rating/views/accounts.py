"""Accounts in brief, their alerts and their prepaid credit."""

from typing import NotRequired

from typing_extensions import TypedDict

from rating.accounts.case import Case
from rating.accounts.state import RECENT_ALERTS
from rating.events.outputs import Alert, Balance, ServiceState
from rating.money import kwh_text
from rating.prepaid.balance import PastChange, balance_history, current_balance


class Overview(TypedDict):
    """An account's latest period in brief. `balance` and `state` are there if it has had prepaid service."""

    account_id: str
    tariff: NotRequired[str]
    riders: NotRequired[list[str]]
    period_start: NotRequired[str]
    kwh: NotRequired[str]
    total: NotRequired[str]
    projected_total: NotRequired[str]
    balance: NotRequired[str]
    state: NotRequired[ServiceState]


class Credit(Balance):
    """The last `balance` event without its `changes`, and the recent changes, oldest first."""

    history: list[PastChange]


def overview(case: Case) -> Overview:
    row = Overview(account_id=case.account)
    if period := case.head.current:
        row["tariff"], *row["riders"] = period.scope.product.tariffs
        row["period_start"] = period.scope.start.isoformat()
        row["kwh"] = kwh_text(sum(period.usage.delivered))
        row["total"], row["projected_total"] = str(period.total), str(period.projection)
    if wallet := case.head.wallet:
        row["balance"], row["state"] = str(wallet.balance), wallet.state
    return row


def credit(case: Case) -> Credit | None:
    balance = current_balance(case)
    return None if balance is None else {**balance, "history": balance_history(case)}


def recent_alerts(case: Case) -> list[Alert]:
    """Newest first."""
    return case.open(RECENT_ALERTS, list)[::-1]
