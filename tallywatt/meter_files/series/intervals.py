"""Puts the flows of one meter side by side, interval by interval."""

from functools import partial
from typing import NamedTuple

import numpy as np

from rating.events.fields import MAX_INTERVAL_KWH, MAX_INTERVAL_MINUTES
from tallywatt.meter_files.channel import Flow
from tallywatt.meter_files.clock import HOUR, next_midnight
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.series.checks import place
from tallywatt.meter_files.series.spans import KWH, Series, between, distinct, edges_of
from tallywatt.meter_files.spool import Array

# Far more than any one meter of a utility's customers measures.
_IMPOSSIBLE_KW = 1_000_000
_FLOWS = tuple(Flow)


class Intervals(NamedTuple):
    """`delivered` and `received` have a column for each time-of-use period, the first being for no period."""

    start: Array
    end: Array
    delivered: Array
    received: Array
    reactive: Array
    has_received: Array
    has_reactive: Array
    quality: Array

    def where(self, chosen: Array) -> "Intervals":
        return self if chosen.all() else Intervals(*(column[chosen] for column in self))


def combined(flows: dict[Flow, Series], periods: list[str], context: ReaderContext) -> Intervals:
    report, edges = context.report, _edges(flows, context)
    start, lengths = edges[:-1], edges[1:] - edges[:-1]
    quality, any_given = np.zeros(len(start), int), np.zeros(len(start), bool)
    values = dict.fromkeys(_FLOWS, np.zeros((len(start), len(periods)), int))
    given = dict.fromkeys(_FLOWS, any_given)
    for flow, series in flows.items():
        energy, seconds, at = between(series.spans, edges)
        values[flow], given[flow] = _by_period(energy, series, periods, edges), seconds > 0
        quality = np.maximum(quality, series.spans["quality"][at] * given[flow])
        any_given = any_given | given[flow]
        if len(flows) > 1:
            whole = (series.spans["end"] - series.spans["start"])[at]
            if (given[flow] & (lengths < whole) & (whole <= MAX_INTERVAL_MINUTES * 60)).any():
                report.note("channels differ in interval length; spread the longer evenly over the shorter")

    delivered, received, known = values[Flow.DELIVERED], np.abs(values[Flow.RECEIVED]), given[Flow.DELIVERED]
    if Flow.NET in flows or Flow.BOTH_WAYS in flows:
        delivered, received, known = _derived(values, given)
    usable = known
    if not known.all():
        exports = given[Flow.RECEIVED] & (received.any(1) | (not known.any()))
        usable, alone = known | exports, start[exports & ~known & known.any()]
        report.note_each("took delivered energy as 0 where only exports are given", alone, context.shown)
        unusable = start[any_given & ~usable]
        report.note_each("left out intervals that have no value for delivered energy", unusable, context.shown)
    if delivered.min() < 0:
        report.note("read negative values as energy exported")
        # Beside an export channel, the negative value is the same export again.
        negative, delivered = np.maximum(-delivered, 0), np.maximum(delivered, 0)
        received = np.where((negative.sum(1) > received.sum(1))[:, None], negative, received)

    reactive, has_reactive = np.zeros(len(start), int), np.zeros(len(start), bool)
    if any(flow.is_reactive for flow in flows):
        reactive = values[Flow.LAGGING].sum(1) - np.abs(values[Flow.LEADING].sum(1))
        reactive = np.where(given[Flow.NET_REACTIVE], values[Flow.NET_REACTIVE].sum(1), reactive)
        has_reactive = given[Flow.LAGGING] | given[Flow.LEADING] | given[Flow.NET_REACTIVE]
    exported = received.sum(1)
    largest = np.maximum(np.maximum(delivered.sum(1), exported), np.abs(reactive)) / KWH
    impossible = largest > np.minimum(_IMPOSSIBLE_KW * lengths / HOUR, MAX_INTERVAL_KWH)
    report.refuse_each(f"a load of more than {_IMPOSSIBLE_KW:,} kW is impossible", start[impossible], context.shown)
    has_received = (exported > 0) | (Flow.RECEIVED in flows)
    intervals = Intervals(start, edges[1:], delivered, received, reactive, has_received, has_reactive, quality)
    return intervals.where(usable & ~impossible)


def _edges(flows: dict[Flow, Series], context: ReaderContext) -> Array:
    midnights = []
    for series in flows.values():
        long = series.spans.compress(series.spans["end"] - series.spans["start"] > MAX_INTERVAL_MINUTES * 60)
        context.report.note_each("spread rows longer than a day evenly over their days", long, partial(place, context))
        for at, end in zip(long["start"].tolist(), long["end"].tolist(), strict=True):
            while (at := next_midnight(at, context.zone)) < end:
                midnights.append(at)
    edges = edges_of([series.spans for series in flows.values()])
    return distinct([edges, np.array(midnights)]) if midnights else edges


def _by_period(energy: Array, series: Series, periods: list[str], edges: Array) -> Array:
    if len(periods) == 1:
        return energy[:, None]
    split = np.zeros((len(energy), len(periods)), int)
    for period, spans in series.by_period.items():
        split[:, periods.index(period)] = between(spans, edges)[0]
    # What rounding leaves between the periods and their total goes to the largest.
    split[np.arange(len(energy)), np.abs(split).argmax(1)] += energy - split.sum(1)
    return split


def _derived(values: dict[Flow, Array], given: dict[Flow, Array]) -> tuple[Array, Array, Array]:
    """Delivered and received energy from whichever flows each interval has, and where delivered energy is known."""
    delivered, received, known = values[Flow.DELIVERED].copy(), np.abs(values[Flow.RECEIVED]), given[Flow.DELIVERED]
    net, both_ways = values[Flow.NET].sum(1), values[Flow.BOTH_WAYS].sum(1)
    for flow, other, energy in (
        (Flow.NET, Flow.RECEIVED, net + received.sum(1)),
        (Flow.BOTH_WAYS, Flow.RECEIVED, both_ways - received.sum(1)),
        (Flow.BOTH_WAYS, Flow.NET, (both_ways + net) // 2),
    ):
        derived = ~known & given[flow] & given[other]
        delivered[derived, 0], known = energy[derived], known | derived
    exported = known & given[Flow.NET] & ~given[Flow.RECEIVED]
    received[exported, 0] = np.maximum(delivered.sum(1) - net, 0)[exported]
    delivered[~known] = values[Flow.NET][~known]
    return delivered, received, known | given[Flow.NET]
