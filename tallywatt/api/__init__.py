"""Where each name of `import tallywatt` comes from."""

from rating import Engine as Engine
from rating import Reading as Reading
from rating import Refused as Refused
from rating import Register as Register
from rating import bill_readings as bill_readings
from rating.events.outputs import Bill as Bill
from rating.events.parse import InputEvent, parse
from rating.plans.answer import Comparison as Comparison
from tallywatt.api.meter_data import MeterData as MeterData
from tallywatt.api.meter_data import read_meter_file as read_meter_file
from tallywatt.api.plans import compare as compare
from tallywatt.meter_files import Unreadable as Unreadable
from tariffs import Catalog as Catalog
from tariffs import TariffError as TariffError


def parse_event(event: str | bytes) -> InputEvent:
    """An input event from its JSON, for the `events` of `bill_readings` and `compare`. Raises `Refused`."""
    return parse(event.encode() if isinstance(event, str) else event)
