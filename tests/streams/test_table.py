"""The Faust table of accounts, as a user's own agent sees it."""

import asyncio
import json
import sys
from pathlib import Path

import pytest
from aiokafka import AIOKafkaProducer, TopicPartition

from rating.engine import Policy, StoredAccounts
from streams.kafka import client, topics
from streams.worker.snapshot import committed_state
from tests.support.kafka import wait_until
from tests.support.scenario import CATALOG, reading
from tests.support.served import EVENTS, MARKUP

pytestmark = pytest.mark.usefixtures("needs_apache_kafka")

EXAMPLE = Path(__file__).parents[2] / "examples" / "own_agent.py"


def test_the_example_answers_for_the_accounts_of_every_worker(kafka, new_worker):
    kafka.publish(EVENTS)
    own = new_worker(command=(sys.executable, "-c", EXAMPLE.read_text())).start().wait_ready()
    new_worker().start().wait_ready()
    wait_until(lambda: own.metric("tallywatt_partitions", state="ready") == 2, "two partitions each")
    kafka.settle()
    asked = ["tou", "prepaid", MARKUP, "nobody", "x" * 9000, *(f"Vacant-{number:02}" for number in range(22))]

    async def ask():
        async with client.reader(kafka.settings) as consumer, AIOKafkaProducer(bootstrap_servers=kafka.address) as out:
            for name in asked:
                await out.send("usage.questions", json.dumps({"account_id": name}).encode())
            consumer.assign([TopicPartition("usage.answers", 0)])
            return [json.loads((await consumer.getone()).value) for _ in asked]

    answers = {each["account_id"]: each["text"] for each in asyncio.run(asyncio.wait_for(ask(), 60))}
    assert answers["tou"] == "386 kWh so far, with a peak of 12 kW. REST is $2.00."
    assert answers["prepaid"].startswith("96 kWh so far, with a peak of 1 kW.")
    assert answers["prepaid"].endswith(f"Your balance is ${kafka.read(topics.BALANCES)[-1]['balance']}.")
    assert answers[MARKUP].startswith("100 kWh")
    assert [name for name in asked if answers[name] == "We have no such account."] == asked[3:5]
    assert own.stop() == 0


# Writes what the table shows to a file, again and again. The file `hold` keeps the next commits from beginning.
WATCHER = """
import asyncio, json, os, pathlib, faust
from streams.worker import transaction
from tallywatt.worker import Recovering, run_worker

folder, commit = pathlib.Path(os.environ["TALLYWATT_DATA_DIR"]).parent, transaction.commit

async def held(*arguments):
    while (folder / "hold").exists():
        (folder / "holding").touch()
        await asyncio.sleep(0.02)
    await commit(*arguments)
transaction.commit = held

def refusal(write, *arguments):
    try:
        write(*arguments)
    except TypeError as error:
        return str(error)

def watcher(accounts):
    app = faust.App("watcher", broker="kafka://" + os.environ["TALLYWATT_BROKER"], datadir=folder, web_enabled=False,
                    topic_disable_leader=True)

    async def watch():
        while await asyncio.sleep(0.05, True):
            try:
                seen = {
                    "holding": (folder / "holding").exists(),
                    "len": len(accounts),
                    "in": ["tou" in accounts, "nobody" in accounts],
                    "items": {name: each.model_dump(mode="json") for name, each in accounts.items()},
                    "kwh": str(accounts["tou"].kwh),
                    "writes": [refusal(accounts.__setitem__, "tou", None), refusal(accounts.pop, "tou"),
                               refusal(accounts.clear), refusal(accounts.update, {"new": None})],
                }
            except Recovering:
                (folder / "recovering").touch()
            except KeyError:
                pass
            else:
                (folder / "next").write_text(json.dumps(seen))
                (folder / "next").rename(folder / "seen")

    @app.agent(app.topic("watcher.unused", internal=True))
    async def idle(stream):
        async for _ in stream:
            pass

    app.watching = asyncio.create_task(watch())
    return app

run_worker(watcher)
"""


def test_the_table_is_a_read_only_mapping_of_committed_state(kafka, new_worker):
    kafka.publish(EVENTS)
    worker = new_worker(command=(sys.executable, "-c", WATCHER)).start().wait_ready()
    kafka.settle()

    def seen(**expected):
        def look():
            found = json.loads(file.read_text()) if (file := worker.folder / "seen").exists() else {}
            return found if expected.items() <= found.items() else None

        return wait_until(look, f"the table to show {expected}", 15)

    table = seen(len=25, kwh="386")
    assert (worker.folder / "recovering").exists()
    assert table["in"] == [True, False]
    assert len(table["items"]) == 25
    assert table["items"]["tou"] == {
        "account_id": "tou",
        "tariff": "ssvec/RT",
        "period_start": "2024-07-01",
        "period_end": "2024-08-01",
        "kwh": "386",
        "kwh_by_period": {"on_peak": "98", "off_peak": "288"},
        "peak_kw": "12",
        "peak_at": "2024-07-03T15:00:00-07:00",
        "rest_to_date": "2.00",
        "total": "65.20",
        "balance": None,
        "state": None,
    }
    assert all("read-only" in refusal for refusal in table["writes"])

    assert worker.metric("tallywatt_energy_to_date_kwh", plan="ssvec/RT") == 386
    (worker.folder / "hold").touch()
    kafka.publish([reading("2024-07-05", [1], account="tou")])
    assert seen(holding=True)["kwh"] == "386"
    assert worker.metric("tallywatt_energy_to_date_kwh", plan="ssvec/RT") == 386
    assert asyncio.run(kwh_from_another_process(kafka)) == "386"
    (worker.folder / "hold").unlink()
    seen(kwh="387")
    assert worker.metric("tallywatt_energy_to_date_kwh", plan="ssvec/RT") == 387


async def kwh_from_another_process(kafka):
    tp = TopicPartition(topics.CHANGELOG, topics.partition_for(b"tou", 4))
    async with committed_state(kafka.settings, tp) as store:
        return StoredAccounts(CATALOG, store, Policy()).view("tou").overview()["kwh"]
