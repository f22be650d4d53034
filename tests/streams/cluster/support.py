"""What an administrator does to a cluster, and two prepaid members to whom it matters."""

from aiokafka import TopicPartition
from aiokafka.admin import NewPartitions, NewTopic, RecordsToDelete

from streams.kafka import topics
from tests.support.kafka import wait_until
from tests.support.scenario import account, instant, steady, tick

START, END = "2024-07-01", "2024-07-04"
HOLD = {
    "type": "hold",
    "utility": "ssvec",
    "area": "held",
    "from": instant(START).isoformat(),
    "until": instant("2024-07-10").isoformat(),
}


def living_on(wanted, partitions=2, stem="member"):
    """An account id that belongs on this partition."""
    names = (f"{stem}-{number}" for number in range(100))
    return next(name for name in names if topics.partition_for(name.encode(), partitions) == wanted)


def payment(name, number, amount):
    at = instant(START).isoformat()
    return {"type": "payment", "account_id": name, "payment_id": f"{name}-{number}", "at": at, "amount": amount}


def enrolled(*names):
    """Each has $50, and is alone in an area of the same name."""
    terms = [account("ssvec/RPS", START, name, area=name) for name in names]
    return [*terms, *(payment(name, 0, "50.00") for name in names), tick(START)]


def running_out(*names):
    """720 kWh at over 11 cents use up the $50."""
    return [*(one for name in names for one in steady(START, END, 2.5, account=name)), tick(END)]


def disconnected(kafka):
    return sorted(alert["account_id"] for alert in kafka.read(topics.ALERTS) if alert["kind"] == "disconnect")


def balance(kafka, name):
    return [one["balance"] for one in kafka.read(topics.BALANCES) if one["account_id"] == name][-1]


def counts(kafka):
    return {one["topic"]: len(one["partitions"]) for one in kafka.administer(lambda admin: admin.describe_topics())}


def create(kafka, name, partitions, **configs):
    kafka.administer(lambda admin: admin.create_topics([NewTopic(name, partitions, 1, topic_configs=configs)]))
    wait_until(lambda: counts(kafka).get(name) == partitions, name)


def replace(kafka, name):
    partitions = counts(kafka)[name]
    kafka.administer(lambda admin: admin.delete_topics([name]))
    create(kafka, name, partitions, **{"retention.ms": "-1"})


def grow(kafka, names, partitions):
    kafka.administer(lambda admin: admin.create_partitions({name: NewPartitions(partitions) for name in names}))
    wait_until(lambda: {counts(kafka)[name] for name in names} == {partitions}, "the new partitions")


def expire(kafka, name, partition):
    """As retention would, to every record that is there."""
    kafka.administer(lambda admin: admin.delete_records({TopicPartition(name, partition): RecordsToDelete(-1)}))


def last_words(worker):
    """The one line with which the worker refuses to go on."""
    assert worker.process.wait(30) == 2
    assert "Traceback" not in worker.log
    return worker.log.splitlines()[-1]
