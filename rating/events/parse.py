"""Turns bytes into an input event, or says why they are not one."""

from difflib import get_close_matches
from typing import Annotated

from pydantic import Field, TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from rating.basics.refusal import Refused
from rating.events.account import Account, Charge, Close, Episode, Fee, Measurement
from rating.events.fields import MAX_MESSAGE_BYTES, Event
from rating.events.meter import Reading, Register
from rating.events.prepaid import PrepaidEvent
from rating.events.review import Review
from rating.events.utility import Adjustment, CalledDay, Forecast, Hold, MarketPrices, Rerate, Tick

MeterEvent = Reading | Register
AccountEvent = Account | Close | Fee | Charge | Measurement | Episode | Review | PrepaidEvent
UtilityEvent = Adjustment | MarketPrices | CalledDay | Hold | Forecast | Rerate | Tick
InputEvent = MeterEvent | AccountEvent | UtilityEvent

_INPUT: TypeAdapter[InputEvent] = TypeAdapter(Annotated[InputEvent, Field(discriminator="type")])
_validate = _INPUT.validator.validate_json


def parse(raw: bytes) -> InputEvent:
    """Raises `Refused`, naming the field at fault."""
    if len(raw) > MAX_MESSAGE_BYTES:
        raise Refused("too_large", f"the message is {len(raw)} bytes; the limit is {MAX_MESSAGE_BYTES}")
    try:
        event: InputEvent = _validate(raw.removeprefix(b"\xef\xbb\xbf"))
    except ValidationError as error:
        faults = error.errors(include_url=False)
        cause = "not_json" if faults[0]["type"] == "json_invalid" else "invalid"
        raise Refused(cause, "; ".join(map(_explain, faults[:5]))) from None
    if event.__pydantic_extra__:
        _check_spelling(event)
    return event


def to_json(event: Event) -> bytes:
    return event.model_dump_json(exclude_none=True).encode()


def _check_spelling(event: Event) -> None:
    fields = type(event).model_fields
    unset = [field.alias or name for name, field in fields.items() if name not in event.model_fields_set]
    for name in event.__pydantic_extra__ or ():
        if meant := get_close_matches(name[:40].lower(), unset, n=1, cutoff=0.85):
            raise Refused("invalid", f"unknown field {name[:40]!r}; did you mean {meant[0]!r}?")
    # Taken as a repeat, it would leave in force what the sender thinks is withdrawn.
    if isinstance(event, UtilityEvent) and (event.__pydantic_extra__ or {}).get("cancelled") is True:
        raise Refused("invalid", f"an event of type {event.type} cannot be cancelled; send it again with new values")


def _explain(fault: ErrorDetails) -> str:
    where = "".join(f"[{part}]" if isinstance(part, int) else f".{part[:40]}" for part in fault["loc"][1:]).lstrip(".")
    match fault["type"]:
        case "json_invalid":
            return f"the message is not JSON: {fault['ctx']['error']}"
        case "union_tag_not_found" | "dict_type" if not where:
            return 'the message must be a JSON object with a "type"'
        case "union_tag_invalid":
            return f"unknown type {fault['ctx']['tag'][:40]!r}; expected one of {fault['ctx']['expected_tags']}"
        case "missing":
            return f"{where} is missing"
        case "timezone_aware":
            return f"{where} has no UTC offset; write it like 2024-07-01T14:00:00-07:00"
        case "finite_number":
            return f"{where} is NaN or infinite"
        case "greater_than_equal" if where.startswith("kwh[") or where == "kwh":
            return f"{where} is negative; send exported energy as kwh_received"
        case "greater_than_equal" if where.startswith("kwh_received"):
            return f"{where} is negative"
    message = fault["msg"].removeprefix("Value error, ").removeprefix("Input ")
    return f"{where} {message[0].lower()}{message[1:]}"
