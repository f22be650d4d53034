"""Accounts in brief, their alerts and their prepaid credit."""

from typing import NotRequired

from typing_extensions import TypedDict

from rating.accounts.case import Case
from rating.accounts.state import RECENT_ALERTS
from rating.events.outputs import Alert
from rating.money import kwh_text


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
    state: NotRequired[str]


def overview(case: Case) -> Overview:
    row = Overview(account_id=case.account)
    if period := case.head.current:
        row["tariff"], *row["riders"] = period.scope.product.tariffs
        row["period_start"] = period.scope.start.isoformat()
        row["kwh"] = kwh_text(sum(period.usage.delivered))
        row["total"], row["projected_total"] = str(period.total), str(period.projection)
    if wallet := case.head.wallet:
        row["balance"], row["state"] = str(wallet.balance), "active"
    return row


def recent_alerts(case: Case) -> list[Alert]:
    """Newest first."""
    return case.open(RECENT_ALERTS, list)[::-1]
