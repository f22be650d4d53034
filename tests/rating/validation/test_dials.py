"""Register reads are judged against both neighbours."""

import random

import pytest

from tests.support.meters import JULY, daily_reads, home, read, review, to_review
from tests.support.scenario import Scenario, account


def shuffled(events, seed):
    return random.Random(seed).sample(events, len(events)) if seed else events


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("tariff", ["ssvec/R", "gcec/B"])
@pytest.mark.parametrize(
    ("dials", "billed"),
    [
        ([60000, 60024, 0, 60072], "72"),
        ([60000, 60024, 0, 0, 0, 60120], "120"),
        ([60000, 60024, 0, 24, 60096, 60120], "120"),
        ([10000, 10024, 10948, 10072], "72"),
        ([10000, 10024, 10948, 10072, 10096, 10120], "120"),
        ([10000, 10024, 10100, 10072, 10096, 10120], "120"),
        ([476, 500, 99999, 548, 572], "96"),
        ([99476, 99500, 0, 99548, 99572], "96"),
        ([99952, 99976, 50000, 24, 48], "96"),
        ([10948, 10024, 10048, 10072], "48"),
        ([60000, 60024, 0, 24, 48], "72"),
    ],
)
def test_a_bad_read_harms_nothing_after_it(dials, billed, tariff, seed):
    scenario = Scenario(account(tariff, JULY), *shuffled(daily_reads(*dials), seed))
    assert (scenario.bill(JULY)["kwh"], len(to_review(scenario))) == (billed, 1)
    assert seed or len(scenario.alerts("needs_review")) == 1


def test_two_high_reads_in_a_row_give_way_to_later_ones():
    scenario = home(*daily_reads(10000, 10024, 10948, 10972, 10096, 10120))
    assert (scenario.bill(JULY)["kwh"], to_review(scenario)) == ("120", ["bad_read"])


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("bad", [(10948, 3), (10948, 9172), (0, 9172), (0, 10948), (99999, 99999), (99999, 1007)])
def test_two_bad_reads_of_any_kind_give_way_to_the_reads_around_them(bad, seed):
    scenario = home(*shuffled(daily_reads(10000, 10024, *bad, 10096, 10120, 10144), seed))
    assert (scenario.bill(JULY)["kwh"], set(to_review(scenario))) == ("144", {"bad_read"})


def test_a_young_dial_that_is_reset_climbs_past_its_old_reads():
    scenario = home(*daily_reads(10, 34, 58, 82, 0, 24, 48, 72, 96))
    assert (scenario.bill(JULY)["kwh"], to_review(scenario)) == ("168", ["bad_read"])


def test_a_first_read_that_is_far_too_low_bills_nothing_at_a_house():
    scenario = home(*daily_reads(0, 60024, 60048))
    assert (scenario.bill(JULY)["kwh"], to_review(scenario)) == ("24", ["max_kw"])


def test_a_bad_read_at_the_turn_of_a_cycle():
    reads = [read("2024-07-31", 1000), read("2024-08-01", 1900), read("2024-08-02", 1048), read("2024-08-03", 1072)]
    scenario = home(read(1, 280), *reads)
    assert [bill["kwh"] for bill in scenario.bills().values()] == ["744", "48"]
    assert len(scenario.alerts("needs_review")) == len(to_review(scenario)) == 1


def test_a_corrected_read_closes_its_item():
    scenario = home(*daily_reads(60000, 60024, 0, 60072), read(3, 60048, version=2))
    assert (scenario.bill(JULY)["kwh"], to_review(scenario)) == ("72", [])


def test_staff_can_say_that_a_dial_was_reset():
    scenario = home(*daily_reads(60000, 60024, 0))
    review(scenario, "accept")
    scenario.send(read(4, 24))
    assert (scenario.bill(JULY)["kwh"], to_review(scenario)) == ("48", [])


@pytest.mark.parametrize(("decision", "billed"), [("accept", "168"), ("reject", "24")])
def test_a_changed_multiplier_is_billed_and_stays_in_doubt_until_it_is_settled(decision, billed):
    scenario = home(*daily_reads(100, 124), *(read(day, 76 + 24 * day, multiplier=2) for day in (3, 4, 5)))
    assert (scenario.bill(JULY)["kwh"], to_review(scenario), len(scenario.alerts("needs_review"))) == (
        "168",
        ["multiplier"],
        1,
    )
    review(scenario, decision)
    assert (scenario.bill(JULY)["kwh"], to_review(scenario)) == (billed, [])


def test_a_demand_register_that_cannot_be_right_costs_only_its_demand():
    scenario = Scenario(account("srp/E-27", JULY, attributes={"service_amps": 200}), read(1, 0), read(2, 24, kw=999))
    review(scenario, "reject")
    assert (scenario.bill(JULY)["kwh"], scenario.bill(JULY)["peak"]["kw"], to_review(scenario)) == ("24", "1", [])


def test_a_demand_register_far_beyond_the_accounts_own():
    reads = read("2024-06-01", 0), read(JULY, 3000, kw=30), read("2024-08-01", 6000, kw=3000)
    scenario = Scenario(account("ssvec/GS", "2024-06-01"), *reads)
    assert (scenario.bill(JULY)["peak"]["kw"], to_review(scenario)) == ("3000", ["high_use"])


def test_a_suspect_read():
    scenario = home(read(1, 0), read(2, 24), read(2, 24, quality="suspect"), read(2, 24))
    assert (scenario.bill(JULY)["kwh"], to_review(scenario)) == ("24", ["suspect"])


def test_two_meters_that_are_not_named_are_both_billed_and_go_to_staff():
    scenario = home(*daily_reads(0, 10, 20, 30), *daily_reads(0, 5, 10, 15, meter_id="M2"))
    assert (scenario.bill(JULY)["kwh"], to_review(scenario)) == ("45", ["two_meters"])
    scenario.send(account("ssvec/R", JULY, meters=["M1", "M2"]))
    assert (scenario.bill(JULY)["kwh"], to_review(scenario)) == ("45", [])


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    "dials",
    [
        [10000, 10024, 99999, 0, 10096, 10120, 10144],
        [10, 34, 99999, 99999, 106, 130, 154],
        [10, 34, 958, 3, 106, 130, 154],
        [99000, 99024, 0, 3, 99096, 99120, 99144],
        [99880, 99904, 0, 852, 99976, 0, 24],
        [99910, 99934, 99058, 99082, 6, 30, 54],
        [99960, 99984, 8, 50000, 99156, 80, 104],
    ],
)
def test_two_bad_reads_are_told_from_a_rollover(dials, seed):
    scenario = Scenario(account("gcec/B", JULY), *shuffled(daily_reads(*dials), seed))
    assert (scenario.bill(JULY)["kwh"], to_review(scenario)) == ("144", ["bad_read"])


@pytest.mark.parametrize("second", [10972, 11900])
def test_two_high_reads_in_a_row_are_one_item_and_the_next_read_settles_the_bill(second):
    scenario = home(*daily_reads(10000, 10024, 10948, second, 10096))
    assert (scenario.bill(JULY)["kwh"], len(scenario.alerts("needs_review"))) == ("96", 1)
