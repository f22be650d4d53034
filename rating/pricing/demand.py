"""Billing demands: from the peaks of a period to the kW or kVA that is charged."""

from collections.abc import Callable
from decimal import Decimal

from rating.cycles import HOUR, Cycle
from rating.metering.layout import Layout
from rating.metering.usage import Usage
from rating.money import ZERO, kwh, rounded
from rating.pricing.span import Span
from rating.pricing.worksheet import Worksheet
from tariffs.schema.attributes import Attributes
from tariffs.schema.demand import Demand, Ratchet


def unit_of(demand: Demand, attributes: Attributes) -> str:
    return "kVA" if demand.kva_if and attributes[demand.kva_if] is True else demand.unit


def billing_demand(span: Span, name: str) -> Callable[[Worksheet], Decimal]:
    """A period has one figure for each demand, however its prices divide it."""
    span.setting.bills_demand = True
    demand = span.first.demands[name]
    # A sum over days is the exception: each day is priced in its own span.
    days = slice(span.first_day, span.first_day + span.days) if demand.measure == "daily_sum" else slice(None)
    measure = _measure(demand, span.layout, unit_of(demand, span.attributes), days)
    floor, cycle = span.number(demand.floor), span.scope.cycle
    key = (name, id(demand), days.start, floor)

    def figure(sheet: Worksheet) -> Decimal:
        if key not in sheet.figures:
            value = measure(sheet.usage)
            for adjust in sheet.demand_adjustments:
                value = adjust(name, value)
            if demand.round_to is not None:
                value = rounded(value, demand.round_to)
            if demand.ratchet:
                value = max(value, ratchet(sheet, f"ratchet.{name}", demand.ratchet, cycle, value))
            sheet.figures[key] = max(value, floor)
        return sheet.figures[key]

    return figure


def ratchet(sheet: Worksheet, name: str, rule: Ratchet, cycle: Cycle, value: Decimal) -> Decimal:
    """Returns the floor that earlier periods set, and hands on the peaks that can still set one."""
    oldest = cycle.number - rule.cycles
    peaks = {number: peak for number, peak in sheet.carry_in.get(name, {}).items() if int(number) >= oldest}
    floor = max(peaks.values(), default=ZERO) * rule.share
    if not rule.months or cycle.month in rule.months:
        value = max(value, peaks.get(str(cycle.number), ZERO))
        peaks = {number: peak for number, peak in peaks.items() if peak > value} | {str(cycle.number): value}
    sheet.carry(name, peaks)
    return floor


def _measure(demand: Demand, layout: Layout, unit: str, days: slice) -> Callable[[Usage], Decimal]:
    buckets, windows_an_hour = layout.buckets(demand.periods), HOUR // layout.window
    if demand.measure != "peak":
        index = layout.needs.daily_peaks.index(demand.periods)
        counted = sum(not demand.periods or not periods.isdisjoint(demand.periods) for periods in layout.day_periods)
        divisor = max(counted, 1) if demand.measure == "daily_average" else 1
        return lambda usage: kwh(sum(usage.daily_peaks[index][days]) * windows_an_hour) / divisor
    if unit == "kVA":

        def kva(usage: Usage) -> Decimal:
            squared = max(
                [usage.kva_peak[bucket][0] ** 2 + usage.kva_peak[bucket][1] ** 2 for bucket in buckets], default=0
            )
            return Decimal(squared).sqrt() * kwh(windows_an_hour)

        return kva
    return lambda usage: kwh(max([usage.peak[bucket] for bucket in buckets], default=0) * windows_an_hour)
