"""Stands in for the meter data that a cycle lacks, so that a gap is not priced as a time of no use."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from itertools import chain, groupby

from rating.basics.cycles import DAY, HOUR, local_time
from rating.events.fields import epoch
from rating.events.meter import Reading, Register
from rating.events.parse import MeterEvent
from rating.plans.load import Load

# The same weekday within four weeks is best, and then the nearest day.
_SHIFTS = [way * days * DAY for days in chain((7, 14, 21, 28), range(1, 367)) for way in (-1, 1)]
_PLACES = Decimal("0.000001")


def stand_ins(readings: Sequence[MeterEvent], load: Load) -> Iterator[MeterEvent]:
    """For each gap in a cycle that has any data: the same hours of another day, or else the average load."""
    intervals = sorted((each for each in readings if isinstance(each, Reading)), key=lambda each: each.start)
    registers = [each for each in readings if isinstance(each, Register)]
    starts, longest = [epoch(each.start) for each in intervals], max(map(_seconds, intervals), default=0)
    for first, last in load.cycles:
        for start, end in load.coverage.gaps(local_time(first, load.zone), local_time(last, load.zone)):
            if not intervals:
                yield from _average_reads(registers, start, end, load)
                continue
            for at in range(start, end, DAY):
                until = min(at + DAY, end)
                shift = next((each for each in _SHIFTS if not load.coverage.missing(at + each, until + each)), 0)
                near = intervals[bisect_left(starts, at + shift - longest) : bisect_left(starts, until + shift)]
                copies = [copy for each in near if (copy := _moved(each, at + shift, until + shift, -shift))]
                whole = sum(map(_seconds, copies)) == until - at
                yield from copies if whole else _average(intervals[0], at, until, load)


def _seconds(reading: Reading) -> int:
    return len(reading.kwh) * reading.minutes * 60


def _moved(reading: Reading, start: int, end: int, seconds: int) -> Reading | None:
    """The intervals of a reading that lie between two instants, that much later."""
    began, step = epoch(reading.start), reading.minutes * 60
    within = slice(max(0, -((began - start) // step)), max(0, (end - began) // step))
    channels = {name: values[within] for name in ("kwh", "kwh_received", "kvarh") if (values := getattr(reading, name))}
    moved = datetime.fromtimestamp(began + within.start * step + seconds, reading.start.tzinfo)
    return reading.model_copy(update={"start": moved, **channels}) if channels["kwh"] else None


def _average(like: Reading, start: int, end: int, load: Load) -> Iterator[Reading]:
    for at in range(start, end - 59, HOUR):
        share = Decimal(seconds := min(HOUR, end - at)) / load.seconds_with_data
        yield Reading(
            account_id=like.account_id,
            meter_id=like.meter_id,
            start=datetime.fromtimestamp(at, load.zone),
            minutes=seconds // 60,
            kwh=[float(round(load.kwh * share, 6))],
            kwh_received=[float(round(load.kwh_received * share, 6))] if load.kwh_received else None,
        )


def _average_reads(registers: list[Register], start: int, end: int, load: Load) -> Iterator[Register]:
    """Two reads of a meter of its own, which keep the file's split by period."""
    share = Decimal(end - start) / load.seconds_with_data
    by_period: dict[str, Counter[str]] = {"kwh": Counter(), "kwh_received": Counter()}
    for _, reads in groupby(sorted(registers, key=lambda each: (each.meter_id, each.at)), lambda each: each.meter_id):
        in_order = list(reads)
        for flow, sums in by_period.items():
            sums.update(getattr(in_order[-1], f"{flow}_by_period"))
            sums.subtract(getattr(in_order[0], f"{flow}_by_period"))
    for at, part in ((start, Decimal(0)), (end, share)):
        dials: dict[str, object] = {}
        for flow, sums in by_period.items():
            energy = getattr(load, flow) * part
            split = {period: (energy * kwh / (sums.total() or 1)).quantize(_PLACES) for period, kwh in sums.items()}
            dials |= {flow: sum(split.values()) or energy.quantize(_PLACES), f"{flow}_by_period": split}
        named = {"account_id": registers[0].account_id, "meter_id": f"gap at {start}"}
        yield Register.model_validate({**named, "at": datetime.fromtimestamp(at, load.zone), **dials})
