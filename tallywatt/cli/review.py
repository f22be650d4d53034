"""The `review` commands. They read the list from a worker's API, and send decisions through Kafka."""

import asyncio
import time
from typing import Annotated, Literal

import msgspec
import typer

from rating.basics.refusal import Refused
from rating.events.outputs import Alert
from rating.events.parse import parse
from streams.kafka.publisher import publisher
from streams.settings import Settings
from streams.web.client import ApiClient, NotFound, api_client
from tallywatt.cli.console import exit_if_refused, fail, out, print_json_lines, say
from tallywatt.cli.service import run_with_settings
from tallywatt.meter_files.report import counted
from tallywatt.reports.style import plain

app = typer.Typer(help="List what needs review, and settle it.", no_args_is_help=True)

Ids = Annotated[list[str], typer.Argument(metavar="ID...", help="An alert's id, or an account that has one alert open")]
Again = Annotated[bool, typer.Option("--again", help="Change an earlier decision. The alert's id is not checked")]

_AFTER_THE_ACCOUNT = ":needs_review:"
_SETTLED_WITHIN_SECONDS = 15


@app.command("list")
def list_reviews(
    account: Annotated[str | None, typer.Option(metavar="ID", help="Only this account's")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one `alert` event a line")] = False,
) -> None:
    """Print the needs_review alerts that are not settled."""

    async def show(settings: Settings) -> None:
        async with api_client(settings) as api:
            alerts = await (api.get("accounts", account, "reviews") if account else _all_open(api))
        if as_json:
            print_json_lines(alerts)
        else:
            for alert in alerts:
                out.print(plain(alert["alert_id"], "bold"), plain(f"  {alert['message']}"), sep="\n", soft_wrap=True)
        say(f"{counted(len(alerts), 'alert')} to review")

    run_with_settings(show)


@app.command()
def accept(ids: Ids, again: Again = False) -> None:
    """Settle alerts as right. Meter data is then billed."""
    run_with_settings(lambda settings: _settle(settings, ids, "accept", again))


@app.command()
def reject(ids: Ids, again: Again = False) -> None:
    """Settle alerts as wrong. The time of meter data is then a gap."""
    run_with_settings(lambda settings: _settle(settings, ids, "reject", again))


async def _all_open(api: ApiClient) -> list[Alert]:
    alerts: list[Alert] = []
    after = ""
    while after is not None:
        page = await api.get("reviews", after=after, limit=200)
        alerts += page["reviews"]
        after = page["next"]
    return alerts


async def _settle(settings: Settings, ids: list[str], decision: Literal["accept", "reject"], again: bool) -> None:
    if again and not all(_AFTER_THE_ACCOUNT in each for each in ids):
        fail("--again takes the ids of alerts, not of accounts")
    refused = False
    async with api_client(settings) as api, publisher(settings) as kafka:
        for given in ids:
            account = given.partition(_AFTER_THE_ACCOUNT)[0]
            try:
                alert = None if again else _chosen(given, await api.get("accounts", account, "reviews"))
                alert_id = alert["alert_id"] if alert else given
                event = {"type": "review", "account_id": account, "alert_id": alert_id, "decision": decision}
                raw = msgspec.json.encode(event)
                await kafka.send(parse(raw), raw)
            except (NotFound, Refused) as fault:
                say(f"refused: {plain(given)}: {fault}")
                refused = True
                continue
            await kafka.flush()
            if alert and await _is_settled(api, account, alert_id):
                say(f"{decision}ed: {plain(alert_id)}\n  {plain(alert['message'])}")
            else:
                say(f"sent, and not yet seen to be applied: {plain(alert_id)}")
    exit_if_refused(refused)


def _chosen(given: str, alerts: list[Alert]) -> Alert:
    """The one open alert that is meant. Raises `Refused`."""
    meant = [alert for alert in alerts if given in (alert["alert_id"], alert["account_id"])]
    if len(meant) > 1:
        raise Refused("invalid", f"{len(meant)} alerts are open; give the id of one, from `tallywatt review list`")
    if not meant:
        raise Refused("unknown_name", "no such alert is open; --again changes an earlier decision")
    return meant[0]


async def _is_settled(api: ApiClient, account: str, alert_id: str) -> bool:
    deadline = time.monotonic() + _SETTLED_WITHIN_SECONDS
    while any(alert["alert_id"] == alert_id for alert in await api.get("accounts", account, "reviews")):
        if time.monotonic() > deadline:
            return False
        await asyncio.sleep(0.1)
    return True
