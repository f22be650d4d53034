"""Input topics that were deleted and made again, that expired unread, or that grew."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from streams.kafka import topics
from tests.streams.cluster.support import (
    HOLD,
    balance,
    disconnected,
    enrolled,
    expire,
    grow,
    last_words,
    living_on,
    payment,
    replace,
    running_out,
)
from tests.support.kafka import wait_until
from tests.support.scenario import tick


def test_no_payment_is_skipped_on_a_topic_that_was_made_again(kafka, new_worker):
    kafka.publish(enrolled("A"))
    with new_worker() as worker:
        kafka.settle()
    before = Decimal(balance(kafka, "A"))
    replace(kafka, topics.ACCOUNT_EVENTS)
    kafka.publish([payment("A", number, "100.00") for number in (1, 2, 3)])
    worker.start().wait_ready()
    kafka.settle()
    assert Decimal(balance(kafka, "A")) == before + 300
    assert "was deleted and made again; going on from 0" in worker.log


def test_after_a_topic_is_replaced_nobody_is_disconnected_until_an_operator_has_looked(kafka, new_worker):
    kafka.publish(enrolled("held", "unpaid"))
    worker = new_worker().start().wait_ready()
    kafka.settle()
    replace(kafka, topics.UTILITY_EVENTS)
    kafka.publish([HOLD, *running_out("held", "unpaid")])
    assert "topic utility.events was deleted and made again; start the worker again" in last_words(worker)

    worker.start().wait_ready()
    kafka.settle()
    assert Decimal(balance(kafka, "unpaid")) < 0
    assert disconnected(kafka) == []
    assert worker.metric("tallywatt_input_gaps") == 2
    assert "nobody is disconnected" in worker.log
    worker.stop()

    worker.settings["input_checked_at"] = datetime.now(UTC).isoformat()
    worker.start()
    wait_until(lambda: disconnected(kafka), "the disconnection")
    kafka.settle()
    assert disconnected(kafka) == ["unpaid"]
    assert worker.metric("tallywatt_input_gaps") == 0


@pytest.mark.parametrize("topic", [topics.ACCOUNT_EVENTS, topics.UTILITY_EVENTS])
def test_input_that_expired_unread_stops_disconnections_on_every_partition(kafka, new_worker, topic):
    """What is lost is the member's payment, sent to another partition than the member's, or the hold."""
    member = living_on(1)
    kafka.publish(enrolled(member))
    with new_worker(input_checked_at="2024-01-01T00:00:00Z") as worker:
        kafka.settle()
    kafka.put(topic, 0, [payment(member, 1, "100.00") if topic == topics.ACCOUNT_EVENTS else HOLD | {"area": member}])
    expire(kafka, topic, 0)
    # The second tick is applied only after any disconnection that the first called for.
    kafka.publish([*running_out(member), tick("2024-07-05")])
    worker.start().wait_ready()
    kafka.settle()
    assert Decimal(balance(kafka, member)) < 0
    assert disconnected(kafka) == []
    assert worker.metric("tallywatt_input_gaps") > 0


def test_a_hold_on_a_new_partition_of_utility_events_is_read_before_any_disconnection(kafka, new_worker):
    kafka.publish(enrolled("held", "unpaid"))
    worker = new_worker().start().wait_ready()
    kafka.settle()
    grow(kafka, [topics.UTILITY_EVENTS], 3)
    kafka.put(topics.UTILITY_EVENTS, 2, [HOLD])
    *readings, end_of_day = running_out("held", "unpaid")
    kafka.publish(readings)
    kafka.put(topics.UTILITY_EVENTS, 0, [end_of_day])
    wait_until(lambda: disconnected(kafka), "the disconnection")
    assert disconnected(kafka) == ["unpaid"]
    kafka.settle()
    assert disconnected(kafka) == ["unpaid"]
    assert worker.metric("tallywatt_partition_restarts_total") == 0
