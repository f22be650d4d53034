"""RPS 2.28 F(5) and F(6), and Schedule EM's procedure H. July 4 is no business day."""

from functools import partial

import pytest

from tests.support import prepaid
from tests.support.prepaid import NO_DOUBTS, START, assert_on_until, cut_off, hold, july, payment
from tests.support.scenario import account, instant, steady, tick

Member = partial(prepaid.Member, catalog=NO_DOUBTS)


def test_a_hold_protects_until_it_ends():
    member = Member()
    member.send(hold(START, "2024-07-05T06:00"), july(1, 500))
    assert member.balance()["protection"] == "hold"
    assert_on_until(member, "2024-07-05T06:00")


@pytest.mark.parametrize(("start", "state"), [("2024-07-02", "active"), ("2024-07-02T00:00:01", "disconnected")])
def test_a_hold_protects_from_its_start(start, state):
    member = Member()
    member.send(hold(start, "2024-07-05"), july(1, 500))
    assert member.state == state


@pytest.mark.parametrize(
    ("where", "state"),
    [({"area": "north"}, "active"), ({"area": "south"}, "disconnected"), ({"utility": "srp"}, "disconnected")],
)
def test_a_hold_protects_its_own_area_and_utility(where, state):
    member = Member(area="north")
    member.send(hold(START, "2024-07-05", **where), july(1, 500))
    assert member.state == state


def test_a_hold_goes_by_todays_area():
    member = Member(area="north")
    member.send(account("ssvec/RPS", "2024-07-20", area="south"), hold(START, "2024-07-05", area="north"), july(1, 500))
    assert member.state == "active"


def test_a_hold_in_force_covers_readings_from_before_it():
    member = Member()
    member.send(hold("2024-07-02T06:00", "2024-07-03"), tick("2024-07-02T07:00"), july(1, 500))
    assert_on_until(member, "2024-07-03")


def test_holds_that_overlap_run_on_and_one_cut_short_keeps_the_deadline_that_was_given():
    member = Member()
    member.send(hold(START, "2024-07-03"), hold("2024-07-03", "2024-07-09"), july(1, 500), tick("2024-07-04"))
    assert member.state == "active"
    member.send(hold("2024-07-03", "2024-07-04"))
    assert_on_until(member, "2024-07-09")


@pytest.mark.parametrize(("start", "state"), [("2024-07-02", "active"), ("2024-07-02T01:00", "disconnected")])
def test_a_hold_announced_late_undoes_a_disconnection_within_it(start, state):
    member = cut_off()
    member.send(tick("2024-07-02T02:00"), hold(start, "2024-07-05"))
    assert member.state == state


@pytest.mark.parametrize(("actual", "state"), [(500, "disconnected"), (100, "active")])
@pytest.mark.parametrize("tariff", ["ssvec/RPS", "srp/E-24"])
def test_an_estimate_protects_until_it_is_trued_up(tariff, actual, state):
    member = Member(tariff=tariff)
    member.send(july(1, 500, quality="estimated"))
    assert (member.state, member.balance()["protection"]) == ("active", "estimate")
    member.send(july(1, actual))
    assert member.state == state


@pytest.mark.parametrize(("kwh", "state"), [(400, "active"), (500, "disconnected")])
def test_an_earlier_estimate_protects_while_the_shortfall_depends_on_it(kwh, state):
    member = Member("500.00")
    member.send(july(1, 3900), july(2, 100, quality="estimated"), *steady("2024-07-03", "2024-07-04", kwh, 1440))
    assert member.credit < 0
    assert member.state == state


def test_a_missed_day_earns_two_business_days():
    member = Member()
    member.send(july(1, 10), july(3, 500))
    (notice,) = member.alerts("grace_period")
    # The notice is on Thursday the 4th, so Friday and Monday count.
    assert "2024-07-09T00:00:00-07:00" in notice["message"]
    assert_on_until(member, "2024-07-09")


@pytest.mark.parametrize(("arrives", "state"), [("2024-07-03T23:59", "disconnected"), ("2024-07-04", "active")])
def test_a_reading_is_late_once_the_next_is_due(arrives, state):
    member = Member()
    member.send(july(1, 10), tick(arrives), july(2, 500))
    assert member.state == state


def test_a_holiday_is_no_business_day():
    member = Member()
    member.send(july(2, 500))
    # From Wednesday the 3rd: Friday and Monday.
    assert_on_until(member, "2024-07-09")


@pytest.mark.parametrize(("day", "end"), [(8, "2024-07-12"), (9, "2024-07-18")])
def test_seven_missed_days_earn_five_business_days(day, end):
    member = Member()
    member.send(july(1, 10), july(day, 500))
    assert_on_until(member, end)


@pytest.mark.parametrize(("read_on", "state"), [("2024-07-02", "disconnected"), ("2024-07-03", "active")])
def test_a_register_read_after_a_missed_one_earns_a_grace(read_on, state):
    member = Member()
    for at, kwh in ((START, 0), (read_on, 500)):
        member.send({"type": "register", "account_id": "A", "meter_id": "M", "at": instant(at).isoformat(), "kwh": kwh})
    assert member.state == state


def test_a_backlog_is_covered_whichever_reading_uses_up_the_credit():
    member = Member()
    member.send(july(1, 10), tick("2024-07-05T08:00"), july(2, 10), july(3, 10), july(4, 500))
    assert_on_until(member, "2024-07-10")


def test_a_hole_filled_late_earns_a_grace():
    member = Member()
    member.send(july(1, 1), *steady("2024-07-03", "2024-07-15", 1, 1440), july(2, 500))
    assert_on_until(member, "2024-07-18")


def test_an_old_gap_earns_nothing():
    member = Member()
    member.send(july(1, 1), *steady("2024-07-03", "2024-07-15", 1, 1440), july(15, 500))
    assert member.state == "disconnected"


def test_more_gaps_do_not_stretch_a_grace():
    member = Member()
    member.send(july(1, 10), july(3, 500), july(5, 1), july(7, 1))
    assert_on_until(member, "2024-07-09")


def test_paying_within_the_grace_keeps_the_power_on():
    member = Member()
    member.send(july(1, 10), july(3, 500), payment(20, "2024-07-05"), tick("2024-07-08"), july(4, 1))
    assert member.switches() == ["activated"]
    assert "protection" not in member.balance()


def test_a_silent_meter_is_estimated_and_not_disconnected_until_it_is_read():
    member = Member()
    member.send(july(1, 100), tick("2024-07-09"))
    assert (member.credit < 0, len(member.alerts("grace_period"))) == (True, 1)
    member.send(tick("2024-07-22"))
    assert (member.state, member.balance()["protection"]) == ("active", "estimate")
    member.send(*steady("2024-07-02", "2024-07-22", 100, 1440))
    assert_on_until(member, "2024-07-30")


def test_daily_charges_during_a_gap_wait_for_the_meter():
    member = cut_off(paid="58.50")
    member.send(tick("2024-07-05"))
    assert (member.credit < 0, member.balance()["protection"]) == (True, "gap")


def test_with_no_history_daily_charges_disconnect_after_five_business_days():
    member = Member()
    # 84 days cost 49.72 and the 85th, Monday September 23, takes the rest.
    member.send(tick("2024-09-23"))
    assert member.alerts("grace_period") == []
    member.send(tick("2024-09-23T00:01"))
    assert_on_until(member, "2024-10-01")
