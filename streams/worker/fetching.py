"""Chooses what the agent rates next. A reading waits for the account and utility events sent before it."""

import asyncio
import logging
import time
from collections.abc import AsyncIterator

from aiokafka import TopicPartition

from streams.kafka import client, topics
from streams.worker.held import HeldPartitions
from streams.worker.offsets import Ends
from streams.worker.overrides import BatchApp, Fetched
from streams.worker.partition import Context

log = logging.getLogger(__name__)

# Each partition with input commits after the round, which costs as much as some tens of readings. So input gathers for
# this long for each of them, and a backlog, whose rounds take longer, does not wait at all.
_GATHER_SECONDS = 0.012
_MOST_GATHER_SECONDS = 0.25
_MOST_FAILURES = 30


class BatchFetcher:
    def __init__(self, app: BatchApp, partitions: HeldPartitions, context: Context) -> None:
        self._app, self._partitions, self._context = app, partitions, context
        self._waiting: dict[TopicPartition, tuple[Fetched, Ends]] = {}
        self._awaiting_schema: dict[TopicPartition, asyncio.Task[None]] = {}
        self._next_round = 0.0
        self._failures = 0

    async def batches(self) -> AsyncIterator[Fetched]:
        """One round. Each batch is rated before the next is asked for."""
        await asyncio.sleep(self._next_round - time.monotonic())
        try:
            fetched = list(map(self._decoded, await self._app.fetch(self._wanted(), 0.005 if self._waiting else 0.1)))
            commits = len({batch.tp.partition for batch in fetched})
            self._next_round = time.monotonic() + min(commits * _GATHER_SECONDS, _MOST_GATHER_SECONDS)
            readings = [
                batch for batch in fetched if batch.records and topics.plain(batch.tp.topic) != topics.ACCOUNT_EVENTS
            ]
            await self._wait_for_terms(readings)
        except client.BROKER_ERRORS as error:
            if not isinstance(error, TimeoutError):
                self._failures += 1
                # An outage shows as timeouts. This is a refusal or a dead client, and calls for a new process.
                if self._failures > _MOST_FAILURES:
                    raise
                log.warning("cannot fetch input: %s", client.describe(error))
                await asyncio.sleep(1)
            return
        self._failures = 0
        for batch in fetched:
            if batch.tp not in self._waiting:
                yield batch
        for tp, (batch, ends) in list(self._waiting.items()):
            active = self._partitions.active().get(tp.partition)
            if active is None or active.rater.has_read(ends):
                del self._waiting[tp]
                yield batch

    def _decoded(self, batch: Fetched) -> Fetched:
        """Cut short at a record whose schema the registry has yet to give."""
        records, lookup = self._context.registry.decode(batch.records)
        if lookup:
            self._awaiting_schema[batch.tp], batch.end = lookup, batch.records[len(records)].offset
        batch.records = records
        return batch

    def _wanted(self) -> Ends:
        self._awaiting_schema = {tp: lookup for tp, lookup in self._awaiting_schema.items() if not lookup.done()}
        return {
            tp: position
            for active in self._partitions.active().values()
            if not (active.full or self._partitions.draining)
            for tp, position in active.rater.positions.items()
            if topics.plain(tp.topic) != topics.UTILITY_EVENTS
            and tp not in self._waiting
            and tp not in self._awaiting_schema
        }

    async def _wait_for_terms(self, batches: list[Fetched]) -> None:
        if batches:
            terms = {self._context.partitioning.at(topics.ACCOUNT_EVENTS, batch.tp.partition) for batch in batches}
            ends = await self._context.offsets.readable([*terms, *self._context.partitioning.of(topics.UTILITY_EVENTS)])
            self._waiting |= {batch.tp: (batch, ends) for batch in batches}
