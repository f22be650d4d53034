"""Starting, stopping, scaling and recovering."""

import shutil
import socket
import subprocess
import sys

import pytest
from aiokafka import TopicPartition
from aiokafka.admin import RecordsToDelete

from streams.kafka import topics
from streams.worker.changelog import CHECKPOINT
from tests.support.kafka import wait_until
from tests.support.scenario import account, reading, tick
from tests.support.workers import tallywatt

OPENING = [account("ssvec/R", "2024-07-01"), reading("2024-07-01T00:00", [1])]
HOME = topics.partition_for(b"A", 4)


def billed_kwh(kafka):
    kafka.settle()
    return [kwh for bill in kafka.read(topics.BILLS_TO_DATE) if (kwh := float(bill["kwh"]))]


def test_http_is_on_loopback_with_health_metrics_and_none_of_fausts_views(kafka, new_worker):
    worker = new_worker().start().wait_ready()
    kafka.publish([*OPENING, OPENING[1], reading("2024-07-01", [1], account="nobody")])
    kafka.settle()

    outcomes = ("applied", "duplicate", "waiting", "rejected")
    assert [worker.metric("tallywatt_readings_total", outcome=outcome) for outcome in outcomes] == [1, 1, 1, 0]
    for timed in ("reading_to_bill", "batch", "commit", "recovery"):
        assert worker.metric(f"tallywatt_{timed}_seconds_count") > 0
    assert worker.get("/healthz")[0] == 200
    assert {worker.get(path)[0] for path in ("/table/", "/table/accounts/", "/router/", "/graph/")} == {404}
    # Another loopback address is free on that port only if the worker has not taken every address.
    socket.create_server(("127.0.0.2", worker.settings["web_port"])).close()
    if shutil.which("promtool"):
        subprocess.run(["promtool", "check", "metrics"], input=worker.get("/metrics")[1], text=True, check=True)

    for clash, said in (({"web_port": 1}, "another worker is using"), ({"data_dir": worker.folder}, "cannot serve")):
        done = tallywatt("worker", **worker.settings | clash)
        assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
        assert said in done.stderr


@pytest.mark.usefixtures("needs_apache_kafka")
def test_workers_share_partitions_and_one_that_stops_hands_them_over_at_once(kafka, new_worker):
    """The session is longer than the test's patience, so only leaving the group can move the partitions."""
    first, second = (new_worker(session_timeout_seconds=200).start() for _ in range(2))
    ready = {"name": "tallywatt_partitions", "state": "ready"}
    wait_until(lambda: first.metric(**ready) == second.metric(**ready) == 2, "two partitions each")
    assert second.stop() == 0
    wait_until(lambda: first.metric(**ready) == 4, "the handover")

    first.kill()
    first.start().wait_ready()
    kafka.publish(OPENING)
    assert billed_kwh(kafka) == [1]


@pytest.mark.usefixtures("needs_apache_kafka")
def test_a_disk_is_used_only_if_it_matches_the_changelog(kafka, new_worker):
    worker = new_worker().start()
    kafka.publish(OPENING)
    assert billed_kwh(kafka) == [1]
    worker.stop()
    worker.start().wait_ready()
    assert worker.metric("tallywatt_recovered_records_total") == 4, "only each partition's checkpoint"
    worker.stop()

    (worker.data_dir / f"accounts-{HOME}" / "CURRENT").write_text("damaged")
    worker.start()
    kafka.publish([reading("2024-07-01T00:15", [2])])
    assert billed_kwh(kafka) == [1, 3]
    worker.stop()

    # New topics, with a changelog that has grown past the old disk's place in it.
    kafka.delete_all()
    kafka.publish([OPENING[0], *(account("ssvec/R", "2024-07-01", f"other-{n}") for n in range(200))])
    with new_worker():
        kafka.settle()
    worker.start()
    kafka.publish([reading("2024-07-01T00:30", [8])])
    assert billed_kwh(kafka) == [8]


@pytest.mark.usefixtures("needs_apache_kafka")
def test_input_that_retention_removed_is_reported_and_the_rest_is_rated(kafka, new_worker):
    kafka.publish([*OPENING, reading("2024-07-01T00:15", [2])])
    kafka.administer(lambda admin: admin.delete_records({TopicPartition(topics.READINGS, HOME): RecordsToDelete(1)}))
    worker = new_worker().start()
    assert billed_kwh(kafka) == [2]
    assert f"meter.readings/{HOME} no longer has offset 0; going on from 1" in worker.log


def test_state_from_a_later_release_is_refused(kafka, new_worker):
    kafka.create()
    kafka.put(topics.CHANGELOG, 0, [b"\x63later"], key=CHECKPOINT.prefix)
    worker = new_worker().start()
    assert worker.process.wait(60) == 2
    assert "tallywatt: the stored state has format 99" in worker.log
    assert "Traceback" not in worker.log


BUGGY = """
from rating.engine import PartitionEngine
from tallywatt.cli.app import app

real = PartitionEngine.apply
def apply(self, event, raw=None, now=None):
    outputs = real(self, event, raw, now)
    if b"[13]" in (raw or b""):
        raise ZeroDivisionError
    return outputs
PartitionEngine.apply = apply
PartitionEngine.work = lambda self, limit: 1 / 0
app(["worker"])
"""


# On the embedded broker, a live reader can miss records that follow an aborted transaction.
@pytest.mark.usefixtures("needs_apache_kafka")
def test_a_bug_in_the_engine_costs_one_event_and_leaves_no_half_change(kafka, new_worker):
    worker = new_worker(command=(sys.executable, "-c", BUGGY)).start().wait_ready()
    kafka.publish([*OPENING, reading("2024-07-01T00:15", [13]), reading("2024-07-01T00:30", [2])])
    assert billed_kwh(kafka) == [1, 3]
    assert [letter["cause"] for letter in kafka.read(topics.DEAD_LETTERS)] == ["internal_error"]

    kafka.publish([tick("2024-08-10")])
    wait_until(lambda: "puts off its ticks" in worker.log, "the failure of the tick's work")
    kafka.publish([reading("2024-07-01T00:45", [4])])
    wait_until(lambda: 7 in [float(bill["kwh"]) for bill in kafka.read(topics.BILLS_TO_DATE)], "the next bill")
