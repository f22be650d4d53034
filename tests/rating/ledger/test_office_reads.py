"""Register reads as an office sends them: around moves, between cycles, and with figures that disagree."""

from decimal import Decimal
from itertools import permutations

import pytest

from tests.support.meters import read, to_review
from tests.support.scenario import Scenario, account, reading, tick

JUNE, JULY = "2024-06-01", "2024-07-01"


def close(on):
    return {"type": "close", "account_id": "A", "on": on}


def finals(scenario, field="total"):
    return [bill[field] for _, bill in sorted(scenario.bills().items()) if bill["status"] == "final" and bill["lines"]]


@pytest.mark.parametrize(("opening", "newcomer"), [([], "320"), ([read("2024-06-17T14:00", 520)], "300")])
def test_a_final_read_stays_the_leavers_when_someone_moves_in_the_next_day(opening, newcomer):
    scenario = Scenario(
        account("ssvec/R", JUNE, customer_id="first"),
        close("2024-06-16"),
        account("ssvec/R", "2024-06-17", customer_id="second"),
        *(read(JUNE, 0), read("2024-06-16T10:00", 500), *opening, read(JULY, 820)),
        tick("2024-07-05"),
    )
    assert finals(scenario, "kwh") == ["500", newcomer]


@pytest.mark.parametrize("events", list(permutations([close("2024-06-16"), read("2024-06-21", 600)])))
def test_a_read_some_days_after_move_out_ends_the_last_advance_whichever_comes_first(events):
    scenario = Scenario(account("ssvec/R", JUNE), read(JUNE, 0), *events, tick("2024-07-05"))
    assert finals(scenario, "kwh") == ["450"]


@pytest.mark.parametrize("at", ["2024-07-02T09:00", "2024-07-03T09:00"])
def test_a_move_out_just_after_the_cycle_day_ends_the_cycle_at_its_read(at):
    events = read(JUNE, 0), close("2024-07-03"), read(at, 1000), tick("2024-07-15")
    # 11.25 + 1000 x 0.11038
    assert finals(Scenario(account("gcec/A", JUNE, cycle="reads"), *events)) == ["121.63"]


def test_a_nearer_read_ends_the_cycle_also_when_it_comes_a_month_late():
    reads = read(JUNE, 0), read("2024-06-26", 800), read("2024-08-01T09:00", 1800), tick("2024-08-15")
    scenario = Scenario(account("gcec/A", JUNE, cycle="reads"), *reads, read("2024-07-02", 1000))
    assert finals(scenario, "kwh") == ["1000", "800"]


def test_a_missed_read_is_estimated_at_the_kva_of_the_cycle_before():
    reads = read("2024-05-01", 0), read(JUNE, 31000, kw=100, kva=125)
    scenario = Scenario(account("ssvec/P", "2024-05-01"), *reads, tick("2024-07-05"))
    assert scenario.amounts(JUNE)["demand"] == "1000.00"


def test_energy_shared_by_hours_does_not_raise_a_demand_above_its_register():
    reads = read(JUNE, 0), read(JULY, 7200, kw_by_period={"on_peak": 2, "off_peak": 30})
    scenario = Scenario(account("ssvec/GT", JUNE), *reads)
    amounts = scenario.amounts(JUNE)
    assert (amounts["demand.on_peak"], amounts["demand.billing"], amounts["energy"]) == ("37.00", "75.00", "361.40")


def test_each_period_has_the_power_factor_of_the_advance():
    reads = read(JUNE, 0, kvarh=0), read(JULY, 40000, kvarh=30000, kw_by_period={"on_peak": 40, "off_peak": 100})
    amounts = Scenario(account("ssvec/PT", JUNE), *reads).amounts(JUNE)
    assert (amounts["demand.on_peak"], amounts["demand.off_peak"]) == ("1000.00", "500.00")


@pytest.mark.parametrize(("on_peak", "checks"), [(201, []), (2000, ["register_mismatch"]), (20, ["register_mismatch"])])
def test_period_dials_that_do_not_add_up_to_their_total_go_to_staff(on_peak, checks):
    first = read(JUNE, 0, kwh_by_period={"on_peak": 0, "off_peak": 0})
    last = read(JULY, 900, kwh_by_period={"on_peak": on_peak, "off_peak": 700})
    scenario = Scenario(account("ssvec/RT", JUNE), first, last)
    assert to_review(scenario) == checks
    assert Decimal(scenario.bill(JUNE)["kwh"]) == on_peak + 700


def test_a_corrected_read_whose_advance_is_partly_too_old_is_reported():
    reads = [read(f"{2023 + month // 12}-{month % 12 + 1:02}-01", 900 * month) for month in range(15)]
    scenario = Scenario(account("ssvec/R", "2023-01-01"), *reads, read("2023-02-01", 800, version=2))
    assert finals(scenario, "kwh")[:2] == ["900", "1000"]
    assert to_review(scenario) == ["too_old"]


@pytest.mark.parametrize("regular", ["2024-06-16", "2024-06-16T06:00"])
def test_a_final_read_after_the_days_regular_one_counts_whole_with_the_higher_demand(regular):
    reads = read(JUNE, 0), read(regular, 1490, kw=30), read("2024-06-16T10:00", 1500, kw=5)
    scenario = Scenario(account("ssvec/GS", JUNE), close("2024-06-16"), *reads)
    # 11.50 + 1.5 x 2.50 + 13.5 x 9.00 + 1500 x 0.100991 + REST 14.82 + DSM 0.41
    assert finals(scenario) == ["303.47"]


def test_a_read_without_the_export_dial_loses_no_exports():
    reads = read("2024-05-01", 0, kwh_received=0), read(JUNE, 930), read(JULY, 1830, kwh_received=610)
    scenario = Scenario(account("ssvec/R", "2024-05-01", riders=["ssvec/NM-1"]), *reads)
    assert finals(scenario, "kwh_received") == ["310", "300"]


def test_a_low_read_on_a_new_dial_does_not_make_the_one_before_it_the_bad_one():
    reads = read("2024-05-01", 0), read(JUNE, 930), read(JULY, 10), read("2024-08-01", 2760)
    assert finals(Scenario(account("ssvec/R", "2024-05-01"), *reads), "kwh") == ["930", "900", "930"]


def test_the_read_of_the_day_before_is_the_final_one_once_a_later_read_shows_that_none_was_nearer():
    reads = read(JUNE, 0), read("2024-06-14T10:00", 470), read("2024-06-15T10:00", 500), read("2024-06-21", 900)
    scenario = Scenario(account("ssvec/R", JUNE), close("2024-06-16"), *reads, tick("2024-07-05"))
    assert finals(scenario, "kwh") == ["500"]


@pytest.mark.parametrize(("start", "days", "kwh"), [(JULY, 31, ["1490", "310"]), (JUNE, 30, ["300", "1500"])])
def test_late_intervals_change_what_their_advance_leaves_for_another_cycle(start, days, kwh):
    scenario = Scenario(account("ssvec/R", JUNE), read(JUNE, 0), read("2024-08-01", 1800))
    scenario.send(reading(start, [10] * days, 1440))
    assert finals(scenario, "kwh") == kwh


def test_a_demand_register_adds_to_the_peak_of_a_meter_with_intervals():
    shop = reading(JUNE, [1] * 2879 + [2], meter_id="shop")
    scenario = Scenario(account("ssvec/GS", JUNE, meters=["M1", "shop"]), shop, read(JUNE, 0), read(JULY, 2000, kw=20))
    # (20 + 8 - 3) x 9.00
    assert scenario.amounts(JUNE)["demand.block_2"] == "225.00"
