"""One account, as it is stored."""

from datetime import date
from typing import NotRequired

from typing_extensions import TypedDict

from rating.accounts.open_account import OpenAccount
from rating.accounts.reviews import alert_id_of, review_items
from rating.accounts.state import BILL, RECENT_ALERTS
from rating.balance.report import PastChange, balance_history, current_balance
from rating.basics.cycles import stamp
from rating.basics.money import kwh_text
from rating.events.outputs import Alert, Balance, Bill, ServiceState
from rating.views.bills import latest_bill
from rating.views.prices import Prices, coming_prices
from rating.views.usage import DailyUsage, daily_usage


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


class AccountView:
    """Methods that price a period raise `Refused` if the account's tariff has gone."""

    def __init__(self, account: OpenAccount) -> None:
        self._account = account

    def overview(self) -> Overview:
        running, row = self._account.running, Overview(account_id=self._account.id)
        if period := running.current:
            row["tariff"], *row["riders"] = period.scope.last_product.tariffs
            row["period_start"] = period.scope.start.isoformat()
            row["kwh"] = kwh_text(sum(period.determinants.delivered))
            row["total"], row["projected_total"] = str(period.total), str(period.projection)
        if wallet := running.wallet:
            row["balance"], row["state"] = str(wallet.balance), wallet.state
        return row

    def names(self, tariff_id: str) -> tuple[str, str]:
        """Of a tariff and of its utility."""
        compiler = self._account.context.compiler
        tariff = compiler.tariff(tariff_id)
        return tariff.name, compiler.catalog.utility_name(tariff.utility)

    def latest_bill(self) -> Bill | None:
        return latest_bill(self._account)

    def past_bills(self) -> list[Bill]:
        """Those before the latest, newest first."""
        account = self._account
        found = (BILL.read(account.context.store, account.id, each.start) for each in account.history.summaries[::-1])
        return [bill for bill in found if bill]

    def daily_usage(self, start: date | None = None) -> DailyUsage | None:
        return daily_usage(self._account, start)

    def prices(self) -> Prices | None:
        return coming_prices(self._account)

    def credit(self) -> Credit | None:
        balance = current_balance(self._account)
        return None if balance is None else {**balance, "history": balance_history(self._account)}

    def recent_alerts(self) -> list[Alert]:
        """Newest first."""
        return self._account.open(RECENT_ALERTS, list)[::-1]

    def open_reviews(self) -> list[Alert]:
        """The `needs_review` alerts that are not settled, oldest first."""
        account = self._account
        return [
            Alert(
                type="alert",
                account_id=account.id,
                alert_id=alert_id_of(account, item),
                kind="needs_review",
                at=stamp(item.at, account.zone),
                message=item.message,
                check=item.findings[0].check if item.findings else item.check,
            )
            for item in review_items(account)
            if item.status == "open"
        ]
