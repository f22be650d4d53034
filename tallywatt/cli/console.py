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


def fail(message: str) -> NoReturn:
    say(f"tallywatt: {message}")
    raise typer.Exit(COULD_NOT_RUN)


def print_json_lines(events: Iterable[object]) -> None:
    sys.stdout.buffer.write(_encoder.encode_lines(events))
