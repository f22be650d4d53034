"""The times for which a load has meter data."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from operator import itemgetter

from rating.events.fields import epoch
from rating.events.meter import Reading
from rating.events.parse import MeterEvent


class Coverage:
    def __init__(self) -> None:
        self._intervals: list[tuple[int, int]] = []
        self._reads: dict[str, tuple[int, int]] = {}
        self._merged: list[tuple[int, int]] = []

    def watch(self, readings: Iterable[MeterEvent]) -> Iterator[MeterEvent]:
        """Takes note of the readings as they pass, so that a large file need not be held."""
        for reading in readings:
            if isinstance(reading, Reading):
                start = epoch(reading.start)
                self.add(start, start + len(reading.kwh) * reading.minutes * 60)
            else:
                at = epoch(reading.at)
                first, last = self._reads.get(reading.meter_id, (at, at))
                self._reads[reading.meter_id] = min(first, at), max(last, at)
            self._merged.clear()
            yield reading

    def add(self, start: int, end: int) -> None:
        if self._intervals and self._intervals[-1][1] == start:
            start = self._intervals.pop()[0]
        self._intervals.append((start, end))
        self._merged.clear()

    def __bool__(self) -> bool:
        return bool(self._intervals or self._reads)

    @property
    def start(self) -> int:
        return self._spans()[0][0]

    @property
    def end(self) -> int:
        return self._spans()[-1][1]

    def gaps(self, start: int, end: int) -> Iterator[tuple[int, int]]:
        """The times between two instants that have no data."""
        spans = self._spans()
        for at in range(bisect_right(spans, start, key=itemgetter(1)), bisect_left(spans, end, key=itemgetter(0))):
            if start < spans[at][0]:
                yield start, spans[at][0]
            start = spans[at][1]
        if start < end:
            yield start, end

    def missing(self, start: int, end: int) -> int:
        """Their length in seconds."""
        return sum(last - first for first, last in self.gaps(start, end))

    def _spans(self) -> list[tuple[int, int]]:
        if not self._merged:
            for first, last in sorted([*self._intervals, *self._reads.values()]):
                if self._merged and first <= self._merged[-1][1]:
                    first, reached = self._merged.pop()
                    last = max(last, reached)
                self._merged.append((first, last))
        return self._merged
