"""The benchmark's own Kafka client: it sends load, and watches offsets without reading what it does not need."""

import asyncio
import time
from collections import defaultdict
from collections.abc import AsyncIterator, Awaitable, Callable, Iterable
from contextlib import asynccontextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from aiokafka import AIOKafkaConsumer, ConsumerRecord, TopicPartition
from aiokafka.admin import AIOKafkaAdminClient

from benchmarks.workload import Message
from streams.kafka import client, sending, topics
from streams.settings import Settings
from streams.worker.changelog import last_checkpoint, place
from tests.support.workers import Worker

PARTITIONS = 4
Offsets = dict[TopicPartition, int]
Batch = dict[tuple[str, int], list[sending.Record]]

_BATCH_BYTES = 2 << 20
_PATIENCE_SECONDS = 600
_partition_for = cache(topics.partition_for)


def batches(topic: str, messages: Iterable[Message], most: int = 2**31) -> Iterable[Batch]:
    batch: Batch = defaultdict(list)
    size = count = 0
    for key, value in messages:
        batch[topic, _partition_for(key, PARTITIONS)].append((key, value))
        size, count = size + len(value), count + 1
        if size > _BATCH_BYTES or count == most:
            yield batch
            batch, size, count = defaultdict(list), 0, 0
    if batch:
        yield batch


async def until(condition: Callable[[], Awaitable[bool]]) -> None:
    async with asyncio.timeout(_PATIENCE_SECONDS):
        while not await condition():
            await asyncio.sleep(0.02)


@dataclass
class LoadClient:
    settings: Settings
    producer: sending.Producer
    consumer: AIOKafkaConsumer
    admin: AIOKafkaAdminClient

    def worker(self, folder: Path, **settings: object) -> Worker:
        """With default settings, on this client's topics."""
        return Worker(self.settings.broker, folder, prefix=self.settings.prefix, partitions=PARTITIONS, **settings)

    async def ends(self, topic: str, partitions: int = PARTITIONS) -> Offsets:
        tps = [TopicPartition(self.settings.prefix + topic, number) for number in range(partitions)]
        return dict(await self.consumer.end_offsets(tps))

    async def send(self, load: Iterable[Batch]) -> None:
        for batch in load:
            await sending.send(self.producer, batch)

    async def timed(self, load: Iterable[Batch], done: Callable[[], Awaitable[bool]]) -> float:
        """Seconds from the first message sent until `done`."""
        started = time.perf_counter()
        await self.send(load)
        await until(done)
        return time.perf_counter() - started

    async def is_committed(self, topic: str, ends: Offsets | None = None) -> bool:
        """A worker commits its input offsets in the transaction that holds the bills."""
        committed = await self.admin.list_consumer_group_offsets(self.settings.prefix + topics.GROUP)
        ends = ends or await self.ends(topic)
        return all(not end or (tp in committed and committed[tp].offset >= end) for tp, end in ends.items())

    async def ticks_are_applied(self) -> bool:
        ((ticks, count),) = (await self.ends(topics.UTILITY_EVENTS, 1)).items()
        for tp, end in (await self.ends(topics.CHANGELOG)).items():
            checkpoint = await last_checkpoint(self.consumer, tp, end)
            if not checkpoint or checkpoint.ticks.get(place(ticks), 0) < count:
                return False
        return True

    async def since(self, starts: Offsets) -> AsyncIterator[ConsumerRecord]:
        for tp, end in (await self.consumer.end_offsets(list(starts))).items():
            async for records in client.read_between(self.consumer, tp, starts[tp], end):
                for record in records:
                    yield record
        # Or it would go on fetching while the next figure is measured.
        self.consumer.unsubscribe()


@asynccontextmanager
async def connect(broker: str, prefix: str = "") -> AsyncIterator[LoadClient]:
    settings = Settings(broker=broker, broker_wait_seconds=60, prefix=prefix)
    await client.reach(settings)
    # A fetch that waited longer would hold up the next question on its connection, and lengthen what is timed.
    consumer = AIOKafkaConsumer(
        **client.options(settings), isolation_level="read_committed", auto_offset_reset="earliest", fetch_max_wait_ms=20
    )
    async with sending.new_producer(settings) as producer, consumer, client.admin(settings) as admin:
        yield LoadClient(settings, producer, consumer, admin)
