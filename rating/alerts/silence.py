"""Notices a meter that has stopped reporting."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import stretches
from rating.basics.cycles import DAY, NEVER, local_time, stamp

_SILENT_DAYS = 7
"""For a utility with no estimation rules."""


def watch_for_silence(account: OpenAccount) -> int:
    """Raises the alert if it is time, and returns when to look again."""
    running, zone = account.running, account.zone
    if running.current is None or not (compiled := account.context.compiled(running.current.scope)).metered:
        running.silent = False
        return NEVER
    moved_in = max(
        each.start
        for each in stretches(account.history.terms)
        if each.opening and each.start < running.current.scope.end
    )
    since = max(running.metered_until, local_time(moved_in, zone))
    days = rules.silent_days if (rules := compiled.schedule.estimation) else _SILENT_DAYS
    deadline = since + days * DAY + _time_between_reads(account)
    if running.current.scope.closing and deadline > local_time(running.current.scope.end, zone):
        deadline = NEVER
    was_silent, running.silent = running.silent, account.clock >= deadline
    if running.silent and not was_silent:
        account.alert("silent_meter", stamp(since, zone), deadline, f"No meter data since {stamp(since, zone)}.")
    return NEVER if running.silent else deadline


def _time_between_reads(account: OpenAccount) -> int:
    """A meter that is read by the month is not late until its next read is."""
    reads, recently = account.reads, account.running.metered_until - DAY
    latest = [name for name, meter in reads.meters.items() if meter.latest.snapped >= recently]
    return 31 * DAY if any(reads.days_between_last_reads(name) >= 27 for name in latest) else 0
