"""Topics that somebody else made, and the limits of somebody else's brokers."""

import json
import random
from base64 import b64encode

from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType

from streams.kafka import topics
from tests.streams.cluster.secured import MESSAGE_BYTES
from tests.streams.cluster.support import counts, create, last_words, living_on
from tests.support.kafka import wait_until
from tests.support.scenario import account, reading
from tests.support.topics import Topics
from tests.support.workers import Worker, tallywatt


def noise(size):
    """Text that compresses by only a quarter."""
    return b64encode(random.Random(size).randbytes(size))[:size].decode()


def limit(kafka, name, size, **others):
    config = ConfigResource(ConfigResourceType.TOPIC, name, {"max.message.bytes": str(size), **others})
    kafka.administer(lambda admin: admin.alter_configs([config]))


def letters(address):
    return [json.loads(line) for line in tallywatt("dead-letters", "list", broker=address).stdout.split("\n")[:-1]]


def test_a_topic_that_a_consumer_made_decides_nothing_in_silence(kafka, new_worker):
    kafka.delete_all()
    create(kafka, topics.FINAL_BILLS, 1)
    assert "bills.final has 1, and 12 are needed" in last_words(new_worker(partitions=12).start())
    assert counts(kafka).keys().isdisjoint(set(topics.ALL) - {topics.FINAL_BILLS})

    worker = new_worker(partitions=1).start().wait_ready()
    assert "topic bills.final should keep its records for ever, but has retention.ms=604800000" in worker.log
    done = tallywatt("doctor", broker=kafka.address, partitions=12)
    assert done.returncode == 0
    assert "kafka-configs.sh --alter --topic bills.final --add-config retention.ms=-1" in done.stdout
    assert "TALLYWATT_PARTITIONS is 12, but the topics have 1 partitions" in done.stdout
    assert "fewer than 3 replicas" in done.stdout


def test_no_record_stops_a_partition_on_a_broker_with_a_small_limit(secured, tmp_path):
    kafka = Topics(secured.address)
    name = living_on(0, 4, "large")
    junk = random.Random(1).randbytes(200_000)
    # They fit their topic once compressed, and wait in the state for their account.
    early = [reading(f"2024-07-01T0{hour}:00", [2**hour], account=name, note=noise(300_000 + hour)) for hour in (0, 1)]
    with Worker(secured.address, tmp_path / "first", forked=True) as worker:
        for value in (b"x" + junk, *early):
            kafka.put(topics.READINGS, 0, [value], key=name.encode())
        kafka.settle(seconds=20)
        assert worker.metric("tallywatt_partition_restarts_total") == 0
    assert b64encode(b"x" + junk).decode() in [letter.get("original_base64") for letter in letters(secured.address)]

    with Worker(secured.address, tmp_path / "rebuilt", forked=True):
        kafka.publish([account("ssvec/R", "2024-07-01", name)])
        kafka.settle()
    assert float([bill for bill in kafka.read(topics.BILLS_TO_DATE) if bill["account_id"] == name][-1]["kwh"]) == 3
    stored = {record.key: record.value for record in kafka.records(topics.CHANGELOG)}
    parts = [value for key, value in stored.items() if key.startswith(b"\0part/")]
    assert parts == [None] * 4
    assert kafka.create().limit(topics.CHANGELOG) == MESSAGE_BYTES

    events = [reading("2024-07-02", [1], account=name, note=noise(400_000)), reading("2024-07-03", [1], account=name)]
    done = tallywatt("publish", "-", input="\n".join(map(json.dumps, events)), broker=secured.address)
    assert done.returncode == 1
    assert f"too many for meter.readings, whose max.message.bytes is {MESSAGE_BYTES}" in done.stderr
    assert "Sent 1 event" in done.stderr


def test_limits_that_are_lowered_under_a_worker_show_as_lag_and_cost_one_restart(kafka, new_worker):
    worker, name = new_worker().start().wait_ready(), living_on(0)
    limit(kafka, topics.REROUTED, 40_000)
    limit(kafka, topics.BILLS_TO_DATE, 40_000, **{"cleanup.policy": "compact"})
    astray = reading("2024-07-01", [1], account=name, note=noise(100_000))
    kafka.put(topics.READINGS, 1, [astray])
    wait_until(lambda: worker.metric("tallywatt_partition_restarts_total"), "the refused commit")
    wait_until(lambda: worker.metric("tallywatt_consumer_lag") == 1, "the lag", 3)
    kafka.settle(seconds=20)
    assert worker.metric("tallywatt_partition_restarts_total") == 1
    assert [(one["cause"], json.loads(one["original"])) for one in letters(kafka.address)] == [("too_large", astray)]

    fees = [
        {"type": "charge", "account_id": name, "charge_id": f"{n}", "on": "2024-07-01", "amount": "1.00"}
        | {"description": noise(400 + n)}
        for n in range(80)
    ]
    kafka.publish([account("ssvec/R", "2024-07-01", name), *fees])
    kafka.settle(seconds=20)
    last = json.loads(letters(kafka.address)[-1]["original"])
    assert sum(line["amount"] == "1.00" for line in last["lines"]) == 80
