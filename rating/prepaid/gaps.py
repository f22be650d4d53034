"""Notices the end of a gap in a prepaid meter's readings, and the grace that it earns."""

import numpy as np

from rating.accounts.case import Case
from rating.accounts.state import Period
from rating.cycles import DAY, local_time
from rating.metering.timeline import Source
from rating.prepaid.clock import grace_end
from rating.prepaid.estimates import prepaid_periods, timeline_for
from rating.prepaid.wallet import Contact
from tariffs.schema.prepaid import Grace


def is_gap(unheard: int, grace: Grace) -> bool:
    """A daily reading is a day old by the time the next is due, so the first day is not a missed one."""
    return unheard >= (grace.gap_days + 1) * DAY


def watch_meter(case: Case, contact: Contact, period: Period, grace: Grace | None, now: int) -> None:
    head, heard, missing = case.head, contact.heard, contact.missing
    if case.reworked:
        periods = prepaid_periods(case)
        contact.heard = max(heard, _last_valid(case, periods))
        contact.missing = sum(missing_seconds(case, each) for each in periods)
    elif head.frontier > contact.frontier and period.usage.estimated == contact.estimated:
        contact.heard = head.frontier
    waited = max(case.desk.bulletin.clock, contact.frontier) - heard
    contact.frontier, contact.estimated = head.frontier, period.usage.estimated
    if grace is None:
        return
    gap = 0
    if contact.heard > heard:
        # A register read brings all the use since the last one at once.
        by_register = case.reworked and any(read.snapped == contact.heard for read in case.reads)
        unheard = max(waited, contact.heard - heard if by_register else 0)
        gap = unheard if is_gap(unheard, grace) else 0
    # Readings have skipped some time, or have come late for time that they skipped.
    hole = missing if contact.missing < missing else contact.missing - missing
    if gap := max(gap, hole if hole >= grace.gap_days * DAY else 0):
        days = grace.long_business_days if gap >= grace.long_gap_days * DAY else grace.business_days
        if (until := grace_end(now, days, grace, case.zone)) > contact.grace_until:
            contact.grace_days, contact.grace_until = days, until


def _last_valid(case: Case, periods: list[Period]) -> int:
    for period in reversed(periods):
        usage = period.usage
        if usage.covered > usage.estimated:
            if not usage.estimated:
                return usage.latest
            timeline = timeline_for(case, period)
            if len(valid := np.flatnonzero(timeline.source >= Source.REGISTER)):
                return timeline.start + (int(valid[-1]) + 1) * timeline.step
    return 0


def missing_seconds(case: Case, period: Period) -> int:
    """The time before the frontier for which the head-end has sent nothing."""
    usage, start, end = period.usage, *(local_time(day, case.zone) for day in (period.scope.start, period.scope.end))
    return max(0, min(end, case.head.frontier) - start - usage.covered + (usage.estimated if usage.guessed else 0))
