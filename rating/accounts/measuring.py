"""A period's timeline from all that is known: intervals, then registers, then estimates."""

from collections.abc import Sequence
from math import gcd

import numpy as np

from rating.accounts.case import Case
from rating.cycles import DAY, ONE_DAY, local_day, local_time, months_after
from rating.metering import estimation, registers
from rating.metering.estimation import Summary, references
from rating.metering.layout import Needs, layout_for
from rating.metering.timeline import Source, Timeline, lay_out
from rating.prepaid.outages import outages
from rating.pricing.plan import Plan
from rating.pricing.scope import EpisodeFact
from tariffs.schema.estimation import Estimation

LOOK_BACK = 35 * DAY
"""How far before a period its estimates look at the ledger."""


def timeline_of(case: Case, plan: Plan, past: Sequence[Summary], closed: bool) -> Timeline:
    """`closed` says that the clock has ended the wait for this period's data."""
    layout, rules, clock = plan.layout, plan.schedule.estimation, case.desk.bulletin.clock
    timeline = _as_read(case, plan, layout.start, layout.end)
    if rules is None or not plan.metered:
        return timeline
    if plan.prepaid:
        # Only whole days are estimated.
        until = clock and local_time(local_day(clock, layout.zone), layout.zone)
        if (timeline.source[timeline.slots(layout.start, until)] == Source.MISSING).any():
            wide = _as_read(case, plan, layout.start - LOOK_BACK, layout.end + rules.silent_days * DAY)
            estimation.through_silence(wide, wide.slots(layout.start, layout.end), until, past, rules, outages(case))
            timeline = wide.cut(layout.start, layout.end)
    _set_faults_aside(timeline, plan, past, rules)
    if closed and not plan.prepaid and (gap := timeline.source == Source.MISSING).any():
        if plan.scope.opening or plan.scope.closing:
            timeline.notices.append(f"A first or final bill is not estimated. {rules.source}.")
        else:
            history = references(past, plan.scope.cycle, 1)
            estimation.from_history(timeline, layout, gap, history, rules, "no valid reading was received")
    return timeline


def _as_read(case: Case, plan: Plan, start: int, end: int) -> Timeline:
    found = [each for each in registers.advances(case.reads)[0] if each.start < end and each.end > start]
    if not found:
        return lay_out(case.ledger.runs(start, end), start, end, plan.layout.grain)
    # An advance is shared over all its hours, also those in the periods beside this one.
    zone = plan.layout.zone
    first = local_day(min(start, *[each.start for each in found]), zone)
    last = local_day(max(end, *[each.end for each in found]) - 1, zone) + ONE_DAY
    wide = layout_for(zone, (first, last), (plan.calendar,), frozenset(), Needs())
    grain = gcd(wide.grain, plan.layout.grain, registers.SNAP)
    timeline = lay_out(case.ledger.runs(wide.start, wide.end), wide.start, wide.end, grain)
    registers.fill(timeline, found, wide.period_masks(timeline.step))
    timeline = timeline.cut(start, end)
    if plan.bills_demand and not timeline.peaks and (timeline.source == Source.REGISTER).any():
        timeline.notices.append("No demand register was read, so demand is the average between reads and may be low.")
    return timeline


def _set_faults_aside(timeline: Timeline, plan: Plan, past: Sequence[Summary], rules: Estimation) -> None:
    zone = plan.layout.zone
    for episode in plan.scope.facts:
        if not isinstance(episode, EpisodeFact) or not (fault := rules.faults.get(episode.name)):
            continue
        residential = plan.schedule.availability.customers == ("residential",)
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
        history = references(past, plan.scope.cycle, rules.fault_cycles)
        estimation.from_history(timeline, plan.layout, gap, history, rules, fault.description)
