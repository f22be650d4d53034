"""Commands that turn one file into events, with no broker."""

import sys
import time

import typer

from rating.engine import Engine
from rating.events.outputs import Output, rejected
from rating.events.parse import to_json
from tallywatt.cli.console import exit_if_refused, print_json_lines
from tallywatt.cli.meter_options import File, reading, with_meter_options
from tallywatt.meter_files import Options, Unreadable
from tallywatt.meter_files.report import Report

app = typer.Typer()


@app.command()
def rate(file: File) -> None:
    """Run a file of events through the engine, and print its bills, balances and alerts as JSON Lines."""
    # Imported here so that `convert` starts without pydantic-settings.
    from tallywatt.cli.tariff_options import settings_in_use

    settings = settings_in_use()
    engine = Engine(settings.catalog(), policy=settings.policy())
    with reading(file) as feed:
        if feed.is_meter_file:
            raise Unreadable(f"it is {feed.format.value}, not JSON Lines; `bill` and `convert` take meter files")
        number = 0
        for number, raw, refusal in feed.lines():
            outputs: list[Output] = [rejected(refusal, raw)] if refusal else engine.feed(raw, int(time.time()))
            _print(outputs, feed.report, feed.report.line(number))
        _print(engine.drain_waiting(), feed.report, "")
        if not number:
            feed.report.note("the file holds no events")
    exit_if_refused(feed.report.refused)


@app.command()
@with_meter_options
def convert(file: File, *, options: Options) -> None:
    """Print a meter file as `reading` events, in JSON Lines."""
    with reading(file, options) as feed:
        for event in feed.events():
            sys.stdout.buffer.write(to_json(event) + b"\n")
    exit_if_refused(feed.report.refused)


def _print(outputs: list[Output], report: Report, place: str) -> None:
    print_json_lines(outputs)
    for output in outputs:
        if output["type"] == "rejected":
            report.refuse(output["reason"], place)
