"""Events that came before their account, their customer, their rider or a prepaid enrolment, kept as they arrived."""

from msgspec import Struct

from rating.basics.cycles import DAY
from rating.basics.policy import Policy
from rating.basics.refusal import Refused
from rating.basics.store import Record, Store
from rating.events.account import Episode, Fee, Measurement
from rating.events.parse import parse
from rating.events.prepaid import PrepaidEvent


class NotYet(Exception):
    """The account is not in service at the event's time. An `account` event may still put it there."""


def not_taken(account_id: str, raw: bytes, when: str) -> Refused:
    """Why an event has waited in vain."""
    event = parse(raw)
    whose = f" for the customer {name}" if (name := dict(event).get("customer_id")) else ""
    if isinstance(event, PrepaidEvent):
        return Refused("no_account", f"account {account_id} is not prepaid{whose}: no account event enrolled it {when}")
    if isinstance(event, Fee | Measurement | Episode):
        whose += f" on a tariff with the {event.type} {event.name!r}"
    reason = f"account {account_id} is not in service{whose} at this time: no account event came {when}"
    return Refused("no_account", reason)


class Queue(Struct, array_like=True, gc=False):
    count: int
    since: int
    """The clock when the first of them came, or at the first tick after that."""


QUEUE = Record(b"q", Queue, per="account")
WAITING = Record(b"w", bytes, per="account")


class WaitingEvents:
    def __init__(self, store: Store, policy: Policy) -> None:
        self._store = store
        self._policy = policy
        self._queues = dict(sorted(QUEUE.scan(store), key=lambda item: item[1].since))
        self.count = sum(queue.count for queue in self._queues.values())

    def accounts(self) -> list[str]:
        return list(self._queues)

    def add(self, account_id: str, raw: bytes, clock: int) -> None:
        queue = self._queues.get(account_id) or Queue(0, clock)
        if queue.count >= self._policy.max_waiting or self.count >= self._policy.max_waiting_total:
            waiting = f"{queue.count} events wait for it already, and {self.count} in all"
            raise Refused("no_account", f"account {account_id} is not in service at this time; {waiting}")
        WAITING.write(self._store, account_id, raw, queue.count)
        queue.count += 1
        self.count += 1
        self._queues[account_id] = queue
        QUEUE.write(self._store, account_id, queue)

    def take(self, account_id: str) -> list[bytes]:
        """In the order of arrival."""
        if (queue := self._queues.pop(account_id, None)) is None:
            return []
        raws = [WAITING.read(self._store, account_id, index) or b"" for index in range(queue.count)]
        for index in range(queue.count):
            self._store.delete(WAITING.key(account_id, index))
        self._store.delete(QUEUE.key(account_id))
        self.count -= queue.count
        return raws

    def start_clock(self, clock: int) -> None:
        for account_id, queue in self._queues.items():
            queue.since = clock
            QUEUE.write(self._store, account_id, queue)

    def overdue(self, clock: int) -> str | None:
        """An account whose events have waited too long. The queues are in order of age."""
        for account_id, queue in self._queues.items():
            return account_id if clock and clock >= queue.since + self._policy.waiting_days * DAY else None
        return None
