"""Bills for a load that is already in hand, as `bill` and `compare` need them."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date

from pydantic import JsonValue

from rating.basics.cycles import local_day
from rating.basics.policy import Policy
from rating.basics.refusal import Refused
from rating.charges.compiler import compiler_for
from rating.engine import Engine
from rating.engine.waiting import NotYet
from rating.events.account import Account
from rating.events.blocks import blocks_of
from rating.events.fields import epoch
from rating.events.meter import Reading, Register
from rating.events.outputs import Bill, Output
from rating.events.parse import InputEvent
from rating.events.reads import Read
from tariffs import Catalog
from tariffs.schema.tariff import Tariff

_ALL_CYCLES = 10**6


def opening_event(account: str, tariff: Tariff, start: date | int, **terms: object) -> Account:
    """Opens an account for a meter file: on a date, or on the local day of the file's first instant."""
    day = start if isinstance(start, date) else local_day(start, tariff.zone)
    return Account.model_validate({"account_id": account, "tariff": tariff.id, "from": day, **terms})


def bill_readings(
    catalog: Catalog,
    tariff: str,
    readings: Iterable[Reading | Register],
    *,
    riders: Iterable[str] = (),
    attributes: Mapping[str, JsonValue] | None = None,
    cycle_day: int = 1,
    start: date | None = None,
    events: Iterable[InputEvent] = (),
    components: bool = False,
) -> list[Bill]:
    """One bill for each cycle that one account's readings touch. Raises `Refused` if they cannot be billed.

    Service starts on `start`, or else on the first reading's day. `events` are applied first: adjustments, for one.
    A cycle with gaps comes out `to_date`, with what was read.
    """
    accounts: set[str] = set()
    registers: list[Register] = []

    def intervals() -> Iterator[Reading]:
        for reading in readings:
            accounts.add(reading.account_id)
            if reading.type == "register":
                registers.append(reading)
            else:
                yield reading

    blocks = list(blocks_of(intervals()))
    if len(accounts) > 1:
        raise Refused("invalid", f"the readings are of more than one account: {' and '.join(sorted(accounts)[:2])}")
    if not accounts:
        raise Refused("invalid", "there are no readings")
    (account,) = accounts
    engine = Engine(catalog, policy=Policy(correction_cycles=_ALL_CYCLES, components=components, bill_as_read=True))
    first = min([block.start for block in blocks] + [epoch(register.at) for register in registers])
    terms = {"cycle_day": cycle_day, "riders": list(riders), "attributes": attributes or {}}
    opening = opening_event(account, compiler_for(catalog, components).tariff(tariff), start or first, **terms)
    out: list[Output] = []
    for event in (opening, *events):
        out += engine.apply(event)
    if engine.waiting:
        raise Refused(
            "no_account", f"an event is for another account, or from before service starts on {opening.from_}"
        )
    try:
        out += engine.preview(account, blocks, [Read.of(register) for register in registers])
    except NotYet:
        raise Refused("no_account", f"the readings end before service starts on {opening.from_}") from None
    newest = {output["period_start"]: output for output in out if output["type"] == "bill"}
    return [newest[day] for day in sorted(newest)]
