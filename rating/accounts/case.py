"""One account, opened for one event. Nothing reaches the store until it is saved, so a refusal changes nothing."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any, NamedTuple, TypeVar
from zoneinfo import ZoneInfo

from rating.accounts.state import HEAD, HISTORY, READS, RECENT_ALERTS, Head, History, Period
from rating.cycles import stamp
from rating.desk import Desk
from rating.events.outputs import Alert, Output
from rating.metering.ledger import Ledger
from rating.metering.registers import Read
from rating.pricing.scope import Scope
from rating.store import Record

T = TypeVar("T")

_RECENT_ALERTS = 20


class Debit(NamedTuple):
    """A change in the total of a prepaid period's bill."""

    scope: Scope
    amount: Decimal
    correction: bool
    """It revises what was billed, and is not simply further use or time."""


class Case:
    reworked = False
    """Whether more has happened than that a reading followed the last one, or a payment came."""

    def __init__(self, desk: Desk, account: str, head: Head, may_disconnect: bool = False) -> None:
        self.desk = desk
        self.account = account
        self.head = head
        self.as_opened = head.tariffs, head.due
        self.may_disconnect = may_disconnect
        self._ledger: Ledger | None = None
        self.out: list[Output] = []
        self.debits: list[Debit] = []
        self._opened: dict[bytes, tuple[Record[Any], Any, bytes]] = {}
        self._staged: list[tuple[bytes, bytes | None]] = []

    @property
    def ledger(self) -> Ledger:
        if self._ledger is None:
            self._ledger = Ledger(self.desk.store, self.account, self.head.tail)
        return self._ledger

    @property
    def history(self) -> History:
        return self.open(HISTORY, History)

    @property
    def periods(self) -> list[Period]:
        """Those that can still change, and so still have their meter data. Oldest first."""
        return [period for period in (*self.history.earlier, self.head.current) if period]

    @property
    def reads(self) -> list[Read]:
        return self.open(READS, list)

    @property
    def zone(self) -> ZoneInfo:
        """An account has at least one product from its first event on, and never changes time zone."""
        current = self.head.current
        return self.desk.planner.tariff((current.scope.product.tariffs if current else self.head.tariffs)[0]).zone

    def open(self, record: Record[T], empty: Callable[[], T], part: object = None) -> T:
        """A record to read or change in place. It is written back if it differs."""
        key = record.key(self.account, part)
        if key not in self._opened:
            stored = self.desk.store.get(key)
            value = empty() if stored is None else record.decode(stored)
            self._opened[key] = record, value, stored or record.encode(value)
        opened: T = self._opened[key][1]
        return opened

    def put(self, record: Record[T], part: object, value: T | None) -> None:
        """Writes a record without reading it. None deletes it."""
        self._staged.append((record.key(self.account, part), None if value is None else record.encode(value)))

    def next_revision(self) -> int:
        self.head.revision += 1
        return self.head.revision

    def alert(self, kind: str, key: object, at: int, message: str) -> None:
        """`key` tells this occasion from others of its kind, and must come out the same if events are replayed."""
        alert: Alert = {
            "type": "alert",
            "account_id": self.account,
            "alert_id": f"{self.account}:{kind}:{key}",
            "kind": kind,
            "at": stamp(at, self.zone),
            "message": message,
        }
        self.out.append(alert)
        recent = self.open(RECENT_ALERTS, list)
        recent[:] = [*recent, alert][-_RECENT_ALERTS:]

    def save(self) -> None:
        store = self.desk.store
        if self._ledger:
            self.head.tail = self._ledger.save(self.head.frontier)
        HEAD.write(store, self.account, self.head)
        for key, (record, value, before) in self._opened.items():
            if (encoded := record.encode(value)) != before:
                store[key] = encoded
        for key, staged in self._staged:
            if staged is None:
                store.delete(key)
            else:
                store[key] = staged
