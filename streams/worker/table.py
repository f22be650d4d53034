"""The Faust table of accounts: the partitions of it that this worker holds, each in RocksDB behind its changelog."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import faust
from faust.types import TP, AppT

from streams.worker.active import ActivePartition, Recovering
from streams.worker.overrides import FAUST_LOG
from streams.worker.partition import Context, Partition

log = logging.getLogger(__name__)

_DRAIN_SECONDS = 10


class AccountTable(faust.Table[bytes, bytes]):
    """Written a transaction at a time through its partitions, and never a key at a time."""

    logger = FAUST_LOG

    def __init__(self, app: AppT, *, context: Context, fail: Callable[[BaseException], None], **options: Any) -> None:
        super().__init__(app, **options)
        self.held: dict[int, Partition] = {}
        self.draining = False
        self._context, self._fail = context, fail
        self._runs: dict[int, asyncio.Task[None]] = {}
        self._generation = 0

    def active(self) -> dict[int, ActivePartition]:
        """The partitions that have recovered."""
        return {number: active for number, partition in self.held.items() if (active := partition.active)}

    async def on_rebalance(
        self, assigned: set[TP], revoked: set[TP], newly_assigned: set[TP], generation_id: int = 0
    ) -> None:
        numbers = set() if self.draining else {tp.partition for tp in assigned}
        # After a missed generation, another worker may have held any of them in the meantime.
        kept = numbers if generation_id == self._generation + 1 else set()
        self._generation = generation_id
        self._give_up(self.held.keys() - kept)
        for number in numbers - self.held.keys():
            self.held[number] = Partition(number, self._context)
            self._runs[number] = asyncio.create_task(self._run(self.held[number], self._runs.get(number)))
        log.info("this worker has partitions %s", sorted(numbers))

    async def drain(self) -> None:
        """Commits what has been rated, and closes every partition."""
        self.draining = True
        with suppress(TimeoutError):
            async with asyncio.timeout(_DRAIN_SECONDS):
                for active in self.active().values():
                    with suppress(Recovering):
                        await active.durable()
        self._give_up(set(self.held))
        if self._runs:
            await asyncio.wait(self._runs.values(), timeout=_DRAIN_SECONDS)

    def _give_up(self, numbers: set[int]) -> None:
        for number in numbers:
            del self.held[number]
            self._runs[number].cancel()

    async def _run(self, partition: Partition, before: asyncio.Task[None] | None) -> None:
        try:
            # The run before must have closed the disk, even if this one is cancelled first.
            if before:
                try:
                    await asyncio.wait([before])
                except asyncio.CancelledError:
                    await asyncio.wait([before])
                    raise
            await partition.run()
        except Exception as error:
            self._fail(error)
