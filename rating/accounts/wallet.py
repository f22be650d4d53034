"""A prepaid account's credit and service state. They are in its running state, and so are written for every reading."""

from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct, field

from rating.basics.cycles import NEVER
from rating.basics.money import NO_MONEY
from rating.events.outputs import Protection, ServiceState

CENT = Decimal("0.01")

Revision = Literal["data", "review", "price", "fee", "terms", "refund"]
"""What, other than ordinary use, can take a member's credit."""


class Debt(Struct, array_like=True, gc=False):
    """What is still owed for postpaid service."""

    left: Decimal
    percent: Decimal
    due: int
    overdue: bool = False
    brought: Decimal = NO_MONEY
    """The debt before any recovery."""


class Contact(Struct, array_like=True, gc=False):
    """How well the meter has been reporting."""

    heard: int = 0
    """The instant at which the latest valid data ends."""
    metered_until: int = 0
    estimated: int = 0
    """The account's `metered_until` and the current period's estimated seconds, when last looked at."""
    missing: int = 0
    """Seconds before `metered_until` that have no data."""
    grace_days: int = 0
    grace_until: int = 0
    """The grace that the latest gap earned."""


class Shortfall(Struct, array_like=True, gc=False):
    """From when the credit runs out until there is some again, or service is restored."""

    key: str
    """Names it in alert ids."""
    confirmed: bool = False
    """Valid, recent readings show it."""
    protection: Protection | None = None
    grace_until: int = 0
    grace_days: int = 0
    """Of the grace given after a gap. A notice during a silence leaves it at 0, so the next valid reading earns one."""
    cut_at: int = 0
    balance_at_cut: Decimal = NO_MONEY
    """As later corrections and late payments show it to have been."""
    close_at: int = NEVER


class Closing(Struct, array_like=True, gc=False):
    """A closing for non-payment."""

    charged_until: int
    on: date
    """The move-out that stands for it in the terms. Later meter data moves it."""


class Wallet(Struct, array_like=True, gc=False):
    balance: Decimal = NO_MONEY
    state: ServiceState = "pending"
    revision: int = 0
    enrolled: date | None = None
    contact: Contact = field(default_factory=Contact)
    day_ends: int = 0
    """The end of the local day of the last full review."""
    average_until: int = 0
    """The average is worked out again when the data reaches this."""
    daily_cost: Decimal = NO_MONEY
    warn_under: Decimal = NO_MONEY
    """The balance under which today's notice is still to be sent."""
    warned: int = 0
    """The end of the last day that had a notice."""
    unposted: Decimal = NO_MONEY
    """Charges that the balance has and the journal has not."""
    unreported: int = 0
    """Journal entries that no `balance` event has carried yet."""
    paid_in: Decimal = NO_MONEY
    """Toward activation."""
    payments: int = 0
    shortfalls: int = 0
    """Since the last payment."""
    needed: Decimal = NO_MONEY
    """The payment that would start or restore service."""
    settled: Decimal | None = None
    """Once prepaid service has ended and its bills are final: what is left, less any debt."""
    debt: Debt | None = None
    shortfall: Shortfall | None = None
    closings: tuple[Closing, ...] = ()
    customer: str | None = None

    @property
    def debt_left(self) -> Decimal:
        return self.debt.left if self.debt else NO_MONEY

    def charged_until(self, period_start: date) -> int:
        """When daily charges stop, for the period that starts on this day."""
        for closing in self.closings:
            if period_start < closing.on:
                return closing.charged_until
        return NEVER
