"""The order in which topics happen to be read decides nothing: not a disconnection, and not the close of a cycle."""

import random
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from streams.kafka import topics
from tests.support.kafka import wait_until
from tests.support.scenario import account, reading, steady, tick

DAYS = ("2024-07-01", "2024-07-04")
TAX = {"type": "adjustment", "utility": "ssvec", "name": "tax", "from": "2024-07-01", "rate": "0.05"}


def away(name):
    return (topics.partition_for(name.encode(), 4) + 1) % 4


def payment(name, number, amount):
    at = "2024-07-01T00:00:00-07:00"
    return {"type": "payment", "account_id": name, "payment_id": f"{name}-{number}", "at": at, "amount": amount}


def test_payments_and_holds_in_a_backlog_are_applied_before_any_disconnection(kafka, new_worker):
    names = ("unpaid", "paid", "paid-astray", "held")
    worker = new_worker().start().wait_ready()
    for name in names:
        kafka.publish([account("ssvec/RPS", DAYS[0], name, area=name), payment(name, 1, "50.00")])
    kafka.publish([tick(DAYS[0])])
    kafka.settle()
    worker.stop()

    # 720 kWh at over 11 cents use up the $50. What saves an account comes last, and behind other traffic.
    kafka.publish([one for name in names for one in steady(*DAYS, 2.5, account=name)] + [tick(DAYS[1])])
    kafka.publish([payment("paid", 2, "100.00")])
    kafka.put(topics.ACCOUNT_EVENTS, away("paid-astray"), [payment("paid", 2, "100.00")] * 20_000)
    kafka.put(topics.ACCOUNT_EVENTS, away("paid-astray"), [payment("paid-astray", 2, "100.00")])
    period = {"from": "2024-07-01T00:00:00-07:00", "until": "2024-07-10T00:00:00-07:00"}
    kafka.publish([{"type": "hold", "utility": "ssvec", "area": "held", **period}])
    worker.start()

    def disconnected():
        return [alert["account_id"] for alert in kafka.read(topics.ALERTS) if alert["kind"] == "disconnect"]

    wait_until(disconnected, "the unpaid account to be disconnected")
    kafka.settle()
    assert disconnected() == ["unpaid"]
    assert worker.metric("tallywatt_alerts_total", kind="disconnect") == 1


def test_a_tick_waits_for_the_readings_before_it_even_on_other_partitions(kafka, new_worker):
    kafka.publish([account("ssvec/R", "2024-07-01")])
    filler = [reading("2024-07-01", [1])] * 20_000
    kafka.put(topics.READINGS, away("A"), filler + steady("2024-07-01", "2024-07-31", 1, minutes=60)[1:])
    kafka.publish([tick("2024-08-10")])
    new_worker().start()
    kafka.settle()
    # Had the tick gone first, the cycle would have closed short and been corrected.
    (final,) = kafka.read(topics.FINAL_BILLS)
    assert float(final["kwh"]) >= 1 + 29 * 24


def test_the_wall_clock_closes_a_cycle_only_after_the_backlog(kafka, new_worker):
    start = (datetime.now(UTC).date().replace(day=1) - timedelta(days=45)).replace(day=1)
    days = steady(start, start + timedelta(days=27), 1, minutes=60)
    kafka.publish([account("ssvec/R", start), *days[:1] * 5_000, *days])
    new_worker(clock="wall").start()
    finals = wait_until(lambda: kafka.read(topics.FINAL_BILLS), "the wall clock's tick")
    assert finals[0]["period_start"] == str(start)
    assert float(finals[0]["kwh"]) >= 27 * 24


def test_a_hold_that_began_since_the_last_wall_tick_covers_older_readings(kafka, new_worker):
    yesterday = datetime.now(ZoneInfo("America/Phoenix")).date() - timedelta(1)
    kafka.publish([account("ssvec/RPS", yesterday, name, area=name) for name in ("held", "other")])
    kafka.publish([payment(name, 0, "50.00") for name in ("held", "other")])
    new_worker(clock="wall").start()

    def newest(name):
        return ([{}] + [event for event in kafka.read(topics.BALANCES) if event["account_id"] == name])[-1]

    wait_until(lambda: all(newest(name).get("balance") == "48.82" for name in ("held", "other")), "the first tick")
    begins = (datetime.now(UTC) + timedelta(seconds=1)).replace(microsecond=0)
    span = {"from": begins.isoformat(), "until": (begins + timedelta(1)).isoformat()}
    wait_until(lambda: datetime.now(UTC) > begins, "the hold to begin")
    kafka.publish([{"type": "hold", "utility": "ssvec", "area": "held", **span}])
    kafka.publish([reading(yesterday, [500], 1440, name) for name in ("held", "other")])
    wait_until(lambda: newest("other")["state"] == "disconnected", "the other area's disconnection")
    wait_until(lambda: newest("held")["state"] != "active" or "protection" in newest("held"), "a verdict")
    assert (newest("held")["state"], newest("held").get("protection")) == ("active", "hold")


def test_terms_sent_before_a_reading_are_applied_before_it(kafka, new_worker):
    # Padding that does not compress, so that it takes several fetches to reach the account.
    taxes = [{**TAX, "note": random.Random(n).randbytes(5000).hex()} for n in range(400)]
    others = [{**account("ssvec/R", "2024-07-01", "other"), "note": tax["note"]} for tax in taxes]
    kafka.create()
    kafka.put(topics.ACCOUNT_EVENTS, topics.partition_for(b"A", 4), [*others, account("ssvec/R", "2024-07-01")])
    kafka.publish([*taxes, {**TAX, "rate": "0.07"}, reading("2024-07-01", [1])])
    worker = new_worker().start()
    kafka.settle()
    assert worker.metric("tallywatt_readings_total", outcome="waiting") == 0
    first = next(bill for bill in kafka.read(topics.BILLS_TO_DATE) if float(bill["kwh"]))
    assert [float(line["rate"]) for line in first["lines"] if line["code"] == "tax"] == [0.07]
