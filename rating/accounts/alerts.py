"""Alerts about a billing period. Each is raised once, and again only after its condition has cleared."""

from datetime import timedelta

from rating.accounts.case import Case
from rating.accounts.state import Period
from rating.cycles import DAY, HOUR, stamp
from rating.money import MICRO, kwh, kwh_text, text
from rating.pricing.plan import Plan
from rating.pricing.worksheet import Signal, Worksheet

SPIKE_FACTOR = 10
"""A peak is implausible at this many times the account's usual one."""
_LEAST_USUAL_PEAK = 5 * MICRO


def raise_alerts(case: Case, period: Period, plan: Plan, sheet: Worksheet, closed: bool) -> None:
    signals = _signals(period, plan, sheet, closed)
    raised = period.raised
    for kind, key, message in signals:
        if not raised.get(key, 0) % 2:
            raised[key] = raised.get(key, 0) + 1
            occasion = f"{period.scope.start}:{key}:{raised[key] // 2 + 1}"
            case.alert(kind, occasion, period.usage.latest or plan.layout.start, message)
    if len(raised) > len(signals):
        for key in raised.keys() - {signal.key for signal in signals}:
            raised[key] += raised[key] % 2
    if new_days := sheet.capped_days & ~period.capped_days:
        period.capped_days |= new_days
        _daily_caps(case, period, plan, new_days)


def _daily_caps(case: Case, period: Period, plan: Plan, days: int) -> None:
    ends = [*plan.layout.day_starts[1:], plan.layout.end]
    for index in (index for index in range(days.bit_length()) if days >> index & 1):
        day = period.scope.start + timedelta(index)
        case.alert(
            "rest_cap_reached", day, min(ends[index], period.usage.latest), f"The daily cap is reached for {day}."
        )


def _signals(period: Period, plan: Plan, sheet: Worksheet, closed: bool) -> list[Signal]:
    usage, layout, wishes = period.usage, plan.layout, period.preferences
    peak = max(usage.peak) * HOUR // layout.window
    signals = [*sheet.signals]
    if (threshold := wishes.demand_threshold_kw) is not None:
        # The member's own threshold takes the place of the tariff's price steps.
        signals = [signal for signal in signals if signal.kind != "demand_peak"]
        if kwh(peak) > threshold:
            message = f"Demand has reached {kwh_text(peak)} kW, over the threshold of {text(threshold)} kW."
            signals.append(Signal("demand_peak", "threshold", message))
    # A projection from less than a day would raise and clear the alert hour by hour.
    if wishes.budget and (period.projection if usage.covered >= DAY else sheet.total) > wishes.budget:
        message = f"This cycle is heading for ${period.projection}, over the budget of ${wishes.budget}."
        signals.append(Signal("budget", "budget", message))
    if peak > period.usual_peak:
        if period.usual_peak and peak > SPIKE_FACTOR * max(period.usual_peak, _LEAST_USUAL_PEAK):
            at = stamp(usage.peak_at[usage.peak.index(max(usage.peak))], layout.zone)
            message = (
                f"{kwh_text(peak)} kW at {at} is implausible beside {kwh_text(period.usual_peak)} kW. It is billed."
            )
            signals.append(Signal("spike", "spike", message))
        elif usage.covered >= DAY:
            period.usual_peak = peak
    if (missing := usage.latest - layout.start - usage.covered) > 0:
        signals.append(Signal("gap", "gap", f"{missing // 60} minutes before the latest reading have no meter data."))
    if sheet.lacking and (closed or usage.latest == layout.end):
        signals.append(Signal("missing_price", "price", f"The bill cannot be final. {' '.join(sheet.lacking)}"))
    elif closed and plan.metered and (not period.final or (plan.bills_demand and not usage.covered)):
        signals.append(
            Signal("service_order", "read", "The bill needs a read that cannot be estimated: visit the meter.")
        )
    return signals
