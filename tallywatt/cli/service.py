"""Commands that run the service or talk to it through Kafka."""

import os
from collections.abc import Callable, Coroutine
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated

import typer
import uvloop

from rating.basics.refusal import Refused
from rating.events.parse import parse
from streams import logs, settings
from streams.kafka import embedded
from streams.settings import CannotRun, Settings
from tallywatt.cli.console import exit_if_refused, fail, print_json_lines, say
from tallywatt.meter_files.report import counted

# Kafka's client and Faust are imported by the commands that use them, so that the others start quickly.
app = typer.Typer()
letters = typer.Typer(help="List refused input, and send it again.", no_args_is_help=True)
app.add_typer(letters, name="dead-letters")

Cause = Annotated[str | None, typer.Option(help="Only those with this cause, such as unknown_tariff")]
Account = Annotated[str | None, typer.Option(metavar="ID", help="Only those of this account")]
Since = Annotated[
    datetime | None,
    typer.Option(
        formats=["%Y-%m-%d", "%Y-%m-%dT%H:%M:%S%z"],
        metavar="TIME",
        help="Only those refused since this time or UTC date",
    ),
]


def run_with_settings(command: Callable[[Settings], Coroutine[None, None, None]]) -> None:
    try:
        chosen = settings.load()
        logs.configure(chosen)
        uvloop.run(command(chosen))
    except CannotRun as error:
        fail(str(error))


@app.command()
def broker(
    port: Annotated[int, typer.Option(min=1, max=65535)] = 9092,
    data_dir: Annotated[Path, typer.Option(help="Where the broker keeps its topics")] = Path("tallywatt-data/broker"),
) -> None:
    """Run the embedded broker on loopback, for trials. Production needs Apache Kafka."""
    try:
        command = embedded.command(port, data_dir)
        say(f"Starting the embedded broker; use TALLYWATT_BROKER={embedded.HOST}:{port}")
        # The broker takes this process's place, so no signal can leave it behind. All that it prints is messages.
        os.dup2(2, 1)
        os.execv(command[0], command)
    except (CannotRun, OSError) as error:
        fail(str(error))


@app.command()
def worker() -> None:
    """Run the rating service, creating missing topics. Settings come from TALLYWATT_* variables."""
    from streams import service

    run_with_settings(service.run)


@letters.command("list")
def list_letters(cause: Cause = None, account: Account = None, since: Since = None) -> None:
    """Print dead letters, one JSON object a line."""
    from streams.kafka import dead_letters

    async def show(settings: Settings) -> None:
        async for dead in dead_letters.read(settings, cause, account, _aware(since)):
            key = dead.key and dead.key.decode(errors="replace")
            print_json_lines([{**dead.letter, "at": dead.at, "key": key, "source": dead.source}])

    run_with_settings(show)


@letters.command()
def resend(cause: Cause = None, account: Account = None, since: Since = None) -> None:
    """Send the originals of dead letters again, once their cause is fixed."""
    from streams.kafka import dead_letters
    from streams.kafka.publisher import publisher
    from streams.kafka.registry import Registry

    async def send(settings: Settings) -> None:
        sent = unfit = 0
        registry = Registry(settings)
        async with publisher(settings) as kafka:
            async for dead in dead_letters.read(settings, cause, account, _aware(since)):
                try:
                    original = await registry.as_json(dead_letters.original_of(dead.letter))
                    await kafka.send(parse(original), original)
                    sent += 1
                except Refused as refusal:
                    say(f"not sent: {dead.source or 'a dead letter'}: {refusal.reason}")
                    unfit += 1
        say(f"Sent {counted(sent, 'event')} again")
        exit_if_refused(unfit)

    run_with_settings(send)


def _aware(since: datetime | None) -> datetime | None:
    return since and since.replace(tzinfo=since.tzinfo or UTC)
