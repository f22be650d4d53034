"""From register reads to the slots that intervals leave empty."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from rating.basics.cycles import DAY, HOUR, stamp
from rating.basics.money import kwh_text
from rating.events.blocks import ACCEPTED, ACTUAL, REJECTED, Energies
from rating.events.reads import DELIVERED, REACTIVE, RECEIVED, Read
from rating.ledger.timeline import Mask, Source, Timeline, spread
from rating.validation.dials import Advance, advance_of
from rating.validation.findings import Finding
from rating.validation.limits import Limits

_OFTEN = 2 * DAY
"""A meter that is read more often than this will be read again before a move."""


class Move(NamedTuple):
    """A midnight at which one customer's service, or one read-to-read cycle, ends or starts."""

    at: int
    ends: bool
    starts: bool
    past: bool
    """The wait for later reads is over."""


def advances(series: list[Read], moves: Sequence[Move]) -> list[Advance]:
    """Between reads that stand. The read of a move counts from the move's own time."""
    times = [read.snapped for read in series]
    for move in moves:
        if (index := _read_of(move, times)) is not None:
            if index and times[index - 1] == move.at:
                series, index = [*series[: index - 1], *series[index:]], index - 1
                del times[index]
            times[index] = move.at
    pairs = zip(pairwise(series), pairwise(times), strict=True)
    return [advance_of(*reads, *span) for reads, span in pairs if reads[1].status != REJECTED]


def _read_of(move: Move, times: list[int]) -> int | None:
    """The one taken on the day of the move, or the day before, unless one was taken at its very start."""
    index = bisect_left(times, move.at)
    exact = times[index : index + 1] == [move.at]
    later = [at for at in times[index + exact : index + exact + 2] if at < move.at + DAY]
    if exact:
        # A final read is one of its own, and not the first of the day's hourly ones.
        final = not move.starts and index and len(later) == 1 and later[0] > move.at + 2 * HOUR
        return index + 1 if final else None
    day_before = index > 0 and times[index - 1] >= move.at - DAY
    if later and (move.ends or not day_before):
        return index
    read_again = move.ends and not move.past and index > 1 and times[index - 1] - times[index - 2] < _OFTEN
    return index - 1 if day_before and not read_again else None


def exchanges(of_meters: Sequence[list[Read]]) -> Iterator[Advance]:
    """The time between one meter's last read and the next meter's first has no use."""
    reached = 0
    for reads in sorted(of_meters, key=lambda reads: reads[0].at):
        if reached and reached < (first := reads[0]).snapped:
            bare = Read(first.meter, first.at, first.rank, {}, {}, None, first.multiplier)
            yield Advance(reached, first.snapped, dict.fromkeys((DELIVERED, RECEIVED, REACTIVE), 0), bare, True)
        reached = max(reached, reads[-1].snapped)


def mismatches(timeline: Timeline, found: list[Advance], limits: Limits, zone: ZoneInfo) -> Iterator[Finding]:
    """Intervals that do not add up to their registers. Where some are missing, only too much is a fault."""
    actual = timeline.source == Source.INTERVAL
    if not actual.any():
        return
    counts, doubtable = (_running_sum(slots) for slots in (actual, actual & (timeline.status < ACCEPTED)))
    flows = {DELIVERED: timeline.delivered, RECEIVED: timeline.received}
    sums = {flow: _running_sum(slots * actual) for flow, slots in flows.items() if flow == DELIVERED or slots.any()}
    for advance in (each for each in found if each.closing.rank >= ACTUAL and not each.moved):
        part, read = timeline.slots(advance.start, advance.end), advance.closing
        if doubtable[part.stop] == doubtable[part.start]:
            continue
        whole = counts[part.stop] - counts[part.start] == part.stop - part.start
        for flow in sums.keys() & advance.energy:
            dialled, metered = advance.energy[flow], int(sums[flow][part.stop] - sums[flow][part.start])
            excess = (abs(metered - dialled) if whole else metered - dialled) - limits.tolerance(
                dialled, read.multiplier
            )
            if excess > 0 and excess > _edge_energy(timeline, flows[flow], advance):
                figures = f"{kwh_text(metered)} kWh, and the register of meter {read.meter} to {kwh_text(dialled)}"
                message = f"From {stamp(advance.start, zone)}, the intervals add up to {figures}."
                yield Finding("register_mismatch", advance.start, advance.end, message, True, "intervals")
                break


def _running_sum(slots: Energies | Mask) -> Energies:
    return np.concatenate(([0], slots.cumsum()))


def _edge_energy(timeline: Timeline, slots: Energies, advance: Advance) -> int:
    """That of the intervals in which the two reads were taken, which no one can say how to share."""
    longest, energy = timeline.longest, 0
    for edge in (advance.start, advance.end):
        if advance.closing.at != advance.closing.snapped or (edge - timeline.start) % longest:
            energy += int(slots[timeline.slots(edge - longest, edge + longest)].sum()) // 2
    return energy


def fill(timeline: Timeline, found: list[Advance], periods: Mapping[str, Mask]) -> None:
    """Spreads what intervals do not account for over the slots that they leave, so that energy counts once.

    The timeline holds each advance whole. `periods` marks the slots of each time-of-use period.
    """
    by_intervals = timeline.source.copy()
    actual_slots, any_slots = (
        _running_sum(by_intervals >= least).tolist() for least in (Source.INTERVAL, Source.ESTIMATED)
    )
    plain: list[tuple[slice, Advance]] = []
    for advance in found:
        part, read, energy = timeline.slots(advance.start, advance.end), advance.closing, advance.energy
        actual = read.rank >= ACTUAL and bool(read.dials)
        taken = actual_slots if actual else any_slots
        if taken[part.stop] - taken[part.start] == part.stop - part.start:
            continue
        timeline.lacks_kvarh |= REACTIVE not in energy and read.kva is None
        has_periods = len(energy) > 1 and any(
            flow + name in energy for flow in (DELIVERED, RECEIVED) for name in periods
        )
        if len(periods) > 1 and read.dials and not any(DELIVERED + name in energy for name in periods):
            timeline.note(SHARED_BY_HOURS)
        if not has_periods and any_slots[part.stop] == any_slots[part.start]:
            plain.append((part, advance))
            continue
        free = by_intervals[part] < (Source.INTERVAL if actual else Source.ESTIMATED)
        # Slots that another meter has filled are added to; estimated intervals give way.
        replaced = free & (timeline.source[part] == by_intervals[part])
        hours = {name: mask[part] for name, mask in periods.items()}
        for slots, flow in _flows(timeline):
            if flow in energy:
                slots[part][replaced] = 0
                by_period = {name: energy[flow + name] for name in periods if flow + name in energy}
                _fill_flow(slots[part], free, energy[flow], by_period, hours)
        timeline.source[part][free], timeline.status[part][free] = _source_of(read), read.status
    if plain:
        _fill_whole(timeline, plain)


SHARED_BY_HOURS = "A register read has no dials for this plan's periods; it is shared by their hours."


def _flows(timeline: Timeline) -> tuple[tuple[Energies, str], ...]:
    return (timeline.delivered, DELIVERED), (timeline.received, RECEIVED), (timeline.kvarh, REACTIVE)


def _source_of(read: Read) -> int:
    return Source.REGISTER if read.rank >= ACTUAL else Source.ESTIMATED


def _fill_whole(timeline: Timeline, plain: list[tuple[slice, Advance]]) -> None:
    """`spread` for many advances at once, none of which has any intervals."""
    lengths = np.array([part.stop - part.start for part, _ in plain])
    within = np.arange(lengths.sum()) - np.repeat(lengths.cumsum() - lengths, lengths)
    places, counts = np.repeat([part.start for part, _ in plain], lengths) + within, np.repeat(lengths, lengths)
    for slots, flow in _flows(timeline):
        if any(totals := [advance.energy.get(flow, 0) for _, advance in plain]):
            each, left = np.divmod(np.repeat(totals, lengths), counts)
            np.add.at(slots, places, each + (within + 1) * left // counts - within * left // counts)
    timeline.source[places] = np.repeat([_source_of(advance.closing) for _, advance in plain], lengths)
    timeline.status[places] = np.repeat([advance.closing.status for _, advance in plain], lengths)


def _fill_flow(
    slots: Energies, free: Mask, total: int, by_period: Mapping[str, int], hours: Mapping[str, Mask]
) -> None:
    rest, unnamed, unplaced = total, np.ones_like(free), False
    for name, energy in by_period.items():
        if hours[name].any():
            rest -= energy
            unnamed &= ~hours[name]
            _add_rest(slots, free & hours[name], ~free & hours[name], energy)
        else:
            unplaced |= energy > 0
    if unnamed.any():
        _add_rest(slots, free & unnamed, ~free & unnamed, rest)
    elif unplaced:
        _add_rest(slots, free, np.zeros_like(free), rest)


def _add_rest(slots: Energies, free: Mask, read: Mask, total: int) -> None:
    if free.any():
        slots[free] += spread(max(0, total - int(slots[read].sum())), int(free.sum()))
