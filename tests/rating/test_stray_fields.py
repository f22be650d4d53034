"""A field that seems meant for us is never silently ignored."""

import pytest

from tests.support.meters import read
from tests.support.prepaid import START, Member, adjustment, close, fee, hold, july, payment
from tests.support.scenario import account

TERMS = account("ssvec/RPS", "2024-07-05", budget=90)


@pytest.mark.parametrize(
    ("event", "says"),
    [
        (TERMS | {"customer": "C2"}, "'customer_id'"),
        (TERMS | {"custNo": "C2"}, "'customer_id'"),
        (TERMS | {"exempt": True}, "'tax_exempt'"),
        (TERMS | {"attrs": {"life_support": True}}, "'attributes'"),
        (TERMS | {"life_support": True}, "belongs in attributes"),
        (TERMS | {"until": "2024-08-01"}, "other types of event"),
        (close("2024-07-20", member_id="C2"), "'customer_id'"),
        (payment(5) | {"customer": "C2"}, "'customer_id'"),
        (fee(START, qty=2), "'quantity'"),
        (july(1, 5, meter="M2"), "'meter_id'"),
        (july(1, 5, kWhExported=[3]), "'kwh_received'"),
        (july(1, 5, multiplier=40), "other types of event"),
        (read(1, 0, mult=40), "'multiplier'"),
    ],
)
def test_staff_are_asked_once(event, says):
    member = Member()
    member.send(event, event)
    (alert,) = member.alerts("needs_review")
    assert (alert["check"], says in alert["message"]) == ("unknown_field", True)


def test_a_payment_counts_all_the_same():
    member = Member()
    before = member.credit
    member.send(payment(5) | {"customer": "C2"})
    assert member.credit == before + 5


def test_a_repeat_that_tries_to_cancel_is_not_taken_for_a_duplicate():
    member = Member()
    member.send(fee(START), fee(START, cancelled=True))
    assert member.checks() == ["unknown_field"]


@pytest.mark.parametrize("name", ["id", "batch", "source", "customer_name", "meter_type", "note", "sent_at", "7"])
def test_a_senders_own_fields_raise_nothing(name):
    member = Member()
    member.send(*(event | {name: "x"} for event in (TERMS, payment(5), july(1, 5), read(1, 0), adjustment("0.01"))))
    assert member.checks() == []


def test_a_hold_that_says_it_is_cancelled_is_not_taken_for_a_repeat():
    assert "cannot be cancelled" in Member().refusal(hold(START, "2024-08-01", cancelled=True))["reason"]
