"""The determinants that a period is heading for, from its own data and the customer's earlier cycles."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from msgspec import Struct, structs

from rating.basics.cycles import DAY, HOUR, Cycle
from rating.determinants.buckets import BucketMap
from rating.determinants.estimation import Summary
from rating.determinants.measure import Determinants

_WH = 1000
"""In millionths of a kWh. An outlook is stored in Wh and W, which take fewer bytes."""
_LEAST_HISTORY = 7 * DAY
_HISTORY_COUNTS_FOR = 15 * DAY
_FADING = 7
"""History weighs as two days of data on day 1, and by an even step less on each day after, down to none on day 15."""
_COMMON_VARIATION = 20
_COMMON_CYCLES = 2
"""A customer's own variation is blended with this many cycles of a common home's."""
_NEW_PEAKS = 20
"""A whole period's chance of a new peak is worth one part in this many of the peak's height above average demand."""


class Outlook(Struct, array_like=True, gc=False):
    """What earlier cycles lead one to expect of a whole period, for each time-of-use period. No history: no items."""

    variation: int = _COMMON_VARIATION
    """By how many percent daily use changes from one cycle to the next."""
    delivered: list[int] = []
    received: list[int] = []
    peak: list[int] = []


def outlook_of(past: Sequence[Summary], cycle: Cycle, bucket_map: BucketMap, with_peaks: bool) -> Outlook:
    """From the last cycle and, in equal part, the same cycle a year before."""
    year = [each for each in past if each.covered >= _LEAST_HISTORY and each.cycle.number >= cycle.number - 12]
    if not year:
        return Outlook()
    like = [year[-1], *(each for each in year[:-1] if each.cycle.number == cycle.number - 12)]
    daily = [sum(each.energy.values()) * DAY // each.covered for each in year]
    changes = [200 * abs(later - earlier) // (later + earlier or 1) for earlier, later in pairwise(daily)]
    covered = sum(each.covered for each in like)
    received = _expected([each.received for each in like], covered, bucket_map)
    peaks = [
        sum(each.peaks.get(name, max(each.peaks.values())) for each in like) // (len(like) * _WH)
        for name in (bucket_map.periods if with_peaks else ())
    ]
    return Outlook(
        (sum(changes) + _COMMON_CYCLES * _COMMON_VARIATION) // (len(changes) + _COMMON_CYCLES),
        _expected([each.energy for each in like], covered, bucket_map),
        received if any(received) else [],
        peaks,
    )


def _expected(energies: list[dict[str, int]], covered: int, bucket_map: BucketMap) -> list[int]:
    """Use under another plan's periods is spread evenly over the hours."""
    seconds, whole = bucket_map.seconds_by_period, bucket_map.end - bucket_map.start
    if all(seconds.get(name) or not energy for each in energies for name, energy in each.items()):
        return [sum(each.get(name, 0) for each in energies) * whole // (covered * _WH) for name in seconds]
    total = sum(sum(each.values()) for each in energies)
    return [total * part // (covered * _WH) for part in seconds.values()]


def projected(determinants: Determinants, bucket_map: BucketMap, outlook: Outlook, percent: int = 100) -> Determinants:
    """It needs data or history. The time without data delivers `percent` of what is expected of it."""
    covered, days = determinants.covered, len(determinants.daily_kwh)
    hours = _hours(bucket_map, determinants.latest, covered)
    delivered = _with_the_rest(determinants.delivered, outlook.delivered, hours, percent)
    received = determinants.received
    if outlook.received or any(received):
        received = _with_the_rest(received, outlook.received, hours, 100)
    whole = structs.replace(
        determinants,
        delivered=delivered,
        received=received,
        daily_kwh=[sum(delivered) // days] * days,
        daily_peaks=[[peak * hours.whole // (covered or 1) for peak in peaks] for peaks in determinants.daily_peaks],
    )
    if outlook.peak:
        _raise_peaks(whole, outlook.peak, hours, bucket_map.window)
    return whole


class _Hours:
    """A period's seconds with and without data. Gaps are taken to fall evenly on the time before the latest data."""

    def __init__(self, bucket_map: BucketMap, latest: int, covered: int) -> None:
        seconds, passed = [0] * bucket_map.bucket_count, [0] * bucket_map.bucket_count
        reached, width = bisect_left(bucket_map.edges, latest), len(bucket_map.periods)
        for index, (bucket, (start, end)) in enumerate(
            zip(bucket_map.edge_buckets, pairwise(bucket_map.edges), strict=True)
        ):
            seconds[bucket] += end - start
            passed[bucket] += min(end, latest) - start if index < reached else 0
        metered = [part * covered // max(1, latest - bucket_map.start) for part in passed]
        self.covered, self.whole = covered, bucket_map.end - bucket_map.start
        self.weight = max(0, _HISTORY_COUNTS_FOR - covered) // _FADING
        self.left = [all_of_it - part for all_of_it, part in zip(seconds, metered, strict=True)]
        """By bucket."""
        self.periods = [
            (range(index, len(seconds), width), sum(metered[index::width]), sum(seconds[index::width]))
            for index in range(width)
        ]
        """For each time-of-use period: its buckets, its seconds with data, and all its seconds."""


_hours = lru_cache(maxsize=4096)(_Hours)


def _with_the_rest(so_far: list[int], expected: list[int], hours: _Hours, percent: int) -> list[int]:
    """Each time-of-use period goes on at its own average, so that a weekend says nothing about on-peak hours."""
    energies = so_far.copy()
    for index, (buckets, metered, seconds) in enumerate(hours.periods):
        energy = sum(so_far[index :: buckets.step])
        if expected and hours.weight:
            energy += expected[index] * _WH * hours.weight // hours.whole
            metered += seconds * hours.weight // hours.whole
        if not metered:
            energy, metered = sum(so_far), hours.covered or 1
        for bucket in buckets:
            energies[bucket] += energy * hours.left[bucket] * percent // (metered * 100)
    return energies


def _raise_peaks(whole: Determinants, expected: list[int], hours: _Hours, window: int) -> None:
    """A peak closes its distance to the expected one by the share of its hours that is still to come."""
    whole.peak, whole.kva_peak = whole.peak.copy(), whole.kva_peak.copy()
    for watts, (buckets, metered, seconds) in zip(expected, hours.periods, strict=True):
        if metered >= seconds:
            continue
        peak = max(whole.peak[bucket] for bucket in buckets)
        likely = max(peak, watts * _WH * window // HOUR)
        average = sum(whole.delivered[bucket] for bucket in buckets) * window // seconds
        rise = (likely - peak + max(0, likely - average) // _NEW_PEAKS) * (seconds - metered) // seconds
        last = max(bucket for bucket in buckets if hours.left[bucket])
        whole.peak[last] = peak + rise
        if whole.kva_peak:
            energy, reactive = max(whole.kva_peak[bucket] for bucket in buckets)
            whole.kva_peak[last] = energy + rise, reactive * (energy + rise) // energy if energy else 0
