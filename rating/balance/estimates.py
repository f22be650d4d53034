"""How much of what a prepaid account was charged rests on estimates."""

from decimal import Decimal

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import Period
from rating.basics.money import NO_MONEY
from rating.bill.measuring import timeline_of
from rating.determinants.measure import determinants_of
from rating.ledger.timeline import Source, Timeline


def prepaid_periods(account: OpenAccount) -> list[Period]:
    """Those that can still change, oldest first."""
    return [period for period in account.periods if period.prepaid]


def timeline_for(account: OpenAccount, period: Period) -> Timeline:
    past = [summary for summary in account.history.summaries if summary.end <= period.scope.start]
    return timeline_of(account, account.context.compiled(period.scope), past, period.final)


def estimated_charges(account: OpenAccount) -> Decimal | None:
    """What the bills would fall by if every estimate proved to be nothing. None if there is no estimate."""
    doubtful = [period for period in prepaid_periods(account) if period.determinants.estimated]
    return sum((_estimated_part(account, period) for period in doubtful), NO_MONEY) if doubtful else None


def _estimated_part(account: OpenAccount, period: Period) -> Decimal:
    compiled, timeline = account.context.compiled(period.scope), timeline_for(account, period)
    timeline.delivered = timeline.delivered * (timeline.source >= Source.REGISTER)
    determinants = determinants_of(compiled.bucket_map, timeline)
    return max(NO_MONEY, period.total - compiled.price(determinants, period.carry_in, period.days, timeline).total)
