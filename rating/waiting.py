"""Events that came before their account, kept as they arrived."""

from msgspec import Struct

from rating.cycles import DAY
from rating.policy import Policy
from rating.refusal import Refused
from rating.store import Record, Store


class Queue(Struct, array_like=True, gc=False):
    count: int
    since: int
    """The clock when the first of them came, or at the first tick after that."""


QUEUE = Record(b"q", Queue)
WAITING = Record(b"w", bytes)


class WaitingRoom:
    def __init__(self, store: Store, policy: Policy) -> None:
        self._store = store
        self._policy = policy
        self._queues = dict(sorted(QUEUE.scan(store), key=lambda item: item[1].since))
        self.count = sum(queue.count for queue in self._queues.values())

    def accounts(self) -> list[str]:
        return list(self._queues)

    def add(self, account: str, raw: bytes, clock: int) -> None:
        queue = self._queues.get(account) or Queue(0, clock)
        if queue.count >= self._policy.max_waiting or self.count >= self._policy.max_waiting_total:
            waiting = f"{queue.count} events wait for it already, and {self.count} in all"
            raise Refused("no_account", f"account {account} is not in service at this time; {waiting}")
        WAITING.write(self._store, account, raw, queue.count)
        queue.count += 1
        self.count += 1
        self._queues[account] = queue
        QUEUE.write(self._store, account, queue)

    def take(self, account: str) -> list[bytes]:
        """In the order of arrival."""
        if (queue := self._queues.pop(account, None)) is None:
            return []
        raws = [WAITING.read(self._store, account, index) or b"" for index in range(queue.count)]
        for index in range(queue.count):
            self._store.delete(WAITING.key(account, index))
        self._store.delete(QUEUE.key(account))
        self.count -= queue.count
        return raws

    def start_clock(self, clock: int) -> None:
        for account, queue in self._queues.items():
            queue.since = clock
            QUEUE.write(self._store, account, queue)

    def overdue(self, clock: int) -> str | None:
        """An account whose events have waited too long. The queues are in order of age."""
        for account, queue in self._queues.items():
            return account if clock and clock >= queue.since + self._policy.waiting_days * DAY else None
        return None
