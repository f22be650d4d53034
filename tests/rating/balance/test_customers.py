"""A different customer starts with nothing, and the one who left is settled apart.

The first pays $100 and uses $33.89 in ten days. The second pays $50 and uses $6.77 in two.
"""

from decimal import Decimal
from itertools import permutations

import pytest

from tests.support.prepaid import (
    START,
    Member,
    adjustment,
    charge,
    close,
    cut_off,
    days,
    fee,
    july,
    payment,
    refund,
    returned,
)
from tests.support.scenario import Scenario, account, reading, steady, tick

MOVE = "2024-07-11"
SECOND = account("ssvec/RPS", MOVE, customer_id="second")


def balances(member):
    latest = {event.get("customer_id"): event for event in member.of_type("balance")}
    return {customer: (event["balance"], event["state"]) for customer, event in latest.items()}


def head_end(member):
    kinds = ("activated", "disconnect", "reconnect", "closed")
    return [(alert["kind"], alert.get("customer_id")) for alert in member.alerts() if alert["kind"] in kinds]


def before_the_move(**terms):
    member = Member("100.00", customer_id="first", **terms)
    member.send(*days(1, 10))
    return member


def after_the_move():
    member = before_the_move()
    member.send(SECOND, payment(50, MOVE), *days(11, 12))
    return member


@pytest.mark.parametrize(
    "events", [*permutations([close(MOVE), SECOND, payment(50, MOVE)]), (SECOND, payment(50, MOVE))]
)
def test_no_credit_passes_on_in_any_order_of_arrival(events):
    member = before_the_move()
    member.send(*events, *days(11, 12))
    assert balances(member) == {"first": ("66.11", "closed"), "second": ("43.23", "active")}
    assert head_end(member) == [("activated", "first"), ("closed", "first"), ("activated", "second")]
    assert [(bill["customer_id"], bill["total"]) for bill in member.bills().values()] == [
        ("first", "33.89"),
        ("second", "6.77"),
    ]
    assert (member.alerts("refund_due")[0]["customer_id"], member.checks()) == ("first", [])


def test_a_move_that_is_reported_late_takes_its_use_and_payments_along():
    member = before_the_move()
    member.send(payment(50, MOVE), *days(11, 12), SECOND)
    assert balances(member) == {"first": ("66.11", "closed"), "second": ("43.23", "active")}


def test_a_move_that_is_known_ahead_switches_nothing_until_its_day():
    member = Member("100.00", customer_id="first")
    member.send(SECOND, payment(50, "2024-07-02") | {"customer_id": "second"}, *days(1, 9))
    assert head_end(member) == [("activated", "first")]
    member.send(*days(10, 12))
    assert head_end(member)[1:] == [("closed", "first"), ("activated", "second")]
    assert balances(member)["second"] == ("43.23", "active")


@pytest.mark.parametrize(
    ("event", "first"),
    [
        (refund("66.11") | {"at": "2024-07-13T00:00:00-07:00", "customer_id": "first"}, "0.00"),
        (payment(5, "2024-07-13") | {"customer_id": "first"}, "71.11"),
        (payment(5, "2024-07-09"), "71.11"),
        (fee("2024-07-13", customer_id="first"), "41.11"),
        (charge(-5, "2024-07-13", customer_id="first"), "71.11"),
        (returned("first", "2024-07-13"), "-33.89"),
        # 340 kWh cost 38.62 + 0.09 where 240 cost 27.26 + 0.06.
        (july(3, 124, version=2), "54.72"),
    ],
)
def test_later_events_settle_the_one_who_left(event, first):
    member = after_the_move()
    member.send(event)
    assert balances(member) == {"first": (first, "closed"), "second": ("43.23", "active")}
    assert member.balance()["customer_id"] == member.engine.view("A").credit()["customer_id"] == "second"


def test_a_late_adjustment_reaches_each_for_their_own_days():
    member = after_the_move()
    member.send(adjustment("0.01"))
    assert balances(member) == {"first": ("63.71", "closed"), "second": ("42.75", "active")}


def test_an_event_for_a_customer_who_never_comes_is_refused():
    member = after_the_move()
    assert member.send(payment(5) | {"customer_id": "frist"}, fee(MOVE, customer_id="frist")) == []
    assert ["the customer frist" in output["reason"] for output in member.engine.drain_waiting()] == [True, True]


def test_no_debt_and_no_wait_pass_on():
    member = before_the_move(attributes={"prior_debt": 400})
    member.send(close("2024-07-11"), account("ssvec/RPS", "2024-07-12", customer_id="second"), tick("2024-07-12"))
    member.send(payment(50, "2024-07-12"))
    assert (member.credit, member.balance()["debt"], member.state) == (50, "0.00", "active")
    assert "cannot start again" in member.refusal(account("ssvec/RPS", "2024-08-01", customer_id="first"))["reason"]


@pytest.mark.parametrize("since", ["2024-07-05", "2024-07-12", "2024-07-15"])
def test_the_next_customer_is_not_closed_for_the_last_ones_arrears(since):
    member = cut_off(customer_id="first")
    member.send(tick("2024-07-12"), july(17, 1), account("ssvec/RPS", since, customer_id="second"), payment(50, since))
    assert (balances(member)["first"][1], balances(member)["second"][1]) == ("closed", "active")
    assert head_end(member)[-1] == ("activated", "second")
    # Daily charges stop at the closing, after eleven days.
    assert member.amounts(START)["service"] == ("2.37" if since == "2024-07-05" else "6.51")


def test_a_postpaid_customer_gets_the_power_back_and_no_balance():
    member = cut_off(customer_id="first")
    member.send(account("ssvec/R", "2024-07-03", customer_id="second"), *days(3, 5))
    assert head_end(member)[-2:] == [("closed", "first"), ("reconnect", "second")]
    assert member.engine.view("A").credit() is None
    member.send(payment("8.18", "2024-07-06") | {"customer_id": "first"})
    assert balances(member) == {"first": ("0.00", "closed")}


def test_alert_ids_differ_between_customers():
    member = cut_off(customer_id="first")
    member.send(account("ssvec/RPS", "2024-07-02", customer_id="second"), payment(50, "2024-07-02"), july(2, 500))
    assert len({alert["alert_id"] for alert in member.alerts("disconnect")}) == 2


def test_the_first_id_names_the_customer_who_is_there():
    member = Member("100.00")
    member.send(*days(1, 10), SECOND, *days(11, 15))
    assert (member.balance()["customer_id"], member.credit, head_end(member)) == (
        "second",
        Decimal("49.15"),
        [("activated", None)],
    )


@pytest.mark.parametrize("events", list(permutations([close(MOVE), SECOND])))
def test_unless_they_move_out(events):
    member = Member("100.00")
    member.send(*days(1, 10), *events, payment(50, MOVE), *days(11, 12))
    assert balances(member) == {None: ("66.11", "closed"), "second": ("43.23", "active")}


def test_a_mistyped_id_is_put_right_with_the_money():
    member = before_the_move()
    member.send(account("ssvec/RPS", START, customer_id="right"))
    assert balances(member) == {"first": ("0.00", "closed"), "right": ("66.11", "active")}


def test_a_close_that_names_the_one_who_left_does_not_end_the_next_ones_service():
    member = after_the_move()
    member.send(close("2024-07-12", customer_id="first"))
    assert (member.state, member.checks()) == ("active", ["no_effect"])


def test_staff_hear_of_a_close_that_a_newcomer_inherits():
    member = before_the_move()
    member.send(close("2024-07-20"), SECOND)
    assert member.checks() == ["inherited_close"]


@pytest.mark.parametrize(
    ("paid", "whose", "checks"), [("100.00", "second", []), ("57.00", "first", ["unnamed_payment"])]
)
def test_a_payment_between_two_customers(paid, whose, checks):
    member = Member(paid, customer_id="first")
    member.send(july(1, 500), close("2024-07-02"), SECOND, payment(50, "2024-07-05", "P"))
    paid_to = [
        each["customer_id"]
        for each in member.of_type("balance")
        for change in each["changes"]
        if change["reference"] == "P"
    ]
    assert (paid_to, member.checks()) == ([whose], checks)


@pytest.mark.parametrize(("customer", "facilities"), [("first", "1001.25"), ("second", "26.70")])
def test_no_ratchet_passes_on(customer, facilities):
    # 375 kW, then 10 kW, at $2.67.
    scenario = Scenario(
        account("srp/E-61", "2024-06-01", customer_id="first"), reading("2024-06-01", [9000] * 30, 1440)
    )
    scenario.send(account("srp/E-61", START, customer_id=customer), *steady(START, "2024-07-03", 240, 1440))
    assert scenario.amounts(START)["facilities"] == facilities


@pytest.mark.parametrize(("customer", "is_billed"), [("first", False), ("second", True)])
def test_no_bank_passes_on(customer, is_billed):
    terms = {"riders": ["ssvec/NM-1"]}
    scenario = Scenario(account("ssvec/R", "2024-06-01", customer_id="first", **terms))
    scenario.send(reading("2024-06-01", [5] * 30, 1440, kwh_received=[25] * 30))
    scenario.send(account("ssvec/R", START, customer_id=customer, **terms), reading(START, [10] * 10, 1440))
    assert bool(Decimal(scenario.amounts(START).get("energy", 0))) == is_billed


@pytest.mark.parametrize("tariff", ["ssvec/R", "ssvec/RPS"])
def test_no_estimate_rests_on_another_customers_use(tariff):
    scenario = Scenario(account(tariff, "2024-06-01", customer_id="first"), reading("2024-06-01", [30] * 30, 1440))
    scenario.send(account(tariff, START, customer_id="second"), tick("2024-09-05"))
    assert [scenario.bill(start)["kwh"] for start in (START, "2024-08-01")] == ["0", "0"]
