"""The cases in tests/field/safety, whose results were model-worked from the books and rules apart from this engine."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from tests.support.scenario import Scenario

CASES = Path(__file__).parents[1] / "field" / "safety"


@pytest.mark.parametrize("want", json.loads((CASES / "expected.json").read_text()), ids=lambda want: want["file"])
def test_nobody_loses_power_or_money(want):
    scenario = Scenario()
    outputs = scenario.attempt(*(CASES / want["file"]).read_bytes().splitlines()) + scenario.engine.drain_waiting()
    assert any(output["type"] == "rejected" for output in outputs) == want.get("refused", False)
    kinds = {alert["kind"] for alert in scenario.alerts()}
    assert kinds >= set(want.get("alerts", ()))
    assert kinds.isdisjoint(want.get("no_alerts", ()))
    found = scenario.balance() | {"kwh": f"{sum(Decimal(bill['kwh']) for bill in scenario.bills().values())}"}
    keys = want.keys() & {"kwh", "balance", "state", "debt", "customer_id"}
    assert {key: found[key] for key in keys} == {key: want[key] for key in keys}
