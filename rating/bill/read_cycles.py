"""Cycles that run from read to read: which register read ends each."""

from datetime import date, timedelta

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import Stretch, stretches
from rating.basics.cycles import DAY, HOUR, ONE_DAY, cycle_of, local_day, local_time
from rating.bill.metering import judgement_of

REACH = timedelta(7)
_BY_HAND = 14 * DAY
"""A meter that was last read this long before is read once a cycle, so no nearer read is to be waited for."""


def find_read_days(account: OpenAccount, since: date) -> None:
    """Brings `history.read_days` up to date for the cycles that end after a day."""
    history, zone = account.history, account.zone
    account.running.by_reads = any(terms.cycle == "reads" for terms in history.terms)
    if not (history.read_days or account.running.by_reads):
        return
    oldest = history.sealed_until - min(history.sealed_until - date.min, timedelta(62))
    days = history.read_days = {day: read for day, read in history.read_days.items() if oldest <= read <= since}
    today = local_day(max(account.clock, account.running.metered_until), zone)
    for stretch in (each for each in stretches(history.terms) if each.by_reads and account.reads.meters):
        day = cycle_of(max(stretch.start, since), stretch.cycle_day).start
        while day - REACH <= min(max(today, stretch.start), stretch.end):
            if day not in days and (read := _read_day(account, stretch, day, today)) > since:
                days[day] = read
            day = cycle_of(day, stretch.cycle_day).end


def _read_day(account: OpenAccount, stretch: Stretch, day: date, today: date) -> date:
    """Until a read is chosen the cycle stays open, so that no bill is begun on a date that will not stand."""
    zone, candidates = account.zone, []
    start, end = local_time(day - REACH, zone), local_time(day + REACH + ONE_DAY, zone)
    moves_out = stretch.following is None and stretch.end < date.max
    last = stretch.end - ONE_DAY if moves_out else date.max
    for meter in account.reads.meters:
        before = 0
        for read in judgement_of(account, meter, start, end).standing:
            if start <= read.snapped < end and stretch.start <= (on := local_day(read.snapped, zone)):
                if on < last:
                    candidates.append((abs(on - day), on, read.at - before >= _BY_HAND))
                elif stretch.start < day < stretch.end and on <= stretch.end:
                    # The read of a move-out ends a cycle that has had its month. Any other, it leaves a part cycle.
                    candidates.append((abs(on - day), stretch.end, True))
            before = read.at
    if candidates:
        distance, on, by_hand = min(candidates)
        if on >= day or by_hand or today >= day + distance:
            return on
    waited = local_day(max(0, account.clock - account.context.policy.grace_hours * HOUR), zone)
    is_over = waited > day + REACH or account.running.metered_until >= end + _BY_HAND
    return day if is_over or not stretch.start < day < stretch.end else max(day, today + ONE_DAY)
