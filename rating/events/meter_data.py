"""A reading or a register read, in the engine's own units."""

from msgspec import Struct

from rating.basics.refusal import Refused
from rating.events.blocks import IntervalBlock, block_of
from rating.events.meter import Reading, Register
from rating.events.plain import PlainEvent, PlainReading, plain_event
from rating.events.reads import Read

_READINGS = PlainReading, Reading


class MeterData(Struct, gc=False):
    account_id: str
    data: IntervalBlock | Read


def meter_data(event: PlainEvent | Reading | Register) -> MeterData:
    """Raises `Refused`."""
    return MeterData(event.account_id, block_of(event) if isinstance(event, _READINGS) else Read.of(event))


def plain_meter_data(raw: bytes) -> MeterData | None:
    """None for all that has to go through `parse`."""
    try:
        return meter_data(event) if (event := plain_event(raw)) else None
    except Refused:
        return None
