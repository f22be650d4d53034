"""Charges for what a load does during an episode, such as an override or the outage of a customer's generator."""

from decimal import Decimal
from functools import partial

import numpy as np

from rating.basics.cycles import DAY, HOUR, local_day
from rating.basics.money import ZERO, apportion, kwh, micro
from rating.charges.slices import Slice
from rating.charges.span import Span, compile_charge
from rating.charges.worksheet import Step, Worksheet
from rating.determinants.measure import in_windows
from rating.ledger.timeline import Source, Timeline
from tariffs.schema.base import under
from tariffs.schema.charges.basic import DemandCharge, Energy
from tariffs.schema.charges.episodes import BackupCharge, BackupSupply, EpisodeDemand
from tariffs.schema.values import resolve


@compile_charge.register
def _episode_demand(charge: EpisodeDemand, span: Span) -> Step | None:
    if not (episodes := span.episodes(charge.episode)):
        return None
    form, start, window = span.line("kW", charge.rate), span.bucket_map.start, span.bucket_map.window
    stated = max((each.value for each in episodes if each.value is not None), default=ZERO)
    touched = [
        (each.start - (each.start - start) % window, each.end + (start - each.end) % window)
        for each in episodes
        if each.value is None
    ]
    share, remedy = span.measured_share, "Give the kW as the episode's value."
    span.setting.bills_demand |= bool(touched)

    def metered_peak(sheet: Worksheet, timeline: Timeline, slots: slice) -> int:
        if np.isin(timeline.source[slots], (Source.REGISTER, Source.GUESSED)).any():
            sheet.note(
                f"{charge.description}: no interval shows the demand during the {charge.episode}, so the period's "
                f"highest stands in. {remedy}"
            )
            return max(sheet.determinants.peak)
        if (timeline.source[slots] == Source.MISSING).any():
            sheet.note(f"{charge.description}: meter data is missing during the {charge.episode}. {remedy}")
        return int(in_windows(timeline.delivered[slots], window // timeline.step).max(initial=0))

    def step(sheet: Worksheet) -> None:
        timeline = sheet.timeline
        peaks = [metered_peak(sheet, timeline, timeline.slots(*times)) for times in touched] if timeline else []
        form.post(sheet, max(stated, kwh(max(peaks, default=0) * HOUR // window)) * share)

    return step


@compile_charge.register
def _backup_supply(charge: BackupSupply, span: Span) -> Step:
    contracted, backup_kw, least = map(span.number, (charge.capacity, charge.kw, charge.least_demand))
    forced, buckets = micro(span.number(charge.kwh) * span.measured_share), span.buckets()
    maintained, ends = bool(span.episodes(charge.maintenance_episode)), span.ends

    def step(sheet: Worksheet) -> None:
        capacity = max(contracted, backup_kw, sheet.carry_out.get(charge.code, {}).get("kw", ZERO))
        sheet.carry(charge.code, {"kw": capacity} if capacity > contracted and not ends else {})
        sheet.figures[charge.code, "kW"] = capacity
        billed = sheet.billed.copy()
        if maintained and sheet.timeline:
            for bucket, energy in zip(buckets, _maintenance(charge, span, sheet.timeline, capacity), strict=True):
                billed[bucket] -= min(energy, billed[bucket])
        left = [billed[bucket] for bucket in buckets]
        for bucket, energy in zip(buckets, apportion(min(forced, sum(left)), left), strict=True):
            billed[bucket] -= energy
            sheet.figures[charge.code, bucket] = kwh(sheet.billed[bucket] - billed[bucket])
        sheet.billed = billed
        if span.last:
            sheet.demand_adjustments += (lambda _, demand: max(demand - backup_kw, least),)

    return step


def _maintenance(charge: BackupSupply, span: Span, timeline: Timeline, capacity: Decimal) -> list[int]:
    """The maintenance energy in each of the span's buckets."""
    bucket_map, scheduled = span.bucket_map, np.zeros(len(timeline.delivered), bool)
    for episode in span.episodes(charge.maintenance_episode):
        scheduled[timeline.slots(episode.start, min(episode.end, episode.start + charge.maintenance_days * DAY))] = True
    for start, end in zip(bucket_map.day_starts, [*bucket_map.day_starts[1:], bucket_map.end], strict=True):
        if local_day(start, bucket_map.zone).month not in charge.maintenance_months:
            scheduled[timeline.slots(start, end)] = False
    masks = bucket_map.masks(timeline.step)[span.buckets()] & scheduled
    used = [int(timeline.delivered[mask].sum()) for mask in masks]
    return apportion(min(sum(used), micro(capacity * int(masks.sum()) * timeline.step / HOUR)), used)


@compile_charge.register
def _backup_charge(charge: BackupCharge, span: Span) -> Step:
    schedules_part = partial(_schedules_part, charge)
    # The schedule's price can change where this charge's own does not.
    pieces = [
        (piece.line(charge.per, span.number(charge.rate) + schedules_part(piece.first)), piece.share, piece.buckets())
        for piece in span.pieces(schedules_part)
    ]

    def capacity(sheet: Worksheet) -> None:
        for form, share, _ in pieces:
            form.post(sheet, sheet.figures.get((charge.supply, "kW"), ZERO) * share)

    def energy(sheet: Worksheet) -> None:
        for form, _, buckets in pieces:
            taken = {bucket: micro(sheet.figures.pop((charge.supply, bucket), ZERO)) for bucket in buckets}
            form.post_energy(sheet, sum(taken.values()))
            sheet.billed = [billed + taken.get(bucket, 0) for bucket, billed in enumerate(sheet.billed)]

    return capacity if charge.per == "kW" else energy


def _schedules_part(charge: BackupCharge, days: Slice) -> Decimal:
    prices = [
        resolve(rate, days.given)
        for tariff, _, other in days.charges()
        if tariff.kind == "schedule" and isinstance(other, Energy | DemandCharge) and under(other.code, charge.of)
        for rate in other.rates
    ]
    if prices and not any(price.components for price in prices):
        return resolve(charge.if_not_unbundled, days.given).amount
    parts = ([amount for name, amount in price.components if name in charge.plus_components] for price in prices)
    return max((sum(part, ZERO) for part in parts), default=ZERO)
