"""Brings the current period's determinants up to date by difference, for the common kinds of meter data.

What follows all other data is added here, and `revising.py` does the rest. Each function returns False for what it
does not cover. The period is then measured again from the ledger, which also undoes whatever was half done.
"""

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import Period
from rating.basics.cycles import DAY
from rating.bill.filling import is_even, notices_of
from rating.bill.plain_reads import plain_advance
from rating.bill.revising import is_short_gap, revise_by_advance, revise_by_intervals
from rating.bill.screening import are_ordinary_days, is_ordinary
from rating.charges.compiled import CompiledTariff
from rating.determinants.incremental import add_advance, add_block, add_interval, can_add, is_first_too_coarse
from rating.determinants.measure import Determinants
from rating.events.blocks import IntervalBlock
from rating.events.reads import DELIVERED, RECEIVED, Read
from rating.ledger.pages import Change
from rating.validation.dials import Advance


def running_tariff(account: OpenAccount, start: int, end: int) -> CompiledTariff | None:
    """The current period's, if it has this span and its determinants can be changed in place."""
    running, period = account.running, account.running.current
    if period is None or period.final or running.silent:
        return None
    compiled, determinants = account.context.compiled(period.scope), period.determinants
    bucket_map = compiled.bucket_map
    # An estimate rests on the data before it, and on where the silence ends.
    if compiled.needs_timeline or (determinants.guessed and min(start, determinants.latest) <= determinants.plain_from):
        return None
    if start < bucket_map.start or end > bucket_map.end or determinants.signature != bucket_map.signature:
        return None
    # At a move-out, or where the cycle waits for its read, the last data does more than complete the bill.
    if (period.scope.closing and end > bucket_map.end - DAY) or (running.by_reads and end == bucket_map.end):
        return None
    return compiled


def add_intervals(account: OpenAccount, period: Period, compiled: CompiledTariff, block: IntervalBlock) -> bool:
    """For a block that comes after all other data."""
    determinants, since = period.determinants, period.determinants.latest
    limits, most = compiled.limits, _plain_kw(determinants, compiled)
    if not determinants.zero_days and (day := add_interval(determinants, compiled.bucket_map, block, most)) is not None:
        is_plain_day = 0 < determinants.daily_kwh[day] <= limits.ordinary_daily_kwh
        return is_plain_day or are_ordinary_days(period, compiled, block.start, block.end)
    if block.start != since and not is_short_gap(account, period, compiled, block.start):
        return False
    if not can_add(block, compiled.bucket_map):
        return revise_by_intervals(account, period, compiled, Change([block], []))
    if is_first_too_coarse(determinants, compiled.bucket_map, block):
        return False
    add_block(determinants, compiled.bucket_map, block)
    return is_ordinary(block, since, period, compiled)


def revise_intervals(
    account: OpenAccount, period: Period, compiled: CompiledTariff, change: Change, until: int
) -> bool:
    """For a reading that repeats, fills or corrects some time before `until`, or is one of several meters'."""
    is_at_end = not period.determinants.several_meters and change.added[0].start >= until
    if is_at_end and all(can_add(block, compiled.bucket_map) for block in change.added):
        return all(add_intervals(account, period, compiled, block) for block in change.added)
    return revise_by_intervals(account, period, compiled, change)


def add_read(account: OpenAccount, period: Period, compiled: CompiledTariff, earlier: Read, read: Read) -> bool:
    """For a read that goes forward from the meter's latest, which stands."""
    determinants, bucket_map = period.determinants, compiled.bucket_map
    if not (advance := plain_advance(account, determinants, bucket_map, earlier, read)):
        return False
    determinants.plain_reads_from = min(determinants.plain_reads_from, advance.start)
    if _is_routine(determinants, compiled, advance):
        energies = advance.energy.get(DELIVERED, 0), advance.energy.get(RECEIVED, 0)
        if add_advance(determinants, bucket_map, advance.end, *energies, _plain_kw(determinants, compiled)):
            return are_ordinary_days(period, compiled, advance.start, advance.end)
    return revise_by_advance(account, period, compiled, earlier, advance)


def _plain_kw(determinants: Determinants, compiled: CompiledTariff) -> int:
    """Demand up to this needs no further check."""
    limits, usual = compiled.limits, determinants.usual_kw
    return usual if limits.ordinary_kw < usual <= limits.max_kw else limits.ordinary_kw


def _is_routine(determinants: Determinants, compiled: CompiledTariff, advance: Advance) -> bool:
    """Whether it is spread evenly after all other data, and the bill already has the notices that it calls for."""
    if advance.start != determinants.latest or not determinants.registered or advance.closing.has_demand:
        return False
    if determinants.zero_days or determinants.several_meters:
        return False
    bucket_map = compiled.bucket_map
    return is_even(advance, bucket_map) and notices_of(advance, bucket_map).issubset(determinants.notices)
