"""How much of what a prepaid account was charged rests on estimates."""

from decimal import Decimal

from rating.accounts.case import Case
from rating.accounts.measuring import timeline_of
from rating.accounts.state import Period
from rating.metering.timeline import Source, Timeline
from rating.metering.usage import usage_of
from rating.money import NO_MONEY


def prepaid_periods(case: Case) -> list[Period]:
    """Those that can still change, oldest first."""
    return [period for period in case.periods if period.prepaid]


def timeline_for(case: Case, period: Period) -> Timeline:
    past = [summary for summary in case.history.summaries if summary.end <= period.scope.start]
    return timeline_of(case, case.desk.plan(period.scope), past, period.final)


def estimated_charges(case: Case) -> Decimal | None:
    """What the bills would fall by if every estimate proved to be nothing. None if there is no estimate."""
    doubtful = [period for period in prepaid_periods(case) if period.usage.estimated]
    return sum((_estimated_part(case, period) for period in doubtful), NO_MONEY) if doubtful else None


def _estimated_part(case: Case, period: Period) -> Decimal:
    plan, timeline = case.desk.plan(period.scope), timeline_for(case, period)
    timeline.delivered = timeline.delivered * (timeline.source >= Source.REGISTER)
    usage = usage_of(plan.layout, timeline)
    return max(NO_MONEY, period.total - plan.price(usage, period.carry_in, period.days, timeline).total)
