"""A test's view of the topics: sending, waiting for the workers, and reading what they wrote."""

import asyncio
import json
import tempfile
from collections import defaultdict

from rating.events.parse import parse
from streams.kafka import admin, client, sending, topics
from streams.kafka.publisher import publisher
from streams.settings import Settings
from streams.worker.changelog import CHECKPOINT
from tests.support.commands import json_lines, run

OUTPUTS = (topics.BILLS_TO_DATE, topics.FINAL_BILLS, topics.BALANCES, topics.ALERTS, topics.DEAD_LETTERS)


def encode(event):
    return event if isinstance(event, bytes | None) else json.dumps(event).encode()


def rate(events):
    """The outputs of `tallywatt rate` for these events."""
    with tempfile.NamedTemporaryFile(suffix=".jsonl", buffering=0) as file:
        file.write(b"\n".join(map(encode, events)))
        done = run("rate", file.name)
    assert done.exit_code in (0, 1), done.stderr
    return json_lines(done)


def standing(outputs):
    """What a consumer ends with: the highest revision of each bill and balance, and the set of alert ids."""
    bills, balances, alerts = {}, {}, set()
    for output in sorted(outputs, key=lambda output: output.get("revision", 0)):
        told = {name: value for name, value in output.items() if name != "revision"}
        if "replaces" in told:
            told["replaces"] = {**told["replaces"], "revision": None}
        if output["type"] == "bill":
            bills[output["account_id"], output["period_start"]] = told
        elif output["type"] == "balance":
            balances[output["account_id"]] = output["balance"]
        elif output["type"] == "alert":
            alerts.add(output["alert_id"])
    return bills, balances, alerts


class Topics:
    """Each method runs its own event loop, so call them from plain tests."""

    def __init__(self, address, **settings):
        self.address = address
        self.settings = Settings(broker=address, broker_wait_seconds=60, **settings)

    def create(self):
        return asyncio.run(admin.prepare(self.settings))

    def administer(self, action):
        """The result of `await action(admin_client)`."""

        async def act():
            async with client.admin(self.settings) as opened:
                return await action(opened)

        return asyncio.run(act())

    def delete_all(self):
        own = {self.settings.prefix + name for name in topics.ALL}

        async def delete(opened):
            while found := [name for name in await opened.list_topics() if name in own]:
                await opened.delete_topics(found)

        self.administer(delete)

    def publish(self, events):
        """Dictionaries or JSON bytes, each to its right topic and partition."""

        async def act():
            async with publisher(self.settings) as kafka:
                for raw in map(encode, events):
                    await kafka.send(parse(raw), raw)

        asyncio.run(act())

    def put(self, topic, partition, values, key=None, transaction=None):
        """Anything, anywhere. `transaction` is "commit" or "abort"."""
        self.put_records(topic, partition, [(key, encode(value)) for value in values], transaction)

    def put_records(self, topic, partition, records, transaction=None):
        async def act():
            async with sending.new_producer(self.settings, transaction and "test-head-end") as producer:
                if transaction:
                    await producer.begin_transaction()
                await sending.send(producer, {(topic, partition): records})
                if transaction:
                    await getattr(producer, f"{transaction}_transaction")()

        asyncio.run(act())

    def records(self, *names):
        """Every committed record, in order within each partition."""

        async def act():
            partitioning = await admin.prepare(self.settings)
            async with client.reader(self.settings) as consumer:
                ends = await consumer.end_offsets(partitioning.of(*names))
                found = defaultdict(list)
                consumer.assign(list(ends))
                while [tp for tp, end in ends.items() if await consumer.position(tp) < end]:
                    for tp, batch in (await consumer.getmany(timeout_ms=50)).items():
                        found[tp] += batch
                return [record for tp in ends for record in found[tp]]

        return asyncio.run(act())

    def read(self, *names):
        """The events on these topics, or on all output topics."""
        return [json.loads(record.value) for record in self.records(*names or OUTPUTS)]

    def settle(self, seconds=90, quiet=0.7):
        """Waits until the workers have committed all input, ticks too, and then have been still for `quiet` seconds."""

        async def act():
            partitioning = await admin.prepare(self.settings)
            inputs = partitioning.of(*topics.PARTITIONED_INPUTS, topics.UTILITY_EVENTS)
            async with client.reader(self.settings) as consumer, client.reader(self.settings) as asker:
                checkpoints, changelog = {}, partitioning.of(topics.CHANGELOG)
                consumer.assign(changelog)
                for tp, end in (await asker.end_offsets(changelog)).items():
                    # A checkpoint ends each transaction, and only aborted ones can follow the last.
                    consumer.seek(tp, max(0, end - 200))
                while True:
                    fetched = await consumer.getmany(timeout_ms=quiet * 1000)
                    for tp, batch in fetched.items():
                        for record in batch:
                            if record.key == CHECKPOINT.prefix:
                                checkpoints[tp.partition] = CHECKPOINT.decode(record.value)
                    if not fetched and len(checkpoints) == partitioning.partitions:
                        ends = await asker.end_offsets(inputs)
                        if all(_has_applied(number, one, ends) for number, one in checkpoints.items()):
                            return

        asyncio.run(asyncio.wait_for(act(), seconds))


def _has_applied(number, checkpoint, ends):
    return all(
        (checkpoint.ticks if topics.plain(topic) == topics.UTILITY_EVENTS else checkpoint.positions).get(
            f"{topic}/{partition}", 0
        )
        >= end
        for (topic, partition), end in ends.items()
        if partition == number or topics.plain(topic) == topics.UTILITY_EVENTS
    )
