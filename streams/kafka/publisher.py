"""Sends input events to their topics."""

import asyncio
from collections import defaultdict
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import lru_cache

from aiokafka.errors import KafkaError

from rating.engine import Refused
from rating.events.parse import InputEvent
from streams.kafka import admin, client, sending, topics
from streams.settings import CannotRun, Settings

_HELD_BYTES = 2 << 20
_TICKS = "ticks"
_partition_for = lru_cache(maxsize=1 << 17)(topics.partition_for)


class Publisher:
    def __init__(self, producer: sending.Producer, partitioning: admin.Partitioning) -> None:
        self._producer = producer
        self._partitioning, self._room = partitioning, partitioning.room(*topics.INPUTS)
        self._held: defaultdict[tuple[str, int], list[sending.Record]] = defaultdict(list)
        self._held_bytes = 0
        self._ticks_held = False

    async def send(self, event: InputEvent, raw: bytes) -> None:
        """Holds the event until enough have gathered, or until `flush`. Raises `Refused` if it is too large."""
        topic, key = topics.address(event)
        if not (count := self._partitioning.counts.get(topic)):
            raise admin.no_rights(self._producer.settings, [topic])
        if len(raw) > self._room and sending.size_alone(self._producer, (key, raw)) > self._partitioning.limit(topic):
            raise Refused("too_large", self._partitioning.too_large(topic, raw))
        # Nothing that follows a tick may be seen as having come before it.
        if self._ticks_held and event.type != "tick":
            await self.flush()
        self._ticks_held = event.type == "tick"
        partition = _partition_for(key, count)
        self._held[_TICKS if self._ticks_held else topic, partition].append((key, raw))
        self._held_bytes += len(raw)
        if self._held_bytes > _HELD_BYTES:
            await self.flush()

    async def flush(self) -> None:
        """Returns when the brokers have everything. Ticks go last."""
        held, self._held = self._held, defaultdict(list)
        self._held_bytes, self._ticks_held = 0, False
        for stage in (*topics.INPUTS, _TICKS):
            topic = topics.UTILITY_EVENTS if stage == _TICKS else stage
            records = {(topic, partition): some for (name, partition), some in held.items() if name == stage}
            async with asyncio.timeout(60):
                await sending.send(self._producer, records)


@asynccontextmanager
async def publisher(settings: Settings) -> AsyncIterator[Publisher]:
    """Creates missing topics first, and flushes at the end. Raises `CannotRun`."""
    partitioning = await admin.prepare(settings, topics.INPUTS, any_of=True)
    producer = sending.new_producer(settings, room=partitioning.room(*topics.INPUTS))
    try:
        async with sending.started(producer):
            yield (opened := Publisher(producer, partitioning))
            await opened.flush()
    except (KafkaError, TimeoutError) as error:
        why = client.describe(error)
        raise CannotRun(f"Kafka at {settings.broker} did not take every event ({why}); send them again") from None
