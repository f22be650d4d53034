"""A utility's rules for missing and doubtful meter data."""

from pydantic import Field

from tariffs.schema.base import Model, Name


class MeterFault(Model):
    """A cause for which readings are set aside and estimated. An `episode` event with its name reports it."""

    description: str
    months: int = Field(ge=1)
    """How far back from its end the customer can be billed for it."""
    residential_months: int | None = Field(None, ge=1)
    """The same on residential schedules, if it differs."""


class Estimation(Model):
    """With these rules a cycle that closes with gaps is estimated. Without them, only what was read is billed."""

    source: str
    silent_days: int = Field(ge=1, le=30)
    """A meter is silent after this many days without a reading."""
    recent_days: int = Field(ge=1, le=30)
    """A silent prepaid meter is estimated from the average of its last so many valid days."""
    fault_cycles: int = Field(ge=1, le=12)
    """Without last year's cycle, a meter fault is estimated from the average of this many cycles."""
    daily_places: int = Field(ge=0, le=6)
    """The decimal places to which a past cycle's daily kWh is rounded before it is prorated."""
    faults: dict[Name, MeterFault] = {}
