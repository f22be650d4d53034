"""Charges that reach from one cycle into the next: energy banks, carried credit and annual minimums."""

from datetime import date, timedelta
from decimal import Decimal
from itertools import groupby

from rating.basics.cycles import ONE_DAY, days_between, local_time, months_after
from rating.basics.money import ONE, ZERO, apportion, cents, kwh, micro
from rating.charges.demand import billing_demand
from rating.charges.kinds.basic import energy_in
from rating.charges.span import Span, compile_charge
from rating.charges.worksheet import Step, Worksheet
from tariffs.schema.attributes import AttributeFault
from tariffs.schema.calendar import ALL_HOURS
from tariffs.schema.charges.basic import Energy
from tariffs.schema.charges.carried import (
    AnnualMinimum,
    BankPayout,
    CarriedCredit,
    CostRecovery,
    EnergyBank,
    LockedExport,
)
from tariffs.schema.values import FromAdjustment, NotGiven, resolve
from tariffs.schema.walk import walk

_YEAR = 12


@compile_charge.register
def _energy_bank(charge: EnergyBank, span: Span) -> Step:
    bucket_map, netted, own = span.bucket_map, _netted_slices(span), set(span.buckets())
    banks = _banks(charge, span)
    buckets_of = {bank: bucket_map.buckets(periods, netted) for bank, periods in banks.items()}
    bank_of = {name: bank for bank, periods in banks.items() for name in (bank, *periods)}
    # After a change of schedule, kWh banked in a period that no longer exists go to the one for all other hours.
    hours = span.first.calendar.periods
    heir = bank_of[next((name for name, rules in hours.items() if rules == "otherwise"), bucket_map.periods[-1])]

    def step(sheet: Worksheet) -> None:
        banked = dict.fromkeys(banks, 0)
        for name, energy in sheet.carry_out.get(charge.code, {}).items():
            banked[bank_of.get(name, heir)] += micro(energy)
        billed, received = sheet.billed.copy(), sheet.received.copy()
        for bank, buckets in buckets_of.items():
            nets = [billed[bucket] - received[bucket] if bucket in own else billed[bucket] for bucket in buckets]
            due = sum(nets) - banked[bank]
            banked[bank] = max(-due, 0)
            for bucket, left in zip(buckets, apportion(max(due, 0), [max(net, 0) for net in nets]), strict=True):
                billed[bucket] = left
        for bucket in own:
            received[bucket] = 0
        sheet.billed, sheet.received = billed, received
        sheet.carry(charge.code, {name: kwh(energy) for name, energy in banked.items() if energy})

    return step


def _netted_slices(span: Span) -> range:
    """A period has one netting, so exports under a rider that is held for part of it offset the use of all of it."""
    slices, start, stop = span.setting.slices, span.slices.start, span.slices.stop
    held = span.tariff_slices
    return range(start if start - 1 in held else 0, stop if stop in held else len(slices))


def _banks(charge: EnergyBank, span: Span) -> dict[str, tuple[str, ...]]:
    """Each bank's name, with the time-of-use periods that are netted together in it."""
    periods = span.bucket_map.periods
    if charge.netted_by == "period":
        return {name: (name,) for name in periods}
    alike: dict[tuple[Decimal, ...], list[str]] = {}
    for name in periods:
        prices = (
            resolve(rate, part.given).amount
            for part in span.setting.slices
            for _, _, each in part.charges()
            if isinstance(each, Energy) and each.periods and name in each.periods
            for rate in each.rates
        )
        alike.setdefault(tuple(prices), []).append(name)
    if len(alike) == 1:
        return dict.fromkeys(ALL_HOURS.periods, periods)
    return {names[0]: tuple(names) for names in alike.values()}


@compile_charge.register
def _bank_payout(charge: BankPayout, span: Span) -> Step | None:
    late = charge.named_by_closing_read and span.scope.cycle.starts_on_the_first
    months = tuple((month - 2) % _YEAR + 1 for month in charge.months) if late else charge.months
    if not span.last or not (_ends(span) or _ends_cycle_of(months, span)):
        return None
    try:
        _check_fresh(charge, span)
        form, lacking = span.line("kWh", charge.rate), ""
    except NotGiven as absent:
        form, lacking = None, f"{charge.description} is not billed: no {absent.event} event has given {absent.name}."

    def step(sheet: Worksheet) -> None:
        if banked := sum(sheet.carry_out.get(charge.bank, {}).values(), ZERO):
            if form:
                form.post(sheet, -banked)
            else:
                sheet.lacking += (lacking,)
            sheet.carry(charge.bank, {})

    return step


def _check_fresh(charge: BankPayout, span: Span) -> None:
    """Last year's price must not stand in for this year's."""
    if charge.fresh_months:
        oldest, given = months_after(span.scope.end, -charge.fresh_months), span.adjustments
        for name in (part.adjustment for _, part in walk(charge.rate) if isinstance(part, FromAdjustment)):
            if not any(oldest <= start < span.scope.end for start in given.get(name, ())):
                raise NotGiven("adjustment", f"{name} since {oldest}", required=True)


@compile_charge.register
def _locked_export(charge: LockedExport, span: Span) -> Step:
    locked_on = _date(span, charge.attribute)
    counted = charge.counted_from and span.attributes.get(charge.counted_from) and _date(span, charge.counted_from)
    years = int(span.number(charge.years))
    if (counted or locked_on).year + years > date.max.year:
        raise AttributeFault(f"the term that attribute {charge.attribute} starts ends too far in the future")
    unlocked = months_after(counted or locked_on, _YEAR * years) if years > 0 else date.min
    given = span.adjustments.get(charge.adjustment, {})

    def price_on(day: date) -> tuple[int, Decimal | None]:
        day = locked_on if day < unlocked else day
        begun = [start for start in given if start.year == day.year and start <= day]
        return day.year, charge.by_year.get(day.year, given[max(begun)] if begun else None)

    parts, zone = [], span.bucket_map.zone
    for (year, rate), group in groupby(
        days_between(span.first.start, span.first.start + timedelta(span.days)), price_on
    ):
        days, description = list(group), f"{charge.description} at the {year} rate"
        form = None if rate is None else span.line("kWh", rate, description=description)
        lacking = f"{description} is not billed: no adjustment event has given {charge.adjustment} for {year}."
        parts.append((form, lacking, local_time(days[0], zone), local_time(days[-1] + ONE_DAY, zone)))
    # A term can end on any day, where the period has no slice.
    if by_date := len(parts) > 1:
        span.need_timeline()
    exported = energy_in("received", span.buckets())

    def step(sheet: Worksheet) -> None:
        timeline = sheet.timeline if by_date else None
        for form, lacking, start, end in parts:
            energy = int(timeline.received[timeline.slots(start, end)].sum()) if timeline else exported(sheet)
            if form:
                form.post_energy(sheet, -energy)
            elif energy:
                sheet.lacking += (lacking,)

    return step


def _date(span: Span, attribute: str) -> date:
    if not isinstance(day := span.attributes[attribute], date):
        raise AttributeFault(f"attribute {attribute} must be of type date")
    return day


@compile_charge.register
def _carried_credit(charge: CarriedCredit, span: Span) -> Step | None:
    if not span.last:
        return None
    brought = span.line("period", suffix="brought_forward", description=f"{charge.description} brought forward")
    carried = span.line("period", suffix="carried_forward", description=f"{charge.description} carried forward")
    refund, most_carried = charge.refund, Decimal("Infinity")
    if _ends(span):
        most_carried = ZERO
    elif refund and _ends_cycle_of(refund.months, span) and (not refund.attribute or span.attributes[refund.attribute]):
        most_carried = refund.above

    def step(sheet: Worksheet) -> None:
        if credit := sheet.carry_in.get(charge.code):
            brought.post_lump(sheet, -credit["dollars"])
            sheet.carry(charge.code, {})
        if ZERO < -sheet.total <= most_carried:
            sheet.carry(charge.code, {"dollars": -sheet.total})
            carried.post_lump(sheet, -sheet.total)

    return step


@compile_charge.register
def _cost_recovery(charge: CostRecovery, span: Span) -> Step | None:
    cost, form, ends = cents(span.number(charge.amount)), span.line("period"), _ends(span)
    if not span.last:
        return None

    def step(sheet: Worksheet) -> None:
        repaid = sheet.carry_in.get(charge.code, {}).get("repaid", ZERO)
        kept = max(min(-sheet.sum_of(charge.of), cost - repaid), ZERO)
        form.post_lump(sheet, kept)
        sheet.carry(charge.code, {"repaid": repaid + kept} if repaid + kept and not ends else {})

    return step


@compile_charge.register
def _annual_minimum(charge: AnnualMinimum, span: Span) -> Step | None:
    if not span.last:
        return None
    amount, demand_rate, form = span.number(charge.amount), span.number(charge.demand_rate), span.line("year")
    demand = billing_demand(span, charge.demand) if charge.demand else None
    ends_cycle = span.scope.end == span.scope.cycle.end
    ends_year = _ends(span) and set(charge.continues_on).isdisjoint(span.scope.following)

    def step(sheet: Worksheet) -> None:
        before = sheet.carry_in.get(charge.code, {})
        year = {
            "cycles": before.get("cycles", ZERO) + (ends_cycle or ends_year),
            "billed": before.get("billed", ZERO) + sheet.sum_of(charge.of, exports=False),
        }
        least = amount
        if demand:
            year["highest_demand"] = max(before.get("highest_demand", ZERO), demand(sheet))
            least = max(least, demand_rate * year["highest_demand"])
        if ends_year or year["cycles"] >= _YEAR:
            least *= year["cycles"] / _YEAR if charge.prorated else ONE
            form.post_lump(sheet, max(cents(least) - year["billed"], ZERO))
            year = {}
        sheet.carry(charge.code, year)

    return step


def _ends(span: Span) -> bool:
    """Whether this is the tariff's last period: the account leaves it, or it is a rider that expires."""
    until = span.tariff.versions[-1].until
    return span.ends or (span.tariff.kind == "rider" and until is not None and until <= span.scope.end)


def _ends_cycle_of(months: tuple[int, ...], span: Span) -> bool:
    cycle = span.scope.cycle
    return cycle.month in months and span.scope.end == cycle.end
