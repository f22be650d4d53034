"""The thresholds by which meter data is judged."""

from decimal import Decimal

from pydantic import Field

from tariffs.schema.base import Model, Number


class Thresholds(Model):
    """When meter data cannot be right, and when it is doubtful."""

    max_kw: Number | None = Field(None, gt=0)
    """Demand above this cannot be right, and is not billed. The attribute `max_kw` overrides it."""
    high_use_factor: Number | None = Field(Decimal(10), gt=1, le=1000)
    """Use is doubtful above this many times the account's highest demand, or day, of the past year. Null: never."""
    ordinary_kw: Number = Field(Decimal(100), ge=0)
    ordinary_daily_kwh: Number = Field(Decimal(1000), ge=0)
    """Use up to these two is never doubtful."""
    learning_days: int = Field(7, ge=1, le=365)
    """An account's own use is known after this many days with some."""
    new_account_kw: Number | None = Field(None, ge=0)
    new_account_daily_kwh: Number | None = Field(None, ge=0)
    """These two stand for its own use until then. Left out: it is not judged until then."""
    zero_days: int | None = Field(21, ge=1, le=365)
    """So many days in a row with no use, and the power on, are doubtful. Null: never."""
    tolerance: Number = Field(Decimal("0.05"), ge=0, le=1)
    tolerance_kwh: Number = Field(Decimal(2), ge=0)
    """Two accounts of one time's energy agree within this share of it, plus these kWh times a dial's multiplier."""
