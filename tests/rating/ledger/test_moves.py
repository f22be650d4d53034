"""Reads at a move, meter exchanges, several meters, and cycles from read to read."""

from itertools import permutations

import pytest

from tests.support.meters import JULY, daily_reads, home, read, to_review
from tests.support.prepaid import close
from tests.support.scenario import Scenario, account, reading, steady, tick

JUNE, AUGUST = "2024-06-01", "2024-08-01"


def standing(scenario):
    return [
        (start, bill["period_end"], bill["kwh"], bill["status"]) for start, bill in sorted(scenario.bills().items())
    ]


@pytest.mark.parametrize("at", ["2024-07-15T00:00", "2024-07-15T10:00", "2024-07-16T00:00", "2024-07-16T23:00"])
def test_a_final_read_counts_whole(at):
    for events in permutations([read(1, 0), read(at, 500), close("2024-07-16")]):
        assert standing(home(*events)) == [(JULY, "2024-07-16", "500", "final")]


def test_a_final_read_two_days_early_is_not_one():
    scenario = home(read(1, 0), read("2024-07-14T23:00", 500), close("2024-07-16"), tick("2024-08-05"))
    assert standing(scenario) == [(JULY, "2024-07-16", "500", "to_date")]


@pytest.mark.parametrize("at", ["2024-06-30T09:00", "2024-07-01T16:00"])
def test_an_opening_read_counts_whole(at):
    assert standing(home(read(at, 100), read(AUGUST, 1000))) == [(JULY, AUGUST, "900", "final")]


def test_one_read_ends_one_customer_and_starts_the_next():
    terms = account("ssvec/R", JULY, customer_id="one"), account("ssvec/R", "2024-07-16", customer_id="two")
    scenario = Scenario(*terms, read(1, 0), read("2024-07-16T10:00", 500), read(AUGUST, 800))
    assert [bill[2:] for bill in standing(scenario)] == [("500", "final"), ("300", "final")]


def test_a_meter_that_is_read_daily_is_not_closed_on_the_day_before():
    scenario = home(close("2024-07-04"), *daily_reads(0, 24, 48))
    assert standing(scenario) == [(JULY, "2024-07-04", "48", "to_date")]
    scenario.send(read(4, 72), read("2024-07-04T10:00", 82))
    assert standing(scenario) == [(JULY, "2024-07-04", "82", "final")]


def test_the_time_between_two_meters_has_no_use():
    old = read(JUNE, 0), read(JULY, 3000), read("2024-07-14T10:00", 4000)
    new = read("2024-07-14T12:00", 0, meter_id="M2"), read(AUGUST, 2000, meter_id="M2")
    for reads in ((*old, *new), (*new, *old), (new[1], *old, new[0])):
        bill = Scenario(account("ssvec/R", JUNE), *reads, tick("2024-08-05")).bill(JULY)
        assert (bill["kwh"], bill["estimated"], bill["status"]) == ("3000", False, "final")


def test_named_meters_add_up_and_demand_is_that_of_the_sum():
    house, barn = reading(JULY, [5, 1, 3], meter_id="house"), reading(JULY, [0, 4, 3], meter_id="barn")
    for events in permutations([account("ssvec/GS", JULY, meters=["house", "barn"]), house, barn, barn]):
        scenario = Scenario(*events)
        assert (scenario.bill(JULY)["kwh"], scenario.bill(JULY)["peak"]["kw"], to_review(scenario)) == ("16", "24", [])


def test_a_bill_waits_for_every_meter_and_each_is_corrected_on_its_own():
    scenario = home(*steady(JULY, AUGUST, 20, 1440, meter_id="house"), meters=["house", "barn"])
    assert standing(scenario) == [(JULY, AUGUST, "620", "to_date")]
    scenario.send(read(1, 0, meter_id="barn"), read(AUGUST, 310, meter_id="barn"))
    scenario.send(reading(JULY, [25], 1440, meter_id="house", version=2))
    assert (standing(scenario), to_review(scenario)) == ([(JULY, AUGUST, "935", "final")], [])


def test_a_meter_can_be_added_in_mid_cycle():
    terms = account("ssvec/R", JULY), account("ssvec/R", "2024-07-22", meters=["house", "barn"])
    data = *steady(JULY, AUGUST, 20, 1440, meter_id="house"), *steady("2024-07-22", AUGUST, 5, 1440, meter_id="barn")
    assert standing(Scenario(*terms, *data)) == [(JULY, AUGUST, "670", "final")]


def test_one_of_several_meters_is_exchanged():
    terms = account("ssvec/R", JULY, meters=["house", "M1"]), account("ssvec/R", "2024-07-14", meters=["house", "M2"])
    barn = (
        read(1, 0),
        read("2024-07-14T10:00", 100),
        read("2024-07-14T12:00", 0, meter_id="M2"),
        read(AUGUST, 50, meter_id="M2"),
    )
    scenario = Scenario(*terms, *steady(JULY, AUGUST, 20, 1440, meter_id="house"), *barn)
    assert (standing(scenario), to_review(scenario)) == ([(JULY, AUGUST, "770", "final")], [])


def test_a_meter_that_is_not_named_is_billed_and_goes_to_staff():
    scenario = home(
        *(reading(JULY, [1], meter_id=name) for name in ("house", "barn", "shed")), meters=["house", "barn"]
    )
    assert (scenario.bill(JULY)["kwh"], to_review(scenario)) == ("3", ["unknown_meter"])


def test_demand_registers_of_several_meters_are_added_with_a_notice():
    reads = [
        read(at, kwh, kw=kw, meter_id=name)
        for name, kw in (("a", 10), ("b", 30))
        for at, kwh in ((1, 0), (AUGUST, 900))
    ]
    bill = Scenario(account("ssvec/GS", JULY, meters=["a", "b"]), *reads).bill(JULY)
    assert (bill["kwh"], bill["peak"]["kw"], "added up" in " ".join(bill["notices"])) == ("1800", "40", True)


def by_reads(*events, tariff="gcec/A"):
    return Scenario(account(tariff, JUNE, cycle="reads"), read("2024-06-01T09:00", 0), *events)


def test_a_cycle_waits_for_its_read_and_is_one_month():
    scenario = by_reads(*map(tick, ("2024-07-01", "2024-07-02", "2024-07-05")), read("2024-07-06T10:00", 1000))
    scenario.send(read("2024-07-27T11:00", 2500))
    assert standing(scenario)[:2] == [
        (JUNE, "2024-07-06", "1000", "final"),
        ("2024-07-06", "2024-07-27", "1500", "final"),
    ]
    # Schedule A: 11.25 a month, and 0.11038 a kWh.
    assert [scenario.bill(start)["total"] for start in (JUNE, "2024-07-06")] == ["121.63", "176.82"]


def test_a_cycle_with_no_read_within_seven_days_ends_on_its_day():
    scenario = by_reads(tick("2024-07-12"), read(11, 4000))
    assert standing(scenario) == [(JUNE, JULY, "3000", "final"), (JULY, AUGUST, "1000", "to_date")]


def test_a_meter_that_is_read_daily_ends_its_cycle_on_the_day():
    days = [f"2024-06-{day:02}T06:00" for day in range(2, 31)] + [f"2024-07-0{day}T06:00" for day in (1, 2)]
    scenario = by_reads(*(read(at, 10 * number) for number, at in enumerate(days, 1)))
    assert standing(scenario) == [(JUNE, JULY, "300", "final"), (JULY, AUGUST, "10", "to_date")]
    assert len([bill for bill in scenario.of_type("bill") if bill["status"] == "final"]) == 1


def test_a_late_read_keeps_the_cycles_name():
    """The June cycle has E-23's summer price, and the July cycle its summer peak one, wherever the read falls."""
    late, regular = (
        by_reads(read("2024-07-04T10:00", 1000), tariff="srp/E-23"),
        by_reads(read(JULY, 1000), tariff="srp/E-23"),
    )
    assert late.amounts(JUNE) == regular.amounts(JUNE)


def test_a_move_out_ends_a_part_cycle():
    scenario = by_reads(close("2024-06-25"), read("2024-06-25T10:00", 1000))
    assert scenario.amounts(JUNE)["service"] == "9.00"  # 11.25 x 24 / 30


def test_days_between_two_meters_go_to_staff_until_the_last_read_comes():
    scenario = home(read(1, 0), read(14, 0, meter_id="M2"), read(AUGUST, 500, meter_id="M2"))
    assert (scenario.bill(JULY)["kwh"], to_review(scenario)) == ("500", ["missing_read"])
    assert "No use is counted for the 312 hours" in " ".join(scenario.bill(JULY)["notices"])
    scenario.send(read(14, 400))
    assert (scenario.bill(JULY)["kwh"], to_review(scenario)) == ("900", [])


def test_an_opening_read_without_the_export_dial_goes_to_staff():
    scenario = home(read(1, 0), read(AUGUST, 900, kwh_received=400), riders=["ssvec/NM-1"])
    assert to_review(scenario) == ["missing_read"]
    assert "lacks the export dial" in " ".join(scenario.bill(JULY)["notices"])
    scenario.send(read(1, 0, kwh_received=100, version=2))
    assert (scenario.bill(JULY)["kwh_received"], to_review(scenario)) == ("300", [])


def test_a_last_read_without_it_is_on_the_bill_until_the_next_makes_up_for_it():
    scenario = home(read(1, 0, kwh_received=0), read(2, 20, kwh_received=10), read(3, 40), riders=["ssvec/NM-1"])
    assert ("export dial" in " ".join(scenario.bill(JULY)["notices"]), to_review(scenario)) == (True, [])
    scenario.send(read(4, 60, kwh_received=30))
    assert "export dial" not in " ".join(scenario.bill(JULY)["notices"])


@pytest.mark.parametrize(("dial", "billed", "items"), [(64, "64", []), (9000, "54", ["bad_read"])])
def test_a_final_read_counts_whole_beside_complete_intervals_and_makes_no_peak(dial, billed, items):
    intervals = reading(JULY, ([0.25] * 92 + [1] * 4) * 2)
    for events in permutations([intervals, read("2024-07-03T10:00", dial), close("2024-07-03")]):
        scenario = Scenario(account("ssvec/GS", JULY), read(1, 0), *events)
        assert (scenario.bill(JULY)["kwh"], scenario.bill(JULY)["peak"]["kw"]) == (billed, "4")
        assert to_review(scenario) == items


def test_it_does_not_where_the_next_customers_intervals_have_that_time():
    terms = account("ssvec/R", JULY, customer_id="one"), account("ssvec/R", "2024-07-03", customer_id="two")
    scenario = Scenario(*terms, read(1, 0), reading(JULY, [1] * 72, 60), read("2024-07-03T10:00", 58))
    assert [bill[2] for bill in standing(scenario)] == ["48", "24"]
