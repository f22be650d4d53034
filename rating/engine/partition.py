"""One partition's engine: events in, outputs out. All its state is in the store that it is given."""

from collections import Counter
from collections.abc import Iterable

from rating.accounts.context import RatingContext
from rating.accounts.open_account import OpenAccount
from rating.accounts.state import RUNNING_STATE, RunningState
from rating.basics.money import exact
from rating.basics.policy import Policy
from rating.basics.refusal import Refused
from rating.basics.store import MemoryStore, Store
from rating.engine.account_events import take_account_event
from rating.engine.due import DueAccounts
from rating.engine.meter_events import take_all, take_read
from rating.engine.steps import catch_up, finish, rate_reading
from rating.engine.stray_fields import review_stray_fields
from rating.engine.waiting import NotYet, WaitingEvents, not_taken
from rating.events.account import Account, Close
from rating.events.blocks import IntervalBlock
from rating.events.fields import epoch
from rating.events.meter_data import MeterData, meter_data
from rating.events.outputs import Output, rejected
from rating.events.parse import AccountEvent, InputEvent, MeterEvent, parse, to_json
from rating.events.reads import Read
from rating.events.utility import Adjustment, CalledDay, Forecast, Hold, MarketPrices, Rerate, Tick
from rating.plans.advice import Advice, give_advice
from rating.validation.clock import check_not_ahead
from rating.views.account import AccountView
from rating.views.subtotals import Subtotals
from rating.views.totals import Totals
from tariffs import Catalog


class PartitionEngine:
    """Rates the accounts of one partition. The worker calls its public members, and decides when slow work is done."""

    def __init__(self, catalog: Catalog, store: Store | None = None, policy: Policy | None = None) -> None:
        self._context = RatingContext(catalog, MemoryStore() if store is None else store, policy or Policy())
        self.outcomes: Counter[str] = Counter()
        """Meter events by what became of them: applied, duplicate or waiting."""
        self.defer_disconnects = False
        """If set, accounts are put in `deferred` instead of being disconnected or closed for non-payment."""
        self.deferred: set[str] = set()
        self.to_review: set[str] = set()
        """The accounts that have something open for staff to review."""
        self.to_advise: set[str] = set()
        """The accounts that wait for `take_advice`."""
        self._without_credit: set[str] = set()
        """The only accounts that a hold or a forecast matters to."""
        self._waiting = WaitingEvents(self._context.store, self._context.policy)
        self._due = DueAccounts()
        self._subtotals = Subtotals()
        for account_id, running in RUNNING_STATE.scan(self._context.store):
            self._due.note(account_id, running.tariffs, running.due)
            self._subtotals.load(account_id, running)
            if _lacks_credit(running):
                self._without_credit.add(account_id)
            if self._missed_facts(account_id, running) or _lacks_credit(running):
                self._due.wake(account_id, 0)
            if running.deferred:
                self.deferred.add(account_id)
            if running.open_reviews:
                self.to_review.add(account_id)
            if running.advice_due:
                self.to_advise.add(account_id)

    @property
    def clock(self) -> int:
        return self._context.utility_facts.clock

    @property
    def waiting(self) -> int:
        return self._waiting.count

    @property
    def busy(self) -> bool:
        """Whether a tick or an announcement has left work to do, or the totals lack accounts of format 1."""
        clock = self.clock
        return self._due.any_due(clock) or self._waiting.overdue(clock) is not None or bool(self._subtotals.uncounted)

    def totals(self) -> Totals | None:
        """Of all accounts, or `None` until `work` has brought in those of format 1."""
        return None if self._subtotals.uncounted else self._subtotals.totals()

    def accounts(self) -> list[str]:
        """Every account's id, in no set order."""
        return self._due.accounts()

    def kind_of(self, account_id: str) -> int:
        """Accounts of one kind run the same pricing steps, and are rated quicker one after another."""
        return self._due.kinds.get(account_id, -1)

    def view(self, account_id: str) -> AccountView | None:
        """The account as it is stored."""
        running = RUNNING_STATE.read(self._context.store, account_id)
        return None if running is None else AccountView(OpenAccount(self._context, account_id, running))

    @exact
    def apply(self, event: InputEvent | MeterData, raw: bytes | None = None, now: int | None = None) -> list[Output]:
        """Raises `Refused` with nothing changed. `now`, in seconds since 1970, only bounds times in the future."""
        if isinstance(event, MeterData):
            assert raw is not None
            return self._meter(event, raw, now, not self.defer_disconnects)
        match event:
            case Tick():
                check_not_ahead(epoch(event.at), now, self._context.policy)
                if not self.clock:
                    self._waiting.start_clock(epoch(event.at))
                self._context.utility_facts.advance(epoch(event.at))
                return []
            case Adjustment() | MarketPrices() | CalledDay() | Rerate():
                self._due.wake_users(self._context.post(event))
                return []
            case Hold() | Forecast():
                for account_id in sorted(self._without_credit, reverse=True) if self._context.post(event) else ():
                    self._due.wake(account_id, 0)
                return []
            case Account() | Close():
                return self._admit(event, raw)
        return self._to_account(event, raw, now, not self.defer_disconnects)

    @exact
    def preview(self, account_id: str, blocks: list[IntervalBlock], reads: list[Read]) -> list[Output]:
        """The bills that this meter data would give an open account. Nothing is stored."""
        account = self._open(account_id, may_disconnect=False)
        take_all(account, blocks, reads)
        return account.out

    @exact
    def work(self, limit: int) -> list[Output]:
        """Attends to at most `limit` of the accounts that a tick or an announcement concerns."""
        out: list[Output] = []
        for _ in range(limit):
            if self._due.any_due(self.clock):
                out += self._look_again(self._due.pop(), not self.defer_disconnects)
            elif (account_id := self._waiting.overdue(self.clock)) is not None:
                out += self._reject_waiting(account_id, f"after {self._context.policy.waiting_days} days of waiting")
            elif self._subtotals.uncounted:
                self._add_to_totals(self._subtotals.uncounted.pop())
            else:
                break
        return out

    @exact
    def release_disconnects(self, only: Iterable[str] | None = None) -> list[Output]:
        """Call it once the payments and holds that were sent before these accounts were deferred have been applied."""
        accounts = sorted(self.deferred if only is None else self.deferred.intersection(only))
        return [output for account_id in accounts for output in self._look_again(account_id, may_disconnect=True)]

    @exact
    def take_advice(self, account_id: str, advice: Advice) -> list[Output]:
        """`advice_for` is slow, so the caller runs it where it holds up nothing."""
        self.to_advise.discard(account_id)
        account = OpenAccount(self._context, account_id, self._stored(account_id))
        give_advice(account, advice)
        if account.running.advice_due:
            self.to_advise.add(account_id)
        account.save()
        return account.out

    def _admit(self, event: Account | Close, as_sent: bytes | None) -> list[Output]:
        """Applies new terms, then what waited for them. No one is disconnected before all of that is in."""
        account_id = event.account_id
        waiting, out = self._waiting.count, self._to_account(event, as_sent, None, may_disconnect=False)
        for raw in self._waiting.take(account_id) if self._waiting.count == waiting else ():
            try:
                waited = parse(raw)
                assert isinstance(waited, MeterEvent | AccountEvent)
                out += self._to_account(waited, raw, None, may_disconnect=False)
            except Refused as refusal:
                out.append(rejected(refusal, raw, account_id))
        return out if self.defer_disconnects else out + self.release_disconnects([account_id])

    def _to_account(
        self, event: MeterEvent | AccountEvent, raw: bytes | None, now: int | None, may_disconnect: bool
    ) -> list[Output]:
        if isinstance(event, MeterEvent):
            return self._meter(meter_data(event), raw or to_json(event), now, may_disconnect)
        try:
            account = self._open(event.account_id, may_disconnect, type(event) is Account)
            if not take_account_event(account, event):
                return []
            finish(account)
        except NotYet:
            self._waiting.add(event.account_id, raw or to_json(event), self.clock)
            return []
        return self._save(account)

    def _meter(self, event: MeterData, raw: bytes, now: int | None, may_disconnect: bool) -> list[Output]:
        data = event.data
        try:
            check_not_ahead(data.end if isinstance(data, IntervalBlock) else data.at, now, self._context.policy)
            account = self._open(event.account_id, may_disconnect)
            if event.with_own_fields:
                review_stray_fields(account, event.with_own_fields)
            if isinstance(data, IntervalBlock):
                changed = rate_reading(account, data)
            elif changed := take_read(account, data):
                finish(account)
        except NotYet:
            self._waiting.add(event.account_id, raw, self.clock)
            self.outcomes["waiting"] += 1
            return []
        self.outcomes["applied" if changed else "duplicate"] += 1
        return self._save(account) if changed else []

    def _open(self, account_id: str, may_disconnect: bool, create: bool = False) -> OpenAccount:
        """The account, brought up to the clock and the announcements, so that it does not matter when `work` runs."""
        running = RUNNING_STATE.read(self._context.store, account_id)
        if running is None and not create:
            raise NotYet
        account = OpenAccount(self._context, account_id, running or RunningState(), may_disconnect)
        if running and (
            running.due <= self._context.utility_facts.clock
            or running.facts_version != self._context.facts_version(running.tariffs)
        ):
            catch_up(account)
        return account

    def _save(self, account: OpenAccount) -> list[Output]:
        running = account.running
        if running.wallet or running.other_wallets:
            (self.deferred.add if running.deferred else self.deferred.discard)(account.id)
            (self._without_credit.add if _lacks_credit(running) else self._without_credit.discard)(account.id)
        if running.open_reviews or self.to_review:
            (self.to_review.add if running.open_reviews else self.to_review.discard)(account.id)
        if running.advice_due:
            self.to_advise.add(account.id)
        self._subtotals.update(account)
        account.save()
        if account.as_opened != (running.tariffs, running.due):
            self._due.note(account.id, running.tariffs, running.due, account.as_opened[0])
        return account.out

    def _look_again(self, account_id: str, may_disconnect: bool) -> list[Output]:
        try:
            account = self._open(account_id, may_disconnect)
            if not (account.rerated or _lacks_credit(account.running)):
                return []
            finish(account)
            return self._save(account)
        except Refused as refusal:
            # A tariff file was changed or removed under the account. Its state stays as it is until that is put right.
            self.deferred.discard(account_id)
            self._subtotals.leave_out(account_id, self._stored(account_id))
            return [rejected(Refused(refusal.cause, f"the account cannot be rated: {refusal}"), b"", account_id)]

    def _add_to_totals(self, account_id: str) -> None:
        """The one-time migration of an account that was stored without its figures. It sends nothing."""
        account = OpenAccount(self._context, account_id, self._stored(account_id))
        try:
            self._subtotals.update(account)
            # A stored bill can be read even if its tariff has gone.
            self._context.facts_version(account.running.tariffs)
        except Refused:
            self._subtotals.leave_out(account_id, account.running)
        RUNNING_STATE.write(self._context.store, account_id, account.running)

    def _stored(self, account_id: str) -> RunningState:
        return RUNNING_STATE.read(self._context.store, account_id) or RunningState()

    def _missed_facts(self, account_id: str, running: RunningState) -> bool:
        try:
            return running.facts_version != self._context.facts_version(running.tariffs)
        except Refused:
            self._subtotals.leave_out(account_id, running)
            return True

    def _reject_waiting(self, account_id: str, when: str) -> list[Output]:
        return [rejected(not_taken(account_id, raw, when), raw, account_id) for raw in self._waiting.take(account_id)]


def _lacks_credit(running: RunningState) -> bool:
    wallet = running.wallet
    return wallet is not None and wallet.shortfall is not None and wallet.state not in ("closed", "postpaid")
