"""RPS 2.28 A and E: who may enrol, and the debt and deposit that they bring."""

from decimal import Decimal

import pytest

from tests.support.prepaid import NO_DOUBTS, START, Member, close, july, payment, returned
from tests.support.scenario import Scenario, account, steady, tick


@pytest.mark.parametrize(
    ("tariff", "terms", "reason"),
    [
        ("ssvec/RPS", {"attributes": {"critical_load": True}}, "critical-load"),
        ("ssvec/RPS", {"attributes": {"life_support": True}}, "life-support"),
        ("srp/E-24", {"attributes": {"life_support": True}}, "life-support"),
        ("ssvec/RPS", {"attributes": {"net_metering": True}}, "net-metering"),
        ("ssvec/RPS", {"riders": ["ssvec/NM-1"]}, "does not apply to ssvec/RPS"),
        ("ssvec/RPS", {"attributes": {"three_phase": True}}, "three-phase"),
        ("ssvec/RPS", {"attributes": {"budget_billing": True}}, "Budget Billing"),
        ("ssvec/RPS", {"attributes": {"special_billing": True}}, "special billings"),
        ("ssvec/RPS", {"attributes": {"prior_debt": "400.01"}}, "paid down to $400.00"),
        ("ssvec/RPS", {"attributes": {"prior_debt": "1.001"}}, "whole cents"),
        ("ssvec/RPS", {"attributes": {"debt_recovery_percent": 19}}, "from 20 to 50"),
        ("ssvec/RPS", {"attributes": {"debt_recovery_percent": 51}}, "from 20 to 50"),
    ],
)
def test_who_cannot_enrol(tariff, terms, reason):
    assert reason in Scenario().refusal(account(tariff, START, **terms))["reason"]


@pytest.mark.parametrize(
    ("attributes", "credit", "debt"),
    [
        ({"prior_debt": 400}, "80.00", "380.00"),
        ({"prior_debt": 400, "debt_recovery_percent": 50}, "50.00", "350.00"),
        ({"prior_debt": 5}, "95.00", "0.00"),
        ({"prior_debt": 500, "deposit": 100}, "80.00", "380.00"),
        ({"prior_debt": 40, "deposit": 100}, "160.00", "0.00"),
    ],
)
def test_the_deposit_and_a_share_of_each_payment_repay_the_debt(attributes, credit, debt):
    balance = Member("100.00", attributes=attributes).balance()
    assert (balance["balance"], balance["debt"]) == (credit, debt)


def test_the_amount_needed_allows_for_debt_recovery():
    member = Member(None, attributes={"prior_debt": 400})
    assert member.balance()["reconnect_amount"] == "62.50"
    member.send(payment("62.49"))
    assert member.state == "pending"


def test_a_returned_payment_restores_the_debt():
    member = Member("100.00", attributes={"prior_debt": 400})
    member.send(returned("first"))
    assert (member.credit, member.balance()["debt"]) == (0, "400.00")


def test_restated_terms_correct_the_debt_and_later_terms_leave_it():
    member = Member("100.00", attributes={"prior_debt": 400})
    member.send(account("ssvec/RPS", "2024-07-10", attributes={"prior_debt": 400}, budget=90))
    assert member.balance()["debt"] == "380.00"
    member.send(account("ssvec/RPS", START, attributes={"prior_debt": 15}))
    assert (member.credit, member.balance()["debt"]) == (85, "0.00")
    member.send(returned("first"))
    assert (member.credit, member.balance()["debt"]) == (0, "15.00")


def test_after_four_months_the_debt_must_be_paid_before_a_reconnection():
    member = Member("200.00", catalog=NO_DOUBTS, attributes={"prior_debt": 400})
    member.send(*steady(START, "2024-10-31", 0, 1440), tick("2024-10-31T23:59:59"))
    assert member.alerts("debt_overdue") == []
    member.send(tick("2024-11-01"))
    assert (len(member.alerts("debt_overdue")), member.state) == (1, "active")
    member.send(*steady("2024-10-31", "2024-11-01", 1000, 1440))
    needed = Decimal(member.balance()["reconnect_amount"])
    assert needed == 360 + 20 - member.credit
    member.send(payment(needed - Decimal("0.01"), "2024-11-02"))
    assert member.state == "disconnected"
    member.send(payment("0.01", "2024-11-02"))
    assert (member.state, member.balance()["debt"]) == ("active", "0.00")


def test_credit_repays_the_debt_before_a_refund():
    member = Member("100.00", attributes={"prior_debt": 30})
    member.send(july(1, 10), close("2024-07-02"))
    assert (member.balance()["refund_due"], member.balance()["debt"]) == ("68.20", "0.00")


def test_a_move_from_postpaid_charges_only_prepaid_days():
    member = Member(None, "ssvec/R")
    member.send(july(1, 500), account("ssvec/RPS", "2024-07-02", attributes={"deposit": 50}), july(2, 10))
    assert (member.state, member.credit) == ("active", Decimal("48.20"))


@pytest.mark.parametrize(
    ("tariff", "leaving", "too_soon", "allowed"),
    [
        ("ssvec/RPS", account("ssvec/R", "2024-07-15"), "2025-01-14", "2025-01-15"),
        ("ssvec/RPS", close("2024-07-15"), "2025-01-14", "2025-01-15"),
        ("srp/E-24", account("srp/E-23", "2024-07-15"), "2025-07-14", "2025-07-15"),
    ],
)
def test_the_wait_after_cancelling(tariff, leaving, too_soon, allowed):
    member = Member(tariff=tariff)
    member.send(leaving)
    assert f"cannot start again before {allowed}" in member.refusal(account(tariff, too_soon))["reason"]
    member.send(account(tariff, allowed))
