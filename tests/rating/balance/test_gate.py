"""Only daily charges and new, undoubted use disconnect at once.

After ten days it is Thursday, July 11, and five business days end at the start of the 19th.
"""

from decimal import Decimal

import pytest

from tariffs import Catalog
from tariffs.catalog import SHIPPED
from tests.support.prepaid import (
    START,
    Member,
    adjustment,
    assert_on_until,
    charge,
    cut_off,
    days,
    fee,
    july,
    payment,
    refund,
    returned,
)
from tests.support.scenario import Scenario, account, instant, reading, steady, tick


def after_ten_days(paid="50.00", **terms):
    """With $16.11 left of $50."""
    member = Member(paid, **terms)
    member.send(*days(1, 10))
    return member


def deadlines(member):
    return [
        alert["deadline"][:10] for alert in member.alerts() if alert["kind"] in ("disconnect_notice", "grace_period")
    ]


def test_a_member_who_runs_out_is_cut_off_at_once_and_told_on_what():
    member = after_ten_days()
    member.send(*days(11, 15))
    (alert,) = member.alerts("disconnect")
    assert (alert["balance"], alert["amount"], alert["last_valid_reading"]) == ("-0.85", "20.85", alert["at"])
    assert (deadlines(member), "notice_id" in alert) == ([], False)


@pytest.mark.parametrize(
    ("event", "amount"),
    [
        (adjustment("0.125"), "13.90"),
        (adjustment("0.61", name="tax"), "4.57"),
        (fee("2024-07-11"), "8.90"),
        (fee("2024-07-02"), "8.90"),
        (charge(20, "2024-07-11"), "3.90"),
        (refund(20), "3.90"),
        # 410 kWh cost 46.57 + 0.11 where 240 cost 27.26 + 0.06.
        (july(3, 194, version=2), "3.26"),
        # Thirty more days at 0.591781.
        (account("ssvec/RPS", "2024-06-01", replaces=START), "1.65"),
    ],
)
def test_anything_else_earns_a_notice_and_disconnects_at_its_deadline(event, amount):
    member = after_ten_days()
    member.send(event)
    (notice,) = member.alerts("disconnect_notice")
    assert (notice["amount"], notice["deadline"]) == (amount, "2024-07-19T00:00:00-07:00")
    assert (member.balance()["deadline"], member.state) == (notice["deadline"], "active")
    member.send(*days(11, 17))
    assert_on_until(member, "2024-07-19")
    assert (member.alerts("disconnect")[0]["notice_id"], len(deadlines(member))) == (notice["alert_id"], 1)


def test_a_corrected_tariff_earns_a_notice(tmp_path):
    text = (SHIPPED / "ssvec/RPS.yaml").read_text()
    (tmp_path / "RPS.yaml").write_text(text.replace("0.113581", "0.213581").replace("0.071165", "0.171165"))
    restarted = Scenario(tick("2024-07-11"), store=after_ten_days().store, catalog=Catalog([tmp_path]))
    assert [alert["amount"] for alert in restarted.alerts("disconnect_notice")] == ["7.90"]
    assert restarted.alerts("disconnect") == []


def test_doubtful_data_earns_a_notice_that_ticks_alone_end():
    member = after_ten_days()
    member.send(july(11, 2400))
    assert "in doubt" in member.alerts("disconnect_notice")[0]["message"]
    assert_on_until(member, "2024-07-20")


def test_data_that_stays_doubtful_earns_no_second_notice():
    member = after_ten_days()
    member.send(*days(11, 19, 2400))
    assert (deadlines(member), member.state) == (["2024-07-20"], "disconnected")


@pytest.mark.parametrize(("decision", "state"), [("accept", "disconnected"), ("reject", "active")])
def test_a_review_does_not_shorten_the_notice(decision, state):
    member = after_ten_days("70.00")
    member.send(july(11, 2400))
    member.send(member.review(decision), *days(12, 18))
    assert member.state == "active"
    member.send(*days(19, 19))
    assert member.state == state


def test_accepting_data_that_was_left_out_earns_a_notice_and_not_the_shorter_grace():
    member = after_ten_days()
    member.send(july(11, 6000))
    member.send(member.review("accept"))
    assert (deadlines(member), member.state) == (["2024-07-20"], "active")


def test_a_doubt_that_comes_after_a_disconnection_reconnects():
    member = after_ten_days()
    member.send(july(11, 150, meter_id="new"))
    assert member.state == "disconnected"
    member.send(july(11, 150, meter_id="new", quality="suspect", version=2))
    assert (member.switches()[-1], deadlines(member)) == ("reconnect", ["2024-07-20"])


def test_a_reading_stamped_ahead_ends_no_deadline():
    member = after_ten_days()
    member.send(fee("2024-07-11"), *steady("2024-07-11", "2024-07-25", 24, 1440))
    assert_on_until(member, "2024-07-19")


def test_a_fee_that_leaves_a_little_credit_earns_a_notice_when_use_takes_the_rest():
    member = after_ten_days()
    member.send(charge(10, "2024-07-11"), *days(11, 12))
    # Saturday the 13th.
    assert deadlines(member) == ["2024-07-20"]
    assert_on_until(member, "2024-07-20")


def test_one_that_made_no_difference_earns_none():
    member = after_ten_days()
    member.send(charge("0.50", "2024-07-11"), *days(11, 14), july(15, 48))
    assert (deadlines(member), member.state) == ([], "disconnected")


@pytest.mark.parametrize(("kwh", "state"), [(100, "active"), (150, "disconnected")])
def test_use_at_a_price_that_was_raised_late_is_not_ordinary(kwh, state):
    # The rate takes $12 at once. At the usual price, $16.11 would pay for a day of 100 kWh, and not for one of 150.
    member = after_ten_days()
    member.send(adjustment("0.5", "2024-07-10"), july(11, kwh))
    assert (member.credit < -12, member.state) == (True, state)


@pytest.mark.parametrize(("rate", "state"), [("0.0125", "disconnected"), ("1.25", "active")])
def test_a_rate_announced_in_time_is_ordinary_unless_it_more_than_doubles_the_price(rate, state):
    member = after_ten_days()
    member.send(adjustment(rate, "2024-07-12"), *days(11, 15))
    assert member.state == state


def test_a_rate_that_was_there_from_the_start_is_ordinary():
    member = Member()
    member.send(adjustment("0.125"), *days(1, 8))
    assert (deadlines(member), member.state) == ([], "disconnected")


def test_a_rate_that_was_put_right_leaves_nothing_behind():
    member = after_ten_days()
    member.send(adjustment("0.02"), *days(11, 11), adjustment("0"), *days(12, 15))
    assert (deadlines(member), member.credit, member.state) == ([], Decimal("-0.85"), "disconnected")


def test_a_correction_in_the_members_favour_does_not_excuse_a_fee():
    member = after_ten_days()
    member.send(charge(10, "2024-07-11"), july(1, 0, version=2), july(2, 0, version=2), *days(11, 14))
    assert (member.credit < 0, member.state) == (True, "active")


@pytest.mark.parametrize(("paid", "noticed"), [("9.99", True), ("10.00", False)])
def test_a_fee_stops_counting_once_it_is_paid_and_five_business_days_have_passed(paid, noticed):
    member = after_ten_days("70.00")
    member.send(charge(10, "2024-07-11"), payment(paid, "2024-07-11"), *days(11, 21))
    assert (member.credit < 0, bool(deadlines(member)), member.state == "active") == (True, noticed, noticed)


def test_paying_the_notice_ends_it_and_running_out_later_disconnects_at_once():
    member = after_ten_days()
    member.send(fee("2024-07-11"), payment(45, "2024-07-11"), *days(11, 21))
    assert (deadlines(member), member.state) == (["2024-07-19"], "disconnected")
    assert "notice_id" not in member.alerts("disconnect")[0]


def test_paying_just_the_amount_keeps_the_deadline():
    member = after_ten_days()
    member.send(fee("2024-07-11"), payment("8.90", "2024-07-11"), *days(11, 17))
    assert deadlines(member) == ["2024-07-19"] * 2
    assert_on_until(member, "2024-07-19")


def test_a_second_fee_earns_more_time_only_if_it_is_what_takes_the_credit():
    ignored, paid = after_ten_days(), after_ten_days()
    ignored.send(fee("2024-07-11"), *days(11, 15), fee("2024-07-16"))
    paid.send(fee("2024-07-11"), payment(30, "2024-07-11"), *days(11, 15), fee("2024-07-16"))
    assert (deadlines(ignored), deadlines(paid)) == (["2024-07-19"], ["2024-07-19", "2024-07-24"])


def test_a_returned_payment_earns_no_notice():
    member = after_ten_days()
    member.send(returned("first", "2024-07-11"))
    assert (deadlines(member), member.state) == ([], "disconnected")


@pytest.mark.parametrize("entry", [fee("2024-07-13"), charge(25, "2024-07-13")])
@pytest.mark.parametrize("then", [[tick("2024-07-13")], [july(11, 0), july(12, 0)]])
def test_a_fee_counts_from_its_date_by_ticks_or_by_readings(entry, then):
    member = after_ten_days()
    member.send(entry)
    assert (member.credit, member.bill(START)["total"]) == (Decimal("16.11"), "33.89")
    member.send(*then)
    # Two more days are 1.18.
    assert (member.credit, deadlines(member)) == (Decimal("-10.07"), ["2024-07-20"])


def test_a_fee_on_the_first_day_of_a_cycle_earns_a_notice():
    member = Member("120.00")
    member.send(fee("2024-08-01"), *days(1, 32))
    assert (member.credit < 0, member.state) == (True, "active")


def test_late_data_earns_a_notice_on_a_plan_without_a_grace():
    member = Member("30.00", "srp/E-24")
    member.send(*days(1, 1, 5), *days(3, 10, 5), july(2, 150))
    assert (deadlines(member), member.state) == (["2024-07-19"], "active")


def test_readings_that_repeat_or_come_a_little_out_of_order_are_ordinary():
    member = after_ten_days()
    member.send(*days(11, 14))
    for hour in range(0, 24, 4):
        start = instant(f"2024-07-15T{hour:02}:00")
        member.send(
            reading(start.replace(hour=hour + 1), [1], 60), reading(start, [1] * 3, 60), reading(start, [1] * 4, 60)
        )
    assert (deadlines(member), member.state) == ([], "disconnected")


def test_a_weeks_backlog_sends_one_notice():
    member = after_ten_days()
    member.send(*(tick(f"2024-07-{day}") for day in range(12, 19)))
    member.send(*(july(day, kwh) for day, kwh in zip(range(11, 18), [0, 0, 0, 110, 0, 0, 30], strict=True)))
    assert deadlines(member) == ["2024-07-26"]


def test_a_fee_does_not_close_an_account_that_was_current():
    member = cut_off()
    member.send(payment(19, "2024-07-03"), tick("2024-07-11"), fee("2024-07-11"), tick("2024-07-12"))
    assert (deadlines(member), member.state) == (["2024-07-20"], "disconnected")
    member.send(tick("2024-07-20"))
    assert member.alerts("closed")[0]["notice_id"] == member.alerts("disconnect_notice")[0]["alert_id"]


@pytest.mark.parametrize(("decision", "credit"), [("accept", "-3.89"), ("reject", "16.11")])
def test_a_refund_above_the_credit_goes_to_staff(decision, credit):
    member = after_ten_days()
    member.send(refund(20))
    assert member.checks() == ["refund_over_credit"]
    member.send(member.review(decision), member.review(decision), refund(20))
    assert member.credit == Decimal(credit)


def test_a_refund_of_all_the_credit_does_not():
    member = after_ten_days()
    member.send(refund("16.11"))
    assert member.checks() == []


def test_a_member_who_converts_has_the_power_on_and_is_not_left_pending():
    member = Member(None, "ssvec/R")
    member.send(*days(1, 9), account("ssvec/RPS", "2024-07-10"), *days(10, 17))
    assert (member.switches(), deadlines(member)) == (["activated"], ["2024-07-19"])
    assert_on_until(member, "2024-07-19")


@pytest.mark.parametrize(("kwh", "state"), [(24, "disconnected"), (0, "pending")])
def test_nor_is_one_whose_meter_shows_use(kwh, state):
    member = Member(None)
    member.send(*days(1, 10, kwh))
    assert member.state == state
    assert [alert["amount"] for alert in member.alerts("disconnect_notice")] == ["50.00"] * bool(kwh)
