"""Brings all of an account's open and correctable periods into line with its terms, its data and the clock."""

from collections.abc import Iterator
from datetime import date

from msgspec import structs

from rating.accounts.billing import accrued_days, closes_at, is_closed, settle, withdraw
from rating.accounts.case import Case
from rating.accounts.measuring import timeline_of
from rating.accounts.sealing import seal
from rating.accounts.silence import watch_for_silence
from rating.accounts.state import Period
from rating.accounts.terms import Preferences, scopes, terms_on
from rating.cycles import HOUR, NEVER, ONE_DAY, local_time
from rating.metering.estimation import Summary
from rating.metering.usage import Usage, usage_of
from rating.pricing.plan import Plan
from rating.pricing.scope import EpisodeFact, Fact, Scope
from rating.pricing.worksheet import Carry


def rework(case: Case, start: int = 0, end: int = 0, correction: bool = False) -> None:
    """`start` and `end` bound the meter data that has changed, if any."""
    head, history = case.head, case.history
    case.reworked = True
    old = {period.scope.start: period for period in case.periods}
    repriced = head.news != case.desk.news(head.tariffs)
    history.summaries = past = [summary for summary in history.summaries if summary.end <= history.sealed_until]
    periods: list[Period] = []
    carry, due = history.sealed_carry, NEVER
    for scope in _with_facts(case):
        if periods and (begins := local_time(scope.start, case.zone)) >= max(head.frontier, case.desk.bulletin.clock):
            due = min(due, begins + 1)
            break
        plan = case.desk.plan(scope)
        period = old.pop(scope.start, None) or Period(scope, Usage.empty(plan.layout))
        touched = start < plan.layout.end and end > plan.layout.start
        _update(case, period, plan, carry, touched, repriced, correction)
        periods.append(period)
        past.append(_summary(period, plan))
        carry = period.carry_out or {}
        if not is_closed(case, plan) and not period.final:
            due = min(due, closes_at(case, plan))
    for period in old.values():
        withdraw(case, period)
    head.current = periods.pop() if periods else None
    if head.current:
        head.current.carry_out = None
        past.pop()
    history.earlier = periods
    seal(case)
    live = [period.scope.product for period in case.periods]
    head.tariffs = tuple(dict.fromkeys(tariff for product in live for tariff in product.tariffs)) or head.tariffs
    head.news = case.desk.news(head.tariffs)
    head.due = min(due, watch_for_silence(case))


def _update(
    case: Case, period: Period, plan: Plan, carry: Carry, touched: bool, repriced: bool, correction: bool
) -> None:
    layout, usage, past, closed = plan.layout, period.usage, case.history.summaries, is_closed(case, plan)
    # Estimates lean on other periods and on the clock, so a period that may have them is always measured again.
    gaps = usage.guessed or usage.covered < min(layout.end, case.desk.bulletin.clock) - layout.start
    stale = (
        touched
        or not period.revision
        or period.scope != plan.scope
        or usage.signature != layout.signature
        or plan.needs_timeline
        or bool(plan.schedule.estimation and gaps and (closed or plan.prepaid))
    )
    preferences = _preferences(case, plan.scope.end - ONE_DAY)
    as_priced = (period.carry_in, period.preferences, period.days) == (
        carry,
        preferences,
        accrued_days(case, plan, usage.latest),
    )
    if as_priced and not (stale or repriced or period.carry_out is None or (closed and not period.final)):
        return
    correction = correction or repriced or period.final or period.scope != plan.scope
    period.scope, period.carry_in, period.preferences = plan.scope, carry, preferences
    period.usual_peak = max([period.usual_peak, *(max(summary.peaks.values()) for summary in past[-12:])])
    timeline = None
    if stale:
        timeline = timeline_of(case, plan, past, closed)
        period.usage = usage_of(layout, timeline)
    settle(case, period, plan, timeline, correction)


def _preferences(case: Case, day: date) -> Preferences:
    terms = terms_on(case.history.terms, day)
    return terms.preferences if terms else Preferences()


def _with_facts(case: Case) -> Iterator[Scope]:
    history = case.history
    for scope in scopes(history.terms, history.sealed_until):
        facts = tuple(fact for fact in history.facts if _bears_on(fact, scope, case))
        yield structs.replace(scope, facts=facts) if facts else scope


def _bears_on(fact: Fact, scope: Scope, case: Case) -> bool:
    if isinstance(fact, EpisodeFact):
        return fact.start < local_time(scope.end, case.zone) and fact.end > local_time(scope.start, case.zone)
    return scope.start <= fact.on < scope.end


def _summary(period: Period, plan: Plan) -> Summary:
    scope, usage = period.scope, period.usage
    energy = {name: sum(usage.delivered[buckets]) for name, buckets in plan.period_buckets}
    peaks = {name: max(usage.peak[buckets]) * HOUR // plan.layout.window for name, buckets in plan.period_buckets}
    return Summary(scope.start, scope.end, scope.cycle, usage.covered, energy, peaks)
