"""A quick way in for the readings that make up nearly all traffic. Whatever it does not take goes to `parse`."""

from datetime import datetime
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


class PlainReading(Struct, forbid_unknown_fields=True, gc=False):
    """A `Reading` with JSON numbers and no fields of the sender's own. A property test holds the two together."""

    type: Literal["reading"]
    account_id: _Id
    start: Annotated[datetime, Meta(tz=True)]
    minutes: Annotated[int, Meta(ge=1, le=MAX_INTERVAL_MINUTES)]
    kwh: _Energies
    meter_id: _Id | None = None
    kwh_received: _Energies | None = None
    kvarh: _SignedEnergies | None = None
    quality: Literal["actual", "estimated"] = "actual"
    version: Annotated[int, Meta(ge=0, le=MAX_VERSION)] = 1


_decode = msgspec.json.Decoder(PlainReading).decode


def plain_reading(raw: bytes) -> PlainReading | None:
    if len(raw) > MAX_MESSAGE_BYTES:
        return None
    try:
        reading = _decode(raw)
    except (msgspec.DecodeError, UnicodeDecodeError):
        return None
    printable = reading.account_id.isprintable() and (reading.meter_id or "").isprintable()
    return reading if printable and FIRST_YEAR <= reading.start.year <= LAST_YEAR else None
