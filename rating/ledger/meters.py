"""Several meters' data for one time: added up if the account names them, and otherwise set against each other."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from zoneinfo import ZoneInfo

import numpy as np
from msgspec import structs

from rating.basics.cycles import DAY, stamp
from rating.basics.money import kwh_text
from rating.events.blocks import ACCEPTED, IntervalBlock
from rating.events.reads import Read
from rating.ledger.timeline import Source, Timeline, lay_out, step_of
from rating.validation.findings import Finding, stretches_of
from rating.validation.limits import Limits

UNNAMED = ("", "meter")
"""The meter of a reading, and of a register, that gives no `meter_id`."""


def one_service(
    blocks: list[IntervalBlock], start: int, end: int, grain: int, limits: Limits, zone: ZoneInfo
) -> Timeline:
    """Where two meters report one time, the higher rank stands, then the shorter intervals, then the more energy."""
    if len(blocks) < 2 or len(meters := sorted({block.meter for block in blocks})) < 2:
        return lay_out(blocks, start, end, grain)
    step = step_of(blocks, start, grain)
    rivals = {name: lay_out([each for each in blocks if each.meter == name], start, end, step) for name in meters}
    timeline = lay_out(blocks, start, end, step)
    for (name, one), (other_name, other) in combinations(rivals.items(), 2):
        both = (one.source > Source.MISSING) & (one.ranks == other.ranks) & (one.ranks == timeline.ranks)
        # Data without a meter_id is taken to be the other meter's own.
        if not (name and both.any()):
            continue
        if one.longest == other.longest:
            for rival in (one, other):
                timeline.take(rival, both & (rival.delivered + rival.received > timeline.delivered + timeline.received))
        for first, last in stretches_of(both & (one.status < ACCEPTED) & (other.status < ACCEPTED), start, step):
            part = timeline.slots(first, last)
            (less, lesser), (more, greater) = sorted(
                (int(rival.delivered[part].sum()), meter) for rival, meter in ((one, name), (other, other_name))
            )
            if more - less > limits.tolerance(more):
                figures = f"meter {greater} reports {kwh_text(more)} kWh and meter {lesser} {kwh_text(less)}"
                message = f"From {stamp(first, zone)}, {figures}. If both serve the account, name them in its meters."
                timeline.findings.append(Finding("two_meters", first, last, message, True, "intervals", greater))
    return timeline


def overlapping_registers(of_meters: Sequence[list[Read]], zone: ZoneInfo) -> Iterator[Finding]:
    """Registers of two meters are added. A changeover of up to a day is ordinary."""
    for one, other in combinations(sorted(of_meters, key=lambda reads: reads[0].at), 2):
        start, end = other[0].snapped, min(one[-1].snapped, other[-1].snapped)
        if end - start > DAY and all(read.status < ACCEPTED for read in other):
            meters = f"Meters {one[0].meter} and {other[0].meter} are both read from {stamp(start, zone)}"
            message = f"{meters}, and both are billed. If both serve the account, name them in its meters."
            yield Finding("two_meters", start, end, message, True, "reads", other[0].meter)


def added_up(
    by_meter: Mapping[str, Timeline], names: Sequence[str], known: set[str], start: int, end: int, zone: ZoneInfo
) -> Timeline:
    """A slot has data once as many meters have reported it as the account names. Until then, the others are billed."""
    timelines = {name: timeline.cut(start, end) for name, timeline in by_meter.items()}
    labelled = [timeline for name, timeline in timelines.items() if name] or [timelines[""].emptied()]
    sources = np.sort([timeline.source for timeline in labelled], axis=0)
    total = structs.replace(
        labelled[0].emptied(),
        delivered=np.sum([timeline.delivered for timeline in labelled], axis=0),
        received=np.sum([timeline.received for timeline in labelled], axis=0),
        kvarh=np.sum([timeline.kvarh for timeline in labelled], axis=0),
        status=np.max([timeline.status for timeline in labelled], axis=0),
        longest=max(timeline.longest for timeline in timelines.values()),
        several_meters=True,
        lacks_kvarh=any(timeline.lacks_kvarh for timeline in timelines.values()),
    )
    if len(labelled) >= len(names):
        total.source = sources[-len(names)]
    if "" in timelines:
        total.take(timelines[""], sources[-1] == Source.MISSING)
    for name, timeline in timelines.items():
        total.findings += timeline.findings
        total.notices += timeline.notices
        stray = (timeline.source > Source.MISSING) & (timeline.status < ACCEPTED) & (name not in known)
        for first, last in stretches_of(stray, start, total.step):
            which = f"Meter {name}" if name else "Data with no meter_id"
            message = f"{which} is not among the account's meters, {', '.join(names)}, at {stamp(first, zone)}."
            total.findings.append(Finding("unknown_meter", first, last, message, True, "both", name))
    return total
