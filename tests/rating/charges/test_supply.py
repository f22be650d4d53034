"""Energy bought or sold outside the plan's prices: missing figures, part cycles and the edges of tables."""

import pytest

from tests.support.scenario import Scenario, account, reading, steady, tick

JULY, AUGUST = "2024-07-01", "2024-08-01"
SMALL_BUSINESS = {"meter_type": "non_demand"}


def opened(plan, rider, start=JULY, cycle_day=1, **attributes):
    return Scenario(account(f"srp/{plan}", start, cycle_day=cycle_day, riders=[f"srp/{rider}"], attributes=attributes))


def price(name, day, rate):
    return {"type": "adjustment", "utility": "srp", "name": name, "from": day, "rate": rate}


def measured(name, value, day=JULY):
    return {"type": "measurement", "account_id": "A", "name": name, "on": day, "value": value}


def hourly(start, prices):
    return {"type": "market_prices", "utility": "srp", "name": "hourly_index", "start": start, "prices": prices}


def waits_for(scenario, words, start=JULY):
    bill = scenario.bill(start)
    return bill["status"] == "to_date" and any(words in notice for notice in bill["notices"])


@pytest.mark.parametrize(
    ("plan", "rider", "attributes", "name", "events"),
    [
        ("E-23", "monthly-energy-index", {}, "energy_index", [price("energy_index", JULY, "0.05")]),
        (
            "E-67",
            "market-price",
            {"loss_factor": 1, "facilities_charge": 0},
            "market_price",
            [price("market_price", JULY, "0.05")],
        ),
        (
            "E-23",
            "residential-community-solar",
            {"community_solar_price": 1},
            "community_solar_kwh",
            [measured("community_solar_kwh", 0)],
        ),
        ("E-23", "renewable-energy-services", {"renewable_price": 1}, "renewable_kwh", [measured("renewable_kwh", 5)]),
        (
            "E-61",
            "standby",
            {"reserved_kw": 3000},
            "generator_on_peak_kwh",
            [measured(f"generator_{period}_kwh", 5) for period in ("on_peak", "shoulder_peak", "off_peak")],
        ),
    ],
)
def test_a_bill_is_final_only_once_its_figures_are_given(plan, rider, attributes, name, events):
    scenario = opened(plan, rider, **attributes)
    scenario.send(*steady(JULY, AUGUST, 1, minutes=60), tick("2024-08-10"))
    assert waits_for(scenario, f"has given {name}")
    scenario.send(*events)
    assert scenario.bill(JULY)["status"] == "final"


def test_last_months_index_stands_in_but_does_not_close_the_bill():
    scenario = opened("E-67", "market-price", loss_factor=1, facilities_charge=0)
    scenario.send(price("market_price", "2024-06-01", "0.05"), *steady(JULY, AUGUST, 1, minutes=60))
    assert waits_for(scenario, "market_price for 2024-07")
    assert scenario.amounts(JULY)["energy.market"] == "37.20"  # 744 x 0.05
    scenario.send(price("market_price", JULY, "0.07"))
    assert (scenario.bill(JULY)["status"], scenario.amounts(JULY)["energy.market"]) == ("final", "52.08")


def test_last_years_average_price_does_not_pay_out_this_years_bank():
    scenario = opened("E-23", "renewable-net-metering", "2024-04-01", system_kw=5)
    scenario.send(price("annual_average_peak_price", "2023-03-01", "0.09"))
    scenario.send(*steady("2024-04-01", "2024-05-01", 0, minutes=60, kwh_received=[1] * 24))
    assert waits_for(scenario, "annual_average_peak_price", "2024-04-01")
    scenario.send(price("annual_average_peak_price", "2024-03-01", "0.05032"))
    assert scenario.amounts("2024-04-01")["net_metering.credit"] == "-36.00"  # 720 x 0.05


# $100 a MWh is 105.66 with distribution losses; then the band's adjustment, then 1%.
@pytest.mark.parametrize(
    ("load_factor", "rate"),
    [(0, "0.16248"), (10, "0.16248"), ("10.01", "0.15234"), (70, "0.10672"), (100, "0.09151"), (120, "0.09151")],
)
def test_a_load_factor_band_includes_its_top(load_factor, rate):
    scenario = opened("E-56", "monthly-energy-index", luminaires=1, estimated_kwh=100, load_factor_percent=load_factor)
    scenario.send(price("energy_index", JULY, "0.1"), tick("2024-08-10"))
    assert [line["rate"] for line in scenario.bill(JULY)["lines"] if line["code"] == "energy.index"] == [rate]


def test_a_measured_quantity_is_not_prorated_in_a_part_cycle():
    scenario = opened("E-23", "sustainable-energy-services", "2024-07-21", sustainable_price="0.02")
    scenario.send(measured("sustainable_kwh", 100, "2024-07-31"))
    assert scenario.amounts("2024-07-21")["sustainable_energy"] == "2.00"


def test_an_allotment_with_no_use_is_banked_by_the_hours_of_each_period():
    scenario = opened("E-26", "residential-community-solar", community_solar_price="0.1")
    scenario.send(measured("community_solar_kwh", 744), *steady(JULY, AUGUST, 0, minutes=60))
    assert scenario.bill(JULY)["carried"] == {"net_metering.on_peak": "132", "net_metering.off_peak": "612"}


def test_a_large_subscriptions_excess_takes_the_mean_hourly_price():
    scenario = opened("E-36", "business-community-solar", community_solar_price=0, subscribed_kw=301, **SMALL_BUSINESS)
    scenario.send(measured("community_solar_kwh", 1744), *steady(JULY, AUGUST, 1, minutes=60))
    scenario.send(hourly("2024-07-01T00:00:00-07:00", ["0.02", "0.06"] * 371))
    assert waits_for(scenario, "2 of its hours, the first at 2024-07-31T22:00:00-07:00")
    scenario.send(hourly("2024-07-31T22:00:00-07:00", ["0.02", "0.06"]))
    # 1,000 kWh x (0.04 - 0.00032)
    assert scenario.amounts(JULY) == {"service": "22.72", "meter": "6.11", "buyback": "-39.68"}
    assert scenario.bill(JULY)["status"] == "final"


def test_buyback_follows_readings_and_their_corrections():
    scenario = opened("E-36", "buyback", **SMALL_BUSINESS)
    scenario.send(hourly("2024-07-01T00:00:00-07:00", ["0.10032", "0.20032"]))
    scenario.send(reading(JULY, [0] * 4, kwh_received=[5] * 4), reading("2024-07-01T01:00", [0], kwh_received=[5]))
    assert scenario.amounts(JULY)["buyback"] == "-3.00"
    scenario.send(reading("2024-07-01T01:00", [0], kwh_received=[10], version=2))
    assert scenario.amounts(JULY)["buyback"] == "-4.00"
