"""`tallywatt broker` carries a worker, and keeps its topics when it is stopped."""

import socket
import subprocess
from contextlib import contextmanager

from streams.kafka import topics
from streams.kafka.embedded import HOST, free_port, listening
from tests.support.kafka import wait_until
from tests.support.scenario import account, reading, tick
from tests.support.topics import Topics, rate, standing
from tests.support.workers import TALLYWATT, Worker, tallywatt


@contextmanager
def broker(port, folder):
    with subprocess.Popen([*TALLYWATT, "broker", "--port", str(port), "--data-dir", folder]) as process:
        try:
            wait_until(lambda: listening(port), "the broker")
            yield Topics(f"{HOST}:{port}")
        finally:
            process.terminate()
    assert not listening(port)


def test_a_worker_goes_on_after_both_are_restarted(tmp_path):
    port = free_port()
    first = [account("ssvec/R", "2024-07-01"), reading("2024-07-01", [1.5])]
    then = [reading("2024-07-01T00:15", [2]), tick("2024-08-10")]
    for events in (first, then):
        with broker(port, tmp_path / "broker") as kafka, Worker(kafka.address, tmp_path / "worker", forked=True):
            kafka.publish(events)
            kafka.settle()
            outputs, finals = kafka.read(), kafka.read(topics.FINAL_BILLS)
    assert standing(outputs) == standing(rate(first + then))
    assert [bill["period_start"] for bill in finals] == ["2024-07-01"]


def test_another_worker_takes_over_from_one_that_was_killed(embedded_broker, tmp_path):
    kafka = embedded_broker
    with Worker(kafka.address, tmp_path / "first", forked=True) as first:
        kafka.publish([account("ssvec/R", "2024-07-01"), reading("2024-07-01", [1.5])])
        kafka.settle()
        first.kill()
    with Worker(kafka.address, tmp_path / "second", forked=True):
        kafka.publish([reading("2024-07-01T00:15", [2])])
        kafka.settle()
    assert float(kafka.read(topics.BILLS_TO_DATE)[-1]["kwh"]) == 3.5


def test_a_port_in_use_is_refused(tmp_path):
    with socket.create_server((HOST, 0)) as taken:
        done = tallywatt("broker", "--port", taken.getsockname()[1], "--data-dir", tmp_path)
    assert done.returncode == 2
    assert "Address already in use" in done.stderr
