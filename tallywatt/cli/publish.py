"""The `publish` command."""

from collections import Counter
from collections.abc import AsyncIterator, Iterable, Iterator, Mapping
from contextlib import asynccontextmanager
from dataclasses import dataclass, replace
from select import select
from typing import Annotated

import typer

from rating.analysis.bills import opening_event
from rating.basics.refusal import Refused
from rating.engine import Engine
from rating.events.fields import epoch
from rating.events.parse import InputEvent, MeterEvent, to_json
from streams.kafka import topics
from streams.kafka.publisher import Publisher, publisher
from streams.settings import Settings
from tallywatt.account_list.columns import is_account_list
from tallywatt.account_list.rows import ListOptions, read_account_list
from tallywatt.cli.console import exit_if_refused, fail, say, say_each
from tallywatt.cli.meter_options import File, reading, with_meter_options
from tallywatt.cli.service import run_with_settings
from tallywatt.cli.tariff_options import Attributes, CycleDay, Riders, attribute_values, tariffs_in_use
from tallywatt.meter_files import Feed, Options, Unreadable
from tallywatt.meter_files.report import counted
from tallywatt.reports.style import plain
from tariffs import Catalog
from tariffs.schema.tariff import Tariff

app = typer.Typer()


@dataclass
class _Sender:
    """Sends events to Kafka or, in a dry run, only counts them."""

    kafka: Publisher | None
    show: bool
    count: int = 0

    async def send(self, event: InputEvent, raw: bytes) -> None:
        if self.kafka:
            await self.kafka.send(event, raw)
        if self.show:
            typer.echo(raw.strip())
        self.count += 1


@app.command()
@with_meter_options
def publish(
    file: File,
    account: Annotated[str | None, typer.Option(metavar="ID", help="The account that a meter file belongs to")] = None,
    tariff: Annotated[str | None, typer.Option(metavar="ID", help="Also open the account on this tariff")] = None,
    riders: Riders = None,
    attributes: Attributes = None,
    cycle_day: CycleDay = 1,
    accounts: Annotated[bool, typer.Option("--accounts", help="Read the file as a list of accounts")] = False,
    utility: Annotated[str | None, typer.Option(metavar="ID", help="Whose rate codes a list of accounts has")] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Check the file, and send nothing")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Also print the events, one a line")] = False,
    *,
    options: Options,
) -> None:
    """Send a file of events, a meter file or a list of accounts to the right topics."""
    if not tariff and (riders or attributes or cycle_day != 1):
        fail("--rider, --attribute and --cycle-day need --tariff")
    for_meter_file = account or tariff or options.column or options.meter
    if for_meter_file and (accounts or utility):
        fail("--account, --tariff, --column and --meter are for a meter file; a list has each account's terms")
    terms = {"riders": riders or [], "attributes": attribute_values(attributes), "cycle_day": cycle_day}

    @asynccontextmanager
    async def sending(settings: Settings) -> AsyncIterator[_Sender]:
        if dry_run:
            yield (sender := _Sender(None, as_json))
            say(f"Would send {counted(sender.count, 'event')}")
        else:
            async with publisher(settings) as kafka:
                yield (sender := _Sender(kafka, as_json))
            say(f"Sent {counted(sender.count, 'event')} to {settings.broker}")

    async def send_list(settings: Settings, catalog: Catalog) -> None:
        given = ListOptions(utility and catalog.utility(utility), options.start, options.date_order, options.decimal)
        found = read_account_list(file, catalog, settings.policy(), given)
        by_tariff = sorted(Counter(event.tariff for event in found.events).items())
        say_each("note", map(plain, found.notes))
        say_each("note", (plain(f"{counted(count, 'row')} on {name}") for name, count in by_tariff))
        say_each("warning", (f"line {line}: {plain(doubt)}" for line, doubt in found.warnings.items()))
        say_each("refused", (f"line {line}: {plain(reason)}" for line, reason in found.refused.items()))
        async with sending(settings) as sender:
            for event in found.events:
                await sender.send(event, to_json(event))
        exit_if_refused(found.refused)

    async def send_feed(settings: Settings, catalog: Catalog) -> None:
        plan = catalog.get(tariff) if tariff else None
        zone = plan.zone if plan else options.default_timezone
        with reading(file, replace(options, account=account, default_timezone=zone)) as feed:
            if (account or tariff) and not feed.is_meter_file:
                fail("--account and --tariff are for meter files; events name their own accounts")
            events = _opened(feed.events(), catalog, plan, terms) if feed.is_meter_file else _checked(feed)
            async with sending(settings) as sender:
                await _send_all(events, sender, feed, live=str(file) == "-" and not feed.is_meter_file)
        exit_if_refused(feed.report.refused)

    async def send(settings: Settings) -> None:
        with tariffs_in_use() as catalog:
            try:
                is_list = accounts or utility or (not for_meter_file and is_account_list(file))
                await (send_list if is_list else send_feed)(settings, catalog)
            except Unreadable as error:
                fail(f"cannot read {file}: {error}")

    run_with_settings(send)


async def _send_all(events: Iterable[tuple[InputEvent, bytes]], sender: _Sender, feed: Feed, live: bool) -> None:
    for event, raw in events:
        try:
            await sender.send(event, raw)
        except Refused as refused:
            feed.report.refuse(refused.reason, f"a {event.type} for {topics.address(event)[1].decode()}")
        # A pipe that has run dry may stay so for a long time.
        if live and sender.kafka and not select([0], [], [], 0)[0]:
            await sender.kafka.flush()


def _checked(feed: Feed) -> Iterator[tuple[InputEvent, bytes]]:
    for line in feed.lines():
        try:
            yield line.event(), line.raw
        except Refused as refused:
            feed.report.refuse(refused.reason, feed.report.line(line.number))


def _opened(
    events: Iterable[MeterEvent], catalog: Catalog, plan: Tariff | None, terms: Mapping[str, object]
) -> Iterator[tuple[InputEvent, bytes]]:
    """With a plan, each meter's events follow one that opens its account."""
    opened = set()
    for event in events:
        if plan and event.account_id not in opened:
            opened.add(event.account_id)
            first = epoch(event.start if event.type == "reading" else event.at)
            opening = opening_event(event.account_id, plan, first, **terms)
            # Terms that the worker would refuse are refused here, before any reading is left waiting for them.
            Engine(catalog).apply(opening)
            yield opening, to_json(opening)
        yield event, to_json(event)
