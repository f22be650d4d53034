"""Intervals that cannot be right, or are doubtful, and what staff decide about them."""

import pytest

from rating import Reading, bill_readings
from tests.support.meters import JULY, daily_reads, home, read, review, to_review
from tests.support.prepaid import cut_off, july
from tests.support.scenario import CATALOG, Scenario, account, reading, steady, tick
from tests.support.tariff_files import FLAT, catalog_of

WEEK = steady(JULY, "2024-07-08", 0.25)
"""168 kWh."""
NEXT = "2024-07-08"


def kwh(scenario):
    return scenario.bill(JULY)["kwh"]


@pytest.mark.parametrize(("energy", "billed", "checks"), [(50.01, "169", ["max_kw"]), (50, "219", ["high_use"])])
def test_demand_over_200_kw_at_a_house_is_a_gap(energy, billed, checks):
    scenario = home(*WEEK, reading(NEXT, [0.5, energy, 0.5]))
    assert (kwh(scenario), to_review(scenario), len(scenario.alerts("needs_review"))) == (billed, checks, 1)


def test_an_export_that_cannot_be_right_earns_no_credit():
    scenario = home(*WEEK, reading(NEXT, [0], kwh_received=[900]), riders=["ssvec/NM-1"])
    assert ("carried" in scenario.bill(JULY), to_review(scenario)) == (False, ["max_kw"])


@pytest.mark.parametrize("limit", [{"attributes": {"max_kw": 400}}, {"max_kw": 400}])
def test_an_account_can_state_its_own_limit_afterwards(limit):
    scenario = home(reading(JULY, [60]))
    assert kwh(scenario) == "0"
    scenario.send(account("ssvec/R", JULY, **limit))
    assert kwh(scenario) == "60"


def test_a_tariff_of_ones_own_has_no_limit_until_it_sets_one(tmp_path):
    for text, billed in ((FLAT, "900"), (f"{FLAT.rstrip()}\n    validation: {{max_kw: 50}}", "0")):
        events = account("test/flat", JULY), reading(JULY, [900])
        assert kwh(Scenario(*events, catalog=catalog_of(tmp_path, text))) == billed


def test_a_utility_changes_one_threshold_in_its_own_shared_file(tmp_path):
    catalog = catalog_of(tmp_path, "utility: ssvec\nvalidation: {residential: {max_kw: 48}}")
    thresholds = catalog.get("ssvec/R").validation
    assert (thresholds.max_kw, thresholds.high_use_factor, catalog.get("ssvec/GS").validation.max_kw) == (48, 4, None)


def test_what_cannot_be_right_is_the_basis_of_no_estimate():
    june = [*steady("2024-06-01", JULY, 1, 60), reading("2024-06-10", [900], 60, version=2)]
    scenario = Scenario(account("ssvec/R", "2024-05-01"), *steady("2024-05-01", "2024-06-01", 1, 60), *june)
    scenario.send(tick("2024-08-05"))
    assert (scenario.bill("2024-06-01")["kwh"], kwh(scenario)) == ("720", "720")


def test_a_register_fills_the_time_of_an_impossible_interval():
    scenario = home(read(1, 0), read(2, 24), reading(JULY, [1] * 23 + [900], 60))
    assert (kwh(scenario), to_review(scenario)) == ("24", ["max_kw"])


def test_a_register_that_repeats_the_fault_does_not_bill_it_either():
    scenario = home(read(1, 0), read(2, 923), reading(JULY, [1] * 23 + [900], 60))
    assert (kwh(scenario), to_review(scenario)) == ("23", ["max_kw"])


@pytest.mark.parametrize("fault", [reading(NEXT, [900]), reading(NEXT, [20]), reading(NEXT, [1], quality="suspect")])
def test_a_higher_version_settles_it(fault):
    scenario = home(*WEEK, fault, fault)
    assert len(to_review(scenario)) == 1
    scenario.send(reading(NEXT, [0.25], version=2), fault)
    assert (kwh(scenario), to_review(scenario), len(scenario.alerts("needs_review"))) == ("168.25", [], 1)


@pytest.mark.parametrize(("energy", "accepted"), [(900, "1068"), (20, "188")])
def test_staff_can_accept_or_reject_and_change_their_minds(energy, accepted):
    scenario = home(*WEEK, fault := reading(NEXT, [energy]))
    for decision, billed in (("accept", accepted), ("reject", "168"), ("accept", accepted), ("reject", "168")):
        review(scenario, decision)
        scenario.send(fault)
        assert (kwh(scenario), to_review(scenario)) == (billed, [])
    scenario.send(reading(NEXT, [1], version=2))
    assert (kwh(scenario), len(scenario.alerts("needs_review"))) == ("169", 1)


def test_accepting_a_doubt_does_not_bill_what_cannot_be_right_beside_it():
    scenario = home(*WEEK, reading(NEXT, [5] * 50 + [900] + [5] * 45))
    assert to_review(scenario) == ["high_use", "max_kw"]
    review(scenario, "accept", [alert["check"] for alert in scenario.alerts("needs_review")].index("high_use"))
    assert (kwh(scenario), to_review(scenario)) == ("643", ["max_kw"])


def test_a_review_of_no_such_alert_is_refused():
    event = {"type": "review", "account_id": "A", "alert_id": "A:needs_review:x", "decision": "accept"}
    assert "no needs_review alert" in home().refusal(event)["reason"]


def test_days_of_high_use_are_one_item_and_once_accepted_are_the_usual():
    scenario = home(*WEEK, *(july(day, 300) for day in range(8, 12)))
    assert (kwh(scenario), len(scenario.alerts("needs_review"))) == ("1368", 1)
    review(scenario, "accept")
    scenario.send(july(12, 310))
    assert (to_review(scenario), len(scenario.alerts("needs_review"))) == ([], 1)


@pytest.mark.parametrize(
    "life",
    [
        [reading(NEXT, [5.1] * 32 + [0.3] * 64)],
        [july(day, 30 + 25 * (day - 8)) for day in range(8, 20)],
        [*steady(NEXT, "2024-07-26", 0), july(26, 24)],
    ],
    ids=["a 19.2 kW car charger", "a heat wave", "a holiday with the breakers off"],
)
def test_ordinary_life_raises_nothing(life):
    assert home(*WEEK, *life).alerts("needs_review") == []


def test_weeks_of_zero_are_one_item_over_several_cycles():
    scenario = home(*steady(JULY, "2024-07-20", 1, 60), *steady("2024-07-20", "2024-08-09", 0, 60))
    assert to_review(scenario) == []
    scenario.send(*steady("2024-08-09", "2024-09-20", 0, 60))
    assert [(alert["check"], alert["at"][:10]) for alert in scenario.alerts("needs_review")] == [
        ("zero_use", "2024-07-20")
    ]
    review(scenario, "accept")
    scenario.send(*steady("2024-09-20", "2024-11-20", 0, 60))
    assert (to_review(scenario), len(scenario.alerts("needs_review"))) == ([], 1)


def test_a_stuck_register_is_found_too():
    assert to_review(home(*daily_reads(0, 24, *[24] * 21))) == ["zero_use"]


def test_zero_is_no_fault_while_the_power_is_off_or_a_pump_stands():
    member = cut_off()
    member.send(*(july(day, 0) for day in range(2, 31)))
    pump = Scenario(account("ssvec/IS", JULY), *steady(JULY, "2024-07-31", 0, 1440))
    assert (member.alerts("needs_review"), pump.alerts("needs_review")) == ([], [])


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_meters_that_disagree_the_one_with_use_is_billed(order):
    meters = [reading(JULY, [24] * 5, 1440, meter_id="new"), reading(JULY, [0] * 5, 1440, meter_id="old")]
    scenario = home(*meters[::order])
    assert (kwh(scenario), to_review(scenario)) == ("120", ["two_meters"])
    review(scenario, "reject")
    assert (kwh(scenario), to_review(scenario)) == ("0", [])


def test_two_labels_for_the_same_energy_count_once():
    scenario = home(*(reading(JULY, [24] * 5, 1440, **label) for label in ({"meter_id": "a"}, {"meter_id": "b"}, {})))
    assert (kwh(scenario), to_review(scenario)) == ("120", [])


@pytest.mark.parametrize(("dial", "checks"), [(25, []), (48, ["register_mismatch"]), (12, ["register_mismatch"])])
def test_intervals_are_held_against_their_register(dial, checks):
    scenario = home(read(1, 0), reading(JULY, [1] * 24, 60), read(2, dial))
    assert (kwh(scenario), to_review(scenario)) == ("24", checks)
    if checks:
        review(scenario, "reject")
        assert (kwh(scenario), to_review(scenario)) == (str(dial), [])


def test_a_file_is_billed_as_it_is_with_notes():
    energies = [1] * 100 + [900] + [1] * 100 + [90]
    file = [Reading(account_id="A", start=f"{JULY}T00:00:00-07:00", minutes=60, kwh=energies)]
    (bill,) = bill_readings(CATALOG, "ssvec/R", file)
    notes = " ".join(bill["notices"])
    assert (bill["kwh"], "more than the 200 kW" in notes, "far beyond" in notes) == ("1190", True, True)
