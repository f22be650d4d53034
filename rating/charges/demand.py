"""Billing demands: from the peaks of a period to the kW or kVA that is charged."""

from collections.abc import Callable
from decimal import Decimal
from math import isqrt

from rating.basics.cycles import HOUR, Cycle
from rating.basics.money import ZERO, kwh, rounded
from rating.charges.span import Span
from rating.charges.worksheet import Worksheet
from rating.determinants.buckets import BucketMap
from rating.determinants.measure import Determinants
from rating.determinants.tallies import ReactivePeakTally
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
    unit = unit_of(demand, span.attributes)
    measure = _measure(demand, span.bucket_map, unit, days)
    reactive = _reactive(demand, span) if unit == "kvar" else None
    share = span.number(demand.ratchet.share) if demand.ratchet else ZERO
    floor, cycle = span.number(demand.floor), span.scope.cycle
    key = f"{name} {id(demand)} {unit} {days.start} {floor} {share}"

    def figure(sheet: Worksheet) -> Decimal:
        if key not in sheet.figures:
            value = reactive(sheet) if reactive else measure(sheet.determinants)
            for adjust in sheet.demand_adjustments:
                value = adjust(name, value)
            if demand.round_to is not None:
                value = rounded(value, demand.round_to)
            if demand.ratchet:
                value = max(value, share * ratchet(sheet, f"ratchet.{name}", demand.ratchet, cycle, value))
            sheet.figures[key] = max(value, floor)
        return sheet.figures[key]

    return figure


def ratchet(sheet: Worksheet, name: str, rule: Ratchet, cycle: Cycle, value: Decimal) -> Decimal:
    """Returns the highest peak of earlier periods, and hands on the peaks that can still be that."""
    oldest = cycle.number - rule.cycles
    peaks = {number: peak for number, peak in sheet.carry_in.get(name, {}).items() if int(number) >= oldest}
    highest = max(peaks.values(), default=ZERO)
    if not rule.months or cycle.month in rule.months:
        value = max(value, peaks.get(str(cycle.number), ZERO))
        peaks = {number: peak for number, peak in peaks.items() if peak > value} | {str(cycle.number): value}
    sheet.carry(name, peaks)
    return highest


def _reactive(demand: Demand, span: Span) -> Callable[[Worksheet], Decimal]:
    peaks = span.keep(ReactivePeakTally())
    bucket_map, buckets = span.bucket_map, span.bucket_map.buckets(demand.periods)

    def kvar(sheet: Worksheet) -> Decimal:
        if sheet.determinants.lacks_kvarh:
            sheet.notices += ("This plan bills reactive demand, but none is billed where the meter data has no kvarh.",)
        by_bucket = peaks(sheet)
        return kwh(int(max([by_bucket[bucket] for bucket in buckets], default=0)) * HOUR // bucket_map.window)

    return kvar


def _measure(demand: Demand, bucket_map: BucketMap, unit: str, days: slice) -> Callable[[Determinants], Decimal]:
    buckets, windows_an_hour = bucket_map.buckets(demand.periods), HOUR // bucket_map.window
    if demand.measure != "peak":
        index = bucket_map.needs.daily_peaks.index(demand.periods)
        counted = sum(
            not demand.periods or not periods.isdisjoint(demand.periods) for periods in bucket_map.day_periods
        )
        divisor = max(counted, 1) if demand.measure == "daily_average" else 1
        return lambda determinants: kwh(sum(determinants.daily_peaks[index][days]) * windows_an_hour) / divisor
    if unit == "kVA":

        def kva(determinants: Determinants) -> Decimal:
            squared = max(
                [determinants.kva_peak[bucket][0] ** 2 + determinants.kva_peak[bucket][1] ** 2 for bucket in buckets],
                default=0,
            )
            # A whole-number root is many times quicker than Decimal's, and this one is right to 26 places of a kVA.
            return Decimal(isqrt(squared * 10**40) * windows_an_hour).scaleb(-26)

        return kva
    return lambda determinants: kwh(max([determinants.peak[bucket] for bucket in buckets], default=0) * windows_an_hour)
