"""From register reads to the slots that intervals leave empty."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from zoneinfo import ZoneInfo

import numpy as np

from rating.basics.cycles import DAY, HOUR, stamp
from rating.basics.money import kwh_text, micro
from rating.events.blocks import ACCEPTED, ACTUAL, Energies
from rating.events.reads import DELIVERED, REACTIVE, RECEIVED, Read
from rating.ledger.final_read import add_final_use
from rating.ledger.timeline import Mask, Source, Timeline, spread
from rating.validation.dials import Advance
from rating.validation.findings import Finding
from rating.validation.limits import Limits

_LONGEST_EXCHANGE = DAY
"""With more time than this between two meters, a read is likely to be missing."""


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


def unequal_dials(
    timeline: Timeline, found: list[Advance], periods: Collection[str], limits: Limits, zone: ZoneInfo
) -> Iterator[Finding]:
    """Time-of-use dials that are billed, and do not add up to their total. Where one is missing, only too much does."""
    for advance in (each for each in found if len(each.energy) > 1 and each.closing.status < ACCEPTED):
        read, energy = advance.closing, advance.energy
        for flow in sorted(energy.keys() & {DELIVERED, RECEIVED}):
            dials = [energy[flow + name] for name in periods if flow + name in energy]
            excess = abs(sum(dials) - energy[flow]) if len(dials) == len(periods) else sum(dials) - energy[flow]
            if excess <= limits.tolerance(energy[flow], read.multiplier):
                continue
            if (timeline.source[timeline.slots(advance.start, advance.end)] < Source.INTERVAL).any():
                figures = f"{kwh_text(sum(dials))} kWh, and its total dial to {kwh_text(energy[flow])}"
                message = (
                    f"From {stamp(advance.start, zone)}, the period dials of meter {read.meter} add up to {figures}."
                )
                yield Finding("register_mismatch", advance.start, advance.end, message, True, "reads", read.meter)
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
        if not (unread := part.stop - part.start - taken[part.stop] + taken[part.start]):
            if advance.after_move_out:
                add_final_use(timeline, advance)
            continue
        if advance.lacks_exports or (not read.dials and unread * timeline.step > _LONGEST_EXCHANGE):
            _note_unread(timeline, advance)
        timeline.lacks_kvarh |= REACTIVE not in energy and read.kva is None
        no_intervals = any_slots[part.stop] == any_slots[part.start]
        if is_shared(advance, periods):
            timeline.note(SHARED_BY_HOURS)
            if no_intervals and any(read.demands):
                energy = energy | _held_to_demands(advance, periods, part, timeline.step)
        if no_intervals and has_period_dials(energy, periods):
            energy = energy | _reactive_by_period(energy, periods)
        elif no_intervals:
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


def _note_unread(timeline: Timeline, advance: Advance) -> None:
    """Staff are not asked about an export dial that the next read can still make up for."""
    read = advance.closing
    if read.dials:
        message = f"A read of meter {read.meter} lacks the export dial, so some exports are not known."
    else:
        hours = (advance.end - advance.start) // HOUR
        message = f"No use is counted for the {hours} hours between the old meter's last read and {read.meter}'s first."
    timeline.note(message)
    if not read.dials or RECEIVED in read.dials:
        timeline.findings.append(Finding("missing_read", advance.start, advance.end, message, False, "neither"))


SHARED_BY_HOURS = "A register read has no dials for this plan's periods; it is shared by their hours."


def has_period_dials(energy: Mapping[str, int], periods: Collection[str]) -> bool:
    return len(energy) > 1 and any(flow + name in energy for flow in (DELIVERED, RECEIVED) for name in periods)


def is_shared(advance: Advance, periods: Collection[str]) -> bool:
    has_dials = len(advance.energy) > 1 and any(DELIVERED + name in advance.energy for name in periods)
    return len(periods) > 1 and bool(advance.closing.dials) and not has_dials


def _held_to_demands(advance: Advance, periods: Mapping[str, Mask], part: slice, step: int) -> dict[str, int]:
    """The energy of each period whose share by hours would be more than its own demand register allows."""
    read, held = advance.closing, {}
    counts = {name: count for name, mask in periods.items() if (count := int(mask[part].sum()))}
    for name in counts.keys() & read.demands:
        most = micro(read.demands[name] * read.multiplier) * step // HOUR
        if advance.energy[DELIVERED] > most * (part.stop - part.start):
            held[DELIVERED + name] = most * counts[name]
    return held if len(held) < len(counts) else {}


def _reactive_by_period(energy: Mapping[str, int], periods: Collection[str]) -> dict[str, int]:
    """Reactive energy goes with the load, so that each period has the advance's power factor."""
    if not (energy.get(REACTIVE) and energy[DELIVERED]):
        return {}
    dialled = (name for name in periods if DELIVERED + name in energy)
    return {REACTIVE + name: energy[REACTIVE] * energy[DELIVERED + name] // energy[DELIVERED] for name in dialled}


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
