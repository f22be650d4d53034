"""The command that sets another system's bills beside ours."""

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Group

from tallywatt.cli.console import (
    check_one_format,
    exit_if_refused,
    fail,
    out,
    print_json_lines,
    say_each,
)
from tallywatt.cli.fleet_options import AsJson, EventFile, Fleet, Merge, Partitions, Processes, merged, opened_fleet
from tallywatt.cli.tariff_options import tariffs_in_use
from tallywatt.meter_files.options import DateOrder, DecimalMark
from tallywatt.meter_files.report import Report
from tallywatt.office_table import Unreadable
from tallywatt.reconcile.ours import our_bills
from tallywatt.reconcile.pairing import NEAR, Pairing, months_of
from tallywatt.reconcile.results import Reconciliation
from tallywatt.reconcile.theirs import Export, read_exports
from tallywatt.reports import reconciliation
from tallywatt.reports.spreadsheet import to_csv

app = typer.Typer()


@app.command()
def reconcile(
    their_bills: Annotated[
        Path | None,
        typer.Argument(
            metavar="THEIR_BILLS", help="CSV or xlsx: account, period start, total, and perhaps kWh and lines"
        ),
    ] = None,
    file: EventFile = None,
    days_apart: Annotated[
        int, typer.Option(min=0, max=NEAR.days, metavar="N", help="Take dates up to this far from ours as the same")
    ] = 0,
    date_order: Annotated[DateOrder | None, typer.Option(case_sensitive=False, help="Of month, day and year")] = None,
    decimal: Annotated[DecimalMark | None, typer.Option(case_sensitive=False, help="The decimal mark")] = None,
    partitions: Partitions = None,
    merge: Merge = None,
    processes: Processes = None,
    as_json: AsJson = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print a row for each difference")] = False,
) -> None:
    """Set another system's bills beside ours, and group those that differ by likely cause. Exits with 1 if any do."""
    check_one_format(as_json, as_csv)
    if merge and not their_bills:
        result, some_refused = merged(merge, Reconciliation), False
    elif their_bills and not merge:
        exports = _read(their_bills, date_order, decimal)
        with tariffs_in_use(), opened_fleet(file, partitions, processes) as fleet:
            result, report = _compare(fleet, exports, days_apart)
        _tell(their_bills, report)
        some_refused = fleet.some_refused or bool(report.refused)
    else:
        fail("give either a file of their bills, or --merge")
    if as_json:
        print_json_lines([result])
    elif as_csv:
        sys.stdout.buffer.write(to_csv(reconciliation.rows(result)))
    else:
        out.print(Group(*reconciliation.page(result)))
    exit_if_refused(some_refused or result.differences)


def _read(path: Path, order: DateOrder | None, mark: DecimalMark | None) -> list[Export]:
    try:
        exports = read_exports(path, order, mark)
    except Unreadable as error:
        fail(f"cannot read {path}: {error}")
    if not (with_bills := [export for export in exports if any(export.bills.values())]):
        _tell(path, exports[0].report)
        fail(f"{path} holds no bills")
    return with_bills


def _compare(fleet: Fleet, exports: list[Export], days_apart: int) -> tuple[Reconciliation, Report]:
    """Where 07/01 could be July or January, both are tried, and our own bills show which it is."""
    months, numbers = [day for each in exports for day in months_of(each)], sorted({x.partition for x in fleet.parts})
    pairings = [Pairing(export, days_apart, numbers, fleet.partition_count) for export in exports]
    for ours in fleet.run("Reading our bills", partial(our_bills, min(months) - NEAR, max(months) + 2 * NEAR)):
        for pairing in pairings:
            pairing.take(ours)
    outcomes = sorted(((each.finish(), each) for each in pairings), key=lambda x: (-x[0].matched, -x[1].paired))
    (result, best), *others = outcomes
    if any((other.matched, pairing.paired) == (result.matched, best.paired) for other, pairing in others):
        fail("their dates could have the month or the day first; say which with --date-order")
    if others:
        best.export.report.note(f"took their dates as {best.export.order}, which fits our bills; see --date-order")
    shifted = sum(each.cause == "period_dates" and not each.difference for each in result.differences)
    if shifted > result.matched:
        best.export.report.note("many bills differ only in their dates; --days-apart 1 allows for a day")
    return result, best.export.report


def _tell(path: Path, report: Report) -> None:
    say_each(f"note: {path.name}", report.notes)
    say_each(f"refused: {path.name}", report.refused)
