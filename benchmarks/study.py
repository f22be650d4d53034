"""`tallywatt study` on one core beside PySAM: `python -m benchmarks.study [ACCOUNT_YEARS]`.

A few accounts are rated from a year of 15-minute readings, and their records are stored under as many ids as wanted,
in the RocksDB that a study reads a partition from. Times are processor time.
"""

import json
import sys
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.year import DAYS, TARIFF, pysam
from rating.analysis.study import Proposal
from rating.basics.store import MemoryStore, record_of
from rating.engine import Engine
from streams.settings import Settings
from streams.worker import disk
from tallywatt import fleet
from tallywatt.simulator.fleet import Member, midnight
from tallywatt.study.drafts import Drafts
from tallywatt.study.job import StudyJob
from tallywatt.study.results import Study

OLD = "bench/tou-demand"
_LOADS = 8
_PYSAM_YEARS = 24
# The second reads every interval again, and is run on a tenth of the accounts.
_DRAFTS = {
    "New prices": (1, lambda text: text.replace("0.0798", "0.0912").replace("9.43", "8.15")),
    "A plan with other hours": (10, lambda text: text.replace(OLD, "bench/other").replace("14:00-20", "16:00-21")),
}


def year_of(account: str, load: int) -> list[str]:
    readings = (
        {"type": "reading", "start": str(midnight(day)), "minutes": 15, "kwh": Member(4 + 10 * load).energy(day)["kwh"]}
        for day in DAYS
    )
    events = {"type": "account", "tariff": OLD, "from": str(DAYS[0])}, *readings
    return [json.dumps({**event, "account_id": account}) for event in events]


def _rated(settings: Settings) -> tuple[list[MemoryStore], float]:
    """Also gives the seconds that rating one account's events takes."""
    stores, seconds = [MemoryStore() for _ in range(_LOADS)], 0.0
    catalog = settings.catalog()
    for load, store in enumerate(stores):
        engine, events = Engine(catalog, store, settings.policy()), year_of("A", load)
        seconds = _timed(lambda: list(map(engine.feed, events)))[0]  # noqa: B023
    return stores, seconds


def _fill(folder: Path, settings: Settings, stores: list[MemoryStore], accounts: int) -> None:
    with closing(disk.Disk(folder, disk.options(settings.cache_mb))) as copy:
        for number in range(accounts):
            records = ((record_of(key).prefix, key, value) for key, value in stores[number % _LOADS].items())
            copy.write((prefix + b"%07d" % number + key[len(prefix) + 1 :], value) for prefix, key, value in records)


def _timed(work: Callable[[], object]) -> tuple[float, object]:
    started = time.process_time()
    result = work()
    return time.process_time() - started, result


def rates(accounts: int) -> dict[str, float]:
    """Account-years a second."""
    kw = [4 * kwh for day in DAYS for kwh in Member(4).energy(day)["kwh"]]
    found = {"PySAM": _PYSAM_YEARS / _timed(lambda: [pysam(kw) for _ in range(_PYSAM_YEARS)])[0]}
    with TemporaryDirectory() as name:
        folder = Path(name)
        (tariffs := folder / "tariffs").mkdir()
        (tariffs / TARIFF.name).write_text(TARIFF.read_text())
        settings = Settings(tariff_dir=tariffs, better_plan_saving=0)
        stores, rating = _rated(settings)
        for index, (title, (share, change)) in enumerate(_DRAFTS.items()):
            count, state = max(1, accounts // share), folder / f"state-{index}"
            _fill(state, settings, stores, count)
            parts = [fleet.Part(settings, 0, copy=state)]
            (draft := folder / f"{index}.yaml").write_text(text := change(TARIFF.read_text()))
            job = StudyJob(Drafts(tariffs, (draft,)), Proposal({OLD: text.split()[1]}), 1)
            seconds, [((study, _), _)] = _timed(lambda: list(fleet.run(parts, job, lambda _: None, 1)))  # noqa: B023
            _check(study, count)
            found[title] = count / seconds
    return found | {"Rating an event file first": 1 / rating}


def _check(study: Study, accounts: int) -> None:
    cycles = study.by_plan[OLD].cycles
    if (study.accounts_repriced, cycles) != (accounts, 12 * accounts) or study.spread["the same"]:
        raise AssertionError(f"{study.accounts_repriced} accounts and {cycles} cycles were repriced: {study.spread}")


def main(accounts: str = "10000") -> None:
    found = rates(int(accounts))
    print(f"| {int(accounts):,} account-years | A second | Times PySAM |\n|---|---|---|")
    for title, rate in found.items():
        print(f"| {title} | {rate:,.0f} | {rate / found['PySAM']:.1f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
