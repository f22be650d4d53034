"""Runs the measurements, reports each on standard error, and ends with one JSON object on standard output."""

import argparse
import json
import re
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import uvloop

from benchmarks import advice, events, from_file, meter_file, on_kafka, study, year
from benchmarks.report import figures, report
from tests.support.kafka import ApacheKafka


def _events(*_: object) -> None:
    for name, figure in events.ratios().items():
        report(name, figure)


def _year(_: Path, __: int, runs: int) -> None:
    here, there = year.rates(runs)
    report("year_intervals_per_second", *here)
    report("pysam_intervals_per_second", *there)


def _rate(folder: Path, *_: int) -> None:
    report("rate_command_events_per_second", *from_file.rates(folder, 1))


def _meter_file(folder: Path, *_: int) -> None:
    for name, runs in meter_file.measure(folder, runs=1).items():
        report(name, *runs)


def _study(_: Path, accounts: int, __: int) -> None:
    for title, rate in study.rates(accounts // 200).items():
        report(f"study_{re.sub(r'[^a-z]+', '_', title.lower())}_years_per_second", rate)


async def _advice(broker: str, folder: Path, accounts: int, runs: int) -> None:
    await advice.advice(broker, folder, accounts // 10, runs)


_WITHOUT_KAFKA = {"events": _events, "year": _year, "rate": _rate, "meter_file": _meter_file, "study": _study}
_ON_KAFKA = {
    "idle": on_kafka.idle,
    "field": on_kafka.field,
    "month": on_kafka.month,
    "failover": on_kafka.failover,
    "advice": _advice,
}
_PARTS = [*_WITHOUT_KAFKA, *_ON_KAFKA]
_NOT_IN_SHORT = {"meter_file", "study", "advice"}
_RATIOS = (
    ("field_vs_clean", "field_per_second", "clean_per_second"),
    ("field_vs_plain_faust", "field_per_second", "plain_faust_per_second"),
    ("single_vs_plain_faust", "single_per_second", "plain_faust_per_second"),
    ("single_vs_quix", "single_per_second", "quix_per_second"),
    ("blocks_vs_plain_faust", "block_intervals_per_second", "plain_faust_per_second"),
    ("year_vs_pysam", "year_intervals_per_second", "pysam_intervals_per_second"),
    ("time_at_10x_accounts", "clean_per_second", "single_per_second"),
    ("time_at_10x_history", "single_per_second_day_3", "single_per_second_day_30"),
    ("disk_vs_release", "kib_an_account_13_cycles", "release_kib_an_account_6_cycles"),
    ("failover_13_cycles_vs_1", "failover_seconds_13_cycles", "failover_seconds_1_cycle"),
    ("takeover_13_cycles_vs_1", "takeover_seconds_13_cycles", "takeover_seconds_1_cycle"),
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("--short", action="store_true", help="a tenth of the accounts and one run, for tuning")
    parser.add_argument("--accounts", type=int, help="of the whole fleet; 100,000 unless it is the short form")
    parser.add_argument("--only", nargs="+", choices=_PARTS, help="the parts to run")
    chosen = parser.parse_args()
    accounts = figures["accounts"] = chosen.accounts or (10_000 if chosen.short else 100_000)
    if accounts < 200:
        parser.error("--accounts must be at least 200, so that a tenth of them has every plan")
    runs, kafka = 1 if chosen.short else 3, None
    parts = chosen.only or set(_PARTS) - (_NOT_IN_SHORT if chosen.short else set())
    with ExitStack() as stack:
        for name in (name for name in _PARTS if name in parts):
            if name in _ON_KAFKA and not kafka:
                folder = stack.enter_context(TemporaryDirectory(prefix="tallywatt-bench-"))
                kafka = stack.enter_context(ApacheKafka(folder, jvm=("-Xms1g", "-Xmx1g")))
            with TemporaryDirectory(prefix="tallywatt-bench-") as folder:
                if kafka:
                    uvloop.run(_ON_KAFKA[name](kafka.address, Path(folder), accounts, runs))
                else:
                    _WITHOUT_KAFKA[name](Path(folder), accounts, runs)
    for name, ours, baseline in _RATIOS:
        if ours in figures and baseline in figures:
            report(name, figures[ours] / figures[baseline])
    print(json.dumps(figures))


main()
