"""A reading or a register read, in the engine's own units."""

from msgspec import Struct

from rating.basics.refusal import Refused
from rating.events.blocks import IntervalBlock, block_of
from rating.events.meter import Reading, Register
from rating.events.plain import PlainEvent, PlainReading, PlainRegister, plain_event
from rating.events.reads import Read

_READINGS = PlainReading, Reading
_PLAIN = PlainReading, PlainRegister


class MeterData(Struct, gc=False):
    account_id: str
    data: IntervalBlock | Read
    with_own_fields: Reading | Register | None = None
    """The event, if the sender added fields to it."""


def meter_data(event: PlainEvent | Reading | Register) -> MeterData:
    """Raises `Refused`."""
    data = block_of(event) if isinstance(event, _READINGS) else Read.of(event)
    if isinstance(event, _PLAIN) or not event.__pydantic_extra__:
        return MeterData(event.account_id, data)
    return MeterData(event.account_id, data, event)


def plain_meter_data(raw: bytes) -> MeterData | None:
    """None for all that has to go through `parse`."""
    try:
        return meter_data(event) if (event := plain_event(raw)) else None
    except Refused:
        return None
