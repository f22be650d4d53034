"""The command that moves a deployment to more partitions."""

from typing import Annotated

import typer

from streams import settings
from streams.maintenance import repartition as moving
from tallywatt.cli.console import say
from tallywatt.cli.service import run_with_settings

app = typer.Typer()


@app.command()
def repartition(
    to_prefix: Annotated[str, typer.Option(metavar="PREFIX", help="Put before the new topics, such as v2.")],
    partitions: Annotated[int, typer.Option(min=1, max=10_000, help="How many the new topics have")],
) -> None:
    """Move the state and unrated input from TALLYWATT_PREFIX to new topics. Stop the workers first."""

    async def move(old: settings.Settings) -> None:
        moved = await moving.repartition(old, settings.load(prefix=to_prefix, partitions=partitions))
        if moved.accounts is None:
            say("The state was moved before.")
        else:
            say(f"Accounts moved and checked: {moved.accounts.total():,}, over {partitions} partitions.")
        say(f"Events taken along that were not yet rated: {moved.events:,}.")
        say(f"Point senders and consumers at the new topics, and start the workers with TALLYWATT_PREFIX={to_prefix}")

    run_with_settings(move)
