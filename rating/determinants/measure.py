"""Determinants: the sums and peaks of a billing period that its charges are worked from."""

from bisect import bisect_right
from operator import add
from typing import Self

import numpy as np
from msgspec import Struct

from rating.basics.cycles import HOUR, NEVER
from rating.determinants.buckets import BucketMap
from rating.determinants.grid import Grid, grid_for
from rating.determinants.tallies import Kept
from rating.determinants.tallying import tally_demand_register, tally_slots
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
    """No check has found anything, and no data is marked."""
    registered: int = 0
    """The seconds that registers have filled."""
    stated: bool = False
    """Whether a demand register counts."""
    plain_reads_from: int = NEVER
    """From here on, register reads count from their own times, and not from that of a move."""
    tallies: tuple[Kept, ...] = ()
    plain_from: int = NEVER
    """From here on, data is actual, unmarked, undoubted and from the same meters, and so can be revised in place."""
    meters: tuple[str, ...] = ()
    """Those that are added up from then on."""

    @classmethod
    def empty(cls, bucket_map: BucketMap) -> Self:
        buckets, days, needs = bucket_map.bucket_count, len(bucket_map.day_starts), bucket_map.needs
        zeros = [0] * buckets
        empty = cls(bucket_map.signature, zeros, zeros.copy(), zeros.copy(), zeros.copy(), [], [0] * days, [])
        empty.plain_from = 0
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
    determinants.meters = timeline.meters
    return determinants


def add_timeline(determinants: Determinants, bucket_map: BucketMap, timeline: Timeline) -> None:
    """The timeline starts with a demand window, and after all that `determinants` has."""
    step, count = timeline.step, len(timeline.source)
    missing, guessed, estimated, registered, _ = timeline.slots_by_source()
    reached = len(timeline.source.tobytes().rstrip(b"\0")) if missing else count
    received = timeline.received if np.count_nonzero(timeline.received) else None
    add_slots(determinants, bucket_map, timeline.start, step, timeline.delivered, received, timeline.kvarh, reached)
    if timeline.peaks:
        add_stated_peaks(determinants, bucket_map, timeline.peaks)
    determinants.covered += (count - missing) * step
    determinants.estimated += (guessed + estimated) * step
    if np.count_nonzero(timeline.doubted):
        grid = grid_for(bucket_map, timeline.start, step, count)
        doubted_days = np.flatnonzero(np.add.reduceat(timeline.doubted, grid.day_slots))
        determinants.doubted |= sum(1 << grid.days.start + day for day in doubted_days.tolist())
    determinants.plain_from = max(determinants.plain_from, timeline.plain_from())
    determinants.registered += registered * step
    determinants.guessed |= guessed > 0
    determinants.longest = max(determinants.longest, timeline.longest)
    determinants.several_meters |= timeline.several_meters
    determinants.lacks_kvarh |= timeline.lacks_kvarh
    determinants.notices += timeline.notices


def add_slots(
    determinants: Determinants,
    bucket_map: BucketMap,
    start: int,
    step: int,
    delivered: Energies,
    received: Energies | None,
    kvarh: Energies | None,
    reached: int,
) -> list[int]:
    """Adds the sums, peaks and tallies, and returns the energy of each day. Data ends after `reached` slots."""
    window, grid = bucket_map.window, grid_for(bucket_map, start, step, len(delivered))
    grid.add_sums(determinants.delivered, by_bucket := grid.by_bucket(delivered))
    if received is not None:
        grid.add_sums(determinants.received, grid.by_bucket(received))
    daily_kwh: list[int] = np.add.reduceat(delivered, grid.day_slots).tolist()
    before = determinants.daily_kwh[grid.days]
    determinants.daily_kwh[grid.days] = map(add, before, daily_kwh) if any(before) else daily_kwh
    windows = in_windows(delivered, window // step)
    if step != window:
        grid = grid_for(bucket_map, start, window, len(windows))
        by_bucket = grid.by_bucket(windows)
    for bucket, index in grid.peaks(by_bucket):
        if (energy := windows.item(index)) > determinants.peak[bucket]:
            determinants.peak[bucket], determinants.peak_at[bucket] = energy, start + index * window
    if determinants.kva_peak:
        _add_kva(determinants, grid, windows, 0 * windows if kvarh is None else in_windows(kvarh, window // step))
    if determinants.daily_peaks:
        _add_daily_peaks(determinants, bucket_map, grid, windows)
    if determinants.tallies:
        others = (0 * delivered if each is None else each for each in (received, kvarh))
        tally_slots(determinants.tallies, bucket_map, start, step, delivered, *others)
    if seconds := reached * step:
        determinants.latest = start + seconds
        determinants.open_window = windows.item(seconds // window) if seconds % window else 0
    return daily_kwh


def _add_kva(determinants: Determinants, grid: Grid, windows: Energies, reactive: Energies) -> None:
    # Floats only pick the window; its kVA is worked out exactly from the integers.
    for bucket, index in grid.peaks(grid.by_bucket(np.hypot(windows, reactive))):
        determinants.note_kva(bucket, windows.item(index), reactive.item(index))


def _add_daily_peaks(determinants: Determinants, bucket_map: BucketMap, grid: Grid, windows: Energies) -> None:
    for peaks, buckets in zip(determinants.daily_peaks, bucket_map.daily_peak_buckets, strict=True):
        counts = np.array([bucket in buckets for bucket in range(bucket_map.bucket_count)])
        highest = np.maximum.reduceat(windows * counts.take(grid.buckets), grid.day_slots)
        peaks[grid.days] = map(max, peaks[grid.days], highest.tolist())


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
    stated = {peak.period for peak in peaks}
    for peak in sorted(peaks, key=lambda peak: -peak.kw):
        if not (period := period_of(peak, stated, bucket_map)) or not bucket_map.start <= peak.at < bucket_map.end:
            continue
        if edge := bucket_map.nearest_edge(period, peak.at):
            start, bucket = edge
            energy, reactive, apparent = (
                figure * bucket_map.window // HOUR for figure in (peak.kw, peak.kvar, peak.kva)
            )
            if peak.period or not stated >= set(bucket_map.periods):
                determinants.note_peak(bucket_map, bucket, start, energy)
            if determinants.kva_peak:
                determinants.note_kva(bucket, *((apparent, 0) if apparent else (energy, reactive)))
            tally_demand_register(determinants.tallies, bucket_map, bucket, peak)
