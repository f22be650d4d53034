"""The way of a reading: validation, ledger, determinants, charges, bill, balance, alerts."""

from rating.accounts.open_account import OpenAccount
from rating.alerts.send import send_alerts
from rating.balance.update import update_balance
from rating.bill.billing import bill_to_date
from rating.bill.metering import with_advances
from rating.bill.rerating import rerate
from rating.bill.running import add_intervals, revise_intervals, running_tariff
from rating.engine.meter_events import admit_block, is_late, names_meters
from rating.events.blocks import IntervalBlock


def rate_reading(account: OpenAccount, block: IntervalBlock) -> bool:
    """Returns whether the reading changed anything."""
    running, until = account.running, account.running.metered_until

    # Validation: whether the account can be billed for this time. Its values are checked as they are measured.
    compiled = running_tariff(account, block.start, block.end)
    if compiled is None:
        block = admit_block(account, block)

    # Ledger, then determinants: by difference if that is enough.
    period = running.current if compiled else None
    is_sum = period.determinants.several_meters if period else names_meters(account)
    if compiled and period and block.start >= until and not is_sum:
        account.append_to_ledger(block)
        correction, is_measured = False, add_intervals(account, period, compiled, block)
    elif change := account.ledger.put(block, is_sum):
        running.metered_until = max(until, block.end)
        correction = bool(change.removed) or is_late(change.added[0].start, until)
        is_measured = bool(compiled and period and revise_intervals(account, period, compiled, change, until))
    else:
        return False

    # Charges and bill: for the current period alone, or for every period that the data bears on.
    if compiled and period and is_measured:
        bill_to_date(account, period, compiled, correction)
    else:
        rerate(account, *with_advances(account, block.start, block.end), correction)

    finish(account)
    return True


def finish(account: OpenAccount) -> None:
    """Balance and alerts, which every kind of event ends with."""
    update_balance(account)
    send_alerts(account)


def catch_up(account: OpenAccount) -> None:
    """Bills what the clock and the utility's announcements have changed since the account was last opened."""
    rerate(account)
    send_alerts(account)
