"""Reads the committed state from another process. It joins no group and fences no one, so the workers do not notice."""

import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing
from pathlib import Path
from tempfile import TemporaryDirectory

from aiokafka import TopicPartition

from rating.engine import Store
from streams.kafka import client
from streams.settings import Settings
from streams.worker import changelog, disk
from streams.worker.state import State

_QUICK_PASS_SECONDS = 5


@asynccontextmanager
async def committed_state(settings: Settings, tp: TopicPartition) -> AsyncIterator[Store]:
    """One partition of the changelog as of the end of a transaction, in a temporary RocksDB. Writes stay in memory."""
    with TemporaryDirectory(prefix="tallywatt-") as folder:  # noqa: SIM117
        with closing(disk.Disk(Path(folder), disk.options(settings.cache_mb))) as copy:
            async with client.reader(settings) as consumer:
                # During a long pass, compaction can drop a record whose successor lies beyond the pass's end.
                while True:
                    started, end = time.monotonic(), (await consumer.end_offsets([tp]))[tp]
                    await changelog.recover(copy, consumer, tp, end, tombstone_seconds=float("inf"))
                    if time.monotonic() - started < _QUICK_PASS_SECONDS:
                        break
            yield State(copy)
