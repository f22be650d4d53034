"""Studies, reconciliation, advice and prices against a running worker."""

import json

import pytest

from streams.kafka import embedded, topics
from tests.support.commands import run
from tests.support.kafka import wait_until
from tests.support.scenario import account, reading
from tests.support.served import BEARER, TOKEN, answer, path_of
from tests.support.topics import Topics, rate
from tests.support.workers import ROOT, Worker

pytestmark = pytest.mark.slow

FLEET = ROOT / "examples/fleet.jsonl"
# All its use is at night, which E-23 does not reward.
NIGHT = [account("srp/E-23", "2023-01-01", "night"), reading("2023-01-01", ([8] * 5 + [0.1] * 19) * 365, 60, "night")]


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("service"), embedded.free_port()
    (events := folder / "events.jsonl").write_text(FLEET.read_text() + "\n".join(map(json.dumps, NIGHT)))
    with embedded.running(port, folder / "broker"):
        kafka = Topics(f"{embedded.HOST}:{port}", partitions=2)
        kafka.publish(events.read_bytes().splitlines())
        with Worker(kafka.address, folder / "worker", forked=True, web_token=TOKEN) as worker:
            kafka.settle()
            wait_until(
                lambda: any(x["kind"] == "better_plan" for x in answer(worker, path_of("night", "/alerts"))),
                "the advice",
            )
            yield worker, kafka, events


@pytest.mark.parametrize(
    ("command", "options"),
    [
        (["study"], ["--replace", "ssvec/R=ssvec/RT", "--replace", "srp/E-23=srp/E-26", "--processes", 2]),
        (["study"], ["--replace", "ssvec/R=ssvec/R", "--solve", "service", "--revenue", 31000, "--processes", 1]),
        (["reconcile", ROOT / "examples/old-bills.csv"], ["--processes", 1]),
    ],
)
def test_the_service_gives_what_its_events_do(service, command, options):
    _, kafka, events = service
    live = run(*command, *options, "--json", TALLYWATT_BROKER=kafka.address)
    assert json.loads(live.stdout) == json.loads(
        run(*command, events, *options, "--json", TALLYWATT_PARTITIONS="2").stdout
    )


def test_a_study_makes_no_topic(service):
    _, kafka, _ = service
    result = run("study", "--replace", "ssvec/R=ssvec/RT", TALLYWATT_BROKER=kafka.address, TALLYWATT_PREFIX="typo.")
    assert (result.exit_code, "no worker has run" in result.stderr) == (2, True)
    assert not [name for name in kafka.administer(lambda admin: admin.list_topics()) if name.startswith("typo.")]


def test_the_worker_sends_the_advice_that_its_api_gives(service):
    worker, kafka, _ = service
    (alert,) = (each for each in kafka.read(topics.ALERTS) if each["account_id"] == "night")
    assert alert in rate(NIGHT)
    found = answer(worker, path_of("night", "/plans"))
    best = found["plans"][0]
    assert (found["baseline"], best["yearly_saving"], len(best["saving_by_month"])) == ("srp/E-23", alert["amount"], 12)
    assert best["tariff"] in alert["message"]


def test_prices_and_what_has_none(service):
    worker = service[0]
    # Schedule R with REST and DSM, in a cycle that has just begun.
    assert [hour["price"] for hour in answer(worker, path_of("1001", "/prices"))["hours"]] == ["0.123731"] * 48
    assert [worker.get(path_of("nobody", rest), BEARER)[0] for rest in ("/plans", "/prices")] == [404, 404]
    assert worker.get(path_of("1001", "/plans"))[0] == 401
