"""A partition's next owner has its history already."""

import shutil

import pytest

from streams.kafka import topics
from tests.support.kafka import wait_until
from tests.support.scenario import account, reading, steady

pytestmark = pytest.mark.usefixtures("needs_apache_kafka")

NAMES = [f"home-{number}" for number in range(12)]


def owned(worker):
    return worker.metric("tallywatt_partitions", state="ready")


def replayed(worker):
    return worker.metric("tallywatt_recovered_records_total")


def pair_with_history(kafka, new_worker, session_seconds):
    """The second worker joins after 20 days of 1 kWh an hour."""
    first, second = (new_worker(session_timeout_seconds=session_seconds) for _ in range(2))
    for name in NAMES:
        kafka.publish(
            [account("ssvec/R", "2024-07-01", name), *steady("2024-07-01", "2024-07-21", 1, 60, account=name)]
        )
    first.start()
    kafka.settle()
    second.start().wait_ready()
    wait_until(lambda: owned(first) == owned(second) == 2, "two partitions each")
    return first, second


def correct_the_first_hour(kafka):
    kafka.publish(reading("2024-07-01", [3], 60, name, version=2) for name in NAMES)
    kafka.settle()
    latest = {bill["account_id"]: bill["kwh"] for bill in kafka.read(topics.BILLS_TO_DATE)}
    assert latest == dict.fromkeys(NAMES, "482")


def test_a_takeover_replays_no_history(kafka, new_worker):
    first, second = pair_with_history(kafka, new_worker, 3)
    assert "has partitions [], and standby copies of [0, 1, 2, 3]" in second.log
    assert second.metric("tallywatt_standby_partitions", state="warm") == 2
    assert (before := replayed(second)) > 19 * len(NAMES)
    first.kill()
    wait_until(lambda: owned(second) == 4, "the takeover")
    assert replayed(second) - before < len(NAMES)
    correct_the_first_hour(kafka)


SLOW_REBUILD = """
import asyncio
from streams.worker import changelog
from tallywatt.cli.app import app

async def never(*_):
    await asyncio.Event().wait()
changelog.recover = never
app(["worker"])
"""


def test_a_worker_that_returns_without_its_disk_leaves_its_partitions_to_the_standby(kafka, new_worker):
    """The session is longer than the test's patience, so the group does not notice the restart by itself."""
    first, second = pair_with_history(kafka, new_worker, 200)
    second.kill()
    shutil.rmtree(second.data_dir)
    second.command = (*second.command[:2], SLOW_REBUILD)
    second.start()
    wait_until(lambda: owned(first) == 4, "the standby to take over")
    correct_the_first_hour(kafka)
    assert second.get("/readyz") == (503, "warming up standby partitions\n")
