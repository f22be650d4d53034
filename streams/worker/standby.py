"""Keeps a copy of another worker's partition level with its changelog, so that a takeover replays no history."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import closing

from streams.kafka import client, topics
from streams.worker import changelog
from streams.worker.disk import Damaged, Disk
from streams.worker.partition import Context

log = logging.getLogger(__name__)

_EVERY_SECONDS = 1


async def follow(number: int, context: Context, caught_up: Callable[[], None]) -> None:
    """Runs until it is cancelled. It reads only what is committed, and fences no one."""
    with closing(context.open_disk(number)) as disk:
        while not client.being_cancelled():
            try:
                with client.stray_cancel_is_an_error():
                    await _follow(number, context, disk, caught_up)
            except (Damaged, *client.BROKER_ERRORS) as error:
                log.debug("standby partition %d cannot read its changelog: %s", number, client.describe(error))
                await asyncio.sleep(_EVERY_SECONDS)


async def _follow(number: int, context: Context, disk: Disk, caught_up: Callable[[], None]) -> None:
    tp, reached = context.partitioning.at(topics.CHANGELOG, number), None
    async with client.reader(context.settings) as consumer:
        while not client.being_cancelled():
            if (end := (await context.offsets.written([tp]))[tp]) != reached:
                await changelog.recover(disk, consumer, tp, end, context.partitioning.tombstone_seconds)
                consumer.unsubscribe()
                reached = end
                caught_up()
            await asyncio.sleep(_EVERY_SECONDS)
