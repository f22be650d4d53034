"""Fills a short stretch from a meter's registers, as `rating.ledger.registers` does a whole period."""

from bisect import bisect_right

from rating.charges.compiled import CompiledTariff
from rating.determinants.buckets import BucketMap
from rating.events.reads import DELIVERED, RECEIVED
from rating.ledger import registers
from rating.ledger.slots import Slots
from rating.validation.dials import Advance

_FLOWS = DELIVERED, RECEIVED


def fill(slots: Slots, advances: list[Advance], compiled: CompiledTariff) -> bool:
    """The slots hold each advance whole. Returns False if a check may find something."""
    for advance in advances:
        part = slots.cut(advance.start, advance.end)
        if not _agrees(part, advance, compiled):
            return False
        if not part.missing:
            continue
        if is_even(advance, compiled.bucket_map):
            part.fill(advance, notices_of(advance, compiled.bucket_map))
        elif not _fill_by_period(part, advance, compiled):
            return False
        slots.put(part)
    return True


def is_even(advance: Advance, bucket_map: BucketMap) -> bool:
    """Whether time-of-use periods make no difference to how it is spread."""
    energy, periods = advance.energy, bucket_map.periods
    if not registers.has_period_dials(energy, periods):
        return len(periods) == 1 or not any(advance.closing.demands)
    # With time-of-use dials, it must lie in one period, and only that period's dials may have turned.
    edge = bisect_right(bucket_map.edges, advance.start) - 1
    own = periods[bucket_map.edge_buckets[edge] % len(periods)]
    return advance.end <= bucket_map.edges[edge + 1] and all(
        energy.get(flow + name) == (energy[flow] if name == own else 0)
        for flow in _FLOWS
        if flow == DELIVERED or any(flow + name in energy for name in periods)
        for name in periods
    )


def notices_of(advance: Advance, bucket_map: BucketMap) -> set[str]:
    """What the bill says if the advance fills any time."""
    return {registers.SHARED_BY_HOURS} if registers.is_shared(advance, bucket_map.periods) else set()


def _fill_by_period(slots: Slots, advance: Advance, compiled: CompiledTariff) -> bool:
    dials = compiled.dial_map(compiled.scope.start, compiled.scope.end)
    if dials.grain % slots.step:
        return False
    timeline, first = slots.timeline(), (slots.start - dials.start) // slots.step
    hours = {name: mask[first : first + len(timeline.source)] for name, mask in dials.period_masks(slots.step).items()}
    if any(registers.unequal_dials(timeline, [advance], hours, compiled.limits, dials.zone)):
        return False
    registers.fill(timeline, [advance], hours)
    slots.fill_from(timeline)
    return True


def _agrees(slots: Slots, advance: Advance, compiled: CompiledTariff) -> bool:
    """Whether the intervals add up to the register, or to no more than it where some are missing."""
    if len(slots.missing) == len(slots.delivered):
        return True
    for flow, energies in ((DELIVERED, slots.delivered), (RECEIVED, slots.received)):
        if (dialled := advance.energy.get(flow)) is not None:
            excess = sum(energies) - dialled
            if excess and (excess if slots.missing else abs(excess)) > compiled.limits.tolerance(
                dialled, advance.closing.multiplier
            ):
                return False
    return True
