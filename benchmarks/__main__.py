"""Runs every measurement, reports each on standard error, and ends with one JSON object on standard output."""

import argparse
import json
import sys
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import uvloop

from benchmarks import from_file, others, year
from benchmarks.month import Month
from benchmarks.wire import PARTITIONS, Wire, connect
from benchmarks.workload import DAY, MONTH, Fleet, noon
from tests.support.kafka import ApacheKafka
from tests.support.workers import Worker

RUNS = 3
figures: dict[str, float] = {}
started = time.monotonic()


def report(name: str, *runs: float) -> float:
    figures[name] = round(middle := median(runs), 2)
    each = f"  ({', '.join(f'{run:,.1f}' for run in runs)})" if len(runs) > 1 else ""
    print(f"{time.monotonic() - started:5.0f} s  {name}: {middle:,.2f}{each}", file=sys.stderr, flush=True)
    return middle


@asynccontextmanager
async def broker(folder: Path) -> AsyncIterator[tuple[Wire, str]]:
    with ApacheKafka(folder, jvm=("-Xms1g", "-Xmx1g")) as kafka:
        async with connect(kafka.address) as wire:
            yield wire, kafka.address


async def full_fleet(folder: Path, fleet: Fleet) -> None:
    async with broker(folder) as (wire, address):
        for name in ("bare_aiokafka", "quix"):
            async with others.running(name, wire, address, folder, fleet) as run:
                report(f"{name}_per_second", *[await run() for _ in range(RUNS)])
        with Worker(address, folder, partitions=PARTITIONS) as worker:
            month = Month(wire, worker, fleet)
            report("accounts_opened_per_second", await month.open())
            await month.advance(noon(1))
            report("changelog_bytes_day_1", await month.changelog_bytes())
            await month.advance(noon(3))
            report("single_per_second_day_3", *await month.rounds(RUNS))
            await month.advance(noon(15))
            # By turns, so that a machine whose speed drifts treats both alike.
            async with others.running("plain_faust", wire, address, folder, fleet) as run:
                pairs = [(await run(), *await month.rounds(1)) for _ in range(RUNS)]
            report("plain_faust_per_second", *[plain for plain, _ in pairs])
            single = report("single_per_second", *[ours for _, ours in pairs])
            report("p99_ms_at_half_rate", *[await month.p99_ms(single / 2) for _ in range(RUNS)])
            await month.advance(15 * DAY)
            report("block_intervals_per_second", *await month.rounds(RUNS, DAY))
            await month.advance(noon(30))
            report("single_per_second_day_30", *await month.rounds(RUNS))
            report("changelog_bytes_day_30", await month.changelog_bytes())
            await month.advance(MONTH)
            await month.audit()
            report("worker_peak_mib", month.peak_memory_mib())
            report("state_on_disk_mib", month.disk_mib())
            report("recovery_seconds", *[month.recovery_seconds() for _ in range(RUNS)])


async def small_fleet(folder: Path, fleet: Fleet) -> None:
    """As many messages in each run as the full fleet has, so that only the number of accounts differs."""
    async with broker(folder) as (wire, address):
        with Worker(address, folder, partitions=PARTITIONS) as worker:
            month = Month(wire, worker, fleet)
            await month.open()
            await month.advance(noon(15) - 20)
            _, *runs = [await month.stream(10) for _ in range(RUNS + 1)]
            report("single_per_second_tenth_of_accounts", *runs)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("--accounts", type=int, default=100_000)
    accounts = figures["accounts"] = parser.parse_args().accounts
    here, there = year.rates(RUNS)
    report("year_intervals_per_second", *here)
    report("pysam_intervals_per_second", *there)
    with TemporaryDirectory(prefix="tallywatt-bench-") as temporary:
        report("rate_command_events_per_second", *from_file.rates(Path(temporary), RUNS))
        uvloop.run(small_fleet(Path(temporary, "small"), Fleet(accounts // 10)))
        uvloop.run(full_fleet(Path(temporary, "full"), Fleet(accounts)))
    for name, ours, baseline in (
        ("single_vs_plain_faust", "single_per_second", "plain_faust_per_second"),
        ("blocks_vs_plain_faust", "block_intervals_per_second", "plain_faust_per_second"),
        ("year_vs_pysam", "year_intervals_per_second", "pysam_intervals_per_second"),
        ("time_at_10x_accounts", "single_per_second_tenth_of_accounts", "single_per_second"),
        ("time_at_10x_history", "single_per_second_day_3", "single_per_second_day_30"),
    ):
        report(name, figures[ours] / figures[baseline])
    print(json.dumps(figures))


main()
