"""A member who comes to need life support while enrolled."""

import pytest

from tests.support.prepaid import START, Member, cut_off, july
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


def test_the_protection_ends_with_the_flag():
    member = Member()
    member.send(account("ssvec/RPS", START, attributes={"life_support": True}), july(1, 500))
    member.send(account("ssvec/RPS", "2024-07-02"))
    assert member.switches() == ["activated", "disconnect"]
