"""Turns the spooled values of a file into `reading` and `register` events."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import datetime, tzinfo
from decimal import Decimal
from itertools import chain, groupby, pairwise

from rating.events.meter import Quality, Reading, Register
from rating.events.parse import MeterEvent
from tallywatt.meter_files.channel import UNNAMED, Flow, Kind
from tallywatt.meter_files.clock import next_midnight, shown
from tallywatt.meter_files.coverage import Coverage
from tallywatt.meter_files.intervals import Interval, Lane, intervals
from tallywatt.meter_files.options import Options
from tallywatt.meter_files.report import Report, Unreadable, counted, quoted
from tallywatt.meter_files.source import Progress
from tallywatt.meter_files.spans import KWH, Span, Spans, kwh_text
from tallywatt.meter_files.spool import DAY, Spool

_METERS_NAMED = 10


def assemble(spool: Spool, options: Options, zone: tzinfo, report: Report, progress: Progress) -> Iterator[MeterEvent]:
    spans = Spans(spool, zone, report)
    meters = _chosen(spool, options, report)
    coverage = Coverage(zone, report, len(meters))
    for done, (meter, channels) in enumerate(meters.items()):
        progress(done / len(meters))
        yield from _Meter(meter, channels, options, spans, coverage).events()
    if not coverage.close():
        cause = report.refused[0] if report.refused else "every value is blank or left out"
        raise Unreadable(f"it gives no electricity readings ({cause})")


def _chosen(spool: Spool, options: Options, report: Report) -> dict[str, list[int]]:
    extents = {meter: extent for meter, channels in spool.meters.items() if (extent := spool.extent(channels))}
    names = ", ".join(map(quoted, list(extents)[:_METERS_NAMED])) + (", ..." if len(extents) > _METERS_NAMED else "")
    if options.meter is not None and extents:
        if options.meter not in extents:
            raise Unreadable(f"it has no meter {quoted(options.meter)}; --meter can be {names}")
        if len(extents) > 1:
            report.note(f"left out {counted(len(extents) - 1, 'other meter')}, as --meter says")
        return {options.meter: spool.meters[options.meter]}
    if options.wants_one_meter and len(extents) > 1:
        has_dials = any(channel.kind is Kind.DIAL for channel, _ in spool.channels.values())
        if has_dials or not all(0 <= new[0] - old[1] <= DAY for old, new in pairwise(sorted(extents.values()))):
            raise Unreadable(f"it holds {len(extents):,} meters; choose one with --meter: {names}")
        report.note(f"joined meters {names}, which follow one another as in a meter exchange; --meter chooses one")
        return {max(extents, key=extents.__getitem__): [id_ for meter in extents for id_ in spool.meters[meter]]}
    return {meter: spool.meters[meter] for meter in extents}


class _Meter:
    def __init__(self, name: str, channels: list[int], options: Options, spans: Spans, coverage: Coverage) -> None:
        self.name = name
        self.account = options.account or name
        self.options = options
        self.spans = spans
        self.report = spans.report
        self.coverage = coverage
        self.lanes: dict[Kind, dict[Lane, list[int]]] = {kind: {} for kind in Kind}
        for id_ in channels:
            channel = spans.spool.channels[id_][0]
            if spans.spool.extent([id_]):
                self.lanes[channel.kind].setdefault((channel.flow, channel.period), []).append(id_)

    def events(self) -> Iterator[MeterEvent]:
        yield from self._readings()
        # The engine uses registers only for what intervals leave out, so energy counts once.
        yield from self._registers()

    def _readings(self) -> Iterator[MeterEvent]:
        lanes = self._interval_lanes()
        if all(flow.reactive is flow for flow, _ in lanes):
            if lanes:
                self.report.note("left out reactive intervals that have no kWh beside them", quoted(self.name))
            return
        stream = self.coverage.watch(self.name, self._checked_against_dials(intervals(lanes, self.spans)))
        if (first := next(stream, None)) is None:
            return
        # Totals of a day or more by period have no clock times from which to find the split again.
        split = any(period for _, period in lanes) and first.end - first.start > DAY / 2
        if split and self.options.keep_periods and not self.lanes[Kind.DIAL]:
            yield from self._running_totals(chain([first], stream))
            return
        if split:
            self.report.note("added up each day's time-of-use periods; `bill` and `compare` keep them apart")
        yield from map(self._reading, _days(chain([first], stream), self.spans.zone))

    def _interval_lanes(self) -> dict[Lane, list[int]]:
        lanes = dict(self.lanes[Kind.ENERGY])
        measured = {flow for flow, _ in lanes}
        if Flow.NET in measured:
            measured.add(Flow.DELIVERED)
        for lane, channels in self.lanes[Kind.POWER].items():
            if lane[0] in measured:
                self.report.note("left out demand (kW), because the energy (kWh) is given too")
            else:
                self.report.note("read demand as each interval's average, and multiplied it by the interval's length")
                lanes[lane] = channels
        return lanes

    def _checked_against_dials(self, stream: Iterator[Interval]) -> Iterator[Interval]:
        reads = self.spans.of(self.lanes[Kind.DIAL].get((Flow.DELIVERED, ""), []))
        if (first := next(reads, None)) is None:
            yield from stream
            return
        last = max(reads, default=first)
        between = 0
        for interval in stream:
            between += interval.delivered if first.start <= interval.start < last.start else 0
            yield interval
        # A dial may show whole kWh only.
        if abs((advance := last.energy - first.energy) - between) > max(KWH, between // 1_000):
            place = f"{quoted(self.name)} ({kwh_text(advance)} kWh against {kwh_text(between)})"
            self.report.note("the register's advance differs from the sum of the intervals", place)

    def _registers(self) -> Iterator[Register]:
        lanes = {lane: ids for lane, ids in self.lanes[Kind.DIAL].items() if lane[0].reactive is not lane[0]}
        if len(lanes) < len(self.lanes[Kind.DIAL]):
            self.report.note("left out reactive registers")
        lane_of = {id_: lane for lane, channels in lanes.items() for id_ in channels}
        for at, same_time in groupby(self.spans.of(lane_of), lambda read: read.start):
            reads: dict[Lane, Span] = {}
            for read in same_time:
                earlier = reads.get(lane := lane_of[read.channel])
                reads[lane] = self.spans.better(earlier, read) if earlier else read
            flow = Flow.DELIVERED if any(flow is Flow.DELIVERED for flow, _ in reads) else Flow.NET
            delivered, received = (
                {period: read.energy for (its_flow, period), read in reads.items() if its_flow is wanted}
                for wanted in (flow, Flow.RECEIVED)
            )
            if delivered:
                self.coverage.count_register()
                yield self._register(at, delivered, received, any(read.estimated for read in reads.values()))
            else:
                self.report.refuse("an export register has no delivered register beside it", shown(at, self.spans.zone))

    def _running_totals(self, stream: Iterable[Interval]) -> Iterator[Register]:
        self.report.note("the rows have no clock times, so they are priced by the periods that the file names")
        every_lane = chain.from_iterable(self.lanes.values())
        delivered = Counter({period: 0 for _, period in every_lane if period} | {"": 0})
        # Exports have the file's periods too, unless a column of their own gives them as one figure.
        unsplit = any((Flow.RECEIVED, "") in lanes or (Flow.NET, "") in lanes for lanes in self.lanes.values())
        received = Counter({"": 0}) if unsplit else delivered.copy()
        reached = None
        for day in stream:
            if day.start != reached:
                if reached:
                    self.report.note("missing days count as days of no use")
                yield self._register(day.start, delivered, received, False)
            delivered.update(day.delivered_by_period | {"": day.delivered})
            received.update(({} if unsplit else day.received_by_period) | {"": day.received or 0})
            yield self._register(reached := day.end, delivered, received, day.estimated)

    def _register(self, at: int, delivered: dict[str, int], received: dict[str, int], estimated: bool) -> Register:
        def total(dials: dict[str, int]) -> Decimal:
            return Decimal(dials.get("", sum(dials.values()))) / KWH

        def by_period(dials: dict[str, int]) -> dict[str, Decimal]:
            return {period: Decimal(energy) / KWH for period, energy in dials.items() if period}

        return Register(
            account_id=self.account,
            meter_id=self.name,
            at=datetime.fromtimestamp(at, self.spans.zone),
            kwh=total(delivered),
            kwh_received=total(received) if received else None,
            kwh_by_period=by_period(delivered),
            kwh_received_by_period=by_period(received),
            quality=_quality(estimated),
        )

    def _reading(self, run: list[Interval]) -> Reading:
        first = run[0]
        exports = any(interval.received is not None for interval in run)
        return Reading(
            account_id=self.account,
            meter_id=None if self.name == UNNAMED else self.name,
            start=datetime.fromtimestamp(first.start, self.spans.zone),
            minutes=(first.end - first.start) // 60,
            kwh=[interval.delivered / KWH for interval in run],
            kwh_received=[(interval.received or 0) / KWH for interval in run] if exports else None,
            kvarh=None if first.reactive is None else [(interval.reactive or 0) / KWH for interval in run],
            quality=_quality(first.estimated),
        )


def _quality(estimated: bool) -> Quality:
    return "estimated" if estimated else "actual"


def _days(stream: Iterable[Interval], zone: tzinfo) -> Iterator[list[Interval]]:
    """Runs of like intervals that follow one another within a local day."""

    def shape(interval: Interval) -> tuple[int, bool, bool]:
        return interval.end - interval.start, interval.estimated, interval.reactive is None

    run: list[Interval] = []
    day_end = 0
    for interval in stream:
        if run and (not run[-1].end == interval.start < day_end or shape(interval) != shape(run[0])):
            yield run
            run = []
        if not run:
            day_end = next_midnight(interval.start, zone)
        run.append(interval)
    if run:
        yield run
