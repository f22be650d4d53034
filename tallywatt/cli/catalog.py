"""The `tariffs` commands."""

import sys
from pathlib import Path
from typing import Annotated
from zoneinfo import available_timezones

import typer
from rich.console import Console, Group

from tallywatt.cli.console import SOME_REFUSED, exit_if_refused, fail, out, say, say_each
from tallywatt.cli.tariff_options import Components, find, settings_in_use, tariffs_in_use
from tallywatt.meter_files.options import PHOENIX
from tallywatt.meter_files.report import counted
from tallywatt.reports.rate_sheet import rate_sheet
from tallywatt.reports.style import plain, table
from tariffs import Catalog, TariffError
from tariffs.catalog import tariff_files
from tariffs.json_schema import json_schema
from tariffs.schema.tariff import Tariff
from tariffs.urdb.convert import import_record
from tariffs.urdb.download import read_record
from tariffs.urdb.record import CannotImport

app = typer.Typer(help="List, show, check and import tariffs.", no_args_is_help=True)


@app.command("list")
def list_tariffs(utility: Annotated[str | None, typer.Option(metavar="ID", help="Only this utility's")] = None) -> None:
    """List the schedules and riders."""
    grid = table("Id", "Name", "Kind", "Prices from")
    grid.columns[0].no_wrap = True
    with tariffs_in_use() as catalog:
        ids = catalog.ids(catalog.utility(utility) if utility else None)
        tariffs = _sound(catalog, ids)
    for tariff in tariffs:
        since = "withdrawn" if tariff.withdrawn else str(tariff.versions[-1].from_)
        grid.add_row(tariff.id, plain(tariff.name), tariff.kind, since)
    # In a pipe each tariff keeps to one line, for grep.
    (out if out.is_terminal else Console(width=1000)).print(grid)
    exit_if_refused(len(tariffs) < len(ids))


@app.command()
def show(
    tariff: Annotated[str, typer.Argument(metavar="ID_OR_PATH", help="A schedule or rider, or a tariff file")],
    components: Components = False,
) -> None:
    """Print a tariff's rate sheet, with a chart of its time-of-use hours."""
    with tariffs_in_use() as catalog:
        shown = find(catalog, tariff)
        others = _sound(catalog, catalog.ids(shown.utility))
        riders = [other.id for other in others if shown.id in (*other.applies_to, *other.added_to)]
    out.print(Group(*rate_sheet(shown, catalog.utility_name(shown.utility), riders, components)))


@app.command()
def check(
    path: Annotated[Path | None, typer.Argument(help="A file or folder to check with the tariffs in use")] = None,
) -> None:
    """Print every fault of the tariff files, each with its file and key."""
    if path and not (path.exists() and tariff_files(path)):
        fail(f"{path} {'holds no .yaml files' if path.exists() else 'does not exist'}")
    catalog = Catalog(filter(None, (settings_in_use().tariff_dir, path)))
    faults = catalog.faults()
    for fault in faults:
        out.print(plain(str(fault)), soft_wrap=True)
    say_each("warning", (plain(str(warning)) for warning in catalog.warnings()))
    if faults:
        say(f"{counted(len(faults), 'fault')} in {counted(len({fault.file for fault in faults}), 'file')}")
        raise typer.Exit(SOME_REFUSED)
    say(f"No faults in {counted(len(tariff_files(path)), 'file') if path else counted(len(catalog.ids()), 'tariff')}")


@app.command()
def schema() -> None:
    """Print the JSON Schema of tariff files, for editors."""
    sys.stdout.write(json_schema())


@app.command("import-urdb")
def import_urdb(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="An OpenEI URDB record, as JSON")],
    timezone: Annotated[
        str | None, typer.Option(metavar="ZONE", help=f"The utility's IANA time zone. Left out: {PHOENIX.key}")
    ] = None,
    label: Annotated[str | None, typer.Option(metavar="ID", help="The record to take, of several")] = None,
) -> None:
    """Print a URDB record as a tariff file. A feature that cannot be billed is refused by name."""
    zones = {zone.lower(): zone for zone in available_timezones()}
    if (zone := zones.get((timezone or PHOENIX.key).lower())) is None:
        fail(f"--timezone takes an IANA zone such as America/Chicago, not {timezone!r}")
    try:
        text, tariff = import_record(read_record(file, label), zone)
    except CannotImport as error:
        fail(str(plain("\n  ".join([f"cannot import {file}:", *error.args]))))
    if not timezone:
        say(f"note: URDB records name no time zone; took {zone} (--timezone changes this)")
    say_each("note", map(plain, tariff.interpretations))
    say_each("not billed", map(plain, tariff.not_modelled))
    sys.stdout.write(text)


def _sound(catalog: Catalog, ids: list[str]) -> list[Tariff]:
    tariffs = []
    for tariff_id in ids:
        try:
            tariffs.append(catalog.get(tariff_id))
        except TariffError:
            say(f"refused: {tariff_id} has faults; `tallywatt tariffs check` lists them")
    return tariffs
