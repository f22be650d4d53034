"""Sums up what a file gave: its meters, times, energy, gaps, odd intervals, and loads that are hard to believe."""

from calendar import SUNDAY
from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime

import numpy as np

from tallywatt.meter_files.channel import UNNAMED, Quality
from tallywatt.meter_files.clock import DAY, HOUR
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import counted, quoted
from tallywatt.meter_files.series.intervals import Intervals
from tallywatt.meter_files.series.spans import KWH, kwh_text
from tallywatt.meter_files.spool import Array

_METERS_LISTED = 10
_LENGTHS_LISTED = 3
_LARGE_KW = 1_000
_SPIKE_KW, _SPIKE_TIMES = 100, 50


@dataclass
class _Totals:
    first: int
    last: int = 0
    delivered: int = 0
    received: int = 0
    qualities: Array = field(default_factory=lambda: np.zeros(len(Quality), int))
    # How many intervals there are of each length, and where the first starts.
    lengths: Counter[int] = field(default_factory=Counter)
    first_of_length: dict[int, int] = field(default_factory=dict)


class Coverage:
    """Each meter gets a line of its own, unless there are many."""

    def __init__(self, context: ReaderContext, meters: int) -> None:
        self._context = context
        self._note = context.report.note
        self._meters = meters
        self._totals: dict[str, _Totals] = {}
        self.registers = 0

    def add(self, meter: str, intervals: Intervals, reached: int) -> None:
        """`reached` is where the meter's earlier intervals ended, or 0."""
        label = "" if meter == UNNAMED else f"meter {quoted(meter)} "
        start, end, seconds = intervals.start, intervals.end, intervals.end - intervals.start
        delivered, received = intervals.delivered.sum(1), intervals.received.sum(1)
        key = label if self._meters <= _METERS_LISTED else f"{self._meters:,} meters "
        totals = self._totals[key] = self._totals.get(key) or _Totals(start[0])
        totals.first, totals.last = min(totals.first, start[0]), max(totals.last, end[-1])
        totals.delivered += int(delivered.sum())
        totals.received += int(received.sum())
        totals.qualities += np.bincount(intervals.quality, minlength=len(Quality))
        lengths = np.where(seconds >= DAY - HOUR, DAY, seconds).tolist()
        totals.lengths.update(lengths)
        for length in totals.lengths.keys() - totals.first_of_length.keys():
            totals.first_of_length[length] = start[lengths.index(length)]
        before = np.concatenate([[reached or start[0]], end[:-1]])
        for gap in (before < start).nonzero()[0]:
            self._gap(label if self._meters > 1 else "", before[gap], start[gap])

        kw = np.maximum(delivered, received) / KWH * HOUR / seconds
        if (peak := kw.max()) > _LARGE_KW or (peak > _SPIKE_KW and peak > _SPIKE_TIMES * np.median(kw[kw > 0])):
            self._note(
                "warning: the load is that of a large plant, or far above its usual level; "
                "check that the values are not misreads, register reads (--values) or in Wh (--unit)",
                f"{label}{peak:,.0f} kW at {self._context.shown(start[kw.argmax()])}",
            )

    def close(self) -> bool:
        """Adds the totals to the report, and tells whether there was anything."""
        shown = self._context.shown
        for label, totals in self._totals.items():
            commonest, *others = sorted(totals.lengths.items(), key=lambda pair: (-pair[1], pair[0]))
            usual = _length(commonest[0])
            for seconds, count in others[:_LENGTHS_LISTED]:
                since = shown(totals.first_of_length[seconds])
                self._note(f"{label}kept {counted(count, 'interval')} of {_length(seconds)}, not {usual}, from {since}")
            doubted = {how.name.lower(): totals.qualities[how] for how in (Quality.ESTIMATED, Quality.SUSPECT)}
            self._note(
                f"{label}gave {counted(totals.lengths.total(), 'interval')}{', most' if others else ''} of {usual}, "
                f"{shown(totals.first)} to {shown(totals.last)} ({self._context.zone}): "
                f"{kwh_text(totals.delivered)} kWh delivered"
                + (f", {kwh_text(totals.received)} kWh received" if totals.received else "")
                + "".join(f", {counted(count, 'interval')} {how}" for how, count in doubted.items() if count)
            )
        if self.registers:
            self._note(f"gave {counted(self.registers, 'register read')}")
        return bool(self.registers or self._totals)

    def _gap(self, label: str, start: int, end: int) -> None:
        self._note("there are no readings for", f"{label}{self._context.shown(start)} to {self._context.shown(end)}")
        local = datetime.fromtimestamp(start, self._context.zone)
        if end - start == HOUR and local.month == 3 and local.weekday() == SUNDAY and local.hour in (1, 2):
            self._note(
                f"an hour is missing on {local:%Y-%m-%d}, as where daylight saving starts; "
                "if the meter's clock changed then, give its zone with --timezone"
            )


def _length(seconds: int) -> str:
    return "a day" if seconds == DAY else f"{seconds // 60} min"
