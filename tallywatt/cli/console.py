"""What every command shares: data on standard output, messages on standard error, and the exit statuses."""

import sys
from collections.abc import Iterable
from typing import NoReturn

import msgspec
import typer
from rich.console import Console

SOME_REFUSED = 1
COULD_NOT_RUN = 2

# Markup and emoji codes are off so that ids and reasons from input print as they are.
out = Console(markup=False, emoji=False, highlight=False)
err = Console(stderr=True, markup=False, emoji=False, highlight=False)

_encoder = msgspec.json.Encoder()


def say(message: str) -> None:
    err.print(message, soft_wrap=True)


def say_each(kind: str, messages: Iterable[object]) -> None:
    for message in messages:
        say(f"{kind}: {message}")


def exit_if_refused(refused: object) -> None:
    if refused:
        raise typer.Exit(SOME_REFUSED)


def fail(message: str) -> NoReturn:
    say(f"tallywatt: {message}")
    raise typer.Exit(COULD_NOT_RUN)


def check_one_format(as_json: bool, as_csv: bool) -> None:
    if as_json and as_csv:
        fail("give --json or --csv, not both")


def print_json_lines(events: Iterable[object]) -> None:
    sys.stdout.buffer.write(_encoder.encode_lines(events))
