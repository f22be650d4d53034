"""Notices the end of a gap in a prepaid meter's readings, and the grace that it earns."""

import numpy as np

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import Period
from rating.accounts.wallet import Contact
from rating.balance.clock import business_days_end
from rating.balance.estimates import prepaid_periods, timeline_for
from rating.basics.cycles import DAY, local_time
from rating.ledger.timeline import Source
from tariffs.schema.prepaid import Grace


def is_gap(unheard: int, grace: Grace) -> bool:
    """A daily reading is a day old by the time the next is due, so the first day is not a missed one."""
    return unheard >= (grace.gap_days + 1) * DAY


def watch_meter(account: OpenAccount, contact: Contact, period: Period, grace: Grace | None, now: int) -> bool:
    """Returns whether readings have come late for a gap, which the grace is for."""
    running, heard, missing = account.running, contact.heard, contact.missing
    # Data that comes for an older period is a correction, and earns a notice in place of a grace.
    periods = prepaid_periods(account, period.customer, latest=2) or [period]
    contact.heard = max(heard, _last_valid(account, periods))
    if contact.missing_in is not None:
        missing = sum(seconds for start, seconds in contact.missing_in.items() if start >= periods[0].scope.start)
    contact.missing_in = {each.scope.start: gap for each in periods if (gap := missing_seconds(account, each))}
    contact.missing = sum(contact.missing_in.values())
    waited = max(account.clock, contact.metered_until) - heard
    contact.metered_until, contact.estimated = running.metered_until, period.determinants.estimated
    if grace is None:
        return False
    gap = 0
    if contact.heard > heard:
        # A register read brings all the use since the last one at once.
        by_register = any(meter.latest.snapped == contact.heard for meter in account.reads.meters.values())
        unheard = max(waited, contact.heard - heard if by_register else 0)
        gap = unheard if is_gap(unheard, grace) else 0
    # Readings have skipped some time, or have come late for time that they skipped.
    hole = missing if contact.missing < missing else contact.missing - missing
    if gap := max(gap, hole if hole >= grace.gap_days * DAY else 0):
        days = grace.long_business_days if gap >= grace.long_gap_days * DAY else grace.business_days
        if (until := business_days_end(now, days, grace.holidays, account.zone)) > contact.grace_until:
            contact.grace_days, contact.grace_until = days, until
    return contact.missing < missing >= grace.gap_days * DAY


def _last_valid(account: OpenAccount, periods: list[Period]) -> int:
    for period in reversed(periods):
        determinants = period.determinants
        if determinants.covered > determinants.estimated:
            if not determinants.estimated or determinants.latest > determinants.plain_from:
                return determinants.latest
            timeline = timeline_for(account, period)
            if len(valid := np.flatnonzero(timeline.source >= Source.REGISTER)):
                return timeline.start + (int(valid[-1]) + 1) * timeline.step
    return 0


def missing_seconds(account: OpenAccount, period: Period) -> int:
    """The time before `metered_until` for which the head-end has sent nothing."""
    determinants, start, end = (
        period.determinants,
        *(local_time(day, account.zone) for day in (period.scope.start, period.scope.end)),
    )
    return max(
        0,
        min(end, account.running.metered_until)
        - start
        - determinants.covered
        + (determinants.estimated if determinants.guessed else 0),
    )
