"""The rules of a prepaid plan."""

from decimal import Decimal
from typing import Annotated, Self

from pydantic import Field, model_validator

from tariffs.schema.base import Model, Name
from tariffs.schema.holidays import Holiday

Dollars = Annotated[Decimal, Field(ge=0, le=10**9, decimal_places=2)]


class DebtRecovery(Model):
    """Lets an account bring a debt from postpaid service, and repay it with a share of each payment."""

    max_debt: Dollars
    """The most that may be left once the deposit is applied."""
    min_percent: int = Field(ge=1, le=99)
    max_percent: int = Field(ge=1, le=99)
    months: int = Field(ge=1, le=120)
    """After this the debt is overdue, and must be paid in full before a reconnection."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.min_percent > self.max_percent:
            raise ValueError("min_percent is above max_percent")
        return self


class Grace(Model):
    """Time to pay when the credit runs out after a gap in readings."""

    gap_days: int = Field(ge=1, le=30)
    """So many missed daily readings make a gap."""
    business_days: int = Field(ge=1, le=60)
    long_gap_days: int = Field(ge=1, le=30)
    """So many days without a valid reading make a long gap."""
    long_business_days: int = Field(ge=1, le=60)
    holidays: tuple[Holiday, ...] = ()
    """Weekdays that are not business days."""


class Prepaid(Model):
    """Makes a plan prepaid: its bills are taken from a credit, and service stops when there is none."""

    activation_credit: Dollars = Decimal(0)
    """What must be paid in before service starts. Left out: any credit."""
    reconnection_credit: Dollars = Decimal(0)
    """The credit that restores service. Left out: any."""
    low_balance_days: int = Field(0, ge=0, le=365)
    """A daily notice goes out while the credit is under this many days of average use."""
    average_days: int = Field(30, ge=1, le=31)
    """The most days that the average looks back."""
    close_after_days: int | None = Field(None, ge=1, le=3650)
    """An account that still owes this long after its disconnection is closed. Left out: never."""
    reapply_months: int = Field(0, ge=0, le=120)
    """How long a customer who cancels must wait to enrol again."""
    never_disconnect: dict[Name, str] = {}
    """Flag attributes, each with the reason why an account that has it cannot enrol.

    An account that gains one while it is enrolled is accepted, and its power stays on.
    """
    debt_recovery: DebtRecovery | None = None
    """It reads the attributes `prior_debt`, `deposit` and `debt_recovery_percent`, which the tariff declares."""
    grace: Grace | None = None
