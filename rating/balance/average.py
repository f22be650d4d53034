"""What a day of average use costs, and a kWh."""

from bisect import bisect_right
from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache

from msgspec import structs

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import Period
from rating.balance.estimates import prepaid_periods
from rating.balance.gaps import missing_seconds
from rating.basics.cycles import local_day
from rating.basics.money import MICRO, NO_MONEY, apportion, rounded
from rating.charges.compiled import CompiledTariff
from rating.determinants.measure import Determinants


def daily_cost(account: OpenAccount, period: Period, most_days: int) -> Decimal:
    """A whole period of average days at its own prices, without fees, over its days."""
    compiled = account.context.compiled(structs.replace(period.scope, facts=()))
    determinants, days = Determinants.empty(compiled.bucket_map), period.scope.days
    energy = _daily_energy(account, period, most_days)
    shape = period.determinants.delivered
    determinants.delivered = apportion(energy * days, shape if any(shape) else [1] * len(shape))
    determinants.daily_kwh = [energy] * days
    return max(NO_MONEY, rounded(compiled.price(determinants, period.carry_in, days).total / days, 4))


def _daily_energy(account: OpenAccount, current: Period, most_days: int) -> int:
    """Over the latest whole days. Until there is one, the last postpaid bill stands in."""
    last = local_day(account.running.metered_until, account.zone)
    first = last - timedelta(most_days)
    periods = [period for period in prepaid_periods(account, current.customer, latest=3) if period.scope.end > first]
    used = [energy for period in periods for energy in _days(account, period, first, last)]
    if used:
        return sum(used) // len(used)
    past = account.past(current.scope.start)
    return sum(past[-1].energy.values()) // (past[-1].end - past[-1].start).days if past else 0


def _days(account: OpenAccount, period: Period, first: date, last: date) -> list[int]:
    """Where data is missing, a day without use is taken to be a day without readings, and left out."""
    start = period.scope.start
    days = period.determinants.daily_kwh[max(0, (first - start).days) : max(0, (last - start).days)]
    return [*filter(None, days)] if missing_seconds(account, period) else days


def kwh_price(account: OpenAccount, period: Period, instant: int) -> Decimal:
    """What a further kWh costs at that time, with adjustments and tax, averaged over any time-of-use periods."""
    compiled = account.context.compiled(structs.replace(period.scope, facts=()))
    bucket_map = compiled.bucket_map
    edge = bisect_right(bucket_map.edges, instant, 1, len(bucket_map.edge_buckets)) - 1
    return _kwh_price(compiled, bucket_map.edge_buckets[edge] // len(bucket_map.periods))


@lru_cache(maxsize=1024)
def _kwh_price(compiled: CompiledTariff, price_slice: int) -> Decimal:
    bucket_map, kwh = compiled.bucket_map, 1000
    buckets = bucket_map.buckets(slices=range(price_slice, price_slice + 1))
    none, some = Determinants.empty(bucket_map), Determinants.empty(bucket_map)
    some.delivered = apportion(kwh * MICRO, [bucket in buckets for bucket in range(bucket_map.bucket_count)])
    with_use, without = (compiled.price(each, {}, len(bucket_map.day_starts)).total for each in (some, none))
    return max(NO_MONEY, rounded((with_use - without) / kwh, 4))
