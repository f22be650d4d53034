"""Schedule GS: $23 a month, $2.50 for each of the first 3 kW, $9 for each further one. Schedule P: $8 a kVA."""

from decimal import Decimal

import pytest

from tests.support.meters import JULY, read
from tests.support.scenario import Scenario, account, instant, reading, steady, tick

JUNE, AUGUST = "2024-06-01", "2024-08-01"


def peaks(scenario):
    return [bill["peak"]["kw"] for _, bill in sorted(scenario.bills().items())]


def episode(name, start, end, **fields):
    span = {"from": instant(start).isoformat(), "until": instant(end).isoformat()}
    return {"type": "episode", "account_id": "A", "name": name, **span, **fields}


@pytest.mark.parametrize("change", ["2024-07-04", "2024-07-29"])
def test_it_counts_in_every_part_of_its_cycle(change):
    reads = read(1, 0), read("2024-07-28", 5000, kw=90), read(AUGUST, 5400)
    assert peaks(Scenario(account("ssvec/GS", JULY), account("ssvec/P", change), *reads)) == ["90", "90"]


def test_it_counts_in_each_cycle_that_it_covers_half_of():
    scenario = Scenario(account("ssvec/GS", JUNE), read(JUNE, 0), read("2024-08-10", 1680, kw=40))
    assert peaks(scenario) == ["40", "40", "1"]
    assert "No demand register was read" in " ".join(scenario.bill(AUGUST)["notices"])


def test_the_next_customer_does_not_pay_for_it():
    terms = account("ssvec/GS", JULY, customer_id="one"), account("ssvec/GS", "2024-07-25", customer_id="two")
    assert peaks(Scenario(*terms, read(1, 0), read(25, 5000, kw=90), read(AUGUST, 5100, kw=5))) == ["90", "5"]


def test_it_stands_where_intervals_are_too_coarse_and_not_where_they_show_the_peak():
    reads = read(1, 0), read(AUGUST, 2976, kw=40)
    for intervals, peak in ((steady(JULY, AUGUST, 96, 1440), "40"), (steady(JULY, AUGUST, 1), "4")):
        assert peaks(Scenario(account("ssvec/GS", JULY), *reads, *intervals)) == [peak]


def test_on_peak_demand_that_is_only_an_average_has_a_notice():
    scenario = Scenario(
        account("srp/E-27", JULY, attributes={"service_amps": 200}), read(1, 0), read(AUGUST, 744, kw=9)
    )
    assert "No demand register was read for on-peak hours" in " ".join(scenario.bill(JULY)["notices"])


@pytest.mark.parametrize("figures", [{"kva": 125, "kw": 100}, {"kva": 125}, {"kw": 100, "kvarh": 22500}])
def test_kva_is_read_or_follows_from_the_power_factor(figures):
    scenario = Scenario(account("ssvec/P", JULY), read(1, 0, kvarh=0), read(AUGUST, 30000, **figures))
    assert [line["amount"] for line in scenario.bill(JULY)["lines"] if line["unit"] == "kVA"] == ["1000.00"]
    assert "no kvarh" not in " ".join(scenario.bill(JULY)["notices"])


@pytest.mark.parametrize(
    ("name", "share", "true"), [("meter_failure", "0.5", ("6200", "62")), ("meter_fast", "0.24", ("2500", "25"))]
)
def test_a_slow_or_fast_meter_is_corrected_in_energy_and_demand(name, share, true):
    scenario = Scenario(account("ssvec/GS", JULY), read(1, 0), read(AUGUST, 3100, kw=31))
    scenario.send(episode(name, JULY, AUGUST, value=share))
    bill = scenario.bill(JULY)
    assert ((bill["kwh"], bill["peak"]["kw"]), bill["estimated"]) == (true, name == "meter_failure")


def test_a_fast_meter_is_refunded_at_any_utility():
    scenario = Scenario(account("gcec/A", JULY), read(1, 0), read(AUGUST, 1050))
    before = Decimal(scenario.bill(JULY)["total"])
    scenario.send(episode("meter_fast", JULY, AUGUST, value="0.05"))
    assert before - Decimal(scenario.bill(JULY)["total"]) == Decimal("5.52")  # 1050 and 1000 x 0.11038: 115.90, 110.38


@pytest.mark.parametrize("share", [{}, {"value": 5}])
def test_a_fast_meter_needs_its_share(share):
    refusal = Scenario(account("gcec/A", JULY)).refusal(episode("meter_fast", JULY, AUGUST, **share))
    assert "such as 0.05" in refusal["reason"]


def test_the_demand_of_a_tampered_meter_is_set_aside_with_its_energy():
    reads = read(JUNE, 0), read(JULY, 3000, kw=30), read(AUGUST, 3001, kw=80)
    scenario = Scenario(account("ssvec/GS", JUNE), *reads, episode("tampering", JULY, AUGUST), tick("2024-08-05"))
    assert (scenario.bill(JULY)["kwh"], scenario.bill(JULY)["peak"]["kw"]) == ("3000", "30")


def test_irrigation_no_4_estimates_a_missed_read():
    pump = account("irrigation-no4/standard", JUNE, attributes={"transformer_kva": 50})
    bill = Scenario(pump, read(JUNE, 0), read(JULY, 9000, kw=40), tick("2024-08-05")).bill(JULY)
    assert (bill["kwh"], bill["peak"]["kw"], bill["estimated"], bill["status"]) == ("9000", "40", True, "final")


def test_an_estimate_for_a_gap_includes_exports():
    june = reading(JUNE, [20] * 30, 1440, kwh_received=[15] * 30)
    terms = account("ssvec/R", JUNE, riders=["ssvec/NM-1"])
    bill = Scenario(terms, june, reading(JULY, [1] * 21, 1440), tick("2024-08-05")).bill(JULY)
    assert (bill["kwh"], bill["kwh_received"]) == ("221", "150")


def test_a_bill_says_what_share_of_an_advance_tampering_sets_aside():
    reads = read(JUNE, 0), read(JULY, 900), read(AUGUST, 1210)
    bill = Scenario(account("ssvec/R", JUNE), *reads, episode("tampering", JULY, "2024-07-11")).bill(JULY)
    # Ten days at June's 30 kWh, and 21 of the advance's 31 days.
    assert (bill["kwh"], "100 kWh of the register's advance" in " ".join(bill["notices"])) == ("510", True)
