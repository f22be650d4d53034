"""One flow's values as spans of energy that do not overlap."""

from collections.abc import Iterable, Iterator
from datetime import datetime, tzinfo
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from rating.events.fields import MAX_INTERVAL_KWH
from tallywatt.meter_files.channel import Kind
from tallywatt.meter_files.clock import shown
from tallywatt.meter_files.report import BadRow, Report
from tallywatt.meter_files.spool import Spool

# Energy is counted in millionths of a kWh.
KWH = 1_000_000


class Span(NamedTuple):
    start: int
    end: int
    energy: int
    estimated: bool
    line: int
    channel: int

    @property
    def seconds(self) -> int:
        return self.end - self.start

    def cut(self, at: int) -> tuple["Span", "Span"]:
        """Shares the energy by time. The two parts add up to the whole exactly."""
        before = self.energy * (at - self.start) // self.seconds
        return self._replace(end=at, energy=before), self._replace(start=at, energy=self.energy - before)


def kwh_text(energy: int) -> str:
    return f"{(Decimal(energy) / KWH).normalize():,f}"


class Spans:
    """Reads spans out of the spool, and reports each row that it sets aside."""

    def __init__(self, spool: Spool, zone: tzinfo, report: Report) -> None:
        self.spool = spool
        self.zone = zone
        self.report = report

    def of(self, channels: Iterable[int]) -> Iterator[Span]:
        held = None
        for span in self._usable(channels):
            if held and span.start < held.end:
                span = self.better(held, span)
            elif held:
                yield held
            held = span
        if held:
            yield held

    def place(self, span: Span) -> str:
        part = self.spool.channels[span.channel][1]
        return f"{part} line {span.line} ({shown(span.start, self.zone)}, {kwh_text(span.energy)} kWh)".lstrip()

    def _usable(self, channels: Iterable[int]) -> Iterator[Span]:
        for channel_id, start, seconds, value, estimated, line in self.spool.rows(channels):
            assert seconds is not None
            channel = self.spool.channels[channel_id][0]
            exact = Decimal(value) * channel.scale * KWH
            if channel.kind is Kind.POWER:
                exact = exact * seconds / 3_600
            energy = int(exact.to_integral_value(ROUND_HALF_UP))
            span = Span(start, start + seconds, energy, bool(estimated), line, channel_id)
            try:
                _check(span, channel.kind)
            except BadRow as fault:
                self.report.refuse(fault.reason, self.place(span))
                continue
            if span.energy != exact:
                self.report.note("rounded energy to six decimals of a kWh")
            yield span

    def _clocks_go_forward(self, instant: int) -> bool:
        before, after = (datetime.fromtimestamp(at, self.zone).replace(tzinfo=None) for at in (instant - 1, instant))
        return (after - before).total_seconds() > 1

    def better(self, held: Span, span: Span) -> Span:
        """Which of two rows for the same time stands. `span` came out of the spool after `held`."""
        channel, other = self.spool.channels[span.channel][0], self.spool.channels[held.channel][0]
        if (held.start, held.end) == (span.start, span.end):
            if held.energy == span.energy:
                self.report.note("counted repeated rows once", self.place(held))
            elif 0 in (held.energy, span.energy) and self._clocks_go_forward(span.end):
                # Hour-ending files may list both 02:00 and 03:00, which are one instant, and fill one with 0.
                self.report.note("left out a zero in the hour that daylight saving skips")
                return span if span.energy else held
            elif channel.corrects or held.estimated > span.estimated:
                self.report.note("left out values that an actual or resent value replaces", self.place(held))
            else:
                self.report.refuse("a later row repeats this time with another value, and stands", self.place(held))
            return span
        kept, dropped = (span, held) if span.seconds < held.seconds else (held, span)
        if channel.series != other.series and dropped.seconds > kept.seconds:
            self.report.note("left out totals for times that have shorter intervals too", self.place(dropped))
        else:
            self.report.refuse("the row overlaps another", self.place(dropped))
        return kept


def _check(span: Span, kind: Kind) -> None:
    if kind is Kind.DIAL:
        if not 0 <= span.energy <= 10**12 * KWH:
            raise BadRow("the register read is negative or too large")
    elif span.seconds <= 0:
        raise BadRow("the row has no length (it lasts 0 seconds, or ends before it starts)")
    elif span.start % 60 or span.end % 60:
        raise BadRow("the row does not start and end on whole minutes")
    elif kind is Kind.POWER and span.seconds > 3_600:
        raise BadRow("kW over more than an hour is a peak, not an average, and gives no energy")
    elif abs(span.energy) > MAX_INTERVAL_KWH * KWH:
        raise BadRow(f"the value is more than {MAX_INTERVAL_KWH:,} kWh")
