"""Charges for energy bought or sold outside the plan's own prices."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import timedelta
from decimal import Decimal
from functools import cache, partial

from rating.basics.cycles import HOUR, days_between, stamp
from rating.basics.money import ZERO, apportion, kwh, micro, rounded
from rating.charges.kinds.basic import energy_in
from rating.charges.slices import Slice
from rating.charges.span import Span, compile_charge
from rating.charges.worksheet import Step, Worksheet
from rating.determinants.tallies import HourlyExportTally
from tariffs.schema.attributes import AttributeFault
from tariffs.schema.charges.basic import Energy
from tariffs.schema.charges.supply import (
    AllottedEnergy,
    ComponentCredit,
    HourlyExport,
    IndexedEnergy,
    Measured,
    OwnGeneration,
)
from tariffs.schema.values import Price, resolve


@compile_charge.register
def _measured(charge: Measured, span: Span) -> Step:
    return span.line(charge.unit, charge.rate).constant(span.number(charge.quantity) * span.measured_share)


@compile_charge.register
def _allotted_energy(charge: AllottedEnergy, span: Span) -> Step:
    allotted, buckets = micro(span.number(charge.kwh) * span.measured_share), span.buckets()
    by_time = [_slots_in(span, [bucket]) for bucket in buckets]

    def step(sheet: Worksheet) -> None:
        billed, received = sheet.billed.copy(), sheet.received.copy()
        used = [billed[bucket] for bucket in buckets]
        covered = min(allotted, sum(used))
        weights = used if any(used) else by_time
        shares = zip(buckets, apportion(covered, weights), apportion(allotted - covered, weights), strict=True)
        for bucket, offset, excess in shares:
            billed[bucket] -= offset
            received[bucket] += excess
        sheet.billed, sheet.received = billed, received

    return step


@compile_charge.register
def _component_credit(charge: ComponentCredit, span: Span) -> Step:
    allotted = micro(span.number(charge.kwh) * span.measured_share)
    meters, rates, indexed = [], [], []
    each_slice = (span.over(range(index, index + 1)) for index in span.slices)
    for part, energy, components in _schedule_prices(each_slice):
        meters.append(energy_in(energy.of, part.buckets(energy.periods)))
        rate = -sum((components.get(name, ZERO) for name in charge.components), ZERO)
        # Where an index stands in for these components, it is the index that is not paid. The plan's own price then
        # returns for any other component that the index stands in for.
        if replaced := _replaced_by_index(part.first, charge.components):
            printed = resolve(energy.rates[0], part.first.given).components
            rate += sum((amount for name, amount in printed if name in replaced - set(charge.components)), ZERO)
        rates.append(rate)
        indexed.append(("index", part.slices.start) if replaced else None)
    form_at = cache(partial(span.line, "kWh"))

    def step(sheet: Worksheet) -> None:
        used, by_rate = [max(meter(sheet), 0) for meter in meters], Counter[Decimal]()
        for rate, index, share in zip(rates, indexed, apportion(min(allotted, sum(used)), used), strict=True):
            # Until the index is given, nothing is charged that could be given back.
            if index is None or index in sheet.figures:
                by_rate[rate - sheet.figures.get(index, ZERO)] += share
        for rate, share in by_rate.items():
            if rate:
                form_at(rate).post_energy(sheet, share)

    return step


def _replaced_by_index(part: Slice, components: tuple[str, ...]) -> set[str]:
    """All that a rider removes, if it prices energy by an index in place of one of these components."""
    removed = {
        name
        for _, version, charge in part.charges()
        if isinstance(charge, IndexedEnergy)
        for name in version.removes_components
    }
    return set() if removed.isdisjoint(components) else removed


@compile_charge.register
def _own_generation(charge: OwnGeneration, span: Span) -> Step:
    lines = []
    for part, energy, components in _schedule_prices(span.pieces(_energy_prices)):
        kept = {name: amount for name, amount in components.items() if name not in charge.without}
        price = Price(total=sum(kept.values(), ZERO), components=kept)
        for period in energy.periods or span.bucket_map.periods:
            if period not in charge.kwh:
                raise AttributeFault(f"{span.tariff.id} gives no generator output for the period {period}")
            if slots := _slots_in(span, part.buckets((period,))):
                # The output is given for the whole period, which a change of season can split.
                held = [span.bucket_map.buckets((period,), range(each, each + 1))[0] for each in span.tariff_slices]
                output = span.number(charge.kwh[period]) * slots / _slots_in(span, held)
                description = f"{charge.description}, {period.replace('_', ' ')}"
                lines.append((part.line("kWh", price, period, description), output))

    def step(sheet: Worksheet) -> None:
        for form, output in lines:
            form.post(sheet, output)

    return step


@compile_charge.register
def _indexed_energy(charge: IndexedEnergy, span: Span) -> Step:
    def kept(price: Decimal) -> Decimal:
        return price if charge.round_to is None else rounded(price, charge.round_to)

    loss_factor = span.number(charge.loss_factor)
    stated = None if charge.load_factor is None else span.number(charge.load_factor)
    with_losses = kept(span.number(charge.index) * loss_factor)
    prices = [kept(with_losses * (100 + band.adjust) / 100) for band in charge.bands] or [with_losses]
    forms = [span.line("kWh", price + kept(price * charge.fee / 100)) for price in prices]
    tops = [band.up_to for band in charge.bands[:-1]]
    energy, lacking = energy_in("billed", span.buckets()), _months_without(charge.index.adjustment, span)
    windows = (span.bucket_map.end - span.bucket_map.start) // span.bucket_map.window
    span.setting.bills_demand |= bool(tops) and stated is None

    def step(sheet: Worksheet) -> None:
        load_factor, peak = stated, max(sheet.determinants.peak)
        if load_factor is None:
            load_factor = Decimal(100 * sum(sheet.determinants.delivered)) / (peak * windows) if peak else ZERO
        form = forms[bisect_left(tops, load_factor)]
        form.post_energy(sheet, energy(sheet))
        for index in span.slices:
            sheet.figures["index", index] = form.rate
        sheet.lacking += lacking

    return step


def _months_without(name: str, span: Span) -> tuple[str, ...]:
    given = {day.replace(day=1) for day in span.adjustments[name]}
    months = {day.replace(day=1) for day in days_between(span.first.start, span.first.start + timedelta(span.days))}
    return tuple(
        f"{span.charge.description} is at an earlier month's price: no adjustment event has given {name} for "
        f"{month:%Y-%m}."
        for month in sorted(months - given)
    )


@compile_charge.register
def _hourly_export(charge: HourlyExport, span: Span) -> Step:
    start, end = span_instants(span)
    hours, less = range(start, end, HOUR), span.number(charge.less)
    posted = span.setting.announcements.market_prices.get(charge.market, {})
    prices = tuple(posted[hour] - less if hour in posted else None for hour in hours)
    known, unpriced = [price for price in prices if price is not None], [hour for hour in hours if hour not in posted]
    mean = sum(known, ZERO) / max(len(known), 1)
    form, exported = span.line("period"), energy_in("received", span.buckets())
    figures = span.keep(HourlyExportTally(start, prices))

    def step(sheet: Worksheet) -> None:
        sold, credit, sold_unpriced, first_unpriced, _ = figures(sheet)
        timeless = max(exported(sheet) - int(sold), 0)
        if timeless and unpriced:
            lacks_prices(sheet, span, charge.market, len(unpriced), unpriced[0])
        elif sold_unpriced:
            lacks_prices(sheet, span, charge.market, int(sold_unpriced), int(first_unpriced))
        form.post_lump(sheet, -credit - kwh(timeless) * mean)

    return step


def lacks_prices(sheet: Worksheet, span: Span, market: str, hours: int, first: int) -> None:
    """Keeps the bill from being final."""
    sheet.lacking += (
        f"{span.charge.description} is incomplete: no market_prices event has given {market} for "
        f"{hours} of its hours, the first at {stamp(first, span.bucket_map.zone)}.",
    )


def span_instants(span: Span) -> tuple[int, int]:
    edges = [*span.bucket_map.day_starts, span.bucket_map.end]
    return edges[span.first_day], edges[span.first_day + span.days]


def _schedule_prices(pieces: Iterable[Span]) -> Iterator[tuple[Span, Energy, dict[str, Decimal]]]:
    for piece in pieces:
        yield from ((piece, charge, components) for charge, components in _energy_prices(piece.first))


def _energy_prices(part: Slice) -> list[tuple[Energy, dict[str, Decimal]]]:
    """The schedule's unbundled prices for energy used, less what riders have removed."""
    return [
        (charge, dict(part.as_billed(figure, tariff).components))
        for tariff, _, charge in part.charges()
        if tariff.kind == "schedule" and isinstance(charge, Energy) and charge.of != "received"
        if (figure := resolve(charge.rates[0], part.given)).components
    ]


def _slots_in(span: Span, buckets: list[int]) -> int:
    return int(span.bucket_map.masks(span.bucket_map.grain)[buckets].sum())
