"""Charges and credits that turn on how high a load may go: curtailments and caps on demand."""

from collections import Counter
from decimal import Decimal
from math import ceil, lcm

from rating.basics.cycles import HOUR
from rating.basics.money import ZERO, kwh, micro
from rating.charges.kinds.supply import lacks_prices, span_instants
from rating.charges.scope import EpisodeFact
from rating.charges.span import Span, compile_charge
from rating.charges.worksheet import Step, Worksheet
from rating.ledger.timeline import Source
from tariffs.schema.attributes import AttributeFault
from tariffs.schema.charges.interruptible import Curtailment, DemandCap

_QUARTER_HOUR = HOUR // 4


@compile_charge.register
def _curtailment(charge: Curtailment, span: Span) -> Step | None:
    base_kw = span.number(charge.base_kw)
    limit_kw = base_kw - span.number(charge.committed_kw)
    if limit_kw < 0:
        raise AttributeFault(f"the load committed under {span.tariff.id} must not exceed the base load")
    credit = span.line("kWh", -span.number(charge.rate), "credit", f"{charge.description} credit")
    unit, rate = ("period", ZERO) if charge.penalty_rate is None else ("kWh", charge.penalty_rate)
    penalty = span.line(unit, rate, "penalty", f"{charge.description} penalty")
    if not (episodes := span.episodes(charge.episode)):
        return None
    span.need_timeline()
    start, end = span_instants(span)
    prices = span.setting.announcements.market_prices.get(charge.market or "", {})

    def step(sheet: Worksheet) -> None:
        timeline = sheet.timeline
        assert timeline
        length = lcm(timeline.step, _QUARTER_HOUR)
        base, limit = (micro(load * length / HOUR) for load in (base_kw, limit_kw))
        shed, excess = ZERO, Counter[int]()
        for at, weight in _intervals(episodes, length, charge.block_hours * HOUR).items():
            slots = timeline.slots(at, at + length)
            # Only a reading of the interval itself shows what the load did in it.
            if start <= at < end and (timeline.source[slots] > Source.GUESSED).all():
                used = int(timeline.delivered[slots].sum())
                if used > limit:
                    excess[at - (at - start) % HOUR] += used - limit
                else:
                    shed += kwh(base - used) * weight
        credit.post(sheet, shed)
        if charge.market:
            if unpriced := {hour for hour in excess if hour not in prices}:
                lacks_prices(sheet, span, charge.market, len(unpriced), min(unpriced))
            penalty.post_lump(sheet, sum((kwh(excess[hour]) * prices[hour] for hour in excess.keys() - unpriced), ZERO))
        else:
            penalty.post_energy(sheet, excess.total())

    return step


def _intervals(episodes: list[EpisodeFact], length: int, block: int) -> dict[int, Decimal]:
    """The start of each interval wholly inside an episode, and the weight that stretches its credit to whole blocks."""
    weights: dict[int, Decimal] = {}
    for episode in episodes:
        starts = range(episode.start + -episode.start % length, episode.end - length + 1, length)
        if starts:
            weight = Decimal(ceil((episode.end - episode.start) / block) * block) / (len(starts) * length)
            weights |= dict.fromkeys(starts, weight)
    return weights


@compile_charge.register
def _demand_cap(charge: DemandCap, span: Span) -> Step:
    margin, opening, this = span.number(charge.margin), span.number(charge.opening), span.scope.cycle.number
    if span.first_day + span.days < span.scope.days:
        return lambda sheet: sheet.carry(charge.code, {})
    ends = span.ends or span.tariff.versions[-1].until == span.scope.end

    def step(sheet: Worksheet) -> None:
        history = sheet.carry_in.get(charge.code) or {str(this - 1): opening}
        billed = {cycle: demand for cycle, demand in history.items() if int(cycle) >= this - charge.cycles}
        cap = max((demand for cycle, demand in billed.items() if int(cycle) < this), default=opening) + margin

        def adjust(name: str, demand: Decimal) -> Decimal:
            if name == charge.demand:
                demand = min(demand, cap)
                latest = {str(this): max(demand, billed.get(str(this), ZERO))}
                sheet.carry(charge.code, {} if ends else billed | latest)
            return demand

        sheet.demand_adjustments += (adjust,)

    return step
