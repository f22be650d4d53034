"""What a day of average use costs."""

from datetime import date, timedelta
from decimal import Decimal

from msgspec import structs

from rating.accounts.case import Case
from rating.accounts.state import Period
from rating.cycles import local_day
from rating.metering.usage import Usage
from rating.money import NO_MONEY, apportion, rounded
from rating.prepaid.estimates import prepaid_periods
from rating.prepaid.gaps import missing_seconds


def daily_cost(case: Case, period: Period, most_days: int) -> Decimal:
    """A whole period of average days at its own prices, without fees, over its days."""
    plan = case.desk.plan(structs.replace(period.scope, facts=()))
    usage, days = Usage.empty(plan.layout), period.scope.days
    energy = _daily_energy(case, most_days)
    shape = period.usage.delivered
    usage.delivered = apportion(energy * days, shape if any(shape) else [1] * len(shape))
    usage.daily_kwh = [energy] * days
    return max(NO_MONEY, rounded(plan.price(usage, period.carry_in, days).total / days, 4))


def _daily_energy(case: Case, most_days: int) -> int:
    """Over the latest whole days. Until there is one, the last postpaid bill stands in."""
    last = local_day(case.head.frontier, case.zone)
    first = last - timedelta(most_days)
    used = [energy for period in prepaid_periods(case) for day, energy in _days(case, period) if first <= day < last]
    if used:
        return sum(used) // len(used)
    past = case.history.summaries
    return sum(past[-1].energy.values()) // (past[-1].end - past[-1].start).days if past else 0


def _days(case: Case, period: Period) -> list[tuple[date, int]]:
    """Where data is missing, a day without use is taken to be a day without readings, and left out."""
    usage, start = period.usage, period.scope.start
    whole = not missing_seconds(case, period)
    return [(start + timedelta(index), energy) for index, energy in enumerate(usage.daily_kwh) if energy or whole]
