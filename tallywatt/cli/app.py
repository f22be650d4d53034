"""The list of commands. A command's module is imported only when it runs, so that `--help` is quick."""

import io
import sys
from typing import Annotated

import typer

from tallywatt.cli.lazy import LazyGroup


class Commands(LazyGroup):
    # Under each heading of `--help`: the command, its module in this folder, and a summary.
    sections = {
        "Try it": [
            ("demo", "demo", "Bill a simulated fleet's July through a broker and a worker"),
            ("simulate", "demo", "Send a simulated fleet's readings as they happen"),
            ("broker", "service", "Run the embedded broker"),
        ],
        "Files and tariffs": [
            ("bill", "bills", "Bill a meter file"),
            ("compare", "bills", "Rank the plans that a load is eligible for"),
            ("convert", "files", "Print a meter file as events"),
            ("rate", "files", "Run a file of events through the engine, with no broker"),
            ("tariffs", "catalog", "List, show, check and import tariffs"),
        ],
        "A whole fleet": [
            ("reconcile", "reconcile", "Set another system's bills beside ours"),
            ("study", "study", "Price a rate change on every account"),
        ],
        "The service": [
            ("worker", "service", "Run the rating service"),
            ("rerate", "rerate", "Price final bills again with a corrected tariff"),
            ("publish", "publish", "Send events, a meter file or a list of accounts"),
            ("review", "review", "List what needs review, and settle it"),
            ("dead-letters", "service", "List refused input, and send it again"),
            ("doctor", "doctor", "Check the cluster and the settings, and say how to mend each fault"),
            ("repartition", "repartition", "Move the state to new topics with more partitions"),
        ],
    }


app = typer.Typer(cls=Commands, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"tallywatt {version('tallywatt')}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Streaming electricity rating: meter readings in, bills and alerts out."""


def main() -> None:
    # A name that the terminal's encoding lacks must not end a command. JSON and CSV are written as bytes.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    app()
