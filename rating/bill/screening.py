"""Tells ordinary meter data at a glance. Any other has its period measured again, under the full checks.

A property test holds the two to the same outcome.
"""

from bisect import bisect_right

from rating.accounts.state import Period
from rating.basics.cycles import HOUR
from rating.charges.compiled import CompiledTariff
from rating.events.blocks import IntervalBlock
from rating.ledger.slots import Slots


def is_ordinary(block: IntervalBlock, since: int, period: Period, compiled: CompiledTariff) -> bool:
    """For a block that has just been added after all other data, which had reached `since`."""
    determinants, limits = period.determinants, compiled.limits
    kw = max(block.numbers(block.delivered)) * HOUR // block.seconds
    exported = max(block.numbers(block.received)) * HOUR // block.seconds if block.received else 0
    if block.status or max(kw, exported) > limits.max_kw or (determinants.zero_days and (kw or exported)):
        return False
    if kw > determinants.usual_kw and not _takes_demand(period, compiled, kw, determinants.usual_kw, block.end):
        return False
    return are_ordinary_days(period, compiled, since or block.start, block.end, follows=block.start == since)


def is_ordinary_revision(
    old: Slots, new: Slots, daily_kwh: list[int], latest: int, period: Period, compiled: CompiledTariff
) -> bool:
    """For slots that have just been revised. `daily_kwh` and `latest` are as they were before."""
    determinants, limits, day_starts = period.determinants, compiled.limits, compiled.bucket_map.day_starts
    if max(max(new.delivered), max(new.received)) * HOUR // new.step > limits.max_kw:
        return False
    # A day's first use changes which later days are still being learned from, or are in a series of zero.
    days = range(bisect_right(day_starts, new.start) - 1, bisect_right(day_starts, new.end - 1))
    if any(not daily_kwh[day] and any(daily_kwh[day:]) for day in days):
        return False
    if determinants.zero_days and (any(new.received) or any(determinants.daily_kwh[day] for day in days)):
        return False
    # What is impossible is left out at once, while a doubt waits until all meters have reported.
    if determinants.meters:
        old, new = old.complete(), new.complete()
    kw, was = max(new.delivered) * HOUR // new.step, max(old.delivered) * HOUR // new.step
    # Less use can leave what came after it far beyond the account's own.
    if kw < was or any(determinants.daily_kwh[day] < daily_kwh[day] for day in days):
        most_kw = limits.most_kw(period.usual.kw, learning=False)
        if determinants.usual_kw > most_kw or (was == determinants.usual_kw and limits.most_kw(was, False) > most_kw):
            return False
        if max(daily_kwh) > limits.most_daily_kwh(period.usual.daily_kwh, learning=False):
            return False
    if kw > was or new.delivered.index(max(new.delivered)) != old.delivered.index(max(old.delivered)):
        peaks = zip(determinants.peak, determinants.peak_at, strict=True)
        before = max([peak for peak, at in peaks if at + compiled.bucket_map.window <= new.start], default=0)
        if determinants.doubted and new.end < latest:
            before = 0
        usual = max(period.usual.kw, min(determinants.usual_kw, before * HOUR // compiled.bucket_map.window))
        if not _takes_demand(period, compiled, kw, usual, new.end):
            return False
    since = min(new.start, latest or day_starts[0]) if determinants.latest > latest else new.start
    follows = new.start == latest and not (new.missing or determinants.meters)
    return are_ordinary_days(period, compiled, since, new.end, follows)


def is_ordinary_register(kw: int, period: Period, compiled: CompiledTariff) -> bool:
    """For a demand register."""
    limits, usual = compiled.limits, period.usual.kw
    period.determinants.usual_kw = max(period.determinants.usual_kw, kw)
    return kw <= min(limits.max_kw, limits.most_kw(usual, learning=not usual))


def _takes_demand(period: Period, compiled: CompiledTariff, kw: int, usual: int, at: int) -> bool:
    limits = compiled.limits
    if kw > limits.ordinary_kw:
        day = bisect_right(compiled.bucket_map.day_starts, at - 1) - 1
        if kw > limits.most_kw(usual, _is_learning(period, compiled, day)):
            return False
    period.determinants.usual_kw = max(period.determinants.usual_kw, kw)
    return True


def are_ordinary_days(period: Period, compiled: CompiledTariff, start: int, end: int, follows: bool = False) -> bool:
    """`follows` says that all this time has just been added, straight after all other data."""
    determinants, limits, bucket_map = period.determinants, compiled.limits, compiled.bucket_map
    days, last = determinants.daily_kwh, bisect_right(bucket_map.day_starts, end - 1) - 1
    for day in range(
        last if start >= bucket_map.day_starts[last] else bisect_right(bucket_map.day_starts, start) - 1, last + 1
    ):
        if days[day] > limits.ordinary_daily_kwh:
            usual = max(period.usual.daily_kwh, determinants.highest_day(day))
            if days[day] > limits.most_daily_kwh(usual, _is_learning(period, compiled, day)):
                return False
        elif not days[day] and determinants.latest >= bucket_map.day_end(day):
            if not (follows and _only_lengthens_zero_use(period, compiled, day)):
                return False
            determinants.zero_days += 1
    return True


def _only_lengthens_zero_use(period: Period, compiled: CompiledTariff, day: int) -> bool:
    """A finding's end then lags, until the period's last day or a decision on it. Prepaid power may have been off."""
    so_far, is_inner = period.determinants.zero_days, 0 < day < len(compiled.bucket_map.day_starts) - 1
    return so_far > 0 and so_far + 1 != compiled.limits.zero_days and is_inner and not compiled.prepaid


def _is_learning(period: Period, compiled: CompiledTariff, day: int) -> bool:
    return period.usual.days + sum(map(bool, period.determinants.daily_kwh[:day])) < compiled.limits.learning_days
