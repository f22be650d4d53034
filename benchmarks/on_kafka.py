"""The parts of the benchmark that run workers. Each has its own topics on the one broker."""

import asyncio
from pathlib import Path

from benchmarks import history, observing, others
from benchmarks.field import FieldRun
from benchmarks.field_traffic import HOUR
from benchmarks.load_client import connect
from benchmarks.month import Month
from benchmarks.report import report
from benchmarks.workload import DAY, Fleet, noon
from streams.kafka import embedded
from tests.support.workers import Worker

# From 18:00 on July 7, so that they take in midnight, when the ticks have most to do.
_FIELD_START, _FIELD_HOURS = 6 * 24 + 18, 12
_IDLE_SECONDS = 10


async def field(broker: str, folder: Path, accounts: int, runs: int) -> None:
    """The same hours of a tenth of the fleet, clean and as head-ends send it, by turns on two workers."""
    fleet, hours = Fleet(accounts // 10), _FIELD_HOURS // runs
    async with connect(broker, "clean.") as clean_kafka, connect(broker, "field.") as field_kafka:
        with clean_kafka.worker(folder / "clean") as one, field_kafka.worker(folder / "field") as other:
            clean = Month(clean_kafka, one, fleet)
            real = FieldRun(field_kafka, other, fleet, _FIELD_START, _FIELD_START + _FIELD_HOURS)
            await clean.open()
            await asyncio.gather(clean.advance(_FIELD_START * HOUR), real.prepare())
            used = [observing.processor_seconds(worker) for worker in (one, other)]
            with observing.scraped(one), observing.scraped(other) as ages:
                turns = [(await clean.stream(hours * HOUR), *await real.run(hours)) for _ in range(runs)]
            used = [observing.processor_seconds(worker) - was for worker, was in zip((one, other), used, strict=True)]
            await clean.audit(hours * HOUR)
            await real.audit()
    rates, messages, seconds = zip(*turns, strict=True)
    # The turns differ in their work, so all of them count, and not their median.
    report("clean_per_second", runs / sum(1 / rate for rate in rates))
    report("field_per_second", sum(messages) / sum(seconds))
    report("clean_worker_us", used[0] / (len(fleet.keys) * _FIELD_HOURS * HOUR) * 1e6)
    report("field_worker_us", used[1] / sum(messages) * 1e6)
    report("field_gauges_behind_seconds", max(ages))


async def month(broker: str, folder: Path, accounts: int, runs: int) -> None:
    """The whole fleet's July on clean traffic, beside the baselines."""
    fleet = Fleet(accounts)
    async with connect(broker) as kafka:
        for name in ("bare_aiokafka", "quix"):
            async with others.running(name, kafka, broker, folder, fleet) as run:
                report(f"{name}_per_second", *[await run() for _ in range(runs)])
        with kafka.worker(folder) as worker:
            july = Month(kafka, worker, fleet)
            with observing.scraped(worker) as ages:
                report("accounts_opened_per_second", await july.open())
                await july.advance(noon(1))
                report("changelog_bytes_day_1", await july.changelog_bytes())
                await july.advance(noon(3))
                report("single_per_second_day_3", *await july.rounds(runs))
                await july.advance(noon(15))
                # By turns, so that a machine whose speed drifts treats both alike.
                async with others.running("plain_faust", kafka, broker, folder, fleet) as run:
                    pairs = [(await run(), *await july.rounds(1)) for _ in range(runs)]
                report("plain_faust_per_second", *[plain for plain, _ in pairs])
                single = report("single_per_second", *[ours for _, ours in pairs])
                report("p99_ms_at_half_rate", *[await july.p99_ms(single / 2) for _ in range(runs)])
                await july.advance(15 * DAY)
                report("block_intervals_per_second", *await july.rounds(runs, DAY))
                await july.advance(noon(30))
                late = report("single_per_second_day_30", *await july.rounds(runs))
                report("changelog_bytes_day_30", await july.changelog_bytes())
                report("close_vs_in_order", report("close_seconds", await july.close()) * late / accounts)
            report("gauges_behind_seconds", max(ages))
            report("worker_peak_mib", observing.peak_memory_mib(worker.process.pid))
            worker.stop()
            report("state_on_disk_mib", observing.disk_mib(worker.data_dir))
            report("recovery_seconds", july.recovery_seconds())


async def failover(broker: str, folder: Path, accounts: int, _: int) -> None:
    """A tenth of the fleet with one cycle, and with all that is kept."""
    full = history.stored_state(history.FULL_HISTORY)
    release = history.stored_state(history.FULL_HISTORY, history.release_source(folder / "release"))
    report("kib_an_account_13_cycles", history.kib_an_account(full, folder / "disk"))
    report(
        "release_kib_an_account_6_cycles", history.kib_an_account(release, folder / "release-disk", as_released=True)
    )
    for name, state in ("1_cycle", history.stored_state(history.ONE_CYCLE)), ("13_cycles", full):
        async with connect(broker, f"{name.replace('_', '-')}.") as kafka:
            for figure, seconds in (await history.failover(kafka, folder / name, state, accounts // 10)).items():
                report(f"{figure}_seconds_{name}", seconds)


async def idle(broker: str, folder: Path, *_: int) -> None:
    """Two workers with no input, on the wall clock and scraped as usual."""
    with (
        embedded.running(port := embedded.free_port(), folder / "broker"),
        Worker(broker, folder / "apache", prefix="idle.", clock="wall") as apache,
        Worker(f"{embedded.HOST}:{port}", folder / "embedded", clock="wall") as trial,
    ):
        await asyncio.sleep(3)
        used = {"apache_kafka": (apache, observing.processor_seconds(apache))}
        used["embedded"] = trial, observing.processor_seconds(trial)
        with observing.scraped(apache), observing.scraped(trial):
            await asyncio.sleep(_IDLE_SECONDS)
        for name, (worker, was) in used.items():
            report(f"idle_percent_{name}", (observing.processor_seconds(worker) - was) / _IDLE_SECONDS * 100)
