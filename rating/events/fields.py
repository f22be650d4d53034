"""Field types and limits that input events share."""

from datetime import UTC, date, datetime
from decimal import Decimal
from typing import Annotated

from pydantic import AfterValidator, AwareDatetime, BaseModel, BeforeValidator, ConfigDict, Field

MAX_MESSAGE_BYTES = 512 * 1024
MAX_INTERVALS = 10_000
MAX_INTERVAL_KWH = 10_000_000
# The longest local day, when daylight saving ends.
MAX_INTERVAL_MINUTES = 25 * 60
MAX_ID_LENGTH = 128
MAX_VERSION = 1_000_000
FIRST_YEAR, LAST_YEAR = 1990, 2200


class Event(BaseModel):
    """Senders may add fields of their own; `parse` refuses only those that look like a misspelling."""

    model_config = ConfigDict(extra="allow", validate_by_name=True, serialize_by_alias=True)


def _written_out(value: object) -> object:
    # Pydantic would read a bare number as a Unix time, and guess its unit.
    if isinstance(value, date) or (isinstance(value, str) and value[4:5] == "-"):
        return value
    raise ValueError("must be written in ISO 8601, such as 2024-07-01 or 2024-07-01T14:00:00-07:00")


def _in_range(value: date) -> date:
    if not FIRST_YEAR <= value.year <= LAST_YEAR:
        raise ValueError(f"must be in the years {FIRST_YEAR} to {LAST_YEAR}")
    return value


Instant = Annotated[AwareDatetime, BeforeValidator(_written_out), AfterValidator(_in_range)]
Day = Annotated[date, BeforeValidator(_written_out), AfterValidator(_in_range)]
Id = Annotated[str, Field(min_length=1, max_length=MAX_ID_LENGTH, pattern=r"^[^\x00-\x1f\x7f]+$")]
Text = Annotated[str, Field(max_length=500)]
Money = Annotated[Decimal, Field(gt=0, le=10**9, decimal_places=2)]
Rate = Annotated[Decimal, Field(ge=-(10**9), le=10**9, decimal_places=12)]
Amount = Annotated[Decimal, Field(ge=0, le=10**12, decimal_places=12)]


def epoch(instant: datetime) -> int:
    """The engine counts time in whole seconds since 1970."""
    return int(instant.timestamp())


def utc(seconds: int) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)
