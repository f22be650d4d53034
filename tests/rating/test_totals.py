"""Totals kept by difference equal those added up from the bills and balances that were sent."""

import random
from collections import Counter
from datetime import timedelta
from decimal import Decimal

import pytest

from rating import Engine
from rating.accounts.state import RUNNING_STATE
from rating.basics.store import MemoryStore
from tests.support.scenario import CATALOG, Scenario, account, instant, reading, tick

PLANS = {"flat": "ssvec/R", "tou": "ssvec/RT", "prepaid": "ssvec/RPS", "srp": "srp/E-26"}


def traffic(seed):
    """Six weeks with gaps, corrections, payments, ticks and a change of plan."""
    draw, first = random.Random(seed), instant("2024-07-01")
    yield from (account(tariff, "2024-07-01", name) for name, tariff in PLANS.items())
    for day in range(42):
        at = first + timedelta(day)
        for name in PLANS:
            if draw.random() > 0.1:
                yield reading(at, [draw.randint(500, 2000) / 1000 for _ in range(24)], 60, name)
            if draw.random() < 0.1:
                yield reading(first + timedelta(draw.randint(0, day)), [0.7], 60, name, version=2 + day)
        if day % 9 == 0:
            yield {"type": "payment", "account_id": "prepaid", "payment_id": str(day), "at": at, "amount": "60.00"}
        if day % 4 == 0:
            yield tick(at)
        if day == 35:
            yield account("ssvec/RT", "2024-08-01", "flat")


def sent(scenario):
    sums = Counter()
    for name in PLANS:
        if bills := scenario.bills(name):
            bill = bills[max(bills)]
            tariff = bill["tariff"]
            sums["accounts", tariff] += 1
            sums["billed", tariff] += Decimal(bill["total"])
            sums["projected", tariff] += Decimal(bill.get("projected_total", bill["total"]))
            sums["rest", tariff] += Decimal(bill.get("rest", {}).get("to_date", 0))
            sums.update({("kwh", tariff, period): Decimal(kwh) for period, kwh in bill["kwh_by_period"].items()})
    if scenario.of_type("balance", "prepaid"):
        sums["balance", "ssvec"] = Decimal(scenario.balance("prepaid")["balance"])
    return sums


def kept(engine):
    sums = Counter()
    for figure, key, value in engine.totals().entries():
        if figure not in ("prepaid_accounts", "debt"):
            sums[figure, *(key if figure == "kwh" else key[:1])] += value
    return sums


@pytest.mark.parametrize("seed", range(3))
def test_after_every_event_and_after_a_restart(seed):
    scenario = Scenario()
    for event in traffic(seed):
        scenario.send(event)
        assert kept(scenario.engine) == sent(scenario)
    assert scenario.engine.totals().of("accounts") == {("srp/E-26",): 1, ("ssvec/RPS",): 1, ("ssvec/RT",): 2}
    restarted = Engine(CATALOG, MemoryStore(scenario.store))
    assert not restarted.busy
    assert kept(restarted) == sent(scenario)


def test_accounts_stored_without_figures_are_brought_in_once_and_nothing_is_sent():
    scenario = Scenario(*traffic(0))
    store = MemoryStore(scenario.store)
    for name, running in RUNNING_STATE.scan(store):
        running.figures_revision, running.bill_figures, running.wallet_figures = -1, None, None
        RUNNING_STATE.write(store, name, running)
    engine = Engine(CATALOG, store)
    assert engine.work(3) == []
    assert engine.totals() is None
    assert engine.work(3) == []
    assert kept(engine) == sent(scenario)
    assert store == scenario.store
