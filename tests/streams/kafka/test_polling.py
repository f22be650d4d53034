"""An idle consumer leaves the broker alone, and still gets the next record."""

import asyncio
import time

from aiokafka import TopicPartition
from aiokafka.client import AIOKafkaClient
from aiokafka.protocol.fetch import FetchRequest

from streams.kafka import client, topics


def test_empty_fetches_are_paced_on_a_broker_that_answers_at_once(embedded_broker, monkeypatch):
    embedded_broker.create()
    fetches, send = [], AIOKafkaClient.send

    async def counting(self, node, request, **options):
        if isinstance(request, FetchRequest):
            fetches.append(time.monotonic())
        return await send(self, node, request, **options)

    monkeypatch.setattr(AIOKafkaClient, "send", counting)

    async def wait_then_read():
        async with client.reader(embedded_broker.settings) as consumer:
            consumer.assign([TopicPartition(topics.READINGS, 0)])
            while len(fetches) < 10:
                await asyncio.sleep(0.05)
            await asyncio.to_thread(embedded_broker.put, topics.READINGS, 0, [b"next"])
            return (await consumer.getone()).value

    assert asyncio.run(asyncio.wait_for(wait_then_read(), 60)) == b"next"
    assert fetches[9] - fetches[0] > 0.15
