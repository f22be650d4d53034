"""Tells the reads of a dial from use, by how the values run."""

from dataclasses import replace
from functools import partial

import numpy as np

from tallywatt.meter_files.channel import Flow, Kind
from tallywatt.meter_files.clock import DAY
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.series.checks import place, standing
from tallywatt.meter_files.series.spans import KWH, Series
from tallywatt.meter_files.spool import Array


def with_dials_known(all_series: list[Series], context: ReaderContext) -> list[Series]:
    """Dials become reads. Where one runs backwards, rolls over or starts again, all give the use between reads."""
    dials = [series for series in all_series if series.channel.kind is not Kind.POWER and _is_dial(series, context)]
    # A dial that stands still is known by the company that it keeps.
    kept = {dial.channel.may_be_dial for dial in dials if dial.channel.kind is Kind.ENERGY}
    for series in all_series:
        alike = series.channel.kind is Kind.ENERGY and series.channel.may_be_dial in kept and series not in dials
        rival = any(dial.channel.measures == series.channel.measures for dial in dials)
        small_steady_load = 0 < series.energy[0] == series.energy[-1] < 50 * KWH
        if alike and not rival and not small_steady_load and _only_rises(series):
            dials.append(series)
    use = [_as_use(series, context) for series in all_series if series not in dials]
    metered = [series for series in use if series.channel.kind is Kind.ENERGY]
    flows = {dial.channel.flow for dial in dials}
    for dial in dials[:]:
        if dial.channel.kind is Kind.ENERGY:
            context.report.note(f"read {dial.name} as register reads, going by its values (--values changes this)")
        spare = dial.channel.flow is Flow.NET and {Flow.DELIVERED, Flow.RECEIVED} <= flows
        if spare or ((context.has_columns or dial.channel.flow is Flow.NET) and _is_given(dial, metered)):
            context.report.note(f"left out the register {dial.name}, because its energy is given too")
            dials.remove(dial)
    if any(series.channel.flow in (Flow.DELIVERED, Flow.NET) for series in metered):
        as_use = context.has_columns
    else:
        net = len(dials) > 1 and any(dial.channel.flow is Flow.NET for dial in dials)
        as_use = net or any(_steps(dial) is not None for dial in dials if not _only_rises(dial))
    return use + [(_use_between_reads if as_use else _reads)(dial, context) for dial in dials]


def _is_given(dial: Series, use: list[Series]) -> bool:
    """Whether other series give its energy. A dial that is known by its values alone must advance by as much."""
    flows = (dial.channel.flow, Flow.NET, Flow.DELIVERED if dial.channel.flow is Flow.NET else None)
    sums = [series.energy.sum() for series in use if series.channel.flow in flows]
    if not sums or dial.channel.may_be_dial or dial.channel.kind is Kind.DIAL:
        return bool(sums)
    advance, edge = dial.energy[-1] - dial.energy[0], 2 * np.abs(np.diff(dial.energy)).max(initial=0)
    return any(abs(energy - advance) <= edge + abs(advance) / 20 for energy in (*sums, sum(sums)))


def _is_dial(series: Series, context: ReaderContext) -> bool:
    if context.options.values:
        return context.options.values == "register"
    channel, values = series.channel, series.energy
    steps = np.diff(values)
    rises, falls = int(np.count_nonzero(steps > 0)), int(np.count_nonzero(steps < 0))
    declared, level = channel.kind is Kind.DIAL, abs(int(values[0]))
    if declared and falls <= 1:
        return True
    # Use rises about as often as it falls, and turns every few intervals.
    one_way = falls <= max(len(steps) > 5, len(steps) // 10) and rises >= 4 * falls
    if not (declared or channel.may_be_dial or one_way or level > 250 * KWH):
        return False
    moves = steps[steps != 0]
    step = float(np.median(np.abs(moves))) if len(moves) else np.inf
    turns_seldom = len(moves) > 5 and bool(np.mean(np.diff(moves > 0)) <= 0.35)
    if declared and channel.flow is Flow.NET:
        return turns_seldom or level >= 5 * step
    if declared or channel.may_be_dial:
        return (one_way and (values.max() >= 100 * KWH or rises > 5)) or level >= 200 * step
    if not one_way:
        # Only a net dial drifts up and down by so little.
        return level >= 500 * step if channel.flow is Flow.NET else turns_seldom and level >= 2_000 * step
    if falls > 1 + rises // 100:
        starts_again = len(set(moves[:200].tolist())) > 20 and rises > 20 * falls and _steps(series) is not None
        return starts_again or level >= 500 * step
    # The longer the values rise, the less their size has to show.
    days = (series.spans["start"][-1] - series.spans["start"][0]) / DAY
    large = level >= 1_000 * KWH and level >= (100 if rises < 5 else 5) * step and rises >= 2
    return large or (rises >= 11 and not falls and level >= max(20 * step, 50 * KWH)) or (rises >= 48 and days >= 2)


def _as_use(series: Series, context: ReaderContext) -> Series:
    if series.channel.kind is Kind.DIAL:
        context.report.note("a channel is marked cumulative but its values rise and fall; read them as interval use")
        return replace(series, channel=series.channel._replace(kind=Kind.ENERGY))
    enough = 1 if series.energy[0] >= 1_000 * KWH else 5
    rising = series.channel.kind is Kind.ENERGY and _only_rises(series) and len(set(series.energy[:200])) > enough
    if rising and not context.options.values:
        context.report.note(f"warning: {series.name} only ever rises; if it is a register, give --values register")
    return series


def _only_rises(series: Series) -> bool:
    return bool((series.energy[1:] >= series.energy[:-1]).all() and series.energy[0] >= 0)


def _steps(dial: Series) -> Array | None:
    """The use between reads, or None if the dial falls for no reason that its values show."""
    reads, steps = dial.energy, np.diff(dial.energy)
    falls, is_net = steps < 0, dial.channel.flow is Flow.NET
    # A running total starts again from nothing each day or month, and never jumps back up as after a misread.
    usual = 3 * np.quantile(steps[~falls], 0.9, method="lower") if (~falls).any() else 0
    from_nothing = (reads[1:][falls] <= usual).all() and (falls.sum() > 1 or reads[0] <= usual)
    if not is_net and from_nothing and steps.max(initial=0) <= 10 * usual:
        return np.where(falls, reads[1:], steps)
    turn = 10 ** min(18, len(str(int(np.abs(reads).max()))))
    rolls = (np.abs(steps) > 0.9 * turn) & (turn >= 1_000 * KWH)
    steps = np.where(rolls, steps - np.sign(steps) * turn, steps)
    # One that falls often is net, whatever it is called.
    return steps if is_net or not 0 < np.sum(steps < 0) <= max(1, len(steps) // 10) else None


def _reads(dial: Series, context: ReaderContext, minutes: bool = False) -> Series:
    spans = dial.spans.copy()
    spans["start"] = (spans["read_at"] + 30) // 60 * 60 if minutes else spans["read_at"]
    spans["end"] = spans["start"] + 1
    if not minutes:
        falls = spans[1:][(np.diff(spans["energy"]) < 0) & (np.diff(spans["start"]) > 0)]
        context.report.note_each("warning: the register falls", falls, partial(place, context))
        spans["energy"] = _multiplied(spans["energy"], dial)
    return Series(dial.channel._replace(kind=Kind.DIAL), spans, dial.name)


def _use_between_reads(dial: Series, context: ReaderContext) -> Series:
    context.report.note("gave the use between register reads, since a register is net, rolls over or starts again")
    reads = standing(_reads(dial, context, minutes=True).spans, context)
    spans, steps = reads[1:].copy(), _steps(replace(dial, spans=reads))
    spans["start"], spans["end"] = reads["start"][:-1], reads["start"][1:]
    spans["energy"] = _multiplied(np.diff(reads["energy"]) if steps is None else steps, dial)
    spans["quality"] = np.maximum(reads["quality"][1:], reads["quality"][:-1])
    if steps is None:
        # The step after a fall may be the way back from a misread.
        doubtful = np.convolve(spans["energy"] < 0, [True, True])[:-1]
        context.report.refuse_each("the register falls", spans[doubtful], partial(place, context))
        spans = spans[~doubtful]
    return Series(dial.channel._replace(kind=Kind.ENERGY), spans, dial.name)


def _multiplied(energy: Array, dial: Series) -> Array:
    multiplier = dial.channel.multiplier
    return energy if multiplier == 1 else np.rint(np.clip(energy * multiplier, -2e18, 2e18)).astype(int)
