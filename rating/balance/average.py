"""What a day of average use costs."""

from datetime import date, timedelta
from decimal import Decimal

from msgspec import structs

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import Period
from rating.balance.estimates import prepaid_periods
from rating.balance.gaps import missing_seconds
from rating.basics.cycles import local_day
from rating.basics.money import NO_MONEY, apportion, rounded
from rating.determinants.measure import Determinants


def daily_cost(account: OpenAccount, period: Period, most_days: int) -> Decimal:
    """A whole period of average days at its own prices, without fees, over its days."""
    compiled = account.context.compiled(structs.replace(period.scope, facts=()))
    determinants, days = Determinants.empty(compiled.bucket_map), period.scope.days
    energy = _daily_energy(account, most_days)
    shape = period.determinants.delivered
    determinants.delivered = apportion(energy * days, shape if any(shape) else [1] * len(shape))
    determinants.daily_kwh = [energy] * days
    return max(NO_MONEY, rounded(compiled.price(determinants, period.carry_in, days).total / days, 4))


def _daily_energy(account: OpenAccount, most_days: int) -> int:
    """Over the latest whole days. Until there is one, the last postpaid bill stands in."""
    last = local_day(account.running.metered_until, account.zone)
    first = last - timedelta(most_days)
    used = [
        energy for period in prepaid_periods(account) for day, energy in _days(account, period) if first <= day < last
    ]
    if used:
        return sum(used) // len(used)
    past = account.history.summaries
    return sum(past[-1].energy.values()) // (past[-1].end - past[-1].start).days if past else 0


def _days(account: OpenAccount, period: Period) -> list[tuple[date, int]]:
    """Where data is missing, a day without use is taken to be a day without readings, and left out."""
    determinants, start = period.determinants, period.scope.start
    whole = not missing_seconds(account, period)
    return [
        (start + timedelta(index), energy) for index, energy in enumerate(determinants.daily_kwh) if energy or whole
    ]
