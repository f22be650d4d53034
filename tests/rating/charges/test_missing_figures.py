"""A figure that is missing is never a silent zero."""

import pytest

from rating.basics.store import MemoryStore
from tests.support.office import adjustment, dial, episode
from tests.support.scenario import Scenario, account, reading, tick
from tests.support.tariff_files import catalog_of

JULY, AUGUST = "2024-07-01", "2024-08-01"
TOTALS_ONLY = """
    amends: srp/E-65
    versions:
      - {from: 2024-07-01, source: test, charges: [{code: energy.on_peak, rate: 0.1025}]}
"""
FUEL_RENAMED = TOTALS_ONLY.replace("0.1025", "{total: 0.1025, components: {generation: 0.06, fuel: 0.0425}}")
PLANT = {"facilities_charge": 5000, "loss_factor": "1.03", "renewable_price": "0.05"}
OVERRIDE = "override", "2024-07-10T15:00", "2024-07-10T16:00"


def plant(rider, start=JULY):
    return account("srp/E-65", start, riders=[f"srp/{rider}"], attributes=PLANT)


@pytest.mark.parametrize("prices", [TOTALS_ONLY, FUEL_RENAMED])
@pytest.mark.parametrize("rider", ["market-price", "monthly-energy-index", "renewable-energy-services"])
@pytest.mark.slow
def test_a_rider_that_needs_a_component_which_a_price_lacks_is_a_fault_and_is_refused(tmp_path, prices, rider):
    catalog = catalog_of(tmp_path, prices)
    (fault,) = [fault for fault in catalog.faults() if fault.cause.startswith(f"srp/{rider} ")]
    assert ("fuel_and_purchased_power" in fault.cause, fault.file.name, fault.stops_worker) == (True, "0.yaml", False)
    scenario = Scenario(account("srp/E-65", JULY, "other", attributes=PLANT), catalog=catalog)
    assert scenario.refusal(plant(rider, "2024-01-01"))["reason"] == fault.cause


def test_such_a_price_under_an_open_account_keeps_its_bill_from_being_final(tmp_path):
    store = MemoryStore()
    Scenario(adjustment("market_price", JULY, "0.06", "srp"), plant("market-price"), store=store)
    scenario = Scenario(reading(JULY, [2400] * 31, 1440), catalog=catalog_of(tmp_path, TOTALS_ONLY), store=store)
    assert scenario.bill(JULY)["status"] == "to_date"
    assert "component fuel_and_purchased_power" in scenario.alerts("missing_price")[0]["message"]


@pytest.mark.parametrize(
    ("tariff", "name", "given"),
    [("ssvec/CD-Large", "pump_hp", {}), ("ssvec/SL", "lighting_kwh", {"fixtures": {"pole": 1}})],
)
def test_an_account_without_a_figure_is_accepted_with_a_notice_and_one_review(tariff, name, given):
    scenario = Scenario(account(tariff, JULY, attributes=given), tick("2024-08-10"))
    assert all(any(name in notice for notice in bill["notices"]) for bill in scenario.bills().values())
    assert [alert["check"] for alert in scenario.alerts("needs_review")] == ["missing_attribute"]
    scenario.send(account(tariff, JULY, attributes=given | {name: 0}))
    assert not any(name in notice for notice in scenario.bill(JULY)["notices"])
    assert scenario.engine.to_review == set()


def test_a_figure_that_only_other_schedules_use_is_not_missed():
    assert Scenario(account("ssvec/R", JULY)).alerts() == []


@pytest.mark.parametrize(
    ("value", "penalty", "noted"), [(80, "1600.00", False), (0, None, False), (None, "2000.00", True)]
)
def test_the_override_penalty_of_a_pump_that_is_read_monthly(value, penalty, noted):
    scenario = Scenario(account("ssvec/CD", JULY), episode(*OVERRIDE, value=value), dial(JULY, 0))
    scenario.send(dial(AUGUST, 35000, kw=100))
    assert scenario.amounts(JULY).get("override") == penalty  # 20.00 a kW
    assert any("period's highest stands in" in notice for notice in scenario.bill(JULY)["notices"]) == noted


def test_an_override_without_meter_data_says_so():
    scenario = Scenario(account("ssvec/CD-Large", JULY), episode(*OVERRIDE), reading(JULY, [10]))
    assert any("missing during the override" in notice for notice in scenario.bill(JULY)["notices"])
