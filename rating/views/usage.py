"""A billing period's energy, day by day."""

from datetime import date
from itertools import pairwise

from typing_extensions import TypedDict

from rating.accounts.open_account import OpenAccount
from rating.basics.cycles import days_between
from rating.basics.money import exact, kwh_text
from rating.ledger.timeline import Source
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
def daily_usage(account: OpenAccount, start: date | None = None) -> DailyUsage | None:
    """Of the period with this start, or the latest. None if its meter data is not kept. Raises `Refused`."""
    scopes = [period.scope for period in account.periods if start in (None, period.scope.start)]
    if not scopes:
        return None
    compiled = account.context.compiled(scopes[-1])
    bucket_map, (timeline, _) = compiled.bucket_map, measure(account, compiled)
    masks, days = bucket_map.period_masks(timeline.step), list[DayOfUse]()
    edges = pairwise([*bucket_map.day_starts, bucket_map.end])
    for day, span in zip(days_between(compiled.scope.start, compiled.scope.end), edges, strict=True):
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
    return DailyUsage(period_start=compiled.dates[0], period_end=compiled.dates[1], days=days)
