"""One account, opened for one event. Nothing reaches the store until it is saved, so a refusal changes nothing."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple, TypeVar
from zoneinfo import ZoneInfo

from rating.accounts.context import RatingContext
from rating.accounts.state import HISTORY, RESTING_PERIODS, RUNNING_STATE, History, Period, RunningState
from rating.accounts.terms import customer_on
from rating.accounts.wallet import Revision, Wallet
from rating.basics.cycles import local_day, local_time, stamp
from rating.basics.store import Record
from rating.charges.compiled import CompiledTariff
from rating.charges.scope import Scope
from rating.charges.worksheet import Worksheet
from rating.determinants.estimation import Summary
from rating.events.blocks import IntervalBlock
from rating.events.outputs import Alert, Output
from rating.ledger.pages import Ledger
from rating.ledger.reads import Reads

T = TypeVar("T")


class Debit(NamedTuple):
    """A change in the total of a prepaid period's bill."""

    scope: Scope
    amount: Decimal
    correction: Revision | None
    """Why it revises what was billed. None if it is simply further use or time."""
    customer: str | None


class Billed(NamedTuple):
    period: Period
    compiled: CompiledTariff
    sheet: Worksheet
    closed: bool


class OpenAccount:
    rerated = False
    """Whether this event had the periods rated again. A reading that continues the last one does not, nor a payment."""
    is_trial = False
    """It is rated only to see what would come of it, and will not be saved."""

    def __init__(
        self, context: RatingContext, account_id: str, running: RunningState, may_disconnect: bool = False
    ) -> None:
        self.context = context
        self.id = account_id
        self.running = running
        self.as_opened = running.tariffs, running.due
        self.may_disconnect = may_disconnect
        self._ledger: Ledger | None = None
        self._reads: Reads | None = None
        self.out: list[Output] = []
        self.debits: list[Debit] = []
        self.alerts: list[Alert] = []
        """Those that the last step is still to send."""
        self.billed: dict[date, Billed] = {}
        """The periods that were priced and whose alerts are still to be raised, by their start."""
        self._opened: dict[bytes, tuple[Record[Any], Any, bytes]] = {}
        self._staged: list[tuple[bytes, bytes | None]] = []

    @property
    def clock(self) -> int:
        """The latest tick, or 0."""
        return self.context.utility_facts.clock

    @property
    def now(self) -> int:
        """The latest tick or meter data, or else the start of service. A payment's stamp never moves it."""
        return max(self.clock, self.running.metered_until) or local_time(self.history.terms[0].start, self.zone)

    @property
    def ledger(self) -> Ledger:
        if self._ledger is None:
            self._ledger = Ledger(self.context.store, self.id, self.running.open_day)
        return self._ledger

    @cached_property
    def history(self) -> History:
        return self.open(HISTORY, History)

    @property
    def periods(self) -> list[Period]:
        """Those that can still change, and so still have their meter data. Oldest first."""
        self.wake()
        return self.recent_periods

    @property
    def recent_periods(self) -> list[Period]:
        """`periods` without those that rest: final, over a month old, and with no prepaid estimate or doubt."""
        return [period for period in (*self.history.earlier, self.running.current) if period]

    @property
    def reads(self) -> Reads:
        if self._reads is None:
            self._reads = Reads(self.context.store, self.id)
        return self._reads

    @property
    def zone(self) -> ZoneInfo:
        """An account has at least one product from its first event on, and never changes time zone."""
        current = self.running.current
        return self.context.compiler.tariff(
            (current.scope.product.tariffs if current else self.running.tariffs)[0]
        ).zone

    def wake(self) -> None:
        """Brings the resting periods back among the others, until the account is next rated."""
        if self.history.resting:
            resting = self.open(RESTING_PERIODS, list)
            self.history.earlier[:0], self.history.resting = resting, None
            resting.clear()

    def past(self, start: date) -> list[Summary]:
        """The periods before the one that starts on this day, as far back as they were the same customer's."""
        since = customer_on(self.history.terms, start)[1]
        return [summary for summary in self.history.summaries if since <= summary.start and summary.end <= start]

    def open(self, record: Record[T], empty: Callable[[], T], part: object = None) -> T:
        """A record to read or change in place. It is written back if it differs."""
        key = record.key(self.id, part)
        if key not in self._opened:
            stored = self.context.store.get(key)
            value = empty() if stored is None else record.decode(stored)
            self._opened[key] = record, value, stored or record.encode(value)
        opened: T = self._opened[key][1]
        return opened

    def put(self, record: Record[T], part: object, value: T | None) -> None:
        """Writes a record without reading it. None deletes it."""
        if not self.is_trial:
            self._staged.append((record.key(self.id, part), None if value is None else record.encode(value)))

    def append_to_ledger(self, block: IntervalBlock) -> None:
        """For a block that comes after all other meter data."""
        running = self.running
        if not (running.open_day and running.open_day.append(block)):
            self.ledger.put_last(block)
        running.metered_until = block.end

    def next_revision(self) -> int:
        self.running.revision += 1
        return self.running.revision

    def alert(self, kind: str, key: object, at: int, message: str, of: Period | Wallet | None = None) -> Alert:
        """It goes to the customer `of` a period or a wallet, or else of that time. The caller may add fields to it."""
        alert: Alert = {
            "type": "alert",
            "account_id": self.id,
            "alert_id": self.alert_id(kind, key),
            "kind": kind,
            "at": stamp(at, self.zone),
            "message": message,
        }
        if customer := of.customer if of else customer_on(self.history.terms, local_day(at, self.zone))[0]:
            alert["customer_id"] = customer
        self.alerts.append(alert)
        return alert

    def alert_id(self, kind: str, key: object) -> str:
        """`key` tells this occasion from others of its kind, and must come out the same if events are replayed."""
        return f"{self.id}:{kind}:{key}"

    def save(self) -> None:
        store = self.context.store
        if self._ledger:
            self.running.open_day = self._ledger.save(self.running.metered_until)
        if self._reads:
            self._reads.save()
        RUNNING_STATE.write(store, self.id, self.running)
        for key, (record, value, before) in self._opened.items():
            if (encoded := record.encode(value)) != before:
                store[key] = encoded
        for key, staged in self._staged:
            if staged is None:
                store.delete(key)
            else:
                store[key] = staged
