"""The rating engine: events in, bills and alerts out, with no I/O and no clock. Only the names here are public.

`rating/engine/steps.py` takes a reading through the folders of this package, in order.
"""

from rating.analysis.bills import bill_readings
from rating.basics.refusal import Refused
from rating.engine import Engine
from rating.events.meter import Reading, Register

__all__ = ["Engine", "Reading", "Refused", "Register", "bill_readings"]
