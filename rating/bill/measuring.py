"""A period's timeline from all that is known: intervals, then registers, then estimates."""

from collections.abc import Sequence
from math import gcd

import numpy as np

from rating.accounts.open_account import OpenAccount
from rating.accounts.outages import outages
from rating.basics.cycles import DAY, ONE_DAY, local_day, local_time, months_after
from rating.charges.compiled import CompiledTariff
from rating.charges.scope import EpisodeFact
from rating.determinants import estimation
from rating.determinants.buckets import Needs, bucket_map_for
from rating.determinants.estimation import Summary, references
from rating.ledger import registers
from rating.ledger.timeline import Source, Timeline, lay_out
from tariffs.schema.estimation import Estimation

LOOK_BACK = 35 * DAY
"""How far before a period its estimates look at the ledger."""


def timeline_of(account: OpenAccount, compiled: CompiledTariff, past: Sequence[Summary], closed: bool) -> Timeline:
    """`closed` says that the clock has ended the wait for this period's data."""
    bucket_map, rules, clock = compiled.bucket_map, compiled.schedule.estimation, account.clock
    timeline = _as_read(account, compiled, bucket_map.start, bucket_map.end)
    if rules is None or not compiled.metered:
        return timeline
    if compiled.prepaid:
        # Only whole days are estimated.
        until = clock and local_time(local_day(clock, bucket_map.zone), bucket_map.zone)
        if (timeline.source[timeline.slots(bucket_map.start, until)] == Source.MISSING).any():
            wide = _as_read(account, compiled, bucket_map.start - LOOK_BACK, bucket_map.end + rules.silent_days * DAY)
            estimation.through_silence(
                wide, wide.slots(bucket_map.start, bucket_map.end), until, past, rules, outages(account)
            )
            timeline = wide.cut(bucket_map.start, bucket_map.end)
    _set_faults_aside(timeline, compiled, past, rules)
    if closed and not compiled.prepaid and (gap := timeline.source == Source.MISSING).any():
        if compiled.scope.opening or compiled.scope.closing:
            timeline.notices.append(f"A first or final bill is not estimated. {rules.source}.")
        else:
            history = references(past, compiled.scope.cycle, 1)
            estimation.from_history(timeline, bucket_map, gap, history, rules, "no valid reading was received")
    return timeline


def _as_read(account: OpenAccount, compiled: CompiledTariff, start: int, end: int) -> Timeline:
    found = [each for each in registers.advances(account.reads)[0] if each.start < end and each.end > start]
    if not found:
        return lay_out(account.ledger.blocks(start, end), start, end, compiled.bucket_map.grain)
    # An advance is shared over all its hours, also those in the periods beside this one.
    zone = compiled.bucket_map.zone
    first = local_day(min(start, *[each.start for each in found]), zone)
    last = local_day(max(end, *[each.end for each in found]) - 1, zone) + ONE_DAY
    wide = bucket_map_for(zone, (first, last), (compiled.calendar,), frozenset(), Needs())
    grain = gcd(wide.grain, compiled.bucket_map.grain, registers.SNAP)
    timeline = lay_out(account.ledger.blocks(wide.start, wide.end), wide.start, wide.end, grain)
    registers.fill(timeline, found, wide.period_masks(timeline.step))
    timeline = timeline.cut(start, end)
    if compiled.bills_demand and not timeline.peaks and (timeline.source == Source.REGISTER).any():
        timeline.notices.append("No demand register was read, so demand is the average between reads and may be low.")
    return timeline


def _set_faults_aside(timeline: Timeline, compiled: CompiledTariff, past: Sequence[Summary], rules: Estimation) -> None:
    zone = compiled.bucket_map.zone
    for episode in compiled.scope.facts:
        if not isinstance(episode, EpisodeFact) or not (fault := rules.faults.get(episode.name)):
            continue
        residential = compiled.schedule.availability.customers == ("residential",)
        months = (residential and fault.residential_months) or fault.months
        earliest = local_time(months_after(local_day(episode.end, zone), -months), zone)
        part = timeline.slots(max(episode.start, earliest), episode.end)
        if part.start >= part.stop:
            continue
        if episode.value:
            estimation.scale_up(timeline, part, episode.value, fault.description)
            continue
        gap = np.zeros(len(timeline.source), bool)
        gap[part] = True
        history = references(past, compiled.scope.cycle, rules.fault_cycles)
        estimation.from_history(timeline, compiled.bucket_map, gap, history, rules, fault.description)
