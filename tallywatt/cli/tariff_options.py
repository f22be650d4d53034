"""What the commands that need tariffs share: finding them, and an account's terms from options."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer
from pydantic import JsonValue, ValidationError

from rating.basics.refusal import Refused
from rating.events.parse import AccountEvent, InputEvent, MeterEvent
from streams.settings import CannotRun, Settings, load
from tallywatt.cli.console import fail
from tallywatt.cli.meter_options import reading
from tallywatt.meter_files import Unreadable
from tariffs import Catalog, TariffError
from tariffs.schema.base import utility_of
from tariffs.schema.tariff import Tariff

Riders = Annotated[
    list[str] | None, typer.Option("--rider", metavar="ID_OR_PATH", help="A rider to add; may be repeated")
]
Attributes = Annotated[
    list[str] | None,
    typer.Option("--attribute", metavar="NAME=VALUE", help="A fact about the account, such as service_amps=200"),
]
CycleDay = Annotated[int, typer.Option(min=1, max=31, metavar="DAY", help="The day of the month that starts a cycle")]
Events = Annotated[
    Path | None, typer.Option(metavar="FILE", help="JSON Lines of adjustments, fees and other events to apply")
]
Components = Annotated[bool, typer.Option("--components", help="Show the unbundled components of each price")]


def settings_in_use() -> Settings:
    try:
        return load()
    except CannotRun as error:
        fail(str(error))


@contextmanager
def tariffs_in_use() -> Iterator[Catalog]:
    """The shipped tariffs and the operator's. What the catalog or the engine refuses ends the command."""
    try:
        catalog = settings_in_use().catalog()
        catalog.require_readable()
        yield catalog
    except (TariffError, Refused) as error:
        fail(str(error))
    except ValidationError as error:
        fail("; ".join(f"{fault['loc'][0]}: {fault['msg']}" for fault in error.errors()))


def find(catalog: Catalog, id_or_path: str, kind: str | None = None) -> Tariff:
    # Unlike Path.exists, this one does not raise for a name that is too long.
    is_path = id_or_path.lower().endswith((".yaml", ".yml")) or os.path.exists(id_or_path)  # noqa: PTH110
    is_id = id_or_path in catalog.ids(utility_of(id_or_path))
    tariff = catalog.add(id_or_path) if is_path and not is_id else catalog.get(id_or_path)
    if kind and tariff.kind != kind and not tariff.added_to:
        fail(f"{tariff.id} is a {tariff.kind}, not a {kind}; riders are added with --rider")
    return tariff


def attribute_values(pairs: list[str] | None) -> dict[str, JsonValue]:
    """Numbers stay text, which the tariff's declaration reads exactly."""
    values: dict[str, JsonValue] = {}
    for pair in pairs or ():
        name, _, text = (part.strip() for part in pair.partition("="))
        if not name or not text:
            fail(f"--attribute takes NAME=VALUE, such as service_amps=200, not {pair!r}")
        try:
            values[name] = json.loads(text, parse_float=str) if text.startswith("{") else text
        except (ValueError, RecursionError):
            fail(f'--attribute {name} starts as a JSON object but is not one; write it like {{"pole": 2}}')
        if text.lower() in ("true", "false"):
            values[name] = text.lower() == "true"
    return values


def read_events(file: Path | None) -> list[InputEvent]:
    """A bill that lacked one of its events would be wrong, so one bad line stops the command."""
    if file is None:
        return []
    events: list[InputEvent] = []
    with reading(file) as feed:
        if feed.is_meter_file:
            raise Unreadable("--events takes JSON Lines, and this is a meter file")
        for line in feed.lines():
            try:
                event = line.event()
            except Refused as refused:
                raise Unreadable(f"line {line.number}: {refused.reason}") from None
            if isinstance(event, MeterEvent):
                feed.report.note("--events leaves out readings and registers", feed.report.line(line.number))
            else:
                events.append(event)
        if len({event.account_id for event in events if isinstance(event, AccountEvent)}) > 1:
            raise Unreadable("its events are for more than one account")
    return events


def for_account(events: list[InputEvent], account: str) -> list[InputEvent]:
    """A meter file names its meter, if anything, so the events are taken to be of the same account."""
    return [e.model_copy(update={"account_id": account}) if isinstance(e, AccountEvent) else e for e in events]
