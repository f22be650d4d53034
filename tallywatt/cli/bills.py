"""Commands that price a meter file."""

import sys
from dataclasses import replace
from itertools import chain
from typing import Annotated
from zoneinfo import ZoneInfo

import typer
from rich.console import Group

from rating import bill_readings
from rating.plans.coverage import Coverage
from rating.plans.ranking import Question, plans_of
from tallywatt.api.plans import comparison_report
from tallywatt.cli.console import check_one_format, exit_if_refused, fail, out, print_json_lines, say_each
from tallywatt.cli.meter_options import File, reading, with_meter_options
from tallywatt.cli.tariff_options import (
    Attributes,
    Components,
    CycleDay,
    Events,
    Riders,
    attribute_values,
    find,
    for_account,
    read_events,
    tariffs_in_use,
)
from tallywatt.meter_files import Options
from tallywatt.reports import statement
from tallywatt.reports.spreadsheet import to_csv
from tariffs.schema.availability import Customer

app = typer.Typer()

Csv = Annotated[bool, typer.Option("--csv", help="Print CSV for a spreadsheet")]


@app.command()
@with_meter_options
def bill(
    file: File,
    tariff: Annotated[str, typer.Option(metavar="ID_OR_PATH", help="A schedule such as srp/E-26, or a tariff file")],
    riders: Riders = None,
    attributes: Attributes = None,
    cycle_day: CycleDay = 1,
    events: Events = None,
    components: Components = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print one `bill` event a line")] = False,
    as_csv: Csv = False,
    *,
    options: Options,
) -> None:
    """Bill a meter file: one statement for each cycle."""
    check_one_format(as_json, as_csv)
    with tariffs_in_use() as catalog:
        schedule, added = find(catalog, tariff, "schedule"), [find(catalog, name, "rider") for name in riders or ()]
        given, others, coverage = attribute_values(attributes), read_events(events), Coverage()
        with reading(file, _one_load(options, schedule.zone)) as feed:
            readings = coverage.watch(feed.events())
            if (first := next(readings, None)) is None:
                fail(f"{file} holds no usage to bill")
            bills = bill_readings(
                catalog,
                schedule.id,
                chain([first], readings),
                riders=[rider.id for rider in added],
                attributes=given,
                cycle_day=cycle_day,
                events=for_account(others, first.account_id),
                components=components,
            )
    if not bills:
        fail(f"{file} holds no usage to bill")
    notes = [statement.part_cycle_notes(each, coverage, schedule.zone, cycle_day) for each in bills]
    if as_json or as_csv:
        for each, own in zip(bills, notes, strict=True):
            say_each(f"note: bill from {each['period_start']}", own)
    if as_json:
        print_json_lines(bills)
    elif as_csv:
        # CSV has no place for a bill's notices.
        say_each("note", dict.fromkeys(notice for each in bills for notice in each["notices"]))
        sys.stdout.buffer.write(to_csv(statement.rows(bills)))
    else:
        out.print(Group(*statement.statement(bills, [schedule, *added], catalog.utility_name(schedule.utility), notes)))
    exit_if_refused(feed.report.refused)


@app.command("compare")
@with_meter_options
def compare_plans(
    file: File,
    utility: Annotated[str, typer.Option(metavar="ID", help="Whose plans to rank, such as srp")],
    customer: Annotated[
        Customer | None, typer.Option(case_sensitive=False, help="Left out: judged from the size of the load")
    ] = None,
    current: Annotated[str | None, typer.Option(metavar="ID_OR_PATH", help="The plan to count savings from")] = None,
    include: Annotated[
        list[str] | None, typer.Option(metavar="ID_OR_PATH", help="Rank this plan whatever its availability says")
    ] = None,
    riders: Riders = None,
    attributes: Attributes = None,
    cycle_day: CycleDay = 1,
    events: Events = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the comparison as one JSON object")] = False,
    as_csv: Csv = False,
    *,
    options: Options,
) -> None:
    """Rank the plans that a load is eligible for, by yearly cost."""
    check_one_format(as_json, as_csv)
    with tariffs_in_use() as catalog:
        current = current and find(catalog, current, "schedule").id
        question = Question(
            catalog.utility(utility),
            customer,
            include=[find(catalog, name, "schedule").id for name in include or ()] + ([current] if current else []),
            riders=[find(catalog, name, "rider").id for name in riders or ()],
            attributes=attribute_values(attributes),
            cycle_day=cycle_day,
        )
        others, zone = read_events(events), plans_of(catalog, question)[0].zone
        with reading(file, _one_load(options, zone)) as feed:
            readings = list(feed.events())
        if readings:
            question = replace(question, events=for_account(others, readings[0].account_id))
        report = comparison_report(catalog, readings, question, current)
    if as_json:
        print_json_lines([report.json()])
    elif as_csv:
        say_each("assumed", report.assumptions())
        say_each("left out", report.left_out())
        say_each("note", report.notices())
        sys.stdout.buffer.write(to_csv(report.rows()))
    else:
        out.print(Group(*report.page(catalog.utility_name(question.utility), out.width)))
    exit_if_refused(feed.report.refused)


def _one_load(options: Options, zone: ZoneInfo) -> Options:
    return replace(options, default_timezone=zone, one_meter=True, keep_periods=True)
