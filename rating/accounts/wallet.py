"""A prepaid customer's credit and service state. They are in the running state, which every reading writes."""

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
    """What is still owed for postpaid service, or from a time of protection."""

    left: Decimal
    percent: Decimal
    due: int
    overdue: bool = False
    brought: Decimal = NO_MONEY
    """The debt from postpaid service, before any recovery."""
    arrears: Decimal = NO_MONEY
    """What protections have added."""


class Contact(Struct, array_like=True, gc=False):
    """How well the meter has been reporting."""

    heard: int = 0
    """The instant at which the latest valid data ends."""
    metered_until: int = 0
    estimated: int = 0
    """The account's `metered_until` and the current period's estimated seconds, when last looked at."""
    missing: int = 0
    """Seconds before `metered_until` that have no data, in the latest periods."""
    grace_days: int = 0
    grace_until: int = 0
    """The grace that the latest gap earned."""
    missing_in: dict[date, int] | None = None
    """`missing` by each period's start."""
    since: int = 0
    """The start of service, which `heard` stays at until there is valid data."""

    @property
    def has_reported(self) -> bool:
        return self.heard > self.since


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
    defers_arrears: bool = False
    """It has had a protection at whose end the arrears become a debt."""


class Revised(Struct, array_like=True, gc=False):
    """What one kind of revision has taken from the credit, and the member has had no notice of."""

    at: int
    amount: Decimal = NO_MONEY
    unpaid: Decimal = NO_MONEY
    """The part that payments since then do not cover."""
    usual_price: Decimal = NO_MONEY
    """Of a kWh before it was raised. What later use costs beyond that is added to the amount."""


class Notice(Struct, array_like=True, gc=False):
    """The last deadline that the member was given."""

    alert_id: str
    deadline: int
    shortfall: str
    payments: int
    """The wallet's count of them at the time."""
    number: int
    written: tuple[int, int] | None = None
    """The last tick and the account's time when it was written, until a wall-clock tick shows when it was sent."""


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
    number: int = 0
    """Tells an account's wallets apart, whatever their customers come to be called."""
    activated: bool = False
    restarts: int = 0
    """How often service has begun again, for alert ids."""
    kwh_price: Decimal = NO_MONEY
    priced_on: date | None = None
    revised: dict[Revision, Revised] = {}
    doubts_noticed: Decimal = NO_MONEY
    """The charges for doubtful data that a notice has covered."""
    pay_by: int = 0
    """The end of the time to pay that a notice or a grace has given. A protection can put the deadline later."""
    notice: Notice | None = None
    next_fee: int = NEVER
    holds: dict[int, int] = {}
    """The end of each hold on this account alone, by its start."""
    reversals: int = 0
    """How often who owes whom has changed since the final bill."""
    refunds_ahead: tuple[str, ...] = ()
    """The ids of those that wait for their date."""

    def key(self, occasion: object) -> str:
        """For an alert's id, which must differ from those of the account's other customers."""
        return f"{self.number}/{occasion}" if self.number else str(occasion)

    @property
    def debt_left(self) -> Decimal:
        return self.debt.left if self.debt else NO_MONEY

    def charged_until(self, period_start: date) -> int:
        """When daily charges stop, for the period that starts on this day."""
        for closing in self.closings:
            if period_start < closing.on:
                return closing.charged_until
        return NEVER
