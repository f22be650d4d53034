"""The rating engine: events in, bills and alerts out, with no I/O and no clock. Only the names here are public."""

from rating.bills import bill_readings
from rating.engine import Engine
from rating.events.meter import Reading, Register
from rating.refusal import Refused

__all__ = ["Engine", "Reading", "Refused", "Register", "bill_readings"]
