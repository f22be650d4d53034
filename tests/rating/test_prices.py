from decimal import Decimal

import pytest

from tests.support.scenario import CATALOG, Scenario, account, reading, steady, tick
from tests.support.tariff_files import FLAT, catalog_of

JULY = "2024-07-01"
BLOCKS = FLAT.replace("Energy, rate: 0.10", "Energy, blocks: [{size: 100, rate: 0.10}, {rate: 0.20}]")
MINIMUM = f"{FLAT}          - {{kind: minimum, code: minimum, description: Minimum, amount: 50}}"
RATCHET = FLAT.replace("charges:", "demands: {peak: {ratchet: {cycles: 3, share: 0.5}, floor: 2}}\n        charges:")
RATCHET += "          - {kind: demand, code: demand, description: Demand, demand: peak, rate: 7}"


def prices(home):
    before = dict(home.store)
    found = home.engine.view("A").prices()
    assert home.store == before
    return found


def distinct(home, *names):
    return list(dict.fromkeys(tuple(hour[name] for name in names) for hour in prices(home)["hours"]))


def test_each_hour_has_its_periods_price_with_the_surcharges():
    home = Scenario(account("ssvec/RT", JULY), reading(JULY, [0.25] * 42))
    hours = prices(home)["hours"]
    assert (len(hours), hours[0]["start"], hours[-1]["start"]) == (
        48,
        f"{JULY}T10:00:00-07:00",
        "2024-07-03T09:00:00-07:00",
    )
    # Schedule RT, with REST at 0.00988 and DSM at 0.00027.
    assert distinct(home, "period", "price", "demand_kw") == [
        ("off_peak", "0.088423", None),
        ("on_peak", "0.225053", None),
    ]
    assert sum(hour["period"] == "on_peak" for hour in hours) == 12


def test_rest_drops_out_at_its_cap_until_the_next_cycle_and_tax_is_exact():
    tax = {"type": "adjustment", "utility": "ssvec", "name": "tax", "from": JULY, "rate": "0.1"}
    home = Scenario(tax, account("ssvec/R", JULY), reading(JULY, [10.01] * 30, 1440))
    # (0.113581 + 0.00027) x 1.1, and then with 0.00988.
    assert [hour["price"] for hour in prices(home)["hours"]] == ["0.125236"] * 24 + ["0.136104"] * 24


def test_a_daily_cap_starts_again_at_midnight():
    home = Scenario(account("ssvec/RPS", JULY), reading(JULY, [1] * 20, 60))
    today, tomorrow = (Decimal(prices(home)["hours"][hour]["price"]) for hour in (3, 4))
    assert tomorrow - today == Decimal("0.00988")


@pytest.mark.parametrize(
    ("tariff", "kwh", "price"),
    [(BLOCKS, 99, "0.1"), (BLOCKS, 99.5, "0.15"), (BLOCKS, 100, "0.2"), (MINIMUM, 20.033, "0"), (MINIMUM, 200, "0.1")],
)
def test_blocks_and_minimums_go_by_the_use_so_far(tmp_path, tariff, kwh, price):
    home = Scenario(account("test/flat", JULY), reading(JULY, [kwh], 1440), catalog=catalog_of(tmp_path, tariff))
    assert distinct(home, "price") == [(price,)]


def test_a_banked_kwh_costs_only_its_surcharge():
    home = Scenario(account("ssvec/R", JULY, riders=["ssvec/NM-1"]), reading(JULY, [5], 1440, kwh_received=[50]))
    assert distinct(home, "price") == [("0.00988",)]


def test_demand_matters_on_peak_only_and_above_the_peak_so_far():
    home = Scenario(account("srp/E-27", JULY, attributes={"service_amps": 200}), *steady(JULY, "2024-07-02", 1.05))
    assert distinct(home, "period", "demand_kw", "demand_price") == [
        ("off_peak", None, None),
        ("on_peak", "4.2", "17.51"),
    ]
    assert prices(home)["demand_kw"] == "4.2"


def test_a_floor_and_a_ratchet_raise_the_demand_that_is_free(tmp_path):
    home = Scenario(account("test/flat", JULY), reading(JULY, [0.25]), catalog=catalog_of(tmp_path, RATCHET))
    assert distinct(home, "demand_kw", "demand_price") == [("2", "7.00")]
    home.send(reading("2024-07-31", [3] * 4))
    assert distinct(home, "demand_kw") == [("12",), ("6",)]


def test_the_hours_follow_the_clock_and_end_with_the_service():
    home = Scenario(account("ssvec/R", JULY), reading(JULY, [1]), tick("2024-07-09T18:20"), catalog=CATALOG)
    home.send({"type": "close", "account_id": "A", "on": "2024-07-10"})
    assert [hour["start"][11:16] for hour in prices(home)["hours"]] == [f"{hour}:00" for hour in range(18, 24)]
    home.send(tick("2024-07-10"))
    assert prices(home) is None
