"""Curtailments at the edges of intervals, blocks and cycles, and the memory of a demand cap."""

from decimal import Decimal

from tests.support.scenario import Scenario, account, instant, reading, steady, tick

JULY, AUGUST = "2024-07-01", "2024-08-01"


def voluntary(plan="srp/E-47"):
    """A base load of 200 kW, and a dollar for each kWh shed."""
    terms = {"curtailment_option": "voluntary", "base_load_kw": 200, "curtailment_value": 1}
    return Scenario(account(plan, JULY, riders=["srp/use-fee-interruptible"], attributes=terms))


def curtailment(start, end, **fields):
    times = {"from": instant(start).isoformat(), "until": instant(end).isoformat()}
    return {"type": "episode", "account_id": "A", "name": "curtailment", **times, **fields}


def settled(scenario, start=JULY):
    return {code: amount for code, amount in scenario.amounts(start).items() if code.startswith("curtailment")}


def test_an_interval_without_a_reading_earns_nothing():
    scenario = voluntary()
    scenario.send(curtailment("2024-07-10T14:00", "2024-07-10T18:00"), reading("2024-07-10T14:00", [0] * 4))
    assert settled(scenario) == {"curtailment.credit": "-200.00"}


def test_only_whole_intervals_count_and_they_stand_for_the_block():
    scenario = voluntary()
    scenario.send(curtailment("2024-07-10T14:10", "2024-07-10T14:50"), reading("2024-07-10T14:00", [90, 25, 25, 90]))
    assert settled(scenario) == {"curtailment.credit": "-400.00"}  # 100 kW for 4 hours


def test_a_fifth_hour_starts_a_second_block():
    scenario = voluntary()
    scenario.send(curtailment("2024-07-10T14:00", "2024-07-10T19:00"), reading("2024-07-10T14:00", [25] * 20))
    assert settled(scenario) == {"curtailment.credit": "-800.00"}


def test_a_curtailment_over_the_end_of_a_cycle_is_credited_once():
    scenario = voluntary()
    scenario.send(curtailment("2024-07-31T23:00", "2024-08-01T03:00"), reading("2024-07-31T23:00", [25] * 16))
    assert settled(scenario) == {"curtailment.credit": "-100.00"}
    assert settled(scenario, AUGUST) == {"curtailment.credit": "-300.00"}


def test_overlapping_curtailments_credit_each_interval_once():
    scenario = voluntary()
    scenario.send(curtailment("2024-07-10T14:00", "2024-07-10T18:00"), reading("2024-07-10T14:00", [25] * 24))
    scenario.send(curtailment("2024-07-10T16:00", "2024-07-10T20:00"))
    assert settled(scenario) == {"curtailment.credit": "-600.00"}


def test_half_hour_data_on_a_half_hour_plan():
    scenario = voluntary("srp/E-61")
    scenario.send(curtailment("2024-07-10T14:00", "2024-07-10T18:00"), reading("2024-07-10T14:00", [50] * 8, 30))
    assert settled(scenario) == {"curtailment.credit": "-400.00"}


def test_a_cancelled_curtailment_earns_nothing():
    scenario = voluntary()
    scenario.send(curtailment("2024-07-10T14:00", "2024-07-10T18:00"), reading("2024-07-10T14:00", [25] * 16))
    scenario.send(curtailment("2024-07-10T14:00", "2024-07-10T18:00", cancelled=True))
    assert settled(scenario) == {}


def test_a_penalty_waits_for_its_spot_price():
    scenario = voluntary()
    scenario.send(curtailment("2024-07-10T14:00", "2024-07-10T14:15"), *steady(JULY, AUGUST, 60), tick("2024-08-10"))
    bill = scenario.bill(JULY)
    assert bill["status"] == "to_date"
    assert any("spot for 1 of its hours, the first at 2024-07-10T14:00" in notice for notice in bill["notices"])
    start = "2024-07-10T14:00:00-07:00"
    scenario.send({"type": "market_prices", "utility": "srp", "name": "spot", "start": start, "prices": ["0.5"]})
    assert (scenario.bill(JULY)["status"], settled(scenario)) == ("final", {"curtailment.penalty": "5.00"})


def capped(start):
    terms = {"service_amps": 200, "prior_peak_kw": 20}
    return Scenario(account("srp/E-27", start, riders=["srp/demand-excursion"], attributes=terms))


def billed_kw(scenario, start):
    return sum(Decimal(line["quantity"]) for line in scenario.bill(start)["lines"] if line["unit"] == "kW")


def test_a_demand_cap_remembers_twelve_cycles():
    twelfth, thirteenth = capped("2020-01-01"), capped("2020-01-01")
    twelfth.send(reading("2020-12-01T06:00", [15], 30))
    thirteenth.send(reading("2021-01-05T06:00", [15], 30))
    assert (billed_kw(twelfth, "2020-12-01"), billed_kw(thirteenth, "2021-01-01")) == (23, 3)


def test_an_expired_cap_hands_nothing_on():
    scenario = capped("2021-04-01")
    scenario.send(reading("2021-05-04T15:00", [15], 30))
    assert billed_kw(scenario, "2021-05-01") == 30
    assert "carried" not in scenario.bill("2021-05-01")
