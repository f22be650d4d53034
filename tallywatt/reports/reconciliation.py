"""A reconciliation, for a person to read and as rows of a spreadsheet."""

from collections.abc import Iterator
from itertools import islice

from rich.console import RenderableType

from tallywatt.meter_files.report import counted
from tallywatt.reconcile.causes import Cause
from tallywatt.reconcile.results import Reconciliation
from tallywatt.reports.spreadsheet import Row
from tallywatt.reports.style import Section, days, dollars, plain, signed

_SHOWN = 10
_TITLES: dict[Cause, str] = {
    "energy": "Energy",
    "demand": "Demand",
    "period_dates": "Period dates",
    "one_line": "One line",
    "rounding": "Rounding",
    "not_final": "Ours is not final",
    "other": "No one cause",
    "only_theirs": "Missing from ours",
    "only_ours": "Missing from theirs",
}


def page(result: Reconciliation) -> Iterator[RenderableType]:
    share = f"{result.matched:,} of {counted(result.bills, 'bill')} match to the cent ({result.percent_matched}%)"
    yield from (plain(share, "bold"), f"Periods that start from {days(result.period_start, result.period_end)}")
    if len(result.partitions) < result.partition_count:
        yield f"This covers {len(result.partitions)} of {result.partition_count} partitions."
    groups = [(_TITLES[x.cause], f"{x.bills:,}", dollars(x.size), signed(x.net)) for x in result.causes]
    yield from Section("Differences by likely cause", ("Cause",), ("Bills", "Size", "Theirs less ours"), groups).shown()
    for group in result.causes:
        largest = islice((each for each in result.differences if each.cause == group.cause), _SHOWN)
        rows = [(x.account_id, str(x.period_start), x.detail, signed(x.difference)) for x in largest]
        title = _TITLES[group.cause] + f": the largest {_SHOWN} of {group.bills:,}; --csv has all" * (
            group.bills > _SHOWN
        )
        yield from Section(title, ("Account", "From", "What differs"), ("Theirs less ours",), rows).shown()


def rows(result: Reconciliation) -> Iterator[Row]:
    yield "account_id", "period_start", "cause", "theirs", "ours", "difference", "detail", "line"
    for x in result.differences:
        yield x.account_id, str(x.period_start), x.cause, x.theirs, x.ours, x.difference, x.detail, x.line
