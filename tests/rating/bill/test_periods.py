"""Opening and closing cycles, moves, changes of plan and price, and adjustments."""

import pytest

from rating.basics.store import MemoryStore
from rating.events.parse import parse
from tests.support.scenario import Scenario, account, reading, steady, tick
from tests.support.tariff_files import EVERYTHING, FLAT, catalog_of

JUNE = "2024-06-01"
NEW_PRICES = """
      - from: 2024-06-11
        source: new test
        charges:
          - {kind: fixed, code: service, description: Service, rate: 60}
          - {kind: energy, code: energy, description: Energy, rate: 0.20}
"""


@pytest.fixture
def catalog(tmp_path):
    return catalog_of(tmp_path, FLAT, FLAT.replace("test/flat", "test/dear").replace("0.10", "0.50"))


def adjustment(name, start, rate):
    return {"type": "adjustment", "utility": "ssvec", "name": name, "from": start, "rate": rate}


def test_a_bill_to_date_has_its_monthly_charges_in_full(catalog):
    bill = Scenario(account("test/flat", JUNE), reading(JUNE, [10], 1440), catalog=catalog).bill(JUNE)
    assert (bill["status"], bill["total"], bill["projected_total"]) == ("to_date", "31.00", "60.00")


def test_a_tick_closes_a_cycle_with_gaps_after_the_grace(catalog):
    scenario = Scenario(account("test/flat", JUNE), reading(JUNE, [10], 1440), catalog=catalog)
    scenario.send(tick("2024-07-03T23:59"))
    assert [bill["status"] for bill in scenario.bills().values()] == ["to_date", "to_date"]
    scenario.send(tick("2024-07-04"))
    assert scenario.bill(JUNE)["status"] == "final"
    assert "No meter data for 696 hours" in scenario.bill(JUNE)["notices"][0]
    scenario.send(reading("2024-06-02", [10], 1440))
    assert (scenario.bill(JUNE)["status"], scenario.bill(JUNE)["total"]) == ("final", "32.00")


def test_move_in_and_move_out_are_prorated_by_days(catalog):
    close = {"type": "close", "account_id": "A", "on": "2024-06-21"}
    scenario = Scenario(account("test/flat", "2024-06-11"), close, catalog=catalog)
    scenario.send(*steady("2024-06-11", "2024-06-21", 1, 60), tick("2024-12-01"))
    (bill,) = scenario.bills().values()
    assert (bill["period_end"], bill["status"]) == ("2024-06-21", "final")
    assert scenario.amounts("2024-06-11") == {"service": "10.00", "energy": "24.00"}


@pytest.mark.parametrize("order", [1, -1])
def test_a_change_of_plan_gives_a_bill_for_each_part(catalog, order):
    events = [account("test/flat", JUNE), account("test/dear", "2024-06-21"), *steady(JUNE, "2024-07-01", 1, 60)]
    scenario = Scenario(*events[::order], catalog=catalog)
    assert scenario.amounts(JUNE) == {"service": "20.00", "energy": "48.00"}
    assert scenario.amounts("2024-06-21") == {"service": "10.00", "energy": "120.00"}


def test_a_later_account_event_keeps_the_cycle_day_and_a_budget_does_not_cut_the_bill(catalog):
    scenario = Scenario(account("test/flat", "2024-06-15", cycle_day=15), catalog=catalog)
    scenario.send(account("test/flat", "2024-06-20", budget="500"), reading("2024-07-02", [1]))
    assert [(bill["period_start"], bill["period_end"]) for bill in scenario.bills().values()] == [
        ("2024-06-15", "2024-07-15")
    ]


def test_a_change_that_is_taken_back_voids_its_bill(catalog):
    scenario = Scenario(account("test/flat", JUNE), account("test/dear", "2024-06-21"), catalog=catalog)
    scenario.send(*steady(JUNE, "2024-07-01", 1, 60), account("test/flat", "2024-06-21"))
    assert [bill["total"] for _, bill in sorted(scenario.bills().items())] == ["102.00", "0.00"]


def test_a_rider_added_in_a_cycle_is_prorated():
    scenario = Scenario(account("srp/E-23", JUNE), account("srp/E-23", "2024-06-16", riders=["srp/economy"]))
    scenario.send(*steady(JUNE, "2024-07-01", 0))
    # The $20 service charge, less half of the $23 discount.
    assert [bill["total"] for bill in scenario.bills().values()] == ["8.50"]


def test_a_price_change_inside_a_cycle_is_prorated(tmp_path):
    scenario = Scenario(account("test/flat", JUNE), catalog=catalog_of(tmp_path, FLAT.rstrip() + NEW_PRICES))
    scenario.send(*steady(JUNE, "2024-06-11", 2, 60), *steady("2024-06-11", "2024-07-01", 1, 60))
    bill = scenario.bill(JUNE)
    assert [line["amount"] for line in bill["lines"]] == ["10.00", "40.00", "48.00", "96.00"]
    assert bill["tariff_versions"] == ["test/flat@2020-01-01", "test/flat@2024-06-11"]


def test_a_tariff_file_that_changes_under_stored_state_is_measured_again(tmp_path):
    store = MemoryStore()
    Scenario(
        account("test/flat", JUNE), *steady(JUNE, "2024-06-21", 1, 60), catalog=catalog_of(tmp_path, FLAT), store=store
    )
    scenario = Scenario(catalog=catalog_of(tmp_path, FLAT.rstrip() + NEW_PRICES), store=store)
    scenario.send(reading("2024-06-21", [1], 60))
    assert scenario.amounts(JUNE)["energy"] == "72.20"  # 240 x 0.10 + 241 x 0.20


def test_an_account_whose_tariff_is_gone_is_reported_and_kept(tmp_path, catalog):
    store = MemoryStore()
    Scenario(account("test/flat", JUNE), catalog=catalog, store=store)
    before = dict(store)
    refusals = Scenario(store=store).attempt(reading(JUNE, [1]), account("ssvec/R", JUNE, account="B"))
    assert [refusal["cause"] for refusal in refusals if refusal["type"] == "rejected"] == ["unknown_tariff"] * 2
    assert before.items() <= store.items()


def test_use_before_the_first_version_is_priced_with_a_notice(catalog):
    bill = Scenario(account("test/flat", "2011-01-01"), catalog=catalog).bill("2011-01-01")
    assert (bill["total"], "first version" in bill["notices"][0]) == ("30.00", True)


@pytest.mark.parametrize(
    ("start", "end", "hours"), [("2024-03-01", "2024-04-01", 743), ("2024-11-01", "2024-12-01", 721)]
)
def test_daylight_saving_makes_a_cycle_an_hour_shorter_or_longer(tmp_path, start, end, hours):
    catalog = catalog_of(tmp_path, EVERYTHING.format(zone="America/Denver", unit="kW"))
    offset = "-07:00" if hours == 743 else "-06:00"
    scenario = Scenario(
        account("test/everything", start), reading(f"{start}T00:00{offset}", [1] * hours, 60), catalog=catalog
    )
    bill = scenario.bill(start)
    # 21 weekdays of 7.5 on-peak hours in both months.
    assert (bill["period_end"], bill["status"], bill["kwh_by_period"]["on_peak"]) == (end, "final", "157.5")
    assert ["too coarse" in bill["notices"][0], "span time-of-use" in bill["notices"][1]] == [True, True]


def test_a_kva_plan_without_kvarh_says_so():
    bill = Scenario(account("ssvec/P", JUNE), reading(JUNE, [100])).bill(JUNE)
    assert any("no kvarh" in notice for notice in bill["notices"])


def test_purchased_power_and_tax_add_nothing_until_they_are_given():
    scenario = Scenario(account("ssvec/R", JUNE), reading(JUNE, [100], 1440))
    assert set(scenario.amounts(JUNE)) == {"service", "energy", "rest", "dsm"}
    assert ["purchased_power" in scenario.bill(JUNE)["notices"][0], "tax" in scenario.bill(JUNE)["notices"][1]] == [
        True
    ] * 2


def test_a_late_adjustment_rerates_without_a_reading_and_only_whom_it_concerns():
    scenario = Scenario(account("ssvec/R", JUNE), account("srp/E-26", JUNE, account="B"))
    scenario.send(reading(JUNE, [100], 1440), reading("2024-06-20", [200], 1440))
    outputs = scenario.send(adjustment("purchased_power", "2024-06-16", "0.01"))
    assert [(output["type"], output["account_id"]) for output in outputs] == [("bill", "A")]
    assert scenario.amounts(JUNE)["purchased_power"] == "2.00"
    assert scenario.send(adjustment("purchased_power", "2024-06-16", "0.01")) == []


def test_a_tax_that_changes_in_a_cycle_is_shared_by_days():
    scenario = Scenario(adjustment("tax", "2024-01-01", "0.1"), adjustment("tax", "2024-06-11", "0.2"))
    scenario.send(account("ssvec/R", JUNE))
    assert [line["amount"] for line in scenario.bill(JUNE)["lines"]] == ["18.00", "0.60", "2.40"]


def test_work_left_by_an_adjustment_survives_a_restart():
    store = MemoryStore()
    scenario = Scenario(account("ssvec/R", JUNE), store=store)
    scenario.engine.apply(parse(b'{"type":"adjustment","utility":"ssvec","name":"tax","from":"2024-01-01","rate":0.1}'))
    assert [bill["total"] for bill in Scenario(store=store).engine.work(10)] == ["19.80"]


def test_an_unmetered_account_is_billed_as_time_passes_and_takes_no_readings(tmp_path):
    lamp = FLAT.replace("    versions:", "    metered: false\n    versions:")
    scenario = Scenario(account("test/flat", JUNE), tick("2024-08-01"), catalog=catalog_of(tmp_path, lamp))
    assert [(bill["status"], bill["total"]) for bill in scenario.bills().values()] == [("final", "30.00")] * 2
    assert scenario.refusal(reading(JUNE, [1]))["cause"] == "unmetered"
    assert scenario.alerts() == []
