"""The engine: events in, outputs out. All its state is in the store that it is given."""

from collections import Counter
from collections.abc import Iterable

import msgspec

from rating.accounts.case import Case
from rating.accounts.intake import NotYet, take_all, take_fact, take_read, take_run, take_terms
from rating.accounts.rework import rework
from rating.accounts.state import HEAD, Head
from rating.agenda import Agenda
from rating.cycles import HOUR
from rating.desk import Desk
from rating.events.account import Account, Close, Episode, Fee, Measurement
from rating.events.fields import epoch, utc
from rating.events.meter import Reading, Register
from rating.events.outputs import Output, rejected
from rating.events.parse import AccountEvent, InputEvent, MeterEvent, parse, to_json
from rating.events.plain import PlainReading, plain_reading
from rating.events.utility import Adjustment, CalledDay, Hold, MarketPrices, Tick
from rating.metering.registers import Read
from rating.metering.runs import Run, run_of
from rating.money import exact
from rating.policy import Policy
from rating.prepaid.service import review, take_prepaid
from rating.refusal import Refused
from rating.store import MemoryStore, Store
from rating.waiting import WaitingRoom
from tariffs import Catalog

_ForAccount = PlainReading | MeterEvent | AccountEvent
_READINGS = (PlainReading, Reading)


class Engine:
    """Rates the accounts of one partition, or of one file. Its public methods are `feed` and `drain_waiting`."""

    def __init__(self, catalog: Catalog, store: Store | None = None, policy: Policy | None = None) -> None:
        self.desk = Desk(catalog, MemoryStore() if store is None else store, policy or Policy())
        self.outcomes: Counter[str] = Counter()
        """Meter events by what became of them: applied, duplicate or waiting."""
        self.defer_disconnects = False
        """If set, accounts are put in `deferred` instead of being disconnected or closed for non-payment."""
        self.deferred: set[str] = set()
        self._waiting = WaitingRoom(self.desk.store, self.desk.policy)
        self._agenda = Agenda()
        for account, head in HEAD.scan(self.desk.store):
            self._agenda.note(account, head.tariffs, head.due)
            if self._missed_news(head):
                self._agenda.wake(account, 0)
            if head.deferred:
                self.deferred.add(account)

    @property
    def clock(self) -> int:
        return self.desk.bulletin.clock

    @property
    def waiting(self) -> int:
        return self._waiting.count

    @property
    def busy(self) -> bool:
        """Whether a tick or an announcement has left work to do."""
        return self._agenda.any_due(self.clock) or self._waiting.overdue(self.clock) is not None

    def accounts(self) -> list[str]:
        """Every account's id, in no set order."""
        return self._agenda.accounts()

    def kind_of(self, account: str) -> int:
        """Accounts of one kind run the same pricing steps, and are rated quicker one after another."""
        return self._agenda.kinds.get(account, -1)

    def feed(self, raw: bytes | str, now: int | None = None) -> list[Output]:
        """Applies one JSON event and all that follows from it. A refusal comes back as a `rejected` event."""
        raw = raw.encode() if isinstance(raw, str) else raw
        try:
            out = self.apply(plain_reading(raw) or parse(raw), raw, now)
        except Refused as refusal:
            return [rejected(refusal, raw)]
        while self.busy:
            out += self.work(1000)
        return out

    @exact
    def apply(self, event: InputEvent | PlainReading, raw: bytes | None = None, now: int | None = None) -> list[Output]:
        """Raises `Refused` with nothing changed. `now`, in seconds since 1970, only bounds times in the future."""
        match event:
            case PlainReading():
                pass
            case Tick():
                self._check_not_ahead(epoch(event.at), now)
                if not self.clock:
                    self._waiting.start_clock(epoch(event.at))
                self.desk.bulletin.advance(epoch(event.at))
                return []
            case Adjustment() | MarketPrices() | CalledDay() | Hold():
                self._agenda.wake_users(self.desk.post(event))
                return []
            case Account():
                return self._admit(event)
        return self._to_account(event, raw, now, not self.defer_disconnects)

    @exact
    def preview(self, account: str, runs: list[Run], reads: list[Read]) -> list[Output]:
        """The bills that this meter data would give an open account. Nothing is stored."""
        case = self._open(account, may_disconnect=False)
        take_all(case, runs, reads)
        return case.out

    @exact
    def work(self, limit: int) -> list[Output]:
        """Attends to at most `limit` of the accounts that a tick or an announcement concerns."""
        out: list[Output] = []
        for _ in range(limit):
            if self._agenda.any_due(self.clock):
                out += self._look_again(self._agenda.pop(), not self.defer_disconnects)
            elif (account := self._waiting.overdue(self.clock)) is not None:
                out += self._turn_away(account, f"after {self.desk.policy.waiting_days} days of waiting")
            else:
                break
        return out

    @exact
    def release_disconnects(self, only: Iterable[str] | None = None) -> list[Output]:
        """Call it once the payments and holds that were sent before these accounts were deferred have been applied."""
        accounts = sorted(self.deferred if only is None else self.deferred.intersection(only))
        return [output for account in accounts for output in self._look_again(account, may_disconnect=True)]

    def drain_waiting(self) -> list[Output]:
        """At the end of the input: rejects what never found its account."""
        return [out for account in self._waiting.accounts() for out in self._turn_away(account, "by the end of input")]

    def _admit(self, event: Account) -> list[Output]:
        """Applies new terms, then what waited for them. No one is disconnected before all of that is in."""
        account = event.account_id
        out = self._to_account(event, None, None, may_disconnect=False)
        for raw in self._waiting.take(account):
            try:
                waited = parse(raw)
                assert isinstance(waited, MeterEvent | AccountEvent)
                out += self._to_account(waited, raw, None, may_disconnect=False)
            except Refused as refusal:
                out.append(rejected(refusal, raw, account))
        return out if self.defer_disconnects else out + self.release_disconnects([account])

    def _to_account(self, event: _ForAccount, raw: bytes | None, now: int | None, may_disconnect: bool) -> list[Output]:
        metered = True
        try:
            if isinstance(event, _READINGS):
                run = run_of(event)
                self._check_not_ahead(run.end, now)
                changed = take_run(case := self._open(event.account_id, may_disconnect), run)
            elif isinstance(event, Register):
                read = Read.of(event)
                self._check_not_ahead(read.at, now)
                changed = take_read(case := self._open(event.account_id, may_disconnect), read)
            else:
                metered = False
                changed = _take(case := self._open(event.account_id, may_disconnect, type(event) is Account), event)
        except NotYet:
            if raw is None:
                raw = msgspec.json.encode(event) if isinstance(event, PlainReading) else to_json(event)
            self._waiting.add(event.account_id, raw, self.clock)
            self.outcomes["waiting"] += metered
            return []
        self.outcomes["applied" if changed else "duplicate"] += metered
        return self._save(case) if changed else []

    def _open(self, account: str, may_disconnect: bool, create: bool = False) -> Case:
        """The account, brought up to the clock and the announcements, so that it does not matter when `work` runs."""
        head = HEAD.read(self.desk.store, account)
        if head is None and not create:
            raise NotYet
        case = Case(self.desk, account, head or Head(), may_disconnect)
        if head and (head.due <= self.desk.bulletin.clock or head.news != self.desk.news(head.tariffs)):
            rework(case)
        return case

    def _save(self, case: Case) -> list[Output]:
        head = case.head
        if head.wallet or case.debits or (head.current and head.current.prepaid):
            head.deferred = False
            review(case)
            (self.deferred.add if head.deferred else self.deferred.discard)(case.account)
        case.save()
        if case.as_opened != (head.tariffs, head.due):
            self._agenda.note(case.account, head.tariffs, head.due, case.as_opened[0])
        return case.out

    def _look_again(self, account: str, may_disconnect: bool) -> list[Output]:
        try:
            case = self._open(account, may_disconnect)
            return self._save(case) if case.reworked or (may_disconnect and case.head.deferred) else []
        except Refused as refusal:
            # A tariff file was changed or removed under the account. Its state stays as it is until that is put right.
            self.deferred.discard(account)
            return [rejected(Refused(refusal.cause, f"the account cannot be rated: {refusal}"), b"", account)]

    def _missed_news(self, head: Head) -> bool:
        try:
            return head.news != self.desk.news(head.tariffs)
        except Refused:
            return True

    def _turn_away(self, account: str, when: str) -> list[Output]:
        refusal = Refused(
            "no_account", f"account {account} is not in service at this time: no account event came {when}"
        )
        return [rejected(refusal, raw, account) for raw in self._waiting.take(account)]

    def _check_not_ahead(self, instant: int, now: int | None) -> None:
        hours = self.desk.policy.max_ahead_hours
        if now and instant > now + hours * HOUR:
            raise Refused("in_the_future", f"{utc(instant).isoformat()} is more than {hours} hours ahead of the clock")


def _take(case: Case, event: AccountEvent) -> bool:
    match event:
        case Account() | Close():
            return take_terms(case, event)
        case Fee() | Measurement() | Episode():
            return take_fact(case, event)
    return take_prepaid(case, event)
