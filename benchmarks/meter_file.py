"""A million rows of CSV read into events, against Python's `csv` module parsing them into datetimes and Decimals.

`python -m benchmarks.meter_file` runs it alone. Both are timed in processor time, by turns, each in its own process.
"""

import csv
import json
import os
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.observing import peak_memory_mib
from tallywatt.meter_files import open_feed

ROWS = 1_000_000
RUNS = 3
_FIRST = datetime(1995, 1, 1, tzinfo=UTC)


def write(path: Path, rows: int, meters: int) -> Decimal:
    """Quarter hours, with every meter's row for one time before the next time. Returns their kWh."""
    total = 0
    with path.open("w") as file:
        file.write("Meter,Start,kWh\n")
        for row in range(rows):
            total += (wh := row * 7_919 % 3_001)
            start = _FIRST + timedelta(minutes=15 * (row // meters))
            file.write(f"M{row % meters},{start.isoformat(' ')[:16]},{wh / 1_000:.3f}\n")
    return Decimal(total) / 1_000


def with_csv(path: Path) -> Decimal:
    total = Decimal(0)
    with path.open(newline="") as file:
        next(rows := csv.reader(file))
        for _, start, kwh in rows:
            datetime.fromisoformat(start)
            total += Decimal(kwh)
    return total


def with_tallywatt(path: Path) -> Decimal:
    with open_feed(path) as feed:
        return Decimal(sum(round(sum(event.kwh) * 1_000) for event in feed.events())) / 1_000


def _timed(read: Callable[[Path], Decimal], path: Path) -> tuple[Decimal, float, float]:
    began = time.process_time()
    return read(path), time.process_time() - began, peak_memory_mib(os.getpid())


def _run(read: Callable[[Path], Decimal], path: Path, kwh: Decimal) -> tuple[float, float]:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        total, seconds, mib = pool.submit(_timed, read, path).result()
    assert total == kwh, f"{read.__name__} read {total} kWh of {kwh}"
    return seconds, mib


def measure(folder: Path, runs: int = RUNS) -> dict[str, list[float]]:
    """Each figure's runs. Memory is bounded if a million rows take little more of it than a quarter of them."""
    path, figures = folder / "usage.csv", {}
    for name, meters in (("one_meter", 1), ("100_meters", 100), ("10000_meters", 10_000)):
        kwh = write(path, ROWS, meters)
        pairs = [(_run(with_csv, path, kwh), _run(with_tallywatt, path, kwh)) for _ in range(runs)]
        figures[f"meter_file_times_csv_{name}"] = [ours[0] / plain[0] for plain, ours in pairs]
        figures[f"meter_file_rows_per_second_{name}"] = [ROWS / ours[0] for _, ours in pairs]
        figures[f"meter_file_mib_{name}"] = [ours[1] for _, ours in pairs]
    figures["meter_file_mib_quarter_of_the_rows"] = [_run(with_tallywatt, path, write(path, ROWS // 4, 1))[1]]
    return figures


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        print(json.dumps({name: round(median(runs), 2) for name, runs in measure(Path(temporary)).items()}, indent=1))
