"""A quick way in for the meter data that makes up nearly all traffic. Whatever it does not take goes to `parse`."""

from datetime import datetime
from decimal import Decimal
from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct

from rating.events.fields import (
    FIRST_YEAR,
    LAST_YEAR,
    MAX_ID_LENGTH,
    MAX_INTERVAL_KWH,
    MAX_INTERVAL_MINUTES,
    MAX_INTERVALS,
    MAX_MESSAGE_BYTES,
    MAX_VERSION,
)

_Id = Annotated[str, Meta(min_length=1, max_length=MAX_ID_LENGTH)]
_Length = Meta(min_length=1, max_length=MAX_INTERVALS)
_Energies = Annotated[list[Annotated[float, Meta(ge=0, le=MAX_INTERVAL_KWH)]], _Length]
_SignedEnergies = Annotated[list[Annotated[float, Meta(ge=-MAX_INTERVAL_KWH, le=MAX_INTERVAL_KWH)]], _Length]
_MAX_DIAL = 10**9
_PLACES = 6
"""Within these two, a JSON number has at most 15 digits, and so is the same whether or not it is read as a float."""


class PlainReading(Struct, tag="reading", forbid_unknown_fields=True, gc=False):
    """A `Reading` with JSON numbers and no fields of the sender's own. A property test holds the two together."""

    account_id: _Id
    start: Annotated[datetime, Meta(tz=True)]
    minutes: Annotated[int, Meta(ge=1, le=MAX_INTERVAL_MINUTES)]
    kwh: _Energies
    meter_id: _Id | None = None
    kwh_received: _Energies | None = None
    kvarh: _SignedEnergies | None = None
    quality: Literal["actual", "estimated"] = "actual"
    version: Annotated[int, Meta(ge=0, le=MAX_VERSION)] = 1


class PlainRegister(Struct, tag="register", forbid_unknown_fields=True, gc=False):
    """An actual `Register` with only its total dials, and no multiplier."""

    account_id: _Id
    at: Annotated[datetime, Meta(tz=True)]
    kwh: Decimal
    meter_id: _Id = "meter"
    kwh_received: Decimal | None = None
    digits: Annotated[int, Meta(ge=1, le=12)] | None = None


PlainEvent = PlainReading | PlainRegister
_decode = msgspec.json.Decoder(PlainEvent).decode


def plain_event(raw: bytes) -> PlainEvent | None:
    if len(raw) > MAX_MESSAGE_BYTES:
        return None
    try:
        event: PlainEvent = _decode(raw)
    except (msgspec.DecodeError, UnicodeDecodeError):
        return None
    if isinstance(event, PlainReading):
        year = event.start.year
    elif _is_plain_dial(event.kwh, event) and (event.kwh_received is None or _is_plain_dial(event.kwh_received, event)):
        year = event.at.year
    else:
        return None
    printable = event.account_id.isprintable() and (event.meter_id or "").isprintable()
    return event if printable and FIRST_YEAR <= year <= LAST_YEAR else None


def _is_plain_dial(dial: Decimal, register: PlainRegister) -> bool:
    exponent = dial.as_tuple().exponent
    is_short = isinstance(exponent, int) and -_PLACES <= exponent <= 0
    return is_short and 0 <= dial < _MAX_DIAL and not (register.digits and dial >= 10**register.digits)
