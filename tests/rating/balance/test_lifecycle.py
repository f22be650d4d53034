"""Schedule RPS, section 2.28: B activation, D notices and F disconnection. Figures are model-worked from the book."""

import json
from decimal import Decimal

import pytest

from rating.events.parse import parse
from tests.support.prepaid import START, Member, cut_off, july, payment, refund, returned
from tests.support.scenario import account, reading, steady, tick


@pytest.mark.parametrize(("paid", "state", "needed"), [("49.99", "pending", "0.01"), ("50.00", "active", "0.00")])
def test_fifty_dollars_activate(paid, state, needed):
    member = Member(paid)
    assert (member.state, member.balance()["reconnect_amount"]) == (state, needed)
    assert member.switches() == ["activated"] * (state == "active")


def test_the_first_days_charge_does_not_stand_in_the_way_of_activation():
    member = Member(paid=None)
    member.send(tick("2024-07-01T09:00"), payment("50.00", "2024-07-01T09:30"))
    assert (member.state, member.credit) == ("active", Decimal("49.41"))
    assert member.alerts("activated")[0]["at"] == "2024-07-01T09:30:00-07:00"


def test_an_account_that_was_never_activated_is_billed_and_never_disconnected():
    member = Member("10.00")
    member.send(july(1, 500))
    assert member.credit == Decimal("-47.59")
    member.send(tick("2024-09-01"))
    assert (member.state, member.switches()) == ("pending", [])


@pytest.mark.parametrize(("when", "left"), [("2024-07-04T00:00:00", "48.22"), ("2024-07-04T00:00:01", "47.63")])
def test_each_day_is_charged_without_readings(when, left):
    member = Member()
    member.send(tick("2024-07-02"), tick(when))
    assert member.credit == Decimal(left)


@pytest.mark.parametrize(("taken", "warnings", "days"), [("41.01", 0, "4.0"), ("41.02", 1, "3.9")])
def test_low_balance_is_under_four_days_of_use(taken, warnings, days):
    # 10 kWh a day cost 1.7953 a day, so four days are 7.181. The first day leaves 48.20.
    member = Member()
    member.send(july(1, 10), refund(taken))
    assert (len(member.alerts("low_balance")), member.balance()["days_left"]) == (warnings, days)


def test_low_balance_comes_once_a_day_until_a_payment():
    member = Member()
    member.send(july(1, 200), *(reading(f"2024-07-02T{hour:02}:00", [0.1], 60) for hour in range(24)))
    member.send(tick("2024-07-03T12:00"), tick("2024-07-04T06:00"), payment(200, "2024-07-04"), tick("2024-07-05"))
    assert [alert["at"][:10] for alert in member.alerts("low_balance")] == ["2024-07-02", "2024-07-03", "2024-07-04"]


def test_the_average_looks_back_thirty_days():
    member = Member("1000.00")
    member.send(july(1, 310), *steady("2024-07-02", "2024-07-31", 10, 1440))
    # The days average 20 kWh and cost 2.934 with July 1, and 10 kWh and 1.795 once it has dropped out.
    for cost, next_events in (("2.934", [july(31, 10)]), ("1.795", [])):
        assert abs(Decimal(member.balance()["days_left"]) - member.credit / Decimal(cost)) < Decimal("0.3")
        member.send(*next_events)


def test_days_without_readings_and_fees_stay_out_of_the_average():
    member = Member("200.00")
    fee = {"type": "fee", "account_id": "A", "fee_id": "F", "name": "meter_test", "on": START}
    member.send(july(1, 10), july(5, 10), fee)
    assert abs(Decimal(member.balance()["days_left"]) - member.credit / Decimal("1.795")) < Decimal("0.2")


@pytest.mark.parametrize(("paid", "state"), [("57.59", "disconnected"), ("57.60", "active")])
def test_no_credit_disconnects(paid, state):
    assert cut_off(paid=paid).state == state


def test_the_daily_charge_alone_can_disconnect():
    member = cut_off(paid="57.60")
    member.send(tick("2024-07-02T00:01"))
    assert member.switches() == ["activated", "disconnect"]


@pytest.mark.parametrize(("paid", "state", "needed"), [("27.58", "disconnected", "0.01"), ("27.59", "active", "0.00")])
def test_the_shortfall_and_twenty_dollars_reconnect(paid, state, needed):
    member = cut_off()
    assert member.balance()["reconnect_amount"] == "27.59"
    member.send(payment(paid, "2024-07-02T10:00"))
    assert (member.state, member.balance()["reconnect_amount"]) == (state, needed)
    assert len(member.alerts("reconnect")) == (state == "active")


def test_use_while_disconnected_is_billed_and_disconnects_only_once():
    member = cut_off()
    member.send(july(2, 100))
    assert member.credit == 50 - Decimal("68.15") - Decimal("1.18") - Decimal("0.13") - Decimal("0.16")
    assert member.switches() == ["activated", "disconnect"]


@pytest.mark.parametrize(("kwh", "state"), [(430, "active"), (440, "disconnected")])
def test_a_correction_that_shows_credit_reconnects_without_twenty_dollars(kwh, state):
    member = cut_off()
    member.send(july(1, kwh, version=2))
    assert member.state == state


@pytest.mark.parametrize(("at", "state"), [("2024-07-01T23:59", "active"), ("2024-07-02T00:01", "disconnected")])
def test_a_payment_made_in_time_and_reported_late_reconnects(at, state):
    member = cut_off()
    member.send(payment("10.00", at))
    assert member.state == state


def test_a_payment_stamped_far_ahead_moves_no_time():
    member = cut_off()
    member.send(payment("30.00", "2030-01-01"))
    assert (member.credit, member.alerts("reconnect")[0]["at"]) == (Decimal("22.41"), "2024-07-02T00:00:00-07:00")


def test_a_returned_payment_can_disconnect_and_counts_once():
    member = Member()
    member.send(payment(30, name="P"), july(1, 500), returned("P"), returned("P"), payment(30, name="P"))
    assert (member.credit, member.state) == (Decimal("-7.59"), "disconnected")
    assert len(member.alerts("payment_returned")) == 1


def test_a_return_can_come_before_its_payment():
    member = Member()
    member.send(returned("P"), payment(30, name="P"))
    assert member.credit == 50


def test_a_payment_id_cannot_be_used_for_another_amount():
    assert "already booked, with the amount 50.00" in Member().refusal(payment(60, name="first"))["reason"]


def test_deferral_changes_no_alert_id():
    events, prompt, deferring = [july(1, 500), payment(1, "2024-07-02T01:00")], Member(), Member()
    prompt.send(*events)
    deferring.engine.defer_disconnects = True
    deferring.send(*events)
    assert (deferring.state, deferring.engine.deferred) == ("active", {"A"})
    deferring.outputs += deferring.engine.release_disconnects()
    assert deferring.state == "disconnected"
    assert [each["alert_id"] for each in deferring.alerts()] == [each["alert_id"] for each in prompt.alerts()]


def test_a_payment_behind_a_deferred_disconnection_prevents_it():
    member = Member()
    member.engine.defer_disconnects = True
    member.send(july(1, 500), payment(10, "2024-07-02T01:00"))
    assert (member.engine.release_disconnects(), member.switches()) == ([], ["activated"])


def test_a_tick_that_work_has_not_reached_is_charged_before_the_next_event():
    member = Member()
    member.engine.apply(parse(json.dumps(tick("2024-07-02T01:00")).encode()))
    member.send(payment(1))
    assert member.credit == Decimal("49.82")


def test_m_power_runs_on_any_credit_and_never_closes():
    member = Member("5.00", "srp/E-24")
    # 100 kWh at 0.1361 and one day of $20 a month come to 14.27.
    member.send(july(1, 100), payment("9.27", "2024-07-02T08:00"))
    assert (member.state, member.balance()["reconnect_amount"]) == ("disconnected", "0.01")
    member.send(payment("0.01", "2024-07-02T09:00"), tick("2024-07-03"), tick("2024-09-01"))
    assert member.switches() == ["activated", "disconnect", "reconnect", "disconnect"]
    assert member.state == "disconnected"


def test_a_payment_to_a_postpaid_account_waits_for_an_enrolment_and_counts_once():
    member = Member(None, "ssvec/R")
    assert member.send(payment(50)) == []
    member.send(account("ssvec/RPS", "2024-07-15"))
    assert member.credit == 50
    member.send(payment(50))
    assert member.credit == 50


def test_it_is_refused_if_none_comes():
    member = Member(None, "ssvec/R")
    member.send(tick(START), payment(50), tick("2024-07-07T23:59"))
    assert "is not prepaid" in member.attempt(tick("2024-07-08"))[-1]["reason"]
