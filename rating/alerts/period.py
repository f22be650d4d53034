"""Alerts about a billing period. Each is raised once, and again only after its condition has cleared."""

from datetime import timedelta
from decimal import Decimal

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import Period
from rating.basics.cycles import DAY, HOUR, local_time, stamp
from rating.basics.money import MICRO, kwh, kwh_text, text
from rating.charges.compiled import CompiledTariff
from rating.charges.worksheet import Signal, Worksheet

SPIKE_FACTOR = 10
"""A peak is implausible at this many times the account's usual one."""
_LEAST_USUAL_PEAK = 5 * MICRO
_HIGH_BILL_AFTER = 7 * DAY
"""Before this much data, a projection is too rough to alarm anyone with."""


def raise_period_alerts(
    account: OpenAccount, period: Period, compiled: CompiledTariff, sheet: Worksheet, closed: bool
) -> None:
    signals = _signals(period, compiled, sheet, closed)
    raised = period.raised
    for kind, key, message in signals:
        if not raised.get(key, 0) % 2:
            raised[key] = raised.get(key, 0) + 1
            occasion = f"{period.scope.start}:{key}:{raised[key] // 2 + 1}"
            account.alert(kind, occasion, period.determinants.latest or compiled.bucket_map.start, message, period)
    if len(raised) > len(signals):
        for key in raised.keys() - {signal.key for signal in signals}:
            raised[key] += raised[key] % 2
    if new_days := sheet.capped_days & ~period.capped_days:
        period.capped_days |= new_days
        _daily_caps(account, period, compiled, new_days)
    if period.final and compiled.metered and account.context.policy.better_plan_saving:
        _ask_for_advice(account)


def _ask_for_advice(account: OpenAccount) -> None:
    """Pricing a year on every plan is slow, so it is only noted here, for `rating.plans.advice` to do later."""
    running = account.running
    if (latest := running.current) and not running.advice_due:
        until, past = latest.scope.end if latest.final else latest.scope.start, account.past(latest.scope.start)
        has_a_year = bool(past) and (until - past[0].start).days >= 365
        running.advice_due = has_a_year and local_time(until, account.zone) >= running.advice_after


def _daily_caps(account: OpenAccount, period: Period, compiled: CompiledTariff, days: int) -> None:
    ends = [*compiled.bucket_map.day_starts[1:], compiled.bucket_map.end]
    for index in (index for index in range(days.bit_length()) if days >> index & 1):
        day = period.scope.start + timedelta(index)
        account.alert(
            "rest_cap_reached",
            day,
            min(ends[index], period.determinants.latest),
            f"The daily cap is reached for {day}.",
            period,
        )


def _signals(period: Period, compiled: CompiledTariff, sheet: Worksheet, closed: bool) -> list[Signal]:
    determinants, bucket_map, wishes = period.determinants, compiled.bucket_map, period.preferences
    peak = max(determinants.peak) * HOUR // bucket_map.window
    signals = [*sheet.signals]
    if (threshold := wishes.demand_threshold_kw) is not None:
        # The member's own threshold takes the place of the tariff's price steps.
        signals = [signal for signal in signals if signal.kind != "demand_peak"]
        if kwh(peak) > threshold:
            message = f"Demand has reached {kwh_text(peak)} kW, over the threshold of {text(threshold)} kW."
            signals.append(Signal("demand_peak", "threshold", message))
    # A projection from less than a day would raise and clear the alert hour by hour.
    if wishes.budget and (period.projection if determinants.covered >= DAY else sheet.total) > wishes.budget:
        message = f"This cycle is heading for ${period.projection}, over the budget of ${wishes.budget}."
        signals.append(Signal("budget", "budget", message))
    if period.year_before and (signal := _high_bill(period, period.year_before)):
        signals.append(signal)
    if peak > period.usual_peak:
        if period.usual_peak and peak > SPIKE_FACTOR * max(period.usual_peak, _LEAST_USUAL_PEAK):
            at = stamp(determinants.peak_at[determinants.peak.index(max(determinants.peak))], bucket_map.zone)
            message = (
                f"{kwh_text(peak)} kW at {at} is implausible beside {kwh_text(period.usual_peak)} kW. It is billed."
            )
            signals.append(Signal("spike", "spike", message))
        elif determinants.covered >= DAY:
            period.usual_peak = peak
    if (missing := determinants.latest - bucket_map.start - determinants.covered) > 0:
        signals.append(Signal("gap", "gap", f"{missing // 60} minutes before the latest reading have no meter data."))
    if sheet.lacking and (closed or determinants.latest == bucket_map.end):
        signals.append(Signal("missing_price", "price", f"The bill cannot be final. {' '.join(sheet.lacking)}"))
    elif closed and compiled.metered and (not period.final or (compiled.bills_demand and not determinants.covered)):
        signals.append(
            Signal("service_order", "read", "The bill needs a read that cannot be estimated: visit the meter.")
        )
    return signals


def _high_bill(period: Period, year_before: Decimal) -> Signal | None:
    """Once raised, it stays so for the period: a projection near the limit would cross it again and again."""
    percent = period.preferences.high_bill_percent
    figure = period.projection if period.determinants.covered >= _HIGH_BILL_AFTER else period.total
    if period.raised.get("high_bill") or (percent and 0 < year_before < figure * 100 / (100 + percent)):
        verb = "has cost" if period.final else "is heading for"
        message = f"This cycle {verb} ${period.projection}. The same one a year before cost ${year_before}."
        return Signal("high_bill", "high_bill", message)
    return None
