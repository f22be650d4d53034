"""The cases in tests/acceptance, whose bills were model-worked from the books apart from this engine."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from tests.support.scenario import Scenario

CASES = Path(__file__).parents[1] / "acceptance"


@pytest.mark.parametrize("suite", ["first-bills", "adjustments", "tariff-books", "disorder"])
def test_bills_are_right_to_the_cent(suite):
    scenario = Scenario(*(CASES / f"{suite}.jsonl").read_bytes().splitlines())
    for expected in json.loads((CASES / f"{suite}.expected.json").read_text()):
        name = expected["account_id"]
        bill = scenario.bill(expected["period_start"], name)
        assert abs(Decimal(bill["total"]) - Decimal(expected["total"])) <= Decimal(expected.get("slack", 0)), name
        assert sum(Decimal(line["amount"]) for line in bill["lines"]) == Decimal(bill["total"]), name
        assert bill["status"] == "final", name
        if "balance" in expected:
            assert Decimal(scenario.balance(name)["balance"]) == Decimal(expected["balance"]), name
