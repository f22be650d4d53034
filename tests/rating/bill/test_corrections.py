"""Repeated, late, estimated and corrected readings."""

import pytest

from rating.basics.policy import Policy
from rating.basics.store import MemoryStore
from tests.support.scenario import Scenario, account, reading, steady, tick

pytestmark = pytest.mark.slow

JULY = "2024-07-01"


@pytest.fixture
def home():
    return Scenario(account("ssvec/R", JULY))


@pytest.mark.parametrize(
    ("first", "second", "stands"),
    [
        ({}, {}, "2"),
        ({"version": 2}, {}, "1"),
        ({}, {"version": 2}, "2"),
        ({}, {"quality": "estimated", "version": 9}, "1"),
        ({"quality": "estimated", "version": 9}, {}, "2"),
    ],
)
def test_actual_beats_estimated_then_version_then_arrival(home, first, second, stands):
    home.send(reading(JULY, [1], **first), reading(JULY, [2], **second))
    assert (home.bill(JULY)["kwh"], home.bill(JULY)["estimated"]) == (stands, False)


def test_a_repeat_says_nothing_however_it_is_cut(home):
    home.send(reading(JULY, [1, 2, 3]))
    assert home.send(reading(JULY, [1, 2, 3]), reading(f"{JULY}T00:15", [2, 3])) == []
    assert home.engine.outcomes["duplicate"] == 2


def test_an_estimated_bill_says_so_until_it_is_trued_up(home):
    home.send(reading(JULY, [1, 1], quality="estimated"))
    assert home.bill(JULY)["estimated"]
    assert any("estimates for 0.5 hours" in notice for notice in home.bill(JULY)["notices"])


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("quarters", "hour", "stands"),
    [
        (reading(JULY, [1, 1, 1, 1]), reading(JULY, [4], 60), "4"),
        (reading(JULY, [3]), reading(JULY, [4], 60), "4"),
        (reading(JULY, [1, 1, 1, 1]), reading(JULY, [8], 60, version=2), "8"),
        (reading(JULY, [3], version=2), reading(JULY, [4], 60), "6"),
    ],
)
def test_intervals_of_different_lengths_count_once(home, quarters, hour, stands, order):
    home.send(*[quarters, hour][::order])
    assert home.bill(JULY)["kwh"] == stands


def test_an_interval_across_the_end_of_a_cycle_is_shared_by_time(home):
    home.send(reading("2024-07-31T18:00", [24], 1440))
    assert [bill["kwh"] for bill in home.bills().values()] == ["6", "18"]


def test_a_correction_lowers_a_peak_and_flows_on_through_the_ratchet():
    plant = Scenario(account("srp/E-61", JULY), *steady(JULY, "2024-09-01", 100))
    plant.send(reading("2024-07-09T03:00", [500, 500], version=2))
    assert plant.amounts("2024-08-01")["facilities"] == "5340.00"  # 2,000 kW x 2.67
    before = plant.bill("2024-08-01")["revision"]
    plant.send(reading("2024-07-09T03:00", [150, 150], version=3))
    assert plant.bill(JULY)["peak"] == {"kw": "600", "at": "2024-07-09T03:00:00-07:00"}
    assert plant.amounts("2024-08-01")["facilities"] == "1602.00"
    assert (plant.bill("2024-08-01")["status"], plant.bill("2024-08-01")["revision"] > before) == ("final", True)


def test_a_correction_flows_on_through_a_net_metering_bank():
    solar = Scenario(
        account("ssvec/R", "2024-05-01", riders=["ssvec/NM-1"], attributes={"max_kw": 2000}),
        *steady("2024-05-01", JULY, 0),
    )
    solar.send(reading("2024-05-02", [0], kwh_received=[300], version=2), reading("2024-06-02", [400], version=2))
    assert solar.amounts("2024-06-01")["energy"] == "11.36"  # 100 x 0.113581
    solar.send(reading("2024-05-02", [0], kwh_received=[200], version=3))
    assert solar.amounts("2024-06-01")["energy"] == "22.72"


def test_a_correction_flows_on_to_a_prepaid_balance():
    payment = {"type": "payment", "account_id": "A", "payment_id": "1", "at": f"{JULY}T00:00:00-07:00", "amount": "90"}
    member = Scenario(account("ssvec/RPS", JULY), payment, reading(JULY, [200], 1440))
    member.send(reading(JULY, [100], 1440, version=2))
    assert member.balance()["balance"] == "77.95"  # 90 - 0.59 - 11.36 - 0.07 - 0.03


@pytest.mark.parametrize(("cycles", "oldest"), [(3, "2024-03-01"), (1, "2024-05-01")])
def test_corrections_reach_back_so_many_closed_cycles(cycles, oldest):
    home = Scenario(account("ssvec/R", "2024-01-01"), policy=Policy(correction_cycles=cycles))
    home.send(*steady("2024-01-01", "2024-06-03", 1, minutes=60))
    refusal = home.refusal(reading(f"{oldest[:6]}{int(oldest[6]) - 1}-28", [5], 60, version=2))
    assert (refusal["cause"], f"before {oldest}" in refusal["reason"]) == ("too_old", True)
    home.send(reading(oldest, [5], 60, version=2))
    assert home.bill(oldest)["kwh"] == "748"


def year_and_a_half(tariff="ssvec/R", **terms):
    """24 kWh a day from January 2024 to July 2, 2025. May 2024 is the last sealed cycle."""
    return Scenario(account(tariff, "2024-01-01", **terms), *steady("2024-01-01", "2025-07-03", 24, 1440))


def test_by_default_thirteen_cycles_can_be_corrected_in_every_way():
    home = year_and_a_half()
    assert home.refusal(reading("2024-05-31", [30], 1440, version=2))["cause"] == "too_old"
    home.send(reading("2024-06-01", [124], 1440, version=2))
    assert home.amounts("2024-06-01")["energy"] == "93.14"  # 820 x 0.113581
    for name, rate, day in (("tax", "0.05", "2025-07-01"), ("purchased_power", "0.01", "2024-07-01")):
        home.send({"type": "adjustment", "utility": "ssvec", "name": name, "from": day, "rate": rate})
    assert (home.amounts(JULY)["purchased_power"], "tax" in home.amounts(JULY)) == ("7.44", False)
    home.send({"type": "fee", "account_id": "A", "fee_id": "F", "name": "returned_payment", "on": "2024-08-02"})
    assert home.amounts("2024-08-01")["fee.returned_payment"] == "25.00"
    assert home.alerts("needs_review") == []


def test_an_old_adjustment_reaches_each_of_several_like_accounts():
    fleet = Scenario(*(account("ssvec/R", "2024-01-01", name) for name in "AB"))
    fleet.send(*(each for name in "AB" for each in steady("2024-01-01", "2024-06-03", 24, 1440, account=name)))
    for day, rate in (("2024-06-01", "0.02"), ("2024-01-01", "0.01")):
        fleet.send({"type": "adjustment", "utility": "ssvec", "name": "purchased_power", "from": day, "rate": rate})
    assert [fleet.amounts("2024-01-01", name)["purchased_power"] for name in "AB"] == ["7.44"] * 2


@pytest.mark.parametrize(
    ("event", "line", "amount"),
    [
        (reading("2024-05-31", [30, 124], 1440, version=2), "energy", "93.14"),
        (
            {"type": "episode", "account_id": "A", "name": "meter_fast", "value": "0.2"}
            | {"from": "2024-01-01T00:00:00-07:00", "until": "2024-09-01T00:00:00-07:00"},
            "energy",
            "68.15",  # 720 / 1.2 x 0.113581
        ),
        (
            {"type": "adjustment", "utility": "ssvec", "name": "purchased_power", "from": "2024-02-01", "rate": "0.01"},
            "purchased_power",
            "7.20",
        ),
        (account("ssvec/RT", "2024-03-01"), "service", "19.50"),
    ],
)
def test_what_reaches_further_is_applied_as_far_as_it_can_be_and_reported(event, line, amount):
    home = year_and_a_half()
    home.send(event, event)
    assert home.amounts("2024-06-01")[line] == amount
    assert [(alert["check"], "before 2024-06-01" in alert["message"]) for alert in home.alerts("needs_review")] == [
        ("too_old", True)
    ]


def test_a_change_of_customer_or_one_that_ended_before_the_limit_is_refused():
    home = Scenario(account("ssvec/R", "2024-04-01", budget="900"))
    home.send(account("ssvec/R", "2024-01-01"), *steady("2024-01-01", "2025-07-03", 24, 1440))
    assert home.refusal(account("ssvec/RT", "2024-02-01"))["cause"] == "too_old"
    assert home.refusal(account("ssvec/RT", "2024-05-01", customer_id="new"))["cause"] == "too_old"


def test_stored_state_stops_growing():
    store = MemoryStore()
    home = Scenario(
        account("ssvec/R", "2020-01-01"), *steady("2020-01-01", "2023-01-01", 24, minutes=1440), store=store
    )
    keys = len(store)
    home.send(*steady("2023-01-01", "2024-01-01", 24, minutes=1440))
    assert len(store) == keys


def test_history_can_be_loaded_under_a_running_clock():
    home = Scenario(
        tick("2025-06-01"),
        account("srp/E-26", JULY),
        *steady(JULY, "2024-08-01", 1),
        policy=Policy(correction_cycles=3),
    )
    assert home.bill(JULY)["kwh"] == "2976"
    home.send(tick("2025-06-02"), tick("2025-07-05"))
    assert home.refusal(reading(JULY, [2]))["cause"] == "too_old"


def test_a_stray_timestamp_closes_no_cycle(home):
    home.send(reading(JULY, [1]), reading("2025-03-01", [1]))
    assert {bill["status"] for bill in home.bills().values()} == {"to_date"}
    home.send(reading(f"{JULY}T00:15", [1]))
    assert home.bill(JULY)["kwh"] == "2"
