"""Sends many records at once. A future for each record would cost more than rating it."""

import asyncio
import time
from collections.abc import AsyncIterator, Iterable, Mapping
from contextlib import asynccontextmanager

from aiokafka import AIOKafkaProducer

from streams.kafka import client
from streams.settings import Settings

Record = tuple[bytes | None, bytes | None]
# Under a broker's default limit of 1 MiB even if it does not compress.
_BATCH_BYTES = 900_000
_START_SECONDS = 60


class Producer(AIOKafkaProducer):  # type: ignore[misc]
    settings: Settings


def new_producer(settings: Settings, transactional_id: str | None = None, *, room: int = _BATCH_BYTES) -> Producer:
    """`room` is the size of a batch before compression. A larger record goes in a batch of its own."""
    producer = Producer(
        **client.options(settings),
        enable_idempotence=True,
        transactional_id=transactional_id and settings.prefix + transactional_id,
        transaction_timeout_ms=60_000,
        compression_type=None if settings.kafka_compression == "none" else settings.kafka_compression,
        max_batch_size=room,
    )
    producer.settings = settings
    return producer


def size_alone(producer: Producer, record: Record) -> int:
    """As the broker counts it: in a batch of its own, and compressed."""
    batch = producer.create_batch()
    batch.append(key=record[0], value=record[1], timestamp=None)
    return len(batch._build())


async def send(producer: Producer, records: Mapping[tuple[str, int], Iterable[Record]]) -> dict[str, int]:
    """Waits until the brokers have every record. Gives the offset of the last one on each topic, by plain name."""
    sends = (_send_to(producer, topic, partition, some) for (topic, partition), some in records.items())
    return dict(await asyncio.gather(*sends))


async def _send_to(producer: Producer, topic: str, partition: int, records: Iterable[Record]) -> tuple[str, int]:
    now, name = int(time.time() * 1000), producer.settings.prefix + topic
    batch = producer.create_batch()
    deliveries = []
    for key, value in records:
        if batch.append(key=key, value=value, timestamp=now) is None:
            deliveries.append(await producer.send_batch(batch, name, partition=partition))
            batch = producer.create_batch()
            batch.append(key=key, value=value, timestamp=now)
    deliveries.append(await producer.send_batch(batch, name, partition=partition))
    return topic, (await asyncio.gather(*deliveries))[-1].offset + batch.record_count() - 1


@asynccontextmanager
async def started(producer: Producer) -> AsyncIterator[Producer]:
    """With a transactional id, starting fences its earlier owners. Whatever is unsent at the end is dropped."""
    try:
        await asyncio.wait_for(producer.start(), _START_SECONDS)
        yield producer
    finally:
        await abandon(producer)


async def abandon(producer: Producer) -> None:
    """Closes a producer without waiting for a broker that may be gone, as `stop` would."""
    # Only the sender task retries, and aiokafka has no public way to end it.
    if sender := producer._sender.sender_task:
        while not sender.done():
            sender.cancel()
            await asyncio.wait([sender], timeout=0.05)
    producer._closed = True
    await client.briefly(producer.client.close())
