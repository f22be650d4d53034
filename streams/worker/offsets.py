"""Asks Kafka how far the topics and the workers have got."""

import asyncio
import logging
from collections.abc import Sequence

from aiokafka import AIOKafkaConsumer, TopicPartition
from aiokafka.admin import AIOKafkaAdminClient

from streams.kafka import client, topics
from streams.kafka.admin import Partitioning

log = logging.getLogger(__name__)

Ends = dict[TopicPartition, int]
_ANSWER_SECONDS = 5


class Offsets:
    def __init__(
        self,
        partitioning: Partitioning,
        committed: AIOKafkaConsumer,
        uncommitted: AIOKafkaConsumer,
        admin: AIOKafkaAdminClient,
    ) -> None:
        self._partitioning, self._committed, self._uncommitted, self._admin = (
            partitioning,
            committed,
            uncommitted,
            admin,
        )
        self._waiters: list[asyncio.Future[Ends]] = []
        self._asked = asyncio.Event()

    async def readable(self, tps: Sequence[TopicPartition]) -> Ends:
        """The ends of what can be read now, which stop at the first open transaction."""
        async with asyncio.timeout(_ANSWER_SECONDS):
            return dict(await self._committed.end_offsets(tps))

    async def written(self, tps: Sequence[TopicPartition]) -> Ends:
        """The ends of what has been written, open transactions included."""
        async with asyncio.timeout(_ANSWER_SECONDS):
            return dict(await self._uncommitted.end_offsets(tps))

    async def barrier(self) -> Ends:
        """Waits until all workers have committed the input that is in Kafka now.

        Some of it may have been rerouted, so the caller must still read its own partitions to the ends returned.
        """
        waiter = asyncio.Future[Ends]()
        self._waiters.append(waiter)
        self._asked.set()
        return await waiter

    async def serve_barriers(self) -> None:
        """One round serves every partition that asked before it began."""
        while await self._asked.wait():
            self._asked.clear()
            waiters, self._waiters = self._waiters, []
            ends = await self._round()
            for waiter in waiters:
                if not waiter.done():
                    waiter.set_result(ends)

    async def _round(self) -> Ends:
        inputs = None
        while True:
            try:
                inputs = inputs or await self.written(self._partitioning.of(topics.READINGS, topics.ACCOUNT_EVENTS))
                async with asyncio.timeout(_ANSWER_SECONDS):
                    done = await self._admin.list_consumer_group_offsets(
                        self._partitioning.prefix + topics.GROUP, partitions=list(inputs)
                    )
                if all(end == 0 or (tp in done and done[tp].offset >= end) for tp, end in inputs.items()):
                    return inputs | await self.written(self._partitioning.of(topics.REROUTED, topics.UTILITY_EVENTS))
            except client.BROKER_ERRORS as error:
                log.debug("cannot read offsets: %s", client.describe(error))
            await asyncio.sleep(0.05)
