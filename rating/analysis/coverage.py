"""The times for which a file has meter data."""

from collections.abc import Iterable, Iterator

from rating.events.fields import epoch
from rating.events.meter import Reading
from rating.events.parse import MeterEvent


class Coverage:
    def __init__(self) -> None:
        self._intervals: list[tuple[int, int]] = []
        self._reads: dict[str, tuple[int, int]] = {}

    def watch(self, readings: Iterable[MeterEvent]) -> Iterator[MeterEvent]:
        """Takes note of the readings as they pass, so that a large file need not be held."""
        for reading in readings:
            if isinstance(reading, Reading):
                start = epoch(reading.start)
                end = start + len(reading.kwh) * reading.minutes * 60
                if self._intervals and self._intervals[-1][1] == start:
                    start = self._intervals.pop()[0]
                self._intervals.append((start, end))
            else:
                at = epoch(reading.at)
                first, last = self._reads.get(reading.meter_id, (at, at))
                self._reads[reading.meter_id] = min(first, at), max(last, at)
            yield reading

    @property
    def start(self) -> int:
        return self._spans()[0][0]

    @property
    def end(self) -> int:
        return max(end for _, end in self._spans())

    def missing(self, start: int, end: int) -> int:
        """The seconds between two instants that have no data."""
        covered, reached = 0, start
        for first, last in self._spans():
            covered += max(0, min(last, end) - max(first, reached))
            reached = max(reached, last)
        return max(0, end - start - covered)

    def _spans(self) -> list[tuple[int, int]]:
        return sorted([*self._intervals, *self._reads.values()])
