"""Charges that reach from one cycle into the next: energy banks, carried credit and annual minimums."""

from decimal import Decimal
from typing import Literal

from pydantic import Field

from tariffs.schema.base import Code, Model, Month, Name, Number, TariffId
from tariffs.schema.charges.base import Charge, Stage
from tariffs.schema.values import Value


class EnergyBank(Charge):
    """Net metering. Exports offset billed energy in their own time-of-use period, and the excess kWh are banked."""

    kind: Literal["energy_bank"]
    stage: Stage | None = "quantity"
    netted_by: Literal["period", "price"] = "period"
    """With `price`, periods whose energy is priced alike are netted together, and have one bank."""


class BankPayout(Charge):
    """A true-up: buys what is left in a bank at the end of certain cycles, and when the tariff ends."""

    kind: Literal["bank_payout"]
    bank: Code
    """The code of an `energy_bank`."""
    months: tuple[Month, ...] = ()
    """The cycles, by the month that they are named for."""
    named_by_closing_read: bool = False
    """A cycle that ends at midnight on the 1st counts for the month that starts then, and not for the one before."""
    rate: Value
    """Dollars a kWh paid to the customer."""
    fresh_months: int | None = Field(None, ge=1, le=120)
    """An adjustment in `rate` counts as not given if it is dated more than this long before the period's end."""


class LockedExport(Charge):
    """Credits exports at a rate that is set each year, and that a customer keeps for a term of years."""

    kind: Literal["locked_export"]
    by_year: dict[int, Number]
    """Dollars a kWh paid to the customer."""
    adjustment: Name
    """Gives the rate of any other year. It must be dated in that year."""
    attribute: Name
    """The date attribute whose year's rate is kept."""
    counted_from: Name | None = None
    """A date attribute that starts the term instead, if the account has it."""
    years: Value
    """After the term, each year's own rate applies."""


class Refund(Model):
    months: tuple[Month, ...]
    """The cycles at whose end the credit is paid out."""
    above: Number = Decimal(0)
    """A credit of this much or less is still carried."""
    attribute: Name | None = None
    """A flag attribute: only if the customer has asked."""


class CarriedCredit(Charge):
    """Brings a bill below zero up to zero, and takes the credit off later bills. The last bill pays it out."""

    kind: Literal["carried_credit"]
    stage: Stage | None = "settlement"
    refund: Refund | None = None


class CostRecovery(Charge):
    """Keeps back the credit on some lines until it has repaid a cost."""

    kind: Literal["cost_recovery"]
    amount: Value
    of: tuple[Code, ...] = Field(min_length=1)


class AnnualMinimum(Charge):
    """Tops a year's lines up to an amount: in every twelfth cycle, and when the account leaves the tariff."""

    kind: Literal["annual_minimum"]
    stage: Stage | None = "minimum"
    amount: Value = Decimal(0)
    demand: Name | None = None
    demand_rate: Value = Decimal(0)
    """The minimum is at least this much for each kW or kVA of the year's highest `demand`."""
    of: tuple[Code, ...] = ()
    """The lines that count toward it. Left out: every line so far."""
    prorated: bool = False
    """A short year owes a twelfth for each of its cycles, and not the whole minimum."""
    continues_on: tuple[TariffId, ...] = ()
    """A change to one of these schedules does not end the year. They have a charge with the same code."""


KINDS = (EnergyBank, BankPayout, LockedExport, CarriedCredit, CostRecovery, AnnualMinimum)
