"""What a caller can say about a file that the file does not say itself."""

from dataclasses import dataclass
from datetime import date, tzinfo
from decimal import Decimal
from typing import Literal
from zoneinfo import ZoneInfo

DateOrder = Literal["mdy", "dmy", "ymd"]
DecimalMark = Literal["point", "comma"]
Side = Literal["start", "end"]
ValueKind = Literal["use", "register"]
UnitName = Literal["kWh", "Wh", "MWh", "kW", "W", "MW"]

PHOENIX = ZoneInfo("America/Phoenix")


@dataclass(frozen=True)
class Options:
    timezone: tzinfo | None = None
    unit: UnitName | None = None
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None
    stamps: Side | None = None
    minutes: int | None = None
    column: str | None = None
    meter: str | None = None
    # For a load profile, which is a bare list of values.
    start: date | None = None
    total_kwh: Decimal | None = None

    # The account id to give the events. It implies `one_meter`.
    account: str | None = None
    # Stop unless the file holds one meter, or `meter` chooses one.
    one_meter: bool = False
    # Give daily totals by time-of-use period as registers counting from zero, which keep the split.
    keep_periods: bool = False
    # The zone when neither `timezone` nor the file gives one.
    default_timezone: tzinfo = PHOENIX
    # Whether the values are each interval's use or the reads of a register, where their run misleads.
    values: ValueKind | None = None

    @property
    def zone(self) -> tzinfo:
        return self.timezone or self.default_timezone

    @property
    def wants_one_meter(self) -> bool:
        return self.one_meter or self.account is not None
