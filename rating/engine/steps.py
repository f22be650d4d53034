"""The way of a reading: validation, ledger, determinants, charges, bill, balance, alerts."""

from rating.accounts.open_account import OpenAccount
from rating.alerts.send import send_alerts
from rating.balance.update import update_balance
from rating.bill.billing import bill_to_date, continues_current_period
from rating.bill.rerating import rerate
from rating.engine.meter_events import admit_block, names_meters, rerate_meter_data
from rating.events.blocks import IntervalBlock


def rate_reading(account: OpenAccount, block: IntervalBlock) -> bool:
    """Returns whether the reading changed anything."""
    if compiled := continues_current_period(account, block):
        account.append_to_ledger(block)
        if not bill_to_date(account, compiled, block):
            rerate(account, block.start, block.end)
    else:
        admit_block(account, block)
        if not account.ledger.put(block, names_meters(account)):
            return False
        rerate_meter_data(account, block.start, block.end)
    finish(account)
    return True


def finish(account: OpenAccount) -> None:
    """The steps after the bill, which every kind of event ends with."""
    update_balance(account)
    send_alerts(account)


def catch_up(account: OpenAccount) -> None:
    """Bills what the clock and the utility's announcements have changed since the account was last opened."""
    rerate(account)
    send_alerts(account)
