"""Events on `meter.readings`."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field, GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import core_schema

from rating.events.fields import (
    MAX_INTERVAL_KWH,
    MAX_INTERVAL_MINUTES,
    MAX_INTERVALS,
    MAX_VERSION,
    Amount,
    Event,
    Id,
    Instant,
)


class _Energy:
    """A JSON number or a numeric string, but not a boolean. A double holds six decimals exactly in this range."""

    def __init__(self, least: int) -> None:
        self.least = least

    def __get_pydantic_core_schema__(self, source: type, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        number_or_text = core_schema.union_schema(
            [core_schema.float_schema(strict=True), core_schema.str_schema(strict=True), core_schema.decimal_schema()],
            mode="left_to_right",
            custom_error_type="float_type",
        )
        bounded = core_schema.float_schema(ge=self.least, le=MAX_INTERVAL_KWH, allow_inf_nan=False)
        return core_schema.chain_schema([number_or_text, bounded])

    def __get_pydantic_json_schema__(self, schema: object, handler: GetJsonSchemaHandler) -> JsonSchemaValue:
        return {"type": ["number", "string"], "minimum": self.least, "maximum": MAX_INTERVAL_KWH}


_Length = Field(min_length=1, max_length=MAX_INTERVALS, fail_fast=True)
Energies = Annotated[list[Annotated[float, _Energy(0)]], _Length]
SignedEnergies = Annotated[list[Annotated[float, _Energy(-MAX_INTERVAL_KWH)]], _Length]
Quality = Literal["actual", "estimated", "suspect"]
Version = Annotated[int, Field(ge=0, le=MAX_VERSION)]


class Reading(Event):
    """One or more consecutive intervals of one account."""

    type: Literal["reading"] = "reading"
    account_id: Id
    meter_id: Id | None = None
    start: Instant = Field(description="Start of the first interval, on a whole minute")
    minutes: int = Field(ge=1, le=MAX_INTERVAL_MINUTES, description="Length of each interval")
    kwh: Energies = Field(description="Energy delivered to the account in each interval")
    kwh_received: Energies | None = Field(None, description="Energy exported by the account")
    kvarh: SignedEnergies | None = Field(None, description="Reactive energy; negative when leading")
    quality: Quality = "actual"
    version: Version = 1


class Register(Event):
    """The dials of one meter at one instant."""

    type: Literal["register"] = "register"
    account_id: Id
    meter_id: Id = "meter"
    at: Instant
    kwh: Amount = Field(description="The delivered-energy dial")
    kwh_received: Amount | None = Field(None, description="The exported-energy dial")
    kwh_by_period: dict[Id, Amount] = Field({}, max_length=16, description="Time-of-use dials, by period name")
    kwh_received_by_period: dict[Id, Amount] = Field({}, max_length=16, description="The same for exported energy")
    kw: Amount | None = Field(None, description="Highest demand since the read before")
    kw_by_period: dict[Id, Amount] = Field({}, max_length=16, description="Highest demands, by period name")
    kva: Amount | None = Field(None, description="Highest kVA since the read before")
    kvarh: Amount | None = Field(None, description="The reactive-energy dial")
    digits: int | None = Field(None, ge=1, le=12, description="Whole digits on a dial; needed to see a rollover")
    multiplier: Decimal = Field(Decimal(1), gt=0, le=1_000_000, decimal_places=6)
    quality: Quality = "actual"
    version: Version = 1
