"""Sets aside the rows of a series that cannot stand, and reports each."""

from collections import defaultdict
from dataclasses import replace
from datetime import datetime
from functools import partial

import numpy as np

from rating.events.fields import MAX_INTERVAL_KWH
from tallywatt.meter_files.channel import Kind
from tallywatt.meter_files.clock import HOUR
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.series.spans import KWH, Series, in_order, kwh_text
from tallywatt.meter_files.spool import UNSTATED, Array


def checked(series: Series, context: ReaderContext) -> Series:
    """The series in kWh, without overlaps. It may be left with no spans."""
    spans, kind = series.spans, series.channel.kind
    seconds, energy = spans["end"] - spans["start"], spans["energy"]
    if kind is Kind.DIAL:
        faults = {"the register read is negative or too large": (energy < 0) | (energy > 10**10 * KWH)}
    else:
        faults = {
            "a single time does not show how long its interval is; give --minutes": spans["end"] == UNSTATED,
            "the row has no length (it lasts 0 seconds, or ends before it starts)": seconds <= 0,
            "the row does not start and end on whole minutes": (spans["start"] % 60 > 0) | (seconds % 60 > 0),
            "kW over more than an hour is a peak, not an average": (seconds > HOUR) & (kind is Kind.POWER),
            f"the value is more than {MAX_INTERVAL_KWH:,} kWh": np.abs(energy) > MAX_INTERVAL_KWH * KWH,
        }
    bad = np.zeros(len(spans), bool)
    for reason, faulty in faults.items():
        if np.count_nonzero(faulty):
            unit = "kW" if kind is Kind.POWER else "kWh"
            context.report.refuse_each(reason, spans[faulty & ~bad], partial(place, context, unit=unit))
            bad |= faulty
    if kind is Kind.POWER or np.count_nonzero(bad):
        spans = spans[~bad]
    if kind is Kind.POWER:
        spans["energy"] = np.rint(spans["energy"] * (seconds[~bad] / HOUR))
    return replace(series, spans=standing(spans, context))


def standing(spans: Array, context: ReaderContext) -> Array:
    """Of rows for the same time, keeps the one that stands."""
    if (spans["start"][1:] >= spans["end"][:-1]).all():
        return spans
    spans = in_order(spans)
    clashes = np.flatnonzero(spans["start"][1:] < np.maximum.accumulate(spans["end"])[:-1]) + 1
    dropped: dict[tuple[bool, str], list[int]] = defaultdict(list)
    held = previous = -1
    for at in clashes.tolist():
        held, previous = held if previous == at - 1 else at - 1, at
        if spans[at]["start"] < spans[held]["end"]:
            later_stands, is_usage, reason = _verdict(spans[held], spans[at], context)
            dropped[is_usage, reason].append(held if later_stands else at)
            held = at if later_stands else held
        else:
            held = at
    for (is_usage, reason), rows in dropped.items():
        tell = context.report.refuse_each if is_usage else context.report.note_each
        tell(reason, spans[rows], partial(place, context))
    return np.delete(spans, [at for rows in dropped.values() for at in rows])


def _verdict(held: np.void, span: np.void, context: ReaderContext) -> tuple[bool, bool, str]:
    """Whether the second row stands, whether usage is lost with the other, and why."""
    if (held["start"], held["end"]) != (span["start"], span["end"]):
        return bool(span["end"] - span["start"] < held["end"] - held["start"]), True, "the row overlaps another"
    if held["energy"] == span["energy"]:
        return True, False, "counted repeated rows once"
    before, after = (datetime.fromtimestamp(at, context.zone) for at in (span["end"] - 1, span["end"]))
    if 0 in (held["energy"], span["energy"]) and (after - before).total_seconds() > 1:
        # Hour-ending files may list both 02:00 and 03:00, which are one instant, and fill one with 0.
        return bool(span["energy"]), False, "left out a zero in the hour that daylight saving skips"
    if span["corrects"] or held["quality"] > span["quality"]:
        return True, False, "left out values that an actual or resent value replaces"
    return True, True, "a later row repeats this time with another value, and stands"


def place(context: ReaderContext, span: np.void, unit: str = "kWh") -> str:
    return f"{context.spool.line(span['origin'])} ({context.shown(span['start'])}, {kwh_text(span['energy'])} {unit})"
