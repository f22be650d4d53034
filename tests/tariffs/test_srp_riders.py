"""Which SRP riders an account may take, and what it must say to take them."""

import pytest

from tests.support.scenario import CATALOG, Scenario, account

RIDERS = [tariff for tariff in map(CATALOG.get, CATALOG.ids("srp")) if tariff.kind == "rider"]
PLAN_TERMS = {
    "service_amps": 200,
    "meter_type": "demand",
    "facilities_charge": 1000,
    "service_charge": 30,
    "estimated_kwh": 500,
    "luminaires": 2,
    "intersections": 1,
}
RIDER_TERMS = {
    "business-community-solar": {"community_solar_price": "0.099", "subscribed_kw": 10},
    "customized-interruptible": {"curtailable_kw": 100, "availability_credit": 2, "curtailment_credit": 0},
    "demand-excursion": {"prior_peak_kw": 5},
    "energy-for-education": {"equipment_payment": 100},
    "full-electric-service": {"energy_discount": "0.004"},
    "lighting-equipment": {"lighting_equipment": {"flood": 1}},
    "market-price": {"loss_factor": "1.03"},
    "monthly-energy-index": {"load_factor_percent": 47},
    "municipal-lighting": {"municipal_equipment": {"flood": 1}},
    "non-municipal-lighting": {"non_municipal_equipment": {"flood": 1}},
    "private-security-lighting": {"security_equipment": {"flood": 1}},
    "renewable-energy-credit": {"rec_level": "percent", "rec_percent": 100, "rec_price": "0.015"},
    "renewable-energy-services": {"renewable_price": "0.055"},
    "renewable-net-metering": {"system_kw": 300},
    "residential-community-solar": {"community_solar_price": "0.099"},
    "schools-community-solar": {"community_solar_price": "0.099"},
    "standby": {"reserved_kw": 3000},
    "sustainable-energy-services": {"sustainable_price": "0.012"},
    "unmetered-credit": {"estimated_kw": 8},
    "use-fee-interruptible": {
        "curtailment_option": "mandatory",
        "base_load_kw": 200,
        "curtailment_value": "0.3",
        "committed_kw": 200,
    },
}


def terms(plan, *riders, start="2024-07-01", **changes):
    attributes = PLAN_TERMS | {name: value for rider in riders for name, value in RIDER_TERMS.get(rider, {}).items()}
    return account(f"srp/{plan}", start, riders=[f"srp/{rider}" for rider in riders], attributes=attributes | changes)


def refusal(event):
    return Scenario().refusal(event)["reason"]


def test_the_book_has_25_riders():
    assert len(RIDERS) == 25


@pytest.mark.parametrize("rider", RIDERS, ids=lambda rider: rider.id)
def test_a_rider_opens_on_each_of_its_plans(rider):
    for plan in rider.applies_to:
        scenario = Scenario(terms(plan.removeprefix("srp/"), rider.id.removeprefix("srp/"), start="2021-01-01"))
        assert f"{rider.id}@{rider.versions[0].from_}" in scenario.bill("2021-01-01")["tariff_versions"]


@pytest.mark.parametrize(
    ("plan", "first", "second"),
    [
        ("E-23", "economy", "medical"),
        ("E-61", "customized-interruptible", "use-fee-interruptible"),
        ("E-36", "buyback", "renewable-net-metering"),
        ("E-65", "market-price", "monthly-energy-index"),
        ("E-36", "monthly-energy-index", "unmetered-credit"),
        ("E-36", "business-community-solar", "schools-community-solar"),
        ("E-36", "business-community-solar", "renewable-energy-services"),
        ("E-36", "schools-community-solar", "renewable-energy-services"),
        ("E-36", "schools-community-solar", "buyback"),
        ("E-56", "lighting-equipment", "municipal-lighting"),
        ("E-56", "municipal-lighting", "non-municipal-lighting"),
    ],
)
def test_riders_that_exclude_each_other(plan, first, second):
    assert f"srp/{first} cannot be combined with srp/{second}" in refusal(terms(plan, first, second))


@pytest.mark.parametrize(
    ("plan", "rider"),
    [
        ("E-24", "medical"),
        ("E-36", "economy"),
        ("E-27", "renewable-net-metering"),
        ("E-13", "renewable-net-metering"),
        ("E-66", "customized-interruptible"),
        ("CPP", "customized-interruptible"),
        ("E-67", "standby"),
        ("E-61", "market-price"),
        ("E-48", "time-dependent-demand"),
        ("E-57", "municipal-lighting"),
    ],
)
def test_plans_that_a_rider_is_not_for(plan, rider):
    assert f"srp/{rider} does not apply to srp/{plan}" in refusal(terms(plan, rider))


def test_the_demand_excursion_pilot_has_expired():
    assert "srp/demand-excursion expired" in refusal(terms("E-27", "demand-excursion", start="2021-05-01"))


@pytest.mark.parametrize(("rider", "name"), [(rider, name) for rider, given in RIDER_TERMS.items() for name in given])
def test_each_contract_figure_is_required(rider, name):
    plan = "E-56" if name == "load_factor_percent" else CATALOG.get(f"srp/{rider}").applies_to[0].removeprefix("srp/")
    assert f"attribute {name} is required" in refusal(terms(plan, rider, start="2021-01-01", **{name: None}))


@pytest.mark.parametrize(
    ("plan", "rider", "changes", "says"),
    [
        ("E-61", "facilities", {"facilities_charge": None}, "facilities_charge is required"),
        ("E-23", "renewable-net-metering", {"system_kw": "300.1"}, "300 kW or less"),
        ("E-61", "standby", {"reserved_kw": 2999}, "at least 3,000 kW"),
        ("E-61", "customized-interruptible", {"curtailable_kw": 99}, "at least 100 kW"),
        ("E-61", "use-fee-interruptible", {"committed_kw": 201}, "must not exceed the base load"),
        ("E-36", "business-community-solar", {"subscribed_kw": "0.5"}, "at least 1 kW"),
        ("E-36", "unmetered-credit", {"meter_type": "ct_pt"}, "no CT/PT meter"),
        ("E-65", "market-price", {"loss_factor": "0.03"}, "a multiplier"),
        ("E-23", "renewable-energy-credit", {"rec_percent": 101}, "at most 100"),
        ("E-56", "lighting-equipment", {"lighting_equipment": {"other": 1}}, "lighting_other_price is required"),
        ("E-57", "private-security-lighting", {"security_equipment": {"mv_flood_small": 1}}, "the scan garbles"),
        ("E-56", "non-municipal-lighting", {"non_municipal_equipment": {"mv_maintenance_small": 1}}, "garbles"),
    ],
)
def test_terms_outside_the_book(plan, rider, changes, says):
    assert says in refusal(terms(plan, rider, **changes))
