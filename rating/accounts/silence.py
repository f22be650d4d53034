"""Notices a meter that has stopped reporting."""

from rating.accounts.case import Case
from rating.accounts.terms import stretches
from rating.cycles import DAY, NEVER, local_time, stamp
from rating.metering.registers import advances

_SILENT_DAYS = 7
"""For a utility with no estimation rules."""


def watch_for_silence(case: Case) -> int:
    """Raises the alert if it is time, and returns when to look again."""
    head, zone = case.head, case.zone
    if head.current is None or not (plan := case.desk.plan(head.current.scope)).metered:
        head.silent = False
        return NEVER
    moved_in = max(
        each.start for each in stretches(case.history.terms) if each.opening and each.start < head.current.scope.end
    )
    since = max(head.frontier, local_time(moved_in, zone))
    days = rules.silent_days if (rules := plan.schedule.estimation) else _SILENT_DAYS
    deadline = since + days * DAY + _time_between_reads(case)
    if head.current.scope.closing and deadline > local_time(head.current.scope.end, zone):
        deadline = NEVER
    was_silent, head.silent = head.silent, case.desk.bulletin.clock >= deadline
    if head.silent and not was_silent:
        case.alert("silent_meter", stamp(since, zone), deadline, f"No meter data since {stamp(since, zone)}.")
    return NEVER if head.silent else deadline


def _time_between_reads(case: Case) -> int:
    """A meter that is read by the month is not late until its next read is."""
    latest = max(advances(case.reads)[0], key=lambda advance: advance.end, default=None)
    monthly = latest and latest.end == case.head.frontier and latest.end - latest.start >= 27 * DAY
    return 31 * DAY if monthly else 0
