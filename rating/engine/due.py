"""Which accounts the clock or an announcement concerns, so that neither has to scan them all."""

from collections import defaultdict
from heapq import heappop, heappush

from rating.basics.cycles import NEVER


class DueAccounts:
    """Held in memory, and rebuilt from the running states. An entry can be out of date; the running state decides."""

    def __init__(self) -> None:
        self._times: list[int] = []
        self._by_time: dict[int, list[str]] = {}
        self._by_tariffs: defaultdict[tuple[str, ...], set[str]] = defaultdict(set)
        self.kinds: dict[str, int] = {}
        """By account, a number that is the same for accounts on the same tariffs."""
        self._kinds: dict[tuple[str, ...], int] = {}

    def wake(self, account_id: str, at: int) -> None:
        if at < NEVER:
            if at not in self._by_time:
                heappush(self._times, at)
            self._by_time.setdefault(at, []).append(account_id)

    def note(self, account_id: str, tariffs: tuple[str, ...], due: int, tariffs_before: tuple[str, ...] = ()) -> None:
        self._by_tariffs[tariffs_before].discard(account_id)
        self._by_tariffs[tariffs].add(account_id)
        self.kinds[account_id] = self._kinds.setdefault(tariffs, len(self._kinds))
        self.wake(account_id, due)

    def wake_users(self, concerned: set[str]) -> None:
        for tariffs, accounts in self._by_tariffs.items():
            if not concerned.isdisjoint(tariffs):
                for account_id in sorted(accounts, reverse=True):
                    self.wake(account_id, 0)

    def accounts(self) -> list[str]:
        return list(self.kinds)

    def any_due(self, clock: int) -> bool:
        return bool(self._times) and self._times[0] <= clock

    def pop(self) -> str:
        accounts = self._by_time[self._times[0]]
        if len(accounts) == 1:
            del self._by_time[heappop(self._times)]
        return accounts.pop()
