"""Asks Kafka how far the topics and the workers have got."""

import asyncio
import logging
from collections.abc import Sequence
from typing import NamedTuple

from aiokafka import AIOKafkaConsumer, TopicPartition
from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.structs import OffsetAndMetadata

from streams.kafka import client, topics
from streams.kafka.admin import Partitioning
from streams.worker.topic_watch import TopicWatch

log = logging.getLogger(__name__)

Ends = dict[TopicPartition, int]
_ANSWER_SECONDS = 5
_GAP = " gap"


class Extent(NamedTuple):
    first: int
    end: int


def progress(position: int, topic_id: str, has_gap: bool) -> tuple[int, str]:
    """An offset of the group. Its note tells the other workers which topic it is in, and whether input was lost."""
    return position, topic_id + _GAP * has_gap


async def extents(consumer: AIOKafkaConsumer, tps: Sequence[TopicPartition]) -> dict[TopicPartition, Extent]:
    firsts, ends = await consumer.beginning_offsets(tps), await consumer.end_offsets(tps)
    return {tp: Extent(firsts[tp], ends[tp]) for tp in tps}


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
        self.topics = TopicWatch(admin, partitioning)
        self.gap_somewhere = False
        """Whether any partition was missing input at the last barrier."""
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

    async def extents(self, tps: Sequence[TopicPartition]) -> dict[TopicPartition, Extent]:
        async with asyncio.timeout(_ANSWER_SECONDS):
            return await extents(self._uncommitted, tps)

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
                if all(end == 0 or self._reached(tp, done.get(tp), end) for tp, end in inputs.items()):
                    # The ends say nothing about a topic that was replaced, or about partitions that were added.
                    await self.topics.check()
                    self.gap_somewhere = any((one.metadata or "").endswith(_GAP) for one in done.values())
                    return inputs | await self.written(self._partitioning.of(topics.REROUTED, topics.UTILITY_EVENTS))
            except client.BROKER_ERRORS as error:
                log.debug("cannot read offsets: %s", client.describe(error))
            await asyncio.sleep(0.05)

    def _reached(self, tp: TopicPartition, done: OffsetAndMetadata | None, end: int) -> bool:
        if done is None or done.offset < end:
            return False
        theirs, own = (done.metadata or "").removesuffix(_GAP), self._partitioning.ids[topics.plain(tp.topic)]
        return not (theirs and own) or theirs == own
