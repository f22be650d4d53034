"""The API and the business gauges through a rebalance, a crash and a lost disk."""

import shutil
from decimal import Decimal

import pytest

from streams.kafka import topics
from tests.support.kafka import wait_until
from tests.support.scenario import reading
from tests.support.served import BEARER, EVENTS, MARKUP, TOKEN, answer, path_of

ACCOUNTS = sorted(event["account_id"] for event in EVENTS if event["type"] == "account")


def check(workers, bills):
    wait_until(lambda: all(worker.get("/api/fleet", BEARER)[0] == 200 for worker in workers), "every partition")
    total = sum(Decimal(bill["total"]) for bill in bills.values())
    for worker in workers:
        assert {account: answer(worker, path_of(account, "/bill")) for account in ACCOUNTS} == bills
        assert [row["account_id"] for row in answer(worker, "/api/accounts")["accounts"]] == ACCOUNTS
        assert answer(worker, "/api/fleet")["total"] == str(total)
        assert [alert["account_id"] for alert in answer(worker, "/api/reviews")["reviews"]] == [MARKUP]
        assert {worker.get(path_of(f"nobody-{number}"), BEARER)[0] for number in range(8)} == {404}

    def gauge(name, **labels):
        return sum(worker.metric(f"tallywatt_{name}", **labels) for worker in workers)

    assert (gauge("accounts"), gauge("prepaid_accounts", state="active")) == (len(ACCOUNTS), 1)
    assert gauge("accounts_to_review") == 1
    assert gauge("billed_to_date_dollars") == pytest.approx(float(total))
    assert gauge("energy_to_date_kwh", utility="ssvec", plan="ssvec/RT", period="on_peak") == 98
    assert gauge("billed_to_date_dollars", plan="ssvec/RT", period="on_peak") == 21.06
    assert gauge("rest_to_date_dollars", plan="ssvec/R") == 0.99


def standing_bills(kafka):
    kafka.settle()
    return {bill["account_id"]: bill for bill in kafka.read(topics.BILLS_TO_DATE)}


def test_any_worker_answers_and_the_gauges_add_up(needs_apache_kafka, kafka, new_worker):
    first, second = (new_worker(web_token=TOKEN, session_timeout_seconds=6) for _ in range(2))
    kafka.publish(EVENTS)
    first.start().wait_ready()
    check([first], standing_bills(kafka))

    second.start().wait_ready()
    wait_until(lambda: second.metric("tallywatt_accounts"), "the second worker to have accounts")
    kafka.publish(reading("2024-07-01", [0], account=account) for account in ACCOUNTS if account.startswith("Vacant"))
    kafka.publish([reading("2024-07-05", [10], account="tou")])
    bills = standing_bills(kafka)
    check([first, second], bills)
    assert 0 < first.metric("tallywatt_accounts") < len(ACCOUNTS)

    def statuses(worker):
        return {worker.get(path_of(account, "/bill"), BEARER)[0] for account in ACCOUNTS}

    second.kill()
    assert statuses(first) == {200, 503}
    assert {first.get(path, BEARER)[0] for path in ("/api/fleet", "/api/accounts", "/api/reviews")} == {503}

    shutil.rmtree(second.data_dir)
    second.start()
    seen = set()
    wait_until(lambda: seen.update(now := statuses(second)) or now == {200}, "the lost disk to be rebuilt", every=0)
    assert seen - {0} == {200, 503}
    check([first, second], bills)
