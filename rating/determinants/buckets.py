"""A billing period's hours, compiled once into lookup tables."""

from bisect import bisect_left
from datetime import date
from functools import cached_property, lru_cache
from itertools import pairwise
from math import gcd
from typing import NamedTuple
from zlib import crc32
from zoneinfo import ZoneInfo

import numpy as np

from rating.basics.cycles import HOUR, days_between, local_time
from rating.determinants.tallies import Tally
from rating.ledger.timeline import Mask
from tariffs.schema.calendar import Calendar, Shape


class Needs(NamedTuple):
    """Determinants that are kept only for plans that use them."""

    window_minutes: int = 15
    kva: bool = False
    daily_peaks: tuple[tuple[str, ...], ...] = ()
    """Each entry is a set of periods whose peak is kept for every day. An empty one is all hours."""
    tallies: tuple[Tally, ...] = ()


class BucketMap:
    """Sorts every instant into a bucket: one time-of-use period of one slice.

    A slice is a stretch of days over which no price changes. Most billing periods are one slice.
    """

    def __init__(
        self,
        zone: ZoneInfo,
        cuts: tuple[date, ...],
        calendars: tuple[Calendar, ...],
        called: frozenset[tuple[date, str]],
        needs: Needs,
    ) -> None:
        self.zone = zone
        self.needs = needs
        self.window = needs.window_minutes * 60
        self.periods = tuple(dict.fromkeys(name for calendar in calendars for name in calendar.periods))
        self.bucket_count = len(calendars) * len(self.periods)
        self.day_starts = [local_time(day, zone) for day in days_between(cuts[0], cuts[-1])]
        self.start, self.end = self.day_starts[0], local_time(cuts[-1], zone)
        self.edges: list[int] = []
        """The instants at which the bucket or the day changes, and then the end."""
        self.edge_buckets: list[int] = []
        self.edge_days: list[int] = []
        self.day_periods: list[set[str]] = []
        for index, (calendar, dates) in enumerate(zip(calendars, pairwise(cuts), strict=True)):
            for day in days_between(*dates):
                shape = _shape(calendar, day, frozenset(name for on, name in called if on == day))
                self.day_periods.append({name for _, name in shape})
                for minute, name in shape:
                    self._add_edge(local_time(day, zone, minute), index * len(self.periods) + self.periods.index(name))
        self.edges.append(self.end)
        self.edge_grain = gcd(*[edge - self.start for edge in self.edges])
        self.grain = gcd(self.window, self.edge_grain)
        """The longest step on which windows, periods and days all begin."""
        self.revised_by = HOUR if any(tally.hourly for tally in needs.tallies) else self.window
        """The step in which earlier data is put right."""
        self.daily_peak_buckets = [frozenset(self.buckets(periods)) for periods in needs.daily_peaks]
        self.seconds_by_period = dict.fromkeys(self.periods, 0)
        for bucket, (start, end) in zip(self.edge_buckets, pairwise(self.edges), strict=True):
            self.seconds_by_period[self.periods[bucket % len(self.periods)]] += end - start
        self.signature = crc32(repr((self.edges, self.edge_buckets, self.periods, tuple(needs))).encode())
        """Determinants that were measured under another signature have to be measured again."""
        self._masks: dict[int, Mask] = {}

    @cached_property
    def window_places(self) -> list[tuple[int, int]]:
        """The bucket and the day of each demand window. Empty if a window can lie in two buckets."""
        if self.grain != self.window:
            return []
        places = zip(self.edge_buckets, self.edge_days, strict=True)
        return [
            place
            for place, (start, end) in zip(places, pairwise(self.edges), strict=True)
            for _ in range(start, end, self.window)
        ]

    def nearest_edge(self, period: str, at: int) -> tuple[int, int] | None:
        """The start and the bucket of the hours of a period that begin nearest to an instant."""
        edges = self._edges_by_period[period]
        index = bisect_left(edges, (at,))
        return min(edges[max(0, index - 1) : index + 1], key=lambda edge: abs(edge[0] - at), default=None)

    @cached_property
    def _edges_by_period(self) -> dict[str, list[tuple[int, int]]]:
        edges, width = list(zip(self.edges, self.edge_buckets, strict=False)), len(self.periods)
        return {name: [each for each in edges if each[1] % width == n] for n, name in enumerate(self.periods)}

    def day_end(self, day: int) -> int:
        return self.day_starts[day + 1] if day + 1 < len(self.day_starts) else self.end

    def buckets(self, periods: tuple[str, ...] = (), slices: range | None = None) -> list[int]:
        """Left out, `periods` and `slices` mean all."""
        width = len(self.periods)
        return [
            bucket
            for bucket in range(self.bucket_count)
            if (not periods or self.periods[bucket % width] in periods)
            and (slices is None or bucket // width in slices)
        ]

    def masks(self, step: int) -> Mask:
        """A row for each bucket and a column for each slot."""
        if step not in self._masks:
            slot_buckets = np.repeat(self.edge_buckets, np.diff(self.edges) // step)
            self._masks[step] = np.arange(self.bucket_count)[:, None] == slot_buckets
        return self._masks[step]

    def period_masks(self, step: int) -> dict[str, Mask]:
        return {name: np.logical_or.reduce(self.masks(step)[self.buckets((name,))]) for name in self.periods}

    def _add_edge(self, instant: int, bucket: int) -> None:
        # Hours that daylight saving skips take no time.
        while self.edges and self.edges[-1] >= instant:
            del self.edges[-1], self.edge_buckets[-1], self.edge_days[-1]
        self.edges.append(instant)
        self.edge_buckets.append(bucket)
        self.edge_days.append(len(self.day_periods) - 1)


bucket_map_for = lru_cache(maxsize=2048)(BucketMap)


@lru_cache(maxsize=16384)
def _shape(calendar: Calendar, day: date, called: frozenset[str]) -> Shape:
    return calendar.shape(day, calendar.day_type(day), called)
