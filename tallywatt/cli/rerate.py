"""The `rerate` command."""

from collections.abc import Iterator
from datetime import datetime
from functools import partial
from typing import Annotated

import typer

from rating.analysis.rerate import Effect, effect_of
from rating.basics.store import Store
from rating.events.parse import to_json
from rating.events.utility import Rerate
from streams.kafka.publisher import publisher
from streams.settings import Settings
from tallywatt.cli.console import exit_if_refused, out, print_json_lines, say
from tallywatt.cli.fleet_options import Processes, opened_fleet
from tallywatt.cli.service import run_with_settings
from tallywatt.cli.tariff_options import tariffs_in_use
from tallywatt.fleet import Part
from tallywatt.meter_files.report import counted
from tallywatt.reports.style import dollars, plain, table

app = typer.Typer()

_MOST_ROWS = 50
_MOST_NAMED = 5


@app.command()
def rerate(
    tariff: Annotated[str, typer.Option(metavar="ID", help="The schedule or rider that was corrected")],
    since: Annotated[
        datetime,
        typer.Option(
            "--from", formats=["%Y-%m-%d"], metavar="DATE", help="The bill that holds this day, and later ones"
        ),
    ],
    reason: Annotated[str, typer.Option(metavar="TEXT", help="For the revised bills to state")] = "",
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would change, and send nothing")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print one object, with every bill that changes")] = False,
    processes: Processes = None,
) -> None:
    """Price final bills again with a corrected tariff. The workers send higher revisions while rating goes on."""
    with tariffs_in_use() as catalog:
        fields = {"tariff": tariff, "from": since.date(), "reason": reason, "digest": catalog.get(tariff).digest}
        event, effect = Rerate.model_validate(fields), Effect()
        with opened_fleet(None, None, processes) as fleet:
            for share in fleet.run("Pricing", partial(_effect_on, event)):
                effect += share
    (_print_json if as_json else _print_table)(effect)
    if not dry_run:
        run_with_settings(partial(_send, event))
    for message in _messages(event, effect, dry_run):
        say(str(plain(message)))
    exit_if_refused(effect.out_of_reach or effect.refused)


def _effect_on(event: Rerate, part: Part, store: Store, _: object) -> Effect:
    return effect_of(event, part.settings.catalog(), part.policy, store)


async def _send(event: Rerate, settings: Settings) -> None:
    async with publisher(settings) as kafka:
        await kafka.send(event, to_json(event))


def _print_table(effect: Effect) -> None:
    grid = table("Account", "Period", "Status", figures=("Before", "After", "Change"))
    for bill in sorted(effect.bills, key=lambda bill: (-abs(bill.after - bill.before), bill))[:_MOST_ROWS]:
        amounts = map(dollars, (bill.before, bill.after, bill.after - bill.before))
        grid.add_row(plain(bill.account_id), str(bill.period_start), bill.status.replace("_", " "), *amounts)
    if effect.bills:
        out.print(grid)
    changed = counted(len({bill.account_id for bill in effect.bills}), "account")
    out.print(f"Changes: {counted(len(effect.bills), 'bill')} of {changed}, {dollars(effect.change)} in all")


def _print_json(effect: Effect) -> None:
    bills = [bill._asdict() for bill in sorted(effect.bills)]
    whole = {
        "accounts": len({bill.account_id for bill in effect.bills}),
        "change": effect.change,
        "bills": bills,
        "out_of_reach": sorted(effect.out_of_reach),
        "refused": effect.refused,
    }
    print_json_lines([whole])


def _messages(event: Rerate, effect: Effect, dry_run: bool) -> Iterator[str]:
    yield f"Looked at {counted(effect.accounts, 'account')} on {event.tariff}."
    for account_id, reason in sorted(effect.refused.items())[:_MOST_NAMED]:
        yield f"refused: {account_id} cannot be rated with these tariff files: {reason}"
    if len(effect.refused) > _MOST_NAMED:
        yield f"refused: {len(effect.refused)} in all; --json lists them."
    if effect.out_of_reach:
        yield (
            f"Some bills since {event.from_} are too old to change on {counted(len(effect.out_of_reach), 'account')}. "
            "--json lists them; settle those with charge events."
        )
    if effect.on_other_files:
        yield (
            f"warning: the workers have not rated {counted(effect.on_other_files, 'account')} with these tariff files. "
            "Their bills change only once the workers are restarted with them."
        )
    yield "Dry run: nothing was sent." if dry_run else "Sent the request to the workers."
