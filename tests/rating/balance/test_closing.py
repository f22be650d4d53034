"""RPS 2.28 F(1) and F(4), and the move back to postpaid service."""

from decimal import Decimal

import pytest

from tests.support.prepaid import START, Member, close, cut_off, july, payment, refund, returned
from tests.support.scenario import account, steady, tick


def closed():
    member = cut_off()
    member.send(tick("2024-07-12"))
    return member


@pytest.mark.parametrize(("when", "state"), [("2024-07-11T23:59:59", "disconnected"), ("2024-07-12", "closed")])
def test_ten_days_disconnected_close_the_account(when, state):
    member = cut_off()
    member.send(tick(when))
    assert (member.state, len(member.alerts("closed"))) == (state, state == "closed")


@pytest.mark.parametrize("ticks", [["2024-07-12", "2024-07-15", "2024-10-01"], ["2024-10-01"]])
def test_the_final_bill_has_eleven_days_and_no_estimate(ticks):
    member = cut_off()
    member.send(*map(tick, ticks))
    bill = member.bill(START)
    assert (bill["period_end"], bill["status"], bill["kwh"]) == ("2024-07-12", "final", "500")
    assert (member.amounts(START)["service"], member.credit) == ("6.51", Decimal("-13.51"))
    assert [alert["message"] for alert in member.alerts("final_bill")] == ["After the final bill, $13.51 is owed."]


@pytest.mark.parametrize(("paid", "state"), [("13.50", "closed"), ("13.51", "disconnected")])
def test_an_account_that_is_current_is_not_closed(paid, state):
    member = cut_off()
    member.send(payment(paid, "2024-07-05"), tick("2024-07-12"))
    assert member.state == state


def test_readings_alone_close_no_account():
    member = cut_off()
    member.send(*steady("2024-07-02", "2024-08-01", 0, 1440))
    assert member.state == "disconnected"


def test_closing_waits_for_payments_like_a_disconnection():
    member = cut_off()
    member.engine.defer_disconnects = True
    member.send(tick("2024-07-12"))
    assert (member.state, member.engine.deferred) == ("disconnected", {"A"})
    member.outputs += member.engine.release_disconnects()
    assert member.state == "closed"


def test_use_after_closing_is_billed_without_daily_charges():
    member = closed()
    member.send(july(20, 100))
    assert (member.state, member.bill(START)["kwh"], member.amounts(START)["service"]) == ("closed", "600", "6.51")


@pytest.mark.parametrize(("at", "state"), [("2024-07-11", "active"), ("2024-07-13", "closed")])
def test_only_a_payment_made_before_the_closing_reopens(at, state):
    member = closed()
    member.send(payment(50, at))
    assert (member.state, len(member.alerts("reconnect"))) == (state, state == "active")


def test_a_correction_reopens_an_account_that_owed_nothing():
    member = closed()
    member.send(july(1, 50, version=2))
    assert member.switches() == ["activated", "disconnect", "reconnect"]
    assert member.bill(START)["period_end"] == "2024-08-01"


def test_a_closed_account_can_enrol_again_and_must_clear_its_arrears():
    member = closed()
    member.send(account("ssvec/RPS", "2024-07-20"), tick("2024-07-20"), payment("63.50", "2024-07-20"))
    assert member.state == "pending"
    member.send(payment("0.01", "2024-07-20"))
    assert member.switches() == ["activated", "disconnect", "activated"]


def test_a_voluntary_closing_refunds_once_the_bill_is_final():
    member = Member()
    member.send(july(1, 10), close("2024-07-03"), tick("2024-07-03"))
    assert (member.state, "refund_due" in member.balance()) == ("closed", False)
    member.send(july(2, 10))
    # 2.27 energy, 1.18 service, 0.13 REST and 0.01 DSM.
    assert (member.balance()["refund_due"], len(member.alerts("refund_due"))) == ("46.41", 1)
    member.send(refund("46.41"), refund("46.41"), tick("2024-09-01"))
    assert (member.credit, "refund_due" in member.balance(), member.switches()) == (0, False, ["activated"])


def test_a_closing_that_is_taken_back_resumes_service():
    member = Member()
    member.send(july(1, 10), close("2024-07-02"), account("ssvec/RPS", "2024-07-02"))
    assert (member.state, member.switches()) == ("active", ["activated", "reconnect"])


def test_a_move_to_postpaid_restores_power_and_stops_the_balance():
    member = cut_off()
    member.send(account("ssvec/R", "2024-07-02"), *steady("2024-07-02", "2024-07-20", 50, 1440), tick("2024-07-20"))
    assert (member.state, member.credit) == ("postpaid", Decimal("-7.59"))
    assert member.switches() == ["activated", "disconnect", "reconnect"]
    member.send(payment("7.59", "2024-07-20"))
    assert member.send(payment(5, "2024-07-21")) == []
    assert "is not prepaid" in member.engine.drain_waiting()[0]["reason"]


def test_the_reading_that_ends_prepaid_service_does_not_disconnect():
    member = Member()
    member.send(account("ssvec/R", "2024-07-02"), july(1, 500))
    assert (member.state, member.switches()) == ("postpaid", ["activated"])


def test_use_after_closing_moves_the_balance_without_a_flood_of_alerts():
    member = cut_off()
    member.send(tick("2024-07-20"))
    owed = member.credit
    member.send(*(july(day, 5) for day in range(2, 16)))
    assert (member.credit < owed, len(member.alerts("final_bill"))) == (True, 1)
    member.send(payment("100.00", "2024-07-20"))
    assert len(member.alerts("refund_due")) == 1


def test_an_amount_that_is_owed_a_second_time_has_an_alert_id_of_its_own():
    member = Member("50.00")
    member.send(july(1, 500), close("2024-07-02"))
    member.send(payment("100.00", "2024-07-03", "late"), returned("late", "2024-07-04"))
    first, again = member.alerts("final_bill")
    assert first["message"] == again["message"]
    assert first["alert_id"] != again["alert_id"]
