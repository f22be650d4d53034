"""Changes running determinants by a few intervals, in plain Python. A property test holds it to `measure.py`."""

from bisect import bisect_right
from collections.abc import Sequence
from math import gcd
from operator import add, ne

from rating.basics.cycles import DAY, HOUR
from rating.determinants.buckets import BucketMap
from rating.determinants.measure import Determinants, add_timeline
from rating.determinants.tallying import revise_tallies, tally_intervals
from rating.events.blocks import ACTUAL, IntervalBlock
from rating.events.reads import SNAP
from rating.ledger.slots import Slots, subdivided
from rating.ledger.timeline import lay_out

_LONG = 4 * DAY
"""Beyond this, NumPy adds a block quicker than plain Python."""


def can_add(block: IntervalBlock, bucket_map: BucketMap) -> bool:
    """Whether a block that follows all other data can simply be added."""
    start, end = block.start - bucket_map.start, block.end - bucket_map.start
    # A window's kVA can fall as it fills, so it is only ever taken whole.
    return not (start % bucket_map.window or end % bucket_map.window) or (
        not bucket_map.needs.kva and block.seconds < bucket_map.window and _fits(block, bucket_map)
    )


def is_first_too_coarse(determinants: Determinants, bucket_map: BucketMap, block: IntervalBlock) -> bool:
    """Once any interval is longer than the demand window, all of the period's demand registers count."""
    return 0 < determinants.longest <= bucket_map.window < block.seconds


def add_interval(determinants: Determinants, bucket_map: BucketMap, block: IntervalBlock, most: int) -> int | None:
    """`add_block` for nearly all traffic: one actual interval that continues the last, and has no more than `most` kW.

    Returns its day. For any other block it changes nothing, and returns None.
    """
    start, seconds, window = block.start, block.seconds, bucket_map.window
    if len(block.delivered) != 4 or start != determinants.latest or seconds != determinants.longest or window % seconds:
        return None
    if block.rank < ACTUAL or block.status or determinants.kva_peak or determinants.tallies:
        return None
    index, filled = divmod(start - bucket_map.start, window)
    energy, received = int.from_bytes(block.delivered, "little"), int.from_bytes(block.received, "little")
    if (
        filled % seconds
        or (energy if energy > received else received) * HOUR > most * seconds
        or not bucket_map.window_places
    ):
        return None
    bucket, day = bucket_map.window_places[index]
    determinants.delivered[bucket] += energy
    determinants.received[bucket] += received
    determinants.daily_kwh[day] += energy
    determinants.covered += seconds
    determinants.latest = block.end
    if energy * HOUR > determinants.usual_kw * seconds:
        determinants.usual_kw = energy * HOUR // seconds
    if not block.kvarh:
        determinants.lacks_kvarh = True
    if seconds < window:
        energy += determinants.open_window
        determinants.open_window = energy if filled + seconds < window else 0
    if energy > determinants.peak[bucket] or determinants.daily_peaks:
        determinants.note_peak(bucket_map, bucket, start - filled, energy)
    return day


def add_advance(
    determinants: Determinants, bucket_map: BucketMap, end: int, energy: int, received: int, most: int
) -> bool:
    """`revise` for the usual hourly register: whole windows after all other data, in one bucket on one day.

    For any other, and for one with more than `most` kW, it changes nothing and returns False.
    """
    start, window = determinants.latest, bucket_map.window
    edge, step = bisect_right(bucket_map.edges, start) - 1, gcd(window, SNAP)
    if end > bucket_map.edges[edge + 1] or bucket_map.grain != window or determinants.kva_peak or determinants.tallies:
        return False
    slots = (end - start) // step
    if -(-max(energy, received) // slots) * HOUR > most * step:
        return False
    bucket, windows = bucket_map.edge_buckets[edge], subdivided((energy,), (end - start) // window)
    determinants.delivered[bucket] += energy
    determinants.received[bucket] += received
    determinants.daily_kwh[bucket_map.edge_days[edge]] += energy
    if (peak := max(windows)) > determinants.peak[bucket] or determinants.daily_peaks:
        determinants.note_peak(bucket_map, bucket, start + windows.index(peak) * window, peak)
    determinants.usual_kw = max(determinants.usual_kw, -(-energy // slots) * HOUR // step)
    determinants.covered += end - start
    determinants.registered += end - start
    determinants.latest, determinants.open_window, determinants.lacks_kvarh = end, 0, True
    return True


def add_block(determinants: Determinants, bucket_map: BucketMap, block: IntervalBlock) -> None:
    """Takes the block a stretch at a time: its part that lies in one bucket on one day."""
    start, end, seconds, window = block.start, block.end, block.seconds, bucket_map.window
    if end - start > _LONG or not _fits(block, bucket_map):
        add_timeline(determinants, bucket_map, lay_out([block], start, end, bucket_map.grain))
        return
    delivered: Sequence[int] = block.numbers(block.delivered)
    received: Sequence[int] = block.numbers(block.received) if block.received else ()
    kvarh: Sequence[int] = block.numbers(block.kvarh) if block.kvarh else ()
    if seconds > window:
        delivered, received, kvarh = (subdivided(values, seconds // window) for values in (delivered, received, kvarh))
        seconds = window
    elif start != determinants.latest and start - (start - bucket_map.start) % window >= determinants.latest:
        determinants.open_window = 0
    if determinants.tallies:
        tally_intervals(determinants.tallies, bucket_map, start, seconds, delivered, received, kvarh)
    edges = bucket_map.edges
    edge, first = bisect_right(edges, start) - 1, 0
    while start < end:
        stop = end if end < edges[edge + 1] else edges[edge + 1]
        bucket, last = bucket_map.edge_buckets[edge], first + (stop - start) // seconds
        windows: Sequence[int] = delivered[first:last]
        determinants.delivered[bucket] += (energy := sum(windows))
        determinants.daily_kwh[bucket_map.edge_days[edge]] += energy
        if received:
            determinants.received[bucket] += sum(received[first:last])
        if seconds < window:
            filled = (start - bucket_map.start) % window
            windows = _summed(windows, window // seconds, filled // seconds, determinants.open_window)
            determinants.open_window = windows[-1] if (stop - bucket_map.start) % window else 0
            start -= filled
        if (peak := max(windows)) > determinants.peak[bucket] or determinants.daily_peaks:
            determinants.note_peak(bucket_map, bucket, start + windows.index(peak) * window, peak)
        if determinants.kva_peak:
            reactive = _summed(kvarh[first:last], window // seconds) if kvarh else [0] * len(windows)
            for pair in zip(windows, reactive, strict=True):
                determinants.note_kva(bucket, *pair)
        start, first, edge = stop, last, edge + 1
    determinants.covered += end - block.start
    determinants.latest = end
    if block.rank < ACTUAL:
        determinants.estimated += end - block.start
        determinants.plain_from = max(determinants.plain_from, end)
    if block.seconds > determinants.longest:
        determinants.longest = block.seconds
    if not kvarh:
        determinants.lacks_kvarh = True


def revise(determinants: Determinants, bucket_map: BucketMap, old: Slots, new: Slots) -> bool:
    """Puts some whole demand windows in place of what they were. Returns False if that may have lowered a peak."""
    start, step, each = new.start, new.step, bucket_map.window // new.step
    if determinants.tallies and not revise_tallies(determinants.tallies, bucket_map, old, new):
        return False
    changed = {n // each for n, differs in enumerate(map(ne, old.delivered, new.delivered)) if differs}
    for channel in ("received", "kvarh") if determinants.kva_peak else ("received",):
        if (before := getattr(old, channel)) != (after := getattr(new, channel)):
            changed |= {n // each for n, differs in enumerate(map(ne, before, after)) if differs}
    for window in sorted(changed):
        at, part = start + window * each * step, slice(window * each, (window + 1) * each)
        edge = bisect_right(bucket_map.edges, at) - 1
        bucket, was, energy = bucket_map.edge_buckets[edge], sum(old.delivered[part]), sum(new.delivered[part])
        if energy < was and (determinants.peak_at[bucket] == at or determinants.daily_peaks):
            return False
        if determinants.kva_peak:
            if (was, sum(old.kvarh[part])) == determinants.kva_peak[bucket] != (0, 0):
                return False
            determinants.note_kva(bucket, energy, sum(new.kvarh[part]))
        determinants.delivered[bucket] += energy - was
        determinants.daily_kwh[bucket_map.edge_days[edge]] += energy - was
        determinants.received[bucket] += sum(new.received[part]) - sum(old.received[part])
        if energy == determinants.peak[bucket] and at < determinants.peak_at[bucket]:
            determinants.peak_at[bucket] = at
        determinants.note_peak(bucket_map, bucket, at, energy)
    determinants.covered += (len(old.missing) - len(new.missing)) * step
    determinants.registered += (len(new.registered) - len(old.registered)) * step
    determinants.lacks_kvarh |= new.lacks_kvarh
    if new.end > determinants.latest or new.end - determinants.latest < bucket_map.window:
        _note_latest(determinants, new, each)
    return True


def _note_latest(determinants: Determinants, slots: Slots, each: int) -> None:
    count = len(slots.delivered)
    while count - 1 in slots.missing:
        count -= 1
    if count and (end := slots.start + count * slots.step) >= determinants.latest:
        determinants.latest, determinants.open_window = end, sum(slots.delivered[count - count % each : count])


def _fits(block: IntervalBlock, bucket_map: BucketMap) -> bool:
    """Whether each interval lies in one demand window, or is whole windows, and each window lies in one bucket."""
    window, seconds = bucket_map.window, block.seconds
    step = seconds if seconds < window else window
    return bucket_map.grain == window and not (
        window % step or seconds % step or (block.start - bucket_map.start) % step
    )


def _summed(slots: Sequence[int], each: int, filled: int = 0, so_far: int = 0) -> Sequence[int]:
    """Slots as windows. The first window has `filled` slots already, with `so_far` in them."""
    if len(slots) == 1:
        return (slots[0] + so_far if filled else slots[0],)
    padded = [so_far, *[0] * (filled - 1), *slots] if filled else list(slots)
    padded += [0] * (-len(padded) % each)
    windows = padded[::each]
    for offset in range(1, each):
        windows = list(map(add, windows, padded[offset::each]))
    return windows
