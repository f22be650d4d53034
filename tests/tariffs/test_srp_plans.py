"""What SRP's plans ask of an account, and how they follow the days that SRP calls."""

import pytest

from tests.support.scenario import Scenario, account, reading

START = "2024-07-01"
CREDIT = {
    "facilities_charge": 1,
    "interruptible_kw": 5000,
    "firm_kw": 0,
    "on_peak_credit": 3,
    "shoulder_peak_credit": 1,
}
REQUIRED = {
    **dict.fromkeys(("E-13", "E-14", "E-15", "E-27", "E-27P"), ("service_amps",)),
    **dict.fromkeys(("E-32", "E-33", "E-36"), ("meter_type",)),
    "E-34": ("service_charge",),
    "E-54": ("intersections", "estimated_kwh"),
    **dict.fromkeys(("E-56", "E-57"), ("luminaires", "estimated_kwh")),
    **dict.fromkeys(("E-65", "E-66", "E-67", "CPP"), ("facilities_charge",)),
}


def reason_refused(plan, attributes, start=START):
    return Scenario().refusal(account(f"srp/{plan}", start, attributes=attributes))["reason"]


@pytest.mark.parametrize(("plan", "missing"), [(plan, name) for plan, names in REQUIRED.items() for name in names])
def test_an_account_without_a_required_attribute_is_refused(plan, missing):
    others = {name: 1 for name in REQUIRED[plan] if name != missing}
    assert f"attribute {missing} is required" in reason_refused(plan, others)


@pytest.mark.parametrize("missing", ["firm_kw", "on_peak_credit", "shoulder_peak_credit"])
def test_interruptible_load_needs_its_contract_terms_even_in_winter(missing):
    others = {name: value for name, value in CREDIT.items() if name != missing}
    assert f"attribute {missing} is required" in reason_refused("E-66", others, "2024-01-01")


@pytest.mark.parametrize("plan", ["E-32", "E-33"])
def test_a_time_of_use_business_plan_needs_a_demand_meter(plan):
    assert "must be one of demand, ct_pt" in reason_refused(plan, {"meter_type": "non_demand"})


@pytest.mark.parametrize("plan", ["E-61", "E-63", "E-65", "E-66", "E-67", "CPP"])
def test_a_large_plan_needs_a_billing_meter(plan):
    assert "billing_meters must be at least 1" in reason_refused(plan, {"billing_meters": 0, "facilities_charge": 1})


@pytest.mark.parametrize(
    ("plan", "name", "usual", "called"),
    [
        ("CPP", "critical_peak", ("energy.on_peak", "19.06"), ("energy.critical_peak", "64.74")),  # 0.0953, 0.3237
        ("E-48", "no_pump", ("demand", "760.00"), ("demand.buy_through", "2932.00")),  # 400 kW at 1.90, 7.33
    ],
)
def test_a_day_called_after_its_readings_is_repriced_and_can_be_cancelled(plan, name, usual, called):
    terms = account(f"srp/{plan}", START, attributes={"facilities_charge": 1})
    scenario = Scenario(terms, reading("2024-07-09T15:00", [100, 100]))
    call = {"type": "called_day", "utility": "srp", "name": name, "on": "2024-07-09"}
    for event, billed, gone in ((call, called, usual), (call | {"cancelled": True}, usual, called)):
        scenario.send(event)
        amounts = scenario.amounts(START)
        assert (amounts[billed[0]], gone[0] in amounts) == (billed[1], False)
