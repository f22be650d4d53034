"""A member who comes to need life support while enrolled."""

import pytest

from tests.support.prepaid import START, Member, assert_on_until, cut_off, july, payment
from tests.support.scenario import account, tick


@pytest.mark.parametrize("since", [START, "2024-07-02", "2024-07-20"])
@pytest.mark.parametrize(
    ("tariff", "flag"), [("ssvec/RPS", "life_support"), ("ssvec/RPS", "critical_load"), ("srp/E-24", "life_support")]
)
def test_the_power_stays_on(tariff, flag, since):
    member = Member(tariff=tariff)
    member.send(july(1, 10), account(tariff, since, attributes={flag: True}), july(2, 900))
    assert (member.switches(), member.credit < 0, member.balance()["protection"]) == (["activated"], True, "medical")


def test_the_power_comes_back_on_and_the_account_is_not_closed():
    member = cut_off()
    member.send(account("ssvec/RPS", "2024-07-02", attributes={"life_support": True}), tick("2024-08-15"))
    assert (member.switches(), member.state) == (["activated", "disconnect", "reconnect"], "active")


def flagged():
    """Has no credit on Tuesday, July 2. Five business days from then end with Wednesday the 10th."""
    member = Member()
    member.send(account("ssvec/RPS", START, attributes={"life_support": True}), july(1, 500))
    return member


def test_a_flag_that_is_set_to_false_ends_the_protection_after_a_notice():
    member = flagged()
    member.send(account("ssvec/RPS", "2024-07-02", attributes={"life_support": False}))
    assert member.checks() == ["medical_flag_cleared"]
    assert_on_until(member, "2024-07-11")


@pytest.mark.parametrize(
    "slip",
    [
        account("ssvec/RPS", "2024-07-02", budget=500),
        account("ssvec/RPS", START),
        account("ssvec/RPS", "2024-06-30", replaces=START),
    ],
)
@pytest.mark.parametrize("decision", [None, "reject"])
def test_a_flag_that_is_left_out_protects_unless_staff_accept_that(slip, decision):
    member = flagged()
    member.send(slip)
    assert member.checks() == ["medical_flag_dropped"]
    member.send(*([member.review(decision)] if decision else []), tick("2024-09-01"))
    assert (member.switches(), member.balance()["protection"]) == (["activated"], "medical")


def test_accepting_it_ends_the_protection_after_a_notice():
    member = flagged()
    member.send(account("ssvec/RPS", "2024-07-02"))
    member.send(member.review("accept"))
    assert_on_until(member, "2024-07-11")


def test_sending_the_flag_again_settles_the_review():
    member = flagged()
    member.send(account("ssvec/RPS", "2024-07-02"))
    member.send(account("ssvec/RPS", "2024-07-05", attributes={"life_support": True}))
    assert member.engine.view("A").open_reviews() == []


def test_the_order_of_arrival_does_not_hide_a_dropped_flag():
    member = Member()
    member.send(account("ssvec/RPS", "2024-07-05", budget=500))
    member.send(account("ssvec/RPS", "2024-07-03", attributes={"life_support": True}))
    assert member.checks() == ["medical_flag_dropped"]


def test_a_flag_that_is_lost_on_the_way_from_postpaid_protects():
    member = Member(None, "ssvec/R", attributes={"life_support": True})
    member.send(account("ssvec/RPS", "2024-07-02"), payment(50), july(2, 500))
    assert (member.checks(), member.balance()["protection"]) == (["medical_flag_dropped"], "medical")


def test_a_new_customer_drops_no_flag_and_has_no_protection():
    member = Member(customer_id="first")
    member.send(account("ssvec/RPS", START, attributes={"life_support": True}), july(1, 10))
    member.send(account("ssvec/RPS", "2024-07-02", customer_id="second"), payment(50, "2024-07-02"), july(2, 500))
    assert (member.checks(), member.state) == ([], "disconnected")


def test_a_medical_rider_that_is_left_out_goes_to_staff_until_it_is_sent_again():
    member = Member(None, "srp/E-23", riders=["srp/medical"])
    member.send(account("srp/E-26", "2024-07-10"))
    assert member.checks() == ["medical_flag_dropped"]
    member.send(account("srp/E-26", "2024-07-10", riders=["srp/medical"]))
    assert member.engine.view("A").open_reviews() == []


def test_a_medical_rider_protects_after_a_move_to_prepaid_service():
    member = Member(None, "srp/E-23", riders=["srp/medical"])
    member.send(account("srp/E-24", "2024-07-02"), payment(10), july(2, 150), tick("2024-08-01"))
    assert (member.switches(), member.balance()["protection"]) == (["activated"], "medical")
