"""Tells ordinary readings at a glance. Any other has its period measured again, under the full checks.

A property test holds the two to the same outcome.
"""

from bisect import bisect_right

from rating.accounts.state import Period
from rating.basics.cycles import HOUR
from rating.charges.compiled import CompiledTariff
from rating.events.blocks import IntervalBlock


def is_ordinary(block: IntervalBlock, period: Period, compiled: CompiledTariff) -> bool:
    """Call it once the block is in the determinants, whose usual demand it keeps up."""
    determinants, limits, day_starts = period.determinants, compiled.limits, compiled.bucket_map.day_starts
    kw = max(block.numbers(block.delivered)) * HOUR // block.seconds
    if block.status or kw > limits.max_kw or determinants.zero_days:
        return False
    if block.received and max(block.numbers(block.received)) * HOUR // block.seconds > limits.max_kw:
        return False
    days, last = determinants.daily_kwh, bisect_right(day_starts, block.end - 1) - 1
    first = last if block.start >= day_starts[last] else bisect_right(day_starts, block.start) - 1
    if kw > determinants.usual_kw:
        if kw > limits.ordinary_kw and kw > limits.most_kw(determinants.usual_kw, _is_learning(period, compiled, last)):
            return False
        determinants.usual_kw = kw
    for day in range(first, last + 1):
        if days[day] > limits.ordinary_daily_kwh:
            usual = max(period.usual.daily_kwh, determinants.highest_day(day))
            if days[day] > limits.most_daily_kwh(usual, _is_learning(period, compiled, day)):
                return False
        elif not days[day] and (day < last or day + 1 == bisect_right(day_starts, block.end) - 1):
            return False
    return True


def _is_learning(period: Period, compiled: CompiledTariff, day: int) -> bool:
    return period.usual.days + sum(map(bool, period.determinants.daily_kwh[:day])) < compiled.limits.learning_days
