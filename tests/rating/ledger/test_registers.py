from itertools import permutations

import pytest

from tests.support.meters import JULY, home, read
from tests.support.scenario import Scenario, account, reading, steady, tick


def test_monthly_reads_make_a_final_bill():
    bill = home(read(JULY, 100), read("2024-08-01", 1100)).bill(JULY)
    assert (bill["status"], bill["kwh"], bill["total"]) == ("final", "1000", "133.85")  # 18 + 113.58 + 2 + 0.27


def test_the_multiplier():
    assert home(read(1, 10, multiplier=40), read(2, 12.5, multiplier=40)).bill(JULY)["kwh"] == "100"


@pytest.mark.parametrize("reads", list(permutations([read(1, 99980), read(2, 99990.5), read(3, 5), read(4, 20)])))
def test_a_rollover_in_any_order(reads):
    scenario = home(*reads, *reads)
    assert (scenario.bill(JULY)["kwh"], scenario.alerts("register_backwards")) == ("40", [])


@pytest.mark.parametrize(
    ("dials", "digits", "billed"),
    [
        ([50000, 50010, 50005], 5, "10"),
        ([95000, 95010, 0], 5, "10"),
        ([99980, 99990, 5], None, "10"),
        ([70000, 3], 5, "0"),
    ],
)
def test_a_register_that_runs_backwards_is_no_rollover(dials, digits, billed):
    scenario = home(*(read(day, dial, digits=digits) for day, dial in enumerate(dials, 1)))
    assert (scenario.bill(JULY)["kwh"], len(scenario.alerts("register_backwards"))) == (billed, 1)


def test_the_next_good_read_counts_from_the_last_good_one():
    assert home(read(1, 500), read(2, 490), read(3, 520)).bill(JULY)["kwh"] == "20"


def test_a_corrected_read_replaces_the_wrong_one():
    assert home(read(1, 500), read(2, 900), read(2, 510, version=2), read(2, 900)).bill(JULY)["kwh"] == "10"


def test_a_meter_exchange():
    swap = "2024-07-10T11:20"
    scenario = home(
        read(1, 7000), read(swap, 7300), read(swap, 2, meter_id="M2"), read("2024-08-01", 702, meter_id="M2")
    )
    assert (scenario.bill(JULY)["kwh"], scenario.bill(JULY)["status"]) == ("1000", "final")


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("intervals", "billed"),
    [
        (reading(JULY, [1] * 24, 60), "24"),
        (reading(JULY, [2] * 10, 60), "25"),
        (reading(JULY, [3] * 10, 60), "30"),
        (reading(JULY, [2] * 24, 60, quality="estimated"), "25"),
    ],
)
def test_energy_by_register_and_by_interval_counts_once(intervals, billed, order):
    assert home(*[read(1, 0), read(2, 25), intervals][::order]).bill(JULY)["kwh"] == billed


def test_an_advance_across_cycles_is_shared_by_time_and_none_is_lost():
    scenario = home(read(30, 0), read("2024-08-02", 100))
    assert [bill["kwh"] for _, bill in sorted(scenario.bills().items())] == ["66.666666", "33.333334"]


def test_an_actual_read_trues_up_an_estimated_one_that_was_too_high():
    scenario = home(read(1, 0), read("2024-08-01", 900, quality="estimated"))
    assert (scenario.bill(JULY)["kwh"], scenario.bill(JULY)["estimated"]) == ("900", True)
    scenario.send(read("2024-09-01", 800))
    assert [(bill["kwh"], bill["estimated"]) for bill in scenario.bills().values()] == [("400", False)] * 2


def test_time_of_use_demand_and_export_registers():
    first = read(1, 0, kwh_by_period={"on_peak": 0, "off_peak": 0}, kwh_received=0)
    last = read("2024-08-01", 1000, kwh_by_period={"on_peak": 300, "off_peak": 700}, kw=12, kw_by_period={"on_peak": 5})
    scenario = Scenario(account("srp/E-27", JULY, attributes={"service_amps": 200}), first, last | {"kwh_received": 0})
    assert scenario.bill(JULY)["kwh_by_period"] == {"on_peak": "300", "off_peak": "700"}
    assert scenario.bill(JULY)["peak"]["kw"] == "12"
    amounts = scenario.amounts(JULY)
    assert (amounts["demand.block_1"], amounts["demand.block_2"]) == ("28.29", "35.02")  # 3 x 9.43 and 2 x 17.51
    assert home(read(1, 0, kwh_received=5), read(2, 1, kwh_received=12)).bill(JULY)["kwh_received"] == "7"


def test_export_dials_by_period_are_credited_in_their_period():
    dials = [
        {"kwh_by_period": {"on_peak": 0, "off_peak": 0}, "kwh_received_by_period": {"on_peak": kwh, "off_peak": 0}}
        for kwh in (0, 100)
    ]
    scenario = Scenario(
        account("srp/E-27", JULY, attributes={"service_amps": 200}), read(1, 0, **dials[0]), read(2, 0, **dials[1])
    )
    assert scenario.amounts(JULY) == {"service": "32.44", "energy.on_peak": "-7.98"}


def test_registers_that_lack_what_the_plan_needs_give_notices():
    scenario = Scenario(account("srp/E-27", JULY, attributes={"service_amps": 200}), read(1, 0), read(2, 24))
    notices = " ".join(scenario.bill(JULY)["notices"])
    assert "no dials for this plan's periods" in notices
    assert "No demand register" in notices


def test_intervals_after_a_register_are_added():
    assert home(read(1, 0), read(2, 10), *steady("2024-07-02", "2024-07-03", 1, 60)).bill(JULY)["kwh"] == "34"


def test_a_monthly_meter_is_not_silent_between_its_reads():
    scenario = home(read(1, 0), read("2024-08-01", 10), tick("2024-09-07"))
    assert scenario.alerts("silent_meter") == []
    scenario.send(tick("2024-09-08"))
    assert len(scenario.alerts("silent_meter")) == 1


def test_a_dial_that_does_not_fit_its_digits_is_refused():
    assert "5 digits" in home().refusal(read(1, 100_000))["reason"]
