"""`tallywatt rerate`, on a running service."""

import json
import subprocess

from streams.kafka import topics
from tests.rating.bill.test_rerate import DEARER
from tests.support.commands import run
from tests.support.scenario import account, reading
from tests.support.tariff_files import catalog_of
from tests.support.workers import TALLYWATT, environment, tallywatt

COMMAND = "rerate", "--tariff", "ssvec/R", "--from", "2024-06-01"


def test_a_corrected_tariff_is_tried_and_then_applied_while_rating_goes_on(kafka, new_worker, tmp_path):
    (folder := tmp_path / "tariffs").mkdir()
    digest, settings = catalog_of(folder, DEARER).digest(), {"broker": kafka.address, "tariff_dir": folder}
    for name, tariff in (("A1", "ssvec/R"), ("A2", "ssvec/R"), ("B", "ssvec/RT")):
        kafka.publish([account(tariff, "2024-05-01", name), reading("2024-05-01", [10] * 61, 1440, name)])
    worker = new_worker().start().wait_ready()
    kafka.settle()
    worker.stop()
    alerts, bills = kafka.read(topics.ALERTS), kafka.read(topics.FINAL_BILLS)

    # June is worked in tests/rating/bill/test_rerate.py.
    command = [*TALLYWATT, *COMMAND, "--dry-run", "--json", "--processes", "2"]
    tried = subprocess.run(command, env=environment(**settings), capture_output=True, text=True)
    assert (tried.returncode, "have not rated 2 accounts" in tried.stderr) == (0, True), tried.stderr
    june = {"period_start": "2024-06-01", "status": "final", "before": "54.15", "after": "80.08"}
    assert json.loads(tried.stdout)["bills"] == [{"account_id": name, **june} for name in ("A1", "A2")]

    worker = new_worker(tariff_dir=folder).start().wait_ready()
    kafka.settle()
    assert (kafka.read(topics.FINAL_BILLS), worker.metric("tallywatt_tariffs_info", digest=digest)) == (bills, 1)
    done = tallywatt(*COMMAND, "--reason", "Misprint", "--processes", "1", **settings)
    assert (done.returncode, "warning" in done.stderr) == (0, False)
    assert "2 bills of 2 accounts, $51.86 in all" in done.stdout
    kafka.publish([reading("2024-07-01", [1], account="A1")])
    kafka.settle()
    revised = [bill for bill in kafka.read(topics.FINAL_BILLS) if bill not in bills]
    assert [(bill["total"], bill["replaces"]["total"]) for bill in revised] == [("80.08", "54.15")] * 2
    assert (kafka.read(topics.ALERTS), kafka.read(topics.DEAD_LETTERS)) == (alerts, [])


def test_an_unknown_tariff_stops_the_command_before_it_reaches_kafka():
    done = run("rerate", "--tariff", "ssvec/r", "--from", "2024-06-01")
    assert (done.exit_code, "did you mean ssvec/R" in done.stderr) == (2, True)
