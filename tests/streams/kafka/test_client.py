"""Connections that break at the worst moment."""

import asyncio

import pytest
import uvloop
from aiokafka.errors import KafkaConnectionError
from aiokafka.protocol.metadata import MetadataRequest

from streams.kafka import client, topics
from tests.support.scenario import tick


def test_a_request_on_a_connection_that_has_just_broken_is_an_error_that_clients_retry(embedded_broker):
    async def ask():
        async with client.reader(embedded_broker.settings) as consumer:
            connection = await consumer._client._get_conn(consumer._client.get_random_node())
            # As after a reset, before the connection's reader has had its turn.
            connection._writer.transport.abort()
            await asyncio.sleep(0)
            with pytest.raises(KafkaConnectionError):
                await connection.send(MetadataRequest([]))

    uvloop.run(ask())


def test_a_reader_whose_fetching_has_died_says_so(embedded_broker):
    embedded_broker.publish([tick("2024-07-01")])
    (tp,) = embedded_broker.create().of(topics.UTILITY_EVENTS)

    async def read():
        async with client.reader(embedded_broker.settings) as consumer, asyncio.timeout(10):
            consumer._fetcher._fetch_task.cancel()
            await anext(client.read_between(consumer, tp, 0, 1))

    with pytest.raises(ConnectionError, match="has stopped fetching"):
        asyncio.run(read())
