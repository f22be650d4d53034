"""Puts the flows of one meter side by side, interval by interval."""

from collections.abc import Iterator
from typing import NamedTuple

from rating.events.fields import MAX_INTERVAL_KWH, MAX_INTERVAL_MINUTES
from tallywatt.meter_files.channel import Flow
from tallywatt.meter_files.clock import next_midnight, shown
from tallywatt.meter_files.spans import KWH, Span, Spans

# A flow, and a time-of-use period or "" for all hours.
Lane = tuple[Flow, str]


class Interval(NamedTuple):
    start: int
    end: int
    delivered: int
    received: int | None
    reactive: int | None
    delivered_by_period: dict[str, int]
    received_by_period: dict[str, int]
    estimated: bool


def intervals(lanes: dict[Lane, list[int]], spans: Spans) -> Iterator[Interval]:
    flows = {flow for flow, _ in lanes}
    for start, end, parts in _aligned({lane: _by_day(spans.of(ids), spans) for lane, ids in lanes.items()}, spans):
        if interval := _combined(start, end, parts, flows, spans):
            if max(interval.delivered, interval.received or 0, abs(interval.reactive or 0)) > MAX_INTERVAL_KWH * KWH:
                spans.report.refuse(
                    f"the values add up to more than {MAX_INTERVAL_KWH:,} kWh", shown(start, spans.zone)
                )
            else:
                yield interval


def _by_day(lane: Iterator[Span], spans: Spans) -> Iterator[Span]:
    for span in lane:
        if span.seconds > MAX_INTERVAL_MINUTES * 60:
            spans.report.note("spread rows longer than a day evenly over their days", spans.place(span))
            while (midnight := next_midnight(span.start, spans.zone)) < span.end:
                day, span = span.cut(midnight)
                yield day
        yield span


def _aligned(lanes: dict[Lane, Iterator[Span]], spans: Spans) -> Iterator[tuple[int, int, dict[Lane, Span]]]:
    heads = {lane: head for lane, rest in lanes.items() if (head := next(rest, None))}
    while heads:
        start = min(head.start for head in heads.values())
        end = min(head.end if head.start == start else head.start for head in heads.values())
        parts = {lane: head for lane, head in heads.items() if head.start == start}
        for lane, head in parts.items():
            if head.end > end:
                spans.report.note("channels differ in interval length; spread the longer evenly over the shorter")
                parts[lane], heads[lane] = head.cut(end)
            elif following := next(lanes[lane], None):
                heads[lane] = following
            else:
                del heads[lane]
        yield start, end, parts


def _combined(start: int, end: int, parts: dict[Lane, Span], flows: set[Flow], spans: Spans) -> Interval | None:
    report = spans.report
    values: dict[Flow, dict[str, int]] = {}
    for (flow, period), span in parts.items():
        values.setdefault(flow, {})[period] = span.energy
    for by_period in values.values():
        if len(by_period) > 1 and "" in by_period and (difference := by_period.pop("") - sum(by_period.values())):
            report.note("periods do not add up to their total; the largest takes the rest", shown(start, spans.zone))
            by_period[max(by_period, key=by_period.__getitem__)] += difference

    delivered = values.get(Flow.DELIVERED, {})
    received = {period: abs(energy) for period, energy in values.get(Flow.RECEIVED, {}).items()}
    if net := values.get(Flow.NET):
        if not delivered:
            delivered = {"": sum(net.values()) + sum(received.values())} if received else net
        elif not received and (exported := sum(delivered.values()) - sum(net.values())) > 0:
            received = {"": exported}
    if not delivered:
        expected = bool(flows & {Flow.DELIVERED, Flow.NET})
        if not received or (expected and not any(received.values())):
            report.note("left out intervals that have no value for delivered energy", shown(start, spans.zone))
            return None
        if expected:
            report.note("took delivered energy as 0 where only exports are given", shown(start, spans.zone))
    for period, energy in delivered.items():
        if energy < 0:
            report.note("read negative values as energy exported")
            # Beside an export channel, the negative value is the same export again.
            received[period] = max(received.get(period, 0), -energy)
            delivered[period] = 0

    reactive = None
    if Flow.LAGGING in values or Flow.LEADING in values:
        reactive = sum(values.get(Flow.LAGGING, {}).values()) - abs(sum(values.get(Flow.LEADING, {}).values()))
    exports = sum(received.values()) if received or Flow.RECEIVED in flows else None
    estimated = any(span.estimated for span in parts.values())
    return Interval(start, end, sum(delivered.values()), exports, reactive, delivered, received, estimated)
