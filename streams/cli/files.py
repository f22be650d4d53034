"""Commands that turn one file into events, with no broker."""

import sys

import typer

from rating.events.parse import to_json
from streams.cli.meter_options import File, exit_if_refused, reading, with_meter_options
from streams.feeds import Options

app = typer.Typer()


@app.command()
@with_meter_options
def convert(file: File, *, options: Options) -> None:
    """Print a meter file as `reading` events, one JSON object a line."""
    with reading(file, options) as feed:
        for event in feed.events():
            sys.stdout.buffer.write(to_json(event) + b"\n")
    exit_if_refused(feed)
