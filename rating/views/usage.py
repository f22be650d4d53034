"""A billing period's energy, day by day."""

from datetime import date
from itertools import pairwise

from typing_extensions import TypedDict

from rating.accounts.case import Case
from rating.cycles import days_between
from rating.metering.timeline import Source
from rating.money import exact, kwh_text
from rating.views.bills import measure


class DayOfUse(TypedDict):
    """One local day. `estimated` is true if any of it is."""

    date: str
    kwh: str
    kwh_by_period: dict[str, str]
    kwh_received: str
    estimated: bool


class DailyUsage(TypedDict):
    """The days of a billing period that have meter data or an estimate. They add up to its bill's kWh."""

    period_start: str
    period_end: str
    days: list[DayOfUse]


@exact
def daily_usage(case: Case, start: date | None = None) -> DailyUsage | None:
    """Of the period with this start, or the latest. None if its meter data is not kept. Raises `Refused`."""
    scopes = [period.scope for period in case.periods if start in (None, period.scope.start)]
    if not scopes:
        return None
    plan = case.desk.plan(scopes[-1])
    layout, (timeline, _) = plan.layout, measure(case, plan)
    masks, days = layout.period_masks(timeline.step), list[DayOfUse]()
    edges = pairwise([*layout.day_starts, layout.end])
    for day, span in zip(days_between(plan.scope.start, plan.scope.end), edges, strict=True):
        slots = timeline.slots(*span)
        delivered, source = timeline.delivered[slots], timeline.source[slots]
        if source.any():
            days.append(
                DayOfUse(
                    date=day.isoformat(),
                    kwh=kwh_text(int(delivered.sum())),
                    kwh_by_period={name: kwh_text(int(delivered @ mask[slots])) for name, mask in masks.items()},
                    kwh_received=kwh_text(int(timeline.received[slots].sum())),
                    estimated=bool(((source == Source.GUESSED) | (source == Source.ESTIMATED)).any()),
                )
            )
    return DailyUsage(period_start=plan.dates[0], period_end=plan.dates[1], days=days)
