"""Chooses the meters of a file, and takes each from its rows to one series for each flow."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import pairwise, permutations

from rating.events.parse import MeterEvent
from tallywatt.meter_files.channel import Flow, Kind
from tallywatt.meter_files.clock import DAY
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import Report, Unreadable, counted, quoted
from tallywatt.meter_files.series.checks import checked, place
from tallywatt.meter_files.series.coverage import Coverage
from tallywatt.meter_files.series.dials import with_dials_known
from tallywatt.meter_files.series.directions import with_directions
from tallywatt.meter_files.series.events import MeterEvents
from tallywatt.meter_files.series.relations import Relations, agree
from tallywatt.meter_files.series.separate import separate
from tallywatt.meter_files.series.spans import Series
from tallywatt.meter_files.source import Progress
from tallywatt.meter_files.spool import Array

_METERS_COMPARED = 10


def events_of(context: ReaderContext, progress: Progress) -> Iterator[MeterEvent]:
    report, meters = context.report, _chosen(context)
    coverage = Coverage(context, len(meters))
    unsettled = None
    for done, (meter, batches) in enumerate(meters.items()):
        progress(done / len(meters))
        events = MeterEvents(meter, context, coverage)
        try:
            for rows, until in context.spool.stretches(batches, context.zone):
                yield from events.of(*_flows(rows, context), until)
        except Unreadable as error:
            unsettled = unsettled or error
            if len(meters) > 1 or events.reached:
                since = f" after {context.shown(events.reached)}" if events.reached else ""
                report.refuse(str(error), quoted(meter) + since)
    if not coverage.close():
        causes = [*report.refused, *(note for note in report.notes if note.startswith("left out a channel"))]
        raise unsettled or Unreadable(
            f"it gives no electricity readings ({causes[0] if causes else 'every value is blank or left out'})"
        )


def _flows(rows: dict[int, Array], context: ReaderContext) -> tuple[dict[Flow, Series], dict[Flow, Series]]:
    """The use in each flow, and the reads of each flow's dial."""
    note = context.report.note
    series = with_dials_known(separate(rows, context), context)
    energy, power, dials = ([each for each in series if each.channel.kind is kind and len(each.spans)] for kind in Kind)
    use = metered = _related(_without_extremes(energy, series, context), context)
    for flow in {each.channel.flow: None for each in power}:
        demand = [each for each in power if each.channel.flow is flow]
        if not (given := metered.get(flow) or (metered.get(Flow.NET) if flow is Flow.DELIVERED else None)):
            if demand := _without_extremes(demand, series, context):
                note("read demand as each interval's average, and multiplied it by the interval's length")
                use = _related(demand, context) | use
            continue
        with suppress(Unreadable):
            finer = _related([each for each in demand if each.seconds < given.seconds], _quiet(context)).get(flow)
            if finer and flow in use and agree(finer, given):
                use = use | {flow: Relations(context).whole([finer, given])}
                continue
        note("left out demand (kW), because the energy (kWh) is given too")
    if any(each.channel.flow.is_reactive for each in dials):
        note("left out reactive registers")
    return use, _related([each for each in dials if not each.channel.flow.is_reactive], context)


def _without_extremes(chosen: list[Series], everything: list[Series], context: ReaderContext) -> list[Series]:
    """A maximum times the length of its interval would bill more than was used."""
    given = {each.channel.flow for each in everything if not each.channel.extreme}
    for series in (each for each in chosen if each.channel.extreme):
        if series.channel.flow.is_reactive or given & {series.channel.flow, Flow.NET}:
            context.report.note(f"left out {series.name}, which is a maximum or a minimum")
        else:
            unit = "kW" if series.channel.kind is Kind.POWER else "kWh"
            reason = f"{series.name} is a maximum or a minimum, not the use; ask for kWh or average kW"
            context.report.refuse_each(reason, series.spans, partial(place, context, unit=unit))
    return [each for each in chosen if not each.channel.extreme]


def _related(all_series: list[Series], context: ReaderContext) -> dict[Flow, Series]:
    usable = [series for each in all_series if len((series := checked(each, context)).spans)]
    plain = [series for series in usable if series.channel.measures == (Flow.DELIVERED, "", "")]
    if len(plain) > 1 and len({(series.channel.at_grid, series.channel.rank) for series in plain}) == 1:
        usable = [series for series in usable if series not in plain] + with_directions(plain, context)
    flows = {}
    for flow in {series.channel.flow: None for series in usable}:
        try:
            flows[flow] = Relations(context).whole([series for series in usable if series.channel.flow is flow])
        except Unreadable as error:
            if not flow.is_reactive:
                raise
            context.report.refuse(str(error))
    return flows


def _quiet(context: ReaderContext) -> ReaderContext:
    return replace(context, report=Report())


def _chosen(context: ReaderContext) -> dict[str, list[int]]:
    options, report, meters = context.options, context.report, context.spool.meters()
    if options.meter is None and 1 < len(meters) <= _METERS_COMPARED:
        meters = _as_services(meters, context)
    names = ", ".join(map(quoted, list(meters)[:_METERS_COMPARED])) + ", ..." * (len(meters) > _METERS_COMPARED)
    if options.meter is not None and meters:
        if options.meter not in meters:
            raise Unreadable(f"it has no meter {quoted(options.meter)}; --meter can be {names}")
        if len(meters) > 1:
            report.note(f"left out {counted(len(meters) - 1, 'other meter')}, as --meter says")
        return {options.meter: meters[options.meter]}
    if options.wants_one_meter and len(meters) > 1:
        raise Unreadable(f"it holds {len(meters):,} meters; --meter reads one of them and leaves out the rest: {names}")
    return meters


def _as_services(meters: dict[str, list[int]], context: ReaderContext) -> dict[str, list[int]]:
    """Joins a meter that only gives another's energy as demand, and, for one account, the meters of an exchange."""
    kinds = {meter: {context.spool.channels[batch][1].kind for batch in meters[meter]} for meter in meters}
    demand = [meter for meter in meters if kinds[meter] == {Kind.POWER}]
    if not (demand or context.options.wants_one_meter):
        return meters
    use: dict[str, Series] = {}
    extents: dict[str, tuple[int, int]] = {}
    for meter, batches in meters.items():
        with suppress(Unreadable):
            for rows, _ in context.spool.stretches(batches, context.zone):
                flows, dials = _flows(rows, _quiet(context))
                for series in flows.values() if not dials else ():
                    use.setdefault(meter, flows.get(Flow.DELIVERED, series))
                    first, last = extents.get(meter, (2**62, 0))
                    extents[meter] = min(first, series.spans["start"][0]), max(last, series.spans["end"][-1])
    for meter, other in permutations(use, 2):
        pending = meter in meters and meter in demand and other not in demand
        if pending and use[meter].energy.any() and agree(use[meter], use[other]):
            context.report.note(f"meter {quoted(meter)} gives the energy of {quoted(other)} again, as demand")
            meters[other] += meters.pop(meter)
    if not (context.options.wants_one_meter and len(meters) > 1 and all(meter in extents for meter in meters)):
        return meters
    ordered = sorted(meters, key=extents.__getitem__)
    if not all(0 <= extents[new][0] - extents[old][1] <= DAY for old, new in pairwise(ordered)):
        return meters
    names = ", ".join(map(quoted, meters))
    context.report.note(f"joined meters {names}, which follow one another as in a meter exchange; --meter chooses one")
    return {ordered[-1]: [batch for batches in meters.values() for batch in batches]}
