"""The fleet's latest alerts, read from the end of their topic, so that any worker has all of them at once."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, suppress

import msgspec
from aiohttp import web
from aiokafka import AIOKafkaConsumer, TopicPartition

from rating.events.outputs import Alert
from streams.kafka import client, topics
from streams.web.problems import Problem
from streams.web.route import Query, Route
from streams.worker.status import WorkerStatus

_SHOWN = 100
# The marker that ends a transaction takes an offset too.
_OFFSETS_BACK = 2 * _SHOWN
_FRESH_SECONDS = 1
_WITHIN_SECONDS = 5


class LatestAlerts:
    def __init__(self, status: WorkerStatus) -> None:
        self._status = status
        self._stack = AsyncExitStack()
        self._consumer: AIOKafkaConsumer | None = None
        self._read_to: dict[TopicPartition, int] = {}
        self._latest: dict[tuple[int, int, int], Alert] = {}
        """By timestamp, partition and offset."""
        self._one_at_a_time = asyncio.Lock()
        self._fresh_until = 0.0
        self.route = Route("/api/alerts", "The fleet's latest alerts, newest first", list[Alert], self._answer)

    async def connection(self, _: web.Application) -> AsyncIterator[None]:
        async with self._stack:
            yield

    async def _answer(self, _: web.Request, __: Query) -> list[Alert]:
        try:
            async with asyncio.timeout(_WITHIN_SECONDS), self._one_at_a_time:
                if time.monotonic() >= self._fresh_until:
                    await self._catch_up()
                    self._fresh_until = time.monotonic() + _FRESH_SECONDS
        except client.BROKER_ERRORS:
            raise Problem(503, "Kafka does not answer; ask again") from None
        return list(self._latest.values())

    async def _catch_up(self) -> None:
        if self._consumer is None:
            self._consumer = await self._stack.enter_async_context(client.reader(self._status.settings))
        tps = [
            TopicPartition(self._status.settings.prefix + topics.ALERTS, number)
            for number in range(self._status.partition_count)
        ]
        oldest = await self._consumer.beginning_offsets(tps)
        for tp, end in (await self._consumer.end_offsets(tps)).items():
            if (start := max(oldest[tp], end - _OFFSETS_BACK, self._read_to.get(tp, 0))) < end:
                found = dict(self._latest)
                async for batch in client.read_between(self._consumer, tp, start, end):
                    for record in batch[-_OFFSETS_BACK:]:
                        with suppress(ValueError):
                            alert = msgspec.json.decode(record.value or b"", type=Alert)
                            found[record.timestamp, tp.partition, record.offset] = alert
                # A consumer that stays assigned goes on fetching while no one is looking.
                self._consumer.unsubscribe()
                self._latest, self._read_to[tp] = dict(sorted(found.items(), reverse=True)[:_SHOWN]), end
