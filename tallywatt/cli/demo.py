"""Commands that run the simulated fleet."""

import asyncio
import signal
import time
from datetime import date
from typing import Annotated

import typer
from rich.progress import Progress

from rating.events.outputs import Alert
from streams.settings import PREFIX, CannotRun
from tallywatt.cli.console import err, fail, out, say
from tallywatt.cli.service import run_with_settings
from tallywatt.demo import display, stack
from tallywatt.demo.replay import BAD_READ, END, START, Replay
from tallywatt.simulator import live

app = typer.Typer()

Accounts = Annotated[int, typer.Option(min=1, max=100_000, help="How many accounts the fleet has")]
_DAYS_TO_CLOSE = 4
"""The bill with the bad read waits some days for a better one before it is final."""
_DAYS_KEPT = 12
"""With --keep the replay runs on into the next cycle, so that the page has bills to date."""


@app.command()
def demo(
    keep: Annotated[bool, typer.Option("--keep", help="Stay up afterwards, to look at the page and the API")] = False,
    accounts: Accounts = 20,
) -> None:
    """Start the embedded broker, a worker and a simulated fleet, and bill one July."""
    capped: set[str] = set()

    def show(alert: Alert) -> None:
        # A prepaid account reaches its daily REST cap nearly every day.
        if alert["kind"] == "rest_cap_reached":
            if alert["account_id"] in capped:
                return
            capped.add(alert["account_id"])
        (progress.console if out.is_terminal else out).print(display.alert_line(alert), soft_wrap=True)

    def advance(day: date) -> None:
        progress.update(days, advance=1, description=f"{day:%b %d}")

    for ending in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, signal.default_int_handler)
    more_days = _DAYS_KEPT if keep else _DAYS_TO_CLOSE
    try:
        with stack.running() as running:
            say(f"Replaying {START:%B %Y} for {accounts} accounts through a broker at {running.settings.broker}")
            replay = Replay(running, accounts, show)
            with Progress(console=err, transient=True, redirect_stdout=False) as progress:
                days = progress.add_task("Starting", total=(END - START).days + more_days)
                asyncio.run(replay.run(more_days, advance))
            out.print(display.bill_table(f"Final bills for {START:%B %Y}", replay.bills_of(START), replay.balances))
            if outcome := display.bad_read_outcome(BAD_READ, replay.alerts):
                out.print(outcome)
            if keep:
                reach = f"{PREFIX}BROKER={running.settings.broker} {PREFIX}WEB_PORT={running.settings.web_port}"
                say(f"Other commands reach this demo after: export {reach}")
                say(f"Open {running.settings.advertised_url}/ for the fleet and its accounts. Ctrl-C ends the demo.")
            while keep:
                time.sleep(0.5)
                running.check()
    except CannotRun as error:
        fail(str(error))
    except KeyboardInterrupt:
        say("Stopped.")


@app.command()
def simulate(accounts: Accounts = 200) -> None:
    """Send a simulated fleet's month so far to the broker, then its readings as they happen, until stopped."""
    run_with_settings(lambda settings: live.run(settings, accounts))
