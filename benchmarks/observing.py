"""Looks at a running worker from outside, as Prometheus and `top` do."""

import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tests.support.workers import Worker

_SCRAPE_SECONDS = 15


@contextmanager
def scraped(worker: Worker) -> Iterator[list[float]]:
    """Asks for `/metrics` every 15 seconds. The list gains the age of the business gauges each time."""
    ages, done = list[float](), threading.Event()

    def scrape() -> None:
        while not done.is_set():
            ages.append(worker.metric("tallywatt_count_age_seconds"))
            done.wait(_SCRAPE_SECONDS)

    (thread := threading.Thread(target=scrape)).start()
    try:
        yield ages
    finally:
        done.set()
        thread.join()


def processor_seconds(worker: Worker) -> float:
    user, system = Path(f"/proc/{worker.process.pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def peak_memory_mib(pid: int) -> float:
    """The most that it has had resident since it started. `getrusage` would count its parent's peak too."""
    return int(re.findall(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) / 1024


def disk_mib(folder: Path) -> float:
    return sum(file.stat().st_size for file in folder.rglob("*") if file.is_file()) / 2**20
