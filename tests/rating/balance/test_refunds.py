"""A refund that is dated ahead. $50 less ten days leaves $16.11."""

from decimal import Decimal

import pytest

from tests.support.prepaid import Member, close, days, refund
from tests.support.scenario import instant, tick


def with_refund(amount, at):
    member = Member()
    member.send(*days(1, 10), refund(amount) | {"at": instant(at).isoformat()})
    return member


def refunded(member):
    changes = (change for balance in member.of_type("balance") for change in balance["changes"])
    return [change["amount"] for change in changes if change["cause"] == "refund"]


def test_it_leaves_the_credit_on_its_day():
    member = with_refund(16, "2024-07-25T10:00")
    assert member.credit == Decimal("16.11")
    member.send(tick("2024-07-24T23:59"))
    assert refunded(member) == []
    member.send(tick("2024-07-25T00:01"), tick("2024-07-26"))
    assert (refunded(member), member.checks()) == (["-16.00"], ["refund_over_credit"])
    assert (member.switches(), len(member.alerts("disconnect_notice"))) == (["activated"], 1)


def test_one_of_the_next_days_is_booked_at_once():
    assert with_refund(10, "2024-07-12T10:00").credit == Decimal("6.11")


@pytest.mark.parametrize(("decision", "booked"), [("accept", ["-20.00"]), ("reject", [])])
def test_staff_can_decide_before_its_day(decision, booked):
    member = with_refund(20, "2024-07-20")
    member.send(member.review(decision))
    assert member.credit == Decimal("16.11")
    member.send(tick("2024-07-21"))
    assert refunded(member) == booked


def test_it_is_not_offered_again_after_a_move_out():
    member = with_refund(10, "2024-07-25")
    member.send(close("2024-07-11"))
    assert member.balance()["refund_due"] == "6.11"
