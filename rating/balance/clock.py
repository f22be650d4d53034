"""The time as a prepaid account knows it."""

from collections.abc import Sequence
from datetime import date
from zoneinfo import ZoneInfo

from rating.accounts.open_account import OpenAccount
from rating.basics.cycles import ONE_DAY, local_day, local_time
from tariffs.schema.holidays import Holiday


def first_day_from(instant: int, zone: ZoneInfo) -> date:
    """The first day that starts at or after an instant."""
    return local_day(instant - 1, zone) + ONE_DAY


def day_end(instant: int, zone: ZoneInfo) -> int:
    return local_time(local_day(instant, zone) + ONE_DAY, zone)


def wake_at(account: OpenAccount, instant: int) -> None:
    if account.clock < instant < account.running.due:
        account.running.due = instant


def business_days_end(notice: int, business_days: int, holidays: Sequence[Holiday], zone: ZoneInfo) -> int:
    """The day of the notice does not count, and the last day counts in full."""
    day = local_day(notice, zone)
    while business_days:
        day += ONE_DAY
        business_days -= day.weekday() < 5 and not any(holiday.falls_on(day) for holiday in holidays)
    return local_time(day + ONE_DAY, zone)
