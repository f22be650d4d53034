"""Puts the commands together."""

import io
import sys

import typer

from tallywatt.cli import bills, catalog, demo, files, service

app = typer.Typer(
    help="Streaming electricity rating: meter readings in, bills and alerts out.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for group in (demo, service, files, bills):
    app.add_typer(group.app)
app.add_typer(catalog.app, name="tariffs")


def main() -> None:
    # A name that the terminal's encoding lacks must not end a command. JSON and CSV are written as bytes.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    app()
