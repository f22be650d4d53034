"""The way into the alerts step."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import RECENT_ALERTS
from rating.alerts.missing import watch_for_missing_attributes
from rating.alerts.period import raise_period_alerts
from rating.alerts.silence import watch_for_silence

_KEPT = 20


def send_alerts(account: OpenAccount) -> None:
    """Alerts about bills and the meter go first, so that an order to switch follows its reasons."""
    of_earlier_steps = len(account.alerts)
    for billed in account.billed.values():
        raise_period_alerts(account, *billed)
    account.billed.clear()
    if account.rerated:
        watch_for_missing_attributes(account)
        account.running.due = min(account.running.due, watch_for_silence(account))
    if account.alerts:
        alerts, account.alerts = account.alerts[of_earlier_steps:] + account.alerts[:of_earlier_steps], []
        account.out += alerts
        recent = account.open(RECENT_ALERTS, list)
        recent[:] = [*recent, *alerts][-_KEPT:]
