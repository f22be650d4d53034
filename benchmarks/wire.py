"""The benchmark's own Kafka client: it sends load, and watches offsets without reading what it does not need."""

import asyncio
import time
from collections import defaultdict
from collections.abc import AsyncIterator, Awaitable, Callable, Iterable
from contextlib import asynccontextmanager
from dataclasses import dataclass
from functools import cache

from aiokafka import AIOKafkaConsumer, AIOKafkaProducer, ConsumerRecord, TopicPartition
from aiokafka.admin import AIOKafkaAdminClient

from benchmarks.workload import Message
from streams.kafka import client, sending, topics
from streams.settings import Settings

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
class Wire:
    producer: AIOKafkaProducer
    consumer: AIOKafkaConsumer
    admin: AIOKafkaAdminClient

    async def ends(self, topic: str) -> Offsets:
        return dict(await self.consumer.end_offsets([TopicPartition(topic, number) for number in range(PARTITIONS)]))

    async def timed(self, load: Iterable[Batch], done: Callable[[], Awaitable[bool]]) -> float:
        """Seconds from the first message sent until `done`."""
        started = time.perf_counter()
        for batch in load:
            await sending.send(self.producer, batch)
        await until(done)
        return time.perf_counter() - started

    async def is_committed(self, topic: str) -> bool:
        """A worker commits its input offsets in the transaction that holds the bills."""
        committed = await self.admin.list_consumer_group_offsets(topics.GROUP)
        ends = await self.ends(topic)
        return all(not end or (tp in committed and committed[tp].offset >= end) for tp, end in ends.items())

    async def since(self, starts: Offsets) -> AsyncIterator[ConsumerRecord]:
        for tp, end in (await self.ends(next(iter(starts)).topic)).items():
            async for records in client.read_between(self.consumer, tp, starts[tp], end):
                for record in records:
                    yield record
        # Or it would go on fetching while the next figure is measured.
        self.consumer.unsubscribe()


@asynccontextmanager
async def connect(broker: str) -> AsyncIterator[Wire]:
    settings = Settings(broker=broker, broker_wait_seconds=60)
    await client.reach(settings)
    async with sending.new_producer(settings) as producer, client.reader(settings) as consumer:  # noqa: SIM117
        async with client.admin(settings) as admin:
            yield Wire(producer, consumer, admin)
