"""Reads `utility.events` for one partition of the accounts. Each of them needs all of it, so no group shares it out."""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence

from aiokafka import AIOKafkaConsumer, ConsumerRecord, TopicPartition

from streams.kafka import client, topics
from streams.kafka.admin import Partitioning
from streams.kafka.registry import Registry

_RECORDS_AT_A_TIME = 256


class UtilityReader:
    def __init__(self, consumer: AIOKafkaConsumer, partitioning: Partitioning, registry: Registry) -> None:
        self._consumer, self._partitioning, self._registry = consumer, partitioning, registry

    async def batches(
        self, start: Callable[[TopicPartition], int]
    ) -> AsyncIterator[tuple[TopicPartition, Sequence[ConsumerRecord], int]]:
        """Records, and the position after them. Partitions that are added to the topic are taken up as they come."""
        consumer = self._consumer
        at: dict[TopicPartition, int] = {}
        while True:
            if len(at) < self._partitioning.counts[topics.UTILITY_EVENTS]:
                at = {tp: at[tp] if tp in at else start(tp) for tp in self._partitioning.of(topics.UTILITY_EVENTS)}
                consumer.assign(list(at))
                for tp, position in at.items():
                    consumer.seek(tp, position)
            client.check_fetching(consumer)
            fetched = await consumer.getmany(timeout_ms=250, max_records=_RECORDS_AT_A_TIME)
            for tp in at:
                if (position := await consumer.position(tp)) != at[tp]:
                    at[tp], records = position, fetched.get(tp, ())
                    while (decoded := self._registry.decode(records))[1]:
                        await asyncio.wait([decoded[1]])
                    yield tp, decoded[0], position
