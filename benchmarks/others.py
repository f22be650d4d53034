"""Runs the baseline programs on the same messages as the worker."""

import subprocess
import sys
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from itertools import islice
from pathlib import Path

from aiokafka.admin import NewTopic

from benchmarks.load_client import PARTITIONS, LoadClient, batches
from benchmarks.workload import Fleet, noon

_QUIX_PYTHON = Path(sys.prefix) / "quix/bin/python"
# Enough for some seconds of work each.
_MESSAGES = {"plain_faust": 30_000, "quix": 100_000, "bare_aiokafka": 100_000}


@asynccontextmanager
async def running(
    name: str, kafka: LoadClient, broker: str, folder: Path, fleet: Fleet
) -> AsyncIterator[Callable[[], Awaitable[float]]]:
    """A baseline that has warmed up. Each call gives it one run, and returns its messages a second."""
    await kafka.admin.create_topics([NewTopic(f"{name}.{end}", PARTITIONS, 1) for end in ("in", "out")])
    python, log = _QUIX_PYTHON if name == "quix" else sys.executable, folder / f"{name}.log"
    messages, sent = list(islice(fleet.readings(noon(15), noon(15) + 1), _MESSAGES[name])), 0

    async def answered() -> bool:
        if process.poll() is not None:
            raise RuntimeError(f"{name} ended: {log.read_text()[-2000:]}")
        return sum((await kafka.ends(f"{name}.out")).values()) >= sent

    async def run() -> float:
        nonlocal sent
        sent += len(messages)
        return len(messages) / await kafka.timed(list(batches(f"{name}.in", messages)), answered)

    with log.open("wb") as output:
        command = [python, "-m", f"benchmarks.baselines.{name}", broker, folder / name]
        process = subprocess.Popen(command, stdout=output, stderr=output)
    try:
        await run()
        yield run
    finally:
        process.kill()
        process.wait()
