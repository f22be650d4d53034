"""Estimates for time with no valid reading. They are worked out afresh each time, so an actual read trues them up."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

import numpy as np
from msgspec import Struct

from rating.basics.cycles import DAY, Cycle
from rating.basics.money import apportion, kwh, kwh_text, micro, rounded, text
from rating.determinants.buckets import BucketMap
from rating.events.blocks import Energies
from rating.ledger.timeline import Mask, Source, StatedPeak, Timeline, spread
from rating.validation.limits import NO_HISTORY, Limits, Usual
from tariffs.schema.estimation import Estimation


class Summary(Struct, array_like=True, gc=False):
    """What a past billing period used, by time-of-use period, in millionths of a kWh or kW."""

    start: date
    end: date
    cycle: Cycle
    covered: int
    energy: dict[str, int]
    peaks: dict[str, int]
    received: dict[str, int] = {}
    usual: Usual = NO_HISTORY
    """Of this period alone, but for the days without use that it ends with."""
    kva_peaks: dict[str, int] = {}
    """If its plan needed them."""


def usual_of(past: Sequence[Summary], limits: Limits) -> Usual:
    """Over the last twelve cycles."""
    if not past:
        return NO_HISTORY
    before, last = past[-1].cycle.number - 12, past[-1].usual
    kw = daily_kwh = days = 0
    for each in past:
        if each.cycle.number > before:
            usual = each.usual
            kw = usual.kw if usual.kw > kw else kw
            daily_kwh = usual.daily_kwh if usual.daily_kwh > daily_kwh else daily_kwh
            days += usual.days
    return Usual(kw, daily_kwh, min(limits.learning_days, days), last.zero_days, last.zero_since)


def highest_peak(past: Sequence[Summary]) -> int:
    return max([peak for summary in past for peak in summary.peaks.values()], default=0)


def references(past: Sequence[Summary], cycle: Cycle, recent_cycles: int) -> list[Summary]:
    """The same cycle a year before, or else the latest ones. A cycle with under a day of data is no history."""
    usable = [summary for summary in past if summary.covered >= DAY]
    numbers = sorted({summary.cycle.number for summary in usable})
    wanted = [cycle.number - 12] if cycle.number - 12 in numbers else numbers[-recent_cycles:]
    return [summary for summary in usable if summary.cycle.number in wanted]


def from_history(
    timeline: Timeline, bucket_map: BucketMap, gap: Mask, history: Sequence[Summary], rules: Estimation, why: str
) -> None:
    """Fills `gap` from past cycles: with their kWh if a whole cycle is missing, or else with their daily average."""
    seconds = int(gap.sum()) * timeline.step
    if not history:
        timeline.notices.append(f"Energy is not estimated ({why}): there is no history. It is billed when it is read.")
        return
    covered, basis = sum(past.covered for past in history), f"{history[0].start} to {history[-1].end}"
    whole = gap.all() and len(history) == 1 and min(seconds, covered) >= 28 * DAY - 3600
    periods = bucket_map.period_masks(timeline.step)

    def estimate(slots: Energies, by_period: list[dict[str, int]]) -> tuple[int, Decimal]:
        used = {name: sum(past.get(name, 0) for past in by_period) for past in by_period for name in past}
        daily = rounded(kwh(sum(used.values())) * DAY / covered, rules.daily_places)
        total = sum(used.values()) if whole else micro(daily * seconds / DAY)
        weights = {
            name: used.get(name, 0) * int((gap & hours).sum()) // max(1, int(hours.sum()))
            for name, hours in periods.items()
        }
        if set(used) == set(periods) and any(weights.values()):
            for name, share in zip(weights, apportion(total, list(weights.values())), strict=True):
                _guess(timeline, slots, gap & periods[name], share)
        else:
            _guess(timeline, slots, gap, total)
        return total, daily

    total, daily = estimate(timeline.delivered, [past.energy for past in history])
    if exported := estimate(timeline.received, [past.received for past in history])[0]:
        basis += f", and {kwh_text(exported)} kWh exported"
    basis = basis if whole else f"{text(daily)} kWh a day in {basis}"
    for name, hours in periods.items():
        # Demand is estimated only for a period in which none of it was read.
        if hours.any() and gap[hours].all():
            peak = max(past.peaks.get(name, max(past.peaks.values())) for past in history)
            kva = max(past.kva_peaks.get(name, 0) for past in history)
            timeline.peaks.append(StatedPeak(bucket_map.start, name, peak, kva=kva if kva > peak else 0))
    timeline.notices.append(f"Estimated ({why}): {kwh_text(total)} kWh, from the use of {basis}. {rules.source}.")


def scale(timeline: Timeline, part: slice, recorded: Decimal) -> None:
    """Gives the true energy and demand of a meter that recorded this multiple of them."""

    def true(figure: int) -> int:
        return micro(kwh(figure) / recorded)

    for slots in (timeline.delivered, timeline.received, timeline.kvarh):
        # By the running sum, so that rounding each slot does not move the total.
        slots[part] = np.diff([true(total) for total in slots[part].cumsum().tolist()], prepend=0)
    timeline.peaks = [
        peak._replace(kw=true(peak.kw), kvar=true(peak.kvar), kva=true(peak.kva))
        if _within(timeline, part, peak)
        else peak
        for peak in timeline.peaks
    ]


def set_aside(timeline: Timeline, part: slice) -> None:
    """What a broken meter recorded."""
    timeline.delivered[part] = timeline.received[part] = 0
    timeline.peaks = [peak for peak in timeline.peaks if not _within(timeline, part, peak)]


def _within(timeline: Timeline, part: slice, peak: StatedPeak) -> bool:
    return (peak.at - timeline.start) // timeline.step in range(part.start, part.stop)


def through_silence(
    timeline: Timeline,
    billed: slice,
    until: int,
    past: Sequence[Summary],
    rules: Estimation,
    outages: Sequence[tuple[int, int]],
) -> None:
    """Fills each long gap before `until` at the average of the last valid days before it.

    The timeline reaches back and ahead of the `billed` slots, so that a gap is judged by its whole length.
    """
    missing = timeline.source[timeline.slots(timeline.start, until)] == Source.MISSING
    edges = np.flatnonzero(np.diff(missing, prepend=False, append=False)).tolist()
    valid = np.flatnonzero(timeline.source >= Source.REGISTER)
    slots_a_day = DAY // timeline.step
    for first, last in zip(edges[::2], edges[1::2], strict=True):
        gap = np.zeros(len(timeline.source), bool)
        gap[max(first, billed.start) : min(last, billed.stop)] = True
        for outage in outages:
            gap[timeline.slots(*outage)] = False
        if last - first < rules.silent_days * slots_a_day or not gap.any():
            continue
        recent = valid[valid < first][-rules.recent_days * slots_a_day :]
        if len(recent):
            energy, seconds = int(timeline.delivered[recent].sum()), len(recent) * timeline.step
        elif past and past[-1].covered:
            # The silence began before the timeline, and the last period carries its average.
            energy, seconds = sum(past[-1].energy.values()), past[-1].covered
        else:
            continue
        total = micro(kwh(energy) * int(gap.sum()) * timeline.step / seconds)
        _guess(timeline, timeline.delivered, gap, total)
        timeline.notices.append(
            f"Estimated (the meter was silent for {rules.silent_days} days or more): {kwh_text(total)} kWh, "
            f"from its last {rules.recent_days} valid days. {rules.source}."
        )


def _guess(timeline: Timeline, slots: Energies, gap: Mask, total: int) -> None:
    if gap.any():
        # Where only some of an account's meters have reported, what they show is part of the estimate.
        slots[gap] += spread(max(0, total - int(slots[gap].sum())), int(gap.sum()))
        timeline.source[gap] = Source.GUESSED
