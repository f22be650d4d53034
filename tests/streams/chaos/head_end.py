"""Sends the traffic over connections that it keeps, since making them anew would cost more than the rating."""

import asyncio
from contextlib import AsyncExitStack

from rating.events.parse import parse
from streams.kafka import sending, topics
from streams.kafka.publisher import publisher
from tests.streams.chaos import traffic
from tests.support.topics import encode


class HeadEnd:
    """Use it from one thread."""

    def __init__(self, settings):
        self._settings, self._runner = settings, asyncio.Runner()
        self._stack, self._clients = AsyncExitStack(), None

    def send(self, events):
        """Raises what the clients do. It can then be called again."""
        self._runner.run(self._send(events))

    def close(self):
        self._runner.run(self._stack.aclose())
        self._runner.close()

    async def _send(self, events):
        async with self._stack as stack:
            clients, self._clients = self._clients, None
            kafka, producer = clients or (
                await stack.enter_async_context(publisher(self._settings)),
                await stack.enter_async_context(sending.started(sending.new_producer(self._settings))),
            )
            await _publish(kafka, [one for one in events if not _is_misrouted(one) and one["type"] != "tick"])
            if stray := [(None, encode(one)) for one in events if _is_misrouted(one)]:
                await asyncio.wait_for(sending.send(producer, {(topics.READINGS, 0): stray}), 60)
            await _publish(kafka, [one for one in events if one["type"] == "tick"])
            self._stack, self._clients = stack.pop_all(), (kafka, producer)


async def _publish(kafka, events):
    for raw in map(encode, events):
        await kafka.send(parse(raw), raw)
    await kafka.flush()


def _is_misrouted(event):
    return event["type"] == "reading" and event["account_id"] in traffic.MISROUTED
