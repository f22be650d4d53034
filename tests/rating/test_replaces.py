"""Corrections of an account's dates, and events that look like one. Ten days of 24 kWh on RPS cost $33.89."""

from decimal import Decimal
from itertools import permutations

import pytest

from tests.support.prepaid import START, Member, close, days, fee, july, payment
from tests.support.scenario import Scenario, account, tick

RPS = "ssvec/RPS"


def periods(scenario):
    return sorted((start, bill["period_end"]) for start, bill in scenario.bills().items() if bill["lines"])


def open_reviews(scenario):
    return [alert["check"] for alert in scenario.engine.view("A").open_reviews()]


@pytest.mark.parametrize(
    "events",
    list(
        permutations(
            [
                account(RPS, "2024-05-01"),
                account(RPS, "2024-06-01", replaces="2024-05-01"),
                account(RPS, START, replaces="2024-06-01"),
                payment(50),
            ]
        )
    ),
)
def test_a_start_is_moved_twice_in_any_order_of_arrival(events):
    scenario = Scenario(*events, *days(1, 10))
    assert (scenario.balance()["balance"], scenario.balance()["state"]) == ("16.11", "active")
    assert (len(scenario.alerts("activated")), open_reviews(scenario)) == (1, [])
    assert scenario.send(*events) == []


@pytest.mark.parametrize(
    "events", list(permutations([close("2024-07-05"), close("2024-07-11", replaces="2024-07-05"), july(7, 24)]))
)
def test_a_move_out_is_put_off_in_any_order_of_arrival(events):
    member = Member()
    member.send(*days(1, 6), *events, *days(8, 10))
    assert (member.credit, periods(member), open_reviews(member)) == (Decimal("16.11"), [(START, "2024-07-11")], [])


def test_the_head_end_hears_of_each_closing_and_each_undoing_under_its_own_id():
    member = Member()
    member.send(*days(1, 4), close("2024-07-05"), close("2024-07-07", replaces="2024-07-05"), *days(5, 6))
    member.send(account(RPS, "2024-07-07", replaces="2024-07-07"))
    told = [alert for alert in member.alerts() if alert["kind"] in ("closed", "reconnect")]
    assert [alert["kind"] for alert in told] == ["closed", "reconnect"] * 2
    assert len({alert["alert_id"] for alert in told}) == 4


def test_an_account_event_can_withdraw_a_move_out():
    member = Member()
    member.send(close("2024-07-05"), account(RPS, START, replaces="2024-07-05"), *days(1, 10))
    assert (member.credit, member.state, member.checks()) == (Decimal("16.11"), "active", [])


def test_a_date_can_be_moved_back():
    member = Member()
    moved = account(RPS, "2024-07-03", replaces=START)
    member.send(moved, account(RPS, START, replaces="2024-07-03"), moved, *days(1, 10))
    assert (member.credit, member.checks()) == (Decimal("16.11"), [])


@pytest.mark.parametrize("named", [{}, {"customer_id": "second"}])
def test_moving_a_newcomers_date_leaves_the_last_customers_close(named):
    member = Member(customer_id="first")
    member.send(close("2024-07-05"), account(RPS, "2024-07-05", customer_id="second"))
    member.send(account(RPS, "2024-07-08", replaces="2024-07-05", **named), tick("2024-07-10"))
    assert periods(member) == [(START, "2024-07-05"), ("2024-07-08", "2024-08-01")]
    assert member.bill("2024-07-08")["customer_id"] == "second"


@pytest.mark.parametrize("named", [{}, {"customer_id": "first"}])
def test_an_account_whose_start_moves_later_is_not_pending_again(named):
    member = Member(**named)
    member.send(*days(1, 10), account(RPS, "2024-07-03"), close(START), *days(11, 17))
    assert (member.switches(), open_reviews(member)) == (["activated", "disconnect"], [])


def test_a_fee_is_not_lost_when_service_no_longer_has_its_date():
    member = Member("100.00")
    member.send(
        fee(START), fee("2024-07-20"), account(RPS, "2024-07-02", replaces=START), close("2024-07-12"), *days(2, 11)
    )
    assert member.credit == Decimal("16.11")


@pytest.mark.parametrize(
    ("events", "check"),
    [
        ([account(RPS, "2024-07-03")], "no_effect"),
        ([close("2024-07-05"), close("2024-07-09")], "no_effect"),
        ([account(RPS, "2024-07-03", attributes={"prior_debt": 90})], "no_effect"),
        ([account(RPS, "2024-07-03", replaces=START), account(RPS, START, budget=50)], "no_effect"),
        ([account(RPS, "2024-07-03", replaces="2024-06-30")], "nothing_replaced"),
        ([close("2024-07-05"), close("2024-07-09", replaces="2024-07-06")], "nothing_replaced"),
    ],
)
def test_what_looks_like_a_correction_and_changes_nothing_goes_to_staff_once(events, check):
    member = Member()
    member.send(*events, events[-1])
    assert member.checks() == [check]


@pytest.mark.parametrize(
    "events",
    [
        [account(RPS, START)],
        [account(RPS, START, cycle_day=1)],
        [account(RPS, "2024-07-03", budget=50)],
        [close("2024-07-05"), account(RPS, "2024-07-05")],
        [account(RPS, "2024-07-05", customer_id="second"), close("2024-07-05", customer_id="first")],
    ],
)
def test_ordinary_changes_and_repeats_do_not(events):
    member = Member(customer_id="first")
    member.send(*events)
    assert member.checks() == []


def test_a_refused_correction_withdraws_nothing():
    member = Member()
    member.refusal(account("ssvec/none", "2024-07-03", replaces=START))
    member.send(account(RPS, START, budget=500), *days(1, 10))
    assert member.credit == Decimal("16.11")
