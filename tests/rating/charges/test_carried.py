"""What the worked bills do not show of these kinds: changes of terms, corrections and prices not yet given."""

import pytest

from tests.support.scenario import Scenario, account, reading, steady, tick
from tests.support.tariff_files import FLAT, catalog_of

JUNE, JULY, AUGUST = "2024-06-01", "2024-07-01", "2024-08-01"
# The cases put a month's energy in one hour.
NET_METERING = {"riders": ["ssvec/NM-1"], "attributes": {"max_kw": 1000}}
BANK_RIDER = """
    id: test/bank
    name: Bank
    kind: rider
    timezone: America/Phoenix
    applies_to: [test/flat]
    versions:
      - from: 2020-01-01
        until: 2024-08-16
        source: test
        charges:
          - {kind: energy_bank, code: bank, description: Bank}
          - kind: bank_payout
            code: payout
            description: Payout
            bank: bank
            months: [6]
            rate: {adjustment: avoided_cost}
            fresh_months: 12
"""


def hour(start, kwh=0, received=0, **fields):
    return reading(start, [kwh], 60, kwh_received=[received], **fields)


def adjustment(name, start, rate, utility="ssvec"):
    return {"type": "adjustment", "utility": utility, "name": name, "from": start, "rate": rate}


def close(on):
    return {"type": "close", "account_id": "A", "on": on}


def exporter(start, applied="2018-06-01", **attributes):
    return account(
        "ssvec/R-DG",
        start,
        riders=["ssvec/DG"],
        attributes={"dg_application_date": applied, "max_kw": 1000, **attributes},
    )


@pytest.fixture
def banking(tmp_path):
    catalog = catalog_of(tmp_path, FLAT, BANK_RIDER)
    return lambda start, *events: Scenario(account("test/flat", start, riders=["test/bank"]), *events, catalog=catalog)


def test_a_correction_to_the_bank_reworks_the_next_bill():
    scenario = Scenario(account("ssvec/R", JUNE, **NET_METERING), hour(JUNE, received=300), hour(JULY, 500))
    assert scenario.amounts(JULY)["energy"] == "22.72"  # 200 x 0.113581
    scenario.send(hour(JUNE, received=100, version=2))
    assert scenario.bill(JUNE)["carried"] == {"bank.all_hours": "100"}
    assert scenario.amounts(JULY)["energy"] == "45.43"  # 400 x 0.113581


def test_exports_offset_energy_on_both_sides_of_a_price_change():
    scenario = Scenario(
        adjustment("purchased_power", JUNE, "0.01"),
        adjustment("purchased_power", "2024-06-16", "0.02"),
        account("ssvec/R", JUNE, **NET_METERING),
        hour(JUNE, received=300),
        hour("2024-06-20", 500),
    )
    amounts = scenario.amounts(JUNE)
    assert (amounts["energy"], amounts["purchased_power"]) == ("22.72", "4.00")


def test_the_bank_follows_a_change_of_schedule():
    scenario = Scenario(
        account("ssvec/R", JUNE, **NET_METERING),
        account("ssvec/RT", JULY, **NET_METERING),
        hour(JUNE, received=300),
        hour(JULY, 100),
    )
    assert scenario.bill(JULY)["carried"] == {"bank.off_peak": "200"}


def test_leaving_the_rider_pays_the_bank():
    scenario = Scenario(
        account("ssvec/R", JUNE, **NET_METERING), account("ssvec/R", JULY), hour(JUNE, received=300), hour(JULY, 1)
    )
    assert scenario.amounts(JUNE)["true_up"] == "-7.68"
    assert "carried" not in scenario.bill(JULY)


def test_a_true_up_waits_for_the_last_part_of_its_cycle():
    scenario = Scenario(
        account("ssvec/R", "2024-08-01", **NET_METERING),
        account("ssvec/RT", "2024-08-16", **NET_METERING),
        hour("2024-08-01", received=300),
        hour("2024-08-16", 100),
    )
    assert "true_up" not in scenario.amounts("2024-08-01")
    assert scenario.amounts("2024-08-16")["true_up"] == "-5.12"


def test_a_rider_that_expires_pays_the_bank_and_nets_no_more(banking):
    price = adjustment("avoided_cost", JUNE, "0.03", "test")
    scenario = banking(AUGUST, price, hour(AUGUST, received=300), hour("2024-08-20", 100))
    assert scenario.amounts(AUGUST) == {"service": "30.00", "energy": "10.00", "payout": "-9.00"}


@pytest.mark.parametrize("earlier", [[], [adjustment("avoided_cost", "2023-06-01", "0.05", "test")]])
def test_a_payout_waits_for_this_years_price(banking, earlier):
    scenario = banking(JUNE, *earlier, hour(JUNE, received=300), tick("2024-07-10"))
    assert (scenario.bill(JUNE)["status"], scenario.bill(JUNE)["total"]) == ("to_date", "30.00")
    assert "avoided_cost" in " ".join(scenario.bill(JUNE)["notices"])
    scenario.send(adjustment("avoided_cost", JUNE, "0.03", "test"), tick("2024-07-11"))
    assert (scenario.bill(JUNE)["status"], scenario.bill(JUNE)["total"]) == ("final", "21.00")


def test_an_empty_bank_needs_no_price(banking):
    assert banking(JUNE, hour(JUNE, 5), tick("2024-07-10")).bill(JUNE)["status"] == "final"


def test_an_export_rate_is_not_taken_from_another_year():
    start = "2025-06-01"
    scenario = Scenario(
        adjustment("dg_export", "2024-01-01", "0.037"),
        exporter(start, applied="2025-02-01"),
        *steady(start, "2025-07-01", 0, 60, kwh_received=[0.25] * 24),
    )
    assert (scenario.bill(start)["status"], scenario.bill(start)["total"]) == ("to_date", "22.70")
    assert "dg_export for 2025" in " ".join(scenario.bill(start)["notices"])
    scenario.send(adjustment("dg_export", "2025-01-01", "0.03"), tick("2025-07-01"))
    assert (scenario.bill(start)["status"], scenario.amounts(start)["export"]) == ("final", "-5.40")


def test_a_term_that_no_calendar_holds_is_refused():
    assert "dg_application_date" in Scenario().refusal(exporter(JUNE, applied="9999-01-01"))["reason"]


def test_credit_runs_on_until_move_out_pays_it():
    # 1,000 kWh earn $71.17, and the monthly charges are $22.70.
    scenario = Scenario(exporter(JUNE), hour(JUNE, received=1000), close("2024-09-01"), tick("2024-09-10"))
    assert [scenario.bill(start)["total"] for start in (JUNE, JULY, AUGUST)] == ["0.00", "0.00", "-3.07"]
    assert scenario.bill(JULY)["carried"] == {"credit.dollars": "25.77"}


@pytest.mark.parametrize(
    ("start", "asked", "received", "total"),
    [
        ("2024-12-01", True, "670.4", "-25.01"),  # 22.70 - 47.71
        ("2024-12-01", True, "670.3", "0.00"),  # 22.70 - 47.70
        ("2024-12-01", False, "670.4", "0.00"),
        ("2024-11-01", True, "670.4", "0.00"),
    ],
)
def test_credit_over_25_dollars_is_refunded_in_december_on_request(start, asked, received, total):
    assert (
        Scenario(exporter(start, dg_annual_refund=asked), hour(start, received=received)).bill(start)["total"] == total
    )


def test_the_annual_minimum_runs_on_across_irrigation_schedules_only():
    scenario = Scenario(
        account("ssvec/CD", JUNE),
        account("ssvec/IS", "2024-06-16"),
        account("ssvec/GS", AUGUST),
        tick("2024-08-10"),
    )
    assert scenario.amounts(JUNE) == {"service": "15.00"}
    assert scenario.bill("2024-06-16")["carried"]["annual_minimum.cycles"] == "1"
    assert scenario.amounts(JULY) == {"service": "30.00", "annual_minimum": "285.00"}
    assert "carried" not in scenario.bill(AUGUST)


@pytest.mark.parametrize(
    ("before", "customer", "facilities"),
    [("srp/E-32", "C1", "1335.00"), ("srp/E-36", "C1", "267.00"), ("srp/E-32", "C2", "267.00")],
)
def test_the_customers_cycles_on_a_plan_with_30_minute_demand_feed_the_facilities_ratchet(before, customer, facilities):
    scenario = Scenario(
        account(before, "2024-05-01", customer_id="C1", attributes={"meter_type": "ct_pt"}),
        account("srp/E-61", "2024-07-01", customer_id=customer),
        reading("2024-05-01", [12000] * 31 + [2400] * 92, 1440),
    )
    # 500 or 100 kW x 2.67.
    assert [scenario.amounts(start)["facilities"] for start in ("2024-07-01", AUGUST)] == [facilities] * 2
