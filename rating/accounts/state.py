"""What is stored for an account. A reading that continues the last one reads and writes only the running state."""

from datetime import date
from decimal import Decimal

from msgspec import Struct

from rating.accounts.terms import Preferences, Terms
from rating.accounts.wallet import Wallet
from rating.basics.cycles import NEVER
from rating.basics.money import NO_MONEY
from rating.basics.store import Record
from rating.charges.scope import Fact, Scope
from rating.charges.worksheet import Carry
from rating.determinants.estimation import Summary
from rating.determinants.measure import Determinants
from rating.events.outputs import Alert, Bill, Replaces
from rating.ledger.pages import OpenDay
from rating.validation.limits import NO_HISTORY, Usual

Figures = tuple[bytes, str]
"""What an account has in its partition's totals: which columns, and their numbers with spaces between them."""


class Period(Struct, array_like=True, gc=False):
    """A billing period, and the bill last sent for it."""

    scope: Scope
    determinants: Determinants
    preferences: Preferences = Preferences()
    carry_in: Carry = {}
    carry_out: Carry | None = None
    """Not kept for the current period until it is final."""
    total: Decimal = NO_MONEY
    projection: Decimal = NO_MONEY
    prepaid: bool = False
    days: int = 0
    """The days accrued."""
    final: bool = False
    revision: int = 0
    digest: int = 0
    """Of the bill, to tell whether pricing again changed it. 0 if it was not worked out."""
    raised: dict[str, int] = {}
    """For each alert condition, how often it has begun or ended: odd while it holds."""
    capped_days: int = 0
    usual_peak: int = 0
    """The highest believable demand so far, in millionths of a kW."""
    prices: int = 0
    announced: int = 0
    """The two digests of the `Provenance` that it was priced with. 0 in format 1."""
    replaces: Replaces | None = None
    """The last final bill that a later revision took the place of."""
    customer: str | None = None
    usual: Usual = NO_HISTORY
    """The customer's own use before it, as it was when the period was measured."""
    metering: int = 0
    """A digest of the moves and named meters under which it was measured."""
    projected_from: int = 0
    projected_range: tuple[str, str] | None = None
    outlook: bytes = b""
    """An `Outlook`, left packed because few readings need it."""
    year_before: Decimal | None = None
    """The total of the same cycle a year before, if the customer wants to hear of a high bill."""


class RunningState(Struct, array_like=True, gc=False):
    current: Period | None = None
    """The latest period that data or the clock has reached."""
    tariffs: tuple[str, ...] = ()
    """Those of all periods that can still change."""
    facts_version: int = 0
    """Of those tariffs and of the announcements that they use, when the periods were last looked at."""
    due: int = NEVER
    """When the clock next matters to this account."""
    metered_until: int = 0
    """The instant at which the latest meter data ends."""
    silent: bool = False
    revision: int = 0
    open_day: OpenDay | None = None
    wallet: Wallet | None = None
    deferred: bool = False
    """A disconnection waits for the caller to say that all input has been seen."""
    open_reviews: int = 0
    figures_revision: int = -1
    """The revision of the bill that `bill_figures` are from, 0 if there is none, or -1 if they are not worked out."""
    bill_figures: Figures | None = None
    wallet_figures: Figures | None = None
    other_wallets: bool = False
    """Whether a customer who has left, or is still to come, has a wallet."""
    advice_due: bool = False
    """A cycle has ended, and the account's plan is still to be set against the others."""
    advice_after: int = 0
    """Cycles that end before this instant do not make it so."""
    by_reads: bool = False
    """Whether any of its cycles run from read to read, so that a read can move their ends."""


class Resting(Struct, array_like=True, gc=False):
    """What the later periods need to know of the resting ones."""

    until: date
    carry: Carry
    tariffs: tuple[str, ...]
    cycles: int
    terms: int
    pricing: int
    """Digests of what they were rated with."""


class History(Struct, array_like=True):
    terms: list[Terms] = []
    facts: list[Fact] = []
    earlier: list[Period] = []
    """The periods before the current one that can still change, but for those that rest."""
    summaries: list[Summary] = []
    """Of the periods before the current one, for estimates."""
    sealed_until: date = date.min
    """Nothing before this can change."""
    sealed_carry: Carry = {}
    opened_at: int = 0
    """The clock when the account was first seen."""
    read_days: dict[date, date] = {}
    """Where cycles run from read to read: the day on which each really starts, by its regular day."""
    resting: Resting | None = None
    sealed_rates: int = 0
    """A digest of the adjustments dated before `sealed_until`, or 0 if it has not been taken."""


RUNNING_STATE = Record(b"a", RunningState, per="account")
HISTORY = Record(b"h", History, per="account")
RESTING_PERIODS = Record(b"E", list[Period], per="account")
"""Old final periods that can still change, oldest first."""
BILL = Record(b"b", Bill, per="account")
"""By the period's start. The current period's bill is priced when it is asked for."""
RECENT_ALERTS = Record(b"l", list[Alert], per="account")
