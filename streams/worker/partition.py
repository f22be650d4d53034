"""One partition's life on this worker: fence, recover, rate and commit; after any trouble, the same again."""

import asyncio
import logging
import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from typing import TypeVar

from aiokafka import AIOKafkaConsumer, AIOKafkaProducer

from rating.engine import PartitionEngine, Store, StoredAccounts
from streams.kafka import client, sending, topics
from streams.kafka.admin import Partitioning
from streams.kafka.registry import Registry
from streams.settings import Settings
from streams.worker import changelog, gaps, metrics, ownership
from streams.worker.active import COMMIT_WITHIN_SECONDS, ActivePartition, Recovering
from streams.worker.disk import Damaged, Disk
from streams.worker.offsets import Ends, Offsets
from streams.worker.outbox import Outbox
from streams.worker.rater import EngineFault, Rater
from streams.worker.state import State
from streams.worker.utility_events import UtilityReader

log = logging.getLogger(__name__)
T = TypeVar("T")

_TICK_PAUSE_SECONDS = 60
_ACCOUNTS_SAMPLED = 200


@dataclass(frozen=True)
class Context:
    """What all partitions share."""

    settings: Settings
    partitioning: Partitioning
    offsets: Offsets
    registry: Registry
    open_disk: Callable[[int], Disk]
    new_engine: Callable[[Store], PartitionEngine]
    new_reader: Callable[[Store], StoredAccounts]


class Partition:
    def __init__(self, number: int, context: Context, caught_up: Callable[[], None]) -> None:
        """`caught_up` is called when the disk is level with the changelog."""
        self.number = number
        self._context, self._caught_up = context, caught_up
        self._active: ActivePartition | None = None
        self._committed: Ends = {}
        self._faults: dict[str, str] = {}
        self._ticks_paused_until = 0.0

    @property
    def active(self) -> ActivePartition | None:
        """`None` while recovering."""
        return None if self._active is None or self._active.ended else self._active

    @property
    def positions(self) -> Ends:
        """Those last known to be committed, so that a partition that keeps failing still shows its lag."""
        return self._active.committed if self._active else self._committed

    async def read(self, question: Callable[[PartitionEngine], T]) -> T:
        """Answers from committed state only. `question` must change nothing. Raises `Recovering`."""
        if not (active := self.active):
            raise Recovering
        answer = question(active.rater.engine)
        await active.durable()
        return answer

    def committed(self) -> StoredAccounts:
        """The accounts as of the last commit. Do not keep it across an `await`. Raises `Recovering`."""
        if not (active := self.active):
            raise Recovering
        active.reader = active.reader or self._context.new_reader(State(active.disk))
        return active.reader

    async def run(self) -> None:
        with closing(self._context.open_disk(self.number)) as disk:
            # aiokafka can also swallow a cancellation, and a partition that was given up must not fence its new owner.
            while not client.being_cancelled():
                try:
                    with client.stray_cancel_is_an_error():
                        await self._serve(disk)
                except EngineFault as fault:
                    self._isolate(fault)
                except Damaged:
                    metrics.PARTITION_RESTARTS.labels("disk").inc()
                except client.BROKER_ERRORS as error:
                    log.warning("partition %d goes back to its last commit: %s", self.number, client.describe(error))
                    metrics.PARTITION_RESTARTS.labels("broker").inc()
                    # Long enough to hear of a rebalance, so that a fenced worker does not fence the new owner in turn.
                    await asyncio.sleep(self._context.settings.session_timeout_seconds / 3)

    def _isolate(self, fault: EngineFault) -> None:
        """A bug that one account meets must not stop the others."""
        metrics.PARTITION_RESTARTS.labels("engine").inc()
        if fault.source:
            log.error("the engine failed on %s, which is set aside", fault.source, exc_info=fault.__cause__)
            self._faults[fault.source] = type(fault.__cause__).__name__
        else:
            log.error("the engine failed; partition %d puts off its ticks", self.number, exc_info=fault.__cause__)
            self._ticks_paused_until = time.monotonic() + _TICK_PAUSE_SECONDS

    async def _serve(self, disk: Disk) -> None:
        context, number, started = self._context, self.number, time.monotonic()
        await context.offsets.topics.check()
        # A limit that was lowered may be why the last commit failed.
        await context.offsets.topics.read_configs()
        room = context.partitioning.room(*topics.ALL)
        producer = sending.new_producer(context.settings, topics.transactional_id(number), room=room)
        try:
            # Fences every earlier owner, and settles its last transaction one way or the other.
            async with asyncio.timeout(COMMIT_WITHIN_SECONDS):
                await producer.start()
            async with client.reader(context.settings) as consumer:
                active = await self._recover(disk, consumer, producer)
            async with client.reader(context.settings, reset="none") as consumer:
                await active.commit()
                self._active = active
                metrics.RECOVERY.observe(took := time.monotonic() - started)
                log.info("partition %d is ready after %.1f s", number, took)
                utility_events = UtilityReader(consumer, context.partitioning, context.registry)
                pause = max(0, self._ticks_paused_until - time.monotonic())
                await active.run(context.offsets, context.settings.clock == "wall", utility_events, pause)
        finally:
            self._committed, self._active = self.positions, None
            await sending.abandon(producer)

    async def _recover(self, disk: Disk, consumer: AIOKafkaConsumer, producer: AIOKafkaProducer) -> ActivePartition:
        context, number, partitioning = self._context, self.number, self._context.partitioning
        tp = partitioning.at(topics.CHANGELOG, number)
        end = (await context.offsets.written([tp]))[tp]
        checkpoint = await changelog.recover(disk, consumer, tp, end, partitioning.tombstone_seconds)
        ownership.check(checkpoint, partitioning)
        self._caught_up()
        state = State(disk)
        engine = context.new_engine(state)
        if not checkpoint.partitions:
            ownership.check_accounts(engine.accounts()[:_ACCOUNTS_SAMPLED], number, partitioning)
        inputs = partitioning.inputs(number)
        extents = await context.offsets.extents(inputs)
        checkpoint = gaps.resume(checkpoint, partitioning, extents, context.settings.input_checked_at)
        rater = Rater(number, engine, Outbox(number, partitioning, state, engine), checkpoint, inputs, self._faults)
        self._committed = dict(rater.positions)
        return ActivePartition(number, rater, state, producer, disk)
