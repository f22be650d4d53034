"""A partition from one recovery until the next trouble. Rating goes on while the transaction before is committed."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial

from aiokafka import AIOKafkaProducer

from rating.engine import StoredAccounts, Totals
from rating.events.outputs import Output
from streams.kafka import client
from streams.worker import metrics, transaction
from streams.worker.disk import Disk
from streams.worker.offsets import Ends, Offsets
from streams.worker.overrides import Fetched
from streams.worker.rater import Rater
from streams.worker.state import State
from streams.worker.ticks import TickScheduler
from streams.worker.utility_events import UtilityReader

# Input is committed as soon as its batch is rated. Other changes, such as the work of a tick, gather for this long.
_GATHER_SECONDS = 0.1
# The group's offsets cost two more requests, and only report progress, so a busy partition sends them this often.
_REPORT_EVERY_SECONDS = 0.5
COMMIT_WITHIN_SECONDS = 30
_TOTALS_SECONDS = 1
_MOST_UNCOMMITTED = 10_000
# Commits, heartbeats and HTTP get a turn this often.
_RECORDS_AT_A_TIME = 256


class Recovering(Exception):
    """The partition has no state that can be trusted at the moment."""


class ActivePartition:
    def __init__(self, number: int, rater: Rater, state: State, producer: AIOKafkaProducer, disk: Disk) -> None:
        self.rater = rater
        self.committed: Ends = {}
        self.reader: StoredAccounts | None = None
        """Of the disk, kept until the next commit."""
        self._number, self._state, self._producer, self.disk = number, state, producer, disk
        self._dirty, self._between_batches = asyncio.Event(), asyncio.Event()
        self._between_batches.set()
        self._input_rated = asyncio.Event()
        self._next_report = 0.0
        # Set when the transaction that is open, and the one last prepared, have committed or never will.
        self._open_done, self._prepared_done = asyncio.Event(), asyncio.Event()
        self._fault: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        self._ticks: TickScheduler | None = None
        self._totals: tuple[Totals, float] | None = None
        self.ended = False

    @property
    def full(self) -> bool:
        records = sum(map(len, self.rater.outbox.transaction.records.values()))
        return max(records, self._state.uncommitted) > _MOST_UNCOMMITTED

    async def rate(self, batch: Fetched) -> None:
        """A commit waits for the end of the batch: its many small steps would each queue behind the rating."""
        self._between_batches.clear()
        try:
            await self._rate(batch)
        finally:
            self._between_batches.set()

    async def _rate(self, batch: Fetched) -> None:
        """A batch that does not start where the last one ended is dropped, and the right one is fetched."""
        if batch.gone and self.rater.positions[batch.tp] == batch.start:
            # Recovery finds out what became of the input.
            self._end(batch.gone)
        position, records, busy = batch.start, batch.records, 0.0
        for index in range(0, len(records) or 1, _RECORDS_AT_A_TIME):
            if self.ended or self.rater.positions[batch.tp] != position:
                return
            stop, started = index + _RECORDS_AT_A_TIME, time.monotonic()
            position = records[stop].offset if stop < len(records) else batch.end
            try:
                self.rater.rate(batch.tp, records[index:stop], position)
            except Exception as error:
                self._end(error)
            self._note_change()
            self._input_rated.set()
            busy += time.monotonic() - started
            await asyncio.sleep(0)
        if records:
            metrics.BATCH.observe(busy)

    def run_engine(self, work: Callable[[], list[Output]]) -> None:
        """For work from outside the partition's own jobs. It is dropped if the partition has ended."""
        if not self.ended:
            try:
                self.rater.run_engine(work)
            except Exception as error:
                self._end(error)
            self._note_change()

    async def durable(self) -> None:
        """Waits until all that the engine now holds is committed. Raises `Recovering` if it never will be."""
        await (self._open_done if self._dirty.is_set() else self._prepared_done).wait()
        if self.ended:
            raise Recovering

    async def totals(self) -> tuple[Totals, float] | None:
        """Committed totals, and when they were current. If the next commit is slow, they are from one before."""
        if totals := self.rater.engine.totals():
            now = time.monotonic()
            with suppress(TimeoutError, Recovering):
                await asyncio.wait_for(self.durable(), _TOTALS_SECONDS)
                self._totals = totals, now
        return None if self.ended else self._totals

    async def commit(self) -> None:
        if self.ended:
            raise Recovering
        self._dirty.clear()
        self._input_rated.clear()
        self._prepared_done, self._open_done = self._open_done, asyncio.Event()
        prepared, checkpoint = self.rater.prepare_commit()
        positions = dict(self.rater.positions)
        if positions != self.committed and time.monotonic() < self._next_report:
            # If no more input comes, a further transaction reports this one.
            prepared.offsets = {}
            self._dirty.set()
        else:
            self._next_report = time.monotonic() + _REPORT_EVERY_SECONDS
        now = time.monotonic()
        totals = None if self._totals and now - self._totals[1] < _TOTALS_SECONDS else self.rater.engine.totals()
        async with asyncio.timeout(COMMIT_WITHIN_SECONDS):
            await transaction.commit(prepared, checkpoint, self._number, self._producer, self.disk)
        self.committed, self.reader = positions, None
        if totals:
            self._totals = totals, now
        self._prepared_done.set()

    async def run(self, offsets: Offsets, wall: bool, reader: UtilityReader, pause_seconds: float) -> None:
        """Ends only by raising. No tick is applied for the first `pause_seconds`."""
        ticks = self._ticks = TickScheduler(self.rater, offsets, wall, self._changed)
        jobs = [self._watch(self._keep_committing), self._watch(partial(self._read_utility_events, reader))]
        jobs += [self._watch(ticks.work, pause_seconds), self._watch(ticks.apply_ticks, pause_seconds)]
        tasks = [asyncio.create_task(job) for job in jobs]
        try:
            await asyncio.shield(self._fault)
        finally:
            self._end()
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks)

    async def _watch(self, job: Callable[[], Awaitable[None]], delay: float = 0) -> None:
        try:
            await asyncio.sleep(delay)
            with client.stray_cancel_is_an_error():
                await job()
        except Exception as error:
            self._end(error)

    def _end(self, error: Exception | None = None) -> None:
        """Called in the same step as the failure, so that a half-changed state is never prepared."""
        if error and not self.ended:
            self._fault.set_exception(error)
        self.ended = True
        self._open_done.set()
        self._prepared_done.set()

    def _note_change(self) -> None:
        self._dirty.set()
        if self._ticks:
            self._ticks.wake()

    async def _changed(self) -> None:
        self._note_change()
        await (self.durable() if self.full else asyncio.sleep(0))

    async def _keep_committing(self) -> None:
        due = 0.0
        while await self._dirty.wait():
            with suppress(TimeoutError):
                async with asyncio.timeout(due - time.monotonic()):
                    await self._input_rated.wait()
            await self._between_batches.wait()
            due = time.monotonic() + _GATHER_SECONDS
            await self.commit()

    async def _read_utility_events(self, reader: UtilityReader) -> None:
        async for tp, records, position in reader.batches(self.rater.resume_at):
            self.rater.read_utility_events(tp, records, position)
            await self._changed()
