"""Power factor, phase imbalance, buy-through and firm-demand clauses."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import pairwise

from rating.basics.cycles import HOUR, ONE_DAY, days_between, local_time
from rating.basics.money import ONE, ZERO, kwh, micro, rounded, text
from rating.charges.demand import billing_demand, unit_of
from rating.charges.span import Span, compile_charge
from rating.charges.worksheet import Step, Worksheet
from rating.determinants.tallies import PowerFactorTally
from tariffs.schema.charges.service_quality import AboveFirm, BuyThrough, PhaseImbalance, PowerFactor


@compile_charge.register
def _power_factor(charge: PowerFactor, span: Span) -> Step | None:
    share = _share_of_demand(charge, span)
    if charge.adjusts == "demand" and not share:
        return None
    tested = span.first.given.measurements.get(charge.measurement or "")
    if tested is not None and not 0 < tested <= 1:
        return _holds_the_bill(f"The measurement {charge.measurement} is {tested}: it must be above 0 and at most 1.")
    power_factor = _metered_power_factor(charge, span) if tested is None else lambda _: tested
    least_peak, buckets = micro(span.number(charge.from_kw) * span.bucket_map.window / HOUR), span.buckets()

    def step(sheet: Worksheet) -> None:
        if max(sheet.determinants.peak) < least_peak:
            return
        factor = power_factor(sheet)
        if factor >= charge.target:
            return
        scale = charge.target / factor if charge.method == "ratio" else ONE + charge.target - factor
        if charge.adjusts == "demand":
            _raise_demands(sheet, charge.code, (scale - 1) * share)
        else:
            sheet.billed = [micro(kwh(used) * scale) if n in buckets else used for n, used in enumerate(sheet.billed)]
        sheet.note(
            f"{charge.description}: {_percent(factor)} is under {_percent(charge.target)}, so billed {charge.adjusts} "
            f"is raised by {_percent(scale - 1)}. {charge.source or span.version.source}.",
        )

    return step


def _share_of_demand(charge: PowerFactor, span: Span) -> Decimal:
    """A period has one figure for each demand. The last version's clause raises it, for the days that have a clause."""
    slices = span.setting.slices
    held = [n for n, part in enumerate(slices) if any(each.code == charge.code for _, _, each in part.charges())]
    if held[-1] not in span.joined:
        return ZERO
    return Decimal(span.days * sum(slices[n].days for n in held)) / (span.over(span.joined).days * span.scope.days)


def _raise_demands(sheet: Worksheet, code: str, fraction: Decimal) -> None:
    if code not in sheet.figures:
        sheet.demand_adjustments += (lambda _, demand: demand * sheet.figures[code],)
    sheet.figures[code] = sheet.figures.get(code, ONE) + fraction


def _metered_power_factor(charge: PowerFactor, span: Span) -> Callable[[Worksheet], Decimal]:
    idle = micro(span.number(charge.idle_kw) * span.bucket_map.window / HOUR) if charge.measure == "lowest" else 0
    figures = span.keep(PowerFactorTally(charge.measure, charge.lagging_only, idle))

    def factor(sheet: Worksheet) -> Decimal:
        real, apparent = figures(sheet)
        # A kVA register shows the power factor at the peak, and not the average one.
        if sheet.determinants.lacks_kvarh or (
            charge.measure == "average" and sheet.determinants.stated and real == apparent
        ):
            sheet.note("Some meter data has no kvarh, so its power factor is taken as 100%.")
        return real / apparent if apparent else ONE

    return factor


@compile_charge.register
def _phase_imbalance(charge: PhaseImbalance, span: Span) -> Step | None:
    percent = span.first.given.measurements.get(charge.measurement)
    if percent is None or percent <= charge.above_percent or not span.last:
        return None
    form = span.line("$", percent / 100)

    def step(sheet: Worksheet) -> None:
        if sheet.total > 0:
            form.post(sheet, sheet.total)

    return step


@compile_charge.register
def _buy_through(charge: BuyThrough, span: Span) -> Step:
    demand, share = billing_demand(span, charge.demand), span.share
    unit = unit_of(span.first.demands[charge.demand], span.attributes)
    usual = span.line(unit, charge.rate)
    higher = span.line(unit, charge.buy_through_rate, "buy_through", f"{charge.description}, buy-through rate")
    buckets, own_hours = span.bucket_map.buckets(charge.periods), list(_hours_off(charge, span))

    def step(sheet: Worksheet) -> None:
        ran = any(sheet.determinants.delivered[bucket] for bucket in buckets)
        if timeline := sheet.timeline:
            ran = ran or any(timeline.delivered[timeline.slots(*hours)].any() for hours in own_hours)
        (higher if ran else usual).post(sheet, demand(sheet) * share)

    return step


def _hours_off(charge: BuyThrough, span: Span) -> Iterator[tuple[int, int]]:
    """The times at which this account alone was to be off."""
    calendar, zone, episodes = span.first.calendar, span.bucket_map.zone, span.episodes(charge.episode)
    if not (called := calendar.called_names()):
        yield from ((episode.start, episode.end) for episode in episodes)
        return
    for day in days_between(span.scope.start, span.scope.end) if episodes else ():
        shape = calendar.shape(day, calendar.day_type(day), called)
        edges = [*(local_time(day, zone, minute) for minute, _ in shape), local_time(day + ONE_DAY, zone)]
        for (_, period), (start, end) in zip(shape, pairwise(edges), strict=True):
            if period in charge.periods:
                yield from ((max(start, each.start), min(end, each.end)) for each in episodes)


@compile_charge.register
def _above_firm(charge: AboveFirm, span: Span) -> Step:
    firm, most, least = map(span.number, (charge.firm_kw, charge.most_kw, charge.least_kw))
    demands, share = [billing_demand(span, credit.demand) for credit in charge.credits], span.share
    forms = [
        span.line("kW", -span.number(each.rate), each.demand, f"{charge.description}, {each.demand.replace('_', '-')}")
        for each in charge.credits
    ]

    def step(sheet: Worksheet) -> None:
        loads = [min(demand(sheet) - firm, most) for demand in demands]
        if min(loads) >= least:
            for form, load in zip(forms, loads, strict=True):
                if form.rate:
                    form.post(sheet, load * share)

    return step


def _holds_the_bill(sentence: str) -> Step:
    def step(sheet: Worksheet) -> None:
        sheet.lacking += (sentence,)

    return step


def _percent(fraction: Decimal) -> str:
    return f"{text(rounded(fraction * 100, 2))}%"
