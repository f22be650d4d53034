"""Measuring a period straight from its block gives what its timeline does."""

import random
from datetime import timedelta

import pytest

from rating.bill import measuring
from tests.support.scenario import Scenario, account, instant, reading, tick

pytestmark = pytest.mark.slow

PLANS = [
    ("ssvec/RT", {}),
    ("ssvec/RPS", {}),
    ("ssvec/P", {}),
    ("srp/E-27", {"service_amps": 200}),
    ("srp/E-15", {"service_amps": 200}),
    ("srp/E-61", {"power_factor_adjustment": True}),
]


def long_readings(rng):
    """Forty days in a few pieces. Some hold a day of zeros, a spike or an impossible value."""
    minutes, time, size = rng.choice([5, 15, 15, 60]), instant("2024-06-01"), rng.choice([1, 40])
    channels = ["kwh", *rng.sample(["kwh_received", "kvarh"], rng.randrange(3))]
    for days in (12, 18, 10):
        count = days * 1440 // minutes
        values = {name: [rng.randrange(900) * size / 1000 for _ in range(count)] for name in channels}
        fault, at = rng.choice([[], [], [0] * (2880 // minutes), [60 * size], [90000]]), rng.randrange(count // 2)
        values["kwh"][at : at + len(fault)] = fault
        yield reading(time, values.pop("kwh"), minutes, **values)
        time += timedelta(days)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("tariff", "attributes"), PLANS)
def test_the_outputs_are_the_same(tariff, attributes, seed, monkeypatch):
    readings = long_readings(random.Random(f"{seed} {tariff}"))
    events = [account(tariff, "2024-06-01", attributes=attributes), *readings, tick("2024-08-10")]
    straight, results = measuring.measure_unbroken, []
    monkeypatch.setattr(measuring, "measure_unbroken", lambda *args: results.append(straight(*args)) or results[-1])
    outputs = Scenario(*events).outputs
    assert any(results)
    monkeypatch.setattr(measuring, "measure_unbroken", lambda *_: None)
    assert outputs == Scenario(*events).outputs
