"""What the table of accounts gives for one account."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, Field

from rating.engine import AccountView
from rating.events.outputs import ServiceState


class AccountState(BaseModel):
    """An account's latest billing period so far, and its prepaid service. What it does not have is `None`."""

    model_config = ConfigDict(frozen=True)

    account_id: str
    tariff: str | None = None
    period_start: date | None = None
    period_end: date | None = None
    kwh: Decimal = Field(Decimal(0), description="Delivered in the period")
    kwh_by_period: dict[str, Decimal] = Field({}, description="The same, by time-of-use period")
    peak_kw: Decimal | None = Field(None, description="The period's highest demand")
    peak_at: datetime | None = None
    rest_to_date: Decimal | None = Field(None, description="The renewable energy surcharge so far, in dollars")
    total: Decimal = Field(Decimal(0), description="The bill to date, in dollars")
    balance: Decimal | None = Field(None, description="Prepaid credit, in dollars")
    state: ServiceState | None = Field(None, description="Of prepaid service")

    @classmethod
    def of(cls, view: AccountView) -> Self:
        fields: dict[str, Any] = {**view.overview(), **(view.latest_bill() or {})}
        peak, rest = fields.get("peak", {}), fields.get("rest", {})
        return cls(**fields, peak_kw=peak.get("kw"), peak_at=peak.get("at"), rest_to_date=rest.get("to_date"))
