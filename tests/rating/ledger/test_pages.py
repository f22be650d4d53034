"""A page keeps whole watt-hours in fewer bytes, and every other value as it came."""

from decimal import Decimal

import pytest

from tests.support.scenario import Scenario, account, reading


@pytest.mark.parametrize("odd", ["0", "0.000001", "0.0015", "32.767", "32.768", "65.536"])
@pytest.mark.parametrize("kvarh", [0.25, -0.25])
def test_a_stored_day_is_billed_to_the_millionth(odd, kvarh):
    kwh = [*["30"] * 40, odd, *["30"] * 55]
    scenario = Scenario(account("srp/E-61", "2024-06-01"), reading("2024-06-01", kwh, kvarh=[kvarh] * 96))
    # Other terms have the period measured from what was stored.
    scenario.send(
        reading("2024-06-02", [1] * 96), account("srp/E-36", "2024-06-01", attributes={"meter_type": "demand"})
    )
    assert sum(map(Decimal, scenario.bill("2024-06-01")["kwh_by_period"].values())) == 95 * 30 + 96 + Decimal(odd)
