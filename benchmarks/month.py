"""Takes one worker and one fleet through July, and measures on the way."""

import asyncio
import shutil
import time

import numpy as np

from benchmarks.audit import audit
from benchmarks.load_client import LoadClient, Offsets, batches
from benchmarks.workload import MONTH, Fleet
from streams.kafka import sending, topics
from tests.support.workers import Worker

_PACE_SECONDS = 0.02


class Month:
    def __init__(self, kafka: LoadClient, worker: Worker, fleet: Fleet) -> None:
        self._kafka, self._worker, self._fleet = kafka, worker, fleet
        self._size = len(fleet.keys)
        self._now = 0
        self._bills_from: Offsets = {}

    async def open(self) -> float:
        """Accounts a second."""
        load = batches(topics.ACCOUNT_EVENTS, self._fleet.opening())
        return self._size / await self._kafka.timed(load, lambda: self._kafka.is_committed(topics.ACCOUNT_EVENTS))

    async def advance(self, end: int) -> float:
        """Sends each account one message with its intervals up to `end`. Gives intervals a second."""
        count, load = end - self._now, batches(topics.READINGS, self._fleet.readings(self._now, end))
        self._now, self._bills_from = end, await self._kafka.ends(topics.BILLS_TO_DATE)
        # Load that is measured is made beforehand; a fortnight of it would not fit in memory.
        load = list(load) if count <= 96 else load
        seconds = await self._kafka.timed(load, lambda: self._kafka.is_committed(topics.READINGS))
        return self._size * count / seconds

    async def stream(self, count: int) -> float:
        """Several one-interval rounds with no pause between them. Gives messages a second."""
        start, self._now = self._now, self._now + count
        self._bills_from = await self._kafka.ends(topics.BILLS_TO_DATE)
        messages = (message for at in range(start, self._now) for message in self._fleet.readings(at, at + 1))
        load = list(batches(topics.READINGS, messages))
        return self._size * count / await self._kafka.timed(load, lambda: self._kafka.is_committed(topics.READINGS))

    async def rounds(self, runs: int, intervals: int = 1) -> list[float]:
        rates = [await self.advance(self._now + intervals) for _ in range(runs)]
        await self.audit()
        return rates

    async def close(self) -> float:
        """Seconds for the round that completes the cycle, and so makes every bill final."""
        await self.advance(MONTH - 1)
        (rate,) = await self.rounds(1)
        return self._size / rate

    async def changelog_bytes(self) -> float:
        """For each one-interval reading: keys and values, before compression."""
        starts = await self._kafka.ends(topics.CHANGELOG)
        await self.advance(self._now + 1)
        sizes = [len(record.key) + len(record.value or b"") async for record in self._kafka.since(starts)]
        return sum(sizes) / self._size

    async def audit(self, rounds: int = 1) -> None:
        """Each of the last rounds gave each account exactly one bill, and the last of them is right."""
        records = [record async for record in self._kafka.since(self._bills_from)]
        if len(records) != self._size * rounds:
            raise AssertionError(f"{self._size * rounds} readings gave {len(records)} bills")
        bills = {record.key: record.value for record in records}
        audit(self._fleet, bills, self._now, "final" if self._now == MONTH else "to_date")

    async def p99_ms(self, rate: float) -> float:
        """One round at a steady rate. A reading's time counts from when it was due to be sent."""
        consumer, each = self._kafka.consumer, round(rate * _PACE_SECONDS)
        load = list(batches(topics.READINGS, self._fleet.readings(self._now, self._now + 1), most=each))
        self._now, self._bills_from = self._now + 1, await self._kafka.ends(topics.BILLS_TO_DATE)
        consumer.assign(list(self._bills_from))
        for tp, offset in self._bills_from.items():
            consumer.seek(tp, offset)
        started, received = time.perf_counter() + 0.5, {}

        async def send() -> None:
            sends = []
            for index, batch in enumerate(load):
                await asyncio.sleep(started + index * _PACE_SECONDS - time.perf_counter())
                sends.append(asyncio.create_task(sending.send(self._kafka.producer, batch)))
            await asyncio.gather(*sends)

        sender = asyncio.create_task(send())
        async with asyncio.timeout(600):
            while len(received) < self._size:
                for records in (await consumer.getmany(timeout_ms=20)).values():
                    received.update(dict.fromkeys([record.key for record in records], time.perf_counter()))
        await sender
        consumer.unsubscribe()
        due = started + np.arange(self._size) // each * _PACE_SECONDS
        return float(np.percentile([received[key] for key in self._fleet.keys] - due, 99) * 1000)

    def recovery_seconds(self) -> float:
        """From starting the stopped worker with no data folder until it is ready."""
        shutil.rmtree(self._worker.data_dir)
        started = time.perf_counter()
        self._worker.start().wait_ready(900)
        return time.perf_counter() - started
