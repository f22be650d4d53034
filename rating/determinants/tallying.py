"""Cuts meter data into the rows that tallies take."""

from bisect import bisect_right
from collections.abc import Sequence
from math import isqrt

import numpy as np

from rating.basics.cycles import HOUR
from rating.determinants.buckets import BucketMap
from rating.determinants.tallies import Kept, Row
from rating.events.blocks import Energies
from rating.ledger.slots import Slots
from rating.ledger.timeline import StatedPeak


def tally_intervals(
    kept: Sequence[Kept], bucket_map: BucketMap, start: int, seconds: int, *channels: Sequence[int]
) -> None:
    """A few intervals, each inside one demand window. The channels are delivered, received and kvarh, or empty."""
    times = range(start, start + len(channels[0]) * seconds, seconds)
    slots = list(zip(times, *(each or [0] * len(times) for each in channels), strict=True))
    for tally, state in zip(bucket_map.needs.tallies, kept, strict=True):
        length = HOUR if tally.hourly else bucket_map.window
        rows: list[Row] = []
        for at, delivered, received, kvarh in slots:
            key = at - (at - bucket_map.start) % length, bucket_map.edge_buckets[bisect_right(bucket_map.edges, at) - 1]
            if rows and rows[-1][:2] == key:
                _, _, *before = rows.pop()
                delivered, received, kvarh = delivered + before[0], received + before[1], kvarh + before[2]
            rows.append((*key, delivered, received, kvarh))
        state.extend(tally, rows)


def revise_tallies(kept: Sequence[Kept], bucket_map: BucketMap, old: Slots, new: Slots) -> bool:
    """Returns False if the period has to be measured again."""
    for tally, state in zip(bucket_map.needs.tallies, kept, strict=True):
        length = HOUR if tally.hourly else bucket_map.window
        if (new.start - bucket_map.start) % length or (new.end - new.start) % length or bucket_map.edge_grain % length:
            return False
        each = length // new.step
        for first in range(0, len(new.delivered), each):
            was, now = old.sums(first, first + each), new.sums(first, first + each)
            if was != now:
                at = new.start + first * new.step
                place = at, bucket_map.edge_buckets[bisect_right(bucket_map.edges, at) - 1]
                if not state.revise(tally, place + was, place + now):
                    return False
    return True


def tally_slots(kept: Sequence[Kept], bucket_map: BucketMap, start: int, step: int, *channels: Energies) -> None:
    """The channels are delivered, received and kvarh."""
    times = start + step * np.arange(len(channels[0]))
    buckets = np.array(bucket_map.edge_buckets)[np.searchsorted(bucket_map.edges, times, "right") - 1]
    for tally, state in zip(bucket_map.needs.tallies, kept, strict=True):
        starts = times - (times - bucket_map.start) % (HOUR if tally.hourly else bucket_map.window)
        begins = np.diff(starts, prepend=-1) != 0
        if tally.hourly:
            begins |= np.diff(buckets, prepend=-1) != 0
        first = np.flatnonzero(begins)
        sums = [np.add.reduceat(each, first) for each in channels]
        used = np.flatnonzero(np.any(sums, axis=0))
        if tally.hourly and len(used):
            # The first and the last may be parts of hours whose exports are in other data.
            used = used[(sums[1][used] > 0) | (used == used[0]) | (used == used[-1])]
        if len(used):
            columns = [each[used].tolist() for each in (starts[first], buckets[first], *sums)]
            state.extend(tally, list(zip(*columns, strict=True)))


def tally_demand_register(kept: Sequence[Kept], bucket_map: BucketMap, bucket: int, peak: StatedPeak) -> None:
    reactive = isqrt(max(peak.kva**2 - peak.kw**2, 0)) if peak.kva and peak.kw else peak.kvar
    row = peak.at, bucket, peak.kw * bucket_map.window // HOUR, 0, reactive * bucket_map.window // HOUR
    for tally, state in zip(bucket_map.needs.tallies, kept, strict=True):
        tally.add_demand_registers(state.figures, (row,))
