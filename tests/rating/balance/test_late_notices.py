"""A worker that stops on Thursday, July 11 dates the notices of its backlog by that day's tick."""

import pytest

from rating import Engine
from rating.basics.policy import Policy
from tests.support.prepaid import Member, adjustment, assert_on_until, days, hold, july, payment
from tests.support.scenario import CATALOG, tick


def live_member(*events):
    """With $16.11 left of $50 after ten days."""
    member = Member()
    member.send(*days(1, 10))
    restart(member)
    member.send(*events)
    return member


def restart(member):
    member.engine = Engine(CATALOG, member.store, Policy(wall_ticks=True))


def caught_up(day):
    """The first two ticks of a worker that is back."""
    return tick(f"{day}T09:00"), tick(f"{day}T09:01")


def deadlines(member):
    return [alert["deadline"][:10] for alert in member.alerts("disconnect_notice")]


@pytest.mark.parametrize(("back", "deadline"), [("2024-07-15", "2024-07-23"), ("2024-07-22", "2024-07-30")])
def test_five_business_days_count_from_when_the_notice_is_sent(back, deadline):
    member = live_member(adjustment("0.125"), july(11, 24))
    restart(member)
    member.send(*caught_up(back))
    assert deadlines(member) == ["2024-07-19", deadline]
    assert_on_until(member, deadline)


@pytest.mark.parametrize("next_tick", ["2024-07-11T00:01", "2024-07-11T15:00"])
def test_a_notice_that_is_sent_on_its_day_keeps_its_deadline(next_tick):
    member = live_member(adjustment("0.125"), tick(next_tick))
    assert_on_until(member, "2024-07-19")
    assert deadlines(member) == ["2024-07-19"]


def test_a_hold_that_ended_during_the_backlog_is_followed_by_a_real_notice():
    member = live_member(hold("2024-07-10", "2024-07-18"), *(july(day, 24) for day in range(11, 22)))
    member.send(*caught_up("2024-07-22"))
    assert deadlines(member) == ["2024-07-18", "2024-07-30"]
    assert_on_until(member, "2024-07-30")


def test_a_long_hold_needs_no_second_notice():
    member = live_member(hold("2024-07-10", "2024-08-18"), *(july(day, 24) for day in range(11, 22)))
    member.send(*caught_up("2024-07-22"))
    assert deadlines(member) == ["2024-08-18"]


def test_a_member_who_simply_runs_out_during_the_backlog_is_cut_off():
    member = live_member(*(july(day, 24) for day in range(11, 22)), *caught_up("2024-07-22"))
    assert (member.state, deadlines(member)) == ("disconnected", [])


def test_a_late_notice_that_was_paid_excuses_no_later_use():
    """The $36.11 that is left lasts under six days at $6.39."""
    member = live_member(adjustment("0.125"), payment(50, "2024-07-11T08:00"), july(11, 24), july(12, 24))
    member.send(tick("2024-07-13"), *days(13, 22))
    assert (member.state, set(deadlines(member))) == ("disconnected", {"2024-07-19"})
