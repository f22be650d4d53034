"""Turns the flows of one meter into `reading` and `register` events."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import datetime
from decimal import Decimal
from itertools import pairwise

from rating.events.meter import Reading, Register
from rating.events.parse import MeterEvent
from tallywatt.meter_files.channel import UNNAMED, Flow
from tallywatt.meter_files.clock import DAY, next_midnight
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import quoted
from tallywatt.meter_files.series.coverage import Coverage
from tallywatt.meter_files.series.intervals import Intervals, combined
from tallywatt.meter_files.series.spans import KWH, Series, kwh_text

_QUALITIES = ("actual", "suspect", "estimated")
# A register holds a total and 16 periods.
_MOST_DIALS = 17


class MeterEvents:
    def __init__(self, name: str, context: ReaderContext, coverage: Coverage) -> None:
        self.name = self._meter_id = name
        self.account = context.options.account or name
        self.context = context
        self.report = context.report
        self.coverage = coverage
        # Where the intervals given so far end.
        self.reached = 0
        self._so_far: tuple[Counter[str], Counter[str]] = Counter(), Counter()

    def of(self, use: dict[Flow, Series], dials: dict[Flow, Series], until: int) -> Iterator[MeterEvent]:
        """The events of one stretch of time. The engine uses registers only for what intervals leave out."""
        if use.keys() & {Flow.DELIVERED, Flow.RECEIVED, Flow.NET}:
            periods = list(dict.fromkeys(["", *(period for series in use.values() for period in series.by_period)]))
            intervals = combined(use, periods, self.context)
            intervals = intervals.where((intervals.start >= self.reached) & (intervals.start < until))
            if len(intervals.start):
                yield from self._use(intervals, periods, dials)
        elif Flow.BOTH_WAYS in use:
            self.report.refuse("a total of delivered plus received energy does not show either", quoted(self.name))
        elif use:
            self.report.note("left out reactive intervals that have no kWh beside them", quoted(self.name))
        yield from self._registers(dials, until)

    def _use(self, intervals: Intervals, periods: list[str], dials: dict[Flow, Series]) -> Iterator[MeterEvent]:
        self.coverage.add(self.name, intervals, self.reached)
        if Flow.DELIVERED in dials:
            self._check_against(dials[Flow.DELIVERED], intervals)
        # Totals of a day or more by period have no clock times from which to find the split again.
        split = len(periods) > 1 and intervals.end[0] - intervals.start[0] > DAY / 2
        if split and self.context.options.keep_periods and not dials:
            yield from self._running_totals(intervals, periods)
        else:
            if split:
                self.report.note("added up each day's time-of-use periods; `bill` and `compare` keep them apart")
            yield from self._readings(intervals)
        self.reached = int(intervals.end[-1])

    def _check_against(self, dial: Series, intervals: Intervals) -> None:
        first, last = dial.spans[0], dial.spans[-1]
        between = intervals.delivered[(first["start"] <= intervals.start) & (intervals.start < last["start"])].sum()
        # A dial may show whole kWh only.
        if abs((advance := last["energy"] - first["energy"]) - between) > max(KWH, between // 1_000):
            place = f"{quoted(self.name)} ({kwh_text(advance)} kWh against {kwh_text(between)})"
            self.report.note("the register's advance differs from the sum of the intervals", place)

    def _readings(self, intervals: Intervals) -> Iterator[Reading]:
        """One for each run of like intervals that follow one another within a local day."""
        start, lengths, zone = intervals.start, intervals.end - intervals.start, self.context.zone
        unlike = start[1:] > intervals.end[:-1]
        for column in (lengths, intervals.quality, intervals.has_reactive):
            unlike |= column[1:] != column[:-1]
        delivered, received = intervals.delivered.sum(1) / KWH, intervals.received.sum(1) / KWH
        for at, last in pairwise([0, *(unlike.nonzero()[0] + 1).tolist(), len(start)]):
            seconds, quality, reactive = int(lengths[at]), _QUALITIES[intervals.quality[at]], intervals.has_reactive[at]
            while at < last:
                begins = int(start[at])
                day = slice(at, at := min(last, at - (begins - next_midnight(begins, zone)) // seconds))
                yield Reading(
                    account_id=self.account,
                    meter_id=None if self.name == UNNAMED else self.name,
                    start=datetime.fromtimestamp(begins, zone),
                    minutes=seconds // 60,
                    kwh=delivered[day].tolist(),
                    kwh_received=received[day].tolist() if intervals.has_received[day].any() else None,
                    kvarh=(intervals.reactive[day] / KWH).tolist() if reactive else None,
                    quality=quality,
                )

    def _registers(self, dials: dict[Flow, Series], until: int) -> Iterator[Register]:
        reads: dict[int, tuple[dict[str, int], dict[str, int], list[int]]] = {}
        for way, dial in enumerate((dials.get(Flow.DELIVERED) or dials.get(Flow.NET), dials.get(Flow.RECEIVED))):
            for period, spans in ({"": dial.spans} | dial.by_period).items() if dial else ():
                for at, energy, quality in spans[spans["start"] < until][["start", "energy", "quality"]].tolist():
                    *ways, qualities = reads.setdefault(at, ({}, {}, []))
                    ways[way][period] = energy
                    qualities.append(quality)
        for at, (delivered, received, qualities) in sorted(reads.items()):
            if "" in delivered:
                self.coverage.registers += 1
                yield self._register(at, delivered, received if "" in received else {}, max(qualities))
            elif received:
                self.report.refuse("an export register has no delivered register beside it", self.context.shown(at))

    def _running_totals(self, intervals: Intervals, periods: list[str]) -> Iterator[Register]:
        self.report.note("the rows have no clock times, so they are priced by the periods that the file names")
        # Exports have the file's periods too, unless a column of their own gives them as one figure.
        named = periods, [""] if intervals.received[:, 0].any() else periods
        for dials, names in zip(self._so_far, named, strict=True):
            dials.update(dict.fromkeys(names, 0))
        for start, end, *energies, quality in zip(*intervals[:4], intervals.quality, strict=True):
            if start != self.reached:
                if self.reached:
                    # One meter's reads would show the missing days as days of no use.
                    self._meter_id = f"{self.name[:100]} from {self.context.shown(start)}"
                yield self._register(start, *self._so_far, 0)
            for dials, names, energy in zip(self._so_far, named, energies, strict=True):
                dials.update(dict(zip(names, [int(energy.sum()), *energy[1:].tolist()], strict=False)))
            self.reached = end
            yield self._register(end, *self._so_far, quality)

    def _register(self, at: int, delivered: Mapping[str, int], received: Mapping[str, int], quality: int) -> Register:
        return Register(
            account_id=self.account,
            meter_id=self._meter_id,
            at=datetime.fromtimestamp(at, self.context.zone),
            kwh=Decimal(delivered[""]) / KWH,
            kwh_received=Decimal(received[""]) / KWH if received else None,
            kwh_by_period=_by_period(delivered),
            kwh_received_by_period=_by_period(received),
            quality=_QUALITIES[quality],
        )


def _by_period(dials: Mapping[str, int]) -> dict[str, Decimal]:
    return {period: Decimal(energy) / KWH for period, energy in dials.items() if period and len(dials) <= _MOST_DIALS}
