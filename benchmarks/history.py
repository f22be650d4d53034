"""What a long history costs: disk, and the pause at a failover.

Rating a year for every account would take too long, so one account on each plan is rated, and its state is copied.
"""

import asyncio
import os
import subprocess
import sys
import time
import uuid
from collections.abc import Iterator
from contextlib import closing
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import msgspec
from rocksdict import DBCompressionType

from benchmarks.load_client import PARTITIONS, LoadClient, batches, until
from benchmarks.observing import disk_mib
from benchmarks.workload import FIRST_PAYMENT, Message, encode
from streams.kafka import admin, topics
from streams.worker import disk
from streams.worker.changelog import CHECKPOINT, Checkpoint
from tallywatt.simulator.fleet import PROFILES, Member, midnight
from tests.support.workers import ROOT, Worker

RELEASE = "616c765"
TODAY = date(2024, 7, 31)
ONE_CYCLE = date(2024, 7, 1)
FULL_HISTORY = date(2023, 4, 1)
"""Early enough that all that can be kept is there: 13 closed cycles, the open one, and 35 days before them."""

State = dict[bytes, bytes]
_MEMBERS = [Member(number) for number in range(len(PROFILES))]
_ACCOUNTS_ON_DISK = 200


def _id(number: int) -> str:
    return f"meter-{number:07}"


def _events(start: date) -> Iterator[bytes]:
    for member in _MEMBERS:
        events = [member.opening(start)]
        for day in (start + timedelta(days) for days in range((TODAY - start).days)):
            if member.profile.prepaid and day.day == 1:
                events.append(member.payment(midnight(day), FIRST_PAYMENT))
            events.append(member.reading(midnight(day), member.energy(day)))
        yield from (encode(event | {"account_id": _id(member.number)}) for event in events)


def stored_state(start: date, source: Path = ROOT) -> State:
    """Of one account on each plan since `start`, by the engine in the folder `source`."""
    command = [sys.executable, ROOT / "benchmarks/baselines/stored_state.py"]
    events, env = b"\n".join(_events(start)), os.environ | {"PYTHONPATH": str(source)}
    return msgspec.msgpack.decode(subprocess.check_output(command, input=events, env=env), type=State)


def release_source(folder: Path) -> Path:
    folder.mkdir()
    archive = subprocess.check_output(["git", "archive", RELEASE, "rating", "tariffs"], cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return folder


def _copies(state: State, accounts: int) -> Iterator[tuple[bytes, list[Message]]]:
    originals = [_id(member.number).encode() for member in _MEMBERS]
    records = [[item for item in state.items() if original in item[0]] for original in originals]
    for number in range(accounts):
        old, new = originals[number % len(originals)], _id(number).encode()
        yield new, [(key.replace(old, new), value.replace(old, new)) for key, value in records[number % len(originals)]]


def kib_an_account(state: State, folder: Path, as_released: bool = False) -> float:
    """In the worker's RocksDB, which compresses in blocks too small for one copy to help with another."""
    options = disk.options(8)
    if as_released:
        options.set_compression_type(DBCompressionType.lz4())
    with closing(disk.Disk(folder, options)) as written:
        for _, records in _copies(state, _ACCOUNTS_ON_DISK):
            written.write(records)
    return disk_mib(folder) * 1024 / _ACCOUNTS_ON_DISK


async def failover(kafka: LoadClient, folder: Path, state: State, accounts: int) -> dict[str, float]:
    """Two workers share the accounts, and one is killed. Gives seconds."""
    await admin.prepare(kafka.settings.model_copy(update={"partitions": PARTITIONS}))
    await kafka.send(_changelog(state, accounts))
    survivor, victim = workers = [kafka.worker(folder / name) for name in ("survivor", "victim")]
    started = time.perf_counter()
    try:
        for worker in workers:
            worker.start()
        while not all(worker.is_ready() and _owned(worker) == PARTITIONS / 2 for worker in workers):
            await asyncio.sleep(0.5)
        rebuild, recovering = time.perf_counter() - started, survivor.metric("tallywatt_recovery_seconds_sum")
        bills_from, load = await kafka.ends(topics.BILLS_TO_DATE), list(batches(topics.READINGS, _next_readings()))
        victim.kill()
        pause = await kafka.timed(load, lambda: kafka.is_committed(topics.READINGS))
        await until(lambda: asyncio.to_thread(survivor.is_ready))
        takeover = (survivor.metric("tallywatt_recovery_seconds_sum") - recovering) / (PARTITIONS / 2)
        _check({record.key: record.value async for record in kafka.since(bills_from)})
    finally:
        for worker in workers:
            worker.kill()
    return {"rebuild": rebuild, "failover": pause, "takeover": takeover}


def _changelog(state: State, accounts: int) -> Iterator[dict[tuple[str, int], list[Message]]]:
    batch: dict[tuple[str, int], list[Message]] = {}
    for count, (key, records) in enumerate(_copies(state, accounts), 1):
        batch.setdefault((topics.CHANGELOG, topics.partition_for(key, PARTITIONS)), []).extend(records)
        if count % 100 == 0 or count == accounts:
            yield batch
            batch = {}
    for number in range(PARTITIONS):
        yield {(topics.CHANGELOG, number): [(CHECKPOINT.prefix, CHECKPOINT.encode(Checkpoint(uuid.uuid4().hex)))]}


def _owned(worker: Worker) -> float:
    return worker.metric("tallywatt_partitions", state="ready")


def _next_readings() -> Iterator[Message]:
    for member in _MEMBERS:
        reading = member.reading(midnight(TODAY), {name: kwh[:1] for name, kwh in member.energy(TODAY).items()})
        yield _id(member.number).encode(), encode(reading | {"account_id": _id(member.number)})


def _check(bills: dict[bytes, bytes]) -> None:
    for member in _MEMBERS:
        july = [kwh for day in range(1, 32) for kwh in member.energy(date(2024, 7, day))["kwh"]][: 30 * 96 + 1]
        bill = msgspec.json.decode(bills[_id(member.number).encode()])
        if Decimal(bill["kwh"]) * 1000 != sum(round(kwh * 1000) for kwh in july):
            raise AssertionError(f"after the failover, a bill lacks some of July: {bill}")
