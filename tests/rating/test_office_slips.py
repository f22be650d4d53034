"""An event that does less, or more, than the clerk meant is refused or goes to staff."""

import pytest

from tests.support.meters import home, to_review
from tests.support.office import episode
from tests.support.prepaid import START, Member, close, cut_off, days, hold, payment
from tests.support.scenario import account, tick


def test_a_payment_id_cannot_be_used_again_for_another_customer():
    member = Member(customer_id="one")
    again = payment(50, name="first")
    assert member.send(again | {"customer_id": "one"}) == []
    assert "for the customer one" in member.refusal(again | {"customer_id": "two"})["reason"]


def test_a_hold_on_a_closed_account():
    member = cut_off()
    member.send(tick("2024-07-13"), hold(START, "2024-08-01") | {"type": "account_hold", "account_id": "A"})
    assert (member.state, member.checks()) == ("closed", ["no_effect"])


@pytest.mark.parametrize(("start", "items"), [(START, []), ("2024-07-02", ["no_effect"])])
def test_an_episode_that_is_cancelled_by_the_wrong_start(start, items):
    cancellation = episode("tampering", start, "2024-07-11", cancelled=True)
    assert to_review(home(episode("tampering", START, "2024-07-11"), cancellation, cancellation)) == items


@pytest.mark.parametrize(
    "mend", [close("2024-07-09", replaces="2024-07-03"), account("ssvec/R", "2024-07-03", customer_id="two")]
)
def test_a_close_that_is_dated_back_over_days_of_use(mend):
    scenario = home(*days(1, 8), close("2024-07-03"), customer_id="one")
    assert to_review(scenario) == ["use_after_close"]
    scenario.send(mend)
    assert (sum(int(bill["kwh"]) for bill in scenario.bills().values()), to_review(scenario)) == (192, [])


def test_one_that_is_dated_back_over_an_empty_house_raises_nothing():
    assert to_review(home(*days(1, 2), *days(3, 8, 0), close("2024-07-03"))) == []
