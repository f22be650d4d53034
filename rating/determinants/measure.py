"""Determinants: the sums and peaks of a billing period that its charges are worked from.

`add_timeline` and `add_block` agree, one for many slots and one for a few; a property test holds them to it.
"""

from bisect import bisect_right
from collections.abc import Sequence
from operator import add
from typing import Self

import numpy as np
from msgspec import Struct, structs

from rating.basics.cycles import DAY, HOUR
from rating.determinants.buckets import BucketMap
from rating.events.blocks import ACTUAL, Energies, IntervalBlock
from rating.ledger.timeline import Mask, Source, StatedPeak, Timeline, lay_out

_LONG = 4 * DAY
"""Beyond this, NumPy adds a block quicker than plain Python."""


class Determinants(Struct, array_like=True, gc=False):
    """Energy is in millionths of a kWh. The first four lists have an item for each bucket of the bucket map."""

    signature: int
    delivered: list[int]
    received: list[int]
    peak: list[int]
    """The delivered energy of the highest demand window."""
    peak_at: list[int]
    kva_peak: list[tuple[int, int]]
    """The kWh and kvarh of the window with the highest kVA, if the plan needs it."""
    daily_kwh: list[int]
    daily_peaks: list[list[int]]
    covered: int = 0
    """Seconds for which there is data of any source."""
    latest: int = 0
    """The instant at which the latest of it ends."""
    estimated: int = 0
    """The seconds among them that the head-end or the engine estimated."""
    guessed: bool = False
    """Whether the engine estimated any."""
    open_window: int = 0
    """Delivered energy so far in a demand window that `latest` falls inside."""
    longest: int = 0
    lacks_kvarh: bool = False
    notices: list[str] = []
    doubted: int = 0
    """A bit for each day with data that is billed, and is still to be reviewed."""
    usual_kw: int = 0
    zero_days: int = 0
    zero_since: int = 0
    """These three are the customer's `Usual` up to `latest`."""
    several_meters: bool = False

    @classmethod
    def empty(cls, bucket_map: BucketMap) -> Self:
        buckets, days, needs = bucket_map.bucket_count, len(bucket_map.day_starts), bucket_map.needs
        return cls(
            bucket_map.signature,
            delivered=[0] * buckets,
            received=[0] * buckets,
            peak=[0] * buckets,
            peak_at=[0] * buckets,
            kva_peak=[(0, 0)] * buckets if needs.kva else [],
            daily_kwh=[0] * days,
            daily_peaks=[[0] * days for _ in needs.daily_peaks],
        )

    def highest_day(self, before: int) -> int:
        """The highest energy among the undoubted days before this one."""
        days = self.daily_kwh[:before]
        return max(
            [energy for day, energy in enumerate(days) if not self.doubted >> day & 1] if self.doubted else days,
            default=0,
        )

    def projected(self, bucket_map: BucketMap) -> Self:
        """As if the rest of the period went like the part that is in. Peaks stay as they are."""
        whole, days = bucket_map.end - bucket_map.start, len(self.daily_kwh)
        delivered, received, *daily_peaks = (
            [energy * whole // self.covered for energy in values]
            for values in (self.delivered, self.received, *self.daily_peaks)
        )
        daily_kwh = [sum(delivered) // days] * days
        return structs.replace(
            self, delivered=delivered, received=received, daily_kwh=daily_kwh, daily_peaks=daily_peaks
        )


def determinants_of(bucket_map: BucketMap, timeline: Timeline) -> Determinants:
    """A period measured afresh."""
    determinants = Determinants.empty(bucket_map)
    add_timeline(determinants, bucket_map, timeline)
    usual = timeline.usual
    determinants.usual_kw, determinants.zero_days, determinants.zero_since = usual.kw, usual.zero_days, usual.zero_since
    return determinants


def can_add(block: IntervalBlock, bucket_map: BucketMap) -> bool:
    """Whether a block that follows all other data can be added without measuring the period again."""
    start, end = block.start - bucket_map.start, block.end - bucket_map.start
    if start < 0 or block.end > bucket_map.end:
        return False
    # A window's kVA can fall as it fills, so it is only ever taken whole.
    return not (start % bucket_map.window or end % bucket_map.window) or (
        not bucket_map.needs.kva and _fits(block, bucket_map)
    )


def add_block(determinants: Determinants, bucket_map: BucketMap, block: IntervalBlock) -> None:
    """Takes the block a stretch at a time: its part that lies in one bucket on one day."""
    start, end, seconds = block.start, block.end, block.seconds
    if end - start > _LONG or not _fits(block, bucket_map):
        add_timeline(determinants, bucket_map, lay_out([block], start, end, bucket_map.grain))
        return
    delivered, edges, window = block.numbers(block.delivered), bucket_map.edges, bucket_map.window
    received, kvarh = block.received and block.numbers(block.received), block.kvarh and block.numbers(block.kvarh)
    edge, first = bisect_right(edges, start) - 1, 0
    while start < end:
        stop = min(end, edges[edge + 1])
        bucket, day, last = bucket_map.edge_buckets[edge], bucket_map.edge_days[edge], first + (stop - start) // seconds
        windows: Sequence[int] = delivered[first:last]
        determinants.delivered[bucket] += (energy := sum(windows))
        if received:
            determinants.received[bucket] += sum(received[first:last])
        determinants.daily_kwh[day] += energy
        if seconds < window:
            filled = (start - bucket_map.start) % window
            windows = _summed(windows, window // seconds, filled // seconds, determinants.open_window)
            determinants.open_window = windows[-1] if (stop - bucket_map.start) % window else 0
            start -= filled
        if (peak := max(windows)) > determinants.peak[bucket] or determinants.daily_peaks:
            _note_peak(determinants, bucket_map, bucket, start + windows.index(peak) * window, peak)
        if determinants.kva_peak:
            reactive = _summed(kvarh[first:last], window // seconds) if kvarh else [0] * len(windows)
            _note_kva(determinants, bucket, *max(zip(windows, reactive, strict=True), key=_apparent))
        start, first, edge = stop, last, edge + 1
    determinants.covered += end - block.start
    determinants.latest = end
    if block.rank < ACTUAL:
        determinants.estimated += end - block.start
    if seconds > determinants.longest:
        determinants.longest = seconds
    if not kvarh:
        determinants.lacks_kvarh = True


def add_timeline(determinants: Determinants, bucket_map: BucketMap, timeline: Timeline) -> None:
    """The timeline starts with a demand window, and after all that `determinants` has."""
    step, count = timeline.step, len(timeline.source)
    first = (timeline.start - bucket_map.start) // step
    masks = bucket_map.masks(step)[:, first : first + count]
    _add_sums(determinants.delivered, masks @ timeline.delivered)
    if timeline.received.any():
        _add_sums(determinants.received, masks @ timeline.received)
    day, starts = _days(bucket_map, timeline, step)
    _add_sums(determinants.daily_kwh, np.add.reduceat(timeline.delivered, starts), day)
    windows = _add_windows(determinants, bucket_map, timeline, masks[:, :: bucket_map.window // step])
    if timeline.peaks:
        _add_stated_peaks(determinants, bucket_map, timeline.peaks)
    _, guessed, estimated, *_ = counts = np.bincount(timeline.source, minlength=len(Source)).tolist()
    if covered := count - counts[Source.MISSING]:
        slots = count if covered == count else int(np.flatnonzero(timeline.source)[-1]) + 1
        determinants.covered += covered * step
        determinants.latest = timeline.start + slots * step
        determinants.open_window = (
            int(windows[slots * step // bucket_map.window]) if slots * step % bucket_map.window else 0
        )
    determinants.estimated += (guessed + estimated) * step
    if timeline.doubted.any():
        determinants.doubted |= sum(
            1 << day + n for n in np.flatnonzero(np.add.reduceat(timeline.doubted, starts)).tolist()
        )
    determinants.guessed |= guessed > 0
    determinants.longest = max(determinants.longest, timeline.longest)
    determinants.several_meters |= timeline.several_meters
    determinants.lacks_kvarh |= timeline.lacks_kvarh
    determinants.notices += timeline.notices


def _fits(block: IntervalBlock, bucket_map: BucketMap) -> bool:
    """Whether each interval lies in one demand window, and each window in one bucket."""
    return bucket_map.grain == bucket_map.window and not (
        bucket_map.window % block.seconds or (block.start - bucket_map.start) % block.seconds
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


def _note_peak(determinants: Determinants, bucket_map: BucketMap, bucket: int, start: int, energy: int) -> None:
    if energy > determinants.peak[bucket]:
        determinants.peak[bucket], determinants.peak_at[bucket] = energy, start
    for peaks, buckets in zip(determinants.daily_peaks, bucket_map.daily_peak_buckets, strict=True):
        day = bisect_right(bucket_map.day_starts, start) - 1
        if bucket in buckets and energy > peaks[day]:
            peaks[day] = energy


def _apparent(window: tuple[int, int]) -> int:
    return window[0] ** 2 + window[1] ** 2


def _note_kva(determinants: Determinants, bucket: int, energy: int, kvarh: int) -> None:
    determinants.kva_peak[bucket] = max(determinants.kva_peak[bucket], (energy, kvarh), key=_apparent)


def _add_windows(determinants: Determinants, bucket_map: BucketMap, timeline: Timeline, masks: Mask) -> Energies:
    windows = in_windows(timeline.delivered, bucket_map.window // timeline.step)
    by_bucket = masks * windows
    for bucket, index in enumerate(by_bucket.argmax(1).tolist()):
        if (energy := by_bucket.item(bucket, index)) > determinants.peak[bucket]:
            determinants.peak[bucket], determinants.peak_at[bucket] = energy, timeline.start + index * bucket_map.window
    if determinants.kva_peak:
        reactive = in_windows(timeline.kvarh, bucket_map.window // timeline.step)
        # Floats only pick the window; its kVA is worked out exactly from the integers.
        for bucket, index in enumerate((masks * np.hypot(windows, reactive)).argmax(1).tolist()):
            if masks[bucket, index]:
                _note_kva(determinants, bucket, int(windows[index]), int(reactive[index]))
    for peaks, buckets in zip(determinants.daily_peaks, bucket_map.daily_peak_buckets, strict=True):
        first_day, starts = _days(bucket_map, timeline, bucket_map.window)
        highest = np.maximum.reduceat(by_bucket[list(buckets)].max(0, initial=0), starts)
        for day, energy in enumerate(highest.tolist(), first_day):
            peaks[day] = max(peaks[day], energy)
    return windows


def in_windows(slots: Energies, each: int) -> Energies:
    return slots if each == 1 else np.add.reduceat(slots, np.arange(0, len(slots), each))


def period_of(peak: StatedPeak, stated: set[str | None], bucket_map: BucketMap) -> str | None:
    """A demand that names no period is not presumed on-peak: it goes to the longest with no figure of its own."""
    seconds = bucket_map.seconds_by_period
    if peak.period in seconds:
        return peak.period
    if peak.period is None and stated >= set(seconds) and not peak.kva:
        return None
    return max(seconds, key=lambda name: (name not in stated, seconds[name]))


def _add_stated_peaks(determinants: Determinants, bucket_map: BucketMap, peaks: list[StatedPeak]) -> None:
    """Puts each in the nearest hours of its period."""
    stated, noted = {peak.period for peak in peaks}, set()
    for peak in sorted(peaks, key=lambda peak: -peak.kw):
        # Of hourly registers, only the highest matter.
        if (
            kind := (peak.period, peak.at // DAY * bool(determinants.daily_peaks))
        ) in noted and not determinants.kva_peak:
            continue
        noted.add(kind)
        if not (period := period_of(peak, stated, bucket_map)) or not bucket_map.start <= peak.at < bucket_map.end:
            continue
        wanted = bucket_map.buckets((period,))
        if edges := [
            edge for edge in zip(bucket_map.edges, bucket_map.edge_buckets, strict=False) if edge[1] in wanted
        ]:
            start, bucket = min(edges, key=lambda edge: abs(edge[0] - peak.at))
            energy, reactive, apparent = (
                figure * bucket_map.window // HOUR for figure in (peak.kw, peak.kvar, peak.kva)
            )
            if peak.period or not stated >= set(bucket_map.periods):
                _note_peak(determinants, bucket_map, bucket, start, energy)
            if determinants.kva_peak:
                _note_kva(determinants, bucket, *((apparent, 0) if apparent else (energy, reactive)))


def _days(bucket_map: BucketMap, timeline: Timeline, step: int) -> tuple[int, list[int]]:
    """The timeline's first day, and the step at which each of its days starts."""
    first = bisect_right(bucket_map.day_starts, timeline.start) - 1
    later = bucket_map.day_starts[first + 1 : bisect_right(bucket_map.day_starts, timeline.end - 1)]
    return first, [0, *[(start - timeline.start) // step for start in later]]


def _add_sums(totals: list[int], sums: Energies, first: int = 0) -> None:
    for index, energy in enumerate(sums.tolist(), first):
        totals[index] += energy
