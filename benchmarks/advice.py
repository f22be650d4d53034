"""Whether plan advice holds up rating: `python -m benchmarks.advice [ACCOUNTS]` runs this alone.

One worker rates a steady stream, by turns in quiet and while it is asked for plans without a pause.
"""

import asyncio
import sys
import time
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import uvloop

from benchmarks.load_client import batches, connect
from benchmarks.month import Month
from benchmarks.report import report
from benchmarks.workload import Fleet, Message, encode, noon
from streams.kafka import topics
from tallywatt.simulator.fleet import Member, midnight
from tests.support.kafka import ApacheKafka
from tests.support.workers import Worker

_HOME, _SINCE = "a-year-on-e-23", date(2023, 7, 1)


def _year() -> Iterator[Message]:
    member = Member(4)
    for day in (_SINCE + timedelta(days) for days in range(366)):
        yield _HOME.encode(), encode(member.reading(midnight(day), member.energy(day)) | {"account_id": _HOME})


async def _ask(worker: Worker) -> float:
    """Milliseconds."""
    started = time.perf_counter()
    status, body = await asyncio.to_thread(worker.get, f"/api/accounts/{_HOME}/plans")
    if status != 200:
        raise AssertionError(f"the plans were not ranked: {body}")
    return (time.perf_counter() - started) * 1000


async def _p99_while_asking(july: Month, worker: Worker, rate: float, answers: list[float]) -> float:
    measuring = asyncio.create_task(july.p99_ms(rate))
    while not measuring.done():
        answers.append(await _ask(worker))
    return measuring.result()


async def advice(broker: str, folder: Path, accounts: int, runs: int) -> None:
    opening = {"type": "account", "account_id": _HOME, "tariff": "srp/E-23", "from": str(_SINCE)}
    async with connect(broker, "advice.") as kafka:
        with kafka.worker(folder) as worker:
            await kafka.send(batches(topics.ACCOUNT_EVENTS, [(_HOME.encode(), encode(opening))]))
            await kafka.send(batches(topics.READINGS, _year()))
            july, answers = Month(kafka, worker, Fleet(accounts)), list[float]()
            await july.open()
            await july.advance(noon(1))
            await _ask(worker)
            rate = min(await july.rounds(2)) / 2
            turns = [
                (await july.p99_ms(rate), await _p99_while_asking(july, worker, rate, answers)) for _ in range(runs)
            ]
            await july.audit()
    report("p99_ms_without_advice", *[quiet for quiet, _ in turns])
    report("p99_ms_with_advice", *[busy for _, busy in turns])
    report("plans_answer_ms", median(answers))


def main(accounts: str = "10000") -> None:
    with TemporaryDirectory() as data, TemporaryDirectory() as folder, ApacheKafka(data, jvm=("-Xmx1g",)) as kafka:
        uvloop.run(advice(kafka.address, Path(folder), int(accounts), 5))


if __name__ == "__main__":
    main(*sys.argv[1:])
