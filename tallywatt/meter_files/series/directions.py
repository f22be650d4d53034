"""Tells forward, reverse and net apart, where a file gives them all as usage."""

from dataclasses import replace
from itertools import combinations, permutations

import numpy as np

from tallywatt.meter_files.channel import Flow
from tallywatt.meter_files.clock import DAY, HOUR, next_midnight
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.series.spans import Comparison, Series

_ROLES = (Flow.DELIVERED, Flow.RECEIVED, Flow.NET)
_MOST_RIVALS = 6


def with_directions(rivals: list[Series], context: ReaderContext) -> list[Series]:
    """Gives two or three series their directions, if their values fit one way of doing so and no other."""
    # A negative value is the best evidence, so the series that have one are tried first.
    moving = sorted((series for series in rivals if series.energy.any()), key=lambda series: series.energy.min() >= 0)
    for chosen in combinations(moving, min(3, len(moving))) if 2 <= len(moving) <= _MOST_RIVALS else ():
        if found := _directions([*chosen], context):
            ways = [series for series, flow in found.items() if flow is not Flow.NET]
            for other in (series for series in moving if series not in chosen):
                both = Comparison(other, *ways)
                total = both.share_equal(both.values[0], np.abs(both.values[1:]).sum(0), [0, 1, 2]) >= 0.98
                found[other] = Flow.BOTH_WAYS if total else Flow.DELIVERED
            roles = ", ".join(f"{series.name} as {flow.value}" for series, flow in found.items())
            context.report.note(f"read {roles}, since their values fit net = delivered - received")
            return [replace(series, channel=series.channel._replace(flow=flow)) for series, flow in found.items()]
    return rivals


def _directions(moving: list[Series], context: ReaderContext) -> dict[Series, Flow]:
    comparison = Comparison(*moving)
    fitting = [
        roles
        for roles in permutations(_ROLES, len(moving))
        if _fits({role: row for row, role in enumerate(roles)}, moving, comparison, context)
    ]
    # A series that is never above zero is far more often the exports than a net that never imports.
    negative = [row for row, series in enumerate(moving) if series.energy.max() <= 0]
    if len(fitting) > 1 and len(negative) == 1:
        fitting = [roles for roles in fitting if roles[negative[0]] is Flow.RECEIVED]
        context.report.note(f"took {moving[negative[0]].name} as exports, not as net use, since it is never above zero")
    return dict(zip(moving, fitting[0], strict=True)) if len(fitting) == 1 else {}


def _fits(rows: dict[Flow, int], series: list[Series], comparison: Comparison, context: ReaderContext) -> bool:
    forward, reverse, net = (series[rows[role]] if role in rows else None for role in _ROLES)
    if (forward and forward.energy.min() < 0) or (reverse and reverse.energy.min() < 0 < reverse.energy.max()):
        return False
    delivered, received, balance = (comparison.values[rows.get(role, 0)] for role in _ROLES)
    if np.isnan(comparison.values.sum(0)).all():
        return False
    if not net:
        return bool(reverse and reverse.energy.min() < 0)
    if forward and reverse:
        # Without a negative value, the same sum fits a whole beside its two parts.
        signed = min(net.energy.min(), reverse.energy.min()) < 0
        solar = (
            forward.channel == reverse.channel and may_be_exports(reverse, context) and (received * balance > 0).any()
        )
        adds_up = comparison.share_equal(delivered - np.abs(received), balance, list(rows.values())) >= 0.98
        return adds_up and bool(signed or solar)
    # What is left over flows the other way. Under different headings, it must at times be nothing.
    other, one_way = (forward, delivered) if forward else (reverse, np.abs(received))
    left = one_way - balance if forward else one_way + balance
    related = (other and other.channel == net.channel) or np.sum((left == 0) & (one_way > 0)) > 0.05 * len(left)
    return bool(related and net.energy.min() < 0 < net.energy.max() and np.mean(left < 0) <= 0.02)


def may_be_exports(series: Series, context: ReaderContext) -> bool:
    """Whether it has energy around noon and none at night, as solar panels do."""
    starts = series.spans["start"][series.energy != 0][:2_000].tolist()
    hours = [(DAY - (next_midnight(start, context.zone) - start)) / HOUR for start in starts]
    return series.seconds <= HOUR and all(4 <= hour < 21 for hour in hours) and any(10 <= hour < 14 for hour in hours)
