"""Brings all of an account's open and correctable periods into line with its terms, its data and the clock."""

from collections.abc import Iterator
from datetime import date

from msgspec import structs

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import scopes
from rating.accounts.state import Period
from rating.accounts.terms import Preferences, terms_on
from rating.basics.cycles import HOUR, NEVER, ONE_DAY, local_time
from rating.bill.billing import accrued_days, bill_period, closes_at, is_closed, withdraw
from rating.bill.measuring import timeline_of
from rating.bill.sealing import seal
from rating.charges.compiled import CompiledTariff
from rating.charges.scope import EpisodeFact, Fact, Scope
from rating.charges.worksheet import Carry
from rating.determinants.estimation import Summary
from rating.determinants.measure import Determinants, determinants_of


def rerate(account: OpenAccount, start: int = 0, end: int = 0, correction: bool = False) -> None:
    """`start` and `end` bound the meter data that has changed, if any."""
    running, history = account.running, account.history
    account.rerated = True
    old = {period.scope.start: period for period in account.periods}
    repriced = running.facts_version != account.context.facts_version(running.tariffs)
    history.summaries = past = [summary for summary in history.summaries if summary.end <= history.sealed_until]
    periods: list[Period] = []
    carry, due = history.sealed_carry, NEVER
    for scope in _with_facts(account):
        if periods and (begins := local_time(scope.start, account.zone)) >= max(running.metered_until, account.clock):
            due = min(due, begins + 1)
            break
        compiled = account.context.compiled(scope)
        period = old.pop(scope.start, None) or Period(scope, Determinants.empty(compiled.bucket_map))
        touched = start < compiled.bucket_map.end and end > compiled.bucket_map.start
        _update(account, period, compiled, carry, touched, repriced, correction)
        periods.append(period)
        past.append(_summary(period, compiled))
        carry = period.carry_out or {}
        if not is_closed(account, compiled) and not period.final:
            due = min(due, closes_at(account, compiled))
    for period in old.values():
        withdraw(account, period)
    running.current = periods.pop() if periods else None
    if running.current:
        running.current.carry_out = None
        past.pop()
    history.earlier = periods
    seal(account)
    live = [period.scope.product for period in account.periods]
    running.tariffs = tuple(dict.fromkeys(tariff for product in live for tariff in product.tariffs)) or running.tariffs
    running.facts_version = account.context.facts_version(running.tariffs)
    running.due = due


def _update(
    account: OpenAccount,
    period: Period,
    compiled: CompiledTariff,
    carry: Carry,
    touched: bool,
    repriced: bool,
    correction: bool,
) -> None:
    bucket_map, determinants, past, closed = (
        compiled.bucket_map,
        period.determinants,
        account.history.summaries,
        is_closed(account, compiled),
    )
    # Estimates depend on other periods and on the clock, so a period that may have them is always measured again.
    gaps = determinants.guessed or determinants.covered < min(bucket_map.end, account.clock) - bucket_map.start
    stale = (
        touched
        or not period.revision
        or period.scope != compiled.scope
        or determinants.signature != bucket_map.signature
        or compiled.needs_timeline
        or bool(compiled.schedule.estimation and gaps and (closed or compiled.prepaid))
    )
    preferences = _preferences(account, compiled.scope.end - ONE_DAY)
    as_priced = (period.carry_in, period.preferences, period.days) == (
        carry,
        preferences,
        accrued_days(account, compiled, determinants.latest),
    )
    if as_priced and not (stale or repriced or period.carry_out is None or (closed and not period.final)):
        return
    correction = correction or repriced or period.final or period.scope != compiled.scope
    period.scope, period.carry_in, period.preferences = compiled.scope, carry, preferences
    period.usual_peak = max([period.usual_peak, *(max(summary.peaks.values()) for summary in past[-12:])])
    timeline = None
    if stale:
        timeline = timeline_of(account, compiled, past, closed)
        period.determinants = determinants_of(bucket_map, timeline)
    bill_period(account, period, compiled, timeline, correction)


def _preferences(account: OpenAccount, day: date) -> Preferences:
    terms = terms_on(account.history.terms, day)
    return terms.preferences if terms else Preferences()


def _with_facts(account: OpenAccount) -> Iterator[Scope]:
    history = account.history
    for scope in scopes(history.terms, history.sealed_until):
        facts = tuple(fact for fact in history.facts if _bears_on(fact, scope, account))
        yield structs.replace(scope, facts=facts) if facts else scope


def _bears_on(fact: Fact, scope: Scope, account: OpenAccount) -> bool:
    if isinstance(fact, EpisodeFact):
        return fact.start < local_time(scope.end, account.zone) and fact.end > local_time(scope.start, account.zone)
    return scope.start <= fact.on < scope.end


def _summary(period: Period, compiled: CompiledTariff) -> Summary:
    scope, determinants = period.scope, period.determinants
    energy = {name: sum(determinants.delivered[buckets]) for name, buckets in compiled.period_buckets}
    peaks = {
        name: max(determinants.peak[buckets]) * HOUR // compiled.bucket_map.window
        for name, buckets in compiled.period_buckets
    }
    return Summary(scope.start, scope.end, scope.cycle, determinants.covered, energy, peaks)
