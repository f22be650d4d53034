"""Brings all of an account's open and correctable periods into line with its terms, its data and the clock."""

from datetime import date

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import scopes
from rating.accounts.state import Period
from rating.accounts.terms import Preferences, customer_on, terms_on
from rating.accounts.wallet import Revision
from rating.basics.cycles import NEVER, ONE_DAY, local_time
from rating.bill.billing import accrued_days, bill_period, closes_at, give_back, is_closed, withdraw
from rating.bill.carrying import carry_into
from rating.bill.findings import note_findings
from rating.bill.measuring import measure
from rating.bill.metering import metering_digest
from rating.bill.read_cycles import find_read_days
from rating.bill.reasons import TERMS_CHANGED, cause_of, reason_for
from rating.bill.resting import remember, rest, wake_if_needed
from rating.bill.sealing import note_sealed_rates, seal
from rating.bill.summary import summary_of
from rating.bill.unbroken import may_be_estimated
from rating.charges.compiled import CompiledTariff
from rating.charges.worksheet import Carry
from rating.determinants.estimation import Summary, highest_peak, usual_of
from rating.determinants.measure import Determinants


def rerate(account: OpenAccount, start: int = 0, end: int = 0, correction: bool = False) -> None:
    """`start` and `end` bound the meter data that has changed, if any."""
    running, history = account.running, account.history
    account.rerated = True
    wake_if_needed(account, start, end)
    _adopt_format_1(account)
    note_sealed_rates(account)
    resting = history.resting
    first, carry = (resting.until, resting.carry) if resting else (history.sealed_until, history.sealed_carry)
    find_read_days(account, first)
    old = {period.scope.start: period for period in account.recent_periods}
    summaries = {summary.start: summary for summary in history.summaries if summary.end > first}
    history.summaries = [summary for summary in history.summaries if summary.end <= first]
    periods: list[Period] = []
    due, reached, zone = NEVER, max(running.metered_until, account.clock), account.zone
    last: CompiledTariff | None = None
    for scope in scopes(account, first):
        if last:
            if (begins := local_time(scope.start, zone)) >= reached:
                due = min(due, begins + 1)
                break
            history.summaries.append(summaries.get(last.scope.start) or summary_of(periods[-1], last))
        last = compiled = account.context.compiled(scope)
        period = old.pop(scope.start, None) or Period(scope, Determinants.empty(compiled.bucket_map))
        # A demand register counts in every part of its cycle.
        touched = end > local_time(scope.cycle.start, zone) and start < local_time(scope.cycle.end, zone)
        customer, since = customer_on(history.terms, scope.start)
        carry = carry_into(account, scope, {} if since == scope.start else carry)
        past = [summary for summary in history.summaries if since <= summary.start]
        if _update(account, period, compiled, customer, past, carry, touched, correction):
            summaries.pop(scope.start, None)
        periods.append(period)
        carry = period.carry_out or {}
        if not period.final and not is_closed(account, compiled):
            due = min(due, closes_at(account, compiled))
    for period in old.values():
        withdraw(account, period)
        scope = period.scope
        if heirs := [each for each in periods if each.scope.start < scope.end and scope.start < each.scope.end]:
            _pass_alerts_on(period, heirs[0])
        else:
            note_findings(account, [], *(local_time(day, account.zone) for day in (scope.start, scope.end)))
    running.current = periods.pop() if periods else None
    if running.current and not running.current.final:
        running.current.carry_out = None
    history.earlier = periods
    if not account.is_trial:
        rest(account)
    seal(account)
    recent = [tariff for period in account.recent_periods for tariff in period.scope.tariffs]
    live = *(history.resting.tariffs if history.resting else ()), *recent
    running.tariffs = tuple(dict.fromkeys(live)) or running.tariffs
    running.facts_version = account.context.facts_version(running.tariffs)
    running.due = due
    remember(account)


def _pass_alerts_on(withdrawn: Period, heir: Period) -> None:
    """What was raised for days that another period now has is not raised again."""
    shift = (withdrawn.scope.start - heir.scope.start).days
    heir.capped_days |= withdrawn.capped_days << shift if shift >= 0 else withdrawn.capped_days >> -shift
    if heir.customer == withdrawn.customer:
        heir.raised |= {key: heir.raised.get(key, 0) | 1 for key, count in withdrawn.raised.items() if count % 2}


def _update(
    account: OpenAccount,
    period: Period,
    compiled: CompiledTariff,
    customer: str | None,
    past: list[Summary],
    carry: Carry,
    touched: bool,
    correction: bool,
) -> bool:
    """Returns False if the period stands as it was. `past` has the customer's periods before it."""
    bucket_map, determinants, provenance = compiled.bucket_map, period.determinants, compiled.provenance
    closed = is_closed(account, compiled)
    usual, metering = usual_of(past, compiled.limits), metering_digest(account, bucket_map.start, bucket_map.end)
    touched = touched or period.metering != metering
    cause, new_prices = cause_of(period, compiled, carry, touched), period.prices != provenance.prices
    if period.customer != customer:
        give_back(account, period)
        period.customer, period.usual_peak, cause, touched = customer, 0, TERMS_CHANGED, True
    other_hours = determinants.signature != bucket_map.signature
    if period.final and new_prices and not (cause or provenance.rerate_reasons or period.carry_out is None):
        # A changed tariff file alone leaves a final bill as it is, until `tallywatt rerate` asks for it.
        if other_hours:
            period.determinants = measure(account, compiled, past, closed, usual)[0]
        return True
    stale = (
        touched
        or other_hours
        or period.usual != usual
        or not period.revision
        or period.scope != compiled.scope
        or new_prices
    )
    # Estimates depend on other periods and on the clock, so a period that may have them is always looked at again.
    has_gaps = (closed or compiled.prepaid) and compiled.schedule.estimation and _has_gaps(account, period, compiled)
    preferences = _preferences(account, compiled.scope.end - ONE_DAY)
    as_priced = (period.preferences, period.days) == (preferences, accrued_days(account, compiled, determinants.latest))
    if as_priced and not (stale or has_gaps or cause or period.carry_out is None or (closed and not period.final)):
        return False
    stale = stale or bool(has_gaps and not _only_lags(account, period, compiled, closed))
    revision = _revision(period, compiled, correction)
    reason = reason_for(period, compiled, cause) if period.final else ""
    period.scope, period.carry_in, period.preferences = compiled.scope, carry, preferences
    period.prices, period.announced = provenance.prices, provenance.announced
    period.usual_peak = max(period.usual_peak, highest_peak(past[-12:]))
    timeline = None
    if stale or compiled.needs_timeline:
        period.determinants, timeline = measure(account, compiled, past, closed, usual)
        period.usual, period.metering = usual, metering
        note_findings(account, timeline.findings if timeline else [], bucket_map.start, bucket_map.end)
    bill_period(account, period, compiled, timeline, revision, reason)
    return True


def _has_gaps(account: OpenAccount, period: Period, compiled: CompiledTariff) -> bool:
    bucket_map, determinants = compiled.bucket_map, period.determinants
    return determinants.guessed or determinants.covered < min(bucket_map.end, account.clock) - bucket_map.start


def _only_lags(account: OpenAccount, period: Period, compiled: CompiledTariff, closed: bool) -> bool:
    """Whether it has undoubted data from its start until so lately that nothing is estimated yet."""
    determinants = period.determinants
    if not determinants.plain or determinants.guessed or determinants.zero_days:
        return False
    is_unbroken = determinants.covered == determinants.latest - compiled.bucket_map.start
    return is_unbroken and not may_be_estimated(account, compiled, determinants.latest, closed)


def _revision(period: Period, compiled: CompiledTariff, correction: bool) -> Revision | None:
    """Why a change in the period's total would be more than further use or time."""
    if compiled.scope.facts != (period.scope.facts if period.revision else ()):
        return "fee"
    provenance = compiled.provenance
    if period.revision and (period.prices, period.announced) != (provenance.prices, provenance.announced):
        return "price"
    if period.scope != compiled.scope:
        return "terms"
    return "data" if correction or period.final else None


def _adopt_format_1(account: OpenAccount) -> None:
    """Its final bills do not say what priced them. Unless an announcement has come since, they wait for a cause."""
    running, context = account.running, account.context
    unknown = [period for period in account.recent_periods if period.final and not period.announced]
    if unknown and running.facts_version == context.announcements_version(running.tariffs):
        for period in unknown:
            period.announced = context.compiled(period.scope).provenance.announced


def _preferences(account: OpenAccount, day: date) -> Preferences:
    terms = terms_on(account.history.terms, day)
    return terms.preferences if terms else Preferences()
