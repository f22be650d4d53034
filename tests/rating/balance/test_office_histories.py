"""Whatever moves and corrections an office sends, money is conserved and the head-end knows who has power."""

import random
from collections import Counter
from datetime import timedelta
from decimal import Decimal

import pytest

from tests.support.prepaid import NO_DOUBTS, START, Member, charge, close, payment
from tests.support.scenario import account, instant, reading, tick

NAMES = [None, None, "ann", "bob", "cy"]


def events(rng):
    now, dates = instant(START), [START]

    def near():
        dates.append(str((now + timedelta(rng.randint(-4, 3))).date()))
        return dates[-1]

    def named():
        return {"customer_id": name} if (name := rng.choice(NAMES)) else {}

    def corrects():
        return {"replaces": rng.choice(dates)} if rng.random() < 0.3 else {}

    for index in range(25):
        match rng.choice(["day", "day", "day", "weeks", "pay", "pay", "account", "account", "close", "charge"]):
            case "day":
                yield reading(now, [rng.choice([10, 300])], 1440)
                yield tick(now := now + timedelta(1))
            case "weeks":
                yield tick(now := now + timedelta(rng.choice([1, 11])))
            case "pay":
                yield payment(60, now - timedelta(rng.randrange(3)), str(index)) | named()
            case "account":
                tariff = rng.choice(["ssvec/RPS", "ssvec/RPS", "ssvec/R"])
                yield account(tariff, rng.choice([near(), near(), rng.choice(dates)]), **named(), **corrects())
            case "close":
                yield close(rng.choice([near(), rng.choice(dates)]), **named(), **corrects())
            case "charge":
                yield charge(7, near(), **named())


def has_power(member):
    told = [
        each["kind"] for each in member.alerts() if each["kind"] in ("activated", "reconnect", "disconnect", "closed")
    ]
    return told[-1] in ("activated", "reconnect")


def check(seed):
    rng = random.Random(seed)
    member = Member(catalog=NO_DOUBTS, **rng.choice([{}, {"customer_id": "ann"}]))
    for event in events(rng):
        member.attempt(event)
        changes = [change for balance in member.of_type("balance") for change in balance["changes"]]
        charged = sum(Decimal(each["amount"]) for each in changes if each["cause"] in ("charge", "correction"))
        billed = sum(Decimal(bill["total"]) for bill in member.bills().values() if bill["tariff"] == "ssvec/RPS")
        assert charged == -billed, (seed, event)
        paid = Counter()
        for each in (each for each in changes if each["cause"] in ("payment", "transfer")):
            paid[each["reference"]] += Decimal(each["amount"])
        assert set(paid.values()) <= {50, 60}, (seed, event)
        if credit := member.engine.view("A").credit():
            assert member.balance()["revision"] == credit["revision"], (seed, event)
            # The head-end is not told when a postpaid customer leaves.
            if credit["state"] not in ("pending", "closed"):
                assert has_power(member) == (credit["state"] in ("active", "postpaid")), (seed, event)
    ids = [
        each["alert_id"]
        for each in member.alerts()
        if each["kind"] in ("activated", "reconnect", "disconnect", "closed")
    ]
    assert len(ids) == len(set(ids)), seed
    assert all(Decimal(alert["balance"]) <= 0 for alert in member.alerts("disconnect")), seed
    return {alert.get("check", alert["kind"]) for alert in member.alerts()}


@pytest.mark.slow
def test_any_history_of_moves_and_corrections():
    seen = set().union(*map(check, range(40)))
    assert seen >= {"disconnect", "disconnect_notice", "reconnect", "closed", "postpaid", "no_effect", "refund_due"}
