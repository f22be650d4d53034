"""Determinants: the sums and peaks of a billing period that its charges are worked from."""

from bisect import bisect_right
from typing import Self

import numpy as np
from msgspec import Struct

from rating.basics.cycles import DAY, HOUR, NEVER
from rating.determinants.buckets import BucketMap
from rating.determinants.tallies import Kept
from rating.determinants.tallying import tally_demand_register, tally_timeline
from rating.events.blocks import Energies
from rating.ledger.timeline import Mask, Source, StatedPeak, Timeline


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
    plain: bool = False
    """No check has found anything, and no data is marked. Only then can earlier data be revised in place."""
    registered: int = 0
    """The seconds that registers have filled."""
    stated: bool = False
    """Whether a demand register counts."""
    plain_reads_from: int = NEVER
    """From here on, register reads count from their own times, and not from that of a move."""
    tallies: tuple[Kept, ...] = ()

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
            tallies=tuple(Kept(tally.empty(buckets)) for tally in needs.tallies),
        )

    def note_peak(self, bucket_map: BucketMap, bucket: int, start: int, energy: int) -> None:
        if energy > self.peak[bucket]:
            self.peak[bucket], self.peak_at[bucket] = energy, start
        for peaks, buckets in zip(self.daily_peaks, bucket_map.daily_peak_buckets, strict=True):
            day = bisect_right(bucket_map.day_starts, start) - 1
            if bucket in buckets and energy > peaks[day]:
                peaks[day] = energy

    def note_kva(self, bucket: int, energy: int, kvarh: int) -> None:
        highest = self.kva_peak[bucket]
        if energy**2 + kvarh**2 > highest[0] ** 2 + highest[1] ** 2:
            self.kva_peak[bucket] = energy, kvarh

    def highest_day(self, before: int) -> int:
        """The highest energy among the undoubted days before this one."""
        days = self.daily_kwh[:before]
        return max(
            [energy for day, energy in enumerate(days) if not self.doubted >> day & 1] if self.doubted else days,
            default=0,
        )


def determinants_of(bucket_map: BucketMap, timeline: Timeline) -> Determinants:
    """A period measured afresh."""
    determinants = Determinants.empty(bucket_map)
    add_timeline(determinants, bucket_map, timeline)
    usual = timeline.usual
    determinants.usual_kw, determinants.zero_days, determinants.zero_since = usual.kw, usual.zero_days, usual.zero_since
    determinants.plain = not (timeline.findings or timeline.status.any())
    determinants.stated, determinants.plain_reads_from = bool(timeline.peaks), timeline.plain_reads_from
    return determinants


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
    if determinants.tallies:
        tally_timeline(determinants.tallies, bucket_map, timeline)
    if timeline.peaks:
        add_stated_peaks(determinants, bucket_map, timeline.peaks)
    missing, guessed, estimated, registered, _ = np.bincount(timeline.source, minlength=Source.INTERVAL + 1).tolist()
    if covered := count - missing:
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
    determinants.registered += registered * step
    determinants.guessed |= guessed > 0
    determinants.longest = max(determinants.longest, timeline.longest)
    determinants.several_meters |= timeline.several_meters
    determinants.lacks_kvarh |= timeline.lacks_kvarh
    determinants.notices += timeline.notices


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
                determinants.note_kva(bucket, int(windows[index]), int(reactive[index]))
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


def add_stated_peaks(determinants: Determinants, bucket_map: BucketMap, peaks: list[StatedPeak]) -> None:
    """Puts each in the nearest hours of its period."""
    stated, noted = {peak.period for peak in peaks}, set()
    for peak in sorted(peaks, key=lambda peak: -peak.kw):
        # Of hourly registers, only the highest matter.
        if (kind := (peak.period, peak.at // DAY * bool(determinants.daily_peaks))) in noted and not (
            determinants.kva_peak or determinants.tallies
        ):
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
                determinants.note_peak(bucket_map, bucket, start, energy)
            if determinants.kva_peak:
                determinants.note_kva(bucket, *((apparent, 0) if apparent else (energy, reactive)))
            tally_demand_register(determinants.tallies, bucket_map, bucket, peak)


def _days(bucket_map: BucketMap, timeline: Timeline, step: int) -> tuple[int, list[int]]:
    """The timeline's first day, and the step at which each of its days starts."""
    first = bisect_right(bucket_map.day_starts, timeline.start) - 1
    later = bucket_map.day_starts[first + 1 : bisect_right(bucket_map.day_starts, timeline.end - 1)]
    return first, [0, *[(start - timeline.start) // step for start in later]]


def _add_sums(totals: list[int], sums: Energies, first: int = 0) -> None:
    for index, energy in enumerate(sums.tolist(), first):
        totals[index] += energy
