"""Determinants: the sums and peaks of a billing period that its charges are worked from.

`add_timeline` and `add_run` agree, one for many slots and one for a few; a property test holds them to it.
"""

from bisect import bisect_right
from collections.abc import Sequence
from operator import add
from typing import Self

import numpy as np
from msgspec import Struct, structs

from rating.cycles import DAY, HOUR
from rating.metering.layout import Layout
from rating.metering.runs import ACTUAL, Energies, Run
from rating.metering.timeline import Mask, Source, StatedPeak, Timeline, lay_out

_LONG = 4 * DAY
"""Beyond this, NumPy adds a run quicker than plain Python."""


class Usage(Struct, array_like=True, gc=False):
    """Energy is in millionths of a kWh. The first four lists have an item for each bucket of the layout."""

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

    @classmethod
    def empty(cls, layout: Layout) -> Self:
        buckets, days, needs = layout.bucket_count, len(layout.day_starts), layout.needs
        return cls(
            layout.signature,
            delivered=[0] * buckets,
            received=[0] * buckets,
            peak=[0] * buckets,
            peak_at=[0] * buckets,
            kva_peak=[(0, 0)] * buckets if needs.kva else [],
            daily_kwh=[0] * days if needs.daily_kwh else [],
            daily_peaks=[[0] * days for _ in needs.daily_peaks],
        )

    def projected(self, layout: Layout) -> Self:
        """As if the rest of the period went like the part that is in. Peaks stay as they are."""
        whole, days = layout.end - layout.start, len(self.daily_kwh)
        delivered, received, *daily_peaks = (
            [energy * whole // self.covered for energy in values]
            for values in (self.delivered, self.received, *self.daily_peaks)
        )
        daily_kwh = [sum(delivered) // days] * days if days else []
        return structs.replace(
            self, delivered=delivered, received=received, daily_kwh=daily_kwh, daily_peaks=daily_peaks
        )


def usage_of(layout: Layout, timeline: Timeline) -> Usage:
    """A period measured afresh."""
    usage = Usage.empty(layout)
    add_timeline(usage, layout, timeline)
    return usage


def can_add(run: Run, layout: Layout) -> bool:
    """Whether a run that follows all other data can be added without measuring the period again."""
    start, end = run.start - layout.start, run.end - layout.start
    if start < 0 or run.end > layout.end:
        return False
    # A window's kVA can fall as it fills, so it is only ever taken whole.
    return not (start % layout.window or end % layout.window) or (not layout.needs.kva and _fits(run, layout))


def add_run(usage: Usage, layout: Layout, run: Run) -> None:
    """Takes the run a stretch at a time: its part that lies in one bucket on one day."""
    start, end, seconds = run.start, run.end, run.seconds
    if end - start > _LONG or not _fits(run, layout):
        add_timeline(usage, layout, lay_out([run], start, end, layout.grain))
        return
    delivered, edges, window = run.numbers(run.delivered), layout.edges, layout.window
    received, kvarh = run.received and run.numbers(run.received), run.kvarh and run.numbers(run.kvarh)
    edge, first = bisect_right(edges, start) - 1, 0
    while start < end:
        stop = min(end, edges[edge + 1])
        bucket, day, last = layout.edge_buckets[edge], layout.edge_days[edge], first + (stop - start) // seconds
        windows: Sequence[int] = delivered[first:last]
        usage.delivered[bucket] += (energy := sum(windows))
        if received:
            usage.received[bucket] += sum(received[first:last])
        if usage.daily_kwh:
            usage.daily_kwh[day] += energy
        if seconds < window:
            filled = (start - layout.start) % window
            windows = _summed(windows, window // seconds, filled // seconds, usage.open_window)
            usage.open_window = windows[-1] if (stop - layout.start) % window else 0
            start -= filled
        if (peak := max(windows)) > usage.peak[bucket] or usage.daily_peaks:
            _note_peak(usage, layout, bucket, start + windows.index(peak) * window, peak)
        if usage.kva_peak:
            reactive = _summed(kvarh[first:last], window // seconds) if kvarh else [0] * len(windows)
            _note_kva(usage, bucket, *max(zip(windows, reactive, strict=True), key=_apparent))
        start, first, edge = stop, last, edge + 1
    usage.covered += end - run.start
    usage.latest = end
    if run.rank < ACTUAL:
        usage.estimated += end - run.start
    if seconds > usage.longest:
        usage.longest = seconds
    if not kvarh:
        usage.lacks_kvarh = True


def add_timeline(usage: Usage, layout: Layout, timeline: Timeline) -> None:
    """The timeline starts with a demand window, and after all that `usage` has."""
    step, count = timeline.step, len(timeline.source)
    first = (timeline.start - layout.start) // step
    masks = layout.masks(step)[:, first : first + count]
    _add_sums(usage.delivered, masks @ timeline.delivered)
    if timeline.received.any():
        _add_sums(usage.received, masks @ timeline.received)
    if usage.daily_kwh:
        day, starts = _days(layout, timeline, step)
        _add_sums(usage.daily_kwh, np.add.reduceat(timeline.delivered, starts), day)
    windows = _add_windows(usage, layout, timeline, masks[:, :: layout.window // step])
    if timeline.peaks:
        _add_stated_peaks(usage, layout, timeline.peaks)
    _, guessed, estimated, *_ = counts = np.bincount(timeline.source, minlength=len(Source)).tolist()
    if covered := count - counts[Source.MISSING]:
        slots = count if covered == count else int(np.flatnonzero(timeline.source)[-1]) + 1
        usage.covered += covered * step
        usage.latest = timeline.start + slots * step
        usage.open_window = int(windows[slots * step // layout.window]) if slots * step % layout.window else 0
    usage.estimated += (guessed + estimated) * step
    usage.guessed |= guessed > 0
    usage.longest = max(usage.longest, timeline.longest)
    usage.lacks_kvarh |= timeline.lacks_kvarh
    usage.notices += timeline.notices


def _fits(run: Run, layout: Layout) -> bool:
    """Whether each interval lies in one demand window, and each window in one bucket."""
    return layout.grain == layout.window and not (
        layout.window % run.seconds or (run.start - layout.start) % run.seconds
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


def _note_peak(usage: Usage, layout: Layout, bucket: int, start: int, energy: int) -> None:
    if energy > usage.peak[bucket]:
        usage.peak[bucket], usage.peak_at[bucket] = energy, start
    for peaks, buckets in zip(usage.daily_peaks, layout.daily_peak_buckets, strict=True):
        day = bisect_right(layout.day_starts, start) - 1
        if bucket in buckets and energy > peaks[day]:
            peaks[day] = energy


def _apparent(window: tuple[int, int]) -> int:
    return window[0] ** 2 + window[1] ** 2


def _note_kva(usage: Usage, bucket: int, energy: int, kvarh: int) -> None:
    usage.kva_peak[bucket] = max(usage.kva_peak[bucket], (energy, kvarh), key=_apparent)


def _add_windows(usage: Usage, layout: Layout, timeline: Timeline, masks: Mask) -> Energies:
    windows = in_windows(timeline.delivered, layout.window // timeline.step)
    by_bucket = masks * windows
    for bucket, index in enumerate(by_bucket.argmax(1).tolist()):
        if (energy := by_bucket.item(bucket, index)) > usage.peak[bucket]:
            usage.peak[bucket], usage.peak_at[bucket] = energy, timeline.start + index * layout.window
    if usage.kva_peak:
        reactive = in_windows(timeline.kvarh, layout.window // timeline.step)
        # Floats only pick the window; its kVA is worked out exactly from the integers.
        for bucket, index in enumerate((masks * np.hypot(windows, reactive)).argmax(1).tolist()):
            if masks[bucket, index]:
                _note_kva(usage, bucket, int(windows[index]), int(reactive[index]))
    for peaks, buckets in zip(usage.daily_peaks, layout.daily_peak_buckets, strict=True):
        first_day, starts = _days(layout, timeline, layout.window)
        highest = np.maximum.reduceat(by_bucket[list(buckets)].max(0, initial=0), starts)
        for day, energy in enumerate(highest.tolist(), first_day):
            peaks[day] = max(peaks[day], energy)
    return windows


def in_windows(slots: Energies, each: int) -> Energies:
    return slots if each == 1 else np.add.reduceat(slots, np.arange(0, len(slots), each))


def _add_stated_peaks(usage: Usage, layout: Layout, peaks: list[StatedPeak]) -> None:
    """Puts each in the nearest hours of its period.

    One that names no period is not presumed to be on-peak: it goes in the longest period with no figure of its own.
    """
    hours = {name: int(mask.sum()) for name, mask in layout.period_masks(layout.grain).items()}
    stated = {peak.period for peak in peaks}
    longest = max(hours, key=lambda name: (name not in stated, hours[name]))
    for peak in peaks:
        if peak.period is None and stated >= set(hours):
            continue
        wanted = layout.buckets((peak.period if peak.period in hours else longest,))
        edges = [edge for edge in zip(layout.edges, layout.edge_buckets, strict=False) if edge[1] in wanted]
        if edges and layout.start <= peak.at < layout.end:
            start, bucket = min(edges, key=lambda edge: abs(edge[0] - peak.at))
            energy = peak.micro_kw * layout.window // HOUR
            _note_peak(usage, layout, bucket, start, energy)
            if usage.kva_peak:
                _note_kva(usage, bucket, energy, 0)


def _days(layout: Layout, timeline: Timeline, step: int) -> tuple[int, list[int]]:
    """The timeline's first day, and the step at which each of its days starts."""
    first = bisect_right(layout.day_starts, timeline.start) - 1
    later = layout.day_starts[first + 1 : bisect_right(layout.day_starts, timeline.end - 1)]
    return first, [0, *[(start - timeline.start) // step for start in later]]


def _add_sums(totals: list[int], sums: Energies, first: int = 0) -> None:
    for index, energy in enumerate(sums.tolist(), first):
        totals[index] += energy
