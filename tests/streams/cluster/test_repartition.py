"""Partitions added under the state, and the way to more of them."""

import json
from base64 import b64decode
from collections import Counter

import pytest

from streams.kafka import topics
from streams.worker.changelog import CHECKPOINT
from tests.release import surface
from tests.streams.chaos import traffic
from tests.streams.cluster.support import balance, enrolled, grow, last_words, living_on, payment
from tests.support.served import answer
from tests.support.topics import Topics, rate, standing
from tests.support.workers import tallywatt


def repartition(kafka, prefix, partitions=3):
    """The command's result, and the new topics."""
    done = tallywatt("repartition", "--to-prefix", prefix, "--partitions", partitions, broker=kafka.address)
    return done, Topics(kafka.address, prefix=prefix)


def test_added_partitions_are_refused_by_name_and_the_payment_sent_to_one_is_not_lost(kafka, new_worker):
    member = living_on(3, 4)
    kafka.publish(enrolled(member))
    worker = new_worker().start().wait_ready()
    kafka.settle()
    before = float(balance(kafka, member))
    grow(kafka, topics.ALL, 4)
    kafka.publish([payment(member, 1, "500.00")])
    assert "went from 2 to 4 partitions; move the state to new topics with `tallywatt repartition`" in last_words(
        worker
    )
    assert "was written for 2 partitions, and the topics have 4" in last_words(worker.start())
    assert "was written for 2 partitions" in tallywatt("doctor", broker=kafka.address).stdout

    done, moved = repartition(kafka, "grown.", 4)
    assert done.returncode == 0, done.stderr
    with new_worker(prefix="grown.") as worker:
        moved.settle()
        assert worker.metric("tallywatt_input_gaps") == 0
    assert float(balance(moved, member)) == before + 500
    assert kafka.read(topics.DEAD_LETTERS) == moved.read(topics.DEAD_LETTERS) == []


def test_a_fleet_goes_on_after_a_move_as_if_there_had_been_none(kafka, new_worker):
    days = [traffic.events_of(day, seed=1) for day in range(5)]
    with new_worker() as old_worker:
        for day in days[:2]:
            kafka.publish(day)
            kafka.settle(quiet=0.2)
        done, _ = repartition(kafka, "moved.")
        assert (done.returncode, "stop them all first" in done.stderr) == (2, True)
    kafka.publish(days[2])
    done, moved = repartition(kafka, "moved.")
    assert "Accounts moved and checked: 60, over 3 partitions" in done.stderr
    assert f"not yet rated: {len(days[2]):,}." in done.stderr
    assert standing(moved.read(topics.BALANCES)) == standing(kafka.read(topics.BALANCES))
    assert "was moved by `tallywatt repartition`; set TALLYWATT_PREFIX=moved." in last_words(old_worker.start())

    with new_worker(prefix="moved."):
        moved.settle(quiet=0.2)
        # A sender that was not told of the move.
        kafka.publish(days[3])
        assert f"not yet rated: {len(days[3]):,}." in repartition(kafka, "moved.")[0].stderr
        moved.settle(quiet=0.2)
        moved.publish(days[4])
        moved.settle()
    before, after = kafka.read(), moved.read()
    assert standing(before + after) == standing(rate([event for day in days for event in day]))
    # A revision that began again would lose to the old one, above. None is given to two different bills.
    bills = {json.dumps(one): one for one in before + after if one["type"] == "bill"}.values()
    assert len({(one["account_id"], one["period_start"], one["revision"]) for one in bills}) == len(bills)
    alerts = Counter(output["alert_id"] for output in before + after if output["type"] == "alert")
    assert set(alerts.values()) == {1}
    assert sum(output["type"] == "rejected" for output in before + after) == len(days)
    assert "has been moved to the prefix 'moved.'" in repartition(kafka, "elsewhere.")[0].stderr


@pytest.fixture
def released_state(kafka):
    """As release 616c765 left it, on two partitions."""
    sample = json.loads((surface.FOLDER / "616c765.changelog.json").read_text())
    kafka.publish(sample["events"])
    for partition in (0, 1):
        changes = {
            b64decode(key): value and b64decode(value) for at, key, value in sample["changelog"] if at == partition
        }
        changes[CHECKPOINT.prefix] = changes.pop(CHECKPOINT.prefix)
        kafka.put_records(topics.CHANGELOG, partition, list(changes.items()))


@pytest.mark.usefixtures("released_state")
def test_state_that_does_not_say_its_partition_count_is_refused_and_moved_too(kafka, new_worker):
    grow(kafka, topics.CO_PARTITIONED, 3)
    assert "was written for 2 partitions, and the topics have 3" in last_words(new_worker().start())
    done, _ = repartition(kafka, "released.")
    assert "Accounts moved and checked: 25" in done.stderr
    with new_worker(prefix="released.") as worker:
        # Worked in tests/support/served.py.
        assert answer(worker, "/api/accounts/tou/bill")["total"] == "65.20"


@pytest.mark.usefixtures("released_state")
def test_a_key_of_no_known_kind_fails_the_move_and_no_worker_starts_on_the_half(kafka, new_worker):
    kafka.put(topics.CHANGELOG, 1, [b"\x02\x01"], key=b"\x7fmystery")
    done, _ = repartition(kafka, "half.")
    assert done.returncode == 2
    assert r"tallywatt-accounts-changelog/1 has the key b'\x7fmystery'" in done.stderr
    assert "has not finished" in last_words(new_worker(prefix="half.").start())
    assert "is not empty" in repartition(kafka, "half.")[0].stderr
