"""How much of what a prepaid account was charged rests on estimates, or on doubtful data."""

from collections.abc import Callable
from decimal import Decimal

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import Period
from rating.basics.money import NO_MONEY
from rating.bill.measuring import timeline_of
from rating.determinants.measure import determinants_of
from rating.ledger.timeline import Mask, Source, Timeline


def prepaid_periods(account: OpenAccount, customer: str | None, latest: int = 0) -> list[Period]:
    """Those that do not rest, oldest first. `latest` looks at only so many of the account's periods."""
    return [period for period in account.recent_periods[-latest:] if period.prepaid and period.customer == customer]


def timeline_for(account: OpenAccount, period: Period) -> Timeline:
    past = account.past(period.scope.start)
    return timeline_of(account, account.context.compiled(period.scope), past, period.final)


def estimated_charges(account: OpenAccount, customer: str | None) -> Decimal | None:
    """What the bills would fall by if every estimate proved to be nothing. None if there is no estimate."""
    periods = [period for period in prepaid_periods(account, customer) if period.determinants.estimated]
    parts = (_cost_of(account, period, lambda timeline: timeline.source < Source.REGISTER) for period in periods)
    return sum(parts, NO_MONEY) if periods else None


def doubted_charges(account: OpenAccount, customer: str | None) -> Decimal:
    """What the bills would fall by without the data that is still to be reviewed."""
    periods = [period for period in prepaid_periods(account, customer) if period.determinants.doubted]
    return sum((_cost_of(account, period, lambda timeline: timeline.doubted) for period in periods), NO_MONEY)


def _cost_of(account: OpenAccount, period: Period, slots: Callable[[Timeline], Mask]) -> Decimal:
    compiled, timeline = account.context.compiled(period.scope), timeline_for(account, period)
    timeline.delivered = timeline.delivered * ~slots(timeline)
    determinants = determinants_of(compiled.bucket_map, timeline)
    return max(NO_MONEY, period.total - compiled.price(determinants, period.carry_in, period.days, timeline).total)
