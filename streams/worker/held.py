"""The partitions that this worker holds, as their owner or as a standby. Each is one RocksDB behind its changelog."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial

from streams.worker import standby
from streams.worker.active import ActivePartition, Recovering
from streams.worker.assignment import Copies
from streams.worker.disk import partitions_in
from streams.worker.overrides import BatchApp
from streams.worker.partition import Context, Partition

log = logging.getLogger(__name__)

_DRAIN_SECONDS = 10
_QUICK_RECOVERY_SECONDS = 1


class HeldPartitions:
    def __init__(self, app: BatchApp, context: Context, fail: Callable[[BaseException], None]) -> None:
        self.owned: dict[int, Partition] = {}
        self.standby: set[int] = set()
        self.warm: set[int] = set()
        """The partitions, of either kind, whose copy has caught up with the changelog."""
        self.warmed_up = False
        """Whether this worker has once had all its copies warm, and its share of the partitions."""
        self.draining = False
        self._app, self._context, self._fail = app, context, fail
        self._runs: dict[int, asyncio.Task[None]] = {}
        self._generation = 0
        self._reported = Copies()

    def active(self) -> dict[int, ActivePartition]:
        """The owned partitions that have recovered."""
        return {number: active for number, partition in self.owned.items() if (active := partition.active)}

    def report(self) -> Copies:
        """For the group, when a rebalance begins."""
        on_disk = partitions_in(self._context.settings.data_dir)
        self._reported = Copies(frozenset(self.owned), frozenset(self.warm), on_disk)
        return self._reported

    def reassign(self, owned: set[int], standbys: set[int], generation: int) -> None:
        if self.draining:
            return
        if not self._generation:
            asyncio.get_running_loop().call_later(_QUICK_RECOVERY_SECONDS, self._offer_cold_partitions)
        # After a missed generation, another worker may have owned any of them in the meantime.
        kept = owned if generation == self._generation + 1 else set()
        self._generation = generation
        self._give_up((self.owned.keys() - kept) | (self.standby - standbys))
        self.warm &= owned | standbys
        for number in owned - self.owned.keys():
            self.owned[number] = Partition(number, self._context, partial(self._caught_up, number))
            self._start(number, self.owned[number].run)
        for number in standbys - self.standby:
            self.standby.add(number)
            self._start(number, partial(standby.follow, number, self._context, partial(self._caught_up, number)))
        log.info("this worker has partitions %s, and standby copies of %s", sorted(owned), sorted(standbys))
        self._claim_share()

    async def drain(self) -> None:
        """Commits what has been rated, and closes every partition."""
        self.draining = True
        with suppress(TimeoutError):
            async with asyncio.timeout(_DRAIN_SECONDS):
                for active in self.active().values():
                    with suppress(Recovering):
                        await active.durable()
        self._give_up(self.owned.keys() | self.standby)
        if self._runs:
            await asyncio.wait(self._runs.values(), timeout=_DRAIN_SECONDS)

    def _caught_up(self, number: int) -> None:
        if number not in self.warm and (number in self.owned or number in self.standby):
            self.warm.add(number)
            self._claim_share()

    def _claim_share(self) -> None:
        """Once its copies are warm, a worker asks for the rebalance that was waiting for them."""
        if self.warm >= self.owned.keys() | self.standby:
            shares = list(map(len, self._app.workers().values()))
            if self.standby - self._reported.warm and max(shares) - min(shares) > 1:
                self._app.request_rebalance()
            else:
                self.warmed_up = True

    def _offer_cold_partitions(self) -> None:
        """A restarted worker gets its partitions back with no rebalance, even if it has lost its disk."""
        if self.owned.keys() - self.warm and len(self._app.workers()) > 1:
            self._app.request_rebalance()

    def _give_up(self, numbers: set[int]) -> None:
        for number in numbers:
            self.owned.pop(number, None)
            self.standby.discard(number)
            self._runs[number].cancel()

    def _start(self, number: int, job: Callable[[], Awaitable[None]]) -> None:
        self._runs[number] = asyncio.create_task(self._run(job, self._runs.get(number)))

    async def _run(self, job: Callable[[], Awaitable[None]], before: asyncio.Task[None] | None) -> None:
        try:
            # The run before must have closed the disk, even if this one is cancelled first.
            if before:
                try:
                    await asyncio.wait([before])
                except asyncio.CancelledError:
                    await asyncio.wait([before])
                    raise
            await job()
        except Exception as error:
            self._fail(error)
