"""Determinants: the sums and peaks of a billing period that its charges are worked from."""

from bisect import bisect_right
from operator import add
from typing import Self

import numpy as np
from msgspec import Struct

from rating.basics.cycles import DAY, HOUR, NEVER
from rating.determinants.buckets import BucketMap
from rating.determinants.grid import Grid, grid_for
from rating.determinants.tallies import Kept
from rating.determinants.tallying import tally_demand_register, tally_timeline
from rating.events.blocks import Energies
from rating.ledger.timeline import StatedPeak, Timeline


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
        empty = cls(
            bucket_map.signature, [0] * buckets, [0] * buckets, [0] * buckets, [0] * buckets, [], [0] * days, []
        )
        if needs.kva:
            empty.kva_peak = [(0, 0)] * buckets
        if needs.daily_peaks:
            empty.daily_peaks = [[0] * days for _ in needs.daily_peaks]
        if needs.tallies:
            empty.tallies = tuple(Kept(tally.empty(buckets)) for tally in needs.tallies)
        return empty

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
    determinants.plain = not (timeline.findings or np.count_nonzero(timeline.status))
    determinants.stated, determinants.plain_reads_from = bool(timeline.peaks), timeline.plain_reads_from
    return determinants


def add_timeline(determinants: Determinants, bucket_map: BucketMap, timeline: Timeline) -> None:
    """The timeline starts with a demand window, and after all that `determinants` has."""
    step, count = timeline.step, len(timeline.source)
    grid = grid_for(bucket_map, timeline.start, step, count)
    grid.add_sums(determinants.delivered, by_bucket := grid.by_bucket(timeline.delivered))
    if np.count_nonzero(timeline.received):
        grid.add_sums(determinants.received, grid.by_bucket(timeline.received))
    days, daily_kwh = grid.days, np.add.reduceat(timeline.delivered, grid.day_slots).tolist()
    determinants.daily_kwh[days] = map(add, determinants.daily_kwh[days], daily_kwh)
    windows = _add_windows(determinants, bucket_map, timeline, grid, by_bucket)
    if determinants.tallies:
        tally_timeline(determinants.tallies, bucket_map, timeline)
    if timeline.peaks:
        add_stated_peaks(determinants, bucket_map, timeline.peaks)
    missing, guessed, estimated, registered, _ = timeline.slots_by_source()
    if covered := count - missing:
        slots = count if covered == count else len(timeline.source.tobytes().rstrip(b"\0"))
        determinants.covered += covered * step
        determinants.latest = timeline.start + slots * step
        determinants.open_window = (
            int(windows[slots * step // bucket_map.window]) if slots * step % bucket_map.window else 0
        )
    determinants.estimated += (guessed + estimated) * step
    if np.count_nonzero(timeline.doubted):
        doubted_days = np.flatnonzero(np.add.reduceat(timeline.doubted, grid.day_slots))
        determinants.doubted |= sum(1 << days.start + day for day in doubted_days.tolist())
    determinants.registered += registered * step
    determinants.guessed |= guessed > 0
    determinants.longest = max(determinants.longest, timeline.longest)
    determinants.several_meters |= timeline.several_meters
    determinants.lacks_kvarh |= timeline.lacks_kvarh
    determinants.notices += timeline.notices


def _add_windows(
    determinants: Determinants, bucket_map: BucketMap, timeline: Timeline, grid: Grid, by_bucket: Energies
) -> Energies:
    """`grid` and `by_bucket` are of the timeline's slots, which most often are the demand windows too."""
    window, windows = bucket_map.window, timeline.delivered
    if timeline.step != window:
        windows = in_windows(windows, window // timeline.step)
        grid = grid_for(bucket_map, timeline.start, window, len(windows))
        by_bucket = grid.by_bucket(windows)
    for bucket, index in grid.peaks(by_bucket):
        if (energy := windows.item(index)) > determinants.peak[bucket]:
            determinants.peak[bucket], determinants.peak_at[bucket] = energy, timeline.start + index * window
    if determinants.kva_peak:
        reactive = in_windows(timeline.kvarh, window // timeline.step)
        # Floats only pick the window; its kVA is worked out exactly from the integers.
        for bucket, index in grid.peaks(grid.by_bucket(np.hypot(windows, reactive))):
            determinants.note_kva(bucket, windows.item(index), reactive.item(index))
    for index, peaks in enumerate(determinants.daily_peaks):
        counts = np.zeros(bucket_map.bucket_count, np.int64)
        counts[list(bucket_map.daily_peak_buckets[index])] = 1
        highest = np.maximum.reduceat(windows * counts[grid.buckets], grid.day_slots)
        peaks[grid.days] = map(max, peaks[grid.days], highest.tolist())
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
