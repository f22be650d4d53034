"""Sums up what a file gave: its meters, times, energy, gaps and odd intervals."""

from calendar import SUNDAY
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime, tzinfo

from tallywatt.meter_files.channel import UNNAMED
from tallywatt.meter_files.clock import shown
from tallywatt.meter_files.intervals import Interval
from tallywatt.meter_files.report import Report, counted, quoted
from tallywatt.meter_files.spans import kwh_text

_METERS_LISTED = 10
_LENGTHS_LISTED = 3
_SHORTEST_DAY_MINUTES = 23 * 60


@dataclass
class _Totals:
    first: int | None = None
    last: int = 0
    delivered: int = 0
    received: int = 0
    estimated: int = 0
    lengths: Counter[str] = field(default_factory=Counter)
    first_of_length: dict[str, int] = field(default_factory=dict)

    def add(self, interval: Interval) -> None:
        self.first = min(self.first or interval.start, interval.start)
        self.last = max(self.last, interval.end)
        self.delivered += interval.delivered
        self.received += interval.received or 0
        self.estimated += interval.estimated
        minutes = (interval.end - interval.start) // 60
        length = "a day" if minutes >= _SHORTEST_DAY_MINUTES else f"{minutes} min"
        self.lengths[length] += 1
        self.first_of_length.setdefault(length, interval.start)


class Coverage:
    """Each meter gets a line of its own, unless there are many."""

    def __init__(self, zone: tzinfo, report: Report, meters: int) -> None:
        self._zone = zone
        self._report = report
        self._meters = meters
        self._totals: dict[str, _Totals] = {}
        self._registers = 0

    def watch(self, meter: str, stream: Iterable[Interval]) -> Iterator[Interval]:
        label = "" if meter == UNNAMED else f"meter {quoted(meter)} "
        totals = self._totals.setdefault(
            label if self._meters <= _METERS_LISTED else f"{self._meters:,} meters ", _Totals()
        )
        reached = None
        for interval in stream:
            if reached and reached < interval.start:
                self._gap(label if self._meters > 1 else "", reached, interval.start)
            reached = interval.end
            totals.add(interval)
            yield interval

    def count_register(self) -> None:
        self._registers += 1

    def close(self) -> bool:
        """Adds the totals to the report, and tells whether there was anything."""
        for label, totals in self._totals.items():
            if totals.first is not None:
                self._sum_up(label, totals.first, totals)
        if self._registers:
            self._report.note(f"gave {counted(self._registers, 'register read')}")
        return bool(self._registers) or any(totals.lengths for totals in self._totals.values())

    def _sum_up(self, label: str, first: int, totals: _Totals) -> None:
        (usual, _), *others = totals.lengths.most_common()
        for length, count in others[:_LENGTHS_LISTED]:
            since = shown(totals.first_of_length[length], self._zone)
            self._report.note(f"{label}kept {counted(count, 'interval')} of {length}, not {usual}, from {since}")
        self._report.note(
            f"{label}gave {counted(totals.lengths.total(), 'interval')}{', most' if others else ''} of {usual}, "
            f"{shown(first, self._zone)} to {shown(totals.last, self._zone)} ({self._zone}): "
            f"{kwh_text(totals.delivered)} kWh delivered"
            + (f", {kwh_text(totals.received)} kWh received" if totals.received else "")
            + (f", {counted(totals.estimated, 'interval')} estimated" if totals.estimated else "")
        )

    def _gap(self, label: str, start: int, end: int) -> None:
        self._report.note("there are no readings for", f"{label}{shown(start, self._zone)} to {shown(end, self._zone)}")
        local = datetime.fromtimestamp(start, self._zone)
        if end - start == 3_600 and local.month == 3 and local.weekday() == SUNDAY and local.hour in (1, 2):
            self._report.note(
                f"an hour is missing on {local:%Y-%m-%d}, as where daylight saving starts; "
                "if the meter's clock changed then, give its zone with --timezone"
            )
