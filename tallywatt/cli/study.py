"""The command that prices a rate change on a whole fleet."""

import re
import sys
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import msgspec
import typer
from rich.console import Group

from rating.analysis.study import Proposal
from tallywatt.cli.console import check_one_format, exit_if_refused, fail, out, say_each
from tallywatt.cli.fleet_options import AsJson, EventFile, Fleet, Merge, Partitions, Processes, merged, opened_fleet
from tallywatt.cli.tariff_options import attribute_values, find, settings_in_use, tariffs_in_use
from tallywatt.fleet import on_disk
from tallywatt.reports import study as report
from tallywatt.reports.spreadsheet import to_csv
from tallywatt.reports.study_html import html
from tallywatt.study.drafts import Drafts, Trial
from tallywatt.study.job import StudyJob
from tallywatt.study.results import Study
from tallywatt.study.solve import check_charge, solve
from tariffs import Catalog

app = typer.Typer()


@app.command()
def study(
    file: EventFile = None,
    pairs: Annotated[
        list[str] | None,
        typer.Option(
            "--replace", metavar="OLD=NEW", help="A schedule or rider, and an id or a file for it; may be repeated"
        ),
    ] = None,
    attributes: Annotated[
        list[str] | None,
        typer.Option("--attribute", metavar="NAME=VALUE", help="For accounts that lack it, such as service_amps=200"),
    ] = None,
    cycles: Annotated[int, typer.Option(min=1, metavar="N", help="How many of each account's last cycles")] = 12,
    since: Annotated[
        datetime | None, typer.Option(formats=["%Y-%m-%d"], metavar="DATE", help="Leave out cycles that start earlier")
    ] = None,
    charge: Annotated[
        str | None,
        typer.Option("--solve", metavar="CHARGE", help="Find the price of this charge of NEW, such as energy"),
    ] = None,
    revenue: Annotated[
        str | None, typer.Option(metavar="AMOUNT", help="For --solve: the whole fleet's revenue")
    ] = None,
    partitions: Partitions = None,
    merge: Merge = None,
    processes: Processes = None,
    as_json: AsJson = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print a row for each account")] = False,
    html_file: Annotated[
        Path | None, typer.Option("--html", metavar="FILE", help="Also write a report with charts")
    ] = None,
) -> None:
    """Bill a fleet's last twelve cycles on a draft tariff or another plan, and set that beside what was billed."""
    check_one_format(as_json, as_csv)
    if (charge is None) != (revenue is None):
        fail("--solve and --revenue go together")
    if charge and partitions:
        fail("--solve needs the whole fleet; leave out --partitions")
    if merge and (file or pairs or charge or partitions or as_csv):
        fail("--merge takes only --json and --html; the --csv of the runs can simply be joined")
    if html_file and (html_file.is_dir() or not html_file.parent.is_dir()):
        fail(f"--html takes a file in a folder that exists, not {html_file}")
    if merge:
        result, some_refused = merged(merge, Study), False
    else:
        with tariffs_in_use() as catalog:
            replacements, drafts = _replacements(catalog, pairs or [])
            proposal = Proposal(replacements, attribute_values(attributes), cycles, since.date() if since else date.min)
            target = None if revenue is None else _amount(revenue)
            if charge is not None:
                check_charge([catalog.get(each) for each in replacements.values()], charge)
            with opened_fleet(file, partitions, processes) as fleet:
                job = StudyJob(drafts, proposal, fleet.partition_count, as_csv)
                result = _run(fleet, job) if charge is None or target is None else _solve(fleet, job, charge, target)
            some_refused = fleet.some_refused
    _show(result, as_json, as_csv, html_file)
    exit_if_refused(some_refused or result.not_priced)


def _replacements(catalog: Catalog, pairs: list[str]) -> tuple[dict[str, str], Drafts]:
    """Adds the drafts to the catalog."""
    split = [[side.strip() for side in pair.split("=", 1)] for pair in pairs]
    if not split or not all(len(sides) == 2 and all(sides) for sides in split):
        fail("give --replace OLD=NEW, such as ssvec/R=draft.yaml or srp/E-23=srp/E-26")
    olds, replacements, files = [catalog.get(old) for old, _ in split], {}, []
    for old, (_, name) in zip(olds, split, strict=True):
        new = find(catalog, name)
        if name != new.id:
            files.append(Path(name).resolve())
            # One file may amend several tariffs.
            new = catalog.get(old.id) if catalog.get(old.id).digest != old.digest else new
        if old.kind != new.kind:
            fail(f"{old.id} is a {old.kind} and {new.id} is a {new.kind}")
        if old.id in replacements:
            fail(f"{old.id} is replaced twice")
        replacements[old.id] = new.id
    return replacements, Drafts(settings_in_use().tariff_dir, tuple(dict.fromkeys(files)))


def _amount(text: str) -> Decimal:
    if not re.fullmatch(r"\$?([0-9]{1,15}|[0-9]{1,3}(,[0-9]{3}){1,4})(\.[0-9]{1,2})?", text.strip()):
        fail(f"--revenue takes dollars, such as 1250000.00, not {text!r}")
    return Decimal(text.strip().lstrip("$").replace(",", ""))


def _run(fleet: Fleet, job: StudyJob, label: str = "Studying") -> Study:
    whole, heading = job.empty(), [report.CSV_HEADINGS]
    for share, rows in fleet.run(label, job):
        whole.add(share)
        if job.with_rows:
            sys.stdout.buffer.write(to_csv([*heading, *map(report.csv_row, rows)]))
            heading = []
    return whole


def _solve(fleet: Fleet, job: StudyJob, charge: str, target: Decimal) -> Study:
    fleet.parts, studies = on_disk(fleet.parts, fleet.folder), dict[Trial, Study]()

    def revenue_at(trial: Trial) -> Decimal:
        trying = replace(job, drafts=replace(job.drafts, trial=trial), with_rows=False)
        studies[trial] = _run(fleet, trying, f"Trying {trial.rate}")
        if not studies[trial].accounts_repriced:
            fail(" ".join(["there is nothing to solve.", *report.notes(studies[trial])]))
        return studies[trial].revenue_after

    new = [job.drafts.catalog().get(each) for each in dict.fromkeys(job.proposal.replace.values())]
    trial, solved = solve(new, charge, target, revenue_at)
    result = _run(fleet, replace(job, drafts=replace(job.drafts, trial=trial))) if job.with_rows else studies[trial]
    result.solved = solved
    return result


def _show(result: Study, as_json: bool, as_csv: bool, html_file: Path | None) -> None:
    if as_json:
        sys.stdout.buffer.write(msgspec.json.encode(result, order="deterministic") + b"\n")
    if as_json or as_csv:
        if solved := result.solved:
            say_each("note", (f"{x.code} of {x.tariff} goes from {x.was} to {x.rate}" for x in solved.prices))
        say_each("note", report.notes(result))
    else:
        out.print(Group(*report.page(result)))
    if html_file:
        try:
            html_file.write_bytes(html(result))
        except OSError as error:
            fail(f"cannot write {html_file}: {(error.strerror or '').lower()}")
