"""`tallywatt rate` on a file of one-interval readings."""

import subprocess
import time
from pathlib import Path

import msgspec

from benchmarks.audit import audit
from benchmarks.workload import Fleet
from tests.support.workers import TALLYWATT

_ACCOUNTS, _INTERVALS = 500, 192


def rates(folder: Path, runs: int) -> list[float]:
    """Events a second in each run, with the command's start-up."""
    fleet, events, bills = Fleet(_ACCOUNTS), folder / "events.jsonl", folder / "bills.jsonl"
    messages = [*fleet.opening(), *(message for at in range(_INTERVALS) for message in fleet.readings(at, at + 1))]
    events.write_bytes(b"\n".join(value for _, value in messages))
    measured = []
    for _ in range(runs):
        with bills.open("wb") as output:
            started = time.perf_counter()
            subprocess.run([*TALLYWATT, "rate", events], stdout=output, stderr=subprocess.PIPE, check=True)
            measured.append(len(messages) / (time.perf_counter() - started))
    last = [(msgspec.json.decode(line), line) for line in bills.read_bytes().splitlines()[-3 * _ACCOUNTS :]]
    latest = {output["account_id"].encode(): line for output, line in last if output["type"] == "bill"}
    audit(fleet, latest, _INTERVALS, "to_date")
    return measured
