"""Takes one worker and one fleet through some hours of field traffic."""

import asyncio
import time
from decimal import Decimal

import msgspec

from benchmarks.audit import audit
from benchmarks.field_traffic import HOUR, FieldTraffic
from benchmarks.load_client import Batch, LoadClient, Offsets, batches, until
from benchmarks.workload import LOADS, Fleet, delivered, encode, moment
from streams.kafka import topics
from tests.support.workers import Worker


def _tick(hour: int) -> Batch:
    return {(topics.UTILITY_EVENTS, 0): [(b"tick", encode({"type": "tick", "at": moment(hour * HOUR)}))]}


class FieldRun:
    def __init__(self, kafka: LoadClient, worker: Worker, fleet: Fleet, start: int, end: int) -> None:
        """`start` and `end` are in hours from the start of the month."""
        self._kafka, self._worker, self._fleet = kafka, worker, fleet
        self._traffic = FieldTraffic(fleet)
        self._hour, self._end = start, end
        self._outputs_from: list[Offsets] = []

    async def prepare(self) -> None:
        await self._kafka.send(batches(topics.ACCOUNT_EVENTS, self._fleet.opening()))
        await self._kafka.send(batches(topics.READINGS, self._traffic.history(self._hour * HOUR)))
        await self._kafka.send([_tick(self._hour)])
        await self._finish()

    async def run(self, hours: int) -> tuple[int, float]:
        """How many messages the next hours have, and the seconds until they and their ticks are committed."""
        kafka, load = self._kafka, [self._next_hour() for _ in range(hours)]
        self._outputs_from = [await kafka.ends(topic) for topic in (topics.BILLS_TO_DATE, topics.BALANCES)]
        started, sent = time.perf_counter(), []
        for hour in load:
            # One hour ahead keeps the worker busy, and has each tick applied among the readings and not after them all.
            if len(sent) > 1:
                await until(lambda: kafka.is_committed(topics.READINGS, sent[-2]))
            await kafka.send(hour)
            sent.append(await kafka.ends(topics.READINGS))
        await self._finish()
        seconds = time.perf_counter() - started
        return sum(len(records) for hour in load for batch in hour for records in batch.values()), seconds

    async def audit(self) -> None:
        """The bills are those of clean traffic, the balances and the gauges agree with them, and nothing is refused."""
        kafka, until_interval = self._kafka, self._hour * HOUR
        async for letter in kafka.since(dict.fromkeys(await kafka.ends(topics.DEAD_LETTERS, 1), 0)):
            raise AssertionError(f"field traffic was refused: {letter.value[:500]!r}")
        bills, balances = [
            {record.key: record.value async for record in kafka.since(starts)} for starts in self._outputs_from
        ]
        audit(self._fleet, bills, until_interval, "to_date")
        for key, paid in self._traffic.paid.items():
            bill, balance = msgspec.json.decode(bills[key]), msgspec.json.decode(balances[key])
            if Decimal(balance["balance"]) != paid - Decimal(bill["total"]):
                raise AssertionError(f"${paid} was paid and ${bill['total']} billed, but the balance is {balance}")
        shown = await asyncio.to_thread(self._worker.metric, "tallywatt_energy_to_date_kwh")
        kwh = sum(delivered(member.number % LOADS, until_interval) for member in self._fleet.members)
        if abs(shown - float(kwh)) > 1e-4:
            raise AssertionError(f"the gauges show {shown} kWh, and the bills {kwh}")

    def _next_hour(self) -> list[Batch]:
        traffic, hour = self._traffic, self._hour
        self._hour += 1
        data = [*traffic.meter_data(hour), *(traffic.late_data() if self._hour == self._end else ())]
        payments = batches(topics.ACCOUNT_EVENTS, traffic.payments(hour))
        return [*payments, *batches(topics.READINGS, data), _tick(self._hour)]

    async def _finish(self) -> None:
        # A tick is applied only when the work of the one before is done, so a repeat shows when that is.
        await self._kafka.send([_tick(self._hour)])
        await until(lambda: self._kafka.is_committed(topics.READINGS))
        await until(self._kafka.ticks_are_applied)
