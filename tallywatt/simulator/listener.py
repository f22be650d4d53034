"""Follows the service's output topics, as a consumer would."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import msgspec
from aiokafka import AIOKafkaConsumer

from rating.events.outputs import Output
from streams.kafka import admin, client
from streams.settings import Settings


class Listener:
    def __init__(self, consumer: AIOKafkaConsumer) -> None:
        self._consumer = consumer

    async def poll(self, seconds: float) -> list[Output]:
        """What has come, waiting at most this long for anything."""
        fetched = await self._consumer.getmany(timeout_ms=int(seconds * 1000))
        return [msgspec.json.decode(record.value) for records in fetched.values() for record in records]


@asynccontextmanager
async def listener(settings: Settings, *topics: str) -> AsyncIterator[Listener]:
    """From the start of each topic."""
    layout = await admin.prepare(settings, topics)
    async with client.reader(settings) as consumer:
        consumer.assign(layout.of(*topics))
        yield Listener(consumer)
